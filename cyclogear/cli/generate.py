"""One run of a generating command."""

import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from cyclogear import speedups
from cyclogear.cli.streams import emit, is_terminal, progress, say
from cyclogear.commands.registry import build_for
from cyclogear.errors import CheckError, DesignError
from cyclogear.export.spec import FORMATS, OutputSpec
from cyclogear.export.targets import Target, read_targets, require_folder
from cyclogear.inputs.spec import Spec


@speedups.forking_allowed()
def generate(
    spec: Spec, options: OutputSpec, output: list[str] | None, save: str | None, json: bool, quiet: bool, verbose: bool
) -> None:
    """Build the design, write its files and report."""
    if getattr(spec, "list", None):
        _list_trains(spec, bool(output or save), json, quiet)
        return
    targets = _targets(output or [], options, json)
    if save is not None:
        if Path(save).suffix.lower() != ".toml":
            raise DesignError(
                f"--save writes a design file, whose name ends in .toml. Use --save {Path(save).stem or 'design'}.toml."
            )
        require_folder(Path(save))
    with progress(quiet) as show:
        show("Sizing and checking")
        design = build_for(spec, options.part, options.bed)

    # These need the geometry libraries, which a refusal should not wait for.
    from cyclogear.cli import summary
    from cyclogear.export.files import write_all
    from cyclogear.export.leftovers import leftover_warnings
    from cyclogear.export.outputs import files_for, render_one, require_sound

    def finish(files: list[Path], blocked: bool) -> None:
        if lines := ([] if quiet else summary.describe(design, verbose)) + summary.warnings(
            design, with_failures=not blocked
        ):
            say("\n".join(lines))
        if json:
            from cyclogear.export.formats.report import as_json, full_report

            emit(as_json(full_report(design, options, files)))

    try:
        require_sound(design, options)
    except CheckError:
        finish([], blocked=True)
        raise
    contents = [files_for(design, options, target) for target in targets if target.path]
    if save:
        from cyclogear.designfiles.saving import design_file

        contents.append(iter([(Path(save), design_file(design.spec, options))]))
    with progress(quiet) as show:
        show("Writing")
        streamed = [render_one(design, options, target.formats[0]) for target in targets if not target.path]
        files = write_all(_counted(chain(*contents), show))
    for data in streamed:
        emit(data)
    finish(files, blocked=False)
    for target in targets:
        for warning in leftover_warnings(target, options, files):
            say(f"warning: {warning}")
    if not quiet and (files or not (streamed or json)):
        say(summary.written(files))


def _counted(files: Iterable[tuple[Path, bytes]], show: Callable[[str], None]) -> Iterator[tuple[Path, bytes]]:
    for count, file in enumerate(files, 1):
        show(f"Writing: {count} done")
        yield file


def _list_trains(spec: Any, has_files: bool, json: bool, quiet: bool) -> None:
    """Only the search, which needs no geometry."""
    from json import dumps

    from cyclogear.stages.spur.search.finder import listing

    if has_files:
        raise DesignError(
            "--list only searches, and writes no files. Leave it out, or build one of its trains with --teeth."
        )
    with progress(quiet) as show:
        show("Searching")
        data, lines, notes = listing(spec)
    text = dumps(data) if json else "\n".join(lines)
    emit(f"{text}\n".encode())
    for note in notes:
        say(f"Note: {note}")


def _targets(places: list[str], options: OutputSpec, json: bool) -> list[Target]:
    watched = is_terminal(sys.stdout)
    targets = read_targets(places or ([] if json or watched else ["-"]), options)
    for target in targets:
        if not target.path and json:
            raise DesignError("--json and -o - both want standard output. Send the drawing to a file: -o gears.svg.")
        if not target.path and watched and FORMATS[name := target.formats[0]].binary:
            raise DesignError(f"{name} is binary, and standard output is a terminal. Use -o gears.{name}, or a pipe.")
    return targets
