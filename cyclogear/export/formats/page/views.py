"""Still pictures of the assembly as inline SVG: pulled apart, and cut through."""

import math
from html import escape
from itertools import groupby

import numpy as np
import shapely

from cyclogear.export import layout
from cyclogear.export.formats import svg_paths
from cyclogear.export.scene import Placed, decimal
from cyclogear.model.arrays import Shape, contours, moved, vertices
from cyclogear.model.design import Design

# The exploded view looks down at this angle.
_DEPTH, _RISE = math.sin(math.radians(20)), math.cos(math.radians(20))


def _slabs(item: Placed) -> list[tuple[Shape, float, float]]:
    """The item's sections in place, with their bottoms and tops."""
    return [
        (moved(shape, item.offset, item.angle), item.z + low, item.z + high) for shape, low, high, _ in item.part.prisms
    ]


def exploded(design: Design) -> str:
    """The bodies lifted apart along the axis, each labelled with the step that adds it."""
    items, colours = layout.assembled(design, 0), svg_paths.colours(design)
    bounds = layout.bounds_of(items)
    size = svg_paths.extent(bounds)
    marks, height, text_size = [], 0.0, size / 19
    for step, row in _rows(design, items):
        name, slabs = row[0].part.name, [slab for item in row for slab in _slabs(item)]
        _, near, right, far = shapely.total_bounds([shape for shape, _, _ in slabs])
        lift = height - 0.75 * near * _DEPTH - row[0].z * _RISE
        marks += [f'<g fill="{colours[name]}">', *(_prism(*slab, lift, size) for slab in slabs), "</g>"]
        middle = -(lift + (row[0].z + row[0].part.height / 2) * _RISE)
        label = f"{step}. {name}" + (f" × {len(row)}" if len(row) > 1 else "")
        marks.append(f'<path class="leader" d="M{right + size / 50:.2f},{middle:.2f}H{bounds[2] + size / 10:.2f}"/>')
        marks.append(f'<text x="{bounds[2] + size / 8:.2f}" y="{middle + text_size / 3:.2f}">{escape(label)}</text>')
        height = (
            max(lift + (row[0].z + row[0].part.height) * _RISE + 0.75 * far * _DEPTH, height + text_size) + size / 30
        )
    box = svg_paths.view_box((bounds[0], -size / 16, bounds[2] + 0.72 * size, height + size / 16), size / 25)
    return f'<svg id="exploded" viewBox="{" ".join(box)}" font-size="{text_size:.3f}">{"".join(marks)}</svg>'


def _rows(design: Design, items: list[Placed]) -> list[tuple[int, list[Placed]]]:
    """Like bodies of one step and height, with that step, from the bottom of the picture up.

    Each goes on top of those before it, unless it has to be put in from below one of them.
    """
    named = {item.name: item for item in items}
    rows: list[tuple[int, list[Placed]]] = []
    obstacles: list[list[tuple[Shape, float, float]]] = []
    for number, step in enumerate(design.steps, 1):
        for _, group in groupby((named[name] for name in step.bodies), lambda item: (item.part, item.z)):
            row = sorted(group, key=lambda item: -item.offset.imag)
            own = [(shape.buffer(-4 * design.tolerance, quad_segs=1), top) for shape, _, top in _slabs(row[0])]
            above = (
                index
                for index, slabs in enumerate(obstacles)
                if any(
                    bottom >= top - 1e-6 and shape.intersects(core) for shape, bottom, _ in slabs for core, top in own
                )
            )
            place = next(above, len(rows))
            rows.insert(place, (number, row))
            obstacles.insert(place, [slab for item in row for slab in _slabs(item)])
    return rows


def _prism(shape: Shape, bottom: float, top: float, lift: float, size: float) -> str:
    """The walls that face the viewer, shaded, and over them the top."""
    walls, lids = [], []
    for ring, _ in contours(shape.simplify(size / 1500)):
        seen = ring.real + 1j * (ring.imag * _DEPTH + lift)
        lids.append(seen + 1j * top * _RISE)
        # Start at the back, so that no run of visible edges wraps round the end of the ring.
        seen = np.roll(seen, -int(np.argmin(np.roll(seen.real, -1) - seen.real)))
        seen = np.append(seen, seen[0])
        changes = np.flatnonzero(np.diff(np.diff(seen.real) > 0, prepend=False, append=False))
        for first, last in changes.reshape(-1, 2):
            run = seen[first : last + 1]
            walls.append(np.concatenate([run + 1j * bottom * _RISE, run[::-1] + 1j * top * _RISE]))
    places = max(1, 4 - math.floor(math.log10(size)))
    wall, lid = (svg_paths.line_data(lines, places, close=True) for lines in (walls, lids))
    return f'<path class="wall" d="{wall}"/><path class="lid" d="{lid}"/>'


def section(design: Design) -> str:
    """A vertical cut through the x axis, or through the y axis if that meets more of the parts."""
    items, colours = layout.assembled(design, 0), svg_paths.colours(design)
    reach = 2 * max(map(abs, layout.bounds_of(items)))
    slabs = [(item.part.name, *slab) for item in items for slab in _slabs(item)]
    cuts = []
    for direction in (1 + 0j, 1j):
        knife = moved(shapely.LineString([(-reach, 1e-4), (reach, 1e-4)]), 0, float(np.angle(direction)))
        cuts.append(
            [
                (name, (vertices(chord) / direction).real, bottom, top)
                for name, shape, bottom, top in slabs
                for chord in shapely.get_parts(shape & knife)
                if chord.length
            ]
        )
    cut = max(cuts, key=lambda cut: len({name for name, *_ in cut}))
    marks = [
        f'<rect x="{decimal(xs.min(), 3)}" y="{decimal(-top, 3)}" width="{decimal(np.ptp(xs), 3)}" '
        f'height="{decimal(top - bottom, 3)}" fill="{colours[name]}"><title>{escape(name)}</title></rect>'
        for name, xs, bottom, top in cut
    ]
    xs = np.concatenate([xs for _, xs, _, _ in cut])
    bounds = (xs.min(), min(bottom for _, _, bottom, _ in cut), xs.max(), max(top for *_, top in cut))
    box = " ".join(svg_paths.view_box(bounds, svg_paths.extent(bounds) / 40))
    return f'<svg id="section" viewBox="{box}">{"".join(marks)}</svg>'
