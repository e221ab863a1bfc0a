"""Rolling two finished gears through a tooth pitch, and measuring what happens.

Only the polygons and the bodies' motions are used. One gear is held at each step, and every point of its outline
near the mesh is asked how far the other gear could turn before touching it.
"""

import cmath
import math
from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from shapely import Polygon

from cyclogear.curves.roulette import PitchLine
from cyclogear.model.arrays import Floats, Points, pieces, vertices
from cyclogear.model.motion import Body

STEPS = 24
# In mm: heights this close are one height.
_LEVEL = 1e-7
# An arc beside a side counts as at least this share of itself in distance, even where that side lies nearly flat.
_LEAST_SQUARENESS = 0.35


class Meshed(NamedTuple):
    """A placed gear, with the pitch line and the pitch that it is measured against.

    A lantern's teeth are not in its outline: it has the points of one `pin`, and the radius of its `core`.
    """

    body: Body
    line: PitchLine
    pitch: float
    pin: Points | None = None
    core: float = 0.0

    def row(self) -> Points:
        """The contour that has the teeth, in the tooth's frame."""
        if self.pin is not None:
            return self.line.from_part(self.pin)
        shape = self.body.part.outline
        if not isinstance(shape, Polygon):
            shape = max(pieces(shape), key=lambda piece: piece.area)
        ring = max(shape.interiors, key=lambda hole: hole.length) if self.line.radius < 0 else shape.exterior
        return self.line.from_part(vertices(ring)[:-1])


class MeasuredTooth(NamedTuple):
    """One tooth of a polygon in polar form: where its two sides are at each height, from the root up.

    `root` is the height of what is between the teeth. `faces` are the corners of the +y and the −y side from the
    pitch line to the tip, as if each were the −y side.
    """

    heights: Floats
    plus: Floats
    minus: Floats
    corners: Floats
    line: PitchLine
    root: float
    faces: tuple[Points, Points]

    def thickness(self, height: Floats | float) -> Floats:
        """The chordal thickness."""
        return self.line.chord(height, np.interp(height, self.heights, self.plus - self.minus))

    def sides_at(self, heights: Floats) -> tuple[Floats, Floats]:
        """Where the two sides are at these heights, and the distance to each for a unit of arc beside it."""
        heights = np.maximum(heights, self.heights[0])
        band = self.heights[1:-1].searchsorted(heights)
        arcs = np.array([self.plus, self.minus])
        slopes = (arcs[:, 1:] - arcs[:, :-1]) / (self.heights[1:] - self.heights[:-1])
        scale = 1 + self.heights[1:] / self.line.radius
        distances = scale / np.sqrt(1 + (scale * slopes) ** 2)
        sides = arcs.take(band, axis=1) + slopes.take(band, axis=1) * (heights - self.heights.take(band))
        return sides, distances.take(band, axis=1)

    def action(self, side: int, has_cusp: bool = True) -> float:
        """The arc that the gears roll between contact at the pitch line and contact at this side's tip.

        By the law of gearing, a point is in contact when its normal passes through the pitch point. A face's direction
        grows with its length, or from a cusp with the root of that, so the last two chords give it at the tip.
        """
        points = self.faces[side].tolist()
        # A shape as cut can have a corner twice.
        chords = [end - start for start, end in pairwise(points) if abs(end - start) > _LEVEL]
        if not chords:
            return 0.0
        lengths = [0.0, *accumulate(map(abs, chords))]
        # Each chord has the face's direction at a station, which is a mean of that power along it.
        power = 0.5 if has_cusp else 1.0
        means = ((far ** (1 + power) - near ** (1 + power)) / (far - near) for near, far in pairwise(lengths))
        stations = [0.0, *(mean / (1 + power) for mean in means)]
        before, last = [1 + points[0] / self.line.radius if has_cusp else chords[0], *chords][-2:]
        rate = cmath.phase(last / before) / (stations[-1] - stations[-2])
        normal = cmath.rect(1, cmath.phase(1j * last) + rate * (lengths[-1] ** power - stations[-1]))
        _, (start, end) = self.line.polar(np.array([points[0], self.line.crossing(points[-1], normal)]))
        return float(end - start)

    @property
    def neck(self) -> float:
        """The least thickness at or below the pitch line."""
        return float(self.thickness(np.minimum(self.heights, 0)).min())


class Rolling(NamedTuple):
    """What rolling showed. `free` holds, for each side and step, the arc that the second gear could turn.

    `nearness` tells, for a side, how many pitches a tooth stays within a few tolerances of touching. `deeper` rolls
    the same gears again, so many mm deeper in mesh.
    """

    teeth: tuple[MeasuredTooth, MeasuredTooth]
    free: Floats
    overlap: float
    root_clearance: float
    nearness: Callable[[int], float]
    deeper: Callable[[float], "Rolling"] | None = None

    @property
    def backlash(self) -> float:
        """The play that is there at every step."""
        return float(self.free.min(axis=1).sum())


