import math
import random

import pytest

from cyclogear import DesignError, DriveSpec, HypocycloidSpec, OutputSpec, PairSpec
from cyclogear.inputs import values


@pytest.mark.parametrize(
    ("text", "length"),
    [
        *(("1,5", 1.5), ("0,125", 0.125), ("1.500", 1.5), (",5", 0.5), ("1,234.5", 1234.5), ("1.234,5", 1234.5)),
        *(("2mm", 2), (" 2 MM ", 2), ("2\u00a0mm", 2), ("0.2cm", 2), ("2e-1", 0.2), ("+3", 3), ("２", 2)),
        *(("0.25in", 6.35), ("1/4in", 6.35), ('1/4"', 6.35), ("¼ in", 6.35), ("1 1/4in", 31.75), ("1¼″", 31.75)),
    ],
)
def test_lengths_as_people_type_them(text, length):
    assert PairSpec(16, 6, bore=text) == PairSpec(16, 6, bore=length)


@pytest.mark.parametrize("text", ["15", "15:1", " 15 : 1", "1:15", "30:2", "15.0", "15,0"])
def test_ratios(text):
    assert DriveSpec(text).ratio == 15


def test_other_kinds():
    assert PairSpec(
        16, 6, helix_angle="−15°", torque="50 N·cm", internal="No", printer=" FDM", material="Aluminum"
    ) == PairSpec(16, 6, helix_angle=-15, torque=0.5, material="aluminium")
    assert DriveSpec(9, motor="NEMA 17", clearance_method="Pin_Circle") == DriveSpec(
        9, motor="nema17", clearance_method="pin-circle"
    )
    assert HypocycloidSpec("5/2") == HypocycloidSpec(2.5) == HypocycloidSpec("2,5")
    assert OutputSpec(bed="8 × 10in", format="STL, .3mf") == OutputSpec(bed="203.2x254", format=("stl", "3mf"))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"module": "1,500"}, r"ambiguous.*decimals or thousands.*1\.5 or 1500"),
        ({"module": "2 feet"}, "in mm"),
        ({"clearance": "0.5mm"}, "without a unit"),
        ({"module": "1/0"}, "divides by zero"),
        ({"module": True}, "not a number"),
        ({"module": "nan"}, "not a number"),
        ({"module": math.inf}, "not a finite number"),
        ({"module": 10**400}, "not a finite number"),
        ({"module": 0}, "nearest value in range is 0.05"),
        ({"thickness": -1}, "--thickness"),
        ({"wheel": 16.4}, "WHEEL.*nearest is 16"),
        ({"printer": "fmd"}, "Did you mean 'fdm'"),
    ],
)
def test_bad_values_say_why(options, words):
    with pytest.raises(DesignError, match=words):
        PairSpec(**{"wheel": 16, "pinion": 6, **options})


def test_readers_refuse_or_return_something_finite_whatever_they_are_given():
    rng = random.Random(1)
    bits = [
        *"0123456789" * 2,
        *'.,/: -+e"x',
        "mm",
        "in",
        "e999",
        "nan",
        "inf",
        "½",
        "²",
        "٣",
        "\x00",
        "\n",
        "\udc80",
        "_",
    ]
    accepted = 0
    for _ in range(20_000):
        text = "".join(rng.choices(bits, k=rng.randint(0, 7)))
        for read in (
            lambda text: values.read_number(text, "mm"),
            values.read_ratio,
            values.read_fraction,
            lambda text: sum(values.read_rectangle(text)),
        ):
            try:
                assert math.isfinite(read(text)), text
                accepted += 1
            except DesignError:
                continue
    assert accepted > 1000
