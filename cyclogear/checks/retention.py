"""Whether every body is held both ways along its axis, with the machine any way up. Push fits do not count."""

import numpy as np

from cyclogear.checks.holds import Holds, joined
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import GUESS, Check, judge

# A body may float by this many mm, or by this share of its height, and still be in its seat and in mesh.
_MOST_TRAVEL = 3.0
_MOST_TRAVEL_SHARE = 0.5


def free_travel(holds: Holds) -> Floats:
    """How far each member can move from end to end against the first part that is made. Foreign ones get zero."""
    owners, frame = holds.survey.owners, holds.survey.frame
    limits = joined([holds.stops(), holds.fixed])
    travel = limits.rises(frame, len(owners)) + limits.reversed().rises(frame, len(owners))
    return np.where([body.name in holds.survey.strangers for body in owners], 0.0, travel)


def check_retention(holds: Holds, height_step: float = 0.0) -> Check:
    """Nothing can fall out. A pocket can be deeper by the step in which heights are made, at each end."""
    owners = holds.survey.owners
    travel = free_travel(holds)
    if loose := list(dict.fromkeys(owners[index].part.name for index in np.flatnonzero(np.isinf(travel)))):
        return judge("retention", False, len(loose), 0, f"Nothing keeps {', '.join(loose)} from falling out.", GUESS)
    allowed = np.array([max(_MOST_TRAVEL, _MOST_TRAVEL_SHARE * body.part.height) for body in owners]) + 2 * height_step
    is_held = bool((travel <= allowed).all())
    worst = int(np.argmax(travel if is_held else travel - allowed))
    finding = (
        f"Every body is held both ways. The greatest free travel is {travel[worst]:.1f} mm, of {owners[worst].name}."
    )
    if not is_held:
        finding = f"{owners[worst].name} can slide {travel[worst]:.1f} mm along its axis."
    return judge("retention", is_held, travel[worst], allowed[worst], finding, GUESS)
