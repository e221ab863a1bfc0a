"""CSV, for spreadsheets."""

import csv
import io

from cyclogear.export.scene import Scene
from cyclogear.model.design import Design
from cyclogear.model.findings import Table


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
    return text.getvalue().encode()


def inert(cell: object) -> object:
    """A spreadsheet would run a text that begins like a formula. An apostrophe keeps it a text."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell
