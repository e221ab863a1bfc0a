"""The options that every generating command shares, and the printer presets behind them."""

from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal, Self

from cyclogear import limits
from cyclogear.inputs.options import Options, choice, length, number

Printer = Literal["fdm", "resin", "sls", "laser", "exact"]
Sampling = Literal["deviation", "queue", "equal"]

ALLOWANCES = ("backlash", "disc_clearance", "pivot_clearance", "hole_allowance", "kerf", "min_wall")
PRINTERS: dict[str, dict[str, float]] = {
    name: dict(zip(ALLOWANCES, row, strict=True))
    for name, row in {
        "fdm": (0.25, 0.2, 0.2, 0.3, 0.0, 0.8),
        "resin": (0.1, 0.1, 0.1, 0.12, 0.0, 0.4),
        "sls": (0.2, 0.15, 0.15, 0.2, 0.0, 0.7),
        "laser": (0.1, 0.05, 0.05, 0.0, 0.2, 0.5),
        "exact": (0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
    }.items()
}
PRINTER = "Printer"


def allowance(help: str, most: float) -> Any:
    """An option whose default comes from the printer preset."""
    return number(None, help + " Default: by --printer.", 0, most, "mm", panel=PRINTER)


def settled(value: float | None) -> float:
    """The value of an option that has been resolved."""
    assert value is not None
    return value


@dataclass(frozen=True, kw_only=True)
class Spec(Options):
    """The inputs of one design. An option left at None is chosen by the builder."""

    command: ClassVar[str]

    thickness: float | None = length(None, "Height of the gears. Default: chosen for their size.")
    printer: Printer = choice("fdm", "A set of allowances; exact has none.", Printer, PRINTER)
    hole_allowance: float | None = allowance("Added to the diameter of every hole.", 2)
    kerf: float | None = allowance("Width of the cut; SVG and DXF plates grow by half of it.", 3)
    min_wall: float | None = allowance("The thinnest wall that the printer makes well.", 10)
    resolution: float = number(
        0.05, "Outlines stay within a tenth of this of the true curve.", *limits.RESOLUTION, "mm", panel=PRINTER
    )
    sampling: Sampling = choice("deviation", "How curves become polygons.", Sampling, PRINTER)

    def with_printer(self) -> Self:
        """A copy in which unset allowances take the printer's values."""
        return self.filled(**{name: value for name, value in PRINTERS[self.printer].items() if hasattr(self, name)})

    def refined(self, resolution: float) -> Self:
        """The same design at another resolution, with no more points than that needs."""
        return replace(self, resolution=resolution, sampling="deviation")
