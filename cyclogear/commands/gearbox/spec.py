"""The inputs of `gearbox` and of `compare`: a job, and nothing about the gears that do it."""

from typing import Any

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.hardware.spec import MotorOptions
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.inputs import values
from cyclogear.inputs.options import REQUIRED, choice, complete_options, length, number, option, read_choice
from cyclogear.inputs.spec import PRINTER, STRENGTH, MaterialOptions, Printer

KINDS = ("cycloidal", "planetary", "split-ring", "train")
# The stages that a planetary one can drive through a shaft.
_DRIVEN = ("cycloidal", "split-ring")
MIXED_KINDS = tuple(f"planetary,{kind}" for kind in _DRIVEN)
USUAL_TOLERANCE = 0.01


def _read_kind(value: object) -> str:
    """One kind, or stages from the motor on."""
    items = (
        value
        if isinstance(value, list | tuple)
        else (value if isinstance(value, str) else values.shown(value)).split(",")
    )
    words = [read_choice("-".join(str(item).split()), KINDS) for item in items]
    kind = ",".join(words)
    is_stack = set(words) == {"planetary"} and len(words) <= limits.PLANETARY_STAGES
    if len(words) != 1 and not is_stack and kind not in MIXED_KINDS:
        raise DesignError(
            f"These stages cannot share a housing: {kind or 'none'}. Use {' or '.join(MIXED_KINDS)}, "
            f"or planetary up to {limits.PLANETARY_STAGES} times."
        )
    return kind


def _ratio() -> Any:
    return option(
        lambda value: values.read_exact_ratio(value, 1, limits.TRAIN_RATIO),
        REQUIRED,
        "Input turns for each output turn.",
        "RATIO",
    )


def _tolerance() -> Any:
    return option(values.read_tolerance, None, "How far the true ratio may be off. Default: 1%.", "NUMBER")


def _room() -> Any:
    return length(None, "The most that the machine may be across.")


@complete_options
class GearboxSpec(CasingSpec):
    """A job for a gearbox. The lightest machine that does it is chosen, of any kind, profile and number of stages."""

    command = "gearbox"

    ratio: str = _ratio()
    kind: str | None = option(
        _read_kind,
        None,
        f"One of {', '.join(KINDS)}; or stages from the motor on, such as planetary,cycloidal. Default: the lightest.",
        "NAME",
        words=(*KINDS, *MIXED_KINDS),
    )
    tolerance: float | None = _tolerance()
    diameter: float | None = _room()

    @property
    def allowed_error(self) -> float:
        """Relative to the ratio."""
        return USUAL_TOLERANCE if self.tolerance is None else self.tolerance


@complete_options
class CompareSpec(MotorOptions, MaterialOptions):
    """A job for which every kind of gearbox is to be sized."""

    ratio: str = _ratio()
    tolerance: float | None = _tolerance()
    diameter: float | None = _room()
    torque: float | None = number(None, "At the output; each machine is sized for it.", 1e-9, 1e7, "N·m", STRENGTH)
    printer: Printer = choice("fdm", "A set of allowances; exact has none.", Printer, PRINTER)

    @property
    def job(self) -> GearboxSpec:
        """The same job, as `gearbox` takes it."""
        return GearboxSpec(**self.inputs())
