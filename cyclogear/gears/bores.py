"""Bores: round, D-shaft, hexagon and keyway."""

import math
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.form import BoreShape
from cyclogear.gears.tooth import Tooth
from cyclogear.model.regions import Region

# In modules: the least wall between a bore and the roots, however fine the printer.
_LEAST_WALL = 0.1
# DIN 6885 parallel keys: for shafts up to this size, the key's width and the depth of the hub's slot.
_KEYS = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3), (38, 10, 3.3),
    (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9), (85, 22, 5.4), (math.inf, 25, 5.4),
)  # fmt: skip


class Bore(NamedTuple):
    """The hole for a shaft of this size; a size of 0 is no hole. A flat or a keyway faces +x."""

    size: float
    allowance: float
    shape: BoreShape = "round"
    flat_depth: float = 0.0

    @property
    def reach(self) -> float:
        """How far from the axis the hole extends."""
        if self.shape == "keyway":
            return abs(self._keyway_corner)
        return (self.size + self.allowance) / (math.sqrt(3) if self.shape == "hex" else 2)

    def fits(self, tooth: Tooth, min_wall: float) -> bool:
        """Whether a gear of such teeth has a wall around it."""
        return not self.size or self.reach <= tooth.root_radius - max(min_wall, _LEAST_WALL * tooth.module)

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
    def _keyway_corner(self) -> complex:
        width, depth = next((width, depth) for largest, width, depth in _KEYS if self.size <= largest)
        scale = min(1, self.size / 6)
        return complex((self.size + self.allowance) / 2 + depth * scale, (width * scale + self.allowance) / 2)
