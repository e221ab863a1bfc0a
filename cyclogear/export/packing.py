"""Laying rectangles out on plates, shelf by shelf."""

import math
from collections.abc import Sequence
from typing import NamedTuple

GAP = 3.0


class Spot(NamedTuple):
    """Where a rectangle went: its plate, its lower left corner, and whether it took a quarter turn."""

    plate: int
    corner: complex
    turned: bool


class _Shelf:
    def __init__(self, plate: int, bottom: float, depth: float) -> None:
        self.plate, self.bottom, self.depth = plate, bottom, depth
        self.used = 0.0


def fits(size: tuple[float, float], bed: tuple[float, float]) -> bool:
    """Whether a rectangle fits the bed one way or the other."""
    return min(size) <= min(bed) and max(size) <= max(bed)


def open_bed(sizes: Sequence[tuple[float, float]]) -> tuple[float, float]:
    """One endless plate, wide enough to look tidy."""
    widths = sorted(width for width, _ in sizes)
    area = sum((width + GAP) * (depth + GAP) for width, depth in sizes)
    return max(sum(widths[-2:]) + 2 * GAP, 1.2 * math.sqrt(area)), math.inf


def pack(sizes: Sequence[tuple[float, float]], bed: tuple[float, float]) -> list[Spot]:
    """A spot for each rectangle, all of which must fit. The deepest go first, each onto the first shelf with room."""
    turned = [width > bed[0] or depth > bed[1] for width, depth in sizes]
    lying = [size[::-1] if turn else size for size, turn in zip(sizes, turned, strict=True)]
    shelves: list[_Shelf] = []
    filled: list[float] = []
    spots = {}
    for index in sorted(range(len(sizes)), key=lambda index: -round(lying[index][1], 6)):
        width, depth = lying[index]
        shelf = next((shelf for shelf in shelves if shelf.used + width <= bed[0]), None)
        if shelf is None:
            plate = next((plate for plate, used in enumerate(filled) if used + depth <= bed[1]), len(filled))
            if plate == len(filled):
                filled.append(0.0)
            shelves.append(shelf := _Shelf(plate, filled[plate], depth))
            filled[plate] += depth + GAP
        spots[index] = Spot(shelf.plate, complex(shelf.used, shelf.bottom), turned[index])
        shelf.used += width + GAP
    return [spots[index] for index in range(len(sizes))]
