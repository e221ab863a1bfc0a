"""The page's flat view: an SVG of the bodies from above, which flat.js moves."""

import math
from html import escape

import shapely

from cyclogear.export import layout
from cyclogear.export.formats import svg_paths
from cyclogear.export.scene import decimal
from cyclogear.model.design import Design


def stage(design: Design) -> str:
    """Each moving element names its track by its index in the motion's tables."""
    bounds, colours, working = layout.swept_bounds(design), svg_paths.colours(design), _working(design)
    size = svg_paths.longer_side(bounds)
    shapes = [
        f'<path class="shape" id="part-{part.name}" fill="{colours[part.name]}" '
        f'fill-opacity="{0.8 if part.name in working else svg_paths.opacity(part)}" '
        f'd="{svg_paths.shape_data(part.picture.simplify(design.tolerance / 4), 4)}"/>'
        for part in design.counts
    ]
    marks = [
        f'<use href="#part-{body.part.name}" data-part="{body.part.name}" data-track="{index}"'
        f"""{"" if body.part.name in working else ' style="display:none"'}><title>{escape(body.name)}</title></use>"""
        for index, body in sorted(enumerate(design.bodies), key=lambda item: item[1].z)
    ]
    for index, (_, radius) in enumerate(design.guides, len(marks)):
        marks.append(f'<circle class="guide" r="{decimal(radius)}" data-track="{index}"/>')
    if design.pen:
        marks.append(f'<polyline id="trace"/><circle id="pen" r="{decimal(size / 110)}" data-track="{len(marks)}"/>')
    box, focus = " ".join(svg_paths.view_box(bounds, size / 40)), " ".join(map(str, _focus(design, size)))
    return f'<svg id="stage" viewBox="{box}" data-focus="{focus}"><defs>{"".join(shapes)}</defs>{"".join(marks)}</svg>'


def toggles(design: Design) -> str:
    """A check box for each part."""
    working = _working(design)
    return "".join(
        f'<label><input type="checkbox" data-toggle="{name}"{" checked" if name in working else ""}>'
        f'<i style="background:{colour}"></i>{name}</label>'
        for name, colour in svg_paths.colours(design).items()
    )


def _working(design: Design) -> set[str]:
    """The names of the parts that mesh. Loose gears declare no joints, and all of them work."""
    meshing = (body for joint in design.joints if joint.kind == "mesh" for body in (*joint.ones, *joint.others))
    return {body.part.name for body in meshing} or {part.name for part in design.counts}


def _focus(design: Design, size: float) -> list[float]:
    """A small view of where the two most intricate outlines that share a level come closest."""
    items = sorted(
        layout.assembled(design, 0),
        key=lambda item: -shapely.get_num_coordinates(item.part.outline) * (not item.part.is_faint),
    )

    def level(index: int) -> tuple[float, float]:
        layer = items[index].part.layers[items[index].part.working]
        return items[index].z + layer.bottom, items[index].z + layer.top

    low, high = level(0)
    beside = (index for index in range(1, len(items)) if level(index)[0] < high and low < level(index)[1])
    other = next(beside, min(1, len(items) - 1))
    edge = items[0].outline.boundary
    shapely.prepare(edge)
    point = shapely.shortest_line(edge, items[other].outline.boundary).centroid
    side = min(size / 3, 8 * math.sqrt(items[0].outline.length * items[other].outline.length) / 60)
    return [round(value, 4) for value in (point.x - side / 2, -point.y - side / 2, side, side)]
