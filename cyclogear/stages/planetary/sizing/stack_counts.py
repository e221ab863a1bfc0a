"""Tooth counts for stacked stages. They share one ring, unless it takes several to make the ratio exactly."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement, groupby, permutations

from cyclogear import limits
from cyclogear.errors import DesignError, Misfit
from cyclogear.inputs.lists import pairs_in
from cyclogear.stages.planetary.counts import NEAR_ENOUGH, Counts
from cyclogear.stages.planetary.spec import FEWEST_TEETH, PlanetarySpec

StackCounts = tuple[Counts, ...]
# Whether gears have room for what they need, as the stage of this index.
HasRoom = Callable[[Counts, int], bool]

_PLANETS = (3, 4, 5)
_LARGEST_RING = 130
# One gear of fewer teeth would weaken all the others, which share its rolling circle.
STACK_FEWEST = 12
# An exact stack may have a ring of this many times the teeth of the smallest one that is near enough; fewer if it
# needs several rings.
_WORTH_EXACTNESS = 1.24
_WORTH_MIXING = 1.12
# Stages with rings of their own have ratios with a denominator up to this.
_SIMPLEST = 7


def stack_counts(spec: PlanetarySpec, stages: int, has_room: HasRoom) -> StackCounts:
    """From the input on. Raises Misfit if no gears have room."""
    if spec.teeth:
        return _given(spec, has_room)
    near: list[StackCounts] = []
    pool: list[Counts] = []
    largest = _LARGEST_RING if not (spec.sun_teeth or spec.planet_teeth) else limits.TEETH
    for ring in range(3 * FEWEST_TEETH, largest + 1):
        if near and ring > _WORTH_EXACTNESS * near[0][0].ring:
            break
        own = [
            counts
            for counts in _with_ring(ring, spec.sun_teeth, spec.planet_teeth, spec.planets)
            if has_room(counts, 1 if stages > 2 else 0) or has_room(counts, stages - 1)
        ]
        pool += own
        found = sorted(
            _shared(own, stages, spec.target, has_room), key=lambda stack: abs(ratio_of(stack) - spec.target)
        )
        if found and ratio_of(found[0]) == spec.target:
            return found[0]
        near += found[:1]
    pool = [counts for counts in pool if not near or counts.ring <= _WORTH_MIXING * near[0][0].ring]
    if exact := _mixed(pool, stages, spec.target, has_room):
        return exact
    if not near:
        raise Misfit(f"no {stages} stages that have room for their shaft and axles come within 1 % of that", ())
    return near[0]


def ratio_of(stack: Sequence[Counts]) -> Fraction:
    """Of the stages together."""
    return math.prod((counts.ratio for counts in stack), start=Fraction(1))


def _with_planets(planets: int | None, sun: int, planet: int) -> Counts:
    """The given number, or the fewest that go in."""
    tried = [Counts(sun, planet, number) for number in ([planets] if planets else _PLANETS)]
    return next((counts for counts in tried if not counts.fault), tried[0])


def _given(spec: PlanetarySpec, has_room: HasRoom) -> StackCounts:
    stack = tuple(_with_planets(spec.planets, *pair) for pair in pairs_in(spec.teeth))
    for index, counts in enumerate(stack):
        if counts.fault:
            raise DesignError(f"--teeth cannot have {counts.sun}/{counts.planet}: {counts.fault}. Leave it out.")
        if not has_room(counts, index):
            raise Misfit(f"the gears of stage {index + 1} have no room for their shaft or axles", ())
    if abs(ratio_of(stack) / spec.target - 1) > NEAR_ENOUGH:
        raise DesignError(f"--teeth {spec.teeth} makes {ratio_of(stack)}, not {spec.ratio}. Use that as RATIO.")
    return stack


@lru_cache(maxsize=2048)
def _with_ring(ring: int, given_sun: int | None, given_planet: int | None, planets: int | None) -> list[Counts]:
    low, high = limits.PLANETARY_STAGE
    suns = range(max(STACK_FEWEST, math.ceil(ring / (high - 1))), min(ring // (low - 1), ring - 2 * STACK_FEWEST) + 1)
    if given_sun or given_planet:
        suns = range(sun := given_sun or ring - 2 * (given_planet or 0), sun + 1)
    found = []
    for sun in suns:
        planet, odd = divmod(ring - sun, 2)
        is_whole = min(sun, planet) >= FEWEST_TEETH and not odd and given_planet in (None, planet)
        if is_whole and (low - 1) * sun <= ring <= (high - 1) * sun:
            found.append(_with_planets(planets, sun, planet))
    return [counts for counts in found if not counts.fault]


def _ordered(stages: Sequence[Counts], has_room: HasRoom) -> StackCounts | None:
    """The steepest stage first and the flattest, which is the strongest, last; as far as they have room for that."""
    for stack in permutations(sorted(stages, key=lambda counts: counts.ratio, reverse=True)):
        if all(has_room(counts, index) for index, counts in enumerate(stack)):
            return stack
    return None


def _shared(own: list[Counts], stages: int, target: Fraction, has_room: HasRoom) -> Iterator[StackCounts]:
    wanted, near = float(target), float(NEAR_ENOUGH)
    ratios = {counts: 1 + counts.ring / counts.sun for counts in own}
    for chosen in combinations_with_replacement(own, stages):
        if abs(math.prod(map(ratios.__getitem__, chosen)) / wanted - 1) <= near and (
            stack := _ordered(chosen, has_room)
        ):
            yield stack


def _mixed(pool: list[Counts], stages: int, target: Fraction, has_room: HasRoom) -> StackCounts | None:
    """The exact stack with the smallest largest ring. Each stage has the largest ring within that, for strength."""
    simple = [counts for counts in pool if counts.ratio.denominator <= _SIMPLEST]
    factorings = _factorings(target, tuple(sorted({counts.ratio for counts in simple})), stages)
    largest: dict[Fraction, Counts] = {}
    # The pool is in the order of its rings.
    for _, with_ring in groupby(simple if factorings else [], key=lambda counts: counts.ring):
        largest |= {counts.ratio: counts for counts in with_ring}
        for factors in factorings:
            if largest.keys() >= set(factors) and (stack := _ordered([largest[own] for own in factors], has_room)):
                return stack
    return None


@lru_cache(maxsize=64)
def _factorings(target: Fraction, ratios: tuple[Fraction, ...], stages: int) -> list[tuple[Fraction, ...]]:
    """Each set of the ratios, which are in order, whose product is the target."""
    values = [float(ratio) for ratio in ratios]

    def indices(rest: float, first: int, count: int) -> Iterator[tuple[int, ...]]:
        if count == 1:
            index = bisect_left(values, rest * (1 - 1e-12), first)
            yield from [(index,)] if index < len(values) and values[index] <= rest * (1 + 1e-12) else []
            return
        for index in range(first, len(values)):
            if values[index] ** count > rest * (1 + 1e-9):
                return
            yield from ((index, *others) for others in indices(rest / values[index], index, count - 1))

    return [tuple(ratios[index] for index in found) for found in indices(float(target), 0, stages)]
