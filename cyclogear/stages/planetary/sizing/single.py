"""Sizing a gearbox of one stage."""

from cyclogear.errors import Misfit
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.connections.clamps import clamp_torque
from cyclogear.hardware.connections.keys import FLAT_MARGIN, flat_torque
from cyclogear.hardware.fits import Fits
from cyclogear.materials import Material
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts, best_of
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.loads import efficiency, tooth_force
from cyclogear.stages.planetary.sizing.stages import (
    WIDEST,
    closed_stage,
    from_usual,
    housed,
    job,
    last_axle_force,
    loaded_width,
    set_teeth,
    with_best_hub,
)
from cyclogear.stages.planetary.spec import PlanetarySpec

HERRINGBONE_ANGLE = 25.0


def at_module(spec: PlanetarySpec, sets: list[Counts], module: float) -> tuple[PlanetaryChoice, bool]:
    """The gearbox, and whether it does the job."""
    thickness, material = room.usual_thickness(spec, module), spec.made_of
    fits = Fits.of(spec, spec.allowances.pivot_clearance, thickness)
    fitting = [counts for counts in sets if not room.lack_of_room(spec, counts, module, fits)]
    if not fitting:
        raise Misfit(room.lack_of_room(spec, sets[-1], module, fits), ())
    counts = best_of(fitting, spec.target)
    meshes = set_teeth(spec, counts, module)
    gain = float(counts.ratio) * efficiency(counts, material.friction)
    torque = job(spec, room.input_shaft(spec, counts, module), module, fits, gain)
    force = tooth_force(counts, module, torque)
    needed, at_sun = loaded_width(meshes, force, material), 1000 * torque / gain

    def with_width(width: float) -> PlanetaryChoice:
        face = FaceWidth(width, spec.helix_angle or HERRINGBONE_ANGLE * spec.herringbone, spec.herringbone)
        return _with_face(spec, counts, meshes, face, fits, torque)

    choice = with_width(thickness)
    # Each half of a herringbone ring is a whole number of layers.
    step = 2 if spec.herringbone else 1
    while not spec.thickness and fits.has_free_heights and thickness + step <= WIDEST * module:
        if thickness >= needed and _key_torque(choice, material) >= at_sun:
            break
        try:
            wider = with_width(thickness + step)
        except Misfit:
            break
        is_stronger = thickness < needed or _key_torque(wider, material) > _key_torque(choice, material)
        if not is_stronger or wider.casing.input.shaft.length > choice.casing.input.shaft.length:
            break
        choice, thickness = wider, thickness + step
    return choice, needed <= thickness and 2 * force <= last_axle_force(choice, material)


def _key_torque(choice: PlanetaryChoice, material: Material) -> float:
    """In N·mm: what the sun will take from its shaft."""
    shaft, hub = choice.casing.input.shaft, choice.hub
    bottom, top = choice.span(0)
    bottom -= hub.underhang if hub else 0
    if choice.casing.input.motor:
        bottom, top = max(bottom, choice.fits.up(shaft.flat_start + FLAT_MARGIN)), min(top, shaft.length)
    torque = flat_torque(shaft.diameter, shaft.flat_depth, top - bottom, material.allowed_pressure)
    if hub and hub.has_clamp:
        return max(torque, clamp_torque(shaft.diameter, shaft.flat_depth, material.allowed_pressure))
    return torque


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
            if last_axle_force(choice, spec.made_of) >= 2 * force:
                break
        return choice

    return with_best_hub(room.sun_hubs(spec, counts, module, fits), with_hub)
