"""Sizing every kind of gearbox for one job. Each row is a design that its own command builds."""

import shlex
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from cyclogear import limits
from cyclogear.commands import registry
from cyclogear.errors import DesignError
from cyclogear.hardware.spec import MotorOptions
from cyclogear.inputs import values
from cyclogear.inputs.options import (
    REQUIRED,
    choice,
    complete_options,
    flag,
    length,
    number,
    option,
    options_of,
    written,
)
from cyclogear.inputs.ratios import RANGES
from cyclogear.inputs.spec import PRINTER, STRENGTH, MaterialOptions, Printer, Spec

if TYPE_CHECKING:
    from cyclogear.model.design import Design

# Each kind's command, and the options that make it that kind.
KINDS: dict[str, tuple[str, dict[str, object]]] = {
    "cycloidal": ("cycloid-drive", {}),
    "planetary": ("mechanism planetary", {}),
    "split ring": ("mechanism planetary", {"split_ring": True}),
    "train": ("train", {}),
}
# The options that are the comparison's own, and are not simply passed on.
_OWN = ("ratio", "tolerance", "diameter")
_USUAL_TOLERANCE = 0.01


@complete_options
class CompareSpec(MotorOptions, MaterialOptions):
    """A job for a gearbox."""

    ratio: str = option(
        lambda value: values.read_exact_ratio(value, 1, limits.TRAIN_RATIO),
        REQUIRED,
        "Input turns for each output turn.",
        "RATIO",
    )
    tolerance: float | None = option(
        values.read_tolerance, None, "How far the true ratio may be off. Default: 1%.", "NUMBER"
    )
    diameter: float | None = length(None, "The most that the machine may be across.")
    torque: float | None = number(None, "At the output, all day.", 1e-9, 1e7, "N·m", STRENGTH)
    printer: Printer = choice("fdm", "A set of allowances; exact has none.", Printer, PRINTER)

    @property
    def allowed_error(self) -> float:
        """Relative to the ratio."""
        return _USUAL_TOLERANCE if self.tolerance is None else self.tolerance


class Row(NamedTuple):
    """A kind that does the job, the shell command that builds it, and what that gives."""

    kind: str
    command: str
    design: "Design"

    @property
    def size(self) -> str:
        """In mm, with a train's motor and feet, and without a gearbox's motor."""
        figures = self.design.figures
        return str(figures.get("size") or f"Ø{figures['outside_diameter']:g} × {figures['height']:.0f}")

    @property
    def play(self) -> Any:
        """At the output, in degrees."""
        return self.design.figures.get("lost_motion", self.design.figures.get("output_backlash"))

    @property
    def to_make(self) -> int:
        """How many parts are printed or cut."""
        return sum(self.design.counts[part] for part in self.design.parts.values())

    @property
    def to_buy(self) -> int:
        """How many pieces are bought."""
        return sum(self.design.purchases.values())


class Comparison(NamedTuple):
    """The kinds that do the job, and for each other one why it does not."""

    rows: list[Row]
    unsuitable: dict[str, str]

    def report(self) -> dict[str, Any]:
        """Ready for JSON."""
        designs = [
            {
                "kind": row.kind,
                "command": row.command,
                "figures": row.design.figures,
                "parts_to_make": row.to_make,
                "parts_to_buy": row.to_buy,
                "warnings": [check.report() for check in row.design.checks if check.status == "warn"],
            }
            for row in self.rows
        ]
        return {
            "designs": designs,
            "unsuitable": [{"kind": kind, "reason": why} for kind, why in self.unsuitable.items()],
        }


def compare(job: CompareSpec, begin: Callable[[str], None] = lambda _: None) -> Comparison:
    """`begin` is told each kind as its turn comes."""
    found = Comparison([], {})
    for kind in KINDS:
        begin(kind)
        try:
            found.rows.append(_row(job, kind))
        except DesignError as refusal:
            found.unsuitable[kind] = str(refusal)
    return found


def _row(job: CompareSpec, kind: str) -> Row:
    """Raises DesignError, which says why, if this kind cannot do the job."""
    spec = _spec(job, kind)
    try:
        design = registry.build(spec)
    except DesignError:
        if kind != "train" or job.tolerance is not None:
            raise
        # A train is exact unless it is told otherwise, and some ratios have a factor that no gear has.
        spec = replace(spec, tolerance=job.allowed_error)  # type: ignore[call-arg]
        design = registry.build(spec)
    if job.diameter and (width := _width(design)) > job.diameter:
        if kind == "train":
            raise DesignError(f"It is {width:g} mm across.")
        try:
            spec = replace(spec, diameter=job.diameter)  # type: ignore[call-arg]
            design = registry.build(spec)
        except DesignError:
            raise DesignError(f"It is {width:g} mm across, and cannot be made in {job.diameter:g}.") from None
    for check in design.checks:
        if check.status == "fail" or (check.status == "warn" and check.code == "strength"):
            raise DesignError(check.finding)
    ratio = float(design.figures["ratio"] or 0)
    if (error := abs(ratio / float(Fraction(job.ratio)) - 1)) > job.allowed_error + 1e-12:
        raise DesignError(f"Its nearest ratio is {ratio:.6g}, which is {100 * error:.2g} % off.")
    return Row(kind, _command(spec), design)


def _spec(job: CompareSpec, kind: str) -> Spec:
    command, own = KINDS[kind]
    options = {name: getattr(job, name) for name in options_of(CompareSpec) if name not in _OWN} | own
    ratio = str(round(Fraction(job.ratio))) if kind == "cycloidal" else job.ratio
    low, high = RANGES[" ".join([command, *map(flag, own)])]
    if not low <= Fraction(ratio) <= high:
        raise DesignError(f"It goes from {low}:1 to {high}:1.")
    if kind == "train":
        # A train that works needs ball bearings.
        options |= {"bearings": "ball" if job.torque or job.stall_torque else "plain", "tolerance": job.tolerance}
    return registry.spec_type(command)(ratio, **options)  # type: ignore[arg-type,call-arg]


def _width(design: "Design") -> float:
    """A gearbox's diameter, or the longer side of a train."""
    if size := design.figures.get("size"):
        return max(map(float, str(size).split(" × ")[:2]))
    return float(design.figures["outside_diameter"] or 0)


def _command(spec: Spec) -> str:
    """With only the options that differ from their defaults."""
    words = ["cyclogear", spec.command]
    for name, described in options_of(type(spec)).items():
        value = getattr(spec, name)
        if described.default is REQUIRED:
            words.append(written(value))
        elif value != described.default:
            words += [flag(name)] if value is True else [flag(name), shlex.quote(written(value))]
    return " ".join(words)
