"""Each stage of a train: its teeth, and the module and the width that its load needs."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.gears.form import CLOCKWORK, Role, ToothForm, ToothProfile, usual_backlash, usual_pin
from cyclogear.gears.involute.rack import DEDENDUM, USUAL_ANGLE, Rack
from cyclogear.gears.proportions import proportion
from cyclogear.gears.strength import MODULES, contact_force, mesh_loss, needed_width
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.bearings import BALL_FRICTION
from cyclogear.materials import MATERIALS
from cyclogear.stages.spur.spec import StageCounts, TrainSpec

USUAL_MODULE = 1.5
# Until the rods are chosen, a plain pivot is taken to be this share of its gear's pitch diameter.
_THICKEST_PIVOT = 0.65
# In modules: the greatest face width over which the load still spreads evenly.
WIDEST = 8
# The fewest teeth of an idler.
_IDLER = 13
# With this many teeth between them, one involute gear can give way by the other's shift without being undercut.
_INVOLUTE_IDLER = 36
# In modules. Teeth are relieved to the lowest of these addenda that keeps this many pairs in contact.
_ADDENDA = (0.7, 0.8, 0.9, 1.0)
_LEAST_CONTACT_RATIO = 1.1
# In modules: the most closing that teeth are drawn for, and the room for a fillet under the tips when so close.
_MOST_CLOSING = 0.35
_UNDER_TIPS = 0.2
# Teeth from one small circle have to be higher, and so need this many times the backlash to close as far.
_FOR_SHARED_CIRCLE = 1.25


def least_module(spec: TrainSpec) -> float:
    """The module of a stage without a load."""
    return spec.module or USUAL_MODULE


def centre_error(spec: TrainSpec) -> float:
    """In mm: how far two arbors can be from where they are drawn, against each other.

    Each of two plain pivots has half its clearance on the radius. The printer is taken to misplace them by half of
    what it gets wrong in a hole's size.
    """
    allowances = spec.allowances
    in_pivots = allowances.pivot_clearance if spec.bearings == "plain" or spec.reverted else 0.0
    return round(in_pivots + (allowances.hole_allowance + allowances.kerf) / 2, 6)


def _closing(spec: TrainSpec, module: float) -> float:
    return round(min(centre_error(spec), _MOST_CLOSING * module), 6)


def running_backlash(spec: TrainSpec, stages: int) -> float:
    """Relieved or involute teeth can close by about as much as their backlash."""
    if spec.backlash is not None:
        return spec.backlash
    share = (
        _FOR_SHARED_CIRCLE if spec.profile != "involute" and (spec.rolling_diameter or spec.needs_idler(stages)) else 1
    )
    return max(spec.allowances.backlash, round(share * _closing(spec, least_module(spec)), 3))


def _profile(spec: TrainSpec, counts: Sequence[StageCounts], stage: int) -> ToothProfile:
    """Clock teeth and lanterns need a wheel that is the larger gear, and mesh with no idler.

    A lantern also needs a wheel beside it that is wide enough to hold its pins.
    """
    wheel, pinion = counts[stage]
    if spec.profile not in CLOCKWORK:
        return spec.profile
    if wheel < pinion or (stage == 0 and spec.needs_idler(len(counts))):
        return "radial"
    beside = stage + 1 if spec.step_up else stage - 1
    if spec.profile == "lantern" and 0 <= beside < len(counts) and counts[beside][0] < 2 * pinion + 6:
        return "radial"
    # A shroud on a motor's short shaft would have no spacer above it.
    if spec.profile == "lantern" and beside < 0 and spec.motor_face:
        return "radial"
    return spec.profile


def stage_meshes(spec: TrainSpec, counts: Sequence[StageCounts], stage: int, module: float) -> list[tuple[Teeth, Role]]:
    """A stage's teeth with the role of the driver: one mesh, or two through an idler."""
    wheel, pinion = counts[stage]
    profile = _profile(spec, counts, stage)
    circle = spec.rolling_diameter and spec.rolling_diameter * module / least_module(spec)
    driver: Role = "wheel" if spec.step_up else "pinion"
    if profile in CLOCKWORK:
        pin = usual_pin(module, pinion) if profile == "lantern" else None
        usual = usual_backlash(profile, module, pin, spec.allowances.backlash)
        backlash = usual if spec.backlash is None else spec.backlash
        return [(proportion(ToothForm(wheel, pinion, module, backlash, profile=profile, pin=pin)), driver)]

    pairs = [(wheel, pinion)]
    if stage == 0 and spec.needs_idler(len(counts)):
        # An idler meshes with both, so all three get their teeth from one circle.
        fewest = max(min(wheel, pinion), _INVOLUTE_IDLER - min(wheel, pinion) if profile == "involute" else 0, _IDLER)
        idler = next(count for count in range(fewest, 9999) if math.gcd(count, wheel * pinion) == 1)
        circle = circle or module * min(wheel, pinion) / 2
        pairs = [(idler, pinion), (wheel, idler)][:: -1 if spec.step_up else 1]
    backlash = running_backlash(spec, len(counts))
    if profile == "involute":
        return [(teeth, driver) for teeth in _involutes(spec, pairs, module, backlash)]
    forms = [ToothForm(*pair, module, backlash, wheel_circle=circle, pinion_circle=circle) for pair in pairs]
    # Gears from a circle of the user's own stay full-depth, so that they mesh with others from that circle.
    addenda = _ADDENDA[-1:] if spec.rolling_diameter else _ADDENDA
    return [(teeth, driver) for teeth in _relieved(tuple(forms), addenda, _closing(spec, module))]


