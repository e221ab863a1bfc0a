"""What carries the output: the bearing plate, the bearings and the cover.

The inner races are clamped between the flange's shoulder and the cap, and the outer races between the bearing plate
and the cover's lip. So the output can be pushed, pulled and tilted.
"""

from collections.abc import Sequence

from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.screws import Screws
from cyclogear.hardware.connections.seats import Bearings, bearing_part, outer_spacer, race_washer
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.bolt_circle import is_cover_upside_down, lugged
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, placed, steady
from cyclogear.model.regions import Region


class OutputSide:
    """The parts around the journal. `rim_cuts` are shared by all parts of the shell, which the `screws` hold."""

    def __init__(
        self, casing: Casing, shop: Workshop, outline: Region, rim_cuts: Sequence[Block], screws: Screws
    ) -> None:
        self.casing, self.shop, self.outline, self.rim_cuts = casing, shop, outline, rim_cuts
        self.levels, self.output = casing.levels, casing.output
        self.inner, self.outer = steady(speed=casing.flange_speed), steady(speed=casing.housing_speed)
        self.bearings = self._bearings()
        self.cover = self._cover(screws)

    def bearing_plate(self, ring_pins: Pins | None) -> Body:
        """It surrounds the flange, holds the tops of the ring's pins, and lies under the outer races."""
        levels, output, shop = self.levels, self.output, self.shop
        bottom, top = levels.housing_top, levels.bearing_bottom
        lip = levels.ledge if output.lip < output.cavity - 1e-9 else top
        cuts = [*self.rim_cuts, *rising(bottom, [(shop.hole(output.cavity), lip), (shop.hole(output.lip), top)])]
        chamfers = []
        if ring_pins and (span := levels.bays[-1].ring_pins):
            cuts += ring_pins.sockets(bottom, span.roof)
            chamfers = ring_pins.chamfers(bottom)
        solids = [Block(self.outline, bottom, top)]
        part = shop.part("bearing-plate", solids, cuts, upside_down=True, is_faint=True, chamfers=chamfers)
        return placed(part, bottom, self.outer)

    def covering(self, flange: Body, cover_washers: Sequence[Body]) -> Task:
        """Putting on the bearings and the cover."""
        fits, cover = self.shop.fits, self.cover
        words, bodies = "Grease the journal.", []
        joints: list[Joint] = [contacts.journal(fits, [flange], [cover]), contacts.thrust(fits, [cover], [flange])]
        if self.bearings:
            lower, *upper = self.bearings
            words, bodies = "Push the output bearing onto the journal.", lower.bodies
            if upper:
                words = "Push the output bearings onto the journal, with both spacers between them."
                bodies = [*lower.bodies, *self._spacers(lower, upper[0]), *upper[0].bodies]
            # Where sheets do not add up to their height, the outermost of bearings side by side may stand free.
            joints = [own._replace(bodies=own.bodies[-1:]).held_in(cover, "location") for own in self.bearings]
            joints += [own._replace(bodies=own.bodies[:1]).carrying([flange]) for own in self.bearings]
        if cover_washers:
            words += " Lay the cover washers over the screw holes."
        return Task(f"{words} Put on the cover, holes over holes.", [*bodies, *cover_washers, cover], joints)

    def _bearings(self) -> list[Bearings]:
        """The lower bearings, and the upper ones of a double support."""
        bearing, feet = self.output.bearing, self.levels.bearings
        if not bearing:
            return []
        rows = len(feet) // 2 if self.output.is_double else len(feet)
        levels = {"output-bearing": feet[:rows], "second-output-bearing": feet[rows:]}
        return [
            Bearings.at(self.shop, bearing_part(self.shop, name, bearing, True), bearing, own, self.outer, self.inner)
            for name, own in levels.items()
            if own
        ]

    def _spacers(self, lower: Bearings, upper: Bearings) -> list[Body]:
        shop, bearing = self.shop, lower.bearing
        bottom = lower.bodies[-1].z + bearing.width
        height = round(upper.bodies[0].z - bottom, 6)
        if bearing.abutment - bearing.bore - shop.fits.hole >= 2 * shop.fits.wall:
            ring = shapes.pierce(shop.disc(bearing.abutment), shop.hole(bearing.bore))
            inner = shop.flat("inner-spacer", ring, height, is_faint=True)
        else:
            inner = race_washer(shop, "inner-spacer", bearing, bearing.bore, height, "both", 0.0, is_faint=True)
        outer = outer_spacer(shop, "outer-spacer", bearing, height)
        return [placed(inner, bottom, self.inner), placed(outer, bottom, self.outer)]

    def _cover_outline(self, screws: Screws) -> Region:
        """A ring with a lug for each screw. A cover that carries a load or a bracket has the shell's whole outline."""
        shell, output, shop = self.casing.shell, self.output, self.shop
        boss = output.boss(shop.fits)
        if shell.is_compact or not self.casing.arrangement.load_is_on_cap or boss >= shell.diameter - shell.screw.size:
            return self.outline
        return lugged(self.outline, shop.disc(boss), screws.centres, shell.lug_width(screws.bolt.head, shop.fits))

    def _cover(self, screws: Screws) -> Body:
        """The seat of the bearings with a lip over them, or itself the plain bearing."""
        levels, output, shop = self.levels, self.output, self.shop
        bore = shop.seat(output.bearing) if output.bearing else shop.running_hole(output.journal)
        cuts = [
            *self.rim_cuts,
            Block(bore, levels.cover_bottom, levels.bearing_top),
            Block(shop.hole(output.lip), levels.bearing_top, levels.cover_top),
        ]
        solids = [Block(self._cover_outline(screws), levels.cover_bottom, levels.cover_top)]
        part = shop.part("cover", solids, cuts, upside_down=is_cover_upside_down(self.casing), is_faint=True)
        return placed(part, levels.cover_bottom, self.outer)
