"""A gearbox seen from the side. Heights are in mm above the base's underside, which is the motor's face.

From the bottom up: the base; the floor of the housing, around the deck in which the output pins stand; the gears;
the flange, within the bearing plate; the output's bearings, within the cover; and the cap.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from cyclogear.gearbox.plan import Head, Inlet, PinCircle, Shell, Ties
from cyclogear.hardware import motor_mount
from cyclogear.hardware.bolts import POCKET_PLAY
from cyclogear.hardware.fits import AXIAL_GAP, SKIN, Fits
from cyclogear.hardware.stock import pin_length
from cyclogear.hardware.workshop import BRIDGE

# What closes a pocket where a nut or a screw's head presses on it.
WEB = 1.6
# Under a ring or a housing that turns with the output, and above the flange: room for it to float and still clear.
RUNNING_GAP = 0.4
TURNING_GAP = 0.6
# Pins stand upright in sockets of this share of their diameter, within these bounds. Where the motor's shaft is short,
# the least will do.
_UPRIGHT_SHARE = 0.75
_UPRIGHT_SOCKET = (4.0, 8.0)
_LEAST_SOCKET = 1.2
_LEAST_DECK_SOCKET = 1.6
# The flange's sockets are deeper, in pin diameters, since they take the pins' bending.
_FLANGE_SOCKET = 1.2
# A ring pin only leans on the socket at its top, so that can be shallow: in diameters, and within these bounds.
_TOP_SOCKET_SHARE = 0.33
_TOP_SOCKET = (2.0, 6.0)
# A bearing carries the shaft's tip only if the shaft goes this far into it.
LEAST_TIP_GRIP = 2.5
# The space between two output bearings: this share of their bore, and at least this much.
_SPACING_SHARE = 0.15
_LEAST_SPACING = 3.0
# Lids and bases grow with the gearbox, by these shares of its diameter.
_LID_SHARE = 0.015
_BASE_SHARE = 0.03
# The length of a plain bearing, unless its shaft or the gears are thicker.
_PLAIN_LENGTH = 4.0
# A tie bolt's seat can be this much higher than its least, to suit a stock length.
_TIE_SEAT_RANGE = 2.0
# What is bolted to the output passes this far above everything that stands still.
_PROUD = 1.0


class Floor(NamedTuple):
    """The heights below the gears.

    `ring_sockets` is where the ring's pins stand. The deck is the tie ring, or a boss on the base if the housing
    turns; with neither, its heights are the floor's top. A turning housing that has no room for nuts `is_tapped`.
    """

    base_top: float
    housing_bottom: float
    ring_sockets: float
    top: float
    deck_bottom: float
    deck_sockets: float
    deck_top: float
    is_tapped: bool = False

    @property
    def gears_bottom(self) -> float:
        """Where the lowest gear begins."""
        return max(self.top, self.deck_top) + AXIAL_GAP


class FloorNeeds(NamedTuple):
    """What a floor must hold. A diameter of 0 means that there are no such pins."""

    ring_pin: float
    deck_pin: float
    tie_nut: float
    ring_turns: bool
    over_pilot: bool


def nut_pocket(nut_height: float, fits: Fits) -> float:
    """The height of a nut's pocket."""
    return fits.up(nut_height + POCKET_PLAY)


def shaft_support(inlet: Inlet) -> float:
    """The length of each bearing of the input shaft."""
    return inlet.bearing.width if inlet.bearing else max(_PLAIN_LENGTH, inlet.shaft.diameter)


def base_height(shell: Shell, inlet: Inlet, fits: Fits) -> float:
    """Thick enough to sink the motor's screws or the input's bearing, and the housing's nuts."""
    if shell.is_compact:
        return fits.up(SKIN) + fits.up(2.5)
    for_nuts = nut_pocket(shell.screw.nut_height, fits) + fits.up(WEB)
    if inlet.motor:
        return max(motor_mount.plate_height(inlet.motor, fits), round(for_nuts, 6))
    for_shaft = fits.up(shaft_support(inlet)) + fits.up(_LEAST_SOCKET)
    return round(max(for_shaft, for_nuts, fits.up(round(_BASE_SHARE * shell.diameter, 1))), 6)


def choose_floor(
    base_top: float, shell: Shell, needs: FloorNeeds, lowest: float, highest: float, fits: Fits, may_tap: bool = True
) -> Floor:
    """The floor with upright sockets, or shallower ones to start the gears by `highest`, but not below `lowest`."""
    floor = _floor(base_top, shell, needs, math.inf, fits)
    if not fits.sheet and floor.gears_bottom > highest:
        floor = _floor(base_top, shell, needs, highest - AXIAL_GAP, fits)
        if may_tap and needs.ring_turns and floor.gears_bottom > highest:
            floor = _floor(base_top, shell, needs, highest - AXIAL_GAP, fits, is_tapped=True)
    lift = fits.up(max(lowest - floor.gears_bottom, 0))
    top = floor.top + lift
    if not needs.deck_pin:
        return floor._replace(top=top, deck_bottom=top, deck_sockets=top, deck_top=top)
    return floor._replace(top=top, deck_top=floor.deck_top + lift)


