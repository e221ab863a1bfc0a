"""Chains of limits on the travel along the axis."""

import math
from dataclasses import replace

import numpy as np

from cyclogear.checks.holds import Limits, joined, locked
from tests.support.bodies import ball_bearing, body, copy, disc, hole, ring
from tests.support.joints import holds, joint

# Member 0 is 1 mm under member 1, which is 2 mm under member 2. Member 0 is also 5 mm under member 2.
CHAIN = Limits(np.array([0, 1, 0]), np.array([1, 2, 2]), np.array([1.0, 2.0, 5.0]))


def rows(limits):
    return sorted(row for row in zip(*(column.tolist() for column in limits), strict=True) if math.isfinite(row[2]))


def test_a_member_rises_by_its_shortest_chain_of_gaps():
    assert CHAIN.rises(2, 4).tolist() == [3, 2, 0, math.inf]
    assert CHAIN.rises(0, 3).tolist() == [0, math.inf, math.inf]


def test_reversed_limits_say_how_far_a_member_sinks():
    assert CHAIN.reversed().rises(0, 3).tolist() == [0, 1, 3]


def test_a_limit_counts_among_members_only_if_both_are_chosen():
    assert rows(CHAIN.among(np.array([True, False, True]))) == [(0, 2, 5)]


def test_locked_members_have_no_gap_either_way():
    assert rows(locked(np.array([0, 4]), np.array([1, 2]))) == [(0, 1, 0), (1, 0, 0), (2, 4, 0), (4, 2, 0)]


def test_joined_limits_all_count_and_none_hold_nothing():
    assert joined([CHAIN, locked(np.array([3]), np.array([1]))]).rises(2, 4).tolist() == [3, 2, 0, 2]
    assert joined([]).rises(0, 2).tolist() == [0, math.inf]


def test_faces_that_lie_over_each_other_are_stops():
    shaft, washer = body("shaft", (disc(5), 1), (disc(1), 5), (disc(5), 1)), body("washer", (ring(2, 7), 2), z=2)
    assert rows(holds([shaft, washer]).stops()) == [(0, 1, 1), (1, 0, 2)]
    assert not rows(holds([shaft, washer]).stops(lambda encounter: encounter.moves))


def test_the_balls_join_the_races():
    assert rows(holds([ball_bearing()]).fixed) == [(0, 1, 0), (1, 0, 0)]


def test_threads_and_push_fits_are_kept_apart():
    plate = body("plate", (disc(12) - hole(1, 6) - hole(1, -6), 5))
    screw, pin = body("screw", (disc(1), 8), at=6), body("pin", (disc(1), 8), at=-6)
    found = holds([plate, screw, pin], joint("thread", plate, screw), joint("press", pin, plate))
    assert (rows(found.fixed), rows(found.pressed)) == ([(0, 1, 0), (1, 0, 0)], [(0, 2, 0), (2, 0, 0)])


def test_a_joint_does_not_hold_a_copy_that_stands_clear():
    plate, pin = body("plate", (disc(20) - hole(1, 12) - hole(6, -8), 5)), body("pin", (disc(1), 8), at=12)
    clear = copy(pin, "clear", -8)
    both = replace(joint("press", pin, plate), ones=[pin, clear])
    assert rows(holds([plate, pin, clear], both).pressed) == [(0, 1, 0), (1, 0, 0)]


def test_a_joint_is_meant_only_for_its_own_kind_and_for_copies_at_its_own_height():
    wheel, post = body("wheel", (disc(5), 4), speed=1), body("post", (disc(1), 4), at=6)
    level, higher = copy(post, "level", -6)._replace(z=1e-8), copy(post, "higher", 6j)._replace(z=0.01)
    found = holds([wheel, post, level, higher], joint("mesh", level, wheel))
    meetings = [encounter for encounter in found.survey.encounters if encounter.moves]
    assert [found.is_joint(encounter, "thrust", "mesh") for encounter in meetings] == [True, False]
    assert not found.is_joint(meetings[0], "thrust")


def test_a_joint_with_a_body_that_the_machine_lacks_holds_nothing():
    plate, pin = body("plate", (ring(1, 9), 5)), body("pin", (disc(1), 8))
    assert [rows(holds([one], joint("press", pin, plate)).pressed) for one in (plate, pin)] == [[], []]
