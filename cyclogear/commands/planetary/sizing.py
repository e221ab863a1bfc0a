"""Choosing a planetary gearbox's module, counts, axles and casing."""

import math
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from cyclogear.commands.planetary.counts import Counts, best_of, candidates
from cyclogear.commands.planetary.spec import PlanetarySpec
from cyclogear.errors import DesignError, Misfit
from cyclogear.gearbox import plan, sizing
from cyclogear.gearbox.arrangement import FIXED_RING
from cyclogear.gearbox.casing import Casing
from cyclogear.gearbox.plan import PinCircle, Ties
from cyclogear.gearbox.sizing import CasingBrief
from cyclogear.gearbox.stage import Envelope, Stage
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.form import OwnHeights, ToothForm
from cyclogear.gears.proportions import Teeth, proportion
from cyclogear.gears.strength import MODULES, needed_width
from cyclogear.hardware import bearings
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed, flat_depth
from cyclogear.hardware.stock import SCREWS, TUBE_WALL, Screw

_USUAL_MODULE = 1.0
# A tooth's neck is about this many modules, and should be a printable wall.
_NECK = 0.9
_DEDENDUM = 1.25
HERRINGBONE_ANGLE = 25.0
# In modules: the usual face width, and the widest. In mm: the least.
_USUAL_WIDTH = 8
_WIDEST = 12
_LEAST_WIDTH = 6
# In mm: a laser's usual sheet, and the thinner one that keeps the stack within a motor's shaft.
_SHEET = 6.0
_SHEET_ON_MOTOR = 4.0
# In mm: about what a housing adds to its ring's diameter.
_RIM = 15
# In mm: a plain shaft for each mm of module, and those that a torque may call for.
_USUAL_SHAFT = 5
_THICKER_SHAFTS = (6, 8, 10, 12, 15, 17, 20, 25, 30, 40, 50)
# The hardest-worked planet takes this much more than an equal share.
UNEQUAL_SHARE = 1.25
# In mm: the washer under each planet, and the same room above.
END_GAP = 0.6
# In mm: the wall that is wanted around a chosen gear's bore, where a printer needs less.
_GEAR_WALL = 1.2
# The planets' axles are tubes with the carrier's bolts through them. An axle is about this share of its planet.
_AXLES = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0)
_AXLE_SHARE = 0.25
_USUAL_AXLE = 5.0
_LARGEST_BOLT = 5
# In mm: the hub under a sun on a plain shaft, which holds its set screw: its height and its least wall.
HUB_HEIGHT = 5.0
_HUB_WALL = 3.0
# In mm, on the diameter: what that hub has beyond the sun's tips, and a pocket beyond a nut's corners.
_HUB_PAST_TIPS = 0.4
_PAST_NUT = 0.4
# In mm: the shaft must enter the sun by this much, and the carrier has this wall around an axle.
_LEAST_ENTRY = 2.0
_CARRIER_WALL = 2.5


class PlanetaryChoice(NamedTuple):
    """A whole gearbox. In `inner` the wheel is a planet and the pinion the sun; in `outer` they are ring and planet.

    `hub` is the diameter of the sun's hub, or 0.
    """

    counts: Counts
    inner: Teeth
    outer: Teeth
    face: FaceWidth
    bearing: Bearing | None
    hub: float
    fits: Fits
    casing: Casing

    @property
    def bottom(self) -> float:
        """Where the sun and the planets begin."""
        return self.casing.levels.floor.gears_bottom + END_GAP


def tooth_force(counts: Counts, module: float, torque: float) -> float:
    """In N, at each mesh of the hardest-worked planet, under an output torque."""
    return UNEQUAL_SHARE * 2000 * torque / float(counts.ratio) / (counts.planets * module * counts.sun)


def choose(spec: PlanetarySpec) -> PlanetaryChoice:
    """The smallest module, and with it the fewest teeth, that hold the shaft and the axles and take the torque."""
    sets = candidates(spec)
    allowances = spec.allowances
    least = max(_USUAL_MODULE, allowances.min_wall / _NECK, 2 * allowances.backlash)
    first: Misfit | None = None
    for module in [spec.module] if spec.module else [module for module in MODULES if module >= least]:
        try:
            return _at_module(spec, sets, module)
        except Misfit as misfit:
            # A module that is too weak is no news: a larger one's misfit says why that cannot be had.
            first = first if first and "torque" not in first.options else misfit
    reason = first.reason if first else "no module is large enough for the printer"
    raise DesignError(
        f"These options cannot make a {spec.ratio}:1 planetary gearbox: {reason}. "
        "Leave out --module, --diameter, the counts or the bearings, to have them chosen for you."
    )


