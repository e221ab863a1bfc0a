"""The comparison of gearboxes, as a table, as JSON or as a page."""

import json
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cyclogear import speedups
from cyclogear.cli.streams import emit, progress, say
from cyclogear.commands.gearbox.comparison import Comparison, Row, compare
from cyclogear.commands.gearbox.spec import GearboxSpec
from cyclogear.errors import DesignError
from cyclogear.export.files import write_all
from cyclogear.export.formats.side_by_side import Shown, side_by_side
from cyclogear.export.targets import require_folder

_WIDTH = 100


@speedups.forking_allowed()
def run(job: GearboxSpec, as_json: bool, page: str | None) -> None:
    """Print the comparison, and write its page. If no kind does the job, that is an error."""
    if page is not None and Path(page).suffix.lower() not in (".html", ".htm"):
        raise DesignError(
            f"compare writes a page, whose name ends in .html. Use -o {Path(page).stem or 'compare'}.html."
        )
    if page:
        require_folder(Path(page))
    with progress() as show:
        found = compare(job, lambda kind: show(f"Sizing: {kind}"))
    if page and found.rows:
        machines = [Shown(row.kind, row.command, row.design) for row in found.rows]
        write_all(
            [
                (
                    Path(page),
                    side_by_side(_title(job), machines, _cells(found.rows), [_lightest(found), *_remarks(found)]),
                )
            ]
        )
        say(f"Wrote {page}")
    text = json.dumps(found.report(), indent=2, allow_nan=False) if as_json else "\n".join(_lines(found))
    emit(f"{text}\n".encode())
    if not found.rows:
        raise DesignError(
            "No kind does this job. Use less --torque, a larger --diameter or --tolerance, or another motor."
        )


def _title(job: GearboxSpec) -> str:
    motor, torque = job.motor_face, f" for {job.torque:g} N·m" if job.torque else ""
    return f"{job.ratio}:1{torque}{f', on a {motor.label} motor' if motor else ''}"


def _lightest(found: Comparison) -> str:
    row = min(found.rows, key=lambda row: float(row.design.figures["mass"] or 0))
    return f"The lightest kind is {row.kind}. The last two columns count the pieces to make and to buy."


def _lines(found: Comparison) -> list[str]:
    lines = _table(_cells(found.rows)) if found.rows else []
    lines += [f"{row.kind}: {row.command}" for row in found.rows]
    remarks = [textwrap.fill(own, _WIDTH, subsequent_indent="  ", break_on_hyphens=False) for own in _remarks(found)]
    return [*lines, "", *remarks] if lines and remarks else lines + remarks


def _remarks(found: Comparison) -> list[str]:
    remarks = [f"Not {kind}: {reason}" for kind, reason in found.unsuitable.items()]
    for row in found.rows:
        remarks += [f"Warning, {row.kind}: {check.finding}" for check in row.warnings]
    return remarks


def _cells(rows: list[Row]) -> list[list[str]]:
    def figure(key: str) -> Callable[[Row], Any]:
        return lambda row: next(own for own in row.design.all_results if own.key == key)._replace(unit="").brief

    columns: dict[str, Callable[[Row], Any]] = {
        "": lambda row: row.kind,
        "ratio": figure("ratio"),
        "size, mm": lambda row: row.size,
        "mass, g": figure("mass"),
        "rated, N·m": figure("torque_limit"),
        "peak, N·m": figure("torque_peak"),
        "efficiency": figure("efficiency"),
        "play": lambda row: f"{row.play:.2g}°",
        "make": lambda row: row.to_make,
        "buy": lambda row: row.to_buy,
    }
    return [list(columns), *([str(cell(row)) for cell in columns.values()] for row in rows)]


def _table(cells: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [*("  ".join(map(str.ljust, line, widths)).rstrip() for line in cells), ""]
