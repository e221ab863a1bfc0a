"""How a design's holes and heights allow for its printer or its sheet."""

import math
from typing import NamedTuple

from cyclogear.inputs.spec import Spec

# In mm: no wall is thinner than this, however fine the printer.
_LEAST_WALL = 0.4
# In mm: between faces that must not touch, along the axis and across it.
AXIAL_GAP = 0.2
RADIAL_GAP = 0.3
# In mm: what closes a pocket where nothing presses on it.
SKIN = 1.0


class Fits(NamedTuple):
    """What each kind of hole gains on its diameter, the least wall, and the one sheet thickness or 0 for a printer.

    `running` is added to `hole` where something turns in it. A printer `needs_bridges` if it cannot build on air.
    """

    hole: float
    seat: float
    socket: float
    running: float
    wall: float
    sheet: float = 0.0
    needs_bridges: bool = True

    @classmethod
    def of(cls, spec: Spec, running: float, thickness: float = 0.0) -> "Fits":
        """From a spec's allowances. With a thickness, a laser cuts everything from sheet of that thickness."""
        allowances = spec.allowances
        wall = max(allowances.min_wall, _LEAST_WALL)
        sheet = thickness if spec.printer == "laser" else 0.0
        needs_bridges = spec.printer in ("fdm", "resin")
        return cls(
            allowances.hole_allowance, allowances.bearing_fit, allowances.pin_fit, running, wall, sheet, needs_bridges
        )

    @property
    def has_running_fits(self) -> bool:
        """Whether holes that something turns in are drawn larger than it. If not, their maker sees to that."""
        return self.running + self.hole >= 0.05

    def up(self, height: float) -> float:
        """The least height that can be made: any, or a whole number of sheets."""
        return self.sheet * math.ceil(height / self.sheet - 1e-9) if self.sheet else height

    def down(self, height: float) -> float:
        """The greatest height that can be made."""
        return self.sheet * math.floor(height / self.sheet + 1e-9) if self.sheet else height

    def levels(self, foot: float, low: float, high: float) -> list[float]:
        """The heights from low to high at which a part that stands on `foot` can have a step. There is at least one."""
        step = self.sheet or 0.1
        first = math.ceil((low - foot) / step - 1e-9)
        last = max(first, math.floor((high - foot) / step + 1e-9))
        return [round(foot + step * index, 6) for index in range(first, last + 1)]
