"""The generating commands. The command line, design files and the API all find them here."""

import importlib
from dataclasses import replace
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from cyclogear.errors import PartError
from cyclogear.inputs.spec import Spec
from cyclogear.inputs.values import read_rectangle

if TYPE_CHECKING:
    from cyclogear.model.design import Design


class Command(NamedTuple):
    """Where a command's spec and its `build` function live, so that each is imported only when needed.

    Its help opens with the `usual` options.
    """

    spec: str
    builder: str
    summary: str
    examples: tuple[str, ...]
    usual: tuple[str, ...]


_OF_GEARBOXES = ("motor", "torque", "diameter", "material", "printer")
_OF_DRAWINGS = ("pen_offset", "pen_diameter", "module", "printer")

COMMANDS = {
    "gearbox": Command(
        "commands.gearbox.spec.GearboxSpec",
        "gearbox.builder",
        "The lightest gearbox for a job, of any kind. Start here.",
        ("50 --motor nema17 --torque 4 -o joint/", "150 --kind planetary,cycloidal --motor nema17 -o slow.html"),
        (*_OF_GEARBOXES, "kind"),
    ),
    "pair": Command(
        "commands.pair.spec.PairSpec",
        "pair.builder",
        "Two gears that mesh: spur, helical, internal, rack, bevel or clock; cycloidal or involute.",
        (
            "16 6 -o gears.stl",
            "80 40 --profile involute --module 1 --bore 14 --keyway 4x1.5 --part wheel > gear.svg",
            "50 20 --internal --module 1.5 --herringbone -o ring/",
        ),
        ("module", "profile", "thickness", "bore", "bore_shape", "hub", "printer", "part"),
    ),
    "cycloid-drive": Command(
        "stages.cycloidal.spec.DriveSpec",
        "cycloid_drive",
        "A complete cycloidal reducer, with its bill of materials.",
        ("15 --diameter 80 --motor nema17 -o reducer/", "30:1 --torque 20 --material petg -o reducer.html"),
        _OF_GEARBOXES,
    ),
    "train": Command(
        "stages.spur.spec.TrainSpec",
        "train",
        "A gearbox for any ratio: the tooth counts, the gears, and the plates that hold them.",
        ("60 -o train/", "29.530589 --list 5", "12 --reverted --profile clock -o motion-work/"),
        ("motor", "torque", "stages", "profile", "step_up", "list", "printer", "bed"),
    ),
    "mechanism planetary": Command(
        "stages.planetary.spec.PlanetarySpec",
        "planetary",
        "A complete planetary gearbox: one stage, a stack of them, or a split ring.",
        (
            "5 --motor nema17 -o planetary/",
            "100 --torque 4 -o stack.html",
            "85 --split-ring --motor nema17 -o wolfrom/",
        ),
        (*_OF_GEARBOXES, "split_ring"),
    ),
    "calibrate": Command(
        "commands.calibration.spec.CalibrateSpec",
        "calibration.builder",
        "A small plate of stepped holes, to find the fits of your own printer.",
        ("-o fits.stl", "--bearing 608 --pin-diameter 3 --shaft-diameter 8 --printer resin -o fits.stl"),
        ("bearing", "pin_diameter", "shaft_diameter", "printer"),
    ),
    "mechanism hypocycloid": Command(
        "commands.mechanisms.spec.HypocycloidSpec",
        "mechanisms.drawing",
        "A machine that draws the curve of a planet rolling inside a ring.",
        ("3 -o deltoid/ -o deltoid.html", "5/2 --pen-offset 8 --train compound -o star/"),
        _OF_DRAWINGS,
    ),
    "mechanism epicycloid": Command(
        "commands.mechanisms.spec.EpicycloidSpec",
        "mechanisms.drawing",
        "A machine that draws the curve of a planet rolling round a sun.",
        ("1 -o cardioid/", "5 --part curve > ranunculoid.svg"),
        _OF_DRAWINGS,
    ),
    "mechanism hypotrochoid": Command(
        "commands.mechanisms.spec.HypotrochoidSpec",
        "mechanisms.hypotrochoid",
        "A hand-cranked model of a rotary piston mechanism.\n\nIt has a rotor, sliders and piston links, and no pen. "
        "To draw a hypotrochoid curve, use hypocycloid with --pen-offset.",
        ("3 -o model/", "2 --crank 8 --link 45 -o cycle.csv"),
        ("crank", "link", "module", "printer"),
    ),
}


def spec_type(command: str) -> type[Spec]:
    """The class of a command's spec."""
    module, name = COMMANDS[command].spec.rsplit(".", 1)
    return getattr(importlib.import_module(f"cyclogear.{module}"), name)


def _builder(spec: Spec) -> ModuleType:
    return importlib.import_module(f"cyclogear.commands.{COMMANDS[spec.command].builder}")


def build(spec: Spec) -> "Design":
    """The design of a spec, with its checks run. Raises DesignError if no such design exists."""
    builder = _builder(spec)
    design = builder.build(spec)
    if not design.failures:
        return design
    from cyclogear.commands.advice import advised

    return advised(spec, design, builder.build)


def build_for(spec: Spec, part: str | None, bed: str | None = None) -> "Design":
    """The design, of which perhaps only one part is wanted. Then it does not matter if another cannot be made.

    A builder that has `suited_to_bed` makes its open choices so that the parts fit the printer's bed.
    """
    if bed and (suited_to_bed := getattr(_builder(spec), "suited_to_bed", None)):
        spec = suited_to_bed(spec, read_rectangle(bed))
    try:
        return build(spec)
    except PartError as error:
        if part in (None, error.part):
            raise
        design = build(replace(spec, **error.changes))  # type: ignore[arg-type]
        return replace(design, notes=[*design.notes, f"Only the {part} is as asked. {error}"])
