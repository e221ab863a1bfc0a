"""What a round tool leaves of a part, and which tools will do."""

import math

import pytest
import shapely

from cyclogear.checks.cutting import as_cut, check_cutter, left_by, narrowest_hole
from cyclogear.model.arrays import around, polygon
from cyclogear.model.layers import Block, Carving
from cyclogear.model.motion import STILL, placed
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region
from tests.support.bodies import BOUGHT, body, copy, disc, hole, square
from tests.support.verdicts import verdict

FRAME = square(10) - square(4)
# Its hole is 3 mm wide.
PLATE = body("plate", (square(10) - shapely.box(-4, -1.5, 4, 1.5), 2))


def corners(tool):
    """Four corners together keep a square less its circle. The tool counts as 0.995 of its size."""
    return pytest.approx((1 - math.pi / 4) * (0.995 * tool) ** 2, rel=0.01)


@pytest.mark.parametrize("tool", [0.2, 3])
def test_a_tool_leaves_its_radius_in_inside_corners(tool):
    assert left_by(FRAME, tool).area - FRAME.area == corners(tool)


def test_what_is_left_is_one_piece_with_the_part_and_adds_nothing_outside():
    left = left_by(FRAME, 3)
    assert left.geom_type == "Polygon" and left.covers(FRAME) and left.bounds == pytest.approx(FRAME.bounds)


@pytest.mark.parametrize("shape", [square(5), disc(9) - shapely.Point(0, 0).buffer(3, quad_segs=64)])
def test_a_shape_without_inside_corners_is_left_as_it_is(shape):
    assert left_by(shape, 2) is shape


@pytest.mark.parametrize(("width", "is_open"), [(2, True), (1.98, False)])
def test_a_tool_passes_a_slot_of_its_own_width_and_no_narrower(width, is_open):
    slotted = square(10) - shapely.box(0, -width / 2, 11, width / 2)
    assert shapely.contains_xy(left_by(slotted, 2), 5, 0) != is_open


def test_a_hole_that_breaks_through_the_outline_is_dropped():
    broken = shapely.Polygon(square(10).exterior, [hole(3).exterior, hole(2, 9).exterior])
    left = left_by(broken, 1)
    assert left.is_valid and left.area == pytest.approx(400 - hole(3).area)


def test_a_crossed_outline_keeps_its_area():
    """A bow tie of two triangles, each of 25 mm²."""
    left = left_by(shapely.Polygon([(0, 0), (10, 10), (10, 0), (0, 10)]), 0.01)
    assert left.is_valid and left.area == pytest.approx(50, rel=1e-4)


def test_every_layer_of_a_made_part_is_cut_and_bought_parts_are_not():
    made = placed(
        Part("made", Carving((Block(Region(FRAME), 0, 1), Block(Region(square(9) - square(3)), 1, 3)))), 0, STILL
    )
    bought = body("bought", (FRAME, 1), purchase=BOUGHT)
    first, second, third = as_cut([made, copy(made, "again", 30), bought], 2)
    for cut, drawn in zip(first.part.layers, made.part.layers, strict=True):
        assert (cut.shape.area - drawn.shape.area, cut.top) == (corners(2), drawn.top)
    assert first.part is second.part and not isinstance(first.part.form, Carving) and third.part is bought.part


def test_without_a_tool_nothing_changes():
    assert as_cut([PLATE], 0) == [PLATE]


def test_the_narrowest_hole_is_not_the_one_of_least_area():
    slotted = body("slotted", (square(20), 1), (square(20) - shapely.box(-15, 5, 15, 7) - hole(2.5), 1))
    bought = body("bought", (disc(5) - hole(0.2), 1), purchase=BOUGHT)
    width, name = narrowest_hole([PLATE, slotted, bought])
    assert name == "slotted" and 2 <= width <= 2.0021


def test_a_slot_is_narrower_than_a_slightly_wider_round_hole():
    slotted = body("slotted", (square(20) - shapely.box(-15, 5, 15, 7) - hole(1.5), 1))
    assert narrowest_hole([slotted])[0] == pytest.approx(2, abs=0.0021)


def test_a_hole_takes_the_widest_circle_that_fits_in_it():
    width, _ = narrowest_hole([body("washer", (square(9) - shapely.Polygon([(0, 0), (4, 0), (0, 3)]), 1))])
    assert 2 <= width <= 2.0021  # the circle in a 3-4-5 triangle has the radius (3 + 4 − 5)/2


def test_any_tool_will_do_without_holes():
    assert narrowest_hole([body("block", (square(5), 1))]) == (math.inf, "")


def cutter(tool, widest_that_works):
    return check_cutter([PLATE], tool, "kerf", lambda trial: trial <= widest_that_works, tool <= widest_that_works)


def test_a_tool_that_enters_every_hole_and_leaves_working_parts_passes():
    check = cutter(3, 5)
    assert (check.code, verdict(check)) == ("cutter", ("pass", 3, 3)) and "3 mm enters" in check.finding


@pytest.mark.parametrize("widest_that_works", [5, 3.05])
def test_a_tool_that_is_wider_than_a_hole_fails(widest_that_works):
    check = cutter(3.1, widest_that_works)
    assert (check.code, check.status, check.value) == ("cutter", "fail", 3.1)
    assert check.limit == pytest.approx(3, abs=0.0021) and "smallest hole of plate" in check.finding
    assert check.remedy.changes == {"kerf": 3} and "--kerf 3." in check.remedy.text


@pytest.mark.parametrize(("tool", "widest"), [(2, 0.7), (4, 1.9)])
def test_the_widest_tool_that_works_is_found_in_eight_halvings(tool, widest):
    check = cutter(tool, widest)
    assert check.status == "fail" and "jams" in check.finding
    assert widest - min(tool, 3.01) / 2**8 < check.limit <= widest
    assert check.limit - 0.01 < check.remedy.changes["kerf"] <= check.limit


def test_the_tool_is_not_blamed_for_parts_that_do_not_work_as_drawn():
    assert cutter(2, -1).status == "pass"


def test_a_keyhole_takes_a_tool_as_wide_as_its_eye():
    keyhole = hole(2, 0.37 + 0.21j) | shapely.box(0, -0.5, 15, 0.5)
    assert narrowest_hole([body("lock", (square(20) - keyhole, 1))])[0] == pytest.approx(4.001, abs=0.0011)


def test_an_outline_that_winds_round_twice_keeps_its_middle_and_its_bore():
    star = shapely.Polygon(polygon(around(5, 20)[[0, 2, 4, 1, 3]]).exterior, [hole(2).exterior])
    assert shapely.contains_xy(left_by(star, 1), [0, 4, 15], 0).tolist() == [False, True, True]


def test_the_narrowest_holes_own_size_will_do():
    assert cutter(narrowest_hole([PLATE])[0], 5).status == "pass"
