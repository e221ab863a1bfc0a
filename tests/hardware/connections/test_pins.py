"""Two 4 mm pins that stand from 2 to 12. Their sockets gain 0.16 mm."""

import pytest

from cyclogear.hardware.connections.pins import Pins
from tests.support.shop import host, workshop

SHOP = workshop()
PART = SHOP.pin("pin", 4, 10)
PINS = Pins.standing(SHOP, PART, 4, 2, [10, 10j])


def test_pins_ride_on_what_holds_them():
    assert [pin.motion.at(1) for pin in PINS.bodies] == [(10, 0), pytest.approx((10j, 1.5707963))]
    assert Pins.standing(SHOP, PART, 4, 2, [10], 0.5).bodies[0].motion.at(1)[1] == 0.5


def test_a_socket_takes_its_stress_on_its_projected_area():
    joint = PINS.held_in(host(SHOP, 0, 5, PINS.sockets(2, 5)))
    assert (joint.kind, joint.least, joint.gap, joint.engaged) == ("press", 1, 0.08, 3)
    assert joint.capacity(20) == 20 * 4 * 3


def test_a_low_plate_need_hold_only_half_its_height():
    joint = PINS.held_in(host(SHOP, 2, 3, PINS.sockets(2, 3)), "location")
    assert (joint.kind, joint.least, joint.fault) == ("location", 0.5, "")


def test_a_chamfer_shortens_a_socket():
    lid = host(SHOP, 9, 14, PINS.sockets(9, 12), chamfers=PINS.chamfers(9))
    assert PINS.held_in(lid).engaged == 3 - 0.5


@pytest.mark.parametrize(("land", "depths"), [(5, [0.5, 0.5]), (0.7, [0.3, 0.3]), (0.4, []), (None, [0.5])])
def test_chamfers_leave_half_a_wall_between_them(land, depths):
    """A wall is 0.8 mm."""
    centres = [10, 14.16 + land] if land else [10]
    found = Pins.standing(SHOP, PART, 4, 2, centres).chamfers(9)
    assert found == [(centre, 4.16, 9, depth) for centre, depth in zip(centres, depths, strict=False)]


def test_a_socket_is_at_each_pin_and_gains_its_fit():
    found = [cut.region.shape.bounds for cut in PINS.sockets(2, 5)]
    assert found == [pytest.approx(box, abs=0.01) for box in ((7.92, -2.08, 12.08, 2.08), (-2.08, 7.92, 2.08, 12.08))]


def test_a_short_pin_need_stand_only_half_as_deep():
    assert Pins.standing(SHOP, SHOP.pin("pin", 4, 1.2), 4, 2, [10]).held_in(host(SHOP, 0, 5, [])).least == 0.6
