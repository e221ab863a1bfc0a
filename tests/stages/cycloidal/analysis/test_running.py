"""Life, wear and heat, worked out by hand for the reducer of tests/support/reducer.py."""

import math

import pytest

from cyclogear.stages.cycloidal.analysis.running import run_at
from tests.support import reducer
from tests.support.reducer import BEARING, CAM_FORCE, CASING, OUTPUT, RING, on_bearings, rating
from tests.support.verdicts import by_code

# At 1100 RPM the discs turn back at 100 RPM, so a cam turns in its disc at 1200 RPM. The torque is 3 N·m.
CAM_SPEED = 1200 * math.tau / 60
ROLLING = {"ring": on_bearings(RING), "output": on_bearings(OUTPUT), "cam_bearing": BEARING}


def checked(code, speed=1100, torque=3, **changes):
    return by_code(run_at(rating(**changes), speed, torque, "putty")[1])[code]


def test_each_figure_is_the_value_of_its_check():
    figures, checks = run_at(rating(cam_bearing=BEARING), 1100, 3, "putty")
    assert [(figure.name, figure.unit) for figure in figures] == [
        ("cam_bearing_life", "h"),
        ("pressure_velocity", "MPa·m/s"),
        ("temperature_rise", "K"),
    ]
    assert [figure.value for figure in figures] == [check.value for check in checks]


def test_a_plain_cam_has_no_bearing_life():
    assert [check.code for check in run_at(rating(), 1100, 3, "putty")[1]] == ["wear", "temperature"]


@pytest.mark.parametrize(("width", "capacity"), [(8, 500), (9, 500), (3, 500 * 2**0.7)])
def test_the_rating_life_of_the_cam_bearings(width, capacity):
    turns = 1e6 * (capacity / (3 * CAM_FORCE)) ** 3
    check = checked("bearing-life", cam_bearing=BEARING._replace(width=width))
    assert (check.value, check.limit) == pytest.approx((turns / (1200 * 60), 2000), rel=2e-3)


@pytest.mark.parametrize(("maker", "source"), [("Acme", "Acme's rating"), ("", "an estimated rating")])
def test_the_life_says_whose_rating_it_rests_on(maker, source):
    assert f"by {source} of 500 N" in checked("bearing-life", cam_bearing=BEARING._replace(rated_by=maker)).finding


def test_a_short_life_warns_and_names_the_speed_that_would_last():
    """2000 hours are 144 million turns."""
    lasting = 500 * 2**0.7 / 144 ** (1 / 3) / CAM_FORCE
    assert checked("bearing-life", torque=0.99 * lasting, cam_bearing=BEARING).status == "pass"
    for torque in (1.01 * lasting, 3 * lasting):
        check = checked("bearing-life", torque=torque, cam_bearing=BEARING)
        slower = check.remedy.changes["speed"]
        assert (check.status, slower) == ("warn", pytest.approx(1100 * (lasting / torque) ** 3, rel=0.01))
        assert f"--speed {slower:g}." in check.remedy.text


# Each is a mean force over its projected area, in MPa, times a speed in m/s. A pin is loaded for half of the time.
AT_RING = 3 * reducer.RING_WORK / 2 / (6 * 8) * (1100 * math.tau / 60) / 1000
AT_OUTPUT = 3 * reducer.OUTPUT_PUSH / 6 / (8 * 8) * 2 * CAM_SPEED / 1000
AT_CAMS = 3 * CAM_FORCE / (14 * 8) * 7 * CAM_SPEED / 1000


@pytest.mark.parametrize(
    ("changes", "place", "product", "error"),
    [
        (ROLLING | {"ring": RING}, "ring pins", AT_RING, 1e-3),
        (ROLLING | {"output": OUTPUT}, "output pins", AT_OUTPUT, 1e-9),
        ({}, "cams", AT_CAMS, 1e-3),
        ({"cam_bearing": BEARING}, "ring pins", AT_RING, 1e-3),
    ],
)
def test_pressure_times_speed_at_the_worst_place_that_slides(changes, place, product, error):
    check = checked("wear", **changes)
    assert (check.value, check.limit) == (pytest.approx(product, rel=error), 0.2)
    assert f"at the {place}; putty" in check.finding


def test_nothing_wears_on_ball_bearings():
    check = checked("wear", **ROLLING)
    assert (check.status, check.value, check.finding) == ("pass", 0, "Nothing slides under load.")


def rise(efficiency, diameter, height, output_rpm):
    area = (math.pi * diameter * height + 2 * math.pi * diameter**2 / 4) * 1e-6
    useful = 3 * output_rpm * math.tau / 60
    return (useful / efficiency - useful) / (12 * area)


@pytest.mark.parametrize(
    ("changes", "diameter", "height", "output_rpm"),
    [({}, 2 * (48 + 3), 19.4, 100), ({"ring_turns": True}, 102, 19.4, 1100 / 12), ({"casing": CASING}, 80, None, 100)],
)
def test_the_lost_power_leaves_through_a_cylinder(changes, diameter, height, output_rpm):
    expected = rise(rating(**changes).efficiency, diameter, height or CASING.height, output_rpm)
    check = checked("temperature", **changes)
    assert (check.value, check.limit) == pytest.approx((expected, 65 - 25)) and "putty softens" in check.finding


@pytest.mark.parametrize(
    ("code", "at_1100", "limit"),
    [("wear", AT_CAMS, 0.2), ("temperature", rise(rating().efficiency, 102, 19.4, 100), 40)],
)
def test_too_high_a_speed_warns_and_names_the_highest(code, at_1100, limit):
    highest = 1100 * limit / at_1100
    assert checked(code, 0.99 * highest).status == "pass"
    check = checked(code, 1.01 * highest)
    assert (check.status, check.remedy.changes) == ("warn", {"speed": pytest.approx(highest, rel=0.007)})
    assert f"--speed {check.remedy.changes['speed']:g}," in check.remedy.text
