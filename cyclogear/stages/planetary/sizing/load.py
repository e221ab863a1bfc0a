"""What planetary gears are sized to carry, and the face width that this takes."""

from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.gears.roots import root_stresses
from cyclogear.gears.strength import contact_force, tooth_width
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.connections.clamps import clamp_torque
from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.materials import YIELD_MARGIN, Material
from cyclogear.sizing.duty import Duty
from cyclogear.stages.planetary.hubs import HUB_HEIGHT, may_have_clamp
from cyclogear.stages.planetary.spec import PlanetarySpec

# In modules: the widest face. A wider one would not bear evenly as printed.
WIDEST = 12


class Load(NamedTuple):
    """The strength that is `needed` for a duty. For a load that `is_rough`, the teeth are estimated and not drawn."""

    duty: Duty
    needed: float
    is_rough: bool = False

    def torque(self, spec: PlanetarySpec, shaft: Shaft, module: float, fits: Fits, gain: float) -> float:
        """In N·m: what gears are to take, if they multiply their input's torque by the gain.

        It is no more than the key on their shaft passes on, since no size of theirs helps that.
        """
        return min(self.duty.torque_for(self.needed, gain), best_key(spec, shaft, module, fits) * gain / 1000)

    def root_widths(self, teeth: Teeth, force: float, material: Material) -> list[float]:
        """The face widths at which the roots of a wheel and of its pinion take a force."""
        if self.is_rough or not force:
            return [tooth_width(tooth, force, material.allowed_bending) for tooth in (teeth.wheel, teeth.pinion)]
        return [force * stress / material.allowed_bending for stress in root_stresses(teeth.form)]

    def width(self, meshes: Sequence[Teeth], force: float, material: Material) -> float:
        """The face width at which these teeth take a force, at their roots and in contact."""
        in_contact = [force / contact_force(teeth, 1.0, material) for teeth in meshes]
        if self.duty.is_stall and not self.is_rough:
            in_contact = [YIELD_MARGIN * force / contact_force(teeth, 1.0, material.at_peak) for teeth in meshes]
        return max(*in_contact, *(width for teeth in meshes for width in self.root_widths(teeth, force, material)))


def best_key(spec: PlanetarySpec, shaft: Shaft, module: float, fits: Fits) -> float:
    """In N·mm: the most that any sun of this module takes from a shaft."""
    pressure, length = spec.made_of.allowed_pressure, shaft.flat_length or WIDEST * module + HUB_HEIGHT
    on_flat = flat_torque(shaft.diameter, shaft.flat_depth, length, pressure)
    return (
        max(on_flat, clamp_torque(shaft.diameter, shaft.flat_depth, pressure))
        if may_have_clamp(spec, fits)
        else on_flat
    )
