"""Triangles that fill a flat shape."""

import manifold3d
import numpy as np

from cyclogear.model.arrays import Floats, repeats


def triangulate(rings: list[Floats]) -> np.ndarray:
    """Indices into the rings' points, taken in order. The first ring is an outside.

    If that ring repeats round the origin, one repeat is triangulated and copied, which is many times quicker.
    """
    outside = rings[0].view(complex)[:, 0]
    size, radii = len(outside), np.abs(outside)
    start = int(radii.argmin())
    count = repeats(np.concatenate([outside[start:], outside[:start]]))
    period = size // count
    # The repeats stand on a core of one side each, which must hold all the other rings.
    inside = radii[start] * np.cos(np.pi / count)
    if count < 3 or period < 8 or any(np.abs(ring.view(complex)).max() >= inside for ring in rings[1:]):
        return _fill(rings)
    feet = start + period * np.arange(count)
    one = _fill([rings[0][(start + np.arange(period + 1)) % size]])
    core = np.concatenate([feet % size, np.arange(size, sum(map(len, rings)))])
    copies = (feet[:, None] + one.ravel()).reshape(-1, 3)
    copies[copies >= size] -= size
    return np.concatenate([copies, core[_fill([rings[0][feet % size], *rings[1:]])]])


def _fill(rings: list[Floats]) -> np.ndarray:
    return np.array(manifold3d.triangulate(rings), dtype=np.int64)
