"""From teeth to the points of a whole gear."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, at_most
from cyclogear.model.arrays import Points, around
from cyclogear.spur.fillet import Fillet, fullest_fillet, sized_fillet
from cyclogear.spur.proportions import Teeth
from cyclogear.spur.tooth import Tooth

# Outlines are within a tenth of the resolution, and never coarser than this share of the teeth's size.
FINEST_SHARE = 0.01


class Gear(NamedTuple):
    """A tooth, its sampled row in the part's frame, and its smaller fillet radius."""

    tooth: Tooth
    points: Points
    fillet: float


def draw_gears(teeth: Teeth, sampler: Sampler) -> tuple[Gear, Gear]:
    """The wheel and the pinion. A round gear has a tooth on +x; a rack lies along x, centred."""
    spec, pairs = teeth.spec, ((teeth.wheel, teeth.pinion), (teeth.pinion, teeth.wheel))
    # Teeth from a chosen circle are meant to be swapped between runs, and clock teeth are not conjugate.
    any_mate = not spec.is_plain or spec.profile == "clock"
    fillets = []
    for tooth, mate in pairs:
        first = fullest_fillet(tooth, mate, 0, any_mate)
        fillets.append([first, fullest_fillet(tooth, mate, 1, any_mate) if spec.coast_rolling_diameter else first])
    if isinstance(spec.fillet, float):
        largest = min(fillet.radius for both in fillets for fillet in both)
        if spec.fillet > largest:
            raise DesignError(
                f"--fillet {spec.fillet:g} does not fit between the teeth and clear of the mate's tips. "
                f"Use {at_most(largest)} or less, or --fillet full."
            )
        fillets = [
            [sized_fillet(tooth, side, spec.fillet, fullest.roll) for side, fullest in enumerate(both)]
            for (tooth, _), both in zip(pairs, fillets, strict=True)
        ]
    return _draw(teeth.wheel, fillets[0], sampler), _draw(teeth.pinion, fillets[1], sampler)


def _draw(tooth: Tooth, fillets: list[Fillet], sampler: Sampler) -> Gear:
    line, half = tooth.line, tooth.width / 2
    feet = [float(line.polar(np.array(fillet.centre))[1]) for fillet in fillets]
    floor = tooth.pitch - tooth.width - sum(feet)
    if floor < sampler.tolerance:
        feet, floor = [foot + floor / 2 for foot in feet], 0.0
    plus = _side(tooth, 0, fillets[0], feet[0], sampler)
    symmetric = tooth.sides[0] == tooth.sides[1]
    minus = (plus if symmetric else _side(tooth, 1, fillets[1], feet[1], sampler)).conjugate()
    sampler.spend(len(plus) * tooth.count if symmetric else 0)
    top = tooth.width_at(tooth.addendum)
    run = [
        minus[:0:-1],
        _along(line, minus[0], top if top > sampler.tolerance / 10 else 0.0, sampler, tooth.count),
        plus[:-1],
        _along(line, plus[-1], floor, sampler, tooth.count),
    ]
    one = np.concatenate(run)
    if line.is_straight:
        middles = tooth.pitch * (np.arange(tooth.count) - (tooth.count - 1) / 2)
        row = line.shift(one, middles[:, None]).ravel()
        # Both ends lie in the middle of a gap, so that racks can be butted together.
        ends = -tooth.dedendum + 1j * (middles[[0, -1]] + half + feet[0] + floor / 2 - [tooth.pitch, 0])
        points = line.to_part(np.concatenate([ends[:1] if floor else [], row, ends[1:]]))
    else:
        points = (around(tooth.count)[:, None] * line.to_part(one)[:: 1 if line.radius > 0 else -1]).ravel()
    return Gear(tooth, points, min(fillet.radius for fillet in fillets))


def _side(tooth: Tooth, index: int, fillet: Fillet, foot: float, sampler: Sampler) -> Points:
    """One side as if it were the +y side, from the tip down to the root."""
    face, flank = tooth.sides[index]
    runs = [
        sampler.curve(face.point, 0, face.roll(tooth.addendum), tooth.count).conjugate()[:0:-1],
        sampler.curve(flank.point, 0, fillet.roll, tooth.count),
    ]
    if fillet.radius:
        start, end = complex(runs[-1][-1]), complex(tooth.line.shift(-tooth.dedendum, foot))
        sweep = cmath.phase((end - fillet.centre) / (start - fillet.centre))
        runs += [sampler.arc(fillet.centre, start, sweep, tooth.count)[1:-1], np.array([end])]
    return tooth.line.shift(np.concatenate(runs), tooth.width / 2)


def _along(line: PitchLine, start: complex, arc: float, sampler: Sampler, copies: int) -> Points:
    """The land of a tip or a root, without its last point."""
    if not arc:
        return np.empty(0, complex)
    if math.isinf(line.radius):
        return np.array([start])
    return sampler.arc(-line.radius, start, arc / line.radius, copies)[:-1]
