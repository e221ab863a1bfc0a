"""The standard rack of ISO 53, and what shifting it does to a pair. No geometry is imported here.

A ring has a negative count and a negative shift, which lets one formula serve external and internal pairs.
"""

import math
from typing import NamedTuple

from cyclogear.curves.roots import last_true

USUAL_ANGLE = 20.0
# In the rack's modules.
ADDENDUM = 1.0
DEDENDUM = 1.25
CLEARANCE = DEDENDUM - ADDENDUM
_TIP_RADIUS = 0.38


def involute(angle: float) -> float:
    """How far an involute has turned where its pressure angle is this."""
    return math.tan(angle) - angle


class Rack(NamedTuple):
    """Its pressure angle is in degrees, square to its teeth. Those may be `slanted` by so many degrees."""

    pressure_angle: float = USUAL_ANGLE
    slanted: float = 0.0

    @property
    def scale(self) -> float:
        """Its own module over that in the plane of the gear."""
        return math.cos(math.radians(self.slanted))

    @property
    def angle(self) -> float:
        """The pressure angle in the plane of the gear, in radians."""
        return math.atan(math.tan(math.radians(self.pressure_angle)) / self.scale)

    def half_tip(self, depth: float) -> float:
        """Half the width of its tooth at a depth past its middle line, in its modules, before rounding."""
        return math.pi / 4 - depth * math.tan(math.radians(self.pressure_angle))

    def largest_radius(self, depth: float) -> float:
        """That which rounds a tip of this depth right over."""
        own = math.radians(self.pressure_angle)
        return self.half_tip(depth) * math.cos(own) / (1 - math.sin(own))

    def tip_radius(self, depth: float) -> float:
        """The standard's, as far as the tip has room for it. At a smaller angle it must not begin sooner."""
        as_soon = (1 - math.sin(math.radians(USUAL_ANGLE))) / (1 - math.sin(math.radians(self.pressure_angle)))
        return min(_TIP_RADIUS * min(as_soon, 1), self.largest_radius(depth))

    def least_shift(self, count: int, depth: float = DEDENDUM, radius: float | None = None) -> float:
        """The shift below which the straight part of its side undercuts a gear."""
        rounded = self.tip_radius(depth) if radius is None else radius
        straight = depth - rounded * (1 - math.sin(math.radians(self.pressure_angle)))
        return straight - count * math.sin(self.angle) ** 2 / (2 * self.scale)

    def uncut_shift(self, count: int) -> float:
        """That, rounded up to a hundredth; or 0 for a gear that needs none."""
        return max(math.ceil(100 * self.least_shift(count)) / 100, 0.0)

    def working_angle(self, counts: int, shifts: float) -> float | None:
        """For the sums of a pair's counts and shifts. There is none if the base circles would overlap."""
        if not shifts:
            return self.angle
        turned = involute(self.angle) + 2 * math.tan(self.angle) * self.scale * shifts / counts
        return last_true(lambda angle: involute(angle) <= turned, 0.0, 1.5, 52) if turned > 0 else None

    def spread(self, counts: int, shifts: float) -> float | None:
        """The centre distance over that of unshifted gears."""
        working = self.working_angle(counts, shifts)
        return math.cos(self.angle) / math.cos(working) if working else None

    def shifts_for(self, counts: int, spread: float) -> float | None:
        """The inverse of that."""
        if (cosine := math.cos(self.angle) / spread) >= 1:
            return None
        return (involute(math.acos(cosine)) - involute(self.angle)) * counts / (2 * math.tan(self.angle) * self.scale)

    def span(self, count: int, shift: float) -> tuple[int, float]:
        """Over how many teeth callipers touch near their middles, and what they read in its modules."""
        own, radius = math.radians(self.pressure_angle), count / 2 / self.scale
        base = radius * math.cos(self.angle)
        at_middle = math.sqrt(max((radius + shift) ** 2 - base**2, 0)) / base
        turned = at_middle - 2 * shift * math.tan(own) / count - involute(self.angle)
        teeth = max(round(count * turned / math.pi + 0.5), 2)
        along = math.cos(own) * (math.pi * (teeth - 0.5) + count * involute(self.angle))
        return teeth, along + 2 * shift * math.sin(own)


STANDARD_RACK = Rack()
