"""What the checks see of a part is what its files get."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from cyclogear import CalibrateSpec, build, render
from cyclogear.model.arrays import around, polygon
from cyclogear.model.parts import Chamfer, CrossHole, Purchase
from cyclogear.model.slabs import slabs_of
from tests.support import meshes
from tests.support.bodies import body, square

SCREW = Purchase("set screw", "M3 x 4")
# From the middle of the block out through its +y face, 5 mm away.
DRILLED = body("block", (square(5), 2), (square(5), 4), cross_holes=(CrossHole(0, math.pi / 2, 6, 2.5, 2, SCREW),))
CHAMFERED = body("block", (square(5) - polygon(1 + around(24, 2)), 6), chamfers=(Chamfer(1, 4, 0, 0.5),))
# A frustum from a radius of 2.5 to one of 2, less the hole. A polygon of 24 sides has 12·sin 15° in place of π.
CHAMFER_VOLUME = 12 * math.sin(math.radians(15)) * 0.5 * ((2.5**2 + 2.5 * 2 + 2**2) / 3 - 2**2)


@pytest.fixture(scope="module")
def triangles_of():
    design = build(CalibrateSpec())
    return lambda one: meshes.facets(render(replace(design, bodies=[one], checks=[]), "stl"))


def volume(layers):
    return sum(layer.shape.area * (layer.top - layer.bottom) for layer in layers)


def spans(layers):
    return [(layer.bottom, layer.top) for layer in layers]


def test_without_holes_or_chamfers_the_sections_are_the_layers():
    part = body("block", (square(5), 2), (square(3), 4)).part
    assert part.sections == part.layers


def test_a_cross_hole_is_in_the_sections_at_its_height_and_in_its_direction():
    sections = DRILLED.part.sections
    assert spans(sections) == [(0, 1.5), (1.5, 2), (2, 3.5), (3.5, 6)]
    assert [shapely.contains_xy(layer.shape, 0, 4) for layer in sections] == [True, False, False, True]
    assert all(shapely.contains_xy(layer.shape, [4, 0, -4], [0, -4, 0]).all() for layer in sections)
    assert DRILLED.part.purchases == [SCREW]


def test_a_chamfer_is_in_the_sections_as_wide_as_it_is_half_way_down():
    mouth, rest = CHAMFERED.part.sections
    assert spans([mouth, rest]) == [(0, 0.5), (0.5, 6)]
    assert mouth.shape.interiors[0].bounds == pytest.approx((-1.25, -2.25, 3.25, 2.25))
    assert rest.shape is CHAMFERED.part.outline


def test_the_checks_slabs_are_of_the_sections():
    assert spans(slabs_of(CHAMFERED.part)) == [(0, 0.5), (0.5, 6)]


@pytest.mark.parametrize(("one", "taken", "error"), [(DRILLED, math.pi * 5, 0.002), (CHAMFERED, CHAMFER_VOLUME, 0.02)])
def test_the_sections_and_the_stl_both_lack_what_is_cut(triangles_of, one, taken, error):
    """The sections take a cone for a cylinder, which is a fiftieth less."""
    whole, triangles = volume(one.part.layers), triangles_of(one)
    assert whole - volume(one.part.sections) == pytest.approx(taken, rel=error)
    assert whole - meshes.volume(triangles) == pytest.approx(taken, rel=0.002) and meshes.is_closed(triangles)


def corners(triangles):
    """About the middle of the block's foot."""
    points = triangles.reshape(-1, 3)
    return points - points.min(axis=0) - [5, 5, 0]


def test_the_stls_cross_hole_opens_in_the_same_face(triangles_of):
    x, y, z = corners(triangles_of(DRILLED)).T
    on_hole = np.abs(np.hypot(x, z - 2.5) - 1) < 0.01
    assert (y[on_hole].min(), y[on_hole].max()) == pytest.approx((0, 5), abs=1e-4)


def test_the_stls_chamfer_is_at_the_same_mouth(triangles_of):
    x, y, z = corners(triangles_of(CHAMFERED)).T
    radii = np.hypot(x - 1, y)
    assert [radii[np.abs(z - level) < 1e-4].min() for level in (0, 6)] == pytest.approx([2.5, 2], abs=0.03)
