"""True curves: lines, circular arcs and other smooth curves. Each runs from a fraction of 0 to a fraction of 1."""

import cmath
import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, Points

# The step, as a fraction, over which a direction is measured. A tooth's curve stands still at its pitch point, so
# a much smaller one would drown in rounding there.
_NUDGE = 1e-4


class Line(NamedTuple):
    """A straight line."""

    start: complex
    end: complex

    def at(self, fractions: Floats) -> Points:
        """The points at these fractions."""
        return self.start + (self.end - self.start) * fractions

    def between(self, first: float, last: float) -> "Line":
        """A stretch of it, which may run backwards."""
        return Line(point_at(self, first), point_at(self, last))

    def moved(self, offset: complex, turn: complex) -> "Line":
        """Multiplied by `turn`, then shifted."""
        return Line(self.start * turn + offset, self.end * turn + offset)

    def mirrored(self) -> "Line":
        """Reflected in the x axis."""
        return Line(self.start.conjugate(), self.end.conjugate())

    def beside(self, distance: float) -> "Line":
        """The parallel at a distance to its left."""
        return self.moved(1j * distance * heading(self, 0), 1)


class Arc(NamedTuple):
    """An arc that turns about its centre by `sweep`, counter-clockwise if that is positive."""

    centre: complex
    start: complex
    sweep: float

    @property
    def radius(self) -> float:
        """From the centre to the arc."""
        return abs(self.start - self.centre)

    @property
    def end(self) -> complex:
        """The last point."""
        return self.centre + (self.start - self.centre) * cmath.exp(1j * self.sweep)

    def at(self, fractions: Floats) -> Points:
        """The points at these fractions."""
        return self.centre + (self.start - self.centre) * np.exp(1j * self.sweep * fractions)

    def between(self, first: float, last: float) -> "Arc":
        """A stretch of it, which may run backwards."""
        return Arc(self.centre, point_at(self, first), self.sweep * (last - first))

    def moved(self, offset: complex, turn: complex) -> "Arc":
        """Multiplied by `turn`, then shifted."""
        return Arc(self.centre * turn + offset, self.start * turn + offset, self.sweep)

    def mirrored(self) -> "Arc":
        """Reflected in the x axis."""
        return Arc(self.centre.conjugate(), self.start.conjugate(), -self.sweep)

    def beside(self, distance: float) -> "Arc":
        """The parallel at a distance to its left."""
        inwards = math.copysign(1, self.sweep) * distance / self.radius
        return self._replace(start=self.start + (self.centre - self.start) * inwards)


class Bend(NamedTuple):
    """Any other smooth curve: `offset + turn * function(t)`, for t from `first` to `last`.

    Copies, such as the faces of a gear's teeth, share their function. Work on one of them can serve them all.
    """

    function: Callable[[Floats], Points]
    first: float
    last: float
    offset: complex = 0
    turn: complex = 1

    @property
    def start(self) -> complex:
        """The first point."""
        return point_at(self, 0)

    @property
    def end(self) -> complex:
        """The last point."""
        return point_at(self, 1)

    @property
    def original(self) -> "Bend":
        """The same curve before it was moved."""
        return Bend(self.function, self.first, self.last)

    def at(self, fractions: Floats) -> Points:
        """The points at these fractions."""
        return self.offset + self.turn * self.function(self.first + (self.last - self.first) * fractions)

    def between(self, first: float, last: float) -> "Bend":
        """A stretch of it, which may run backwards."""
        span = self.last - self.first
        return self._replace(first=self.first + span * first, last=self.first + span * last)

    def moved(self, offset: complex, turn: complex) -> "Bend":
        """Multiplied by `turn`, then shifted."""
        return Bend(self.function, self.first, self.last, self.offset * turn + offset, self.turn * turn)

    def mirrored(self) -> "Bend":
        """Reflected in the x axis."""
        return Bend(_mirrored(self.original), 0, 1, self.offset.conjugate(), self.turn.conjugate())

    def beside(self, distance: float) -> "Bend":
        """The parallel at a distance to its left. Past its ends it runs straight on."""
        return Bend(_parallel(self.original, round(distance / abs(self.turn), 12)), 0, 1, self.offset, self.turn)


# Both are cached so that the copies of one curve go on sharing a function.
@lru_cache(maxsize=256)
def _mirrored(bend: Bend) -> Callable[[Floats], Points]:
    return lambda fractions: bend.at(fractions).conjugate()


@lru_cache(maxsize=256)
def _parallel(bend: Bend, distance: float) -> Callable[[Floats], Points]:
    chord = abs(bend.end - bend.start)

    def parallel(fractions: Floats) -> Points:
        inside = np.clip(fractions, 0, 1)
        return bend.at(inside) + ((fractions - inside) * chord + 1j * distance) * headings(bend, inside)

    return parallel


Segment = Line | Arc | Bend


def point_at(segment: Segment, fraction: float) -> complex:
    """One point of a segment."""
    return complex(segment.at(np.array([fraction], dtype=float))[0])


def headings(segment: Segment, fractions: Floats) -> Points:
    """The unit directions of travel. At an end they are extrapolated from inside, since a cusp may lie there."""
    if isinstance(segment, Line):
        travel = np.full(len(fractions), segment.end - segment.start)
    elif isinstance(segment, Arc):
        travel = 1j * segment.sweep * (segment.at(fractions) - segment.centre)
    else:
        inwards = np.where(fractions < 0.5, _NUDGE, -_NUDGE)
        here = segment.at(fractions)
        near = (segment.at(fractions + 2 * inwards) - here) / inwards
        far = (segment.at(fractions + 4 * inwards) - here) / inwards
        travel = near * np.exp(-1j * np.angle(far * near.conjugate()))
    # A segment of no length has no direction, and is given +x.
    travel = np.where(travel == 0, 1, travel)
    return travel / np.abs(travel)


def heading(segment: Segment, fraction: float) -> complex:
    """The unit direction of travel at one fraction."""
    return complex(headings(segment, np.array([fraction], dtype=float))[0])
