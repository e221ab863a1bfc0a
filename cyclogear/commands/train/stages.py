"""Each stage of a train: its teeth, and the module and the width that its load needs."""

import math
from collections.abc import Sequence

from cyclogear import limits
from cyclogear.commands.train.spec import Counts, TrainSpec
from cyclogear.errors import DesignError
from cyclogear.gears.form import Profile, Role, ToothForm, usual_backlash, usual_pin
from cyclogear.gears.proportions import Teeth, proportion
from cyclogear.gears.strength import MODULES, needed_width
from cyclogear.materials import MATERIALS

USUAL_MODULE = 1.5
# What a mesh is taken to pass on of the work that it gets.
MESH_EFFICIENCY = 0.9
# In modules: a usual face width, and the widest on which the load still spreads evenly. In mm: the least.
USUAL_WIDTH = 3
WIDEST = 8
LEAST_WIDTH = 3
# The fewest teeth of an idler.
_IDLER = 13


def least_module(spec: TrainSpec) -> float:
    """The module of a stage without a load."""
    return spec.module or USUAL_MODULE


def _profile(spec: TrainSpec, counts: Sequence[Counts], stage: int) -> Profile:
    """Clock teeth and lanterns need a wheel that is the larger gear, and mesh with no idler.

    A lantern also needs a wheel beside it that is wide enough to hold its pins.
    """
    wheel, pinion = counts[stage]
    if wheel < pinion or (stage == 0 and spec.needs_idler(len(counts))):
        return "radial"
    beside = stage + 1 if spec.step_up else stage - 1
    if spec.profile == "lantern" and 0 <= beside < len(counts) and counts[beside][0] < 2 * pinion + 6:
        return "radial"
    # A shroud on a motor's short shaft would have no spacer above it.
    if spec.profile == "lantern" and beside < 0 and spec.motor_face:
        return "radial"
    return spec.profile


def stage_meshes(spec: TrainSpec, counts: Sequence[Counts], stage: int, module: float) -> list[tuple[Teeth, Role]]:
    """A stage's teeth with the role of the driver: one mesh, or two through an idler."""
    wheel, pinion = counts[stage]
    profile = _profile(spec, counts, stage)
    pin = usual_pin(module, pinion) if profile == "lantern" else None
    backlash = (
        usual_backlash(profile, module, pin, spec.allowances.backlash) if spec.backlash is None else spec.backlash
    )
    circle = spec.rolling_diameter and spec.rolling_diameter * module / least_module(spec)
    driver: Role = "wheel" if spec.step_up else "pinion"
    if stage or not spec.needs_idler(len(counts)):
        form = ToothForm(
            wheel, pinion, module, backlash, profile=profile, wheel_circle=circle, pinion_circle=circle, pin=pin
        )
        return [(proportion(form), driver)]
    # An idler meshes with both, so all three get full-depth teeth from one circle.
    idler = next(
        count for count in range(max(min(wheel, pinion), _IDLER), 9999) if math.gcd(count, wheel * pinion) == 1
    )
    circle = circle or module * min(wheel, pinion) / 2
    pairs = [(idler, pinion), (wheel, idler)]
    forms = (ToothForm(*pair, module, backlash, wheel_circle=circle, pinion_circle=circle) for pair in pairs)
    return [(proportion(form), driver) for form in forms][:: -1 if spec.step_up else 1]


def _stage_torque(spec: TrainSpec, counts: Sequence[Counts], stage: int) -> float:
    """On the gear that a stage drives."""
    later = math.prod(wheel / pinion for wheel, pinion in counts[stage + 1 :])
    return (spec.torque or 0.0) * (later if spec.step_up else 1 / later) / MESH_EFFICIENCY ** (len(counts) - 1 - stage)


def loaded_width(spec: TrainSpec, counts: Sequence[Counts], stage: int, module: float) -> float:
    """The face width at which a stage of this module takes its load."""
    if not spec.torque:
        return 0.0
    force = 2000 * _stage_torque(spec, counts, stage) / (module * counts[stage][spec.step_up])
    pins = MATERIALS["steel"]
    return max(
        needed_width(teeth, force, spec.made_of.allowed_bending, pins.allowed_bending)
        for teeth, _ in stage_meshes(spec, counts, stage, module)
    )


def loaded_module(spec: TrainSpec, counts: Sequence[Counts], stage: int) -> float:
    """The least preferred module at which a stage takes its load without being too wide."""
    least = least_module(spec)
    fixed = spec.each_stage("stage_thicknesses")
    for module in (least, *(module for module in MODULES if module > least)):
        given = fixed[stage] if fixed else None if spec.printer == "laser" else spec.thickness
        if loaded_width(spec, counts, stage, module) <= (given or WIDEST * module):
            return module
    raise DesignError(
        f"No module up to {limits.MODULE[1]:g} takes the load of stage {stage + 1}. Use a stronger --material."
    )
