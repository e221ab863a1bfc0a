"""Three ways to choose points on a curve. Each returns the parameters of its points, both ends included."""

import heapq
import math
from collections.abc import Callable

import numpy as np

from cyclogear.curves.roots import newton
from cyclogear.model.arrays import Floats, Points

Curve = Callable[[Floats], Points]

_PROBES = np.linspace(0, 1, 9)
_FIRST_KNOTS = np.linspace(0, 1, 17)
# The true deviation can peak between two probes, and files round their coordinates.
_MARGIN = 0.96
_BALANCING_ROUNDS = 8


def by_deviation(curve: Curve, start: float, end: float, distance: float) -> Floats:
    """Nearly the fewest points whose chords stay within `distance` of the curve.

    A chord's deviation grows with the square of its length, so the square roots of the measured deviations say
    how many chords each stretch needs. The points are spread again by that need until every chord passes.
    """
    knots = start + (end - start) * _FIRST_KNOTS
    knots[-1] = end
    need = np.sqrt(_deviations(curve, knots) / (_MARGIN * distance))
    if need.max() < 1e-4:
        return knots[[0, -1]]  # a straight line
    for attempt in range(_BALANCING_ROUNDS):
        total = np.concatenate([[0], np.cumsum(need + 1e-9)])
        chords = math.ceil(total[-1] * (1 + 0.02 * attempt))
        knots = np.interp(np.arange(chords + 1) / chords * total[-1], total, knots)
        need = np.sqrt(_deviations(curve, knots) / (_MARGIN * distance))
        if need.max() <= 1:
            return knots
    while (too_long := np.flatnonzero(need > 1)).size:
        knots = np.insert(knots, too_long + 1, (knots[too_long] + knots[too_long + 1]) / 2)
        need = np.sqrt(_deviations(curve, knots) / (_MARGIN * distance))
    return knots


def by_queue(curve: Curve, start: float, end: float, chord: float) -> Floats:
    """Halve the longest segment, in parameter space, until none is longer than `chord`."""
    # Four to begin with, since the one chord of a closed curve has no length.
    seeds = np.linspace(start, end, 5)
    points = dict(zip(seeds.tolist(), curve(seeds).tolist(), strict=True))
    queue: list[tuple[float, float, float]] = []

    def enqueue(first: float, last: float) -> None:
        heapq.heappush(queue, (-abs(points[last] - points[first]), first, last))

    for index in range(4):
        enqueue(float(seeds[index]), float(seeds[index + 1]))
    while -queue[0][0] > chord:
        _, first, last = heapq.heappop(queue)
        middle = (first + last) / 2
        points[middle] = complex(curve(np.array([middle]))[0])
        enqueue(first, middle)
        enqueue(middle, last)
    return np.array(sorted(points, reverse=end < start))


def by_equal_chords(curve: Curve, start: float, end: float, chord: float) -> Floats:
    """Chords of exactly `chord`; only the last is shorter."""
    span = end - start

    def point(fraction: float) -> complex:
        return complex(curve(np.array([start + span * fraction]))[0])

    def excess(fraction: float) -> tuple[float, float]:
        nudge = (fraction - fractions[-1]) * 1e-4
        near, far = np.abs(curve(start + span * np.array([fraction, fraction + nudge])) - here)
        return near - chord, (far - near) / nudge

    fractions, stride, here = [0.0], 1e-6, point(0)
    while True:
        # The curve may stand still at a cusp, so the bracket comes from doubling and not from the speed.
        while abs(point(reach := min(1.0, fractions[-1] + 2 * stride)) - here) <= chord * (1 + 1e-9):
            if reach == 1:
                return start + span * np.array([*fractions, 1.0])
            stride *= 2
        fractions.append(newton(excess, fractions[-1], reach, chord * 1e-9))
        stride, here = fractions[-1] - fractions[-2], point(fractions[-1])


def _deviations(curve: Curve, knots: Floats) -> Floats:
    """How far the curve strays from each chord."""
    points = curve((knots[:-1, None] + (knots[1:] - knots[:-1])[:, None] * _PROBES).ravel()).reshape(-1, len(_PROBES))
    offsets = points - points[:, :1]
    chords = offsets[:, -1:]
    along = (offsets * chords.conj()).real / (np.abs(chords) ** 2 + 1e-300)
    return np.abs(offsets - np.minimum(np.maximum(along, 0), 1) * chords).max(axis=1)
