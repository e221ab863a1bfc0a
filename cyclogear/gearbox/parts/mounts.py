"""The holes in the rim by which a gearbox is held, and by which a turning housing drives its load; and their nuts."""

from collections.abc import Iterator
from dataclasses import replace

from cyclogear.gearbox.casing import Casing
from cyclogear.gearbox.parts.bolt_circle import is_cover_upside_down
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections.screws import Nuts, nut_pocket
from cyclogear.hardware.workshop import BRIDGE, Workshop
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body

# In mm: the cover that is left over the nuts for what is bolted to it.
_OVER_ARM_NUTS = 3.0


class Mounts:
    """The holes pass through a shell that stands. One that turns has its own. A compact shell has none."""

    def __init__(self, casing: Casing, shop: Workshop) -> None:
        self.casing, self.shop, self.shell = casing, shop, casing.shell
        self.cuts: list[Block] = []
        self.base_nuts: Nuts | None = None
        self.arm_nuts: Nuts | None = None
        if not self.shell.is_compact:
            self._add_to_base()
        if not casing.arrangement.load_is_on_cap:
            self._add_to_cover()

    def steps(self, base: Body, cover: Body) -> Iterator[Task]:
        """Putting in the nuts."""
        for nuts, host, purpose in ((self.base_nuts, base, "it down"), (self.arm_nuts, cover, "the load on")):
            if nuts:
                words = f"Push a nut into each free slot in the edge of the {host.name}, for bolting {purpose}."
                joint = nuts.held_in(host)
                if host is base and not self.casing.arrangement.housing_stands_on_base:
                    words += " Glue them in: their slots are open to the housing, which turns."
                    joint = replace(joint, kind="glue")
                yield Task(words, nuts.bodies, [joint], sideways=True)

    def _add_to_base(self) -> None:
        shell, levels, fits = self.shell, self.casing.levels, self.shop.fits
        centres, base_top = shell.spots(1), levels.floor.base_top
        is_through = self.casing.arrangement.housing_stands_on_base
        self._drill(0, levels.cover_top if is_through else base_top)
        has_room = abs(centres[0] - shell.spots(0)[0]) >= shell.screw.nut + fits.hole + 2 * fits.wall + BRIDGE
        if has_room or not is_through:
            floor = base_top - nut_pocket(shell.screw.nut_height, fits)
            self.base_nuts = Nuts.at(self.shop, "mounting-nut", shell.screw, centres, floor)
            self.cuts += self.base_nuts.traps(shell.slot_length)

    def _add_to_cover(self) -> None:
        casing, shell, levels, fits = self.casing, self.shell, self.casing.levels, self.shop.fits
        pocket = nut_pocket(shell.screw.nut_height, fits)
        slot = max(levels.cover_top - fits.up(_OVER_ARM_NUTS) - pocket, levels.cover_bottom)
        upside_down = is_cover_upside_down(casing)
        is_roofed = not upside_down or slot > levels.cover_bottom + 1e-6
        self.arm_nuts = Nuts.under_roof(self.shop, "arm-nut", shell.screw, shell.spots(1), slot, casing.housing_speed)
        self.cuts += self.arm_nuts.traps(shell.slot_length, upside_down if is_roofed else None)
        # Sheets are lined up on holes that pass through them all.
        self._drill(levels.cover_bottom if fits.has_free_heights else levels.floor.feet.housing, levels.cover_top)

    def _drill(self, bottom: float, top: float) -> None:
        self.cuts += [
            Block(self.shop.hole(self.shell.screw.size, centre), bottom, top) for centre in self.shell.spots(1)
        ]
