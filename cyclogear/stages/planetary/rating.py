"""What a planetary gearbox can take, and what it loses. Torques are in N·m at the output."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.gears.roots import root_stresses
from cyclogear.gears.strength import contact_force
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.connections.clamps import clamp_torque, leaves_flat
from cyclogear.hardware.connections.keys import flat_torque, keyed_from
from cyclogear.materials import Material
from cyclogear.model.findings import Check
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.loads import (
    axle_force,
    bearing_force,
    ring_forces,
    set_efficiency,
    split_efficiency,
    split_limits,
    step_rims,
    sun_core_torque,
    sun_thrust,
    tooth_force,
)
from cyclogear.stages.planetary.spec import PlanetarySpec
from cyclogear.strength.ratings import Ratings, check_strength, peaks_of

_STRONGER = {
    "teeth's roots": "a larger --module or --thickness",
    "teeth's contact": "a larger --module or --thickness",
    "sun's key": "a larger --shaft-diameter",
    "planets' bearings": "a larger --planet-bearing, or a --thickness that holds more of them",
    "planets' axles": "a larger --module or --planet-bearing",
    "suns' cores": "a larger --module",
    "planets' rims": "a larger --module, or a smaller --planet-bearing",
    "sun's washers": "a smaller --helix-angle",
    "output shaft key": "a larger --output-shaft-diameter",
}


def rate(material: Material, choice: PlanetaryChoice, on_key: float, socket_depths: Sequence[float]) -> Ratings:
    """What the gears carry, given what the first sun's key takes in N·mm, and how deep each stage's axles sit."""
    first, washer = choice.sets[0], choice.bay.input.washer(choice.fits)
    limits, meshes, useful = (
        _split(choice, material) if choice.second else _carried(choice, material, washer, socket_depths)
    )
    at_input = 1 / (float(choice.ratio) * useful)
    limits["sun's key"] = on_key / (1000 * at_input)
    if thrust := sun_thrust(first, at_input):
        face = math.pi * (washer**2 - (choice.bay.input.shaft.diameter + choice.fits.hole) ** 2) / 4
        limits["sun's washers"] = material.allowed_pressure * face / thrust
    stresses = [[force / width * own for own in root_stresses(teeth.form)] for teeth, force, width in meshes]
    limits["teeth's roots"] = material.allowed_bending / max(map(max, stresses))
    if choice.second and first.bearing:
        rims = step_rims(first.outer, choice.second.teeth, first.bearing)
        in_rims = max(factor * of_planet for factor, (_, of_planet) in zip(rims, stresses[1:], strict=True))
        limits["planets' rims"] = material.allowed_bending / in_rims
    contact, at_peak = (
        {"teeth's contact": min(contact_force(teeth, width, own) / force for teeth, force, width in meshes)}
        for own in (material, material.at_peak)
    )
    return Ratings(limits | contact, peaks_of(limits) | at_peak, float(choice.ratio), useful)


def key_torque(choice: PlanetaryChoice, material: Material) -> float:
    """In N·mm: what the first sun will take from its shaft, by its flat or its set screw."""
    shaft, hub, (bottom, top) = choice.bay.input.shaft, choice.hub, choice.span(0)
    foot = bottom - (hub.underhang if hub else 0)
    bottom = bottom - hub.lift if hub and hub.has_clamp and not leaves_flat(shaft, choice.fits) else foot
    if choice.bay.input.motor:
        bottom, top = max(bottom, keyed_from(shaft.flat_start, foot, choice.fits)), min(top, shaft.length)
    torque = flat_torque(shaft.diameter, shaft.flat_depth, top - bottom, material.allowed_pressure)
    if hub and hub.has_clamp:
        return max(torque, clamp_torque(shaft.diameter, shaft.flat_depth, material.allowed_pressure))
    return torque


class _Loaded(NamedTuple):
    """For 1 N·m at the output: the carriers' limits, and each mesh's teeth, force and width."""

    limits: dict[str, float]
    meshes: list[tuple[Teeth, float, float]]
    efficiency: float


def _carried(choice: PlanetaryChoice, material: Material, washer: float, socket_depths: Sequence[float]) -> _Loaded:
    """From the output back. Both of a planet's meshes push it the same way."""
    limits: dict[str, float] = {}
    meshes: list[tuple[Teeth, float, float]] = []
    torque = 1.0
    for index, gears in reversed(list(enumerate(choice.sets))):
        force = tooth_force(gears.counts, gears.inner.form.module, torque)
        meshes[:0] = [(teeth, force, gears.face.thickness) for teeth in (gears.inner, gears.outer)]
        own = {
            "planets' axles": axle_force(
                choice.bay.stages[index], choice.bay.levels[index], material, socket_depths[index]
            )
            / (2 * force)
        }
        if gears.bearing:
            own["planets' bearings"] = bearing_force(gears) / (2 * force)
        torque /= float(gears.counts.ratio) * set_efficiency(gears, material.friction, washer)
        if index:
            own["suns' cores"] = sun_core_torque(gears, material) / torque
        limits |= {name: min(limit, limits.get(name, limit)) for name, limit in own.items()}
    return _Loaded(limits, meshes, 1 / (torque * float(choice.ratio)))


def _split(choice: PlanetaryChoice, material: Material) -> _Loaded:
    (gears,), second = choice.sets, choice.second
    assert second is not None
    module, useful = gears.inner.form.module, split_efficiency(second.counts, material.friction)[0]
    at_sun = tooth_force(gears.counts, module, float(gears.counts.ratio / choice.ratio) / useful)
    loaded = zip((gears.inner, gears.outer, second.teeth), (at_sun, *ring_forces(second.counts, module)), strict=True)
    return _Loaded(split_limits(choice, material), [(*pair, gears.face.thickness) for pair in loaded], useful)


def check_torque(spec: PlanetarySpec, torque: float, ratings: Ratings) -> Check:
    """A torque above the least of the limits warns."""
    stronger = _STRONGER.get(ratings.limited_by, "a larger --diameter")
    return check_strength(ratings, torque, f"In {spec.material_label} the gearbox", stronger)
