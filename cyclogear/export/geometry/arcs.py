"""True curves as chains of tangent arcs and lines. Lines and arcs stay as they are; other curves are fitted."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from cyclogear.model.arrays import Floats, Points
from cyclogear.model.segments import Arc, Bend, Line, Segment, headings

# A fit is judged at this many points of its curve, and may use this share of the tolerance there, since the true
# error can peak between two of them.
_PROBES = 257
_MARGIN = 0.96
# Where two arcs may meet, as a share of the way. Curvature that changes fast needs a joint off the middle.
_JOINTS = (0.5, 0.35, 0.65)
# An arc of more than half a turn is ill conditioned as a bulge.
_LONGEST_SWEEP = math.pi

Vertex = tuple[complex, float]  # a start, and the bulge (the tangent of a quarter of the sweep) to the next start


class ArcFitter:
    """Fits within a tolerance, and fits copies of one curve only once."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self.fitted: dict[Bend, list[Vertex]] = {}

    def chain(self, segments: Sequence[Segment]) -> tuple[Points, Floats]:
        """The starts and bulges of a closed polyline."""
        pieces = [piece for segment in segments for piece in self._pieces(segment)]
        return np.array([start for start, _ in pieces]), np.array([bulge for _, bulge in pieces])

    def _pieces(self, segment: Segment) -> list[Vertex]:
        if isinstance(segment, Line):
            return [(segment.start, 0.0)]
        if isinstance(segment, Arc):
            count = math.ceil(abs(segment.sweep) / _LONGEST_SWEEP)
            starts = segment.at(np.arange(count) / count).tolist()
            return [(start, math.tan(segment.sweep / count / 4)) for start in starts]
        original = segment.original
        if original not in self.fitted:
            self.fitted[original] = _fit(original, _MARGIN * self.tolerance)
        return [(segment.offset + segment.turn * start, bulge) for start, bulge in self.fitted[original]]


def _fit(bend: Bend, error: float) -> list[Vertex]:
    """Pairs of arcs, each reaching as far along the curve as the error allows."""
    fractions = np.linspace(0, 1, _PROBES)
    points, directions = bend.at(fractions), headings(bend, fractions)

    def attempt(first: int, last: int) -> list[Vertex]:
        for share in _JOINTS:
            pieces = _biarc(points[first], directions[first], points[last], directions[last], share)
            if pieces and _distance(points[first : last + 1], pieces, points[last]) <= error:
                return pieces
        return []

    chain: list[Vertex] = []
    first = 0
    while first < _PROBES - 1:
        best: list[Vertex] = []
        good, bad, trial = first, _PROBES, _PROBES - 1
        while trial > good:
            if pieces := attempt(first, trial):
                best, good = pieces, trial
            else:
                bad = trial
            trial = (good + bad) // 2
        chain += best or [(points[first], 0.0)]
        first = max(good, first + 1)
    return chain


def _biarc(start: complex, leave: complex, end: complex, arrive: complex, share: float) -> list[Vertex]:
    """Two arcs that meet at a share of the way, tangent to each other and to both directions; or one, if enough."""
    chord = end - start
    if not chord:
        return []
    out, back = cmath.phase(chord / leave), cmath.phase(arrive / chord)
    if max(abs(out), abs(back)) > 2:
        return []
    if abs(out - back) < 1e-6:
        return [(start, math.tan(out / 2) if abs(out) > 1e-9 else 0.0)]
    # All possible joints lie on one arc from the start to the end, which meets the chord at this angle.
    locus = (out + back) / 2
    reach = math.sin(share * locus) / math.sin(locus) if abs(locus) > 1e-9 else share
    joint = start + chord * reach * cmath.exp(-1j * locus * (1 - share))
    return [(start, math.tan((out - locus * (1 - share)) / 2)), (joint, math.tan((back - locus * share) / 2))]


def _distance(points: Points, pieces: list[Vertex], end: complex) -> float:
    """The greatest distance from the points to the chain."""
    nearest = np.full(len(points), np.inf)
    for (start, bulge), stop in zip(pieces, [*(start for start, _ in pieces[1:]), end], strict=True):
        half, angle = abs(stop - start) / 2, 2 * math.atan(bulge)
        local = (points - (start + stop) / 2) * (half * 2 / (stop - start))
        # The circle's equation, divided by its diameter so that it holds for a straight line too.
        curvature = math.sin(angle) / half
        level = curvature * (np.abs(local) ** 2 - half**2) / 2 - local.imag * math.cos(angle)
        across = 2 * np.abs(level) / (1 + np.sqrt(np.maximum(1 + 2 * curvature * level, 0)))
        beside = (np.abs(local.real) - half) * math.cos(angle) + local.imag * math.sin(angle) <= 0
        nearest = np.minimum(nearest, np.where(beside, across, np.hypot(np.abs(local.real) - half, local.imag)))
    return float(nearest.max())
