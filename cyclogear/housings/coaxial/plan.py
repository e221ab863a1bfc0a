"""What lies around a gearbox's axis, seen from above: small records and their rules. Lengths are in mm."""

import math
from typing import NamedTuple

from cyclogear.hardware import bearings
from cyclogear.hardware.bearings import ON_OUTER_RACE, Bearing
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.motors import Motor, Shaft
from cyclogear.hardware.stock import SCREWS, Screw
from cyclogear.housings.coaxial.spec import TUBE_SHAFT_WALL, CasingSpec
from cyclogear.model.arrays import around

# What closes a pocket where a nut or a screw's head presses on it.
WEB = 1.6
# Under a plate or a housing that turns with the output, and above the flange: room for it to float and still clear.
RUNNING_GAP = 0.4
TURNING_GAP = 0.6
SMALLEST_SCREW = SCREWS[2]
# The output's bearing has about this share of the diameter of the pins' circle, and a plain journal the same.
_JOURNAL_SHARE = 0.72
# A width of bearing that is neither flimsy nor tall.
_USUAL_BEARING_WIDTH = 6
# A thin-section bearing is no wider than this. It will do with a bore of this share of the pins' circle, and should
# have one with room for M3 nuts.
_THIN_SECTION = 7
_LEAST_THIN_SHARE = 0.55
_JOURNAL_FOR_NUTS = 25
# What a plain journal's shoulders have beyond its diameter.
_PLAIN_SHOULDER = 3.0
# The cover's wall around the bearings, as a share of their outside and in mm.
_BOSS_WALL = (0.05, 3.0)
# The wall of a hub that drives a shaft by its flat, as a share of the shaft's diameter and in mm.
_HUB_WALL = (0.6, 4.0)
# The least wall of a washer that takes end thrust.
_WASHER_WALL = 0.8
# The widest pocket whose roof a printer can bridge.
WIDEST_POCKET = 28.0
# An input shaft whose bearing has such a pocket leaves the flange a floor for an output shaft.
_THICKEST_UNDER_OUTPUT_SHAFT = 17


STOCK_SHAFTS = (4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 17.0, 20.0, 25.0, 30.0, 40.0, 50.0)


class PinCircle(NamedTuple):
    """Evenly spaced pins, the first at `phase`. They are `bought`, or else printed."""

    number: int
    radius: float
    phase: float
    diameter: float
    bought: bool = True

    @property
    def centres(self) -> list[complex]:
        """Where they stand."""
        return around(self.number, self.radius, self.phase).tolist()


class Ties(NamedTuple):
    """Bolts that clamp the flange to what is below the gears, each through a tube of this outside diameter."""

    screw: Screw
    centres: tuple[complex, ...]
    tube: float
    bought: bool = True


class InputShaft(NamedTuple):
    """The input. Without a motor, the shaft's lengths are 0 until the stack is known.

    `bearing` is one that suits the shaft and fits between the pins. `hollow` is the shaft's bore.
    """

    motor: Motor | None
    shaft: Shaft
    bearing: Bearing | None
    hollow: float

    def washer(self, fits: Fits) -> float:
        """The outside of the washers that take the end thrust of what is on the shaft."""
        return thrust_washer(self.shaft.diameter, fits)


def thrust_washer(shaft: float, fits: Fits) -> float:
    """The outside of a washer on a shaft of this diameter."""
    return shaft + fits.hole + 2 * max(fits.wall, _WASHER_WALL)


def coupling_hub(shaft: float) -> float:
    """The outside diameter of a carrier's hub that drives a shaft of this diameter."""
    return shaft + 2 * max(_HUB_WALL[0] * shaft, _HUB_WALL[1])


def tube_for(hollow: float) -> float:
    """The thinnest shaft with this bore that has a bearing that is easy to buy."""
    least = hollow + 2 * TUBE_SHAFT_WALL
    return next((bearing.bore for bearing in bearings.easy_to_buy() if bearing.bore >= least), math.ceil(least))


def shaft_diameter(spec: CasingSpec, usual: float) -> float:
    """The input shaft: as given, the motor's, a tube, or the usual one."""
    if spec.shaft_diameter:
        return spec.shaft_diameter
    if motor := spec.motor_face:
        return motor.shaft.diameter
    if spec.output_shaft_diameter:
        return min(usual, _THICKEST_UNDER_OUTPUT_SHAFT)
    return max(usual, tube_for(spec.hollow_diameter)) if spec.hollow_diameter else usual


def thicker_shafts(spec: CasingSpec, diameter: float) -> list[float]:
    """The stock shafts that may replace one of this diameter for a higher torque. A given shaft has none."""
    if spec.shaft_diameter or spec.motor_face:
        return []
    most = _THICKEST_UNDER_OUTPUT_SHAFT if spec.output_shaft_diameter else math.inf
    return [shaft for shaft in STOCK_SHAFTS if diameter < shaft <= most]


def shaft_bearing(shaft: float, pins: PinCircle, fits: Fits) -> Bearing | None:
    """A bearing for the input shaft that has room between the pins."""
    bearing = bearings.smallest_for(shaft)
    room = 2 * (pins.radius - fits.wall) - pins.diameter - fits.socket - fits.seat - 0.4
    return bearing if bearing and bearing.outside <= room else None


