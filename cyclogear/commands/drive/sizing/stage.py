"""A reducer's gears as the stage that a casing wraps."""

import math

from cyclogear.commands.drive.choice import LEVEL_GAP
from cyclogear.commands.drive.sizing.search import Proportions
from cyclogear.commands.drive.sizing.trial import Trial, ring_reach
from cyclogear.gearbox.arrangement import FloorNeeds
from cyclogear.gearbox.plan import PinCircle, Ties
from cyclogear.gearbox.stage import Envelope, Stage
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.keys import FLAT_MARGIN
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.hardware.stock import SCREWS, TUBE_WALL, Screw

# In mm: the least length over which a cam is keyed.
_LEAST_KEY = 2.5
# The shaft should pass this share of the last cam, and half will do. It must enter by this many mm.
_WANTED_REACH = 0.75
_LEAST_ENTRY = 2.0
# In mm: the flange's wall around an output roller, if there is room and half a pin is no more.
_FLANGE_WALL = 2.0
# Tie bolts clamp plastic, so a larger one gains nothing but a taller pocket.
_LARGEST_TIE = 5
# In mm: a pin that needs only the shallowest socket, and one of a usual size.
_THINNEST_PIN = 0.1
_USUAL_PIN = 4.0


def shaft_need(trial: Trial) -> ShaftNeed:
    """What the cams ask of the shaft. A cam that cannot have a step in its bore is keyed throughout."""
    discs, thickness = trial.spec.discs, trial.thickness
    last = (discs - 1) * (thickness + LEVEL_GAP)
    key_from = trial.fits.fine(max(thickness - _LEAST_KEY, 0) - FLAT_MARGIN)
    if discs == 1:
        key_from = min(key_from, thickness / 4)
    return ShaftNeed(
        key_from, last + min(_LEAST_ENTRY, thickness / 2), last + thickness / 2, last + _WANTED_REACH * thickness
    )


def rule_out(trial: Trial) -> None:
    """Raises Misfit if no proportions can help."""
    trial.brief.rule_out(_floor_needs(trial, _THINNEST_PIN, 0.0), shaft_need(trial))


def shaft_room(trial: Trial) -> float:
    """About how much of a motor's shaft is left for the cams."""
    tie_nut = SCREWS[3].nut_height if trial.arrangement.pins_stand_in_base else 0.0
    return trial.brief.shaft_room(_floor_needs(trial, _USUAL_PIN, tie_nut)) if trial.is_housed else math.inf


def _floor_needs(trial: Trial, pin: float, tie_nut: float) -> FloorNeeds:
    return FloorNeeds(0.0 if trial.ring.style == "printed" else pin, pin if trial.is_straddled else 0.0, tie_nut)


def stage_of(trial: Trial, found: Proportions) -> Stage:
    """The output pins are its carrier's."""
    fits = trial.fits
    profile, output, discs = found.ring.profile, found.output, found.discs
    pins = PinCircle(output.count, output.radius, output.phase, output.pins.pin, output.pins.style != "printed")
    ring_pins = None
    if found.ring.pins.style != "printed":
        ring_pins = PinCircle(profile.pins, profile.radius, 0.0, found.ring.pins.pin)
    past_rollers = (output.pins.roller + max(fits.hole, fits.socket)) / 2 + max(
        fits.wall, pins.diameter / 2, _FLANGE_WALL
    )
    plate_room = 2 * float(trial.flange_room(profile))
    ties = _ties(trial, pins, plate_room) if trial.arrangement.pins_stand_in_base else None
    for_ties = _plate_under(ties.screw, pins, fits) if ties else 0.0
    envelope = Envelope(
        reach=float(ring_reach(profile, found.ring.pins.style, fits)),
        height=discs.rise(discs.number),
        opening=discs.sweep(profile.eccentricity),
        plate=max(2 * (output.radius + past_rollers), for_ties),
        least_plate=max(2 * (output.radius + fits.wall) + output.pins.roller + fits.hole, for_ties),
        plate_room=plate_room,
    )
    return Stage(trial.speeds, envelope, shaft_need(trial), pins, trial.is_straddled, ties, ring_pins)


def _plate_under(screw: Screw, pins: PinCircle, fits: Fits) -> float:
    """The smallest flange whose cavity clears a tie's head or nut. That may overhang by half the running gap."""
    return 2 * pins.radius + screw.nut_corners - fits.hole - RADIAL_GAP


def _ties(trial: Trial, pins: PinCircle, plate_room: float) -> Ties | None:
    """Tubes with bolts through them in place of two to four of the fixed pins, if those are thick enough."""
    fits = trial.fits
    is_tube = pins.bought or not fits.makes_small_parts
    wall = TUBE_WALL if is_tube else fits.wall + fits.hole / 2
    largest = min(pins.diameter - 2 * wall, max(trial.screw.size, 3), _LARGEST_TIE)
    for screw in sorted((screw for screw in SCREWS.values() if screw.size <= largest), reverse=True):
        room = (screw.nut_corners + fits.hole) / 2 + RADIAL_GAP + fits.wall
        free = [centre for centre in pins.centres if _has_room(trial, centre, room)]
        has_neighbours = 2 * pins.radius * math.sin(math.pi / pins.number) >= room + (pins.diameter + fits.socket) / 2
        count = min(len(free), pins.number - 1, max(2, min(4, (pins.number + 1) // 2)))
        if count >= 2 and has_neighbours and _plate_under(screw, pins, fits) <= plate_room:
            chosen = tuple(free[round(index * len(free) / count)] for index in range(count))
            return Ties(screw, chosen, pins.diameter, is_tube)
    return None


def _has_room(trial: Trial, centre: complex, room: float) -> bool:
    """Whether a nut's pocket in the base clears the motor's holes or the shaft's."""
    motor, fits = trial.spec.motor_face, trial.fits
    if not motor:
        return abs(centre) - room >= trial.shaft
    pocket = (motor_mount.counterbore(motor) + fits.hole) / 2
    clears_screws = all(abs(centre - bolt) >= room - RADIAL_GAP + pocket for bolt in motor_mount.bolt_centres(motor))
    return clears_screws and abs(centre) >= room - RADIAL_GAP + (motor.pilot + fits.hole) / 2
