"""Other people's readers, shells and systems. Windows is simulated."""

import csv
import errno
import io
import os
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path, PureWindowsPath
from xml.etree import ElementTree

import ezdxf
import ezdxf.bbox
import numpy as np
import pytest

from cyclogear.cli import streams
from cyclogear.export import files
from tests.support import meshes, programs


def contents(folder):
    return {file.name: file.read_bytes() for file in Path(folder).iterdir()}


@pytest.mark.parametrize("has_links", [True, False])
def test_a_file_that_is_open_elsewhere_leaves_the_folder_as_it_was(cli, monkeypatch, has_links):
    cli("pair 16 6 -o out/ --format stl")
    before, replace = contents("out"), os.replace

    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(os, "replace", lambda old, new: (refuse if new.endswith("pinion.stl") else replace)(old, new))
    if not has_links:
        monkeypatch.setattr(os, "link", refuse)
    error = cli("pair 20 8 -o out/ --format svg,stl", 1).err
    assert "pinion.stl" in error and "Close it" in error and contents("out") == before


@pytest.mark.parametrize("line", ["pair 16 6", "cycloid-drive 9 --part disc-1", "mechanism epicycloid 2 --part curve"])
def test_a_dxf_states_its_extents_and_opens_on_them(cli, line):
    cli(f"{line} -o a.dxf")
    document = ezdxf.readfile("a.dxf")
    box = ezdxf.bbox.extents(document.modelspace())
    assert [*document.header["$EXTMIN"], *document.header["$EXTMAX"]] == pytest.approx(
        [*box.extmin, *box.extmax], abs=0.02
    )
    (view,) = document.viewports.get("*Active")
    assert box.center.distance(view.dxf.center) < 0.02 and box.size.y < view.dxf.height < 2 * max(box.size)


def test_an_assembled_3mf_keeps_its_heights_in_a_slicer(cli):
    cli("mechanism hypocycloid 3 --resolution 0.5 --layout assembled -o a.3mf -o a.stl")
    model = ElementTree.fromstring(zipfile.ZipFile("a.3mf").read("3D/3dmodel.model"))
    (item,) = model.findall(".//{*}item")
    direct = meshes.facets(Path("a.stl").read_bytes()).reshape(-1, 3)
    assert [float(entry) for entry in item.get("transform").split()[9:]] == pytest.approx(-direct.min(axis=0), abs=0.01)
    programs.run(
        "prusa-slicer", "--export-stl", "--no-ensure-on-bed", "--datadir", "slicer", "-o", "sliced.stl", "a.3mf"
    )
    sliced = meshes.facets(Path("sliced.stl").read_bytes()).reshape(-1, 3)
    assert np.ptp(sliced, axis=0) == pytest.approx(np.ptp(direct, axis=0), abs=0.02)


def test_a_sweeps_values_survive_a_spreadsheet(cli):
    Path("s.toml").write_text('command = "cycloid-drive"\nformat = "json"\nsweep.ratio = ["15:1", 9]')
    Path("t.toml").write_text('command = "hypocycloid"\nformat = "json"\nsweep.cusps = ["5/2"]')
    cli("build s.toml t.toml -o out/")
    assert Path("out/s/sweep.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    rows = [
        row
        for name in "st"
        for row in csv.DictReader(io.StringIO(Path(f"out/{name}/sweep.csv").read_text("utf-8-sig")))
    ]
    assert [row.get("ratio") or row["cusps"] for row in rows] == ["'15:1", "9", "'5/2"]


def test_help_in_a_code_page_without_its_signs():
    environment = os.environ | {"PYTHONIOENCODING": "cp1251"}
    done = subprocess.run([*programs.CYCLOGEAR, "cycloid-drive", "--help"], env=environment, capture_output=True)
    assert done.returncode == 0 and b"--eccentricity" in done.stdout


def test_wildcards_that_the_shell_left(cli):
    for name in ("a", "b"):
        Path(f"{name}.toml").write_text('command = "pair"\nwheel = 12\npinion = 8')
    assert "Built 2 of 2" in cli("build *.toml -o out/").err
    assert "Cannot read" in cli("build x*.toml -o out/", 2).err


def test_a_drive_that_is_not_there():
    class Missing(PureWindowsPath):
        def is_dir(self):
            return False

    with pytest.raises(files.WriteError, match="no drive E:"):
        files.write_all([(Missing(r"E:\gears\a.stl"), b"")])


def test_a_closed_pipe_on_windows_is_no_fault(monkeypatch):
    tried = []

    class Closed(io.RawIOBase):
        def write(self, data):
            tried.append(bytes(data))
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", type("Out", (), {"buffer": Closed(), "fileno": Closed().fileno})())
    with pytest.raises(streams.WriteError):
        streams.emit(b"x")
    monkeypatch.setattr(sys, "platform", "win32")
    streams.emit(b"y")
    assert tried == [b"x", b"y"]


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_stopped_batch_with_spawned_workers_leaves_no_hidden_files(tmp_path, stop, jobs):
    (tmp_path / "many.toml").write_text(f'command = "cycloid-drive"\nsweep.ratio = {list(range(10, 40))}')
    code = "import multiprocessing as m; m.set_start_method('spawn'); from cyclogear.cli.main import main; main()"
    arguments = [sys.executable, "-c", code, "build", "many.toml", "-o", "out/", "--jobs", jobs]
    process = subprocess.Popen(arguments, cwd=tmp_path, stderr=subprocess.PIPE, start_new_session=True)
    while not list(tmp_path.glob("out/*/*/.cyclogear-*")):
        assert process.poll() is None
        time.sleep(0.005)
    os.killpg(process.pid, stop)
    error = process.communicate(timeout=120)[1].decode()
    assert process.returncode == 130 and "Traceback" not in error, error
    assert not list(tmp_path.rglob(".cyclogear-*"))


def test_odd_spaces_stay_in_strings_and_are_spaces_elsewhere(cli):
    cli("pair 16 6 --name 'a\u00a0b' --save a.toml -o a.svg")
    Path("a.toml").write_text(Path("a.toml").read_text("utf-8").replace(" = ", "\u00a0=\u202f"), "utf-8")
    cli("build a.toml -o out/ --format html")
    assert "a\u00a0b" in Path("out/a/design.html").read_text("utf-8")


@pytest.mark.parametrize("ending", ["svg", "dxf", "scad", "stl", "3mf", "step"])
def test_parts_that_a_larger_design_left_are_named(cli, ending):
    line = f"cycloid-drive 9 --disc-only -o out/ --format {ending} --discs"
    assert "leftovers" not in cli(f"{line} 3").err
    Path(f"out/mine.{ending}").write_text("a file of the user's own")
    said = cli(f"{line} 2").err.split("leftovers")[1].splitlines()[0]
    assert f"disc-3.{ending}" in said and "mine" not in said and "disc-2" not in said


def test_make_names_the_python_that_it_needs(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.version_info = (3, 9, 0)")
    make = [programs.require("make"), "demo", f"VENV={tmp_path}/venv", f"PYTHON={sys.executable}"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(make, cwd=Path(__file__).parents[2], env=environment, capture_output=True, text=True)
    assert done.returncode and "Python 3.11 or later" in done.stderr and not (tmp_path / "venv").exists()
