"""A train seen from above: where its arbors and pillars stand."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, around

# In mm: what a wheel leaves to anything that it passes, sideways and above or below.
CLEAR = 0.5
_CLEAR_ALONG = 0.6
# Each arbor is tried in this many directions from the last, and this many layouts are carried on to the next.
_DIRECTIONS = 72
_LAYOUTS = 16
_REVERTED_LAYOUTS = 200
# Pillars are sought on a grid of this many points each way.
_GRID = 61


class Cylinder(NamedTuple):
    """The room that something takes as it turns. Cylinders of one `link` mesh, and so may overlap."""

    radius: float
    bottom: float
    top: float
    links: tuple[int, ...] = ()


def least_distance(one: Sequence[Cylinder], other: Sequence[Cylinder]) -> float:
    """How far apart two arbors must be."""
    return max(
        (
            mine.radius + theirs.radius + CLEAR
            for mine in one
            for theirs in other
            if mine.bottom < theirs.top + _CLEAR_ALONG
            and theirs.bottom < mine.top + _CLEAR_ALONG
            and not set(mine.links) & set(theirs.links)
        ),
        default=0.0,
    )


def place_arbors(
    cylinders: Sequence[Sequence[Cylinder]],
    distances: Sequence[float],
    obstacles: Sequence[tuple[complex, Cylinder]],
    is_reverted: bool,
) -> list[complex] | None:
    """The centres that keep the train smallest, with the first at the origin; and the last too, if it is reverted."""
    count = len(cylinders)
    apart = np.array([[least_distance(one, other) for other in cylinders] for one in cylinders])
    reaches = np.array([max(cylinder.radius for cylinder in own) for own in cylinders])
    layouts = np.zeros((1, 1), complex)
    for index in range(1, count - is_reverted):
        if is_reverted and index == count - 2 and index > 1:
            tried = _closing(layouts[:, -1], distances[-2], distances[-1])
        else:
            tried = layouts[:, -1:] + around(_DIRECTIONS if index > 1 or obstacles else 1, distances[index - 1])
        is_free = (np.abs(tried[..., None] - layouts[:, None, :-1]) >= apart[index, : index - 1]).all(axis=-1)
        for centre, obstacle in obstacles:
            is_free &= np.abs(tried - centre) >= least_distance(cylinders[index], [obstacle])
        if is_reverted and index < count - 2:
            is_free &= (np.abs(tried) >= apart[index, -1] - 1e-9) & (np.abs(tried) <= sum(distances[index:]))
        rows, columns = np.nonzero(is_free & np.isfinite(tried))
        if not len(rows):
            return None
        layouts = np.column_stack([layouts[rows], tried[rows, columns]])
        best = np.argsort(_extents(layouts, reaches[: index + 1]).round(6), kind="stable")
        layouts = layouts[best[: _REVERTED_LAYOUTS if is_reverted else _LAYOUTS]]
    return [*layouts[0].tolist(), *[0j] * is_reverted]


def _extents(layouts: np.ndarray, reaches: Floats) -> Floats:
    """The perimeter of each layout's hull, to a scale: its mean width."""
    along = (layouts[..., None] * around(12)).real + reaches[:, None]
    return along.max(axis=1).sum(axis=-1)


def _closing(previous: np.ndarray, first: float, second: float) -> np.ndarray:
    """The two places that are one distance from a point and another from the origin; not a number if there are none."""
    span = np.abs(previous)
    cosine = (span**2 + second**2 - first**2) / (2 * np.maximum(span, 1e-9) * second)
    lean = np.where(np.abs(cosine) <= 1, np.arccos(np.clip(cosine, -1, 1)), np.nan)
    directions = np.angle(previous)[:, None] + lean[:, None] * np.array([1, -1])
    return np.where(np.isnan(directions), 1e30, second * np.exp(1j * np.nan_to_num(directions)))


def place_pillars(centres: Sequence[complex], taken: Sequence[tuple[complex, float]], radius: float) -> list[complex]:
    """Four pillars, each as near as the wheels allow to a corner of the box around the arbors."""
    points = np.array(centres)
    middle = points.mean()
    axis = cmath.exp(0.5j * cmath.phase(((points - middle) ** 2).sum()))
    local = (points - middle) / axis
    reach = max(abs(centre - middle) + size for centre, size in taken) + 3 * radius
    steps = np.linspace(-reach, reach, _GRID)
    grid = middle + (steps[:, None] + 1j * steps).ravel()
    # A free place is likely to touch something, so the circles around each thing are tried as well as the grid.
    grid = np.concatenate(
        [grid, *(centre + around(_DIRECTIONS, size + radius + 1.01 * CLEAR) for centre, size in taken)]
    )
    for centre, size in taken:
        grid = grid[np.abs(grid - centre) >= size + radius + CLEAR]
    # A slim train still needs a broad stance.
    stance = max(np.ptp(local.real) / 4, 3 * radius)
    pillars: list[complex] = []
    for across, along in ((1, 1), (-1, 1), (-1, -1), (1, -1)):
        corner = complex(across * ((across * local.real).max() + radius), along * ((along * local.imag).max() + stance))
        pillars.append(complex(grid[np.abs(grid - middle - corner * axis).round(6).argmin()]))
        grid = grid[np.abs(grid - pillars[-1]) >= 2 * radius + math.sqrt(reach)]
    return pillars
