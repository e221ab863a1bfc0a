"""From what the user fixed to a choice of every size: the lightest reducer that does the job, or else the strongest."""

import math
from contextlib import suppress
from functools import partial
from itertools import product

import numpy as np

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings
from cyclogear.sizing import choosing
from cyclogear.sizing.duty import Duty
from cyclogear.stages.cycloidal.sizing.attempts import Attempts, is_sized, ring_requests
from cyclogear.stages.cycloidal.sizing.candidates import Candidates
from cyclogear.stages.cycloidal.sizing.drive import EXTRA_SOCKET, Drive, drive_of
from cyclogear.stages.cycloidal.sizing.offers import drive_offers
from cyclogear.stages.cycloidal.sizing.proportions import THICKNESS_FACTORS, best_proportioned, of_most_merit
from cyclogear.stages.cycloidal.sizing.trial import Tier
from cyclogear.stages.cycloidal.spec import PIN_OPTIONS, DriveSpec
from cyclogear.stages.gearbox import duty_of

# The limits that only a thicker shaft raises much. They are ample at this many times the drive's own.
OF_SHAFT = ("cam key", "cam bore", "input shaft")
_AMPLE = 3.0
# In mm: where many specs are tried, each is tried at these diameters.
_ROUGH_DIAMETERS = (5000, 3000, 900, 330, 126, 50)


def choose(spec: DriveSpec) -> Drive:
    """Raises Misfit if no reducer exists."""
    duty = duty_of(spec)
    if spec.disc_only:
        duty = Duty(duty.torque)
    found = None
    if is_for_least_mass(spec):
        found = choosing.choose(partial(drive_offers, spec), duty)
    return found or best_proportioned(spec, duty)


def is_for_least_mass(spec: DriveSpec) -> bool:
    """Whether the spec has a torque; or a motor, and leaves the size open."""
    return bool(spec.torque or (spec.stall_torque and not spec.disc_only and not is_sized(spec)))


def has_ample_shaft(spec: DriveSpec) -> bool:
    """Whether what is on the shaft of a well proportioned drive of these sizes is far stronger than its gears."""
    try:
        ratings = best_proportioned(spec, Duty()).ratings
    except Misfit:
        return False
    return min(ratings.limits.get(name, math.inf) for name in OF_SHAFT) > _AMPLE * ratings.limit


def exists(spec: DriveSpec, is_strong: bool) -> bool:
    """Whether a design passes every check that can fail. This is quicker than choosing one.

    One that `is_strong` takes the torque as it is printed; any other may need to bed in first.
    """
    # Where many trials are to be made, each is a rough one. It can miss a design, but never invents one.
    is_rough = bool(spec.torque) or not (spec.diameter or spec.pin_circle_diameter)
    diameters = [spec.diameter] if is_sized(spec) else _ROUGH_DIAMETERS
    factors = THICKNESS_FACTORS[::3] if spec.torque and is_sized(spec) else [1]
    for ring, diameter, factor in product(ring_requests(spec), diameters, factors):
        attempts, torque = Attempts(spec, Tier.SOUND, ring, spec.clearance_method or "roller", is_rough), spec.torque
        with suppress(Misfit):
            trial = attempts.trial(diameter, factor * attempts.usual_thickness(diameter))
            if not torque:
                drive = of_most_merit(trial, Duty())
            else:
                found = Candidates(trial._replace(has_inner_circles=True, extra_socket=EXTRA_SOCKET))
                drive = drive_of(
                    found, int(np.argmax(found.limits if is_strong else found.shared_limits)), Duty(torque)
                )
            if _has_flange_room(drive) and (
                not torque or (drive.ratings.limit if is_strong else drive.rating.shared_limit) >= torque
            ):
                return True
    return False


def _has_flange_room(found: Drive) -> bool:
    """A flange that is wider than its room may meet the ring's pins, or leave a sliver beside the nuts' slots."""
    choice = found.choice
    if not choice.casing:
        return True
    between_pins = 2 * float(found.trial.flange_room(choice.ring.profile))
    return choice.casing.output.plate <= min(choice.casing.shell.flange_room(choice.fits), between_pins) + 1e-9


def chosen_options(found: Drive) -> dict[str, object]:
    """The options that ask for exactly these gears."""
    choice = found.choice
    profile, output, discs = choice.ring.profile, choice.output, choice.discs
    options: dict[str, object] = {
        "thickness": discs.thickness,
        "pin_circle_diameter": 2 * profile.radius,
        "eccentricity": profile.eccentricity,
        "shortening": profile.shortening,
        "clearance_method": found.trial.method,
        "bore": discs.bore,
        "cam_bearing": discs.bearing.name if discs.bearing else bearings.PLAIN,
        "output_pins": output.count,
        "output_circle_diameter": 2 * output.radius,
        "output_hole_clearance": output.clearance,
    }
    for (style, roller, pin, ball), pins in zip(PIN_OPTIONS.values(), (choice.ring.pins, output.pins), strict=True):
        options |= {style: pins.style, roller: pins.roller}
        if pins.style == "roller":
            options |= {pin: pins.pin, ball: pins.bearing.name if pins.bearing else bearings.PLAIN}
    return options
