"""Whole-process time and peak memory, as medians, and as ratios within one run.

    python -m benchmarks.speed [--rounds N] [--peers FOLDER]

The jobs take turns, so that a change in the machine's load touches all of them alike.
"""

import argparse
import math
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PAIR_LIBRARIES = "typer, numpy, shapely, manifold3d, stl"
GEARWORKS_PAIR = """
import build123d, py_gearworks as gears
wheel, pinion = (gears.CycloidGear(number_of_teeth=teeth, module=2, height=6) for teeth in (16, 6))
pinion.mesh_to(wheel)
wheel.adapt_cycloid_radii(pinion)
build123d.export_stl(build123d.Compound([wheel.build_part(), pinion.build_part()]), "gears.stl")
"""
GEARWORKS_BEVELS = """
import math, build123d, py_gearworks as gears
wheel, pinion = (
    gears.BevelGear(number_of_teeth=teeth, module=2, height=8, cone_angle=2 * math.atan2(teeth, mate))
    for teeth, mate in ((24, 12), (12, 24))
)
pinion.mesh_to(wheel)
build123d.export_stl(build123d.Compound([wheel.build_part(), pinion.build_part()]), "gears.stl")
"""
GEARWORKS_STEP = GEARWORKS_PAIR.replace("export_stl", "export_step").replace("gears.stl", "gears.step")
# Each is: a job, what it is divided by, the measure, and the most that the ratio may be.
TARGETS = [
    ("pair", "pair's imports", "time", 1.2),
    ("reducer", "reducer's imports", "time", 2),
    ("train", "reducer's imports", "time", 2),
    ("170 mm reducer", "reducer's imports", "time", 2),
    ("queue", "deviation", "time", 8),
    ("herringbone, STEP", "straight, STEP", "time", 3),
    ("failed check", "its own build", "time", 4),
    ("failed cutter", "cutter that works", "time", 4),
    ("200 pairs", "pair", "time", 6),
    ("200 pairs, --jobs 1", "pair", "time", math.inf),
    ("200 pairs, --jobs 1", "20 pairs", "memory", 1.1),
    ("arcs", "lines", "time", 1.3),
    ("list, 3 stages", "pair", "time", 1.5),
    ("list, 4 stages", "pair", "time", 5),
    ("12 stages", "3 stages", "time", 4),
    ("12 stages", "3 stages", "memory", 4),
    ("involute pair", "cycloidal pair", "time", 1.05),
    ("4 planetary stages", "1 planetary stage", "time", 4),
    ("compare", "slowest row", "time", 4),
    ("gearbox", "its winner", "time", 3),
    ("planetary wins", "that winner", "time", 3),
    ("pair", "py-gearworks", "time", 1 / 18),
    ("bevels", "py-gearworks, bevels", "time", 1 / 12),
    ("reducer", "cycloidgen", "time", 1 / 25),
    ("pair, STEP", "py-gearworks, STEP", "time", 1 / 2.5),
    ("reducer, STEP", "cycloidgen", "time", 1 / 8),
    *(
        (large, small, measure, 10)
        for large, small in (("2000 teeth", "200 teeth"), ("200 lobes", "20 lobes"), ("10 × points", "1 × points"))
        for measure in ("time", "memory")
    ),
]
MEGABYTES = {
    "pair": 100,
    "reducer": 150,
    "reducer, STEP": 450,
    "list, 4 stages": 300,
    "queue": 300,
    "herringbone, STEP": 600,
}
SECONDS = {"refused reducer": 1, "refused shaft": 1, "refused train": 2, "study": 3}
REFUSED = 2
LARGE = "mechanism epicycloid 9 --train compound --module 2.5 --thickness 8 --pen-length 140"
COMPARED = "50 --motor nema17 --torque 4"
ROWS = ("cycloid-drive", "mechanism planetary", "mechanism planetary --split-ring", "train --bearings ball")


