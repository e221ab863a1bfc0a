import re

import numpy as np
import pytest
import shapely

from cyclogear import DesignError, PairSpec, build, tooth_thickness
from tests.support import planar, solids


def test_the_default_bore_shrinks_and_says_so():
    design = build(PairSpec(16, 6))
    assert design.spec.wheel_bore == 5 and 0 < design.spec.pinion_bore < 5
    assert "does not fit the pinion" in design.notes[0]


@pytest.mark.parametrize("shape", ["round", "d", "hex", "keyway"])
def test_a_bore_that_does_not_fit_names_the_largest_that_does(shape):
    with pytest.raises(DesignError) as refusal:
        build(PairSpec(16, 8, bore=9, bore_shape=shape))
    largest = float(re.search(r"--pinion-bore ([\d.]+)", str(refusal.value))[1])
    assert not build(PairSpec(16, 8, pinion_bore=largest, bore_shape=shape)).failures
    with pytest.raises(DesignError):
        build(PairSpec(16, 8, pinion_bore=largest + 0.02, bore_shape=shape))


@pytest.mark.parametrize(
    ("shape", "right", "top"), [("round", 4.15, 4.15), ("d", 3.65, 4.15), ("hex", 4.15, 4.792), ("keyway", 5.15, 4.15)]
)
def test_bores_have_the_hole_allowance(shape, right, top):
    hole = build(PairSpec(20, 20, bore=8, bore_shape=shape)).parts["wheel"].outline.interiors[0]
    assert hole.bounds == pytest.approx((-4.15, -top, right, top), abs=0.005)


def test_a_hub_has_a_set_screw_hole_on_one_side():
    design = build(PairSpec(24, 20, hub=True, hub_height=8))
    wheel = solids.placed(design.bodies[0], 0)
    cut = shapely.Polygon(wheel.slice(6 + 4).to_polygons()[0])
    assert wheel.bounding_box()[5] == pytest.approx(14)
    assert cut.contains(shapely.Point(-4, 0)) and not cut.intersects(shapely.box(0, -1.3, 20, 1.3))


def test_a_small_pinion_is_printed_on_its_hub():
    design = build(PairSpec(16, 6, hub=True))
    pinion = design.parts["pinion"]
    assert pinion.layers[0].shape.covers(pinion.outline) and set(planar.statuses(design.checks).values()) == {"pass"}


@pytest.mark.parametrize("counts", [(6, 6), (6, 16), (7, 8)])
def test_default_hubs_keep_out_of_each_other(counts):
    design = build(PairSpec(*counts, hub=True, herringbone=counts == (7, 8)))
    assert set(planar.statuses(design.checks).values()) == {"pass"} and not solids.overlapping(design, 0.2)


def test_a_ring_has_its_rim_and_mounting_holes():
    design = build(PairSpec(40, 12, internal=True, rim=9, mounting_holes=5))
    ring = design.parts["wheel"].outline
    assert np.abs(planar.points(ring)).max() == pytest.approx(40 + 2.5 + 9)
    assert len(ring.interiors) == 1 + 5


@pytest.mark.parametrize("teeth", [5, 8])
def test_racks_butt_together_at_a_whole_pitch(teeth):
    left, _, right, top = build(PairSpec(teeth, 12, rack=True)).parts["wheel"].outline.bounds
    assert (left, right, top) == pytest.approx((-teeth * np.pi, teeth * np.pi, 2))


def test_thickness_outside_the_tooth_is_refused():
    with pytest.raises(DesignError, match="Use one from"):
        tooth_thickness(PairSpec(16, 6), "wheel", 40)
