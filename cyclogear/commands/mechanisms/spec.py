"""The inputs of the planetary machines."""

from fractions import Fraction
from typing import Literal, NamedTuple

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.inputs import values
from cyclogear.inputs.options import (
    REQUIRED,
    choice,
    complete_options,
    count,
    in_range,
    length,
    number,
    option,
    shared_options,
)
from cyclogear.inputs.spec import FittedSpec, allowance, module_option

DrawingTrain = Literal["simple", "compound"]
PEN = "Pen and frame"
FEWEST_TEETH = 6
# In mm: a piece of 2 mm lead is short enough to keep the gears low. Anything thicker than a lead is a stub of a pen.
_LEAD = (2.0, 16.0)
_THICKEST_LEAD = 3.2
_STUB_LENGTH = 50.0


class Pen(NamedTuple):
    """What draws."""

    diameter: float
    length: float

    @property
    def is_lead(self) -> bool:
        """Whether it is a bare pencil lead."""
        return self.diameter <= _THICKEST_LEAD


def _read_cusps(value: object) -> Fraction:
    cusps = values.read_fraction(value)
    in_range(float(cusps), 1 / limits.TURNS, limits.CUSPS)
    if cusps.numerator > limits.CUSPS or cusps.denominator > limits.TURNS:
        nearest = cusps.limit_denominator(min(limits.TURNS, int(limits.CUSPS / cusps)))
        raise DesignError(
            f"{values.shown(value)} would take more than {limits.CUSPS} cusps or {limits.TURNS} turns to close. "
            f"The nearest that works is {nearest}."
        )
    return cusps


@shared_options
class MachineSpec(FittedSpec):
    """What all the machines share."""

    module: float = module_option(2)
    planet_teeth: int | None = count(
        None, "Default: the fewest that leave room for the pivots.", FEWEST_TEETH, limits.TEETH
    )
    backlash: float | None = allowance("Total play at the pitch circle.", 150)
    pivot_clearance: float | None = allowance("Added to a hole that something turns or slides in.", 2)


@complete_options
class DrawingSpec(MachineSpec):
    """A machine that draws its curve on paper."""

    cusps: Fraction | float | str = option(_read_cusps, REQUIRED, "How many; 5/2 is five cusps in two turns.", "N")
    train: DrawingTrain = choice("simple", "One planet, or a double planet with a second ring.", DrawingTrain)
    second_planet_teeth: int | None = count(None, "Of the double planet's other half.", FEWEST_TEETH, limits.TEETH)
    pen_offset: float | None = length(None, "From the planet's axis. Default: its pitch radius, for cusps.", PEN, True)
    pen_diameter: float | None = number(None, "What the holder takes. Default: 2, a pencil lead.", 1, 25, "mm", PEN)
    pen_length: float | None = number(None, "From point to end. Default: 16 for a lead, else 50.", 15, 300, "mm", PEN)
    leg_circle_diameter: float | None = length(None, "Through the legs. Default: just clear of what moves.", PEN)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.second_planet_teeth and self.train != "compound":
            raise DesignError("--second-planet-teeth needs a double planet. Add --train compound, or leave it out.")

    @property
    def pen(self) -> Pen:
        """The pen that was asked for, or else a lead."""
        diameter = self.pen_diameter or _LEAD[0]
        return Pen(diameter, self.pen_length or (_LEAD[1] if diameter <= _THICKEST_LEAD else _STUB_LENGTH))

    @property
    def ratio(self) -> Fraction:
        """The fixed gear's teeth for each of the planet's."""
        return Fraction(self.cusps)


@complete_options
class HypocycloidSpec(DrawingSpec):
    """A planet that rolls inside a fixed ring."""

    command = "mechanism hypocycloid"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.ratio <= 1:
            raise DesignError(
                f"CUSPS: a hypocycloid needs more than 1, or the planet would fill its ring. "
                f"Use 2, or draw `mechanism epicycloid {self.ratio}`."
            )


@complete_options
class EpicycloidSpec(DrawingSpec):
    """A planet that rolls round a fixed sun."""

    command = "mechanism epicycloid"


@complete_options
class HypotrochoidSpec(MachineSpec):
    """The rotary piston mechanism, as a hand-cranked model."""

    command = "mechanism hypotrochoid"

    modulus: int = count(REQUIRED, "How many planets, rods and piston links.", 2, limits.MODULUS)
    crank: float | None = length(None, "Throw of the crank. Default: 0.75 planet pitch radii.")
    link: float | None = length(None, "Length of a piston link. Default: 1.7 × modulus planet pitch radii.")