def jobs(folder: Path, peers: Path | None) -> dict[str, list[str]]:
    """The command line of each job."""
    program = str(Path(sys.executable).with_name("cyclogear"))
    lines = {
        "pair": "pair 16 6 --module 2 -o gears.stl",
        "involute pair": "pair 24 18 --module 2 --profile involute -o gears.stl",
        "bevels": "pair 24 12 --module 2 --shaft-angle 90 --profile involute -o gears.stl",
        "cycloidal pair": "pair 24 18 --module 2 -o gears.stl",
        "reducer": "cycloid-drive 15 --diameter 80 --motor nema17 -o reducer/",
        "170 mm reducer": "cycloid-drive 15 --diameter 170 -o reducer/",
        "deviation": "cycloid-drive 15 -o reducer/",
        "queue": "cycloid-drive 15 --sampling queue -o reducer/",
        "straight, STEP": "mechanism planetary 5 -o planetary.step",
        "herringbone, STEP": "mechanism planetary 5 --herringbone -o planetary.step",
        "its own build": f"{LARGE} --json",
        "failed check": f"{LARGE} --hole-allowance 1.89 --pin-fit 0.01 --bearing-fit 0.02 --json --ignore-checks",
        "cutter that works": "mechanism planetary 100 --cutter-diameter 1 --json",
        "failed cutter": "mechanism planetary 100 --cutter-diameter 2 --json --ignore-checks",
        "pair, STEP": "pair 16 6 --module 2 -o gears.step",
        "reducer, STEP": "cycloid-drive 15 --diameter 80 --motor nema17 -o reducer/ --format step,stl,3mf,svg,dxf",
        "lines": "cycloid-drive 15 --diameter 80 --motor nema17 -o reducer.dxf",
        "arcs": "cycloid-drive 15 --diameter 80 --motor nema17 -o reducer.dxf --dxf-curves arcs",
        "study": "cycloid-drive 15 --diameter 80 --motor nema17 --study 300 --json",
        "train": "train 360 --stages 3 -o train/",
        "3 stages": "train 8 --stages 3 -o train/",
        "12 stages": "train 4096 --stages 12 -o train/",
        "1 planetary stage": "mechanism planetary 5 --motor nema17 -o planetary/",
        "4 planetary stages": "mechanism planetary 625 --stages 4 --motor nema17 -o planetary/",
        "gearbox": f"gearbox {COMPARED} -o joint/",
        "its winner": f"cycloid-drive {COMPARED} -o joint/",
        "planetary wins": "gearbox 4.5 --motor nema17 --torque 1.5 -o joint/",
        "that winner": "mechanism planetary 4.5 --motor nema17 --torque 1.5 --profile involute -o joint/",
        "compare": f"compare {COMPARED} --json",
        **{f"row {index}": f"{row} {COMPARED} --json" for index, row in enumerate(ROWS, 1)},
        "list, 3 stages": "train 365.24219 --stages 3 --closest --list 10",
        "list, 4 stages": "train 1.00273790935 --stages 4 --min-teeth 12 --max-teeth 200 --closest --list 10",
        "refused reducer": "cycloid-drive 15 --diameter 60 --pin-circle-diameter 70",
        "refused shaft": "cycloid-drive 30 --motor nema23 --shaft-length 5",
        "refused train": "train 127",
        "200 teeth": "pair 200 20 -o gears.stl",
        "2000 teeth": "pair 2000 200 -o gears.stl",
        "20 lobes": "cycloid-drive 20 -o reducer/",
        "200 lobes": "cycloid-drive 200 -o reducer/",
        "1 × points": "pair 16 6 --sampling equal --resolution 0.05 -o gears.stl",
        "10 × points": "pair 16 6 --sampling equal --resolution 0.005 -o gears.stl",
    }
    for count, stride in ((20, 10), (200, 1)):
        pairs = [(wheel, pinion) for wheel in range(16, 56, 2) for pinion in range(6, 16)][::stride]
        tables = [f"[designs.p{wheel}-{pinion}]\nwheel = {wheel}\npinion = {pinion}\n" for wheel, pinion in pairs]
        (file := folder / f"{count}.toml").write_text('[defaults]\ncommand = "pair"\n' + "".join(tables))
        lines[f"{count} pairs"] = f"build {file} -o pairs/ --format stl"
    lines["200 pairs, --jobs 1"] = lines["200 pairs"] + " --jobs 1"
    # The first jobs of a round start with cold caches, so they are ones that no ratio rests on.
    found = {
        "--version": [program, "--version"],
        "--help": [program, "--help"],
        "reducer's imports": [sys.executable, "-c", f"import {PAIR_LIBRARIES}, svgwrite, ezdxf"],
        "pair's imports": [sys.executable, "-c", f"import {PAIR_LIBRARIES}"],
        **{name: [program, *line.split()] for name, line in lines.items()},
    }
    if peers:
        found["py-gearworks"] = [str(peers / "py-gearworks/bin/python"), "-c", GEARWORKS_PAIR]
        found["py-gearworks, STEP"] = [*found["py-gearworks"][:2], GEARWORKS_STEP]
        found["py-gearworks, bevels"] = [*found["py-gearworks"][:2], GEARWORKS_BEVELS]
        found["cycloidgen"] = [
            str(peers / "cycloidgen/bin/cycloidgen"),
            "--ratio=15",
            "--out=out",
            "--only=drawings,solids",
        ]
    return found


def measure(command: list[str], status_wanted: int) -> tuple[float, float]:
    """Seconds and megabytes of one run in an empty folder."""
    # cyclogear starts no BLAS threads, so the others are spared them too.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "CYCLOIDGEN_NO_UPDATE_CHECK": "1"}
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != status_wanted:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read().decode()}")
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def main() -> None:
    """Print the medians, and each ratio against its target."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=9)
    parser.add_argument("--peers", type=lambda path: Path(path).absolute())
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands = jobs(Path(folder), arguments.peers)
        rounds = [
            {name: measure(command, REFUSED * name.startswith("refused")) for name, command in commands.items()}
            for _ in range(arguments.rounds + 1)
        ]
    medians = {
        (name, kind): statistics.median(found[name][index] for found in rounds[1:])
        for name in commands
        for index, kind in enumerate(("time", "memory"))
    }
    medians["slowest row", "time"] = max(medians[f"row {index}", "time"] for index in range(1, len(ROWS) + 1))
    print(
        f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores, {arguments.rounds} rounds"
    )
    for name in commands:
        seconds, memory = medians[name, "time"], medians[name, "memory"]
        verdicts = [
            f"  {'ok' if value < bounds[name] else 'MISSED'} (under {bounds[name]} {unit})"
            for value, bounds, unit in ((seconds, SECONDS, "s"), (memory, MEGABYTES, "MB"))
            if name in bounds
        ]
        print(f"{name:20}{seconds:8.3f} s{memory:7.0f} MB{''.join(verdicts)}")
    for job, base, kind, most in TARGETS:
        if (base, kind) in medians:
            ratio = medians[job, kind] / medians[base, kind]
            verdict = f"  {'ok' if ratio <= most else 'MISSED'} (at most {most:g})" if math.isfinite(most) else ""
            print(f"{f'{job} ÷ {base}, {kind}':42}{ratio:7.3f}{verdict}")


if __name__ == "__main__":
    main()