def _floor(
    base_top: float, shell: Shell, needs: FloorNeeds, highest: float, fits: Fits, is_tapped: bool = False
) -> Floor:
    housing_bottom = base_top + (TURNING_GAP if needs.ring_turns else 0)
    ring_sockets = housing_bottom
    if needs.ring_turns:
        # A turning housing has no base under it: it holds its own nuts, and its sockets are closed above those.
        ring_sockets += fits.up(SKIN) + (0 if is_tapped else nut_pocket(shell.screw.nut_height, fits))
    least = ring_sockets + fits.up(_LEAST_SOCKET) if needs.ring_pin or not needs.ring_turns else ring_sockets
    wanted = ring_sockets + fits.up(_upright(needs.ring_pin, fits)) if needs.ring_pin else least
    if not needs.deck_pin:
        top = max(least, min(wanted, highest))
        return Floor(base_top, housing_bottom, ring_sockets, top, top, top, top)

    if needs.ring_turns:
        deck_bottom = base_top
        deck_sockets = nut_pocket(needs.tie_nut, fits) + fits.up(WEB) if needs.tie_nut else fits.up(SKIN)
    else:
        # Over a wide pilot hole the tie ring would have nothing under it, so the housing's floor runs on below it.
        deck_bottom = base_top + (fits.up(SKIN) if needs.over_pilot else 0) + RUNNING_GAP
        under_sockets = 0 if fits.sheet else SKIN
        if needs.tie_nut:
            under_sockets = nut_pocket(needs.tie_nut, fits) + fits.up(WEB)
        deck_sockets = deck_bottom + under_sockets
    deck_wanted = deck_sockets + fits.up(_upright(needs.deck_pin, fits) - SKIN)
    if fits.sheet:
        top = max(wanted, housing_bottom + fits.down(deck_wanted - housing_bottom))
        deck_top = deck_bottom + max(fits.down(top + RUNNING_GAP - deck_bottom), fits.up(deck_wanted - deck_bottom))
    else:
        top = deck_top = max(least, deck_sockets + _LEAST_DECK_SOCKET, min(max(wanted, deck_wanted), highest))
    return Floor(base_top, housing_bottom, ring_sockets, top, deck_bottom, deck_sockets, deck_top, is_tapped)


def _upright(pin: float, fits: Fits) -> float:
    """The depth of a socket that holds a pin upright. One sheet does if it is nearly that."""
    depth = min(max(_UPRIGHT_SHARE * pin, _UPRIGHT_SOCKET[0]), _UPRIGHT_SOCKET[1])
    return min(depth, max(fits.sheet, 3.0)) if fits.sheet else depth


def flange_socket(pin: Any) -> Any:
    """The least depth of an output pin in the flange, for one diameter or an array."""
    return np.maximum(_UPRIGHT_SOCKET[0], _FLANGE_SOCKET * pin)


class Span(NamedTuple):
    """Pins from `bottom`, of a stock length, and the roof of the sockets that their tops enter."""

    bottom: float
    length: float
    roof: float


def _span(diameter: float, bottom: float, mouth: float, depth: float, fits: Fits) -> Span:
    length = pin_length(diameter, mouth + depth - bottom)
    return Span(bottom, length, mouth + fits.up(bottom + length - mouth))


class Tip(NamedTuple):
    """The end of the input shaft, and the roof of its pocket in the flange.

    `bearing` is the foot of one there, or 0.
    """

    top: float
    roof: float
    bearing: float


class Levels(NamedTuple):
    """The heights of the whole stack. The flange and the bearing plate begin at the housing's top.

    `bearings` are the feet of the output's ball bearings. `nut_slots` is the lowest that the bearing plate can have a
    pocket.
    """

    floor: Floor
    housing_top: float
    pins: Span
    ring_pins: Span | None
    tip: Tip
    flange_top: float
    nut_slots: float
    bearing_bottom: float
    bearings: tuple[float, ...]
    bearing_top: float
    cover_bottom: float
    cover_top: float
    cap_bottom: float
    cap_top: float


