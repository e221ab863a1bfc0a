"""Binary STL, in mm."""

import numpy as np

from cyclogear.export.geometry.solids import TriangleMesh, all_distinct, single_precision
from cyclogear.export.scene import Placed, Scene

# Bodies that touch are each this much lower at the top and higher at the foot, so that no edge has four triangles.
_PARTING = 0.001


# The whole format: a header, a count, and a record for each triangle. It is written here, since importing numpy-stl
# takes longer than building and checking a pair.
_HEADER = b"cyclogear, units: mm".ljust(80, b"\0")
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])


def render(scene: Scene) -> bytes:
    """Every item as a closed shell."""
    meshes = [single_precision(item.part, item.matrix) for item in scene.items]
    if scene.output.layout == "assembled" and not all_distinct(np.concatenate([mesh.corners for mesh in meshes])):
        meshes = [_parted(item, 1 + index / len(meshes)) for index, item in enumerate(scene.items)]
    facets = np.concatenate([mesh.corners.take(mesh.triangles, axis=0) for mesh in meshes])
    records = np.zeros(len(facets), _FACET)
    records["corners"] = facets
    records["normal"] = _normals(facets)
    return b"".join([_HEADER, len(facets).to_bytes(4, "little"), records.data])


def _normals(facets: np.ndarray) -> np.ndarray:
    """Unit normals of the rounded triangles, as a reader would work them out."""
    first, second, third = np.ascontiguousarray(facets.transpose(1, 2, 0))
    (ax, ay, az), (bx, by, bz) = (second - first).astype(float), (third - first).astype(float)
    normals = np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
    return (normals / np.maximum(np.sqrt((normals * normals).sum(axis=0)), 1e-300)).T


def _parted(item: Placed, share: float) -> TriangleMesh:
    matrix = item.matrix
    matrix[2, 2] *= 1 - 2 * share * _PARTING / item.part.height
    matrix[2, 3] += share * _PARTING
    return single_precision(item.part, matrix)
