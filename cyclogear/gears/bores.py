"""Bores: round, D-shaft, hexagon and keyway."""

import math
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.form import BoreShape, Role
from cyclogear.gears.teeth import Teeth
from cyclogear.model.regions import Region

# In modules: the least wall between a bore and the roots, however fine the printer.
_LEAST_WALL = 0.1
# DIN 6885 parallel keys: for shafts up to this size, the key's width and the depth of the hub's slot.
_KEYS = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3), (38, 10, 3.3),
    (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9), (85, 22, 5.4), (95, 25, 5.4),
    (110, 28, 6.4), (130, 32, 7.4), (150, 36, 8.4), (170, 40, 9.4), (200, 45, 10.4), (math.inf, 50, 11.4),
)  # fmt: skip


def room_for_bore(teeth: Teeth, role: Role, min_wall: float, pin_fit: float = 0.0) -> float:
    """The radius that a gear's bore may reach.

    A lantern's must leave a wall to its pins, and clear the wheel's tips.
    """
    tooth = getattr(teeth, role)
    wall = max(min_wall, _LEAST_WALL * tooth.module)
    if role == "pinion" and teeth.form.profile == "lantern":
        past_tips = tooth.line.radius - teeth.wheel.addendum - _LEAST_WALL * tooth.module
        return min(tooth.root_radius - pin_fit / 2 - wall, past_tips)
    return tooth.root_radius - wall


class Bore(NamedTuple):
    """The hole for a shaft of this size; a size of 0 is no hole. A flat or a keyway faces +x.

    A `key_scale` under 1 makes a key that is smaller than the standard's. A `slot` is the user's own.
    """

    size: float
    allowance: float
    shape: BoreShape = "round"
    flat_depth: float = 0.0
    key_scale: float = 1.0
    slot: tuple[float, float] | None = None

    @property
    def reach(self) -> float:
        """How far from the axis the hole extends."""
        if self.shape == "keyway":
            return abs(self._keyway_corner)
        return (self.size + self.allowance) / (math.sqrt(3) if self.shape == "hex" else 2)

    def fits(self, room: float) -> bool:
        """Whether it stays within a radius."""
        return not self.size or self.reach <= room

    def outline(self, sampler: Sampler) -> Region:
        """The hole, with the printer's allowance."""
        across = self.size + self.allowance
        if self.shape == "hex":
            return shapes.hexagon(across)
        circle = sampler.hole(across)
        if self.shape == "d":
            return shapes.flatted(circle, across / 2 - self.flat_depth)
        if self.shape == "keyway":
            corner = self._keyway_corner
            return circle | shapes.box(0, -corner.imag, corner.real, corner.imag)
        return circle

    @property
    def key(self) -> tuple[float, float]:
        """The width and the depth of a keyway's slot."""
        if self.slot:
            return self.slot
        width, depth = next((width, depth) for largest, width, depth in _KEYS if self.size <= largest)
        return width * self.key_scale, depth * self.key_scale

    @property
    def _keyway_corner(self) -> complex:
        width, depth = self.key
        return complex((self.size + self.allowance) / 2 + depth, (width + self.allowance) / 2)
