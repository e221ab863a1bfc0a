"""Binary STL, in mm."""

import io

import numpy as np
import stl

from cyclogear.export.scene import Placed, Scene
from cyclogear.model.solids import TriangleMesh, all_distinct, single_precision

# Bodies that touch are each this much lower at the top and higher at the foot, so that no edge has four triangles.
_PARTING = 0.001


class _UndatedMesh(stl.Mesh):
    """numpy-stl's own header holds its version and the time of day, so no two files would be the same."""

    def get_header(self, name: object) -> str:
        return "cyclogear, units: mm".ljust(80, "\0")


def render(scene: Scene) -> bytes:
    """Every item as a closed shell."""
    meshes = [single_precision(item.part, item.matrix) for item in scene.items]
    if scene.output.layout == "assembled" and not all_distinct(np.concatenate([mesh.corners for mesh in meshes])):
        meshes = [_parted(item, 1 + index / len(meshes)) for index, item in enumerate(scene.items)]
    facets = np.concatenate([mesh.corners.take(mesh.triangles, axis=0) for mesh in meshes])
    records = np.zeros(len(facets), stl.Mesh.dtype)
    # numpy-stl's own normals are as long as twice the triangle's area.
    records["vectors"], records["normals"] = facets, _normals(facets)
    file = io.BytesIO()
    _UndatedMesh(records, calculate_normals=False).save("cyclogear", file, stl.Mode.BINARY, update_normals=False)
    return file.getvalue()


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
