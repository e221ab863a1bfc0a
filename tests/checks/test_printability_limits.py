"""Each rule of printability, on both sides of its limit."""

import itertools
import math

import numpy as np
import pytest
import shapely

from cyclogear import PairSpec
from cyclogear.checks.printability import check_printability, thinnest_wall, unsupported_area
from cyclogear.model.arrays import around, polygon
from cyclogear.model.findings import GUESS
from cyclogear.model.layers import Layer, stack
from cyclogear.model.parts import Chamfer, Part
from cyclogear.model.regions import Region
from tests.support.bodies import BOUGHT, TOLERANCE, body, disc, square, twisted
from tests.support.verdicts import by_code, verdict

BOW_TIE = shapely.Polygon([(0, 0), (9, 9), (9, 0), (0, 9)])
MUSHROOM = body("mushroom", (square(2), 2), (square(5), 2))


def checked(*bodies, printer="fdm"):
    return by_code(check_printability(bodies, PairSpec(16, 6, printer=printer, min_wall=1).with_printer(), TOLERANCE))


@pytest.mark.parametrize(
    ("printer", "codes"), [("fdm", ["overhang"]), ("resin", ["overhang"]), ("laser", ["sheets"]), ("sls", [])]
)
def test_the_printer_decides_what_is_asked_of_a_part_with_layers(printer, codes):
    assert list(checked(MUSHROOM, printer=printer)) == ["outline", *codes]
    assert list(checked(body("flat", (square(2), 2)), printer=printer)) == ["outline"]


@pytest.mark.parametrize("shape", [BOW_TIE, shapely.Polygon()])
def test_an_outline_must_be_there_and_not_cross_itself(shape):
    check = checked(body("sound", (square(2), 1)), body("broken", (shape, 1)))["outline"]
    assert (verdict(check), check.remedy) == (("fail", 1, 0), GUESS) and "of broken crosses" in check.finding


def test_bought_parts_are_not_judged():
    check = checked(body("sound", (square(2), 1)), body("bought", (BOW_TIE, 1), purchase=BOUGHT))["outline"]
    assert verdict(check) == ("pass", 0, 0) and check.finding.startswith("No outline")


@pytest.mark.parametrize(("wall", "status", "shown"), [(0.991, "pass", "0.99"), (0.989, "fail", "0.99")])
def test_a_wall_may_be_thinner_than_the_least_by_twice_the_tolerance(wall, status, shown):
    thick, thin = body("thick", (square(5) - square(1), 1)), body("thin", (square(5) - square(5 - wall), 1))
    check = checked(thick, thin)["wall"]
    assert verdict(check) == (status, wall, 1) and check.finding.startswith(f"The thinnest wall is {shown} mm, in thin")
    assert ("needs 1 mm" in check.finding) == (check.remedy == GUESS) == (status == "fail")


@pytest.mark.parametrize(
    ("shape", "wall"),
    [
        pytest.param(square(5), math.inf, id="no hole"),
        pytest.param(square(5) - disc(1, 1 + 3.5j), 0.5, id="round hole"),
        pytest.param(square(5) - shapely.box(0, 0, 4.3, 1), 0.7, id="square hole"),
        pytest.param(square(9) - disc(1, 7.6) - disc(1, -3), 0.4, id="first of two holes"),
        pytest.param(square(9) - disc(1, 3) - disc(1, -7.6), 0.4, id="second of two holes"),
        pytest.param(square(9) - disc(1, 2j) - disc(2, 3.3 + 2j), 0.3, id="between two holes"),
        pytest.param(shapely.MultiPolygon([disc(1, 20), square(5) - square(3), disc(3, 30) - disc(0.5, 30)]), 2),
        pytest.param(shapely.MultiPolygon([square(5) - square(4), disc(9, 30) - disc(1, 33) - disc(1, 27)]), 1),
    ],
)
def test_the_thinnest_wall_is_the_least_distance_between_contours(shape, wall):
    assert thinnest_wall(shape) == pytest.approx(wall)


def test_a_round_hole_is_taken_as_the_circle_through_its_corners():
    """No corner points at the wall, and the circle of the second hole reaches past it."""
    for radius, wall in ((4, 1), (5.05, 0)):
        assert thinnest_wall(square(5) - polygon(around(16, radius, math.pi / 16))) == pytest.approx(wall)


@pytest.mark.parametrize("seed", range(6))
def test_the_thinnest_wall_among_many_holes_is_that_of_trying_every_pair(seed):
    random = np.random.default_rng(seed)
    places = [complex(x, y) + complex(*random.uniform(-0.5, 0.5, 2)) for x in (12, 18, 24) for y in (-16, -10, -4)]
    holes = [polygon(place + around(3, random.uniform(0.3, 2.4), random.uniform(0, 6))) for place in places]
    least = min(one.distance(other) for one, other in itertools.combinations(holes, 2))
    assert thinnest_wall(square(40) - shapely.union_all(holes)) == pytest.approx(least)


def on_air(lower, upper):
    return unsupported_area(Part("part", stack((lower, 2), (upper, 2))))


@pytest.mark.parametrize(("ledge", "area"), [(0.39, 0), (0.5, 0.1 * 9.6), (3, 2.6 * 9.6)])
def test_a_ledge_counts_without_a_line_of_0_2_mm_along_each_edge(ledge, area):
    assert on_air(square(5), shapely.box(-5, -5, 5 + ledge, 5)) == pytest.approx(area)


