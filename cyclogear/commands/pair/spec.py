"""The inputs of a pair of gears."""

import math
from typing import Any, cast

from cyclogear import limits
from cyclogear.commands.pair import shifts
from cyclogear.errors import DesignError, at_least, at_most
from cyclogear.gears.form import (
    CLOCKWORK,
    FEWEST_LEAVES,
    FEWEST_SPOKES,
    ROLES,
    Addendum,
    BoreShape,
    FilletRadius,
    Kind,
    LanternPins,
    LeafTip,
    OwnHeights,
    Role,
    SpokeStyle,
    ToothForm,
    ToothProfile,
    usual_backlash,
    usual_pin,
)
from cyclogear.gears.involute.rack import USUAL_ANGLE, Rack
from cyclogear.inputs.options import (
    REQUIRED,
    choice,
    complete_options,
    count,
    flag,
    length,
    number,
    option,
    rectangle_reader,
    switch,
)
from cyclogear.inputs.spec import STRENGTH, MaterialOptions, Spec, allowance, fit, module_option, pressure_angle_option

TEETH, KIND, MOUNTING = "Teeth", "Rings, racks, helices and bevels", "Bores and hubs"
CIRCLES = ("rolling_diameter", "wheel_rolling_diameter", "pinion_rolling_diameter", "coast_rolling_diameter")
_OF_INVOLUTES = ("pressure_angle", "wheel_shift", "pinion_shift")
_OTHER_BEVELS = {"internal": "internal", "rack": "crown", "helix_angle": "spiral", "herringbone": "spiral"}
_NOT_OF_BEVELS = (
    *CIRCLES[1:], "center_distance", "normal_module", "wheel_shift", "pinion_shift", "pinion_thickness", "chamfer",
    "spokes", "collar",
)  # fmt: skip
# In degrees: the flattest pitch cone. A crown gear's is 90.
_FLATTEST_BEVEL = 88
_NOT_OF_PINS = ("pinion_addendum", "pinion_dedendum", "helix_angle", "herringbone", "collar", "pinion_hub_diameter")


class _Default(float):
    """A value that nobody asked for."""


_USUAL_MODULE = _Default(2)
_HERRINGBONE_ANGLE = 30


def _height(what: str) -> Any:
    return number(None, f"{what}, in modules.", 0.05, 5, panel=TEETH)


def _shift(role: str) -> Any:
    return number(
        None, f"An involute {role}'s profile shift, in modules. Default: 0.", -limits.SHIFT, limits.SHIFT, panel=TEETH
    )


