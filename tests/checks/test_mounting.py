"""Two screws of size 4 go down through a face at 20, pass their nuts at 14, and may go on to 10.

Their cores are 3.2 mm across, and their heads need 7.
"""

import pytest

from cyclogear.checks.mounting import check_mounting
from cyclogear.model.joints import Mount
from cyclogear.model.motion import STILL, steady
from tests.support.bodies import ANGLES, body, copy, disc, ring
from tests.support.verdicts import verdict


def nuts(bore=2, z=14):
    first = body("nut", (ring(bore, 3.5), 3), z=z, at=30)
    return [first, copy(first, "nut-2", 30j)]


MOUNT = Mount("the load", 4, 7, [30 + 0j, 30j], STILL, 20, 1, (6, 10), nuts())


def checked(*bodies, **changes):
    return check_mounting(bodies, [MOUNT._replace(**changes)], ANGLES, 0.01)


def test_screws_with_threads_and_room_pass():
    check = check_mounting(MOUNT.threads, [MOUNT, MOUNT._replace(name="the case")], ANGLES, 0.01)
    assert (check.code, verdict(check)) == ("mounting", ("pass", 0, 0)) and "the load and the case" in check.finding


@pytest.mark.parametrize(
    ("threads", "faults"),
    [(nuts(2.29), 0), (nuts(2.31), 1), (nuts(z=11.1), 0), (nuts(z=11), 1), (nuts(z=20), 1), (nuts()[:1], 1)],
)
def test_every_screw_must_find_a_thread_by_its_least_depth(threads, faults):
    check = checked(threads=threads)
    assert (check.value, "finds no thread" in check.finding) == (faults, bool(faults))


@pytest.mark.parametrize(
    ("radius", "z", "piece"),
    [
        (1.595, 12, None),
        (1.585, 12, "shank"),
        (1, 8, None),
        (1, 8.1, "shank"),
        (3.495, 20, None),
        (3.485, 20, "head"),
        (3, 18, None),
        (3, 500, "head"),
    ],
)
def test_the_shank_needs_room_to_its_greatest_depth_and_the_head_all_the_way_out(radius, z, piece):
    check = checked(body("collar", (ring(radius, 9), 2), z=z, at=30j))
    assert verdict(check) == (("fail", 1, 0) if piece else ("pass", 0, 0))
    assert not piece or (f"collar leaves no room for the {piece} of" in check.finding and check.remedy.is_guess)


@pytest.mark.parametrize(("z", "piece"), [(30, None), (27, "shank"), (-50, "head")])
def test_screws_from_below_go_up(z, piece):
    check = checked(body("block", (disc(1), 2), z=z, at=30), side=-1, threads=nuts(z=23))
    assert check.value == bool(piece) and (not piece or f"the {piece} of" in check.finding)


def test_what_the_screws_replace_is_not_in_their_way():
    short = body("short-screw", (disc(2), 10), z=12, at=30)
    both = checked(short, copy(short, "other", 30j))
    assert both.value == 2 and ". short-screw leaves" in both.finding
    assert checked(short, copy(short, "other", 30j), replaced=[short]).status == "pass"


@pytest.mark.parametrize(("at", "faults"), [(-25.505, 0), (-25.515, 1), (-34.485, 1), (-34.495, 0)])
def test_what_goes_round_must_pass_inside_or_outside_the_heads(at, faults):
    check = checked(body("knob", (disc(1), 2), z=21, at=at, orbit=1, speed=1))
    assert (check.value, "knob would hit the head" in check.finding) == (faults, bool(faults))


@pytest.mark.parametrize(("own", "screws", "faults"), [(0, 0, 0), (0.5, 0.5, 0), (0, 0.5, 1), (-0.5, 0.5, 1)])
def test_only_what_moves_against_the_screws_can_hit_them(own, screws, faults):
    knob, arm = (
        body("knob", (disc(1), 2), z=11, at=-30, orbit=own, speed=own),
        body("arm", (disc(1, -30), 2), z=11, speed=own),
    )
    assert [checked(one, motion=steady(speed=screws)).value for one in (knob, arm)] == [faults] * 2


def test_a_body_that_goes_round_without_turning_moves_too():
    assert checked(body("knob", (disc(1), 2), z=11, at=-30, orbit=1)).value == 1


@pytest.mark.parametrize(("reach", "faults"), [(5.49, 0), (5.52, 1)])
def test_what_turns_on_an_axis_of_its_own_must_miss_the_screws_all_the_way_round(reach, faults):
    """The arm's axis is 10 mm from a screw, and it starts on the far side."""
    arm = body("arm", (disc(1, reach), 2), z=21, at=40, speed=1)
    assert checked(arm).value == faults
