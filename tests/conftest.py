import json
import shlex
from typing import NamedTuple

import pytest

from cyclogear.cli.main import run


class Ending(NamedTuple):
    status: int
    out: bytes
    err: str

    @property
    def report(self):
        return json.loads(self.out)


@pytest.fixture
def cli(tmp_path, monkeypatch, capsysbinary):
    """Run a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(line, status=0):
        ending = run(shlex.split(line))
        out, err = capsysbinary.readouterr()
        assert ending == status, err.decode()
        return Ending(ending, out, err.decode())

    return call