def _usual_thickness(spec: PlanetarySpec, module: float) -> float:
    if spec.thickness:
        return spec.thickness
    if spec.printer == "laser":
        return _SHEET_ON_MOTOR if spec.motor_face else _SHEET
    return float(max(_LEAST_WIDTH, round(_USUAL_WIDTH * module)))


def _at_module(spec: PlanetarySpec, sets: list[Counts], module: float) -> PlanetaryChoice:
    thickness = _usual_thickness(spec, module)
    fits = Fits.of(spec, spec.allowances.pivot_clearance, thickness)
    fitting = [counts for counts in sets if not _too_small(spec, counts, module, fits)]
    if not fitting:
        raise Misfit(_too_small(spec, sets[-1], module, fits), ())
    counts = best_of(fitting, spec.target)
    inner, outer = _teeth(counts, module, spec.allowances.backlash)
    if spec.torque:
        force, allowed = tooth_force(counts, module, spec.torque), spec.made_of.allowed_bending
        needed = max(needed_width(teeth, force, allowed) for teeth in (inner, outer))
        is_fixed = bool(spec.thickness) or not fits.has_free_heights
        if not spec.module and needed > (thickness if is_fixed else _WIDEST * module):
            raise Misfit("the teeth cannot take the torque", ("torque",))
        thickness = thickness if is_fixed else float(max(thickness, math.ceil(min(needed, _WIDEST * module))))
    face = FaceWidth(thickness, HERRINGBONE_ANGLE * spec.herringbone, spec.herringbone)
    return _housed(spec, counts, inner, outer, face, fits)


def _shaft(spec: PlanetarySpec, counts: Counts, module: float) -> float:
    """A plain shaft suits the gearbox's size, and is thick enough for its flat to drive the sun."""
    for_size = min(plan.usual_hardware(module * counts.ring + _RIM)[2], _USUAL_SHAFT * max(1, round(module)))
    torque = 1000 * (spec.torque or 0) / float(counts.ratio)
    keyed = _usual_thickness(spec, module)

    def drives(shaft: float) -> bool:
        return flat_torque(shaft, flat_depth(None, shaft), keyed, spec.made_of.allowed_contact) >= torque

    thicker = [shaft for shaft in _THICKER_SHAFTS if shaft > for_size]
    return plan.shaft_diameter(spec, next(filter(drives, [for_size, *thicker]), max([for_size, *thicker])))


