"""Finding the option that is to blame for a failed check which cannot tell.

The checks of a whole machine see only shapes. So the design is built again without each given option in turn.
"""

from collections.abc import Callable
from dataclasses import replace

import shapely

from cyclogear.errors import DesignError
from cyclogear.inputs.options import REQUIRED, flag, options_of
from cyclogear.inputs.spec import ALLOWANCES, Spec
from cyclogear.model.design import Design
from cyclogear.model.findings import GUESS, Remedy

# Each trial takes as long as the design did, so one with more than so many points gets fewer.
_MOST_TRIALS = 6
_TRIALS_IF_LARGE = 3
_LARGE = 30_000
_MOST_NAMED = 4
# These change no part's size.
_BLAMELESS = ("sampling", "resolution", "speed", "study", "study_error", "study_seed")


def advised(spec: Spec, design: Design, build: Callable[[Spec], Design]) -> Design:
    """The design, with each guess at the remedy of a failed check replaced by one that has been tried."""
    vague = [check for check in design.failures if check.remedy and check.remedy.is_guess]
    if not vague:
        return design
    of_tool = next((check.remedy for check in design.failures if check.code == "cutter"), None)
    points = sum(shapely.get_num_coordinates(layer.shape) for part in design.counts for layer in part.layers)
    trials = _TRIALS_IF_LARGE if points > _LARGE else _MOST_TRIALS
    remedy = replace(of_tool, text="Use a finer tool first.") if of_tool else _tried_remedy(spec, build, trials)
    return replace(
        design, checks=[replace(check, remedy=remedy) if check in vague else check for check in design.checks]
    )


def _tried_remedy(spec: Spec, build: Callable[[Spec], Design], trials: int) -> Remedy:
    suspects = _suspects(spec)
    described = options_of(type(spec))
    groups = [[name] for name in suspects[: trials - 1]]
    # Without all of its options a request may be refused, as a train's is without its tolerance.
    for group in (suspects, [name for name in suspects if _is_size(spec, name)]):
        if group and group not in groups:
            groups.append(group)
    for group in groups:
        changes = {name: described[name].default for name in group}
        try:
            trial = build(replace(spec, **changes))  # type: ignore[arg-type]
        except DesignError:
            continue
        if trial.failures:
            continue
        if len(group) > _MOST_NAMED:
            which = "options" if group == suspects else "sizes"
            advice = f"Leave out all the {which}, and then add them back one at a time: without them no check fails."
            return Remedy(advice, changes)
        return Remedy(f"Leave out {' and '.join(map(flag, group))}: then no check fails.", changes)
    return GUESS


def _suspects(spec: Spec) -> list[str]:
    """The options that were given: unusual allowances, then sizes, then the rest.

    A saved design states the printer's own allowances too.
    """
    stated = [name for name in ALLOWANCES if getattr(spec, name, None) is not None]
    usual = replace(spec, **dict.fromkeys(stated)).allowances  # type: ignore[arg-type]
    given = [
        name
        for name, option in options_of(type(spec)).items()
        if option.default is not REQUIRED and getattr(spec, name) != option.default and name not in _BLAMELESS
    ]
    unusual = [name for name in stated if getattr(spec, name) != getattr(usual, name)]
    others = [name for name in given if name not in stated]
    return unusual + sorted(others, key=lambda name: not _is_size(spec, name))


def _is_size(spec: Spec, name: str) -> bool:
    return options_of(type(spec))[name].metavar.startswith("MM")
