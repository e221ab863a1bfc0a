"""The page itself. Every text passes through `escape` on its way in."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from importlib import resources
from itertools import zip_longest
from string import Template

from cyclogear.export.formats.page import flat, motion, plots
from cyclogear.export.formats.page.model import Model
from cyclogear.export.formats.tables import bill_of_materials
from cyclogear.export.scene import Scene
from cyclogear.model.design import Design

_MARKS = {"pass": "✓ pass", "warn": "! warning", "fail": "✗ failed"}
_SCRIPTS = ("motion.js", "flat.js", "painter.js", "viewer.js")


def render(scene: Scene) -> bytes:
    """The whole report."""
    design, folder = scene.design, resources.files(__package__)
    model = Model.of(design)
    page = Template((folder / "page.html").read_text("utf-8")).substitute(
        style=(folder / "page.css").read_text("utf-8"),
        script="\n".join((folder / name).read_text("utf-8") for name in _SCRIPTS),
        motion=json.dumps(motion.tables(design, model.size), separators=(",", ":")),
        model=json.dumps(model.data(), separators=(",", ":")),
        title=escape(scene.title),
        subtitle=escape(design.title if scene.output.name else ""),
        verdict=_verdict(design),
        no_flat_view="" if design.is_flat else "hidden",
        stage=flat.stage(design) if design.is_flat else "",
        toggles=flat.toggles(design) if design.is_flat else "",
        section=model.section(),
        steps=_items(step.text for step in design.steps),
        notes=_items(design.notes),
        checks="".join(
            f'<tr class="{check.status}"><td>{_MARKS[check.status]}</td><td>{escape(check.code)}</td>'
            f"<td>{escape(check.message)}</td></tr>"
            for check in design.checks
        ),
        figures=_figures(design),
        bill=_bill(design),
        plots="".join(plots.chart(plot) for plot in design.plots()),
        command=escape(scene.command),
    )
    return page.encode()


def _verdict(design: Design) -> str:
    doubts = [check for check in design.checks if check.status != "pass"]
    if design.failures:
        status, words = "fail", "Do not print this: a check failed."
    elif doubts:
        status, words = "warn", "No check failed, but read these warnings before you print."
    else:
        status, words = "pass", f"All {len(design.checks)} checks passed on the finished shapes."
    reasons = _items(f"{check.code}: {check.message}" for check in doubts)
    return f'<div id="verdict" class="{status}"><strong>{words}</strong><ul>{reasons}</ul></div>'


def _figures(design: Design) -> str:
    """Two tables side by side: a lone one is cut in half."""
    tables = list(design.figure_tables())
    if len(tables) == 1:
        columns, rows = tables[0]
        tables = [(columns, rows[: len(rows) // 2]), (columns, rows[len(rows) // 2 :])]
    return "".join(
        _table(["", *columns] if any(columns) else [], [[label, *cells] for label, cells in rows])
        for columns, rows in tables
    )


def _bill(design: Design) -> str:
    """Each line names the parts that show where it goes: for a set screw, those that take it."""
    bill = bill_of_materials(design)
    places = [[part.name for part in design.counts if purchase in part.purchases] for purchase in design.purchases]
    places += [[name] for name in design.parts]
    return _table(bill.header, bill.rows, [f' tabindex="0" data-parts="{" ".join(names)}"' for names in places])


def _items(texts: Iterable[str]) -> str:
    return "".join(f"<li>{escape(text)}</li>" for text in texts)


def _table(header: Sequence[str], rows: Iterable[Sequence[object]], attributes: Iterable[str] = ()) -> str:
    head = "".join(f"<th>{escape(name.replace('_', ' '))}</th>" for name in header)
    body = "".join(
        f"<tr{own}>{''.join(f'<td>{escape(str(cell))}</td>' for cell in row)}</tr>"
        for row, own in zip_longest(rows, attributes, fillvalue="")
    )
    return f"<table><tr>{head}</tr>{body}</table>"