def bridge(length):
    """A deck 2 mm wide between two piers."""
    deck = shapely.box(-3, -1, length + 3, 1)
    return deck - shapely.box(0, -2, length, 2), deck


@pytest.mark.parametrize(("length", "area"), [(29.9, 0), (30, 29.6 * 1.6)])
def test_a_bridge_may_span_30_mm_from_corner_to_corner(length, area):
    assert on_air(*bridge(length)) == pytest.approx(area)


def test_a_bridge_needs_a_pier_at_each_end():
    piers, deck = bridge(10)
    assert on_air(piers, deck | shapely.box(4, 0, 6, 1.8)) > 0


def test_a_bridge_cannot_have_a_hole():
    assert on_air(square(9) - square(3), square(9) - square(1)) == pytest.approx(5.6**2 - 2.4**2, rel=0.01)


def test_overhangs_add_up_over_pieces_and_layers():
    widths = [shapely.box(-half, 0, half, 10) for half in (9, 2, 4, 7)]
    part = Part("part", stack(*((shape, 1) for shape in widths)))
    assert unsupported_area(part) == pytest.approx(2 * (1.6 + 2.6) * 9.6)


def test_a_layer_stands_on_the_top_of_a_helix():
    bar = shapely.box(-9, -1, 9, 1)
    helix = twisted(bar, 0, 5, twist=math.pi / 2)
    areas = [
        unsupported_area(Part("part", (helix, Layer(Region(top), 5, 6)))) for top in (shapely.box(-1, -9, 1, 9), bar)
    ]
    assert areas == pytest.approx([0, 2 * 7.6 * 1.6])


def test_an_overhang_warns_and_names_the_worst_part():
    tower = body("tower", (square(5), 2), (square(2), 2))
    check = checked(tower, MUSHROOM)["overhang"]
    assert (check.status, check.limit) == ("warn", 0) and check.value == pytest.approx(9.6**2 - 4.4**2, rel=0.01)
    assert "of mushroom" in check.finding and "supports" in check.remedy.text
    assert verdict(checked(tower)["overhang"]) == ("pass", 0, 0) and "without" in checked(tower)["overhang"].finding


@pytest.mark.parametrize(
    ("second", "expected", "listed"), [(3.004, ("pass", 1, 1), "3"), (3.01, ("warn", 2, 1), "3, 3.01")]
)
def test_a_laser_wants_layers_of_one_thickness(second, expected, listed):
    check = checked(body("part", (square(5), 3), (square(2), second)), printer="laser")["sheets"]
    assert verdict(check) == expected and f"layers, {listed} mm" in check.finding
    assert ("Stack sheets" in check.message) == (check.status == "warn")


def test_every_piece_of_a_section_has_its_walls_measured():
    assert thinnest_wall(shapely.MultiPolygon([square(5) - square(2), disc(3, 30) - disc(2, 30)])) < 1


@pytest.mark.parametrize(
    ("wall", "tolerance", "status", "shown"),
    [(1, 0, "pass", "1.00"), (0.997, 0.005, "pass", "1.00"), (0.997, 0.001, "fail", "0.997")],
)
def test_a_wall_that_fails_is_never_shown_as_its_limit(wall, tolerance, status, shown):
    frame, spec = body("frame", (square(5) - square(5 - wall), 1)), PairSpec(16, 6, min_wall=1).with_printer()
    check = by_code(check_printability([frame], spec, tolerance))["wall"]
    assert check.status == status and f"is {shown} mm" in check.finding


def ridged(*heights, at, wall=0.5):
    """A frame whose layers have these heights. One has this wall, and the others 3 mm."""
    return body(
        "frame", *((square(5) - square(5 - (wall if index == at else 3)), z) for index, z in enumerate(heights))
    )


@pytest.mark.parametrize(
    ("heights", "at", "limit"),
    [
        pytest.param((0.5, 4), 0, 0.5, id="ridge below"),
        pytest.param((4, 0.5), 1, 0.5, id="ridge above"),
        pytest.param((0.51, 4), 0, 1, id="step below"),
        pytest.param((4, 0.51), 1, 1, id="step above"),
        pytest.param((2, 0.2, 2), 1, 1, id="groove"),
        pytest.param((0.2, 0.2), 1, 0.5, id="half of a shim"),
        pytest.param((0.19, 0.21), 1, 1, id="most of a shim"),
        pytest.param((0.4,), 0, 1, id="shim"),
    ],
)
def test_an_edge_within_0_5_mm_of_a_face_needs_only_half_a_wall(heights, at, limit):
    assert verdict(checked(ridged(*heights, at=at))["wall"]) == ("pass" if limit == 0.5 else "fail", 0.5, limit)


def test_an_edge_of_less_than_half_a_wall_fails():
    assert verdict(checked(ridged(0.2, 4, at=0, wall=0.48))["wall"]) == ("fail", 0.48, 0.5)


def test_the_wall_with_the_least_to_spare_counts_and_not_the_thinnest():
    plain = body("plain", (square(5) - square(4.1), 3))
    assert verdict(checked(ridged(0.2, 4, at=0), plain)["wall"]) == ("fail", 0.9, 1)


def test_a_chamfer_thins_the_wall():
    """The wall is 1.2 mm. Half way down, a chamfer of 0.8 mm has taken 0.4 of that."""
    frame = body("frame", (square(3.2) - disc(2), 5), chamfers=(Chamfer(0, 4, 0, 0.8),))
    assert verdict(checked(frame)["wall"]) == ("fail", 0.8, 1)
