"""A part that a better choice has replaced still has its file."""

from pathlib import Path

import pytest

DRIVE = "cycloid-drive 18 --bore 19 --resolution 0.5 --format svg"


@pytest.mark.parametrize("layout", ["plate", "assembled"])
def test_a_given_bore_still_writes_the_washer_of_plain_cams(cli, layout):
    assert cli(f"{DRIVE} --layout {layout} -o out/ --json").report["inputs"]["cam_bearing"] == "6800"
    assert Path("out/cam-washer.svg").read_bytes() == Path("out/cam-washer-1.svg").read_bytes()


def test_it_can_be_asked_for_alone(cli):
    cli(f"{DRIVE} --part cam-washer -o out/")
    assert [file.name for file in Path("out").iterdir()] == ["cam-washer.svg"]


def test_a_named_bearing_never_had_it(cli):
    cli(f"{DRIVE} --cam-bearing 6800 -o out/")
    assert not Path("out/cam-washer.svg").exists()
