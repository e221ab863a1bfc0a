import codecs
import random
from pathlib import Path

import pytest

from cyclogear import DesignError, PairSpec
from cyclogear.designfiles.reading import read_entries

CLEAN = """# Zahnräder, 20 °C
[designs.first]
command = "pair"
wheel = 16
pinion = 9
module = 1.5
bore-shape = "hex"
hub = true
"""
TYPED = """[Designs.first]
COMMAND = "Pair"
Wheel = "16"
pinion = 9.0
module\u00a0= "1,5 mm"
Bore_Shape = "HEX"
hub = "Yes"
"""


@pytest.fixture
def read(tmp_path):
    def call(content):
        (file := tmp_path / "design.toml").write_bytes(content.encode() if isinstance(content, str) else content)
        return [entry.specs()[0] for entry in read_entries(file)]

    return call


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        TYPED,
    ],
)
def test_files_as_people_save_them(read, content):
    assert read(content) == [PairSpec(16, 9, module=1.5, bore_shape="hex", hub=True)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("version = 3\nnew-thing = 1\n" + CLEAN, "format version 3.*Upgrade"),
        (CLEAN + "thickness = 2mm\n", "line 9.*quotes"),
        (CLEAN + 'thickness = "2', "line 9"),
        (CLEAN + 'thickness = "1,500"\n', "ambiguous"),
        (CLEAN + "MODULE = 2\n", "twice"),
        (CLEAN + "ratio = 2\n", "Unknown key 'ratio'"),
        (CLEAN + "sweep.backlsh = [1]\n", "Did you mean 'backlash'"),
        (CLEAN + "sweep.backlash = 1\n", "needs a list"),
        (CLEAN + "[defaults]\ndiscs = 2\n", "discs"),
        (CLEAN + "[printers.mine]\nkref = 2\n", "Did you mean 'kerf'"),
        (CLEAN + "[default]\nmodule = 2\n", "Did you mean 'defaults'"),
        (CLEAN.replace("pinion = 9\n", ""), "'pinion' is missing"),
        ((CLEAN + 'name = "Räder"\n').encode("cp1252"), "line 9.*UTF-8"),
        ("", "no design"),
        ("a = " + "[" * 5000, "nests deeper"),
        ("a." * 50_000 + "a = 1", "nests deeper"),
        ("#" * 1_000_001, "larger than"),
        ("a = " + "9" * 5000, "digits"),
        (CLEAN + "".join(f"sweep.{key} = {list(range(1, 20))}\n" for key in ("rim", "bore", "kerf")), "more than 5000"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_faults_say_what_and_where(read, content, words):
    with pytest.raises(DesignError, match=words):
        read(content)


def test_damaged_files_are_read_or_refused(read):
    rng = random.Random(1)
    samples = [file.read_bytes() for file in sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))]
    scraps = [
        b"[",
        b"]",
        b"[[x]]",
        b"{}",
        b"[]",
        b'"',
        b"=",
        b"\n",
        b"nan",
        b"-",
        b"\xff",
        b"\x00",
        b"true",
        b"1979-05-27",
        b".a",
    ]
    keys = [
        b"sweep",
        b"designs",
        b"defaults",
        b"printers",
        b"version",
        b"command",
        b"printer",
        b"format",
        b"bed",
        b"name",
        b"part",
    ]
    outcomes = set()
    for _ in range(1500):
        lines = rng.choice(samples).split(b"\n")
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(lines))
            line, place, scrap = lines[at], rng.randint(0, len(lines[at])), rng.choice(scraps)
            value = rng.choice([scrap, b"[" + scrap + b"]", b"{a = " + scrap + b"}", b"3", b'""'])
            lines[at] = rng.choice(
                [
                    line[:place] + scrap + line[place:],
                    line.split(b"=")[0] + b"=" + value,
                    rng.choice(keys) + b"=" + value,
                    b"",
                ]
            )
        try:
            outcomes.add(bool(read(b"\n".join(lines))))
        except DesignError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
