import csv
import errno
import os
import tomllib
from pathlib import Path

import pytest

from cyclogear.cli import batch
from cyclogear.designfiles.batch import build_all

PAIR = 'command = "pair"\nwheel = 16\npinion = 9\n'


def contents(folder):
    return {str(file.relative_to(folder)): file.read_bytes() for file in Path(folder).rglob("*") if file.is_file()}


@pytest.mark.parametrize(
    "line",
    [
        "pair 16 6",
        "pair 40 12 --internal --printer laser --dxf-curves arcs",
        "pair 60 8 --profile clock --hub --layout assembled --angle 10 --format 3mf --format stl",
        "cycloid-drive 9 --motor nema17 --torque 4",
        "mechanism hypocycloid 5/2 --train compound",
        "mechanism epicycloid 1 --bed 200x200",
        "mechanism hypotrochoid 2",
    ],
)
def test_a_saved_design_builds_to_the_same_bytes(cli, line):
    cli(f"{line} -o first/ --save kept.toml")
    cli("build kept.toml -o again/")
    assert contents("again/kept") == contents("first")


def test_a_saved_design_does_not_depend_on_the_presets(cli, monkeypatch):
    from cyclogear.inputs.spec import PRINTERS

    cli("cycloid-drive 9 -o first/ --format scad --save kept.toml")
    assert tomllib.loads(Path("kept.toml").read_text())["version"] == 2
    monkeypatch.setitem(PRINTERS, "fdm", PRINTERS["resin"])
    cli("build kept.toml -o again/")
    assert contents("again/kept") == contents("first")


def test_defaults_and_own_printers(cli):
    Path("a.toml").write_text(
        '[printers.Mine]\nbase = "resin"\nbacklash = 0.17\ndisc-clearance = 0.07\n'
        '[defaults]\nprinter = "mine"\nmodule = 3\nformat = "json"\n'
        f"[designs.one]\n{PAIR}[designs.two]\n{PAIR}backlash = 0.3\n"
        '[designs.three]\ncommand = "cycloid-drive"\nratio = 9\n'
    )
    one, two, three = (report["inputs"] for report in cli("build a.toml -o out/ --json").report["designs"])
    assert (one["module"], one["backlash"], one["hole_allowance"], two["backlash"], three["disc_clearance"]) == (
        3,
        0.17,
        0.12,
        0.3,
        0.07,
    )


def test_a_sweep_builds_each_combination_and_one_table(cli):
    Path("study.toml").write_text(f'{PAIR}format = ["svg"]\n[sweep]\nmodule = [1000, "1,5"]\nbacklash = [0.1, 0.2]\n')
    cli("build study.toml -o out/", 2)
    rows = list(csv.DictReader(Path("out/study/sweep.csv").read_text().splitlines()))
    assert [row["status"] for row in rows] == ["failed", "failed", "ok", "ok"] and rows[0]["center_distance"] == ""
    assert [float(row["backlash_result"]) for row in rows[2:]] == pytest.approx([0.1, 0.2], abs=0.002)
    assert all(Path("out/study", row["folder"], "wheel.svg").exists() for row in rows[2:])


@pytest.mark.parametrize("jobs", ["", "--jobs", "-j 2"])
def test_one_bad_design_stops_no_other(cli, jobs):
    Path("a.toml").write_text(
        f"[designs.bad]\n{PAIR}modul = 2\n[designs.good]\n{PAIR}[designs.worse]\n{PAIR}dedendum = 1\n"
    )
    ending = cli(f"build {jobs} missing.toml a.toml -o out/ --format stl", 2)
    assert os.listdir("out") == ["good"] and "3 failures" in ending.err
    assert "a.toml: design 'bad': Unknown key 'modul'. Did you mean 'module'?" in ending.err
    cli("pair 16 9 -o flags/ --format stl")
    assert contents("out/good") == contents("flags")


def test_names_stay_inside_the_folder_and_stay_text(cli, tmp_path):
    names = ["../up", str(tmp_path / "absolute"), "..", '<b>&"', "=1+1", "con", "back\\slash"]
    tables = "".join(f"[designs.'{name}']\nsweep.module = [2]\n" for name in names)
    Path("a.toml").write_text(f'[defaults]\n{PAIR}format = ["html"]\n{tables}')
    cli("build a.toml -o deep/out/")
    assert (
        sorted(os.listdir()) == ["a.toml", "deep"]
        and os.listdir("deep") == ["out"]
        and len(os.listdir("deep/out")) == len(names)
    )
    assert "<h1>&lt;b&gt;&amp;&quot;</h1>" in Path("deep/out/_b___/module-2/design.html").read_text()
    assert Path("deep/out/=1+1/sweep.csv").read_text().splitlines()[1].startswith("'=1+1,")


def test_two_designs_cannot_overwrite_each_other(cli):
    Path("a.toml").write_text(f"[designs.gear]\n{PAIR}")
    Path("b.toml").write_text(
        f"[designs.GEAR]\n{PAIR}sweep.module = [3]\n[designs.twice]\n{PAIR}sweep.module = [3, 3]\n"
    )
    assert cli("build a.toml b.toml -o out/ --format svg", 2).err.count("would overwrite") == 2
    assert sorted(os.listdir("out")) == ["gear", "twice"] and sorted(os.listdir("out/gear")) == [
        "pinion.svg",
        "wheel.svg",
    ]


def test_an_unwritable_folder_is_status_1(cli):
    Path("a.toml").write_text(PAIR)
    assert "Cannot write" in cli("build a.toml -o a.toml/out/", 1).err


def test_many_designs_get_several_cores_unless_make_shares_them_out(cli, monkeypatch):
    used = []
    monkeypatch.setattr(batch, "_cores", lambda: 2)
    monkeypatch.setattr(batch, "build_all", lambda *given: used.append(given[2]) or build_all(*given))
    monkeypatch.delenv("MAKEFLAGS", raising=False)
    Path("few.toml").write_text(PAIR)
    Path("many.toml").write_text(f"{PAIR}[sweep]\nwheel = {list(range(16, 66))}")
    cli("build few.toml -o few/ --format stl")
    cli("build many.toml -o two/ --format stl")
    monkeypatch.setenv("MAKEFLAGS", " -j2 --jobserver-auth=3,4")
    cli("build many.toml -o one/ --format stl")
    assert used == [1, 2, 1]
    assert len(contents("one")) == 101 and contents("one") == contents("two")


def test_a_system_without_semaphores_builds_in_one_process(cli, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr("multiprocessing.synchronize.SemLock.__init__", refuse)
    Path("a.toml").write_text(f"{PAIR}[sweep]\nwheel = [16, 17]")
    assert "Built 2 of 2" in cli("build a.toml -o out/ --format stl --jobs 2").err
