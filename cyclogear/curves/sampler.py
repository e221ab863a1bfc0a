"""The one gate through which every curve of a design becomes points, and which counts them."""

import math

import numpy as np
from shapely import Polygon

from cyclogear import limits
from cyclogear.curves import sampling
from cyclogear.curves.sampling import Curve
from cyclogear.errors import PointsError, at_least
from cyclogear.inputs.spec import Spec
from cyclogear.model.arrays import Points, around, polygon
from cyclogear.model.circles import FEWEST_SIDES


class Sampler:
    """Samples to a tenth of a spec's resolution, or to `finest` if the design's features are too small for that.

    Outlines may use only a `share` of that allowed error, where something else needs the rest.
    """

    def __init__(self, spec: Spec, finest: float = math.inf, share: float = 1.0) -> None:
        self.resolution, self.method, self.finest = spec.resolution, spec.sampling, finest
        self.allowed = min(spec.resolution / 10, finest)
        self.tolerance = share * self.allowed
        self.chord = 2 * self.tolerance
        self.spent = 0.0

    def spend(self, points: float) -> None:
        """Count points that are about to be made, and refuse if they are too many."""
        self.spent += points
        if self.spent <= limits.POINTS:
            return
        # Points grow with the root of the fineness, and this is only the first curve that went over.
        coarser = self.resolution * 9 * (self.spent / limits.POINTS) ** 2
        remedy = "a smaller design: fewer teeth, or less helix"
        if self.method != "deviation":
            remedy = "--sampling deviation"
        elif coarser <= min(10 * self.finest, limits.RESOLUTION[1]):
            remedy = f"--resolution {at_least(coarser)}"
        raise PointsError(f"This design needs more than {limits.POINTS:,} points. Use {remedy}.")

    def curve(self, curve: Curve, start: float, end: float, copies: int = 1) -> Points:
        """Points on a curve that the design will use `copies` times."""
        if self.method == "deviation":
            knots = sampling.by_deviation(curve, start, end, self.tolerance)
            self.spend(len(knots) * copies)
            return curve(knots)
        points = curve(np.linspace(start, end, 65))
        length = float(np.abs(np.diff(points)).sum())
        if length - abs(points[-1] - points[0]) <= 1e-12 * length:
            return points[[0, -1]]
        self.spend(copies * length / self.chord * (1.5 if self.method == "queue" else 1))
        choose = sampling.by_queue if self.method == "queue" else sampling.by_equal_chords
        return curve(choose(curve, start, end, self.chord))

    def arc(self, centre: complex, first: complex, sweep: float, copies: int = 1) -> Points:
        """Points on the arc that starts at `first` and turns about `centre` by `sweep`."""
        chords = max(1, math.ceil(abs(sweep) / self._step(abs(first - centre))))
        self.spend(chords * copies)
        return centre + (first - centre) * np.exp(1j * sweep / chords * np.arange(chords + 1))

    def disc(self, diameter: float, centre: complex = 0) -> Polygon:
        """A circle of material: never larger than its size."""
        return polygon(centre + around(self._sides(diameter), diameter / 2))

    def hole(self, diameter: float, centre: complex = 0) -> Polygon:
        """A circle to take away: never smaller than its size."""
        sides = self._sides(diameter + 2 * self.tolerance)
        return polygon(centre + around(sides, diameter / 2 / math.cos(math.pi / sides), math.pi / sides))

    def _sides(self, diameter: float) -> int:
        sides = max(FEWEST_SIDES, 4 * math.ceil(math.tau / self._step(diameter / 2) / 4))
        self.spend(sides)
        return sides

    def _step(self, radius: float) -> float:
        """The greatest angle that one chord of a circle may span."""
        if self.method == "deviation":
            return 2 * math.acos(max(1 - 0.98 * self.tolerance / max(radius, 1e-12), 0.8))
        return min(self.chord / max(radius, 1e-12), 1.0)
