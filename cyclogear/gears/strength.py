"""Bending stress in teeth, by Lewis's method on the real tooth, and in a lantern's pins."""

import math

import numpy as np

from cyclogear.gears.cages import END_GAP
from cyclogear.gears.rolling import MeasuredTooth, Rolling
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Tooth
from cyclogear.materials import Material
from cyclogear.strength.members import cantilever_stress, contact_modulus, hertz_force, section_modulus

# The preferred modules, from which a load's is chosen.
MODULES = (
    0.5, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0,
    20.0, 25.0, 32.0, 40.0, 50.0, 70.0, 100.0,
)  # fmt: skip
_SECTIONS = 200
# A tooth that is not drawn yet is judged at these shares of its depth. Below the last, its fillet has widened it.
_DEPTHS = (0.0, 0.3, 0.6, 0.8, 0.95)


def bending_stress(tooth: MeasuredTooth, force: float, face_width: float) -> float:
    """The greatest stress at or below the pitch line of a cantilever with the whole force on its tip."""
    heights = np.linspace(tooth.heights[0], 0, _SECTIONS)
    levers = tooth.heights[-1] - heights
    return float(cantilever_stress(force, levers, face_width, tooth.thickness(heights)).max())


def pin_stress(diameter: float, force: float, face_width: float, is_open: bool) -> float:
    """In a lantern's pin that is loaded at its middle: clamped at both ends, or at one if the cage is open."""
    span = face_width + 2 * END_GAP
    return force * span / (2 if is_open else 8) / section_modulus(diameter)


def mesh_stresses(
    teeth: Teeth, rolling: Rolling, force: float, face_width: float, is_open: bool
) -> tuple[float, float]:
    """In the wheel and in the pinion. `is_open` says whether a lantern has only one shroud."""
    wheel, pinion = rolling.teeth
    if teeth.form.pin:
        return bending_stress(wheel, force, face_width), pin_stress(teeth.form.pin, force, face_width, is_open)
    return bending_stress(wheel, force, face_width), bending_stress(pinion, force, face_width)


def weaker(stresses: tuple[float, float], limits: tuple[float, float]) -> tuple[float, float, float]:
    """The safety factor, the stress and the limit of whichever gear has less to spare."""
    return min((limit / stress, stress, limit) for limit, stress in zip(limits, stresses, strict=True))


def needed_width(teeth: Teeth, force: float, allowed: float, allowed_in_pins: float = math.inf) -> float:
    """The face width at which undrawn teeth reach an allowed stress; infinite if a lantern's pins fail."""
    if not teeth.form.pin:
        return max(tooth_width(tooth, force, allowed) for tooth in (teeth.wheel, teeth.pinion))
    width = tooth_width(teeth.wheel, force, allowed)
    is_strong = pin_stress(teeth.form.pin, force, max(width, 4 * teeth.form.module, 4), False) <= allowed_in_pins
    return width if is_strong else math.inf


def tooth_width(tooth: Tooth, force: float, allowed: float) -> float:
    """The face width at which one undrawn tooth reaches an allowed bending stress."""
    depths = (share * tooth.dedendum for share in _DEPTHS)
    return max(
        cantilever_stress(force, tooth.addendum + depth, 1.0, max(tooth.thickness(-depth), 1e-6)) / allowed
        for depth in depths
    )


def contact_force(teeth: Teeth, face_width: float, material: Material) -> float:
    """In N: the tooth force at which two teeth of one material reach its allowed Hertz stress."""
    radius = teeth.curve.contact_radius(teeth)
    return hertz_force(material.allowed_contact, face_width, radius, contact_modulus(material, material))


def rim_factor(tooth: Tooth, bore: float) -> float:
    """How many times the root's stress grows where little is left between it and a bore. This is AGMA's factor."""
    backup = (tooth.root_radius - bore / 2) / (tooth.addendum + tooth.dedendum)
    return max(1.6 * math.log(2.242 / max(backup, 0.01)), 1.0)


def mesh_loss(count: int, mate: int, friction: float) -> float:
    """The share of the power that a mesh loses to sliding. A ring's count is negative."""
    return math.pi / 2 * friction * (1 / count + 1 / mate)
