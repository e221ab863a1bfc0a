"""What every kind of planetary gearbox needs in its sizing: teeth, a closed carrier and a casing."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import TypeVar

from cyclogear.errors import Misfit
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.form import OwnHeights, ToothForm
from cyclogear.gears.proportions import proportion
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware import bearings
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import AXIAL_GAP, RADIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.hardware.stock import Screw
from cyclogear.housings.coaxial import sizing
from cyclogear.housings.coaxial.arrangement import FIXED_RING
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.plan import PinCircle, Ties
from cyclogear.housings.coaxial.shell import housing_screw
from cyclogear.housings.coaxial.sizing import CasingBrief
from cyclogear.housings.coaxial.stage import Envelope, Speeds, Stage
from cyclogear.materials import Material
from cyclogear.stages.planetary.choice import END_GAP, GearSet, PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts, SplitCounts
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.loads import axle_force, bearing_force
from cyclogear.stages.planetary.room import DEDENDUM, GEAR_WALL, PAST_NUT, RIM
from cyclogear.stages.planetary.spec import PlanetarySpec

Tried = TypeVar("Tried")

# In mm: the axle that is tried first.
_USUAL_AXLE = 5.0
# In mm: the shaft must enter the sun by this much, and the carrier has this wall around an axle.
_LEAST_ENTRY = 1.5
CARRIER_WALL = 2.5
# In mm: a planetary gearbox has the screws of one that is at least this wide, and they pass a carrier's base this high.
_LEAST_FOR_SCREWS = 50
_CARRIER_BASE = 6


def set_teeth(spec: PlanetarySpec, counts: Counts, module: float, fewest: int | None = None) -> tuple[Teeth, Teeth]:
    """One circle rolls the sun's and the ring's flanks and the planets' faces, and another the other three.

    Each gives radial flanks to its gear. With `fewest`, both are those of a gear of so many teeth, so that the ring
    meshes with other planets too. Involute gears are shifted clear of undercut, and the ring by what that adds up to.
    """
    backlash = spec.allowances.backlash
    if spec.profile == "involute":
        return _involutes(spec, counts, module)
    small, large = (module * (fewest or count) / 2 for count in (counts.sun, counts.planet))
    form = partial(ToothForm, module=module, backlash=backlash, addendum="full", dedendum=DEDENDUM)
    inner = proportion(form(counts.planet, counts.sun, wheel_circle=large, pinion_circle=small))
    planet = OwnHeights(inner.wheel.addendum / module, inner.wheel.dedendum / module)
    outer = form(
        counts.ring, counts.planet, kind="internal", wheel_circle=small, pinion_circle=large, pinion_heights=planet
    )
    return inner, proportion(outer)


def _involutes(spec: PlanetarySpec, counts: Counts, module: float) -> tuple[Teeth, Teeth]:
    form = partial(ToothForm, module=module, backlash=spec.allowances.backlash, profile="involute", rack=spec.cutter)
    sun, planet = spec.shift(counts.sun), spec.shift(counts.planet)
    inner = proportion(form(counts.planet, counts.sun, wheel_shift=planet, pinion_shift=sun))
    # The planet keeps the height that it has against the sun.
    height = (inner.wheel.tip_radius - module * counts.planet / 2) / module - planet
    outer = form(counts.ring, counts.planet, kind="internal", pinion_heights=OwnHeights(height))
    return inner, proportion(outer._replace(wheel_shift=round(sun + 2 * planet, 6), pinion_shift=planet))


def second_teeth(spec: PlanetarySpec, counts: SplitCounts, module: float, fewest: int) -> Teeth:
    """A split ring's output and the planets' second step, at the module that their axes' distance gives them."""
    form = ToothForm(counts.ring, counts.planet, module, spec.allowances.backlash, "internal", dedendum=DEDENDUM)
    if spec.profile == "involute":
        shift = spec.shift(counts.planet)
        return proportion(form._replace(profile="involute", rack=spec.cutter, wheel_shift=shift, pinion_shift=shift))
    return proportion(form._replace(wheel_circle=module * fewest / 2, pinion_circle=module * fewest / 2))


def planet_bearing(
    spec: PlanetarySpec, axle: float, planet_root: float, thickness: float, fits: Fits
) -> Bearing | None:
    """The named one, or the smallest for an axle if a planet has room for that."""
    if spec.planet_bearing:
        named = bearings.named(spec.planet_bearing)
        if named and named.width > thickness:
            raise Misfit(f"bearing {named.name} is wider than a planet", ())
        return named
    bearing = bearings.smallest_for(axle)
    room = 2 * (planet_root - max(fits.wall, GEAR_WALL)) - fits.seat
    return bearing if bearing and bearing.outside <= room and bearing.width <= thickness else None


