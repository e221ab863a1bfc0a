import io
from dataclasses import replace

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.math import bulge_to_arc

from cyclogear import DriveSpec, HypotrochoidSpec, OutputSpec, PairSpec, build, render
from cyclogear.model.segments import Bend
from cyclogear.model.tracing import true_contours
from tests.support import planar


def entities(design, part, kind, curves="arcs"):
    text = render(design, "dxf", OutputSpec(part=part, dxf_curves=curves)).decode()
    return ezdxf.read(io.StringIO(text)).modelspace().query(kind)


def chain(design, part):
    """The longest polyline of the part's file, as points and bulges."""
    x, y, bulges = np.array(max(entities(design, part, "LWPOLYLINE"), key=len).get_points("xyb")).T
    return x + 1j * y, bulges


def flattened(points, bulges, sag=1e-5):
    """Points along the chain, so close that their chords add next to nothing to the error being measured."""
    runs = []
    for start, end, bulge in zip(points, np.roll(points, -1), bulges, strict=True):
        if not bulge:
            runs.append(np.linspace(start, end, 60))
            continue
        centre = complex(*bulge_to_arc((start.real, start.imag), (end.real, end.imag), bulge)[0])
        sweep = 4 * np.arctan(bulge)
        count = 60 + int(abs(sweep) * np.sqrt(abs(start - centre) / (8 * sag)))
        runs.append(centre + (start - centre) * np.exp(1j * np.linspace(0, sweep, count)))
    return np.concatenate(runs)


def assert_within(first, second, distance):
    for one, two in ((first, second), (second, first)):
        shapely.prepare(two)
        assert shapely.dwithin(two, shapely.points(shapely.get_coordinates(one)), distance).all()


def kinks(points, bulges):
    chords = np.roll(points, -1) - points
    leaving, arriving = (chords * np.exp(way * 2j * np.arctan(bulges)) for way in (-1, 1))
    return np.abs(np.angle(leaving / np.roll(arriving, 1)))


@pytest.mark.parametrize(
    ("spec", "part", "corners"),
    [
        (DriveSpec(15, diameter=80), "disc-1", 0),
        (DriveSpec(40), "disc-2", 0),
        (DriveSpec(3), "disc-1", 0),
        (PairSpec(16, 6), "wheel", 16),
        (PairSpec(16, 6, fillet=0), "pinion", 18),
        (PairSpec(20, 14, rolling_diameter=8), "wheel", 40),
        (PairSpec(4, 14, rack=True), "wheel", 12),
        (HypotrochoidSpec(3), "link", 2),
    ],
)
def test_arcs_are_tangent_keep_corners_and_stay_within_tolerance(spec, part, corners):
    design = build(spec)
    points, bulges = chain(design, part)
    true = build(replace(design.spec, resolution=0.001)).parts[part].outline.exterior
    drawn = planar.line(flattened(points, bulges))
    assert_within(drawn, true, 0.005)
    assert (kinks(points, bulges) > 1e-5).sum() == corners
    if part.startswith("disc"):
        assert len(points) <= len(design.parts[part].outline.exterior.coords) / 2


@pytest.mark.parametrize("sampling", ["queue", "equal"])
def test_arcs_do_not_depend_on_the_sampler(sampling):
    spec = HypotrochoidSpec(8, module=1.5, resolution=0.5)
    dense, sparse = chain(build(replace(spec, sampling=sampling)), "ring"), chain(build(spec), "ring")
    assert np.allclose(dense, sparse, atol=1e-8)


@pytest.mark.parametrize(
    "spec",
    [
        PairSpec(80, 40, module=3, thickness=30, helix_angle=30),
        PairSpec(30, 12, internal=True, herringbone=True),
        PairSpec(8, 12, rack=True, helix_angle=-20),
        PairSpec(24, 12, hub=True, helix_angle=45),
    ],
)
@pytest.mark.parametrize("part", ["wheel", "pinion"])
def test_a_helical_gear_s_arcs_follow_its_bottom_section(spec, part):
    design = build(spec)
    outline = design.parts[part].outline
    section = max([outline.exterior, *outline.interiors], key=lambda ring: len(ring.coords))
    drawn = planar.line(flattened(*chain(design, part)))
    # Either may stray from the true curve: the arcs by the tolerance, and a helix's outline by half of it.
    assert_within(drawn, section, 1.5 * design.tolerance)


@pytest.mark.parametrize("kind", ["rack", "internal"])
def test_arcs_leave_a_helical_gear_s_holes_in_place(kind):
    design = build(PairSpec(30, 12, helix_angle=30, mounting_holes=3, **{kind: True}))

    def circles(curves):
        found = entities(design, "wheel", "CIRCLE", curves)
        return np.array([(*circle.dxf.center, circle.dxf.radius) for circle in found])

    assert len(circles("lines")) >= 3
    assert circles("arcs") == pytest.approx(circles("lines"), abs=1e-4)


def test_arcs_need_no_second_drawing(monkeypatch):
    design = build(PairSpec(16, 6))
    monkeypatch.setattr("cyclogear.limits.POINTS", 0)
    assert chain(design, "wheel")[1].any()


def test_a_flatted_bore_is_one_arc_of_its_exact_size_and_one_line():
    _, bore = true_contours(build(PairSpec(20, 12, bore=8, bore_shape="d")).parts["wheel"].layers[0].region)
    arc, flat = sorted(bore.segments, key=lambda segment: type(segment).__name__)
    assert (arc.centre, arc.radius) == pytest.approx((0, 4.15))
    corner = complex(3.65, (4.15**2 - 3.65**2) ** 0.5)
    assert (flat.start, flat.end) == pytest.approx((corner, corner.conjugate()))


@pytest.mark.parametrize("options", [{}, {"profile": "clock"}, {"fillet": 0, "bore_shape": "keyway", "bore": 8}])
def test_arcs_follow_the_outline_that_has_grown_by_the_kerf(options):
    design = build(PairSpec(20, 12, printer="laser", **options))
    fine = build(replace(design.spec, resolution=0.001)).parts["wheel"].outline
    points, bulges = chain(design, "wheel")
    assert_within(planar.line(flattened(points, bulges)), fine.buffer(0.1, join_style="mitre").exterior, 0.01)
    assert (bulges != 0).mean() > 0.4


@pytest.mark.parametrize("options", [{}, {"profile": "involute"}, {"internal": True}])
def test_teeth_that_are_grown_or_turned_over_still_share_their_curves(options):
    layer = build(PairSpec(90, 12, **options)).parts["wheel"].layers[0]
    segments = [one for contour in true_contours(layer.region.grown(0.1).mirrored()) for one in contour.segments]
    bends = [segment for segment in segments if isinstance(segment, Bend)]
    assert len({bend.original for bend in bends}) < len(bends) / 10
