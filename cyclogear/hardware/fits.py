"""How a design's holes and heights allow for its printer or its sheet. `Fits.of` decides which of those it is."""

import math
from dataclasses import dataclass
from typing import ClassVar

from cyclogear.inputs.spec import Spec

# In mm: no wall is thinner than this, however fine the printer.
_LEAST_WALL = 0.4
# In mm: between faces that must not touch, along the axis and across it.
AXIAL_GAP = 0.2
RADIAL_GAP = 0.3
# In mm: what closes a pocket where nothing presses on it.
SKIN = 1.0
# In mm: a hole that is drawn less than this larger than its pin has no running fit.
_LEAST_RUNNING_FIT = 0.05
# In mm: steps whose height is ours to choose lie on this grid.
_FINEST_LEVEL = 0.1
# In mm: the layers of a filament printer. A slicer rounds any other height, and the errors add up along a stack.
LAYER = 0.2


@dataclass(frozen=True)
class Fits:
    """What each kind of hole gains on its diameter, and the least wall, for parts that are printed or machined.

    `running` is added to `hole` where something turns in it. A printer `needs_bridges` if it cannot build on air.
    Parts are made in whole multiples of the `height_step`, if there is one. Heights that are ours to choose are
    whole multiples of the printer's `layer`. A milling `cutter` must enter every hole.
    """

    hole: float
    seat: float
    socket: float
    running: float
    wall: float
    needs_bridges: bool = True
    height_step: float = 0.0
    layer: float = 0.0
    cutter: float = 0.0

    # Whether a part can have a step at any height, however low.
    has_free_heights: ClassVar[bool] = True
    # Whether pins, washers and spacers can be made, or must all be bought.
    makes_small_parts: ClassVar[bool] = True

    @staticmethod
    def of(spec: Spec, running: float, thickness: float = 0.0) -> "Fits":
        """From a spec's allowances. With a thickness, a laser cuts everything from sheet of that thickness."""
        allowances = spec.allowances
        holes = (allowances.hole_allowance, allowances.bearing_fit, allowances.pin_fit, running)
        wall = max(allowances.min_wall, _LEAST_WALL)
        if spec.printer == "laser" and thickness:
            return SheetFits(*holes, wall, needs_bridges=False, height_step=thickness, cutter=spec.cutter_diameter or 0)
        layer = LAYER if spec.printer == "fdm" else 0.0
        return Fits(*holes, wall, spec.printer in ("fdm", "resin"), layer=layer, cutter=spec.cutter_diameter or 0)

    @property
    def has_running_fits(self) -> bool:
        """Whether holes that something turns in are drawn larger than it. If not, their maker sees to that."""
        return self.running + self.hole >= _LEAST_RUNNING_FIT

    def up(self, height: float) -> float:
        """The least height that can be made."""
        step = self.height_step or self.layer
        return round(step * math.ceil(height / step - 1e-6), 9) if step else height

    def down(self, height: float) -> float:
        """The greatest height that can be made."""
        step = self.height_step or self.layer
        return round(step * math.floor(height / step + 1e-6), 9) if step else height

    def fine(self, height: float) -> float:
        """A small refinement, such as a skin or a margin: itself, or nothing if that would cost a whole step."""
        return height

    def socket_depth(self, wanted: float) -> float:
        """How deep a socket in a thin plate is."""
        return wanted

    def levels(self, foot: float, low: float, high: float) -> list[float]:
        """The heights from low to high at which a part that stands on `foot` can have a step. There is at least one."""
        step = self.height_step or self.layer or _FINEST_LEVEL
        first = math.ceil((low - foot) / step - 1e-9)
        last = max(first, math.floor((high - foot) / step + 1e-9))
        return [round(foot + step * index, 6) for index in range(first, last + 1)]


@dataclass(frozen=True)
class SheetFits(Fits):
    """The fits of parts that are glued up from sheets of one thickness, which is the height step."""

    has_free_heights = False
    makes_small_parts = False

    def fine(self, height: float) -> float:
        """No height at all, since any would cost a whole sheet."""
        return 0.0

    def socket_depth(self, wanted: float) -> float:
        """Right through one sheet."""
        return self.height_step
