"""A 5 mm shaft whose flat is 0.5 mm deep, and so 2·√(2.5² − 2²) = 3 mm wide."""

import math
from dataclasses import replace

import pytest

from cyclogear.curves import shapes
from cyclogear.hardware.connections.keys import KeyedShaft, flat_torque, key_hole, keyed, set_screw
from cyclogear.hardware.connections.set_screws import set_screw_hole
from cyclogear.hardware.motors import Shaft
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, steady
from cyclogear.model.parts import Purchase
from tests.support.bodies import BOUGHT, FITS, body, disc, ring
from tests.support.shop import host, workshop

SHOP = workshop()
# It stands from 1 to 25, and its flat begins at 10.
SHAFT = KeyedShaft.at(SHOP, "shaft", Shaft(5, 0.5, 24, 15), 1, STILL, BOUGHT)


def hub(bottom, top, screw_at=None):
    holes = [SHAFT.set_screw_hole(8, screw_at)] if screw_at else []
    return host(SHOP, bottom, top, SHAFT.bore(bottom, top), 16, cross_holes=holes)


def test_a_flat_bears_on_half_its_width_and_most_at_its_edge():
    """Over 1.5 × 10 mm, the mean pressure is 30 MPa. That is 450 N, two thirds of the way out."""
    assert flat_torque(5, 0.5, 10, 60) == pytest.approx(450 * 1.0)
    assert flat_torque(10, 2, 3, 60) == pytest.approx(4 * 3 * 30 * 8 / 3)  # 8 mm wide


@pytest.mark.parametrize(
    ("bottom", "top", "length"), [(12, 22, 10), (13.5, 47, 11.5), (2, 14, 3.7), (2, 9, 0), (25, 30, 0)]
)
def test_a_key_is_as_long_as_the_flat_is_in_the_keyed_bore(bottom, top, length):
    """A bore stays round for 0.3 mm past the flat's start."""
    key = SHAFT.key(hub(bottom, top))
    assert (key.kind, key.gap, key.engaged) == ("key", 0.1, pytest.approx(length))
    assert key.capacity(60) == pytest.approx(45 * length)


def test_a_round_bore_is_no_key_and_nor_is_a_wall_beside_the_shaft():
    assert SHAFT.key(host(SHOP, 12, 22, [Block(SHOP.hole(5), 12, 22)])).engaged == 0
    assert SHAFT.key(body("wall", (disc(1, 3.1), 10), z=12)).engaged == 0


@pytest.mark.parametrize(("depth", "length"), [(0.04, 10), (0.02, 0)])
def test_a_flat_must_bite_by_0_03_mm(depth, length):
    shaft = KeyedShaft.at(SHOP, "shaft", Shaft(5, depth, 24, 24), 0, STILL, BOUGHT)
    assert shaft.key(host(SHOP, 2, 12, shaft.bore(2, 12))).engaged == length


def test_a_hexagon_is_a_key():
    bar = body("bar", (shapes.hexagon(6), 9))
    assert keyed(FITS, [host(SHOP, 2, 12, [Block(shapes.hexagon(6.2), 2, 12)])], [bar], 6.9, 0.45).engaged == 7


@pytest.mark.parametrize(("height", "least"), [(10, 1.5), (4, 1)])
def test_a_key_needs_1_5_mm_or_a_quarter_of_its_hub(height, least):
    sound, short = (SHAFT.key(hub(25 - length, 25 - length + height)) for length in (least, least - 0.01))
    assert not sound.fault and short.fault


def test_a_bore_is_round_up_to_0_3_mm_above_the_flats_start():
    assert SHAFT.flat_start == 10
    assert [(cut.bottom, cut.top) for cut in SHAFT.bore(2, 14)] == [(2, 10.3), (10.3, 14)]
    assert [(cut.bottom, cut.top) for cut in SHAFT.bore(10, 14)] == [(10, 14)]
    assert [(cut.bottom, cut.top) for cut in SHAFT.bore(2, 10.1)] == [(2, 10.1)]


