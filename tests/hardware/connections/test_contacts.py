"""Push fits, glue, journals, thrust faces and meshes. Holes gain 0.2 mm, and 0.3 more where something turns."""

from dataclasses import replace

import pytest

from cyclogear.hardware.connections.contacts import glued, journal, least_fit, meshed, pressed, thrust
from tests.support.bodies import FITS, body, copy, disc, ring

PIN, PLATE = body("pin", (disc(1), 8)), body("plate", (ring(1.1, 9), 5))
LOW = body("shim", (ring(1.1, 9), 0.6))


def test_a_fit_needs_1_mm_or_half_of_the_lowest_body():
    assert (least_fit(PIN, PLATE), least_fit(PIN, LOW, PLATE)) == (1, 0.3)


@pytest.mark.parametrize(
    ("make", "kind", "gap"),
    [
        (lambda *sides: pressed(FITS, *sides), "press", 0.1),
        (lambda *sides: glued(FITS, *sides), "glue", 0.1),
        (lambda *sides: journal(FITS, *sides), "journal", 0.1 + 0.15 + 0.1),
        (lambda *sides: journal(FITS, *sides, looser=0.4), "journal", 0.75),
        (lambda *sides: meshed(*sides, 0.25), "mesh", 0.25),
    ],
)
def test_each_contact_has_its_kind_its_gap_and_its_least_length(make, kind, gap):
    joint = make([PIN], [PLATE])
    assert (joint.kind, joint.gap, joint.least, joint.engaged) == (kind, pytest.approx(gap), 1, 5)
    assert make([PIN], [LOW]).least == make([LOW], [PIN]).least == 0.3


def test_a_journal_can_be_asked_for_its_whole_length():
    assert not journal(FITS, [PIN], [PLATE], least=5).fault
    assert journal(FITS, [PIN._replace(z=0.1)], [PLATE], least=5).fault


@pytest.mark.parametrize(("apart", "spare"), [(0, 3), (-1e-7, 3), (0.5, 2.5), (2.9, 0.1), (3, 0), (4, 0), (-0.01, 0)])
def test_thrust_faces_bear_within_3_mm_whichever_is_on_top(apart, spare):
    floor, wheel = body("floor", (disc(9), 2), z=1), body("wheel", (disc(5), 4), z=3 + apart)
    for joint in (thrust(FITS, [wheel], [floor]), thrust(FITS, [floor], [wheel])):
        assert (joint.kind, joint.engaged, bool(joint.fault)) == ("thrust", pytest.approx(spare, abs=1e-6), not spare)


def test_thrust_faces_may_be_a_sheet_farther_at_each_end_and_more_if_that_is_said():
    assert thrust(replace(FITS, height_step=4), [PIN], [PLATE], farther=0.5).gap == 3 + 2 * 4 + 0.5


@pytest.mark.parametrize(("hole", "spare"), [(4.99, 3), (5.01, 0)])
def test_thrust_faces_must_lie_over_each_other(hole, spare):
    floor, wheel = body("floor", (ring(hole, 9), 2)), body("wheel", (disc(5), 4), z=2)
    assert thrust(FITS, [wheel], [floor]).engaged == spare


@pytest.mark.parametrize(("z", "spare"), [(2.5, 2.5), (3.75, 2.75)])
def test_the_nearer_of_two_thrust_faces_counts(z, spare):
    """The groove is from 2 to 6."""
    spool, washer = body("spool", (disc(5), 2), (disc(1), 4), (disc(5), 2)), body("washer", (ring(2, 7), 2), z=z)
    assert thrust(FITS, [washer], [spool]).engaged == spare


def test_each_copy_has_its_own_thrust_face():
    steps, stud = body("steps", (disc(9), 1), (disc(4), 2)), body("inner", (disc(1), 1), z=3.5, at=2)
    studs = [stud, copy(stud, "outer", -7), copy(stud, "beside", 20)]
    assert thrust(FITS, studs, [steps]).lengths.tolist() == [[2.5], [0.5], [0]]


@pytest.mark.parametrize(("apart", "z", "width"), [(0.24, 0, 4), (0.26, 0, 0), (0, 2.5, 1.5), (0, -5, 1), (0, 4, 0)])
def test_teeth_share_the_face_width_over_which_they_are_within_the_gap(apart, z, width):
    wheel, pinion = body("wheel", (disc(5), 4), (disc(2), 3)), body("pinion", (disc(3), 6), at=8 + apart, z=z)
    assert meshed([pinion], [wheel], 0.25).engaged == width
