"""Files of ours that another design left in an output folder. Someone would print them, so they are named."""

import os
from collections.abc import Sequence
from pathlib import Path

from cyclogear.export.spec import FORMATS, OutputSpec
from cyclogear.export.targets import Target

# Every part file has this near its start, or, if it is a zip archive, as the comment at its end.
SIGNATURE = "cyclogear"
_HEAD = 131_072
_MOST_NAMED = 8


def leftover_warnings(target: Target, output: OutputSpec, written: Sequence[Path]) -> list[str]:
    """One warning, or none. A folder that is filled part by part gets none."""
    if not (target.path and target.is_folder) or output.part:
        return []
    current = {file.stem for file in written}
    endings = {f".{name}" for name in target.formats if not FORMATS[name].whole}
    try:
        files = sorted(target.path.iterdir())
    except OSError:
        return []
    left = [file.name for file in files if file.suffix in endings and file.stem not in current and _is_ours(file)]
    if not left:
        return []
    more = f" and {len(left) - _MOST_NAMED} more" if len(left) > _MOST_NAMED else ""
    return [
        f"leftovers: {target.path} also holds {', '.join(left[:_MOST_NAMED])}{more}, which this run did not write. "
        "If they are from an earlier design, delete them before you print."
    ]


def _is_ours(file: Path) -> bool:
    mark = SIGNATURE.encode()
    try:
        if not file.is_file():
            return False
        with file.open("rb") as stream:
            head = stream.read(_HEAD)
            stream.seek(-len(mark), os.SEEK_END)
            return mark in head or stream.read() == mark
    except OSError:
        return False
