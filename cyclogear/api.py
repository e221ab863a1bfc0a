"""Writing designs from Python."""

import os
from pathlib import Path

from cyclogear.export.files import write_all
from cyclogear.export.outputs import files_for, render_one, require_sound
from cyclogear.export.spec import FORMATS, OutputSpec
from cyclogear.export.targets import read_targets
from cyclogear.inputs.options import read_choice
from cyclogear.model.design import Design


def write(design: Design, path: str | os.PathLike[str], output: OutputSpec | None = None) -> list[Path]:
    """Write a file or a folder as `-o` does, and return the files' paths.

    Raises CheckError if a check failed, and OSError if a file cannot be written.
    """
    output = output or OutputSpec()
    require_sound(design, output)
    place = os.fspath(path)
    (target,) = read_targets(["./-" if place == "-" else place], output)
    return write_all(files_for(design, output, target))


def render(design: Design, format: str, output: OutputSpec | None = None) -> bytes:
    """The bytes of one file in a format such as "stl". Raises CheckError if a check failed."""
    output = output or OutputSpec()
    require_sound(design, output)
    return render_one(design, output, read_choice(format, tuple(FORMATS)))
