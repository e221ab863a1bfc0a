"""SVG in real millimetres: cutting files, pictures of the assembly, and line drawings."""

from typing import Any

import svgwrite

from cyclogear.export.formats import svg_paths
from cyclogear.export.layout import bounds_of
from cyclogear.export.leftovers import SIGNATURE
from cyclogear.export.scene import Bounds, Scene, decimal
from cyclogear.model.findings import Drawing

_MARGIN = 1.0
_HAIRLINE = {"fill": "none", "stroke": "#ff0000", "stroke_width": "0.025"}


def render(scene: Scene) -> bytes:
    """One path for each item."""
    if scene.drawing:
        return _line_drawing(scene.drawing)
    canvas = new_canvas(scene.bounds or bounds_of(scene.items), _MARGIN)
    is_picture, colours = scene.output.layout == "assembled", svg_paths.colours(scene.design)
    for item in sorted(scene.items, key=lambda item: item.z):
        style: dict[str, Any] = {"fill": "#000000", "fill_rule": "evenodd", "stroke": "none"}
        if is_picture:
            style.update(
                fill=colours[item.part.name], fill_opacity=svg_paths.opacity(item.part) if scene.items[1:] else 1
            )
        elif scene.design.spec.printer == "laser":
            style = dict(_HAIRLINE)
        canvas.add(canvas.path(svg_paths.shape_data(item.outline), id=item.name, **style))
    return finish(canvas)


def new_canvas(bounds: Bounds, margin: float) -> Any:
    """An empty drawing whose units are millimetres."""
    box = svg_paths.view_box(bounds, margin)
    size = (f"{box[2]}mm", f"{box[3]}mm")
    return svgwrite.Drawing(size=size, viewBox=" ".join(box), class_=SIGNATURE, debug=False)


def finish(canvas: Any) -> bytes:
    """The drawing as a file."""
    return f'<?xml version="1.0" encoding="utf-8"?>\n{canvas.tostring()}\n'.encode()


def _line_drawing(drawing: Drawing) -> bytes:
    bounds = drawing.bounds
    size = svg_paths.longer_side(bounds)
    canvas = new_canvas(bounds, size * (0.2 if drawing.labels else 0.03))
    data = svg_paths.line_data(drawing.lines)
    pen = {"fill": "none", "stroke": svg_paths.INK, "stroke_width": decimal(size / 400)}
    canvas.add(canvas.path(data, id=drawing.name, **pen))
    for centre, radius in drawing.circles:
        canvas.add(canvas.circle((decimal(centre.real), decimal(-centre.imag)), decimal(radius), **pen))
    for point, text in drawing.labels:
        place = (decimal(point.real), decimal(-point.imag))
        font = {"font_size": decimal(size / 32), "font_family": "sans-serif", "text_anchor": "middle"}
        canvas.add(canvas.text(text, place, fill=svg_paths.PEN, **font))
    return finish(canvas)
