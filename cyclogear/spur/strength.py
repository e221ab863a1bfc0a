"""Root bending stress, by Lewis's method on the real tooth."""

import numpy as np

from cyclogear.errors import at_least
from cyclogear.inputs.spec import settled
from cyclogear.materials import MATERIALS
from cyclogear.model.findings import Check, Figure, judge
from cyclogear.spur.proportions import Teeth
from cyclogear.spur.rolling import MeasuredTooth


def bending_stress(tooth: MeasuredTooth, force: float, face_width: float) -> float:
    """The greatest stress at or below the pitch line of a cantilever with the whole force on its tip."""
    heights = np.linspace(tooth.heights[0], 0, 200)
    return float((6 * force * (tooth.heights[-1] - heights) / (face_width * tooth.thickness(heights) ** 2)).max())


def rate_strength(teeth: Teeth, measured: tuple[MeasuredTooth, MeasuredTooth]) -> tuple[list[Figure], Check]:
    """Stress and safety factor of both gears under the spec's torque."""
    spec = teeth.spec
    torque, thickness = settled(spec.torque), settled(spec.thickness)
    force = 1000 * torque / abs((teeth.pinion if spec.rack else teeth.wheel).line.radius)
    allowed = MATERIALS[spec.material].allowed_bending
    stresses = [bending_stress(tooth, force, thickness) for tooth in measured]
    safety = allowed / max(stresses)
    figures = [Figure("tooth_force", force, "N"), Figure("torque_limit", torque * safety, "N·m")]
    for role, stress in zip(("wheel", "pinion"), stresses, strict=True):
        figures += [Figure("bending_stress", stress, "MPa", role), Figure("safety_factor", allowed / stress, "", role)]
    finding = f"Root bending stress is {max(stresses):.3g} MPa; {spec.material} is allowed {allowed:g}."
    remedy = f"Use --thickness {at_least(thickness / safety)}, a larger --module or a stronger --material."
    return figures, judge("bending", safety >= 1, safety, 1, finding, remedy, "warn")