class Passage(NamedTuple):
    """The first gear as the second one sees it, through a pitch.

    Its edges near the mesh have a row for each step. They pass `forwards` if they go clockwise. The second gear's tips
    come as low as `tip_depth` on the first one's teeth.
    """

    starts: Points
    ends: Points
    forwards: bool
    tip_depth: float


def measure_tooth(gear: Meshed, row: Points, tolerance: float) -> MeasuredTooth:
    """Read the tooth nearest to the origin off a gear's polygon."""
    line = gear.line
    heights, arcs = line.polar(row)
    tip = int(np.argmax(np.where(np.abs(arcs) <= 0.55 * gear.pitch, heights, -np.inf)))
    sides, faces = [], []
    # Two pitches' worth of points is enough to reach the root.
    steps = np.arange(np.count_nonzero(np.abs(arcs) <= gear.pitch))
    for direction in (1, -1):
        places = (tip + direction * steps) % len(row)
        walk_heights = heights[places]
        # The walk ends at the root: before it climbs the next tooth, or leaves the pitch.
        lowest = np.minimum.accumulate(walk_heights)
        stops = ((lowest < 0) & (walk_heights > lowest + _LEVEL)) | (np.abs(arcs[places] - arcs[tip]) > gear.pitch)
        walk_heights = walk_heights[: stops.argmax() if stops.any() else None]
        last = int((walk_heights <= walk_heights.min() + _LEVEL).argmax())
        first = int((walk_heights[: last + 1] >= heights[tip] - _LEVEL).nonzero()[0][-1])
        places = places[first : last + 1][::-1]
        corners, corner_heights = row[places], heights[places]
        fine_heights, fine_arcs = line.polar(line.shift(refined(corners, edge_spacing(gear, tolerance)), -arcs[tip]))
        fine_heights = np.maximum.accumulate(fine_heights)
        fine_arcs = fine_arcs + arcs[tip]
        at_pitch = line.shift(0j, np.interp(0, fine_heights, fine_arcs))
        faces.append(np.concatenate([[at_pitch], corners[corner_heights > _LEVEL]]))
        sides.append((fine_heights, fine_arcs, corner_heights))
    levels = _distinct([side[0] for side in sides])
    minus, plus = sorted((np.interp(levels, side[0], side[1]) for side in sides), key=lambda arcs: arcs.sum())
    minus_face, plus_face = sorted(faces, key=lambda face: face[0].imag)
    root = float(levels[0]) if gear.pin is None else gear.core - line.radius
    corner_levels = _distinct([side[2] for side in sides])
    return MeasuredTooth(levels, plus, minus, corner_levels, line, root, (plus_face.conjugate(), minus_face))


def roll(first: Meshed, second: Meshed, mesh_period: float, tolerance: float, steps: int = STEPS) -> Rolling:
    """Roll through `mesh_period` of input, which is one pitch. The second gear is an external one."""
    row = first.row()
    teeth = (measure_tooth(first, row, tolerance), measure_tooth(second, second.row(), tolerance))
    angles = mesh_period * (np.arange(steps) + 0.5) / steps

    # The second gear's axis and turn, as seen from the first.
    unturn = np.exp(-1j * first.body.motion.turn(angles))
    axes = (second.body.motion.centre(angles) - first.body.motion.centre(angles)) * unturn
    turns = np.exp(1j * second.body.motion.turn(angles)) * unturn
    facing = first.line.to_part(first.line.shift(0j, first.line.polar(first.line.from_part(axes))[1])) - axes
    towards = facing / np.abs(facing)

    forwards = bool(np.angle(towards[1] / turns[1] / (towards[0] / turns[0])) < 0)
    tip_radius = second.line.radius + teeth[1].heights[-1]

    def deeper(depth: float) -> Rolling:
        moved = axes + depth * towards
        edges = _edges_near(first, row, moved, tip_radius, edge_spacing(second, tolerance))
        starts, ends = ((points - moved[:, None]) * turns.conjugate()[:, None] for points in edges)
        tip_depth = first.line.polar(first.line.from_part(moved + towards * tip_radius))[0].min()
        return measure_passage(Passage(starts, ends, forwards, float(tip_depth)), second, teeth, tolerance)

    return deeper(0.0)._replace(deeper=deeper)


