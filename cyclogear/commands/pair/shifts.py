"""An involute pair's profile shifts: as given, or those that meet a given centre distance."""

import math
from typing import TYPE_CHECKING

from cyclogear.errors import DesignError, UnsoundError

if TYPE_CHECKING:
    from cyclogear.commands.pair.spec import PairSpec

# Shifts that meet a distance to this many modules meet it.
_EXACT = 1e-6


def _way(spec: "PairSpec") -> int:
    return -1 if spec.internal else 1


def given_spread(spec: "PairSpec") -> float:
    """The centre distance that the given shifts make, over that of unshifted gears."""
    wheel, pinion = spec.wheel_shift or 0.0, spec.pinion_shift or 0.0
    if spec.rack:
        return max(1 + 2 * pinion * spec.cutter.scale / spec.pinion, _EXACT)
    way = _way(spec)
    # Shifts that make no pair are refused later, with some that do.
    return spec.cutter.spread(way * spec.wheel + spec.pinion, way * wheel + pinion) or 1.0


def plain_distance(spec: "PairSpec") -> float:
    """The centre distance of unshifted gears."""
    return spec.module * abs(spec.pinion + (0 if spec.rack else _way(spec) * spec.wheel)) / 2


def chosen(spec: "PairSpec") -> tuple[float, float]:
    """The wheel's and the pinion's. A shift that is not given takes up what the distance needs."""
    wheel, pinion = spec.wheel_shift, spec.pinion_shift
    if not spec.center_distance:
        return wheel or 0.0, pinion or 0.0
    way, spread = _way(spec), spec.center_distance / plain_distance(spec)
    if spec.rack:
        wheel, total = 0.0, (spread - 1) * spec.pinion / 2 / spec.cutter.scale
    elif (found := spec.cutter.shifts_for(way * spec.wheel + spec.pinion, spread)) is None:
        raise UnsoundError(f"At {spec.center_distance:g} mm the gears would be closer than their base circles allow.")
    else:
        total = found
    if wheel is not None and pinion is not None:
        if not math.isclose(way * wheel + pinion, total, abs_tol=_EXACT):
            distance = plain_distance(spec) * given_spread(spec)
            raise DesignError(f"These shifts make the centre distance {distance:.10g}. Leave out one of the three.")
        return wheel, pinion
    if wheel is None:
        pinion = _for_pinion(spec, total) if pinion is None else pinion
        return round(way * (total - pinion), 9) + 0.0, pinion
    return wheel, round(total - way * wheel, 9) + 0.0


def _for_pinion(spec: "PairSpec", total: float) -> float:
    """The smaller gear gains most from a shift outwards, and loses most by one inwards."""
    if spec.internal:
        return round(max(total, 0.0), 9)
    return round(total * (spec.wheel if total > 0 else spec.pinion) / (spec.wheel + spec.pinion), 9) + 0.0
