"""The options that every generating command shares, and the printer presets behind them."""

from typing import Any, ClassVar, Literal, NamedTuple, Self

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.inputs import values
from cyclogear.inputs.options import Options, choice, in_range, length, number, option, shared_options
from cyclogear.materials import MATERIALS, Material, MaterialName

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
    bearing_fit: float
    pin_fit: float


ALLOWANCES = Allowances._fields
# The last two allowances have no preset: each follows the hole allowance.
FITS = ALLOWANCES[-2:]
PRINTERS: dict[str, dict[str, float]] = {
    name: dict(zip(ALLOWANCES[:-2], row, strict=True))
    for name, row in {
        "fdm": (0.25, 0.2, 0.2, 0.3, 0.0, 0.8),
        "resin": (0.1, 0.1, 0.1, 0.12, 0.0, 0.4),
        "sls": (0.2, 0.15, 0.15, 0.2, 0.0, 0.7),
        "laser": (0.1, 0.05, 0.05, 0.0, 0.2, 0.5),
        "exact": (0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
    }.items()
}
PRINTER, STRENGTH, OWN_MATERIAL = "Printer", "Strength", "A material of your own"


def allowance(help: str, most: float) -> Any:
    """An option whose default comes from the printer preset."""
    return number(None, help + " Default: by --printer.", 0, most, "mm", panel=PRINTER)


def fit(help: str) -> Any:
    """An option whose default is the hole allowance."""
    return number(None, help + " Default: the hole allowance.", 0, 2, "mm", panel=PRINTER)


def module_option(default: float | None, more: str = "") -> Any:
    """The size of teeth: a module, or a diametral pitch."""
    help = f"Tooth size: pitch diameter per tooth, or a diametral pitch such as 48dp.{more}"
    return option(lambda value: in_range(values.read_module(value), *limits.MODULE, "mm"), default, help, "MM")


def pressure_angle_option(panel: str) -> Any:
    """The angle of the rack that cuts involute teeth."""
    return number(
        None, "Of involute teeth; older ones have 14.5. Default: 20.", *limits.PRESSURE_ANGLE, "degrees", panel
    )


def _own_value(what: str, low: float, high: float, unit: str = "") -> Any:
    return number(None, f"Your material's own {what}.", low, high, unit, OWN_MATERIAL)


@shared_options
class MaterialOptions(Options):
    """What the parts are made of: a known material, with any values that differ from it."""

    material: MaterialName = choice("pla", "What the parts that you make are of.", MaterialName, STRENGTH)
    material_modulus: float | None = _own_value("modulus", 1, 1e6, "MPa")
    material_poisson: float | None = _own_value("Poisson's ratio", 0, 0.5)
    material_allowed_bending: float | None = _own_value("allowed bending stress", 0.1, 1e4, "MPa")
    material_allowed_contact: float | None = _own_value("allowed contact stress", 0.1, 1e4, "MPa")
    material_friction: float | None = _own_value("friction on greased steel", 0.001, 1)
    material_density: float | None = _own_value("density in g/cm³", 0.01, 25)
    material_pv_limit: float | None = _own_value("limit of pressure × speed in MPa·m/s", 0.001, 100)
    material_max_temperature: float | None = _own_value("highest temperature in °C", 30, 1000)

    @property
    def made_of(self) -> Material:
        """The values that count."""
        own = {name: value for name in Material._fields if (value := getattr(self, f"material_{name}")) is not None}
        return MATERIALS[self.material]._replace(**own)

    @property
    def material_label(self) -> str:
        """The material's name in messages."""
        return self.material if self.made_of == MATERIALS[self.material] else "your material"


@shared_options
class Spec(Options):
    """The inputs of one design. An option left at None is chosen by the builder."""

    command: ClassVar[str]

    thickness: float | None = length(None, "Height of the gears. Default: chosen for their size.")
    printer: Printer = choice("fdm", "A set of allowances; exact has none.", Printer, PRINTER)
    hole_allowance: float | None = allowance("Added to the diameter of every hole.", 2)
    kerf: float | None = allowance("Width of the cut; SVG and DXF plates grow by half of it.", limits.CUTTER)
    cutter_diameter: float | None = number(
        None,
        "A milling cutter whose path your CAM offsets; the checks see what it leaves.",
        0,
        limits.CUTTER,
        "mm",
        PRINTER,
    )
    min_wall: float | None = allowance("The thinnest wall that the printer makes well.", 10)
    resolution: float = number(
        0.05, "Outlines stay within a tenth of this of the true curve.", *limits.RESOLUTION, "mm", panel=PRINTER
    )
    sampling: Sampling = choice("deviation", "How curves become polygons.", Sampling, PRINTER)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.kerf and self.cutter_diameter:
            raise DesignError(
                "--kerf offsets the files, and --cutter-diameter leaves that to your CAM. Use one of them."
            )

    @property
    def allowances(self) -> Allowances:
        """The printer's values, but for those that were given."""
        given = {name: value for name in ALLOWANCES if (value := getattr(self, name, None)) is not None}
        known = PRINTERS[self.printer] | ({"kerf": 0.0} if self.cutter_diameter else {}) | given
        return Allowances(**(dict.fromkeys(FITS, known["hole_allowance"]) | known))

    @property
    def tool(self) -> float:
        """The diameter of the beam or the cutter that follows the outlines, or 0 if there is none."""
        return self.cutter_diameter or self.allowances.kerf

    def with_printer(self) -> Self:
        """A copy in which unset allowances take the printer's values."""
        return self.filled(**{name: value for name, value in self.allowances._asdict().items() if hasattr(self, name)})


@shared_options
class FittedSpec(Spec):
    """The inputs of a machine, which holds bearings and pins."""

    bearing_fit: float | None = fit("Added to the diameter of bearing seats.")
    pin_fit: float | None = fit("Added to the diameter of pin pockets.")
