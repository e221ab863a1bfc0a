"""A keyway of the user's own size, and chamfers on the tips."""

import pytest
from manifold3d import Manifold

from cyclogear import DesignError, PairSpec, build
from cyclogear.model.solids import solid
from tests.support import planar


def test_a_keyway_has_its_size_and_implies_its_shape():
    design = build(PairSpec(80, 40, module=1, bore=14, keyway="4x1.5", printer="exact"))
    for part in design.parts.values():
        points = planar.points(part.outline.interiors[0])
        assert (points.real.max(), points[points.real > 7.1].imag.max()) == pytest.approx((8.5, 2))
    assert build(design.spec).figures == design.figures


def test_a_keyway_for_one_gear_leaves_the_other_round():
    spec = PairSpec(80, 40, module=1, wheel_bore=14, wheel_bore_shape="keyway", keyway="4x1.5")
    assert build(spec).spec.pinion_bore_shape == "round"


def test_a_bore_that_only_its_keyway_keeps_from_fitting_blames_that():
    with pytest.raises(DesignError, match=r"--bore 12 needs 16.4\d mm with its keyway"):
        build(PairSpec(80, 21, module=1, bore=12, bore_shape="keyway"))


def reach(part, z):
    """The outside of a thin slice."""
    plate = Manifold.cube((999, 999, 0.002), center=True).translate((0, 0, z))
    return (solid(part) ^ plate).bounding_box()


@pytest.mark.parametrize("options", [{}, {"profile": "involute"}, {"hub": True}, {"rack": True}])
def test_a_chamfer_is_45_degrees_at_both_ends(options):
    plain, cut = (build(PairSpec(24, 20, chamfer=size, thickness=6, **options)).parts["wheel"] for size in (0, 1))
    side = 4 if options.get("rack") else 3
    for z, less in ((0.25, 0.75), (1.1, 0), (3, 0), (5.5, 0.5)):
        assert reach(plain, z)[side] - reach(cut, z)[side] == pytest.approx(less, abs=0.01)


def test_a_rings_chamfer_opens_its_tips():
    plain, cut = (build(PairSpec(40, 20, internal=True, chamfer=size)).parts["wheel"] for size in (0, 1))
    radius = abs(planar.points(plain.outline.interiors[0])).min()
    for z, inner in ((0.25, 0.75), (3, 0)):
        nearest = min(abs(ring.view(complex)).min() for ring in solid(cut).slice(z).to_polygons())
        assert nearest == pytest.approx(radius + inner, abs=0.01)


def test_a_chamfer_that_leaves_no_tooth_is_refused():
    with pytest.raises(DesignError, match=r"Use 2\.7 or less"):
        build(PairSpec(24, 12, chamfer=3))
