"""The moving picture of the page: an SVG of the bodies, and the tables that player.js moves them by."""

import math
from html import escape
from typing import Any

import numpy as np
import shapely

from cyclogear.export import layout
from cyclogear.export.formats import svg_paths
from cyclogear.export.geometry.tracks import input_speed, track
from cyclogear.export.scene import decimal
from cyclogear.model.design import Design
from cyclogear.model.motion import Motion


def stage(design: Design) -> tuple[str, dict[str, Any]]:
    """The SVG, and the data for the script. Each moving element names its track by index."""
    bounds, colours, travel = layout.swept_bounds(design), svg_paths.colours(design), design.travel
    size, motions = svg_paths.extent(bounds), []

    def mover(motion: Motion) -> str:
        motions.append(motion)
        return f'data-track="{len(motions) - 1}"'

    shapes = [
        f'<path class="shape" id="part-{part.name}" fill="{colours[part.name]}" '
        f'fill-opacity="{svg_paths.opacity(part)}" stroke-opacity="{0.3 if part.is_faint else 1}" '
        f'd="{svg_paths.shape_data(part.picture.simplify(design.tolerance / 4), 4)}"/>'
        for part in design.counts
    ]
    marks = [
        f'<use href="#part-{body.part.name}" data-part="{body.part.name}" {mover(body.motion)}>'
        f"<title>{escape(body.name)}</title></use>"
        for body in sorted(design.bodies, key=lambda body: body.z)
    ]
    marks += [f'<circle class="guide" r="{decimal(radius)}" {mover(motion)}/>' for motion, radius in design.guides]
    pen = None
    if design.pen:
        pen = len(motions)
        marks.append(f'<polyline id="trace"/><circle id="pen" r="{decimal(size / 110)}" {mover(design.pen)}/>')
    span = travel.cycle if travel.swings else min(travel.cycle, 200 * math.tau)
    data = {
        "tracks": [_table(motion, max(design.tolerance, size / 50_000), size) for motion in motions],
        "pen": pen,
        "speed": math.degrees(input_speed(travel)),
        "from": -math.degrees(span) / 2 if travel.swings else 0,
        "to": math.degrees(span) / (2 if travel.swings else 1),
        "swings": travel.swings,
        "focus": _focus(design, size),
    }
    box = " ".join(svg_paths.view_box(bounds, size / 40))
    return f'<svg id="stage" viewBox="{box}"><defs>{"".join(shapes)}</defs>{"".join(marks)}</svg>', data


def _table(motion: Motion, error: float, size: float) -> dict[str, Any]:
    """A track in the SVG's sense: y down, and degrees clockwise."""
    period, centres, turns = track(motion, error, size)
    return {
        "period": math.degrees(period),
        "x": centres.real.round(4).tolist(),
        "y": (-centres.imag).round(4).tolist(),
        "turn": (-np.degrees(turns)).round(8).tolist(),
    }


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
