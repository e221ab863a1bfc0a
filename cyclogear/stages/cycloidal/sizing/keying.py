"""How a reducer's cams sit on its shaft: what they ask of it, and what they take from it."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections import clamps
from cyclogear.hardware.connections.keys import FLAT_MARGIN, flat_torque, keyed_from
from cyclogear.hardware.fits import AXIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed, asked_shaft
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import SCREWS
from cyclogear.housings.coaxial.arrangement import FloorNeeds
from cyclogear.housings.coaxial.bay import Bay, pin_span
from cyclogear.materials import MATERIALS
from cyclogear.model.arrays import around
from cyclogear.stages.cycloidal.choice import LEVEL_GAP, clamp_angle
from cyclogear.stages.cycloidal.profile import Profile, Size
from cyclogear.stages.cycloidal.sizing.trial import Tier, Trial
from cyclogear.strength.members import allowed_moment, socket_force

# In mm: the least length over which a cam is keyed.
_LEAST_KEY = 2.5
# The shaft should pass this share of the last cam, and half will do. It must enter by this many mm.
_WANTED_REACH = 0.75
_LEAST_ENTRY = 1.0
# In mm: a pin that needs only the shallowest socket. A usual one is about this many times as thick as a disc.
_THINNEST_PIN = 0.1
_USUAL_PIN = 1.2
# In mm: the hole in the housing's wall through which a set screw is tightened. It passes between the ring's pins.
PORT = 2.5
# In mm: a cam's washer that the shaft does not reach has a peg in the cam's bore; or, where the shaft leaves no room
# for that, a spigot in the bearing, in place of the cam.
PEG = 1.2
SPIGOT = 1.0
# In mm: how far the shaft must come up into a keyed washer to turn it.
_WASHER_GRIP = 0.5
# In mm: about how far the first disc is from the shaft's lower bearing.
_USUAL_FLOOR = 10.0
# From an end of a cam to the far edge of a set screw whose nut is flush with that end.
_PAST_SCREW = (clamps.HEIGHT + clamps.ON_FLAT) / 2


def shaft_need(trial: Trial, has_clamps: bool = False) -> ShaftNeed:
    """What the cams ask of the shaft. A cam that cannot have a step in its bore is keyed throughout."""
    thickness, last = trial.thickness, trial.last_disc
    key_from = trial.fits.fine(max(thickness - _LEAST_KEY, 0) - FLAT_MARGIN)
    if trial.spec.discs == 1:
        key_from = min(key_from, thickness / 4)
    need = ShaftNeed(key_from, last + _LEAST_ENTRY, last + thickness / 2, last + _WANTED_REACH * thickness)
    if not has_clamps:
        return need
    return need._replace(
        flat_from=min(key_from, thickness - clamps.HEIGHT), wanted=max(need.wanted, _to_last_screw(trial))
    )


def rule_out(trial: Trial) -> None:
    """Raises Misfit if no proportions can help."""
    trial.brief.rule_out(_floor_needs(trial, _THINNEST_PIN, 0.0), shaft_need(trial))


def shaft_room(trial: Trial) -> float:
    """About how much of a motor's shaft is left for the cams."""
    return _shaft_room(_for_floor(trial)) if trial.is_housed and trial.spec.motor != "none" else math.inf


@lru_cache(maxsize=256)
def _shaft_room(trial: Trial) -> float:
    return trial.brief.shaft_room(_floor_needs(trial, _USUAL_PIN * trial.thickness, _tie_nut(trial)))


def _for_floor(trial: Trial) -> Trial:
    """Without what a floor does not depend on: the ring, and the diameter of a shell that has a rim."""
    shell = trial.shell if trial.shell and trial.shell.is_compact else None
    return trial._replace(shell=shell, tier=Tier.SOUND, method="roller", room_share=1.0, has_inner_circles=False)


def reaches(trial: Trial) -> bool:
    """Whether the motor's own shaft will do."""
    return shaft_need(trial).usual <= shaft_room(trial) + 1e-9


