"""Plain shapes and ways to join them."""

import math

import shapely
from shapely import Polygon

from cyclogear.curves.sampler import Sampler
from cyclogear.model.arrays import Shape, around, as_shape, moved, pieces, polygon


def unite(*shapes: Shape) -> Shape:
    """The union."""
    return as_shape(shapely.union_all(shapes))


def cut(shape: Shape, *holes: Shape) -> Shape:
    """The shape without the holes."""
    if not holes:
        return shape
    return as_shape(shape - (holes[0] if len(holes) == 1 else shapely.union_all(holes)))


def pierce(shape: Polygon, *holes: Polygon) -> Polygon:
    """Like `cut`, but quick, for holes that are known to lie inside the shape."""
    return Polygon(shape.exterior, [*shape.interiors, *(hole.exterior for hole in holes)])


def hexagon(across_flats: float) -> Polygon:
    """A hexagon with a flat towards +x."""
    return polygon(around(6, across_flats / math.sqrt(3), math.pi / 6))


def flatted(circle: Polygon, flat: float) -> Polygon:
    """A circle about the origin, cut off at x = flat."""
    reach = 2 * circle.bounds[2]
    return pieces(circle & shapely.box(-reach, -reach, flat, reach))[0]


def bar(sampler: Sampler, length: float, first: float, last: float) -> Polygon:
    """A link along +x whose round ends have these diameters."""
    ends = shapely.GeometryCollection([sampler.disc(first), sampler.disc(last, length)])
    return pieces(ends.convex_hull)[0]


def spokes(shape: Shape, count: int, phase: float = 0.0) -> list[Shape]:
    """The shape turned to evenly spaced angles."""
    return [moved(shape, 0, phase + math.tau * index / count) for index in range(count)]
