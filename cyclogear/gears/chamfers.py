"""Chamfers at 45° on the ends of a gear's tips."""

import math
from dataclasses import replace

from cyclogear.gears.tooth import Tooth
from cyclogear.model.arrays import extent
from cyclogear.model.parts import Part, Trim

# In chamfers: how far the tool runs on past both edges.
_OVERRUN = 0.1


def chamfered(part: Part, tooth: Tooth, size: float, tolerance: float) -> Part:
    """The part with both ends of its working layer chamfered, but for one that a hub or a collar stands on."""
    layers, line, over = part.layers, tooth.line, _OVERRUN * size
    # A rack's teeth point along +y, and a ring's towards its axis.
    tip, outwards = (tooth.addendum, 1.0) if line.is_straight else (tooth.tip_radius, math.copysign(1, line.radius))
    trims = []
    for z, way, beyond in (
        (layers[part.working].bottom, -1, layers[: part.working][-1:]),
        (layers[part.working].top, 1, layers[part.working + 1 :][:1]),
    ):
        if any(extent(layer.shape) > tip - size - 2 * over for layer in beyond):
            continue
        corner = complex(tip + outwards * over, z + way * over)
        profile = (corner, corner - outwards * (size + 2 * over), corner - 1j * way * (size + 2 * over))
        trims.append(Trim(profile, line.is_straight, tolerance))
    return replace(part, trims=tuple(trims))
