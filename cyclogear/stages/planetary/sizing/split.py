"""Sizing a split ring, the Wolfrom set.

Its planets stand on steel dowels in one deep plate, which keeps them from tilting and passes on no torque. The output
ring hangs from the casing's flange, so to the casing the set is one stage whose carrier is that ring.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import product

from cyclogear import limits
from cyclogear.errors import Misfit
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware import bearings
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.plan import RUNNING_GAP, PinCircle
from cyclogear.housings.coaxial.stage import Envelope, Speeds, Stage
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import BETWEEN_STEPS, END_GAP, GearSet, PlanetaryChoice, SecondStep
from cyclogear.stages.planetary.counts import BETWEEN_PLANETS, NEAR_ENOUGH, USUAL_FEWEST, Counts, SplitCounts
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.loads import idle_axle, ring_forces, split_efficiency, split_limits, step_rims
from cyclogear.stages.planetary.sizing import stages as common
from cyclogear.stages.planetary.sizing.load import WIDEST, Load
from cyclogear.stages.planetary.spec import FEWEST_TEETH, PlanetarySpec

_PLANETS = (3, 4)
_LARGEST_RING = 130
# The second module is within these shares of the first.
_SCALES = (0.8, 1.2)
# An exact set may be this many times as wide as the smallest one that is near enough.
_WORTH_EXACTNESS = 1.25
_MOST_SETS = 6
# In mm: the thinnest axle.
_THINNEST_AXLE = 4.0
# In modules: the least between a chosen planet's roots and its bearings, and the least width of a loaded step.
_PLANET_RIM = 1.55
_LEAST_WIDTH = 6
# An axle's socket is this many diameters deep. Under it lie so many mm, down to the base's top or a motor's pilot.
_SOCKET = 1.6
_UNDER_SOCKET = (1.4, 4.4)
# In mm: a shallower socket does not hold an axle upright.
_LEAST_SOCKET = 3.0
# In mm: how much of its face the lightly loaded sun needs on the shaft.
_KEYED = 6.0
# The output ring's wall, in modules and in mm; and in mm, the least ledge of the housing under that.
_RIM = (3.0, 3.0)
_LEDGE = 1.5


def at_module(spec: PlanetarySpec, module: float, load: Load) -> tuple[PlanetaryChoice, bool]:
    """The gearbox, and whether it does the job."""
    fits = Fits.of(spec, spec.allowances.pivot_clearance)
    best, *others = _good_counts(spec, module, fits)
    choice, is_strong = _with_counts(spec, best, module, fits, load)
    # A wider set of this module is far smaller than one of the next.
    for counts in [] if is_strong else others:
        with suppress(Misfit):
            if (other := _with_counts(spec, counts, module, fits, load))[1]:
                return other
    return choice, is_strong


def _with_counts(
    spec: PlanetarySpec, counts: SplitCounts, module: float, fits: Fits, load: Load
) -> tuple[PlanetaryChoice, bool]:
    first, material = counts.first, spec.made_of
    fewest = min(first.sun, first.planet, counts.planet)
    meshes = common.set_teeth(spec, first, module, fewest)
    second = common.second_teeth(spec, counts, round(module * counts.scale * meshes[0].spread, 9), fewest)
    gain = abs(float(counts.ratio)) * split_efficiency(counts, material.friction)[0]
    torque = load.torque(spec, room.input_shaft(spec, first, module), module, fits, gain)
    loaded = list(zip((meshes[1], second), ring_forces(counts, module), strict=True))
    for_teeth = max(load.width([teeth], torque * force, material) for teeth, force in loaded)
    for_planets = [load.root_widths(teeth, torque * force, material)[1] for teeth, force in loaded]
    step = SecondStep(counts, second, _rim(meshes[1], second))

    def with_bearing(hub: SunHub | None, bearing: Bearing) -> tuple[PlanetaryChoice, float]:
        """And the share of the torque that it takes."""
        rims = step_rims(meshes[1], second, bearing)
        needed = max(for_teeth, *(rim * width for rim, width in zip(rims, for_planets, strict=True)))
        least = max(math.ceil(_LEAST_WIDTH * module), bearing.width) if torque else room.usual_thickness(spec, module)
        width = float(spec.thickness or max(least, min(math.ceil(needed), math.floor(WIDEST * module))))
        axles = PinCircle(first.planets, meshes[0].centre_distance, 0.0, bearing.bore)
        choice = _housed(spec, GearSet(first, *meshes, FaceWidth(width), bearing, axles), step, hub, fits, torque)
        return choice, min(width / needed, min(split_limits(choice, material).values()) / torque) if torque else 1.0

    def with_hub(hub: SunHub | None) -> tuple[PlanetaryChoice, bool]:
        """A thin axle leaves the planet a thick rim, so it is the thinnest that does the job, or else the best."""
        tried, misfits = [], []
        for bearing in _bearings(spec, counts, module, fits, _opening(spec, first, module, fits, hub)):
            try:
                tried.append(with_bearing(hub, bearing))
            except Misfit as misfit:
                misfits.append(misfit)
                continue
            if tried[-1][1] >= 1:
                break
        if not tried:
            raise misfits[0] if misfits else Misfit("the carrier has no room for the sun's hub", ())
        choice, share = max(tried, key=lambda own: own[1])
        return choice, share >= 1

    return common.with_best_hub(room.sun_hubs(spec, first, module, fits), with_hub)


@lru_cache(maxsize=256)
def _good_counts(spec: PlanetarySpec, module: float, fits: Fits) -> list[SplitCounts]:
    """Exact sets that are not much wider than any other, then the narrowest. Of equals, those that need no timing."""

    def width(counts: SplitCounts) -> float:
        return max(counts.first.ring, counts.ring * counts.scale)

    found: list[SplitCounts] = []
    largest = limits.TEETH // 4 if spec.sun_teeth or spec.planet_teeth or spec.second_ring_teeth else _LARGEST_RING
    for ring in range(3 * USUAL_FEWEST, largest + 1):
        if found and ring > _WORTH_EXACTNESS * min(map(width, found)):
            break
        for counts in _near_sets(spec, ring):
            opening = _opening(spec, counts.first, module, fits, room.sun_hubs(spec, counts.first, module, fits)[-1])
            if room.holds_shaft(spec, counts.first, module, fits) and _bearings(spec, counts, module, fits, opening):
                found.append(counts)
    if not found:
        raise Misfit(
            "no set with identical planets, and with room for its shaft and bearings, comes within 1 % of that", ()
        )
    narrow = [counts for counts in found if width(counts) <= _WORTH_EXACTNESS * min(map(width, found))]
    return sorted(narrow, key=lambda counts: (abs(counts.ratio) != spec.target, width(counts), counts.needs_timing))[
        :_MOST_SETS
    ]


@lru_cache(maxsize=4096)
def _near_sets(spec: PlanetarySpec, ring: int) -> list[SplitCounts]:
    """The same sets serve every module."""
    return list(_near(spec, ring))


def _near(spec: PlanetarySpec, ring: int) -> Iterator[SplitCounts]:
    """The sets with this fixed ring that come near the ratio, go together, and keep their planets apart."""
    target = float(spec.target)
    suns = range(USUAL_FEWEST, ring // 2 + 1)
    if spec.sun_teeth or spec.planet_teeth:
        suns = range(sun := spec.sun_teeth or ring - 2 * (spec.planet_teeth or 0), sun + 1)
    for sun in suns:
        planet, odd = divmod(ring - sun, 2)
        if odd or min(sun, planet) < FEWEST_TEETH or spec.planet_teeth not in (None, planet):
            continue
        firsts = (Counts(sun, planet, number) for number in ([spec.planets] if spec.planets else _PLANETS))
        for first in (first for first in firsts if not first.fault):
            steps = (
                [spec.second_planet_teeth] if spec.second_planet_teeth else range(planet * 2 // 3, planet * 4 // 3 + 1)
            )
            for step, way in product(steps, (1, -1)):
                ideal = ring * step / planet / (1 - way * (1 + ring / sun) / target)
                counts = SplitCounts(first, step, spec.second_ring_teeth or round(ideal))
                if abs(counts.ring - ideal) <= 0.5 and counts.has_identical_planets and _is_sound(counts, spec.target):
                    yield counts


def _is_sound(counts: SplitCounts, target: Fraction) -> bool:
    if counts.ring <= counts.planet or counts.basic == 1 or not _SCALES[0] <= counts.scale <= _SCALES[1]:
        return False
    apart = (counts.ring - counts.planet) * math.sin(math.pi / counts.first.planets)
    return apart > counts.planet + BETWEEN_PLANETS and abs(abs(counts.ratio) / target - 1) <= NEAR_ENOUGH


def _opening(spec: PlanetarySpec, first: Counts, module: float, fits: Fits, hub: SunHub | None) -> float:
    """The carrier goes on over the sun."""
    return max(room.carrier_opening(spec, first, module, fits, hub), spec.tips(first.sun, module) + 2 * RADIAL_GAP)


def _middle(spec: PlanetarySpec, counts: SplitCounts, module: float) -> float:
    """The diameter that is free between the planets' second steps."""
    return (
        module * (counts.first.sun + counts.first.planet)
        - spec.tips(counts.planet, counts.scale * module)
        - 2 * RADIAL_GAP
    )


