"""Parts as closed triangle meshes that stay closed in 32-bit floats."""

import math
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import manifold3d
import numpy as np
import shapely
from manifold3d import CrossSection, Manifold, OpType

from cyclogear.errors import DesignError
from cyclogear.model.arrays import Floats, Shape, as_pairs, contours
from cyclogear.model.layers import Carving, Layer, Sweep
from cyclogear.model.parts import CHAMFER_SIDES, CROSS_HOLE_SIDES, Chamfer, CrossHole, Part, Trim
from cyclogear.model.triangles import triangulate

# Heights snap to a binary grid, so that one layer's bottom + height is exactly the next one's bottom.
_HEIGHT_GRID = 2.0**-24


class TriangleMesh(NamedTuple):
    """Corners, and triangles as indices into them, counter-clockwise seen from outside."""

    corners: np.ndarray
    triangles: np.ndarray


_meshes: WeakKeyDictionary[Part, TriangleMesh] = WeakKeyDictionary()


def solid(part: Part) -> Any:
    """The part as a Manifold."""
    material, holes = _carved(part, part.form) if isinstance(part.form, Carving) else _layered(part)
    body = Manifold.batch_boolean(material, OpType.Add)
    tools = [*holes, *map(_drill, part.cross_holes), *map(_countersink, part.chamfers)]
    tools += [_trimmer(trim, part) for trim in part.trims]
    return Manifold.batch_boolean([body, *tools], OpType.Subtract)


def _carved(part: Part, carving: Carving) -> tuple[list[Any], list[Any]]:
    """The solids and the cuts. A cut that reaches a face runs on through it."""
    material = [_extrude(_rings(region.shape), bottom, top) for region, bottom, top in carving.solids]
    cuts = [
        _extrude(_rings(region.shape), bottom - (bottom <= 0), top + (top >= part.height))
        for region, bottom, top in carving.cuts
    ]
    return material, cuts


def _layered(part: Part) -> tuple[list[Any], list[Any]]:
    """The outsides and the holes. No layer may have an island inside one of its holes."""
    straight = [layer for layer in part.layers if not layer.sweep]
    # Walls that continue from layer to layer would meet in faces of no area, which is slow. So each contour is
    # extruded once, over all the layers that share it.
    columns: dict[tuple[bytes, bool], list[list[Any]]] = {}
    for layer in straight:
        for ring, is_hole in contours(shapely.normalize(layer.shape)):
            runs = columns.setdefault((ring.tobytes(), is_hole), [])
            if runs and runs[-1][2] == layer.bottom:
                runs[-1][2] = layer.top
            else:
                runs.append([ring[::-1] if is_hole else ring, layer.bottom, layer.top])
    material, holes = (
        [
            _extrude([as_pairs(ring)], *span)
            for (_, kind), runs in columns.items()
            if kind == is_hole
            for ring, *span in runs
        ]
        for is_hole in (False, True)
    )
    material += [_sweep(layer, layer.sweep) for layer in part.layers if layer.sweep]
    return material, holes


def single_precision(part: Part, matrix: Floats) -> TriangleMesh:
    """The placed part with 32-bit corners, no two of which coincide.

    A reader joins triangles by their corners' coordinates. While those stay distinct, it finds the mesh that was
    written, in which every edge has two triangles. Where rounding merges corners, the edges that are too short to
    survive it are collapsed first.
    """
    if part not in _meshes:
        simple = len(part.layers) == 1 and not (part.layers[0].sweep or part.cross_holes or part.chamfers or part.trims)
        _meshes[part] = _prism(_rings(part.outline), 0, part.height) if simple else _mesh_of(solid(part))
    mesh = _meshes[part]
    for attempt in range(6):
        placed = matrix[:, :3] @ mesh.corners.T + matrix[:, 3:]
        placed[2] = placed[2].round(6)  # A part that is turned over lies exactly on the bed.
        corners = np.ascontiguousarray(placed.T, np.float32) + np.float32(0)
        if all_distinct(corners):
            return TriangleMesh(corners, mesh.triangles)
        mesh = _mesh_of(solid(part).simplify(float(np.spacing(np.abs(corners).max())) * 2**attempt))
    raise DesignError(f"{part.name} has details too fine for a 32-bit mesh. Use a coarser --resolution, or .scad.")


