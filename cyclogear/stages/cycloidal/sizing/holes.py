"""Which output holes are possible in a disc."""

import numpy as np

from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.motors import BOLT_PHASE
from cyclogear.hardware.stock import SCREWS
from cyclogear.stages.cycloidal import marks
from cyclogear.stages.cycloidal.choice import Output, PinSet, disc_phase
from cyclogear.stages.cycloidal.profile import Profile, Size
from cyclogear.stages.cycloidal.sizing.rings import RING_OPTIONS, require
from cyclogear.stages.cycloidal.sizing.trial import Tier, Trial, output_phase

_OPTIONS = (
    "output_roller_diameter", "output_roller_bearing", "output_circle_diameter", "output_pins", "bore", "cam_bearing",
    "shaft_diameter", "hollow_diameter", *RING_OPTIONS,
)  # fmt: skip
# A preferred web is two least walls and this share of the pin circle's radius.
_WEB_SHARE = 0.035
# An inner circle adds this share of that radius to the outer webs.
_THICK_WEB_SHARE = 0.06
# In mm: what must be left of a wall that the user's own sizes have made too thin to print.
_BARE_WALL = 0.05
# In mm: the thinnest pin that is chosen at all, and the bounds on a preferred one, which is this share of the
# pin circle's radius.
_THINNEST_PIN = 1.5
_PREFERRED_PIN = (3.0, 20.0)
_PIN_SHARE = 0.09
# The pins are drawn in to as little as this share of their radius, if that brings them within the output's journal.
_LEAST_DRAWN_IN = 0.8
# In mm: their radius is a multiple of this.
_CIRCLE_STEP = 0.05
# In mm: a tube of this outside takes a tie bolt.
PIN_FOR_TIES = 4.0
# Holes under lobes are tried at this many phases of a lobe, for at most this many candidates.
_PHASES = 48
_MOST_UNDER_LOBES = 200


def output_holes(
    trial: Trial, profile: Profile, bore: Size, count: Size, pins: PinSet, is_inner: Size = False
) -> tuple[Output, Size]:
    """The output for each combination of a ring with its bore, a count and a size; and which of them work.

    The holes lie as far out as they can, or within a wide journal. Those of a row that `is_inner` leave a thicker web.
    """
    spec, fits = trial.spec, trial.fits
    hole = (pins.roller + spec.hole_clearance) / 2 + profile.eccentricity
    made = profile.loosened(trial.gap(profile))
    wall = _least_web(trial, profile)
    outermost = made.root_radius - wall - hole - is_inner * _THICK_WEB_SHARE * profile.radius
    in_flange = (
        trial.flange_room(profile) - min(fits.wall, np.min(wall)) - (pins.roller + max(fits.hole, fits.socket)) / 2
    )
    if spec.output_circle_diameter:
        radius = np.full_like(outermost, spec.output_circle_diameter / 2)
    else:
        radius = np.minimum(outermost, in_flange if trial.is_housed else np.inf)
        drawn_in = trial.within_journal(profile, pins)
        has_web = drawn_in - hole - (bore + max(fits.hole, fits.seat)) / 2 >= wall + RADIAL_GAP + _CIRCLE_STEP
        if trial.has_margins and not trial.arrangement.pins_stand_in_base:
            radius = np.where(has_web & (drawn_in >= _LEAST_DRAWN_IN * radius), np.minimum(radius, drawn_in), radius)
        radius = np.floor(radius / _CIRCLE_STEP + 1e-9) / round(1 / _CIRCLE_STEP)
    usable = np.ones(np.broadcast_shapes(radius.shape, count.shape), bool)

    def keep(mask: Size, reason: str) -> None:
        nonlocal usable
        usable = require(usable & mask, reason, _OPTIONS)

    outer_web = np.broadcast_to(made.root_radius - radius - hole, usable.shape)
    phase = np.broadcast_to(output_phase(count), usable.shape)
    if not (outer_web >= wall - 1e-9).any() and not trial.has_margins:
        outer_web, phase = _under_lobes(trial, made, count, radius, hole)
    keep(outer_web >= wall - 1e-9, "the output holes would break through the disc's outline")
    if trial.is_housed:
        keep(radius <= in_flange + 1e-9, "the flange for the output pins would meet the ring's pins")
    inner_web = radius - hole - (bore + max(fits.hole, fits.seat)) / 2
    past_cams = fits.wall + RADIAL_GAP if trial.is_housed and trial.tier != Tier.BARE else 0
    keep(inner_web >= np.maximum(wall, past_cams), "the output holes do not fit between the disc's bore and its roots")
    between = 2 * (radius * np.sin(np.pi / count) - hole)
    keep(between >= wall, "neighbouring output holes would run into each other")
    if trial.tier != Tier.BARE:
        keep(
            marks.have_room(fits, made.root_radius, bore, count, radius, hole),
            "the discs would have no room for their marks",
        )
    if trial.is_housed and trial.arrangement.pins_stand_in_base and spec.motor_face:
        keep(
            _clear_of_motor(trial, count, radius, phase, pins),
            "the fixed pins would meet the motor's pilot or its screws",
        )
    if not trial.output.roller:
        least = _THINNEST_PIN
        if trial.has_margins and not trial.output.pin:
            least = np.clip(_PIN_SHARE * profile.radius, *_PREFERRED_PIN)
        keep(pins.roller >= least, "only output pins too thin to use would fit")
        if trial.is_housed and trial.arrangement.pins_stand_in_base and trial.has_margins and not trial.output.pin:
            keep(pins.pin >= PIN_FOR_TIES, "no tie bolt would pass through the output pins")
    web = np.minimum(np.minimum(outer_web, inner_web), between)
    return Output(count, radius, phase, pins, spec.hole_clearance, web), usable


