"""A design in words, for the terminal."""

import os
import textwrap
from collections.abc import Sequence
from pathlib import Path

from cyclogear.model.design import Design

_WIDTH = 100
_COLUMN = 16


def describe(design: Design, verbose: bool) -> list[str]:
    """The headline or all the figures, the parts, what to buy, the order of assembly, and the notes."""
    lines = [design.title[0].upper() + design.title[1:], "", *_figures(design, verbose), ""]
    parts = [
        name if design.counts[part] == 1 else f"{design.counts[part]} × {name}" for name, part in design.parts.items()
    ]
    lines.append(_wrapped("Parts: ", ", ".join(parts)))
    if design.purchases:
        lines.append("Bill of materials:")
        lines += [f"{count:>5} × {item}, {size}" for (item, size), count in design.purchases.items()]
    lines.append("Assembly:")
    lines += [_wrapped(f"{number:>4}. ", step.text) for number, step in enumerate(design.steps, 1)]
    lines += [_wrapped("Note: ", note) for note in design.notes]
    passed = [check.code for check in design.checks if check.status == "pass"]
    return [*lines, _wrapped(f"Passed {len(passed)} of {len(design.checks)} checks: ", ", ".join(passed), 2)]


def warnings(design: Design, with_failures: bool) -> list[str]:
    """A line for each check that did not pass."""
    labels = {"warn": "warning"} | ({"fail": "failed"} if with_failures else {})
    return [
        f"{labels[check.status]}: {check.code}: {check.message}" for check in design.checks if check.status in labels
    ]


def written(files: Sequence[Path]) -> str:
    """Which files were written, or how to get some."""
    if not files:
        return "No file was written. Add -o gears.stl, -o design.html or -o folder/, or redirect the SVG with >."
    if len(files) <= 4:
        return f"Wrote {', '.join(map(str, files))}"
    folders = dict.fromkeys(f"{file.parent}{os.sep}" for file in files)
    return f"Wrote {len(files)} files to {', '.join(folders)}"


def _figures(design: Design, verbose: bool) -> list[str]:
    tables = list(design.figure_tables(brief=not verbose))
    width = max(len(label) for _, rows in tables for label, _ in rows) + 2
    lines = []
    for columns, rows in tables:
        step = max(_COLUMN, *(len(cell) + 2 for _, cells in rows for cell in cells))
        if any(columns):
            lines += [
                "",
                " " * (width + 2) + "".join(f"{column.replace('_', ' '):<{step}}" for column in columns).rstrip(),
            ]
        lines += [f"  {label:<{width}}{''.join(f'{cell:<{step}}' for cell in cells)}".rstrip() for label, cells in rows]
    return lines if verbose else [*lines, "", "  (--verbose shows every figure.)"]


def _wrapped(head: str, text: str, indent: int | None = None) -> str:
    hanging = " " * (indent or len(head))
    return textwrap.fill(head + text, _WIDTH, subsequent_indent=hanging, break_on_hyphens=False)
