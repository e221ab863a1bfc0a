"""A motor's shaft against what a machine needs of it: the one rule for its length and its flat."""

import math
from typing import NamedTuple

from cyclogear.errors import Misfit
from cyclogear.hardware.motors import Motor, Shaft
from cyclogear.hardware.spec import MotorOptions
from cyclogear.model.findings import Check, judge

# A shaft whose flat is not known has one of this share of its diameter.
_FLAT_SHARE = 0.1


class ShaftNeed(NamedTuple):
    """What gears ask of their shaft, as heights in mm.

    Its flat must begin by `flat_from`. Its tip must come up to `least`, should come up to `usual`, and is best at
    `wanted` or higher.
    """

    flat_from: float
    least: float
    usual: float
    wanted: float

    def raised(self, rise: float) -> "ShaftNeed":
        """The same, for gears that stand so much higher."""
        return ShaftNeed(*(height + rise for height in self))


def flat_depth(motor: Motor | None, diameter: float) -> float:
    """How much the flat takes off a shaft."""
    if motor and motor.is_square and motor.shaft.diameter <= diameter:
        return motor.shaft.flat_depth
    return round(_FLAT_SHARE * diameter, 2) or _FLAT_SHARE * diameter


def asked_shaft(spec: MotorOptions, diameter: float, hollow: float | None = None) -> Shaft:
    """A motor's shaft of an unusual length is taken to have its flat start where the usual one's does.

    Without a motor, the lengths are 0.
    """
    motor = spec.motor_face
    depth = min(flat_depth(motor, diameter), (diameter - (hollow or 0)) / 4)
    if not motor:
        return Shaft(diameter, depth, 0.0, 0.0)
    length = spec.shaft_length or motor.shaft.length
    usual_flat = max(length - motor.shaft.flat_start, min(length, motor.shaft.flat_length))
    return Shaft(diameter, depth, length, spec.flat_length or usual_flat)


def fitted_shaft(spec: MotorOptions, shaft: Shaft, need: ShaftNeed) -> Shaft:
    """The shaft, longer or with a longer flat where that is needed. Raises Misfit if the user's own is too short."""
    require_reach(spec, need.least)
    length = spec.shaft_length or max(shaft.length, math.ceil(need.usual - 1e-9))
    needed_flat = min(math.ceil((length - need.flat_from) * 10 - 1e-6) / 10, length)
    require_flat(spec, needed_flat)
    flat_length = spec.flat_length or max(shaft.flat_length + length - shaft.length, needed_flat)
    return shaft._replace(length=float(length), flat_length=round(flat_length, 6))


def require_reach(spec: MotorOptions, height: float) -> None:
    """Raises Misfit if a given shaft ends below this height."""
    if spec.shaft_length and spec.shaft_length < height - 1e-9:
        reason = f"the shaft does not reach the last of the gears, {height:.1f} mm above the motor"
        raise Misfit(reason, ("shaft_length", "flat_length", "thickness", "output_support"), math.ceil(height - 1e-9))


def require_flat(spec: MotorOptions, length: float) -> None:
    """Raises Misfit if a given flat is shorter than this."""
    if spec.flat_length and spec.flat_length < length - 1e-9:
        reason = "the shaft's flat is too short to key the gears"
        raise Misfit(reason, ("flat_length", "shaft_length", "thickness"), length)


def check_shaft(spec: MotorOptions, shaft: Shaft | None, need: ShaftNeed) -> list[Check]:
    """Whether a stock motor fits unfiled, or the one that was described."""
    motor = spec.motor_face
    if not (motor and shaft):
        return []
    asked = asked_shaft(spec, shaft.diameter)
    needed = math.ceil(need.usual - 1e-9)
    # A saved design states the length that we chose, which is no sign that its user has such a motor.
    limit = motor.shaft.length if asked.length == needed else asked.length
    is_long_enough = need.usual <= limit + 1e-9
    finding = f"The gears need {needed} mm of motor shaft, with a flat from {shaft.flat_start:.1f} mm on."
    if is_long_enough:
        remedy = f"The usual flat starts at {asked.flat_start:g}: file it longer, or get a longer shaft."
    else:
        remedy = (
            f"The usual {motor.label} motor has {motor.shaft.length:g}: get a longer one, or use a lower --thickness."
        )
    is_stock = is_long_enough and shaft.flat_start >= asked.flat_start - 1e-6
    return [judge("shaft-length", is_stock, needed, limit, finding, remedy, "warn")]


def motor_options(spec: MotorOptions, shaft: Shaft | None) -> dict[str, object]:
    """The options that ask for exactly this motor's face and shaft."""
    if not (spec.motor_face and shaft):
        return {}
    lengths = {"shaft_length": shaft.length, "flat_length": shaft.flat_length}
    return {**spec.face_options, "shaft_diameter": shaft.diameter, **lengths}
