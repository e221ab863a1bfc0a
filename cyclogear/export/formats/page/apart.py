"""How far each body moves along its own axis when the page pulls a design apart."""

from itertools import groupby
from typing import NamedTuple

import shapely

from cyclogear.model.arrays import Shape, moved
from cyclogear.model.design import Design
from cyclogear.model.motion import Body

_Slice = tuple[Shape, float, float]


class _Row(NamedTuple):
    """Like bodies of one step and one height, which move as one."""

    bodies: list[Body]
    slabs: list[_Slice]


def lifts(design: Design, gap: float) -> dict[str, float]:
    """By name. Each row rises until it is a gap above every earlier one that it would cover."""
    if not design.is_flat:
        return {body.name: -4 * gap for body in design.bodies}
    found: dict[str, float] = {}
    laid: list[tuple[shapely.Geometry, float]] = []
    for row in _rows(design):
        first = row.bodies[0]
        shadow = shapely.union_all([shape.convex_hull for shape, _, _ in row.slabs])
        foot = max((top + gap for other, top in laid if shadow.intersects(other)), default=first.z)
        laid.append((shadow, foot + first.part.height))
        found |= {body.name: foot - first.z for body in row.bodies}
    return found


def _rows(design: Design) -> list[_Row]:
    """From the bottom up. Each goes on top of those before it, unless it has to be put in from below one of them."""
    named = {body.name: body for body in design.bodies}
    rows: list[_Row] = []
    for step in design.steps:
        for _, group in groupby((named[name] for name in step.bodies), lambda body: (body.part, body.z)):
            bodies = list(group)
            own = [(shape.buffer(-4 * design.tolerance, quad_segs=1), top) for shape, _, top in _slabs(bodies[0])]
            above = (
                index
                for index, row in enumerate(rows)
                if any(low >= top - 1e-6 and shape.intersects(core) for shape, low, _ in row.slabs for core, top in own)
            )
            rows.insert(next(above, len(rows)), _Row(bodies, [slab for body in bodies for slab in _slabs(body)]))
    return rows


def _slabs(body: Body) -> list[_Slice]:
    pose = body.motion.at(0)
    return [(moved(shape, *pose), body.z + low, body.z + high) for shape, low, high, _ in body.part.prisms]