def _least_web(trial: Trial, profile: Profile) -> Size:
    if trial.tier == Tier.BARE and trial.spec.output_circle_diameter and trial.output.roller:
        return _BARE_WALL
    if not trial.has_margins:
        return trial.fits.wall
    return np.maximum(2 * trial.fits.wall, _WEB_SHARE * profile.radius)


def _clear_of_motor(trial: Trial, count: Size, radius: Size, phase: Size, pins: PinSet) -> Size:
    """Pins that stand in the base need a wall to the motor's pockets, and preferably room for a tie's nut too."""
    motor, fits = trial.spec.motor_face, trial.fits
    assert motor is not None
    across = np.maximum(pins.pin, SCREWS[3].nut_corners) if trial.has_margins else pins.pin
    pocket = (across + max(fits.hole, fits.socket)) / 2 + fits.wall
    # The angles from a pin to a screw are all these many steps apart.
    step = 2 * np.pi / np.lcm(count, motor.screws)
    nearest = np.abs((phase - BOLT_PHASE + step / 2) % step - step / 2)
    to_screw = np.abs(radius * np.exp(1j * nearest) - motor.bolt_radius)
    clears_screws = to_screw >= pocket + (motor_mount.counterbore(motor) + fits.hole) / 2
    return clears_screws & (radius >= pocket + (motor.pilot + fits.hole) / 2)


def _under_lobes(trial: Trial, made: Profile, count: Size, radius: Size, hole: Size) -> tuple[Size, Size]:
    """The webs to the real outline, with the holes at their best phase, and those phases."""
    lobes, discs = made.pins - 1, trial.spec.discs
    counts, radii, holes, *sizes = np.broadcast_arrays(count, radius, hole, *made[1:])
    webs = np.full(counts.shape, -np.inf)
    phases = np.array(np.broadcast_to(output_phase(count), counts.shape))
    pitch = 2 * np.pi / lobes
    grid = np.linspace(0, pitch, 4 * _PHASES + 1)
    overlaps = radii + holes - Profile(made.pins, *sizes).tip_radius
    for flat in np.argsort(overlaps, axis=None)[: min(_MOST_UNDER_LOBES, int((overlaps < 0).sum()))]:
        index = np.unravel_index(flat, counts.shape)
        outline = Profile(made.pins, *(size[index] for size in sizes)).point(np.linspace(-pitch, 2 * pitch, 601))
        to_outline = np.abs(radii[index] * np.exp(1j * grid)[:, None] - outline).min(axis=1)
        is_inside = radii[index] < np.interp(grid, np.unwrap(np.angle(outline)), np.abs(outline))
        pattern = 2 * np.pi * np.arange(int(counts[index]))[:, None] / counts[index]
        angles = (pattern - [disc_phase(disc, discs, lobes) for disc in range(discs)]).ravel()
        trials = pitch * np.arange(_PHASES) / _PHASES
        room = np.where(is_inside, to_outline, -to_outline)
        thinnest = np.interp((trials[:, None] + angles) % pitch, grid, room).min(axis=1) - holes[index]
        webs[index], phases[index] = thinnest.max(), trials[thinnest.argmax()]
    return webs, phases
