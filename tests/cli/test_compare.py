"""The comparison of every kind of gearbox."""

import io
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from cyclogear.cli import streams


def test_every_figure_is_what_the_rows_command_gives(cli):
    report = cli("compare 50 --motor nema17 --torque 4 --json").report
    assert [row["kind"] for row in report["designs"]] == ["cycloidal", "planetary", "split ring", "train"]
    assert report["unsuitable"] == []
    for row in report["designs"]:
        own = cli(row["command"].removeprefix("cyclogear ") + " --json").report
        assert own["figures"] == row["figures"] and row["figures"]["torque_limit"] >= 4
        assert row["parts_to_make"] == sum(part["count"] for part in own["parts"])
        assert row["parts_to_buy"] == sum(item["count"] for item in own["bill_of_materials"])


def test_a_kind_that_cannot_do_the_job_says_why(cli):
    text = " ".join(cli("compare 4.5 --torque 1 --diameter 64").out.decode().split())
    assert "planetary: cyclogear mechanism planetary 4.5 --torque 1 " in text and "rated, N·m" in text
    assert "Not cycloidal: Its nearest ratio is 4, which is 11 % off." in text
    assert "Not split ring: It goes from 30:1 to 500:1." in text and "Not train: It is " in text


def test_a_job_that_nothing_does_is_an_error_with_the_reasons(cli):
    ending = cli("compare 2 --motor nema17 --torque 5 --json", 2)
    assert ending.report["designs"] == [] and "No kind does this job" in ending.err
    assert "limited by the input key" in ending.report["unsuitable"][-1]["reason"]


def test_progress_shows_at_a_terminal_alone_and_is_cleared(monkeypatch):
    for is_terminal, expected in ((True, "\rlonger\r\rone   \r\r   \r"), (False, "")):
        monkeypatch.setattr(sys, "stderr", stream := io.StringIO())
        stream.isatty = lambda answer=is_terminal: answer
        with streams.progress() as show:
            show("longer")
            show("one")
        assert stream.getvalue() == expected


def test_the_page_has_each_machine_at_one_scale(cli):
    rows = cli("compare 12 --motor nema17 --torque 3 -o kinds.html --json").report["designs"]
    page = Path("kinds.html").read_text("utf-8")
    picture = ElementTree.fromstring(re.search(r"<svg.*</svg>", page)[0])
    drawn = picture.findall("g")
    assert len(drawn) == len(rows) == 3 and all(row["command"] in page for row in rows)
    for group, row in zip(drawn[:2], rows, strict=False):
        across = [float(x) for path in group for x in re.findall(r"(-?[\d.]+),", path.get("d"))]
        assert max(across) - min(across) == pytest.approx(row["figures"]["outside_diameter"], abs=0.1)
        assert re.fullmatch(r"translate\([\d.]+\)", group.get("transform"))


def test_a_page_needs_its_ending_and_a_machine(cli):
    assert "Use -o kinds.html" in cli("compare 12 -o kinds.svg", 2).err
    cli("compare 2 --motor nema17 --torque 5 -o kinds.html", 2)
    assert not list(Path().iterdir())
