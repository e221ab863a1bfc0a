"""Motions as tables, for pictures that move."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, Points
from cyclogear.model.design import Travel
from cyclogear.model.motion import Motion

_MOST_STEPS = 16384


class Track(NamedTuple):
    """A motion at evenly spaced inputs from zero to its period. Straight lines between the entries follow it."""

    period: float
    centres: Points
    turns: Floats


def track(motion: Motion, error: float, reach: float) -> Track:
    """The shortest tables that keep a body of this reach within `error` of its place."""
    fine = np.linspace(0, motion.period, _MOST_STEPS + 1)
    return Track(motion.period, _thinned(motion.centre(fine), error), _thinned(motion.turn(fine), error / reach))


def input_speed(travel: Travel) -> float:
    """A pace at which the eye can follow, in radians a second: a mesh period a second, or a turn in four."""
    return min(travel.mesh_period, math.tau / 4)


def _thinned(values: np.ndarray, error: float) -> np.ndarray:
    stride, everywhere = _MOST_STEPS, np.arange(len(values))
    while stride > 1 and np.abs(np.interp(everywhere, everywhere[::stride], values[::stride]) - values).max() > error:
        stride //= 2
    return values[::stride]
