"""A bay: the stages that one shaft drives, seen from the side. Heights are in mm above the base's underside.

Most gearboxes are one bay. A stage that needs a shaft of its own begins another, over a partition that carries the
shaft's bearing.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from cyclogear.hardware.connections.pins import lead_in
from cyclogear.hardware.connections.screws import PAST_NUT, TIP_ROOM, Bolt, choose_bolt, nut_pocket, seat_wall
from cyclogear.hardware.fits import AXIAL_GAP, SKIN, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.hardware.stock import Screw, dowel_lengths, pin_length
from cyclogear.hardware.workshop import BRIDGE
from cyclogear.housings.coaxial.arrangement import FIXED_RING
from cyclogear.housings.coaxial.floor import Floor, LowerPlate, floor_needs, plate_socket, shaft_support
from cyclogear.housings.coaxial.plan import RUNNING_GAP, WEB, InputShaft
from cyclogear.housings.coaxial.shell import Shell
from cyclogear.housings.coaxial.stage import Stage

# The flange's sockets are deeper, in pin diameters, since they take the pins' bending.
_FLANGE_SOCKET = 1.2
_LEAST_FLANGE_SOCKET = 4.0
# A ring pin only leans on the socket at its top, so that can be shallow: in diameters, and within these bounds.
_TOP_SOCKET_SHARE = 0.33
_TOP_SOCKET = (2.0, 6.0)
# A bearing carries the shaft's tip only if the shaft goes this far into it.
LEAST_TIP_GRIP = 2.5
# A bearing at the shaft's tip lies this deep in its carrier, which leaves room for a washer that can be handled.
TIP_RECESS = 0.6
# A lid grows with the gearbox, by this share of its diameter.
_LID_SHARE = 0.015
# How much higher a screw's seat may be, to suit a stock length.
MOST_FOR_STOCK_SCREW = 5.0
# How far a plain shaft ends below the roof of its seat.
_END_PLAY = 0.5
# The shallowest pocket for the upper washer.
_LEAST_POCKET = 1.6


def flange_socket(pin: Any) -> Any:
    """The least depth of an output pin in the flange, for one diameter or an array."""
    return np.maximum(_LEAST_FLANGE_SOCKET, _FLANGE_SOCKET * pin)


class Span(NamedTuple):
    """Pins from `bottom`, of a stock length, and the roof of the sockets that their tops enter."""

    bottom: float
    length: float
    roof: float

    def held_over(self, mouth: float, fits: Fits) -> float:
        """How far the pins reach past the chamfers of sockets that begin at this height."""
        return self.bottom + self.length - mouth - lead_in(fits)


def _span(diameter: float, bottom: float, mouth: float, depth: float, fits: Fits) -> Span:
    """Where the sockets are deeper than they need be, longer pins keep them from sliding out at the bottom."""
    least = pin_length(diameter, mouth + depth - bottom)
    roof = mouth + fits.up(bottom + least - mouth)
    length = max([least, *(length for length in dowel_lengths(diameter) if bottom + length <= roof + 1e-9)])
    return Span(bottom, length, roof)


class Tip(NamedTuple):
    """The end of the input shaft, and the roof of its pocket in the flange.

    `bearing` is the foot of one there, or 0. A shaft that `is_short` ends below the washer in that pocket.
    """

    top: float
    roof: float
    bearing: float
    is_short: bool = False


class StageLevels(NamedTuple):
    """The heights of one stage. The carrier's upper plate runs from the gears' top to `carrier_top`."""

    plate: LowerPlate | None
    gears_bottom: float
    gears_top: float
    pins: Span
    carrier_top: float

    def pin_depth(self, fits: Fits) -> float:
        """The length over which the carrier's upper plate holds its pins."""
        return self.pins.held_over(self.gears_top, fits)


class Bay(NamedTuple):
    """A shaft, the stages on it from the input up, and their `levels`. Their rings end at `top`."""

    input: InputShaft
    stages: tuple[Stage, ...]
    floor: Floor
    levels: tuple[StageLevels, ...]
    ring_pins: Span | None
    tip: Tip
    top: float

    @property
    def speed(self) -> float:
        """The turns of its shaft for each turn of the gearbox's input."""
        return self.stages[0].speeds.input

    @property
    def shaft_need(self) -> ShaftNeed:
        """What its first stage asks of the shaft."""
        return self.stages[0].shaft_need.raised(self.floor.gears_bottom)


def lid_height(shell: Shell, fits: Fits) -> float:
    """The thickness of a plate where it closes a pocket."""
    return fits.up(max(WEB, round(_LID_SHARE * shell.diameter, 1)))


