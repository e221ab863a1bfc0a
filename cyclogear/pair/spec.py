"""The inputs of a pair of gears."""

from dataclasses import dataclass

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.gears.form import Addendum, BoreShape, FilletRadius, Kind, LeafTip, Profile, Role, ToothForm
from cyclogear.inputs.options import REQUIRED, choice, count, flag, length, number, switch
from cyclogear.inputs.spec import STRENGTH, MaterialOptions, Spec, allowance

TEETH, KIND, MOUNTING = "Teeth", "Rings, racks and helices", "Bores and hubs"
CIRCLES = ("rolling_diameter", "wheel_rolling_diameter", "pinion_rolling_diameter", "coast_rolling_diameter")
_FEWEST_LEAVES = 6


@dataclass(frozen=True)
class PairSpec(MaterialOptions, Spec):
    """Two cycloidal gears that mesh."""

    command = "pair"

    wheel: int = count(REQUIRED, "Teeth of the wheel (or ring, or rack).", 3, limits.TEETH)
    pinion: int = count(REQUIRED, "Teeth of the pinion.", 3, limits.TEETH)
    module: float = number(2, "Tooth size: pitch diameter per tooth.", *limits.MODULE, "mm")
    backlash: float | None = allowance("Total play at the pitch circle.", 150)

    profile: Profile = choice("radial", "True cycloids, or clock teeth to BS 978 part 2.", Profile, TEETH)
    leaf_tip: LeafTip | None = choice(None, "Tip of a clock pinion. Default: by its leaves.", LeafTip, TEETH)
    rolling_diameter: float | None = length(None, "One rolling circle for all faces and flanks.", TEETH)
    wheel_rolling_diameter: float | None = length(None, "Circle of the wheel's flanks and the pinion's faces.", TEETH)
    pinion_rolling_diameter: float | None = length(None, "Circle of the pinion's flanks and the wheel's faces.", TEETH)
    coast_rolling_diameter: float | None = length(None, "Another circle for the unloaded side of each tooth.", TEETH)
    addendum: Addendum | None = number(
        None,
        "Tooth height in modules, or pointed, or full (1 where it fits). Default: pointed for the plain pair.",
        0.05,
        5,
        panel=TEETH,
        words=("pointed", "full"),
    )
    dedendum: float | None = number(None, "Gap depth in modules. Default: by the clearance.", 0.05, 5, panel=TEETH)
    clearance: float | None = number(
        None, "From tip to root, in modules. Default: 0.5; 0.25 at full depth; 0.4 for clocks.", 0, 3, panel=TEETH
    )
    fillet: FilletRadius = length(
        "full", "Root fillet radius; 0 for none; full is as large as the mate allows.", TEETH, True, ("full",)
    )

    internal: bool = switch("Make the wheel a ring around the pinion.", KIND)
    rack: bool = switch("Make the wheel a straight rack.", KIND)
    rim: float | None = length(None, "Material behind the roots of a ring or rack. Default: by the module.", KIND)
    mounting_holes: int = count(0, "Screw holes in the rim.", 0, 200, KIND)
    mounting_hole_diameter: float = length(3, "Size of the screws in the rim.", KIND)
    helix_angle: float | None = number(
        None,
        "Slant of the teeth; positive is a right-hand wheel. Default: 0; herringbone 30.",
        -60,
        60,
        "degrees",
        KIND,
    )
    herringbone: bool = switch("Reverse the helix at half height.", KIND)

    bore: float | None = length(None, "Shaft size of both gears; 0 for none. Default: 5 or what fits.", MOUNTING, True)
    wheel_bore: float | None = length(None, "Shaft size of the wheel alone.", MOUNTING, True)
    pinion_bore: float | None = length(None, "Shaft size of the pinion alone.", MOUNTING, True)
    bore_shape: BoreShape = choice("round", "Shape of both bores; hex is sized across flats.", BoreShape, MOUNTING)
    wheel_bore_shape: BoreShape | None = choice(None, "Shape of the wheel's bore alone.", BoreShape, MOUNTING)
    pinion_bore_shape: BoreShape | None = choice(None, "Shape of the pinion's bore alone.", BoreShape, MOUNTING)
    flat_depth: float = length(0.5, "How much a D-shaft's flat takes off its diameter.", MOUNTING)
    hub: bool = switch("Add a hub with a set-screw hole to each gear that has a bore.", MOUNTING)
    hub_diameter: float | None = length(None, "Of both hubs; implies --hub. Default: to suit each gear.", MOUNTING)
    wheel_hub_diameter: float | None = length(None, "Of the wheel's hub alone.", MOUNTING)
    pinion_hub_diameter: float | None = length(None, "Of the pinion's hub alone.", MOUNTING)
    hub_height: float | None = length(None, "Of both hubs; implies --hub. Default: to suit the screw.", MOUNTING)
    set_screw_diameter: float = number(3, "Metric thread of the set screw; 0 for none.", 0, 24, "mm", MOUNTING)

    torque: float | None = number(None, "On the wheel (with a rack, on the pinion).", 1e-9, 1e7, "N·m", STRENGTH)

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("internal", "rack", *CIRCLES, "addendum", "dedendum"):
            if self.profile == "clock" and getattr(self, name):
                raise DesignError(f"--profile clock fixes the tooth shape. Leave out {flag(name)}, or the profile.")
        for problem, message in self._conflicts():
            if problem:
                raise DesignError(message)

    def _conflicts(self) -> list[tuple[object, str]]:
        clock, has_rim = self.profile == "clock", self.internal or self.rack
        return [
            (self.internal and self.rack, "The wheel cannot be a ring and a rack. Leave out --internal or --rack."),
            (
                self.internal and self.wheel <= self.pinion,
                f"A ring needs more teeth than its pinion, and comes first: pair {self.pinion + 12} {self.pinion}.",
            ),
            (
                clock and min(self.wheel, self.pinion) < _FEWEST_LEAVES,
                f"Clock gears have at least {_FEWEST_LEAVES} leaves. Use {_FEWEST_LEAVES}, or --profile radial.",
            ),
            (
                clock and self.wheel < self.pinion,
                f"A clock's wheel is the larger gear, and comes first: pair {self.pinion} {self.wheel}.",
            ),
            (self.leaf_tip and not clock, "--leaf-tip shapes a clock pinion. Add --profile clock, or leave it out."),
            (
                self.dedendum is not None and self.clearance is not None,
                "--dedendum and --clearance both set the depth of the root. Leave out one of them.",
            ),
            (
                (self.rim or self.mounting_holes) and not has_rim,
                "--rim and --mounting-holes belong to a ring or a rack. Add --internal or --rack, or leave them out.",
            ),
            (
                has_rim and (self.wheel_bore or self.wheel_hub_diameter),
                "A ring or a rack has no bore or hub. Use --mounting-holes 4 to fix it.",
            ),
            (self.herringbone and self.helix_angle == 0, "--herringbone needs a slant. Use --helix-angle 30."),
            (
                self.printer == "laser" and (self.helix_angle or self.herringbone),
                "A laser cannot cut helical teeth. Use --printer fdm, or straight teeth.",
            ),
        ]

    def for_gear(self, role: Role, name: str) -> tuple[str, float | None]:
        """The flag and the value of a size that can be given for one gear or for both."""
        own = f"{role}_{name}"
        name = name if getattr(self, own) is None else own
        return flag(name), getattr(self, name)

    @property
    def wants_hubs(self) -> bool:
        """A size of a hub implies one."""
        sizes = (self.hub_height, self.hub_diameter, self.wheel_hub_diameter, self.pinion_hub_diameter)
        return self.hub or any(sizes)

    @property
    def kind(self) -> Kind:
        """What the wheel is."""
        if self.rack:
            return "rack"
        return "internal" if self.internal else "external"

    @property
    def form(self) -> ToothForm:
        """What this asks of the teeth."""
        # A clock's thin leaves give the play.
        no_backlash = self.profile == "clock" and self.backlash is None
        return ToothForm(
            self.wheel,
            self.pinion,
            self.module,
            0.0 if no_backlash else self.allowances.backlash,
            self.kind,
            self.profile,
            leaf_tip=self.leaf_tip,
            wheel_circle=self.wheel_rolling_diameter or self.rolling_diameter,
            pinion_circle=self.pinion_rolling_diameter or self.rolling_diameter,
            coast_circle=self.coast_rolling_diameter,
            addendum=self.addendum,
            dedendum=self.dedendum,
            clearance=self.clearance,
            fillet=self.fillet,
        )
