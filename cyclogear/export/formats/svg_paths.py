"""What the SVG files and the report page share: path data, view boxes and colours. SVG's y points down."""

from collections.abc import Iterable

from shapely.geometry.base import BaseGeometry

from cyclogear.export.scene import Bounds, decimal
from cyclogear.model.arrays import Points, as_pairs, contours
from cyclogear.model.design import Design
from cyclogear.model.parts import Part

INK = "#1d2733"
PEN = "#d0263b"
_BOUGHT = "#9aa5b1"
_PALETTE = (
    "#3b82c4",
    "#ee9a3a",
    "#4aa876",
    "#d1607a",
    "#8c72c7",
    "#3fb3bd",
    "#b9a23a",
    "#c07a52",
    "#6f86d6",
    "#86b34a",
)


def line_data(lines: Iterable[Points], places: int = 6, close: bool = False) -> str:
    """Path data for polylines."""
    runs = []
    for points in lines:
        pairs = (as_pairs(points.conjugate()).round(places) + 0.0).tolist()
        first, *rest = (f"{x:.{places}f},{y:.{places}f}" for x, y in pairs)
        runs.append(f"M{first} L{' '.join(rest)}{' Z' if close else ''}")
    return " ".join(runs)


def shape_data(shape: BaseGeometry, places: int = 6) -> str:
    """Path data for a shape, with its holes wound the other way."""
    return line_data((points for points, _ in contours(shape)), places, close=True)


def view_box(bounds: Bounds, margin: float) -> tuple[str, str, str, str]:
    """The left, top, width and height of a view of the bounds."""
    left, near, right, far = bounds
    return (
        decimal(left - margin),
        decimal(-far - margin),
        decimal(right - left + 2 * margin),
        decimal(far - near + 2 * margin),
    )


def longer_side(bounds: Bounds) -> float:
    """Of a box."""
    return max(bounds[2] - bounds[0], bounds[3] - bounds[1])


def colours(design: Design) -> dict[str, str]:
    """A colour for each part, by name. What moves gets the first of the palette, and what is bought is grey."""
    made = sorted(design.parts.values(), key=lambda part: part.is_faint)
    found = {part.name: _PALETTE[index % len(_PALETTE)] for index, part in enumerate(made)}
    return {part.name: found.get(part.name, _BOUGHT) for part in design.counts}


def opacity(part: Part) -> float:
    """How strongly a picture of the assembly fills a part."""
    return 0.08 if part.is_faint else 0.8
