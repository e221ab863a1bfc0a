"""What lies under a stage: the base, the housing's floor and the carrier's lower plate.

Heights are in mm above the base's underside, which is the motor's face.
"""

import math
from typing import NamedTuple

from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.screws import TIP_ROOM, nut_pocket, seat_wall
from cyclogear.hardware.fits import AXIAL_GAP, SKIN, Fits
from cyclogear.housings.coaxial.arrangement import Arrangement, Feet, FloorNeeds
from cyclogear.housings.coaxial.plan import RUNNING_GAP, WEB, InputShaft
from cyclogear.housings.coaxial.shell import Shell
from cyclogear.housings.coaxial.stage import Stage

# Pins stand upright in sockets of this share of their diameter, within these bounds. Where the motor's shaft is short,
# the least will do. Only a given shaft that is shorter still gets ring pins that lean.
_UPRIGHT_SHARE = 0.75
_UPRIGHT_SOCKET = (4.0, 8.0)
_LEAST_RING_SOCKET = 3.0
_LEAST_SOCKET = 1.2
_LEAST_PLATE_SOCKET = 1.6
_PLATE_SOCKET_SHARE = 0.5
# A dowel's end is relieved for this share of its diameter, and a plate must grip it for this much more. To make room
# for that, the skin under it may be as thin as the last.
_RELIEF_SHARE = 0.2
_LEAST_GRIP = 1.0
_THINNEST_SKIN = 0.4
# A base without a motor grows with the gearbox, by this share of the diameter.
_BASE_SHARE = 0.03
# The length of a plain bearing, unless its shaft or the gears are thicker.
PLAIN_LENGTH = 4.0
# One sheet holds a pin upright if it is this thick.
_UPRIGHT_SHEET = 3.0
# The base of a compact shell has this much over its skin.
_COMPACT_BASE = 2.5


class LowerPlate(NamedTuple):
    """The plate under a stage in which its carrier's pins stand, and the underside of the part that it belongs to."""

    underside: float
    bottom: float
    sockets: float
    top: float


class Floor(NamedTuple):
    """The heights below a stage. It has no `plate` if that stage's pins are held at their tops alone.

    Under a later bay, the base is a partition, whose underside is at `base_bottom`.
    """

    base_top: float
    feet: Feet
    top: float
    plate: LowerPlate | None
    base_bottom: float = 0.0

    @property
    def gears_bottom(self) -> float:
        """Where the lowest gear begins."""
        return max(self.top, self.plate.top if self.plate else 0) + AXIAL_GAP


def shaft_support(input_shaft: InputShaft) -> float:
    """The length of each bearing of the input shaft."""
    return input_shaft.bearing.width if input_shaft.bearing else max(PLAIN_LENGTH, input_shaft.shaft.diameter)


def partition_height(input_shaft: InputShaft, fits: Fits) -> float:
    """The thickness of a plate that holds a plain shaft's bearing, with a ledge under that."""
    return fits.up(shaft_support(input_shaft)) + fits.up(_LEAST_SOCKET)


def base_height(shell: Shell, input_shaft: InputShaft, fits: Fits, is_lowest: bool = False) -> float:
    """Thick enough to sink the motor's screws or the input's bearing, and the housing's nuts."""
    if shell.is_compact:
        return fits.up(SKIN) + fits.up(_COMPACT_BASE)
    over_nuts = fits.up(WEB) if is_lowest else fits.fine(TIP_ROOM) + seat_wall(shell.screw, fits)
    for_nuts = nut_pocket(shell.screw.nut_height, fits) + over_nuts
    if input_shaft.motor:
        return max(motor_mount.plate_height(input_shaft.motor, fits), round(for_nuts, 6))
    for_shaft = partition_height(input_shaft, fits)
    return round(max(for_shaft, for_nuts, fits.up(round(_BASE_SHARE * shell.diameter, 1))), 6)


