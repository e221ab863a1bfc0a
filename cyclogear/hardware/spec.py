"""The options of bought parts that several commands share."""

from typing import Any, Literal

from cyclogear.errors import DesignError, at_most
from cyclogear.hardware import bearings
from cyclogear.hardware.motors import MOTORS, Motor, custom_motor
from cyclogear.hardware.stock import SCREWS
from cyclogear.inputs.options import Options, choice, count, flag, length, number, option, shared_options

MotorName = Literal["none", "nema11", "nema14", "nema17", "nema23", "nema34", "custom"]
INPUT = "Input"
_CUSTOM = ("motor_circle_diameter", "motor_screws", "motor_screw_diameter", "motor_pilot_diameter")
# What a custom face has unless told: four M3 screws, and a pilot that is half their circle.
_USUAL_SCREWS = 4
_USUAL_SCREW = 3.0
_USUAL_PILOT_SHARE = 0.5
# In mm: the least metal between a motor's pilot and its screws.
_PILOT_TO_SCREW = 1.2


def bearing(help: str, panel: str) -> Any:
    """An option that names a bearing."""
    words = (bearings.PLAIN, *(bearing.name for bearing in bearings.easy_to_buy()))
    return option(bearings.read_name, None, help, "NAME", panel=panel, words=words)


def require_stock_screw(name: str, size: float | None) -> None:
    """Refuse a screw that cannot be bought."""
    if size is not None and size not in SCREWS:
        raise DesignError(f"{flag(name)} {size:g} is no stock size. Use one of {', '.join(f'{s:g}' for s in SCREWS)}.")


@shared_options
class MotorOptions(Options):
    """What turns a machine's input."""

    motor: MotorName = choice("none", "A stepper's face, a custom one, or none.", MotorName, INPUT)
    motor_circle_diameter: float | None = length(None, "Through the screws of a custom face.", INPUT)
    motor_screws: int | None = count(None, "How many a custom face has. Default: 4.", 2, 12, INPUT)
    motor_screw_diameter: float | None = number(None, "Their metric size. Default: 3.", 2, 8, "mm", INPUT)
    motor_pilot_diameter: float | None = length(None, "Of a custom face's boss. Default: half the circle.", INPUT)
    shaft_diameter: float | None = length(None, "Of the input shaft, which needs a flat.", INPUT)
    shaft_length: float | None = length(None, "Of the motor's shaft, from its face.", INPUT)
    flat_length: float | None = length(None, "Of that shaft's flat, from its tip. Default: the usual one.", INPUT)
    motor_torque: float | None = number(
        None, "What the motor can give. Default: a typical stepper's holding torque.", 1e-9, 1e6, "N·m", INPUT
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        require_stock_screw("motor_screw_diameter", self.motor_screw_diameter)
        for name in _CUSTOM:
            if getattr(self, name) and self.motor != "custom":
                raise DesignError(f"{flag(name)} describes a custom face. Add --motor custom, or leave it out.")
        for name in ("shaft_length", "flat_length"):
            if getattr(self, name) and self.motor == "none":
                raise DesignError(f"{flag(name)} describes a motor. Add --motor nema17, or leave it out.")
        if motor := self.motor_face:
            self._require_possible(motor)

    def _require_possible(self, motor: Motor) -> None:
        widest_pilot = motor.circle - motor.screw.size - 2 * _PILOT_TO_SCREW
        if motor.pilot > widest_pilot:
            remedy = f"--motor-pilot-diameter {at_most(widest_pilot)}" if widest_pilot > 3 else "a larger circle"
            raise DesignError(
                f"A pilot of {motor.pilot:g} mm runs into screws on a {motor.circle:g} mm circle. Use {remedy}."
            )
        widest_shaft = motor.pilot / 2 if motor.is_square else motor.pilot - 1
        if (shaft := self.shaft_diameter or motor.shaft.diameter) > widest_shaft:
            raise DesignError(
                f"No {motor.label} motor with a {motor.pilot:g} mm pilot has a --shaft-diameter of {shaft:g}. "
                f"Use {at_most(widest_shaft)} or less."
            )

    @property
    def stall_torque(self) -> float | None:
        """What the motor can give, if that is known."""
        motor = self.motor_face
        return self.motor_torque or (motor.torque if motor else None)

    @property
    def motor_face(self) -> Motor | None:
        """The motor with its usual shaft, if there is one."""
        if self.motor != "custom":
            return MOTORS.get(self.motor)
        if not self.motor_circle_diameter:
            raise DesignError(
                "--motor custom needs the circle of its screws. Add --motor-circle-diameter 25, or yours."
            )
        pilot = self.motor_pilot_diameter or _USUAL_PILOT_SHARE * self.motor_circle_diameter
        screw = SCREWS[self.motor_screw_diameter or _USUAL_SCREW]
        return custom_motor(self.motor_circle_diameter, self.motor_screws or _USUAL_SCREWS, screw, pilot)

    @property
    def face_options(self) -> dict[str, object]:
        """The options that ask for exactly this custom face."""
        motor = self.motor_face
        if not motor or motor.is_square:
            return {}
        return dict(zip(_CUSTOM, (motor.circle, motor.screws, motor.screw.size, motor.pilot), strict=True))
