"""Verdicts on a train's loads."""

from collections.abc import Sequence

from cyclogear.commands.train.report import prefix
from cyclogear.commands.train.sizing import Sized
from cyclogear.commands.train.spec import TrainSpec
from cyclogear.errors import apart
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import mesh_stresses, weaker
from cyclogear.hardware.connections.keys import Key
from cyclogear.materials import MATERIALS
from cyclogear.model.findings import Check, judge


def check_loads(spec: TrainSpec, sized: Sized, rollings: Sequence[Rolling], input_key: Key) -> list[Check]:
    """Each mesh's bending stress, on its measured teeth, and the pressure on the input's flat."""
    if not spec.torque:
        return []
    checks = []
    for index, (link, rolling) in enumerate(zip(sized.links, rollings, strict=True)):
        force = 1000 * sized.torques[index + 1] / getattr(link.teeth, link.driven).line.radius
        stresses = mesh_stresses(link.teeth, rolling, force, link.top - link.bottom, False)
        of_pinion = MATERIALS["steel"] if link.teeth.form.pin else spec.made_of
        limits = (spec.made_of.allowed_bending, of_pinion.allowed_bending)
        safety, stress, limit = weaker(stresses, limits)
        finding = f"Bending stress is {apart(stress, limit, 1)} MPa, where {limit:g} is allowed."
        remedy = "Leave the stages' modules and thicknesses to be chosen, or use a stronger --material."
        checks.append(judge(f"{prefix(sized, index)}bending", safety >= 1, safety, 1, finding, remedy, "warn"))
    if not input_key.engaged:
        # There is no flat to press on, and the check of the joints says so.
        return checks
    pressure = 1000 * sized.torques[0] / input_key.capacity(1.0)
    allowed = spec.made_of.allowed_contact
    finding = f"The input's flat presses on its gear with {apart(pressure, allowed, 1)} MPa; {allowed:g} is allowed."
    return [
        *checks,
        judge("input-key", pressure <= allowed, pressure, allowed, finding, "Use a larger --shaft-diameter.", "warn"),
    ]
