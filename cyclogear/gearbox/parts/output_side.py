"""The output side: the flange, the bearing plate, the bearings, the cover and the cap.

The inner races are clamped between the flange's shoulder and the cap, and the outer races between the bearing plate
and the cover's lip. So the output can be pushed, pulled and tilted.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.gearbox import plan
from cyclogear.gearbox.casing import Casing
from cyclogear.gearbox.parts.bolt_circle import is_cover_upside_down
from cyclogear.gearbox.parts.carrier import Carrier
from cyclogear.gearbox.plan import TURNING_GAP, WEB
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.screws import POCKET_PLAY, Bolt, Screws
from cyclogear.hardware.connections.seats import Bearings, bearing_part, race_washer
from cyclogear.hardware.fits import AXIAL_GAP, RADIAL_GAP
from cyclogear.hardware.stock import SCREWS, Screw
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, placed, riding, steady
from cyclogear.model.regions import Region

# In screw sizes: the longest thread that is worth cutting in plastic.
_LONGEST_TAPPING = 4
# As a share of the way from a bearing's bore to its outside: where the outer spacer begins.
_OUTER_SPACER = 0.45


class OutputFace(NamedTuple):
    """The tapped holes in the journal: four for what is driven, and those of the screws that hold the cap.

    Where there is no room for both, the same screws do both jobs, and their heads are not sunk.
    """

    screw: Screw
    radius: float
    mounts: list[complex]
    cap_screws: list[complex]

    @property
    def is_shared(self) -> bool:
        """Whether the cap's screws are in the mounting holes."""
        return self.cap_screws == self.mounts


def output_face(casing: Casing, shop: Workshop, ties: Screws | None) -> OutputFace:
    """The largest screws that the journal can take, up to the housing's, as far out as they can be."""
    output, fits = casing.output, shop.fits
    passage = plan.passage(casing.input.shaft.diameter, casing.input.hollow)
    room = output.journal
    if ties:
        room = min(room, 2 * abs(ties.centres[0]) - ties.bolt.head - fits.hole)
    sizes = [screw for screw in SCREWS.values() if screw.size <= casing.shell.screw.size and screw.size != 2.5]
    screw = max((s for s in sizes if plan.least_journal(s, fits, passage) <= room), default=plan.SMALLEST_SCREW)
    inset = (screw.core + fits.hole) / 2 + max(fits.wall, screw.size / 2)
    radius = math.floor((room / 2 - inset) * 10 + 1e-6) / 10
    mounts = around(4, radius, math.pi / 4).tolist()
    pocket = (screw.low_head + POCKET_PLAY + fits.hole) / 2
    inner = min(radius, output.shoulder / 2 - pocket - fits.wall - 0.05)
    between = around(4, inner).tolist()
    to_mount = abs(between[0] - mounts[0]) - pocket - (screw.size + fits.hole) / 2
    to_centre = inner - pocket - (passage + fits.hole) / 2 if passage else inner * math.sqrt(2) - 2 * pocket
    if min(to_mount, to_centre) >= fits.wall:
        return OutputFace(screw, radius, mounts, between)
    return OutputFace(screw, radius, mounts, mounts)


