"""Knowing a circle again in a polygon, so that files can state its exact diameter."""

import math

import numpy as np

from cyclogear.model.arrays import Points

# A regular polygon with fewer sides, such as a hexagonal bore, is meant as a polygon.
FEWEST_SIDES = 16
# In mm: radii or sides that differ by less than this are equal.
_ROUNDING = 1e-7


def as_circle(points: Points, is_hole: bool) -> tuple[complex, float] | None:
    """The centre and radius of an open ring that stands for a circle.

    Holes are drawn around their circles and material inside them.
    """
    if len(points) < FEWEST_SIDES:
        return None
    centre = complex(points.sum()) / len(points)
    radii = np.abs(points - centre)
    if radii.max() - radii.min() > _ROUNDING:
        return None
    if np.abs(np.abs(points[1:] - points[:-1]) - abs(points[0] - points[-1])).max() > _ROUNDING:
        return None
    radius = float(radii.sum()) / len(points) * (math.cos(math.pi / len(points)) if is_hole else 1)
    return complex(round(centre.real, 9), round(centre.imag, 9)), round(radius, 9)
