"""The options that shape the files and not the design, and the formats on offer."""

from typing import Literal, NamedTuple

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.inputs import values
from cyclogear.inputs.options import (
    Options,
    choice,
    complete_options,
    count,
    number,
    option,
    read_choice,
    rectangle_reader,
    switch,
)


class Format(NamedTuple):
    """A file format: the module whose `render(scene)` writes it, and what it shows.

    A `flat` format shows outlines. One with a `whole` name is about the entire design, and is written once, under
    that name, into a folder. One that `is_cad` needs the CAD kernel, and holds a whole assembly in one file.
    """

    module: str
    flat: bool = False
    binary: bool = False
    whole: str = ""
    is_cad: bool = False


FORMATS = {
    "svg": Format("svg", flat=True),
    "dxf": Format("dxf", flat=True),
    "scad": Format("scad"),
    "stl": Format("stl", binary=True),
    "3mf": Format("threemf", binary=True),
    "step": Format("step", is_cad=True),
    "html": Format("page.document", whole="design"),
    "json": Format("report", whole="design"),
    "csv": Format("tables", whole="design"),
}
OTHER_ENDINGS = {"stp": "step"}
FOLDER_FORMATS = ("svg", "dxf", "scad", "stl")
Layout = Literal["plate", "assembled"]
DxfCurves = Literal["lines", "arcs"]
FILES = "Files"


def _read_formats(value: object) -> tuple[str, ...]:
    items = value if isinstance(value, list | tuple) else [value]
    words = [word for item in items for word in (item.split(",") if isinstance(item, str) else [item])]
    plain = (word.strip().lstrip(".") if isinstance(word, str) else word for word in words)
    return tuple(dict.fromkeys(read_choice(OTHER_ENDINGS.get(str(word), word), tuple(FORMATS)) for word in plain))


@complete_options
class OutputSpec(Options):
    """How a design is laid out in its files."""

    format: tuple[str, ...] = option(
        _read_formats,
        (),
        f"For a folder (default: {', '.join(FOLDER_FORMATS)}) or for - (default: svg). Repeatable. "
        f"One of {', '.join(FORMATS)}.",
        "NAME",
        panel=FILES,
        words=tuple(FORMATS),
    )
    part: str | None = option(
        lambda value: values.canonical(values.read_text(value)),
        None,
        "One part alone, on its axis.",
        "NAME",
        panel=FILES,
    )
    layout: Layout = choice("plate", "Parts apart and ready to print, or in working position.", Layout, FILES)
    angle: float = number(0, "The input's angle in the assembled layout.", -1e6, 1e6, "degrees", FILES)
    bed: str | None = option(
        rectangle_reader("220x220"),
        None,
        "Pack onto plates of this size, such as 220x220. A train is chosen to fit.",
        "WxD",
        panel=FILES,
    )
    dxf_curves: DxfCurves = choice("lines", "Short lines for slicers, or tangent arcs for CAD.", DxfCurves, FILES)
    animate: bool = switch("Make the SVG a looping animation.", FILES)
    frames: int | None = count(None, "Write this many numbered frames of the motion.", 1, limits.FRAMES, FILES)
    name: str | None = option(
        values.read_text, None, "A title for the report page, the 3MF and the STEP.", "TEXT", panel=FILES
    )
    ignore_checks: bool = switch("Write the files although a check failed.", FILES)

    def __post_init__(self) -> None:
        super().__post_init__()
        moving = "--animate" if self.animate else "--frames" if self.frames else ""
        if self.animate and self.frames:
            raise DesignError("--animate makes one file and --frames many. Use one of them.")
        if moving and self.part:
            raise DesignError(f"{moving} shows the whole machine. Leave out --part.")
        if self.angle and self.layout == "plate" and not self.frames:
            raise DesignError("--angle turns the input of an assembly. Add --layout assembled, or leave it out.")
        if self.bed and (self.frames or self.layout == "assembled"):
            raise DesignError("--bed packs parts for printing. Leave it out, or use --layout plate without --frames.")

    @property
    def folder_formats(self) -> tuple[str, ...]:
        """The formats that a folder gets."""
        return self.format or (("svg",) if self.frames else FOLDER_FORMATS)
