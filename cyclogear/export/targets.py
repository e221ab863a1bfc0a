"""Where output goes: a file, a folder or standard output. Faults are found here before any work is done."""

import os
from pathlib import Path
from typing import NamedTuple

from cyclogear.errors import DesignError, WriteError, unknown
from cyclogear.export.spec import FORMATS, OTHER_ENDINGS, OutputSpec


class Target(NamedTuple):
    """A path with its formats. Standard output has no path."""

    path: Path | None
    formats: tuple[str, ...]
    is_folder: bool = False


def read_targets(places: list[str], output: OutputSpec) -> list[Target]:
    """The targets that the values of `-o` name."""
    targets = [_read_target(place, output) for place in dict.fromkeys(places)]
    formats = {name for target in targets for name in target.formats}
    if output.animate and targets and "svg" not in formats:
        raise DesignError("--animate makes an SVG, and none is being written. Add -o animation.svg.")
    return targets


def require_folder(path: Path) -> None:
    """Refuse a file whose folder is missing."""
    if not os.path.isdir(path.parent):
        raise WriteError(f"Cannot write {path}: there is no folder {path.parent}. Create it first.")


def _read_target(place: str, output: OutputSpec) -> Target:
    if place == "-":
        if len(output.format) > 1 or output.frames:
            raise DesignError("Standard output takes one file. Use one --format and no --frames, or -o folder/.")
        return Target(None, output.format or ("svg",))
    if not place.strip() or "\0" in place:
        raise DesignError("-o needs a path, such as gears.stl or gears/.")
    path = Path(place)
    if place.endswith(("/", os.sep)) or os.path.isdir(path):
        return Target(path, output.folder_formats, is_folder=True)
    ending = path.suffix.lower().lstrip(".")
    ending = OTHER_ENDINGS.get(ending, ending)
    if ending not in FORMATS:
        raise DesignError(f"{place}: {unknown('file ending', ending, FORMATS)} For a folder, end the path in /.")
    require_folder(path)
    return Target(path, (ending,))
