"""Collisions by intersecting solids, which shares nothing with the product's check on polygons."""

from functools import lru_cache
from itertools import combinations

import numpy as np

from cyclogear.model.solids import solid

_solid = lru_cache(maxsize=64)(solid)


def placed(body, angle, shift=(0, 0, 0)):
    return _solid(body.part).transform(body.matrix(np.degrees(angle))[:3]).translate(shift)


def boxes_meet(one, two):
    return all(min(one[axis + 3], two[axis + 3]) > max(one[axis], two[axis]) + 1e-5 for axis in range(3))


def overlap(one, two, tolerance):
    """Whether two solids share a volume that is thicker than their polygons' error."""
    if not boxes_meet(one.bounding_box(), two.bounding_box()):
        return False
    return any(piece.volume() > tolerance * piece.surface_area() > 0 for piece in (one ^ two).decompose())


def overlapping(design, angle):
    solids = [(body.name, placed(body, angle)) for body in design.bodies]
    boxes = [shape.bounding_box() for _, shape in solids]
    return [
        (solids[one][0], solids[two][0])
        for one, two in combinations(range(len(solids)), 2)
        if boxes_meet(boxes[one], boxes[two]) and overlap(solids[one][1], solids[two][1], design.tolerance)
    ]


def blockers(design, body, shift, angle=0.0, among=None):
    """The bodies that this one would run into if it were moved."""
    nudged = placed(body, angle, shift)
    others = [other for other in (design.bodies if among is None else among) if other is not body]
    return {other.name for other in others if overlap(nudged, placed(other, angle), design.tolerance)}
