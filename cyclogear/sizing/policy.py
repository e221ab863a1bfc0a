"""The search. It knows nothing of gears: only what each candidate costs, and how strong it is.

A stage offers its candidates as a tree of families, which are opened only when their turn comes. Which candidates exist
must not depend on the strength that is needed. That strength may only be used to leave out those that cannot reach it,
and to take the first of a list of parts that can. More need then never gives a weaker machine.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import Generic, NamedTuple, TypeAlias, TypeVar

Machine = TypeVar("Machine", covariant=True)
Other = TypeVar("Other")

# A candidate counts as stronger than another if it has this many times its strength.
_STRONGER = 1.0001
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


def strongest(offers: Iterable[Offer[Machine]]) -> Candidate[Machine] | None:
    """The strongest candidate, if there is any. Of several that are as strong, it is the one of least cost."""
    offers = list(offers)
    best = _stronger(offers, None)
    return best and (lightest(offers, _ROUNDED * best.strength) or best)


def below(offers: Iterable[Offer[Machine]], cost: float) -> list[Offer[Machine]]:
    """Those of the offers that cost less than this."""

    def one(family: Family[Machine]) -> Family[Machine]:
        return Family(family.cost, lambda needed: below(family.open(needed), cost))

    return [one(offer) if isinstance(offer, Family) else offer for offer in offers if offer.cost < cost]


def changed(
    offers: Iterable[Offer[Machine]],
    change: Callable[[Candidate[Machine], float], Iterable[Offer[Other]]],
    least_cost: Callable[[float], float] = lambda cost: cost,
    gain: float = 1.0,
) -> list[Offer[Other]]:
    """The same offers, with each candidate replaced by what `change` makes of it for the strength that is needed.

    `least_cost` gives a bound on the new cost from the old. The old candidates must have `gain` times the needed
    strength.
    """

    def one(offer: Offer[Machine]) -> Family[Other]:
        def members(needed: float) -> Iterable[Offer[Other]]:
            if isinstance(offer, Family):
                return changed(offer.open(gain * needed), change, least_cost, gain)
            return change(offer, needed) if offer.strength >= gain * needed else []

        return Family(least_cost(offer.cost), members)

    return [one(offer) for offer in offers]


def _stronger(offers: Iterable[Offer[Machine]], best: Candidate[Machine] | None) -> Candidate[Machine] | None:
    """The strongest of the offers and the best so far. The costly go first, since they rule out most of the others."""
    for offer in sorted(offers, key=lambda offer: (isinstance(offer, Family), -offer.cost)):
        if isinstance(offer, Candidate):
            best = offer if best is None or offer.strength >= _STRONGER * best.strength else best
            continue
        while True:
            members = list(offer.open(_STRONGER * best.strength if best else 0.0))
            before, best = best, _stronger(members, best)
            # A family that has given the best one itself may fit stronger parts when more is asked of it.
            if best is before or not any(member is best for member in members):
                break
    return best
