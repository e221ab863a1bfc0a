"""The spherical cycloid and the spherical involute, as teeth on their back cones."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.bevel.cones import Cone
from cyclogear.gears.cycloid.curve import Cycloid
from cyclogear.gears.fillet import Fillet, asked_fillets, fullest_fillet
from cyclogear.gears.form import ROLES, Role
from cyclogear.gears.involute.curve import Involute
from cyclogear.gears.outline import Slope, ToothOutline, filleted_slopes, repeated
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Side, Tooth
from cyclogear.model.arrays import Floats, Points
from cyclogear.model.findings import Figure, Remedy
from cyclogear.model.regions import Trace
from cyclogear.model.segments import Bend

# In modules: where a fillet begins past the mate's tips.
_UNDER_TIPS = 0.02
# No cone of a gear may come nearer to a crown's than this, in degrees.
_FLATTEST = 89.5
# As a share of the cone distance: the step over which a slope is measured.
_NUDGE = 1e-6


class SphereSide(NamedTuple):
    """A face if `way` is 1, and a flank if it is −1. The parameter is the distance from the pitch line.

    `turned` gives the azimuth by which it has moved at a cone angle.
    """

    cone: Cone
    way: int
    turned: Callable[[Floats], Floats]
    reach: float

    @property
    def line(self) -> PitchLine:
        """On the back cone."""
        return self.cone.line

    def point(self, t: Floats) -> Points:
        """The curve."""
        angles = self.cone.angle_at(self.way * t)
        return self.cone.onto_back(angles, self.turned(angles))

    def normal(self, t: Floats) -> Points:
        """The unit normal on the +y side."""
        along = self.point(t) - self.point(t - _NUDGE * self.cone.distance)
        return 1j * self.way * along / np.abs(along)

    def roll(self, distance: float) -> float:
        """The parameter at a distance."""
        return distance

    def lean(self, distance: float) -> tuple[float, float]:
        """The polar form: the arc by which the curve has moved at this distance from the line, and its slope."""
        step = _NUDGE * self.cone.distance
        before, here = self.turned(self.cone.angle_at(self.way * np.array([distance - step, distance])))
        return float(self.cone.radius * here), float(self.cone.radius * (here - before) / step)


def cycloid_roll(pitch: float, rolling: float, angle: Floats | float) -> Floats:
    """How far a cone has turned, outside a pitch cone or if negative inside, when its point is at a cone angle."""
    versine = (math.cos(pitch) - np.cos(angle)) / (math.sin(rolling) * math.sin(pitch + rolling))
    return 2 * np.arcsin(np.sqrt(np.clip(versine / 2, 0, 1)))


def cycloid_azimuth(pitch: float, rolling: float, angle: Floats) -> Floats:
    """How far that point has then moved round the pitch cone's axis."""
    t, size = cycloid_roll(pitch, rolling, angle), abs(math.sin(rolling))
    outwards = math.sin(pitch) + (1 - np.cos(t)) * math.sin(rolling) * math.cos(pitch + rolling)
    return t * size / math.sin(pitch) - np.arctan2(size * np.sin(t), outwards)


def involute_path(base: float, angle: Floats | float) -> Floats:
    """The arc of the unit sphere from where a string leaves the base cone to its end, at a cone angle."""
    return np.arccos(np.minimum(np.cos(angle) / math.cos(base), 1))


def involute_azimuth(base: float, angle: Floats | float) -> Floats:
    """How far that end has then moved round the axis. Inside the base cone, a flank runs straight to the axis."""
    path = involute_path(base, angle)
    return path / math.sin(base) - np.arctan2(np.sin(path), np.cos(path) * math.sin(base))


