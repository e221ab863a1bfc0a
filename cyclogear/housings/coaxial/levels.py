"""A gearbox seen from the side. Heights are in mm above the base's underside, which is the motor's face.

From the bottom up: the base; the floor of the housing, around the carrier's lower plate; each stage of gears; the
flange, within the bearing plate; the output's bearings, within the cover; the cap; and the pilot.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.screws import (
    POCKET_PLAY,
    Bolt,
    choose_bolt,
    seat_wall,
)
from cyclogear.hardware.fits import AXIAL_GAP, SKIN, Fits
from cyclogear.housings.coaxial.arrangement import Arrangement
from cyclogear.housings.coaxial.bay import MOST_FOR_STOCK_SCREW, Bay, lid_height, past_nut
from cyclogear.housings.coaxial.face import OutputFace
from cyclogear.housings.coaxial.floor import PLAIN_LENGTH, Floor
from cyclogear.housings.coaxial.plan import TURNING_GAP, WEB, OutputBearings
from cyclogear.housings.coaxial.shell import Shell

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
# In screw sizes: how deep a screw taps a housing that has no room for a nut.
_TAPPED_DEPTH = (2.5, 5.0)
# The least that a cover has over its bearings.
_LEAST_LIP = 2.0


class Levels(NamedTuple):
    """The heights of the whole stack.

    `bearings` are the feet of the output's ball bearings. The bearing plate's `ledge` is what lies under them,
    from its underside on. Holes in the journal may go down to its `journal_floor`.
    """

    bays: tuple[Bay, ...]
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
    def floor(self) -> Floor:
        """What lies under the first stage."""
        return self.bays[0].floor

    @property
    def housing_top(self) -> float:
        """Where the flange and the bearing plate begin."""
        return self.bays[-1].top

    @property
    def flange_top(self) -> float:
        """The top of the last carrier's plate, on which the journal stands."""
        return self.bays[-1].levels[-1].carrier_top


def stack_up(
    arrangement: Arrangement,
    bays: Sequence[Bay],
    shell: Shell,
    output: OutputBearings,
    face: OutputFace,
    has_output_shaft: bool,
    fits: Fits,
) -> Levels:
    """The output's heights, above the last of the bays."""
    floor, last, lid = bays[0].floor, bays[-1], lid_height(shell, fits)
    flange, ring_span, housing_top = last.levels[-1], last.ring_pins, last.top
    solid_from, journal_floor = flange.carrier_top, max(flange.pins.roof, last.tip.roof) + fits.up(SKIN)
    if output.is_wide:
        flange = flange._replace(carrier_top=housing_top + lid)
    ledge = housing_top + fits.up(flange.carrier_top + TURNING_GAP - housing_top)
    bearings, length = _bearings(output, last.stages[-1].envelope.height, fits)
    journal = fits.down(length - fits.fine(AXIAL_GAP if output.bearing else -AXIAL_GAP))
    # The nuts' slots open above the flange, and their screws end above the sockets.
    for_face = max(solid_from, journal_floor + face.depth(fits), flange.carrier_top + face.slots_depth(fits))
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
        bays=(*bays[:-1], last._replace(levels=(*last.levels[:-1], flange))),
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
        return past_nut(shell.screw, foot, fits)
    shallowest, deepest = (housing_top - share * shell.screw.size for share in _TAPPED_DEPTH)
    return max(deepest, floor.feet.housing), max(shallowest, floor.top)


def _housing_screw(shell: Shell, floor: Floor, housing_top: float, cover: tuple[float, float], fits: Fits) -> Bolt:
    """On the lowest seat in the cover that suits a stock length, unless that would make the cover much taller."""
    bottom, lip = cover
    lowest = bottom + seat_wall(shell.screw, fits)
    seats = fits.levels(bottom, lowest, max(lowest + MOST_FOR_STOCK_SCREW, lip))
    return choose_bolt(shell.screw, seats, *_housing_screw_tips(shell, floor, housing_top, fits))


def _ledge_thickness(output: OutputBearings, lid: float, fits: Fits) -> float:
    """What the bearing plate has over a flange that is wider than the outer races' hole."""
    if output.cavity <= output.lip + 1e-9:
        return 0.0
    return max(lid, fits.up(_LEDGE_SHARE * (output.cavity - output.lip) / 2))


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