def shaft_need(lift: float, keyed: float, hub: SunHub | None) -> ShaftNeed:
    """What a sun asks of its shaft, if it begins at the lift and should be keyed over this much of its face."""
    need = ShaftNeed(lift, lift + min(_LEAST_ENTRY, keyed / 2), lift + keyed / 2, lift + 0.75 * keyed)
    return need._replace(flat_from=lift - hub.underhang) if hub and hub.has_clamp else need


def carried_speeds(counts: Counts) -> Speeds:
    """Of a stage whose ring stands still."""
    return FIXED_RING.speeds(-Fraction(counts.sun, counts.ring))


def within_ring(outer: Teeth, fits: Fits) -> float:
    """The widest plate that turns within a ring's tips."""
    return 2 * (outer.wheel.tip_radius - RADIAL_GAP) - fits.hole - 0.2


def closed_stage(
    spec: PlanetarySpec,
    counts: Counts,
    meshes: tuple[Teeth, Teeth],
    face: FaceWidth,
    fits: Fits,
    hub: SunHub | None,
    opening: float,
    axle: tuple[float, Screw],
) -> tuple[GearSet, Stage]:
    """A stage whose carrier has a plate on each side, bolted together through the planets' axles."""
    (inner, outer), (tube, bolt), thickness = meshes, axle, face.thickness
    if bearing := planet_bearing(spec, tube, inner.wheel.root_radius, thickness, fits):
        tube = bearing.bore
    pins = PinCircle(counts.planets, inner.centre_distance, 0.0, tube)
    across = max(tube + fits.socket, bolt.nut_corners + fits.hole + PAST_NUT)
    envelope = Envelope(
        reach=outer.wheel.root_radius,
        cavity=-2 * outer.wheel.line.radius,
        height=thickness + 2 * END_GAP + 2 * fits.fine(AXIAL_GAP),
        opening=opening,
        plate=2 * (pins.radius + max(CARRIER_WALL, fits.wall)) + across,
        least_plate=2 * (pins.radius + fits.wall) + across,
        plate_room=within_ring(outer, fits),
        washer=2 * inner.pinion.root_radius,
        underhang=hub.underhang - END_GAP if hub else 0.0,
    )
    # Four bolts' heads would leave a stack's journal no room for the load's nuts, so two of those axles are dowels.
    tied = pins.centres[:: 2 if counts.planets == 4 and not spec.is_single else 1]
    need, ties = shaft_need(END_GAP, thickness, hub), Ties(bolt, tuple(tied), tube)
    stage = Stage(carried_speeds(counts), envelope, need, pins, is_straddled=True, ties=ties)
    return GearSet(counts, inner, outer, face, bearing, pins), stage


def housed(spec: PlanetarySpec, stages: Sequence[Stage], fits: Fits, shaft: float, torque: float) -> Casing:
    """The casing, with a double support if that fits.

    Its screws are those of the last stage alone. Thicker ones would be sold longer, but would widen a stack.
    """
    reach, last = max(stage.envelope.reach for stage in stages), stages[-1].envelope
    about = max(spec.diameter or 2 * reach + RIM, _LEAST_FOR_SCREWS)
    screw = housing_screw(spec, about, last.height + _CARRIER_BASE + 3 * fits.height_step)
    shell = sizing.shell_of(spec, spec.diameter, screw, fits, may_be_compact=True) if spec.diameter else None
    if shell and reach > shell.ring_room(fits) + 1e-9:
        raise Misfit(f"the ring, {2 * reach:.1f} mm across, does not fit inside the housing", ())
    brief = CasingBrief(spec, fits, FIXED_RING, shell, screw, shaft, spec.output_support != "single", torque)
    try:
        return brief.wrap(stages)
    except Misfit:
        if spec.output_support:
            raise
        return brief._replace(is_double=False).wrap(stages)


def planet_force(choice: PlanetaryChoice, material: Material, index: int = -1) -> float:
    """The push that a planet's axle and its bearings take, in the last stage or in another."""
    stage, levels = choice.bay.stages[index], choice.bay.levels[index]
    return min(axle_force(stage, levels, material, levels.pin_depth(choice.fits)), bearing_force(choice.sets[index]))


def from_usual(axles: list[tuple[float, Screw]]) -> list[tuple[float, Screw]]:
    """The axles to try: the usual one, and then thicker ones."""
    return axles[axles.index(min(axles, key=lambda pair: abs(pair[0] - _USUAL_AXLE))) :]


def with_best_hub(hubs: Sequence[SunHub | None], with_hub: Callable[[SunHub | None], Tried]) -> Tried:
    """The result for the first of the hubs that has room. Raises Misfit if not even the last has."""
    *better, last = hubs
    for hub in better:
        with suppress(Misfit):
            return with_hub(hub)
    return with_hub(last)