def choose_floor(
    arrangement: Arrangement,
    base_top: float,
    shell: Shell,
    needs: FloorNeeds,
    gears_between: tuple[float, float],
    fits: Fits,
    is_lowest: bool = False,
) -> Floor:
    """The floor with upright sockets, or with shallower ones if the gears must begin between two heights.

    One that `is_lowest` gives up its nuts and lets its pins lean, if it must.
    """
    lowest, highest = gears_between

    def floor_below(top: float, may_tap: bool = False) -> Floor:
        feet = arrangement.feet(base_top, shell.screw.nut_height, needs, fits, may_tap)
        return _floor(base_top, feet, needs, top, fits, is_lowest)

    floor = floor_below(math.inf)
    if fits.has_free_heights and floor.gears_bottom > highest:
        floor = floor_below(fits.down(highest) - AXIAL_GAP)
        if floor.gears_bottom > highest:
            floor = floor_below(fits.down(highest) - AXIAL_GAP, is_lowest)
    lift = fits.up(max(lowest - floor.gears_bottom, 0))
    return floor._replace(top=floor.top + lift, plate=floor.plate and floor.plate._replace(top=floor.plate.top + lift))


def _floor(base_top: float, feet: Feet, needs: FloorNeeds, highest: float, fits: Fits, is_lowest: bool) -> Floor:
    # A floor is never left out, even where it has no sockets and nothing lies under those.
    least = wanted = feet.ring_sockets if feet.ring_sockets > feet.housing else feet.housing + fits.up(_LEAST_SOCKET)
    if needs.ring_pin:
        wanted = feet.ring_sockets + fits.up(_upright(needs.ring_pin, fits))
        least = min(wanted, feet.ring_sockets + fits.up(_LEAST_SOCKET if is_lowest else _LEAST_RING_SOCKET))
    if not needs.carrier_pin:
        return Floor(base_top, feet, max(least, min(wanted, highest)), None)
    plate_wanted = feet.plate_sockets + plate_socket(needs.carrier_pin, fits)
    if fits.has_free_heights:
        grip = _LEAST_PLATE_SOCKET if is_lowest else fits.up(gripping_socket(needs.carrier_pin))
        if not needs.tie_nut and feet.plate_sockets + grip > highest:
            feet = feet._replace(plate_sockets=feet.plate_underside + _THINNEST_SKIN)
        top = plate_top = max(least, feet.plate_sockets + grip, min(max(wanted, plate_wanted), highest))
    else:
        top = max(wanted, feet.housing + fits.down(plate_wanted - feet.housing))
        plate_top = feet.plate + max(fits.down(top + RUNNING_GAP - feet.plate), fits.up(plate_wanted - feet.plate))
    return Floor(base_top, feet, top, LowerPlate(feet.plate_underside, feet.plate, feet.plate_sockets, plate_top))


def gripping_socket(pin: float) -> float:
    """The least depth at which a carrier's lower plate holds a pin's end."""
    return max(_RELIEF_SHARE * pin + _LEAST_GRIP, _LEAST_PLATE_SOCKET)


def _upright(pin: float, fits: Fits) -> float:
    """The depth of a socket that holds a pin upright."""
    depth = min(max(_UPRIGHT_SHARE * pin, _UPRIGHT_SOCKET[0]), _UPRIGHT_SOCKET[1])
    return min(depth, max(fits.socket_depth(depth), _UPRIGHT_SHEET))


def plate_socket(pin: float, fits: Fits) -> float:
    """The depth of a socket in a carrier's lower plate, which only keeps the pins' ends together."""
    return fits.up(min(_upright(pin, fits) - SKIN, max(_PLATE_SOCKET_SHARE * pin, _UPRIGHT_SHEET)))


def floor_needs(stage: Stage, over_pilot: bool = False) -> FloorNeeds:
    """What a stage asks of whatever is under it."""
    return FloorNeeds(
        ring_pin=stage.ring_pins.diameter if stage.ring_pins else 0.0,
        carrier_pin=stage.pins.diameter if stage.is_straddled else 0.0,
        tie_nut=stage.ties.screw.nut_height if stage.ties else 0.0,
        over_pilot=over_pilot,
    )
