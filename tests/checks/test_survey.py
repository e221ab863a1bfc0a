"""Which bodies lie beside, above and below which."""

import math

import numpy as np
import pytest
import shapely

from cyclogear.checks.collisions import check_collisions
from cyclogear.checks.survey import Survey
from cyclogear.model.findings import Remedy
from tests.support.bodies import ANGLES, ball_bearing, body, copy, disc, helical, ring, square, survey
from tests.support.verdicts import verdict

ARM = body("arm", (shapely.box(-1, -1, 10, 1), 3), speed=1)
REMEDY = Remedy("Move it.")


def meeting(*bodies):
    (encounter,) = survey(*bodies).encounters
    return encounter


def names(encounter):
    return [tuple(one.name for one in encounter.bodies(pair)) for pair in range(len(encounter.pairs))]


def test_copies_at_one_height_are_one_group():
    pin = body("pin", (disc(1), 3))
    level, higher = copy(pin, "level", 5)._replace(z=1e-8), copy(pin, "higher", 9)._replace(z=0.01)
    found = survey(pin, higher, level)
    assert [(group.z, group.members.tolist()) for group in found.groups] == [(0, [0, 1]), (0.01, [2])]
    assert [owner.name for owner in found.owners] == ["pin", "level", "higher"]


def test_a_ball_bearing_is_two_races_that_never_meet_each_other():
    found = survey(ball_bearing())
    ((outer, inner),) = found.races
    for race, radii, speed in ((outer, (6, 8), 0), (inner, (2, 4), 1)):
        (slab,) = race.slabs
        assert (slab.inner, slab.outer, slab.bottom, slab.top) == pytest.approx((*radii, 0, 5))
        assert race.turns[0] == pytest.approx(speed * ANGLES)
    assert not found.encounters


def test_without_a_motion_of_its_own_the_inner_race_goes_with_the_outer():
    ((outer, inner),) = survey(ball_bearing()._replace(inner=None)).races
    assert np.array_equal(outer.turns, inner.turns)


@pytest.mark.parametrize(("shape", "at", "band"), [(disc(2), 10, (8, 12)), (ring(6, 9), 1, (5, 10))])
def test_a_group_keeps_to_a_band_about_the_axis(shape, at, band):
    (group,) = survey(body("one", (shape, 1), at=at, orbit=1)).groups
    assert group.band == pytest.approx(band)


@pytest.mark.parametrize(("gap", "count"), [(1.9, 1), (2.1, 0)])
def test_bodies_meet_only_within_2_mm_in_plan(gap, count):
    hub, rim = body("hub", (disc(3), 1)), body("rim", (ring(3 + gap, 9), 1), z=50)
    left, right = body("left", (disc(3), 1), at=20j - 3), body("right", (disc(2), 1), at=20j + 2 + gap)
    for pair in ((hub, rim), (rim, hub), (left, right)):
        assert len(survey(*pair).encounters) == count


def test_two_copies_meet_once_and_neither_meets_itself():
    pin = body("a", (disc(1), 3))
    assert names(meeting(pin, copy(pin, "b", 3))) == [("a", "b")]
    assert names(meeting(pin, copy(pin, "far", 30), copy(pin, "b", 3))) == [("a", "b")]


def test_pairs_that_move_are_kept_apart_from_those_that_do_not():
    hub, pin = body("hub", (disc(3), 3)), body("far", (disc(1), 3), at=40)
    moving, still = survey(hub, pin, copy(pin, "still", 5), copy(pin, "turning", -5, speed=0.01)).encounters
    assert (moving.moves, names(moving), moving.offsets.shape) == (True, [("hub", "turning")], (1, 24))
    assert (still.moves, names(still), still.offsets.shape) == (False, [("hub", "still")], (1, 1))
    assert (moving.ones.tolist(), moving.others.tolist(), still.others.tolist()) == ([0], [3], [2])


def test_poses_are_given_in_the_frame_of_the_first_body():
    found = meeting(body("one", (disc(3), 1), at=1, speed=1), body("other", (disc(1), 1), at=6, speed=3, phase=0.5))
    assert found.offsets[0] == pytest.approx(5 * np.exp(-1j * ANGLES))
    assert found.turns[0] == pytest.approx(0.5 + 2 * ANGLES)


@pytest.mark.parametrize(("speed", "orbit", "moves"), [(1, 1, False), (0, 1, True), (1, 0, True)])
def test_a_body_that_is_carried_round_does_not_move_against_its_carrier(speed, orbit, moves):
    assert meeting(ARM, body("pin", (disc(1), 3), at=0.01j, speed=speed, orbit=orbit, phase=1)).moves == moves


@pytest.mark.parametrize(("z", "beside"), [(-3, False), (-2.99, True), (1.99, True), (2, False), (6.01, True)])
def test_bodies_are_beside_each_other_only_at_heights_that_they_share(z, beside):
    """The spool's flanges are from 1 to 3 and from 10 to 12. The post is 4 high."""
    spool = body("spool", (disc(5), 2), (disc(1), 7), (disc(5), 2), z=1)
    post = body("post", (disc(1), 4), at=6.5, z=1 + z - (z < 0))
    for pair in ((spool, post), (post, spool)):
        assert meeting(*pair).beside(0.6).any() == beside
        assert not meeting(*pair).beside(0.4).any()


