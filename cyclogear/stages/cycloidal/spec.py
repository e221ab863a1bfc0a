"""The inputs of a cycloidal drive."""

from typing import Literal

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.hardware import bearings
from cyclogear.hardware.spec import INPUT, bearing
from cyclogear.housings.coaxial.spec import OUTPUT, CasingSpec
from cyclogear.inputs import values
from cyclogear.inputs.options import (
    REQUIRED,
    choice,
    complete_options,
    count,
    flag,
    length,
    number,
    option,
    switch,
)
from cyclogear.inputs.ratios import require_ratio
from cyclogear.inputs.spec import STRENGTH, allowance, fit
from cyclogear.materials import MaterialName

PinStyle = Literal["printed", "dowel", "roller"]
ClearanceMethod = Literal["roller", "pin-circle", "both", "shaped"]
OutputMember = Literal["flange", "ring"]

RING, STUDY = "Ring and discs", "Study of errors"
# In mm: the standard deviation of each error in a study. These are guesses at what such machines hold.
PRINTER_ERRORS = {"fdm": 0.04, "resin": 0.02, "sls": 0.04, "laser": 0.015, "exact": 0.005}
# For the ring and the output: the options of the style, the roller, the pin and the roller's bearing.
PIN_OPTIONS = {
    "ring": ("ring_pin_style", "roller_diameter", "ring_pin_diameter", "ring_roller_bearing"),
    "output": ("output_pin_style", "output_roller_diameter", "output_pin_diameter", "output_roller_bearing"),
}


def _read_ratio(value: object) -> int:
    ratio = values.read_ratio(value)
    require_ratio(ratio, 3, limits.RATIO)
    return ratio


@complete_options
class DriveSpec(CasingSpec):
    """A complete cycloidal reducer. Whatever is given is kept exactly, and the rest is chosen."""

    command = "cycloid-drive"

    ratio: int = option(
        _read_ratio,
        REQUIRED,
        "Input turns for each output turn, such as 15 or 15:1.",
        "N",
    )
    diameter: float | None = length(None, "Outside of the housing. Default: the least for the torque or the motor.")
    disc_clearance: float | None = allowance("Running gap between a disc and the ring's pins.", 5)
    disc_only: bool = switch("Only the discs and a drawing of the pins, for a housing of your own.")

    discs: int = count(2, "How many discs; two or three balance each other.", 1, 3, RING)
    pin_circle_diameter: float | None = length(None, "Through the centres of the ring's pins.", RING)
    roller_diameter: float | None = length(None, "Of the ring's pins or rollers, where the discs touch them.", RING)
    eccentricity: float | None = length(None, "How far a disc's centre is from the axis.", RING)
    shortening: float | None = number(None, "Eccentricity × pins ÷ pin circle radius.", 0.02, 0.995, panel=RING)
    ring_pin_style: PinStyle | None = choice(None, "Default: printed, unless you give their size.", PinStyle, RING)
    ring_pin_diameter: float | None = length(None, "Of the pins inside the ring's rollers.", RING)
    ring_roller_bearing: str | None = bearing("Ball bearings as the ring's rollers, or plain for sleeves.", RING)
    clearance_method: ClearanceMethod | None = choice(
        None, "How the gap is made. Default: roller, or shaped if the torque needs that.", ClearanceMethod, RING
    )

    output_member: OutputMember = choice("flange", "What turns; the other one is held.", OutputMember, OUTPUT)
    output_pins: int | None = count(None, "How many pins pass through the discs.", 3, 100, OUTPUT)
    output_roller_diameter: float | None = length(None, "Of those pins or rollers, where the discs touch them.", OUTPUT)
    output_circle_diameter: float | None = length(None, "Through the centres of the output pins.", OUTPUT)
    output_pin_style: PinStyle | None = choice(None, "Default: as asked for the ring, or dowel.", PinStyle, OUTPUT)
    output_pin_diameter: float | None = length(None, "Of the pins inside the output rollers.", OUTPUT)
    output_roller_bearing: str | None = bearing("Ball bearings as the output rollers, or plain for sleeves.", OUTPUT)
    output_hole_clearance: float | None = fit("Added to the diameter of a disc's output holes.")

    bore: float | None = length(None, "The hole in a disc: the outside of its bearing.", INPUT)
    cam_bearing: str | None = bearing("The bearing in each disc, such as 6800 or 10x19x5, or plain.", INPUT)

    speed: float | None = number(
        None, "Of the input, for bearing life, wear and heat.", 0.001, limits.SPEED, "RPM", STRENGTH
    )
    pin_material: MaterialName = choice("steel", "Of bought pins and rollers.", MaterialName, STRENGTH)

    study: int | None = count(None, "Try this many builds with random errors, such as 300.", 10, limits.BUILDS, STUDY)
    study_error: float | None = number(None, "Their standard deviation. Default: by --printer.", 0, 2, "mm", STUDY)
    study_seed: int | None = count(None, "For other random errors. Default: 0.", 0, 2**32 - 1, STUDY)

    def __post_init__(self) -> None:
        super().__post_init__()
        self._require_match("cam_bearing", "bore", "outside")
        for style, roller, pin, ball in PIN_OPTIONS.values():
            self._require_match(ball, roller, "outside")
            self._require_match(ball, pin, "bore")
            inner = pin if getattr(self, pin) else ball if bearings.named(getattr(self, ball)) else None
            if inner and getattr(self, style) not in (None, "roller"):
                raise DesignError(
                    f"{flag(inner)} belongs to a roller on a pin. Use {flag(style)} roller, or leave it out."
                )
        if self.output_shaft_diameter and (self.disc_only or self.output_member == "ring"):
            other = "--disc-only" if self.disc_only else "--output-member ring"
            raise DesignError(
                f"--output-shaft-diameter needs a flange that turns, and {other} has none. Use one of them."
            )
        if not self.study and (self.study_error is not None or self.study_seed is not None):
            raise DesignError("--study-error and --study-seed belong to a study. Add --study 300, or leave them out.")

    def _require_match(self, name: str, size: str, side: str) -> None:
        """A size that is given beside a bearing must be that bearing's."""
        ball, given = bearings.named(getattr(self, name)), getattr(self, size)
        if ball and given not in (None, getattr(ball, side)):
            raise DesignError(
                f"{flag(size)} {given:g} conflicts with {flag(name)} {ball.name}. "
                f"Use {flag(size)} {getattr(ball, side):g}."
            )

    @property
    def lobes(self) -> int:
        """Lobes on a disc. With the ring as output, the ratio is the number of pins."""
        return self.ratio - 1 if self.output_member == "ring" else self.ratio

    @property
    def pins(self) -> int:
        """Pins in the ring."""
        return self.lobes + 1

    @property
    def hole_clearance(self) -> float:
        """What the discs' output holes gain."""
        return self.allowances.hole_allowance if self.output_hole_clearance is None else self.output_hole_clearance
