"""Each body can reach its place in the stated order, and nothing drops on the way."""

import cmath
import math

import pytest
import shapely

from cyclogear.checks.assembly import check_assembly
from cyclogear.model.arrays import moved
from cyclogear.model.findings import GUESS, Mark, Step
from tests.support.bodies import ball_bearing, body, disc, helical, ring, square
from tests.support.joints import holds, joint
from tests.support.verdicts import verdict

FLOOR, WHEEL, LID = (body(name, (disc(9), 2), z=z) for name, z in (("floor", 0), ("wheel", 2), ("lid", 4)))
SPOOL = body("spool", (disc(6), 2), (disc(2), 2), (disc(6), 2))
# It opens towards −x, so it goes on from +x.
CLIP = disc(5) - shapely.box(-9, -2, 2, 2)


def step(*bodies, **how):
    return Step("Put it in.", [one.name for one in bodies], **how)


def faults(bodies, steps, *joints):
    check = check_assembly(holds(bodies, *joints), steps)
    return check.finding if check.status == "fail" else ""


@pytest.mark.parametrize("order", [(FLOOR, WHEEL, LID), (LID, WHEEL, FLOOR), (WHEEL, LID, FLOOR)])
def test_a_body_comes_from_above_or_from_below(order):
    check = check_assembly(holds([FLOOR, WHEEL, LID]), [step(one) for one in order])
    assert (check.code, verdict(check)) == ("assembly", ("pass", 0, 0))
    assert "3 steps" in check.finding


@pytest.mark.parametrize("bodies", [(FLOOR, WHEEL, LID), (LID, WHEEL, FLOOR)])
def test_a_body_cannot_come_between_two_others(bodies):
    check = check_assembly(holds(bodies), [step(FLOOR, LID), step(WHEEL)])
    assert (verdict(check), check.remedy) == (("fail", 1, 0), GUESS)
    assert check.finding == "In step 2, wheel cannot pass lid."


def test_a_ball_bearing_is_barred_by_either_race():
    bearing, cap = ball_bearing(z=2), body("cap", (disc(3), 1), z=7)
    assert faults([bearing, FLOOR, cap], [step(FLOOR, cap, bearing)]) == "In step 1, bearing cannot pass cap."


def test_every_body_needs_a_step():
    assert faults([FLOOR, WHEEL, LID], [step(FLOOR)]) == "No step puts in wheel."


def test_what_is_joined_aside_must_be_brought_to_the_machine():
    assert faults([FLOOR, WHEEL], [step(FLOOR), step(WHEEL, aside=True)]) == "No step puts in wheel."
    assert not faults([FLOOR, WHEEL], [step(FLOOR), step(WHEEL, aside=True), step()])


def test_a_missing_mark_is_a_fault():
    assert faults([FLOOR], [step(FLOOR, marks=[Mark("floor", 3)])]) == "In step 1, floor lacks its mark."


def test_three_faults_are_named_and_all_counted():
    sheets = [body(f"sheet-{z}", (disc(9), 1), z=z) for z in (0, 5, 1, 2, 3, 4)]
    check = check_assembly(holds(sheets), [step(*sheets)])
    assert (check.value, check.finding.count("cannot pass")) == (4, 3)


def test_a_unit_must_pass_as_a_whole():
    tray, load = body("tray", (disc(3), 1), z=2), body("load", (disc(7), 1), z=3)
    rim = body("rim", (ring(5, 9), 2), z=4)
    steps = [step(FLOOR, rim), step(tray, load, aside=True), step()]
    assert faults([FLOOR, rim, tray, load], steps) == "In step 3, tray and what it carries cannot pass rim."
    assert not faults([FLOOR, rim, tray, load], [step(FLOOR), step(tray, load, aside=True), step(rim)])


def test_a_unit_carries_only_what_lies_on_its_first_body():
    bodies = [FLOOR, WHEEL, LID]
    assert not faults(bodies, [step(FLOOR), step(WHEEL, aside=True), step(LID, aside=True), step()])
    assert faults(bodies, [step(FLOOR), step(LID, WHEEL, aside=True), step()]) == "In step 3, wheel falls off lid."


@pytest.mark.parametrize(("kind", "fault"), [("press", ""), ("thread", ""), (None, "In step 2, pin falls off plate.")])
def test_a_push_fit_or_a_thread_holds_a_unit_together(kind, fault):
    plate, pin = body("plate", (ring(1, 9), 5)), body("pin", (disc(1), 8))
    joints = [joint(kind, plate, pin)] if kind else []
    assert faults([pin, plate], [step(plate, pin, aside=True), step()], *joints) == fault


def test_a_unit_is_not_held_by_what_is_still_in_the_machine():
    sleeve, inner, outer = (body(name, (ring(r, r + 3), 5)) for name, r in (("sleeve", 4), ("inner", 1), ("outer", 7)))
    joints = joint("press", sleeve, inner), joint("press", sleeve, outer)
    steps = [step(sleeve), step(outer, inner, aside=True), step()]
    assert faults([sleeve, inner, outer], steps, *joints) == "In step 3, inner falls off outer."