def test_a_keyed_hole_gains_the_allowance_at_its_flat_too():
    assert SHAFT.hole().shape.bounds == pytest.approx((-2.6, -2.6, 2.1, 2.6), abs=0.01)


def test_a_cutters_reliefs_are_left_out_if_they_would_cut_through_the_core():
    shop, plain = workshop(tool=1), SHAFT.hole().shape.area
    assert key_hole(shop, 5, 0.5).shape.area > plain == key_hole(shop, 5, 0.5, core=2.6).shape.area


@pytest.mark.parametrize(
    ("hollow", "purchase"),
    [
        (0, Purchase("steel rod", "5 mm, cut to 12.5 mm, with a flat filed to 4.5 mm across")),
        (2, Purchase("steel tube", "5 mm outside, 2 mm bore, cut to 12.5 mm, with a flat filed to 4.5 mm across")),
    ],
)
def test_a_shaft_that_is_cut_to_length_has_its_flat_from_end_to_end(hollow, purchase):
    turning = steady(speed=1)
    shaft = KeyedShaft.cut_to(SHOP, "axle", SHAFT.shaft, (3, 15.5), turning, hollow)
    (layer,) = shaft.body.part.layers
    assert (shaft.body.name, shaft.body.part.purchase, shaft.body.motion) == ("axle", purchase, turning)
    assert (shaft.flat_start, shaft.body.z, layer.top) == (3, 3, 12.5)
    segment = 2.5**2 * math.acos(0.8) - 2 * 1.5
    assert layer.shape.area == pytest.approx(math.pi * (2.5**2 - hollow**2 / 4) - segment, rel=0.005)


def test_a_set_screws_hole_is_for_tapping_and_runs_1_mm_past_the_wall():
    """0.8 × 3 mm and the allowance. The 5.5 mm beside the shaft take a screw of 5."""
    assert SHAFT.set_screw_hole(8, 15) == (0, 0, 9, 15, pytest.approx(2.6), ("set screw", "M3 x 5, flat point"))
    assert SHAFT.set_screw_hole(8, 15, 11, 4, 2) == (
        0,
        2,
        9,
        15,
        pytest.approx(3.4),
        ("set screw", "M4 x 10, flat point"),
    )
    assert set_screw_hole(3, 0.2, 8, 5, 15, 2j).start == 2j


@pytest.mark.parametrize(
    ("z", "facing", "is_sound"),
    [(15, 2.6, True), (11.1, 2.4, True), (11, 2.3, False), (23.9, 2.4, True), (24, 2.3, False), (8, 0, False)],
)
def test_the_whole_end_of_a_set_screw_must_find_the_flat(z, facing, is_sound):
    """The hole is 2.6 mm across, and the screw's end 2.4."""
    joint = set_screw(FITS, hub(5, 30, z), SHAFT.body)
    assert (joint.kind, joint.engaged, not joint.fault) == ("set-screw", pytest.approx(facing), is_sound)


@pytest.mark.parametrize(("at", "facing"), [(0, 2.6), (0.1, 2.6), (0.11, 0)])
def test_a_set_screw_bears_on_any_part_of_a_round_shaft_that_is_in_its_bore(at, facing):
    rod = body("rod", (disc(2.5), 30), at=at)
    assert set_screw(FITS, hub(5, 30, 8), rod).engaged == pytest.approx(facing)


def test_the_best_placed_of_several_set_screws_counts_wherever_its_bore_is():
    holes = tuple(SHAFT.set_screw_hole(8, z)._replace(start=6j) for z in (3, 5))
    block = body("block", (ring(9, 12), 10))
    block = block._replace(part=replace(block.part, cross_holes=holes))
    assert set_screw(FITS, block, body("rod", (disc(2.5), 5), at=6j)).engaged == pytest.approx(2.6)


def test_a_shaft_drives_through_its_key_and_any_set_screw():
    assert [joint.kind for joint in SHAFT.driving(hub(12, 22))] == ["key"]
    assert [joint.engaged for joint in SHAFT.driving(hub(12, 22, 15))] == pytest.approx([10, 2.6])