@pytest.mark.parametrize(("margin", "beside"), [(0.51, True), (0.49, False)])
def test_a_body_in_a_ring_is_beside_its_wall(margin, beside):
    rim, pin = body("rim", (ring(6, 9), 3)), body("pin", (disc(2), 3), at=3.5)
    assert [meeting(*pair).beside(margin).any() for pair in ((rim, pin), (pin, rim))] == [beside, beside]


def test_the_gap_along_the_axis_is_to_the_nearest_face_each_way():
    """The grooved shaft's collars end at 3 and 4, and begin again at 9 and 11. The washer is from 4.5 to 6.5."""
    shaft = body("shaft", (disc(6), 2), (disc(5), 1), (disc(1), 5), (disc(5), 2), (disc(6), 1), z=1)
    washer = body("washer", (ring(2, 7), 2), z=4.5)
    found, swapped = meeting(shaft, washer), meeting(washer, shaft)
    assert np.ravel(found.upwards).tolist() == np.ravel(swapped.downwards).tolist() == [0.5] * 3
    assert np.ravel(found.downwards).tolist() == np.ravel(swapped.upwards).tolist() == [2.5] * 3


@pytest.mark.parametrize(("z", "gap"), [(3, 0), (3 - 1e-7, 0), (2.99, math.inf)])
def test_faces_that_touch_have_no_gap_and_those_that_have_passed_are_no_stop(z, gap):
    assert meeting(body("low", (disc(5), 3)), body("high", (disc(5), 1), z=z)).upwards.always.tolist() == [gap]


@pytest.mark.parametrize("shape", [disc(2), square(2)])
@pytest.mark.parametrize(("overlap", "gap"), [(0.015, 1), (0.005, math.inf)])
def test_faces_must_overlap_by_more_than_the_slack(shape, overlap, gap):
    assert meeting(body("low", (shape, 3)), body("high", (shape, 1), z=4, at=4 - overlap)).upwards.always[0] == gap


@pytest.mark.parametrize(("at", "at_start"), [(8, 1), (8 * np.exp(1j * math.tau / 6), 4)])
def test_a_face_that_comes_and_goes_is_told_from_one_that_stays(at, at_start):
    turntable = body("turntable", (disc(12), 1), (shapely.box(-1, -1, 10, 1), 3), speed=1)
    found = meeting(turntable, body("post", (disc(0.5), 2), z=5, at=at)).upwards
    assert (found.at_start[0], found.sometimes[0], found.always[0]) == (at_start, 1, 4)


def test_each_copy_has_its_own_gap():
    steps, pin = body("steps", (disc(9), 1), (disc(4), 2)), body("inner", (disc(1), 1), z=5, at=2)
    found = meeting(steps, pin, copy(pin, "outer", -7)).upwards
    assert [gaps.tolist() for gaps in found] == [[2, 4]] * 3


@pytest.mark.parametrize(("speed", "is_helical", "gap"), [(1, True, math.inf), (0, True, 1), (1, False, 1)])
def test_helical_teeth_are_no_stop_for_their_moving_mates(speed, is_helical, gap):
    upper = helical("upper", disc(5), 2) if is_helical else body("upper", (disc(5), 2))
    assert meeting(helical("lower", disc(5), 2, speed=speed), upper._replace(z=3)).upwards.always[0] == gap


@pytest.mark.parametrize(("overlap", "expected"), [(0.009, ("pass", 0, 0)), (0.011, ("fail", 1, 0))])
def test_bodies_collide_if_they_overlap_by_more_than_twice_the_tolerance(overlap, expected):
    check = check_collisions([survey(body("one", (disc(3), 2)), body("other", (disc(2), 2), at=5 - overlap))], REMEDY)
    assert (check.code, verdict(check)) == ("collision", expected)
    assert ("2 bodies overlap, in 24 positions" in check.finding) == (check.status == "pass")


@pytest.mark.parametrize(("places", "more"), [([], ""), ([-8], "; so do 1 more pairs")])
def test_a_collision_names_the_first_pair_and_counts_the_others(places, more):
    post = body("post", (disc(0.5), 3), at=8j)
    check = check_collisions([survey(ARM, post, *(copy(post, "late", at) for at in places))], REMEDY)
    assert check.finding == f"arm and post overlap with the input at 90.0°{more}."
    assert (check.value, check.remedy) == (1 + len(places), REMEDY)


def test_one_layer_that_comes_near_is_enough():
    arms = body("arms", (shapely.box(-1, -1, 10, 1), 1), (shapely.box(-10, -1, 1, 1), 1))
    assert meeting(arms, body("post", (disc(1), 2), at=8 + 2.05j)).beside(0.1).all()


def test_two_poses_are_enough_to_see_a_motion():
    (encounter,) = Survey([ARM, body("post", (disc(1), 3), at=8j)], ANGLES[:2], 0.005).encounters
    assert encounter.moves


def test_in_a_short_survey_faces_are_judged_at_every_pose():
    stud = body("stud", (disc(1), 1), z=4, at=8j)
    (encounter,) = Survey([ARM, stud], np.radians([0, 90, 180]), 0.005).encounters
    assert encounter.upwards.sometimes.tolist() == [1]
