"""Triangles that fill a flat shape."""

import manifold3d
import numpy as np

from cyclogear.model.arrays import Floats, Points


def triangulate(rings: list[Floats]) -> np.ndarray:
    """Indices into the rings' points, taken in order. The first ring is an outside.

    If that ring repeats round the origin, one repeat is triangulated and copied, which is many times quicker.
    """
    outside = rings[0].view(complex)[:, 0]
    size, radii = len(outside), np.abs(outside)
    start = int(radii.argmin())
    period = _period(np.roll(outside, -start))
    repeats = size // period
    # The repeats stand on a core of one side each, which must hold all the other rings.
    inside = radii[start] * np.cos(np.pi / repeats)
    if repeats < 3 or period < 8 or any(np.abs(ring.view(complex)).max() >= inside for ring in rings[1:]):
        return _fill(rings)
    feet = start + period * np.arange(repeats)
    one = _fill([rings[0][(start + np.arange(period + 1)) % size]])
    core = np.concatenate([feet % size, np.arange(size, sum(map(len, rings)))])
    return np.concatenate(
        [(feet[:, None, None] + one).reshape(-1, 3) % size, core[_fill([rings[0][feet % size], *rings[1:]])]]
    )


def _fill(rings: list[Floats]) -> np.ndarray:
    return np.array(manifold3d.triangulate(rings), dtype=np.int64)


def _period(ring: Points) -> int:
    """After how many points the ring repeats itself, turned about the origin."""
    size = len(ring)
    for period in np.flatnonzero(np.abs(np.abs(ring[1:]) - abs(ring[0])) < 1e-9)[:200].tolist():
        period += 1
        if (
            size % period == 0
            and np.abs(ring[:-period] * np.exp(2j * np.pi * period / size) - ring[period:]).max() < 1e-8
        ):
            return period
    return size
