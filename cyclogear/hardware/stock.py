"""Catalogue sizes, in mm."""

import math
from typing import NamedTuple

# A screw cuts its own thread in a hole of this share of its size.
TAPPING_SHARE = 0.8


class Bearing(NamedTuple):
    """A deep-groove ball bearing."""

    name: str
    bore: float
    outside: float
    width: float


class Motor(NamedTuple):
    """A stepper's face, with a typical shaft. `flat` is the shaft's size across its flat."""

    label: str
    square: float
    bolt_square: float
    screw: float
    bolt_hole: float
    pilot: float
    pilot_height: float
    shaft: float
    flat: float
    shaft_length: float
    length: float
    threaded: bool

    @property
    def bolt_radius(self) -> float:
        """From the axis to a screw."""
        return self.bolt_square / math.sqrt(2)


class Screw(NamedTuple):
    """A metric socket screw, with its low (button) head and its nut."""

    size: float
    head: float
    low_head: float
    low_head_height: float
    nut: float
    nut_height: float

    @property
    def core(self) -> float:
        """The hole in which the screw cuts its own thread."""
        return TAPPING_SHARE * self.size


BEARINGS = {
    row[0]: Bearing(*row)
    for row in (
        ("683", 3, 7, 3), ("684", 4, 9, 4), ("mr105", 5, 10, 4), ("mr126", 6, 12, 4), ("688", 8, 16, 5),
        ("608", 8, 22, 7), ("6700", 10, 15, 4), ("6800", 10, 19, 5), ("6900", 10, 22, 6), ("6701", 12, 18, 4),
        ("6801", 12, 21, 5), ("6702", 15, 21, 4), ("6802", 15, 24, 5), ("6002", 15, 32, 9), ("6803", 17, 26, 5),
        ("6003", 17, 35, 10), ("6704", 20, 27, 4), ("6804", 20, 32, 7), ("6805", 25, 37, 7), ("6806", 30, 42, 7),
        ("6807", 35, 47, 7), ("6808", 40, 52, 7), ("6810", 50, 65, 7), ("6812", 60, 78, 10), ("6816", 80, 100, 10),
        ("6820", 100, 125, 13), ("6830", 150, 190, 20),
    )
}  # fmt: skip
MOTORS = {
    "nema17": Motor("NEMA 17", 42.3, 31, 3, 3.4, 22, 2, 5, 4.5, 24, 40, threaded=True),
    "nema23": Motor("NEMA 23", 57, 47.14, 5, 5.5, 38.1, 1.6, 6.35, 5.85, 21, 56, threaded=False),
}
SCREWS = {
    float(row[0]): Screw(*row)
    for row in (
        (2, 3.8, 3.5, 1.3, 4, 1.6), (3, 5.5, 5.7, 1.65, 5.5, 2.4), (4, 7, 7.6, 2.2, 7, 3.2),
        (5, 8.5, 9.5, 2.75, 8, 4), (6, 10, 10.5, 3.3, 10, 5), (8, 13, 14, 4.4, 13, 6.5),
    )
}  # fmt: skip
DOWELS = (1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 30.0, 40.0, 50.0)
# Tube or plain bushes for rollers: the bore of each outside diameter.
SLEEVES = {3.0: 2.0, 4.0: 3.0, 6.0: 4.0, 7.0: 5.0, 8.0: 6.0, 12.0: 8.0, 14.0: 10.0, 16.0: 12.0, 22.0: 16.0, 28.0: 20.0}
DOWEL_LENGTHS = (*range(4, 34, 2), 35, 40, 45, 50, 55, 60, 70, 80, 90, 100)
SCREW_LENGTHS = (4, 5, 6, 8, 10, 12, 14, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100)


def next_length(lengths: tuple[int, ...], least: float) -> float:
    """The shortest stock length that is long enough. Past the table, lengths go by tens."""
    return next((length for length in lengths if length >= least - 1e-9), 10 * math.ceil(least / 10))
