"""What only a real process shows: pipes, terminals, signals and imports."""

import json
import os
import pty
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import cyclogear
from tests.support import programs
from tests.support.programs import CYCLOGEAR


def run(line, folder, **environment):
    command = [*CYCLOGEAR, *line.split()]
    return subprocess.run(command, cwd=folder, env=os.environ | environment, capture_output=True, timeout=120)


def at_terminal(line, folder):
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [*CYCLOGEAR, *line.split()], cwd=folder, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    )
    os.close(theirs)
    shown = b""
    try:
        while chunk := os.read(ours, 65536):
            shown += chunk
    except OSError:
        pass  # Linux ends a terminal's output with an error.
    os.close(ours)
    return process.wait(60), shown.decode()


@pytest.mark.parametrize(
    "line", ["--help", "--version", "pair --help", "cycloid-drive --help", "mechanism epicycloid -h", "pair 1 6"]
)
def test_help_and_refusals_import_no_geometry(line, tmp_path):
    done = run(line, tmp_path, PYTHONPROFILEIMPORTTIME="1")
    imported = {row.split("|")[-1].strip() for row in done.stderr.decode().splitlines()}
    assert "typer" in imported and not imported & {"numpy", "shapely", "manifold3d", "ezdxf", "scipy"}
    assert line != "--version" or done.stdout.decode() == f"cyclogear {cyclogear.__version__}\n"


@pytest.mark.parametrize("ending", ["stl", "3mf", "svg"])
def test_only_stl_imports_its_library(ending, tmp_path):
    done = run(f"pair 16 6 -o gears.{ending}", tmp_path, PYTHONPROFILEIMPORTTIME="1")
    imported = {row.split("|")[-1].strip() for row in done.stderr.decode().splitlines()}
    assert done.returncode == 0 and ("stl" in imported) == (ending == "stl")


def test_an_stl_header_holds_no_date_or_version(cli):
    assert cli("pair 16 6 -o - --format stl").out[:80] == b"cyclogear, units: mm".ljust(80, b"\0")


def test_the_same_command_gives_the_same_bytes(tmp_path):
    formats = "--format svg,dxf,scad,stl,3mf,html,json"
    for seed in "123":
        assert not run(f"cycloid-drive 7 -o {seed}/ {formats}", tmp_path, PYTHONHASHSEED=seed).returncode
    first, *others = ({file.name: file.read_bytes() for file in (tmp_path / seed).iterdir()} for seed in "123")
    assert len(first) > 50 and [name for other in others for name in first if first[name] != other[name]] == []


