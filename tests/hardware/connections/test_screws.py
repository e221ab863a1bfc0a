"""M3 screws, whose core is 2.4 mm across, and their nuts, which are 5.5 mm across and 2.4 high."""

import math

import pytest

from cyclogear.hardware.connections.screws import Bolt, Nuts, Screws, choose_bolt
from cyclogear.hardware.stock import SCREWS
from tests.support.shop import host, workshop

SHOP, M3, CENTRES = workshop(), SCREWS[3], [10, -10j]
# 450 MPa on the core.
CORE_YIELDS = 450 * math.pi * 1.2**2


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


def test_a_cut_thread_strips_unless_the_screw_yields_first():
    """Half of a cylinder of 3 × 4 mm shears, at 0.58 of the stress."""
    assert tapping(2).capacity(25) == pytest.approx(0.58 * 25 * math.pi * 3 * 4 / 2)
    assert tapping(2).capacity(250) == pytest.approx(CORE_YIELDS)


@pytest.mark.parametrize(("tip", "length", "is_sound"), [(0, 2.4, True), (1, 2.4, True), (1.1, 2.3, False)])
def test_a_screw_must_pass_right_through_its_nut(tip, length, is_sound):
    (thread,) = screws(10, tip).through(Nuts.at(SHOP, "nut", M3, CENTRES, 1))
    assert (thread.engaged, not thread.fault) == (pytest.approx(length), is_sound)
    assert thread.capacity(1) == pytest.approx(CORE_YIELDS)


def test_one_screw_without_a_nut_is_a_fault():
    (thread,) = screws(10, 0).through(Nuts.at(SHOP, "nut", M3, CENTRES[:1], 1))
    assert thread.fault == "screw has no thread joint with nut."


def test_a_rod_has_a_nut_at_each_end():
    rods = screws(40, 0, is_rod=True)
    threads = rods.through(Nuts.at(SHOP, "nut", M3, CENTRES, 1))
    assert [thread.engaged for thread in threads] == pytest.approx([2.4, 2.4])
    assert [body.part.purchase for body in rods.bodies] == [("threaded rod", "M3, cut to 43 mm")] * 2 + [
        ("nut", "M3")
    ] * 2


@pytest.mark.parametrize(
    ("seats", "lowest", "highest", "bolt"),
    [
        ([11], -9, 0, (11, -1, False)),
        ([11, 10], -9, 0, (10, 0, False)),
        ([13, 13.5], -2.5, 0, (13.5, -2.5, False)),
        ([13, 13.5], -2.4, 0, (13, 0, True)),
        ([40.03], -9, 0, (40.03, -0.07, True)),
    ],
)
def test_the_shortest_stock_screw_that_ends_in_range_is_chosen_or_else_a_rod(seats, lowest, highest, bolt):
    assert choose_bolt(M3, seats, lowest, highest)[1:] == pytest.approx(bolt)


def test_a_nut_is_held_over_its_whole_height_under_the_roof_of_its_trap():
    nuts = Nuts.under_roof(SHOP, "nut", M3, CENTRES, 1)
    assert (nuts.bottom, *nuts.pocket) == pytest.approx((1.3, 1, 3.7))
    assert not nuts.held_in(host(SHOP, 1, 6, nuts.traps())).fault
    assert "2.30 mm long, and needs 2.40" in nuts.held_in(host(SHOP, 1.4, 6, nuts.traps())).fault
