"""Where the parts lie in a file: on plates, alone, or assembled."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from cyclogear.errors import DesignError
from cyclogear.export import packing
from cyclogear.export.scene import Bounds, Placed
from cyclogear.inputs.spec import Spec
from cyclogear.inputs.values import read_rectangle
from cyclogear.model.arrays import vertices
from cyclogear.model.design import Design
from cyclogear.model.layers import Layer
from cyclogear.model.parts import Part


def assembled(design: Design, angle: float) -> list[Placed]:
    """Every body in its place at an input angle in radians."""
    return [Placed(body.name, body.part, *body.motion.at(angle), body.z, tilt=body.tilt) for body in design.bodies]


def to_make(name: str, part: Part, spec: Spec, flat: bool) -> list[Placed]:
    """A part lying ready on its axis. For a laser's flat files, each of its layers is a piece of its own."""
    if not flat:
        return [Placed(name, part, flipped=part.upside_down)]
    if spec.printer == "laser" and len(part.layers) > 1:
        return [
            Placed(f"{name}-layer-{number}", _sheet(part, layer, spec)) for number, layer in enumerate(part.layers, 1)
        ]
    return [
        Placed(name, _sheet(part, part.layers[part.working], spec) if spec.kerf else part, flipped=part.upside_down)
    ]


def plates(items: Sequence[Placed], bed: str | None) -> list[list[Placed]]:
    """The items moved apart, onto as many plates as the bed needs."""
    boxes = [_box(item) for item in items]
    sizes = [(right - left, far - near) for left, near, right, far in boxes]
    area = read_rectangle(bed) if bed else packing.open_bed(sizes)
    if misfits := {
        item.part.name: size for item, size in zip(items, sizes, strict=True) if not packing.fits(size, area)
    }:
        names = ", ".join(f"{name} ({width:.1f} × {depth:.1f} mm)" for name, (width, depth) in misfits.items())
        needed = "x".join(str(math.ceil(max(side))) for side in zip(*sizes, strict=True))
        raise DesignError(f"A bed of {bed} mm cannot hold {names}. Use --bed {needed}, or a smaller design.")
    spots = packing.pack(sizes, area)
    laid: list[list[Placed]] = [[] for _ in range(1 + max(spot.plate for spot in spots))]
    for item, (left, near, _, far), spot in zip(items, boxes, spots, strict=True):
        corner = complex(-far, left) if spot.turned else complex(left, near)
        laid[spot.plate].append(item._replace(offset=spot.corner - corner, angle=spot.turned * math.pi / 2))
    return laid


def bounds_of(items: Sequence[Placed]) -> Bounds:
    """The box around the items' outlines."""
    left, near, right, far = shapely.total_bounds([item.outline for item in items])
    return left, near, right, far


def swept_bounds(design: Design) -> Bounds:
    """A box that holds every body throughout the motion."""
    travel, corners = design.travel, []
    for body in design.bodies:
        span = travel.cycle if travel.swings else body.motion.period
        angles = span * np.linspace(-0.5, 0.5, 181)
        centres, turns = body.motion.centre(angles), body.motion.turn(angles)
        points = vertices(body.part.outline)
        if np.ptp(turns):
            reach = float(np.abs(points).max())
            points = np.array([-reach * (1 + 1j), reach * (1 + 1j)])
        else:
            points = points * np.exp(1j * turns[0])
        corners += [
            [pick(centres.real) + pick(points.real), pick(centres.imag) + pick(points.imag)] for pick in (min, max)
        ]
    (left, near), (right, far) = np.min(corners, axis=0), np.max(corners, axis=0)
    return left, near, right, far


def _sheet(part: Part, layer: Layer, spec: Spec) -> Part:
    """One layer as a part, grown by half the kerf so that the cut leaves it true to size."""
    region = layer.region.grown(spec.kerf / 2) if spec.kerf else layer.region
    return replace(part, form=(Layer(region, 0.0, layer.top - layer.bottom),), working=0)


def _box(item: Placed) -> Bounds:
    left, near, right, far = item.part.bounds
    return (left, -far, right, -near) if item.flipped else (left, near, right, far)
