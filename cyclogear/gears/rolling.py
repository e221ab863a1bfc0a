"""Rolling two finished gears through a tooth pitch, and measuring what happens.

Only the polygons and the bodies' motions are used. One gear is held at each step, and every point of its outline
near the mesh is asked how far the other gear could turn before touching it.
"""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.model.arrays import Floats, Points, pieces, vertices
from cyclogear.model.motion import Body

STEPS = 24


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
        shape = max(pieces(self.body.part.outline), key=lambda piece: piece.area)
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
        arcs, rises = np.array([self.plus, self.minus]), self.heights[1:] - self.heights[:-1]
        slopes, scale = (arcs[:, 1:] - arcs[:, :-1]) / rises, 1 + self.heights[1:] / self.line.radius
        heights = np.maximum(heights, self.heights[0])
        band = np.searchsorted(self.heights[1:-1], heights)
        table = np.array([arcs[:, :-1], slopes, scale / np.hypot(1, scale * slopes)]).take(band, axis=2)
        return table[0] + table[1] * (heights - self.heights[band]), table[2]

    def action(self, side: int) -> float:
        """The arc that the gears roll between contact at the pitch line and contact at this side's tip.

        By the law of gearing, a point is in contact when its normal passes through the pitch point. A face's direction
        grows with the root of its length, so the last two chords give it at the tip.
        """
        points = self.faces[side]
        chords = np.diff(points)
        if not len(chords):
            return 0.0
        lengths = np.append(0, np.cumsum(np.abs(chords)))
        stations = np.append(0, 2 / 3 * np.diff(lengths**1.5) / np.diff(lengths))
        angles = np.unwrap(np.append(np.angle(1 + points[0] / self.line.radius), np.angle(chords)))
        rate = (angles[-1] - angles[-2]) / (stations[-1] - stations[-2])
        normal = 1j * np.exp(1j * (angles[-1] + rate * (math.sqrt(lengths[-1]) - stations[-1])))
        crossing = self.line.crossing(complex(points[-1]), complex(normal))
        return float(np.diff(self.line.polar(np.array([points[0], crossing]))[1])[0])

    @property
    def neck(self) -> float:
        """The least thickness at or below the pitch line."""
        return float(self.thickness(np.minimum(self.heights, 0)).min())


class Rolling(NamedTuple):
    """What rolling showed. `free` holds, for each side and step, the arc that the second gear could turn.

    `nearness` is, for each side, how many pitches a tooth stays within a few tolerances of touching.
    """

    teeth: tuple[MeasuredTooth, MeasuredTooth]
    free: Floats
    overlap: float
    root_clearance: float
    nearness: tuple[float, float]

    @property
    def backlash(self) -> float:
        """The play that is there at every step."""
        return float(self.free.min(axis=1).sum())


def measure_tooth(gear: Meshed, tolerance: float) -> MeasuredTooth:
    """Read the tooth nearest to the origin off a gear's polygon."""
    line, row = gear.line, gear.row()
    heights, arcs = line.polar(row)
    tip = int(np.argmax(np.where(np.abs(arcs) <= 0.55 * gear.pitch, heights, -np.inf)))
    sides, faces = [], []
    # Two pitches' worth of points is enough to reach the root.
    steps = np.arange(np.count_nonzero(np.abs(arcs) <= gear.pitch))
    for direction in (1, -1):
        walk = row[(tip + direction * steps) % len(row)]
        walk_heights, walk_arcs = line.polar(line.shift(walk, -arcs[tip]))
        # The walk ends at the root: before it climbs the next tooth, or leaves the pitch.
        lowest = np.minimum.accumulate(walk_heights)
        stops = ((lowest < 0) & (walk_heights > lowest + 1e-7)) | (np.abs(walk_arcs) > gear.pitch)
        walk_heights = walk_heights[: np.argmax(stops) if stops.any() else None]
        last = int(np.argmax(walk_heights <= walk_heights.min() + 1e-7))
        first = int(np.flatnonzero(walk_heights[: last + 1] >= heights[tip] - 1e-7)[-1])
        fine = line.polar(line.shift(_refined(walk[first : last + 1], _spacing(gear, tolerance)), -arcs[tip]))
        above = walk[first : last + 1][walk_heights[first : last + 1] > 1e-7]
        at_pitch = line.shift(0j, np.interp(0, np.maximum.accumulate(fine[0][::-1]), fine[1][::-1]) + arcs[tip])
        faces.append(np.append(at_pitch, above[::-1]))
        sides.append((np.maximum.accumulate(fine[0][::-1]), fine[1][::-1] + arcs[tip], walk_heights[first : last + 1]))
    levels = _distinct([side[0] for side in sides])
    minus, plus = sorted((np.interp(levels, side[0], side[1]) for side in sides), key=np.sum)
    minus_face, plus_face = sorted(faces, key=lambda face: face[0].imag)
    root = float(levels[0]) if gear.pin is None else gear.core - line.radius
    corners = _distinct([side[2] for side in sides])
    return MeasuredTooth(levels, plus, minus, corners, line, root, (plus_face.conjugate(), minus_face))


