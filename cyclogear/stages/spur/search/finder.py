"""From a spec to its best trains: how many stages, which search, and what to say when there is none."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

from cyclogear import limits
from cyclogear.errors import DesignError, at_least
from cyclogear.stages.spur.search.exact import Ranking, Rules, Train, is_tabulable, search
from cyclogear.stages.spur.search.peeling import peel
from cyclogear.stages.spur.search.pools import Box, Pool, Range, largest_prime
from cyclogear.stages.spur.spec import TrainSpec

_MOST_EXACT_STAGES = 4
# The exhaustive search is used for up to this many sets of gears, which is four of up to 200 teeth. Each of the many
# searches within a longer train has this many.
_MOST_SETS = 70_000_000
_MOST_CORE_SETS = 400_000
# If the fewest stages that reach a ratio cannot meet it, this many more are tried.
_MORE_STAGES = 3
UNPROVEN = "Not every train of this length was tried, so a smaller or closer one may exist."


class Trains(NamedTuple):
    """Trains from the best down, each from the input on, and whether no better ones can exist."""

    trains: list[Train]
    is_proven: bool


def find(spec: TrainSpec, wanted: int = 1) -> Trains:
    """Raises DesignError, which names the best that can be had, if no train meets the spec."""
    if spec.fixed_counts:
        return Trains([_fixed(spec)], True)
    sizes = _sizes(spec)
    ranking: Ranking | None
    if spec.closest:
        ranking = _closest(spec, sizes if spec.box else sizes[:1], wanted, may_oppose=True)
    else:
        ranking = _within(spec, sizes, wanted)
    if not ranking or not ranking.trains:
        raise _unmet(spec, sizes)
    return Trains([Train(train.stages[::-1]) if spec.step_up else train for train in ranking.trains], ranking.is_proven)


def listing(spec: TrainSpec) -> tuple[dict[str, Any], list[str], list[str]]:
    """The best trains: for JSON, as lines of text, and any notes."""
    found = find(spec, spec.list or 1)
    rows = [(train, float(train.ratio), float(train.error(spec.target))) for train in found.trains]
    data = [
        {"stages": [list(stage) for stage in train.stages], "ratio": ratio, "error": error}
        for train, ratio, error in rows
    ]
    width = max(len(str(train)) for train in found.trains)
    lines = [f"{train!s:<{width}}  {ratio:<18.12g}{error:+.4e}  {felt(error)}" for train, ratio, error in rows]
    return {"trains": data, "proven": found.is_proven}, lines, [] if found.is_proven else [UNPROVEN]


def felt(error: float) -> str:
    """A relative error as people feel it."""
    if not error:
        return "exact"
    turns = float(f"{1 / abs(error):.2g}")
    for size, word in ((1e12, " trillion"), (1e9, " billion"), (1e6, " million"), (1, "")):
        if turns >= size:
            return f"one turn in {turns / size:,.10g}{word}"
    return "more than a turn in each"


def _fixed(spec: TrainSpec) -> Train:
    """Given counts must make the ratio, unless it is only to be as close as they come."""
    train = Train(spec.fixed_counts)
    error = abs(train.error(spec.target))
    if error > spec.allowed_error * (1 + 1e-12) and not spec.closest:
        raise DesignError(
            f"--teeth {train} makes {train.ratio}, not {spec.ratio}. Use that as RATIO, or add --closest."
        )
    if spec.hunting and any(math.gcd(*stage) > 1 for stage in train.stages):
        raise DesignError(f"--teeth {train} has a stage with a common factor. Leave out --hunting, or --teeth.")
    return train


def _pool(spec: TrainSpec) -> Pool:
    return Box(spec.box) if spec.box else Range(spec.min_teeth, spec.max_teeth)


def _steepest(spec: TrainSpec, size: int) -> Fraction:
    """The greatest ratio of this many stages."""
    if spec.box:
        return Fraction(math.prod(spec.box[-size:]), math.prod(spec.box[:size]))
    return Fraction(spec.max_teeth, spec.min_teeth) ** size


def _sizes(spec: TrainSpec) -> list[int]:
    """The numbers of stages to try, from the fewest that can reach the ratio."""
    most = min(limits.STAGES, len(spec.box) // 2) if spec.box else limits.STAGES
    least_ratio = spec.target * (1 - Fraction(spec.allowed_error))
    reaching = [size for size in range(1 + spec.reverted, most + 1) if _steepest(spec, size) >= least_ratio]
    if spec.stages and (spec.stages in reaching or spec.closest):
        return [spec.stages]
    if spec.stages or not reaching:
        size = spec.stages or most
        remedy = f"--stages {reaching[0]}" if reaching else "larger wheels" if spec.box else "a larger --max-teeth"
        raise DesignError(
            f"{size} stages of these gears reach {float(_steepest(spec, size)):.6g} at most, "
            f"not {spec.ratio}. Use {remedy}."
        )
    return reaching[: 1 + _MORE_STAGES]


def _search(spec: TrainSpec, tolerance: float | None, size: int, wanted: int, may_oppose: bool) -> Ranking:
    pool = _pool(spec)
    equal_sums = spec.reverted and size == 2 and not spec.needs_idler(size)
    rules = Rules(pool, spec.hunting, equal_sums, may_oppose or bool(spec.box))
    if size <= _MOST_EXACT_STAGES and is_tabulable(pool, size, _MOST_SETS):
        return search(spec.target, tolerance, size, rules, wanted)
    core = max(
        core
        for core in range(1, min(size, _MOST_EXACT_STAGES))
        if core == 1 or is_tabulable(pool, core, _MOST_CORE_SETS)
    )
    return peel(spec.target, tolerance, size, rules, wanted, core)


def _largest_prime(spec: TrainSpec) -> int:
    return max(largest_prime(spec.target.numerator), largest_prime(spec.target.denominator))


def _within(spec: TrainSpec, sizes: list[int], wanted: int) -> Ranking | None:
    if not spec.allowed_error and _largest_prime(spec) > max(spec.box, default=spec.max_teeth):
        return None
    for size in sizes:
        ranking = _search(spec, spec.allowed_error, size, wanted, may_oppose=False)
        if ranking.trains or (ranking.tries > 0 and not ranking.is_proven):
            return ranking
    return None


def _closest(spec: TrainSpec, sizes: list[int], wanted: int, may_oppose: bool) -> Ranking:
    """Of equally close trains, the one with the fewest teeth."""
    best = Ranking(spec.target, None, wanted)
    for size in sizes:
        ranking = _search(spec, None, size, wanted, may_oppose)
        best.is_proven &= ranking.is_proven
        for train in ranking.trains:
            best.offer(train)
    return best


def _unmet(spec: TrainSpec, sizes: list[int]) -> DesignError:
    gears = "these gears" if spec.box else f"{spec.min_teeth} to {spec.max_teeth} teeth"
    stages = f"{sizes[0]} stages" if len(sizes) == 1 else f"{sizes[0]} to {sizes[-1]} stages"
    closely = f"to within {spec.allowed_error:.2g}" if spec.allowed_error else "exactly"
    cause = f"No train of {stages} with {gears} was found that makes {spec.ratio} {closely} and keeps the other limits."
    remedies = []
    prime = _largest_prime(spec)
    if not (spec.allowed_error or spec.box) and prime > spec.max_teeth:
        cause = f"{spec.ratio} has the factor {prime}, so making it exactly takes a gear of {prime} teeth."
        remedies += [f"--max-teeth {prime}"] if prime <= limits.TEETH else []
    quick = [size for size in sizes[:2] if size == sizes[0] or size < _MOST_EXACT_STAGES]
    for train in _closest(spec, quick, 1, may_oppose=True).trains:
        error = float(abs(train.error(spec.target)))
        remedies.append(f"--closest --stages {len(train.stages)} for {train}, which is off by {felt(error)}")
        if error < 0.5 and all(wheel >= pinion for wheel, pinion in train.stages):
            remedies[-1] = f"--tolerance {at_least(error)} for {train}, which is off by {felt(error)}"
    return DesignError(f"{cause} Use {', or '.join(remedies) or 'a wider range of teeth, or fewer limits'}.")
