"""Points in the plane are complex numbers. These helpers carry them to and from shapely."""

from collections.abc import Iterator
from typing import Any, TypeVar, cast

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

Floats = np.ndarray[Any, np.dtype[np.float64]]
Points = np.ndarray[Any, np.dtype[np.complex128]]
Shape = Polygon | MultiPolygon
AnyGeometry = TypeVar("AnyGeometry", bound=BaseGeometry)


def as_pairs(points: Points) -> Floats:
    """Complex points as rows of x and y."""
    return np.ascontiguousarray(points, dtype=complex).view(float).reshape(-1, 2)


def vertices(geometry: BaseGeometry) -> Points:
    """Every coordinate of a geometry."""
    return shapely.get_coordinates(geometry).view(complex)[:, 0]


def extent(geometry: BaseGeometry) -> float:
    """How far a geometry extends from the origin."""
    return float(np.abs(vertices(geometry)).max())


def polygon(points: Points) -> Polygon:
    """The polygon through the points."""
    return cast(Polygon, shapely.polygons(shapely.linearrings(as_pairs(points))))


def pieces(geometry: BaseGeometry) -> list[Polygon]:
    """The polygons of a geometry, without the lines and points that an overlay can leave."""
    found = [geometry] if isinstance(geometry, Polygon) else getattr(geometry, "geoms", [])
    return [piece for piece in found if isinstance(piece, Polygon) and not piece.is_empty]


def as_shape(geometry: BaseGeometry) -> Shape:
    """The area of a geometry."""
    found = pieces(geometry)
    return found[0] if len(found) == 1 else MultiPolygon(found)


def contours(shape: BaseGeometry) -> Iterator[tuple[Points, bool]]:
    """Each open ring and whether it is a hole. Outsides run counter-clockwise, holes clockwise."""
    for piece in pieces(shape):
        rings = shapely.get_rings(piece)
        for index, (ring, is_ccw) in enumerate(zip(rings, shapely.is_ccw(rings).tolist(), strict=True)):
            points = vertices(ring)[:-1]
            yield (points if is_ccw == (index == 0) else points[::-1]), index > 0


def moved(geometry: AnyGeometry, offset: complex = 0, angle: float = 0) -> AnyGeometry:
    """The geometry turned about the origin by an angle in radians, then shifted."""
    if not offset and not angle:
        return geometry
    turn = np.exp(1j * angle)
    return shapely.transform(geometry, lambda pairs: as_pairs(pairs.view(complex)[:, 0] * turn + offset))


def copies(geometry: BaseGeometry, offsets: Points, angles: Floats) -> np.ndarray:
    """The geometry moved in the same way to each of many poses."""
    points = vertices(geometry) * np.exp(1j * angles)[:, None] + offsets[:, None]
    return shapely.set_coordinates(np.full(len(offsets), geometry, object), as_pairs(points))


def around(count: int, radius: float = 1.0, phase: float = 0.0) -> Points:
    """Points evenly spaced on a circle."""
    return radius * np.exp(1j * (phase + 2 * np.pi * np.arange(count) / max(count, 1)))


def repeats(ring: Points) -> int:
    """How many times an open ring repeats itself round the origin."""
    size = len(ring)
    as_far = np.flatnonzero(np.abs(np.abs(ring[1:]) - abs(ring[0])) < 1e-9)[:200] + 1
    for period in as_far[size % as_far == 0].tolist():
        turn = ring[period] / ring[0]
        if abs(turn ** (size // period) - 1) < 1e-6 and np.abs(ring[:-period] * turn - ring[period:]).max() < 1e-8:
            return size // period
    return 1
