"""The exhaustive search, for up to four stages.

The distinct products of the pool are tabulated. Pairs of them near the ratio are taken in the order of their promise,
and factored until the other limits hold and no later pair can do better.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

import numpy as np

from cyclogear.stages.spur.search.pools import Box, Gears, Pool, Range, in_two_threads
from cyclogear.stages.spur.spec import StageCounts

# Errors are screened in floats, to within this, and then compared as fractions.
_FLOAT_NOISE = 1e-15
# How many products are looked at together, at first and at most, and how many pairs of them.
_FIRST_BATCH = 64
_LARGEST_BATCH = 1 << 19
_MOST_PAIRS = 1 << 21
# A search gives up its proof after trying this many sets of gears, which takes about a second.
_MOST_TRIES = 150_000


class Train(NamedTuple):
    """Stages, each a wheel and a pinion."""

    stages: tuple[StageCounts, ...]

    @property
    def ratio(self) -> Fraction:
        """The product of the wheels over that of the pinions."""
        return math.prod((Fraction(wheel, pinion) for wheel, pinion in self.stages), start=Fraction(1))

    @property
    def teeth(self) -> int:
        """Its size: all its teeth together."""
        return sum(map(sum, self.stages))

    def error(self, target: Fraction) -> Fraction:
        """Relative to a ratio."""
        return self.ratio / target - 1

    def __str__(self) -> str:
        return ",".join(f"{wheel}/{pinion}" for wheel, pinion in self.stages)


class Rules(NamedTuple):
    """What a train must keep to. With `may_oppose`, a stage may work against the others."""

    pool: Pool
    hunting: bool
    equal_sums: bool
    may_oppose: bool

    def allows(self, wheel: int, pinion: int) -> bool:
        """Whether two gears may be a stage."""
        return (self.may_oppose or wheel >= pinion) and not (self.hunting and math.gcd(wheel, pinion) > 1)

    def arrange(self, wheels: Gears, pinions: Gears) -> Train | None:
        """These gears as a train, if they make one. Its stages grow towards the slow end, where the load is."""
        if not self.pool.holds(wheels, pinions):
            return None
        for order in permutations(wheels) if self.hunting or self.equal_sums else [wheels]:
            stages = list(zip(order, pinions, strict=True))
            if all(self.allows(*stage) for stage in stages) and not (
                self.equal_sums and len(set(map(sum, stages))) > 1
            ):
                return in_order(stages)
        return None


def in_order(stages: list[StageCounts]) -> Train:
    """The stages from the smallest up."""
    return Train(tuple(sorted(stages, key=lambda stage: (sum(stage), stage[1]))))


class Ranking:
    """The best trains so far: by size among those within a tolerance, or without one by error and then size."""

    def __init__(self, target: Fraction, tolerance: float | None, wanted: int) -> None:
        self.target, self.tolerance, self.wanted = target, tolerance, wanted
        self.keys: dict[Train, tuple[Fraction | int, ...]] = {}
        self.worst: tuple[Fraction | int, ...] | None = None
        self.tries = 0
        self.is_proven = True

    @property
    def trains(self) -> list[Train]:
        """From the best down."""
        return sorted(self.keys, key=lambda train: (self.keys[train], train))

    @property
    def greatest_error(self) -> float:
        """No train with a greater one can be among the best."""
        if self.tolerance is not None:
            return self.tolerance
        return float(self.worst[0]) if self.worst else math.inf

    def key(self, error: Fraction, teeth: int) -> tuple[Fraction | int, ...]:
        """What trains are ranked by."""
        return (error, teeth) if self.tolerance is None else (teeth, error)

    def could_take(self, error: Fraction, teeth: int) -> bool:
        """Whether such a train would be among the best."""
        is_within = self.tolerance is None or error <= self.tolerance * (1 + _FLOAT_NOISE)
        return is_within and (self.worst is None or self.key(error, teeth) < self.worst)

    def offer(self, train: Train) -> None:
        """Keep a train if it is among the best."""
        error = abs(train.error(self.target))
        if not self.could_take(error, train.teeth):
            return
        self.keys[train] = self.key(error, train.teeth)
        if len(self.keys) >= self.wanted:
            self.keys = {kept: self.keys[kept] for kept in self.trains[: self.wanted]}
            self.worst = max(self.keys.values())

    def factor(self, rules: Rules, wheels: int, pinions: int, size: int) -> None:
        """Offer the trains that have these two products."""
        error = abs(Fraction(wheels, pinions) / self.target - 1)
        # One pair of products takes about as long to factor as twenty sets take to try.
        self.tries += 20
        if not self.could_take(error, _fewest_teeth(wheels, pinions, size)):
            return
        for small in rules.pool.factorings(pinions, size):
            for large in rules.pool.factorings(wheels, size):
                self.tries += 1 + 3 * rules.hunting
                if self.worst and not self.could_take(error, sum(small) + sum(large)):
                    break
                if train := rules.arrange(large, small):
                    self.offer(train)

    @property
    def is_spent(self) -> bool:
        """Whether the search must stop short."""
        self.is_proven &= self.tries <= _MOST_TRIES
        return not self.is_proven


def _fewest_teeth(wheels: int, pinions: int, size: int) -> int:
    """Factors have the least sum when they are equal."""
    return math.ceil(size * (wheels ** (1 / size) + pinions ** (1 / size)) - 1e-9)


def search(target: Fraction, tolerance: float | None, size: int, rules: Rules, wanted: int) -> Ranking:
    """The smallest trains of this many stages within a tolerance; or, without one, the closest."""
    ranking = Ranking(target, tolerance, wanted)
    if rules.equal_sums and isinstance(rules.pool, Range):
        _search_reverted(ranking, rules, rules.pool)
    elif tolerance is not None:
        _search_within(ranking, tolerance, size, rules)
    else:
        _search_closest(ranking, size, rules)
    return ranking


def _pinion_products(products: np.ndarray, ratio: float, tolerance: float) -> np.ndarray:
    """Those whose wheels could be in the table."""
    most = min(float(products[-1]) / (ratio * (1 - tolerance)) + 1, float(products[-1]))
    return products[: np.searchsorted(products, products.dtype.type(most), side="right")]


def _place(products: np.ndarray, values: np.ndarray) -> np.ndarray:
    """How many products are less than each value. A search in the table's own type spares a copy of it."""
    return np.searchsorted(products, np.clip(np.ceil(values), 0, float(products[-1]) + 1).astype(products.dtype))


