"""Whether the parts can be made: sound outlines, thick enough walls, and nothing printed on air."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from cyclogear.errors import apart
from cyclogear.inputs.spec import Spec
from cyclogear.model.arrays import Shape, pieces, vertices
from cyclogear.model.circles import as_circle
from cyclogear.model.findings import GUESS, Check, judge
from cyclogear.model.layers import Layer
from cyclogear.model.motion import Body
from cyclogear.model.parts import Part

LONGEST_BRIDGE = 30.0
# A ledge narrower than one printed line rests on the line below it.
_LEDGE = 0.2
# In mm: the most that a ridge stands out of a face, or a chamfer goes into one.
_EDGE_HEIGHT = 0.5
# From the middle of a bridge, past its ledge, into what holds it.
_ANCHOR_REACH = 1.5 * _LEDGE
# Below this, trying every pair is quicker than building an index.
_FEW_PAIRS_OF_POINTS = 200_000


def check_printability(bodies: Sequence[Body], spec: Spec, tolerance: float) -> list[Check]:
    """Every check of this module that applies to the parts to be made."""
    parts = [part for part in dict.fromkeys(body.part for body in bodies) if not part.purchase]
    checks = [_outlines(parts), *_walls(parts, spec.allowances.min_wall, tolerance)]
    layered = [part for part in parts if len(part.layers) > 1]
    if layered and spec.printer == "laser":
        checks.append(_sheets(layered))
    elif layered and spec.printer in ("fdm", "resin"):
        checks.append(_overhangs(layered))
    return checks


def _outlines(parts: Iterable[Part]) -> Check:
    broken = [
        part.name for part in parts if any(layer.shape.is_empty or not layer.shape.is_valid for layer in part.layers)
    ]
    finding = f"The outline of {', '.join(broken)} crosses itself." if broken else "No outline crosses itself."
    return judge("outline", not broken, len(broken), 0, finding, GUESS)


def thinnest_wall(shape: Shape) -> float:
    """The least distance between two contours of one piece; infinite if no piece has a hole."""
    least = math.inf
    for piece in pieces(shape):
        rings = shapely.get_rings(piece)
        if len(rings) < 2:
            continue
        if len(rings) == 2 and shapely.get_num_coordinates(rings).prod() < _FEW_PAIRS_OF_POINTS:
            least = min(least, _between(rings[0], rings[1]))
            continue
        shapely.prepare(rings)
        least = min(least, float(shapely.length(shapely.shortest_line(rings[0], rings[1:])).min()))
        # Circles around the holes say how near two of them can be at best. Few can beat the thinnest wall so far.
        boxes = shapely.bounds(rings[1:]).view(complex)
        centres = boxes.mean(axis=1)
        radii = np.array([np.abs(vertices(ring) - at).max() for ring, at in zip(rings[1:], centres, strict=True)])
        at_best = np.abs(centres[:, None] - centres) - radii[:, None] - radii
        pairs = np.argwhere(np.triu(at_best < least, 1))
        for one, two in pairs[np.argsort(at_best[tuple(pairs.T)], kind="stable")]:
            if at_best[one, two] < least:
                least = min(least, shapely.shortest_line(rings[one + 1], rings[two + 1]).length)
    return least


def _between(outside: shapely.LinearRing, hole: shapely.LinearRing) -> float:
    """The distance from an outline to its one hole. A round hole is taken as the circle through its corners."""
    if circle := as_circle(vertices(hole)[:-1], is_hole=False):
        centre, radius = circle
        return max(outside.distance(shapely.Point(centre.real, centre.imag)) - radius, 0.0)
    return outside.distance(hole)


def _is_edge(part: Part, layer: Layer) -> bool:
    """Whether it is a ridge or a chamfer on a face. That stands on the wall behind it, and may be one line wide."""
    is_at_face = layer.top <= _EDGE_HEIGHT + 1e-6 or layer.bottom >= part.height - _EDGE_HEIGHT - 1e-6
    return is_at_face and layer.top - layer.bottom <= part.height / 2 + 1e-6


def _walls(parts: Iterable[Part], least: float, tolerance: float) -> Iterator[Check]:
    walls = [
        (thinnest_wall(layer.shape), least / 2 if _is_edge(part, layer) else least, part.name)
        for part in parts
        for layer in part.sections
    ]
    wall, limit, name = min(walls, key=lambda row: row[0] - row[1])
    if math.isfinite(wall):
        is_thick = wall >= limit - 2 * tolerance
        shown = f"{wall:.2f}" if is_thick else apart(wall, limit, 2)
        finding = f"The thinnest wall is {shown} mm, in {name}."
        if not is_thick:
            finding += f" The printer needs {limit:g} mm: use smaller holes, a larger design or a lower --min-wall."
        yield judge("wall", is_thick, wall, limit, finding, GUESS)


def unsupported_area(part: Part) -> float:
    """The area that would be printed on air.

    A short bridge, held on opposite sides, does not count. Nor do chamfers and round cross holes, which close by
    themselves.
    """
    area = 0.0
    for lower, upper in pairwise(part.layers):
        below, above = lower.section(1).shape, upper.shape
        if part.upside_down:
            below, above = above, below
        if below.covers(above):
            continue
        # A ledge that is narrow enough drops out here, and what is left may fall apart into separate bridges.
        for core in pieces((above - below).buffer(-_LEDGE, quad_segs=1)):
            reach = core.buffer(_ANCHOR_REACH, quad_segs=2)
            anchors = (reach & below).convex_hull.buffer(_LEDGE, quad_segs=1)
            span = 2 * (shapely.minimum_bounding_radius(core) + _LEDGE)
            if core.interiors or span > LONGEST_BRIDGE or not anchors.covers(core):
                area += core.area
    return area


def _overhangs(parts: Iterable[Part]) -> Check:
    area, name = max((unsupported_area(part), part.name) for part in parts)
    finding = f"{area:.1f} mm² of {name} overhangs." if area else "Every part prints without supports."
    return judge("overhang", not area, area, 0, finding, "Print it with supports.", "warn")


def _sheets(parts: Iterable[Part]) -> Check:
    heights = sorted({round(layer.top - layer.bottom, 2) for part in parts for layer in part.layers})
    finding = f"Parts are cut as layers, {', '.join(f'{height:g}' for height in heights)} mm thick."
    remedy = "Stack sheets to those heights and glue them; drill any cross hole by hand."
    return judge("sheets", len(heights) == 1, len(heights), 1, finding, remedy, "warn")
