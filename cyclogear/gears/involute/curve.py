"""The involute as a pair's curve."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves.sampler import Sampler
from cyclogear.errors import at_most
from cyclogear.gears.fillet import asked_fillets, fullest_fillet
from cyclogear.gears.form import ROLES, Role
from cyclogear.gears.involute.sides import Generated
from cyclogear.gears.outline import ToothOutline, draw_filleted, placed_slope, repeated
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Tooth
from cyclogear.model.findings import Figure, Remedy

# A root's land that is narrower than this many mm is a point, as where a rack's tip is rounded right over.
_NO_LAND = 1e-6
# A ring with this many teeth more than its pinion clears that one's tips, at the usual angle and without shifts.
_FREE_OF_TIPS = 10
# In modules: a round fillet begins this far past the mate's tips.
_UNDER_TIPS = 1e-3


class Involute(NamedTuple):
    """`angle` is the pressure angle at which the pair works, in radians."""

    angle: float

    @property
    def has_cusp(self) -> bool:
        """Its only cusp is on the base circle."""
        return False

    def draw(self, teeth: Teeth, sampler: Sampler) -> tuple[ToothOutline, ToothOutline]:
        """A ring or a rack is not cut by a rack, and has round fillets."""
        pinion = _draw_generated(teeth.pinion, sampler)
        if teeth.form.kind == "external":
            return _draw_generated(teeth.wheel, sampler), pinion
        fullest = fullest_fillet(teeth.wheel, teeth.pinion, 0, True, _UNDER_TIPS * teeth.form.module)
        (fillets,) = asked_fillets(teeth.form.fillet, [teeth.wheel], [[fullest, fullest]])
        return draw_filleted(teeth.wheel, fillets, sampler), pinion

    def action(self, teeth: Teeth) -> float:
        """Contact runs from tip to tip, as far as the mate has an involute there."""
        path = 0.0
        for tooth, mate in ((teeth.wheel, teeth.pinion), (teeth.pinion, teeth.wheel)):
            flank = mate.sides[0].flank
            on_mate = flank.involute.roll(flank.form_depth) if isinstance(flank, Generated) else math.inf
            path += min(tooth.sides[0].face.roll(tooth.addendum), on_mate)
        return path / math.cos(self.angle)

    def pressure_angles(self, teeth: Teeth) -> tuple[float, float]:
        """The line of action is straight."""
        return math.degrees(self.angle), math.degrees(self.angle)

    def contact_radius(self, teeth: Teeth) -> float:
        """At the pitch point, and less by the share of the force that lies along the pitch line."""
        curvature = 1 / teeth.wheel.line.radius + 1 / teeth.pinion.line.radius
        return math.sin(self.angle) * math.cos(self.angle) / curvature

    def figures(self, teeth: Teeth, role: Role) -> list[Figure]:
        """The span is that of a bought gear. Ours is thinner by its half of the backlash."""
        form, tooth, shift = teeth.form, getattr(teeth, role), getattr(teeth.form, f"{role}_shift")
        if tooth.line.is_straight:
            return []
        rows: list[tuple[str, float, str]] = [
            ("shift", shift, ""),
            ("base_diameter", 2 * abs(tooth.line.radius) * math.cos(self.angle), "mm"),
            ("working_diameter", 2 * abs(tooth.line.radius), "mm"),
        ]
        if tooth.line.radius > 0:
            count, span = form.rack.span(tooth.count, shift)
            span *= form.module * form.rack.scale
            # From the pitch circle to the base circle, and from there square to the teeth.
            square = math.sin(math.radians(form.rack.pressure_angle)) / math.sin(form.rack.angle)
            thinner = form.backlash / 2 * math.cos(self.angle) * square
            rows += [("span_teeth", count, ""), ("span", span, "mm"), ("span_as_made", span - thinner, "mm")]
        return [Figure(*row, column=role) for row in rows]

    def options(self, teeth: Teeth) -> dict[str, object]:
        """The rack's angle and the shifts. A rack has no shift of its own."""
        roles = ROLES[1:] if teeth.form.kind == "rack" else ROLES
        shifts = {f"{role}_shift": getattr(teeth.form, f"{role}_shift") for role in roles}
        return {"pressure_angle": teeth.form.rack.pressure_angle, **shifts}

    def for_binding(self, teeth: Teeth, overlaps: bool) -> Remedy:
        """A ring's tips can meet the pinion's far from the pitch point. Other teeth run into their mates' roots."""
        form = teeth.form
        if form.kind == "internal" and self.tip_room(teeth) < 0:
            more = max(form.pinion + _FREE_OF_TIPS, form.wheel + 2)
            return Remedy(
                f"The tips collide as they leave the mesh: use a ring of {more} teeth, a larger --pressure-angle, "
                "or more --wheel-shift."
            )
        lower = at_most(0.8 * min(teeth.wheel.addendum, teeth.pinion.addendum) / form.module)
        return Remedy(f"The tips run into the roots: use smaller shifts, or --addendum {lower}.")

    def for_contact(self, teeth: Teeth) -> str:
        """All of these lengthen the path, or shorten the base pitch."""
        return "more teeth, higher ones, or a helix"

    def tip_room(self, teeth: Teeth) -> float:
        """The arc by which a pinion's tip misses a ring's where their circles cross, without the backlash."""
        ring, pinion, apart = teeth.wheel.tip_radius, teeth.pinion.tip_radius, teeth.centre_distance
        cosines = (
            (ring**2 - pinion**2 - apart**2) / (2 * apart * pinion),
            (ring**2 - pinion**2 + apart**2) / (2 * apart * ring),
        )
        if min(cosines) <= -1:
            return -teeth.wheel.pitch
        own, of_ring = (
            math.acos(min(cosine, 1)) + tooth.sides[0].face.lean(tooth.addendum)[0] / tooth.line.radius
            for cosine, tooth in zip(cosines, (teeth.pinion, teeth.wheel), strict=True)
        )
        return (own * teeth.pinion.count / teeth.wheel.count - of_ring) * ring


def _draw_generated(tooth: Tooth, sampler: Sampler) -> ToothOutline:
    """One curve runs from the tip to the root's own."""
    face, flank = tooth.sides[0]
    assert isinstance(flank, Generated)
    copies = 2 * tooth.count
    side = sampler.curve(
        flank.involute.point, -face.roll(tooth.addendum), flank.involute.roll(flank.form_depth), copies
    )
    traces = [side]
    if flank.tip.radius or abs(flank.tip.depth) > _NO_LAND:
        traces.append(sampler.curve(flank.root, flank.junction, 0.0, copies))
    slope = placed_slope(tooth, np.concatenate([side.points, *(trace.points[1:] for trace in traces[1:])]), traces)
    floor = tooth.pitch - tooth.width_at(-tooth.dedendum)
    points, curves = repeated(tooth, (slope, slope), floor if floor > _NO_LAND else 0.0, tooth.pitch / 2, sampler)
    return ToothOutline(tooth, points, curves, flank.tip.radius)