def _hub(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> float:
    """The sun stands on it, so it covers the teeth.

    A motor's shaft needs none, and with herringbones none could be reached.
    """
    if spec.motor_face or spec.herringbone:
        return 0.0
    around_shaft = _shaft(spec, counts, module) + fits.hole + 2 * _HUB_WALL
    return max(module * (counts.sun + 2) + _HUB_PAST_TIPS, around_shaft)


def _opening(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> float:
    """The hole in the carrier's base, for the hub or the lower washer."""
    washer = plan.thrust_washer(_shaft(spec, counts, module), fits)
    return max(_hub(spec, counts, module, fits), washer) + 2 * RADIAL_GAP


def _axles(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> list[tuple[float, Screw]]:
    """The axles that leave a planet a good wall. Only a given planet may make do with the printer's least."""
    roomy = _axles_within(max(fits.wall, _GEAR_WALL), spec, counts, module, fits)
    return roomy if roomy or not spec.planet_teeth else _axles_within(fits.wall, spec, counts, module, fits)


def _axles_within(
    wall: float, spec: PlanetarySpec, counts: Counts, module: float, fits: Fits
) -> list[tuple[float, Screw]]:
    """The axles that a planet can hold, each with the largest bolt whose nut and head have room in the carrier."""
    named = bearings.named(spec.planet_bearing)
    room = module * (counts.planet - 2 * _DEDENDUM) - 2 * wall - max(fits.hole + fits.running, fits.seat)
    radius = module * (counts.sun + counts.planet) / 2
    journal = plan.thinnest_journal(spec, _shaft(spec, counts, module), fits)
    centre = max(_opening(spec, counts, module, fits), journal)
    inwards = radius - centre / 2
    outwards = module * (counts.planet / 2 - 1) - 2 * RADIAL_GAP
    sideways = radius * math.sin(math.pi / counts.planets)
    space = 2 * (min(inwards, outwards, sideways) - fits.wall - max(fits.hole, fits.socket)) - _PAST_NUT
    found = []
    for axle in [named.bore] if named else _AXLES:
        bolts = [
            s for s in SCREWS.values() if s.size <= min(axle - 2 * TUBE_WALL, _LARGEST_BOLT) and s.nut_corners <= space
        ]
        if bolts and axle <= space and (named.outside if named else axle) <= room:
            found.append((axle, min(bolts, key=lambda screw: abs(screw.size - max(3, axle / 2)))))
    return found


def _too_small(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> str:
    wall = max(fits.wall, 0 if spec.sun_teeth else _GEAR_WALL) + spec.tool / 2
    if module * (counts.sun - 2 * _DEDENDUM) < _shaft(spec, counts, module) + fits.hole + 2 * wall:
        return "the sun has no room for the shaft"
    return "" if _axles(spec, counts, module, fits) else "the planets have no room for their axles and bolts"


def _teeth(counts: Counts, module: float, backlash: float) -> tuple[Teeth, Teeth]:
    """One circle rolls the sun's and the ring's flanks and the planets' faces, and another the other three."""
    small, large = module * counts.sun / 2, module * counts.planet / 2
    form = partial(ToothForm, module=module, backlash=backlash, addendum="full", dedendum=_DEDENDUM)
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
    room = 2 * (planet_root - max(fits.wall, _GEAR_WALL)) - fits.seat
    return bearing if bearing and bearing.outside <= room and bearing.width <= thickness else None


def _housed(
    spec: PlanetarySpec, counts: Counts, inner: Teeth, outer: Teeth, face: FaceWidth, fits: Fits
) -> PlanetaryChoice:
    module, thickness = inner.form.module, face.thickness
    wanted = max(_USUAL_AXLE, _AXLE_SHARE * module * counts.planet if spec.torque else 0)
    axle, bolt = min(_axles(spec, counts, module, fits), key=lambda pair: abs(pair[0] - wanted))
    if bearing := _planet_bearing(spec, axle, inner.wheel.root_radius, thickness, fits):
        axle = bearing.bore
    pins = PinCircle(counts.planets, inner.centre_distance, 0.0, axle)
    across = max(axle + fits.socket, bolt.nut_corners + fits.hole + _PAST_NUT)
    need = ShaftNeed(
        END_GAP, END_GAP + min(_LEAST_ENTRY, thickness / 2), END_GAP + thickness / 2, END_GAP + 0.75 * thickness
    )
    envelope = Envelope(
        reach=outer.wheel.root_radius,
        height=thickness + 2 * END_GAP,
        opening=_opening(spec, counts, module, fits),
        plate=2 * (pins.radius + max(_CARRIER_WALL, fits.wall)) + across,
        least_plate=2 * (pins.radius + fits.wall) + across,
        plate_room=2 * (outer.wheel.tip_radius - RADIAL_GAP) - fits.hole - 0.2,
    )
    speeds = FIXED_RING.speeds(-Fraction(counts.sun, counts.ring))
    stage = Stage(speeds, envelope, need, pins, is_straddled=True, ties=Ties(bolt, tuple(pins.centres), axle))
    usual, smaller, _ = plan.usual_hardware(spec.diameter or 2 * envelope.reach + _RIM)
    screw = SCREWS[spec.screw_diameter] if spec.screw_diameter else max(smaller if spec.diameter else usual, SCREWS[3])
    shell = sizing.shell_of(spec, spec.diameter, screw, fits, may_be_compact=True) if spec.diameter else None
    if shell and envelope.reach > shell.ring_room(fits) + 1e-9:
        raise Misfit(f"the ring, {2 * envelope.reach:.1f} mm across its roots, does not fit inside the housing", ())
    brief = CasingBrief(
        spec, fits, FIXED_RING, shell, screw, _shaft(spec, counts, module), spec.output_support != "single"
    )
    try:
        casing = brief.wrap([stage])
    except Misfit:
        if spec.output_support:
            raise
        casing = brief._replace(is_double=False).wrap([stage])
    return PlanetaryChoice(counts, inner, outer, face, bearing, _hub(spec, counts, module, fits), fits, casing)
