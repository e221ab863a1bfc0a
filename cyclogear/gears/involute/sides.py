"""The curves of an involute tooth, in the tooth's frame and with the conventions of `Roulette`."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roots import last_true
from cyclogear.curves.roulette import PitchLine
from cyclogear.model.arrays import Floats, Points

# In mm: higher than any tooth.
_FAR = 1e4
_ROOT_STATIONS = np.linspace(0, 1, 65)


class InvoluteSide(NamedTuple):
    """A face if `way` is 1, and a flank if it is −1. `angle` is the pressure angle on the pitch line.

    The parameter is the distance of the contact from the pitch point, along the line of action.
    """

    line: PitchLine
    angle: float
    way: int

    @property
    def reach(self) -> float:
        """It ends at the base circle, and runs on for ever the other way."""
        radius = self.line.radius
        return abs(radius) * (1 - math.cos(self.angle)) if self._nears_base else _FAR

    @property
    def _nears_base(self) -> bool:
        return not self.line.is_straight and self.line.radius * self.way < 0

    def point(self, t: Floats) -> Points:
        """The curve."""
        offset = np.asarray(t * complex(self.way * math.sin(self.angle), -math.cos(self.angle)), complex)
        return self.line.shift(offset, t / math.cos(self.angle))

    def normal(self, t: Floats) -> Points:
        """The unit normal on the +y side, which is the line of action."""
        return 1j * np.exp(1j * (self.way * self.angle + t / math.cos(self.angle) / self.line.radius))

    def roll(self, distance: float) -> float:
        """The parameter at which the curve is this far from the pitch line."""
        if self.line.is_straight:
            return distance / math.sin(self.angle)
        to_base, height = self.line.radius * math.sin(self.angle), self.way * distance
        along = math.sqrt(max(to_base**2 + height * (2 * self.line.radius + height), 0))
        return abs(along - abs(to_base))

    def lean(self, distance: float) -> tuple[float, float]:
        """The polar form: the arc by which the curve has moved at this distance from the line, and its slope."""
        if self.line.is_straight:
            return distance * math.tan(self.angle), math.tan(self.angle)
        t, radius = self.roll(distance), self.line.radius
        relative = 1 + t * complex(self.way * math.sin(self.angle), -math.cos(self.angle)) / radius
        tangent = math.tan(self.angle) + self.way * t / (radius * math.cos(self.angle))
        return t / math.cos(self.angle) + radius * cmath.phase(relative), tangent / abs(relative)


class RackTip(NamedTuple):
    """The rounded corner of a rack's tooth, as it rolls on a gear's reference circle.

    Its centre lies `depth` inside that circle, and `aside` of where the gear's side crosses its pitch line. A slanted
    rack's corner is an ellipse in the plane of the gear, which is wider by 1/`scale`. It meets the rack's side where
    its normal has turned by `end` from straight down.
    """

    reference: PitchLine
    depth: float
    aside: float
    radius: float
    scale: float
    end: float


@dataclass(frozen=True, repr=False)
class Generated:
    """The flank of an external gear: an involute, and below that the root that the rack's tip leaves."""

    involute: InvoluteSide
    tip: RackTip

    @property
    def reach(self) -> float:
        """The depth of the root."""
        return self.involute.line.radius - self.tip.reference.radius + self.tip.depth + self.tip.radius

    def root(self, turn: Floats) -> Points:
        """The root's curve. A point of the tip cuts when its normal passes through the pitch point."""
        tip = self.tip
        depth = tip.depth + tip.radius * np.cos(turn)
        along = depth * np.tan(turn) * tip.scale
        rolled = tip.aside - tip.radius * np.sin(turn) / tip.scale + along
        return tip.reference.shift(-depth - 1j * along, rolled) + tip.reference.radius - self.involute.line.radius

    @cached_property
    def is_undercut(self) -> bool:
        """Whether the rack's straight side reaches past where the line of action touches the base circle."""
        tip, radius = self.tip, self.tip.reference.radius
        base = self.involute.line.radius * math.cos(self.involute.angle)
        return tip.depth + tip.radius * math.cos(tip.end) > radius - base**2 / radius

    @cached_property
    def junction(self) -> float:
        """The root's parameter where it meets the involute: smoothly, or in a corner if it undercuts that."""
        if not self.is_undercut:
            return self.tip.end

        def is_inside(turn: float) -> bool:
            height, arc = self.involute.line.polar(self.root(np.array(turn)))
            if height > 0:
                return bool(arc < -self.involute._replace(way=1).lean(float(height))[0])
            return bool(-height >= self.involute.reach or arc < self.involute.lean(float(-height))[0])

        return last_true(is_inside, 0.0, self.tip.end, 32)

    @cached_property
    def form_depth(self) -> float:
        """How far below the pitch line the involute reaches."""
        return float(-self.involute.line.polar(self.root(np.array(self.junction)))[0])

    def lean(self, distance: float) -> tuple[float, float]:
        """The polar form. In the root, the slope is not needed, and is 0."""
        if distance <= self.form_depth:
            return self.involute.lean(distance)
        heights, arcs = self.stations
        return float(np.interp(-distance, heights, arcs)), 0.0

    @cached_property
    def stations(self) -> tuple[Floats, Floats]:
        """Points of the root in polar form, from the bottom up."""
        return self.involute.line.polar(self.root(self.junction * _ROOT_STATIONS))
