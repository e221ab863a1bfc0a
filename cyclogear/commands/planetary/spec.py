"""The inputs of a planetary gearbox."""

from fractions import Fraction

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.gearbox.spec import GearboxSpec
from cyclogear.hardware.spec import bearing
from cyclogear.inputs import values
from cyclogear.inputs.options import REQUIRED, complete_options, count, length, option, switch
from cyclogear.inputs.spec import allowance, module_option

GEARS = "Gears"
FEWEST_TEETH = 6


@complete_options
class PlanetarySpec(GearboxSpec):
    """A sun, planets in a closed carrier, and a fixed ring that is the housing."""

    command = "mechanism planetary"

    ratio: str = option(
        lambda value: values.read_exact_ratio(value, *limits.PLANETARY_RATIO),
        REQUIRED,
        "Input turns for each output turn, such as 5, 4.5 or 16/3.",
        "RATIO",
    )
    diameter: float | None = length(None, "Outside of the housing. Default: the least that holds the ring.")
    planets: int | None = count(None, "How many. Default: 3, or for given counts the nearest that works.", 2, 8, GEARS)
    sun_teeth: int | None = count(
        None, "Default: the fewest that hold the shaft.", FEWEST_TEETH, limits.TEETH // 3, GEARS
    )
    planet_teeth: int | None = count(None, "Default: by the ratio.", FEWEST_TEETH, limits.TEETH // 2, GEARS)
    module: float | None = module_option(None, " Default: 1, or more for the torque or the printer.")
    herringbone: bool = switch("Quiet V-shaped teeth; the ring comes in two halves.", GEARS)
    planet_bearing: str | None = bearing("In each planet, or plain. Default: a ball bearing where one fits.", GEARS)
    backlash: float | None = allowance("Total play at each pitch circle.", 150)
    pivot_clearance: float | None = allowance("Added to a hole that something turns in.", 2)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.herringbone and self.printer == "laser":
            raise DesignError("A laser cannot cut herringbone teeth. Use --printer fdm, or straight teeth.")

    @property
    def target(self) -> Fraction:
        """The ratio, exactly as it was written."""
        return Fraction(self.ratio)
