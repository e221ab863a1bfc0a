"""The search for tooth counts, against published optima and against brute force."""

import itertools
import math
import random
import re
from fractions import Fraction

import pytest

from cyclogear import DesignError, TrainSpec
from cyclogear.stages.spur.search.finder import felt, find


def best(ratio, **options):
    return find(TrainSpec(ratio, **options)).trains[0]


@pytest.mark.parametrize(
    ("ratio", "stages", "teeth", "error"),
    [
        ("6.931", 2, (12, 60), -1.1390e-5),  # E. Sandgren
        ("191/23", 1, (6, 120), 4.0274e-4),  # A. Brocot
        ("1.27", 1, (20, 100), -1.2498e-4),
        ("1.00273790935", 2, (12, 120), -2.2829e-7),
        ("1.00273790935", 4, (12, 200), -8.40e-13),
        ("525949/720", 3, (4, 100), -3.8803e-8),  # C. Camus
    ],
)
def test_published_optima(ratio, stages, teeth, error):
    found = find(TrainSpec(ratio, stages=stages, min_teeth=teeth[0], max_teeth=teeth[1], closest=True))
    assert found.is_proven
    assert float(found.trains[0].error(Fraction(ratio))) == pytest.approx(error, rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("ratio", "options", "stages"),
    [
        (60, {}, {(60, 8), (64, 8)}),
        (60, {"hunting": True}, {(55, 8), (96, 11)}),
        (12, {"reverted": True}, {(32, 8), (30, 10)}),
        (90000, {}, {(72, 8), (80, 8)}),
    ],
)
def test_exact_trains(ratio, options, stages):
    assert set(best(ratio, **options).stages) == stages


@pytest.mark.parametrize("seed", range(30))
def test_the_least_error_is_that_of_brute_force(seed):
    rng = random.Random(seed)
    size, low = rng.choice([1, 2, 2, 3]), rng.randint(5, 12)
    high = low + {1: 60, 2: 16, 3: 7}[size]
    hunting, reverted = rng.random() < 0.4, size == 2 and rng.random() < 0.4
    target = Fraction(round(1000 * rng.uniform(1, (high / low) ** size)), 1000)
    meshes = [pair for pair in itertools.product(range(low, high + 1), repeat=2) if not hunting or math.gcd(*pair) == 1]
    least = min(
        abs(math.prod(wheel / pinion for wheel, pinion in train) / target - 1)
        for train in itertools.combinations_with_replacement(meshes, size)
        if not reverted or sum(train[0]) == sum(train[1])
    )
    options = {"stages": size, "min_teeth": low, "max_teeth": high, "hunting": hunting, "reverted": reverted}
    assert float(abs(best(str(target), closest=True, **options).error(target))) == pytest.approx(least, abs=1e-12)


@pytest.mark.parametrize("seed", range(6))
def test_a_box_of_gears_uses_each_once(seed):
    rng = random.Random(seed)
    box, target = [rng.randint(15, 70) for _ in range(7)], Fraction(rng.randint(110, 300), 100)
    least = min(abs(Fraction(a * b, c * d) / target - 1) for a, b, c, d in itertools.permutations(box, 4))
    train = best(str(target), from_gears=box, stages=2, closest=True)
    used = [count for stage in train.stages for count in stage]
    assert abs(train.error(target)) == least and all(used.count(count) <= box.count(count) for count in used)


def test_a_ratio_that_cannot_be_met_names_what_can():
    with pytest.raises(DesignError, match="--max-teeth 127") as refusal:
        best(127)
    assert best(127, max_teeth=127).ratio == 127
    tolerance = float(re.search(r"--tolerance (\S+)", str(refusal.value))[1])
    assert abs(best(127, tolerance=tolerance).error(Fraction(127))) <= tolerance


def test_long_trains_say_that_they_may_not_be_the_best(cli):
    ending = cli("train 1234567.89 --closest --list 2")
    assert "Not every train" in ending.err and len(ending.out.splitlines()) == 2


def test_the_error_as_people_feel_it():
    assert [felt(0), felt(-2.2829e-7)] == ["exact", "one turn in 4.4 million"]
