"""The screws of the output's face. Holes gain 0.2 mm, and walls are 0.8.

An M3 nut is 6.35 mm across its corners, and its trap reaches 3.29 mm from its screw. Those of M2 are 4.62 and 2.42.
"""

import cmath
import math
from dataclasses import replace

import pytest

from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.stock import SCREWS
from cyclogear.housings.coaxial.face import OutputFace, choose_face
from cyclogear.housings.coaxial.plan import Ties
from tests.support.bodies import FITS


def face(journal, passage=0, ties=None, torque=0, needs_bridges=False):
    return choose_face(journal, passage, ties, replace(FITS, needs_bridges=needs_bridges), torque, 20)


def ties(radius, *degrees):
    return Ties(SCREWS[3], tuple(cmath.rect(radius, math.radians(angle)) for angle in degrees), 5)


def bearings_of(centres):
    return pytest.approx([math.degrees(cmath.phase(centre)) % 360 for centre in centres])


@pytest.mark.parametrize(("size", "roof", "pocket", "under"), [(3, 4, 2.7, 2.1), (5, 6.5, 5, 3.5)])
def test_the_journal_has_a_roof_a_nut_and_room_for_the_screws_end(size, roof, pocket, under):
    found = OutputFace(SCREWS[size], 12, [12, -12], [12j, -12j])
    depths = (found.load_roof(FITS), found.slots_depth(FITS), found.depth(FITS))
    assert depths == pytest.approx((roof, roof + pocket, roof + pocket + under))
    assert found.torque(FITS, 20) == pytest.approx(2 * 20 * size * roof * 0.012)
    assert found._replace(cap_screws=found.mounts).slots_depth(FITS) == 0


def test_the_caps_screws_and_the_loads_take_turns_on_one_circle():
    found = face(40)
    assert found.has_nuts and [abs(centre) for centre in found.mounts] == pytest.approx([found.radius] * 4)
    assert bearings_of(found.cap_screws) == [0, 90, 180, 270] and bearings_of(found.mounts) == [45, 135, 225, 315]


@pytest.mark.parametrize(("spare", "circle"), [(0.01, 33), (-0.01, 32)])
def test_the_circle_is_the_largest_whole_number_that_keeps_the_nuts_within_the_journal(spare, circle):
    assert 2 * face(33 + 11 / math.sqrt(3) + 2 * RADIAL_GAP + spare).radius == circle


@pytest.mark.parametrize(
    ("journal", "size", "count"), [(30, 3, 4), (63, 3, 4), (64, 4, 4), (69, 4, 4), (70, 4, 6), (80, 5, 6)]
)
def test_screws_are_a_sixteenth_of_the_journal_and_from_70_mm_there_are_six(journal, size, count):
    assert (face(journal).screw.size, len(face(journal).mounts)) == (size, count)


@pytest.mark.parametrize(("circle", "size", "count"), [(20, 3, 4), (19, 3, 3), (15, 3, 3), (14, 2.5, 3)])
def test_where_traps_would_have_no_wall_between_them_there_are_fewer_and_then_smaller_ones(circle, size, count):
    """M3 traps are 7.38 mm apart or more: eight on a circle of 19.3, or six on one of 14.8."""
    found = face(circle + 6.4 + 2 * RADIAL_GAP)
    assert (found.screw.size, len(found.mounts)) == (size, count)


def test_a_torque_gets_the_smallest_screws_that_take_it_or_else_the_largest_that_fit():
    of_m3 = 4 * 20 * 3 * 4 * face(40).radius / 1000
    assert [face(40, torque=torque).screw.size for torque in (of_m3, 1.001 * of_m3, 1000)] == [3, 4, 6]


@pytest.mark.parametrize(("more", "size"), [(-0.01, 3), (0.01, 2.5)])
def test_the_traps_leave_a_wall_to_a_passage(more, size):
    passage = 2 * face(40).radius - 2 * (5.7 / math.sqrt(3) + 0.8) - 0.2
    assert face(40, passage + more).screw.size == size


@pytest.mark.parametrize(("circle", "passage", "pilot"), [(33, 0, 25), (33, 23.1, 25), (33, 23.3, 0), (15, 0, 7)])
def test_the_pilot_leaves_a_wall_to_the_heads_and_has_one_to_a_passage(circle, passage, pilot):
    """A head's pocket is 6 mm across, and has a wall and an allowance within it."""
    assert face(circle + 6.4 + 2 * RADIAL_GAP, passage).pilot == pilot


@pytest.mark.parametrize(("circle", "pilot"), [(12, 6), (13, 7)])
def test_the_smallest_journal_with_nuts_still_has_a_pilot(circle, pilot):
    found = face(circle + 4.62 + 2 * RADIAL_GAP)
    assert (found.screw.size, 2 * found.radius, found.pilot) == (2, circle, pilot)


def test_the_pattern_is_turned_as_far_from_the_ties_as_it_can_be():
    assert bearings_of(face(50, ties=ties(18, 15, 195)).cap_screws) == [37.5, 127.5, 217.5, 307.5]


@pytest.mark.parametrize(("radius", "count"), [(18.5, 4), (18.4, 3)])
def test_slots_that_run_out_beside_a_ties_pocket_leave_a_wall_to_it(radius, count):
    """They must be 3.29 + 3 + 0.8 mm apart. Midway between eight slots that begin at 16.5, that is from 18.47 on."""
    found = face(40, ties=ties(radius, 0, 180))
    assert (found.screw.size, len(found.mounts), found.radius) == (3, count, face(40).radius)


@pytest.mark.parametrize(
    ("journal", "passage", "tied", "size", "radius"),
    [
        (16, 0, None, 3, 5.2),
        (13.4, 0, None, 3, 3.9),
        (13.3, 0, None, 2, 4.7),
        (22, 14, None, 2, 9.1),
        (16, 0, 10, 3, 4.2),
    ],
)
def test_without_room_for_nuts_four_screws_cut_their_own_threads(journal, passage, tied, size, radius):
    """Each has a wall of half its size, to the outside or to a tie's head. M3 screws need a journal of 13.38 mm."""
    found = face(journal, passage, tied and ties(tied, 0, 180))
    assert (found.screw.size, found.radius, found.has_nuts, found.pilot) == (size, radius, False, 0)
    assert bearings_of(found.mounts) == [45, 135, 225, 315] and abs(found.mounts[0]) == pytest.approx(radius)


@pytest.mark.parametrize(("circle", "count"), [(11, 4), (10, 3)])
def test_where_the_load_is_bolted_on_elsewhere_the_caps_screws_have_the_circle_to_themselves(circle, count):
    """Four M3 traps need a circle of 10.4 mm."""
    found = face(circle + 6.4 + 2 * RADIAL_GAP, torque=None)
    assert (found.screw.size, found.mounts, found.has_nuts) == (3, [], True)
    assert bearings_of(found.cap_screws) == [360 / count * index for index in range(count)]


@pytest.mark.parametrize(("journal", "size"), [(22.6, 3), (22.5, 2.5)])
def test_the_roof_of_a_printed_slot_bulges_no_more_than_0_36_mm_past_its_bridge(journal, size):
    """An M3 slot is 5.7 mm wide, so that is so from a journal of 22.56 on."""
    assert (face(journal, needs_bridges=True).screw.size, face(journal).screw.size) == (size, 3)
