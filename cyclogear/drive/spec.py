"""The inputs of a cycloidal drive."""

from dataclasses import dataclass
from typing import Any, Literal

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.hardware.stock import BEARINGS, MOTORS, SCREWS
from cyclogear.inputs import values
from cyclogear.inputs.options import REQUIRED, choice, count, in_range, length, number, option, read_choice
from cyclogear.inputs.spec import Spec, allowance
from cyclogear.materials import MaterialName

MotorName = Literal["none", "nema17", "nema23"]
PinStyle = Literal["printed", "dowel", "roller"]
ClearanceMethod = Literal["roller", "pin-circle", "both"]
OutputMember = Literal["flange", "ring"]

RING, OUTPUT, INPUT, STRENGTH = "Ring and discs", "Output", "Input", "Strength"


def _bearing(help: str, panel: str) -> Any:
    words = ("plain", *BEARINGS)
    return option(lambda value: read_choice(value, words), None, help, "NAME", panel=panel, words=words)


@dataclass(frozen=True)
class DriveSpec(Spec):
    """A complete cycloidal reducer. Whatever is given is kept exactly, and the rest is chosen."""

    command = "cycloid-drive"

    ratio: int = option(
        lambda value: in_range(values.read_ratio(value), 3, limits.RATIO),
        REQUIRED,
        "Input turns for each output turn, such as 15 or 15:1.",
        "N",
    )
    diameter: float | None = length(None, "Outside of the housing. Default: the least that is comfortable.")
    screw_diameter: float | None = number(None, "Metric size of the housing screws.", 2, 8, "mm")
    screws: int | None = count(None, "How many screws hold the housing together.", 3, 24)
    disc_clearance: float | None = allowance("Running gap between a disc and the ring's pins.", 5)

    discs: int = count(2, "How many discs; two or three balance each other.", 1, 3, RING)
    pin_circle_diameter: float | None = length(None, "Through the centres of the ring's pins.", RING)
    roller_diameter: float | None = length(None, "Of the ring's pins or rollers, where the discs touch them.", RING)
    eccentricity: float | None = length(None, "How far a disc's centre is from the axis.", RING)
    shortening: float | None = number(None, "Eccentricity × pins ÷ pin circle radius.", 0.02, 0.99, panel=RING)
    ring_pin_style: PinStyle | None = choice(None, "Default: dowel, where it fits.", PinStyle, RING)
    ring_pin_diameter: float | None = length(None, "Of the pins inside the ring's rollers.", RING)
    clearance_method: ClearanceMethod = choice("roller", "What is changed to make the gap.", ClearanceMethod, RING)

    output_member: OutputMember = choice("flange", "What turns; the other one is held.", OutputMember, OUTPUT)
    output_pins: int | None = count(None, "How many pins pass through the discs.", 3, 100, OUTPUT)
    output_roller_diameter: float | None = length(None, "Of those pins or rollers, where the discs touch them.", OUTPUT)
    output_circle_diameter: float | None = length(None, "Through the centres of the output pins.", OUTPUT)
    output_pin_style: PinStyle | None = choice(None, "Default: as asked for the ring, or dowel.", PinStyle, OUTPUT)
    output_pin_diameter: float | None = length(None, "Of the pins inside the output rollers.", OUTPUT)
    output_bearing: str | None = _bearing("The flange's bearing, such as 6806, or plain.", OUTPUT)

    motor: MotorName = choice("none", "A stepper's face, or none for a plain input shaft.", MotorName, INPUT)
    shaft_diameter: float | None = length(None, "Of the input shaft, which needs a flat.", INPUT)
    shaft_length: float | None = length(None, "Of the motor's shaft, from its face.", INPUT)
    bore: float | None = length(None, "The hole in a disc: the outside of its bearing.", INPUT)
    cam_bearing: str | None = _bearing("The bearing in each disc, such as 6800, or plain.", INPUT)

    torque: float | None = number(None, "At the output; the drive is sized for it.", 1e-9, 1e7, "N·m", STRENGTH)
    material: MaterialName = choice("pla", "Of the parts that you make.", MaterialName, STRENGTH)
    pin_material: MaterialName = choice("steel", "Of bought pins and rollers.", MaterialName, STRENGTH)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.screw_diameter is not None and self.screw_diameter not in SCREWS:
            sizes = ", ".join(f"{size:g}" for size in SCREWS)
            raise DesignError(f"--screw-diameter {self.screw_diameter:g} is no stock size. Use one of {sizes}.")
        if self.shaft_length and self.motor not in MOTORS:
            raise DesignError("--shaft-length describes a motor. Add --motor nema17, or leave it out.")
        if (motor := MOTORS.get(self.motor)) and (self.shaft_diameter or 0) > motor.pilot / 2:
            raise DesignError(
                f"No {motor.label} has a --shaft-diameter of {self.shaft_diameter:g}. Use {motor.pilot / 2:g} or less."
            )
        bearing = BEARINGS.get(self.cam_bearing or "")
        if bearing and self.bore not in (None, bearing.outside):
            raise DesignError(
                f"--bore {self.bore:g} conflicts with --cam-bearing {bearing.name}. Use --bore {bearing.outside:g}."
            )
        for side in ("ring", "output"):
            style, pin = getattr(self, f"{side}_pin_style"), getattr(self, f"{side}_pin_diameter")
            if pin and style not in (None, "roller"):
                raise DesignError(
                    f"--{side}-pin-diameter is the pin inside a roller. Use --{side}-pin-style roller, or leave it out."
                )

    @property
    def lobes(self) -> int:
        """Lobes on a disc. With the ring as output, the ratio is the number of pins."""
        return self.ratio - (self.output_member == "ring")

    @property
    def pins(self) -> int:
        """Pins in the ring."""
        return self.lobes + 1


def settled(value: float | None) -> float:
    """The value of an option that has been resolved."""
    assert value is not None
    return value
