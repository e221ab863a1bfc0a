"""The output side: the flange, the bearing plate, the bearings, the cover and the cap.

The inner races are clamped between the flange's shoulder and the cap, and the outer races between the bearing plate
and the cover's lip. So the output can be pushed, pulled and tilted.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.gearbox import carrier, plan
from cyclogear.gearbox.inlet import INPUT
from cyclogear.gearbox.levels import TURNING_GAP, WEB, Casing
from cyclogear.gearbox.rim import Rim
from cyclogear.hardware.assembly import Placing, Task
from cyclogear.hardware.bolts import POCKET_PLAY, riding
from cyclogear.hardware.carving import rising
from cyclogear.hardware.fits import AXIAL_GAP, RADIAL_GAP
from cyclogear.hardware.stock import SCREWS, Screw
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.joints import Joint, joints
from cyclogear.model.motion import steady
from cyclogear.model.parts import Block, Chamfer, Part

# In mm: a chamfer that guides a leaning pin, and still leaves the thinnest wall a rim.
_CHAMFER = 0.5
# In mm: the ledge over the tip's bearing, on the diameter.
_TIP_LEDGE = 1.1
# In screw sizes: the longest thread that is worth cutting in plastic.
_LONGEST_TAPPING = 4
# As a share of the way from a bearing's bore to its outside: where the inner spacer ends. The outer one begins after.
_INNER_SPACER = 0.45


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


def output_face(casing: Casing, shop: Workshop) -> OutputFace:
    """The largest screws that the journal can take, up to the housing's, as far out as they can be."""
    head, fits = casing.head, shop.fits
    passage = plan.passage(casing.inlet.shaft.diameter, casing.inlet.hollow)
    room = head.journal
    if ties := casing.ties:
        room = min(room, 2 * abs(ties.centres[0]) - carrier.tie_bolt(casing, shop).head - fits.hole)
    sizes = [screw for screw in SCREWS.values() if screw.size <= casing.shell.screw.size and screw.size != 2.5]
    screw = max((s for s in sizes if plan.least_journal(s, fits, passage) <= room), default=plan.SMALLEST_SCREW)
    inset = (screw.core + fits.hole) / 2 + max(fits.wall, screw.size / 2)
    radius = math.floor((room / 2 - inset) * 10 + 1e-6) / 10
    mounts = around(4, radius, math.pi / 4).tolist()
    pocket = (screw.low_head + POCKET_PLAY + fits.hole) / 2
    inner = min(radius, head.shoulder / 2 - pocket - fits.wall - 0.05)
    between = around(4, inner).tolist()
    to_mount = abs(between[0] - mounts[0]) - pocket - (screw.size + fits.hole) / 2
    to_centre = inner - pocket - (passage + fits.hole) / 2 if passage else inner * math.sqrt(2) - 2 * pocket
    if min(to_mount, to_centre) >= fits.wall:
        return OutputFace(screw, radius, mounts, between)
    return OutputFace(screw, radius, mounts, mounts)


