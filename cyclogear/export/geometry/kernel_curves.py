"""True curves as Open CASCADE's curves, wires and flat faces."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineCurve, Geom_Circle, Geom_Line, Geom_TrimmedCurve
from OCP.GeomAPI import GeomAPI_ProjectPointOnCurve
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopoDS import TopoDS_Vertex, TopoDS_Wire

from cyclogear.export.geometry import splines
from cyclogear.export.geometry.kernel_names import Array1_double, Array1_gp_Pnt, Array1_int
from cyclogear.model.regions import Region
from cyclogear.model.segments import Arc, Bend, Line, Segment
from cyclogear.model.tracing import Contour, true_contours

# In mm: curves meet at a corner to within this, and a shorter curve is no edge of its own.
CORNER = 2e-5
# A spline is fitted to this share of the design's tolerance, or else stops at so many spans.
_SHARE = 0.2
_MOST_SPANS = 4096
UP = gp_Dir(0, 0, 1)


def point(place: complex, z: float = 0.0) -> Any:
    """A place in plan, at a height."""
    return gp_Pnt(place.real, place.imag, z)


def filled(kind: Any, items: Sequence[Any]) -> Any:
    """One of the kernel's arrays."""
    array = kind(1, len(items))
    for index, item in enumerate(items, 1):
        array.SetValue(index, item)
    return array


def knot_arrays(knots: np.ndarray) -> tuple[Any, Any]:
    """The distinct knots, and how often each is repeated."""
    distinct, repeats = np.unique(knots, return_counts=True)
    return filled(Array1_double, distinct.tolist()), filled(Array1_int, repeats.tolist())


def turned(turn: complex, offset: complex, z: float) -> Any:
    """A multiplication in plan, followed by a shift."""
    motion = gp_Trsf()
    motion.SetRotation(gp_Ax1(point(0), UP), cmath.phase(turn))
    if not math.isclose(abs(turn), 1):
        motion.SetScaleFactor(abs(turn))
    motion.SetTranslationPart(gp_Vec(offset.real, offset.imag, z))
    return motion


def curve(segment: Segment, z: float, tolerance: float) -> Any:
    """A bounded curve at a height: a line, a circle, or one spline within the tolerance."""
    if isinstance(segment, Line):
        along = segment.end - segment.start
        return Geom_TrimmedCurve(Geom_Line(point(segment.start, z), gp_Dir(along.real, along.imag, 0)), 0, abs(along))
    if isinstance(segment, Arc):
        spoke = segment.start - segment.centre
        frame = gp_Ax2(
            point(segment.centre, z), gp_Dir(0, 0, np.sign(segment.sweep)), gp_Dir(spoke.real, spoke.imag, 0)
        )
        return Geom_TrimmedCurve(Geom_Circle(frame, segment.radius), 0, abs(segment.sweep))
    return _spline(segment.original, tolerance).Transformed(turned(segment.turn, segment.offset, z))


@lru_cache(maxsize=256)
def _spline(bend: Bend, tolerance: float) -> Any:
    """Through points of the curve, twice as many each time, until it is close enough to those between them."""
    spans = 8
    while True:
        points = bend.at(np.linspace(0, 1, 2 * spans + 1))
        lengths = np.concatenate([[0], np.cumsum(np.abs(np.diff(points[::2])))])
        poles, knots = splines.through(points[::2], lengths)
        fitted = Geom_BSplineCurve(
            filled(Array1_gp_Pnt, [point(pole) for pole in poles.tolist()]), *knot_arrays(knots), splines.DEGREE
        )
        misses = (_miss(fitted, between, *lengths[index : index + 2]) for index, between in enumerate(points[1::2]))
        if spans >= _MOST_SPANS or all(miss <= _SHARE * tolerance for miss in misses):
            return fitted
        spans *= 2


def _miss(fitted: Any, place: complex, first: float, last: float) -> float:
    projection = GeomAPI_ProjectPointOnCurve(point(place), fitted, first, last)
    return projection.LowerDistance() if projection.NbPoints() else fitted.Value(first).Distance(point(place))


def edges_of(contour: Contour) -> list[Segment]:
    """The segments that are long enough to be edges."""
    return [one for one in contour.segments if np.abs(np.diff(one.at(np.array([0, 0.5, 1])))).sum() > CORNER]


def wire(segments: Sequence[Segment], z: float, tolerance: float) -> Any:
    """A closed chain, whose edges share their corners."""
    builder, chain = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(chain)
    corners = [TopoDS_Vertex() for _ in segments]
    for index, segment in enumerate(segments):
        gap = abs(segment.start - segments[index - 1].end)
        builder.MakeVertex(corners[index], point(segment.start, z), 2 * gap + 1e-7)
    for segment, start, end in zip(segments, corners, [*corners[1:], corners[0]], strict=True):
        path = curve(segment, z, tolerance)
        builder.Add(
            chain, BRepBuilderAPI_MakeEdge(path, start, end, path.FirstParameter(), path.LastParameter()).Edge()
        )
    return chain


def face(loops: Sequence[Any], z: float) -> Any:
    """A level face within the first of the wires. The others are holes, and run clockwise."""
    maker = BRepBuilderAPI_MakeFace(gp_Pln(point(0, z), UP), loops[0], False)
    for loop in loops[1:]:
        maker.Add(loop)
    return maker.Face()


def faces(region: Region, z: float, tolerance: float) -> Iterator[Any]:
    """One flat face for each piece of a region."""
    pieces: list[list[Any]] = []
    for contour in true_contours(region):
        if not contour.is_hole:
            pieces.append([])
        pieces[-1].append(wire(edges_of(contour), z, tolerance))
    return (face(loops, z) for loops in pieces)
