"""Which bodies lie beside, above and below which, over a machine's motion. The machine checks all ask this.

Copies of a part at one height are looked at together, so most questions are answered by a few array operations.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, Points
from cyclogear.model.motion import STILL, Body, Motion, Tilt
from cyclogear.model.parts import Part
from cyclogear.model.slabs import TOUCHING, Slab, slabs_of, within

# In mm: bodies that never come this close in plan are no concern of any check.
NEIGHBOURLY = 2.0
# Whether one face lies over another changes slowly, so it is judged at this many of the poses.
_FACING_POSES = 6


class Group:
    """The copies of a part at one height, or their inner or outer races. Each copy is a member of the survey."""

    def __init__(self, bodies: list[Body], motions: list[Motion], slabs: list[Slab], angles: Floats, first: int):
        self.bodies, self.slabs = bodies, slabs
        # Whether it stands in for a body of another tilt, and whether that body moves while the stand-in does not.
        self.is_foreign = self.is_frozen = False
        self.part, self.z = bodies[0].part, bodies[0].z
        self.members = first + np.arange(len(bodies))
        self.centres = np.array([motion.centre(angles) for motion in motions])
        self.turns = np.array([motion.turn(angles) for motion in motions])
        self.reach = max(slab.outer for slab in slabs)
        # How far each copy's centre goes from where it starts.
        self.travel = np.abs(self.centres - self.centres[:, :1]).max(axis=1)
        # The band about the machine's axis that the group never leaves.
        distances = np.abs(self.centres)
        hollow = min(slab.inner for slab in slabs) - distances.max()
        self.band = (max(distances.min() - self.reach, hollow), distances.max() + self.reach)


class Facing(NamedTuple):
    """For each pair of an encounter, the least gap from one body up to the other; infinite if there is none.

    It is the gap at the first pose, the least in any pose, and the least that is there in every pose.
    """

    at_start: Floats
    sometimes: Floats
    always: Floats


class Encounter:
    """Pairs of members of two groups that come near each other in plan. All move against each other, or none."""

    def __init__(self, one: Group, other: Group, pairs: np.ndarray, offsets: Points, turns: Floats, slack: float):
        self.one, self.other, self.pairs = one, other, pairs
        self.offsets, self.turns, self.slack = offsets, turns, slack
        self.is_foreign, self.is_frozen = one.is_foreign or other.is_foreign, one.is_frozen or other.is_frozen
        self.moves = offsets.shape[1] > 1 or self.is_frozen
        self.ones, self.others = one.members[pairs[:, 0]], other.members[pairs[:, 1]]
        self._rise = other.z - one.z
        apart = np.abs(offsets)
        self._nearest, self._farthest = float(apart.min()), float(apart.max())

    def bodies(self, pair: int) -> tuple[Body, Body]:
        """The two bodies of a pair."""
        return self.one.bodies[self.pairs[pair, 0]], self.other.bodies[self.pairs[pair, 1]]

    def beside(self, margin: float) -> np.ndarray:
        """For each pair and pose: whether they come within a margin of each other at a height that they share."""
        found = np.zeros(self.offsets.shape, bool)
        if -self.other.part.height < self._rise < self.one.part.height:
            for mine, theirs in self._candidates(margin):
                if mine.is_level_with(theirs, self._rise):
                    found |= within(mine, theirs, self.offsets, self.turns, margin)
        return found

    @cached_property
    def upwards(self) -> Facing:
        """From the first body up to the second."""
        return self._facing([(theirs.bottom + self._rise - mine.top, mine, theirs) for mine, theirs in self._stacked])

    @cached_property
    def downwards(self) -> Facing:
        """From the second body up to the first."""
        return self._facing([(mine.bottom - theirs.top - self._rise, mine, theirs) for mine, theirs in self._stacked])

    @cached_property
    def _stacked(self) -> list[tuple[Slab, Slab]]:
        """Slabs that may lie over each other. Helical teeth slide along their mates, so they are no stop."""
        return [
            (mine, theirs)
            for mine, theirs in self._candidates(-self.slack)
            if not (self.moves and mine.sweep and theirs.sweep)
        ]

    def _candidates(self, margin: float) -> Iterator[tuple[Slab, Slab]]:
        for mine in self.one.slabs:
            for theirs in self.other.slabs:
                is_outside = self._nearest >= mine.outer + theirs.outer + margin
                is_inside = self._farthest <= max(mine.inner - theirs.outer, theirs.inner - mine.outer) - margin
                if not (is_outside or is_inside):
                    yield mine, theirs

    def _facing(self, gaps: list[tuple[float, Slab, Slab]]) -> Facing:
        stride = max(1, self.offsets.shape[1] // _FACING_POSES)
        offsets, turns = self.offsets[:, ::stride], self.turns[:, ::stride]
        least = np.full(offsets.shape, np.inf)
        for gap, mine, theirs in sorted((row for row in gaps if row[0] > -TOUCHING), key=lambda row: row[0]):
            open_ = np.isinf(least)
            if not open_.any():
                break
            over = within(mine, theirs, offsets[open_], turns[open_], -self.slack)
            least[open_] = np.where(over, max(gap, 0), np.inf)
        return Facing(least[:, 0], least.min(axis=1), least.max(axis=1))


class Survey:
    """A machine at some input angles, the first of which is the pose in which it is assembled.

    It looks along the axis of the bodies that have one `tilt`, which are its `own`. Each of the `foreign` bodies is
    there as a still stand-in, and is judged in the survey of its own tilt. Polygons that merely touch may overlap by
    the `slack`.
    """

    def __init__(self, bodies: Sequence[Body], angles: Floats, tolerance: float, tilt: Tilt | None = None) -> None:
        self.angles, self.slack = angles, 2 * tolerance
        self.own = [body for body in bodies if body.tilt == tilt]
        self.foreign = {body: _sliced(body, tilt) for body in bodies if body.tilt != tilt}
        self.bodies = [self.foreign.get(body, body) for body in bodies]
        # The names of the foreign bodies, and of those among them that move.
        self.strangers = {body.name for body in self.foreign}
        self.frozen = {body.name for body in self.foreign if body.moves(angles)}
        self.groups: list[Group] = []
        # The body of each member, and the outer and inner group of each set of ball bearings.
        self.owners: list[Body] = []
        self.races: list[tuple[Group, Group]] = []
        self.slabs = {part: slabs_of(part) for part in dict.fromkeys(body.part for body in self.bodies)}
        for body in self.own if self.foreign or tilt else ():
            # A foreign body may lie in a cross hole, which prisms have as a square slot.
            is_seat = body.part.cross_holes and not body.moves(angles)
            finer = _sliced(body._replace(z=0, motion=STILL), tilt).part if is_seat else body.part.refined
            self.slabs[body.part] = slabs_of(finer)
        copies: dict[tuple[Part, float], list[Body]] = {}
        for body in self.bodies:
            copies.setdefault((body.part, round(body.z, 6)), []).append(body)
        for alike in copies.values():
            self._add(alike)

    @property
    def frame(self) -> int:
        """The member against which travel is measured: the first part that is made."""
        return next(index for index, body in enumerate(self.owners) if not body.part.purchase)

    @cached_property
    def encounters(self) -> list[Encounter]:
        """Every pair of members that come near each other in plan, at whatever heights, unless both are foreign."""
        found = []
        for index, one in enumerate(self.groups):
            for other in self.groups[index:]:
                is_one_bearing = one is not other and one.bodies is other.bodies
                gap = max(one.band[0] - other.band[1], other.band[0] - one.band[1])
                if gap < NEIGHBOURLY and not is_one_bearing and not (one.is_foreign and other.is_foreign):
                    found += self._meetings(one, other)
        return found

    def _add(self, bodies: list[Body]) -> None:
        part = bodies[0].part
        motions = [body.motion for body in bodies]
        if not part.races:
            self._group(bodies, motions, self.slabs[part])
            return
        (whole,) = self.slabs[part]
        outer = self._group(bodies, motions, [Slab((part.races.outer / 2, whole.outer), 0, part.height)])
        inner_motions = [body.inner or body.motion for body in bodies]
        inner = self._group(bodies, inner_motions, [Slab((whole.inner, part.races.inner / 2), 0, part.height)])
        self.races.append((outer, inner))

    def _group(self, bodies: list[Body], motions: list[Motion], slabs: list[Slab]) -> Group:
        group = Group(bodies, motions, slabs, self.angles, len(self.owners))
        group.is_foreign, group.is_frozen = bodies[0].name in self.strangers, bodies[0].name in self.frozen
        self.groups.append(group)
        self.owners += bodies
        return group

    def _meetings(self, one: Group, other: Group) -> list[Encounter]:
        if one is other and len(one.bodies) == 1:
            return []
        within_reach = one.reach + other.reach + NEIGHBOURLY
        at_start = np.abs(other.centres[None, :, 0] - one.centres[:, None, 0])
        may_meet = at_start - one.travel[:, None] - other.travel[None] < within_reach
        pairs = np.argwhere(np.triu(may_meet, 1) if one is other else may_meet)
        between = other.centres[pairs[:, 1]] - one.centres[pairs[:, 0]]
        near = np.abs(between).min(axis=1) < within_reach
        pairs, between = pairs[near], between[near]
        if not len(pairs):
            return []
        own_turns = one.turns[pairs[:, 0]]
        offsets = between * np.exp(-1j * own_turns)
        turns = other.turns[pairs[:, 1]] - own_turns
        moves = (np.abs(offsets - offsets[:, :1]) + np.abs(turns - turns[:, :1])).max(axis=1) > TOUCHING
        return [
            Encounter(one, other, pairs[chosen], offsets[chosen, :poses], turns[chosen, :poses], self.slack)
            for chosen, poses in ((moves, None), (~moves, 1))
            if chosen.any()
        ]


def surveys_of(bodies: Sequence[Body], angles: Floats, tolerance: float, has_foreign: bool = True) -> list[Survey]:
    """A survey for each tilt among the bodies. Collisions need no stand-ins for foreign bodies."""
    return [
        Survey([body for body in bodies if has_foreign or body.tilt == tilt], angles, tolerance, tilt)
        for tilt in dict.fromkeys(body.tilt for body in bodies)
    ]


def _sliced(body: Body, tilt: Tilt | None) -> Body:
    from cyclogear.model.poses import sliced

    return sliced(body, tilt)
