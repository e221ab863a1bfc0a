"""Bodies of different tilts, measured on their solids. Only a design that has such bodies imports this.

In the frame of a tilt, the bodies with that tilt stand upright.
"""

import math
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cyclogear.model.arrays import Floats, Shape, as_shape
from cyclogear.model.layers import Layer
from cyclogear.model.motion import STILL, Body, Tilt
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region
from cyclogear.model.slabs import TOUCHING, slabs_of
from cyclogear.model.solids import solid

# In mm: the thickest slice of a body. A face that slopes is seen up to this much nearer along the axis than it is.
SLICE = 1.0
_solid = lru_cache(maxsize=256)(solid)


def meeting(one: Body, other: Body, angles: Floats, margin: float, lift: float = 0.0) -> float | None:
    """The first input angle at which two bodies come nearer than a margin, with the first lifted along its axis.

    A negative margin asks whether they overlap by more than that.
    """
    for angle in angles.tolist() if one.moves(angles) or other.moves(angles) else angles[:1].tolist():
        (low, high), (other_low, other_high) = _box(one, angle), _box(other, angle)
        if (np.maximum(low, other_low) - np.minimum(high, other_high)).max() < margin + abs(lift):
            mine, theirs = _posed(one, angle, one.tilt).translate((0, 0, lift)), _posed(other, angle, one.tilt)
            if mine.min_gap(theirs, 2 * margin) < margin if margin > 0 else _is_thicker(mine ^ theirs, -margin):
                return angle
    return None


def shadow(body: Body, angle: float, tilt: Tilt | None, bottom: float, top: float) -> Shape:
    """The plan of all that a body has between two heights of a tilt's frame, with the input at an angle."""
    return _plan(_posed(body, angle, tilt), bottom, top)


@lru_cache(maxsize=256)
def sliced(body: Body, tilt: Tilt | None) -> Body:
    """A still stand-in for a body as it is assembled, upright in a tilt's frame, whose layers contain all of it.

    A layer ends at every level face, so shoulders and bores along the frame's axis are exact. All of a helical gear
    counts as teeth, past which other helical teeth can be screwed.
    """
    whole = _posed(body, 0.0, tilt)
    levels = _levels(whole)
    foot = levels[0]
    layers = [Layer(Region(_plan(whole, low, high)), low - foot, high - foot) for low, high in pairwise(levels)]
    part = Part(body.part.name, tuple(layers), purchase=body.part.purchase)
    helix = next((layer.sweep for layer in body.part.layers if layer.sweep and layer.sweep.twist), None)
    for slab in slabs_of(part):
        slab.sweep = helix
    return Body(body.name, part, foot, STILL, tilt=tilt)


def _posed(body: Body, angle: float, tilt: Tilt | None) -> Any:
    """The body's solid in a tilt's frame."""
    back = Tilt(-tilt.angle, tilt.z).matrix if tilt else np.eye(4)
    return _solid(body.part).transform((back @ body.matrix(math.degrees(angle)))[:3])


@lru_cache(maxsize=16384)
def _box(body: Body, angle: float) -> Floats:
    return np.reshape(_posed(body, angle, None).bounding_box(), (2, 3))


def _is_thicker(common: Any, depth: float) -> bool:
    """Whether a solid holds the corners of a cube of this size. The film between faces that touch does not."""
    for shift in depth * np.eye(3):
        common ^= common.translate(shift)
    return common.volume() > TOUCHING**2


def _levels(whole: Any) -> list[float]:
    """The heights of a solid's ends and level faces, and as many between those as keep the slices thin."""
    mesh = whole.to_mesh64()
    heights = np.array(mesh.vert_properties)[np.array(mesh.tri_verts), 2]
    faces = np.unique(np.r_[heights.min(), heights[np.ptp(heights, axis=1) < TOUCHING, 0], heights.max()].round(7))
    runs = (np.linspace(low, high, math.ceil((high - low) / SLICE) + 1)[1:] for low, high in pairwise(faces))
    return np.concatenate([faces[:1], *runs]).tolist()


def _plan(whole: Any, bottom: float, top: float) -> Shape:
    band = whole.trim_by_plane((0, 0, 1), bottom + TOUCHING).trim_by_plane((0, 0, -1), TOUCHING - top)
    # A slice's plan has a point for every edge that was cut, and most of those lie in line.
    plan = band.project().simplify(TOUCHING)
    shape: BaseGeometry = shapely.Polygon()
    for ring in plan.to_polygons():
        shape ^= shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)
    return as_shape(shape)
