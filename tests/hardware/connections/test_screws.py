"""M3 screws, whose core is 2.4 mm across, and their nuts, which are 5.5 mm across and 2.4 high."""

import math
from dataclasses import replace

import pytest
import shapely

from cyclogear.hardware.connections.screws import (
    Bolt,
    Nuts,
    Screws,
    choose_bolt,
    screw_part,
    seat_load,
    seat_wall,
    side_load,
    stripping_load,
    user_screws,
)
from cyclogear.hardware.stock import SCREWS
from cyclogear.model.arrays import extent, moved
from cyclogear.model.motion import STILL
from tests.support.bodies import FITS
from tests.support.shop import host, workshop

SHOP, M3, CENTRES = workshop(), SCREWS[3], [10, -10j]
# Half of the 450 MPa at which the core yields.
CORE_TAKES = 225 * math.pi * 1.2**2


def screws(seat, tip, is_rod=False):
    return Screws.at(SHOP, "screw", Bolt(M3, seat, tip, is_rod), CENTRES)


def tapping(tip):
    """In a block from 0 to 10, whose top 4 mm have clearance."""
    found = screws(10, tip)
    (thread,) = found.tapping(host(SHOP, 0, 10, [*found.tapping_holes(0, 6), *found.holes(6)]))
    return thread


@pytest.mark.parametrize(
    ("tip", "length", "is_sound"), [(-2, 6, True), (3, 3, True), (3.01, 2.99, False), (6, 0, False)]
)
def test_a_screw_must_cut_a_thread_as_long_as_its_size(tip, length, is_sound):
    thread = tapping(tip)
    assert (thread.kind, thread.engaged, not thread.fault) == ("thread", pytest.approx(length), is_sound)


def test_a_cut_thread_strips_unless_the_screw_is_the_weaker():
    """Half of a cylinder of 3 × 4 mm shears, at 0.58 of the stress."""
    assert tapping(2).capacity(25) == pytest.approx(0.58 * 25 * math.pi * 3 * 4 / 2)
    assert tapping(2).capacity(250) == pytest.approx(CORE_TAKES)


@pytest.mark.parametrize(("tip", "length", "is_sound"), [(0, 2.4, True), (1, 2.4, True), (1.1, 2.3, False)])
def test_a_screw_must_pass_right_through_its_nut(tip, length, is_sound):
    (thread,) = screws(10, tip).through(Nuts.at(SHOP, "nut", M3, CENTRES, 1))
    assert (thread.engaged, not thread.fault) == (pytest.approx(length), is_sound)
    assert thread.gap == pytest.approx((3 - 2.4) / 2) and thread.capacity(1) == pytest.approx(CORE_TAKES)


def test_one_screw_without_a_nut_is_a_fault():
    (thread,) = screws(10, 0).through(Nuts.at(SHOP, "nut", M3, CENTRES[:1], 1))
    assert thread.fault == "screw has no thread joint with nut."


def test_a_rod_has_a_nut_at_each_end():
    rods = screws(40, 0, is_rod=True)
    threads = rods.through(Nuts.at(SHOP, "nut", M3, CENTRES, 1))
    assert [(thread.engaged, thread.least) for thread in threads] == [pytest.approx((2.4, 2.4))] * 2
    assert [body.name for body in rods.bodies] == ["screw", "screw", "screw-nut", "screw-nut"]
    assert [body.part.purchase for body in rods.bodies] == [("threaded rod", "M3, cut to 43 mm")] * 2 + [
        ("nut", "M3")
    ] * 2


@pytest.mark.parametrize(
    ("seats", "lowest", "highest", "bolt"),
    [
        ([11], -9, 0, (11, -1, False)),
        ([11, 10], -9, 0, (10, 0, False)),
        ([17, 17.5], -2.5, 0, (17.5, -2.5, False)),
        ([17, 17.5], -2.4, 0, (17, 0, False)),
        ([41.03], -1, 0, (41.03, -0.07, False)),
        ([52], -9, 2, (52, 2, False)),
        ([49.95], 0, 0, (49.95, -0.05, False)),
        ([52.1], -9, 2, (52.1, 2, True)),
        ([60.03], -9, 0, (60.03, -0.07, True)),
    ],
)
def test_the_shortest_stock_screw_that_ends_in_range_is_chosen_or_else_a_cut_one_or_past_50_mm_a_rod(
    seats, lowest, highest, bolt
):
    screw, *found = choose_bolt(M3, seats, lowest, highest)
    assert screw == M3 and found == pytest.approx(bolt)


