"""The dowels that locate the parts of the shell.

There are two at each joint. They are not opposite each other, so the parts go on in one way only.
"""

import cmath
import math

from cyclogear.gearbox.casing import Casing
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.screws import POCKET_PLAY
from cyclogear.hardware.fits import AXIAL_GAP, SKIN, Fits
from cyclogear.hardware.stock import pin_length
from cyclogear.hardware.workshop import BRIDGE, Workshop
from cyclogear.model.layers import Block

# In mm: how far a dowel goes into each part, and the thinner dowel that fits a compact shell's corners.
_DEPTH = 3.0
_CORNER_DOWEL = 2.0
_SIZES = (2, 2.5, 3, 4, 5, 6, 8)
# In mm: what a corner's dowel keeps from the wall around the gears.
_PAST_WALL = 0.1


class Dowels:
    """One pair from the base into the housing, and one from there through the bearing plate into the cover.

    One pair passes right through a housing that `is_split`, or that is too low for a pair at each end.
    """

    def __init__(self, casing: Casing, shop: Workshop, is_split: bool) -> None:
        shell, levels, floor, fits = casing.shell, casing.levels, casing.levels.floor, shop.fits
        self.cuts: list[Block] = []
        self.lower: Pins | None = None
        self.upper: Pins | None = None
        centres = _corner_spots(casing, fits) if shell.is_compact else shell.spots(3)[:2]
        diameter = _CORNER_DOWEL if shell.is_compact else max(size for size in _SIZES if size <= shell.screw.size)

        def pair(name: str, foot: float, length: float, roof: float) -> Pins:
            pins = Pins.standing(shop, shop.pin(name, diameter, length), diameter, foot, centres, casing.housing_speed)
            self.cuts += pins.sockets(foot, roof)
            return pins

        depth = fits.up(_DEPTH)
        roof = levels.cover_bottom + min(depth, fits.down(levels.cover_top - levels.cover_bottom - SKIN))
        upper_length = pin_length(diameter, roof - AXIAL_GAP - (levels.housing_top - _DEPTH))
        upper_foot = levels.housing_top - fits.up(levels.housing_top - (roof - AXIAL_GAP - upper_length))
        lower_foot = max(fits.up(SKIN), floor.base_top - depth)
        lower_length = pin_length(diameter, floor.base_top + _DEPTH - lower_foot)
        lower_roof = floor.base_top + fits.up(lower_foot + lower_length + AXIAL_GAP - floor.base_top)
        if not casing.arrangement.housing_stands_on_base:
            foot = max(upper_foot, floor.feet.housing + fits.up(SKIN))
            self.upper = pair("upper-dowel", foot, min(upper_length, round(roof - AXIAL_GAP - foot, 1)), roof)
        elif lower_roof + SKIN <= upper_foot and not is_split:
            self.upper = pair("upper-dowel", upper_foot, upper_length, roof)
            self.lower = pair("lower-dowel", lower_foot, lower_length, lower_roof)
        else:
            self.lower = pair("lower-dowel", lower_foot, math.floor(roof - AXIAL_GAP - lower_foot), roof)


def _corner_spots(casing: Casing, fits: Fits) -> list[complex]:
    """Beside two of a compact shell's screws, just outside the gears."""
    shell = casing.shell
    hole = (_CORNER_DOWEL + fits.socket) / 2
    radius = shell.ring_room(fits) + fits.wall + hole + _PAST_WALL
    apart = (shell.screw.nut_corners + POCKET_PLAY + fits.hole) / 2 + fits.wall + hole + BRIDGE
    lean = math.acos(min((radius**2 + shell.radius**2 - apart**2) / (2 * radius * shell.radius), 1))
    return [cmath.rect(radius, corner * math.pi / 4 + lean) for corner in (1, 3)]
