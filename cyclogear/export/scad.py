"""OpenSCAD source that needs no library: a named module for each part."""

import cmath
import math
import re
import textwrap

from shapely import Polygon

from cyclogear.export.scene import Placed, Scene, decimal
from cyclogear.model.arrays import Points, Shape, as_pairs, contours, pieces
from cyclogear.model.circles import as_circle
from cyclogear.model.parts import CROSS_HOLE_SIDES, CrossHole, Layer, Part, Sweep


def render(scene: Scene) -> bytes:
    """The calls that place the parts, then their modules."""
    lines = [f"// {scene.design.title}. Units: mm. To make it again:", f"// {scene.command}", ""]
    lines += [_call(item) for item in scene.items]
    for part in dict.fromkeys(item.part for item in scene.items):
        lines += ["", _module(part)]
    return "\n".join([*lines, ""]).encode()


def _identifier(part: Part) -> str:
    return re.sub(r"\W", "_", part.name)


def _vector(*values: float) -> str:
    return f"[{', '.join(map(decimal, values))}]"


def _block(head: str, children: list[str]) -> str:
    body = textwrap.indent("\n".join(children), "  ")
    return f"{head} {{\n{body}\n}}"


def _call(item: Placed) -> str:
    turn = _vector(180 * item.flipped, 0, math.degrees(item.angle))
    return f"translate({_vector(*item.matrix[:, 3])}) rotate({turn}) {_identifier(item.part)}();"


def _module(part: Part) -> str:
    layers = [_layer(layer) for layer in part.layers]
    if part.cross_holes:
        layers = [_block("difference()", [_block("union()", layers), *map(_cross_hole, part.cross_holes)])]
    return _block(f"module {_identifier(part)}()", layers)


def _layer(layer: Layer) -> str:
    lift, height = f"translate({_vector(0, 0, layer.bottom)})", layer.top - layer.bottom
    if not layer.sweep:
        return _block(f"{lift} linear_extrude(height = {decimal(height)}, convexity = 10)", _shape(layer.shape))
    mask = _block(f"translate([0, 0, -1]) linear_extrude(height = {decimal(height + 2)})", _shape(layer.sweep.mask))
    return _block(f"{lift} intersection()", [_swept(layer.sweep, height), mask])


def _swept(sweep: Sweep, height: float) -> str:
    """A run from the bottom; or, for one that returns, a run from the middle and its mirror image."""
    run, sign = (height / 2, -1) if sweep.returns else (height, 1)
    # OpenSCAD twists clockwise.
    twist = f"twist = {decimal(-sign * math.degrees(sweep.twist))}, slices = {sweep.slices}"
    head = f"linear_extrude(height = {decimal(run)}, {twist}, convexity = 10)"
    if sweep.slide:
        head = f"multmatrix([[1, 0, {decimal(sign * sweep.slide / run, 9)}, 0], [0, 1, 0, 0], [0, 0, 1, 0]]) {head}"
    if sweep.returns:
        middle = f"translate({_vector(sweep.slide, 0, run)}) rotate({decimal(math.degrees(sweep.twist))})"
        head = f"{middle} for (side = [0, 1]) mirror([0, 0, side]) {head}"
    # One polygon with paths, since a 2D boolean would drop the points that divide straight edges.
    rings = [points for points, _ in contours(sweep.fine_profile)]
    ends = [sum(map(len, rings[:count])) for count in range(len(rings) + 1)]
    paths = ", ".join(f"[each [{ends[index]} : {ends[index + 1] - 1}]]" for index in range(len(rings)))
    return _block(head, [f"polygon(paths = [{paths}], points = [\n{_points(rings)}\n]);"])


def _shape(shape: Shape) -> list[str]:
    return [_piece(piece) for piece in pieces(shape)]


def _piece(piece: Polygon) -> str:
    rings = [_ring(points, is_hole) for points, is_hole in contours(piece)]
    return _block("difference()", rings) if len(rings) > 1 else rings[0]


def _ring(points: Points, is_hole: bool) -> str:
    circle = as_circle(points, is_hole)
    if not circle:
        return f"polygon([\n{_points([points])}\n]);"
    (centre, radius), sides = circle, len(points)
    turn = round(math.degrees(cmath.phase(points[0] - centre)), 7) % (360 / sides)
    size = decimal(2 * radius) + (f" / cos(180 / {sides})" if is_hole else "")
    return f"translate({_vector(centre.real, centre.imag)}) rotate({decimal(turn)}) circle(d = {size}, $fn = {sides});"


def _points(rings: list[Points]) -> str:
    pairs = [f"[{x:.6f}, {y:.6f}]" for ring in rings for x, y in (as_pairs(ring).round(6) + 0.0).tolist()]
    return ",\n".join("  " + ", ".join(pairs[start : start + 4]) for start in range(0, len(pairs), 4))


def _cross_hole(hole: CrossHole) -> str:
    start, turn = _vector(hole.start.real, hole.start.imag, hole.z), _vector(0, 90, math.degrees(hole.angle))
    sides = CROSS_HOLE_SIDES
    size = f"d = {decimal(hole.diameter)} / cos(180 / {sides}), h = {decimal(hole.length)}, $fn = {sides}"
    return f"translate({start}) rotate({turn}) rotate(180 / {sides}) cylinder({size});"
