"""The comparison of gearboxes, as a table or as JSON."""

import json
import textwrap
from collections.abc import Callable
from typing import Any

from cyclogear import speedups
from cyclogear.cli.streams import emit, progress
from cyclogear.commands.comparison import KINDS, CompareSpec, Comparison, Row, compare
from cyclogear.errors import DesignError

_WIDTH = 100


@speedups.forking_allowed()
def run(job: CompareSpec, as_json: bool) -> None:
    """Print the comparison. If no kind does the job, that is an error."""
    with progress() as show:
        found = compare(job, lambda kind: show(f"Sizing {list(KINDS).index(kind) + 1} of {len(KINDS)}: {kind}"))
    text = json.dumps(found.report(), indent=2, allow_nan=False) if as_json else "\n".join(_lines(job, found))
    emit(f"{text}\n".encode())
    if not found.rows:
        raise DesignError(
            "No kind does this job. Use less --torque, a larger --diameter or --tolerance, or another motor."
        )


def _lines(job: CompareSpec, found: Comparison) -> list[str]:
    lines = _table(found.rows) if found.rows else []
    lines += [f"{row.kind}: {row.command}" for row in found.rows]
    remarks = [f"Not {kind}: {reason}" for kind, reason in found.unsuitable.items()]
    for row in found.rows:
        remarks += [f"Warning, {row.kind}: {check.finding}" for check in row.design.checks if check.status == "warn"]
        stall = row.design.figures["torque_from_motor"]
        if job.torque and isinstance(stall, float) and stall < job.torque:
            remarks.append(f"Warning, {row.kind}: the motor stalls at {stall:.2g} N·m, short of the torque.")
    wrapped = [textwrap.fill(remark, _WIDTH, subsequent_indent="  ", break_on_hyphens=False) for remark in remarks]
    return [*lines, "", *wrapped] if lines and wrapped else lines + wrapped


def _table(rows: list[Row]) -> list[str]:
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
    cells = [list(columns), *([str(cell(row)) for cell in columns.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [*("  ".join(map(str.ljust, line, widths)).rstrip() for line in cells), ""]
