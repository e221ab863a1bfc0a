import csv
import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

from cyclogear import DesignError, DriveSpec, HypocycloidSpec, OutputSpec, PairSpec, build, render, write
from cyclogear.hardware import bearings
from tests.support import meshes, planar

SVG = "{http://www.w3.org/2000/svg}"


def rings(path):
    """A path's contours, with y turned up again."""
    runs = (np.array(re.findall(r"-?[\d.]+", run), float).reshape(-1, 2) for run in path.get("d").split("Z")[:-1])
    return [shapely.LinearRing(run * [1, -1]) for run in runs]


def shapes(svg):
    found = {path.get("id"): rings(path) for path in ElementTree.fromstring(svg).iter(f"{SVG}path")}
    return {name: shapely.build_area(shapely.MultiLineString(contours)) for name, contours in found.items()}


@pytest.fixture(scope="module")
def reducer():
    return build(DriveSpec(15, diameter=80, motor="nema17"))


def test_svg_is_one_filled_path_for_each_part_in_millimetres():
    root = ElementTree.fromstring(render(build(PairSpec(16, 6)), "svg"))
    assert [root.get("width"), root.get("height")] == [f"{side}mm" for side in root.get("viewBox").split()[2:]]
    drawn = [element for element in root if element.tag != f"{SVG}defs"]
    assert [(path.tag, path.get("id")) for path in drawn] == [(f"{SVG}path", "wheel"), (f"{SVG}path", "pinion")]
    for path in drawn:
        outside, hole = rings(path)
        assert (path.get("fill-rule"), path.get("stroke")) == ("evenodd", "none") and outside.is_ccw != hole.is_ccw


def test_asymmetric_teeth_are_not_mirrored():
    design = build(PairSpec(16, 12, coast_rolling_diameter=4))
    drawn = shapes(render(design, "svg", OutputSpec(layout="assembled", angle=17)))
    for body in design.bodies:
        assert (drawn[body.name] ^ planar.outline(body, np.radians(17))).area < 0.01


def test_a_laser_gets_hairlines_outside_the_kerf():
    design = build(PairSpec(20, 12, printer="laser"))
    svg = render(design, "svg", OutputSpec(part="wheel"))
    (path,) = ElementTree.fromstring(svg).iter(f"{SVG}path")
    assert path.get("fill") == "none" and float(path.get("stroke-width")) <= 0.025
    outside, hole = rings(path)
    assert outside.distance(design.parts["wheel"].outline) == pytest.approx(0.1, abs=0.002)
    assert hole.distance(shapely.Point(0, 0)) == pytest.approx(2.5 - 0.1, abs=1e-4)


def test_a_laser_cuts_each_layer_as_a_piece():
    drawn = shapes(render(build(PairSpec(20, 16, printer="laser", hub=True)), "svg", OutputSpec(part="wheel")))
    assert list(drawn) == ["wheel-layer-1", "wheel-layer-2"] and shapely.disjoint(*drawn.values())


def test_parts_lie_apart_on_the_plate(reducer):
    drawn = shapes(render(reducer, "svg"))
    assert "spacer-2" in drawn and "ring-pin-1" not in drawn
    assert min(one.distance(two) for one, two in combinations(drawn.values(), 2)) > 2


def test_a_part_alone_is_on_its_axis_and_lies_on_its_flat_side(reducer):
    corners = meshes.facets(render(reducer, "stl", OutputSpec(part="cover"))).reshape(-1, 3)
    assert corners.min(axis=0) == pytest.approx([*-corners.max(axis=0)[:2], 0], abs=1e-4)
    assert np.hypot(*corners[:, :2].T).max() == pytest.approx(40, abs=reducer.tolerance)
    on_bed, on_top = (np.hypot(*corners[corners[:, 2] == z, :2].T).min() for z in (0, corners[:, 2].max()))
    assert on_bed < on_top


def test_a_folder_gets_every_part_and_the_bill_of_materials(reducer, tmp_path):
    names = {file.name for file in write(reducer, tmp_path)}
    assert names == {f"{part}.{end}" for part in reducer.parts for end in ("svg", "dxf", "scad", "stl")} | {
        "bill-of-materials.csv",
        "mounting.svg",
        "mounting.dxf",
    }
    rows = list(csv.DictReader((tmp_path / "bill-of-materials.csv").read_text().splitlines()))
    label = bearings.named(reducer.spec.cam_bearing).label
    assert {"item": "ball bearing", "size": label, "count": "2", "source": "buy"} in rows
    listed = [body for body in reducer.bodies if body.name != "input-shaft"]
    set_screws = [hole for body in listed for hole in body.part.cross_holes if hole.screw]
    assert sum(int(row["count"]) for row in rows) == len(listed) + len(set_screws) + len(["grease"])


def test_an_assembled_folder_has_each_body_in_shared_coordinates(reducer, tmp_path):
    write(reducer, tmp_path, OutputSpec(layout="assembled", angle=90, format=("stl",)))
    assert {file.stem for file in tmp_path.glob("*.stl")} == {body.name for body in reducer.bodies}
    corners = meshes.facets((tmp_path / "cam-bearing-2.stl").read_bytes()).reshape(-1, 3)
    middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
    assert middle == pytest.approx(
        [0, -reducer.spec.eccentricity, planar.named(reducer, "cam-bearing-2").z + 2], abs=1e-4
    )


def test_the_curve_and_the_linkage_are_exported(tmp_path):
    write(build(HypocycloidSpec(3)), tmp_path, OutputSpec(format=("svg", "dxf", "stl")))
    assert {file.name for file in tmp_path.glob("[cl][ui]*")} == {
        "curve.svg",
        "curve.dxf",
        "linkage.svg",
        "linkage.dxf",
    }
    assert "carrier, 24 mm, speed +1" in (tmp_path / "linkage.svg").read_text()


def test_a_bed_spreads_the_parts_over_plates(reducer, tmp_path):
    files = write(reducer, tmp_path / "parts.svg", OutputSpec(bed="150x100"))
    assert [file.name for file in files][:2] == ["parts.svg", "parts-2.svg"]
    plates = [shapes(file.read_bytes()) for file in files]
    assert sorted(name for plate in plates for name in plate) == sorted(shapes(render(reducer, "svg")))
    for plate in plates:
        assert shapely.box(0, 0, 150, 100).buffer(1e-5).covers(shapely.union_all(list(plate.values())))
        assert all(one.distance(two) > 2 for one, two in combinations(plate.values(), 2))


def test_a_long_part_is_turned_to_fit_and_one_too_long_is_named():
    design = build(PairSpec(20, 12, rack=True))
    left, near, right, far = shapes(render(design, "svg", OutputSpec(bed="60x130")))["wheel"].bounds
    assert min(left, near) > -1e-5 and right < 60 and 125 < far < 130
    with pytest.raises(DesignError, match=r"cannot hold wheel \(125.7"):
        render(design, "svg", OutputSpec(bed="100x100"))


def test_frames_are_numbered_and_share_one_view(tmp_path):
    files = write(build(PairSpec(16, 6)), tmp_path / "turn.svg", OutputSpec(frames=3))
    assert [file.name for file in files] == ["turn-0001.svg", "turn-0002.svg", "turn-0003.svg"]
    assert len({file.read_bytes() for file in files}) == 3
    assert len({ElementTree.parse(file).getroot().get("viewBox") for file in files}) == 1
