"""A page that shows several machines side by side at one scale, over a table of their figures."""

import math
from collections.abc import Sequence
from html import escape
from itertools import accumulate, chain, repeat
from typing import NamedTuple

from cyclogear.export.formats.section import Piece, cut, elevation, paths
from cyclogear.model.design import Design

# In mm: the margin around each machine, and the length of the scale bar.
_MARGIN = 6
_BAR = 50
# In mm: the least width that a machine's column has, for its caption.
_NARROWEST = 75
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 1.5rem auto; max-width: 75rem; padding: 0 1rem; color: #222; }
svg { width: 100%; max-height: 70vh; }
.table { overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: 0.3rem 0.8rem; border-bottom: 1px solid #ccc; text-align: left; white-space: nowrap; }
code { overflow-wrap: anywhere; }
"""


class Shown(NamedTuple):
    """A machine on the page, with its caption and the command that builds it."""

    caption: str
    command: str
    design: Design


def side_by_side(
    title: str, machines: Sequence[Shown], table: Sequence[Sequence[str]], remarks: Sequence[str]
) -> bytes:
    """One HTML file that needs nothing else. The table's first row is its head."""
    head, *rows = (
        "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row)
        for row, tag in zip(table, chain(["th"], repeat("td")), strict=False)
    )
    commands = (f"<dt>{escape(own.caption)}</dt><dd><code>{escape(own.command)}</code></dd>" for own in machines)
    lines = [
        '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title><style>{_STYLE}</style><h1>{escape(title)}</h1>",
        _picture(machines),
        "<p>Gearboxes are cut along their axis, and a train is seen from the side. Bought parts are grey.</p>",
        f'<div class="table"><table>{"".join(f"<tr>{row}</tr>" for row in (head, *rows))}</table></div>',
        f"<h2>To build one</h2><dl>{''.join(commands)}</dl>",
        *(f"<p>{escape(remark)}</p>" for remark in remarks),
        "</html>\n",
    ]
    return "\n".join(lines).encode()


def _picture(machines: Sequence[Shown]) -> str:
    """All are in one drawing, with their motors' faces level, so that no window's width can give them two scales."""
    views = [_side_view(own.design) for own in machines]
    bottom = min(piece.box[1] for view in views for piece in view)
    top = max(piece.box[3] for view in views for piece in view)
    spans = [(min(piece.box[0] for piece in view), max(piece.box[2] for piece in view)) for view in views]
    widths = [max(right - left + 2 * _MARGIN, _NARROWEST) for left, right in spans]
    text = sum(widths) / 70
    items = []
    for own, view, span, end, width in zip(machines, views, spans, accumulate(widths), widths, strict=True):
        middle = end - width / 2
        drawn = "".join(paths(own.design, view))
        items.append(f'<g class="machine" transform="translate({middle - sum(span) / 2:.2f})">{drawn}</g>')
        place = f'x="{middle:.2f}" y="{-top - text:.2f}" text-anchor="middle"'
        items.append(f'<text {place} stroke="none">{escape(own.caption)}</text>')
    bar = 2 * text - bottom
    items.append(f'<path d="M{_MARGIN},{bar:.2f}h{_BAR}" stroke-width="{text / 6:.2f}"/>')
    items.append(f'<text x="{_MARGIN + _BAR + text:.2f}" y="{bar + text / 3:.2f}" stroke="none">{_BAR} mm</text>')
    frame = f"0 {-top - 2.5 * text:.2f} {sum(widths):.2f} {top - bottom + 5.5 * text:.2f}"
    style = f'stroke="#222" stroke-width="0.1" font-size="{text:.2f}"'
    return f'<svg viewBox="{frame}" role="img" aria-label="The machines at one scale" {style}>{"".join(items)}</svg>'


def _side_view(design: Design) -> list[Piece]:
    return list(cut(design, math.pi, 0.0) if "outside_diameter" in design.figures else elevation(design))
