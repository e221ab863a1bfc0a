"""The inputs of a planetary gearbox."""

from typing import Literal

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.gears.involute.rack import USUAL_ANGLE, Rack
from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.spec import bearing
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.inputs import values
from cyclogear.inputs.lists import listed, pairs_in, read_pair
from cyclogear.inputs.options import REQUIRED, choice, complete_options, count, length, number, option, switch
from cyclogear.inputs.ratios import require_ratio
from cyclogear.inputs.spec import allowance, module_option, pressure_angle_option

PlanetaryProfile = Literal["radial", "involute"]

GEARS = "Gears"
FEWEST_TEETH = 6


@complete_options
class PlanetarySpec(CasingSpec):
    """Suns and planets in a fixed ring that is the housing. The output is the last carrier, or a second ring."""

    command = "mechanism planetary"

    ratio: str = option(
        lambda value: values.read_exact_ratio(value, *limits.PLANETARY_RATIO),
        REQUIRED,
        "Input turns for each output turn, such as 5, 16/3 or 100.",
        "RATIO",
    )
    diameter: float | None = length(None, "Outside of the housing. Default: the least that holds the ring.")
    stages: int | None = count(
        None,
        "Stacked in one casing. Default: one up to 12:1, else the smallest machine's.",
        1,
        limits.PLANETARY_STAGES,
        GEARS,
    )
    split_ring: bool = switch("A Wolfrom set: stepped planets, and a second ring as the output. 30:1 to 500:1.", GEARS)
    planets: int | None = count(None, "How many. Default: 3, or for given counts the nearest that works.", 2, 8, GEARS)
    sun_teeth: int | None = count(
        None, "Default: the fewest that hold the shaft.", FEWEST_TEETH, limits.TEETH // 3, GEARS
    )
    planet_teeth: int | None = count(None, "Default: by the ratio.", FEWEST_TEETH, limits.TEETH // 2, GEARS)
    teeth: str | None = option(
        listed(read_pair("a sun and a planet", "12/18"), limits.PLANETARY_STAGES, "12/18,16/16"),
        None,
        "Each stacked stage's sun and planet, from the input on.",
        "N/N,...",
        panel=GEARS,
    )
    second_planet_teeth: int | None = count(None, "Of a split ring's planets.", FEWEST_TEETH, limits.TEETH // 2, GEARS)
    second_ring_teeth: int | None = count(None, "Of a split ring's output.", 3 * FEWEST_TEETH, limits.TEETH, GEARS)
    module: float | None = module_option(None, " Default: 1, or more for the torque or the printer.")
    profile: PlanetaryProfile = choice("radial", "Cycloidal teeth, or involute ones.", PlanetaryProfile, GEARS)
    pressure_angle: float | None = pressure_angle_option(GEARS)
    helix_angle: float = number(0, "Slant of the teeth; in a stack, of the first stage's.", -45, 45, "degrees", GEARS)
    herringbone: bool = switch("Quiet V-shaped teeth; the ring comes in two halves.", GEARS)
    planet_bearing: str | None = bearing(
        "In each planet of the last stage, or plain. Default: a ball bearing where one fits.", GEARS
    )
    backlash: float | None = allowance("Total play at each pitch circle.", 150)
    pivot_clearance: float | None = allowance("Added to a hole that something turns in.", 2)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.split_ring:
            try:
                require_ratio(self.target, *limits.SPLIT_RING_RATIO)
            except DesignError as error:
                raise DesignError(f"RATIO with --split-ring: {error}") from None
        for problem, message in self._conflicts():
            if problem:
                raise DesignError(message)

    def _conflicts(self) -> tuple[tuple[object, str], ...]:
        fixed, kind = pairs_in(self.teeth), "A split ring" if self.split_ring else "A stack of stages"
        return (
            (
                self.split_ring and (fixed or self.stages not in (None, 1)),
                "A split ring is one set of planets. Leave out --stages and --teeth, or --split-ring.",
            ),
            (
                (self.second_planet_teeth or self.second_ring_teeth) and not self.split_ring,
                "Only a split ring has second teeth. Add --split-ring, or leave them out.",
            ),
            (fixed and self.stages not in (None, len(fixed)), f"--teeth has {len(fixed)} stages. Leave out --stages."),
            (
                self.pressure_angle and self.profile != "involute",
                "--pressure-angle shapes involute teeth. Add --profile involute, or leave it out.",
            ),
            (len(fixed) == 1, "--teeth is for a stack. Use --sun-teeth and --planet-teeth for one stage."),
            (
                not self.stage_counts,
                f"{self.stages or len(fixed)} stages of 3:1 to 12:1 cannot make {self.ratio}. "
                f"Use --stages {self.reaching_counts[0]}{', without --teeth' if fixed else ''}.",
            ),
            (
                (self.herringbone or self.helix_angle) and self.printer == "laser",
                "A laser cannot cut helical or herringbone teeth. Use --printer fdm, or straight teeth.",
            ),
            (
                self.printer == "laser" and not self.is_single,
                f"{kind} has gears that cannot be glued up from sheet. Use --printer fdm, or `cyclogear train`.",
            ),
            (
                self.hollow_diameter and not (self.is_single or self.split_ring),
                "A stack's later suns are solid. Leave out --hollow-diameter, or use --split-ring.",
            ),
            (
                self.split_ring and (self.herringbone or self.helix_angle),
                "A split ring's teeth carry the output's whole force, and nothing could take their thrust or get a "
                "herringbone in. Use straight teeth, or leave out --split-ring.",
            ),
            (
                self.herringbone and not self.is_single,
                "Herringbone planets cannot be put into a stack. Use --helix-angle 20 in place of --herringbone.",
            ),
            (
                self.split_ring and self.planet_bearing == PLAIN,
                "Plain planets would waste a third of a split ring's power. Leave out --planet-bearing.",
            ),
        )

    @property
    def reaching_counts(self) -> list[int]:
        """The numbers of stages that can make the ratio."""
        low, high = limits.PLANETARY_STAGE
        return [count for count in range(1, limits.PLANETARY_STAGES + 1) if low**count <= self.target <= high**count]

    @property
    def stage_counts(self) -> list[int]:
        """The numbers of stages to try."""
        if self.split_ring:
            return [1]
        if given := self.stages or len(pairs_in(self.teeth)):
            return [given] if given in self.reaching_counts else []
        return [1] if 1 in self.reaching_counts else self.reaching_counts

    @property
    def cutter(self) -> Rack:
        """The rack of involute teeth."""
        return Rack(self.pressure_angle or USUAL_ANGLE)

    def shift(self, count: int) -> float:
        """What keeps a sun or a planet of so many teeth from being undercut, in modules."""
        return self.cutter.uncut_shift(count) if self.profile == "involute" else 0.0

    def tips(self, count: int, module: float) -> float:
        """The most that such a gear is across."""
        return module * (count + 2 + 2 * self.shift(count))

    @property
    def is_single(self) -> bool:
        """Whether it is one plain stage."""
        return self.stage_counts == [1] and not self.split_ring
