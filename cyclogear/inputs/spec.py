"""The options that every generating command shares, and the printer presets behind them."""

from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple, Self

from cyclogear import limits
from cyclogear.inputs.options import Options, choice, length, number

Printer = Literal["fdm", "resin", "sls", "laser", "exact"]
Sampling = Literal["deviation", "queue", "equal"]


class Allowances(NamedTuple):
    """What a design allows for its printer, in mm, with nothing left open. The fields are named as the options."""

    backlash: float
    disc_clearance: float
    pivot_clearance: float
    hole_allowance: float
    kerf: float
    min_wall: float


ALLOWANCES = Allowances._fields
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

    @property
    def allowances(self) -> Allowances:
        """The printer's values, but for those that were given."""
        given = {name: value for name in ALLOWANCES if (value := getattr(self, name, None)) is not None}
        return Allowances(**(PRINTERS[self.printer] | given))

    def with_printer(self) -> Self:
        """A copy in which unset allowances take the printer's values."""
        return self.filled(**{name: value for name, value in PRINTERS[self.printer].items() if hasattr(self, name)})
