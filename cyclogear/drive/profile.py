"""The disc's curve: a shortened epicycloid, offset inwards by the roller.

In the formulas, r is the pin circle's radius, q the roller's, e the eccentricity, K the number of pins, N = K − 1
the number of lobes and λ = e·K/r the shortening. Every length may be an array, for the search in `sizing`.
"""

from typing import Any, NamedTuple

import numpy as np

from cyclogear.curves.sampler import Sampler
from cyclogear.drive.spec import DriveSpec, settled
from cyclogear.model.arrays import Floats, Points, around
from cyclogear.model.regions import Region, Trace, enclosed
from cyclogear.model.segments import Bend

# A float, or an array of them.
Size = Any


def clearances(spec: DriveSpec) -> tuple[float, float]:
    """How much of the running gap comes from a larger roller, and how much from a smaller pin circle."""
    share = {"roller": 1.0, "pin-circle": 0.0, "both": 0.5}[spec.clearance_method]
    return share * settled(spec.disc_clearance), (1 - share) * settled(spec.disc_clearance)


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

    def loosened(self, spec: DriveSpec) -> "Profile":
        """The profile that generates a disc with the spec's running clearance."""
        by_roller, by_circle = clearances(spec)
        return self._replace(roller=self.roller + by_roller, radius=self.radius - by_circle)

    def outline(self, sampler: Sampler, copies: int) -> Region:
        """The whole disc, from one sampled half of a lobe."""
        lobes = self.pins - 1
        half = sampler.curve(self.point, 0, np.pi / lobes, 2 * lobes * copies)
        lobe = np.concatenate([half.points[:0:-1].conjugate(), half.points[:-1]])

        def source() -> list[Trace]:
            fractions = np.concatenate([1 - half.fractions[:0:-1], 1 + half.fractions]) / 2
            whole = Trace(Bend(self.point, -np.pi / lobes, np.pi / lobes), np.append(lobe, half.points[-1]), fractions)
            return [whole.moved(0, turn) for turn in around(lobes).tolist()]

        return enclosed((around(lobes)[:, None] * lobe).ravel(), source)
