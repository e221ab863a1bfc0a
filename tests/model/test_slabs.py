"""Parts as prisms, and how near two of those come in plan."""

import cmath
import math

import numpy as np
import pytest
import shapely

from cyclogear.model.layers import Layer, stack
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region
from cyclogear.model.slabs import Slab, slabs_of, within
from tests.support.bodies import disc, hole, ring, square, twisted

ARM = shapely.box(0, -1, 10, 1)
FRAME = square(10) - square(6)


@pytest.mark.parametrize(("piece", "inner"), [(disc(5), 0), (ring(2, 5), 2), ((2, 5), 2)])
def test_a_round_slab_is_only_two_radii(piece, inner):
    slab = Slab(piece, 1, 4)
    assert slab.shape is None
    assert (slab.inner, slab.outer, slab.bottom, slab.top) == pytest.approx((inner, 5, 1, 4))


@pytest.mark.parametrize(
    "piece", [square(5), disc(5, 0.01), disc(5) - hole(1, 0.01), disc(5) - square(1), ring(1, 5) - hole(0.5, 3)]
)
def test_any_other_slab_keeps_its_polygon(piece):
    assert Slab(piece, 0, 1).shape is piece


def test_a_polygon_lies_between_its_nearest_and_its_farthest_point():
    slab = Slab(shapely.box(3, 0, 12, 5), 0, 1)
    assert (slab.inner, slab.outer) == pytest.approx((3, 13))


def test_each_piece_of_each_layer_is_a_slab():
    part = Part("stool", stack((disc(1, 4) | disc(1, -4), 3), (disc(6), 2)))
    found = [(slab.bottom, slab.top, round(slab.outer, 6), slab.sweep) for slab in slabs_of(part)]
    assert found == [(0, 3, 5, None), (0, 3, 5, None), (3, 5, 6, None)]


def test_only_the_slabs_of_a_helical_layer_have_its_sweep():
    teeth = twisted(square(4), 2, 7)
    slabs = slabs_of(Part("gear", (Layer(Region(disc(6)), 0, 2), teeth, Layer(Region(disc(2)), 7, 8))))
    assert [slab.sweep for slab in slabs] == [None, *[teeth.sweep] * 5, None]
    assert [slab.top for slab in slabs] == pytest.approx([2, 3, 4, 5, 6, 7, 8])


def is_within(one, other, offset, turn, margin):
    return bool(within(Slab(one, 0, 1), Slab(other, 0, 1), np.array([offset + 0j]), np.array([turn]), margin)[0])


@pytest.mark.parametrize("gap", [0.3, -0.3])
@pytest.mark.parametrize(
    ("one", "other", "touching", "away", "turn"),
    [
        pytest.param(disc(5), disc(2), 7j, 1j, 0, id="two discs"),
        pytest.param(ring(6, 9), disc(2), 4, -1, 0, id="disc in a ring"),
        pytest.param(ring(6, 9), ring(1, 2), 4, -1, 0, id="ring in a ring"),
        pytest.param(ARM, disc(2), 5 + 3j, 1j, 1, id="disc beside an arm"),
        pytest.param(ARM, disc(0.5), 10.5, 1, 0, id="pin at an arm's end"),
        pytest.param(FRAME, disc(2), 4, -1, 0, id="disc in a frame"),
        pytest.param(ring(7, 9), shapely.Polygon([(0, 1), (0, -1), (5, 0)]), 2j, -1j, math.pi / 2, id="tip in a ring"),
        pytest.param(ARM, ARM, 5 + 11j, 1j, -math.pi / 2, id="arm that points at an arm"),
        pytest.param(FRAME, ARM, -4j, -1j, math.pi / 2, id="arm in a frame"),
    ],
)
def test_slabs_are_within_a_margin_only_if_it_exceeds_their_gap(one, other, touching, away, turn, gap):
    """The other touches the one at an offset, and is moved away by the gap. Either may be named first."""
    offset = touching + gap * away
    for pair in ((one, other, offset, turn), (other, one, -offset * cmath.exp(-1j * turn), -turn)):
        assert is_within(*pair, gap + 0.01)
        assert not is_within(*pair, gap - 0.01)


@pytest.mark.parametrize("offset", [4, 11])
def test_round_slabs_that_just_touch_do_not_overlap(offset):
    assert not is_within((6, 9), (0, 2), offset, 0, 0)


def test_a_pin_that_is_thinner_than_the_margin_overlaps_only_from_inside():
    assert is_within(ARM, disc(0.1), 5 + 0.9j, 0, -0.2)
    assert not is_within(ARM, disc(0.1), 5 + 1.05j, 0, -0.2)


def test_each_pose_has_its_own_answer():
    offsets, turns = np.array([50, 5 + 5j, 5 + 5j, -9j, 5 - 5j]), np.radians([0, -90, 90, 180, 90])
    found = within(Slab(ARM, 0, 1), Slab(shapely.box(0, -1, 6, 1), 0, 1), offsets, turns, -0.01)
    assert found.tolist() == [False, True, False, False, True]


def test_a_ring_must_both_reach_a_polygon_and_not_enclose_it():
    """It encloses the arm, crosses it, and lies beside it."""
    offsets = np.array([5, 5 + 6j, 5 + 9j])
    assert within(Slab(ARM, 0, 1), Slab((6, 7), 0, 1), offsets, np.zeros(3), 0.1).tolist() == [False, True, False]