def test_a_closed_pipe_is_silent():
    process = subprocess.Popen([*CYCLOGEAR, "pair", "300", "6", "-q"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert process.stdout.read(5) == b"<?xml"
    process.stdout.close()
    assert (process.stderr.read(), process.wait(60)) == (b"", 0)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_standard_output_is_one_message():
    with open("/dev/full", "wb") as full:
        done = subprocess.run([*CYCLOGEAR, "pair", "16", "6"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 1 and done.stderr.count(b"\n") == 1 and b"No space" in done.stderr


def test_a_terminal_gets_the_summary_and_no_drawing(tmp_path):
    status, shown = at_terminal("pair 16 6", tmp_path)
    assert status == 0 and "center distance" in shown and "Add -o" in shown and "<svg" not in shown
    assert at_terminal("pair 16 6 -o - --format stl", tmp_path)[0] == 2


def test_a_terminal_is_told_what_a_run_is_doing_unless_it_is_quiet(tmp_path):
    shown = at_terminal("pair 16 6 -o out/", tmp_path)[1]
    assert "Sizing and checking" in shown and "Writing: 2 done" in shown
    assert not at_terminal("pair 16 6 -o out/ --quiet", tmp_path)[1]


def test_a_terminal_gets_a_progress_bar(tmp_path):
    (tmp_path / "a.toml").write_text('command = "pair"\npinion = 9\nsweep.wheel = [12, 13, 14]')
    status, shown = at_terminal("build a.toml -o out/ --jobs", tmp_path)
    assert status == 0 and "Building" in shown and "67%" in shown


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_old_files(tmp_path, number):
    (tmp_path / "turn-0001.stl").write_text("good")
    command = [*CYCLOGEAR, "pair", "16", "6", "--frames", "1000", "-o", "turn.dxf", "-o", "turn.stl"]
    # A shell starts background jobs with Ctrl-C ignored.
    process = subprocess.Popen(
        command, cwd=tmp_path, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    )
    while len(os.listdir(tmp_path)) < 3 and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(number)
    assert (process.stderr.read().count(b"\n"), process.wait(60)) == (1, 130)
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"turn-0001.stl": "good"}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_between_renames_cannot_mix_old_files_with_new(tmp_path, number):
    for name in ("a.svg", "b.svg"):
        (tmp_path / name).write_text("old")
    script = (
        "import os, signal; from cyclogear.cli.main import main; rename = os.replace\n"
        f"os.replace = lambda *paths: (rename(*paths), signal.raise_signal({number:d}))\n"
        "main()"
    )
    command = [sys.executable, "-B", "-c", script, "pair", "16", "6", "-o", "a.svg", "-o", "b.svg"]
    subprocess.run(command, cwd=tmp_path, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL), timeout=120)
    assert {file.name: "<svg" in file.read_text() for file in tmp_path.iterdir()} == {"a.svg": True, "b.svg": True}


@pytest.mark.parametrize("is_killed", [False, True])
def test_no_worker_outlives_a_batch_that_is_stopped(tmp_path, is_killed):
    designs = "".join(f"[designs.d{teeth}]\nwheel = {teeth}\n" for teeth in range(20, 30))
    defaults = '[defaults]\ncommand = "pair"\npinion = 8\nframes = 1000\nformat = ["dxf", "stl"]\n'
    (tmp_path / "a.toml").write_text(defaults + designs)
    process = subprocess.Popen(
        [*CYCLOGEAR, "build", "a.toml", "--jobs", "2", "-o", "out/"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not list(tmp_path.glob("out/*/.cyclogear*")) and process.poll() is None:
        time.sleep(0.01)
    if is_killed:
        process.kill()
    else:
        os.killpg(process.pid, signal.SIGINT)
        time.sleep(0.02)
        os.killpg(process.pid, signal.SIGINT)
    # The workers share the pipe, so it ends only when they have.
    said = process.communicate(timeout=60)[1]
    assert (process.returncode, said.count(b"\n")) == ((-signal.SIGKILL, 0) if is_killed else (130, 1))
    assert not [path for path in tmp_path.glob("out/**/*") if path.is_file()]


@pytest.mark.parametrize(
    ("words", "offer"),
    [
        ("cyc", "cycloid-drive"),
        ("mechanism epi", "epicycloid"),
        ("pair 16 6 --herr", "--herringbone"),
        ("pair --printer re", "resin"),
    ],
)
def test_shell_completion(words, offer, tmp_path):
    place = str(len(words.split()))
    done = run("", tmp_path, _CYCLOGEAR_COMPLETE="complete_bash", COMP_WORDS=f"cyclogear {words}", COMP_CWORD=place)
    assert done.stdout.decode().split() == [offer]


def test_a_second_core_makes_the_same_files(cli, tmp_path):
    line = "cycloid-drive 9 --resolution 0.5 --format stl,svg,3mf --json -o"
    forked = subprocess.run([*programs.CYCLOGEAR, *line.split(), "two/"], capture_output=True, check=True)
    for file in json.loads(forked.stdout)["files"]:
        name = Path(file)
        if name.stem == "housing":
            cli(f"cycloid-drive 9 --resolution 0.5 --part housing -o one{name.suffix}")
            assert name.read_bytes() == Path(f"one{name.suffix}").read_bytes()
    assert len(list(tmp_path.glob("one.*"))) == 3


@pytest.mark.parametrize("line", ["cycloid-drive 9 --resolution 0.5", "build a.toml --jobs 2"])
def test_a_caller_may_ignore_ended_children(line, tmp_path):
    """A shell hands this on after `trap '' CHLD`."""
    (tmp_path / "a.toml").write_text('command = "pair"\npinion = 9\nsweep.wheel = [12, 13]')
    done = subprocess.run(
        [*CYCLOGEAR, *line.split(), "--format", "stl,svg", "-q", "-o", "out/"],
        cwd=tmp_path,
        capture_output=True,
        preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
        timeout=120,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert {".stl", ".svg"} <= {file.suffix for file in (tmp_path / "out").rglob("*")}


def test_what_a_second_core_fails_at_is_done_again_and_reported():
    code = (
        "from cyclogear.speedups import *\n"
        "with forking_allowed(): print(on_two_cores(int, str)); on_two_cores(int, lambda: 1 / 0)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout == "(0, '')\n" and done.stderr.count("ZeroDivisionError") == 1
