"""CSV, for spreadsheets."""

import csv
import io
import re

from cyclogear.export.scene import Scene
from cyclogear.model.design import Design
from cyclogear.model.findings import Table

_MISREAD = re.compile(r"\s*([=+@-]|[\d. ]+([/:-][\d. ]+)+$)")


def render(scene: Scene) -> bytes:
    """The design's first table, or else its bill of materials."""
    return as_csv([*scene.design.tables, bill_of_materials(scene.design)][0])


def bill_of_materials(design: Design) -> Table:
    """What to buy, then what to make."""
    rows = [(*purchase, count, "buy") for purchase, count in design.purchases.items()]
    for part in design.parts.values():
        rows.append((part.name, " x ".join(f"{side:.1f}" for side in part.size) + " mm", design.counts[part], "make"))
    return Table("bill-of-materials", ("item", "size", "count", "source"), rows)


def as_csv(table: Table) -> bytes:
    """The table as UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([inert(cell) for cell in row] for row in [table.header, *table.rows])
    return encoded(text.getvalue())


def encoded(text: str) -> bytes:
    """Excel needs a byte-order mark to read anything but ASCII. Plain files have none, which suits every program."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def inert(cell: object) -> object:
    """A spreadsheet would run a text that begins like a formula, and read 5/2 as a date or 15:1 as a time.

    An apostrophe keeps it a text.
    """
    is_misread = isinstance(cell, str) and _MISREAD.match(cell)
    return f"'{cell}" if is_misread else cell
