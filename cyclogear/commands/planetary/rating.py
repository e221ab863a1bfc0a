"""What a planetary gearbox can take, and what it loses. Torques are in N·m at the output."""

from collections.abc import Mapping, Sequence

from cyclogear.commands.planetary.loads import axle_force, efficiency, tooth_force
from cyclogear.commands.planetary.sizing import PlanetaryChoice
from cyclogear.commands.planetary.spec import PlanetarySpec
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import contact_force, mesh_stresses
from cyclogear.hardware.ratings import Ratings, check_strength, peaks_of
from cyclogear.model.findings import Check

_STRONGER = {
    "teeth's roots": "a larger --module or --thickness",
    "teeth's contact": "a larger --module or --thickness",
    "sun's key": "a larger --shaft-diameter",
    "planets' bearings": "a larger --planet-bearing, or a --thickness that holds more of them",
    "planets' axles": "a larger --module or --planet-bearing",
    "output shaft key": "a larger --output-shaft-diameter",
}


def rate(
    spec: PlanetarySpec,
    choice: PlanetaryChoice,
    rollings: Sequence[Rolling],
    key_torque: float,
    of_casing: Mapping[str, float],
) -> Ratings:
    """The rollings begin with one at the sun and one at the ring. The sun takes the key's torque, in N·mm."""
    material, counts, thickness = spec.made_of, choice.counts, choice.face.thickness
    force, meshes = tooth_force(counts, choice.inner.form.module, 1.0), (choice.inner, choice.outer)
    stress = max(max(mesh_stresses(*mesh, force, thickness, False)) for mesh in zip(meshes, rollings, strict=False))
    stage, levels = choice.casing.stages[0], choice.casing.levels.stages[0]
    useful = efficiency(counts, material.friction, None if choice.bearing else stage.pins.diameter / stage.pins.radius)
    # Both of a planet's meshes push it the same way.
    limits = {
        "teeth's roots": material.allowed_bending / stress,
        "sun's key": key_torque / (1000 * stage.input_torque(1.0, useful)),
        "planets' axles": axle_force(stage, levels, material) / (2 * force),
        **of_casing,
    }
    if bearing := choice.bearing:
        limits["planets' bearings"] = bearing.static_rating * (thickness // bearing.width) / (2 * force)
    contact, at_peak = (
        {"teeth's contact": min(contact_force(teeth, thickness, own) for teeth in meshes) / force}
        for own in (material, material.at_peak)
    )
    return Ratings(limits | contact, peaks_of(limits) | at_peak, float(counts.ratio), useful)


def check_torque(spec: PlanetarySpec, torque: float, ratings: Ratings) -> Check:
    """A torque above the least of the limits warns."""
    stronger = _STRONGER.get(ratings.limited_by, "a larger --diameter")
    return check_strength(ratings, torque, f"In {spec.material_label} the gearbox", stronger)
