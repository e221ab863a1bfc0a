"""OpenSCAD source that needs no library: a named module for each part."""

import cmath
import math
import re
import textwrap

from shapely import Polygon

from cyclogear.export.scene import Placed, Scene, decimal
from cyclogear.model.arrays import Points, Shape, as_pairs, contours, pieces
from cyclogear.model.circles import as_circle
from cyclogear.model.layers import Layer
from cyclogear.model.parts import CHAMFER_SIDES, CROSS_HOLE_SIDES, Chamfer, CrossHole, Part, Trim

_SWEPT = """\
// A profile that turns, slides and shrinks as it rises, and with `returns` moves back from half height.
// linear_extrude's twist would drop the points that divide straight edges, and miss the true surface.
module swept(profile, height, twist, slide, slices, returns, shrink = 0) {
  n = len(profile);
  points = [
    for (level = [0 : slices])
      let (rise = level / slices, done = returns ? 1 - abs(1 - 2 * rise) : rise, a = twist * done)
        for (p = profile * (1 - shrink * done))
          [p.x * cos(a) - p.y * sin(a) + slide * done, p.x * sin(a) + p.y * cos(a), height * rise]
  ];
  walls = [
    for (level = [0 : slices - 1], i = [0 : n - 1])
      let (here = level * n + i, next = level * n + (i + 1) % n)
        each [[here, next + n, next], [here, here + n, next + n]]
  ];
  ends = [[each [0 : n - 1]], [for (i = [n - 1 : -1 : 0]) slices * n + i]];
  polyhedron(points, concat(ends, walls), convexity = 10);
}"""


def render(scene: Scene) -> bytes:
    """The calls that place the parts, then their modules."""
    lines = [f"// {scene.design.title}. Units: mm. To make it again:", f"// {scene.command}", ""]
    lines += [_call(item) for item in scene.items]
    for part in dict.fromkeys(item.part for item in scene.items):
        lines += ["", _module(part)]
    if any(layer.sweep for item in scene.items for layer in item.part.layers):
        lines += ["", _SWEPT]
    return "\n".join([*lines, ""]).encode()


def _identifier(part: Part) -> str:
    return re.sub(r"\W", "_", part.name)


def _vector(*values: float) -> str:
    return f"[{', '.join(map(decimal, values))}]"


def _block(head: str, children: list[str]) -> str:
    body = textwrap.indent("\n".join(children), "  ")
    return f"{head} {{\n{body}\n}}"


def _call(item: Placed) -> str:
    if item.tilt:
        return f"multmatrix([{', '.join(_vector(*row) for row in item.matrix)}]) {_identifier(item.part)}();"
    turn = _vector(180 * item.flipped, 0, math.degrees(item.angle))
    return f"translate({_vector(*item.matrix[:, 3])}) rotate({turn}) {_identifier(item.part)}();"


def _module(part: Part) -> str:
    layers = [_layer(layer) for layer in part.layers]
    if tools := [
        *map(_cross_hole, part.cross_holes),
        *map(_chamfer, part.chamfers),
        *(_trim(trim, part) for trim in part.trims),
    ]:
        layers = [_block("difference()", [_block("union()", layers), *tools])]
    return _block(f"module {_identifier(part)}()", layers)


def _layer(layer: Layer) -> str:
    lift, height = f"translate({_vector(0, 0, layer.bottom)})", layer.top - layer.bottom
    if not layer.sweep:
        return _block(f"{lift} linear_extrude(height = {decimal(height)}, convexity = 10)", _shape(layer.shape))
    sweep, size = layer.sweep, decimal(height)
    motion = f"twist = {decimal(math.degrees(sweep.twist))}, slide = {decimal(sweep.slide)}"
    motion += f", shrink = {decimal(sweep.shrink, 9)}" if sweep.shrink else ""
    steps = f"slices = {sweep.slices * (1 + sweep.returns)}, returns = {str(sweep.returns).lower()}"
    swept = f"swept(height = {size}, {motion}, {steps}, profile = [\n{_points(sweep.fine_profile)}\n]);"
    mask = _block(f"linear_extrude(height = {size}, convexity = 10)", _shape(sweep.mask.shape))
    return _block(f"{lift} render() {'difference' if sweep.hollow else 'intersection'}()", [mask, swept])


def _shape(shape: Shape) -> list[str]:
    return [_piece(piece) for piece in pieces(shape)]


def _piece(piece: Polygon) -> str:
    rings = [_ring(points, is_hole) for points, is_hole in contours(piece)]
    return _block("difference()", rings) if len(rings) > 1 else rings[0]


def _ring(points: Points, is_hole: bool) -> str:
    circle = as_circle(points, is_hole)
    if not circle:
        return f"polygon([\n{_points(points)}\n]);"
    (centre, radius), sides = circle, len(points)
    turn = round(math.degrees(cmath.phase(points[0] - centre)), 7) % (360 / sides)
    size = decimal(2 * radius) + (f" / cos(180 / {sides})" if is_hole else "")
    return f"translate({_vector(centre.real, centre.imag)}) rotate({decimal(turn)}) circle(d = {size}, $fn = {sides});"


def _points(ring: Points) -> str:
    pairs = [f"[{x:.6f}, {y:.6f}]" for x, y in (as_pairs(ring).round(6) + 0.0).tolist()]
    return ",\n".join("  " + ", ".join(pairs[start : start + 4]) for start in range(0, len(pairs), 4))


def _cross_hole(hole: CrossHole) -> str:
    start, turn = _vector(hole.start.real, hole.start.imag, hole.z), _vector(0, 90, math.degrees(hole.angle))
    sides = CROSS_HOLE_SIDES
    size = f"d = {decimal(hole.diameter)} / cos(180 / {sides}), h = {decimal(hole.length)}, $fn = {sides}"
    return f"translate({start}) rotate({turn}) rotate(180 / {sides}) cylinder({size});"


def _chamfer(chamfer: Chamfer) -> str:
    bottom, height, wide, narrow = chamfer.cone
    size = f"h = {decimal(height)}, r1 = {decimal(wide)}, r2 = {decimal(narrow)}, $fn = {CHAMFER_SIDES}"
    return f"translate({_vector(chamfer.centre.real, chamfer.centre.imag, bottom)}) cylinder({size});"


def _trim(trim: Trim, part: Part) -> str:
    left, _, right, _ = part.bounds
    along = f"translate({_vector(left - 1, 0, 0)}) rotate([90, 0, 90]) linear_extrude({decimal(right - left + 2)})"
    sweep = along if trim.is_straight else f"rotate_extrude($fn = {trim.sides})"
    return f"{sweep} polygon([\n{_points(trim.corners)}\n]);"
