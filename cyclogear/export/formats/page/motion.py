"""The tables by which the page's scripts move things."""

import math
from typing import Any

import numpy as np

from cyclogear.export.geometry.tracks import input_speed, track
from cyclogear.model.design import Design
from cyclogear.model.motion import Motion

# The slider covers no more than this many turns of the input.
_MOST_TURNS = 200


def tables(design: Design, size: float) -> dict[str, Any]:
    """The input's range, and a track for each body, then for each pitch circle, then for the pen."""
    travel = design.travel
    motions = [*(body.motion for body in design.bodies), *(motion for motion, _ in design.guides)]
    motions += [design.pen] if design.pen else []
    span = math.degrees(travel.cycle if travel.swings else min(travel.cycle, _MOST_TURNS * math.tau))
    return {
        "tracks": [_table(motion, max(design.tolerance, size / 50_000), size) for motion in motions],
        "speed": math.degrees(input_speed(travel)),
        "from": -span / 2 if travel.swings else 0,
        "to": span / 2 if travel.swings else span,
        "swings": travel.swings,
    }


def _table(motion: Motion, error: float, size: float) -> dict[str, Any]:
    period, centres, turns = track(motion, error, size)
    return {
        "period": math.degrees(period),
        "x": centres.real.round(4).tolist(),
        "y": centres.imag.round(4).tolist(),
        "turn": np.degrees(turns).round(8).tolist(),
    }
