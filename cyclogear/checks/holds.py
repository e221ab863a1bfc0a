"""What limits the members' travel along the axis: faces that meet, and joints that grip."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cyclogear.checks.survey import NEIGHBOURLY, Encounter, Survey
from cyclogear.model.arrays import Floats
from cyclogear.model.joints import Joint, JointKind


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
        self._declared = {(joint.kind, frozenset((joint.one, joint.other))) for joint in joints}

    def is_joint(self, encounter: Encounter, *kinds: JointKind) -> bool:
        """Whether the two parts are meant to touch in one of these ways."""
        return any((kind, encounter.names) in self._declared for kind in kinds)

    def stops(self, counts: Callable[[Encounter], bool] = lambda _: True) -> Limits:
        """The faces that lie over each other in every pose."""
        found = []
        for encounter in filter(counts, self.survey.encounters):
            found.append(Limits(encounter.ones, encounter.others, encounter.upwards.always))
            found.append(Limits(encounter.others, encounter.ones, encounter.downwards.always))
        return joined(found)

    @cached_property
    def fixed(self) -> Limits:
        """Threads and the like, and the balls that join a bearing's races."""
        return joined([self._grips("fixed"), *(locked(one.members, two.members) for one, two in self.survey.races)])

    @cached_property
    def pressed(self) -> Limits:
        """Push fits."""
        return self._grips("press")

    def _grips(self, kind: JointKind) -> Limits:
        """A declared joint counts only between bodies that really lie one in the other."""
        found = []
        for encounter in self.survey.encounters:
            if self.is_joint(encounter, kind) and (kind == "fixed" or not encounter.moves):
                engaged = encounter.beside(NEIGHBOURLY).all(axis=1)
                found.append(locked(encounter.ones[engaged], encounter.others[engaged]))
        return joined(found)
