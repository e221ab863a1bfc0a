"""Sizing stacked stages. All have one module, and each has the width and the axles for its own torque.

The last stage has a closed carrier. Those before it carry a fraction of its torque, so they have plain planets on
dowels that hang from one plate, and the next sun stands on that plate.
"""

import math
from functools import cache, lru_cache

from cyclogear.errors import Misfit
from cyclogear.gears.blanks import FaceWidth
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.stage import Stage
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import GearSet, PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.loads import efficiency, sun_core_torque, tooth_force
from cyclogear.stages.planetary.sizing import stages as common
from cyclogear.stages.planetary.sizing.load import WIDEST, Load
from cyclogear.stages.planetary.sizing.open_stage import OpenGears, dowels_for, open_stage, open_width, under_carriers
from cyclogear.stages.planetary.sizing.stack_counts import StackCounts, ratio_of, stack_counts
from cyclogear.stages.planetary.spec import PlanetarySpec

# What an early stage is taken to pass on, before its axles are chosen.
_LOW_EFFICIENCY = 0.85


def at_module(spec: PlanetarySpec, module: float, load: Load) -> tuple[PlanetaryChoice, bool]:
    """The gearbox, and whether it does the job. The spec must say how many stages it has."""
    stack = _Stacker(spec, module, load)
    return common.with_best_hub(room.sun_hubs(spec, stack.counts[0], module, stack.fits), stack.with_hub)


@lru_cache(maxsize=256)
def _counts_at(spec: PlanetarySpec, module: float, fits: Fits) -> StackCounts:
    (stages,) = spec.stage_counts
    if not spec.teeth and not _has_counts(spec):
        raise Misfit(f"no {stages} stages come within 1 % of that", ())

    @cache
    def has_room(counts: Counts, index: int) -> bool:
        if index < stages - 1:
            return bool(dowels_for(counts, module, fits)) and (
                index > 0 or room.holds_shaft(spec, counts, module, fits)
            )
        # Chosen planets are large enough for ball bearings.
        axles = room.fitting_axles(spec, counts, module, fits, _past_sun(spec, counts, module))
        if spec.teeth or spec.planet_teeth or spec.planet_bearing or not axles:
            return bool(axles)
        root = module * (counts.planet / 2 - room.DEDENDUM)
        return bool(common.planet_bearing(spec, common.from_usual(axles)[0][0], root, math.inf, fits))

    return stack_counts(spec, stages, has_room)


@lru_cache(maxsize=64)
def _has_counts(spec: PlanetarySpec) -> bool:
    """Whether any counts make the ratio, whatever room they need. If none do, no module need be searched."""
    try:
        return bool(stack_counts(spec, spec.stage_counts[0], lambda *_: True))
    except Misfit:
        return False


def _past_sun(spec: PlanetarySpec, counts: Counts, module: float) -> float:
    """The hole in a carrier's base that passes over its sun."""
    return spec.tips(counts.sun, module) + 2 * RADIAL_GAP


class _Stacker:
    """Knows the counts, the teeth and each stage's load."""

    def __init__(self, spec: PlanetarySpec, module: float, load: Load) -> None:
        self.spec, self.module = spec, module
        self.fits, material = Fits.of(spec, spec.allowances.pivot_clearance), spec.made_of
        self.counts = _counts_at(spec, module, self.fits)
        self.last = len(self.counts) - 1
        fewest = min(min(counts.sun, counts.planet) for counts in self.counts)
        self.meshes = [common.set_teeth(spec, counts, module, fewest) for counts in self.counts]
        self.shaft = room.input_shaft(spec, self.counts[0], module)
        if not spec.motor_face and plan.opening(spec, self.shaft.diameter, self.fits):
            raise Misfit("the input shaft's bearing is too wide to have a sun over it", ())
        gain = float(ratio_of(self.counts)) * math.prod(efficiency(own, material.friction) for own in self.counts)
        self.torque = load.torque(spec, self.shaft, module, self.fits, gain)
        # At each stage's output.
        self.torques = [
            self.torque / float(ratio_of(self.counts[index + 1 :])) / _LOW_EFFICIENCY ** (self.last - index)
            for index in range(self.last + 1)
        ]
        self.forces = [tooth_force(own, module, torque) for own, torque in zip(self.counts, self.torques, strict=True)]
        self.needed = [load.width(*pair, material) for pair in zip(self.meshes, self.forces, strict=True)]
        widest = max(math.floor(WIDEST * module), room.usual_thickness(spec, module))
        self.width = spec.thickness or max(room.usual_thickness(spec, module), min(math.ceil(self.needed[-1]), widest))

    def with_hub(self, hub: SunHub | None) -> tuple[PlanetaryChoice, bool]:
        """With the thinnest axles in the last stage that take its force."""
        spec, fits, counts, material = self.spec, self.fits, self.counts[-1], self.spec.made_of
        hub = under_carriers(spec, hub, self.last + 1, fits)
        early = [self._open_stage(index, None if index else hub) for index in range(self.last)]
        opening, face = _past_sun(spec, counts, self.module), FaceWidth(float(self.width))
        for axle in common.from_usual(room.fitting_axles(spec, counts, self.module, fits, opening)):
            closed = common.closed_stage(spec, counts, self.meshes[-1], face, fits, None, opening, axle)
            sets, stages = zip(*early, closed, strict=True)
            casing = common.housed(spec, stages, fits, self.shaft.diameter, self.torque)
            choice = PlanetaryChoice(sets, hub, fits, casing)
            if has_axles := common.planet_force(choice, material) >= 2 * self.forces[-1]:
                break
        is_strong = [
            self.needed[index] <= sets[index].face.thickness
            and 2 * self.forces[index] <= common.planet_force(choice, material, index)
            for index in range(self.last + 1)
        ]
        has_cores = all(
            torque <= sun_core_torque(gears, material) for torque, gears in zip(self.torques, sets[1:], strict=False)
        )
        return choice, has_axles and has_cores and all(is_strong)

    def _open_stage(self, index: int, hub: SunHub | None) -> tuple[GearSet, Stage]:
        width = min(open_width(self.module, self.needed[index]), self.width)
        gears = OpenGears(self.counts[index], self.meshes[index], float(width), self.forces[index], is_first=not index)
        return open_stage(self.spec, gears, hub, self.fits, self.meshes[index + 1])