def _bearings(spec: PlanetarySpec, counts: SplitCounts, module: float, fits: Fits, opening: float) -> list[Bearing]:
    """Those that both of a planet's steps have room for, on axles that the carrier has room for."""
    first = counts.first
    if (
        _middle(spec, counts, module)
        < plan.thrust_washer(room.input_shaft(spec, first, module).diameter, fits) + fits.hole
    ):
        return []
    roots = module * min(first.planet - 2 * room.DEDENDUM, counts.scale * (counts.planet - 2 * room.DEDENDUM))
    rim = (
        room.GEAR_WALL if spec.second_planet_teeth or spec.planet_bearing else max(room.GEAR_WALL, _PLANET_RIM * module)
    )
    widest = roots - 2 * max(fits.wall, rim) - fits.seat
    thickest = (
        module * (first.sun + first.planet) - opening - fits.hole - fits.socket - 2 * max(fits.wall, room.GEAR_WALL)
    )
    named = bearings.named(spec.planet_bearing)
    tried = [named] if named else [bearings.smallest_for(axle) for axle in room.AXLES if axle >= _THINNEST_AXLE]
    width = room.usual_thickness(spec, module)
    return [own for own in tried if own and own.outside <= widest and own.bore <= thickest and own.width <= width]


def _rim(fixed: Teeth, second: Teeth) -> float:
    """The output ring's wall also reaches over the housing's ledge, which is outside the fixed ring's roots."""
    over_ledge = max(fixed.wheel.root_radius - second.wheel.root_radius, 0) + _LEDGE + RADIAL_GAP
    return round(max(_RIM[0] * second.form.module, _RIM[1], over_ledge), 1)


