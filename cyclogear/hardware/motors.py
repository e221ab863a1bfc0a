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
    def flat_start(self) -> float:
        """Where the round part ends."""
        return max(self.length - self.flat_length, 0)


class Motor(NamedTuple):
    """A motor's face, with its usual shaft. The first screw is at 45°.

    The body is a square or a circle of this `width`. Its holes are `threaded`, or else it takes nuts.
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
    threaded: bool
    shaft: Shaft

    @property
    def bolt_radius(self) -> float:
        """From the axis to a screw."""
        return self.circle / 2


BOLT_PHASE = math.pi / 4
# How deep a screw goes into a threaded face. Steppers are tapped 4.5 deep.
THREAD_DEPTH = (3.0, 4.5)
# The thickness of a flange that takes nuts, for each mm of its screws.
FLANGE_PER_SCREW = 1.0


def _stepper(size: int, square: float, bolts: float, screw: float, pilot: float, length: float, shaft: Shaft) -> Motor:
    """Up to NEMA 17, faces are tapped and have a 2 mm pilot. Larger ones have plain holes and a 1.6 mm pilot."""
    is_small = size <= 17
    pilot_height = 2.0 if is_small else 1.6
    circle = bolts * math.sqrt(2)
    return Motor(f"NEMA {size}", square, True, circle, 4, SCREWS[screw], pilot, pilot_height, length, is_small, shaft)


MOTORS = {
    "nema11": _stepper(11, 28.2, 23, 2.5, 22, 32, Shaft(5, 0.5, 20, 15)),
    "nema14": _stepper(14, 35.2, 26, 3, 22, 34, Shaft(5, 0.5, 24, 15)),
    "nema17": _stepper(17, 42.3, 31, 3, 22, 40, Shaft(5, 0.5, 24, 15)),
    "nema23": _stepper(23, 57, 47.14, 5, 38.1, 56, Shaft(6.35, 0.5, 21, 15)),
    "nema34": _stepper(34, 86, 69.6, 6, 73, 80, Shaft(14, 1, 37, 25)),
}


def custom_motor(circle: float, screws: int, screw: Screw, pilot: float) -> Motor:
    """A round motor with a tapped face. Only its face is known, so its body is a guess that just covers the screws."""
    width = round(circle + 2.5 * screw.size, 1)
    return Motor("custom", width, False, circle, screws, screw, pilot, 1.5, round(width), True, Shaft(5, 0.5, 24, 18))
