"""Whether the steps of assembly can be carried out: each body can reach its place, and nothing drops on the way."""

import cmath
from collections.abc import Iterator, Sequence

import numpy as np

from cyclogear.checks.holds import Holds, joined, locked
from cyclogear.checks.marks import mark_faults
from cyclogear.checks.survey import Encounter, Survey
from cyclogear.model.findings import Check, Step, judge_faults
from cyclogear.model.motion import Body
from cyclogear.model.slabs import TOUCHING, within

# A body that slides in from the side is tried at these shares of its way out. They are closest at its seat.
_WAY_OUT = np.linspace(0, 1, 25)[1:] ** 2


def check_assembly(holds: Holds, steps: Sequence[Step]) -> Check:
    """Every step is possible, in the stated order, and cannot be got wrong unawares."""
    faults = [*_Workbench(holds).faults(steps), *mark_faults(holds.survey, steps)]
    all_clear = f"Every body of the {len(steps)} steps can reach its place, and only in a way that works."
    return judge_faults("assembly", faults, all_clear)


class _Workbench:
    """Plays the steps through. Bodies are known by their indices."""

    def __init__(self, holds: Holds) -> None:
        self.holds, self.bodies = holds, holds.survey.bodies
        self.index = {body.name: index for index, body in enumerate(self.bodies)}
        self.body_of = np.array([self.index[body.name] for body in holds.survey.owners])
        # covered[a, b]: some of b lies straight above some of a.
        self.covered = np.zeros((len(self.bodies), len(self.bodies)), bool)
        self.interlocked = []
        for encounter in holds.survey.encounters:
            ones, others = self.body_of[encounter.ones], self.body_of[encounter.others]
            if _interlocks(encounter):
                meshing = encounter.beside(holds.survey.slack + 1)[:, 0]
                self.covered[ones[meshing], others[meshing]] = self.covered[others[meshing], ones[meshing]] = True
                self.interlocked.append(locked(encounter.ones[meshing], encounter.others[meshing]))
            self.covered[ones, others] |= np.isfinite(encounter.upwards.at_start)
            self.covered[others, ones] |= np.isfinite(encounter.downwards.at_start)

    def faults(self, steps: Sequence[Step]) -> Iterator[str]:
        machine: list[int] = []
        aside: list[int] = []
        for number, step in enumerate(steps, 1):
            if aside and not step.aside:
                yield from (f"In step {number}, {fault}" for fault in self._unit_faults(aside, machine))
                machine += aside
                aside = []
            present = aside if step.aside else machine
            for name in step.bodies:
                new = self.index[name]
                if name in self.holds.survey.strangers:
                    blocker = ""
                elif step.sideways:
                    blocker = _side_blocker(self.holds.survey, self.bodies[new], [self.bodies[old] for old in present])
                else:
                    blocker = self._blocker([new], present)
                if blocker:
                    yield f"In step {number}, {name} cannot pass {blocker}."
                present.append(new)
        if forgotten := sorted(set(range(len(self.bodies))) - set(machine)):
            yield f"No step puts in {self.bodies[forgotten[0]].name}."

    def _blocker(self, moved: list[int], present: list[int]) -> str:
        """What is in the way from above, if the way from below is barred too."""
        above = self.covered[moved][:, present].any(axis=0)
        below = self.covered[:, moved][present].any(axis=1)
        return self.bodies[present[above.argmax()]].name if above.any() and below.any() else ""

    def _unit_faults(self, unit: list[int], machine: list[int]) -> Iterator[str]:
        """Bodies that were joined aside are carried by the first of them, along its axis, the right way up."""
        carrier, strangers = self.bodies[unit[0]].name, self.holds.survey.strangers
        if carrier in strangers:
            return
        if all(any(self.bodies[index].name in strangers for index in side) for side in (unit, machine)):
            yield f"{carrier} carries bodies on another axis past more such bodies, which cannot be checked."
        if blocker := self._blocker(unit, machine):
            yield f"{carrier} and what it carries cannot pass {blocker}."
        in_unit = np.isin(self.body_of, unit)
        limits = joined([self.holds.stops(), self.holds.fixed, self.holds.pressed, *self.interlocked]).among(in_unit)
        drops = limits.reversed().rises(int(np.argmax(self.body_of == unit[0])), len(in_unit))
        if (falling := np.flatnonzero(in_unit & np.isinf(drops))).size:
            yield f"{self.bodies[self.body_of[falling[0]]].name} falls off {carrier}."


def _interlocks(encounter: Encounter) -> bool:
    """Two sets of herringbone teeth cannot slide past each other. A single helix can be screwed past either kind."""
    groups = (encounter.one, encounter.other)
    return all(any(slab.sweep and slab.sweep.returns for slab in group.slabs) for group in groups)


def _side_blocker(survey: Survey, body: Body, present: list[Body]) -> str:
    """What is in the way, if the body can come neither along its own x axis nor towards the machine's axis."""
    centre, turn = body.motion.at(0)
    directions = [cmath.exp(1j * turn), *([centre / abs(centre)] if abs(centre) > TOUCHING else [])]
    blockers: list[str] = []
    for direction in directions:
        blocker = next((other.name for other in present if _bars(survey, other, body, direction)), None)
        if blocker is None:
            return ""
        blockers.append(blocker)
    return blockers[0]


def _bars(survey: Survey, standing: Body, sliding: Body, direction: complex) -> bool:
    rise = sliding.z - standing.z
    if not -sliding.part.height < rise < standing.part.height:
        return False
    (centre, turn), (own_centre, own_turn) = standing.motion.at(0), sliding.motion.at(0)
    for fixed in survey.slabs[standing.part]:
        for moving in survey.slabs[sliding.part]:
            if not fixed.is_level_with(moving, rise):
                continue
            way = fixed.outer + moving.outer - ((own_centre - centre) / direction).real
            offsets = (own_centre - centre + max(way, 0) * direction * _WAY_OUT) * cmath.exp(-1j * turn)
            if within(fixed, moving, offsets, np.full(len(offsets), own_turn - turn), -survey.slack).any():
                return True
    return False
