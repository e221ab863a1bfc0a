"""The best machine for a duty, with its motor in mind."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, TypeVar

from cyclogear.sizing import policy
from cyclogear.sizing.duty import Duty
from cyclogear.sizing.policy import Candidate, Offer
from cyclogear.strength.ratings import Ratings

# A machine that its motor cannot break is worth this many times the mass of one that it can.
WORTH_SURVIVAL = 1.25
# If a machine survives less than this share of a stall, none that is so little heavier survives it all.
_HOPELESS_SHARE = 0.4
# A motor that must be turned down anyway gets the lightest machine that survives this share of the most that any does,
# if that costs no more than the second share of the strongest one.
_NEARLY_AS_STRONG = 0.8
_MUCH_LIGHTER = 0.9
# So the strongest need be known only to within this factor.
_STEP_FOR_STALL = 1.06


class Rated(Protocol):
    """A machine that has all its sizes."""

    @property
    def width(self) -> float:
        """How far it is across, in mm."""

    @property
    def ratings(self) -> Ratings:
        """What it carries."""


Machine = TypeVar("Machine", bound=Rated)
Offers = Callable[[Duty], Iterable[Offer[Machine]]]


def choose(offers: Offers[Machine], duty: Duty) -> Machine | None:
    """The lightest that does the duty, or else the strongest. If all are wider than is wanted, the narrowest count."""
    own = list(offers(duty))
    if found := policy.lightest(own, duty.needed):
        return surviving(offers, duty, found).machine
    found = strongest(own, duty)
    if not found and math.isfinite(duty.widest) and not duty.is_room:
        found = policy.lightest(offers(duty._replace(widest=math.inf)), 0.0)
        if found and found.machine.width > duty.widest:
            return choose(offers, duty._replace(widest=found.machine.width))
    return found.machine if found else None


def strongest(offers: Sequence[Offer[Machine]], duty: Duty) -> Candidate[Machine] | None:
    """For a duty that none of the offers does. A torque that was asked for gets the strongest that there is."""
    if not duty.is_stall:
        return policy.strongest(offers)
    if not (found := policy.strongest(offers, _STEP_FOR_STALL)):
        return None
    return (
        policy.lightest(policy.below(offers, _MUCH_LIGHTER * found.cost), _NEARLY_AS_STRONG * found.strength) or found
    )


def surviving(offers: Offers[Machine], duty: Duty, found: Candidate[Machine]) -> Candidate[Machine]:
    """The lightest machine for a torque, or a somewhat heavier one that also survives its motor's stall.

    If the lightest stays although its motor could break it, its cost counts that.
    """
    stall = duty._replace(is_for_survival=True)
    if not (duty.torque and duty.motor_torque) or duty.is_survived_by(found.machine.ratings):
        return found

    def with_torque(other: Candidate[Machine]) -> list[Offer[Machine]]:
        return [other] if duty.is_done_by(other.machine.ratings) else []

    most, better = WORTH_SURVIVAL * found.cost, None
    if stall.strength(found.machine.ratings) >= _HOPELESS_SHARE * stall.needed:
        better = policy.lightest(policy.changed(policy.below(offers(stall), most), with_torque), stall.needed)
    return better or found._replace(cost=most)
