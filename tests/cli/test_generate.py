import errno
import os
import shlex
from pathlib import Path

import pytest

import cyclogear
from cyclogear.commands.registry import COMMANDS, spec_type
from cyclogear.export import files
from cyclogear.inputs.options import REQUIRED, flag, options_of


def test_piped_output_is_svg_and_the_words_go_elsewhere(cli):
    ending = cli("pair 16 7")
    assert ending.out.startswith(b"<?xml") and ending.out.rstrip().endswith(b"</svg>")
    assert "center distance 23 mm" in " ".join(ending.err.split()) and not os.listdir()


def test_quiet_leaves_only_warnings(cli):
    assert cli("pair 20 12 -q -o a.stl") == (0, b"", "")
    assert cli("pair 20 12 --addendum 0.3 --quiet -o a.stl").err.startswith("warning: contact-ratio")


def test_the_json_report(cli):
    report = cli("pair 16 6 --json -o gears.stl -o parts/ --format dxf").report
    assert report["schema"] == 1 and report["files"] == ["gears.stl", "parts/wheel.dxf", "parts/pinion.dxf"]
    resolved = {"backlash": 0.25, "thickness": 6, "clearance": 0.5, "wheel_bore": 5, "layout": "plate"}
    assert {name: report["inputs"][name] for name in resolved} == resolved
    assert report["figures"]["ratio"] == 16 / 6 and [part["name"] for part in report["parts"]] == ["wheel", "pinion"]
    assert all(list(check) == ["code", "status", "value", "limit", "message", "remedy"] for check in report["checks"])


def test_a_failed_check_blocks_the_files_unless_ignored(cli):
    Path("gears.stl").write_text("good")
    ending = cli("pair 16 6 --dedendum 1 -o gears.stl --save gears.toml --json", 2)
    assert ending.report["files"] == [] and "root-clearance" in ending.err
    assert os.listdir() == ["gears.stl"] and Path("gears.stl").read_text() == "good"
    assert "failed: root-clearance" in cli("pair 16 6 --dedendum 1 -o gears.stl --ignore-checks").err
    assert Path("gears.stl").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("pair 16 2", 2, "range 3 to 2000"),
        ("pair 2001 6", 2, "range 3 to 2000"),
        ("cycloid-drive 201", 2, "range 3 to 200"),
        ("pair 16 6 --module nan", 2, "not a number"),
        ("pair 16 6 --thickness inf", 2, "not a number"),
        ("pair 16 6 --thickness 0", 2, "--thickness"),
        ("pair 16 6 --bore -1", 2, "--bore"),
        ("pair 16 6 --module 0.1", 2, "--backlash 0.15"),
        ("pair 16 6 --frames 1001", 2, "range 1 to 1000"),
        ("pair 2000 6 --sampling equal", 2, "1,000,000 points"),
        ("pair 16 6 --part pinon", 2, "Did you mean 'pinion'"),
        ("pair 16 6 -o gears.iges", 2, "file ending"),
        ("pair 16 6 -o - --json", 2, "standard output"),
        ("pair 16 6 -o ./old.svg", 2, "twice"),
        ("pair 16 6 --save old.svg", 2, ".toml"),
        ("pair 16 6 -o nowhere/gears.stl", 1, "no folder nowhere"),
        ("pair 16 6 -o new/ -o old.svg/parts/", 1, "Cannot write"),
        ("pair 16 6 -o new/deep/ --bed 10x10", 2, "cannot hold"),
        ("mechanism hypocycloid 3.14159", 2, "22/7"),
    ],
)
def test_bad_requests_get_one_message_and_change_nothing(cli, line, status, words):
    Path("old.svg").write_text("good")
    ending = cli(f"{line} -o old.svg", status)
    assert words in ending.err and ending.err.count("\n") == 1 and not ending.out
    assert os.listdir() == ["old.svg"] and Path("old.svg").read_text() == "good"


@pytest.mark.parametrize(("number", "words"), [(errno.ENOSPC, "Free some space"), (errno.EROFS, "can write to")])
def test_a_full_or_read_only_disk_leaves_the_old_files(cli, monkeypatch, number, words):
    def failing(path, mode):
        if len(os.listdir()) > 2:
            raise OSError(number, os.strerror(number))
        return open(path, mode)

    for name in ("a.svg", "b.stl"):
        Path(name).write_text("good")
    monkeypatch.setattr(files, "open", failing, raising=False)
    assert words in cli("pair 16 6 -o a.svg -o b.stl", 1).err
    assert {file.name: file.read_text() for file in Path().iterdir()} == {"a.svg": "good", "b.stl": "good"}


def test_a_link_and_a_files_mode_survive(cli):
    Path("real.svg").write_text("old")
    Path("real.svg").chmod(0o640)
    Path("link.svg").symlink_to("real.svg")
    cli("pair 16 6 -o link.svg")
    assert Path("link.svg").is_symlink() and "<svg" in Path("real.svg").read_text()
    assert Path("real.svg").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "line",
    [
        "pair 30 9 --internal --hub --layout assembled --angle 20",
        "cycloid-drive 9:1 --part cover",
        "mechanism epicycloid 5/2",
    ],
)
def test_the_command_in_the_scad_comment_makes_the_same_file(cli, line):
    first = cli(f"{line} --format scad").out
    program, *again = shlex.split(first.decode().splitlines()[1].removeprefix("// "))
    assert program == "cyclogear" and cli(f"{shlex.join(again)} --format scad").out == first


def test_the_api_gives_the_same_bytes(cli):
    design = cyclogear.build(cyclogear.PairSpec(16, 6, module=1.5))
    assert cyclogear.render(design, "stl") == cli("pair 16 6 --module 1,5 -o - --format stl").out
    assert all(getattr(cyclogear, name) for name in cyclogear.__all__)
    with pytest.raises(cyclogear.CheckError):
        cyclogear.write(cyclogear.build(cyclogear.PairSpec(16, 6, dedendum=1)), "gears.stl")


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_every_flag_and_an_example(cli, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "200")
    text = cli(f"{command} --help").out.decode()
    assert all(
        flag(name) in text for name, option in options_of(spec_type(command)).items() if option.default is not REQUIRED
    )
    assert f"cyclogear {command} {COMMANDS[command].examples[0]}" in text
    assert "hypotrochoid" not in command or "--pen-offset" in text


def test_a_flag_is_found_however_it_is_given_and_a_misspelt_one_gets_a_suggestion(cli):
    report = cli("pair 16 9 --module=3 --helix-angle -20 --hub -q --json").report
    assert [report["inputs"][name] for name in ("module", "helix_angle", "hub", "rack")] == [3, -20, True, False]
    assert cli("pair --thickness=4 --json 16 9").report["inputs"]["thickness"] == 4
    assert "--backlash" in cli("pair 16 9 --module 3 --backlsh 0.1", 2).err
