"""Our files in the programs that users open them with."""

import io
from dataclasses import replace

import ezdxf
import lib3mf
import numpy as np
import pytest
import stl

from cyclogear import (
    DriveSpec,
    EpicycloidSpec,
    HypocycloidSpec,
    HypotrochoidSpec,
    OutputSpec,
    PairSpec,
    build,
    render,
    write,
)
from tests.support import meshes, planar, programs

MACHINES = {
    "pair": PairSpec(16, 6),
    "herringbone with hubs": PairSpec(16, 6, herringbone=True, hub=True, bore_shape="d"),
    "helical ring": PairSpec(24, 12, internal=True, helix_angle=20, mounting_holes=3),
    "helical rack": PairSpec(6, 10, rack=True, helix_angle=-25, mounting_holes=2),
    "reducer": DriveSpec(15, diameter=80, motor="nema17"),
    "roller reducer": DriveSpec(8, ring_pin_style="roller", output_member="ring", discs=3, roller_diameter=6.5),
    "printed reducer": DriveSpec(5, ring_pin_style="printed", discs=1),
    "deltoid": HypocycloidSpec(3, train="compound"),
    "cardioid": EpicycloidSpec(1, train="compound"),
    "pistons": HypotrochoidSpec(2),
}


def stl_volume(design, **output):
    return meshes.volume(meshes.facets(render(design, "stl", OutputSpec(**output))))


@pytest.mark.parametrize("ending", ["scad", "svg", "dxf"])
@pytest.mark.parametrize(
    "spec", [PairSpec(16, 6), PairSpec(24, 9, internal=True, coast_rolling_diameter=5, bore_shape="keyway")]
)
def test_openscad_reads_the_same_solid(spec, ending, tmp_path):
    design = build(spec)
    (source,) = write(design, tmp_path / f"gears.{ending}")
    if ending != "scad":
        (source := tmp_path / "import.scad").write_text(f'linear_extrude(6) import("gears.{ending}", $fn = 2000);')
    theirs, ours = programs.openscad(source), meshes.facets(render(design, "stl"))
    assert meshes.volume(theirs) == pytest.approx(meshes.volume(ours), rel=0.002)
    # The same corners, wherever the reader put its origin: so nothing is mirrored or scaled.
    theirs, ours = (
        corners[:, :2] - corners[:, :2].min(axis=0) for corners in (theirs.reshape(-1, 3), ours.reshape(-1, 3))
    )
    assert np.abs((ours[::40] @ [1, 1j])[:, None] - theirs @ [1, 1j]).min(axis=1).max() < 0.1


@pytest.mark.parametrize(
    ("spec", "part"),
    [
        (PairSpec(7, 6, herringbone=True, hub=True, bore_shape="d", resolution=0.3), "wheel"),
        (PairSpec(7, 6, helix_angle=30, chamfer=0.5, resolution=0.3), "pinion"),
        (PairSpec(12, 6, helix_angle=20, internal=True, resolution=0.4), "wheel"),
        (PairSpec(4, 8, rack=True, herringbone=True, chamfer=0.5, resolution=0.3), "wheel"),
        (DriveSpec(5, resolution=0.4), "cover"),
        (HypocycloidSpec(3, resolution=0.4), "pen-arm"),
    ],
)
def test_openscad_renders_layers_and_twists_as_the_stl_has_them(spec, part, tmp_path):
    design, output = build(spec), OutputSpec(part=part)
    theirs = programs.openscad(write(design, tmp_path / "part.scad", output)[0])
    ours = meshes.facets(render(design, "stl", output))
    assert meshes.volume(theirs) == pytest.approx(meshes.volume(ours), rel=0.002)
    corners = theirs.reshape(-1, 3)
    misses = [np.linalg.norm(corners - corner, axis=1).min() for corner in ours[::37, 0]]
    assert np.quantile(misses, 0.9) < 0.02


