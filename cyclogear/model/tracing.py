"""From a region's polygon back to its true curves.

Booleans keep the pieces of the chords that go into them. So each edge is matched to the chord that it lies on,
neighbouring edges of one curve become a stretch of that curve, and stretches are made to meet where the curves do.
"""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from cyclogear.model.arrays import Floats, Points, as_pairs, contours
from cyclogear.model.regions import Region
from cyclogear.model.segments import Arc, Bend, Line, Segment, heading, point_at

# Points this close, in mm, are one point.
_SAME_POINT = 1e-7
# Curves that meet at less than this angle, in radians, touch rather than cross.
_GRAZING = 0.02
_NEWTON_STEPS = 8
# Corners that agree to this many decimals are copies of each other.
_PLACES = 10
_STRAIGHT = -1


class Contour(NamedTuple):
    """A closed chain of true curves. Outsides run counter-clockwise, holes clockwise."""

    segments: list[Segment]
    is_hole: bool

    @property
    def circle(self) -> Arc | None:
        """The whole circle, if that is what this is."""
        only = self.segments[0]
        return only if len(self.segments) == 1 and isinstance(only, Arc) else None


@dataclass
class _Stretch:
    """A piece of a curve between two fractions, with the polygon's corners at its ends."""

    segment: Segment
    first: float
    last: float
    start: complex
    end: complex
    is_whole: bool = False

    def cut(self) -> Segment:
        return self.segment if (self.first, self.last) == (0, 1) else self.segment.between(self.first, self.last)


def true_contours(region: Region) -> list[Contour]:
    """The region's contours, in the order of `contours`."""
    chords = _Chords(region)
    return [Contour(_joined(chords.stretches(ring)), is_hole) for ring, is_hole in contours(region.shape)]


class _Chords:
    """Every chord of every curve that went into a region."""

    def __init__(self, region: Region) -> None:
        self.slack = region.slack
        self.traces = list(region.traces())
        if not self.traces:
            return
        self.owners = np.repeat(np.arange(len(self.traces)), [len(trace.points) - 1 for trace in self.traces])
        self.starts = np.concatenate([trace.points[:-1] for trace in self.traces])
        self.ends = np.concatenate([trace.points[1:] for trace in self.traces])
        self.firsts = np.concatenate([trace.fractions[:-1] for trace in self.traces])
        self.lasts = np.concatenate([trace.fractions[1:] for trace in self.traces])
        lines = shapely.linestrings(np.stack([as_pairs(self.starts), as_pairs(self.ends)], axis=1))
        self.index = shapely.STRtree(np.asarray(lines))

    def stretches(self, ring: Points) -> list[_Stretch]:
        """The ring as stretches of curves and straight lines."""
        following = np.roll(ring, -1)
        kept = np.abs(following - ring) > _SAME_POINT
        starts, ends = ring[kept], following[kept]
        owners, firsts, lasts = self._match(starts, ends)
        turns = np.angle((ends - starts) / np.roll(ends - starts, 1))
        is_corner = (owners == _STRAIGHT) & (np.abs(turns) > _SAME_POINT)
        breaks = np.flatnonzero((owners != np.roll(owners, 1)) | is_corner).tolist() or [0]
        travelled = np.concatenate([[0], np.cumsum(np.tile(lasts - firsts, 2))])
        found = []
        for begin, stop in zip(breaks, [*breaks[1:], breaks[0] + len(starts)], strict=True):
            start, end = complex(starts[begin]), complex(starts[stop % len(starts)])
            if owners[begin] == _STRAIGHT:
                found.append(_Stretch(Line(start, end), 0, 1, start, end))
                continue
            first, span = float(firsts[begin]), float(travelled[stop] - travelled[begin])
            stretch = _Stretch(self.traces[owners[begin]].segment, first, first + span, start, end)
            if len(breaks) == 1 or abs(abs(span) - 1) < _SAME_POINT:
                stretch.first, stretch.last, stretch.is_whole = float(span < 0), float(span > 0), True
            found.append(stretch)
        return found

    def _match(self, starts: Points, ends: Points) -> tuple[np.ndarray, Floats, Floats]:
        """For each edge: its curve, and the fractions of that curve at its two ends."""
        owners = np.full(len(starts), _STRAIGHT)
        firsts, lasts = np.zeros(len(starts)), np.zeros(len(starts))
        if not self.traces:
            return owners, firsts, lasts
        middles = (starts + ends) / 2
        reach = self.slack * (1 + 1j)
        edge, chord = self.index.query(shapely.box(*as_pairs(middles - reach).T, *as_pairs(middles + reach).T))
        # In a chord's own frame it runs from 0 to 1 along the real axis.
        span = self.ends[chord] - self.starts[chord]
        start = (starts[edge] - self.starts[chord]) / span
        end = (ends[edge] - self.starts[chord]) / span
        stray = np.maximum(np.abs(start.imag), np.abs(end.imag)) * np.abs(span)
        # Where several chords fit, the last one assigned counts: so the earliest curve is put last.
        fitting = np.flatnonzero(stray <= self.slack)
        fitting = fitting[np.argsort(-chord[fitting], kind="stable")]
        edge, chord = edge[fitting], chord[fitting]
        rate = self.lasts[chord] - self.firsts[chord]
        owners[edge] = self.owners[chord]
        firsts[edge] = self.firsts[chord] + rate * start.real[fitting]
        lasts[edge] = self.firsts[chord] + rate * end.real[fitting]
        return owners, firsts, lasts


