"""STEP files, read back by Open CASCADE and by FreeCAD."""

import json
import math
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepGProp import BRepGProp
from OCP.collections import Sequence_TDF_Label
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.Quantity import Quantity_Color
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopoDS import TopoDS
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool

from cyclogear import DriveSpec, HypocycloidSpec, build, write
from cyclogear.export.formats.svg_paths import colours
from cyclogear.export.geometry.kernel_solids import found_in
from cyclogear.export.spec import OutputSpec
from tests.support import meshes, planar, programs

FREECAD = """
import itertools, json, FreeCAD, Import, Part
document = FreeCAD.newDocument()
Import.insert({file!r}, document.Name, useLinkGroup=True, merge=False)
(top,) = [item for item in document.Objects if not item.InList]
solids = Part.getShape(top).Solids
pairs = [pair for pair in itertools.combinations(solids, 2) if pair[0].BoundBox.intersect(pair[1].BoundBox)]
json.dump(
    dict(
        title=top.Label,
        names=[item.Label for item in top.ElementList],
        valid=[solid.isValid() for solid in solids],
        overlap=max(one.common(two).Volume for one, two in pairs),
    ),
    open({file!r} + ".json", "w"),
)
"""


def read(file):
    reader = STEPControl_Reader()
    reader.ReadFile(str(file))
    reader.TransferRoots()
    return reader.OneShape()


def volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return properties.Mass()


def surfaces(shape):
    return [BRepAdaptor_Surface(TopoDS.Face(face)) for face in found_in(shape, TopAbs_FACE)]


@pytest.mark.parametrize(
    "line",
    [
        "pair 16 6",
        "pair 12 10 --hub --bore-shape d",
        "pair 9 8 --herringbone",
        "pair 6 6 --shaft-angle 90 --module 3 --fillet 0",
        "pair 20 8 --internal --helix-angle 20 --mounting-holes 3",
        "pair 13 8 --profile involute --chamfer 0.5 --bore 4 --keyway 1.5x0.7",
        "pair 4 18 --profile involute --rack --chamfer 0.5",
        "pair 8 9 --rack --helix-angle 20",
        "pair 30 8 --profile lantern --spokes 4 --module 3",
        "cycloid-drive 9 --motor nema17",
        "mechanism hypocycloid 3",
        "train 4",
        "calibrate --steps 3",
    ],
)
def test_each_part_is_one_valid_solid_with_the_volume_of_its_stl(cli, line):
    # The STL is a polygon, so it is made fine enough to be within 0.2 % of the curves in the thinnest washer.
    cli(f"{line} -o out/ --format stl,step --resolution 0.01")
    for file in Path("out").glob("*.stl"):
        shape = read(file.with_suffix(".step"))
        assert len(found_in(shape, TopAbs_SOLID)) == 1 and BRepCheck_Analyzer(shape).IsValid(), file
        assert volume(shape) == pytest.approx(meshes.volume(meshes.facets(file.read_bytes())), rel=0.002), file
    assert Path("out/assembly.step").exists()


def test_a_chamfer_is_a_true_cone(cli):
    cli("pair 16 6 --chamfer 0.5 --part wheel -o wheel.step")
    cones = [one.Cone() for one in surfaces(read("wheel.step")) if one.GetType() == GeomAbs_SurfaceType.GeomAbs_Cone]
    assert len(cones) >= 2 * 16 and {round(math.degrees(abs(cone.SemiAngle())), 6) for cone in cones} == {45}


def test_a_tooth_has_few_faces_and_a_bore_is_a_cylinder(cli):
    cli("pair 16 6 --bore 6.35 --hole-allowance 0.2 --part wheel -o wheel.stp")
    found = surfaces(read("wheel.stp"))
    radii = [one.Cylinder().Radius() for one in found if one.GetType() == GeomAbs_SurfaceType.GeomAbs_Cylinder]
    assert len(found) <= 8 * 16 + 3 and radii.count(pytest.approx(3.275, abs=1e-9)) == 1


def test_a_lobe_is_one_face_within_the_tolerance(tmp_path):
    design = build(DriveSpec(15, disc_only=True))
    write(design, tmp_path / "disc.step", OutputSpec(part="disc-1"))
    shape, outline = read(tmp_path / "disc.step"), design.parts["disc-1"].outline
    assert len(surfaces(shape)) <= 2 * 15 + 2 + 4 * len(outline.interiors)
    (shell,) = found_in(shape, TopAbs_SHELL)
    for corner in planar.points(outline.exterior)[:40]:
        vertex = BRepBuilderAPI_MakeVertex(gp_Pnt(corner.real, corner.imag, 3)).Vertex()
        assert BRepExtrema_DistShapeShape(vertex, shell).Value() < design.tolerance


def test_freecad_reads_an_assembly_with_its_names_and_no_overlap(cli, tmp_path):
    name = "it's a \\ #1=('ü×');"
    cli(f"pair 20 6 --profile lantern --module 3 --layout assembled --name {shlex.quote(name)} -o all.step")
    (script := tmp_path / "read.py").write_text(FREECAD.format(file=str(tmp_path / "all.step")))
    log = programs.run("freecadcmd", script)
    assert Path("all.step.json").exists(), log
    found = json.loads(Path("all.step.json").read_text())
    assert found["title"] == name and found["valid"] == [True] * 9 and found["overlap"] < 1e-6
    assert {"wheel", "pinion", "shroud"} <= set(found["names"])
    text = Path("all.step").read_text("utf-8")
    assert text.count("MANIFOLD_SOLID_BREP") == 4 and "COLOUR_RGB" in text and "SI_UNIT(.MILLI.,.METRE.)" in text


def test_the_same_bytes_and_nothing_else_on_standard_output(cli):
    line = "mechanism hypocycloid 3 --layout assembled --format step"
    outputs = [subprocess.run([*programs.CYCLOGEAR, *line.split()], capture_output=True).stdout for _ in range(2)]
    assert outputs[0] == outputs[1] == cli(line).out == cli(line).out
    assert outputs[0].startswith(b"ISO-10303-21;") and outputs[0].rstrip().endswith(b"END-ISO-10303-21;")


def test_without_the_kernel_the_error_says_what_to_do(tmp_path):
    code = "import sys; sys.modules['OCP'] = None; from cyclogear.cli.main import main; main()"
    arguments = [sys.executable, "-c", code, "pair", "16", "6", "-o", tmp_path / "a.stl", "-o", tmp_path / "a.step"]
    done = subprocess.run(arguments, capture_output=True, text=True)
    assert done.returncode == 2 and "'cyclogear[step]'" in done.stderr and "--dxf-curves arcs" in done.stderr
    assert not list(tmp_path.iterdir())


def test_each_part_has_its_colour(tmp_path):
    design = build(HypocycloidSpec(3))
    write(design, tmp_path / "a.step", OutputSpec(layout="assembled"))
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    reader.ReadFile(str(tmp_path / "a.step"))
    reader.Transfer(document)
    labels, found = Sequence_TDF_Label(), {}
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetShapes(labels)
    for label in labels:
        name, colour = TDataStd_Name(), Quantity_Color()
        label.FindAttribute(TDataStd_Name.GetID_s(), name)
        if XCAFDoc_ColorTool.GetColor_s(label, XCAFDoc_ColorType.XCAFDoc_ColorSurf, colour):
            found[name.Get().ToExtString()] = Quantity_Color.ColorToHex_s(colour).ToCString().lower()
    assert found == colours(design)
