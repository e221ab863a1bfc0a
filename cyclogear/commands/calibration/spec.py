"""The inputs of a test plate."""

from cyclogear.errors import DesignError
from cyclogear.hardware import bearings
from cyclogear.hardware.spec import bearing as bearing_option
from cyclogear.inputs.options import complete_options, count, number
from cyclogear.inputs.spec import FittedSpec

# In mm: the labels have two digits, in hundredths.
LARGEST_FIT = 0.99
_USUAL_STEPS = 6
_MOST_STEPS = 12


@complete_options
class CalibrateSpec(FittedSpec):
    """A plate of holes in steps, for your own bearing, pin and shaft."""

    command = "calibrate"

    bearing: str | None = bearing_option("Your bearing, such as 608 or 10x19x5. Default: 6800.", "")
    pin_diameter: float = number(4, "Of your dowel pins.", 0.5, 50, "mm")
    shaft_diameter: float = number(5, "Of a shaft that is to turn in a plain hole.", 0.5, 50, "mm")
    steps: int | None = count(None, "How many sizes of each hole. Default: past the loosest fit.", 2, _MOST_STEPS)
    step: float | None = number(None, "From one size to the next. Default: 0.1 for fdm, else 0.05.", 0.01, 0.5, "mm")
    start: float = number(0, "What the first size adds to the diameter.", 0, LARGEST_FIT, "mm")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.bearing == bearings.PLAIN:
            raise DesignError("--bearing is the ball bearing whose seat is to be tried. Use one such as 608.")
        if any(abs(100 * size - round(100 * size)) > 1e-6 for size in (self.start, self.stride)):
            raise DesignError("The labels are whole hundredths of a mm. Use a --start and a --step such as 0.05.")
        if self.fits[-1] > LARGEST_FIT:
            most = int((LARGEST_FIT - self.start) / self.stride + 1e-9) + 1
            remedy = f"--steps {most}" if most > 1 else "a lower --start"
            raise DesignError(
                f"The last hole would gain more than {LARGEST_FIT:g} mm. Use {remedy}, or a smaller --step."
            )

    @property
    def stride(self) -> float:
        """From one size to the next."""
        return self.step or (0.1 if self.printer == "fdm" else 0.05)

    @property
    def fits(self) -> list[float]:
        """What each column adds to its diameters. Unless they are counted, the last is looser than any of our fits."""
        every = [round(self.start + index * self.stride, 2) for index in range(_MOST_STEPS)]
        ours = self.allowances
        loosest = round(max(ours.hole_allowance + ours.pivot_clearance, ours.bearing_fit, ours.pin_fit), 2)
        needed = min(sum(fit <= loosest for fit in every) + 1, sum(fit <= LARGEST_FIT for fit in every))
        return every[: self.steps or max(_USUAL_STEPS, needed)]
