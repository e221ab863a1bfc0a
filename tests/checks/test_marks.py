"""Marks are there when they are needed, and can be seen."""

import cmath
import math

import pytest
import shapely

from cyclogear.checks.marks import mark_faults
from cyclogear.model.arrays import around, moved, polygon
from cyclogear.model.findings import Mark, Step
from cyclogear.model.motion import Body, steady
from cyclogear.model.parts import Part
from tests.support.bodies import BOUGHT, body, copy, disc, hole, square, survey, twisted

OBLONG = shapely.box(-12, -8, 12, 8)
PHASE = "In step 1, plate can be put on in the wrong phase, and no mark shows it."
FACE = "In step 1, plate can be put on the wrong way up, and no mark shows it."


def drilled(outline, *centres, radius=1.2):
    return outline - shapely.union_all([hole(radius, centre) for centre in centres])


def pin(at, **how):
    return body("pin", (disc(1), 2), at=at, **{"speed": 1} | how)


def faults(*bodies, marks=()):
    """Each body has a step of its own, and the plate's names the marks."""
    steps = [
        Step("Put it in.", [one.name], [Mark("plate", at) for at in marks if one.name == "plate"]) for one in bodies
    ]
    return " ".join(mark_faults(survey(*bodies), steps))


def plate(shape, **how):
    return body("plate", (shape, 2), **how)


@pytest.mark.parametrize(("mark", "fault"), [(3 + 4j, ""), (4 + 2j, "In step 1, plate lacks its mark.")])
def test_a_mark_is_a_hole(mark, fault):
    assert faults(plate(drilled(disc(9), 3 + 4j)), marks=[mark]) == fault


@pytest.mark.parametrize(("z", "edge", "is_hidden"), [(7, 0.01, True), (7, -0.01, False), (4, 0.01, False)])
@pytest.mark.parametrize("shape", [disc(2), shapely.box(-2, -1, 0, 1)])
def test_a_mark_is_hidden_by_what_already_lies_over_it(shape, z, edge, is_hidden):
    """The plate's top is at 7. It is turned a quarter, so its mark is at 10 + 5j, by an edge under the cover."""
    marked = plate(drilled(disc(9), 5), z=5, at=10, phase=math.pi / 2, speed=1)
    cover = body("cover", (shape, 1), z=z, at=10 + (7 - edge) * 1j, phase=math.pi / 2, speed=1)
    assert faults(cover, marked, marks=[5]) == ("In step 2, cover hides the mark on plate." if is_hidden else "")
    assert not faults(marked, cover, marks=[5])


@pytest.mark.parametrize(("hub", "fault"), [(4, ""), (7, "In step 1, plate hides the mark on plate.")])
def test_a_part_can_hide_its_own_mark(hub, fault):
    marked = body("plate", (disc(9), 1), (drilled(disc(9), 5), 2), (disc(hub), 2), working=1)
    assert faults(marked, marks=[5]) == fault


def test_a_part_that_jams_a_later_moving_body_when_turned_needs_a_mark():
    shape = drilled(OBLONG, 6, 9)
    assert faults(plate(shape), pin(6)) == PHASE
    assert faults(plate(shape, at=20, phase=math.pi / 2, z=3), pin(20 + 6j, z=3)) == PHASE


@pytest.mark.parametrize("how", [{"purchase": BOUGHT}, {"is_faint": True}])
def test_bought_and_faint_parts_need_no_mark(how):
    assert not faults(plate(drilled(OBLONG, 6), **how), pin(6))


def test_only_the_first_copy_of_a_part_is_tried():
    first = plate(drilled(OBLONG, 6))
    assert faults(first, copy(first, "second", 40), pin(6), copy(pin(6), "other", 46, speed=1)) == PHASE


def test_a_body_that_is_there_already_gives_the_mistake_away():
    early = body("early", (disc(1), 2), at=9)
    assert not faults(early, plate(drilled(OBLONG, 6, 9)), pin(6))


@pytest.mark.parametrize(
    ("speed", "motion", "fault"),
    [
        (0, {"speed": 0}, ""),
        (1, {"speed": 1, "orbit": 1, "phase": 2}, ""),
        (1, {"speed": 1}, PHASE),
        (0, {"speed": 0, "orbit": 1}, PHASE),
    ],
)
def test_a_screw_that_will_not_go_in_gives_the_mistake_away(speed, motion, fault):
    """A screw is any body that does not move against the part."""
    carrier = plate(drilled(OBLONG, 6), at=2, speed=speed, orbit=speed)
    assert faults(carrier, pin(8, **motion)) == fault


@pytest.mark.parametrize(("z", "fault"), [(4, ""), (4.1, PHASE), (7.9, PHASE), (8, "")])
def test_only_bodies_at_the_level_of_the_working_layer_jam(z, fault):
    """That layer is from 6 to 8, and the pin's wide part is 2 high."""
    hubbed = body("plate", (disc(2), 1), (drilled(OBLONG, 6), 2), z=5, working=1)
    stud = body("stud", (disc(0.1, 20), 1), (disc(1), 2), z=z - 1, at=6, speed=1)
    assert faults(hubbed, stud) == fault


