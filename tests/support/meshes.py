"""Reading STL without the code that wrote it."""

import struct

import numpy as np

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def facets(data):
    (count,) = struct.unpack_from("<I", data, 80)
    assert len(data) == 84 + 50 * count
    return np.frombuffer(data, _FACET, offset=84)["corners"]


def volume(triangles):
    corners = triangles.astype(float) - triangles[0, 0]
    return float(np.einsum("ij,ij", corners[:, 0], np.cross(corners[:, 1], corners[:, 2])) / 6)


def is_closed(triangles):
    """Whether every edge, known by its coordinates alone, is used once in each direction."""
    rows = np.ascontiguousarray(triangles.reshape(-1, 3) + np.float32(0)).view("V12").ravel()
    index = np.unique(rows, return_inverse=True)[1].reshape(-1, 3).astype(np.int64)
    starts, ends = index.ravel(), np.roll(index, -1, axis=1).ravel()
    forwards, backwards = np.sort(starts << 32 | ends), np.sort(ends << 32 | starts)
    return bool((starts != ends).all() and np.diff(forwards).all() and (forwards == backwards).all())
