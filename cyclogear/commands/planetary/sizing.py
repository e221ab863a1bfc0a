"""Choosing a planetary gearbox's module, counts, axles and casing."""

import math
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from cyclogear.commands.planetary.counts import Counts, best_of, candidates
from cyclogear.commands.planetary.hubs import HUB_HEIGHT, Hub, may_have_clamp
from cyclogear.commands.planetary.loads import axle_force, efficiency, tooth_force
from cyclogear.commands.planetary.room import (
    DEDENDUM,
    GEAR_WALL,
    PAST_NUT,
    RIM,
    carrier_opening,
    fitting_axles,
    input_shaft,
    lack_of_room,
    sun_hubs,
    usual_thickness,
)
from cyclogear.commands.planetary.spec import PlanetarySpec
from cyclogear.errors import DesignError, Misfit
from cyclogear.gearbox import sizing
from cyclogear.gearbox.arrangement import FIXED_RING
from cyclogear.gearbox.casing import Casing
from cyclogear.gearbox.plan import PinCircle, Ties
from cyclogear.gearbox.shell import MOST_MOTOR_WIDTHS, housing_screw
from cyclogear.gearbox.sizing import CasingBrief
from cyclogear.gearbox.stage import Envelope, Stage
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.form import OwnHeights, ToothForm
from cyclogear.gears.proportions import Teeth, proportion
from cyclogear.gears.strength import MODULES, contact_force, needed_width
from cyclogear.hardware import bearings
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections.clamps import clamp_torque
from cyclogear.hardware.connections.keys import FLAT_MARGIN, flat_torque
from cyclogear.hardware.fits import AXIAL_GAP, RADIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed, asked_shaft
from cyclogear.hardware.stock import Screw
from cyclogear.materials import YIELD_MARGIN, Material

_USUAL_MODULE = 1.0
# A tooth's neck is about this many modules, and should be a printable wall.
_NECK = 0.9
HERRINGBONE_ANGLE = 25.0
# In modules: the widest face.
_WIDEST = 12
# In mm: a planetary gearbox has the screws of one that is at least this wide, and they pass a carrier's base this high.
_LEAST_FOR_SCREWS = 50
_CARRIER_BASE = 6
# In mm: what lifts the planets off the floor. With the gap under all gears, it makes a washer of 1 mm.
END_GAP = 0.8
# In mm: the axle that is tried first.
_USUAL_AXLE = 5.0
# In mm: the shaft must enter the sun by this much, and the carrier has this wall around an axle.
_LEAST_ENTRY = 1.5
_CARRIER_WALL = 2.5


class PlanetaryChoice(NamedTuple):
    """A whole gearbox. In `inner` the wheel is a planet and the pinion the sun; in `outer` they are ring and planet."""

    counts: Counts
    inner: Teeth
    outer: Teeth
    face: FaceWidth
    bearing: Bearing | None
    hub: Hub | None
    fits: Fits
    casing: Casing

    @property
    def bottom(self) -> float:
        """Where the sun and the planets begin."""
        return self.casing.levels.floor.gears_bottom + END_GAP


def choose(spec: PlanetarySpec) -> PlanetaryChoice:
    """The lightest gearbox that does the job. Raises DesignError if none exists."""
    choice = _lightest(spec)
    shaft = choice.casing.input.shaft
    if not spec.motor_face or shaft == asked_shaft(spec, shaft.diameter, spec.hollow_diameter):
        return choice
    # The saved design states the longer shaft or flat, which can allow a better hub. This one gets that too.
    return _lightest(spec.filled(shaft_length=shaft.length, flat_length=shaft.flat_length))


def _lightest(spec: PlanetarySpec) -> PlanetaryChoice:
    """The smallest module, and with it the fewest teeth, that hold the shaft and the axles and do the job.

    The job is to take the torque all day; or, without one, to survive the motor's stall. It is given up where the
    sun's key could not pass it on, and a stall also where the gearbox would be more than twice as wide as its motor.
    """
    sets, allowances, motor = candidates(spec), spec.allowances, spec.motor_face
    least = max(_USUAL_MODULE, allowances.min_wall / _NECK, 2 * allowances.backlash)
    widest = MOST_MOTOR_WIDTHS * motor.width if motor and not spec.torque else math.inf
    first: Misfit | None = None
    weak: PlanetaryChoice | None = None
    for module in [spec.module] if spec.module else [module for module in MODULES if module >= least]:
        try:
            choice, is_strong = _at_module(spec, sets, module)
        except Misfit as misfit:
            first = first or misfit
            continue
        if weak and choice.casing.shell.diameter > widest:
            break
        if is_strong:
            return choice
        weak = choice
    if weak:
        return weak
    reason = first.reason if first else "no module is large enough for the printer"
    raise DesignError(
        f"These options cannot make a {spec.ratio}:1 planetary gearbox: {reason}. "
        "Leave out --module, --diameter, the counts or the bearings, to have them chosen for you."
    )


