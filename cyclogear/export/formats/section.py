"""A machine seen from the side, cut along its axis, as SVG paths in mm. Heights run up from 0, so they are negative."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from cyclogear.export.formats.svg_paths import colours
from cyclogear.model.arrays import moved
from cyclogear.model.design import Design

STEEL = "#9aa0a6"
# In mm: how far a cut reaches, and what joins two rectangles that touch.
_FAR = 10_000
_HAIR = 0.001

Box = tuple[float, float, float, float]


class Piece(NamedTuple):
    """A rectangle of a cut: left, bottom, right and top. It has its part's name, and whether that is bought."""

    name: str
    is_bought: bool
    box: Box


def cut(design: Design, left: float, right: float, lowest: float = -math.inf) -> Iterator[Piece]:
    """What lies above a height in two half planes through the axis, at these angles."""
    for body in design.bodies:
        for layer in body.part.sections:
            shape = moved(layer.shape, *body.motion.at(0))
            bottom, top = max(body.z + layer.bottom, lowest), body.z + layer.top
            for side, angle in ((-1, left), (1, right)) if top > bottom else ():
                end = cmath.rect(_FAR, angle)
                for line in shapely.get_parts(shape & shapely.LineString([(0, 0), (end.real, end.imag)])):
                    if line.length:
                        ends = sorted(side * abs(complex(*point)) for point in line.coords)
                        yield Piece(body.part.name, bool(body.part.purchase), (ends[0], bottom, ends[-1], top))


def elevation(design: Design) -> Iterator[Piece]:
    """Every layer of every body as it is seen along y, for a machine that has no one axis to cut along."""
    for body in design.bodies:
        for layer in body.part.layers:
            left, _, right, _ = moved(layer.shape, *body.motion.at(0)).bounds
            yield Piece(
                body.part.name, bool(body.part.purchase), (left, body.z + layer.bottom, right, body.z + layer.top)
            )


def paths(design: Design, pieces: Sequence[Piece]) -> list[str]:
    """One for each part, in its colour."""
    palette, found = colours(design), []
    for name, is_bought in dict.fromkeys((piece.name, piece.is_bought) for piece in pieces):
        boxes = [shapely.box(*piece.box).buffer(_HAIR, join_style="mitre") for piece in pieces if piece.name == name]
        rings = shapely.get_rings(shapely.get_parts(shapely.union_all(boxes).simplify(0.01)))
        data = "".join("M" + " ".join(f"{x:.2f},{-z:.2f}" for x, z in ring.coords) + "Z" for ring in rings)
        found.append(f'<path d="{data}" fill="{STEEL if is_bought else palette[name]}" fill-rule="evenodd"/>')
    return found
