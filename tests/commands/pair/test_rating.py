"""What a gear holds on its shaft, worked out by hand for PLA's 25 MPa."""

import math

import pytest

from cyclogear import PairSpec, build
from cyclogear.commands.pair.rating import hub_torque
from cyclogear.gears.bores import Bore
from cyclogear.gears.hubs import Hub
from tests.support.verdicts import by_code


def grip(shaft, thread):
    return 0.15 * shaft * 0.58 * 25 * math.pi * 3 * thread / 2 / 1000


@pytest.mark.parametrize(
    ("bore", "hub", "expected"),
    [
        (Bore(5, 0.3, "d", 0.5), None, 25 * 3**2 * 10 / 12 / 1000),
        (Bore(6, 0.3, "hex"), None, 6 * 25 * (6 / math.sqrt(3)) ** 2 * 10 / 12 / 1000),
        (Bore(12, 0.3, "keyway"), None, 25 * 1.8 * 10 * 6 / 1000),
        (Bore(8, 0.3), (16, 3), grip(8, 4)),
        (Bore(8, 0.3), (40, 3), grip(8, 6)),
        (Bore(5, 0.3, "d", 0.1), (13, 3), grip(5, 4)),
        (Bore(8, 0.3), (16, 0), None),
        (Bore(8, 0.3), None, None),
    ],
)
def test_each_kind_of_bore(bore, hub, expected):
    assert hub_torque(bore, hub and Hub(hub[0], 7, bore, hub[1]), 10, 25) == pytest.approx(expected)


def test_a_set_screw_on_a_round_shaft_limits_strong_teeth():
    """The pinion has an eighth of the torque."""
    spec = PairSpec(112, 14, module=1.5, bore=8, hub=True, thickness=10, torque=1.2)
    design = build(spec)
    checks, holds = by_code(design.checks), design.figures["wheel_hub_torque"]
    assert [checks[code].status for code in ("bending", "wheel-hub", "pinion-hub")] == ["pass", "warn", "pass"]
    assert checks["pinion-hub"].limit == pytest.approx(0.15) and holds == pytest.approx(grip(8, 4.15), rel=0.02)
    assert (design.figures["limited_by"], design.figures["torque_limit"]) == ("wheel's hub", holds)
    assert checks["wheel-hub"].remedy.changes["torque"] == pytest.approx(holds, rel=0.01)


@pytest.mark.parametrize(
    ("options", "length"),
    [({}, 6), ({"collar": True, "hub_height": 9}, 9), ({"pinion_thickness": 8}, 8)],
)
def test_a_flat_counts_over_the_length_that_the_shaft_has_in_the_gear(options, length):
    design = build(PairSpec(24, 8, bore_shape="d", set_screw_diameter=0, torque=0.1, **options))
    assert design.figures["pinion_hub_torque"] == pytest.approx(25 * 9 * length / 12 / 1000)


def test_a_plain_round_bore_is_said_to_be_unrated():
    design = build(PairSpec(24, 12, torque=0.1))
    assert design.figures["limited_by"] == "teeth's roots" and any("is not rated" in note for note in design.notes)
