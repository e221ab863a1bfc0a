"""One small build of each command, so that `make quick` reaches them all."""

import pytest

from cyclogear.commands.registry import COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_it_builds_passes_its_checks_and_is_drawn(cli, tmp_path, command):
    counts = {"pair": "16 12", "cycloid-drive": "15", "calibrate": ""}.get(command, "3")
    report = cli(f"{command} {counts} --resolution 0.2 -o design.svg --json").report
    assert report["parts"] and {check["status"] for check in report["checks"]} == {"pass"}
    assert "<path" in (tmp_path / "design.svg").read_text("utf-8")
