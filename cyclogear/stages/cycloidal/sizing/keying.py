"""How a reducer's cams sit on its shaft: what they ask of it, and what they take from it."""

import math
from collections.abc import Iterator
from functools import reduce

import numpy as np

from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections import clamps
from cyclogear.hardware.connections.keys import FLAT_MARGIN, flat_torque
from cyclogear.hardware.fits import AXIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed, asked_shaft
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import SCREWS
from cyclogear.housings.coaxial.arrangement import FloorNeeds
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.materials import MATERIALS
from cyclogear.model.arrays import around
from cyclogear.stages.cycloidal.choice import LEVEL_GAP, clamp_angle
from cyclogear.stages.cycloidal.profile import Profile, Size
from cyclogear.stages.cycloidal.sizing.trial import Trial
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
    needs = _floor_needs(trial, _USUAL_PIN * trial.thickness, _tie_nut(trial))
    return trial.brief.shaft_room(needs) if trial.is_housed else math.inf


def reaches(trial: Trial) -> bool:
    """Whether the motor's own shaft will do."""
    return shaft_need(trial).usual <= shaft_room(trial) + 1e-9


def on_flat(trial: Trial, has_shoulder: Size) -> Size:
    """In N·mm: the least that a cam takes from the shaft's flat alone, whether its floor is for thin pins or thick."""
    shaft, thickness, fits = _shaft(trial), trial.thickness, trial.fits
    shoulder = np.where(has_shoulder, fits.fine(LEVEL_GAP / 2), 0.0)
    length = thickness + shoulder
    for bottom, tip in _floors(trial) if trial.spec.motor_face else ():
        in_first = bottom + thickness - fits.up(shaft.flat_start + fits.fine(FLAT_MARGIN))
        in_last = shoulder + min(tip - bottom - trial.last_disc, thickness - fits.fine(SPIGOT))
        length = np.maximum(np.minimum(length, np.minimum(in_first, in_last)), _LEAST_ENTRY)
    return flat_torque(shaft.diameter, shaft.flat_depth, 1.0, trial.spec.made_of.allowed_pressure) * length


def has_peg(top: float, tip: float) -> bool:
    """Whether the shaft ends so far below a disc's top that the cam's bore has room for its washer's peg."""
    return tip <= top - PEG - AXIAL_GAP + 1e-6


def may_lie_low(bearing: Bearing | None, fits: Fits) -> bool:
    """Under such a washer the bearings lie at the disc's underside, around the shaft.

    The washer's skirt then holds them there, so their inner race must have room for its edge.
    """
    return bool(bearing and fits.has_free_heights and bearing.abutment - bearing.bore - fits.hole >= fits.wall)


def on_bore(trial: Trial, bottom: float, tip: float, races: Size, lies_low: Size) -> Size:
    """In N: the push that the last cam's bore takes, over the length that is on the shaft.

    The discs begin at `bottom`. Their bearings are `races` high, or 0 on plain cams, and may lie low or not.
    """
    thickness, underside = trial.thickness, bottom + trial.last_disc
    top, has_shoulder = underside + thickness, (np.asarray(races) > 0) & trial.fits.has_free_heights
    foot = underside - np.where(has_shoulder, LEVEL_GAP / 2, 0.0)
    length = np.maximum(min(top, tip) - foot, _LEAST_ENTRY)
    load = np.where(np.asarray(races) > 0, top - races / 2, top - thickness / 2)
    if has_peg(top, tip):
        load = np.where(lies_low, underside + races / 2, load)
    offset = np.abs(load - foot - length / 2)
    return socket_force(trial.spec.made_of, trial.shaft, length, offset)


def least_on_bore(trial: Trial, races: Size, lies_low: Size) -> Size:
    """The same before the floor is known."""
    return reduce(np.minimum, (on_bore(trial, bottom, tip, races, lies_low) for bottom, tip in _floors(trial)))


def on_shaft(trial: Trial) -> float:
    """In N: the push on each cam that bends the shaft to its allowed stress.

    Cams that face different ways bend it as a couple. A motor's shaft is taken to have no bearing at its tip, and a
    plain one, which has two, to bend half as much.
    """
    discs, pitch, hollow = trial.spec.discs, trial.thickness + LEVEL_GAP, trial.spec.hollow_diameter or 0
    heights = _USUAL_FLOOR + trial.thickness / 2 + pitch * np.arange(discs)
    arm = abs(complex(heights @ around(discs, 1.0))) / (1 if trial.spec.motor_face else 2)
    return allowed_moment(MATERIALS["steel"], trial.shaft, hollow) / arm


def _floors(trial: Trial) -> Iterator[tuple[float, float]]:
    """Where the discs begin and the shaft ends, on a floor for thin pins and on one for thick ones."""
    if not trial.spec.motor_face:
        yield 0.0, math.inf
        return
    need, length = shaft_need(trial), _shaft(trial).length
    for pin in (_THINNEST_PIN, _USUAL_PIN * trial.thickness):
        bottom = trial.brief.gears_bottom(_floor_needs(trial, pin, _tie_nut(trial)), need)
        yield bottom, length if trial.spec.shaft_length else max(length, bottom + need.usual)


def on_clamp(trial: Trial) -> float:
    """In N·mm: what a cam takes through a set screw; or 0 if it can have none, or is no stronger for one."""
    shaft, pressure, height = _shaft(trial), trial.spec.made_of.allowed_pressure, trial.thickness + LEVEL_GAP / 2
    room = min(shaft_room(trial), shaft.flat_length + trial.thickness - clamps.HEIGHT) if shaft.length else math.inf
    is_allowed = trial.allows_clamps and trial.is_housed and trial.fits.has_free_heights
    if not is_allowed or height < clamps.HEIGHT or room < _to_last_screw(trial):
        return 0.0
    torque = clamps.clamp_torque(shaft.diameter, shaft.flat_depth, pressure)
    return torque if torque > flat_torque(shaft.diameter, shaft.flat_depth, trial.thickness, pressure) else 0.0


def has_room_for_clamps(trial: Trial, casing: Casing) -> bool:
    """Whether the floor that the cams got leaves all their set screws on a motor's flat."""
    shaft, bottom = casing.input.shaft, casing.levels.floor.gears_bottom
    is_on_flat = shaft.flat_start + clamps.HEIGHT <= bottom + trial.thickness + 1e-6
    return not casing.input.motor or (is_on_flat and bottom + _to_last_screw(trial) <= shaft.length + 1e-6)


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
