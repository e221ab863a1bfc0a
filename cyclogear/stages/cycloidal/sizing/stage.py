"""A reducer's gears as the stage that a casing wraps."""

import math

from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.stock import SCREWS, TUBE_WALL, Screw
from cyclogear.housings.coaxial.plan import PinCircle, Ties
from cyclogear.housings.coaxial.stage import Envelope, Stage
from cyclogear.stages.cycloidal.choice import Discs, Output, Ring
from cyclogear.stages.cycloidal.sizing.keying import shaft_need
from cyclogear.stages.cycloidal.sizing.trial import Trial, ring_reach

# In mm: the flange's wall around an output roller, if there is room and half a pin is no more.
_FLANGE_WALL = 2.0
# Tie bolts clamp plastic, so a larger one gains nothing but a taller pocket.
_LARGEST_TIE = 5


def stage_of(trial: Trial, ring: Ring, output: Output, discs: Discs) -> Stage:
    """The output pins are its carrier's."""
    fits, profile = trial.fits, ring.profile
    pins = PinCircle(output.count, output.radius, output.phase, output.pins.pin, output.pins.style != "printed")
    ring_pins = None
    if ring.pins.style != "printed":
        ring_pins = PinCircle(profile.pins, profile.radius, 0.0, ring.pins.pin)
    past_rollers = (output.pins.roller + max(fits.hole, fits.socket)) / 2 + max(
        fits.wall, pins.diameter / 2, _FLANGE_WALL
    )
    plate_room = 2 * float(trial.flange_room(profile))
    ties = _ties(trial, pins, plate_room) if trial.arrangement.pins_stand_in_base else None
    for_ties = _plate_under(ties.screw, pins, fits) if ties else 0.0
    envelope = Envelope(
        reach=float(ring_reach(profile, ring.pins.style, fits)),
        cavity=2 * (profile.radius - profile.roller / 3),
        height=discs.rise(discs.number),
        opening=discs.sweep(profile.eccentricity),
        plate=max(2 * (output.radius + past_rollers), for_ties),
        least_plate=max(2 * (output.radius + fits.wall) + output.pins.roller + fits.hole, for_ties),
        plate_room=plate_room,
        washer=discs.shoulder - 2 * profile.eccentricity,
    )
    return Stage(
        trial.speeds,
        envelope,
        shaft_need(trial, discs.have_clamps),
        pins,
        trial.is_straddled,
        ties,
        ring_pins,
        extra_socket=trial.extra_socket,
    )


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