def stack_up(
    floor: Floor,
    gears_height: float,
    shell: Shell,
    inlet: Inlet,
    head: Head,
    pins: PinCircle,
    ring_pins: PinCircle | None,
    ties: Ties | None,
    ring_turns: bool,
    fits: Fits,
) -> Levels:
    """Everything above the floor, around gears that need this height."""
    housing_top = floor.top + fits.up(floor.gears_bottom + gears_height - floor.top)
    is_decked = floor.deck_top > floor.deck_bottom
    pins_bottom = floor.deck_sockets if is_decked else floor.top + RUNNING_GAP
    span = _span(pins.diameter, pins_bottom, housing_top, float(flange_socket(pins.diameter)), fits)
    ring_span = None
    nut_slots = housing_top + fits.up(WEB + BRIDGE)
    if ring_pins:
        depth = min(max(_TOP_SOCKET_SHARE * ring_pins.diameter, _TOP_SOCKET[0]), _TOP_SOCKET[1])
        ring_span = _span(ring_pins.diameter, floor.ring_sockets, housing_top, depth, fits)
        ring_span = ring_span._replace(roof=ring_span.roof + (0 if fits.sheet else AXIAL_GAP))
        nut_slots = ring_span.roof + fits.up(SKIN)
    tip = _tip(inlet, head, housing_top, fits)
    lid = fits.up(max(WEB, round(_LID_SHARE * shell.diameter, 1)))
    flange_top = max(span.roof, tip.roof) + lid
    if ties:
        flange_top = max(flange_top, span.roof + fits.up(WEB) + fits.up(ties.screw.size + _TIE_SEAT_RANGE))
    over_flange = housing_top + fits.up(flange_top + TURNING_GAP - housing_top) + fits.up(WEB)
    over_nuts = nut_slots + nut_pocket(shell.screw.nut_height, fits) + fits.up(WEB)
    bearing_bottom = over_flange if shell.is_compact else max(over_flange, over_nuts)

    bearings, length = _bearings(head, gears_height, fits)
    bearing_top = bearing_bottom + length
    cover_bottom = bearing_top - fits.down(length)
    cap_bottom = bearing_top + (0 if head.bearing else AXIAL_GAP)
    cap_height = fits.up(WEB) + fits.up(shell.screw.low_head_height + POCKET_PLAY)
    over_screws = cover_bottom + fits.up(WEB + BRIDGE) + fits.up(shell.screw.size + POCKET_PLAY)
    cover_top = max(bearing_top + (fits.up(max(2.0, lid)) if head.bearing else 0), over_screws)
    if ring_turns:
        cover_top = max(cover_top, bearing_top + fits.up(cap_bottom + cap_height + _PROUD - bearing_top))
    else:
        cap_height = max(cap_height, fits.up(cover_top + _PROUD - cap_bottom))
    return Levels(
        floor,
        housing_top,
        span,
        ring_span,
        tip,
        flange_top,
        nut_slots,
        bearing_bottom,
        tuple(bearing_bottom + rise for rise in bearings),
        bearing_top,
        cover_bottom,
        cover_top,
        cap_bottom,
        cap_bottom + cap_height,
    )


def _tip(inlet: Inlet, head: Head, housing_top: float, fits: Fits) -> Tip:
    support = shaft_support(inlet)
    seat_roof = housing_top + fits.up(support)
    foot = seat_roof - support
    top = inlet.shaft.length if inlet.motor else seat_roof - 0.5
    past_tip = housing_top + fits.up(max(top + SKIN - housing_top, _LEAST_SOCKET))
    if inlet.bearing and (not inlet.motor or (head.is_double and top - foot >= LEAST_TIP_GRIP)):
        return Tip(top, max(past_tip, seat_roof + fits.up(2 * BRIDGE)), foot)
    return Tip(top, past_tip, 0.0)


def _bearings(head: Head, gears_height: float, fits: Fits) -> tuple[list[float], float]:
    """The feet of the ball bearings above the lowest, and the length of the whole journal."""
    if not head.bearing:
        length = max(_PLAIN_LENGTH, round(gears_height / 2)) * (2 if head.is_double else 1)
        return [], fits.up(length)
    width = head.bearing.width
    # Bearings that are thinner than the sheet go side by side, or their lips could not hold them.
    rows = math.ceil(fits.sheet / width - 1e-9) if fits.sheet else 1
    feet = [row * width for row in range(rows)]
    if head.is_double:
        spacing = fits.up(round(max(_LEAST_SPACING, _SPACING_SHARE * head.journal), 1))
        feet += [rows * width + spacing + foot for foot in feet]
    return feet, feet[-1] + width


class Casing(NamedTuple):
    """All that the parts around the gears are made to.

    `opening` is the hole in the floor or the deck for what is on the shaft. The speeds are those of the housing and
    the flange, for each turn of the input; one of them is 0.
    """

    shell: Shell
    inlet: Inlet
    head: Head
    pins: PinCircle
    ties: Ties | None
    ring_pins: PinCircle | None
    opening: float
    levels: Levels
    housing_speed: float
    flange_speed: float

    @property
    def ring_turns(self) -> bool:
        """Whether the housing is the output."""
        return self.housing_speed != 0

    @property
    def is_decked(self) -> bool:
        """Whether the pins are held at both ends."""
        return self.levels.floor.deck_top > self.levels.floor.deck_bottom

    @property
    def height(self) -> float:
        """From the motor's face to the output's."""
        return max(self.levels.cover_top, self.levels.cap_top)