def measure_passage(
    passage: Passage, second: Meshed, teeth: tuple[MeasuredTooth, MeasuredTooth], tolerance: float
) -> Rolling:
    """What the first gear's edges leave the second one's teeth."""
    (mate, tooth), (starts, ends, forwards, tip_depth), steps = teeth, passage, len(passage.starts)
    step, heights, points = _candidates(starts, ends, second.line.radius, tooth)
    deepest = heights.min(initial=tooth.heights[-1])
    if second.pin is not None:  # Behind the pins there is only air.
        step, heights, points = (values[heights >= tooth.heights[0]] for values in (step, heights, points))
    (plus, minus), square = tooth.sides_at(heights)
    laps = (second.line.radius * np.angle(points) - (plus + minus) / 2) / second.pitch
    number = np.floor(laps)
    place = (laps - number) * second.pitch
    gaps = np.array([place, second.pitch - place]) - (plus - minus) / 2
    depths = np.minimum((-gaps * square).max(axis=0), tooth.heights[-1] - heights)
    overlap = max(depths.max(initial=0), tooth.root - deepest)

    free = np.full((2, steps), second.pitch / 2)
    count = round(math.tau * second.line.radius / second.pitch)
    for side in range(2):
        np.minimum.at(free[side], step, gaps[side])

    def nearness(side: int) -> float:
        # Each tooth takes over where its neighbour left off, so all of them together trace one tooth's passage.
        order = (number.astype(int) + side) * (1 if forwards else -1) % count * steps + step
        excess = (gaps[side] - free[side].min()) * np.maximum(square[side], _LEAST_SQUARENESS)
        return _contact_length(order, excess, count * steps, tolerance) / steps

    clearance = min(tip_depth - mate.heights[0], deepest - tooth.root)
    return Rolling(teeth, free, float(max(overlap, -clearance)), float(clearance), nearness)


def _distinct(runs: list[Floats]) -> Floats:
    """The heights in order, each once. np.unique would import numpy.ma, which takes longer than a whole pair."""
    heights = np.sort(np.concatenate(runs))
    return heights[np.append(True, heights[1:] - heights[:-1] > 1e-9)]


def edge_spacing(gear: Meshed, tolerance: float) -> float:
    """The length up to which a straight edge is straight in the gear's polar form, to a quarter of the tolerance."""
    return min(math.sqrt(2 * tolerance * abs(gear.line.radius)), gear.pitch / 8)


def _edges_near(gear: Meshed, row: Points, axes: Points, tip_radius: float, spacing: float) -> tuple[Points, Points]:
    """The starts and ends of short pieces of a gear's outline that the mate's tips can reach from these axes."""
    row = gear.line.to_part(np.concatenate([row, row[:1]]))
    middle = axes[len(axes) // 2]
    reach = tip_radius + np.abs(axes - middle).max()
    near = np.abs(row - middle) < reach + gear.pitch
    edges = np.flatnonzero(near[:-1] | near[1:])
    starts, ends = _split(row[edges], row[edges + 1], spacing)
    keep = np.abs(starts - middle) < reach + spacing
    return starts[keep], ends[keep]


def _split(starts: Points, ends: Points, spacing: float) -> tuple[Points, Points]:
    """The edges cut into pieces no longer than `spacing`."""
    counts = np.maximum(np.ceil(np.abs(ends - starts) / spacing), 1).astype(int)
    edge, position = _expand(counts)
    pieces = ((ends - starts) / counts)[edge]
    return starts[edge] + pieces * position, starts[edge] + pieces * (position + 1)


def refined(points: Points, spacing: float) -> Points:
    """A run of points with no edge longer than `spacing`."""
    return np.append(_split(points[:-1], points[1:], spacing)[0], points[-1])


def _expand(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For items that each stand for `counts` entries: every entry's item, and its position within that item."""
    item = np.arange(len(counts)).repeat(counts)
    return item, np.arange(len(item)) - (counts.cumsum() - counts)[item]


def _candidates(starts: Points, ends: Points, radius: float, tooth: MeasuredTooth) -> tuple[np.ndarray, Floats, Points]:
    """Where a turning tooth can first touch the edges: at their ends, or where a corner of its own crosses them."""
    low, high = np.abs(starts) - radius, np.abs(ends) - radius
    is_near = np.minimum(low, high) < tooth.heights[-1]
    step = is_near.nonzero()[0]
    starts, ends, low, high = starts[is_near], ends[is_near], low[is_near], high[is_near]
    first = tooth.corners.searchsorted(np.minimum(low, high))
    last = tooth.corners.searchsorted(np.maximum(low, high))
    edge, position = _expand(last - first)
    levels = tooth.corners[first[edge] + position]
    crossings = starts[edge] + (ends - starts)[edge] * ((levels - low[edge]) / (high - low)[edge])
    inside = low < tooth.heights[-1]
    return (
        np.concatenate([step[inside], step[edge]]),
        np.concatenate([low[inside], levels]),
        np.concatenate([starts[inside], crossings]),
    )


def _contact_length(order: np.ndarray, excess: Floats, size: int, tolerance: float) -> float:
    """For how many steps one tooth stays within four tolerances of touching.

    Teeth part with the square of the distance.
    """
    threshold = math.sqrt(4 * tolerance)
    passage = np.full(size, (4 * threshold) ** 2)
    np.minimum.at(passage, order, excess)
    now = np.sqrt(passage)
    before = np.concatenate([now[-1:], now[:-1]])
    low, high = np.minimum(now, before), np.maximum(now, before)
    shares = (threshold - low) / (high - low + 1e-15)
    return float(np.minimum(shares[shares > 0], 1).sum())
