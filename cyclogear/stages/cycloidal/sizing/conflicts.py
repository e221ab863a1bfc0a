"""When the user's values cannot all hold: which of them conflict, and the nearest values that work."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from cyclogear.errors import DesignError, Misfit
from cyclogear.inputs.options import flag, options_of, written
from cyclogear.stages.cycloidal.sizing.chooser import exists
from cyclogear.stages.cycloidal.spec import DriveSpec

_FACTORS = (1.04, 1.1, 1.2, 1.35, 1.6, 2, 2.7, 4, 7, 15, 50, 300)
_MOST_REMEDIES = 3
# One size that must change by more than this to take a torque makes a misshapen reducer.
_MOST_FOR_STRENGTH = 7


def conflict(spec: DriveSpec, misfit: Misfit) -> DesignError:
    """The error for a spec that has no design."""
    involved = [name for name in dict.fromkeys(misfit.options) if getattr(spec, name) is not None]
    named = _listed([f"{flag(name)} {written(getattr(spec, name))}" for name in involved], "and")
    subject = f"{named} cannot make" if involved else "These options cannot make"
    return DesignError(f"{subject} a {spec.ratio}:1 drive: {misfit.reason}. {remedies(spec, involved)}")


def remedies(spec: DriveSpec, names: list[str], is_strong: bool = False) -> str:
    """Changes that would make the spec work, strength included: a value, or else leaving options out.

    What `is_strong` takes the torque without a warning.
    """

    def works(changes: dict[str, object]) -> bool:
        try:
            return exists(replace(spec, **changes), is_strong)  # type: ignore[arg-type]
        except DesignError:
            return False

    factors = [factor for factor in _FACTORS if factor <= _MOST_FOR_STRENGTH or not is_strong]
    found: list[str] = []
    for name in names:
        if len(found) < _MOST_REMEDIES and (value := _nearest(spec, name, works, factors)) is not None:
            found.append(f"{flag(name)} {written(value)}")
    if found:
        return f"The nearest that works is {_listed(found, 'or')}."
    fixed = [name for name, option in options_of(DriveSpec).items() if option.default is None and getattr(spec, name)]
    fixed.sort(key=lambda name: name not in names)
    needless = next(([name] for name in fixed if works({name: None})), None) or _fewest_to_leave_out(fixed, works)
    if needless:
        return f"Leave out {_listed([flag(name) for name in needless], 'and')}, to have that chosen for you."
    return "Give the ratio alone, which always works, and fix one size at a time."


def _fewest_to_leave_out(fixed: list[str], works: Callable[[dict[str, object]], bool]) -> list[str]:
    """Leave out all, and take back each that does no harm, from the last on. None if that does not help."""
    if not works(dict.fromkeys(fixed)):
        return []
    needless = fixed
    for name in reversed(fixed):
        others = [other for other in needless if other != name]
        if works(dict.fromkeys(others)):
            needless = others
    return needless


def _nearest(
    spec: DriveSpec, name: str, works_with: Callable[[dict[str, object]], bool], factors: list[float]
) -> float | None:
    given = getattr(spec, name)
    if isinstance(given, str):
        return None

    def rounded(value: float) -> float:
        return round(value) if isinstance(given, int) else float(f"{value:.3g}")

    def works(value: float) -> bool:
        return works_with({name: value})

    if (implied := _implied(spec, name)) is not None:
        return implied if works(implied) else None
    for bad, trial in _outwards(given, factors, rounded):
        if works(trial):
            while (middle := rounded(math.sqrt(bad * trial))) not in (bad, trial):
                bad, trial = (bad, middle) if works(middle) else (middle, trial)
            return trial
    return None


def _implied(spec: DriveSpec, name: str) -> float | None:
    """Where all three of eccentricity, shortening and pin circle are given, any two decide the third."""
    if not (spec.eccentricity and spec.shortening and spec.pin_circle_diameter):
        return None
    excess = 2 * spec.eccentricity * spec.pins / (spec.shortening * spec.pin_circle_diameter)
    factor = {"eccentricity": 1 / excess, "shortening": excess, "pin_circle_diameter": excess}.get(name)
    return float(f"{getattr(spec, name) * factor:.5g}") if factor else None


def _outwards(given: float, factors: list[float], rounded: Callable[[float], float]) -> Iterator[tuple[float, float]]:
    """Values ever farther to either side, each with the one before it on its side."""
    before = {1: given, -1: given}
    for factor in factors:
        for side in (-1, 1):
            if (trial := rounded(given * factor**side)) != before[side] and trial > 0:
                yield before[side], trial
                before[side] = trial


def _listed(items: list[str], word: str) -> str:
    return f" {word} ".join([", ".join(items[:-1]), items[-1]]) if len(items) > 1 else "".join(items)
