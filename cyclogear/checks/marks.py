"""Whether marks can be seen when they are needed, and whether a part that needs them has them.

A part whose outline repeats looks right when it is turned by one repeat, or, if it is flat, turned over. If it also
goes in like that, and then jams a moving body that comes later, it needs a mark. A screw that will not go in gives
the mistake away at once, and any other part shows its way by its shape.
"""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon

from cyclogear.checks.probes import meets_slabs
from cyclogear.checks.survey import Survey
from cyclogear.model.arrays import Shape, moved, pieces, repeats, vertices
from cyclogear.model.circles import as_circle
from cyclogear.model.findings import Mark, Step
from cyclogear.model.motion import Body
from cyclogear.model.slabs import TOUCHING, Slab

# Marks that overlap their own mirror image by more than this share look the same from either face.
_MOST_MIRROR_OVERLAP = 0.8
# A flat part is turned over about at most this many of its axes of symmetry.
_MOST_FLIPS = 4


def mark_faults(survey: Survey, steps: Sequence[Step]) -> Iterator[str]:
    """A sentence for each fault."""
    named = {body.name: body for body in survey.bodies}
    present: list[Body] = []
    tried = set()
    for number, step in enumerate(steps, 1):
        for mark in step.marks:
            if mark.body not in survey.strangers and (fault := _unseen(survey, named[mark.body], mark, present)):
                yield f"In step {number}, {fault}"
        for name in step.bodies:
            body = named[name]
            if not (body.part in tried or body.part.purchase or body.part.is_faint or name in survey.strangers):
                tried.add(body.part)
                holes = [hole for mark in step.marks if mark.body == name and (hole := _hole(body, mark))]
                if fault := _mistakable(survey, body, holes, present):
                    yield f"In step {number}, {name} can be put on {fault}, and no mark shows it."
            present.append(body)


def _hole(body: Body, mark: Mark) -> Polygon | None:
    holes = (Polygon(ring) for piece in pieces(body.part.outline) for ring in piece.interiors)
    return next((hole for hole in holes if shapely.contains_xy(hole, mark.point.real, mark.point.imag)), None)


def _unseen(survey: Survey, body: Body, mark: Mark, present: list[Body]) -> str:
    if _hole(body, mark) is None:
        return f"{body.name} lacks its mark."
    centre, turn = body.motion.at(0)
    place = centre + mark.point * cmath.exp(1j * turn)
    level = body.z + body.part.layers[body.part.working].top
    eye = Slab((0.0, TOUCHING), 0, 0)
    for other in dict.fromkeys([*present, body]):
        over = [slab for slab in survey.slabs[other.part] if other.z + slab.bottom > level - TOUCHING]
        if over and meets_slabs(over, other.motion.at(0), eye, np.array([place]), TOUCHING)[0]:
            return f"{other.name} hides the mark on {body.name}."
    return ""


def _mistakable(survey: Survey, body: Body, marks: list[Polygon], present: list[Body]) -> str:
    """How the body can go in wrongly unnoticed, if it can."""
    layer = body.part.layers[body.part.working]
    is_flat = all(other.shape is layer.shape for other in body.part.layers) and not layer.sweep
    wants_flips = is_flat and not _shows_face(marks)
    if (marks and not wants_flips) or not isinstance(layer.shape, Polygon):
        return ""
    centre, turn = body.motion.at(0)
    before = {other.name for other in present}

    def jams(shape: Polygon) -> list[Body]:
        """The bodies at its level that the part would overlap like this."""
        probe, place, margin = (
            Slab(shape, body.z + layer.bottom, body.z + layer.top),
            np.array([centre]),
            -2 * survey.slack,
        )
        found = []
        for other in survey.bodies:
            level = [slab for slab in survey.slabs[other.part] if probe.is_level_with(slab, other.z) and not slab.sweep]
            if level and other is not body and meets_slabs(level, other.motion.at(0), probe, place, margin, turn)[0]:
                found.append(other)
        return found

    for how, shape in _lookalikes(layer.shape, not marks, wants_flips):
        jammed = jams(shape)
        moving = (other.name in survey.frozen or _moves_against(other, body) for other in jammed)
        if not any(other.name in before for other in jammed) and any(moving):
            return how
    return ""


def _moves_against(one: Body, other: Body) -> bool:
    def relative(angle: float) -> tuple[complex, float]:
        (centre, turn), (other_centre, other_turn) = one.motion.at(angle), other.motion.at(angle)
        return (other_centre - centre) * cmath.exp(-1j * turn), other_turn - turn

    return not np.allclose(relative(0), relative(1))


def _lookalikes(shape: Polygon, turned: bool, flipped: bool) -> Iterator[tuple[str, Polygon]]:
    """The shape in other positions, in each of which one of its contours is where it was."""
    if not shape.interiors:
        return
    for ring in (shape.exterior, max(shape.interiors, key=lambda hole: hole.length)):
        points = vertices(ring)[:-1]
        if as_circle(points, False) or (count := repeats(points)) < 2:
            continue
        if _is_annulus_but_for(shape, ring):
            return
        if turned:
            yield "in the wrong phase", moved(shape, 0, math.tau / count)
        axis = cmath.phase((np.abs(points) * np.exp(1j * count * np.angle(points))).sum()) / count
        for step in range(min(count, _MOST_FLIPS) if flipped else 0):
            yield "the wrong way up", _mirrored(shape, axis + math.pi * step / count)


def _is_annulus_but_for(shape: Polygon, ring: shapely.LinearRing) -> bool:
    """Whether all the other contours are circles about the axis, so that every lookalike is the same part."""
    circles = (as_circle(vertices(other)[:-1], False) for other in shapely.get_rings(shape) if other != ring)
    return all(circle and abs(circle[0]) < TOUCHING for circle in circles)


def _mirrored(shape: Shape, axis: float) -> Polygon:
    flipped = shapely.transform(moved(shape, 0, -axis), lambda pairs: pairs * [1, -1])
    return moved(flipped, 0, axis)  # type: ignore[return-value]


def _shows_face(marks: list[Polygon]) -> bool:
    """Whether the marks differ from their mirror image in the line from the axis through their middle."""
    if not marks:
        return False
    pattern = shapely.MultiPolygon(marks)
    image = _mirrored(pattern, math.atan2(pattern.centroid.y, pattern.centroid.x))
    return (pattern & image).area < _MOST_MIRROR_OVERLAP * pattern.area
