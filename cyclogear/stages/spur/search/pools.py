"""Where gears come from: a range of counts, or a box of gears. A train's ratio depends only on two products."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np

from cyclogear import limits

Gears = tuple[int, ...]
Result = TypeVar("Result")
# Fewer values than this are done before a thread has started.
_WORTH_TWO_CORES = 1_000_000


class Range(NamedTuple):
    """Any number of gears of each count from low to high."""

    low: int
    high: int

    def products(self, size: int) -> np.ndarray:
        """Every distinct product of this many gears, in order."""
        return _products(self.low, self.high, size)

    def factorings(self, product: int, size: int) -> list[Gears]:
        """Every such set with this product, each in order, from the fewest teeth up."""
        return _factorings(self.low, self.high, product, size)

    def holds(self, wheels: Gears, pinions: Gears) -> bool:
        """Whether both sets can be had at once."""
        return True


class Box(NamedTuple):
    """These gears, in order, each once."""

    gears: Gears

    def products(self, size: int) -> np.ndarray:
        """Every distinct product of this many gears, in order."""
        return np.array(sorted(_sets(self.gears, size)), dtype=np.int64)

    def factorings(self, product: int, size: int) -> list[Gears]:
        """Every such set with this product, each in order, from the fewest teeth up."""
        return _sets(self.gears, size)[product]

    def holds(self, wheels: Gears, pinions: Gears) -> bool:
        """Whether both sets can be had at once."""
        return not Counter(wheels + pinions) - Counter(self.gears)


Pool = Range | Box


@lru_cache(maxsize=8)
def _sets(gears: Gears, size: int) -> dict[int, list[Gears]]:
    found = defaultdict(list)
    for chosen in sorted(set(combinations(gears, size)), key=lambda chosen: (sum(chosen), chosen)):
        found[math.prod(chosen)].append(chosen)
    return found


@lru_cache(maxsize=4)
def _products(low: int, high: int, size: int) -> np.ndarray:
    """A set is grown only by a gear that comes no earlier than its last, so few products are made twice.

    Gears with small prime factors come first: their sets have the most products in common, which are dropped early.
    """
    if size == 1:
        return np.arange(low, high + 1, dtype=np.int64)
    counts = np.array(sorted(range(low, high + 1), key=largest_prime), dtype=np.int64)
    places = np.arange(len(counts))
    # Smaller sets, by their last gear; of those with one product, only the first is kept.
    products, last = counts, places
    for _ in range(size - 2):
        ends = np.searchsorted(last, places, side="right").tolist()
        last = np.repeat(places, ends)
        products = np.concatenate([products[:end] * count for count, end in zip(counts.tolist(), ends, strict=True)])
        order = np.argsort(products, kind="stable")
        kept = np.sort(order[_is_first(products[order])])
        products, last = products[kept], last[kept]
    ends = np.searchsorted(last, places, side="right").tolist()
    whole = np.empty(sum(ends), np.uint32 if high**size < 2**32 else np.int64)
    filled = 0
    for count, end in zip(counts.tolist(), ends, strict=True):
        whole[filled : filled + end] = products[:end] * count
        filled += end
    _sort(whole)
    return whole[_is_first(whole)]


def _sort(values: np.ndarray) -> None:
    """In place. A large array is parted at its median, and each half sorted on a core of its own."""
    if len(values) < _WORTH_TWO_CORES:
        values.sort()
        return
    half = len(values) // 2
    values.partition(half)
    in_two_threads(np.ndarray.sort, [values[:half], values[half:]])


def in_two_threads(work: Callable[[np.ndarray], Result], batches: list[np.ndarray]) -> list[Result]:
    """The result for each batch. numpy lets other threads run while it sorts or searches."""
    if sum(map(len, batches)) < _WORTH_TWO_CORES:
        return list(map(work, batches))
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(work, batches))


def _is_first(ordered: np.ndarray) -> np.ndarray:
    return np.append(True, ordered[1:] != ordered[:-1])


@lru_cache(maxsize=4096)
def _factorings(low: int, high: int, product: int, size: int) -> list[Gears]:
    divisors = [count for count in range(low, high + 1) if not product % count]

    def grown(rest: int, left: int, first: int) -> Iterator[Gears]:
        if left == 1:
            yield from [(rest,)] if divisors[first] <= rest <= high else []
            return
        for index in range(first, len(divisors)):
            count = divisors[index]
            if count**left > rest:
                return
            if not rest % count and rest // count <= high ** (left - 1):
                yield from ((count, *others) for others in grown(rest // count, left - 1, index))

    return sorted(grown(product, size, 0), key=sum) if divisors else []


@cache
def largest_prime(number: int) -> int:
    """The largest prime factor, or 1. Past the largest gear that there can be, what is left is taken as prime."""
    found = 1
    for factor in range(2, min(number, limits.TEETH) + 1):
        while not number % factor:
            number //= factor
            found = factor
    return max(found, number)