@pytest.mark.parametrize("name", MACHINES)
def test_every_stl_is_sound_and_slices(name, tmp_path):
    design = build(MACHINES[name])
    for file in write(design, tmp_path, OutputSpec(format=("stl",))):
        if file.suffix == ".stl":
            triangles = meshes.facets(file.read_bytes())
            assert meshes.is_closed(triangles) and triangles[..., 2].min() == 0, file.name
            assert programs.admesh_repairs(file) == ({}, 1), file.name
            assert programs.filament(file) > 0, file.name


@pytest.mark.parametrize("name", ["pair", "reducer", "cardioid"])
def test_an_assembly_is_closed_although_its_bodies_touch(name):
    design = build(replace(MACHINES[name], printer="exact"))
    assert meshes.is_closed(meshes.facets(render(design, "stl", OutputSpec(layout="assembled", angle=30))))


@pytest.mark.parametrize("curves", ["lines", "arcs"])
@pytest.mark.parametrize("name", ["pair", "reducer"])
def test_dxf_passes_ezdxfs_audit(name, curves):
    design = build(MACHINES[name])
    document = ezdxf.read(io.StringIO(render(design, "dxf", OutputSpec(dxf_curves=curves)).decode()))
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1)
    entities = list(document.modelspace())
    assert {entity.dxf.layer for entity in entities} == {body.name for body in design.bodies if not body.part.purchase}
    assert all(entity.dxftype() == "CIRCLE" or entity.closed for entity in entities)
    assert any(entity.has_arc for entity in entities if entity.dxftype() == "LWPOLYLINE") == (curves == "arcs")
    bore = 5.3 if name == "pair" else design.spec.bore + design.spec.bearing_fit
    assert pytest.approx(bore) in [2 * entity.dxf.radius for entity in entities if entity.dxftype() == "CIRCLE"]


def test_3mf_passes_the_consortiums_strict_reader_and_slices(tmp_path):
    design = build(HypocycloidSpec(3))
    (file,) = write(design, tmp_path / "plate.3mf", OutputSpec(name='<b>&"', bed="300x300"))
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(file))
    assert reader.GetWarningCount() == 0 and model.GetUnit() == lib3mf.ModelUnit.MilliMeter
    assert model.GetMetaDataGroup().GetMetaDataByKey("", "Title").GetValue() == '<b>&"'
    names, objects = [], model.GetMeshObjects()
    while objects.MoveNext():
        assert objects.GetCurrentMeshObject().IsManifoldAndOriented()
        names.append(objects.GetCurrentMeshObject().GetName())
    assert names == list(design.parts)
    assert model.GetBuildItems().Count() == sum(design.counts[part] for part in design.parts.values()) > len(names)
    assert programs.filament(file) > 0
    programs.run("prusa-slicer", "--export-stl", "--merge", "--dont-arrange", "-o", tmp_path / "back.stl", file)
    assert meshes.volume(meshes.facets((tmp_path / "back.stl").read_bytes())) == pytest.approx(
        stl_volume(design), rel=1e-4
    )


def test_librsvg_draws_the_parts_at_their_true_size(tmp_path):
    design = build(PairSpec(16, 6))
    write(design, tmp_path / "wheel.svg", OutputSpec(part="wheel"))
    programs.run("rsvg-convert", "--dpi-x=254", "--dpi-y=254", "-o", tmp_path / "wheel.png", tmp_path / "wheel.svg")
    pixels = int.from_bytes((tmp_path / "wheel.png").read_bytes()[16:20])
    assert pixels == pytest.approx(10 * (2 * np.abs(planar.points(design.parts["wheel"].outline)).max() + 2), abs=1)


def test_numpy_stl_reads_the_volume_and_finds_the_same_normals(tmp_path):
    design = build(MACHINES["pair"])
    (file,) = write(design, tmp_path / "gears.stl")
    mesh = stl.Mesh.from_file(file, calculate_normals=False)
    stated = mesh.normals.copy()
    mesh.update_normals()
    assert stated == pytest.approx(mesh.get_unit_normals(), abs=1e-3)
    assert mesh.get_mass_properties()[0] == pytest.approx(6 * sum(p.outline.area for p in design.parts.values()), 1e-4)
