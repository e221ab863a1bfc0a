"""A 688 bearing is 8 x 16 x 5 mm, and a face of up to 10 mm may lie on its inner race."""

from dataclasses import replace

import pytest

from cyclogear.hardware import bearings
from cyclogear.hardware.connections.seats import Bearings, bearing_part, race_washer
from cyclogear.model.arrays import extent
from cyclogear.model.motion import STILL, steady
from tests.support.bodies import FITS, body, disc
from tests.support.shop import host, workshop

SHOP = workshop()
BEARING = bearings.named("688")._replace(static_rating=700)
TURNING = steady(speed=1)


@pytest.fixture
def pair():
    return Bearings.at(SHOP, bearing_part(SHOP, "bearing", BEARING), BEARING, [1, 9], STILL, TURNING)


def test_a_bearing_is_bought_and_has_two_races_with_motions_of_their_own(pair):
    lower, upper = pair.bodies
    assert [body[2:5] for body in (lower, upper)] == [(1, STILL, TURNING), (9, STILL, TURNING)]
    assert (lower.name, lower.part.races, lower.part.purchase) == (
        "bearing",
        (10, 10.2),
        ("ball bearing", BEARING.label),
    )
    assert not lower.part.is_faint and bearing_part(SHOP, "bearing", BEARING, is_faint=True).is_faint


def test_a_seat_gains_its_fit_and_a_ledge_lies_on_the_outer_race(pair):
    """The ledge begins 0.65 of the way out, and its hole gains 0.2 mm."""
    for cut, radius in ((pair.seat, 8.05), (pair.ledge, 6.7)):
        assert cut(0, 1).region.shape.bounds == pytest.approx((-radius, -radius, radius, radius), abs=0.01)
        assert cut(0, 1, 30).region.shape.centroid.x == pytest.approx(30)


def test_a_thin_plate_or_stub_need_hold_only_half_its_height(pair):
    thin = body("thin", (disc(4), 1))
    assert pair.held_in(thin).least == pair.carrying([thin]).least == 0.5


def test_the_bearing_that_is_least_in_its_seat_counts(pair):
    seat = pair.held_in(host(SHOP, 0, 12, [pair.ledge(0, 1), pair.seat(1, 12)]))
    assert (seat.kind, seat.least, seat.gap, seat.lengths.tolist(), seat.engaged) == ("press", 1, 0.05, [[5], [3]], 3)


def test_a_seat_takes_its_stress_on_its_projected_area_unless_the_balls_dent_first(pair):
    seat = pair.held_in(host(SHOP, 0, 12, [pair.seat(0, 12)]))
    assert (seat.capacity(10), seat.capacity(20)) == (10 * 16 * 3, 700)


@pytest.mark.parametrize(("radius", "length"), [(4, 5), (3.87, 5), (3.86, 0)])
def test_a_shaft_must_fill_the_bore(pair, radius, length):
    joint = pair.carrying([body("shaft", (disc(radius), 20))])
    assert (joint.kind, joint.least, joint.engaged) == ("location", 1, length)


def widths(part):
    return [(round(2 * extent(layer.shape), 2), layer.top) for layer in part.layers]


@pytest.mark.parametrize(
    ("outside", "race_at", "layers"),
    [
        (0, "top", [(9.8, 2)]),
        (10, "both", [(10, 2)]),
        (12.4, "top", [(12.4, 1.6), (10, 2)]),
        (12.4, "bottom", [(10, 0.4), (12.4, 2)]),
        (10.5, "both", [(10, 0.2), (10.5, 1.6), (10, 2)]),
        (11.5, "both", [(10, 0.2), (10.76, 0.4), (11.5, 1.6), (10, 2)]),
    ],
)
def test_a_washer_that_is_wider_than_the_race_bears_on_a_ridge(outside, race_at, layers):
    part = race_washer(SHOP, "washer", BEARING, 8, 2, race_at, outside)
    assert widths(part) == layers and not part.purchase
    assert all(layer.shape.interiors for layer in part.layers) and (part.name, part.is_faint) == ("washer", False)
    assert round(2 * extent(part.outline), 2) == max(layers)[0]
    assert race_washer(SHOP, "washer", BEARING, 8, 2, race_at, outside, is_faint=True).is_faint
    assert part.upside_down == (race_at == "bottom") and bool(part.note) == (len(layers) == 2)


def test_a_ridge_takes_at_most_half_of_a_thin_washer():
    assert widths(race_washer(SHOP, "washer", BEARING, 8, 0.3, "bottom", 12)) == [(10, 0.15), (12, 0.3)]


def test_a_ridge_that_is_too_fine_to_make_gives_way_to_tube():
    part = race_washer(workshop(replace(FITS, wall=2.1)), "washer", BEARING, 8, 2, "top", 0)
    assert part.purchase == ("brass tube", "9 mm outside, 8 mm bore, cut to 2.0 mm")
