"""Bodies that move against each other keep 0.1 mm apart, sideways and along the axis."""

import pytest
import shapely

from cyclogear.checks.rubbing import check_rubbing
from cyclogear.model.findings import GUESS
from tests.support.bodies import ball_bearing, body, copy, disc, ring
from tests.support.joints import holds, joint
from tests.support.verdicts import verdict

WHEEL = body("wheel", (disc(5), 4), speed=1)


def post(gap, name="post", side=1):
    return body(name, (disc(1), 4), at=side * (6 + gap))


def test_sides_that_keep_the_running_gap_pass():
    check = check_rubbing(holds([WHEEL, post(0.1)]))
    assert (check.code, verdict(check)) == ("rubbing", ("pass", 0, 0))
    assert "keep 0.1 mm apart" in check.finding


def test_sides_that_come_nearer_rub():
    check = check_rubbing(holds([WHEEL, post(0.099)]))
    assert (verdict(check), check.remedy) == (("fail", 1, 0), GUESS)
    assert check.finding == "The sides of wheel and post rub."


def test_bodies_that_stand_still_may_touch():
    floor = body("floor", (disc(9), 1), z=-1)
    assert check_rubbing(holds([copy(WHEEL, "wheel", 0), post(0), floor])).status == "pass"


def test_a_mesh_may_touch():
    mate = body("mate", (disc(5), 4), at=10, speed=-1)
    assert check_rubbing(holds([WHEEL, mate], joint("mesh", WHEEL, mate))).status == "pass"


def test_a_thread_that_turns_may_touch():
    nut = body("nut", (ring(5, 8), 4))
    assert check_rubbing(holds([WHEEL, nut], joint("thread", WHEEL, nut))).status == "pass"


@pytest.mark.parametrize(("fit", "status"), [(0.021, "pass"), (0.019, "fail")])
def test_a_journal_needs_a_running_fit_unless_its_maker_gives_it_one(fit, status):
    bush = body("bush", (ring(5 + fit, 8), 4))
    machine = holds([WHEEL, bush], joint("journal", WHEEL, bush))
    assert check_rubbing(machine).status == status
    assert (check_rubbing(machine).finding == "wheel and bush have no running fit.") == (status == "fail")
    assert check_rubbing(machine, wants_running_fits=False).status == "pass"


def test_a_face_that_lies_on_another_rubs_unless_it_is_meant_to_bear():
    floor = body("floor", (disc(9), 1), z=-1)
    for bodies in ([floor, WHEEL], [WHEEL, floor]):
        assert check_rubbing(holds(bodies)).finding == "wheel lies on floor and rubs."
        assert check_rubbing(holds(bodies, joint("thrust", WHEEL, floor))).status == "pass"


def test_a_face_that_only_passes_over_another_rubs_too():
    arm, stud = body("arm", (shapely.box(-1, -1, 10, 1), 3), speed=1), body("stud", (disc(1), 1), z=-1, at=-8)
    assert check_rubbing(holds([arm, stud])).finding == "arm lies on stud and rubs."


def floating_wheel(gap, is_above, kind):
    """A wheel that can float 0.5 mm each way between two collars, and a lid on one collar, a gap from the wheel."""
    axle = body("axle", (disc(4), 8), (disc(2), 5), (disc(4), 8))
    wheel = body("wheel", (ring(2.2, 10), 4), z=8.5, speed=1)
    lid = body("lid", (ring(4, 10), 5), z=12.5 + gap if is_above else 3.5 - gap)
    return holds([axle, wheel, lid], joint("thrust", wheel, axle), *([joint(kind, lid, axle)] if kind else []))


@pytest.mark.parametrize("kind", ["thread", "press"])
@pytest.mark.parametrize(("is_above", "pair"), [(True, "lid rub on wheel"), (False, "wheel rub on lid")])
def test_the_gap_along_the_axis_is_what_the_float_leaves(is_above, pair, kind):
    assert check_rubbing(floating_wheel(0.6, is_above, kind)).status == "pass"
    assert check_rubbing(floating_wheel(0.59, is_above, kind)).finding == f"A push of 0.59 mm makes {pair}."


def test_a_body_that_nothing_holds_closes_any_gap():
    assert check_rubbing(floating_wheel(2, True, None)).finding == "A push of 2 mm makes lid rub on wheel."


@pytest.mark.parametrize(("gap", "status"), [(0.8, "pass"), (0.79, "fail")])
def test_floats_add_up_through_faces_that_stand_still(gap, status):
    """The wheel can rise by 0.5 mm to its collar, and the lid can sink by 0.2 mm to its ledge."""
    axle = body("axle", (disc(4), 2), (disc(2), 4.5), (disc(5), gap - 0.7), (disc(3), 5))
    wheel, lid = body("wheel", (ring(2.2, 10), 4), z=2, speed=1), body("lid", (ring(3.5, 10), 2), z=6 + gap)
    assert check_rubbing(holds([wheel, lid, axle], joint("thrust", wheel, axle))).status == status


@pytest.mark.parametrize(("gap", "status"), [(0.1, "pass"), (0.09, "fail")])
def test_a_ball_bearing_holds_a_shaft_without_float(gap, status):
    housing, bearing = body("housing", (ring(8, 12), 5)), ball_bearing()
    shaft = body("shaft", (disc(2), 5 + gap), (disc(12), 1), speed=1)
    joints = joint("press", housing, bearing), joint("press", shaft, bearing)
    assert check_rubbing(holds([housing, bearing, shaft], *joints)).status == status


def test_a_face_that_bears_does_not_hide_one_that_rubs():
    floor, lid = body("floor", (disc(9), 1), z=-1), body("lid", (disc(9), 1), z=4.05)
    check = check_rubbing(holds([floor, WHEEL, lid], joint("thrust", WHEEL, floor)))
    assert check.finding == "lid lies on wheel and rubs."


@pytest.mark.parametrize(("count", "ending"), [(3, "c rub."), (4, "c rub. 1 more pairs rub.")])
def test_three_pairs_are_named_and_the_rest_counted(count, ending):
    check = check_rubbing(holds([WHEEL, *(post(0, name, 1j**index) for index, name in enumerate("abcd"[:count]))]))
    assert check.value == count and check.finding.endswith(ending)
