"""Clock teeth to BS 978 part 2: radial flanks, and faces that are circular arcs."""

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.gears.form import LeafTip
from cyclogear.gears.tooth import Side, Tooth
from cyclogear.model.arrays import Floats, Points
from cyclogear.model.segments import Arc

# In modules, from the wheel's tips to the pinion's roots.
CLEARANCE = 0.4
# A wheel's addendum and the radius of its faces, as shares of the true cycloid's pointed addendum.
_ADDENDUM_SHARE = 0.95
_RADIUS_SHARE = 1.4
# In half thicknesses: below this height, two arcs that meet in a point would bulge above it.
_LOWEST_OGIVE = 1.3
# In modules, for up to 10 leaves and for more: the leaf's thickness, and each tip's addendum and arc radius.
_LEAF_THICKNESS = (1.05, 1.25)
_LEAF_TIPS = {
    "round": ((0.525, 0.525), (0.625, 0.625)),
    "medium": ((0.670, 0.700), (0.805, 0.840)),
    "high": ((0.855, 1.050), (1.050, 1.250)),
}


class ArcFace(NamedTuple):
    """A face that is an arc from the origin to the tip. Its parameter is the angle turned about `centre`."""

    line: PitchLine
    centre: complex
    reach: float

    def point(self, t: Floats) -> Points:
        """The curve."""
        return self.centre * (1 - np.exp(1j * t))

    def arc(self, distance: float) -> Arc:
        """The face up to a height."""
        return Arc(self.centre, 0j, self.roll(distance))

    def roll(self, distance: float) -> float:
        """The parameter at a height, by the law of cosines in the triangle of axis, centre and point."""
        spoke, radius = self.centre + self.line.radius, abs(self.centre)
        cosine = ((self.line.radius + distance) ** 2 - abs(spoke) ** 2 - radius**2) / (2 * abs(spoke) * radius)
        return cmath.phase(spoke / -self.centre) - math.acos(min(max(cosine, -1.0), 1.0))

    def lean(self, distance: float) -> tuple[float, float]:
        """The arc by which the face has moved at a height, and its slope."""
        spoke = -self.centre * cmath.exp(1j * self.roll(distance))
        relative = 1 + (self.centre + spoke) / self.line.radius
        return self.line.radius * cmath.phase(relative), math.tan(cmath.phase(1j * spoke / relative)) / abs(relative)


def usual_tip(leaves: int) -> LeafTip:
    """The tip that the standard gives a pinion of this many leaves."""
    return "high" if leaves <= 7 else "medium" if leaves <= 9 else "round"


def clock_teeth(
    wheel: Tooth,
    pinion: Tooth,
    tip: LeafTip,
    backlash: float,
    clearance: float,
    addenda: tuple[float | None, float | None],
) -> tuple[Tooth, Tooth]:
    """The clock teeth that stand in for a radial-flank pair.

    Addenda that are given, in modules, replace the standard's.
    """
    module, size = wheel.module, int(pinion.count > 10)
    pointed = replace(wheel, width=wheel.pitch / 2).highest
    leaf_addendum, leaf_radius = (module * value for value in _LEAF_TIPS[tip][size])
    leaf_width = module * _LEAF_THICKNESS[size] - backlash / 2
    wheel = _with_tip(wheel, wheel.width, _ADDENDUM_SHARE * pointed, _RADIUS_SHARE * pointed, addenda[0])
    pinion = _with_tip(pinion, leaf_width, leaf_addendum, leaf_radius, addenda[1])
    wheel_depth = max(wheel.pitch / 2, pinion.addendum + clearance * module * (addenda[1] is not None))
    return replace(wheel, dedendum=wheel_depth), replace(pinion, dedendum=wheel.addendum + clearance * module)


def _with_tip(tooth: Tooth, width: float, usual: float, radius: float, asked: float | None) -> Tooth:
    """Another addendum gets arcs that leave the flanks as the usual ones do. Too low for that, the tip is cut off."""
    if asked is None:
        return _with_arcs(tooth, width, usual, radius)
    addendum, half = asked * tooth.module, width / 2
    pointed = max(addendum, min(usual, _LOWEST_OGIVE * half))
    arcs = _with_arcs(tooth, width, pointed, radius * (pointed**2 + half**2) / (usual**2 + half**2))
    return replace(arcs, addendum=addendum)


def _with_arcs(tooth: Tooth, width: float, addendum: float, radius: float) -> Tooth:
    tip = complex(tooth.line.shift(addendum, width / 2))
    centre = tip / 2 + 1j * tip / abs(tip) * math.sqrt(max(radius**2 - abs(tip) ** 2 / 4, 0))
    side = Side(ArcFace(tooth.line, centre, addendum), tooth.sides[0].flank)
    return replace(tooth, width=width, sides=(side, side), addendum=addendum)
