"""Our parts in the CAD library that is installed. `make cad` runs this beside build123d, and beside CadQuery."""

import importlib
import os
import runpy
from pathlib import Path

import pytest
import trimesh

import cyclogear

CAD = importlib.import_module(os.environ["CAD"])
IS_BUILD123D = CAD.__name__ == "build123d"
SPECS = [
    cyclogear.PairSpec(16, 9, hub=True, resolution=0.01),
    cyclogear.PairSpec(20, 8, internal=True, helix_angle=20, resolution=0.01),
    cyclogear.PairSpec(9, 8, shaft_angle=90, module=3, resolution=0.01),
]


def volume_of_valid(shape):
    assert shape.is_valid if IS_BUILD123D else shape.isValid()
    return shape.volume if IS_BUILD123D else shape.Volume()


@pytest.mark.parametrize("spec", SPECS)
def test_a_solid_and_a_mesh_are_the_same_part(spec):
    for part in cyclogear.build(spec).parts.values():
        mesh = trimesh.Trimesh(*cyclogear.mesh(part))
        assert mesh.is_volume
        assert volume_of_valid(CAD.Solid(cyclogear.solid(part))) == pytest.approx(mesh.volume, rel=0.003)


def test_a_step_assembly_is_read_back(tmp_path):
    design = cyclogear.build(cyclogear.DriveSpec(9, motor="nema17"))
    (file,) = cyclogear.write(design, tmp_path / "a.step", cyclogear.OutputSpec(layout="assembled"))
    solids = CAD.import_step(file).solids() if IS_BUILD123D else CAD.importers.importStep(str(file)).val().Solids()
    assert len(solids) >= len(design.bodies) and min(map(volume_of_valid, solids)) > 0


@pytest.mark.skipif(not IS_BUILD123D, reason="the example is for build123d")
def test_the_example_makes_one_piece(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    made = runpy.run_path(Path(__file__).parents[2] / "examples/winch.py")
    (winch,) = CAD.import_step("winch.step").solids()
    gear = trimesh.Trimesh(*cyclogear.mesh(made["wheel"]))
    assert volume_of_valid(winch) == pytest.approx(gear.volume + made["drum"].volume, rel=0.003)