def _at_module(spec: PlanetarySpec, sets: list[Counts], module: float) -> tuple[PlanetaryChoice, bool]:
    """The gearbox, and whether it does the job."""
    thickness, material = usual_thickness(spec, module), spec.made_of
    fits = Fits.of(spec, spec.allowances.pivot_clearance, thickness)
    fitting = [counts for counts in sets if not lack_of_room(spec, counts, module, fits)]
    if not fitting:
        raise Misfit(lack_of_room(spec, sets[-1], module, fits), ())
    counts = best_of(fitting, spec.target)
    inner, outer = _teeth(counts, module, spec.allowances.backlash)
    torque = _job(spec, counts, module, fits)
    force = tooth_force(counts, module, torque)
    needed = max(
        max(needed_width(teeth, force, material.allowed_bending), force / contact_force(teeth, 1.0, material))
        for teeth in (inner, outer)
    )
    at_sun = 1000 * torque / (float(counts.ratio) * efficiency(counts, material.friction))

    def with_width(width: float) -> PlanetaryChoice:
        face = FaceWidth(width, HERRINGBONE_ANGLE * spec.herringbone, spec.herringbone)
        return _housed(spec, counts, inner, outer, face, fits, force)

    choice = with_width(thickness)
    # Each half of a herringbone ring is a whole number of layers.
    step = 2 if spec.herringbone else 1
    while not spec.thickness and fits.has_free_heights and choice.face.thickness + step <= _WIDEST * module:
        if choice.face.thickness >= needed and _key_torque(choice, material) >= at_sun:
            break
        try:
            wider = with_width(choice.face.thickness + step)
        except Misfit:
            break
        is_stronger = choice.face.thickness < needed or _key_torque(wider, material) > _key_torque(choice, material)
        if not is_stronger or wider.casing.input.shaft.length > choice.casing.input.shaft.length:
            break
        choice = wider
    return choice, needed <= choice.face.thickness and 2 * force <= _axle_force(choice, material)


def _key_torque(choice: PlanetaryChoice, material: Material) -> float:
    """In N·mm: what the sun will take from its shaft."""
    shaft, hub = choice.casing.input.shaft, choice.hub
    bottom, top = choice.bottom - (hub.underhang if hub else 0), choice.bottom + choice.face.thickness
    if choice.casing.input.motor:
        bottom, top = max(bottom, choice.fits.up(shaft.flat_start + FLAT_MARGIN)), min(top, shaft.length)
    torque = flat_torque(shaft.diameter, shaft.flat_depth, top - bottom, material.allowed_pressure)
    if hub and hub.has_clamp:
        return max(torque, clamp_torque(shaft.diameter, shaft.flat_depth, material.allowed_pressure))
    return torque


