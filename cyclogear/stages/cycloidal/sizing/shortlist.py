"""The candidates of one trial, from the lightest up. Only a few of them are put into a casing and rated in full."""

from contextlib import suppress
from functools import cached_property, partial

import numpy as np

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings
from cyclogear.hardware.mass import BEARING_FILL, cylinder, steel
from cyclogear.sizing.duty import Concession, Duty
from cyclogear.sizing.policy import Candidate, Family, Offer
from cyclogear.stages.cycloidal.profile import Size
from cyclogear.stages.cycloidal.sizing.candidates import Candidates
from cyclogear.stages.cycloidal.sizing.drive import Drive, drive_of, preference_for
from cyclogear.stages.cycloidal.sizing.holes import PIN_FOR_TIES
from cyclogear.stages.cycloidal.sizing.rings import throw_for_play
from cyclogear.stages.cycloidal.sizing.trial import Trial

# A candidate that is stronger by this factor is worked out too, if it could win by weighing this share of the last.
_STRENGTH_STEP = 1.03
_MAY_BE_LIGHTER = 0.985
# Rounding may leave an estimate with this share of the strength.
_ROUNDED = 1 - 1e-9
# So many candidates in a row may prove weaker than their estimates, or have no casing, before the rest are given up.
_MOST_MISSES = 8
# A reducer with a wide journal weighs about this share of one without.
_WIDE_JOURNAL_SHARE = 0.88
# A whole reducer weighs about this many times a solid cylinder around its discs, without its pins and cam bearings.
_WHOLE_TO_GEARS = 3.5
# An output pin is about this many of its diameters longer than the stack of discs, with the plates that it deepens.
_IN_SOCKETS = 2.5
# More output pins run more smoothly, which decides a tie by this power of their number. Where the load is not known,
# their strength counts too, by the second power of their share of the usual number.
_PIN_COUNT_POWER = 0.01
_PIN_COUNT_POWER_FOR_STALL = 0.25
_USUAL_PINS = 8
# No reducer that is worth having is less efficient.
_LEAST_EFFICIENCY = 0.5


class Shortlist:
    """Those that may have the `least` strength for a duty. Without any, it raises Misfit."""

    def __init__(self, trial: Trial, duty: Duty, least: float) -> None:
        self.trial, self.duty, ratio = trial, duty, trial.spec.ratio
        self.found = found = Candidates(
            trial, duty.is_stall, least * (ratio * _LEAST_EFFICIENCY if duty.is_stall else 1)
        )
        self._gains = ratio * found.efficiency if duty.is_stall else 1.0
        self._strengths = found.carried / self._gains
        self._drives: dict[int, Drive | None] = {}

    @property
    def strongest(self) -> float:
        """The most that a candidate may carry."""
        return float(self._strengths.max())

    @property
    def of_meshes(self) -> float:
        """The same, if the shaft and the cams took anything."""
        return float(np.max(self.found.of_meshes / self._gains))

    @property
    def of_best_key(self) -> float:
        """The same, if only the best key on this shaft counted."""
        return float(np.max(self.found.of_best_key / self._gains))

    def is_held_back(self, drive: Drive | None = None) -> bool:
        """Whether an output that the user has fixed is weaker than a drive's gears, or than the strongest one's."""
        spec = self.trial.spec
        if not (bearings.named(spec.output_bearing) or spec.output_shaft_diameter):
            return False
        drive = drive or self._drive(int(self._strengths.argmax()))
        return bool(drive and drive.ratings.limited_by in ("output screws", "output shaft key"))

    def offers(self, needed: float, factor: float = 1.0, start: int = 0, misses: int = 0) -> list[Offer[Drive]]:
        """The lightest from `start` on that may be strong enough, with its cost times the factor."""
        places = start + np.flatnonzero(self._strengths[self._order[start:]] >= _ROUNDED * needed)
        for missed, place in enumerate(places[: _MOST_MISSES - misses].tolist(), misses + 1):
            if drive := self._drive(int(self._order[place])):
                return [
                    Family(
                        _MAY_BE_LIGHTER * factor * self._cost(drive), partial(self._rated, drive, factor, place, missed)
                    )
                ]
        return []

    def _rated(self, drive: Drive, factor: float, place: int, missed: int, needed: float) -> list[Offer[Drive]]:
        """If it proves too weak, the next one follows. If not, a stronger one does, which may yet prove lighter."""
        strength, estimate = self.duty.strength(drive.ratings), self._strengths[self._order[place]]
        if strength < needed and self.is_held_back(drive):
            return []
        if strength < needed:
            self._correct(int(self._order[place]), drive)
            return self.offers(needed, factor, place + 1, missed)
        return [
            Candidate(factor * self._cost(drive), strength, drive),
            *self.offers(_STRENGTH_STEP * estimate, factor, place + 1),
        ]

    def _cost(self, drive: Drive) -> float:
        return drive.cost * self._for_pins(drive.choice.output.count)

    def _for_pins(self, count: Size) -> Size:
        is_unknown = self.duty.is_stall and not self.duty.torque
        return (count / _USUAL_PINS) ** -(_PIN_COUNT_POWER_FOR_STALL if is_unknown else _PIN_COUNT_POWER)

    def _correct(self, index: int, drive: Drive) -> None:
        """A ring's estimate can miss its worst position. What one drive shows holds for all that share its ring."""
        ring = drive.rating.ring
        carried = min((ring.at_peak if self.duty.is_stall else ring).limits().values())
        capped = np.minimum(self._strengths, carried / self._gains)
        self._strengths = np.where(self.found.with_ring_of(index), capped, self._strengths)

    @cached_property
    def _order(self) -> np.ndarray:
        """From the lightest up."""
        return np.lexsort((-self._strengths, self._for_pins(self.found.output.count) * _relative_cost(self.found)))

    def _drive(self, index: int) -> Drive | None:
        if index not in self._drives:
            self._drives[index] = None
            with suppress(Misfit):
                drive = drive_of(self.found, index, self.duty)
                self._drives[index] = drive if self.duty.admits(drive.width) else None
        return self._drives[index]


def _relative_cost(found: Candidates) -> Size:
    """About what each would cost in its casing. It only puts the candidates of one trial in order."""
    trial, profile, output, cams = found.trial, found.profile, found.output, found.cams
    spec, span = trial.spec, trial.stack.span
    across = trial.shell.diameter if trial.shell else 2 * profile.radius
    mass = _WHOLE_TO_GEARS * cylinder(across, span) * spec.made_of.density
    mass += spec.discs * BEARING_FILL * steel(cylinder(found.bore, cams.races, cams.diameter))
    if trial.output.style != "printed":
        mass += output.count * steel(cylinder(output.pins.roller, span + _IN_SOCKETS * output.pins.pin))
    if trial.ring.style != "printed":
        mass += spec.pins * steel(cylinder(2 * profile.roller, span + _IN_SOCKETS * 2 * profile.roller))
    cost = mass * np.where(output.radius <= trial.within_journal(profile, output.pins), _WIDE_JOURNAL_SHARE, 1.0)
    cost *= np.where(cams.bearing >= 0, 1.0, Concession.PLAIN_CAMS.factor)
    cost *= np.where(found.need_longer_shaft, Concession.LONGER_SHAFT.factor, 1.0)
    cost *= np.where(profile.eccentricity < throw_for_play(trial), Concession.MORE_PLAY.factor, 1.0)
    if trial.arrangement.pins_stand_in_base:
        cost *= np.where(output.pins.pin >= PIN_FOR_TIES, 1.0, Concession.GLUED_PINS.factor)
    return cost * preference_for(profile.shortening, found.efficiency)
