"""Build a pair of bevel gears. The wheel stands upright, and the pinion's axis meets the wheel's at their apex."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import affinity

from cyclogear.checks.machine import check_design
from cyclogear.commands.pair import report
from cyclogear.commands.pair.mounting import Mounting, choose_mounting
from cyclogear.commands.pair.parts import motions
from cyclogear.commands.pair.rating import rate
from cyclogear.commands.pair.spec import PairSpec
from cyclogear.curves.roulette import PitchLine
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, at_most
from cyclogear.gears.bevel.blanks import Blank, bevel_part
from cyclogear.gears.bevel.cones import Cone
from cyclogear.gears.bevel.curve import Spherical
from cyclogear.gears.bevel.proportions import bevel_teeth
from cyclogear.gears.bevel.rolling import roll_bevels
from cyclogear.gears.form import ROLES, Role, mate_of
from cyclogear.gears.mesh import Mesh, finest_error
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.teeth import Teeth
from cyclogear.model.design import Design
from cyclogear.model.findings import Check, Figure, Step, judge
from cyclogear.model.motion import Body, Tilt, steady

Blanks = dict[Role, Blank]

# The usual face width is a share of the cone distance, and no more than so many modules. The last share is the most.
_USUAL_WIDTH = (0.3, 10)
_WIDEST = 0.5
# In mm: what a hub keeps from the other gear, and from its own teeth.
_HUB_GAP = 0.5
_HEADLINE = (*report.HEADLINE, "shaft_angle", "mounting_distance", "thrust", "thrust_per_torque")


def build(spec: PairSpec) -> Design:
    """The pair, checked. The input is the wheel."""
    assert spec.shaft_angle is not None
    shaft_angle = math.radians(spec.shaft_angle)
    teeth = bevel_teeth(spec.form, shaft_angle)
    assert isinstance(teeth.curve, Spherical)
    cones = teeth.curve.cones
    width = _face_width(spec, cones["wheel"].distance)
    bare = {role: Blank.of(cones[role], getattr(teeth, role), width) for role in ROLES}
    mounting = choose_mounting(replace(spec, thickness=width), _at_small_end(teeth, bare))
    blanks = _with_hubs(spec, bare, mounting, shaft_angle)
    mounting = mounting._replace(hubs={role: blank.hub for role, blank in blanks.items() if blank.hub})

    sampler = Sampler(spec, finest_error(teeth))
    mesh = Mesh.drawn(teeth, sampler)
    apex, (turning, _, travel) = blanks["wheel"].mounting_distance, motions(teeth)
    bodies = []
    for role in ROLES:
        bore, blank = mounting.bores[role], blanks[role]
        part = bevel_part(
            role, getattr(mesh, role), cones[role], blank, [bore.outline(sampler)] if bore.size else [], sampler
        )
        bodies.append(Body(role, part, apex - blank.mounting_distance, turning))
    driven = steady(0, -spec.wheel / spec.pinion, math.pi + math.pi / spec.pinion)
    bodies[1] = bodies[1]._replace(motion=driven, tilt=Tilt(shaft_angle, apex))

    def roll(made: Sequence[Body]) -> tuple[list[Check], Rolling]:
        both = (cones["wheel"], cones["pinion"])
        rolling = roll_bevels(made[0], made[1], both, teeth.wheel.pitch, travel.mesh_period, sampler.tolerance)
        return mesh.check(rolling, mounting.face, spec.allowances.min_wall), rolling

    measured, rolling = check_design(spec, bodies, sampler.tolerance, roll, None)
    checks = [*teeth.checks, *mounting.checks, *measured, _check_blanks(blanks, shaft_angle)]
    middle = 1 - width / 2 / cones["wheel"].distance
    figures = _figures(spec, teeth, cones, blanks, mounting, rolling, middle)
    notes = [*mounting.notes, *report.pair_notes(teeth, mounting.face)]
    if spec.torque:
        rating = rate(teeth, rolling, mounting, bodies, spec.torque, spec, (middle * cones["wheel"].radius, middle))
        figures, checks, notes = figures + rating.figures, checks + rating.checks, notes + rating.notes
    chosen = {"backlash": teeth.form.backlash, **teeth.curve.options(teeth), **mounting.options()}
    return Design(
        spec=replace(spec, hub=spec.wants_hubs).filled(**chosen).with_printer(),
        title=f"{spec.wheel}/{spec.pinion} bevel pair at {spec.shaft_angle:g}°, module {spec.module:g}",
        bodies=bodies,
        travel=travel,
        tolerance=sampler.allowed,
        results=figures,
        headline=_HEADLINE,
        checks=checks,
        steps=[_step(body, blanks[role]) for role, body in zip(ROLES, bodies, strict=True)],
        plots=lambda: report.pair_plots(teeth, rolling)[-1:],
        notes=notes,
    )


def _face_width(spec: PairSpec, distance: float) -> float:
    if spec.thickness and spec.thickness > _WIDEST * distance:
        raise DesignError(
            f"--thickness {spec.thickness:g} would run these teeth too near their apex. "
            f"Use {at_most(_WIDEST * distance)} or less."
        )
    return spec.thickness or float(at_most(min(_USUAL_WIDTH[0] * distance, _USUAL_WIDTH[1] * spec.module)))


def _at_small_end(teeth: Teeth, blanks: Blanks) -> Teeth:
    """Teeth whose root radii are those of the small ends, which is where bores and hubs must have room."""
    wheel, pinion = (
        replace(tooth, line=PitchLine(blanks[role].toe.real + tooth.dedendum))
        for role, tooth in zip(ROLES, (teeth.wheel, teeth.pinion), strict=True)
    )
    return teeth._replace(wheel=wheel, pinion=pinion)


def _with_hubs(spec: PairSpec, bare: Blanks, mounting: Mounting, shaft_angle: float) -> Blanks:
    """A hub stands in front where it has room. Otherwise it is behind, and as wide as the back that rests on it."""

    def behind(role: Role) -> Blank:
        hub = mounting.hubs[role]
        wide = spec.for_gear(role, "hub_diameter")[1] or max(hub.diameter, round(2 * bare[role].heel.real, 1))
        return bare[role]._replace(hub=hub._replace(diameter=wide))

    blanks = dict(bare)
    for role, hub in mounting.hubs.items():
        blanks[role] = bare[role]._replace(hub=hub, is_in_front=True)
        if hub.diameter / 2 + _HUB_GAP > bare[role].toe.real or _clearance(blanks, shaft_angle, role) < _HUB_GAP:
            blanks[role] = behind(role)
    # Mitre gears are to be interchangeable.
    if spec.wheel == spec.pinion and not all(blanks[role].is_in_front for role in mounting.hubs):
        blanks |= {role: behind(role) for role in mounting.hubs}
    return blanks


def _clearance(blanks: Blanks, shaft_angle: float, role: Role) -> float:
    """From a gear's hub to all of the other. Bodies of revolution are nearest in the plane of their axes."""
    blank, other = blanks[role], blanks[mate_of(role)]
    assert blank.hub is not None
    hub = shapely.box(-blank.hub.diameter / 2, blank.hub_span[0], blank.hub.diameter / 2, blank.hub_span[1])
    return float(hub.distance(affinity.rotate(other.section(), shaft_angle, (0, 0), use_radians=True)))


