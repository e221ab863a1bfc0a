"""The faces and shafts of motors, in mm."""

import math
from typing import NamedTuple

from cyclogear.hardware.stock import SCREWS, Screw


class Shaft(NamedTuple):
    """A shaft from the motor's face. Its flat takes `flat_depth` off, for `flat_length` from the tip."""

    diameter: float
    flat_depth: float
    length: float
    flat_length: float

    @property
    def flat(self) -> float:
        """From the axis to the flat."""
        return self.diameter / 2 - self.flat_depth

    @property
    def flat_start(self) -> float:
        """Where the round part ends."""
        return max(self.length - self.flat_length, 0)


class Motor(NamedTuple):
    """A motor's face, with its usual shaft. The first screw is at 45°.

    The body is a square or a circle of this `width`. Its holes are tapped `thread_depth` deep, or else they pass
    through a `flange` of that thickness and take nuts. `torque` is a typical holding torque in N·m, if one is known.
    """

    label: str
    width: float
    is_square: bool
    circle: float
    screws: int
    screw: Screw
    pilot: float
    pilot_height: float
    length: float
    thread_depth: float
    flange: float
    shaft: Shaft
    torque: float | None = None

    @property
    def bolt_radius(self) -> float:
        """From the axis to a screw."""
        return self.circle / 2

    @property
    def most_thread(self) -> float:
        """How far a screw may go into a tapped face, and still clamp a plate that has come out thin."""
        return self.thread_depth - _SHORT_OF_BOTTOM

    @property
    def least_thread(self) -> float:
        """How far a screw must go into a tapped face: its own size, unless the holes are too shallow for that."""
        return min(self.screw.size, self.most_thread - _SCREW_END_RANGE)


BOLT_PHASE = math.pi / 4
# In mm: the least range in which a screw's end may lie, so that a stock length can be found.
_SCREW_END_RANGE = 0.5
# In mm: what a screw leaves free at the bottom of its hole.
_SHORT_OF_BOTTOM = 0.3
# A custom face is taken to be tapped this many screw sizes deep.
_CUSTOM_THREAD_DEPTH = 1.5
# In mm: the height of the pilot on a tapped face, and on a flange.
_PILOT_HEIGHTS = (2.0, 1.6)


def _stepper(
    size: int,
    square: float,
    bolts: float,
    screw: float,
    pilot: float,
    length: float,
    shaft: Shaft,
    torque: float,
    thread_depth: float = 0.0,
    flange: float = 0.0,
) -> Motor:
    face = (bolts * math.sqrt(2), 4, SCREWS[screw], pilot, _PILOT_HEIGHTS[bool(flange)])
    return Motor(f"NEMA {size}", square, True, *face, length, thread_depth, flange, shaft, torque)


MOTORS = {
    "nema11": _stepper(11, 28.2, 23, 2.5, 22, 32, Shaft(5, 0.5, 20, 15), 0.07, thread_depth=2.5),
    "nema14": _stepper(14, 35.2, 26, 3, 22, 34, Shaft(5, 0.5, 24, 15), 0.18, thread_depth=3.5),
    "nema17": _stepper(17, 42.3, 31, 3, 22, 40, Shaft(5, 0.5, 24, 15), 0.42, thread_depth=4.5),
    "nema23": _stepper(23, 57, 47.14, 5, 38.1, 56, Shaft(6.35, 0.5, 21, 15), 1.26, flange=5),
    "nema34": _stepper(34, 86, 69.6, 6, 73, 80, Shaft(14, 1, 37, 25), 4.5, flange=10),
}


def custom_motor(circle: float, screws: int, screw: Screw, pilot: float) -> Motor:
    """A round motor with a tapped face. Only its face is known, so its body is a guess that just covers the screws."""
    width = round(circle + 2.5 * screw.size, 1)
    depth, shaft = _CUSTOM_THREAD_DEPTH * screw.size, Shaft(5, 0.5, 24, 18)
    return Motor("custom", width, False, circle, screws, screw, pilot, 1.5, round(width), depth, 0.0, shaft)
