"""What a pair takes: bending in its teeth, and the torque between each gear and its shaft."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.commands.pair.mounting import Mounting
from cyclogear.errors import apart, at_least, at_most
from cyclogear.gears.bores import Bore
from cyclogear.gears.form import ROLES, Role
from cyclogear.gears.hubs import Hub
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import mesh_stresses, weaker
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.connections.keys import flat_torque, grip_torque
from cyclogear.inputs.spec import MaterialOptions
from cyclogear.materials import MATERIALS
from cyclogear.model.findings import Check, Figure, Remedy, judge, roughly
from cyclogear.model.motion import Body


class PairRating(NamedTuple):
    """What goes into the report."""

    figures: list[Figure]
    checks: list[Check]
    notes: list[str]


def rate(
    teeth: Teeth,
    rolling: Rolling,
    mounting: Mounting,
    bodies: Sequence[Body],
    torque: float,
    made: MaterialOptions,
    at_middle: tuple[float, float] | None = None,
) -> PairRating:
    """Under a torque on the wheel, or with a rack on the pinion. The limits are such torques too.

    Bevels are rated `at_middle` of their faces: by the wheel's pitch radius there, and the share of their teeth's size.
    """
    driver = teeth.pinion if teeth.form.kind == "rack" else teeth.wheel
    radius, scale = at_middle or (abs(driver.line.radius), 1.0)
    figures, bending = _rate_teeth(teeth, rolling, mounting, 1000 * torque / radius, scale, made)
    limits, checks, unfixed = {"teeth's roots": torque * bending.value}, [bending], []
    for role, bore in mounting.bores.items():
        if not bore.size:
            continue
        holds = hub_torque(
            bore, mounting.hubs.get(role), _keyed_length(role, mounting, bodies), made.made_of.allowed_pressure
        )
        if holds is None:
            unfixed.append(role)
            continue
        share = teeth.form.pinion / teeth.form.wheel if role == "pinion" and teeth.form.kind != "rack" else 1
        limits[f"{role}'s hub"] = holds / share
        figures.append(Figure("hub_torque", holds, "N·m", role))
        checks.append(_check_hub(role, bore, holds, torque, share))
    weakest = min(limits, key=limits.__getitem__)
    figures += [Figure("torque_limit", limits[weakest], "N·m"), Figure("limited_by", weakest)]
    note = (
        f"Only a round bore holds the {' and the '.join(unfixed)}, and that is not rated. "
        "To drive through a shaft, use --bore-shape d, hex or keyway."
    )
    return PairRating(figures, checks, [note] if unfixed else [])


def _rate_teeth(
    teeth: Teeth, rolling: Rolling, mounting: Mounting, force: float, scale: float, made: MaterialOptions
) -> tuple[list[Figure], Check]:
    """Stress and safety factor of both gears under a force, on teeth that are smaller by the scale."""
    allowed = made.made_of.allowed_bending
    thickness = min(mounting.face.thickness, mounting.pinion_thickness)
    stresses = mesh_stresses(teeth, rolling, force / scale, thickness, mounting.has_printed_pins)
    has_steel_pins = teeth.form.pin and not mounting.has_printed_pins
    limits = (allowed, MATERIALS["steel"].allowed_bending if has_steel_pins else allowed)
    safety, stress, allowed = weaker(stresses, limits)
    figures = [Figure("tooth_force", force, "N")]
    for role, own, limit in zip(ROLES, stresses, limits, strict=True):
        figures += [Figure("bending_stress", own, "MPa", role), Figure("safety_factor", limit / own, "", role)]
    material = made.material_label if allowed == limits[0] else "steel"
    finding = f"Root bending stress is {apart(stress, allowed, 1)} MPa; {material} is allowed {allowed:g}."
    thicker = at_least(thickness / safety)
    advice = f"Use --thickness {thicker}, a larger --module or a stronger --material."
    remedy = Remedy(advice, {"thickness": float(thicker)})
    return figures, judge("bending", safety >= 1, safety, 1, finding, remedy, "warn")


def hub_torque(bore: Bore, hub: Hub | None, length: float, pressure: float) -> float | None:
    """In N·m: what a bore of this length holds by its shape, or by its set screw if that is more; none by neither."""
    torques = []
    if bore.shape == "d":
        torques.append(flat_torque(bore.size, bore.flat_depth, length, pressure))
    elif bore.shape == "hex":
        # Each side is the flat of a shaft that goes through the corners.
        corners = 2 * bore.size / math.sqrt(3)
        torques.append(6 * flat_torque(corners, (corners - bore.size) / 2, length, pressure))
    elif bore.shape == "keyway":
        torques.append(pressure * bore.key[1] * length * bore.size / 2)
    if hub and hub.screw:
        torques.append(grip_torque(bore.size, hub.screw, (hub.diameter - bore.size) / 2, pressure))
    return max(torques) / 1000 if torques else None


def _keyed_length(role: Role, mounting: Mounting, bodies: Sequence[Body]) -> float:
    """A shaft is taken to pass right through its gear. It ends in a collar, and a lantern has it in its shrouds."""
    if role == "pinion" and mounting.has_collar:
        return mounting.hubs[role].height
    parts = [body.part for body in bodies if body.name in (("pinion", "shroud") if role == "pinion" else (role,))]
    if role == "pinion" and mounting.has_printed_pins:
        return parts[0].layers[parts[0].working].bottom
    return sum(part.height for part in parts)


def _check_hub(role: Role, bore: Bore, holds: float, torque: float, share: float) -> Check:
    """The gear has a share of the pair's torque."""
    finding = f"The {role} holds {roughly(holds)} N·m on its shaft, and has {roughly(torque * share)} to pass on."
    shape = "" if bore.shape == "hex" else f", or --{role}-bore-shape hex"
    less = at_most(holds / share)
    remedy = Remedy(f"Use a larger --{role}-bore{shape}; or keep to --torque {less}.", {"torque": float(less)})
    return judge(f"{role}-hub", holds >= torque * share, holds, torque * share, finding, remedy, "warn")
