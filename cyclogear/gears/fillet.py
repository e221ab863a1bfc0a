"""Root fillets: circles that touch a flank and the root, and keep out of the mate's way."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roots import last_true
from cyclogear.errors import DesignError, at_most
from cyclogear.gears.form import FilletRadius
from cyclogear.gears.tooth import Tooth, WorkingFlank
from cyclogear.model.arrays import Floats, Points

_GRID = np.linspace(0, 1, 33)


class Fillet(NamedTuple):
    """A fillet that leaves its flank at parameter `roll`, in the flank's frame."""

    roll: float
    centre: complex
    radius: float


def fullest_fillet(tooth: Tooth, mate: Tooth, side: int, any_mate: bool, closing: float = 0.0) -> Fillet:
    """The largest fillet that stays on its side of the gap and clear of the mate's tip.

    With `any_mate` it starts below the deepest that a tooth of the mate's height can reach, so that gears from
    other runs fit too. With `closing` it starts below the deepest that a mate reaches which is so much closer.
    """
    flank = tooth.sides[side].working
    root = flank.roll(tooth.dedendum)
    foot = flank.lean(tooth.dedendum)[0]
    middle = foot + (tooth.pitch - tooth.width_at(-tooth.dedendum)) / 2
    if closing:
        start, path = flank.roll(min(mate.addendum + closing, tooth.dedendum)), np.zeros(1, complex)
    elif any_mate:
        start, path = flank.roll(max(mate.addendum, min(tooth.module, 0.8 * tooth.dedendum))), np.zeros(1, complex)
    else:
        contact = mate.sides[side].face.roll(mate.addendum)
        # A little below the last contact, so that the tip leaves the flank before the fillet begins.
        start, path = contact + 0.1 * (root - contact), _tip_path(tooth, mate, side, contact)
    path_heights, path_arcs = tooth.line.polar(path)

    def fits(rolls: Floats) -> np.ndarray:
        points, centres, radii = _circles(flank, tooth.dedendum, rolls)
        heights, arcs = tooth.line.polar(points)[0], tooth.line.polar(centres)[1]
        fitting = (radii > 0) & (foot <= arcs) & (arcs <= middle)
        trial, place = np.nonzero(fitting[:, None] & (path_heights < heights[:, None]) & (path_arcs < arcs[:, None]))
        fitting[trial[np.abs(path[place] - centres[trial]) > radii[trial]]] = False
        return fitting

    low, high = min(start, root), root
    for _ in range(2):
        rolls = low + (high - low) * _GRID
        unfit = np.flatnonzero(~fits(rolls[:-1]))
        if not unfit.size:
            high = low
            break
        low, high = float(rolls[unfit[-1]]), float(rolls[unfit[-1] + 1])
    return _at(flank, tooth.dedendum, high) if high < root else sized_fillet(tooth, side, 0.0)


def asked_fillets(radius: FilletRadius, teeth: Sequence[Tooth], fullest: list[list[Fillet]]) -> list[list[Fillet]]:
    """For each side of each tooth: its fullest fillet, or one of a radius that all of them have room for."""
    if radius == "full":
        return fullest
    largest = min(fillet.radius for both in fullest for fillet in both)
    if radius > largest:
        raise DesignError(
            f"--fillet {radius:g} does not fit between the teeth and clear of the mate's tips. "
            f"Use {at_most(largest)} or less, or --fillet full."
        )
    return [
        [sized_fillet(tooth, side, radius, fillet.roll) for side, fillet in enumerate(both)]
        for tooth, both in zip(teeth, fullest, strict=True)
    ]


def sized_fillet(tooth: Tooth, side: int, radius: float, fullest_roll: float = 0.0) -> Fillet:
    """The fillet of a given radius, which is no more than that of the one that starts at `fullest_roll`."""
    flank = tooth.sides[side].working
    root = flank.roll(tooth.dedendum)
    if not radius:
        return Fillet(root, complex(flank.point(np.array(root))), 0.0)
    roll = last_true(lambda trial: _at(flank, tooth.dedendum, trial).radius >= radius, fullest_roll, root)
    return _at(flank, tooth.dedendum, roll)


def _tip_path(tooth: Tooth, mate: Tooth, side: int, contact: float) -> Points:
    """The mate's tip corner as seen from the flank that it presses on, from last contact to its deepest."""
    face = mate.sides[side].face
    corner = face.point(np.array(contact)).conjugate()
    first, last = -tooth.sides[side].rolled.circle * contact, face.lean(mate.addendum)[0]
    arcs = first + (last - first) * _GRID
    return tooth.line.shift(-mate.line.shift(corner, arcs), arcs)


def _circles(flank: WorkingFlank, dedendum: float, rolls: Floats) -> tuple[Points, Points, Floats]:
    """Points of a flank, with the centres and radii of the circles that touch it there and touch the root."""
    points, normals, curvature = flank.point(rolls), flank.normal(rolls), 1 / flank.line.radius
    rise = 2 * (points.real + dedendum) + curvature * (np.abs(points) ** 2 - dedendum**2)
    opening = 2 * (1 - curvature * dedendum - ((1 + curvature * points) * normals.conjugate()).real)
    radii = rise / np.where(np.abs(opening) < 1e-12, 1e-12, opening)
    return points, points + radii * normals, radii


def _at(flank: WorkingFlank, dedendum: float, roll: float) -> Fillet:
    _, centres, radii = _circles(flank, dedendum, np.array([roll]))
    return Fillet(roll, complex(centres[0]), float(radii[0]))