def all_distinct(corners: np.ndarray) -> bool:
    """Whether no two rows of 32-bit coordinates are the same."""
    bits = corners.view(np.uint32).astype(np.uint64)
    keys = np.sort((bits[:, 0] << np.uint64(32) | bits[:, 1]) + bits[:, 2] * np.uint64(0x9E3779B97F4A7C15))
    return bool((keys[1:] != keys[:-1]).all())


def _mesh_of(body: Any) -> TriangleMesh:
    mesh = body.to_mesh64()
    return TriangleMesh(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64))


def _rings(shape: Shape) -> list[Floats]:
    return [as_pairs(points) for points, _ in contours(shape)]


def _prism(rings: list[Floats], bottom: float, top: float) -> TriangleMesh:
    """A lone straight layer needs no boolean, and is several times quicker to put together from its triangulation."""
    cap, plan = triangulate(rings), np.concatenate(rings)
    count, ends = len(plan), np.cumsum([len(ring) for ring in rings])
    here, following = np.arange(count), np.arange(1, count + 1)
    following[ends - 1] = [0, *ends[:-1]]
    walls = np.array([[here, following, following + count], [here, following + count, here + count]])
    corners = np.empty((2, count, 3))
    corners[..., :2] = plan
    corners[..., 2] = [[bottom], [top]]
    return TriangleMesh(corners.reshape(-1, 3), np.concatenate([cap[:, ::-1], cap + count, walls[0].T, walls[1].T]))


def _extrude(rings: list[Floats], bottom: float, top: float) -> Any:
    bottom, top = _snapped(bottom), _snapped(top)
    return Manifold.extrude(CrossSection(rings), top - bottom).translate((0, 0, bottom))


def _snapped(height: float) -> float:
    return round(height / _HEIGHT_GRID) * _HEIGHT_GRID


def _sweep(layer: Layer, sweep: Sweep) -> Any:
    height = _snapped(layer.top) - _snapped(layer.bottom)

    def warp(corners: Floats) -> Floats:
        progress = sweep.progress(corners[:, 2] / height)
        turns = (1 - sweep.shrink * progress) * np.exp(1j * sweep.twist * progress)
        plan = (corners[:, 0] + 1j * corners[:, 1]) * turns + sweep.slide * progress
        return np.column_stack([plan.real, plan.imag, corners[:, 2]])

    # A CrossSection would drop the points that divide straight edges, so the mesh is put together here.
    flat = _prism([as_pairs(sweep.fine_profile)], 0.0, height)
    slices, count = sweep.slices * (1 + sweep.returns), len(sweep.fine_profile)
    levels = np.repeat(np.linspace(0, height, slices + 1), count)
    corners = np.column_stack([np.tile(flat.corners[:count, :2], (slices + 1, 1)), levels])
    (bottom, top), walls = np.split(flat.triangles[: -2 * count], 2), flat.triangles[-2 * count :]
    triangles = [bottom, top + (slices - 1) * count, *(walls + level * count for level in range(slices))]
    teeth = Manifold(manifold3d.Mesh64(warp(corners), np.concatenate(triangles).astype(np.uint64)))
    if sweep.hollow:
        body = _extrude(_rings(sweep.mask.shape), 0, height) - teeth
    else:
        body = teeth ^ _extrude(_rings(sweep.mask.shape), -height, 2 * height)
    return body.translate((0, 0, _snapped(layer.bottom)))


def _drill(hole: CrossHole) -> Any:
    radius = hole.diameter / 2 / math.cos(math.pi / CROSS_HOLE_SIDES)
    rod = Manifold.cylinder(hole.length, radius, radius, CROSS_HOLE_SIDES).rotate((0, 0, 180 / CROSS_HOLE_SIDES))
    return rod.rotate((0, 90, math.degrees(hole.angle))).translate((hole.start.real, hole.start.imag, hole.z))


def _countersink(chamfer: Chamfer) -> Any:
    bottom, height, wide, narrow = chamfer.cone
    cone = Manifold.cylinder(height, wide, narrow, CHAMFER_SIDES)
    return cone.translate((chamfer.centre.real, chamfer.centre.imag, bottom))


def _trimmer(trim: Trim, part: Part) -> Any:
    section = CrossSection([as_pairs(trim.corners)])
    if not trim.is_straight:
        return Manifold.revolve(section, trim.sides)
    left, _, right, _ = part.bounds
    return Manifold.extrude(section, right - left + 2).rotate((90, 0, 90)).translate((left - 1, 0, 0))
