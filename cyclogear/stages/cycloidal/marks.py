"""The marks that tell a reducer's discs apart, and show which face is up: an arrow, and after it a dot for each
disc below. They lie midway between the output holes."""

from typing import NamedTuple

import numpy as np

from cyclogear.hardware.fits import Fits
from cyclogear.stages.cycloidal.profile import Size

# In mm: the least circle that holds the arrow, and the one in which it is easy to read.
_SMALLEST_ARROW = 1.5
_LARGEST_ARROW = 4.5
# An arrow whose circle is this many cutters across still points, though its corners are as round as the cutter.
_ARROW_IN_CUTTERS = 3.2
# A dot is this share of the arrow's circle, and at least this many mm.
_DOT_SHARE = 0.5
_SMALLEST_DOT = 1.0


class Marks(NamedTuple):
    """The radius at which the marks lie, and the diameter of the circle that holds the arrow, as drawn."""

    radius: float
    across: float


def _smallest(fits: Fits) -> float:
    return max(_SMALLEST_ARROW + fits.hole, _ARROW_IN_CUTTERS * fits.cutter)


def _seats(fits: Fits, root_radius: Size, bore: Size) -> tuple[Size, Size]:
    """The least and the greatest radius at which the smallest marks leave a wall to the bore and the roots."""
    room = _smallest(fits) / 2 + fits.wall
    return (bore + max(fits.hole, fits.seat)) / 2 + room, root_radius - room


def _spare(fits: Fits, seat: Size, count: Size, circle_radius: Size, hole_radius: Size) -> Size:
    """What is to spare between the smallest marks at this radius and their neighbours."""
    mark, between = _smallest(fits) / 2, np.pi / count
    to_hole = np.abs(seat * np.exp(1j * between) - circle_radius) - hole_radius - mark
    return np.minimum(to_hole, 2 * (seat * np.sin(between) - mark)) - fits.wall


def have_room(fits: Fits, root_radius: Size, bore: Size, count: Size, circle_radius: Size, hole_radius: Size) -> Size:
    """Whether marks fit beside the bore or beside the roots."""
    inner, outer = _seats(fits, root_radius, bore)
    spare = np.maximum(*(_spare(fits, seat, count, circle_radius, hole_radius) for seat in (inner, outer)))
    return (spare >= 0) & (inner <= outer)


def place(
    fits: Fits, root_radius: float, bore: float, count: int, circle_radius: float, hole_radius: float
) -> Marks | None:
    """The largest marks that fit, if any do."""
    inner, outer = _seats(fits, root_radius, bore)
    seats = np.linspace(inner, outer, 81)
    spare = np.minimum.reduce([_spare(fits, seats, count, circle_radius, hole_radius), seats - inner, outer - seats])
    if spare.max() < -1e-9:
        return None
    across = min(_smallest(fits) + 2 * float(spare.max()), max(_LARGEST_ARROW, _smallest(fits)))
    return Marks(float(seats[spare.argmax()]), across)


def dot(fits: Fits, marks: Marks) -> float:
    """A dot's diameter. It grows no more than a cutter needs, so that it is not taken for an output hole."""
    return max(_DOT_SHARE * min(marks.across, _LARGEST_ARROW), _SMALLEST_DOT + fits.hole, fits.cutter)