def passage(shaft: float, hollow: float | None) -> float:
    """The hole through the output of a hollow gearbox.

    It clears the tube, and the inner race of any bearing on that.
    """
    if not hollow:
        return 0.0
    bearing = bearings.smallest_for(shaft)
    return bearing.across(ON_OUTER_RACE) if bearing else shaft + 2 * RADIAL_GAP


def least_journal(screw: Screw, fits: Fits, passage: float = 0.0) -> float:
    """The least diameter of a journal that has four holes for such screws, around a passage if there is one."""
    hole = screw.core + fits.hole
    circle = max(hole + fits.wall, screw.head) * math.sqrt(2)
    if passage:
        circle = max(circle, passage + fits.hole + 2 * fits.wall + screw.low_head + 1)
    return circle + hole + 2 * max(fits.wall, screw.size / 2)


def opening(spec: CasingSpec, shaft: float, fits: Fits) -> float:
    """What passes through the journal: a tube, or a pocket that is too wide to roof; or 0."""
    through = passage(shaft, spec.hollow_diameter)
    bearing = bearings.smallest_for(shaft)
    pocket = bearing.outside if bearing else thrust_washer(shaft, fits)
    return pocket if not through and not spec.motor_face and pocket > WIDEST_POCKET else through


def thinnest_journal(spec: CasingSpec, shaft: float, fits: Fits) -> float:
    """The least diameter of a journal around that."""
    return least_journal(SMALLEST_SCREW, fits, opening(spec, shaft, fits))


class OutputBearings(NamedTuple):
    """The output's journal and what carries it. `plate` is the diameter of the flange that holds the pins.

    A journal that `is_wide` has the pins' sockets within it, so that the flange under it is a mere shoulder.
    """

    bearing: Bearing | None
    is_double: bool
    journal: float
    plate: float
    is_wide: bool = False

    @property
    def shoulder(self) -> float:
        """The diameter of the steps that hold the inner races, or that bear on the cover."""
        return shoulder_of(self.bearing, self.journal)

    @property
    def lip(self) -> float:
        """The hole in the cover above the outer races."""
        return self.bearing.across(ON_OUTER_RACE) if self.bearing else self.shoulder + 2 * RADIAL_GAP

    @property
    def cavity(self) -> float:
        """The hole in which the flange turns."""
        return self.plate + 2 * RADIAL_GAP

    def boss(self, fits: Fits) -> float:
        """The outside diameter of the cover's wall around the bearings."""
        bore = self.bearing.outside if self.bearing else self.lip
        return bore + 2 * max(_BOSS_WALL[0] * bore, _BOSS_WALL[1], fits.wall + fits.seat)


def shoulder_of(bearing: Bearing | None, journal: float) -> float:
    """The diameter of a journal's shoulder."""
    return bearing.abutment if bearing else journal + _PLAIN_SHOULDER


def wide_journal(pins: PinCircle, ties: Ties | None, fits: Fits) -> float:
    """The least diameter of a journal that has the pins' sockets and the ties' heads within it."""
    across = max(pins.diameter + fits.socket + 2 * fits.wall, ties.screw.head + 2 * RADIAL_GAP if ties else 0)
    return round(2 * pins.radius + across, 6)


def thin_bearings(least_bore: float, widest: float, widest_shoulder: float) -> list[Bearing]:
    """The thin-section bearings that fit and have room for nuts in their journals, from the smallest up."""
    fitting = _fitting(max(least_bore, _JOURNAL_FOR_NUTS), widest, widest_shoulder)
    return [bearing for bearing in fitting if bearing.width <= _THIN_SECTION]


def output_bearings(circle: float, least_bore: float, widest: float, widest_shoulder: float) -> list[Bearing]:
    """All that fit: thin sections from the largest bore down, then the rest by their proportion to the pins' circle."""

    def rank(bearing: Bearing) -> tuple[int, float, float]:
        if bearing.width <= _THIN_SECTION and bearing.bore >= _LEAST_THIN_SHARE * circle:
            return 0, -bearing.bore, bearing.outside
        return 1, abs(bearing.bore - _JOURNAL_SHARE * circle), abs(bearing.width - _USUAL_BEARING_WIDTH)

    return sorted(_fitting(least_bore, widest, widest_shoulder), key=rank)


def _fitting(least_bore: float, widest: float, widest_shoulder: float) -> list[Bearing]:
    return [
        bearing
        for bearing in bearings.for_journals()
        if least_bore <= bearing.bore and bearing.outside <= widest and bearing.abutment <= widest_shoulder
    ]


def choose_output_bearings(
    bearing: Bearing | None, is_double: bool, pins: PinCircle, least: float, plate: float, room: float
) -> OutputBearings:
    """With this bearing, or a plain one of at least the `least` journal. The flange must keep to the room."""
    plain = min(round(_JOURNAL_SHARE * 2 * pins.radius), math.floor(room - _PLAIN_SHOULDER))
    for_nuts = min(_JOURNAL_FOR_NUTS, math.floor(min(plate, room) - _PLAIN_SHOULDER))
    journal = bearing.bore if bearing else max(least, plain, for_nuts)
    return OutputBearings(bearing, is_double, journal, max(min(plate, room), shoulder_of(bearing, journal)))
