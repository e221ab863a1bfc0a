"""Catalogue sizes of screws, dowels, tubes and washers, in mm."""

import math
from typing import NamedTuple

# A screw cuts its own thread in a hole of this share of its size.
TAPPING_SHARE = 0.8
_SOCKET_TO_FLATS = 1.5

_SCREW_LENGTHS = (4, 5, 6, 8, 10, 12, 14, 16, *range(20, 75, 5), *range(80, 170, 10), 180, 200)
_DOWEL_LENGTHS = (*range(4, 34, 2), *range(35, 105, 5), *range(120, 220, 20))


class Screw(NamedTuple):
    """A metric socket screw (ISO 4762), with its low head (ISO 7380) and its nut (ISO 4032).

    Screws are sold up to the `longest`, which is more than the standard's own range.
    """

    size: float
    head: float
    low_head: float
    low_head_height: float
    nut: float
    nut_height: float
    longest: float

    @property
    def core(self) -> float:
        """The hole in which the screw cuts its own thread."""
        return TAPPING_SHARE * self.size

    @property
    def nut_corners(self) -> float:
        """Across a nut's corners."""
        return self.nut * 2 / math.sqrt(3)

    @property
    def socket(self) -> float:
        """Across the socket that turns its nut."""
        return _SOCKET_TO_FLATS * self.nut

    @property
    def lengths(self) -> list[float]:
        """The lengths in stock."""
        return [length for length in _SCREW_LENGTHS if 1.5 * self.size <= length <= self.longest]


SCREWS = {
    float(row[0]): Screw(*row)
    for row in (
        (2, 3.8, 3.5, 1.3, 4, 1.6, 40), (2.5, 4.5, 4.7, 1.5, 5, 2, 40), (3, 5.5, 5.7, 1.65, 5.5, 2.4, 50),
        (4, 7, 7.6, 2.2, 7, 3.2, 80), (5, 8.5, 9.5, 2.75, 8, 4.7, 100), (6, 10, 10.5, 3.3, 10, 5.2, 150),
        (8, 13, 14, 4.4, 13, 6.8, 200),
    )
}  # fmt: skip
# ISO 2338: the shortest and the longest dowel of each diameter.
_DOWEL_RANGES = {
    1.5: (4, 16), 2.0: (6, 20), 2.5: (6, 24), 3.0: (8, 30), 4.0: (8, 40), 5.0: (10, 50), 6.0: (12, 60), 8.0: (14, 80),
    10.0: (18, 95), 12.0: (22, 140), 16.0: (26, 180), 20.0: (35, 200),
}  # fmt: skip
# Past the dowels, these are sizes of ground rod.
DOWELS = (*_DOWEL_RANGES, 25.0, 30.0, 40.0, 50.0)
# Tube or plain bushes for rollers: the bore of each outside diameter.
SLEEVES = {3.0: 2.0, 4.0: 3.0, 6.0: 4.0, 7.0: 5.0, 8.0: 6.0, 12.0: 8.0, 14.0: 10.0, 16.0: 12.0, 22.0: 16.0, 28.0: 20.0}
# Modellers' brass tube has a wall of about this.
TUBE_WALL = 0.5
# DIN 988 shim rings: the outside of each bore. They come from 0.1 mm thick, so a stack can have any height.
SHIMS = {
    3.0: 6.0, 4.0: 8.0, 5.0: 10.0, 6.0: 12.0, 7.0: 13.0, 8.0: 14.0, 9.0: 15.0, 10.0: 16.0, 12.0: 18.0, 14.0: 20.0,
    15.0: 21.0, 16.0: 22.0, 17.0: 24.0, 20.0: 28.0, 22.0: 30.0, 25.0: 35.0, 28.0: 40.0, 30.0: 42.0,
}  # fmt: skip
# The lengths of hexagonal standoffs with a thread in each end. That is at least this many screw sizes deep.
_STANDOFF_LENGTHS = (*range(15, 55, 5), *range(60, 110, 10))
STANDOFF_THREAD = 2.0
SHEETS = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 18.0, 25.0)
_SET_SCREW_LENGTHS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60)
# What holds a hub on a shaft's flat.
SET_SCREW = SCREWS[3]
# ISO 4026: the diameter of its flat point.
SET_SCREW_POINT = 2.0


def dowel_lengths(diameter: float) -> list[float]:
    """The lengths in which a dowel is stocked; none for a diameter that is not."""
    shortest, longest = _DOWEL_RANGES.get(diameter, (1, 0))
    return [length for length in _DOWEL_LENGTHS if shortest <= length <= longest]


def pin_length(diameter: float, least: float) -> float:
    """The shortest dowel that is long enough, or else a whole number of mm to cut from rod."""
    return next((length for length in dowel_lengths(diameter) if length >= least - 1e-9), math.ceil(least - 1e-9))


def standoff_length(screw: Screw, least: float) -> float:
    """The shortest standoff that is long enough, and in which two screws cannot meet; past the stock, whole cm."""
    least = max(least, 2 * STANDOFF_THREAD * screw.size)
    return next((length for length in _STANDOFF_LENGTHS if length >= least), 10 * math.ceil(least / 10))


def set_screw_length(size: float, room: float) -> float:
    """The longest set screw (ISO 4026) that fits, and at least as long as it is thick."""
    stocked = [length for length in _SET_SCREW_LENGTHS if length >= min(size, _SET_SCREW_LENGTHS[-1])]
    return max((length for length in stocked if length <= room), default=stocked[0])
