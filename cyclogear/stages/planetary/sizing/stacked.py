"""Sizing stacked stages. All have one module, and each has the width and the axles for its own torque.

The last stage has a closed carrier. Those before it carry a fraction of its torque, so they have plain planets on
dowels that hang from one plate, and the next sun stands on that plate.
"""

import math
from functools import cache

from cyclogear.errors import Misfit
from cyclogear.gears.blanks import FaceWidth
from cyclogear.hardware.fits import AXIAL_GAP, RADIAL_GAP, Fits
from cyclogear.hardware.stock import DOWELS
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.levels import flange_socket
from cyclogear.housings.coaxial.plan import PinCircle
from cyclogear.housings.coaxial.stage import Envelope, Stage
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import END_GAP, GearSet, PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.loads import axle_force, efficiency, sun_core_torque, tooth_force
from cyclogear.stages.planetary.sizing import stages as common
from cyclogear.stages.planetary.sizing.stack_counts import StackCounts, ratio_of, stack_counts
from cyclogear.stages.planetary.spec import PlanetarySpec
from cyclogear.strength.members import socket_force

# An early stage's least face width, in modules and in mm.
_LEAST_WIDTH = (4, 6.0)
# In mm: the thinnest dowel for a planet.
_THINNEST_AXLE = 3.0
# In mm: from an early stage's planets up to their carrier. A sun's tip takes up most of that.
_OVER_PLANETS = 0.6
# In mm: how far past its planets' axles the floor that they lie on reaches, at least.
_UNDER_PLANETS = 1.0
# What an early stage is taken to pass on, before its axles are chosen.
_LOW_EFFICIENCY = 0.85


def at_module(spec: PlanetarySpec, stages: int, module: float) -> tuple[PlanetaryChoice, bool]:
    """The gearbox, and whether it does the job."""
    stack = _Stacker(spec, stages, module)
    return common.with_best_hub(room.sun_hubs(spec, stack.counts[0], module, stack.fits), stack.with_hub)