def _pairs(products: np.ndarray, pinions: np.ndarray, ratio: float, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    """Every pair of products that is within a tolerance, up to a limit on their number."""
    slack = tolerance + _FLOAT_NOISE
    firsts = _place(products, pinions * (ratio * (1 - slack)))
    counts = _place(products, np.floor(pinions * (ratio * (1 + slack))) + 1) - firsts
    kept = np.flatnonzero(counts > 0)
    firsts, counts = firsts[kept], np.minimum(counts[kept], max(_MOST_PAIRS // max(len(kept), 1), 2000))
    within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    wheels = products[np.repeat(firsts, counts) + within]
    return wheels.astype(np.int64), np.repeat(pinions[kept], counts).astype(np.int64)


def _batches(values: np.ndarray, largest: int) -> Iterator[np.ndarray]:
    start, length = 0, _FIRST_BATCH
    while start < len(values):
        yield values[start : start + length]
        start += length
        length = min(4 * length, largest)


def _search_within(ranking: Ranking, tolerance: float, size: int, rules: Rules) -> None:
    """Small pinions first, until even equal gears would have too many teeth."""
    ratio, products = float(ranking.target), rules.pool.products(size)
    # A loose tolerance finds many wheels for each pinion, so fewer pinions go into a batch.
    largest = max(_FIRST_BATCH, min(_LARGEST_BATCH, int(_MOST_PAIRS / (1 + 4 * tolerance * len(products)))))
    for batch in _batches(_pinion_products(products, ratio, tolerance), largest):
        least = int(batch[0])
        if ranking.worst and _fewest_teeth(int(least * ratio * (1 - tolerance)), least, size) > ranking.worst[0]:
            return
        wheels, pinions = _pairs(products, batch, ratio, tolerance)
        fewest = size * (wheels ** (1 / size) + pinions ** (1 / size))
        for index in np.argsort(fewest, kind="stable"):
            if ranking.is_spent:
                return
            if ranking.worst and fewest[index] - 1e-9 > ranking.worst[0]:
                break
            ranking.factor(rules, int(wheels[index]), int(pinions[index]), size)


def _search_closest(ranking: Ranking, size: int, rules: Rules) -> None:
    """All pairs within an error that starts at the least there is, and widens until enough trains keep the rules."""
    target, products = ranking.target, rules.pool.products(size)
    if target.numerator <= int(products[-1]):
        exact = Ranking(target, 0.0, ranking.wanted)
        _search_within(exact, 0.0, size, rules)
        for train in exact.trains:
            ranking.offer(train)
        if ranking.worst:
            return
    ratio = float(target)
    batches = list(_batches(products, _LARGEST_BATCH))
    errors = np.concatenate(in_two_threads(lambda batch: _least_errors(products, batch, ratio), batches))
    done, bound = -1.0, max(4 * float(errors.min()), _FLOAT_NOISE)
    while not ranking.is_spent and done < max(float(products[-1]) / float(products[0]), 1):
        wheels, pinions = _pairs(products, products[errors <= bound * 1.001], ratio, bound)
        found = np.abs(wheels / pinions / ratio - 1)
        for index in np.lexsort((pinions, found)):
            if ranking.is_spent or (ranking.worst and found[index] > ranking.worst[0] + _FLOAT_NOISE):
                return
            if found[index] > done:
                ranking.factor(rules, int(wheels[index]), int(pinions[index]), size)
        if ranking.worst and ranking.worst[0] <= bound:
            return
        done, bound = bound - _FLOAT_NOISE, 4 * bound


def _least_errors(products: np.ndarray, pinions: np.ndarray, ratio: float) -> np.ndarray:
    """For each product of pinions, the error of the nearest product of wheels."""
    wanted = pinions * ratio
    # Only a stretch of the table can hold the neighbours, and searching that stays in the cache.
    first, last = _place(products, wanted[[0, -1]])
    stretch = products[max(first - 1, 0) : last + 1]
    above = np.minimum(_place(stretch, wanted), len(stretch) - 1)
    nearest = np.minimum(np.abs(stretch[above] - wanted), np.abs(stretch[np.maximum(above - 1, 0)] - wanted))
    return (nearest / wanted).astype(np.float32)


def _search_reverted(ranking: Ranking, rules: Rules, pool: Range) -> None:
    """Two stages with equal sums. The sum and one pinion all but decide the other."""
    ratio = float(ranking.target)
    reach = min(pool.high, 2 + ranking.wanted + 6 * rules.hunting)
    for total in range(2 * pool.low, 2 * pool.high + 1):
        if ranking.tolerance is not None and ranking.worst and 2 * total > ranking.worst[0]:
            return
        low, high = max(pool.low, total - pool.high), min(pool.high, total - pool.low)
        firsts = np.arange(low, high + 1)[:, None]
        ideal = total / (1 + ratio * firsts / (total - firsts))
        seconds = np.clip(np.floor(np.clip(ideal, low, high)).astype(int) + np.arange(-reach + 1, reach + 1), low, high)
        errors = np.abs((total - firsts) / firsts * (total - seconds) / seconds / ratio - 1)
        for flat in np.argsort(errors, axis=None):
            row, column = divmod(int(flat), errors.shape[1])
            if errors[row, column] > ranking.greatest_error + _FLOAT_NOISE:
                break
            stages = [(total - pinion, pinion) for pinion in (int(firsts[row, 0]), int(seconds[row, column]))]
            if all(rules.allows(*stage) for stage in stages):
                ranking.offer(in_order(stages))


def is_tabulable(pool: Pool, size: int, most: int) -> bool:
    """Whether the pool has no more than this many sets of this many gears."""
    sets = (
        math.comb(len(pool.gears), size) * 300
        if isinstance(pool, Box)
        else math.comb(pool.high - pool.low + size, size)
    )
    return sets <= most
