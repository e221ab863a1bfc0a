"""The package as a script or a notebook meets it. `make cad` tries it beside other CAD libraries."""

import json
import pydoc
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import cyclogear
from cyclogear.inputs.options import options_of
from tests.support import meshes
from tests.support.stub import STUB, stub


def python(code, **more):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **more)


def test_dir_has_every_name_and_imports_no_geometry():
    done = python("import sys, cyclogear as c; print(set(c.__all__) <= set(dir(c)), 'numpy' in sys.modules)")
    assert done.stdout == "True False\n"


def test_help_has_every_name_and_every_option_with_the_command_lines_text():
    shown = pydoc.plain(pydoc.render_doc(cyclogear))
    assert all(f"{name}(" in shown for name in cyclogear.__all__ if name != "__version__")
    for kind in (cyclogear.PairSpec, cyclogear.DriveSpec, cyclogear.OutputSpec):
        assert all(f"{name}: {option.help}" in shown for name, option in options_of(kind).items())


def test_editors_have_the_same_help():
    assert STUB.read_text("utf-8") == stub(), "Run: make stub"


@pytest.mark.parametrize(
    "spec", [cyclogear.PairSpec(16, 6), cyclogear.PairSpec(16, 9, shaft_angle=90), cyclogear.HypocycloidSpec(3)]
)
def test_designs_and_parts_have_a_short_repr_and_a_picture(spec):
    design = cyclogear.build(spec)
    for thing, name in ((design, design.title), *((part, name) for name, part in design.parts.items())):
        assert name in repr(thing) and len(repr(thing)) < 100
        assert ElementTree.fromstring(thing._repr_svg_()).find(".//{*}path") is not None


def test_a_mesh_and_a_matrix_make_the_assembled_stl():
    design = cyclogear.build(cyclogear.PairSpec(16, 6, hub=True))
    placed = []
    for body in design.bodies:
        vertices, triangles = cyclogear.mesh(body.part)
        matrix = body.matrix(40)
        placed.append((vertices @ matrix[:3, :3].T + matrix[:3, 3])[triangles])
    written = meshes.facets(cyclogear.render(design, "stl", cyclogear.OutputSpec(layout="assembled", angle=40)))
    assert isinstance(body.part, cyclogear.Part) and np.allclose(np.concatenate(placed), written, atol=1e-3)


@pytest.mark.parametrize("function", [cyclogear.mesh, cyclogear.solid])
def test_a_name_in_place_of_a_part_is_refused(function):
    with pytest.raises(cyclogear.DesignError, match=r"design\.parts"):
        function("wheel")


def test_a_kernel_that_does_not_work_is_not_to_be_overwritten(tmp_path):
    (tmp_path / "OCP.py").touch()
    done = python("import cyclogear as c; c.solid(c.build(c.PairSpec(9, 8)).parts['wheel'])", cwd=tmp_path)
    assert "7.9 or 8" in done.stderr and "pip install" not in done.stderr


def test_the_version_is_past_that_of_every_recorded_release():
    def number(version):
        return tuple(map(int, version.split(".")))

    releases = Path(__file__).with_name("release").glob("*.json")
    assert number(cyclogear.__version__) > max(number(json.loads(file.read_text())["version"]) for file in releases)
