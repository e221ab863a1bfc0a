"""From one tooth to the outline of a whole row."""

import cmath
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.clock import ArcFace
from cyclogear.gears.fillet import Fillet
from cyclogear.gears.tooth import Tooth
from cyclogear.model.arrays import Points, around
from cyclogear.model.regions import Region, Source, Trace, enclosed
from cyclogear.model.segments import Arc

# Outlines are within a tenth of the resolution, and never coarser than this share of the teeth's size.
FINEST_SHARE = 0.01
# A tip narrower than this share of the tolerance is drawn as a point.
NARROWEST_LAND = 0.1


class ToothOutline(NamedTuple):
    """A tooth, its sampled row in the part's frame with the true curves of that, and its smaller fillet radius."""

    tooth: Tooth
    points: Points
    curves: Source
    fillet: float

    @property
    def region(self) -> Region:
        """What the row encloses: an external gear, or the hole of a ring."""
        return enclosed(self.points, self.curves)


class Slope(NamedTuple):
    """One side of a tooth as if it were the +y side, in the tooth's frame: points from the tip down, and curves."""

    points: Points
    traces: list[Trace]


def draw_filleted(tooth: Tooth, fillets: list[Fillet], sampler: Sampler) -> ToothOutline:
    """A gear whose sides run into their roots by these circles. It has a tooth on +x, or as a rack lies along x."""
    plus, minus, floor, gap_middle = filleted_slopes(tooth, fillets, sampler)
    points, curves = repeated(tooth, (plus, minus), floor, gap_middle, sampler)
    return ToothOutline(tooth, points, curves, min(fillet.radius for fillet in fillets))


def filleted_slopes(tooth: Tooth, fillets: list[Fillet], sampler: Sampler) -> tuple[Slope, Slope, float, float]:
    """A tooth's +y and −y side, the arc of the root's land, and how far the middle of that is from the tooth's."""
    feet = [float(tooth.line.polar(np.array(fillet.centre))[1]) for fillet in fillets]
    floor = tooth.pitch - tooth.width - sum(feet)
    if floor < sampler.tolerance:
        feet = [foot + floor / 2 for foot in feet]
        floor = 0.0
    plus = _side(tooth, 0, fillets[0], feet[0], sampler)
    if tooth.sides[0] == tooth.sides[1]:
        minus = plus
        sampler.spend(len(plus.points) * tooth.count)
    else:
        minus = _side(tooth, 1, fillets[1], feet[1], sampler)
    return plus, minus, floor, tooth.width / 2 + feet[0] + floor / 2


def repeated(
    tooth: Tooth, sides: tuple[Slope, Slope], floor: float, gap_middle: float, sampler: Sampler
) -> tuple[Points, Source]:
    """A whole row of teeth with these +y and −y sides. The root between them spans an arc of `floor`."""
    line = tooth.line
    plus, minus = sides[0].points, sides[1].points.conjugate()
    top = tooth.width_at(tooth.addendum)
    if top <= NARROWEST_LAND * sampler.tolerance:
        top = 0.0
    tip_points, tip_traces = _land(line, minus[0], top, sampler, tooth.count)
    root_points, root_traces = _land(line, plus[-1], floor, sampler, tooth.count)
    one = np.concatenate([minus[:0:-1], tip_points, plus[:-1], root_points])
    middles = tooth.pitch * (np.arange(tooth.count) - (tooth.count - 1) / 2)

    def curves() -> Iterator[Trace]:
        mirrored = [trace.mirrored() for trace in sides[1].traces]
        for trace in (*sides[0].traces, *mirrored, *tip_traces, *root_traces):
            first = trace.carried(line.to_part)
            if line.is_straight:
                yield from (first.moved(-middle, 1) for middle in middles.tolist())
            else:
                yield from (first.moved(0, turn) for turn in around(tooth.count).tolist())

    if not line.is_straight:
        counter_clockwise = line.to_part(one)[:: 1 if line.radius > 0 else -1]
        return (around(tooth.count)[:, None] * counter_clockwise).ravel(), curves
    # Both ends of a rack lie in the middle of a gap, so that racks can be butted together.
    ends = -tooth.dedendum + 1j * (middles[[0, -1]] + gap_middle - [tooth.pitch, 0])
    row = line.shift(one, middles[:, None]).ravel()
    return line.to_part(np.concatenate([ends[:1] if floor else [], row, ends[1:]])), curves


def _side(tooth: Tooth, index: int, fillet: Fillet, foot: float, sampler: Sampler) -> Slope:
    face_curve, flank_curve = tooth.sides[index].face, tooth.sides[index].working
    face = sampler.curve(face_curve.point, 0, face_curve.roll(tooth.addendum), tooth.count)
    if isinstance(face_curve, ArcFace):
        face = face._replace(segment=face_curve.arc(tooth.addendum))
    flank = sampler.curve(flank_curve.point, 0, fillet.roll, tooth.count)
    traces = [face.mirrored(), flank]
    runs = [traces[0].points[:0:-1], flank.points]
    if fillet.radius:
        start = complex(flank.points[-1])
        end = complex(tooth.line.shift(-tooth.dedendum, foot))
        sweep = cmath.phase((end - fillet.centre) / (start - fillet.centre))
        arc = sampler.arc(fillet.centre, start, sweep, tooth.count)
        runs += [arc.points[1:-1], np.array([end])]
        # The polygon's foot may have been moved to close a sliver of root. The true fillet ends where it touches.
        true_foot = tooth.line.shift(-tooth.dedendum, tooth.line.polar(np.array(fillet.centre))[1])
        true_sweep = cmath.phase((true_foot - fillet.centre) / (start - fillet.centre))
        traces.append(Trace(Arc(fillet.centre, start, true_sweep), np.append(arc.points[:-1], end), arc.fractions))
    return placed_slope(tooth, np.concatenate(runs), traces)


def placed_slope(tooth: Tooth, points: Points, traces: list[Trace]) -> Slope:
    """From the side's own frame into the tooth's."""

    def to_side(points: Points) -> Points:
        return tooth.line.shift(points, tooth.width / 2)

    return Slope(to_side(points), [trace.carried(to_side) for trace in traces])


def _land(line: PitchLine, start: complex, arc: float, sampler: Sampler, copies: int) -> tuple[Points, list[Trace]]:
    """The land of a tip or a root: its points but for the last, and its curve."""
    if not arc:
        return np.empty(0, complex), []
    if line.is_straight:
        return np.array([start]), []
    land = sampler.arc(-line.radius, start, arc / line.radius, copies)
    return land.points[:-1], [land]
