"""One curve for every tooth: the path of a point of a circle that rolls on a pitch line.

Everything is in the tooth's frame: the origin is on the pitch line, +x points to the tooth's tip, and +y runs
along the line. A gear's axis is then at x = −radius, so a ring is a gear of negative radius and a rack one of
infinite radius, and the same formulas serve all three.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, Points


class PitchLine(NamedTuple):
    """A pitch circle, or a rack's straight line."""

    radius: float

    @property
    def is_straight(self) -> bool:
        """Whether this is a rack's line."""
        return math.isinf(self.radius)

    def shift(self, points: Points | complex, arc: Floats | float) -> Points:
        """The points carried along the line by an arc length."""
        if self.is_straight:
            return np.asarray(points + 1j * arc)
        return (points + self.radius) * np.exp(1j / self.radius * arc) - self.radius

    def polar(self, points: Points) -> tuple[Floats, Floats]:
        """Each point's height above the line, and its place along it as an arc length."""
        if self.is_straight:
            return points.real, points.imag
        relative = 1 + points / self.radius
        return self.radius * (np.abs(relative) - 1), self.radius * np.arctan2(relative.imag, relative.real)

    def crossing(self, point: complex, direction: complex) -> complex:
        """Where a ray from a point on the tips' side first meets the line, or comes nearest to it."""
        if self.is_straight:
            return point + direction * point.real / max(-direction.real, 1e-9)
        along = ((point + self.radius) / direction).real
        half_chord = math.sqrt(max(along**2 + self.radius**2 - abs(point + self.radius) ** 2, 0))
        return point + direction * (-along - math.copysign(half_chord, self.radius))

    def chord(self, height: Floats | float, arc: Floats | float) -> Floats:
        """The straight distance between two points at one height that are an arc apart."""
        if self.is_straight:
            return np.asarray(arc)
        return 2 * (self.radius + height) * np.sin(arc / (2 * self.radius))

    def to_part(self, points: Points) -> Points:
        """Into the part's frame: the axis at the origin and the tooth on +x, or a rack's teeth pointing to +y."""
        return points * 1j if self.is_straight else (points + self.radius) * math.copysign(1, self.radius)

    def from_part(self, points: Points) -> Points:
        """The inverse of `to_part`."""
        return points * -1j if self.is_straight else points * math.copysign(1, self.radius) - self.radius


class Roulette(NamedTuple):
    """A face if `circle`, the rolling radius, is positive; a flank if it is negative.

    The parameter t is how far the circle has turned against the line of centres. The curve starts at the origin
    and bends towards +y.
    """

    line: PitchLine
    circle: float

    @property
    def reach(self) -> float:
        """The greatest distance from the pitch line, at t = π."""
        radius = self.line.radius
        if radius * self.circle > 0 or self.line.is_straight:
            return 2 * abs(self.circle)
        return abs(radius) - abs(abs(radius) - 2 * abs(self.circle))

    def point(self, t: Floats) -> Points:
        """The curve."""
        size = abs(self.circle)
        return self.line.shift(self.circle * (1 - np.cos(t)) - 1j * size * np.sin(t), size * t)

    def normal(self, t: Floats) -> Points:
        """The unit normal on the +y side. It passes through the point where the circle touches the line."""
        bend = abs(self.circle) / self.line.radius + math.copysign(0.5, self.circle)
        return 1j * np.exp(1j * bend * t)

    def roll(self, distance: float) -> float:
        """The parameter at which the curve is this far from the pitch line."""
        height, curvature = math.copysign(distance, self.circle), 1 / self.line.radius
        haversine = height * (2 + height * curvature) / (4 * self.circle * (1 + self.circle * curvature))
        return 2 * math.asin(math.sqrt(min(max(haversine, 0.0), 1.0)))

    def lean(self, distance: float) -> tuple[float, float]:
        """The polar form: the arc by which the curve has moved at this distance from the line, and its slope."""
        t, size, radius = self.roll(distance), abs(self.circle), self.line.radius
        offset = complex(self.circle * (1 - math.cos(t)), -size * math.sin(t))
        if self.line.is_straight:
            return size * t + offset.imag, math.tan(t / 2)
        relative = 1 + offset / radius
        bearing = cmath.phase(relative)
        slope = math.tan(t / 2 - math.copysign(1, self.circle) * bearing) / max(abs(relative), 1e-12)
        return size * t + radius * bearing, slope
