"""A gearbox seen from the side. Heights are in mm above the base's underside, which is the motor's face.

From the bottom up: the base; the floor of the housing, around the carrier's lower plate; each stage of gears; the
flange, within the bearing plate; the output's bearings, within the cover; the cap; and the pilot.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.screws import (
    PAST_NUT,
    POCKET_PLAY,
    TIP_ROOM,
    Bolt,
    choose_bolt,
    nut_pocket,
    seat_wall,
)
from cyclogear.hardware.fits import AXIAL_GAP, SKIN, Fits
from cyclogear.hardware.stock import Screw, dowel_lengths, pin_length
from cyclogear.hardware.workshop import BRIDGE
from cyclogear.housings.coaxial.arrangement import FIXED_RING, Arrangement
from cyclogear.housings.coaxial.face import OutputFace
from cyclogear.housings.coaxial.floor import PLAIN_LENGTH, Floor, LowerPlate, floor_needs, plate_socket, shaft_support
from cyclogear.housings.coaxial.plan import RUNNING_GAP, TURNING_GAP, WEB, InputShaft, OutputBearings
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
# The space between two output bearings: this share of their bore, and at least this much. Those whose journal has
# most of the flange's width take a tilting load by their diameter, and need less.
_SPACING = (0.15, 3.0)
_WIDE_SPACING = (0.04, 2.0)
_WIDE_SHARE = 0.7
# How far the cover's seat is too short for the outer races, so that its screws clamp those.
CLAMP = 0.2
# The ledge under the outer races is at least this share of its overhang thick.
_LEDGE_SHARE = 0.3
# How far a pilot stands out of the output's face, and the hub of an output shaft.
_PILOT_HEIGHT = 1.6
_HUB_HEIGHT = 8.0
# A bearing at the shaft's tip lies this deep in its carrier, which leaves room for a washer that can be handled.
TIP_RECESS = 0.6
# A lid grows with the gearbox, by this share of its diameter.
_LID_SHARE = 0.015
# How much higher a screw's seat may be, to suit a stock length.
_MOST_FOR_STOCK_SCREW = 5.0
# In screw sizes: how deep a screw taps a housing that has no room for a nut.
_TAPPED_DEPTH = (2.5, 5.0)
# The least that a cover has over its bearings, and how far a plain shaft ends below the roof of its seat.
_LEAST_LIP = 2.0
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


class Levels(NamedTuple):
    """The heights of the whole stack.

    `bearings` are the feet of the output's ball bearings. The bearing plate's `ledge` is what lies under them,
    from its underside on. Holes in the journal may go down to its `journal_floor`.
    """

    floor: Floor
    stages: tuple[StageLevels, ...]
    ring_pins: Span | None
    tip: Tip
    ledge: float
    journal_floor: float
    journal_top: float
    bearing_bottom: float
    bearings: tuple[float, ...]
    bearing_top: float
    cover_bottom: float
    cover_top: float
    housing_screw: Bolt
    cap_bottom: float
    cap_top: float
    pilot_top: float

    @property
    def housing_top(self) -> float:
        """Where the flange and the bearing plate begin."""
        return self.stages[-1].gears_top

    @property
    def flange_top(self) -> float:
        """The top of the last carrier's plate, on which the journal stands."""
        return self.stages[-1].carrier_top


def stack_up(
    arrangement: Arrangement,
    floor: Floor,
    stages: Sequence[Stage],
    shell: Shell,
    input_shaft: InputShaft,
    output: OutputBearings,
    face: OutputFace,
    has_output_shaft: bool,
    fits: Fits,
) -> Levels:
    """Everything above the floor."""
    lid = fits.up(max(WEB, round(_LID_SHARE * shell.diameter, 1)))
    heights = _stage_levels(floor, stages, lid, fits)
    # The shaft ends in the first carrier.
    tip = _tip(input_shaft, output, heights[0].gears_top, fits)
    if tip.roof + lid > heights[0].carrier_top:
        heights = _stage_levels(floor, stages, lid, fits, tip.roof)
    housing_top, solid_from = heights[-1].gears_top, heights[-1].carrier_top
    journal_floor = max(heights[-1].pins.roof, tip.roof) + fits.up(SKIN)
    if output.is_wide:
        heights[-1] = heights[-1]._replace(carrier_top=housing_top + lid)
    ring_span = _ring_span(stages[0], floor, housing_top, fits)
    ledge = housing_top + fits.up(heights[-1].carrier_top + TURNING_GAP - housing_top)
    bearings, length = _bearings(output, stages[-1].envelope.height, fits)
    journal = fits.down(length - fits.fine(AXIAL_GAP if output.bearing else -AXIAL_GAP))
    # The nuts' slots open above the flange, and their screws end above the sockets.
    for_face = max(solid_from, journal_floor + face.depth(fits), heights[-1].carrier_top + face.slots_depth(fits))
    bearing_bottom = max(
        ledge + _ledge_thickness(output, lid, fits),
        ring_span.roof + fits.up(SKIN) if ring_span else 0.0,
        housing_top + fits.up(for_face - journal - housing_top),
    )
    bearing_top = bearing_bottom + length
    cover_bottom = bearing_top - fits.down(length - fits.fine(CLAMP if output.bearing else 0))
    cap_bottom = bearing_top + (0 if output.bearing else AXIAL_GAP)
    cap_height = fits.up(WEB) + fits.up(face.screw.low_head_height + POCKET_PLAY)
    bolt = _housing_screw(shell, floor, housing_top, (cover_bottom, bearing_top), fits)
    over_screws = bolt.seat + fits.up(shell.screw.size + POCKET_PLAY)
    cover_top = max(bearing_top + (fits.up(max(_LEAST_LIP, lid)) if output.bearing else 0), over_screws)
    cover_top, cap_top = arrangement.tops(bearing_top, cover_top, cap_bottom, cap_height, fits)
    if bolt.is_rod and arrangement.load_is_on_cap:
        # A socket for its nut has no room beside the bearings, so the nut lies on the cover, and the cap rises past it.
        bolt = choose_bolt(shell.screw, [cover_top], *_housing_screw_tips(shell, floor, housing_top, fits))
        _, cap_top = arrangement.tops(bearing_top, bolt.top, cap_bottom, cap_height, fits)
    pilot = _HUB_HEIGHT if has_output_shaft else _PILOT_HEIGHT if face.pilot and arrangement.load_is_on_cap else 0.0
    journal_top = bearing_bottom + journal
    rise = fits.up if pilot else fits.down
    return Levels(
        floor=floor,
        stages=tuple(heights),
        ring_pins=ring_span,
        tip=tip,
        ledge=ledge,
        journal_floor=journal_floor,
        journal_top=journal_top,
        bearing_bottom=bearing_bottom,
        bearings=tuple(bearing_bottom + foot for foot in bearings),
        bearing_top=bearing_top,
        cover_bottom=cover_bottom,
        cover_top=cover_top,
        housing_screw=bolt,
        cap_bottom=cap_bottom,
        cap_top=cap_top,
        pilot_top=journal_top + rise(cap_top + pilot - journal_top),
    )