def roll(first: Meshed, second: Meshed, beat: float, tolerance: float, steps: int = STEPS) -> Rolling:
    """Roll through `beat` of input, which is one pitch. The second gear is an external one."""
    mate, tooth = measure_tooth(first, tolerance), measure_tooth(second, tolerance)
    angles = beat * (np.arange(steps) + 0.5) / steps
    # The second gear's axis and turn, as seen from the first.
    unturn = np.exp(-1j * first.body.motion.turn(angles))
    axes = (second.body.motion.centre(angles) - first.body.motion.centre(angles)) * unturn
    turns = np.exp(1j * second.body.motion.turn(angles)) * unturn
    tip_radius = second.line.radius + tooth.heights[-1]

    starts, ends = _edges_near(first, axes, tip_radius, _spacing(second, tolerance))
    starts, ends = ((points - axes[:, None]) * turns.conjugate()[:, None] for points in (starts, ends))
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
    facing = first.line.to_part(first.line.shift(0j, first.line.polar(first.line.from_part(axes))[1])) - axes
    forwards = np.angle(facing[1] / turns[1] / (facing[0] / turns[0])) < 0
    ratios = []
    for side in range(2):
        np.minimum.at(free[side], step, gaps[side])
        # Each tooth takes over where its neighbour left off, so all of them together trace one tooth's passage.
        order = (number.astype(int) + side) * (1 if forwards else -1) % count * steps + step
        excess = (gaps[side] - free[side].min()) * np.maximum(square[side], 0.35)
        ratios.append(_contact_length(order, excess, count * steps, tolerance) / steps)

    towards = facing / np.abs(facing)
    tip_depth = first.line.polar(first.line.from_part(axes + towards * tip_radius))[0].min()
    clearance = min(tip_depth - mate.heights[0], deepest - tooth.root)
    return Rolling((mate, tooth), free, float(max(overlap, -clearance)), float(clearance), (ratios[0], ratios[1]))


def _distinct(runs: list[Floats]) -> Floats:
    """The heights in order, each once. np.unique would import numpy.ma, which takes longer than a whole pair."""
    heights = np.sort(np.concatenate(runs))
    return heights[np.append(True, heights[1:] - heights[:-1] > 1e-9)]


def _spacing(gear: Meshed, tolerance: float) -> float:
    """The length up to which a straight edge is straight in the gear's polar form, to a quarter of the tolerance."""
    return min(math.sqrt(2 * tolerance * abs(gear.line.radius)), gear.pitch / 8)


def _edges_near(gear: Meshed, axes: Points, tip_radius: float, spacing: float) -> tuple[Points, Points]:
    """The starts and ends of short pieces of a gear's outline that the mate's tips can reach from these axes."""
    row, middle = gear.line.to_part(gear.row()), axes[len(axes) // 2]
    row, reach = np.append(row, row[0]), tip_radius + np.abs(axes - middle).max()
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


def _refined(points: Points, spacing: float) -> Points:
    return np.append(_split(points[:-1], points[1:], spacing)[0], points[-1])


def _expand(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For items that each stand for `counts` entries: every entry's item, and its position within that item."""
    item = np.repeat(np.arange(len(counts)), counts)
    return item, np.arange(len(item)) - (np.cumsum(counts) - counts)[item]


def _candidates(starts: Points, ends: Points, radius: float, tooth: MeasuredTooth) -> tuple[np.ndarray, Floats, Points]:
    """Where a turning tooth can first touch the edges: at their ends, or where a corner of its own crosses them."""
    low, high = np.abs(starts) - radius, np.abs(ends) - radius
    step, column = np.nonzero(np.minimum(low, high) < tooth.heights[-1])
    starts, ends, low, high = starts[step, column], ends[step, column], low[step, column], high[step, column]
    first, last = (
        np.searchsorted(tooth.corners, np.minimum(low, high)),
        np.searchsorted(tooth.corners, np.maximum(low, high)),
    )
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
    low, high = np.minimum(now, np.roll(now, 1)), np.maximum(now, np.roll(now, 1))
    return float(np.clip((threshold - low) / (high - low + 1e-15), 0, 1).sum())