class Spherical(NamedTuple):
    """A bevel pair's curve. It is cycloidal if it has the half angle of a `rolling` cone, and else involute."""

    cones: dict[Role, Cone]
    rolling: float | None
    pressure: float

    @property
    def has_cusp(self) -> bool:
        """As in the plane."""
        return self.rolling is not None

    def base(self, role: Role) -> float:
        """Half the angle of an involute's base cone."""
        return math.asin(math.sin(self.cones[role].angle) * math.cos(self.pressure))

    def side(self, role: Role) -> Side:
        """A gear's face and its flank."""
        cone = self.cones[role]
        to_crown, to_axis = float(cone.height_at(math.radians(_FLATTEST))), float(-cone.height_at(0.0))
        if self.rolling:
            reach = cone.distance * math.tan(min(2 * self.rolling, 1.5))
            face, flank = (partial(cycloid_azimuth, cone.angle, way * self.rolling) for way in (1, -1))
            return Side(
                SphereSide(cone, 1, face, min(reach, to_crown)), SphereSide(cone, -1, flank, min(reach, to_axis))
            )
        base = self.base(role)
        at_pitch = involute_azimuth(base, cone.angle)
        return Side(
            SphereSide(cone, 1, lambda angle: involute_azimuth(base, angle) - at_pitch, to_crown),
            SphereSide(cone, -1, lambda angle: at_pitch - involute_azimuth(base, angle), to_axis),
        )

    def draw(self, teeth: Teeth, sampler: Sampler) -> tuple[ToothOutline, ToothOutline]:
        """Each on the plane through its roots' large end."""
        both, closing = (teeth.wheel, teeth.pinion), _UNDER_TIPS * teeth.form.module
        fullest = [[fullest_fillet(tooth, mate, 0, True, closing)] * 2 for tooth, mate in (both, both[::-1])]
        wheel, pinion = (
            _drawn(self.cones[role], tooth, fillets, sampler)
            for role, tooth, fillets in zip(ROLES, both, asked_fillets(teeth.form.fillet, both, fullest), strict=True)
        )
        return wheel, pinion

    def _paths(self, teeth: Teeth) -> list[float]:
        """For each face: how far its rolling cone has turned at its tip, or its string has unwound."""
        found = []
        for role, cone in self.cones.items():
            tip = float(cone.angle_at(getattr(teeth, role).addendum))
            if self.rolling:
                found.append(float(cycloid_roll(cone.angle, self.rolling, tip)))
            else:
                found.append(float(involute_path(self.base(role), tip) - involute_path(self.base(role), cone.angle)))
        return found

    def action(self, teeth: Teeth) -> float:
        """At the large end."""
        share = math.sin(self.rolling) if self.rolling else 1 / math.cos(self.pressure)
        return self.cones["wheel"].distance * share * sum(self._paths(teeth))

    def pressure_angles(self, teeth: Teeth) -> tuple[float, float]:
        """A cycloid's normal leans by about half its cone's turn."""
        if self.rolling:
            return 0.0, math.degrees(math.atan(math.tan(max(self._paths(teeth)) / 2) * math.cos(self.rolling)))
        return math.degrees(self.pressure), math.degrees(self.pressure)

    def contact_radius(self, teeth: Teeth) -> float:
        """That of the teeth on the back cones."""
        if not self.rolling:
            return Involute(self.pressure).contact_radius(teeth)
        across = 2 * self.cones["wheel"].distance * math.tan(self.rolling)
        return Cycloid(across, across).contact_radius(teeth)

    def figures(self, teeth: Teeth, role: Role) -> list[Figure]:
        """The three cones' half angles."""
        tooth, cone = getattr(teeth, role), self.cones[role]
        heights = {"pitch": 0.0, "tip": tooth.addendum, "root": -tooth.dedendum}
        return [Figure(f"{name}_angle", math.degrees(cone.angle_at(own)), "°", role) for name, own in heights.items()]

    def options(self, teeth: Teeth) -> dict[str, object]:
        """An involute's angle. A rolling cone follows from the counts."""
        return {} if self.rolling else {"pressure_angle": teeth.form.rack.pressure_angle}

    def for_binding(self, teeth: Teeth, overlaps: bool) -> Remedy:
        """Tips that reach too deep are the only cause."""
        return Remedy("Use a lower --addendum, or more --clearance.")

    def for_contact(self, teeth: Teeth) -> str:
        """A bevel has no helix to help."""
        return "more teeth, or higher ones"


def _drawn(cone: Cone, tooth: Tooth, fillets: list[Fillet], sampler: Sampler) -> ToothOutline:
    """One side is drawn on the back cone, and carried onto the plane. There it is repeated like a spur gear's."""
    side, _, floor, gap_middle = filleted_slopes(tooth, fillets, sampler)
    flat, depth = replace(tooth, line=PitchLine(cone.radius)), -cone.corner(-tooth.dedendum).imag

    def onto_plane(points: Points) -> Points:
        return flat.line.from_part(cone.onto_plane(points, depth))

    def carried(trace: Trace) -> Trace:
        return Trace(Bend(lambda t: onto_plane(trace.segment.at(t)), 0, 1), onto_plane(trace.points), trace.fractions)

    slope = Slope(onto_plane(side.points), [carried(trace) for trace in side.traces])
    return ToothOutline(tooth, *repeated(flat, (slope, slope), floor, gap_middle, sampler), fillets[0].radius)
