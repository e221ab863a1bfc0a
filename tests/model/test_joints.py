"""A joint measures how far its bodies lie one in the other."""

import cmath
import math

import numpy as np
import pytest
import shapely

from cyclogear.model.joints import Joint, Poses
from tests.support.bodies import body, copy, disc, hole, ring

# From 2 to 7.
PLATE = body("plate", (ring(1.1, 9), 5), z=2)


def pin(z=0, at=0, name="pin"):
    return body(name, (disc(1), 8), z=z, at=at)


def fit(ones, others, least=1, gap=0.1):
    return Joint("press", ones, others, least, gap)


@pytest.mark.parametrize(("z", "length"), [(0, 5), (4, 3), (-4.5, 1.5), (6.99, 0.01), (7, 0), (-6, 0), (30, 0)])
def test_the_length_is_the_height_that_the_two_share(z, length):
    assert fit([pin(z)], [PLATE]).engaged == pytest.approx(length)
    assert fit([PLATE], [pin(z)]).engaged == pytest.approx(length)


def test_a_counterbore_and_a_neck_do_not_count():
    """The plate fits from 0 to 2 and from 5 to 9, and the pin from 1 to 6 and from 7.5 to 12."""
    plate = body("plate", (ring(1.1, 9), 2), (ring(3, 9), 3), (ring(1.1, 9), 4))
    necked = body("pin", (disc(1), 5), (disc(0.5), 1.5), (disc(1), 4.5), z=1)
    assert fit([necked], [plate]).engaged == fit([plate], [necked]).engaged == 1 + 1 + 1.5


@pytest.mark.parametrize(("gap", "loosest"), [(0, 0.06), (0.1, 0.21), (0.4, 0.66)])
def test_a_hole_holds_up_to_one_and_a_half_gaps_and_0_06_mm(gap, loosest):
    lengths = [
        fit([pin()], [body("plate", (ring(1 + loosest + more, 9), 5))], gap=gap).engaged for more in (-1e-3, 1e-3)
    ]
    assert lengths == [5, 0]


def test_a_slot_holds_and_a_wall_on_one_side_does_not():
    wall = shapely.box(-9, 1.1, 9, 3)
    assert fit([pin()], [body("slot", (wall | shapely.box(-9, -3, 9, -1.1), 5))]).engaged == 5
    assert fit([pin()], [body("wall", (wall, 5))]).engaged == 0


def test_a_hole_is_found_where_its_body_has_been_placed_and_turned():
    """The hole is 6 mm along the arm's own x axis."""
    arm = body("arm", (disc(2, 6) - hole(1.1, 6), 5), at=20, phase=1, speed=1)
    there, mirrored = (pin(at=20 + cmath.rect(6, turn)) for turn in (1, -1))
    elsewhere = pin(at=-20 + cmath.rect(6, 1))
    assert fit([there, elsewhere], [arm]).lengths.tolist() == [[5], [0]]
    assert fit([arm], [there, elsewhere]).lengths.tolist() == [[5, 0]]
    assert fit([arm], [mirrored]).engaged == 0


@pytest.mark.parametrize(("turn", "length"), [(0, 5), (math.pi, 0)])
def test_a_peg_off_its_bodys_axis_turns_with_that(turn, length):
    fork = body("fork", (disc(2, 6) - hole(1.1, 6), 5), phase=0.7)
    crank = body("crank", (disc(1, 6), 8), phase=0.7 + turn)
    assert fit([crank], [fork]).engaged == fit([fork], [crank]).engaged == length


def test_a_joint_is_measured_as_it_is_assembled():
    carried = body("pin", (disc(1), 8), at=10, orbit=1)
    assert fit([carried], [copy(PLATE, "plate", 10)]).engaged == 5


def three_pins():
    """Two copies at one height and a third that stands higher, in two plates that are 5 and 3 mm thick."""
    first = pin(name="a")
    pins = [first, copy(first, "b", 30), copy(first, "c", 0)._replace(z=3)]
    return pins, [body("thick", (ring(1.1, 9), 5)), body("thin", (ring(1.1, 9), 3), at=30)]


def test_every_pair_has_its_length_and_the_least_engaged_one_counts():
    joint = fit(*three_pins())
    assert joint.lengths.tolist() == [[5, 0], [0, 3], [2, 0]] and joint.engaged == 2


@pytest.mark.parametrize(("least", "names"), [(0, "abc"), (2.00009, "abc"), (2.0002, "ab"), (4, "a"), (6, "")])
def test_sound_pairs_are_there_and_long_enough_but_for_rounding(least, names):
    joint = fit(*three_pins(), least)
    mates = {"a": "thick", "b": "thin", "c": "thick"}
    assert [(one.name, other.name) for one, other in joint.sound_pairs] == [(name, mates[name]) for name in names]
    assert bool(joint.fault) == (names != "abc")


def test_a_joint_of_less_than_1_mm_will_do_if_no_more_is_asked():
    joint = fit([pin(6.5)], [PLATE], 0.5)
    assert not joint.fault and len(joint.sound_pairs) == 1


def test_the_worst_of_several_very_short_joints_is_named():
    assert "of b with plate is 0.20 mm" in fit([pin(6.5, name="a"), pin(6.8, name="b")], [PLATE]).fault


def test_a_short_joint_names_its_worst_body_and_both_lengths():
    assert fit(*three_pins(), 4).fault == "The press joint of c with thick or thin is 2.00 mm long, and needs 4.00."


def test_a_joint_that_is_not_there_is_a_fault_however_little_is_asked():
    assert fit([pin(7)], [PLATE, copy(PLATE, "again", 30)], 0).fault == "pin has no press joint with plate."
    assert fit([pin()], []).fault == "pin has no press joint with anything."


def test_among_other_bodies_a_joint_is_measured_anew():
    low, high = pin(), pin(4)
    joint = fit([low], [PLATE])
    assert (joint.engaged, joint.among({low: high}).engaged) == (5, 3)
    assert joint.among({PLATE: PLATE._replace(z=7)}).engaged == 1


def test_trials_add_to_the_poses():
    poses = Poses(PLATE.part, PLATE.part, 0, np.array([[1 + 0j], [2j]]), np.array([[0.5], [1]]))
    shifted, turned = poses.tried(np.array([0, 3])), poses.tried(turns=np.array([0, 2]))
    assert (shifted.offsets.tolist(), shifted.turns.tolist()) == ([[1, 4], [2j, 3 + 2j]], [[0.5, 0.5], [1, 1]])
    assert (turned.offsets.tolist(), turned.turns.tolist()) == ([[1, 1], [2j, 2j]], [[0.5, 2.5], [1, 3]])
