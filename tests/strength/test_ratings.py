"""A machine of 20:1 passes on three quarters of its power, so a motor gives 15 times its torque through it."""

import pytest

from cyclogear.materials import MATERIALS
from cyclogear.strength.ratings import Ratings, check_overload, in_series, peaks_of
from tests.support.verdicts import verdict

RATINGS = Ratings({"key": 3, "lobes": 2, "bearing": 4}, {"lobes": 9, "key": 6, "bearing": 8}, 20, 0.75)


def test_the_limit_and_the_peak_are_each_the_least_of_their_kind():
    assert (RATINGS.limit, RATINGS.limited_by, RATINGS.peak, RATINGS.peak_limited_by) == (2, "lobes", 6, "key")


@pytest.mark.parametrize(("motor", "stall"), [(0.5, 7.5), (None, None)])
def test_the_figures_set_them_beside_the_motors_stall(motor, stall):
    assert [figure[:3] for figure in RATINGS.figures(motor)] == [
        ("torque_limit", 2, "N·m"),
        ("limited_by", "lobes", ""),
        ("torque_peak", 6, "N·m"),
        ("peak_limited_by", "key", ""),
        ("torque_from_motor", stall, "N·m"),
    ]


def test_what_is_stressed_in_step_with_the_torque_yields_at_twice_its_limit():
    assert peaks_of({"key": 3, "screws": 5}) == {"key": 6, "screws": 10}


@pytest.mark.parametrize(("motor", "status"), [(0.4, "pass"), (0.401, "warn")])
def test_a_stall_above_the_peak_warns(motor, status):
    (check,) = check_overload(RATINGS, motor)
    assert (check.code, verdict(check)) == ("overload", (status, 15 * motor, 6))
    assert (
        f"motor of {motor} N·m gives {15 * motor:.4g} N·m" in check.finding and "the key can take 6 " in check.finding
    )


def test_the_remedy_is_the_most_that_the_motor_may_give_rounded_down():
    """7/15 is 0.4667, which is 77.8 % of 0.6."""
    ratings = RATINGS._replace(peaks={"key": 7})
    (check,) = check_overload(ratings, 0.6)
    assert check.remedy.changes == {"motor_torque": 0.466}
    assert "77 %" in check.remedy.text and "--motor-torque 0.466." in check.remedy.text
    assert [check_overload(ratings, motor)[0].status for motor in (0.466, 0.467)] == ["pass", "warn"]


def test_without_a_motors_torque_there_is_no_verdict():
    assert check_overload(RATINGS, None) == []


@pytest.mark.parametrize(("name", "yielding", "contact"), [("pla", 50, 2.3 * 50), ("steel", 500, 1400)])
def test_for_a_moment_a_material_takes_its_yield_stress_and_a_contact_no_less_than_all_day(name, yielding, contact):
    material = MATERIALS[name]
    assert material.at_peak == material._replace(allowed_bending=yielding, allowed_contact=contact)
    assert (material.allowed_pressure, material.at_peak.allowed_pressure) == (yielding / 2, yielding)


@pytest.mark.parametrize(("motor", "is_limitable"), [(7.9, True), (8.1, False)])
def test_a_share_under_a_twentieth_needs_a_clutch_and_not_a_current_limit(motor, is_limitable):
    (check,) = check_overload(RATINGS, motor)
    assert ("limit its current" in check.message, "lets go below 6 N·m" in check.message) == (
        is_limitable,
        not is_limitable,
    )
    assert check.remedy.changes == {"motor_torque": 0.4}


def test_a_first_stage_is_rated_at_the_second_ones_output():
    first, second = Ratings({"teeth": 1}, {"teeth": 3}, 5, 0.9), Ratings({"webs": 20}, {"webs": 22}, 10, 0.8)
    both = in_series(first, second)
    assert (both.ratio, both.efficiency) == pytest.approx((50, 0.72))
    assert (both.limited_by, both.limit, both.peak_limited_by, both.peak) == ("first stage's teeth", 8, "webs", 22)
    assert both.peaks["first stage's teeth"] == 24
