"""DXF R2000 in mm: a layer for each part, closed polylines, and true circles."""

import io
from typing import Any

import ezdxf
import numpy as np
from ezdxf.filemanagement import new

from cyclogear.export.geometry.arcs import ArcFitter
from cyclogear.export.layout import bounds_of
from cyclogear.export.leftovers import SIGNATURE
from cyclogear.export.scene import Placed, Scene
from cyclogear.model.arrays import Points, contours
from cyclogear.model.circles import as_circle
from cyclogear.model.tracing import true_contours

_MILLIMETRES = 4
# The opening view is this many times as high as the drawing's longer side.
_VIEW = 1.1
# The shortest arcs need this many decimals to stay tangent to their neighbours.
_ARC_PLACES = 12


def render(scene: Scene) -> bytes:
    """The items' outlines, or the drawing."""
    # Without this switch, ezdxf writes the time of day and fresh GUIDs into every file.
    options: Any = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        document = new("R2000", units=_MILLIMETRES)
        document.header["$MEASUREMENT"] = 1
        document.appids.add(SIGNATURE)
        _draw(document, scene)
        _frame(document, scene)
        # It also gathers its class records from a set, whose order changes from run to run.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        text = io.StringIO()
        document.write(text)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return document.encode(text.getvalue())


def _frame(document: Any, scene: Scene) -> None:
    """State the extents, which some readers scale by, and open with a view of them."""
    bounds = scene.drawing.bounds if scene.drawing else bounds_of(scene.items)
    left, near, right, far = (round(float(side), 6) + 0.0 for side in bounds)
    space = document.modelspace()
    space.dxf.extmin = document.header["$EXTMIN"] = (left, near, 0)
    space.dxf.extmax = document.header["$EXTMAX"] = (right, far, 0)
    space.dxf.limmin, space.dxf.limmax = (left, near), (right, far)
    document.set_modelspace_vport(_VIEW * max(right - left, far - near), ((left + right) / 2, (near + far) / 2))


def _draw(document: Any, scene: Scene) -> None:
    space = document.modelspace()
    if drawing := scene.drawing:
        document.layers.add(drawing.name)
        for line in drawing.lines:
            _polyline(space, drawing.name, line, 0, closed=False)
        for centre, radius in drawing.circles:
            _circle(space, drawing.name, centre, radius)
        height = float(np.abs(np.concatenate(drawing.lines)).max()) / 25
        for point, text in drawing.labels:
            space.add_text(text, height=height, dxfattribs={"layer": drawing.name, "insert": (point.real, point.imag)})
    fitter = ArcFitter(scene.design.tolerance)
    for item in scene.items:
        document.layers.add(item.name)
        if scene.output.dxf_curves == "arcs":
            _true_outline(space, item, fitter)
        else:
            _polygon_outline(space, item)


def _polygon_outline(space: Any, item: Placed) -> None:
    for points, is_hole in contours(item.outline):
        if circle := as_circle(points, is_hole):
            _circle(space, item.name, *circle)
        else:
            _polyline(space, item.name, points, 0, closed=True)


def _true_outline(space: Any, item: Placed, fitter: ArcFitter) -> None:
    for contour in true_contours(item.region):
        if circle := contour.circle:
            _circle(space, item.name, circle.centre, circle.radius)
        else:
            _polyline(space, item.name, *fitter.chain(contour.segments), closed=True, places=_ARC_PLACES)


def _circle(space: Any, layer: str, centre: complex, radius: float) -> None:
    place = (round(centre.real, 9), round(centre.imag, 9))
    space.add_circle(place, round(radius, 9), dxfattribs={"layer": layer})


def _polyline(
    space: Any, layer: str, points: Points, bulges: np.ndarray | float, closed: bool, places: int = 9
) -> None:
    rows = np.zeros((len(points), 5))
    rows[:, 0], rows[:, 1], rows[:, 4] = points.real.round(places), points.imag.round(places), bulges
    # ezdxf copies its whole array for each point that is added singly.
    space.add_lwpolyline([], close=closed, dxfattribs={"layer": layer}).lwpoints.extend(rows + 0.0)
