"""The search. It knows nothing of gears: only what each candidate costs, and how strong it is.

A stage offers its candidates as a tree of families, which are opened only when their turn comes. Which candidates exist
must not depend on the strength that is needed. That strength may only be used to leave out those that cannot reach it,
and to take the first of a list of parts that can. More need then never gives a weaker machine.
"""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import Generic, NamedTuple, TypeAlias, TypeVar

Machine = TypeVar("Machine", covariant=True)
Other = TypeVar("Other")

# A candidate counts as stronger than another if it has this many times its strength.
_STRONGER = 1.002
# A family is first asked for these many times the best strength.
_STEPS_UP = (1.5, 1.1, 1.02)
# `only_lightest` raises its bound by this factor, so many times, before it looks at every offer.
_COST_STEP = 1.4
_COST_STEPS = 10
# What a step gains at least, even from a strength of 0.
_TINY = 1e-12
# Rounding may leave a machine that was sized for a strength with this share of that.
_ROUNDED = 1 - 1e-9


class Candidate(NamedTuple, Generic[Machine]):
    """A machine that exists. Its `cost` is its mass in g, weighted for whatever else counts."""

    cost: float
    strength: float
    machine: Machine


class Family(NamedTuple, Generic[Machine]):
    """Candidates that are not worked out yet, of which none costs less than `cost`.

    `open` takes the strength that is needed, and gives the candidates and the smaller families that may reach it.
    """

    cost: float
    open: Callable[[float], "Iterable[Offer[Machine]]"]


Offer: TypeAlias = Candidate[Machine] | Family[Machine]


def best_of_each(groups: Sequence[Iterable[Offer[Machine]]], needed: float) -> Iterator[Candidate[Machine]]:
    """Each group's candidate of least cost that is strong enough, from the best group on.

    A family is opened only when no other offer could cost less. Of equals, the first offered comes first.
    """
    order, done = count(), set()
    waiting = [(offer.cost, next(order), group, offer) for group, offers in enumerate(groups) for offer in offers]
    heapq.heapify(waiting)
    while waiting:
        _, _, group, offer = heapq.heappop(waiting)
        if group in done:
            continue
        if isinstance(offer, Family):
            for member in offer.open(needed):
                heapq.heappush(waiting, (member.cost, next(order), group, member))
        elif offer.strength >= needed:
            done.add(group)
            yield offer


def lightest(offers: Iterable[Offer[Machine]], needed: float) -> Candidate[Machine] | None:
    """The candidate of least cost that is strong enough, if there is one."""
    return next(best_of_each([offers], needed), None)


def strongest(offers: Iterable[Offer[Machine]], step: float = _STRONGER) -> Candidate[Machine] | None:
    """The strongest candidate, to within a factor, if there is any. Of several as strong, the one of least cost."""
    offers = list(offers)
    best = _stronger(offers, None, step)
    # A family may have held back a larger part while less was asked of it.
    while best and (stronger := lightest(offers, max(step, _STEPS_UP[-1]) * best.strength + _TINY)):
        best = _stronger(offers, stronger, step)
    return best and (lightest(offers, _ROUNDED * best.strength) or best)


def below(offers: Iterable[Offer[Machine]], cost: float) -> list[Offer[Machine]]:
    """Those of the offers that cost less than this."""

    def one(family: Family[Machine]) -> Family[Machine]:
        return Family(family.cost, lambda needed: below(family.open(needed), cost))

    return [one(offer) if isinstance(offer, Family) else offer for offer in offers if offer.cost < cost]


def only_lightest(
    offers: Sequence[Offer[Machine]],
    change: Callable[[Candidate[Machine], float], Iterable[Offer[Other]]],
    least_cost: Callable[[float], float],
    gain: float,
) -> Family[Other]:
    """What `change` makes of the lightest offer that has `gain` times the needed strength, and of no other.

    `least_cost` gives a bound on the new cost from the old. Costlier offers are looked at only when their turn comes.
    """

    def from_cost(cost: float, steps: int) -> Family[Other]:
        def members(needed: float) -> Iterable[Offer[Other]]:
            found = lightest(below(offers, _COST_STEP * cost if steps else math.inf), gain * needed)
            if found:
                return change(found, needed)
            return [from_cost(_COST_STEP * cost, steps - 1)] if steps else []

        return Family(least_cost(cost), members)

    return from_cost(min((offer.cost for offer in offers), default=0.0), _COST_STEPS)


def changed(
    offers: Iterable[Offer[Machine]], change: Callable[[Candidate[Machine]], Iterable[Offer[Other]]]
) -> list[Offer[Other]]:
    """The same offers, with each candidate replaced by what `change` makes of it, which costs no less."""

    def one(family: Family[Machine]) -> Family[Other]:
        return Family(family.cost, lambda needed: changed(family.open(needed), change))

    return [new for offer in offers for new in ([one(offer)] if isinstance(offer, Family) else change(offer))]


def _stronger(
    offers: Iterable[Offer[Machine]], best: Candidate[Machine] | None, step: float
) -> Candidate[Machine] | None:
    """The strongest of the offers and the best so far. The costly go first, since they rule out most of the others."""
    for offer in sorted(offers, key=lambda offer: (isinstance(offer, Family), -offer.cost)):
        if isinstance(offer, Candidate):
            best = offer if best is None or offer.strength >= step * best.strength else best
            continue
        members = list(offer.open(step * best.strength if best else 0.0))
        before, best = best, _stronger(members, best, step)
        if best and best is not before and any(member is best for member in members):
            best = _asked_for_more(offer, best, step)
    return best


def _asked_for_more(family: Family[Machine], best: Candidate[Machine], least: float) -> Candidate[Machine]:
    """A family that has given the best candidate itself may fit stronger parts. It is asked in ever smaller steps."""
    for step in [*(step for step in _STEPS_UP if step > least), least]:
        while stronger := lightest([family], step * best.strength + _TINY):
            best = stronger
    return best