@complete_options
class PairSpec(MaterialOptions, Spec):
    """Two gears that mesh."""

    command = "pair"

    wheel: int = count(REQUIRED, "Teeth of the wheel (or ring, or rack).", 3, limits.TEETH)
    pinion: int = count(REQUIRED, "Teeth of the pinion.", 3, limits.TEETH)
    module: float = module_option(_USUAL_MODULE)
    normal_module: float | None = module_option(None, " Square to helical teeth, in place of --module.")
    center_distance: float | None = length(
        None, "Between the axes, or to a rack's pitch line. It sets the module; with that given, an involute's shifts."
    )
    pinion_thickness: float | None = length(None, "Height of the pinion's teeth. Default: the wheel's.")
    backlash: float | None = allowance("Total play at the pitch circle.", 150)

    profile: ToothProfile = choice(
        "radial",
        "The teeth: radial is cycloidal, clock is to BS 978, a lantern has pins, and involute fits bought gears.",
        ToothProfile,
        TEETH,
    )
    pressure_angle: float | None = pressure_angle_option(TEETH)
    wheel_shift: float | None = _shift("wheel")
    pinion_shift: float | None = _shift("pinion")
    leaf_tip: LeafTip | None = choice(None, "Tip of a clock pinion. Default: by its leaves.", LeafTip, TEETH)
    pin_diameter: float | None = length(None, "Of a lantern's pins. Default: stock wire of about 1.05 modules.", TEETH)
    pin_style: LanternPins | None = choice(
        None, "Wire between two shrouds (the default), or one piece.", LanternPins, TEETH
    )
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
    wheel_addendum: float | None = _height("The wheel's own addendum")
    wheel_dedendum: float | None = _height("The wheel's own dedendum")
    pinion_addendum: float | None = _height("The pinion's own addendum")
    pinion_dedendum: float | None = _height("The pinion's own dedendum")
    clearance: float | None = number(
        None, "From tip to root, in modules. Default: 0.5; 0.25 at full depth; 0.4 for clocks.", 0, 3, panel=TEETH
    )
    fillet: FilletRadius = length(
        "full", "Root fillet radius; 0 for none; full is as large as the mate allows.", TEETH, True, ("full",)
    )

    chamfer: float = length(0, "At 45°, on both ends of the teeth's tips.", TEETH, True)
    internal: bool = switch("Make the wheel a ring around the pinion.", KIND)
    rack: bool = switch("Make the wheel a straight rack.", KIND)
    shaft_angle: float | None = number(
        None,
        "Make bevel gears. The module is that at the large end; --thickness is the face width.",
        *limits.SHAFT_ANGLE,
        "degrees",
        KIND,
    )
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
    keyway: str | None = option(
        rectangle_reader("4x1.5"),
        None,
        "Its slot's width and depth, such as 4x1.5. Default: DIN 6885's.",
        "WxD",
        panel=MOUNTING,
    )
    pin_fit: float | None = fit("Added to the diameter of a lantern's pin pockets.")
    spokes: int = count(0, "How many the wheel has; 0 for a solid one.", 0, limits.SPOKES, MOUNTING)
    spoke_style: SpokeStyle = choice("straight", "Their shape.", SpokeStyle, MOUNTING)
    collar: bool = switch("Stand a solid pinion on a collar that carries its bore.", MOUNTING)
    hub: bool = switch("Add a hub with a set-screw hole to each gear that has a bore.", MOUNTING)
    hub_diameter: float | None = length(None, "Of both hubs; implies --hub. Default: to suit each gear.", MOUNTING)
    wheel_hub_diameter: float | None = length(None, "Of the wheel's hub alone.", MOUNTING)
    pinion_hub_diameter: float | None = length(None, "Of the pinion's hub alone.", MOUNTING)
    hub_height: float | None = length(None, "Of both hubs; implies --hub. Default: to suit the screw.", MOUNTING)
    set_screw_diameter: float = number(3, "Metric thread of the set screw; 0 for none.", 0, 24, "mm", MOUNTING)

    torque: float | None = number(None, "On the wheel (with a rack, on the pinion).", 1e-9, 1e7, "N·m", STRENGTH)

    def __post_init__(self) -> None:
        has_module = self.module is not _USUAL_MODULE
        super().__post_init__()
        if self.shaft_angle:
            self._require_plain_bevels(self.shaft_angle)
        if self.normal_module:
            self._take_module(self.normal_module / math.cos(math.radians(self.slant)), "normal_module", has_module)
        is_involute = self.profile == "involute"
        if self.center_distance and not (is_involute and (has_module or self.normal_module)):
            self._take_module_from_distance(has_module or bool(self.normal_module))
        for name in () if is_involute else _OF_INVOLUTES:
            if getattr(self, name) is not None:
                raise DesignError(f"{flag(name)} shapes involute teeth. Add --profile involute, or leave it out.")
        fixed = {
            "clock": ("internal", "rack", *CIRCLES),
            "lantern": (*CIRCLES, *_NOT_OF_PINS),
            "involute": CIRCLES,
            "radial": (),
        }
        for name in fixed[self.profile]:
            if getattr(self, name):
                raise DesignError(
                    f"--profile {self.profile} does not go with {flag(name)}. Leave out that, or the profile."
                )
        for problem, message in self._conflicts():
            if problem:
                raise DesignError(message)

    def _require_plain_bevels(self, shaft_angle: float) -> None:
        for name, kind in _OTHER_BEVELS.items():
            if getattr(self, name):
                raise DesignError(f"We make no {kind} bevel gears. Leave out {flag(name)}, or --shaft-angle.")
        for name in _NOT_OF_BEVELS:
            if getattr(self, name):
                raise DesignError(f"--shaft-angle does not go with {flag(name)}. Leave out one of them.")
        if self.profile in CLOCKWORK:
            raise DesignError("Bevel teeth are cycloidal or involute. Use --profile radial, or --profile involute.")
        if self.tool or self.printer == "laser":
            raise DesignError("A bevel gear cannot be cut from sheet. Use --printer fdm, without a kerf or a cutter.")
        small, large = sorted((self.wheel, self.pinion))
        flattest = math.radians(_FLATTEST_BEVEL)
        most = math.degrees(flattest + math.asin(small / large * math.sin(flattest)))
        if shaft_angle > most:
            is_internal = small / large + math.cos(math.radians(shaft_angle)) < -1e-9
            kind = "an internal bevel" if is_internal else "a crown gear, or nearly one"
            raise DesignError(
                f"At {shaft_angle:g}° the gear of {large} teeth would be {kind}, which we do not make. "
                f"Use --shaft-angle {at_most(most)} or less, or counts that are nearer each other."
            )

    def _take_module_from_distance(self, has_module: bool) -> None:
        assert self.center_distance is not None
        teeth = {"external": self.wheel + self.pinion, "internal": self.wheel - self.pinion, "rack": self.pinion}[
            self.kind
        ]
        if teeth <= 0:
            return
        spread = shifts.given_spread(self) if self.profile == "involute" else 1.0
        self._take_module(2 * self.center_distance / teeth / spread, "center_distance", has_module)

    def _take_module(self, module: float, source: str, has_module: bool) -> None:
        """From another option, with which it grows in step."""
        value, (low, high) = getattr(self, source), limits.MODULE
        if has_module and not math.isclose(module, self.module, rel_tol=1e-9):
            raise DesignError(f"{flag(source)} {value:g} makes the module {module:.10g}. Leave out --module.")
        if not low <= module <= high:
            raise DesignError(
                f"{flag(source)} {value:g} makes the module {module:.3g}. "
                f"Use one from {at_least(low * value / module)} to {at_most(high * value / module)}, or other counts."
            )
        self._set("module", module)

    def _conflicts(self) -> list[tuple[object, str]]:
        clock, has_rim = self.profile == "clock", self.internal or self.rack
        return [
            (self.internal and self.rack, "The wheel cannot be a ring and a rack. Leave out --internal or --rack."),
            (
                self.internal and self.wheel <= self.pinion,
                f"A ring needs more teeth than its pinion, and comes first: pair {self.pinion + 12} {self.pinion}.",
            ),
            (
                clock and min(self.wheel, self.pinion) < FEWEST_LEAVES,
                f"Clock gears have at least {FEWEST_LEAVES} leaves. Use {FEWEST_LEAVES}, or --profile radial.",
            ),
            (
                clock and self.wheel < self.pinion,
                f"A clock's wheel is the larger gear, and comes first: pair {self.pinion} {self.wheel}.",
            ),
            (
                clock and isinstance(self.addendum, str),
                "Clock teeth have the standard's height. Use a number as --addendum.",
            ),
            (
                (self.pin_diameter or self.pin_style) and self.profile != "lantern",
                "--pin-diameter and --pin-style describe a lantern. Add --profile lantern, or leave them out.",
            ),
            (
                self.profile == "lantern" and self.internal and self.wheel <= 2 * self.pinion,
                f"A ring needs more than twice its lantern's pins. Use a ring of {2 * self.pinion + 1} teeth or more.",
            ),
            (
                self.pin_style == "printed" and self.printer == "laser",
                "A laser cannot cut pins that stand on a shroud. Use --pin-style dowel.",
            ),
            (
                0 < self.spokes < FEWEST_SPOKES,
                f"So few spokes would let the rim spring. Use --spokes {FEWEST_SPOKES} or more.",
            ),
            (self.spokes and has_rim, "A ring or a rack has no spokes. Leave out --spokes."),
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
            (self.rack and self.wheel_shift, "A rack has no shift. Use --pinion-shift."),
            (self.chamfer and self.printer == "laser", "A laser cuts no chamfer. Leave out --chamfer."),
            (
                self.keyway and "keyway" not in map(self.shape_of_bore, ROLES),
                "--keyway sizes the slot of a keyed bore. Use --bore-shape keyway, or leave it out.",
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

    def shape_of_bore(self, role: Role) -> BoreShape:
        """The size of a keyway implies one, unless the other gear's own shape accounts for it."""
        if own := getattr(self, f"{role}_bore_shape"):
            return cast(BoreShape, own)
        is_implied = self.keyway and self.bore_shape == "round"
        return (
            "keyway"
            if is_implied and "keyway" not in (self.wheel_bore_shape, self.pinion_bore_shape)
            else self.bore_shape
        )

    @property
    def slant(self) -> float:
        """The helix angle."""
        return float(self.helix_angle or (_HERRINGBONE_ANGLE if self.herringbone else 0))

    @property
    def cutter(self) -> Rack:
        """The rack of involute teeth. It stands square to them if their module is given that way."""
        return Rack(self.pressure_angle or USUAL_ANGLE, self.slant if self.normal_module else 0.0)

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
        backlash, pin = self.allowances.backlash, None
        if self.profile == "lantern":
            pin = self.pin_diameter or usual_pin(self.module, self.pinion)
        wheel_shift, pinion_shift = shifts.chosen(self) if self.profile == "involute" else (0.0, 0.0)
        return ToothForm(
            self.wheel,
            self.pinion,
            self.module,
            backlash if self.backlash is not None else usual_backlash(self.profile, self.module, pin, backlash),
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
            wheel_heights=OwnHeights(self.wheel_addendum, self.wheel_dedendum),
            pinion_heights=OwnHeights(self.pinion_addendum, self.pinion_dedendum),
            pin=pin,
            is_adjustable=True,
            rack=self.cutter,
            wheel_shift=wheel_shift,
            pinion_shift=pinion_shift,
        )
