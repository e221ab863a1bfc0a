"""The parts as a laser or a milling cutter leaves them.

A round tool cannot enter a corner or a slot narrower than itself.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import shapely

from cyclogear.curves.roots import last_true
from cyclogear.errors import at_most
from cyclogear.inputs.options import flag
from cyclogear.model.arrays import Shape, as_shape, pieces
from cyclogear.model.findings import Check, Remedy, judge
from cyclogear.model.motion import Body
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region

# The tool is taken to be this share of its size, so that it passes a slot or a fillet that is drawn to fit it exactly.
_SNUG = 0.995
_SEARCH_STEPS = 8
# In mm: a leftover that is thinner than twice this, on average, is the polygons' own error.
_SLIVER = 0.001


def left_by(shape: Shape, tool: float) -> Shape:
    """The shape with whatever a tool of this diameter cannot reach."""
    if not shape.is_valid:
        # A wide tool's reliefs can break through a small part. Its outline fails a check, but must not stop the others.
        shape = as_shape(shapely.union_all([_without_open_holes(piece) for piece in pieces(shape)]))
    radius = _SNUG * tool / 2
    # Going back a sliver too far keeps the two outlines from crossing at every point. The leftovers get it back.
    reached = shape.buffer(radius, quad_segs=16).buffer(-radius - _SLIVER, quad_segs=16)
    # Offsetting twice also nibbles at the outline, so only what it adds is kept, and of that no mere slivers.
    added = shapely.get_parts(reached - shape)
    added = added[shapely.area(added) > shapely.length(added) * _SLIVER]
    if not added.size:
        return shape
    return as_shape(shape | shapely.MultiPolygon(list(added)).buffer(_SLIVER, quad_segs=1))


def _without_open_holes(piece: shapely.Polygon) -> shapely.Geometry:
    """A valid shape with only the holes that lie inside the outline, so that a gear keeps its teeth to be measured."""
    whole = shapely.make_valid(shapely.Polygon(piece.exterior), method="structure")
    holes = [ring for ring in piece.interiors if whole.contains(ring)]
    return shapely.make_valid(shapely.Polygon(piece.exterior, holes), method="structure")


def as_cut(bodies: Sequence[Body], tool: float) -> Sequence[Body]:
    """The bodies with every part that is made as the tool leaves it."""
    if not tool:
        return bodies
    cut: dict[Part, Part] = {}
    for part in dict.fromkeys(body.part for body in bodies if not body.part.purchase):
        regions = {
            region: Region(left_by(region.shape, tool)) for region in dict.fromkeys(one.region for one in part.layers)
        }
        cut[part] = replace(part, form=tuple(replace(layer, region=regions[layer.region]) for layer in part.layers))
    return [body._replace(part=cut.get(body.part, body.part)) for body in bodies]


def narrowest_hole(bodies: Sequence[Body]) -> tuple[float, str]:
    """The widest tool that enters every hole, and the part whose hole that is."""
    holes = [
        (shapely.Polygon(ring), part.name)
        for part in dict.fromkeys(body.part for body in bodies if not body.part.purchase)
        for shape in dict.fromkeys(layer.shape for layer in part.layers)
        for piece in pieces(shape)
        for ring in piece.interiors
    ]
    narrowest = (float("inf"), "")
    for hole, name in sorted(holes, key=lambda row: _least_width(row[0])):
        if _least_width(hole) > narrowest[0]:
            break
        narrowest = min(narrowest, (2 * shapely.maximum_inscribed_circle(hole, 0.001).length + 0.002, name))
    return narrowest


def _least_width(hole: shapely.Polygon) -> float:
    """A circle of this diameter fits in any hole of this area and perimeter. In a long slot, no wider one does."""
    return 2 * hole.area / hole.length


def check_cutter(
    bodies: Sequence[Body], tool: float, option: str, works: Callable[[float], bool], is_sound: bool
) -> Check:
    """Whether the tool enters every hole, and leaves parts that work.

    `is_sound` says whether they work as this tool leaves them, and `works` tries another.
    """
    hole, part = narrowest_hole(bodies)
    if tool <= hole and (is_sound or not works(0.0)):
        finding = f"A tool of {tool:g} mm enters every hole, and the other checks saw the shapes as it leaves them."
        return judge("cutter", True, tool, tool, finding, "")
    widest = min(tool, hole)
    finding = f"A tool of {tool:g} mm cannot enter the smallest hole of {part}."
    if not is_sound and not (widest < tool and works(widest)):
        finding = f"A tool of {tool:g} mm cannot reach into the corners and gaps, and what it leaves there jams."
        widest = last_true(works, 0.0, widest, _SEARCH_STEPS)
    remedy = Remedy(f"The widest that works is {flag(option)} {at_most(widest)}.", {option: float(at_most(widest))})
    return judge("cutter", False, tool, widest, finding, remedy)
