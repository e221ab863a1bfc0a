"""The manual's commands run, and its tables say what the code does."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from cyclogear import limits
from cyclogear.inputs.spec import PRINTERS
from cyclogear.materials import MATERIALS
from tests.support import programs

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
ENVIRONMENT["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(page), re.DOTALL | re.MULTILINE)


def shell(command, folder):
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")])
def test_shell_examples_run_without_a_warning(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    assert "warning:" not in shell(["sh", "-e", "-c", "".join(blocks(page, "sh"))], tmp_path).stderr


def test_the_python_example_runs_and_type_checks(tmp_path):
    (tmp_path / "example.py").write_text("".join(blocks("commands.md", "python")))
    assert shell([sys.executable, "example.py"], tmp_path).stdout.startswith("22.0 ")
    assert (
        "Success"
        in shell([sys.executable, "-m", "mypy", tmp_path / "example.py", "--cache-dir", tmp_path], ROOT).stdout
    )


def test_the_makefile_to_copy_builds_the_file_by_hand_once(tmp_path):
    (tmp_path / "Makefile").write_text(*blocks("design-files.md", "make"))
    (tmp_path / "project.toml").write_text(*blocks("design-files.md", "toml"))
    shell([programs.require("make"), "-j2", "all", "gears.stl"], tmp_path)
    assert (tmp_path / "build/trial/backlash-0.1/wheel.stl").exists() and (tmp_path / "build/lift/design.html").exists()
    shell(["make", "--question", "all", "gears.stl"], tmp_path)


def test_make_examples_builds_every_example_once(tmp_path):
    make = [programs.require("make"), "examples", f"BUILD={tmp_path}", "CYCLOGEAR=cyclogear", "INSTALLED="]
    # No motor is weak enough for the heliostat, whose comment says what to do about that.
    (warning,) = re.findall(r"warning:.*", shell([*make, "-j2"], ROOT).stderr)
    assert "heliostat" in warning and "overload" in warning and "slip clutch" in warning
    assert {file.stem for file in tmp_path.glob("examples/*.json")} == {
        file.stem for file in ROOT.glob("examples/*.toml")
    }
    shell([*make, "--question"], ROOT)
    assert shell([*make, "--dry-run", "--what-if=examples/clock.toml"], ROOT).stdout.count("cyclogear build") == 1
    (lost := tmp_path / "examples/backlash-test/backlash-0.1/wheel.stl").unlink()
    assert shell(make, ROOT).stdout.count("cyclogear build") == 1 and lost.exists()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"(?:\]\(|src=\")([^)\"#]+)#?([^)\"]*)", text(page)):
        file = PAGES[page].parent / target
        assert file.exists(), target
        headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.MULTILINE) if anchor else []
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in headings]


def test_every_flag_in_the_manual_exists(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    commands = ("", "pair", "cycloid-drive", "mechanism hypocycloid", "mechanism hypotrochoid", "build")
    commands += ("mechanism planetary", "train", "calibrate", "compare", "gearbox")
    known = set(re.findall(r"--[a-z-]+", "".join(cli(f"{command} --help").out.decode() for command in commands)))
    used = {flag for page in PAGES.keys() - {"benchmark.md"} for flag in re.findall(r"--[a-z][a-z-]+", text(page))}
    assert used - known == {"--export-gcode", "--no-ensure-on-bed"}


def test_the_tables_match_the_code():
    rows = [(name, row.values()) for name, row in PRINTERS.items()] + list(MATERIALS.items())
    for name, row in rows:
        assert f"| {name} | {' | '.join(f'{value:g}' for value in row)} |" in text("printing.md")
    stated = {float(number) for number in re.findall(r"\d+(?:\.\d+)?", text("limits.md"))}
    for name, limit in vars(limits).items():
        assert not name.isupper() or set(limit if isinstance(limit, tuple) else [limit]) <= stated, name


def test_imports_point_the_way_that_the_manual_says():
    table = re.findall(r"^\| `(\w+)` \| [^|]+\|([^|]*)\|$", text("architecture.md"), re.MULTILINE)
    folders = {folder.name for folder in (ROOT / "cyclogear").iterdir() if (folder / "__init__.py").exists()}
    names = [name for name, _ in table]
    assert set(names) == folders
    for name, allowed in table:
        source = "".join(file.read_text("utf-8") for file in (ROOT / "cyclogear" / name).rglob("*.py"))
        imported = set(re.findall(r"from cyclogear\.(\w+)", source)) & folders
        assert imported - {name, "inputs"} == set(re.findall(r"`(\w+)`", allowed)), name
        assert imported <= set(names[names.index(name) :]), name


def test_no_command_imports_another():
    commands = {folder.name: folder for folder in (ROOT / "cyclogear/commands").glob("[a-z]*/")}
    assert len(commands) > 1
    for name, folder in commands.items():
        source = "".join(file.read_text("utf-8") for file in folder.rglob("*.py"))
        assert set(re.findall(r"from cyclogear\.commands\.(\w+)", source)) == {name}
