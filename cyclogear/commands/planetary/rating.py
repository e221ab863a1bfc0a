"""What a planetary gearbox can take. Torques are in N·m at the output."""

from collections.abc import Sequence

from cyclogear.commands.planetary.sizing import PlanetaryChoice, tooth_force
from cyclogear.commands.planetary.spec import PlanetarySpec
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import mesh_stresses
from cyclogear.hardware.connections.keys import Key
from cyclogear.model.findings import Check, judge, roughly

_STRONGER = {
    "teeth's roots": "Use a larger --module or --thickness.",
    "sun's key": "Use a larger --shaft-diameter or a stronger --material.",
    "planets' bearings": "Use a larger --planet-bearing, or a --thickness that holds more of them.",
}


def torque_limits(
    spec: PlanetarySpec, choice: PlanetaryChoice, rollings: Sequence[Rolling], key: Key
) -> dict[str, float]:
    """The torque at which each way to fail is reached. The rollings begin with one at the sun and one at the ring."""
    force, thickness = tooth_force(choice.counts, choice.inner.form.module, 1.0), choice.face.thickness
    meshes = zip((choice.inner, choice.outer), rollings, strict=False)
    stress = max(max(mesh_stresses(teeth, rolling, force, thickness, False)) for teeth, rolling in meshes)
    at_sun = 1000 * choice.casing.stages[0].input_torque(1.0, efficiency=1.0)
    limits = {
        "teeth's roots": spec.made_of.allowed_bending / stress,
        "sun's key": key.capacity(spec.made_of.allowed_contact) / at_sun,
    }
    if bearing := choice.bearing:
        # Both of a planet's meshes push it the same way.
        limits["planets' bearings"] = bearing.static_rating * (thickness // bearing.width) / (2 * force)
    return limits


def check_strength(spec: PlanetarySpec, torque: float, limits: dict[str, float]) -> Check:
    """A torque above the least of the limits warns."""
    weakest = min(limits, key=limits.__getitem__)
    limit = limits[weakest]
    finding = f"In {spec.material_label} the gearbox can take {roughly(limit)} N·m, limited by the {weakest}."
    return judge("strength", limit >= torque, limit, torque, finding, _STRONGER[weakest], "warn")