def stack_bay(
    input_shaft: InputShaft, stages: Sequence[Stage], floor: Floor, lid: float, wants_tip_bearing: bool, fits: Fits
) -> Bay:
    """The bay over a floor. The shaft ends in the first carrier, and a plain shaft always has a bearing there."""
    levels = _stage_levels(floor, stages, lid, fits)
    tip = _tip(input_shaft, wants_tip_bearing, levels[0].gears_top, fits)
    if tip.roof + lid > levels[0].carrier_top:
        levels = _stage_levels(floor, stages, lid, fits, tip.roof)
    top = levels[-1].gears_top
    return Bay(input_shaft, tuple(stages), floor, tuple(levels), _ring_span(stages[0], floor, top, fits), tip, top)


def pin_span(pin: float, under: Floor, gears_top: float, extra: float, fits: Fits) -> Span:
    """A carrier's pins of this diameter, from the floor under their stage to an `extra` depth in the plate above."""
    bottom = under.plate.sockets if under.plate else under.top + RUNNING_GAP
    return _span(pin, bottom, gears_top, float(flange_socket(pin)) + extra, fits)


def _ring_span(stage: Stage, floor: Floor, housing_top: float, fits: Fits) -> Span | None:
    if not (pins := stage.ring_pins):
        return None
    depth = min(max(_TOP_SOCKET_SHARE * pins.diameter, _TOP_SOCKET[0]), _TOP_SOCKET[1])
    span = _span(pins.diameter, floor.feet.ring_sockets, housing_top, depth, fits)
    return span._replace(roof=span.roof + fits.fine(AXIAL_GAP))


def _stage_levels(
    floor: Floor, stages: Sequence[Stage], lid: float, fits: Fits, pocket: float = 0.0
) -> list[StageLevels]:
    """Each later stage has the carrier before it as its floor. The first carrier is closed over a `pocket`."""
    found: list[StageLevels] = []
    under = floor
    for stage in stages:
        if found:
            under = _floor_on_carrier(found[-1].carrier_top, stage, fits)
        gears_top = floor.top + fits.up(under.gears_bottom + stage.envelope.height - floor.top)
        pins = pin_span(stage.pins.diameter, under, gears_top, stage.extra_socket, fits)
        top = max(pins.roof, pocket) + lid
        if ties := stage.ties:
            assert under.plate is not None
            seat = tie_bolt(ties.screw, under.plate, gears_top, pins.roof, fits).seat
            top = max(top, seat + fits.up(ties.screw.size))
        found.append(StageLevels(under.plate, under.gears_bottom, gears_top, pins, top))
    return found


def tie_bolt(screw: Screw, plate: LowerPlate, gears_top: float, roof: float, fits: Fits) -> Bolt:
    """On the lowest seat over its tube's `roof` that suits a stock length, down through a nut in the lower plate."""
    lowest = roof + seat_wall(screw, fits)
    seats = fits.levels(gears_top, lowest, lowest + MOST_FOR_STOCK_SCREW)
    return choose_bolt(screw, seats, *past_nut(screw, plate.underside, fits))


def past_nut(screw: Screw, face: float, fits: Fits) -> tuple[float, float]:
    """The lowest and the highest that a screw may end, under a nut that is sunk in a face."""
    lowest = face + fits.fine(TIP_ROOM)
    return lowest, lowest + nut_pocket(screw.nut_height, fits) - screw.nut_height - PAST_NUT


def _floor_on_carrier(carrier_top: float, stage: Stage, fits: Fits) -> Floor:
    """A lower plate turns clear of the carrier under it, as it does of a base."""
    needs = floor_needs(stage)
    feet = FIXED_RING.feet(carrier_top, 0.0, needs, fits, may_tap=False)
    if not stage.is_straddled:
        return Floor(carrier_top, feet, carrier_top + RUNNING_GAP, None)
    top = feet.plate_sockets + plate_socket(needs.carrier_pin, fits)
    return Floor(carrier_top, feet, top, LowerPlate(feet.plate, feet.plate, feet.plate_sockets, top))


def _tip(input_shaft: InputShaft, wants_bearing: bool, gears_top: float, fits: Fits) -> Tip:
    support = shaft_support(input_shaft)
    seat_roof = gears_top + fits.up(support + fits.fine(TIP_RECESS))
    foot = seat_roof - support
    top = input_shaft.shaft.length if input_shaft.motor else seat_roof - _END_PLAY
    past_tip = gears_top + fits.up(max(top + SKIN - gears_top, _LEAST_POCKET))
    if input_shaft.bearing and (not input_shaft.motor or (wants_bearing and top - foot >= LEAST_TIP_GRIP)):
        return Tip(top, max(past_tip, seat_roof + fits.up(2 * BRIDGE)), foot)
    return Tip(top, past_tip, 0.0, top < gears_top + AXIAL_GAP and fits.makes_small_parts and not input_shaft.hollow)
