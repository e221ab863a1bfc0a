"""How far a pair's centres may be off, measured by rolling its polygons deeper in mesh and less deep."""

import math
from typing import NamedTuple

from cyclogear.curves.roots import last_true
from cyclogear.gears.rolling import Rolling
from cyclogear.model.findings import Figure

# As a share of a pitch. Once the driven gear jerks by this much more, tips land on tips, and soon slip past each other.
_MOST_JERK = 0.1
# Each tolerance is found to a thousandth of the depth that it is sought in.
_HALVINGS = 10


class CentreTolerance(NamedTuple):
    """In mm: how much deeper the gears can go before they bind, and how far out before they lose the mesh."""

    closing: float
    opening: float

    def figures(self, column: str = "") -> list[Figure]:
        """For the report."""
        return [
            Figure("center_tolerance_in", self.closing, "mm", column),
            Figure("center_tolerance_out", self.opening, "mm", column),
        ]


def centre_tolerance(rolling: Rolling, pitch: float) -> CentreTolerance:
    """Both values are rounded down to a hundredth of a mm."""
    deeper = rolling.deeper
    assert deeper is not None
    most_jerk = _jerk(rolling) + _MOST_JERK * pitch

    def turns_freely(depth: float) -> bool:
        return bool(deeper(depth).free.sum(axis=0).min() >= 0)

    def drives(height: float) -> bool:
        moved = deeper(-height)
        return bool(_jerk(moved) <= most_jerk and moved.free.max() < pitch / 2)

    working_depth = sum(float(tooth.heights[-1]) for tooth in rolling.teeth)
    closing = last_true(turns_freely, 0.0, max(rolling.root_clearance, 0.0), _HALVINGS)
    opening = last_true(drives, 0.0, working_depth, _HALVINGS)
    return CentreTolerance(math.floor(100 * closing) / 100, math.floor(100 * opening) / 100)


def _jerk(rolling: Rolling) -> float:
    """How far the driven gear strays from uniform motion, peak to peak, whichever way it is driven."""
    return float((rolling.free.max(axis=1) - rolling.free.min(axis=1)).max())
