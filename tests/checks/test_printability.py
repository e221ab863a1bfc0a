import pytest
import shapely

from cyclogear import PairSpec
from cyclogear.checks.printability import check_printability, thinnest_wall, unsupported_area
from cyclogear.model.layers import stack
from cyclogear.model.motion import Body, steady
from cyclogear.model.parts import Part
from tests.support.planar import statuses

PLATE = shapely.box(-30, -30, 30, 30)


def circle(x, radius):
    return shapely.Point(x, 0).buffer(radius)


def checked(*steps):
    body = Body("part", Part("part", stack(*steps)), 0, steady())
    return statuses(check_printability([body], PairSpec(16, 6).with_printer(), 0.005))


@pytest.mark.parametrize(("holes", "wall"), [([(25, 4.5)], 0.5), ([(-9, 3), (0, 3), (6.3, 3)], 0.3)])
def test_thin_walls_are_found(holes, wall):
    shape = PLATE - shapely.union_all([circle(*hole) for hole in holes])
    assert thinnest_wall(shape) == pytest.approx(wall)
    assert checked((shape, 3))["wall"] == "fail"


def test_a_crossed_outline_fails():
    assert checked((shapely.Polygon([(0, 0), (9, 9), (9, 0), (0, 9)]), 3))["outline"] == "fail"


@pytest.mark.parametrize(
    ("lower", "upper", "hangs"),
    [
        (PLATE, circle(0, 5), False),
        (circle(0, 5), PLATE, True),
        (PLATE - circle(0, 5), PLATE, False),
        (PLATE - circle(0, 25), PLATE, True),
        (PLATE - circle(0, 5), PLATE - circle(0, 2), True),
        (PLATE, shapely.box(20, 0, 35, 5), True),
    ],
)
def test_overhangs_are_told_from_bridges(lower, upper, hangs):
    assert (unsupported_area(Part("part", stack((lower, 2), (upper, 2)))) > 0) == hangs
    assert (unsupported_area(Part("part", stack((upper, 2), (lower, 2)), upside_down=True)) > 0) == hangs
