"""What a release promised keeps working.

Each JSON file here was recorded from the release whose commit it is named after.
"""

import json
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
import shapely

import cyclogear
from cyclogear.commands.registry import spec_type
from cyclogear.designfiles.reading import read_entries
from cyclogear.inputs.options import options_of
from tests.support import planar

# The version of the design files that each release writes.
FILE_VERSIONS = {"68565fd": 1, "5507e0e": 2, "6b1395e": 2}
RELEASES = {commit: json.loads(Path(__file__).with_name(f"{commit}.json").read_text()) for commit in FILE_VERSIONS}
DESIGN_FILES = Path(__file__).parents[1] / "designfiles"


def each(kind):
    return pytest.mark.parametrize(
        ("commit", "name"), [(commit, name) for commit, release in RELEASES.items() for name in release.get(kind, ())]
    )


def lost(promised, present):
    return sorted(set(promised) - set(present))


@each("all")
def test_the_python_names(commit, name):
    assert name in cyclogear.__all__ and getattr(cyclogear, name)


@each("flags")
def test_the_commands_and_their_flags(cli, monkeypatch, commit, name):
    monkeypatch.setenv("COLUMNS", "200")
    shown = re.findall(r"--?[a-z][a-z-]*", cli(f"{name} --help").out.decode())
    assert not lost(RELEASES[commit]["flags"][name], shown)


@each("choices")
def test_the_words_that_options_take(commit, name):
    options = options_of(cyclogear.OutputSpec if name == "output" else spec_type(name))
    for option, words in RELEASES[commit]["choices"][name].items():
        for word in words:
            assert options[option].read(word) in (word, (word,))


@each("runs")
def test_keys_codes_parts_and_files(cli, commit, name):
    report = cli(f"{name} --json -o out/ --format svg,html,json,csv").report
    if any(file.startswith("ring-pin-") for file in RELEASES[commit]["runs"][name]["files"]):
        # These are bought parts, which the default reducer no longer has. Whoever asks for them gets their files.
        cli(f"{name} --ring-pin-style dowel -o dowels/ --format svg")
        for file in Path("dowels").glob("ring-pin-*"):
            file.rename(Path("out", file.name))
    found = {
        "report": report,
        "inputs": report["inputs"],
        "figures": report["figures"],
        "checks": [check["code"] for check in report["checks"]],
        "parts": [part["name"] for part in report["parts"]],
        "row keys": [
            f"{rows}.{key}" for rows in ("parts", "bill_of_materials", "checks") for row in report[rows] for key in row
        ],
        "files": [file.name for file in Path("out").iterdir()],
    }
    missing = {kind: lost(promised, found[kind]) for kind, promised in RELEASES[commit]["runs"][name].items()}
    assert not any(missing.values()), missing


@each("compare")
def test_the_keys_of_a_comparison(cli, commit, name):
    report = cli(f"{name} --json").report
    found = [*report, *(f"{rows}.{key}" for rows in ("designs", "unsuitable") for row in report[rows] for key in row)]
    found += [f"{row['kind']}.{key}" for row in report["designs"] for key in row["figures"]]
    assert not lost(RELEASES[commit]["compare"][name], found)


@each("outlines")
def test_a_released_file_builds_with_every_value_that_it_states(cli, commit, name):
    file = DESIGN_FILES / f"version-{FILE_VERSIONS[commit]}/{name}.toml"
    whole = cli(f"build {file} -o out/ --format json --json").report
    (report,) = whole["designs"]
    assert not lost(RELEASES[commit]["build report"], [*whole, *(f"designs.{key}" for key in report)])
    stated = {key.replace("-", "_"): value for key, value in tomllib.loads(file.read_text()).items()}
    assert stated.pop("version") == FILE_VERSIONS[commit]
    assert stated.pop("command") == report["command"] and stated.pop("format")
    assert {key: report["inputs"][key] for key in stated} == stated


@each("outlines")
def test_a_released_file_keeps_its_teeth_and_discs(commit, name):
    design = cyclogear.build(read_entries(DESIGN_FILES / f"version-{FILE_VERSIONS[commit]}/{name}.toml")[0].specs()[0])
    for part, promised in RELEASES[commit]["outlines"][name].items():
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


def test_version_1_keeps_the_defaults_of_its_day(tmp_path):
    def built(version, text):
        (file := tmp_path / "a.toml").write_text(f"version = {version}\n{text}")
        return cyclogear.build(read_entries(file)[0].specs()[0]).spec

    drive, deltoid = 'command = "cycloid-drive"\nratio = 15\ndiameter = 80', 'command = "hypocycloid"\ncusps = 3'
    assert [built(version, drive).output_support for version in (1, 2)] == ["single", "double"]
    assert [built(version, deltoid).pen_diameter for version in (1, 2)] == [8, 2]
    assert built(1, f"{deltoid}\npen-diameter = 5").pen_diameter == 5
