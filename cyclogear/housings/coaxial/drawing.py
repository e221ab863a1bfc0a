"""The drawing of a gearbox's two faces, at full size, for whoever makes its bracket and its load."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cyclogear.hardware.connections.screws import pattern, screw_length
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.model.arrays import Points, around, contours
from cyclogear.model.findings import Drawing
from cyclogear.model.joints import Mount
from cyclogear.model.regions import Region

# In diameters of the shell: from one view to the next, from a view's centre to its dimension line, the height of a
# line of text, and the length of a tick or a centre mark.
_VIEWS_APART = 1.7
_DIMENSION_AT = 0.6
_LINE = 0.11
_TICK = 0.02


class _View(NamedTuple):
    """One face about the origin, with its lines of text."""

    lines: list[Points]
    circles: list[tuple[complex, float]]
    texts: list[str]


def mounting_drawing(casing: Casing, outline: Region, mounts: Sequence[Mount]) -> Drawing:
    """The motor's side is on the left, and the output's on the right, each as it is seen from outside."""
    size = casing.shell.diameter
    ((edge, _),) = contours(outline.shape)
    half = float(edge.real.max())
    lines: list[Points] = []
    circles: list[tuple[complex, float]] = []
    labels: list[tuple[complex, str]] = []
    for side, view in ((-1, _motor_side(casing)), (1, _output_side(casing))):
        for mount in mounts:
            if mount.side == side:
                _add_screws(view, mount, size)
        centre = side * _VIEWS_APART * size / 2
        lines += [centre + line for line in (np.append(edge, edge[0]), *view.lines, *_width(half, size))]
        circles += [(centre + at, radius) for at, radius in view.circles]
        labels.append((centre + 1j * size * (_DIMENSION_AT + _TICK), f"{2 * half:.3g}"))
        labels += [(centre - 1j * size * (0.65 + _LINE * row), text) for row, text in enumerate(view.texts)]
    return Drawing("mounting", lines, labels, circles)


def _motor_side(casing: Casing) -> _View:
    shaft, motor = casing.input.shaft, casing.input.motor
    view = _View([], [], ["Motor's side"])
    if not motor:
        view.circles.append((0, shaft.diameter / 2))
        view.texts.append(f"shaft Ø{shaft.diameter:g}, {shaft.diameter - shaft.flat_depth:g} across its flat")
    elif motor.is_square:
        view.lines.append(around(4, motor.width / math.sqrt(2), math.pi / 4)[[0, 1, 2, 3, 0]])
        view.texts.append(f"motor {motor.width:g} square, plus its connector")
    else:
        view.circles.append((0, motor.width / 2))
        view.texts.append(f"motor about Ø{motor.width:g}")
    return view


def _output_side(casing: Casing) -> _View:
    levels, face, output = casing.levels, casing.face, casing.output
    view = _View([], [], ["Output's side"])
    if not casing.arrangement.load_is_on_cap:
        view.circles.append((0, output.lip / 2))
        view.texts.append(f"face {levels.cover_top:.4g} from the motor's side")
        view.texts.append(
            f"pilot bore Ø{output.lip:.4g}, {levels.cover_top - levels.cap_top:.2g} deep to the fixed cap"
        )
        return view
    view.circles.append((0, output.shoulder / 2))
    view.texts.append(f"face Ø{output.shoulder:.4g}, {levels.cap_top:.4g} from the motor's side")
    view.texts.append(f"it stands {levels.cap_top - levels.cover_top:.2g} above the cover")
    if face.pilot:
        view.circles.append((0, face.pilot / 2))
        view.texts.append(f"pilot Ø{face.pilot:g}, {levels.pilot_top - levels.cap_top:.2g} high")
    if shaft := casing.output_shaft:
        view.circles.append((0, shaft.diameter / 2))
        view.texts.append(
            f"shaft Ø{shaft.diameter:g} x {shaft.length:g}, {shaft.diameter - shaft.flat_depth:g} across its flat"
        )
    return view


def _add_screws(view: _View, mount: Mount, size: float) -> None:
    """Seen from below, the pattern is mirrored."""
    centres = [centre if mount.side > 0 else centre.conjugate() for centre in mount.centres]
    for centre in (0j, *centres):
        view.lines.extend(centre + _TICK * size * np.array([-way, way]) for way in (1 + 0j, 1j))
    view.circles.extend([*((centre, mount.size / 2) for centre in centres), (0, abs(centres[0]))])
    first = round(math.degrees(cmath.phase(centres[0])), 6) % (360 / len(centres))
    view.texts.append(f"{mount.name}: {pattern(mount)} on Ø{2 * abs(centres[0]):.4g}, from {first:.3g}°")
    view.texts.append(screw_length(mount))


def _width(half: float, size: float) -> list[Points]:
    """A dimension line over a view, with its two extension lines."""
    height = 1j * _DIMENSION_AT * size
    return [np.array([-half, half]) + height, *(np.array([x, x + height + 1j * _TICK * size]) for x in (-half, half))]
