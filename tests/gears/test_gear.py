"""One gear from rows of teeth, against the volumes and the sections that it must have."""

import math

import pytest
from shapely import affinity

from cyclogear import PairSpec
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.blanks import Rim, rimmed
from cyclogear.gears.bores import Bore
from cyclogear.gears.form import ToothForm
from cyclogear.gears.gear import Gear, ToothRow
from cyclogear.gears.hubs import Hub
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.proportions import proportion
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.layers import Block
from cyclogear.model.segments import Arc
from cyclogear.model.solids import solid

SHOP = Workshop(Sampler(PairSpec(24, 8)), Fits(0.0, 0.0, 0.0, 0.0, 0.8))
BORE = SHOP.hole(5)


def drawn(count, module, kind="external"):
    form = ToothForm(count, 12, module, 0.1, kind, "involute")
    return Mesh.drawn(proportion(form), SHOP.sampler).wheel


WHEEL, PINION, RING, RACK = drawn(48, 1), drawn(18, 1.5), drawn(40, 1, "internal"), drawn(8, 1, "rack")
COMPOUND = Gear([ToothRow(WHEEL, 10, 16), ToothRow(PINION, 16, 24)], bore=BORE)


def hub(diameter):
    return Hub(diameter, 7, Bore(5, 0.0), 3)


def spans(part):
    return [(layer.bottom, layer.top) for layer in part.layers]


def turned(outline, angle):
    return affinity.rotate(outline.region.shape, angle, (0, 0), use_radians=True)


def is_same(one, other):
    return (one ^ other).area < 1e-6


def test_two_rows_make_one_part_with_its_foot_at_zero():
    part = COMPOUND.part("gear", SHOP)
    areas = [outline.region.shape.area - BORE.shape.area for outline in (WHEEL, PINION)]
    assert spans(part) == [(0, 6), (6, 14)]
    assert solid(part).volume() == pytest.approx(6 * areas[0] + 8 * areas[1])
    assert (part.working, part.also_shown) == (0, 1)


def test_the_bore_keeps_its_true_circle():
    for helix_angle in (0, 20):
        (layer,) = Gear([ToothRow(WHEEL, 0, 6, helix_angle=helix_angle)], bore=BORE).part("gear", SHOP).layers
        radii = [trace.segment.radius for trace in layer.region.traces() if isinstance(trace.segment, Arc)]
        assert pytest.approx(2.5) in radii


@pytest.mark.parametrize(
    ("diameter", "is_below", "expected", "screw", "upside_down"),
    [
        (14, False, [(0, 6), (6, 14), (14, 21)], 17.5, False),
        (14, True, [(0, 7), (7, 13), (13, 21)], 3.5, False),
        # These overhang the roots of their row, whose teeth first run on for 0.5 mm.
        (32, False, [(0, 6), (6, 14), (14, 14.5), (14.5, 21.5)], 18, True),
        (52, True, [(0, 7), (7, 7.5), (7.5, 13.5), (13.5, 21.5)], 3.5, False),
    ],
)
def test_a_hub_joins_the_outermost_row(diameter, is_below, expected, screw, upside_down):
    part = COMPOUND.with_hub(hub(diameter), SHOP, is_below).part("gear", SHOP)
    assert spans(part) == expected
    assert [hole.z for hole in part.cross_holes] == [screw]
    assert part.upside_down == upside_down
    assert is_same(part.outline, WHEEL.region.shape - BORE.shape)
    assert all(len(layer.shape.interiors) == 1 for layer in part.layers)


def test_a_collar_takes_the_bore_and_leaves_the_teeth_solid():
    part = Gear([ToothRow(PINION, 0, 6)], bore=BORE).on_collar(hub(32), SHOP).part("gear", SHOP)
    assert spans(part) == [(0, 7), (7, 8.5), (8.5, 9), (9, 15)]
    assert [len(layer.shape.interiors) for layer in part.layers] == [1, 0, 0, 0]
    assert part.working == 3


@pytest.mark.parametrize(("outline", "radius"), [(WHEEL, 24), (RING, 20)])
def test_a_right_hand_helix_turns_counter_clockwise_from_its_datum_through_every_layer(outline, radius):
    row, rim = ToothRow(outline, 2, 8, phase=0.1, helix_angle=30, datum=3), SHOP.disc(60)
    gear = Gear([row], [Block(rim, 2, 8)] if row.is_internal else [])
    layers = gear.part("gear", SHOP, breaks=[5]).layers
    assert len(layers) == 2
    for layer in layers:
        for fraction, z in ((0, 2 + layer.bottom), (1, 2 + layer.top)):
            teeth = turned(outline, 0.1 + (z - 3) * math.tan(math.radians(30)) / radius)
            assert is_same(layer.section(fraction).shape, rim.shape - teeth if row.is_internal else teeth)


def test_a_herringbone_turns_back_half_way_up():
    (layer,) = Gear([ToothRow(WHEEL, 0, 8, helix_angle=45, herringbone=True)]).part("gear", SHOP).layers
    assert is_same(layer.section(0.5).shape, turned(WHEEL, 4 / 24))
    assert is_same(layer.section(1).shape, WHEEL.region.shape)


def test_only_the_helical_row_is_twisted_and_its_bore_stays_straight():
    bore = Bore(5, 0.0, "hex").outline(SHOP.sampler)
    lower, upper = Gear([COMPOUND.rows[0], ToothRow(PINION, 16, 24, helix_angle=-20)], bore=bore).part("g", SHOP).layers
    assert lower.sweep is None
    assert is_same(upper.section(1).shape, turned(PINION, -8 * math.tan(math.radians(20)) / 13.5) - bore.shape)


def test_a_rings_teeth_leave_its_floor_whole():
    rim = SHOP.disc(60)
    floor, teeth = Gear([ToothRow(RING, 2, 8)], [Block(rim, 0, 8)]).part("ring", SHOP).layers
    assert is_same(floor.shape, rim.shape)
    assert is_same(teeth.shape, rim.shape - RING.region.shape)


def test_a_helical_rack_slides_past_its_mounting_holes():
    rack = rimmed(ToothRow(RACK, 0, 4, helix_angle=45), Rim(6, 2, 3, 1), SHOP.sampler)
    (layer,) = rack.part("rack", SHOP).layers
    bottom, top = layer.section(0).shape, layer.section(1).shape
    assert top.bounds[0] == pytest.approx(bottom.bounds[0] - 4)
    holes = [sorted(hole.centroid.x for hole in shape.interiors) for shape in (bottom, top)]
    assert len(holes[0]) == 2
    assert holes[1] == pytest.approx(holes[0])


def test_an_end_that_stands_on_a_larger_row_has_no_chamfer():
    part = Gear([row._replace(chamfer=0.5) for row in COMPOUND.rows]).part("gear", SHOP)
    corners = [trim.profile[0] for trim in part.trims]
    assert corners == pytest.approx([25.05 - 0.05j, 25.05 + 6.05j, 15.05 + 14.05j])
