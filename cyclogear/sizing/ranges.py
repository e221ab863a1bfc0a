"""Offering one design of machine in many sizes, of which a search has to work out only a few."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Generic

from cyclogear.sizing.policy import Family, Machine, Offer


class SizeRange(ABC, Generic[Machine]):
    """One design in rising sizes, such as diameters or modules. A larger size is heavier and stronger, on the whole."""

    @abstractmethod
    def least_cost(self, size: float) -> float:
        """No candidate of this size costs less."""

    @abstractmethod
    def may_reach(self, size: float, needed: float) -> bool:
        """False only if neither this size nor those a little smaller can have the needed strength."""

    @abstractmethod
    def offers(self, size: float, needed: float) -> Iterable[Offer[Machine]]:
        """Those of exactly this size."""

    def family(self, sizes: Sequence[float]) -> Family[Machine]:
        """All of these sizes. The largest is tried first, and the others are halved until each has been."""

        def members(needed: float) -> Iterator[Offer[Machine]]:
            *smaller, largest = sizes
            if self.may_reach(largest, needed):
                half = math.ceil(len(smaller) / 2)
                yield from (self.family(own) for own in (smaller[:half], smaller[half:]) if own)
                yield Family(self.least_cost(largest), partial(self.offers, largest))

        return Family(min(self.least_cost(sizes[0]), self.least_cost(sizes[-1])), members)


def growing(
    groups: Sequence[Sequence[float]],
    least_cost: Callable[[float], float],
    offers: Callable[[Sequence[float]], Iterable[Offer[Machine]]],
    is_outgrown: Callable[[float], bool],
) -> list[Offer[Machine]]:
    """The offers for one group of sizes after another, up to a size past which a larger machine is no stronger."""

    def group(index: int) -> list[Offer[Machine]]:
        def members(_: float) -> list[Offer[Machine]]:
            if index and is_outgrown(groups[index - 1][-1]):
                return []
            return [*offers(groups[index]), *group(index + 1)]

        return [Family(least_cost(groups[index][0]), members)] if index < len(groups) else []

    return group(0)
