"""Sizing a gearbox of one stage."""

import math
from functools import lru_cache

from cyclogear.errors import Misfit
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.fits import Fits
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts, best_of, candidates
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.loads import efficiency, tooth_force
from cyclogear.stages.planetary.rating import key_torque
from cyclogear.stages.planetary.sizing.load import WIDEST, Load
from cyclogear.stages.planetary.sizing.stages import (
    closed_stage,
    from_usual,
    housed,
    planet_force,
    set_teeth,
    with_best_hub,
)
from cyclogear.stages.planetary.spec import PlanetarySpec

HERRINGBONE_ANGLE = 25.0


def at_module(spec: PlanetarySpec, module: float, load: Load) -> tuple[PlanetaryChoice, bool]:
    """The gearbox, and whether it does the job."""
    thickness, material = room.usual_thickness(spec, module), spec.made_of
    fits = Fits.of(spec, spec.allowances.pivot_clearance, thickness)
    counts = counts_at(spec, module, fits)
    meshes = set_teeth(spec, counts, module)
    gain = float(counts.ratio) * efficiency(counts, material.friction)
    torque = load.torque(spec, room.input_shaft(spec, counts, module), module, fits, gain)
    force = tooth_force(counts, module, torque)
    needed, at_sun = load.width(meshes, force, material), 1000 * torque / gain

    def with_width(width: float) -> PlanetaryChoice:
        face = FaceWidth(width, spec.helix_angle or HERRINGBONE_ANGLE * spec.herringbone, spec.herringbone)
        return _with_face(spec, counts, meshes, face, fits, torque)

    # Each half of a herringbone ring is a whole number of layers.
    step, may_widen = 2 if spec.herringbone else 1, not spec.thickness and fits.has_free_heights
    if may_widen and not spec.motor_face:
        # Only a motor's shaft can be too short for the width that the teeth need.
        thickness += step * max(min(math.ceil((needed - thickness) / step), (WIDEST * module - thickness) // step), 0)
    choice = with_width(thickness)
    while may_widen and thickness + step <= WIDEST * module:
        if thickness >= needed and key_torque(choice, material) >= at_sun:
            break
        try:
            wider = with_width(thickness + step)
        except Misfit:
            break
        is_stronger = thickness < needed or key_torque(wider, material) > key_torque(choice, material)
        if not is_stronger or wider.casing.input.shaft.length > choice.casing.input.shaft.length:
            break
        choice, thickness = wider, thickness + step
    return choice, needed <= thickness and 2 * force <= planet_force(choice, material)


@lru_cache(maxsize=256)
def counts_at(spec: PlanetarySpec, module: float, fits: Fits) -> Counts:
    """The best set that has room for its shaft and its axles. Raises Misfit if none has."""
    sets = candidates(spec)
    if best := best_of((counts for counts in sets if not room.lack_of_room(spec, counts, module, fits)), spec.target):
        return best
    raise Misfit(room.lack_of_room(spec, sets[-1], module, fits), ())


def _with_face(
    spec: PlanetarySpec, counts: Counts, meshes: tuple[Teeth, Teeth], face: FaceWidth, fits: Fits, torque: float
) -> PlanetaryChoice:
    """With the best hub for which the carrier and a given shaft have room, and axles that take the teeth's force."""
    module = meshes[0].form.module
    shaft, force = room.input_shaft(spec, counts, module).diameter, tooth_force(counts, module, torque)

    def with_hub(hub: SunHub | None) -> PlanetaryChoice:
        opening = room.carrier_opening(spec, counts, module, fits, hub)
        if not (axles := room.fitting_axles(spec, counts, module, fits, opening)):
            raise Misfit("the carrier has no room for the sun's hub", ())
        for axle in from_usual(axles):
            gears, stage = closed_stage(spec, counts, meshes, face, fits, hub, opening, axle)
            choice = PlanetaryChoice((gears,), hub, fits, housed(spec, [stage], fits, shaft, torque))
            if planet_force(choice, spec.made_of) >= 2 * force:
                break
        return choice

    return with_best_hub(room.sun_hubs(spec, counts, module, fits), with_hub)