def _housing_screw_tips(shell: Shell, floor: Floor, housing_top: float, fits: Fits) -> tuple[float, float]:
    """The lowest and the highest that a housing screw may end: in the motor, past its nut, or in the housing."""
    if shell.motor:
        shallowest, deepest = motor_mount.screw_depths(shell.motor)
        return min(fits.fine(CLAMP) - deepest, -shallowest), -shallowest
    if (foot := floor.feet.nuts) is not None:
        return _past_nut(shell.screw, foot, fits)
    shallowest, deepest = (housing_top - share * shell.screw.size for share in _TAPPED_DEPTH)
    return max(deepest, floor.feet.housing), max(shallowest, floor.top)


def _housing_screw(shell: Shell, floor: Floor, housing_top: float, cover: tuple[float, float], fits: Fits) -> Bolt:
    """On the lowest seat in the cover that suits a stock length, unless that would make the cover much taller."""
    bottom, lip = cover
    lowest = bottom + seat_wall(shell.screw, fits)
    seats = fits.levels(bottom, lowest, max(lowest + _MOST_FOR_STOCK_SCREW, lip))
    return choose_bolt(shell.screw, seats, *_housing_screw_tips(shell, floor, housing_top, fits))


def _ring_span(stage: Stage, floor: Floor, housing_top: float, fits: Fits) -> Span | None:
    if not (pins := stage.ring_pins):
        return None
    depth = min(max(_TOP_SOCKET_SHARE * pins.diameter, _TOP_SOCKET[0]), _TOP_SOCKET[1])
    span = _span(pins.diameter, floor.feet.ring_sockets, housing_top, depth, fits)
    return span._replace(roof=span.roof + fits.fine(AXIAL_GAP))


def _ledge_thickness(output: OutputBearings, lid: float, fits: Fits) -> float:
    """What the bearing plate has over a flange that is wider than the outer races' hole."""
    if output.cavity <= output.lip + 1e-9:
        return 0.0
    return max(lid, fits.up(_LEDGE_SHARE * (output.cavity - output.lip) / 2))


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
        bottom = under.plate.sockets if under.plate else under.top + RUNNING_GAP
        pins = _span(stage.pins.diameter, bottom, gears_top, float(flange_socket(stage.pins.diameter)), fits)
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
    seats = fits.levels(gears_top, lowest, lowest + _MOST_FOR_STOCK_SCREW)
    return choose_bolt(screw, seats, *_past_nut(screw, plate.underside, fits))


def _past_nut(screw: Screw, face: float, fits: Fits) -> tuple[float, float]:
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


def _tip(input_shaft: InputShaft, output: OutputBearings, gears_top: float, fits: Fits) -> Tip:
    support = shaft_support(input_shaft)
    seat_roof = gears_top + fits.up(support + fits.fine(TIP_RECESS))
    foot = seat_roof - support
    top = input_shaft.shaft.length if input_shaft.motor else seat_roof - _END_PLAY
    past_tip = gears_top + fits.up(max(top + SKIN - gears_top, _LEAST_POCKET))
    if input_shaft.bearing and (not input_shaft.motor or (output.is_double and top - foot >= LEAST_TIP_GRIP)):
        return Tip(top, max(past_tip, seat_roof + fits.up(2 * BRIDGE)), foot)
    return Tip(top, past_tip, 0.0, top < gears_top + AXIAL_GAP and fits.makes_small_parts and not input_shaft.hollow)


def _bearings(output: OutputBearings, gears_height: float, fits: Fits) -> tuple[list[float], float]:
    """The feet of the ball bearings above the lowest, and the length of the whole journal."""
    if not output.bearing:
        length = max(PLAIN_LENGTH, round(gears_height / 2)) * (2 if output.is_double else 1)
        return [], fits.up(length)
    width = output.bearing.width
    # Bearings that are thinner than a sheet go side by side, or their lips could not hold them.
    rows = max(1, math.ceil(fits.height_step / width - 1e-9))
    feet = [row * width for row in range(rows)]
    if output.is_double:
        share, least = _WIDE_SPACING if output.is_wide or output.journal >= _WIDE_SHARE * output.plate else _SPACING
        spacing = fits.up(round(max(least, share * output.journal), 1))
        feet += [rows * width + spacing + foot for foot in feet]
    return feet, feet[-1] + width