class Head:
    """Makes the parts. `flange_name` is what the machine calls the part that its pins stand in."""

    def __init__(self, casing: Casing, shop: Workshop, rim: Rim, flange_name: str) -> None:
        self.casing, self.shop, self.rim, self.flange_name = casing, shop, rim, flange_name
        self.levels, self.head = casing.levels, casing.head
        self.face = output_face(casing, shop)
        self.inner = steady(speed=casing.flange_speed)
        self.outer = steady(speed=casing.housing_speed)
        self.passage = plan.passage(casing.inlet.shaft.diameter, casing.inlet.hollow)

    @property
    def joints(self) -> list[Joint]:
        """The cap's thread, and the faces of a plain bearing."""
        found = joints("fixed", "cap-screw", self.flange_name)
        if not self.head.bearing:
            found += joints("journal", "cover", self.flange_name)
            found += joints("thrust", "cover", self.flange_name, "output-cap")
        return found

    def flange(self) -> list[Placing]:
        """The flange, with the bearing for the shaft's tip if it has one."""
        placings = [Placing(self._flange(), self.levels.housing_top, self.inner)]
        if self.levels.tip.bearing and (bearing := self.casing.inlet.bearing):
            placings.append(
                Placing(self.shop.bearing("upper-bearing", bearing), self.levels.tip.bearing, self.inner, INPUT)
            )
        return placings

    def last_steps(self) -> Iterator[Task]:
        """All that goes on after the flange."""
        levels, rim = self.levels, self.rim
        if bolts := carrier.tie_bolts(self.casing, self.shop):
            yield Task("Put the tie bolts down through their tubes, and tighten them.", bolts)
        plate = Placing(self._bearing_plate(), levels.housing_top, self.outer)
        dowels = "Push the upper dowels in, and lower" if rim.upper_dowels else "Lower"
        pins = " and the ring pins, which its chamfers guide in" if self.casing.ring_pins else ""
        yield Task(f"{dowels} the bearing plate onto the dowels{pins}.", [*rim.upper_dowels, plate])
        yield from rim.bolting_the_bearing_plate()
        words = "Grease the journal. "
        if self.head.bearing:
            words = "Push the output bearing onto the journal. "
        if self.head.bearing and self.head.is_double:
            words = "Push the output bearings onto the journal, with both spacers between them. "
        if rim.cover_washers:
            words += "Lay the cover washers over the screw holes. "
        cover = Placing(self._cover(), levels.cover_bottom, self.outer)
        yield Task(f"{words}Put on the cover.", [*self._bearings(), *rim.cover_washers, cover])
        yield rim.bolting_the_cover()
        yield self._capping()

    def _bearings(self) -> list[Placing]:
        bearing, feet, shop = self.head.bearing, self.levels.bearings, self.shop
        if not bearing:
            return []
        lower = shop.bearing("output-bearing", bearing, is_faint=True)
        if not self.head.is_double:
            return [Placing(lower, foot, self.outer, self.inner) for foot in feet]
        upper = shop.bearing("second-output-bearing", bearing, is_faint=True)
        rows = len(feet) // 2
        bottom = feet[rows - 1] + bearing.width
        height = round(feet[rows] - bottom, 6)
        inner = shapes.pierce(shop.disc(bearing.across(_INNER_SPACER)), shop.hole(bearing.bore))
        outer = shapes.pierce(shop.disc(bearing.outside), shop.hole(bearing.across(_INNER_SPACER) + RADIAL_GAP))
        return [
            *(Placing(lower, foot, self.outer, self.inner) for foot in feet[:rows]),
            Placing(shop.flat("inner-spacer", inner, height, is_faint=True), bottom, self.inner),
            Placing(shop.flat("outer-spacer", outer, height, is_faint=True), bottom, self.outer),
            *(Placing(upper, foot, self.outer, self.inner) for foot in feet[rows:]),
        ]

    @property
    def _journal_top(self) -> float:
        """Short of the inner races' top, so that the cap clamps those. A plain journal holds the cap off the cover."""
        levels, fits = self.levels, self.shop.fits
        if fits.sheet:
            return levels.bearing_bottom + fits.down(levels.bearing_top - levels.bearing_bottom)
        return levels.bearing_top - AXIAL_GAP if self.head.bearing else levels.cap_bottom

    def _flange(self) -> Part:
        """A plate with sockets for the pins below, and a journal with tapped holes above."""
        casing, levels, head, shop = self.casing, self.levels, self.head, self.shop
        bottom, top = levels.housing_top, self._journal_top
        stages = [
            (shop.disc(head.plate), levels.flange_top),
            (shop.disc(head.shoulder), levels.bearing_bottom),
            (shop.disc(head.journal), top),
        ]
        cuts = [Block(socket, bottom, levels.pins.roof) for socket in carrier.sockets(casing, shop)]
        tapped = dict.fromkeys([*self.face.cap_screws, *([] if casing.ring_turns else self.face.mounts)])
        cuts += [Block(shop.hole(self.face.screw.core, centre), levels.flange_top, top) for centre in tapped]
        cuts += self._shaft_cuts(top)
        chamfers = [
            Chamfer(centre, casing.pins.diameter + shop.fits.socket, bottom, _CHAMFER)
            for centre in carrier.pin_centres(casing)
        ]
        if ties := casing.ties:
            bolt = carrier.tie_bolt(casing, shop)
            for centre in ties.centres:
                cuts += shop.bridge(ties.tube, ties.screw.size, centre, levels.pins.roof)
                cuts.append(Block(shop.hole(ties.screw.size, centre), levels.pins.roof, bolt.seat))
                cuts.append(Block(shop.notch(bolt.head, centre, head.plate), bolt.seat, top))
                chamfers.append(Chamfer(centre, ties.tube + shop.fits.socket, bottom, _CHAMFER))
        return shop.part(self.flange_name, rising(bottom, stages), cuts, is_faint=True, chamfers=chamfers)

    def _shaft_cuts(self, top: float) -> list[Block]:
        """The pocket for the shaft's tip: a bearing's seat, a plain bearing, or room for the upper washer."""
        inlet, tip, shop = self.casing.inlet, self.levels.tip, self.shop
        bottom = self.levels.housing_top
        widest = inlet.bearing.outside if tip.bearing and inlet.bearing else inlet.washer(shop.fits)
        roof = top if self.passage or (widest > plan.WIDEST_POCKET and not inlet.motor) else tip.roof
        if tip.bearing and inlet.bearing:
            seat_roof = tip.bearing + inlet.bearing.width
            seat = inlet.bearing.outside + shop.fits.seat
            relief = self.passage + shop.fits.hole if self.passage else seat - _TIP_LEDGE
            return [Block(shop.seat(inlet.bearing), bottom, seat_roof), *shop.narrowing(seat, relief, seat_roof, roof)]
        if not inlet.motor:
            return [Block(shop.running_hole(inlet.shaft.diameter), bottom, roof)]
        across = inlet.shaft.diameter if self.passage else inlet.washer(shop.fits)
        return [Block(shop.hole(across + 2 * RADIAL_GAP), bottom, roof)]

    def _bearing_plate(self) -> Part:
        """It surrounds the flange, holds the tops of the ring's pins, and lies under the outer races."""
        levels, head, shop = self.levels, self.head, self.shop
        bottom, top = levels.housing_top, levels.bearing_bottom
        lip = bottom + shop.fits.up(levels.flange_top + TURNING_GAP - bottom)
        cuts = [*self.rim.cuts, Block(shop.hole(head.cavity), bottom, lip if head.lip < head.cavity else top)]
        if head.lip < head.cavity:
            cuts.append(Block(shop.hole(head.lip), lip, top))
        chamfers = []
        if (pins := self.casing.ring_pins) and levels.ring_pins:
            cuts += [
                Block(shop.socket(pins.diameter, centre), bottom, levels.ring_pins.roof) for centre in pins.centres
            ]
            chamfers = [Chamfer(centre, pins.diameter + shop.fits.socket, bottom, _CHAMFER) for centre in pins.centres]
        solids = [Block(self.rim.outline, bottom, top)]
        return shop.part("bearing-plate", solids, cuts, upside_down=True, is_faint=True, chamfers=chamfers)

    def _cover(self) -> Part:
        """The seat of the bearings with a lip over them, or itself the plain bearing."""
        levels, head, shop = self.levels, self.head, self.shop
        bore = shop.seat(head.bearing) if head.bearing else shop.running_hole(head.journal)
        cuts = [
            *self.rim.cuts,
            Block(bore, levels.cover_bottom, levels.bearing_top),
            Block(shop.hole(head.lip), levels.bearing_top, levels.cover_top),
        ]
        solids = [Block(self.rim.outline, levels.cover_bottom, levels.cover_top)]
        return shop.part("cover", solids, cuts, upside_down=self.rim.cover_is_upside_down, is_faint=True)

    def _capping(self) -> Task:
        levels, face, shop, fits = self.levels, self.face, self.shop, self.shop.fits
        screw, bottom, top = face.screw, levels.cap_bottom, levels.cap_top
        seat = top if face.is_shared else top - fits.up(screw.low_head_height + POCKET_PLAY)
        if face.is_shared and self.casing.ring_turns:
            top = seat = bottom + fits.up(WEB)
        holes = dict.fromkeys([*face.cap_screws, *([] if self.casing.ring_turns else face.mounts)])
        cuts = [Block(shop.hole(screw.size, centre), bottom, top) for centre in holes]
        cuts += [Block(shop.hole(screw.low_head + POCKET_PLAY, centre), seat, top) for centre in face.cap_screws]
        if self.passage:
            cuts.append(Block(shop.hole(self.passage), bottom, top))
        cap = shop.part("output-cap", [Block(shop.disc(self.head.shoulder), bottom, top)], cuts, is_faint=True)
        room = min(seat - levels.flange_top - AXIAL_GAP, seat - self._journal_top + _LONGEST_TAPPING * screw.size)
        length = max((length for length in screw.lengths if length <= room), default=math.floor(room))
        speed = self.casing.flange_speed
        washers = []
        if fits.sheet and not self.head.bearing:
            washer = shop.washer("cap-washer", screw.size, screw.size, AXIAL_GAP)
            washers = riding(washer, self._journal_top, face.cap_screws, speed)
        screws = riding(shop.screw("cap-screw", screw, length, low_head=True), seat - length, face.cap_screws, speed)
        words = "Screw the output cap to the journal" + (", with a washer under it at each screw." if washers else ".")
        return Task(words, [*washers, Placing(cap, bottom, self.inner), *screws])