class _Stacker:
    """Knows the counts, the teeth and each stage's load."""

    def __init__(self, spec: PlanetarySpec, stages: int, module: float) -> None:
        self.spec, self.module, self.last = spec, module, stages - 1
        self.fits, material = Fits.of(spec, spec.allowances.pivot_clearance), spec.made_of
        self.counts: StackCounts = stack_counts(spec, stages, cache(self._has_room))
        fewest = min(min(counts.sun, counts.planet) for counts in self.counts)
        teeth = cache(lambda counts: common.set_teeth(spec, counts, module, fewest))
        self.meshes = [teeth(counts) for counts in self.counts]
        self.shaft = room.input_shaft(spec, self.counts[0], module)
        if not spec.motor_face and plan.opening(spec, self.shaft.diameter, self.fits):
            raise Misfit("the input shaft's bearing is too wide to have a sun over it", ())

        gain = float(ratio_of(self.counts)) * math.prod(efficiency(own, material.friction) for own in self.counts)
        self.torque = common.job(spec, self.shaft, module, self.fits, gain)
        # At each stage's output.
        self.torques = [
            self.torque / float(ratio_of(self.counts[index + 1 :])) / _LOW_EFFICIENCY ** (self.last - index)
            for index in range(stages)
        ]
        self.forces = [tooth_force(own, module, torque) for own, torque in zip(self.counts, self.torques, strict=True)]
        self.needed = [common.loaded_width(*pair, material) for pair in zip(self.meshes, self.forces, strict=True)]
        widest = max(math.floor(common.WIDEST * module), room.usual_thickness(spec, module))
        self.width = spec.thickness or max(room.usual_thickness(spec, module), min(math.ceil(self.needed[-1]), widest))

    def with_hub(self, hub: SunHub | None) -> tuple[PlanetaryChoice, bool]:
        """With the thinnest axles in the last stage that take its force."""
        spec, fits, counts, material = self.spec, self.fits, self.counts[-1], self.spec.made_of
        if hub and hub.has_set_screw and not spec.motor_face:
            # A plain shaft can rise with every carrier over it, and its hub must still clear the planets.
            hub = hub._replace(lift=hub.lift + fits.up(AXIAL_GAP * (self.last + 1)))
        early = [self._open_stage(index, None if index else hub) for index in range(self.last)]
        opening, face = self._past_sun(counts), FaceWidth(float(self.width))
        for axle in common.from_usual(room.fitting_axles(spec, counts, self.module, fits, opening)):
            closed = common.closed_stage(spec, counts, self.meshes[-1], face, fits, None, opening, axle)
            sets, stages = zip(*early, closed, strict=True)
            casing = common.housed(spec, stages, fits, self.shaft.diameter, self.torque)
            choice = PlanetaryChoice(sets, hub, fits, casing)
            if has_axles := common.last_axle_force(choice, material) >= 2 * self.forces[-1]:
                break
        is_strong = [
            self.needed[index] <= sets[index].face.thickness
            and 2 * self.forces[index] <= axle_force(casing.stages[index], casing.levels.stages[index], material)
            for index in range(self.last + 1)
        ]
        has_cores = all(
            torque <= sun_core_torque(gears, material) for torque, gears in zip(self.torques, sets[1:], strict=False)
        )
        return choice, has_axles and has_cores and all(is_strong)

    def _past_sun(self, counts: Counts) -> float:
        """The hole in a carrier's base that passes over its sun."""
        return self.spec.tips(counts.sun, self.module) + 2 * RADIAL_GAP

    def _dowels(self, counts: Counts) -> list[float]:
        """Those that an early stage's planet has a wall around."""
        fits = self.fits
        bore = self.module * (counts.planet - 2 * room.DEDENDUM) - 2 * max(fits.wall, room.GEAR_WALL)
        return [dowel for dowel in DOWELS if _THINNEST_AXLE <= dowel <= bore - fits.hole - fits.running]

    def _has_room(self, counts: Counts, index: int) -> bool:
        spec, module, fits = self.spec, self.module, self.fits
        if index == self.last:
            # Chosen planets are large enough for ball bearings.
            axles = room.fitting_axles(spec, counts, module, fits, self._past_sun(counts))
            if spec.teeth or spec.planet_teeth or spec.planet_bearing or not axles:
                return bool(axles)
            root = module * (counts.planet / 2 - room.DEDENDUM)
            return bool(common.planet_bearing(spec, common.from_usual(axles)[0][0], root, math.inf, fits))
        return bool(self._dowels(counts)) and (index > 0 or room.holds_shaft(spec, counts, module, fits))

    def _open_stage(self, index: int, hub: SunHub | None) -> tuple[GearSet, Stage]:
        spec, fits, module, counts = self.spec, self.fits, self.module, self.counts[index]
        (inner, outer), (next_inner, next_outer) = self.meshes[index : index + 2]
        least = max(_LEAST_WIDTH[1], round(_LEAST_WIDTH[0] * module))
        width = float(min(max(least, math.ceil(self.needed[index])), self.width))
        # The first sun has a washer on it.
        height = width + (_OVER_PLANETS if index else END_GAP + 2 * AXIAL_GAP)

        def holds(dowel: float) -> bool:
            depth = float(flange_socket(dowel))
            return socket_force(spec.made_of, dowel, depth, (height + depth) / 2) >= 2 * self.forces[index]

        dowels = self._dowels(counts)
        pins = PinCircle(counts.planets, inner.centre_distance, 0.0, next(filter(holds, dowels), dowels[-1]))
        opening = 0.0 if index else room.carrier_opening(spec, counts, module, fits, hub)
        if opening / 2 > pins.radius - _UNDER_PLANETS:
            raise Misfit("the planets have no floor beside the sun's hub", ())
        least_plate = 2 * (pins.radius + fits.wall) + pins.diameter + fits.socket
        plate_room = min(common.within_ring(outer, fits), common.within_ring(next_outer, fits))
        wanted = max(
            least_plate + 2 * (common.CARRIER_WALL - fits.wall), 2 * (next_inner.centre_distance + 2 * _UNDER_PLANETS)
        )
        if plate_room < max(least_plate, 2 * (next_inner.centre_distance + _UNDER_PLANETS)):
            raise Misfit(f"the carrier of stage {index + 1} does not fit within the next ring, under its planets", ())
        envelope = Envelope(
            reach=outer.wheel.root_radius,
            height=height,
            opening=opening,
            plate=min(wanted, plate_room),
            least_plate=least_plate,
            plate_room=plate_room,
            washer=2 * inner.pinion.root_radius,
            underhang=hub.underhang if hub else 0.0,
        )
        stage = Stage(
            common.carried_speeds(counts), envelope, common.shaft_need(0.0, width, hub), pins, is_straddled=False
        )
        face = FaceWidth(width, 0.0 if index else spec.helix_angle)
        return GearSet(counts, inner, outer, face, None, pins, 0.0), stage
