"""Choosing a planetary gearbox's kind and module."""

import contextlib
import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from cyclogear.errors import DesignError, Misfit
from cyclogear.gears.strength import MODULES
from cyclogear.hardware.motor_shaft import asked_shaft
from cyclogear.housings.coaxial.shell import MOST_MOTOR_WIDTHS
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.counts import candidates
from cyclogear.stages.planetary.sizing import single, split, stacked
from cyclogear.stages.planetary.spec import PlanetarySpec

# A gearbox of a given module, and whether it does the job. It raises Misfit if there is none.
AtModule = Callable[[float], tuple[PlanetaryChoice, bool]]

_USUAL_MODULE = 1.0
# A tooth's neck is about this many modules, and should be a printable wall.
_NECK = 0.9
# An exact ratio is worth this many times the volume.
_WORTH_EXACTNESS = 1.3
# A further stage has more parts and more losses, and must make the volume smaller by at least this factor. Without a
# torque the machines differ in strength too, and it must do more.
_WORTH_A_STAGE = 1.1
_WORTH_WITHOUT_TORQUE = 1.3


def choose(spec: PlanetarySpec) -> PlanetaryChoice:
    """The lightest gearbox that does the job. Raises DesignError if none exists."""
    try:
        choice = _smallest(spec)
    except DesignError as refusal:
        raise _with_diameter(spec, refusal) from None
    shaft = choice.casing.input.shaft
    if not spec.motor_face or shaft == asked_shaft(spec, shaft.diameter, spec.hollow_diameter):
        return choice
    # The saved design states the longer shaft or flat, which can allow a better hub. This one gets that too.
    return _smallest(spec.filled(shaft_length=shaft.length, flat_length=shaft.flat_length))


def _with_diameter(spec: PlanetarySpec, refusal: DesignError) -> DesignError:
    """The refusal, with the diameter that works if that is all that is wrong."""
    if spec.diameter:
        with contextlib.suppress(DesignError):
            least = math.ceil(_smallest(replace(spec, diameter=None)).casing.shell.diameter)
            _smallest(replace(spec, diameter=least))
            return DesignError(f"{refusal} Or use --diameter {least}.")
    return refusal


def _smallest(spec: PlanetarySpec) -> PlanetaryChoice:
    """Of the numbers of stages that take a given torque, the one with the least volume."""
    if spec.is_single:
        return _lightest(spec, partial(single.at_module, spec, candidates(spec)))[0]
    if spec.split_ring:
        return _lightest(spec, partial(split.at_module, spec))[0]
    found, refusals = [], []
    for stages in spec.stage_counts:
        try:
            found.append(_lightest(spec, partial(stacked.at_module, spec, stages)))
        except DesignError as refusal:
            refusals.append(refusal)
    if not found:
        raise refusals[0]

    worth = _WORTH_A_STAGE if spec.torque else _WORTH_WITHOUT_TORQUE

    def rank(tried: tuple[PlanetaryChoice, bool]) -> tuple[bool, float]:
        choice, is_strong = tried
        volume = choice.casing.shell.diameter**2 * choice.casing.height * worth ** len(choice.sets)
        return bool(spec.torque) and not is_strong, volume * (1 if choice.ratio == spec.target else _WORTH_EXACTNESS)

    return min(found, key=rank)[0]


def _lightest(spec: PlanetarySpec, at_module: AtModule) -> tuple[PlanetaryChoice, bool]:
    """The smallest module, and with it the fewest teeth, that hold the shaft and the axles and do the job.

    The job is to take the torque all day; or, without one, to survive the motor's stall. It is given up where the
    sun's key could not pass it on, and a stall also where the gearbox would be more than twice as wide as its motor.
    """
    allowances, motor = spec.allowances, spec.motor_face
    least = max(_USUAL_MODULE, allowances.min_wall / _NECK, 2 * allowances.backlash)
    widest = MOST_MOTOR_WIDTHS * motor.width if motor and not spec.torque else math.inf
    first: Misfit | None = None
    weak: PlanetaryChoice | None = None
    for module in [spec.module] if spec.module else [module for module in MODULES if module >= least]:
        try:
            choice, is_strong = at_module(module)
        except Misfit as misfit:
            first = first or misfit
            continue
        if weak and choice.casing.shell.diameter > widest:
            break
        if is_strong:
            return choice, True
        weak = choice
    if weak:
        return weak, False
    reason = first.reason if first else "no module is large enough for the printer"
    raise DesignError(
        f"These options cannot make a {spec.ratio}:1 planetary gearbox: {reason}. "
        "Leave out --module, --diameter, the counts or the bearings, to have them chosen for you."
    )
