"""The face width of teeth, and the blanks of those that have no hub: a ring's rim and a rack's back."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.gears.form import Kind, Role
from cyclogear.gears.gear import Gear, ToothRow
from cyclogear.gears.outline import ToothOutline
from cyclogear.model.arrays import around
from cyclogear.model.layers import Block


class FaceWidth(NamedTuple):
    """How the teeth rise: their height, and their slant in degrees, which a herringbone reverses half way."""

    thickness: float
    helix_angle: float = 0.0
    herringbone: bool = False

    @property
    def lead(self) -> float:
        """How far along the pitch line the teeth move in one run of the helix."""
        run = self.thickness / (2 if self.herringbone else 1)
        return run * math.tan(math.radians(self.helix_angle))

    def of(self, role: Role, kind: Kind) -> "FaceWidth":
        """For one gear of a pair, where this one describes the wheel. Only in a ring has a pinion the same hand."""
        return self._replace(helix_angle=-self.helix_angle) if role == "pinion" and kind != "internal" else self

    def row(self, outline: ToothOutline, bottom: float = 0.0, phase: float = 0.0) -> ToothRow:
        """Drawn teeth of this width and slant."""
        return ToothRow(outline, bottom, bottom + self.thickness, phase, self.helix_angle, self.herringbone)


class Rim(NamedTuple):
    """The material behind a ring's or a rack's roots, with its screw holes and the wall that each needs."""

    width: float
    holes: int
    hole_diameter: float
    wall: float


def rimmed(row: ToothRow, rim: Rim, sampler: Sampler) -> Gear:
    """A ring with its rim, or a rack with its back, and the mounting holes in that."""
    if not row.is_internal:
        return _rack(row, rim, sampler)
    root = row.outline.tooth.root_radius
    holes = _mounting_holes(around(rim.holes, root + rim.width / 2).tolist(), row, rim, sampler)
    return Gear([row], [Block(sampler.disc(2 * (root + rim.width)), row.bottom, row.top)], holes)


def _rack(row: ToothRow, rim: Rim, sampler: Sampler) -> Gear:
    """The back moves with the teeth, so a helical rack has slanted ends. The holes keep clear of those."""
    points, back = row.outline.points, -row.outline.tooth.dedendum - rim.width
    row = row._replace(outline=row.outline._replace(points=np.append(points, points[[-1, 0]].real + 1j * back)))
    lead = FaceWidth(row.top - row.bottom, row.helix_angle, row.herringbone).lead
    left, right = points.real.min() + max(-lead, 0), points.real.max() - max(lead, 0)
    spacing = (right - left) / max(rim.holes, 1)
    centres = left + spacing * (np.arange(rim.holes) + 0.5) + 1j * (back + rim.width / 2)
    return Gear([row], cuts=_mounting_holes(centres.tolist(), row, rim, sampler, spacing))


def _mounting_holes(
    centres: list[complex], row: ToothRow, rim: Rim, sampler: Sampler, room: float = math.inf
) -> list[Block]:
    if len(centres) > 1:
        room = min(room, abs(centres[1] - centres[0]))
    needed = rim.hole_diameter + 2 * rim.wall
    if centres and room < needed:
        most = max(0, math.floor(len(centres) * room / needed))
        raise DesignError(f"{len(centres)} mounting holes do not fit the rim. Use --mounting-holes {most} or fewer.")
    return [Block(sampler.hole(rim.hole_diameter, centre), row.bottom, row.top) for centre in centres]
