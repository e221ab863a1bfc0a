"""An M3 set screw with a point of 2 mm, in a nut that is 5.5 mm across and 2.4 thick.

The shaft is 5 mm across and stands from 1 to 25. Its flat is 2 mm from the axis and 3 mm wide, and begins at 10.
"""

import math

import numpy as np
import pytest

from cyclogear.hardware.connections.clamps import Clamp, clamp_force, clamp_torque, slot_reach
from cyclogear.hardware.connections.keys import KeyedShaft
from cyclogear.hardware.motors import Shaft
from cyclogear.model.motion import steady
from tests.support.bodies import BOUGHT, FITS
from tests.support.shop import host, workshop

SHOP, TURNING = workshop(), steady(speed=1)
SHAFT = KeyedShaft.at(SHOP, "shaft", Shaft(5, 0.5, 24, 15), 1, TURNING, BOUGHT)
# Six triangles of 2.75 mm height, less the screw.
UNDER_NUT = 6 * 2.75**2 * math.tan(math.pi / 6) - math.pi * 1.5**2


@pytest.fixture
def clamp():
    return Clamp.within(SHAFT, 12, 22)


def hub(clamp):
    return host(SHOP, 2, 24, [*SHAFT.bore(2, 24), clamp.slot(12, 24)], 16, cross_holes=[clamp.hole(8, 8)])


@pytest.mark.parametrize(
    ("diameter", "depth", "pressure", "force", "arm"),
    [
        pytest.param(5, 0.5, 20, 20 * UNDER_NUT, 1, id="the nut crushes the hub"),
        pytest.param(2.5, 0.5, 20, 20 * 2.5 * 6.4, 1, id="a thin shaft does"),
        pytest.param(5, 0.5, 250, 225 * math.pi * 1.2**2, 1, id="the screw is the weaker"),
        pytest.param(5, 0.1, 20, 20 * UNDER_NUT, 0.7, id="the flat is narrower than the point"),
    ],
)
def test_the_torque_is_the_screws_force_at_the_edge_of_its_point(diameter, depth, pressure, force, arm):
    assert clamp_torque(diameter, depth, pressure) == pytest.approx(force * arm)
    assert clamp_force(diameter, pressure) == pytest.approx(force)


@pytest.mark.parametrize(
    ("bottom", "top", "z"),
    [
        (12, 22, 17),
        (2, 20, 13.2),
        (18, 40, 23.5),
        (12, 18.4, 15.2),
        (12, 18.3, None),
        (2, 16.3, None),
        (20.4, 40, None),
    ],
)
def test_the_nut_needs_6_4_mm_beside_the_flat_and_the_whole_screw_must_be_on_that(bottom, top, z):
    found = Clamp.within(SHAFT, bottom, top)
    assert (found and found.z) == z


def test_the_slot_opens_into_the_bore_and_has_the_allowance(clamp):
    """It ends 0.1 + 2.4 + 0.2 mm past the flat."""
    slot = clamp.slot(12, 24)
    assert (slot.bottom, slot.top, *slot.region.shape.bounds) == pytest.approx((12, 24, 1.9, -2.85, 4.7, 2.85))


def test_the_slots_reach_is_to_its_farther_corner():
    assert slot_reach(2, FITS) == pytest.approx(math.hypot(4.7, 2.85))
    found = slot_reach(2, FITS, np.array([1, 1j, -1j]))
    assert found == pytest.approx([math.hypot(3.7, 2.85), math.hypot(4.7, 3.85), math.hypot(4.7, 3.85)])


def test_the_nut_stands_on_a_corner_about_the_screw_and_turns_with_the_shaft(clamp):
    nut, side = clamp.nut, 5.5 / math.sqrt(3)
    assert (nut.name, nut.part.purchase, nut.motion) == ("set-screw-nut", ("nut", "M3"), TURNING)
    assert [nut.z + layer.top for layer in nut.part.layers] == pytest.approx([17 - side / 2, 17 + side / 2, 17 + side])
    expected = [pytest.approx((2.2, -half, 4.6, half)) for half in (1.375, 2.75, 1.375)]
    assert [layer.shape.bounds for layer in nut.part.layers] == expected and nut.part.outline.bounds == expected[1]


def test_the_screw_passes_freely_through_the_wall_and_ends_within_the_radius_given(clamp):
    assert clamp.hole(9, 8) == (0, 0, 10, 17, 3.2, ("set screw", "M3 x 6, flat point"))
    assert clamp.hole(9, 7.9).screw.size == "M3 x 5, flat point"


def test_the_joints_of_the_screw_and_the_nut(clamp):
    key, nut = clamp.key(hub(clamp)), clamp.nut_in(hub(clamp))
    assert (key.kind, key.least, key.gap, key.fault) == ("set-screw", 3, 0.1, "")
    assert (nut.kind, nut.least, nut.gap, nut.fault) == ("thread", 3, 0.1, "")
    assert key.capacity(20) == pytest.approx(20 * UNDER_NUT)


def test_a_screw_that_is_partly_off_the_flat_takes_nothing(clamp):
    low = clamp._replace(z=11)
    assert low.key(hub(low)).capacity(20) == 0
