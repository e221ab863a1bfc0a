"""Whether bodies that move against each other keep a running gap, except on the faces that are meant to bear.

Along the axis, the gap is what is left once the bodies have floated as far towards each other as they can.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from cyclogear.checks.holds import Holds, joined
from cyclogear.checks.survey import Encounter
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import GUESS, Check, judge
from cyclogear.model.joints import FIXED
from cyclogear.model.slabs import TOUCHING

# In mm. Less than this is lost in the roughness of a printed or cut face.
RUNNING_GAP = 0.1
# In mm, on the radius: a journal with less is a push fit.
RUNNING_FIT = 0.02


def check_rubbing(holds: Holds, wants_running_fits: bool = True) -> Check:
    """Nothing rubs. Parts that are made exactly to size get their running fits from their maker."""
    moving = [
        one for one in holds.survey.encounters if one.moves and not (one.is_frozen or holds.is_joint(one, *FIXED))
    ]
    faults = [*_sideways(holds, moving, wants_running_fits), *_lengthways(holds, moving)]
    faults += _crossing(holds) if holds.survey.frozen else []
    faults = list(dict.fromkeys(faults))
    finding = (
        f"Moving bodies keep {RUNNING_GAP:g} mm apart, however they float, except on faces that are meant to bear."
    )
    if faults:
        finding = " ".join(faults[:3]) + (f" {len(faults) - 3} more pairs rub." if len(faults) > 3 else "")
    return judge("rubbing", not faults, len(faults), 0, finding, GUESS)


def _sideways(holds: Holds, moving: list[Encounter], wants_running_fits: bool) -> Iterator[str]:
    for encounter in moving:
        one, other = encounter.one.part.name, encounter.other.part.name
        if holds.is_joint(encounter, "journal"):
            if wants_running_fits and encounter.beside(RUNNING_FIT).any():
                yield f"{one} and {other} have no running fit."
        elif not holds.is_joint(encounter, "mesh") and encounter.beside(RUNNING_GAP - TOUCHING).any():
            yield f"The sides of {one} and {other} rub."


def _lengthways(holds: Holds, moving: list[Encounter]) -> Iterator[str]:
    groups = {group: index for index, group in enumerate(holds.survey.groups)}
    floats = _floats(holds)
    closing = []
    for encounter in moving:
        if holds.is_joint(encounter, "thrust"):
            continue
        for lower, upper, facing in (
            (encounter.one, encounter.other, encounter.upwards),
            (encounter.other, encounter.one, encounter.downwards),
        ):
            gap = float(facing.sometimes.min())
            if np.isfinite(gap) and gap - floats[groups[lower], groups[upper]] < RUNNING_GAP - TOUCHING:
                closing.append((gap, upper.part.name, lower.part.name))
    for gap, above, below in sorted(closing):
        yield (
            f"{above} lies on {below} and rubs."
            if gap < RUNNING_GAP
            else f"A push of {gap:.2g} mm makes {above} rub on {below}."
        )


def _crossing(holds: Holds) -> Iterator[str]:
    """Against a foreign body that moves, the solids are tried in every pose, at both ends of the own body's float."""
    from cyclogear.model.poses import meeting

    survey = holds.survey
    floats = np.nan_to_num(_floats(holds), posinf=0)
    frame = next(index for index, group in enumerate(survey.groups) if survey.frame in group.members)
    group_of = {body: index for index, group in enumerate(survey.groups) for body in group.bodies}
    for one, other in product(survey.own, (body for body in survey.foreign if body.name in survey.frozen)):
        # The faces of a still body that are meant to bear are judged in the other body's survey.
        is_bearing = not one.moves(survey.angles) and holds.joins((one, other), "journal", "thrust")
        if is_bearing or holds.joins((one, other), "mesh", *FIXED):
            continue
        lifts = {0.0, floats[group_of[one], frame], -floats[frame, group_of[one]]}
        if any(meeting(one, other, survey.angles, RUNNING_GAP - TOUCHING, lift) is not None for lift in lifts):
            yield f"{one.part.name} and {other.part.name} rub."


def _floats(holds: Holds) -> Floats:
    """How far each group can rise against each other one before a face that may bear stops it (Floyd's method)."""
    groups = holds.survey.groups
    group_of = np.repeat(np.arange(len(groups)), [len(group.members) for group in groups])
    bearing = holds.stops(lambda encounter: not encounter.moves or holds.is_joint(encounter, "thrust"))
    limits = joined([bearing, holds.fixed, holds.pressed])
    floats = np.full((len(groups), len(groups)), np.inf)
    np.fill_diagonal(floats, 0)
    np.minimum.at(floats, (group_of[limits.lower], group_of[limits.upper]), limits.gap)
    for middle in range(len(groups)):
        np.minimum(floats, floats[:, middle, None] + floats[middle], out=floats)
    return floats