def test_a_nut_is_held_over_its_whole_height_under_the_roof_of_its_trap():
    nuts = Nuts.under_roof(SHOP, "nut", M3, CENTRES, 1)
    assert (nuts.bottom, *nuts.pocket) == pytest.approx((1.3, 1, 3.7))
    assert not nuts.held_in(host(SHOP, 1, 6, nuts.traps())).fault
    assert "2.30 mm long, and needs 2.40" in nuts.held_in(host(SHOP, 1.4, 6, nuts.traps())).fault


@pytest.mark.parametrize(
    ("options", "item", "layers"),
    [
        ({}, "socket head screw", [(2.4, 10), (5.5, 13)]),
        ({"low_head": True}, "button head screw", [(2.4, 10), (5.7, 11.65)]),
        ({"head_down": True}, "socket head screw", [(5.5, 3), (2.4, 13)]),
    ],
)
def test_a_screw_is_its_core_and_its_head(options, item, layers):
    part = screw_part("screw", M3, 10, **options)
    assert [(round(2 * extent(layer.shape), 6), layer.top) for layer in part.layers] == layers
    assert part.purchase == (item, "M3 x 10") and 2 * extent(part.outline) > 5


def test_a_screw_is_bought_as_long_as_from_its_seat_to_its_tip():
    bolt = Bolt(M3, 12, 2, False)
    plain, low = (Screws.at(SHOP, "screw", bolt, CENTRES, **options) for options in ({}, {"low_head": True}))
    assert [one.bodies[0].part.purchase for one in (plain, low)] == [
        ("socket head screw", "M3 x 10"),
        ("button head screw", "M3 x 10"),
    ]
    assert [(cut.bottom, cut.top) for cut in (plain.holes(3)[0], plain.holes(3, 5)[0])] == [(3, 12), (3, 5)]


@pytest.mark.parametrize(("given", "speed"), [((), 0), ((0.5,), 0.5)])
def test_screws_rods_and_nuts_go_round_with_what_they_hold(given, speed):
    bodies = [
        *Screws.at(SHOP, "screw", Bolt(M3, 10, 0, False), [10], *given).bodies,
        *Screws.at(SHOP, "rod", Bolt(M3, 40, 0, True), [10], *given).bodies,
        *Nuts.at(SHOP, "nut", M3, [10], 1, *given).bodies,
        *Nuts.under_roof(SHOP, "nut", M3, [10], 1, *given).bodies,
    ]
    assert [body.motion.at(1)[1] for body in bodies] == [speed] * 5


def hexagon(flats):
    """With a corner on +x."""
    return shapely.Point(0, 0).buffer(flats / math.sqrt(3), quad_segs=3).exterior.coords[:12:2]


def is_same(one, other):
    return (one ^ other).area < 1e-6


def test_a_nut_has_a_corner_pointing_outwards():
    outline = Nuts.at(SHOP, "nut", M3, [10], 1).bodies[0].part.outline
    assert is_same(shapely.Polygon(outline.exterior), shapely.Polygon(hexagon(5.5)))


@pytest.mark.parametrize(("given", "length"), [((), 0), ((7,), 7)])
def test_a_trap_is_the_nut_with_its_allowance_drawn_outwards(given, length):
    (trap,) = Nuts.at(SHOP, "nut", M3, [10j], 1).traps(*given)
    corners = hexagon(5.7)
    swept = shapely.MultiPoint([*corners, *((x + length, y) for x, y in corners)]).convex_hull
    assert is_same(trap.region.shape, moved(swept, 10j, math.pi / 2))
    assert (trap.bottom, trap.top) == pytest.approx((1, 3.7))


def test_a_cutters_trap_has_its_corners_relieved():
    plain, relieved = (Nuts.at(shop, "nut", M3, [10], 1).traps()[0] for shop in (SHOP, workshop(tool=1)))
    assert relieved.region.shape.area > plain.region.shape.area