@pytest.mark.parametrize(("overlap", "fault"), [(0.015, ""), (0.025, PHASE)])
def test_a_jam_is_an_overlap_of_more_than_twice_the_slack(overlap, fault):
    assert faults(plate(drilled(OBLONG, 6) - hole(1 - overlap, -6)), pin(6)) == fault


@pytest.mark.parametrize("outline", [disc(12), OBLONG | disc(3, 12)])
def test_an_outline_that_does_not_repeat_shows_its_way(outline):
    assert not faults(plate(drilled(outline, 6)), pin(6))


def test_the_largest_hole_can_repeat_too():
    assert faults(plate(drilled(disc(12) - square(3), 8)), pin(8)) == PHASE


@pytest.mark.parametrize(("shape", "fault"), [(OBLONG, ""), (drilled(OBLONG, 0), ""), (drilled(OBLONG, 0.5), PHASE)])
def test_a_part_with_only_a_round_bore_is_the_same_every_way(shape, fault):
    """So the body that it jams is a collision, and no matter for a mark."""
    assert faults(plate(shape), pin(6)) == fault


@pytest.mark.parametrize("drawn_at", [0, 0.5])
@pytest.mark.parametrize(("sides", "holes"), [(3, 3), (4, 4), (6, 6)])
def test_holes_that_share_the_symmetry_of_the_outline_need_no_mark(sides, holes, drawn_at):
    shape = drilled(polygon(around(sides, 20, drawn_at)), *around(holes, 7, drawn_at))
    assert not faults(plate(shape), pin(cmath.rect(7, drawn_at)))


def test_a_part_is_tried_one_repeat_on():
    shape = drilled(polygon(around(6, 20)), *around(3, 7))
    assert faults(plate(shape), pin(7)) == PHASE


def test_a_flat_part_can_be_turned_over_and_one_with_a_hub_or_a_helix_cannot():
    shape = drilled(OBLONG, 6 + 3j, -6 - 3j)
    assert faults(plate(shape), pin(6 + 3j)) == FACE
    assert not faults(body("plate", (shape, 2), (disc(2), 1)), pin(6 + 3j))
    assert not faults(Body("plate", Part("plate", (twisted(shape, 0, 2),)), 0, steady()), pin(6 + 3j))


@pytest.mark.parametrize("drawn_at", [0, 0.5])
@pytest.mark.parametrize("missing", [6 - 3j, -6 + 3j, -6 - 3j])
def test_a_part_with_one_round_mark_is_turned_over_about_each_of_its_axes(missing, drawn_at):
    """No flip brings the far corner to the pin, and the mark shows the phase."""
    turn = cmath.exp(1j * drawn_at)
    shape = moved(drilled(OBLONG, 10, *({6 + 3j, 6 - 3j, -6 + 3j, -6 - 3j} - {missing})), 0, drawn_at)
    assert faults(plate(shape), pin((6 + 3j) * turn), marks=[10 * turn]) == ("" if missing == -6 - 3j else FACE)


@pytest.mark.parametrize(("second", "fault"), [(1.0, FACE), (0.92, FACE), (0.85, ""), (0.5, "")])
def test_marks_show_the_face_if_they_differ_from_their_mirror_image(second, fault):
    """Two marks stand side by side on a circle. As the second shrinks, less than 0.8 of them meets their image."""
    one, other = cmath.rect(6, 2.2), cmath.rect(6, 2.7)
    shape = drilled(OBLONG, 6 + 3j) - hole(1, one) - hole(second, other)
    assert faults(plate(shape), pin(6 + 3j), marks=[one, other]) == fault


def test_a_part_of_several_pieces_is_not_tried():
    assert not faults(plate(drilled(OBLONG, 6) | disc(1, 30)), pin(6))


def test_helical_teeth_are_not_taken_to_jam():
    assert not faults(plate(drilled(OBLONG, 6)), Body("pin", Part("pin", (twisted(disc(1), 0, 2),)), 0, steady(6, 1)))


def test_a_mark_is_seen_through_a_small_window():
    assert not faults(body("cover", (drilled(disc(9), 5, radius=0.1), 1), z=2), plate(drilled(disc(9), 5)), marks=[5])


@pytest.mark.parametrize("phase", [0, 0.7])
def test_a_lookalike_is_tried_in_the_pose_of_assembly(phase):
    """The plate is the same when turned or flipped, and the key fits its slot only as both stand at the start."""
    slot, key = shapely.box(-4, -1.2, 4, 1.2), shapely.box(-3.8, -1, 3.8, 1)
    assert not faults(plate(OBLONG - slot, phase=phase, speed=1), body("key", (key, 2), phase=phase, speed=2))
