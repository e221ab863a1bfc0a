"""Every body is held both ways along its axis."""

import pytest
import shapely

from cyclogear.checks.retention import check_retention, free_travel
from cyclogear.model.findings import GUESS
from tests.support.bodies import BOUGHT, body, disc, ring
from tests.support.joints import holds, joint
from tests.support.verdicts import verdict


def between_collars(travel, height):
    axle = body("axle", (disc(4), 1), (disc(2), height + travel), (disc(4), 1))
    return holds([axle, body("wheel", (ring(2, 9), height), z=2)])


@pytest.mark.parametrize(("height", "sheet", "allowed"), [(2, 0, 3), (10, 0, 5), (2, 1.5, 3 + 2 * 1.5)])
def test_a_body_may_travel_3_mm_or_half_its_height_and_a_sheet_at_each_end(height, sheet, allowed):
    held, loose = (check_retention(between_collars(allowed + more, height), sheet) for more in (0, 0.1))
    assert (held.code, verdict(held)) == ("retention", ("pass", allowed, allowed))
    assert held.finding.endswith(f"{allowed:.1f} mm, of wheel.")
    assert (verdict(loose), loose.remedy) == (("fail", allowed + 0.1, allowed), GUESS)
    assert loose.finding.startswith(f"wheel can slide {allowed + 0.1:.1f} mm")


def test_parts_are_not_taken_to_be_cut_from_sheet():
    assert check_retention(between_collars(3.1, 2)).status == "fail"


@pytest.mark.parametrize("z", [-2, 1])
def test_a_body_that_is_held_one_way_falls_out(z):
    check = check_retention(holds([body("plate", (disc(9), 1)), body("weight", (disc(3), 2), z=z)]))
    assert (check.code, verdict(check), check.remedy) == ("retention", ("fail", 1, 0), GUESS)
    assert check.finding == "Nothing keeps weight from falling out."


@pytest.mark.parametrize(("kind", "status"), [("thread", "pass"), ("press", "fail")])
def test_a_thread_retains_and_a_push_fit_does_not(kind, status):
    plate, pin = body("plate", (ring(1, 9), 5)), body("pin", (disc(1), 8))
    assert check_retention(holds([plate, pin], joint(kind, plate, pin))).status == status


def test_a_face_that_turns_away_does_not_retain():
    latch = body("latch", (disc(12), 1), (disc(1), 2), (shapely.box(-1, -1, 10, 1), 1), speed=1)
    assert check_retention(holds([latch, body("stud", (disc(1), 2), z=1, at=8)])).status == "fail"


def test_travel_is_measured_against_the_first_part_that_is_made():
    axle = body("axle", (disc(4), 1), (disc(2), 4), (disc(4), 1), purchase=BOUGHT)
    assert free_travel(holds([axle, body("wheel", (ring(2, 9), 2), z=1.5)])).tolist() == [2, 0]


@pytest.mark.parametrize(("travel", "expected"), [(2.5, ("pass", 4, 5)), (3.5, ("fail", 3.5, 3))])
def test_the_greatest_travel_is_reported_unless_another_is_too_great(travel, expected):
    axle = body("axle", (disc(4), 1), (disc(2), 14), (disc(4), 1), (disc(2), 2 + travel), (disc(4), 1))
    tall, short = body("tall", (ring(2, 9), 10), z=1), body("short", (ring(2, 9), 2), z=16)
    assert verdict(check_retention(holds([axle, tall, short]))) == expected
