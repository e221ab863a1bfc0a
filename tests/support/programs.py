"""Other people's readers of our files. A missing one skips its tests, except in CI."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.support import meshes

CYCLOGEAR = [sys.executable, "-m", "cyclogear"]


def require(name):
    if path := shutil.which(name):
        return path
    if os.environ.get("CI"):
        pytest.fail(f"{name} is not installed")
    pytest.skip(f"{name} is not installed")


def run(name, *arguments, **more):
    done = subprocess.run([require(name), *map(str, arguments)], capture_output=True, timeout=600, **more)
    output = (done.stdout + done.stderr).decode(errors="replace")
    assert done.returncode == 0, output
    return output


def openscad(source):
    """The triangles that OpenSCAD makes of a .scad file."""
    result = source.with_suffix(".rendered.stl")
    log = run("openscad", "--export-format", "binstl", "-o", result, source)
    assert "WARNING" not in log and "ERROR" not in log, log
    return meshes.facets(result.read_bytes())


def admesh_repairs(stl):
    """Everything that admesh found to repair, and the number of shells."""
    report = run("admesh", stl)
    kinds = ["Total disconnected facets", "Degenerate facets", "Edges fixed", "Facets removed", "Facets added"]
    kinds += ["Facets reversed", "Backwards edges", "Normals fixed", "Number of parts"]
    counts = {kind: int(re.search(rf"{kind}\s*:\s*(\d+)", report)[1]) for kind in kinds}
    shells = counts.pop("Number of parts")
    return {kind: count for kind, count in counts.items() if count}, shells


def filament(model):
    """Slice a model with PrusaSlicer, and return the length of filament that it takes."""
    gcode = model.with_suffix(".gcode")
    quick = ["--layer-height", "0.35", "--fill-density", "0", "--bed-shape", "0x0,400x0,400x400,0x400"]
    quick += ["--perimeters", "1", "--top-solid-layers", "1", "--bottom-solid-layers", "1"]
    quick += ["--perimeter-generator", "classic", "--no-gap-fill-enabled", "--no-extra-perimeters"]
    # Hiding the seam takes longer than all the slicing.
    quick += ["--seam-position", "rear"]
    log = run("prusa-slicer", "--export-gcode", *quick, "--datadir", model.parent / "slicer", "-o", gcode, model)
    assert "Empty layer" not in log, log
    return float(re.search(r"filament used \[mm\] = ([\d.]+)", gcode.read_text())[1])


def chromium(page, *arguments):
    """Open a page in headless Chromium, with no network, and return what it prints."""
    flags = ["--headless", "--disable-quic", "--no-first-run", "--disable-background-networking"]
    flags += ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
    flags += ["--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND"]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    return run("chromium", *flags, f"--user-data-dir={page.parent / 'browser'}", *arguments, page.as_uri())
