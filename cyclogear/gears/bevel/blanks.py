"""A bevel gear as a part: a plain back, a layer that tapers to the apex, and the cones that trim its two ends."""

import math
from typing import NamedTuple

import shapely

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.bevel.cones import Cone
from cyclogear.gears.form import Role
from cyclogear.gears.hubs import Hub
from cyclogear.gears.outline import ToothOutline
from cyclogear.gears.tooth import Tooth
from cyclogear.model.layers import Layer, Sweep
from cyclogear.model.parts import CrossHole, Part, Trim
from cyclogear.model.regions import Region

# The teeth's large ends lean out no more than this from upright, so that they print without supports.
_STEEPEST_OVERHANG = math.radians(44)
# In modules, and in mm: the plain back under the roots. In mm: the least that a bore is long.
_BACK = (1.0, 1.0)
_LEAST_BORE = 4.0
# In mm: how far a trim runs on past what it cuts, and what is left between surfaces that would coincide.
_OVERRUN = 1.0
_APART = 0.02


class Blank(NamedTuple):
    """A gear seen in section. Each corner is a radius, and a height above the apex, which is negative.

    The `heel` is the roots' large end and the `crown` the tips'; the `toe` and the `nose` are their small ends.
    A hub stands on the flat front if `is_in_front`, and else is behind the back.
    """

    heel: complex
    crown: complex
    toe: complex
    nose: complex
    back: float
    hub: Hub | None = None
    is_in_front: bool = False

    @classmethod
    def of(cls, cone: Cone, tooth: Tooth, face_width: float) -> "Blank":
        """Where the back cone would overhang, a steeper one through the crown takes its place."""
        crown, heel = cone.corner(tooth.addendum), cone.corner(-tooth.dedendum)
        toe, nose = cone.corner(-tooth.dedendum, face_width), cone.corner(tooth.addendum, face_width)
        if math.pi / 2 - cone.angle > _STEEPEST_OVERHANG:
            down = -complex(math.sin(_STEEPEST_OVERHANG), math.cos(_STEEPEST_OVERHANG))
            heel = crown - down * (crown / heel).imag / (down / heel).imag
        back = min(heel.imag - max(_BACK[0] * tooth.module, _BACK[1]), toe.imag - _LEAST_BORE)
        return cls(heel, crown, toe, nose, back)

    @property
    def hub_span(self) -> tuple[float, float]:
        """A hub in front has its screw above the teeth."""
        assert self.hub is not None
        if self.is_in_front:
            return self.toe.imag, self.nose.imag + self.hub.height
        return self.back - self.hub.height, self.back

    @property
    def mounting_distance(self) -> float:
        """From the apex to the gear's rear face."""
        return -(self.hub_span[0] if self.hub and not self.is_in_front else self.back)

    def section(self) -> shapely.Geometry:
        """Through the axis, both sides of it."""
        side = [complex(self.heel.real, self.back), self.heel, self.crown, self.nose, self.toe]
        whole = shapely.Polygon([(at.real, at.imag) for at in (*side, *(-at.conjugate() for at in side[::-1]))])
        if not self.hub:
            return whole
        return whole | shapely.box(-self.hub.diameter / 2, self.hub_span[0], self.hub.diameter / 2, self.hub_span[1])


def bevel_part(
    role: Role, outline: ToothOutline, cone: Cone, blank: Blank, bores: list[Region], sampler: Sampler
) -> Part:
    """On its back, with the apex above it."""
    foot, hub = blank.mounting_distance, blank.hub

    def disc(diameter: float) -> Region:
        return shapes.pierce(sampler.disc(diameter), *bores)

    def level(height: float) -> float:
        return round(height + foot, 6)

    # The back is a little inside the roots, and the trim a little outside them, so that no two surfaces coincide.
    back = Layer(disc(2 * (blank.heel.real - _APART)), level(blank.back), level(blank.heel.imag))
    profile = outline.region.scaled(blank.heel.imag / cone.corner(-outline.tooth.dedendum).imag)
    top = blank.nose.imag + min(_APART, -blank.nose.imag / 2)
    mask = disc(2 * (blank.crown.real + _APART))
    sweep = Sweep(profile, mask, False, 0.0, 0.0, False, sampler.tolerance, 1 - top / blank.heel.imag)
    layers = [back, Layer(back.region, back.top, level(top), sweep)]
    holes: list[CrossHole] = []
    within = 0.0
    if hub and blank.is_in_front:
        layers.append(Layer(disc(hub.diameter), layers[-1].top, level(blank.hub_span[1])))
        holes, within = hub.screw_holes(layers[-1].top - hub.height / 2), hub.diameter / 2 + _APART
    elif hub:
        section = back.region if abs(hub.diameter / 2 - blank.heel.real) < 0.1 else disc(hub.diameter)
        layers.insert(0, Layer(section, 0.0, back.bottom))
        holes = hub.screw_holes(hub.height / 2)
    profiles = (_behind_teeth(blank), _before_teeth(blank, within))
    trims = tuple(Trim(tuple(at + 1j * foot for at in own), False, sampler.tolerance) for own in profiles)
    return Part(role, tuple(layers), working=layers.index(back) + 1, cross_holes=tuple(holes), trims=trims)


def _behind_teeth(blank: Blank) -> list[complex]:
    """All that is outside the cone from the heel to the crown."""
    along = (blank.crown - blank.heel) / abs(blank.crown - blank.heel)
    # It starts below the layers' joint: a corner on that would leave slivers too thin for a 32-bit mesh.
    start, end = blank.heel + _APART - _APART / 2 * along, blank.crown + _OVERRUN * along
    low, outside = start.imag - _APART, max(end.real, start.real) + _OVERRUN
    return [complex(start.real, low), start, end, complex(outside, end.imag), complex(outside, low)]


def _before_teeth(blank: Blank, within: float) -> list[complex]:
    """The dish inside the cone from the toe to the nose, but for a hub of this radius."""
    along = (blank.nose - blank.toe) / abs(blank.nose - blank.toe)
    toe, end = blank.toe - _APART * along, blank.nose + _OVERRUN * along
    roof = max(end.imag, blank.nose.imag + _OVERRUN / 2) + _APART
    return [complex(within, toe.imag), toe, end, complex(end.real, roof), complex(within, roof)]