def _joined(stretches: list[_Stretch]) -> list[Segment]:
    """The stretches as a chain without gaps."""
    if len(stretches) == 1:
        return [stretches[0].cut()]
    pairs = list(zip(stretches, [*stretches[1:], stretches[0]], strict=True))
    # A gear has each of its corners once for every tooth.
    met: dict[object, tuple[float, float]] = {}
    corners = [(one, two, _corner(one, two)) for one, two in pairs if not (one.is_whole and two.is_whole)]
    for one, two, corner in corners:
        if corner not in met:
            _meet(one, two)
            met[corner] = one.last, two.first
        one.last, two.first = met[corner]
    segments = [stretch.cut() for stretch in stretches]
    chain: list[Segment] = []
    for segment, following in zip(segments, [*segments[1:], segments[0]], strict=True):
        chain.append(segment)
        if abs((target := following.start) - segment.end) > _SAME_POINT:
            chain.append(_bridge(segment, target))
    return chain


def _corner(one: _Stretch, two: _Stretch) -> object:
    """What two stretches have in common with all their copies, wherever those lie."""

    def form(segment: Segment) -> object:
        if isinstance(segment, Bend):
            return segment.original
        return round(segment.sweep, _PLACES) if isinstance(segment, Arc) else None

    before, after = one.end - one.start, two.end - two.start
    sizes = (one.first, one.last, two.first, two.last, abs(before), abs(after), cmath.phase(after * before.conjugate()))
    return form(one.segment), form(two.segment), *(round(size, _PLACES) for size in sizes)


def _meet(one: _Stretch, two: _Stretch) -> None:
    """Move the end of one stretch and the start of the next to where their curves cross or touch."""
    end, start = point_at(one.segment, one.last), point_at(two.segment, two.first)
    if abs(end - start) <= _SAME_POINT:
        return
    for fractions in (
        _crossing(one.segment, one.last, two.segment, two.first),
        (_nearest(one.segment, one.last, start), two.first),
        (one.last, _nearest(two.segment, two.first, end)),
    ):
        last, first = fractions
        meets = abs(point_at(one.segment, last) - point_at(two.segment, first)) <= _SAME_POINT
        if meets and _is_near(one.last, last, one.first) and _is_near(two.first, first, two.last):
            one.last, two.first = last, first
            return


def _is_near(old: float, new: float, other_end: float) -> bool:
    """Whether an end can move so far without turning its stretch round or doubling it."""
    return abs(new - old) < abs(other_end - old)


def _velocity(segment: Segment, fraction: float) -> complex:
    step = 1e-6
    return (point_at(segment, fraction + step) - point_at(segment, fraction - step)) / (2 * step)


def _crossing(one: Segment, here: float, two: Segment, there: float) -> tuple[float, float]:
    """The fractions at which two curves cross, by Newton's method."""
    for _ in range(_NEWTON_STEPS):
        gap = point_at(two, there) - point_at(one, here)
        along_one, along_two = _velocity(one, here), _velocity(two, there)
        across = (along_one.conjugate() * along_two).imag
        if abs(gap) < _SAME_POINT / 1000 or abs(across) <= _GRAZING * abs(along_one * along_two):
            break
        here += (gap.conjugate() * along_two).imag / across
        there += (gap.conjugate() * along_one).imag / across
    return here, there


def _nearest(segment: Segment, fraction: float, point: complex) -> float:
    """The fraction, near the given one, at which a curve comes closest to a point."""
    for _ in range(_NEWTON_STEPS):
        along = _velocity(segment, fraction)
        step = ((point - point_at(segment, fraction)) / along).real if abs(along) > _SAME_POINT else 0
        fraction += step
        if abs(step * along) < _SAME_POINT / 1000:
            break
    return fraction


def _bridge(before: Segment, target: complex) -> Segment:
    """What closes a gap that was too small for the polygon to show: an arc that carries on smoothly, or a line."""
    start = before.end
    lean = cmath.phase((target - start) / heading(before, 1))
    if not _SAME_POINT < abs(lean) < math.pi / 4:
        return Line(start, target)
    return Arc((start + target) / 2 + 1j * (target - start) / 2 / math.tan(lean), start, 2 * lean)
