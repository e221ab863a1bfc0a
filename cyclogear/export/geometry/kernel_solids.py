"""Parts as Open CASCADE solids, with a face for each true curve."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from OCP.BOPAlgo import BOPAlgo_GlueEnum
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepLib import BRepLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCone, BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.Convert import Convert_ParameterisationType
from OCP.Geom import Geom_BSplineSurface
from OCP.GeomConvert import GeomConvert
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TopAbs import TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from cyclogear.errors import DesignError
from cyclogear.export.geometry import splines
from cyclogear.export.geometry.kernel_curves import CORNER, UP, curve, edges_of, face, faces, knot_arrays, point, wire
from cyclogear.export.geometry.kernel_names import Array2_gp_Pnt, List_TopoDS_Shape
from cyclogear.model.arrays import extent
from cyclogear.model.layers import Carving, Layer, Sweep
from cyclogear.model.parts import Chamfer, CrossHole, Part, Trim
from cyclogear.model.regions import Region
from cyclogear.model.tracing import Contour, true_contours

# A cubic spline with this many spans to the radian follows a helix to a ten-millionth of its radius.
_SPANS_PER_RADIAN = 24

_solids: WeakKeyDictionary[Part, Any] = WeakKeyDictionary()


def solid(part: Part, tolerance: float) -> Any:
    """The part as one solid, which all who ask for it share."""
    if part not in _solids:
        _solids[part] = new_solid(part, tolerance)
    return _solids[part]


def found_in(shape: Any, kind: Any) -> list[Any]:
    """A shape's solids, shells or faces."""
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def new_solid(part: Part, tolerance: float) -> Any:
    """The part as a solid of the caller's own."""
    tools = [*map(_drill, part.cross_holes), *map(_countersink, part.chamfers)]
    tools += [_trimmer(trim, part) for trim in part.trims]
    if isinstance(part.form, Carving) and len(part.layers) > 1:
        material = [prism for block in part.form.solids for prism in _prisms(*block, tolerance)]
        whole = _boolean(BRepAlgoAPI_Fuse, material[:1], material[1:])
        for region, bottom, top in part.form.cuts:
            tools += _prisms(region, bottom - (bottom <= 0), top + (top >= part.height), tolerance)
    else:
        material = [body for layer in _joined(part.layers) for body in _layer(layer, tolerance)]
        whole = _boolean(BRepAlgoAPI_Fuse, material[:1], material[1:], only_touch=True)
    body = _boolean(BRepAlgoAPI_Cut, [whole], tools)
    if tools or material[1:]:
        unifier = ShapeUpgrade_UnifySameDomain(body, True, True, False)
        unifier.Build()
        body = unifier.Shape()
    solids = found_in(body, TopAbs_SOLID)
    if not solids:
        raise DesignError(f"The CAD kernel cannot make a solid of {part.name}. Write it as dxf with --dxf-curves arcs.")
    return TopoDS.Solid(solids[0]) if len(solids) == 1 else body


def _boolean(kind: Any, subjects: Sequence[Any], tools: Sequence[Any], only_touch: bool = False) -> Any:
    if not tools:
        return subjects[0]
    operation = kind()
    for assign, shapes in ((operation.SetArguments, subjects), (operation.SetTools, tools)):
        listed = List_TopoDS_Shape()
        for shape in shapes:
            listed.Append(shape)
        assign(listed)
    operation.SetFuzzyValue(CORNER / 2)
    operation.SetRunParallel(True)
    operation.SetToFillHistory(False)
    if only_touch:
        # Stacked layers cannot cut into each other, and looking for that among helical faces takes seconds.
        operation.SetGlue(BOPAlgo_GlueEnum.BOPAlgo_GlueShift)
    operation.Build()
    return operation.Shape()


def _prisms(region: Region, bottom: float, top: float, tolerance: float) -> list[Any]:
    return [
        BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, top - bottom)).Shape() for face in faces(region, bottom, tolerance)
    ]


def _joined(layers: Sequence[Layer]) -> list[Layer]:
    """Teeth that run on from one layer through the next become one layer, with one face for each flank."""
    found = [layers[0]]
    for layer in layers[1:]:
        last, below, above = found[-1], found[-1].sweep, layer.sweep
        if (
            below
            and above
            and below.twist
            and not (below.returns or above.returns)
            and math.isclose(below.twist / (last.top - last.bottom), above.twist / (layer.top - layer.bottom))
            and below.mask.shape == above.mask.shape
            and below.at(1.0).shape.equals_exact(above.profile.shape, CORNER)
        ):
            found[-1] = replace(last, top=layer.top, sweep=replace(below, twist=below.twist + above.twist))
        else:
            found.append(layer)
    return found


def _beside_teeth(sweep: Sweep) -> list[Contour] | None:
    """The mask's contours that bound the layer: a gear's bores, or a ring's rim and holes. None if one nears the teeth.

    Such a layer is sewn together, in a fraction of the time that a boolean takes.
    """
    axis, teeth = shapely.Point(0, 0), sweep.profile.shape
    least, most = teeth.boundary.distance(axis) * (1 - sweep.shrink), extent(teeth)
    inside, outside = [], []
    for contour in true_contours(sweep.mask):
        radii = np.abs(np.concatenate([segment.at(np.linspace(0, 1, 33)) for segment in contour.segments]))
        if contour.is_hole and radii.max() < least - sweep.tolerance:
            inside.append(contour)
        elif radii.min() > most + CORNER:
            outside.append(contour)
        else:
            return None
    if sweep.slide or sum(not contour.is_hole for contour in outside) != 1:
        return None
    return outside if sweep.hollow else inside


