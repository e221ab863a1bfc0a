"""The table of a sweep: one row of figures for each of its designs."""

import csv
import io
from collections.abc import Iterator

from cyclogear.designfiles.batch import Outcome
from cyclogear.designfiles.reading import Entry


class SweepTable:
    """Collects rows as they come. They are kept as text, which takes little memory."""

    def __init__(self) -> None:
        self.rows = io.StringIO()
        self.columns: dict[str, None] = {}

    def add(self, entry: Entry, outcome: Outcome) -> None:
        """Add one design."""
        from cyclogear.export.formats.tables import inert

        status = "failed" if outcome.error else "warning" if outcome.warnings else "ok"
        row = {"design": entry.name, "folder": entry.folder[-1], **entry.swept, "status": status}
        # A figure can have the name of a swept key, as backlash does.
        row |= {f"{name}_result" if name in row else name: value for name, value in (outcome.figures or {}).items()}
        row["message"] = outcome.error or " ".join(outcome.warnings)
        self.columns |= dict.fromkeys(row)
        csv.writer(self.rows).writerow(inert(row.get(column, "")) for column in self.columns)

    def content(self) -> bytes:
        """The CSV file."""
        from cyclogear.export.formats.tables import encoded

        text = io.StringIO()
        csv.writer(text).writerows([self.columns, *self._full_rows()])
        return encoded(text.getvalue())

    def _full_rows(self) -> Iterator[list[str]]:
        """Early rows lack the columns that later ones brought."""
        self.rows.seek(0)
        return (row + [""] * (len(self.columns) - len(row)) for row in csv.reader(self.rows))
