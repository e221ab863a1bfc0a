"""The nuts in the rim by which a gearbox is held, and by which a turning housing drives its load."""

from collections.abc import Iterator

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.contacts import glued
from cyclogear.hardware.connections.screws import Nuts, nut_pocket, seat_wall, user_screws
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.bolt_circle import HousingScrews, is_cover_upside_down
from cyclogear.housings.coaxial.plan import TURNING_GAP
from cyclogear.model.joints import Mount
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, steady

CASE, LOAD = "the case", "the load"
# In mm: the least cover that is left over the nuts for what is bolted to it, and the roof of those in a base.
_OVER_ARM_NUTS = 3.0
_OVER_BASE_NUTS = 0.8


class RimMounts:
    """The holes go on up through a housing that stands. A compact shell is held by its housing screws."""

    def __init__(self, casing: Casing, shop: Workshop, housing_screws: HousingScrews) -> None:
        self.casing, self.shop, self.shell = casing, shop, casing.shell
        self.cuts: list[Block] = []
        self.mounts: list[Mount] = []
        self.base_nuts: Nuts | None = None
        self.arm_nuts: Nuts | None = None
        self.is_glued = False
        if self.shell.is_compact:
            self._add_through_motor(housing_screws)
        else:
            self._add_to_base()
        if not casing.arrangement.load_is_on_cap:
            self._add_to_cover()

    def steps(self, base: Body, cover: Body) -> Iterator[Task]:
        """Putting in the nuts."""
        for nuts, host, purpose in ((self.base_nuts, base, "it down"), (self.arm_nuts, cover, "the load on")):
            if nuts:
                is_glued = self.is_glued and host is base
                words = f"{'Glue' if is_glued else 'Push'} a nut into each free slot in the edge of the {host.name}"
                joint = glued(self.shop.fits, nuts.bodies, [host]) if is_glued else nuts.held_in(host)
                yield Task(f"{words}, for bolting {purpose}.", nuts.bodies, [joint], sideways=True)

    def _add_through_motor(self, housing_screws: HousingScrews) -> None:
        """Longer screws go through a bracket that lies on the cover."""
        motor, top, screws = housing_screws.motor, self.casing.levels.cover_top, housing_screws.screws
        assert motor is not None
        least, most = motor_mount.screw_depths(motor.motor)
        threads = motor.nuts or [motor.body]
        mount = user_screws(CASE, self.shell.screw, screws.centres, STILL, top, (-least, -most), threads)
        self.mounts.append(mount._replace(replaced=screws.bodies))

    def _add_to_base(self) -> None:
        shell, levels, fits = self.shell, self.casing.levels, self.shop.fits
        centres, base_top = shell.mounting_holes, levels.floor.base_top
        is_through = self.casing.arrangement.housing_stands_on_base
        top = levels.bearing_bottom if is_through else base_top
        self._drill(0, top)
        # A housing that stands closes the slots. Under one that turns they have a roof, or in sheets need glue.
        roof = 0.0 if is_through else fits.fine(_OVER_BASE_NUTS)
        self.is_glued = not (is_through or roof)
        floor = base_top - roof - nut_pocket(shell.screw.nut_height, fits)
        self.base_nuts = Nuts.at(self.shop, "mounting-nut", shell.screw, centres, floor)
        self.cuts += self.base_nuts.traps(shell.slot_length, False if roof else None)
        ends = (floor + shell.screw.nut_height, top if is_through else top + TURNING_GAP / 2)
        self.mounts.append(user_screws(CASE, shell.screw, centres, STILL, 0.0, ends, self.base_nuts.bodies))

    def _add_to_cover(self) -> None:
        casing, shell, levels, fits = self.casing, self.shell, self.casing.levels, self.shop.fits
        centres, speed = shell.mounting_holes, casing.housing_speed
        roof = max(fits.up(_OVER_ARM_NUTS), seat_wall(shell.screw, fits))
        slot = max(levels.cover_top - roof - nut_pocket(shell.screw.nut_height, fits), levels.cover_bottom)
        upside_down = is_cover_upside_down(casing)
        is_roofed = not upside_down or slot > levels.cover_bottom + 1e-6
        self.arm_nuts = Nuts.under_roof(self.shop, "arm-nut", shell.screw, centres, slot, speed)
        self.cuts += self.arm_nuts.traps(shell.slot_length, upside_down if is_roofed else None)
        # Sheets are lined up on holes that pass through them all.
        self._drill(levels.housing_top if fits.has_free_heights else levels.floor.feet.housing, levels.cover_top)
        ends, nuts = (self.arm_nuts.bottom, levels.housing_top), self.arm_nuts.bodies
        self.mounts.append(user_screws(LOAD, shell.screw, centres, steady(speed=speed), levels.cover_top, ends, nuts))

    def _drill(self, bottom: float, top: float) -> None:
        size = self.shell.screw.size
        self.cuts += [Block(self.shop.hole(size, centre), bottom, top) for centre in self.shell.mounting_holes]
