"""What limits the members' travel along the axis: faces that meet, and joints that grip."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from cyclogear.checks.survey import Encounter, Survey
from cyclogear.model.arrays import Floats
from cyclogear.model.joints import FIXED, Joint, JointKind
from cyclogear.model.motion import Body
from cyclogear.model.parts import Part


class Limits(NamedTuple):
    """Each `lower` member can rise by no more than its `gap` against its `upper` one."""

    lower: np.ndarray
    upper: np.ndarray
    gap: Floats

    def reversed(self) -> "Limits":
        """The same limits on sinking."""
        return Limits(self.upper, self.lower, self.gap)

    def among(self, chosen: np.ndarray) -> "Limits":
        """The limits between members for which a mask holds."""
        kept = chosen[self.lower] & chosen[self.upper]
        return Limits(self.lower[kept], self.upper[kept], self.gap[kept])

    def rises(self, held: int, count: int) -> Floats:
        """How far each of the members can rise while one of them is held, by Bellman and Ford's method."""
        rises = np.full(count, np.inf)
        rises[held] = 0
        while True:
            before = rises.copy()
            np.minimum.at(rises, self.lower, before[self.upper] + self.gap)
            if np.array_equal(rises, before):
                return rises


def joined(limits: Iterable[Limits]) -> Limits:
    """Several sets of limits as one."""
    empty = Limits(np.empty(0, int), np.empty(0, int), np.empty(0))
    return Limits(*(np.concatenate(column) for column in zip(empty, *limits, strict=True)))


def locked(ones: np.ndarray, others: np.ndarray) -> Limits:
    """Pairs of members that cannot move against each other at all."""
    return Limits(np.append(ones, others), np.append(others, ones), np.zeros(2 * len(ones)))


class Holds:
    """A survey with the machine's joints."""

    def __init__(self, survey: Survey, joints: Sequence[Joint]) -> None:
        self.survey = survey
        self.joints = joints
        # A bearing's body has two members. Either will do, since its balls join them.
        self._members = {body: member for member, body in enumerate(survey.owners)}
        self._members |= {body: self._members[stand_in] for body, stand_in in survey.foreign.items()}
        self._meant = {
            (joint.kind, frozenset((one, other)))
            for joint in joints
            for one in set(map(self._level, joint.ones))
            for other in set(map(self._level, joint.others))
        }

    def is_joint(self, encounter: Encounter, *kinds: JointKind) -> bool:
        """Whether these two sets of bodies are meant to touch in one of these ways."""
        return self.joins(encounter.bodies(0), *kinds)

    def joins(self, bodies: tuple[Body, Body], *kinds: JointKind) -> bool:
        """Whether two bodies, or copies of them, are meant to touch in one of these ways."""
        pair = frozenset(map(self._level, bodies))
        return any((kind, pair) in self._meant for kind in kinds)

    def stops(self, counts: Callable[[Encounter], bool] = lambda _: True) -> Limits:
        """The faces that lie over each other in every pose. A foreign body that moves is no stop."""
        found = []
        for encounter in (one for one in self.survey.encounters if counts(one) and not one.is_frozen):
            found.append(Limits(encounter.ones, encounter.others, encounter.upwards.always))
            found.append(Limits(encounter.others, encounter.ones, encounter.downwards.always))
        return joined(found)

    @cached_property
    def fixed(self) -> Limits:
        """Threads and the like, and the balls that join a bearing's races. Foreign bodies of one tilt are rigid."""
        pairs = [pair for pair in combinations(self.survey.foreign, 2) if pair[0].tilt == pair[1].tilt]
        balls = (locked(one.members, two.members) for one, two in self.survey.races)
        return joined([self._grips(*FIXED), *balls, self._locked(pairs)])

    @cached_property
    def pressed(self) -> Limits:
        """Push fits."""
        return self._grips("press")

    def _grips(self, *kinds: JointKind) -> Limits:
        """A joint counts only between bodies that really lie one in the other, and far enough."""
        return self._locked(pair for joint in self.joints if joint.kind in kinds for pair in joint.sound_pairs)

    def _locked(self, pairs: Iterable[tuple[Body, Body]]) -> Limits:
        members = self._members
        found = [(members[one], members[other]) for one, other in pairs if one in members and other in members]
        return locked(*np.array(found, int).reshape(-1, 2).T)

    def _level(self, body: Body) -> tuple[Part, float]:
        """What the copies of a part at one height have in common."""
        body = self.survey.foreign.get(body, body)
        return body.part, round(body.z, 6)