def assert_bridges(cut, span):
    """A slot for two layers, as wide as the screw's hole and 0.2 mm more, at the place on +x."""
    left, _, right, _ = cut.region.shape.bounds
    assert (cut.bottom, cut.top, left, right) == pytest.approx((*span, 10 - 1.7, 10 + 1.7))


@pytest.mark.parametrize(("upside_down", "span"), [(False, (3.7, 4.1)), (True, (0.6, 1))])
def test_what_is_printed_over_a_trap_is_bridged(upside_down, span):
    _, bridge = Nuts.at(SHOP, "nut", M3, [10], 1).traps(upside_down=upside_down)
    assert_bridges(bridge, span)


@pytest.mark.parametrize(("is_rod", "head"), [(False, 5.5), (True, 1.5 * 5.5)])
def test_a_heads_slot_lets_it_turn_and_runs_outwards(is_rod, head):
    """It has 0.3 mm of play, and the allowance."""
    found, half = Screws.at(SHOP, "screw", Bolt(M3, 10, 0, is_rod), [10]), (head + 0.5) / 2
    (slot,) = found.head_slots(14, 6)
    assert (slot.bottom, slot.top) == (10, 14)
    assert slot.region.shape.bounds == pytest.approx((10 - half, -half, 16 + half, half), abs=0.01)
    _, bridge = found.head_slots(14, 6, is_roofed=True)
    assert_bridges(bridge, (9.6, 10))


def test_a_head_presses_on_the_ring_around_its_shank_unless_the_screw_is_the_weaker():
    assert seat_load(M3, 20) == pytest.approx(20 * math.pi * (2.75**2 - 1.5**2))
    assert seat_load(M3, 250) == pytest.approx(CORE_TAKES)


def test_a_shank_presses_on_its_projected_area_unless_it_shears_first():
    assert side_load(M3, 4, 20) == pytest.approx(20 * 3 * 4)
    assert side_load(M3, 4, 250) == pytest.approx(0.58 * CORE_TAKES)


def test_a_cut_thread_shears_along_half_of_its_cylinder():
    assert stripping_load(5, 6, 20) == pytest.approx(0.58 * 20 * math.pi * 5 * 6 / 2)


@pytest.mark.parametrize(("size", "layer", "wall"), [(2, 0, 1.6), (3, 0, 2.1), (5, 0, 3.5), (5, 0.2, 3.6)])
def test_the_wall_under_a_head_grows_with_the_screw(size, layer, wall):
    assert seat_wall(SCREWS[size], replace(FITS, layer=layer)) == pytest.approx(wall)


@pytest.mark.parametrize(("length", "size"), [(12, "M3 x 12"), (12.5, "M3 x 14, cut to 12.5 mm"), (70, "M3 x 70")])
def test_a_screw_of_no_stock_length_is_cut_from_the_next(length, size):
    assert screw_part("screw", M3, length).purchase.size == size


def test_screws_and_nuts_know_their_tools():
    upright, inverted = screw_part("screw", M3, 10), screw_part("screw", M3, 10, head_down=True)
    assert (upright.fastener, inverted.fastener) == ((3, False), (3, True))
    assert Nuts.at(SHOP, "nut", M3, [10], 1).bodies[0].part.fastener == (8.25, False)


@pytest.mark.parametrize(("ends", "side"), [((14.5, 11), 1), ((25.5, 29), -1)])
def test_a_users_screws_are_measured_from_the_face_that_they_enter(ends, side):
    mount = user_screws("the load", M3, CENTRES, STILL, 20, ends, ["nut"])
    assert mount == ("the load", 3, 5.8, CENTRES, STILL, 20, side, (5.5, 9), ["nut"], ())


def test_a_pocket_in_an_underside_has_0_4_mm_more_for_the_screws_end():
    nuts = Nuts.in_underside(SHOP, "nut", M3, CENTRES, 1, 0.5)
    assert (nuts.bottom, *nuts.pocket, nuts.bodies[0].motion.at(1)[1]) == pytest.approx((1.7, 1, 4.1, 0.5))
