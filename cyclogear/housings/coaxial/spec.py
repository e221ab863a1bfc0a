"""The options that every gearbox shares."""

from fractions import Fraction
from typing import Literal

from cyclogear.errors import DesignError
from cyclogear.hardware.spec import INPUT, MotorOptions, bearing, require_stock_screw
from cyclogear.inputs.options import choice, count, length, number, shared_options
from cyclogear.inputs.spec import STRENGTH, FittedSpec, MaterialOptions

OutputSupport = Literal["single", "double"]
OUTPUT = "Output"
# In mm: a tube needs this wall to take a flat.
TUBE_SHAFT_WALL = 1.5


@shared_options
class CasingSpec(MotorOptions, MaterialOptions, FittedSpec):
    """A gearbox's shell, input and output."""

    diameter: float | None = length(None, "Outside of the housing.")
    screw_diameter: float | None = number(None, "Metric size of the housing screws.", 2, 8, "mm")
    screws: int | None = count(None, "How many screws hold the housing together.", 3, 24)
    output_bearing: str | None = bearing("The output's bearing, such as 6806 or 30x42x7, or plain.", OUTPUT)
    output_support: OutputSupport | None = choice(
        None,
        "Double has two spaced bearings and ties the pins, so thinner ones do. Default: double where it fits.",
        OutputSupport,
        OUTPUT,
    )
    hollow_diameter: float | None = length(None, "A clear passage along the axis; the input shaft is a tube.", INPUT)
    torque: float | None = number(None, "At the output; the gearbox is sized for it.", 1e-9, 1e7, "N·m", STRENGTH)
    output_shaft_diameter: float | None = length(None, "A steel D-shaft as the output, in the flange.", OUTPUT)

    @property
    def target(self) -> Fraction:
        """The ratio that was asked for, exactly. Each gearbox's own spec has that option, in a range of its own."""
        return Fraction(self.ratio)  # type: ignore[attr-defined]

    def __post_init__(self) -> None:
        super().__post_init__()
        require_stock_screw("screw_diameter", self.screw_diameter)
        if not self.hollow_diameter:
            return
        if self.output_shaft_diameter:
            raise DesignError("--output-shaft-diameter would close --hollow-diameter. Use one of them.")
        if self.motor not in ("none", "custom"):
            raise DesignError(
                "A stepper's shaft would close --hollow-diameter. Use --motor none and drive the tube with a belt, "
                "or --motor custom for a motor with a hollow shaft."
            )
        least = self.hollow_diameter + 2 * TUBE_SHAFT_WALL
        if self.shaft_diameter and self.shaft_diameter < least:
            raise DesignError(
                f"--shaft-diameter {self.shaft_diameter:g} leaves no wall for a flat around --hollow-diameter "
                f"{self.hollow_diameter:g}. Use --shaft-diameter {least:g} or more."
            )
        if self.motor == "custom" and not self.shaft_diameter:
            raise DesignError(f"A hollow motor's shaft must be given. Add --shaft-diameter {least:g}, or yours.")
