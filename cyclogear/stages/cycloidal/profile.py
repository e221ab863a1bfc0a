"""The disc's curve: a shortened epicycloid, offset inwards by the roller.

In the formulas, r is the pin circle's radius, q the roller's, e the eccentricity, K the number of pins, N = K − 1
the number of lobes and λ = e·K/r the shortening. Every length may be an array, for the search in `sizing`.
"""

from typing import Any, NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, Points
from cyclogear.stages.cycloidal.spec import ClearanceMethod

# A float, or an array of them.
Size = Any


# A shaped gap keeps this share of the clearance at the roots and crests, and moves the pin circle by no more than
# this many clearances to do so.
_ROOT_GAP_SHARE = 0.5
_MOST_SHAPING = 2.0


class Gap(NamedTuple):
    """The running gap: how much of it comes from a larger roller, and how much from a smaller pin circle."""

    by_roller: Size
    by_circle: Size

    def at(self, shortening: Size, phase: Size) -> Size:
        """At the pin that is at an angle from the eccentric."""
        return self.by_roller + self.by_circle * (1 - shortening * np.cos(phase)) / reach(shortening, phase)

    def extremes(self, shortening: float) -> tuple[float, float]:
        """The least and the greatest. One is at the roots and crests, and the other where the lever is longest."""
        both = (self.by_roller + self.by_circle, self.by_roller + self.by_circle * np.sqrt(1 - shortening**2))
        return float(min(both)), float(max(both))


def gap_for(method: ClearanceMethod, clearance: float, shortening: Size) -> Gap:
    """The gap that a method makes.

    A shaped one has the full clearance on the flanks, and less where levers are short.
    """
    if method != "shaped":
        share = {"roller": 1.0, "pin-circle": 0.0, "both": 0.5}[method]
        return Gap(share * clearance, (1 - share) * clearance)
    on_flanks = np.sqrt(np.maximum(1 - shortening**2, 0))
    wider = clearance * np.minimum((1 - _ROOT_GAP_SHARE) / np.maximum(1 - on_flanks, 1e-9), _MOST_SHAPING)
    return Gap(clearance + wider * on_flanks, -wider)


def reach(shortening: Size, phase: Size) -> Size:
    """S: from the pitch point to the pin at an angle from the eccentric, in pin circle radii."""
    return np.sqrt(1 + shortening**2 - 2 * shortening * np.cos(phase))


class Profile(NamedTuple):
    """A ring of pins, and the disc that touches them all. A crest lies on +x."""

    pins: int
    radius: Size
    roller: Size
    eccentricity: Size

    @property
    def shortening(self) -> Size:
        """λ."""
        return self.eccentricity * self.pins / self.radius

    @property
    def least_shortening(self) -> float:
        """Below this, the tightest convex point is the crest, and pin forces climb."""
        return (self.pins - 2) / (2 * self.pins - 1)

    @property
    def tip_radius(self) -> Size:
        """Of the disc."""
        return self.radius + self.eccentricity - self.roller

    @property
    def root_radius(self) -> Size:
        """Of the disc."""
        return self.radius - self.eccentricity - self.roller

    @property
    def largest_roller(self) -> Size:
        """The roller radius at which neighbours touch."""
        return self.radius * np.sin(np.pi / self.pins)

    @property
    def tightest_phase(self) -> Size:
        """N·α at the tightest convex point of the epicycloid."""
        pins, short = self.pins, self.shortening
        return np.arccos(np.clip(((1 - 2 * pins) * short**2 + pins - 2) / ((pins + 1) * short), -1, 1))

    @property
    def least_convex_radius(self) -> Size:
        """Of the epicycloid. A larger roller would make the disc's outline loop."""
        return 1 / self.curvature(self.tightest_phase)

    @property
    def inflection_phase(self) -> float | None:
        """N·α where the epicycloid turns from convex to concave, if it does."""
        cosine = -(self.pins * self.shortening**2 + 1) / ((self.pins + 1) * self.shortening)
        return float(np.arccos(cosine)) if cosine > -1 else None

    def curvature(self, phase: Size) -> Size:
        """Of the epicycloid at N·α = phase; positive where it is convex."""
        pins, short, cosine = self.pins, self.shortening, np.cos(phase)
        return (1 + pins * short**2 + short * (pins + 1) * cosine) / (
            self.radius * (1 + short**2 + 2 * short * cosine) ** 1.5
        )

    def point(self, alpha: Floats) -> Points:
        """The disc's outline."""
        slow, fast = np.exp(1j * alpha), np.exp(1j * self.pins * alpha)
        normal = slow + self.shortening * fast
        return self.radius * slow + self.eccentricity * fast - self.roller * normal / np.abs(normal)

    def centre(self, alpha: Floats) -> Points:
        """The path of a roller's centre."""
        return self.radius * np.exp(1j * alpha) + self.eccentricity * np.exp(1j * self.pins * alpha)

    def lever(self, phase: Size) -> Size:
        """About the disc's centre, of the pin that is at an angle from the eccentric."""
        return self.eccentricity * (self.pins - 1) * np.sin(phase) / reach(self.shortening, phase)

    def loosened(self, gap: Gap) -> "Profile":
        """The profile that generates a disc with a running gap."""
        return self._replace(roller=self.roller + gap.by_roller, radius=self.radius - gap.by_circle)

    def taken(self, index: Any) -> "Profile":
        """Of a profile whose lengths are arrays: those that an index picks."""
        return Profile(self.pins, self.radius[index], self.roller[index], self.eccentricity[index])
