"""Which files a target gets, and what is in each."""

import importlib
import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import shapely

from cyclogear import limits, speedups
from cyclogear.errors import CheckError, DesignError, unknown
from cyclogear.export import layout
from cyclogear.export.kernel import needing_kernel
from cyclogear.export.scene import Placed, Scene
from cyclogear.export.spec import FORMATS, OutputSpec
from cyclogear.export.targets import Target
from cyclogear.model.design import Design
from cyclogear.model.findings import Check
from cyclogear.model.parts import Part

# With fewer parts than this, forking takes longer than it saves.
_FEWEST_PARTS_TO_SHARE = 6
# A format whose library is slow to import is about half of the work, alone or with one other.
_KEPT_TOGETHER = (("step",), ("dxf", "scad"))

Files = Iterator[tuple[Path, bytes]]
# A scene, with what sets its file's name apart.
Scenes = Iterator[tuple[str, Scene]]


def require_sound(design: Design, output: OutputSpec) -> None:
    """Refuse a design that failed a check, or that lacks the part that was asked for."""
    if design.failures and not output.ignore_checks:
        reasons = _reasons(design.failures)
        raise CheckError(f"A check failed, so nothing was written (--ignore-checks overrides this). {reasons}")
    names = [*design.parts, *design.former_names, *(drawing.name for drawing in design.drawings)]
    if output.part and output.part not in names and all(part.name != output.part for part in design.counts):
        raise DesignError(f"--part: {unknown('part', output.part, names)}")


def _reasons(failures: list[Check]) -> str:
    """A tool that is too wide makes many other checks fail. Those are only named, so that its remedy can be seen."""
    cutter = next((check for check in failures if check.code == "cutter"), None)
    if not cutter or len(failures) == 1:
        return " ".join(f"{check.code}: {check.message}" for check in failures)
    others = ", ".join(check.code for check in failures if check is not cutter)
    return f"cutter: {cutter.message} With this tool, these fail too: {others}."


def render_one(design: Design, output: OutputSpec, format_name: str) -> bytes:
    """The design as a single file, for a stream."""
    files = list(files_for(design, output, Target(Path("plate"), (format_name,))))
    if len(files) > 1:
        raise DesignError(f"This makes {len(files)} files, and a stream holds one. Use a file or a folder.")
    return files[0][1]


def files_for(design: Design, output: OutputSpec, target: Target) -> Files:
    """The target's files. Each is made only when its turn comes, unless a second core makes some formats."""
    path = target.path
    assert path is not None
    if not design.is_flat:
        target = _without_flat_formats(target, output)

    def made(formats: Iterable[str]) -> dict[str, list[tuple[Path, bytes]]]:
        return {name: list(_files_in(name, design, output, path, target.is_folder)) for name in formats}

    aside = _for_second_core(design, output, target)
    if aside:
        own, others = speedups.on_two_cores(
            lambda: made(name for name in target.formats if name not in aside), lambda: made(aside)
        )
        ready = own | others
        yield from (file for name in target.formats for file in ready[name])
    else:
        for name in target.formats:
            yield from _files_in(name, design, output, path, target.is_folder)
    if target.is_folder and not (output.part or output.frames) and (design.purchases or design.tables):
        from cyclogear.export.formats.tables import as_csv, bill_of_materials

        for table in (*design.tables, bill_of_materials(design)):
            yield path / f"{table.name}.csv", as_csv(table)


def _without_flat_formats(target: Target, output: OutputSpec) -> Target:
    """A folder's usual formats are only those that can show a bevel gear. To ask for another one is an error."""
    flat = [name for name in target.formats if FORMATS[name].flat]
    if flat and not (target.is_folder and not output.format and len(flat) < len(target.formats)):
        raise DesignError(
            f"A bevel gear cannot be cut from sheet, or drawn as {flat[0]}. "
            "Use -o gears.stl, or 3mf, scad, step or html."
        )
    return target._replace(formats=tuple(name for name in target.formats if name not in flat))


def _for_second_core(design: Design, output: OutputSpec, target: Target) -> list[str]:
    """The formats that take about as long as the rest: all but those that are kept, or else the meshes."""
    if output.part or output.frames or len(design.parts) < _FEWEST_PARTS_TO_SHARE or not speedups.can_fork():
        return []
    flat = tuple(name for name in target.formats if not FORMATS[name].binary)
    kept = next((names for names in _KEPT_TOGETHER if names[0] in target.formats), flat)
    return [name for name in target.formats if name not in kept] if kept else []


