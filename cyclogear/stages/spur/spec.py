"""The inputs of a gear train."""

from fractions import Fraction
from typing import Any, Literal

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.gears.form import CLOCKWORK, FEWEST_LEAVES, FEWEST_SPOKES, SpokeStyle, ToothProfile
from cyclogear.hardware.spec import MotorOptions
from cyclogear.inputs import values
from cyclogear.inputs.lists import listed, pairs_in, read_pair, read_teeth
from cyclogear.inputs.options import (
    REQUIRED,
    choice,
    complete_options,
    count,
    flag,
    in_range,
    length,
    number,
    option,
    switch,
    written,
)
from cyclogear.inputs.spec import STRENGTH, FittedSpec, MaterialOptions, allowance, module_option, pressure_angle_option

Direction = Literal["same", "opposite"]
ArborBearings = Literal["plain", "ball"]
# A stage's driven and driving counts, in a reduction: its wheel and its pinion.
StageCounts = tuple[int, int]

SEARCH, TEETH = "Tooth counts", "Teeth and arbors"
_USUAL_TEETH = (8, 120)
# A decimal is met to its last digit, and at least this closely.
_COARSEST_TOLERANCE = 1e-4


def _read_ratio(value: object) -> str:
    if ":" not in str(value) and 1 / limits.TRAIN_RATIO <= (ratio := values.read_fraction(value)) < 1:
        top, _, bottom = str(value).partition("/")
        inverse = f"{bottom}/{top}" if bottom else f"{float(1 / ratio):.8g}"
        raise DesignError(
            f"{value} is below 1, so the output turns faster. Use {inverse} with --step-up, "
            "and --closest if it need not be exact."
        )
    return values.read_exact_ratio(value, 1, limits.TRAIN_RATIO)


def _sizes(help: str, bounds: tuple[float, float]) -> Any:
    def read(value: object) -> str:
        return written(in_range(values.read_number(value, "mm"), *bounds, "mm"))

    return option(listed(read, limits.STAGES, "1.5,2"), None, help, "MM,...", panel=TEETH)