def _layer(layer: Layer, tolerance: float) -> list[Any]:
    sweep = layer.sweep
    if not sweep:
        return _prisms(layer.region, layer.bottom, layer.top, tolerance)
    if (others := _beside_teeth(sweep)) is not None:
        return [_swept(sweep, layer.bottom, layer.top, tolerance, others)]
    teeth = _swept(sweep, layer.bottom, layer.top, tolerance)
    if sweep.hollow:
        return [_boolean(BRepAlgoAPI_Cut, _prisms(sweep.mask, layer.bottom, layer.top, tolerance), [teeth])]
    return [_boolean(BRepAlgoAPI_Common, [teeth], _prisms(sweep.mask, layer.bottom - 1, layer.top + 1, tolerance))]


def _swept(sweep: Sweep, bottom: float, top: float, tolerance: float, others: Sequence[Contour] = ()) -> Any:
    """The profile's walls and the others' straight ones, sewn to the two ends.

    Each wall is its curve's poles, carried along a spline helix.
    """
    progress = np.linspace(0, 1, 4 + math.ceil(_SPANS_PER_RADIAN * abs(sweep.twist)))
    turns, knots = splines.through((1 - sweep.shrink * progress) * np.exp(1j * sweep.twist * progress), progress)
    shares, _ = splines.through(progress, progress)
    runs = [(bottom, (bottom + top) / 2), (top, (bottom + top) / 2)] if sweep.returns else [(bottom, top)]
    sewing = BRepBuilderAPI_Sewing(5 * CORNER)
    for segment in edges_of(true_contours(sweep.profile)[0]):
        path = GeomConvert.CurveToBSplineCurve_s(
            curve(segment, 0, tolerance), Convert_ParameterisationType.Convert_TgtThetaOver2
        )
        plan = np.array([complex(*path.Pole(index).Coord()[:2]) for index in range(1, path.NbPoles() + 1)])
        for start, end in runs:
            grid = plan[:, None] * turns + sweep.slide * shares
            sewing.Add(_wall(path, grid, start + (end - start) * shares, knots))
    for contour in others:
        loop = wire(edges_of(contour), bottom, tolerance)
        sewing.Add(BRepPrimAPI_MakePrism(loop, gp_Vec(0, 0, top - bottom)).Shape())
    for profile, z in ((sweep.profile, bottom), (sweep.at(1.0), top)):
        teeth = wire(edges_of(true_contours(profile)[0]), z, tolerance)
        loops = [wire(edges_of(contour), z, tolerance) for contour in others]
        is_hole = bool(others) and sweep.hollow
        sewing.Add(face([*loops, TopoDS.Wire(teeth.Reversed())] if is_hole else [teeth, *loops], z))
    sewing.Perform()
    body = BRepBuilderAPI_MakeSolid(TopoDS.Shell(found_in(sewing.SewedShape(), TopAbs_SHELL)[0])).Solid()
    BRepLib.OrientClosedSolid_s(body)
    return body


def _wall(path: Any, grid: np.ndarray, heights: np.ndarray, knots: np.ndarray) -> Any:
    rows, columns = grid.shape
    poles = Array2_gp_Pnt(1, rows, 1, columns)
    for (row, column), place in np.ndenumerate(grid):
        poles.SetValue(row + 1, column + 1, point(place, heights[column]))
    along_knots, along_repeats = knot_arrays(
        np.array([path.Knot(index) for index in range(1, path.NbKnots() + 1) for _ in range(path.Multiplicity(index))])
    )
    up_knots, up_repeats = knot_arrays(knots)
    surface = Geom_BSplineSurface(
        poles, along_knots, up_knots, along_repeats, up_repeats, path.Degree(), splines.DEGREE
    )
    for row, column in np.ndindex(rows if path.IsRational() else 0, columns):
        surface.SetWeight(row + 1, column + 1, path.Weight(row + 1))
    return BRepBuilderAPI_MakeFace(surface, 1e-7).Face()


def _drill(hole: CrossHole) -> Any:
    axis = gp_Ax2(point(complex(hole.start), hole.z), gp_Dir(math.cos(hole.angle), math.sin(hole.angle), 0))
    return BRepPrimAPI_MakeCylinder(axis, hole.diameter / 2, hole.length).Shape()


def _countersink(chamfer: Chamfer) -> Any:
    bottom, height, wide, narrow = chamfer.cone
    return BRepPrimAPI_MakeCone(gp_Ax2(point(complex(chamfer.centre), bottom), UP), wide, narrow, height).Shape()


def _trimmer(trim: Trim, part: Part) -> Any:
    """True cones, or planes along a rack."""
    left, _, right, _ = part.bounds
    outline = BRepBuilderAPI_MakePolygon()
    for corner in trim.profile:
        outline.Add(point(complex(left - 1, corner.real) if trim.is_straight else corner.real, corner.imag))
    outline.Close()
    face = BRepBuilderAPI_MakeFace(outline.Wire(), True).Face()
    if trim.is_straight:
        return BRepPrimAPI_MakePrism(face, gp_Vec(right - left + 2, 0, 0)).Shape()
    return BRepPrimAPI_MakeRevol(face, gp_Ax1(point(0), UP)).Shape()
