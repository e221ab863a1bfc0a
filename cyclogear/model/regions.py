"""Flat shapes that remember the true curves from which their polygons were sampled."""

import cmath
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cyclogear.model.arrays import Floats, Points, Shape, as_shape, moved, polygon
from cyclogear.model.segments import Segment

# An edge that a boolean has cut lies this close, in mm, to the chord that it came from.
_ROUNDING = 1e-7
# GEOS simplifies an outline by up to a hundredth of the distance before it offsets it.
_OFFSET_SLACK = 0.02


class Trace(NamedTuple):
    """A true curve, the points that stand for it in a polygon, and the fraction of the curve at each."""

    segment: Segment
    points: Points
    fractions: Floats

    def moved(self, offset: complex, turn: complex) -> "Trace":
        """Multiplied by `turn`, then shifted."""
        return Trace(self.segment.moved(offset, turn), self.points * turn + offset, self.fractions)

    def mirrored(self) -> "Trace":
        """Reflected in the x axis."""
        return Trace(self.segment.mirrored(), self.points.conjugate(), self.fractions)

    def carried(self, motion: Callable[[Points], Points]) -> "Trace":
        """Moved as a rigid motion moves points."""
        origin, unit = motion(np.array([0j, 1 + 0j])).tolist()
        return self.moved(origin, unit - origin)

    def beside(self, distance: float) -> "Trace":
        """The parallel at a distance to its left, with mitred joints between its chords."""
        chords = np.diff(self.points)
        normals = 1j * chords / np.abs(chords)
        before = np.append(normals[0], normals)
        after = np.append(normals, normals[-1])
        mitres = 2 / (before + after).conjugate()
        return Trace(self.segment.beside(distance), self.points + distance * mitres, self.fractions)


# Most runs never ask for true curves, so they are listed only on demand.
Source = Callable[[], Iterable[Trace]]


@dataclass(frozen=True, eq=False, repr=False)
class Region:
    """A polygon, and the curves that its edges may lie on. An edge within `slack` of none of them is straight."""

    shape: Shape
    sources: tuple[Source, ...] = ()
    slack: float = _ROUNDING

    def traces(self) -> Iterator[Trace]:
        """Every curve that went into the region."""
        for source in dict.fromkeys(self.sources):
            yield from source()

    def moved(self, offset: complex = 0, angle: float = 0) -> "Region":
        """Turned about the origin by an angle in radians, then shifted."""
        if not offset and not angle:
            return self
        turn = cmath.exp(1j * angle)
        return self._with(moved(self.shape, offset, angle), lambda trace: [trace.moved(offset, turn)], self.slack)

    def scaled(self, factor: float) -> "Region":
        """About the origin."""
        if factor == 1:
            return self
        shape = shapely.transform(self.shape, lambda pairs: pairs * factor)
        return self._with(shape, lambda trace: [trace.moved(0, factor)], self.slack)

    def mirrored(self) -> "Region":
        """Reflected in the x axis."""
        shape = shapely.transform(self.shape, lambda pairs: pairs * [1, -1])
        return self._with(shape, lambda trace: [trace.mirrored()], self.slack)

    def grown(self, distance: float) -> "Region":
        """With every edge moved outwards, and corners kept sharp."""
        shape = self.shape.buffer(distance, join_style="mitre")
        slack = self.slack + _OFFSET_SLACK * distance
        return self._with(shape, lambda trace: [trace.beside(distance), trace.beside(-distance)], slack)

    def __or__(self, other: "Region") -> "Region":
        return combined(self.shape | other.shape, self, other)

    def __and__(self, other: "Region") -> "Region":
        return combined(self.shape & other.shape, self, other)

    def __sub__(self, other: "Region") -> "Region":
        return combined(self.shape - other.shape, self, other)

    def _with(self, shape: Shape, change: Callable[[Trace], list[Trace]], slack: float) -> "Region":
        return Region(shape, (lambda: [new for trace in self.traces() for new in change(trace)],), slack)


def combined(geometry: BaseGeometry, *regions: Region) -> Region:
    """The area of a geometry that was made from these regions."""
    sources = tuple(source for region in regions for source in region.sources)
    return Region(as_shape(geometry), sources, max(region.slack for region in regions))


def unite(*regions: Region) -> Region:
    """The union."""
    if len(regions) == 1:
        return regions[0]
    return combined(shapely.union_all([region.shape for region in regions]), *regions)


def enclosed(points: Points, source: Source | None = None) -> Region:
    """The region within a ring of points. Without a source of curves, its sides are straight."""
    return Region(polygon(points), (source,) if source else ())