class Seating(NamedTuple):
    """Where the first disc begins and the shaft ends, and what follows from that. In a search, each is an array.

    The flat keys each cam over at least `plain_key` mm, or `shouldered_key` if the cams have ball bearings.
    """

    bottom: Size
    tip: Size
    plain_key: Size
    shouldered_key: Size
    has_room_for_clamps: Size
    pin_depth: Size


def seating_in(trial: Trial, bay: Bay) -> Seating:
    """That of cams in a casing."""
    flat_start = bay.input.shaft.flat_start if bay.input.motor else 0.0
    return _seating(trial, bay.floor.gears_bottom, flat_start, bay.tip.top, bay.levels[0].pin_depth(trial.fits))


def seatings(trial: Trial, pins: Size, have_clamps: Size) -> Seating:
    """Those that candidates will get, by the diameters of their output pins and by whether they have set screws."""
    general = _for_floor(trial)
    signed = np.where(have_clamps, -pins, pins)
    kinds = np.array(sorted(set(signed.tolist())))
    index = np.searchsorted(kinds, signed)
    return Seating(*np.array([_expected_seating(general, abs(kind), kind < 0) for kind in kinds.tolist()])[index].T)


@lru_cache(maxsize=4096)
def _expected_seating(trial: Trial, pin: float, has_clamps: bool) -> Seating:
    need, height, fits = shaft_need(trial, has_clamps), trial.stack.span - AXIAL_GAP, trial.fits
    floor = trial.brief.floor(_floor_needs(trial, pin, _tie_nut(trial)), need, height)
    bottom, shaft = floor.gears_bottom, _shaft(trial)
    top = floor.top + fits.up(bottom + height - floor.top)
    span = pin_span(pin, floor, top, trial.extra_socket, fits)
    tip = math.inf if not shaft.length else trial.spec.shaft_length or max(shaft.length, math.ceil(bottom + need.usual))
    return _seating(trial, bottom, min(shaft.flat_start, bottom + need.flat_from), tip, span.held_over(top, fits))


def _seating(trial: Trial, bottom: float, flat_start: float, tip: float, pin_depth: float) -> Seating:
    def key_length(has_shoulder: bool) -> float:
        lengths = []
        for underside in (bottom, bottom + trial.last_disc):
            foot, top = underside - (LEVEL_GAP / 2 if has_shoulder else 0), underside + trial.thickness
            end = top - SPIGOT if has_shoulder and has_spigot(top, tip) else top
            lengths.append(min(end, tip) - keyed_from(flat_start, foot, trial.fits))
        return max(min(lengths), _LEAST_ENTRY)

    is_on_flat = flat_start + clamps.HEIGHT <= bottom + trial.thickness + 1e-6
    has_room = is_on_flat and bottom + _to_last_screw(trial) <= tip + 1e-6
    return Seating(bottom, tip, key_length(False), key_length(trial.fits.has_free_heights), has_room, pin_depth)


def on_flat(trial: Trial, seating: Seating, has_bearing: Size) -> Size:
    """In N·mm: the least that a cam takes from the shaft's flat alone."""
    shaft = _shaft(trial)
    length: Size = np.where(has_bearing, seating.shouldered_key, seating.plain_key)
    return flat_torque(shaft.diameter, shaft.flat_depth, 1.0, trial.spec.made_of.allowed_pressure) * length


def has_spigot(top: float, tip: float) -> bool:
    """Whether the shaft ends too low to turn the washer on a disc's top, and too high for that to have a peg."""
    return not has_peg(top, tip) and tip < top + _WASHER_GRIP


def has_peg(top: Size, tip: Size) -> Size:
    """Whether the shaft ends so far below a disc's top that the cam's bore has room for its washer's peg."""
    return tip <= top - PEG - AXIAL_GAP + 1e-6


def may_lie_low(bearing: Bearing | None, fits: Fits) -> bool:
    """Under such a washer the bearings lie at the disc's underside, around the shaft.

    The washer's skirt then holds them there, so their inner race must have room for its edge.
    """
    return bool(bearing and fits.has_free_heights and bearing.abutment - bearing.bore - fits.hole >= fits.wall)


