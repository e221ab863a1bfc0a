"""The reducer of the best proportions, where no torque says how strong it must be.

Its size is given, or else the usual one. It then has little mass to save, so strength and lost motion count instead.
"""

from bisect import bisect_left
from functools import lru_cache

import numpy as np

from cyclogear.errors import Misfit
from cyclogear.sizing.duty import Duty
from cyclogear.stages.cycloidal.profile import Size
from cyclogear.stages.cycloidal.sizing import rings
from cyclogear.stages.cycloidal.sizing.attempts import DIAMETERS, STRIDE, Attempts, is_sized, preferences, strides
from cyclogear.stages.cycloidal.sizing.candidates import Candidates
from cyclogear.stages.cycloidal.sizing.drive import Drive, drive_of
from cyclogear.stages.cycloidal.sizing.holes import PIN_FOR_TIES
from cyclogear.stages.cycloidal.sizing.trial import Trial
from cyclogear.stages.cycloidal.spec import DriveSpec

# In mm: a reducer that has no job is no smaller than this.
_USUAL_LEAST = 60
# Discs are tried at these multiples of their usual thickness, until they survive the motor's stall. Thicker ones lower
# the contact stress and have room for set screws. Thinner ones shorten the levers that bend the pins.
THICKNESS_FACTORS = (1, 1.25, 0.85, 1.5, 0.7, 2, 2.5, 3)
# An output roller is in proportion at this share of the pin circle's radius.
_ROLLER_SHARE = 0.18
# The merit is the logarithm of the torque limit, with these weights added. A ball bearing is worth half the strength.
# Many output pins, and sizes in proportion, break the near ties.
_BALL_BEARING_MERIT = 0.7
_PIN_COUNT_MERIT = 0.05
_ODDNESS_COST = 0.1
# Lost motion, which high lobes cut, counts as much as strength. Thick steel pins are much of the weight, and a wide
# journal saves a quarter of the height.
_LOBE_MERIT = 1.0
_STEEL_COST = 0.4
_WIDE_JOURNAL_MERIT = 0.4
# Pins that stand in the base hold the gearbox together, by bolts if they are thick enough, or else by glue.
_TIES_MERIT = 0.7
# What has this share of the best strength or efficiency counts as being as good.
_NEARLY = 0.95
# An estimate can miss the worst position, so a candidate counts as having this share of it.
_SURELY = 0.97
# A torque limit is of use up to this many times the motor's stall.
_OF_USE = 1.1
# A stall is given up if no candidate survives this share of it.
_HOPELESS = 0.3


def best_proportioned(spec: DriveSpec, duty: Duty) -> Drive:
    """For the first preferences that have a design. Raises Misfit if none has."""
    attempts, diameters = first_possible(spec, duty)
    if not is_sized(spec):
        first = bisect_left(
            diameters, True, hi=len(diameters) - 1, key=lambda size: bool(_tried(attempts, size, 1, duty))
        )
        return of_most_merit(attempts.trial(diameters[first], attempts.usual_thickness(diameters[first])), duty)
    weak = []
    for factor in THICKNESS_FACTORS:
        if drive := _tried(attempts, spec.diameter, factor, duty):
            if not duty.needed or duty.strength(drive.ratings) >= duty.needed:
                return drive
            weak.append(drive)
    most = max(duty.strength(drive.ratings) for drive in weak)
    return min(
        (drive for drive in weak if duty.strength(drive.ratings) >= _NEARLY * most), key=lambda drive: drive.cost
    )


def first_possible(spec: DriveSpec, duty: Duty) -> tuple[Attempts, list[int]]:
    """The first preferences that have a design, and some diameters of which the last has one.

    Raises Misfit, with the reason of the widest trial, if there are none.
    """
    usual = [diameter for diameter in DIAMETERS if diameter >= _USUAL_LEAST]
    if is_sized(spec):
        tries = [(spec.diameter, factor) for factor in (THICKNESS_FACTORS if duty.needed else [1])]
    else:
        tries = [(diameter, 1) for diameter in strides(usual, STRIDE)]
    for attempts in preferences(spec):
        for diameter, factor in tries:
            try:
                of_most_merit(attempts.trial(diameter, factor * attempts.usual_thickness(diameter)), duty)
            except Misfit as misfit:
                last = misfit
            else:
                return attempts, [own for own in usual if (diameter or 0) / STRIDE**1.5 < own <= (diameter or 0)]
    raise last


@lru_cache(maxsize=64)
def of_most_merit(trial: Trial, duty: Duty) -> Drive:
    """Among the candidates that survive a stall, or else among the strongest. Raises Misfit if there is none."""
    found = Candidates(trial, duty.is_stall)
    # Friction must not pass for strength, though it does keep a motor's torque from the output.
    stall = duty.motor_torque * trial.spec.ratio * np.maximum(found.efficiency, _NEARLY * found.efficiency.max())
    # Strength far beyond what the motor can call on is worth nothing.
    merit = _merit(found, _OF_USE * stall if duty.is_stall else np.inf)
    is_usable = ~found.need_longer_shaft | found.need_longer_shaft.all()
    merit = np.where(is_usable, merit, -np.inf)
    if duty.is_stall:
        margins = _SURELY * found.carried / stall * is_usable
        is_key_bound = (found.carried >= _NEARLY * found.of_best_key).any()
        # If every candidate needs its motor turned far down, the best all round is worth more than the strongest.
        if margins.max() >= _HOPELESS or is_key_bound:
            merit = np.where(margins >= (1 if margins.max() >= 1 else _NEARLY * margins.max()), merit, -np.inf)
    return drive_of(found, int(np.argmax(merit)), duty)


def _tried(attempts: Attempts, diameter: float | None, factor: float, duty: Duty) -> Drive | None:
    try:
        return of_most_merit(attempts.trial(diameter, factor * attempts.usual_thickness(diameter)), duty)
    except Misfit:
        return None


def _merit(found: Candidates, of_use: Size) -> Size:
    trial, profile, output, bore, cams = found.trial, found.profile, found.output, found.bore, found.cams
    limits = np.minimum(found.limits, of_use)
    shares = (output.pins.roller / (_ROLLER_SHARE * profile.radius), bore / rings.ideal_bore(trial, profile))
    merit = np.log(limits) + _PIN_COUNT_MERIT * np.log(output.count) + _BALL_BEARING_MERIT * (cams.bearing >= 0)
    merit += _LOBE_MERIT * np.log(profile.eccentricity) - _ODDNESS_COST * sum(np.abs(np.log(share)) for share in shares)
    merit += _WIDE_JOURNAL_MERIT * (output.radius <= trial.within_journal(profile, output.pins))
    if trial.arrangement.pins_stand_in_base:
        merit += _TIES_MERIT * (output.pins.pin >= PIN_FOR_TIES)
    for style, size in ((trial.ring.style, profile.roller), (trial.output.style, output.pins.roller)):
        merit -= 0 if style == "printed" else _STEEL_COST * np.log(size)
    return merit
