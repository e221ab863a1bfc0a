"""A polygon as a closed chain of tangent arcs and lines.

The polygon should be drawn `REFINEMENT` times finer than the tolerance. Its own error and the error of the fit then
add up to less than the tolerance, and its corners stand out from its curves.
"""

import cmath
import math

import numpy as np

from cyclogear.model.arrays import Floats, Points

REFINEMENT = 8
# What the fit may stray from the polygon, in the polygon's own tolerances.
FIT_SHARE = REFINEMENT - 1.5
_SHARPEST_SMOOTH_TURN = math.radians(40)

Piece = tuple[complex, float]  # a start, and the bulge (the tangent of a quarter of the sweep) to the next start


def fit_arcs(ring: Points, own_error: float, error: float) -> tuple[Points, Floats]:
    """The starts and bulges of a chain within `error` of an open ring that is within `own_error` of its curve."""
    ring = _without_straight_joints(ring)
    arrive, leave, is_corner = _tangents(ring, own_error)
    shift = int(np.argmax(is_corner))
    ring, arrive, leave, is_corner = (np.append(np.roll(x, -shift), x[shift]) for x in (ring, arrive, leave, is_corner))
    is_corner[-1] = True
    corners = np.flatnonzero(is_corner)

    def attempt(first: int, last: int) -> list[Piece] | None:
        pieces = _biarc(ring[first], leave[first], ring[last], arrive[last])
        stretch = ring[first : last + 1]
        # The middles of the edges count too, or an arc could bow out unseen along a straight.
        probes = np.concatenate([stretch, *(stretch[:-1] + np.diff(stretch) * share for share in (0.25, 0.5, 0.75))])
        return pieces if pieces and _distance(probes, pieces, ring[last]) <= error else None

    chain: list[Piece] = []
    first = 0
    while first < len(ring) - 1:
        stop = int(corners[np.searchsorted(corners, first, side="right")])
        best, good, bad, stride = attempt(first, first + 1) or [(ring[first], 0.0)], first + 1, stop + 1, 4
        while bad - good > 1:
            trial = min(good + stride, (good + bad) // 2 if bad <= stop else stop)
            if pieces := attempt(first, trial):
                best, good, stride = pieces, trial, 2 * stride
            else:
                bad = trial
        chain += best
        first = good
    return np.array([start for start, _ in chain]), np.array([bulge for _, bulge in chain])


def _without_straight_joints(ring: Points) -> Points:
    edges = np.roll(ring, -1) - ring
    ring, edges = ring[np.abs(edges) > 1e-9], edges[np.abs(edges) > 1e-9]
    return ring[np.abs(np.angle(edges / np.roll(edges, 1))) > 1e-9]


def _tangents(ring: Points, own_error: float) -> tuple[Points, Points, np.ndarray]:
    """The directions in which the curve reaches and leaves each point, and which points are corners."""
    after = np.roll(ring, -1) - ring
    before = np.roll(after, 1)
    turn = np.angle(after / before)
    # A chord that is within its error of a curve meets that curve at no more than about 4 × error / length.
    most_before, most_after = 5 * own_error / np.abs(before), 5 * own_error / np.abs(after)
    is_corner = np.abs(turn) > np.minimum(1.5 * (most_before + most_after), _SHARPEST_SMOOTH_TURN)
    # The circle through three points shares out the turn by the chords' lengths. A chord too long for its share
    # is a straight, and gets none.
    share = np.abs(before) / (np.abs(before) + np.abs(after))
    share = np.where(
        np.abs(turn) * share > 1.5 * most_before, 0, np.where(np.abs(turn) * (1 - share) > 1.5 * most_after, 1, share)
    )
    smooth = before / np.abs(before) * np.exp(1j * turn * share)
    # At a corner, each side continues the arc that its other end implies.
    arrive = np.where(np.roll(is_corner, 1), before, before**2 / np.roll(smooth, 1))
    leave = np.where(np.roll(is_corner, -1), after, after**2 / np.roll(smooth, -1))
    return (
        np.where(is_corner, arrive / np.abs(arrive), smooth),
        np.where(is_corner, leave / np.abs(leave), smooth),
        is_corner,
    )


def _biarc(start: complex, leave: complex, end: complex, arrive: complex) -> list[Piece]:
    """Two arcs of equal chords, tangent to each other and to both directions; or one, if one will do."""
    chord = end - start
    if not chord:
        return []
    out, back = cmath.phase(chord / leave), cmath.phase(arrive / chord)
    if max(abs(out), abs(back)) > 2:
        return []
    if abs(out - back) < 1e-6:
        return [(start, math.tan(out / 2) if abs(out) > 1e-9 else 0.0)]
    lean = (out + back) / 4
    joint = start + chord / 2 / math.cos(lean) * cmath.exp(-1j * lean)
    return [(start, math.tan((out - lean) / 2)), (joint, math.tan((back - lean) / 2))]


def _distance(points: Points, pieces: list[Piece], end: complex) -> float:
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
