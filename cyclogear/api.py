"""Designs and parts from Python, as files, meshes and solids."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from cyclogear.errors import DesignError
from cyclogear.export.files import write_all
from cyclogear.export.kernel import needing_kernel
from cyclogear.export.outputs import files_for, render_one, require_sound
from cyclogear.export.spec import FORMATS, OutputSpec
from cyclogear.export.targets import read_targets
from cyclogear.inputs.options import read_choice
from cyclogear.model.design import Design
from cyclogear.model.parts import Part

# In mm: that of the default resolution.
_SOLID_TOLERANCE = 0.005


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


def mesh(part: Part) -> tuple[np.ndarray, np.ndarray]:
    """A closed mesh in mm: n × 3 vertices, and m × 3 indices of triangles that run counter-clockwise from outside.

    The part is in its own frame, with its axis on z and its foot at z = 0: `trimesh.Trimesh(*mesh(part))`.
    """
    from cyclogear.model.solids import single_precision

    corners, triangles = single_precision(_as_part(part), np.eye(3, 4))
    return corners.astype(float), triangles.astype(int)


def solid(part: Part) -> Any:
    """An Open CASCADE solid in the same frame, whose splines are within 0.001 mm of the true curves.

    It is made by whichever binding is installed: `build123d.Solid(solid(part))`, or `cadquery.Solid(solid(part))`.
    """
    return needing_kernel("cyclogear.export.geometry.kernel_solids").new_solid(_as_part(part), _SOLID_TOLERANCE)


def _as_part(part: object) -> Part:
    if not isinstance(part, Part):
        raise DesignError(f'This takes a Part, not a {type(part).__name__}. Use one such as design.parts["wheel"].')
    return part
