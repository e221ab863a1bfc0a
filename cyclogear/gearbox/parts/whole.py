"""A whole casing. A machine adds its housing and its gears between the first steps and the last."""

from collections.abc import Iterator, Sequence

from cyclogear.gearbox import plan
from cyclogear.gearbox.casing import Casing
from cyclogear.gearbox.parts.bolt_circle import CornerScrews, RimScrews, shell_outline
from cyclogear.gearbox.parts.carrier import Carrier
from cyclogear.gearbox.parts.dowels import Dowels
from cyclogear.gearbox.parts.input_side import INPUT, InputSide
from cyclogear.gearbox.parts.mounts import Mounts
from cyclogear.gearbox.parts.output_side import OutputSide
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.seats import Bearings, bearing_part
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body

# In mm: the ledge over the bearing at the shaft's tip, on the diameter.
_TIP_LEDGE = 1.1


class CasingParts:
    """The names are those of the carriers' pins and of the last one's upper plate.

    A housing that `is_split` is in several pieces, one above the other.
    """

    def __init__(self, casing: Casing, shop: Workshop, pin_name: str, flange_name: str, is_split: bool = False) -> None:
        self.casing, self.shop, self.levels = casing, shop, casing.levels
        shaft = casing.input
        motor = PlacedMotor(shop, shaft.motor, shaft.shaft, INPUT, shaft.hollow) if shaft.motor else None
        self.carriers = [Carrier(casing, shop, index, pin_name) for index in range(len(casing.stages))]
        self.screws = (
            CornerScrews(casing, shop, motor) if motor and casing.shell.is_compact else RimScrews(casing, shop)
        )
        self.mounts, self.dowels = Mounts(casing, shop), Dowels(casing, shop, is_split)
        self.outline = shell_outline(casing, shop)
        self.rim_cuts = [*self.screws.cuts, *self.mounts.cuts, *self.dowels.cuts]
        self.input = InputSide(casing, shop, motor, self.carriers[0], self.outline, self.rim_cuts)
        self.output = OutputSide(casing, shop, self.carriers[-1], self.outline, self.rim_cuts)
        self.ring_pins = self._ring_pins()
        self.bearing_plate = self.output.bearing_plate(self.ring_pins)
        self.tip_bearing = None
        if self.levels.tip.bearing and shaft.bearing:
            part, feet = bearing_part(shop, "upper-bearing", shaft.bearing), [self.levels.tip.bearing]
            self.tip_bearing = Bearings.at(shop, part, shaft.bearing, feet, self.carriers[0].motion, INPUT)
        self.flange = self.output.flange(flange_name, self.tip_cuts() if len(self.carriers) == 1 else [])

    def housing_cuts(self) -> list[Block]:
        """All but the room for the gears: the holes in a housing's rim, and the hole and the sockets in its floor."""
        shop, floor, first = self.shop, self.levels.floor, self.carriers[0]
        recess = floor.feet.recess if floor.plate else floor.top
        holes = [
            (shop.hole(first.stage.envelope.opening), recess),
            (shop.hole(first.diameter + 2 * RADIAL_GAP), floor.top),
        ]
        sockets = self.ring_pins.sockets(floor.feet.ring_sockets, floor.top) if self.ring_pins else []
        return [*self.rim_cuts, *rising(floor.feet.housing, holes), *sockets]

    def tip_cuts(self) -> list[Block]:
        """The first carrier's pocket for the shaft's tip: a bearing's seat, a plain bearing, or room for a washer."""
        shaft, tip, shop, passage = self.casing.input, self.levels.tip, self.shop, self.output.passage
        bottom = self.levels.stages[0].gears_top
        widest = self.tip_bearing.bearing.outside if self.tip_bearing else shaft.washer(shop.fits)
        is_open = passage or (widest > plan.WIDEST_POCKET and not shaft.motor)
        roof = self.output.journal_top if is_open else tip.roof
        if bearings := self.tip_bearing:
            seat_roof, seat = tip.bearing + bearings.bearing.width, widest + shop.fits.seat
            relief = passage + shop.fits.hole if passage else seat - _TIP_LEDGE
            return [bearings.seat(bottom, seat_roof), *shop.narrowing(seat, relief, seat_roof, roof)]
        if not shaft.motor:
            return [Block(shop.running_hole(shaft.shaft.diameter), bottom, roof)]
        across = shaft.shaft.diameter if passage else widest
        return [Block(shop.hole(across + 2 * RADIAL_GAP), bottom, roof)]

    def tip_in(self, carrier: Body) -> tuple[list[Body], list[Joint]]:
        """The bearing for the shaft's tip, if it has one; and how the first carrier's upper plate holds that tip."""
        shaft = self.input.shaft.body
        if bearings := self.tip_bearing:
            return bearings.bodies, [bearings.held_in(carrier), bearings.carrying([shaft])]
        return [], [] if self.casing.input.motor else [contacts.journal(self.shop.fits, [shaft], [carrier])]

    def lower_dowels(self, housing: Body) -> tuple[list[Body], list[Joint]]:
        """The dowels between the base and the housing, if those are joined; and their joints."""
        if not (dowels := self.dowels.lower):
            return [], []
        return dowels.bodies, [dowels.held_in(housing), dowels.held_in(self.input.base, "location")]

    def last_steps(self, housing: Sequence[Body]) -> Iterator[Task]:
        """All that goes on after the flange. The housing's pieces run from the bottom up."""
        carrier, output = self.carriers[-1], self.output
        if carrier.bolts and carrier.nuts:
            words = "Put the tie bolts down through their tubes, and tighten them."
            yield Task(words, carrier.bolts.bodies, carrier.bolts.through(carrier.nuts))
        plate, dowels = self.bearing_plate, self.dowels.upper or self.dowels.lower
        assert dowels is not None
        words, bodies, joints = "Lower the bearing plate onto the dowels", [plate], [dowels.held_in(plate, "location")]
        if upper := self.dowels.upper:
            words, bodies = (
                "Push the upper dowels in, and lower the bearing plate onto the dowels",
                [*upper.bodies, plate],
            )
            joints.append(upper.held_in(housing[-1]))
        if self.ring_pins:
            words += " and the ring pins, which its chamfers guide in" if plate.part.chamfers else " and the ring pins"
            joints.append(self.ring_pins.held_in(plate, "location"))
        yield Task(f"{words}.", bodies, joints)
        yield from self.screws.on_bearing_plate(self.input.base, housing[0])
        yield output.covering(self.flange, self.screws.cover_washers)
        yield self.screws.on_cover()
        yield output.capping(self.flange)
        yield from self.mounts.steps(self.input.base, output.cover)

    def _ring_pins(self) -> Pins | None:
        circle, span = self.casing.stages[0].ring_pins, self.levels.ring_pins
        if not (circle and span):
            return None
        pin = self.shop.pin("ring-pin", circle.diameter, span.length)
        return Pins.standing(self.shop, pin, circle.diameter, span.bottom, circle.centres, self.casing.housing_speed)
