"""What a release promised keeps working. Each JSON file here was recorded from the commit that it is named after."""

import json
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
import shapely

import cyclogear
from cyclogear.commands import spec_type
from cyclogear.designfiles.reading import read_entries
from cyclogear.inputs.options import options_of
from tests.support import planar

RELEASE = json.loads(Path(__file__).with_name("68565fd.json").read_text())
VERSION_1 = Path(__file__).parents[1] / "designfiles/version-1"


def lost(promised, present):
    return sorted(set(promised) - set(present))


def test_the_python_names():
    assert not lost(RELEASE["all"], cyclogear.__all__)
    assert all(getattr(cyclogear, name) for name in RELEASE["all"])


@pytest.mark.parametrize("command", RELEASE["flags"])
def test_the_commands_and_their_flags(cli, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "200")
    assert not lost(RELEASE["flags"][command], re.findall(r"--?[a-z][a-z-]*", cli(f"{command} --help").out.decode()))


@pytest.mark.parametrize("command", RELEASE["choices"])
def test_the_words_that_options_take(command):
    options = options_of(cyclogear.OutputSpec if command == "output" else spec_type(command))
    for name, words in RELEASE["choices"][command].items():
        for word in words:
            assert options[name].read(word) in (word, (word,))


@pytest.mark.parametrize("line", RELEASE["runs"])
def test_keys_codes_parts_and_files(cli, line):
    report = cli(f"{line} --json -o out/ --format svg,html,json,csv").report
    found = {
        "report": report,
        "inputs": report["inputs"],
        "figures": report["figures"],
        "checks": [check["code"] for check in report["checks"]],
        "parts": [part["name"] for part in report["parts"]],
        "row keys": [
            f"{name}.{key}" for name in ("parts", "bill_of_materials", "checks") for row in report[name] for key in row
        ],
        "files": [file.name for file in Path("out").iterdir()],
    }
    missing = {kind: lost(promised, found[kind]) for kind, promised in RELEASE["runs"][line].items()}
    assert not any(missing.values()), missing


@pytest.mark.parametrize("name", RELEASE["outlines"])
def test_a_file_of_version_1_builds_with_every_value_that_it_states(cli, name):
    file = VERSION_1 / f"{name}.toml"
    whole = cli(f"build {file} -o out/ --format json --json").report
    (report,) = whole["designs"]
    assert not lost(RELEASE["build report"], [*whole, *(f"designs.{key}" for key in report)])
    stated = {key.replace("-", "_"): value for key, value in tomllib.loads(file.read_text()).items()}
    for key in ("version", "command", "format"):
        del stated[key]
    assert {key: report["inputs"][key] for key in stated} == stated


@pytest.mark.parametrize("name", RELEASE["outlines"])
def test_a_file_of_version_1_keeps_its_teeth_and_discs(name):
    design = cyclogear.build(read_entries(VERSION_1 / f"{name}.toml")[0].specs()[0])
    for part, promised in RELEASE["outlines"][name].items():
        shape = design.parts[part].outline
        if "ring" in part:
            teeth = max(shape.interiors, key=lambda ring: ring.length)
        else:
            teeth = max([shape.exterior, *shape.interiors], key=lambda ring: len(ring.coords))
        radii = np.abs(planar.points(teeth))
        found = [shapely.Polygon(teeth).area, teeth.length, radii.min(), radii.max()]
        assert found == pytest.approx([promised["area"], promised["length"], *promised["radii"]], abs=1e-4), part
        holes = np.array([(*hole.centroid.coords[0], 2 * hole.distance(hole.centroid)) for hole in shape.interiors])
        for hole in promised.get("holes", []):
            assert np.abs(holes - hole).max(axis=1).min() < 1e-4, (part, hole)


@pytest.mark.parametrize("file", sorted(VERSION_1.with_name("version-2").glob("*.toml")), ids=lambda file: file.stem)
def test_a_file_of_version_2_builds_with_every_value_that_it_states(cli, file):
    (report,) = cli(f"build {file} -o out/ --format json --json").report["designs"]
    stated = {key.replace("-", "_"): value for key, value in tomllib.loads(file.read_text()).items()}
    assert stated.pop("version") == 2 and stated.pop("command") == report["command"] and stated.pop("format")
    assert {key: report["inputs"][key] for key in stated} == stated


def test_version_1_keeps_the_defaults_of_its_day(tmp_path):
    def built(version, text):
        (file := tmp_path / "a.toml").write_text(f"version = {version}\n{text}")
        return cyclogear.build(read_entries(file)[0].specs()[0]).spec

    drive, deltoid = 'command = "cycloid-drive"\nratio = 15\ndiameter = 80', 'command = "hypocycloid"\ncusps = 3'
    assert [built(version, drive).output_support for version in (1, 2)] == ["single", "double"]
    assert [built(version, deltoid).pen_diameter for version in (1, 2)] == [8, 2]
    assert built(1, f"{deltoid}\npen-diameter = 5").pen_diameter == 5
