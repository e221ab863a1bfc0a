"""The size of a hub, and the hole for its set screw.

A hub that the root circle cannot carry is made as wide as the teeth, so that the gear can be printed on it. It then
reaches past the mate and stands clear of it.
"""

import math
from typing import NamedTuple

from cyclogear.gears.bores import Bore
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.connections.set_screws import hub_screw_hole
from cyclogear.model.parts import CrossHole

# In mm: a wall that gives a set screw enough thread, and the thinnest that is chosen before the hub goes wide.
_USUAL_WALL = 4.0
_LEAST_USUAL_WALL = 2.0
# In modules: a hub stops this short of the root circle, so that the two outlines do not touch.
_ROOT_MARGIN = 0.02


class Hub(NamedTuple):
    """A hub's size, its bore, and the size of its set screw, which is 0 for none."""

    diameter: float
    height: float
    bore: Bore
    screw: float

    def screw_holes(self, z: float) -> list[CrossHole]:
        """The hole for its set screw at a height, if it has one."""
        return [hub_screw_hole(self.screw, self.bore.allowance, self.diameter, self.bore.size, z)] if self.screw else []


def usual_diameter(tooth: Tooth, bore: Bore, wall: float) -> float:
    """A hub that stands within the root circle if it can, and else covers the teeth. It is in tenths of a mm."""
    least = bore.reach + max(wall, _LEAST_USUAL_WALL)
    wanted = bore.reach + max(wall + 0.1, _USUAL_WALL)
    within_roots = math.floor(20 * min(wanted, tooth.root_radius - _ROOT_MARGIN * tooth.module)) / 10
    if within_roots >= 2 * least:
        return within_roots
    return covering_diameter(tooth, bore, wall)


def covering_diameter(tooth: Tooth, bore: Bore, wall: float) -> float:
    """A hub that the teeth can be printed on."""
    return math.ceil(20 * max(tooth.tip_radius, bore.reach + max(wall, _LEAST_USUAL_WALL)) + 0.1) / 10
