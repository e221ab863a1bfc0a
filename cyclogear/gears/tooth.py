"""The shape of one tooth, before it is sampled."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol, cast

from cyclogear.curves.roots import last_true, newton
from cyclogear.curves.roulette import PitchLine, Roulette
from cyclogear.model.arrays import Floats, Points

# In modules: the least root radius, and the least width of a gap or of an undercut tooth.
_SMALLEST_ROOT = 0.3
_NARROWEST = 0.05


class Face(Protocol):
    """The curve of a tooth above its pitch line, with the conventions of `Roulette`."""

    @property
    def reach(self) -> float: ...
    def point(self, t: Floats, /) -> Points: ...
    def roll(self, distance: float, /) -> float: ...
    def lean(self, distance: float, /) -> tuple[float, float]: ...


class Flank(Protocol):
    """The curve of a tooth below its pitch line, in polar form."""

    @property
    def reach(self) -> float: ...
    def lean(self, distance: float, /) -> tuple[float, float]: ...


class WorkingFlank(Flank, Protocol):
    """One that is a single curve down to the root, so that a fillet can be fitted to it."""

    @property
    def line(self) -> PitchLine: ...

    def point(self, t: Floats, /) -> Points: ...

    def normal(self, t: Floats, /) -> Points: ...

    def roll(self, distance: float, /) -> float: ...


class Side(NamedTuple):
    """One side of a tooth."""

    face: Face
    flank: Flank

    @property
    def working(self) -> WorkingFlank:
        """The flank of a tooth that has round fillets."""
        return cast(WorkingFlank, self.flank)

    @property
    def rolled(self) -> Roulette:
        """The flank of a cycloidal tooth."""
        assert isinstance(self.flank, Roulette)
        return self.flank


@dataclass(frozen=True, repr=False)
class Tooth:
    """A gear's tooth; lengths are in mm. `sides` are the +y and the −y side, `width` the arc on the pitch line."""

    line: PitchLine
    count: int
    module: float
    width: float
    sides: tuple[Side, Side]
    addendum: float = 0.0
    dedendum: float = 0.0

    @property
    def pitch(self) -> float:
        """The arc from one tooth to the next."""
        return math.pi * self.module

    @property
    def root_radius(self) -> float:
        """Of a round gear or a ring."""
        return abs(self.line.radius - self.dedendum)

    @property
    def tip_radius(self) -> float:
        """Of a round gear or a ring."""
        return abs(self.line.radius + self.addendum)

    def width_at(self, height: float) -> float:
        """The tooth's arc at a height above (or below) the pitch line, projected onto that line. No fillet."""
        if height >= 0:
            return self.width - self._both_sides(lambda side: side.face.lean(height))[0]
        return self.width + self._both_sides(lambda side: side.flank.lean(-height))[0]

    def _both_sides(self, lean: Callable[[Side], tuple[float, float]]) -> tuple[float, float]:
        """The sums of the two sides' arcs and of their slopes. Most teeth have one side twice."""
        one, other = self.sides
        arc, slope = lean(one)
        other_arc, other_slope = (arc, slope) if other is one else lean(other)
        return arc + other_arc, slope + other_slope

    def thickness(self, height: float) -> float:
        """The chordal thickness at a height, from the polar form."""
        return max(0.0, float(self.line.chord(height, self.width_at(height))))

    @cached_property
    def highest(self) -> float:
        """The height at which the faces meet in a point, or at which one of them ends."""
        reach = min(side.face.reach for side in self.sides)

        def overlap(height: float) -> tuple[float, float]:
            arcs, slope = self._both_sides(lambda side: side.face.lean(height))
            return arcs - self.width, slope

        return reach if self.width_at(reach) >= 0 else newton(overlap, 0, reach, 1e-12 * self.module)

    @cached_property
    def deepest(self) -> tuple[float, str]:
        """The greatest dedendum that gives a sound outline, and what stops it there."""
        depth, cause = min(side.flank.reach for side in self.sides), "its rolling circle reaches no deeper"
        if 0 < (core := self.line.radius - _SMALLEST_ROOT * self.module) < depth:
            depth, cause = core, "no core would be left"
        least = _NARROWEST * self.module
        if self.pitch - self.width_at(-depth) < least:
            depth = last_true(lambda trial: self.pitch - self.width_at(-trial) >= least, 0, depth)
            cause = "its gaps close there"
        if self.width_at(-depth) < least:
            depth = last_true(lambda trial: self.width_at(-trial) >= least, 0, depth)
            cause = "its flanks would cut the teeth off"
        return depth, cause
