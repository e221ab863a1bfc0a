"""What `mechanism planetary` has promised of a stack: its number of stages, and the names of its files.

Both follow from the stack that the releases chose, which had a standard module and teeth that were only estimated.
"""

from contextlib import suppress

from cyclogear.errors import DesignError, Misfit
from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.motor_shaft import flat_depth
from cyclogear.housings.coaxial.plan import thicker_shafts
from cyclogear.sizing.duty import Duty
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.hubs import HUB_HEIGHT
from cyclogear.stages.planetary.parts.carried import planet_names
from cyclogear.stages.planetary.parts.rings import ring_names
from cyclogear.stages.planetary.sizing.load import Load
from cyclogear.stages.planetary.sizing.modules import WORTH_EXACTNESS, at_module, smallest, standard_modules
from cyclogear.stages.planetary.spec import PlanetarySpec

# A further stage has more parts and more losses, and must make the volume smaller by at least this factor. Without a
# torque the machines differ in strength too, and it must do more.
_WORTH_A_STAGE = 1.1
_WORTH_WITHOUT_TORQUE = 1.3
# What a stack is taken to pass on, when its shaft is chosen.
_LOW_EFFICIENCY = 0.6


def released_stack(spec: PlanetarySpec, duty: Duty) -> PlanetaryChoice:
    """Of the numbers of stages that take a given torque, the one of least volume. It may raise DesignError."""
    found, refusals = [], []
    for stages in spec.stage_counts:
        try:
            found.append(_with_standard_module(spec.filled(stages=stages), duty))
        except DesignError as refusal:
            refusals.append(refusal)
    if not found:
        raise refusals[0]
    worth = _WORTH_A_STAGE if spec.torque else _WORTH_WITHOUT_TORQUE

    def rank(tried: tuple[PlanetaryChoice, bool]) -> tuple[bool, float]:
        choice, is_strong = tried
        volume = choice.casing.shell.diameter**2 * choice.casing.height * worth ** len(choice.sets)
        return bool(spec.torque) and not is_strong, volume * (1 if choice.ratio == spec.target else WORTH_EXACTNESS)

    return min(found, key=rank)[0]


def former_names(released: PlanetaryChoice, choice: PlanetaryChoice) -> dict[str, str]:
    """The rings and planets that stages now share, by the names that they had when each stage had its own."""
    pairs = [(names(released), names(choice)) for names in (ring_names, planet_names)]
    return {old: new for before, now in pairs for old, new in zip(before, now, strict=False) if old not in now}


def _with_standard_module(spec: PlanetarySpec, duty: Duty) -> tuple[PlanetaryChoice, bool]:
    """The least one that takes the load, and whether there is such a one."""
    first, weak = smallest(spec, duty)
    load, is_first = Load(duty, duty.needed, is_rough=True), True
    for module in (module for module in standard_modules(spec) if module >= first):
        with suppress(Misfit):
            choice, is_strong = at_module(_with_shaft(spec, duty, module), module, load)
            if not is_first and choice.casing.shell.diameter > duty.widest:
                break
            if is_strong:
                return choice, True
            weak, is_first = choice, False
    return weak, False


def _with_shaft(spec: PlanetarySpec, duty: Duty, module: float) -> PlanetarySpec:
    """With a plain shaft whose flat drives the first sun, if the usual one's does not."""
    gain, length = float(spec.target) * _LOW_EFFICIENCY, room.usual_thickness(spec, module) + HUB_HEIGHT
    torque, shafts = 1000 * duty.torque_for(duty.needed, gain) / gain, thicker_shafts(spec, room.USUAL_SHAFT - 1)

    def drives(shaft: float) -> bool:
        return flat_torque(shaft, flat_depth(None, shaft), length, spec.made_of.allowed_pressure) >= torque

    if not shafts or drives(shafts[0]):
        return spec
    return spec.filled(shaft_diameter=next(filter(drives, shafts), shafts[-1]))