def _files_in(format_name: str, design: Design, output: OutputSpec, path: Path, is_folder: bool) -> Files:
    kind = FORMATS[format_name]
    animated = output.animate and format_name == "svg"
    if kind.whole or animated:
        module, name = ("animation", "animation") if animated else (kind.module, kind.whole)
        yield path / f"{name}.{format_name}" if is_folder else path, _render(module, Scene(design, output))
        if kind.whole or not is_folder:
            return
    scenes = _scenes(design, output, kind.flat, is_folder)
    if kind.is_cad and is_folder and not (output.part or output.frames):
        assembly = Scene(design, output, layout.assembled(design, math.radians(output.angle)))
        scenes = itertools.chain(() if output.layout == "assembled" else scenes, [("assembly", assembly)])
    for label, scene in scenes:
        if is_folder:
            file = path / f"{label}.{format_name}"
        else:
            file = path.with_stem(f"{path.stem}-{label}") if label else path
        yield file, _render(kind.module, scene)


def _render(module: str, scene: Scene) -> bytes:
    load = needing_kernel if module == FORMATS["step"].module else importlib.import_module
    return load(f"cyclogear.export.formats.{module}").render(scene)


def _scenes(design: Design, output: OutputSpec, flat: bool, is_folder: bool) -> Scenes:
    drawings = {drawing.name: drawing for drawing in design.drawings}
    if output.part in drawings:
        if not (flat or is_folder):
            raise DesignError(f"--part {output.part} is a line drawing. Write it as svg or dxf.")
    elif output.frames:
        yield from _frames(design, output, "frame-" if is_folder else "")
        return
    elif output.layout == "assembled":
        yield from _assembly(design, output, flat, is_folder)
    else:
        yield from _plates(design, output, flat, is_folder)
    for name, drawing in drawings.items():
        if flat and (output.part == name or (is_folder and not output.part)):
            yield name if is_folder else "", Scene(design, output, drawing=drawing)


def _chosen(design: Design, output: OutputSpec) -> list[Part]:
    name = design.former_names.get(output.part or "", output.part)
    return [part for part in design.counts if (part.name == name if name else not part.purchase)]


def _file_names(design: Design, name: str) -> list[str]:
    return [name, *(former for former, present in design.former_names.items() if present == name)]


def _frames(design: Design, output: OutputSpec, prefix: str) -> Scenes:
    count, bounds = output.frames or 1, layout.swept_bounds(design)
    points = sum(shapely.get_num_coordinates(layer.shape) for body in design.bodies for layer in body.part.layers)
    if count * points > limits.FRAME_POINTS:
        raise DesignError(
            f"{count} frames of this design have more than {limits.FRAME_POINTS:,} points. "
            f"Use --frames {limits.FRAME_POINTS // points}, or a coarser --resolution."
        )
    for index in range(count):
        angle = math.radians(output.angle) + design.travel.mesh_period * index / count
        posed = replace(output, layout="assembled", angle=math.degrees(angle))
        yield f"{prefix}{index + 1:04}", Scene(design, posed, layout.assembled(design, angle), bounds=bounds)


def _assembly(design: Design, output: OutputSpec, flat: bool, is_folder: bool) -> Scenes:
    if output.part:
        part = _chosen(design, output)[0]
        yield output.part if is_folder else "", Scene(design, output, [Placed(part.name, part)])
        return
    items = layout.assembled(design, math.radians(output.angle))
    if is_folder:
        bounds = layout.bounds_of(items) if flat else None
        for item in items:
            yield from ((name, Scene(design, output, [item], bounds=bounds)) for name in _file_names(design, item.name))
    else:
        yield "", Scene(design, output, items)


def _plates(design: Design, output: OutputSpec, flat: bool, is_folder: bool) -> Scenes:
    spec = design.spec
    if (is_folder or output.part) and not output.bed:
        for part in _chosen(design, output):
            items = layout.to_make(part.name, part, spec, flat)
            items = layout.plates(items, None)[0] if len(items) > 1 else items
            for name in [output.part] if output.part else _file_names(design, part.name):
                yield name if is_folder else "", Scene(design, output, items)
        return
    chosen = _chosen(design, output)
    items = [
        item
        for body in design.bodies
        if body.part in chosen
        for item in layout.to_make(body.name, body.part, spec, flat)
    ]
    for number, plate in enumerate(layout.plates(items, output.bed), 1):
        # The first plate keeps the name that was asked for, so that a Makefile finds its target.
        yield f"plate-{number}" if is_folder else str(number) if number > 1 else "", Scene(design, output, plate)