def _involutes(spec: TrainSpec, pairs: list[StageCounts], module: float, backlash: float) -> list[Teeth]:
    """Each gear is shifted clear of undercut. Its mate gives way by as much if it can, which keeps the distance.

    It must where there is an idler, which has two mates, and in a reverted train.
    """
    rack = Rack(spec.pressure_angle or USUAL_ANGLE)
    form = partial(
        ToothForm, module=module, backlash=backlash, profile="involute", rack=rack, closing=_closing(spec, module)
    )
    if len(pairs) > 1:
        idler = pairs[-1 if spec.step_up else 0][0]
        shift = max(rack.uncut_shift(count) for pair in pairs for count in pair if count != idler)
        shifts = [(-shift, shift) if wheel == idler else (shift, -shift) for wheel, _ in pairs]
    else:
        ((wheel, pinion),) = pairs
        small = rack.uncut_shift(min(wheel, pinion))
        large = -small if spec.reverted else max(-small, math.ceil(100 * rack.least_shift(max(wheel, pinion))) / 100)
        shifts = [(large + 0.0, small) if wheel >= pinion else (small, large + 0.0)]
    return [
        proportion(form(*pair, wheel_shift=own[0], pinion_shift=own[1]))
        for pair, own in zip(pairs, shifts, strict=True)
    ]


@lru_cache(maxsize=256)
def _relieved(forms: tuple[ToothForm, ...], addenda: tuple[float, ...], closing: float) -> list[Teeth]:
    """Low tips meet their mates at a small pressure angle, and so do not wedge when the centres close.

    They also leave the roots shallow and thick. Teeth that cannot have any of the addenda keep their own.
    """
    module, relieved = forms[0].module, None
    for addendum in addenda:
        clearance = round(closing / module + _UNDER_TIPS, 6)
        if not forms[0].is_plain:
            # Teeth from a shared circle are no deeper than a pair's.
            clearance = min(clearance, DEDENDUM - addendum)
        tried = [proportion(form._replace(addendum=addendum, clearance=clearance, closing=closing)) for form in forms]
        if any(teeth.checks for teeth in tried):
            break
        relieved = tried
        if all(teeth.contact_ratio >= _LEAST_CONTACT_RATIO for teeth in tried):
            break
    return relieved or [proportion(form) for form in forms]


def _stage_force(spec: TrainSpec, counts: Sequence[StageCounts], stage: int, module: float) -> float:
    """In N, on a stage's teeth. The losses between those and the output are taken on the high side."""
    friction = spec.made_of.friction
    in_pivot = _THICKEST_PIVOT * (friction if spec.bearings == "plain" or spec.reverted else BALL_FRICTION)
    torque = spec.torque or 0.0
    for number in range(stage, len(counts)):
        driven, driver = counts[number][:: -1 if spec.step_up else 1]
        smaller = min(driver / driven, 1)
        torque *= (1 + mesh_loss(driven, driver, friction)) * (1 + in_pivot * (smaller + (number > stage)))
        torque *= driver / driven if number > stage else 1
    return 2000 * torque / (module * counts[stage][spec.step_up])


def loaded_width(spec: TrainSpec, counts: Sequence[StageCounts], stage: int, module: float) -> float:
    """The face width at which a stage of this module takes its load."""
    if not spec.torque:
        return 0.0
    force = _stage_force(spec, counts, stage, module)
    pins = MATERIALS["steel"]
    return max(
        max(
            needed_width(teeth, force, spec.made_of.allowed_bending, pins.allowed_bending),
            0.0 if teeth.form.pin else force / contact_force(teeth, 1.0, spec.made_of),
        )
        for teeth, _ in stage_meshes(spec, counts, stage, module)
    )


def loaded_module(spec: TrainSpec, counts: Sequence[StageCounts], stage: int) -> float:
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