def _axle_force(choice: PlanetaryChoice, material: Material) -> float:
    """The push that a planet's axle and its bearings take."""
    force = axle_force(choice.casing.stages[0], choice.casing.levels.stages[0], material)
    if bearing := choice.bearing:
        return min(force, bearing.static_rating * (choice.face.thickness // bearing.width))
    return force


def _job(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> float:
    """The torque that the gears are to take all day. No size of theirs helps the key on their shaft."""
    gain = float(counts.ratio) * efficiency(counts, spec.made_of.friction)
    torque = spec.torque or (spec.stall_torque or 0) * gain / YIELD_MARGIN
    shaft, pressure = input_shaft(spec, counts, module), spec.made_of.allowed_pressure
    keyed = shaft.flat_length or _WIDEST * module + HUB_HEIGHT
    best = flat_torque(shaft.diameter, shaft.flat_depth, keyed, pressure)
    if may_have_clamp(spec, fits):
        best = max(best, clamp_torque(shaft.diameter, shaft.flat_depth, pressure))
    return min(torque, best * gain / 1000)


def _teeth(counts: Counts, module: float, backlash: float) -> tuple[Teeth, Teeth]:
    """One circle rolls the sun's and the ring's flanks and the planets' faces, and another the other three."""
    small, large = module * counts.sun / 2, module * counts.planet / 2
    form = partial(ToothForm, module=module, backlash=backlash, addendum="full", dedendum=DEDENDUM)
    inner = proportion(form(counts.planet, counts.sun, wheel_circle=large, pinion_circle=small))
    planet = OwnHeights(inner.wheel.addendum / module, inner.wheel.dedendum / module)
    outer = form(
        counts.ring, counts.planet, kind="internal", wheel_circle=small, pinion_circle=large, pinion_heights=planet
    )
    return inner, proportion(outer)


def _planet_bearing(
    spec: PlanetarySpec, axle: float, planet_root: float, thickness: float, fits: Fits
) -> Bearing | None:
    if spec.planet_bearing:
        named = bearings.named(spec.planet_bearing)
        if named and named.width > thickness:
            raise Misfit(f"bearing {named.name} is wider than a planet", ())
        return named
    bearing = bearings.smallest_for(axle)
    room = 2 * (planet_root - max(fits.wall, GEAR_WALL)) - fits.seat
    return bearing if bearing and bearing.outside <= room and bearing.width <= thickness else None


def _housed(
    spec: PlanetarySpec, counts: Counts, inner: Teeth, outer: Teeth, face: FaceWidth, fits: Fits, force: float
) -> PlanetaryChoice:
    """With the best hub for which the carrier and a given shaft have room, and axles that take the teeth's force."""

    def with_hub(hub: Hub | None) -> PlanetaryChoice:
        axles = fitting_axles(spec, counts, inner.form.module, fits, hub)
        if not axles:
            raise Misfit("the carrier has no room for the sun's hub", ())
        usual = min(axles, key=lambda pair: abs(pair[0] - _USUAL_AXLE))
        for axle, bolt in axles[axles.index(usual) :]:
            choice = _with_axles(spec, counts, inner, outer, face, fits, hub, axle, bolt)
            if _axle_force(choice, spec.made_of) >= 2 * force:
                break
        return choice

    *better, last = sun_hubs(spec, counts, inner.form.module, fits)
    for hub in better:
        with suppress(Misfit):
            return with_hub(hub)
    return with_hub(last)


def _with_axles(
    spec: PlanetarySpec,
    counts: Counts,
    inner: Teeth,
    outer: Teeth,
    face: FaceWidth,
    fits: Fits,
    hub: Hub | None,
    axle: float,
    bolt: Screw,
) -> PlanetaryChoice:
    module, thickness = inner.form.module, face.thickness
    if bearing := _planet_bearing(spec, axle, inner.wheel.root_radius, thickness, fits):
        axle = bearing.bore
    pins = PinCircle(counts.planets, inner.centre_distance, 0.0, axle)
    across = max(axle + fits.socket, bolt.nut_corners + fits.hole + PAST_NUT)
    need = ShaftNeed(
        END_GAP, END_GAP + min(_LEAST_ENTRY, thickness / 2), END_GAP + thickness / 2, END_GAP + 0.75 * thickness
    )
    if hub and hub.has_clamp:
        need = need._replace(flat_from=END_GAP - hub.underhang)
    envelope = Envelope(
        reach=outer.wheel.root_radius,
        height=thickness + 2 * END_GAP + 2 * fits.fine(AXIAL_GAP),
        opening=carrier_opening(spec, counts, module, fits, hub),
        plate=2 * (pins.radius + max(_CARRIER_WALL, fits.wall)) + across,
        least_plate=2 * (pins.radius + fits.wall) + across,
        plate_room=2 * (outer.wheel.tip_radius - RADIAL_GAP) - fits.hole - 0.2,
        washer=2 * inner.pinion.root_radius,
        underhang=hub.underhang - END_GAP if hub else 0.0,
    )
    torque = _job(spec, counts, module, fits)
    speeds = FIXED_RING.speeds(-Fraction(counts.sun, counts.ring))
    stage = Stage(speeds, envelope, need, pins, is_straddled=True, ties=Ties(bolt, tuple(pins.centres), axle))
    about = max(spec.diameter or 2 * envelope.reach + RIM, _LEAST_FOR_SCREWS)
    screw = housing_screw(spec, about, envelope.height + _CARRIER_BASE + 3 * fits.height_step)
    shell = sizing.shell_of(spec, spec.diameter, screw, fits, may_be_compact=True) if spec.diameter else None
    if shell and envelope.reach > shell.ring_room(fits) + 1e-9:
        raise Misfit(f"the ring, {2 * envelope.reach:.1f} mm across its roots, does not fit inside the housing", ())
    brief = CasingBrief(
        spec,
        fits,
        FIXED_RING,
        shell,
        screw,
        input_shaft(spec, counts, module).diameter,
        spec.output_support != "single",
        torque,
    )
    try:
        casing = brief.wrap([stage])
    except Misfit:
        if spec.output_support:
            raise
        casing = brief._replace(is_double=False).wrap([stage])
    return PlanetaryChoice(counts, inner, outer, face, bearing, hub, fits, casing)