def on_bore(trial: Trial, bottom: Size, tip: Size, races: Size, lies_low: Size) -> Size:
    """In N: the push that the last cam's bore takes, over the length that is on the shaft.

    The discs begin at `bottom`. Their bearings are `races` high, or 0 on plain cams, and may lie low or not.
    """
    thickness, underside = trial.thickness, bottom + trial.last_disc
    top, has_shoulder = underside + thickness, (np.asarray(races) > 0) & trial.fits.has_free_heights
    foot = underside - np.where(has_shoulder, LEVEL_GAP / 2, 0.0)
    length = np.maximum(np.minimum(top, tip) - foot, _LEAST_ENTRY)
    load = np.where(np.asarray(races) > 0, top - races / 2, top - thickness / 2)
    load = np.where(has_peg(top, tip) & lies_low, underside + races / 2, load)
    offset = np.abs(load - foot - length / 2)
    return socket_force(trial.spec.made_of, trial.shaft, length, offset)


def on_shaft(trial: Trial) -> float:
    """In N: the push on each cam that bends the shaft to its allowed stress.

    Cams that face different ways bend it as a couple. A motor's shaft is taken to have no bearing at its tip, and a
    plain one, which has two, to bend half as much.
    """
    discs, pitch, hollow = trial.spec.discs, trial.thickness + LEVEL_GAP, trial.spec.hollow_diameter or 0
    heights = _USUAL_FLOOR + trial.thickness / 2 + pitch * np.arange(discs)
    arm = abs(complex(heights @ around(discs, 1.0))) / (1 if trial.spec.motor_face else 2)
    return allowed_moment(MATERIALS["steel"], trial.shaft, hollow) / arm


def on_clamp(trial: Trial) -> float:
    """In N·mm: what a cam takes through a set screw; or 0 if it can have none, or is no stronger for one."""
    shaft, pressure, height = _shaft(trial), trial.spec.made_of.allowed_pressure, trial.thickness + LEVEL_GAP / 2
    room = min(shaft_room(trial), shaft.flat_length + trial.thickness - clamps.HEIGHT) if shaft.length else math.inf
    if not (trial.spec.shaft_length or reaches(trial)):
        # The motor must then have a longer shaft.
        room = shaft_need(trial).usual
    is_allowed = trial.is_housed and trial.fits.has_free_heights
    if not is_allowed or height < clamps.HEIGHT or room < _to_last_screw(trial):
        return 0.0
    torque = clamps.clamp_torque(shaft.diameter, shaft.flat_depth, pressure)
    return torque if torque > flat_torque(shaft.diameter, shaft.flat_depth, trial.thickness, pressure) else 0.0


def cam_for_clamp(trial: Trial, profile: Profile) -> Size:
    """The least diameter of cams that have a wall around their nuts; infinite if no key could pass the ring's pins."""
    discs, flat = trial.spec.discs, _shaft(trial).flat
    phases = (math.tau * index / discs - clamp_angle(discs) for index in range(discs))
    corners = [clamps.slot_reach(flat, trial.fits, profile.eccentricity * np.exp(1j * phase)) for phase in phases]
    has_port = 2 * (profile.largest_roller - profile.roller) >= PORT + trial.fits.hole
    return np.where(has_port | (discs == 1), 2 * (np.max(corners, axis=0) + trial.fits.wall), np.inf)


def _shaft(trial: Trial) -> Shaft:
    return asked_shaft(trial.spec, trial.shaft, trial.spec.hollow_diameter)


def _tie_nut(trial: Trial) -> float:
    return SCREWS[3].nut_height if trial.arrangement.pins_stand_in_base else 0.0


def _to_last_screw(trial: Trial) -> float:
    """A cam's shoulder lies below its disc."""
    return round(trial.last_disc - LEVEL_GAP / 2 + _PAST_SCREW, 6)


def _floor_needs(trial: Trial, pin: float, tie_nut: float) -> FloorNeeds:
    return FloorNeeds(0.0 if trial.ring.style == "printed" else pin, pin if trial.is_straddled else 0.0, tie_nut)
