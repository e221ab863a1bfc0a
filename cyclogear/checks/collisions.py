"""Whether any two bodies ever take up the same space."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from cyclogear.model.arrays import Floats, Points, Shape, as_pairs, moved, vertices
from cyclogear.model.findings import Check, judge
from cyclogear.model.motion import Body

_TOUCHING = 1e-6


class Collision(NamedTuple):
    """Two bodies that overlap, and an input angle at which they do."""

    first: str
    second: str
    angle: float


class _Slab:
    """A section of a part over a range of heights, with what the quick tests need to know of it."""

    def __init__(self, shape: Shape, bottom: float, top: float, slack: float) -> None:
        self.shape, self.bottom, self.top, self.slack = shape, bottom, top, slack
        points = vertices(shape)
        self.size = len(points)
        self.outer = float(np.abs(points).max())
        self.inner = float(shape.distance(shapely.Point(0, 0)))
        shapely.prepare(shape)

    @cached_property
    def core(self) -> Shape:
        """The shape less the slack within which polygons that merely touch may overlap."""
        core = self.shape.buffer(-self.slack, quad_segs=2)
        shapely.prepare(core)
        return core

    def first_hit(self, other: "_Slab", offsets: Points, turns: Floats) -> int | None:
        """The index of the first of the other's poses, in this slab's frame, in which the two overlap."""
        apart = np.abs(offsets)
        gap = np.maximum.reduce(
            [apart - self.outer - other.outer, self.inner - apart - other.outer, other.inner - apart - self.outer]
        )
        doubtful = np.flatnonzero(gap < -self.slack)
        if doubtful.size:
            centres = shapely.points(as_pairs(offsets[doubtful]))
            doubtful = doubtful[shapely.dwithin(self.shape, centres, max(other.outer - self.slack, 0))]
        for index in doubtful:
            placed = moved(other.shape, offsets[index], turns[index])
            if self.shape.intersects(placed) and self.core.intersects(placed):
                return int(index)
        return None


def find_collisions(bodies: Sequence[Body], angles: Floats, tolerance: float) -> list[Collision]:
    """Every pair of bodies that overlaps at one of the input angles by more than their polygons' error."""
    slabs = {part: [_Slab(*slab, 2 * tolerance) for slab in part.slabs] for part in {body.part for body in bodies}}
    centres = np.array([body.motion.centre(angles) for body in bodies])
    turns = np.array([body.motion.turn(angles) for body in bodies])
    reach = np.array([max(slab.outer for slab in slabs[body.part]) for body in bodies])
    bottoms = np.array([body.z for body in bodies])
    tops = bottoms + [body.part.height for body in bodies]

    def first_hit(one: int, two: int) -> int | None:
        offsets = (centres[two] - centres[one]) * np.exp(-1j * turns[one])
        relative = turns[two] - turns[one]
        if np.abs(offsets - offsets[0]).max() < 1e-9 and np.ptp(relative) < 1e-9:
            offsets, relative = offsets[:1], relative[:1]
        rise = bottoms[two] - bottoms[one]
        for mine in slabs[bodies[one].part]:
            for theirs in slabs[bodies[two].part]:
                if min(mine.top, theirs.top + rise) - max(mine.bottom, theirs.bottom + rise) <= _TOUCHING:
                    continue
                # The shape with fewer points is the cheaper one to move.
                if mine.size >= theirs.size:
                    hit = mine.first_hit(theirs, offsets, relative)
                else:
                    hit = theirs.first_hit(mine, -offsets * np.exp(-1j * relative), -relative)
                if hit is not None:
                    return hit
        return None

    found = []
    for one in range(len(bodies)):
        level = np.minimum(tops[:one], tops[one]) - np.maximum(bottoms[:one], bottoms[one]) > _TOUCHING
        near = np.abs(centres[:one] - centres[one]).min(axis=1) < reach[:one] + reach[one]
        for two in np.flatnonzero(level & near).tolist():
            if (hit := first_hit(one, two)) is not None:
                found.append(Collision(bodies[two].name, bodies[one].name, float(angles[hit])))
    return found


def check_collisions(bodies: Sequence[Body], angles: Floats, tolerance: float, remedy: str) -> Check:
    """No two bodies overlap at any of the input angles."""
    found = find_collisions(bodies, angles, tolerance)
    finding = f"No two of the {len(bodies)} bodies overlap, in {len(angles)} positions."
    if found:
        more = f"; so do {len(found) - 1} more pairs" if len(found) > 1 else ""
        first = found[0]
        finding = f"{first.first} and {first.second} overlap with the input at {np.degrees(first.angle):.1f}°{more}."
    return judge("collision", not found, len(found), 0, finding, remedy)
