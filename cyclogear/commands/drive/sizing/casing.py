"""The casing around a reducer's chosen gears."""

import math

from cyclogear.commands.drive.choice import LEVEL_GAP, speeds
from cyclogear.commands.drive.sizing.search import Proportions
from cyclogear.commands.drive.sizing.trial import Trial, ring_reach
from cyclogear.gearbox import plan, sizing
from cyclogear.gearbox.levels import Casing, FloorNeeds
from cyclogear.gearbox.plan import PinCircle, Ties
from cyclogear.gearbox.sizing import Gears, Grip
from cyclogear.hardware import motor_mount
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.motor_mount import FLAT_MARGIN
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
# In mm: a pin that needs only the shallowest socket.
_THINNEST_PIN = 0.1


def grip(discs: int, thickness: float, fits: Fits) -> Grip:
    """What the cams ask of the shaft. A cam that is one sheet is keyed throughout."""
    last = (discs - 1) * (thickness + LEVEL_GAP)
    key_from = 0 if fits.sheet else max(thickness - _LEAST_KEY, 0) - FLAT_MARGIN
    if discs == 1 and not fits.sheet:
        key_from = min(key_from, thickness / 4)
    return Grip(
        key_from, last + min(_LEAST_ENTRY, thickness / 2), last + thickness / 2, last + _WANTED_REACH * thickness
    )


def height_of(discs: int, thickness: float) -> float:
    """From the first disc's underside to the flange."""
    return discs * (thickness + LEVEL_GAP)


def rule_out(trial: Trial) -> None:
    """Raises Misfit if no proportions can help."""
    spec, fits = trial.spec, trial.fits
    if trial.shell:
        sizing.require_sound(trial.shell, spec.motor_face, fits)
    # A motor's plate does not depend on the diameter, so any will do where that is not known yet.
    shell = trial.shell or plan.round_shell(0.0, trial.screw, None, None, fits)
    needs = FloorNeeds(
        ring_pin=_THINNEST_PIN * (trial.ring.style != "printed"),
        deck_pin=_THINNEST_PIN * trial.is_decked,
        tie_nut=0.0,
        ring_turns=spec.ring_turns,
        over_pilot=False,
    )
    sizing.rule_out(spec, fits, shell, trial.shaft, needs, grip(spec.discs, trial.thickness, fits), trial.is_double)


def choose_casing(trial: Trial, found: Proportions) -> Casing:
    """Raises Misfit if there is none."""
    spec, fits = trial.spec, trial.fits
    profile, output, discs = found.ring.profile, found.output, found.discs
    pins = PinCircle(output.count, output.radius, output.phase, output.pins.pin, output.pins.style != "printed")
    ring_pins = None
    if found.ring.pins.style != "printed":
        ring_pins = PinCircle(profile.pins, profile.radius, 0.0, found.ring.pins.pin)
    past_rollers = (output.pins.roller + max(fits.hole, fits.socket)) / 2 + max(
        fits.wall, pins.diameter / 2, _FLANGE_WALL
    )
    plate_room = 2 * float(trial.flange_room(profile))
    ties = _ties(trial, pins, plate_room) if spec.ring_turns else None
    for_ties = _plate_under(ties.screw, pins, fits) if ties else 0.0
    gears = Gears(
        reach=float(ring_reach(profile, found.ring.pins.style, fits)),
        height=height_of(discs.number, discs.thickness),
        grip=grip(discs.number, discs.thickness, fits),
        opening=discs.sweep(profile.eccentricity),
        pins=pins,
        ties=ties,
        ring_pins=ring_pins,
        plate=max(2 * (output.radius + past_rollers), for_ties),
        least_plate=max(2 * (output.radius + fits.wall) + output.pins.roller + fits.hole, for_ties),
        plate_room=plate_room,
        is_decked=trial.is_decked,
        speeds=speeds(spec.lobes, spec.ring_turns),
    )
    return sizing.choose_casing(spec, fits, gears, trial.shell, trial.screw, trial.shaft, trial.is_double)


def _plate_under(screw: Screw, pins: PinCircle, fits: Fits) -> float:
    """The smallest flange whose cavity clears a tie's head or nut. That may overhang by half the running gap."""
    return 2 * pins.radius + screw.nut_corners - fits.hole - RADIAL_GAP


def _ties(trial: Trial, pins: PinCircle, plate_room: float) -> Ties | None:
    """Tubes with bolts through them in place of two to four of the fixed pins, if those are thick enough."""
    fits = trial.fits
    is_tube = pins.bought or fits.sheet
    wall = TUBE_WALL if is_tube else fits.wall + fits.hole / 2
    largest = min(pins.diameter - 2 * wall, max(trial.screw.size, 3), _LARGEST_TIE)
    for screw in sorted((screw for screw in SCREWS.values() if screw.size <= largest), reverse=True):
        room = (screw.nut_corners + fits.hole) / 2 + RADIAL_GAP + fits.wall
        free = [centre for centre in pins.centres if _has_room(trial, centre, room)]
        has_neighbours = 2 * pins.radius * math.sin(math.pi / pins.number) >= room + (pins.diameter + fits.socket) / 2
        count = min(len(free), pins.number - 1, max(2, min(4, (pins.number + 1) // 2)))
        if count >= 2 and has_neighbours and _plate_under(screw, pins, fits) <= plate_room:
            chosen = tuple(free[round(index * len(free) / count)] for index in range(count))
            return Ties(screw, chosen, pins.diameter, pins.bought)
    return None


def _has_room(trial: Trial, centre: complex, room: float) -> bool:
    """Whether a nut's pocket in the base clears the motor's holes or the shaft's."""
    motor, fits = trial.spec.motor_face, trial.fits
    if not motor:
        return abs(centre) - room >= trial.shaft
    pocket = (motor_mount.counterbore(motor) + fits.hole) / 2
    clears_screws = all(abs(centre - bolt) >= room - RADIAL_GAP + pocket for bolt in motor_mount.bolt_centres(motor))
    return clears_screws and abs(centre) >= room - RADIAL_GAP + (motor.pilot + fits.hole) / 2
