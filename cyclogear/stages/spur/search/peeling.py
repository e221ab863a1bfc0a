"""The search for trains that are too long to try them all: likely stages are peeled off until the rest can be.

What it finds keeps every rule, but a smaller or closer train may exist.
"""

import math
from collections import Counter
from fractions import Fraction

from cyclogear.stages.spur.search.exact import Ranking, Rules, in_order, search
from cyclogear.stages.spur.search.pools import Box, Pool, Range, largest_prime
from cyclogear.stages.spur.spec import StageCounts

# How many stages are tried at each step, and how many exact searches one request may take in all.
_BRANCHES = 3
_MOST_SEARCHES = 24
# Pinions are tried up to this many teeth past the smallest.
_PINION_RANGE = 20
# A stage's score adds these costs: for its distance from an even share of the ratio, for its teeth, and, where the
# ratio must be met exactly, for the denominator that it leaves.
_UNEVEN_COST = 3.0
_SIZE_COST = 1.0
_DENOMINATOR_COST = 1.0


def peel(target: Fraction, tolerance: float | None, size: int, rules: Rules, wanted: int, core: int) -> Ranking:
    """Trains of this many stages, of which the last `core` are searched exactly."""
    ranking = Ranking(target, tolerance, wanted)
    searches = 0

    def descend(head: list[StageCounts], rest: Fraction, pool: Pool) -> None:
        nonlocal searches
        left = size - len(head)
        if left == core:
            searches += 1
            for train in search(rest, tolerance, core, rules._replace(pool=pool), wanted).trains:
                ranking.offer(in_order([*head, *train.stages]))
            return
        for stage in _likely_stages(rest, left, rules._replace(pool=pool), is_exact=tolerance == 0):
            is_enough = ranking.worst is not None and searches >= _BRANCHES
            if searches >= _MOST_SEARCHES or is_enough:
                return
            descend([*head, stage], rest / Fraction(*stage), _without(pool, stage))

    descend([], target, rules.pool)
    ranking.is_proven = False
    return ranking


def _without(pool: Pool, stage: StageCounts) -> Pool:
    return Box(tuple(sorted((Counter(pool.gears) - Counter(stage)).elements()))) if isinstance(pool, Box) else pool


def _likely_stages(ratio: Fraction, stages: int, rules: Rules, is_exact: bool) -> list[StageCounts]:
    pool = rules.pool
    if isinstance(pool, Range):
        pinions, wheels = range(pool.low, min(pool.low + _PINION_RANGE, pool.high) + 1), range(pool.low, pool.high + 1)
        pairs = [(wheel, pinion) for pinion in pinions for wheel in wheels]
    else:
        pairs = [
            (wheel, pinion)
            for wheel in set(pool.gears)
            for pinion in set(pool.gears)
            if pool.holds((wheel,), (pinion,))
        ]
    steepest = max((wheel / pinion for wheel, pinion in pairs), default=1)
    share = math.log(ratio) / stages
    top, bottom = ratio.numerator, ratio.denominator
    # A large prime of the ratio has few wheels that can take it, so it goes first.
    prime = largest_prime(top) if is_exact else 1
    scores = {}
    for wheel, pinion in pairs:
        rest = float(ratio) * pinion / wheel
        is_feasible = (rest >= 1 or rules.may_oppose) and rest <= steepest ** (stages - 1)
        if is_feasible and rules.allows(wheel, pinion) and not (prime > 13 and wheel % prime):
            score = _UNEVEN_COST * abs(math.log(wheel / pinion) - share) + _SIZE_COST * math.log(wheel + pinion)
            if is_exact:
                score += _DENOMINATOR_COST * math.log(bottom * wheel // math.gcd(top * pinion, bottom * wheel))
            scores[wheel, pinion] = score
    return sorted(scores, key=lambda stage: (scores[stage], stage))[:_BRANCHES]
