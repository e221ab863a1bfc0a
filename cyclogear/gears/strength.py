"""Root bending stress, by Lewis's method on the real tooth."""

import numpy as np

from cyclogear.gears.rolling import MeasuredTooth

_SECTIONS = 200


def bending_stress(tooth: MeasuredTooth, force: float, face_width: float) -> float:
    """The greatest stress at or below the pitch line of a cantilever with the whole force on its tip."""
    heights = np.linspace(tooth.heights[0], 0, _SECTIONS)
    levers = tooth.heights[-1] - heights
    return float((6 * force * levers / (face_width * tooth.thickness(heights) ** 2)).max())
