"""The one gate through which every curve of a design becomes points, and which counts them."""

import cmath
import math

import numpy as np

from cyclogear import limits
from cyclogear.curves import sampling
from cyclogear.curves.sampling import Curve
from cyclogear.errors import DesignError, at_least
from cyclogear.inputs.spec import Spec
from cyclogear.model.arrays import Floats, Points, around
from cyclogear.model.circles import FEWEST_SIDES
from cyclogear.model.regions import Region, Trace, enclosed
from cyclogear.model.segments import Arc, Bend, Line

# Enough points to tell a curve's length.
_PROBES = np.linspace(0, 1, 65)
# Halving leaves chords between a half and the whole of the limit, so it needs about this many more.
_HALVING_EXCESS = 1.5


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
        raise DesignError(f"This design needs more than {limits.POINTS:,} points. Use {remedy}.")

    def curve(self, curve: Curve, start: float, end: float, copies: int = 1) -> Trace:
        """Points on a curve that the design will use `copies` times."""
        knots = self._knots(curve, start, end, copies)
        points = curve(knots)
        if len(knots) == 2 and _is_straight(curve, start, end):
            return Trace(Line(complex(points[0]), complex(points[1])), points, np.array([0.0, 1.0]))
        return Trace(Bend(curve, start, end), points, (knots - start) / (end - start))

    def arc(self, centre: complex, first: complex, sweep: float, copies: int = 1) -> Trace:
        """Points on the arc that starts at `first` and turns about `centre` by `sweep`."""
        chords = max(1, math.ceil(abs(sweep) / self._step(abs(first - centre))))
        self.spend(chords * copies)
        steps = np.arange(chords + 1)
        points = centre + (first - centre) * np.exp(1j * sweep / chords * steps)
        return Trace(Arc(centre, first, sweep), points, steps / chords)

    def disc(self, diameter: float, centre: complex = 0) -> Region:
        """A circle of material: never larger than its size."""
        return circle(diameter, centre, self._sides(diameter))

    def hole(self, diameter: float, centre: complex = 0) -> Region:
        """A circle to take away: never smaller than its size."""
        return circle(diameter, centre, self._sides(diameter + 2 * self.tolerance), is_hole=True)

    def _knots(self, curve: Curve, start: float, end: float, copies: int) -> Floats:
        if self.method == "deviation":
            knots = sampling.by_deviation(curve, start, end, self.tolerance)
            self.spend(len(knots) * copies)
            return knots
        if _is_straight(curve, start, end):
            return np.array([start, end], dtype=float)
        length = _length(curve(start + (end - start) * _PROBES))
        self.spend(copies * length / self.chord * (_HALVING_EXCESS if self.method == "queue" else 1))
        choose = sampling.by_queue if self.method == "queue" else sampling.by_equal_chords
        return choose(curve, start, end, self.chord)

    def _sides(self, diameter: float) -> int:
        sides = max(FEWEST_SIDES, 4 * math.ceil(math.tau / self._coarsest_step(diameter / 2) / 4))
        self.spend(sides)
        return sides

    def _step(self, radius: float) -> float:
        """The greatest angle that one chord of a circle may span."""
        if self.method == "deviation":
            return self._coarsest_step(radius)
        return min(self.chord / max(radius, 1e-12), 1.0)

    def _coarsest_step(self, radius: float) -> float:
        """That which just keeps the tolerance. Whole circles, such as bores and rims, have it with every method."""
        return 2 * math.acos(max(1 - 0.98 * self.tolerance / max(radius, 1e-12), 0.8))


def circle(diameter: float, centre: complex, sides: int, is_hole: bool = False) -> Region:
    """A regular polygon that stands for a circle. A hole's lies around the circle, and any other inside it."""
    phase = math.pi / sides if is_hole else 0.0
    points = centre + around(sides, diameter / 2 / math.cos(phase), phase)

    def source() -> list[Trace]:
        whole = Arc(centre, centre + cmath.rect(diameter / 2, phase), math.tau)
        return [Trace(whole, np.append(points, points[0]), np.arange(sides + 1) / sides)]

    return enclosed(points, source)


def _is_straight(curve: Curve, start: float, end: float) -> bool:
    points = curve(start + (end - start) * _PROBES)
    length = _length(points)
    return length - abs(points[-1] - points[0]) <= 1e-12 * length


def _length(points: Points) -> float:
    return float(np.abs(points[1:] - points[:-1]).sum())
