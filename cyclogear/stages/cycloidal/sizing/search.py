"""The best of the admissible proportions for one trial."""

from typing import NamedTuple

import numpy as np

from cyclogear.materials import YIELD_MARGIN
from cyclogear.stages.cycloidal.analysis.loads import key_limit
from cyclogear.stages.cycloidal.choice import Discs, Output, Ring
from cyclogear.stages.cycloidal.profile import Size
from cyclogear.stages.cycloidal.sizing import rings
from cyclogear.stages.cycloidal.sizing.candidates import Candidates
from cyclogear.stages.cycloidal.sizing.holes import PIN_FOR_TIES
from cyclogear.stages.cycloidal.sizing.trial import Trial

# At most so many candidates are rated in full.
_MOST_CONFIRMATIONS = 10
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
# Wider discs push less on their shaft. A pin circle grows to this many of a given shaft's diameters for that alone.
_MOST_SHAFT_DIAMETERS = 22
# A stall is given up if no candidate survives this share of it.
_HOPELESS = 0.3


class Proportions(NamedTuple):
    """The gears of a trial, with the torque limit that they are expected to have and their shared one.

    `margin` is what they take over what their job asks. They are key-bound if that is less than 1, and only a
    thicker shaft should raise it.
    """

    ring: Ring
    output: Output
    discs: Discs
    limit: float
    shared_limit: float
    margin: float
    is_key_bound: bool


def search(trial: Trial) -> Proportions:
    """The candidate of most merit among those that do the job, or else the strongest.

    The job is to take the torque all day; or, without one, to survive the motor's stall.
    """
    spec, found = trial.spec, Candidates(trial)
    # Friction must not pass for strength, though it does keep a motor's torque from the output.
    useful = np.maximum(found.efficiency, _NEARLY * found.efficiency.max())
    stall = (spec.stall_torque or 0) * spec.ratio * useful if trial.is_housed else np.zeros_like(useful)
    is_for_stall = not spec.torque and bool(stall.any())
    carried, needed = found.limits, np.full_like(useful, spec.torque or 0.0)
    ceiling = _shaft_ceiling(found, useful)
    if is_for_stall:
        carried, needed, ceiling = found.peaks, stall, YIELD_MARGIN * ceiling
    enough = np.minimum(needed, ceiling)
    if is_for_stall and (carried < _HOPELESS * enough).all():
        # Every candidate needs its motor turned far down, so the best all round is worth more than the strongest.
        enough = np.zeros_like(enough)
    # Strength that neither the load nor the motor can call on is worth nothing.
    merit = _merit(found, np.maximum(stall, spec.torque or 0) if stall.any() else np.inf)
    for _ in range(_MOST_CONFIRMATIONS):
        best = _best(merit, carried, found.shared_limits, enough)
        if not needed.any() or (in_full := found.rated_in_full(best, is_for_stall)) >= carried[best]:
            break
        carried[best] = in_full
    return Proportions(
        *found.one(best),
        limit=float(found.limits[best]),
        shared_limit=float(found.shared_limits[best]),
        margin=float(carried[best] / needed[best]) if needed[best] else np.inf,
        is_key_bound=bool(0 < enough[best] <= carried[best] < needed[best]),
    )


def _shaft_ceiling(found: Candidates, efficiency: Size) -> Size:
    """The torque limit past which only a thicker shaft should help, if the shaft is given."""
    trial, spec = found.trial, found.trial.spec
    if not (spec.motor_face or spec.shaft_diameter):
        return np.inf
    # A larger reducer would get cams with room for set screws, unless those are given too.
    best_key = found.on_flat if spec.cam_bearing or spec.bore else np.maximum(found.on_flat, found.on_clamp)
    ceiling = key_limit(trial.stack, best_key, spec.ratio, efficiency)
    is_outgrown = 2 * found.profile.radius >= _MOST_SHAFT_DIAMETERS * trial.shaft
    return _NEARLY * np.where(is_outgrown, np.minimum(ceiling, found.shaft_limits.max()), ceiling)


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


def _best(merit: Size, carried: Size, shared: Size, needed: Size) -> int:
    """Short of the job, it is one of the strongest; and if any will do the job once bedded in, one of those."""
    is_strong = carried >= needed
    if not is_strong.any():
        beds_in = shared >= needed
        margins = np.where(beds_in | ~beds_in.any(), carried / needed, 0.0)
        is_strong = margins >= _NEARLY * margins.max()
    return int(np.argmax(np.where(is_strong, merit, -np.inf)))
