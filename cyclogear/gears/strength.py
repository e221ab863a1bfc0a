"""Root bending stress, by Lewis's method on the real tooth."""

import math

import numpy as np

from cyclogear.gears.rolling import MeasuredTooth

_SECTIONS = 200


def bending_stress(tooth: MeasuredTooth, force: float, face_width: float) -> float:
    """The greatest stress at or below the pitch line of a cantilever with the whole force on its tip."""
    heights = np.linspace(tooth.heights[0], 0, _SECTIONS)
    levers = tooth.heights[-1] - heights
    return float((6 * force * levers / (face_width * tooth.thickness(heights) ** 2)).max())


def pin_stress(diameter: float, force: float, span: float, is_open: bool) -> float:
    """In a lantern's pin that is loaded at its middle: clamped at both ends, or at one if the cage is open."""
    return force * span / (2 if is_open else 8) * 32 / (math.pi * diameter**3)