@complete_options
class TrainSpec(MotorOptions, MaterialOptions, FittedSpec):
    """A train of gears between two plates."""

    command = "train"

    ratio: str = option(
        _read_ratio, REQUIRED, "Input turns for each output turn: 60, 365.24219, 191/23 or 60:1.", "RATIO"
    )
    stages: int | None = count(
        None, "How many meshes. Default: the fewest, or with --torque the smallest machine's.", 1, limits.STAGES, SEARCH
    )
    min_teeth: int = count(_USUAL_TEETH[0], "Of any gear.", 3, limits.TEETH, SEARCH)
    max_teeth: int = count(_USUAL_TEETH[1], "Of any gear.", 3, limits.TEETH, SEARCH)
    tolerance: float | None = option(
        values.read_tolerance,
        None,
        "Relative, or such as 0.01%. Default: exact, or a decimal's last digit.",
        "NUMBER",
        panel=SEARCH,
    )
    closest: bool = switch("The least error that the other limits allow.", SEARCH)
    hunting: bool = switch("Counts without a common factor in each mesh, so that all teeth meet.", SEARCH)
    reverted: bool = switch("Input and output on one axis.", SEARCH)
    direction: Direction | None = choice(None, "Of the output; an idler is added if need be.", Direction, SEARCH)
    step_up: bool = switch("Wheels drive pinions, as in a clock: the output turns RATIO times as fast.", SEARCH)
    from_gears: str | None = option(
        listed(read_teeth, limits.BOX, "20,25,25,40"), None, "Only these gears, each once.", "N,...", panel=SEARCH
    )
    teeth: str | None = option(
        listed(read_pair("a wheel and a pinion", "60/8"), limits.STAGES, "60/8,64/8"),
        None,
        "Fixed wheels and pinions, from the input on.",
        "N/N,...",
        panel=SEARCH,
    )
    list: int | None = count(None, "Only search, and print this many of the best trains.", 1, limits.LISTED, SEARCH)

    module: float | None = module_option(
        None, " It is the least: a stage grows for its load or for room. Default: 1.5."
    )
    stage_modules: str | None = _sizes("Each stage's module, exactly.", limits.MODULE)
    stage_thicknesses: str | None = _sizes("Each stage's face width, exactly.", limits.LENGTH)
    backlash: float | None = allowance("Total play at each pitch circle, with room for the pivots' play.", 150)
    pivot_clearance: float | None = allowance("Added to a hole that an arbor turns in.", 2)
    profile: ToothProfile = choice(
        "radial", "The teeth: radial is cycloidal, and a lantern has pins.", ToothProfile, TEETH
    )
    pressure_angle: float | None = pressure_angle_option(TEETH)
    rolling_diameter: float | None = length(
        None, "One rolling circle for full-depth teeth, at the least module.", TEETH
    )
    helix_angle: float = number(0, "Slant of the teeth.", -45, 45, "degrees", TEETH)
    spokes: int = count(0, "In each wheel that has room for them.", 0, limits.SPOKES, TEETH)
    spoke_style: SpokeStyle = choice("straight", "Their shape.", SpokeStyle, TEETH)
    bearings: ArborBearings = choice("plain", "What the arbors turn in.", ArborBearings, TEETH)

    torque: float | None = number(None, "At the output; each stage is sized for its share.", 1e-9, 1e7, "N·m", STRENGTH)
    speed: float | None = number(None, "Of the input, to report each stage's.", 1e-9, limits.SPEED, "RPM", STRENGTH)

    def __post_init__(self) -> None:
        super().__post_init__()
        for problem, message in self._conflicts():
            if problem:
                raise DesignError(message)
        for name in ("stage_modules", "stage_thicknesses"):
            if getattr(self, name) and len(self.each_stage(name)) != len(self.fixed_counts):
                raise DesignError(
                    f"{flag(name)} needs one value for each stage of --teeth. Give those too, or leave it out."
                )

    def _conflicts(self) -> tuple[tuple[object, str], ...]:
        fixed, is_laser = self.fixed_counts, self.printer == "laser"
        fewest = min([self.min_teeth] if not (fixed or self.box) else [*self.box, *(min(stage) for stage in fixed)])
        return (
            (
                self.min_teeth > self.max_teeth,
                f"--min-teeth is more than --max-teeth. Use --max-teeth {self.min_teeth} or more.",
            ),
            (fixed and self.stages not in (None, len(fixed)), f"--teeth has {len(fixed)} stages. Leave out --stages."),
            (
                self.from_gears and len(self.box) < 2 * (self.stages or 1),
                "--from-gears needs two gears for each stage. Add more.",
            ),
            (
                self.reverted and (self.stages or len(fixed)) == 1,
                "One stage cannot come back to its axis. Use --stages 2.",
            ),
            (
                self.reverted and self.motor != "none",
                "A reverted train's input passes through its output, and a motor's shaft is too short. "
                "Leave out one of them.",
            ),
            (
                self.profile == "clock" and fewest < FEWEST_LEAVES and not self.list,
                f"Clock gears have at least {FEWEST_LEAVES} leaves. Use --min-teeth {FEWEST_LEAVES}, "
                "or --profile radial.",
            ),
            (
                self.rolling_diameter and self.profile != "radial",
                "--rolling-diameter shapes radial teeth. Leave out that, or --profile.",
            ),
            (self.helix_angle and self.profile == "lantern", "A lantern's pins are straight. Leave out --helix-angle."),
            (
                self.pressure_angle and self.profile != "involute",
                "--pressure-angle shapes involute teeth. Add --profile involute, or leave it out.",
            ),
            (self.helix_angle and is_laser, "A laser cannot cut helical teeth. Use --printer fdm, or straight teeth."),
            (
                self.reverted and self.profile == "lantern" and not self.list,
                "A lantern's shroud leaves no room for a reverted train's output. Use --profile clock.",
            ),
            (
                0 < self.spokes < FEWEST_SPOKES,
                f"So few spokes would let the rim spring. Use --spokes {FEWEST_SPOKES} or more.",
            ),
        )

    @property
    def target(self) -> Fraction:
        """The ratio, exactly as it was written."""
        return Fraction(self.ratio)

    @property
    def allowed_error(self) -> float:
        """The relative error that will do."""
        if self.tolerance is not None:
            return self.tolerance
        _, point, decimals = self.ratio.partition(".")
        return min(0.5 * 10.0 ** -len(decimals) / float(self.target), _COARSEST_TOLERANCE) if point else 0.0

    @property
    def fixed_counts(self) -> tuple[StageCounts, ...]:
        """The stages of --teeth."""
        return pairs_in(self.teeth)

    @property
    def box(self) -> tuple[int, ...]:
        """The gears of --from-gears, from the smallest up."""
        return tuple(sorted(map(int, self.from_gears.split(",")))) if self.from_gears else ()

    @property
    def is_going_train(self) -> bool:
        """Whether this is a clock's train, from the centre arbor up to the escape arbor."""
        return self.step_up and self.profile in CLOCKWORK and not self.reverted and self.motor == "none"

    def each_stage(self, name: str) -> tuple[float, ...]:
        """The values of an option that has one for each stage; none if it was not given."""
        text = getattr(self, name)
        return tuple(map(float, text.split(","))) if text else ()

    def needs_idler(self, stages: int) -> bool:
        """Whether so many meshes would turn the output the wrong way."""
        return self.direction == ("same" if stages % 2 else "opposite")