def _housed(
    spec: PlanetarySpec, gears: GearSet, second: SecondStep, hub: SunHub | None, fits: Fits, torque: float
) -> PlanetaryChoice:
    module, motor = gears.inner.form.module, spec.motor_face
    shaft, outside = room.input_shaft(spec, gears.counts, module), second.teeth.wheel.root_radius + second.rim
    need = common.shaft_need(END_GAP, min(gears.face.thickness, _KEYED), hub)
    # The carrier lies beside the sun's hub, and may lift the gears as far as a motor's shaft still reaches them.
    underhang = _SOCKET * gears.axles.diameter + _UNDER_SOCKET[bool(motor)]
    if motor:
        underhang = min(underhang, max(shaft.length - need.usual - motor.pilot_height - 2, 2 * _UNDER_SOCKET[1]))
    envelope = Envelope(
        reach=outside + RADIAL_GAP + fits.hole / 2,
        cavity=outside - gears.outer.wheel.line.radius,
        height=END_GAP + 2 * gears.face.thickness + BETWEEN_STEPS + RUNNING_GAP,
        opening=_opening(spec, gears.counts, module, fits, hub),
        plate=2 * outside,
        least_plate=2 * outside,
        plate_room=2 * outside,
        washer=min(2 * gears.inner.pinion.root_radius, _middle(spec, second.counts, module)) - fits.running,
        underhang=max(underhang, hub.underhang - END_GAP if hub else 0),
    )
    speeds = Speeds(1.0, 0.0, float(1 / second.counts.ratio))
    stage = Stage(speeds, envelope, need, PinCircle(0, outside, 0.0, 0.0), is_straddled=False)
    choice = PlanetaryChoice((gears,), hub, fits, common.housed(spec, [stage], fits, shaft.diameter, torque), second)
    if idle_axle(choice)[0] < _LEAST_SOCKET:
        raise Misfit("the shaft is too short to leave the carrier room for the planets' axles", ("shaft_length",))
    return choice