def gears(gap=0.0, herringbones=(True, True)):
    sun = helical("sun", disc(5), 4, herringbones[0], speed=1)
    return sun, helical("planet", disc(3), 4, herringbones[1], at=8 + gap, speed=-1)


@pytest.mark.parametrize(
    ("gap", "herringbones", "interlock"),
    [(1, (True, True), True), (1.1, (True, True), False), (0, (True, False), False), (0, (False, False), False)],
)
def test_only_two_herringbones_in_mesh_interlock(gap, herringbones, interlock):
    """They cannot slide into each other, and neither falls off the other."""
    pair = gears(gap, herringbones)
    for first, second in (pair, pair[::-1]):
        assert bool(faults(pair, [step(first, second)])) == interlock
        falls = faults(pair, [step(first, aside=True), step(second, aside=True, sideways=True), step()])
        assert ("falls off" in falls) != interlock


def test_a_clip_goes_into_its_groove_only_from_the_side():
    clip = body("clip", (CLIP, 2), z=2)
    assert faults([SPOOL, clip], [step(SPOOL, clip)]) == "In step 1, clip cannot pass spool."
    assert not faults([SPOOL, clip], [step(SPOOL), step(clip, sideways=True)])


@pytest.mark.parametrize(("mouth", "fault"), [(1.995, ""), (1.98, "In step 2, clip cannot pass spool.")])
def test_a_mouth_must_be_as_wide_as_what_it_passes(mouth, fault):
    clip = body("clip", (ring(2, 5) - shapely.box(-9, -mouth, 0, mouth), 2), z=2)
    assert faults([SPOOL, clip], [step(SPOOL), step(clip, sideways=True)]) == fault


@pytest.mark.parametrize("phase", [0, 1, -2.5])
def test_a_body_slides_along_its_own_x_axis(phase):
    """The peg is square, and is drawn turned against its body."""
    peg = body("peg", (moved(square(2), 0, -0.5), 2), phase=phase + 0.5, speed=1)
    clip, backwards = (body("clip", (moved(CLIP, 0, turn), 2), phase=phase, speed=2) for turn in (0, math.pi))
    assert not faults([peg, clip], [step(peg), step(clip, sideways=True)])
    assert faults([peg, backwards], [step(peg), step(backwards, sideways=True)])


def walls(centre, *directions):
    """Posts 6 mm from a centre, named for their directions in degrees."""
    return [body(f"at-{way}", (disc(2), 2), at=centre + cmath.rect(6, math.radians(way))) for way in directions]


@pytest.mark.parametrize("centre", [0.5j, 20j])
@pytest.mark.parametrize(
    ("directions", "fault"), [((0, 180, 270), ""), ((90, 180, 270), ""), ((90, 0), "In step 2, nut cannot pass at-0.")]
)
def test_a_body_off_the_axis_may_also_slide_towards_it(centre, directions, fault):
    nut, posts = body("nut", (disc(1), 2), at=centre), walls(centre, *directions)
    assert faults([*posts, nut], [step(*posts), step(nut, sideways=True)]) == fault


@pytest.mark.parametrize("distance", [3, 40])
@pytest.mark.parametrize(("z", "is_barred"), [(3, False), (3.1, True), (6.9, True), (7, False)])
def test_only_what_is_level_with_a_sliding_body_bars_it(distance, z, is_barred):
    """The nut is from 5 to 7, and the post is 2 high."""
    nut, post = body("nut", (disc(1), 2), z=5), body("post", (square(2), 2), z=z, at=distance)
    assert bool(faults([post, nut], [step(post), step(nut, sideways=True)])) == is_barred


@pytest.mark.parametrize(("z", "is_barred"), [(2.9, True), (3, False), (3.1, True)])
def test_a_stepped_body_passes_a_stepped_one_only_if_their_steps_match(z, is_barred):
    """The tongue is 2 to 4 above the slider's foot, and the groove is from 5 to 7."""
    slider = body("slider", (disc(1), 2), (disc(4), 2), (disc(1), 2), z=z)
    rail = body("rail", (disc(4), 4), (disc(1), 2), (disc(4), 4), z=1, at=10 + 6j)
    assert bool(faults([rail, slider], [step(rail), step(slider, sideways=True)])) == is_barred


def test_what_a_body_has_left_behind_does_not_bar_it():
    nut, post = body("nut", (disc(1), 2)), body("post", (disc(1), 2), at=-2.2)
    assert not faults([post, nut], [step(post), step(nut, sideways=True)])


@pytest.mark.parametrize("phase", [0, 2])
def test_a_long_body_is_followed_until_its_tail_is_clear(phase):
    """Only the knob at its tail, 20 mm behind its axis, is wide enough to meet the post."""
    key = body("key", (shapely.box(-20, -0.5, 0, 0.5) | shapely.box(-21, -3, -17, 3), 2), phase=phase)
    post = body("post", (disc(1.5), 2), at=(15 + 2.5j) * cmath.exp(1j * phase), phase=1)
    assert faults([post, key], [step(post), step(key, sideways=True)]) == "In step 2, key cannot pass post."
