"""The comparison of every kind of gearbox."""

import io
import sys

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
