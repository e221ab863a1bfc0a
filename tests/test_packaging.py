import os
import subprocess
import sys
import zipfile
from pathlib import Path

from cyclogear.commands.registry import COMMANDS


def test_the_wheel_holds_all_that_the_commands_need(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=Path(__file__).parents[1],
        check=True,
    )
    with zipfile.ZipFile(*tmp_path.glob("*.whl")) as wheel:
        wheel.extractall(tmp_path / "site")
    assert (tmp_path / "site/cyclogear/py.typed").exists() and list(tmp_path.glob("site/*.dist-info/licenses/LICENSE"))

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True, check=True
        ).stdout

    assert str(tmp_path) in python("-c", "import cyclogear; print(cyclogear.__file__)").decode()
    for command in COMMANDS:
        counts = {"pair": ["16", "6"], "calibrate": []}.get(command, ["3"])
        assert b"<script>" in python("-m", "cyclogear", *command.split(), *counts, "--format", "html")