def _check_blanks(blanks: Blanks, shaft_angle: float) -> Check:
    """The rolling has seen the teeth. This is for all else."""
    gap = min((_clearance(blanks, shaft_angle, role) for role in ROLES if blanks[role].hub), default=_HUB_GAP)
    finding = "No hub touches the other gear." if gap else "A hub runs into the other gear."
    return judge("collision", gap > 0, gap == 0, 0, finding, "Use a smaller --hub-diameter.")


def _figures(
    spec: PairSpec,
    teeth: Teeth,
    cones: dict[Role, Cone],
    blanks: Blanks,
    mounting: Mounting,
    rolling: Rolling,
    middle: float,
) -> list[Figure]:
    """The thrust pushes each gear away from the apex. It is that of the greatest pressure angle, at mid-face."""
    _, greatest = teeth.curve.pressure_angles(teeth)
    figures = [
        Figure("ratio", spec.wheel / spec.pinion),
        Figure("shaft_angle", spec.shaft_angle, "°"),
        Figure("cone_distance", cones["wheel"].distance, "mm"),
        *report.mesh_figures(teeth, mounting.face, rolling),
    ]
    apart = 1000 / (middle * cones["wheel"].radius) * math.tan(math.radians(greatest))
    for role, measured in zip(ROLES, rolling.teeth, strict=True):
        tooth, thrust = getattr(teeth, role), apart * math.sin(cones[role].angle)
        rows = [
            ("teeth", tooth.count, ""),
            ("pitch_diameter", 2 * cones[role].radius, "mm"),
            ("tip_diameter", 2 * blanks[role].crown.real, "mm"),
            ("bore", mounting.bores[role].size, "mm"),
            ("mounting_distance", blanks[role].mounting_distance, "mm"),
            ("thrust_per_torque", thrust, "N per N·m"),
            ("thrust", spec.torque and spec.torque * thrust, "N"),
            ("addendum", tooth.addendum, "mm"),
            ("dedendum", tooth.dedendum, "mm"),
            ("neck_thickness", measured.neck, "mm"),
        ]
        figures += [*(Figure(*row, column=role) for row in rows), *teeth.curve.figures(teeth, role)]
    return figures


def _step(body: Body, blank: Blank) -> Step:
    distance = f"{blank.mounting_distance:.2f} mm from where the two axes cross"
    words = f"Mount the {body.name} with its rear face {distance}, against something that takes its thrust."
    screws = "".join(f" Tighten its {item}, {size}." for item, size in body.part.purchases)
    return Step(words + screws, [body.name])
