"""Parts as slabs, and whether two slabs come near each other in plan. Joints and checks are measured on these.

A round section is only a centre and two radii, so most questions are answered without touching a polygon.
"""

from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from cyclogear.model.arrays import Floats, Points, copies, extent, pieces, vertices
from cyclogear.model.circles import as_circle
from cyclogear.model.layers import Sweep
from cyclogear.model.parts import Part

# In mm: heights this close are level, and a body that moves less than this stands still.
TOUCHING = 1e-6
_ORIGIN = shapely.Point(0, 0)


class Slab:
    """One piece of a part's section, over a range of heights above its foot. A round one needs no polygon."""

    def __init__(self, piece: Polygon | tuple[float, float], bottom: float, top: float, sweep: Sweep | None = None):
        self.bottom, self.top, self.sweep = bottom, top, sweep
        self.shape: Polygon | None = None
        if isinstance(piece, tuple):
            self.inner, self.outer = piece
            return
        self.outer = extent(piece.exterior)
        self.inner = float(piece.distance(_ORIGIN))
        if not _is_round(piece):
            self.shape = piece
            self.size = shapely.get_num_coordinates(piece)
            shapely.prepare(piece)
        self._cores: dict[float, BaseGeometry] = {}

    def is_level_with(self, other: "Slab", rise: float) -> bool:
        """Whether they share some height, when the other's part stands higher by `rise`."""
        return min(self.top, other.top + rise) - max(self.bottom, other.bottom + rise) > TOUCHING

    def core(self, depth: float) -> BaseGeometry:
        """The polygon less a skin."""
        if depth not in self._cores:
            assert self.shape is not None
            self._cores[depth] = self.shape.buffer(-depth, quad_segs=2)
        return self._cores[depth]

    @cached_property
    def hull(self) -> Points:
        """The corners of the polygon's convex hull."""
        assert self.shape is not None
        return vertices(self.shape.convex_hull)


def _is_round(piece: Polygon) -> bool:
    """Whether it is a disc or an annulus about the origin."""
    if shapely.get_num_interior_rings(piece) > 1:
        return False
    circles = (as_circle(vertices(ring)[:-1], False) for ring in shapely.get_rings(piece))
    return all(circle and abs(circle[0]) < TOUCHING for circle in circles)


_slabs: WeakKeyDictionary[Part, list[Slab]] = WeakKeyDictionary()


def slabs_of(part: Part) -> list[Slab]:
    """A part as slabs. A helical layer becomes several."""
    if part not in _slabs:
        _slabs[part] = [
            Slab(piece, bottom, top, sweep) for shape, bottom, top, sweep in part.prisms for piece in pieces(shape)
        ]
    return _slabs[part]


def within(one: Slab, other: Slab, offsets: Points, turns: Floats, margin: float) -> np.ndarray:
    """For each pose of the other in the first's frame: whether the two come nearer in plan than the margin.

    A negative margin asks whether they overlap by more than that.
    """
    apart = np.abs(offsets)
    found = (apart < one.outer + other.outer + margin) & (
        apart > max(one.inner - other.outer, other.inner - one.outer) - margin
    )
    if (one.shape is None and other.shape is None) or not found.any():
        return found
    if one.shape is None or (other.shape is not None and other.size > one.size):
        one, other = other, one
        offsets, turns = -offsets * np.exp(-1j * turns), -turns
    assert one.shape is not None
    centres = offsets[found]
    near = np.asarray(
        shapely.dwithin(one.shape, shapely.points(centres.real, centres.imag), max(other.outer + margin, 0))
    )
    if other.inner:
        near &= np.abs(centres[:, None] - one.hull).max(axis=1) > other.inner - margin
    if other.shape is not None and near.any():
        probe = other.shape if margin > 0 else other.core(-margin)
        placed = copies(probe, centres[near], turns[found][near])
        near[near] = shapely.dwithin(one.shape, placed, margin) if margin > 0 else shapely.intersects(one.shape, placed)
    found[found] = near
    return found
