"""A bevel gear's pitch cone, and the two flat views of its teeth.

A direction from the apex is a cone angle and an azimuth. On the back cone, laid flat, it is a height and an arc of the
pitch line, and a tooth there is like any other. On a plane square to the axis, it is a point of the tapered layer.
"""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.model.arrays import Floats, Points


def pitch_angle(count: int, mate: int, shaft_angle: float) -> float:
    """Half the angle of a gear's pitch cone."""
    return math.atan2(math.sin(shaft_angle), mate / count + math.cos(shaft_angle))


class Cone(NamedTuple):
    """`angle` is half the pitch cone's, and `distance` runs from its apex to the teeth's large end."""

    angle: float
    distance: float

    @property
    def radius(self) -> float:
        """Of the pitch circle."""
        return self.distance * math.sin(self.angle)

    @property
    def line(self) -> PitchLine:
        """That circle on the back cone, laid flat."""
        return PitchLine(self.distance * math.tan(self.angle))

    def angle_at(self, height: Floats | float) -> Floats:
        """The cone angle of a height on the back cone."""
        return self.angle + np.arctan(height / self.distance)

    def height_at(self, angle: Floats | float) -> Floats:
        """The inverse of that."""
        return self.distance * np.tan(angle - self.angle)

    def onto_plane(self, points: Points, depth: float) -> Points:
        """From the tooth's frame on the back cone to the plane that is this far from the apex."""
        heights, arcs = self.line.polar(points)
        return np.asarray(depth * np.tan(self.angle_at(heights)) * np.exp(1j * arcs / self.radius))

    def onto_back(self, angles: Floats, azimuths: Floats) -> Points:
        """From directions to the tooth's frame on the back cone."""
        return self.line.shift(self.height_at(angles).astype(complex), azimuths * self.radius)

    def corner(self, height: float, along: float = 0.0) -> complex:
        """Where a height is, so far in from the large end: its radius, and how far up it is from the apex."""
        scale = 1 - along / self.distance
        return scale * complex(self.distance, height) * -1j * complex(math.cos(self.angle), math.sin(self.angle))