class OutputSide:
    """Makes the parts. `carrier` is the last stage's, and `rim_cuts` are those that all parts of the shell share."""

    def __init__(
        self, casing: Casing, shop: Workshop, carrier: Carrier, outline: Region, rim_cuts: Sequence[Block]
    ) -> None:
        self.casing, self.shop, self.carrier, self.outline, self.rim_cuts = casing, shop, carrier, outline, rim_cuts
        self.levels, self.output = casing.levels, casing.output
        self.face = output_face(casing, shop, carrier.bolts)
        self.inner, self.outer = carrier.motion, steady(speed=casing.housing_speed)
        self.passage = plan.passage(casing.input.shaft.diameter, casing.input.hollow)
        self.load_holes = self.face.mounts if casing.arrangement.load_is_on_cap else []
        self.bearings = self._bearings()
        self.cover = self._cover()

    @property
    def journal_top(self) -> float:
        """Short of the inner races' top, so that the cap clamps those. A plain journal holds the cap off the cover."""
        levels = self.levels
        short = self.shop.fits.fine(AXIAL_GAP if self.output.bearing else -AXIAL_GAP)
        return levels.bearing_bottom + self.shop.fits.down(levels.bearing_top - short - levels.bearing_bottom)

    def flange(self, name: str, shaft_cuts: Sequence[Block]) -> Body:
        """The last carrier's upper plate, with a journal on it that has tapped holes."""
        levels, shop, top = self.levels, self.shop, self.journal_top
        stages = [(shop.disc(self.output.shoulder), levels.bearing_bottom), (shop.disc(self.output.journal), top)]
        tapped = dict.fromkeys([*self.face.cap_screws, *self.load_holes])
        cuts = [Block(shop.hole(self.face.screw.core, centre), levels.flange_top, top) for centre in tapped]
        return self.carrier.upper_plate(name, rising(levels.flange_top, stages), [*cuts, *shaft_cuts])

    def bearing_plate(self, ring_pins: Pins | None) -> Body:
        """It surrounds the flange, holds the tops of the ring's pins, and lies under the outer races."""
        levels, output, shop = self.levels, self.output, self.shop
        bottom, top = levels.housing_top, levels.bearing_bottom
        lip = bottom + shop.fits.up(levels.flange_top + TURNING_GAP - bottom) if output.lip < output.cavity else top
        cuts = [*self.rim_cuts, *rising(bottom, [(shop.hole(output.cavity), lip), (shop.hole(output.lip), top)])]
        chamfers = []
        if ring_pins and levels.ring_pins:
            cuts += ring_pins.sockets(bottom, levels.ring_pins.roof)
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
        return Task(f"{words} Put on the cover.", [*bodies, *cover_washers, cover], joints)

    def capping(self, flange: Body) -> Task:
        """Screwing on the cap."""
        levels, face, shop, fits = self.levels, self.face, self.shop, self.shop.fits
        screw, bottom, top, speed = face.screw, levels.cap_bottom, levels.cap_top, self.casing.flange_speed
        seat = top if face.is_shared else top - fits.up(screw.low_head_height + POCKET_PLAY)
        if face.is_shared and not self.load_holes:
            top = seat = bottom + fits.up(WEB)
        room = min(seat - levels.flange_top - AXIAL_GAP, seat - self.journal_top + _LONGEST_TAPPING * screw.size)
        length = max((length for length in screw.lengths if length <= room), default=math.floor(room))
        screws = Screws.at(shop, "cap-screw", Bolt(screw, seat, seat - length, False), face.cap_screws, speed, True)
        holes = dict.fromkeys([*face.cap_screws, *self.load_holes])
        cuts = [Block(shop.hole(screw.size, centre), bottom, top) for centre in holes]
        cuts += [Block(shop.hole(screw.low_head + POCKET_PLAY, centre), seat, top) for centre in face.cap_screws]
        if self.passage:
            cuts.append(Block(shop.hole(self.passage), bottom, top))
        part = shop.part("output-cap", [Block(shop.disc(self.output.shoulder), bottom, top)], cuts, is_faint=True)
        cap, joints = placed(part, bottom, self.inner), screws.tapping(flange)
        words, washers = "Screw the output cap to the journal.", []
        if not self.bearings:
            joints.append(contacts.thrust(fits, [cap], [self.cover]))
            if (gap := round(bottom - self.journal_top, 6)) > 0:
                words = "Screw the output cap to the journal, with a washer under it at each screw."
                washer = shop.washer("cap-washer", screw.size, screw.size, gap)
                washers = riding(washer, self.journal_top, face.cap_screws, speed)
        return Task(words, [*washers, cap, *screws.bodies], joints)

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
        ring = shapes.pierce(shop.disc(bearing.outside), shop.hole(bearing.across(_OUTER_SPACER) + RADIAL_GAP))
        outer = shop.flat("outer-spacer", ring, height, is_faint=True)
        return [placed(inner, bottom, self.inner), placed(outer, bottom, self.outer)]

    def _cover(self) -> Body:
        """The seat of the bearings with a lip over them, or itself the plain bearing."""
        levels, output, shop = self.levels, self.output, self.shop
        bore = shop.seat(output.bearing) if output.bearing else shop.running_hole(output.journal)
        cuts = [
            *self.rim_cuts,
            Block(bore, levels.cover_bottom, levels.bearing_top),
            Block(shop.hole(output.lip), levels.bearing_top, levels.cover_top),
        ]
        solids = [Block(self.outline, levels.cover_bottom, levels.cover_top)]
        part = shop.part("cover", solids, cuts, upside_down=is_cover_upside_down(self.casing), is_faint=True)
        return placed(part, levels.cover_bottom, self.outer)
