"""What a train takes, and the verdicts on its loads. Torques are in N·m at the output."""

from collections.abc import Mapping, Sequence

from cyclogear.errors import apart, at_most
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import contact_force, mesh_stresses, weaker
from cyclogear.materials import MATERIALS, Material
from cyclogear.model.findings import Check, Remedy, judge
from cyclogear.stages.spur.loads import Loads, arbor_limits, frame_limits
from cyclogear.stages.spur.plan import speeds
from cyclogear.stages.spur.report import prefix
from cyclogear.stages.spur.sized import Sized
from cyclogear.stages.spur.spec import TrainSpec
from cyclogear.strength.ratings import Ratings, check_strength, peaks_of

INPUT_KEY, OUTPUT_KEY = "input key", "output key"
_FREE_TEETH = "no --thickness, --stage-modules or --stage-thicknesses"
_STRONGER = {
    INPUT_KEY: "a larger --shaft-diameter",
    "motor's shaft": "a larger --motor",
    "input gear's core": "a longer --shaft-length",
    "teeth's roots": _FREE_TEETH,
    "teeth's contact": _FREE_TEETH,
}


def rate(
    spec: TrainSpec, sized: Sized, loads: Loads, rollings: Sequence[Rolling], keys: Mapping[str, float]
) -> Ratings:
    """`keys` are the torques that the ends' keys take on their own shafts, in N·mm."""
    material = spec.made_of
    limits = {"teeth's roots": min(safety for safety, _, _ in _bending(spec, sized, loads, rollings))}
    for name, torque in keys.items():
        limits[name] = torque / (1000 * loads.torques[0 if name == INPUT_KEY else -1])
    for index in range(sized.last + 1):
        for name, limit in arbor_limits(sized, loads, index, material).items():
            limits[name] = min(limit, limits.get(name, limit))
    limits |= frame_limits(sized, loads, material)
    contact, at_peak = (_contact(sized, loads, own) for own in (material, material.at_peak))
    return Ratings(limits | contact, peaks_of(limits) | at_peak, 1 / abs(speeds(sized.links)[-1]), loads.efficiency)


def check_loads(
    spec: TrainSpec, sized: Sized, loads: Loads, rollings: Sequence[Rolling], ratings: Ratings
) -> list[Check]:
    """Under a given torque: the whole train, each mesh's bending stress, and the pressure on the input's key."""
    if not (torque := spec.torque):
        return []
    stronger = _STRONGER.get(ratings.limited_by, "fewer --stages")
    checks = [check_strength(ratings, torque, f"In {spec.material_label} the train", stronger)]
    for index, (safety, stress, limit) in enumerate(_bending(spec, sized, loads, rollings)):
        finding = f"Bending stress is {apart(stress * torque, limit, 1)} MPa, where {limit:g} is allowed."
        remedy = _less_torque(safety, _FREE_TEETH)
        checks.append(
            judge(f"{prefix(sized, index)}bending", safety >= torque, safety / torque, 1, finding, remedy, "warn")
        )
    if not (of_key := ratings.limits[INPUT_KEY]):
        # There is no flat to press on, and the check of the joints says so.
        return checks
    allowed = spec.made_of.allowed_pressure
    pressure = allowed * torque / of_key
    finding = f"The input's key presses on its gear with {apart(pressure, allowed, 1)} MPa; {allowed:g} is allowed."
    remedy = _less_torque(of_key, _STRONGER[INPUT_KEY])
    return [*checks, judge("input-key", of_key >= torque, pressure, allowed, finding, remedy, "warn")]


def _less_torque(limit: float, stronger: str) -> Remedy:
    return Remedy(f"Use {stronger}; or keep to --torque {at_most(limit)}.", {"torque": float(at_most(limit))})


def _bending(
    spec: TrainSpec, sized: Sized, loads: Loads, rollings: Sequence[Rolling]
) -> list[tuple[float, float, float]]:
    """For each link's weaker gear: the torque that it takes, its stress at 1 N·m, and the stress that it is allowed."""
    found = []
    for link, force, rolling in zip(sized.links, loads.forces, rollings, strict=True):
        stresses = mesh_stresses(link.teeth, rolling, force, link.top - link.bottom, False)
        of_pinion = MATERIALS["steel"] if link.teeth.form.pin else spec.made_of
        found.append(weaker(stresses, (spec.made_of.allowed_bending, of_pinion.allowed_bending)))
    return found


def _contact(sized: Sized, loads: Loads, material: Material) -> dict[str, float]:
    """A lantern's pins bed into the wheel's teeth, and are not rated for that."""
    torques = [
        contact_force(link.teeth, link.top - link.bottom, material) / force
        for link, force in zip(sized.links, loads.forces, strict=True)
        if not link.teeth.form.pin
    ]
    return {"teeth's contact": min(torques)} if torques else {}
