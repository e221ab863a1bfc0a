"""A whole casing. A machine adds its housing and its gears between the first steps and the last."""

from collections.abc import Iterator

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.seats import Bearings, bearing_part
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.bolt_circle import HousingScrews, shell_outline
from cyclogear.housings.coaxial.parts.carrier import Carrier
from cyclogear.housings.coaxial.parts.flange import Flange
from cyclogear.housings.coaxial.parts.input_side import InputSide
from cyclogear.housings.coaxial.parts.mounts import RimMounts
from cyclogear.housings.coaxial.parts.output_side import OutputSide
from cyclogear.model.joints import Joint, Mount
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, steady
from cyclogear.model.regions import Region

# In mm: the ledge over the bearing at the shaft's tip, on the diameter.
_TIP_LEDGE = 1.1


class CasingParts:
    """The names are those of the carriers' pins and of the last one's upper plate. The input's flat is at an angle."""

    def __init__(
        self,
        casing: Casing,
        shop: Workshop,
        pin_name: str,
        flange_name: str,
        flat_angle: float = 0.0,
        flange_outline: Region | None = None,
    ) -> None:
        self.casing, self.shop, self.levels = casing, shop, casing.levels
        shaft, turning = casing.input, steady(speed=1, phase=flat_angle)
        motor = PlacedMotor(shop, shaft.motor, shaft.shaft, turning, shaft.hollow) if shaft.motor else None
        self.carriers = [Carrier(casing, shop, index, pin_name) for index in range(len(casing.stages))]
        self.screws = HousingScrews(casing, shop, motor)
        self.rim_mounts = RimMounts(casing, shop, self.screws)
        self.outline = shell_outline(casing, shop)
        self.rim_cuts = [*self.screws.cuts, *self.rim_mounts.cuts]
        self.input = InputSide(casing, shop, motor, turning, self.carriers[0], self.outline, self.rim_cuts)
        self.output = OutputSide(casing, shop, self.outline, self.rim_cuts, self.screws.screws)
        self.ring_pins = self._ring_pins()
        self.bearing_plate = self.output.bearing_plate(self.ring_pins)
        self.tip_bearing = None
        if self.levels.tip.bearing and shaft.bearing:
            part, feet = bearing_part(shop, "upper-bearing", shaft.bearing), [self.levels.tip.bearing]
            self.tip_bearing = Bearings.at(shop, part, shaft.bearing, feet, self.carriers[0].motion, turning)
        tip_cuts = self.tip_cuts() if len(self.carriers) == 1 else []
        self.flange = Flange(casing, shop, self.carriers[-1], flange_name, tip_cuts, flange_outline)

    @property
    def mounts(self) -> list[Mount]:
        """The screws that fix the gearbox, and then those for its load."""
        return [*self.rim_mounts.mounts, *self.flange.mounts]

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
        shaft, tip, shop = self.casing.input, self.levels.tip, self.shop
        passage = plan.passage(shaft.shaft.diameter, shaft.hollow)
        bottom = self.levels.stages[0].gears_top
        widest = self.tip_bearing.bearing.outside if self.tip_bearing else shaft.washer(shop.fits)
        is_open = passage or (widest > plan.WIDEST_POCKET and not shaft.motor)
        roof = self.levels.pilot_top if is_open else tip.roof
        if bearings := self.tip_bearing:
            seat_roof, seat = tip.bearing + bearings.bearing.width, widest + shop.fits.seat
            relief = passage + shop.fits.hole if passage else seat - _TIP_LEDGE
            return [bearings.seat(bottom, seat_roof), *shop.narrowing(seat, relief, seat_roof, roof)]
        if not shaft.motor:
            return [Block(shop.running_hole(shaft.shaft.diameter), bottom, roof)]
        if tip.is_short:
            return [Block(shop.hole(self.input.pad), bottom, roof)]
        across = shaft.shaft.diameter if passage else widest
        return [Block(shop.hole(across + 2 * RADIAL_GAP), bottom, roof)]

    def closing(self, under: Body, carrier: Body) -> tuple[list[Task], list[Body], list[Joint]]:
        """What goes between the last body on the shaft and the first carrier's upper plate.

        That is the step that lays on the upper washer, if it lies loose; what is pressed into the plate before that
        goes on; and the joints that are made when it does.
        """
        shaft = self.input.shaft.body
        washer, joints = self.input.upper_washer(under, carrier)
        if self.levels.tip.is_short:
            return [], [washer], joints
        steps = [Task("Slide the upper washer onto the shaft.", [washer])]
        if bearings := self.tip_bearing:
            return steps, bearings.bodies, [*joints, bearings.held_in(carrier), bearings.carrying([shaft])]
        return (
            steps,
            [],
            joints if self.casing.input.motor else [*joints, contacts.journal(self.shop.fits, [shaft], [carrier])],
        )

    def last_steps(self, housing: Body) -> Iterator[Task]:
        """All that goes on after the flange, over a housing or its lowest piece."""
        carrier, output, flange = self.carriers[-1], self.output, self.flange
        if carrier.bolts and carrier.nuts:
            words = "Put the tie bolts down through their tubes, and tighten them."
            yield Task(words, carrier.bolts.bodies, carrier.bolts.through(carrier.nuts))
        yield from flange.nut_steps()
        plate = self.bearing_plate
        if self.ring_pins:
            words = "Lower the bearing plate onto the ring pins"
            words += ", which its chamfers guide in." if plate.part.chamfers else "."
            yield Task(words, [plate], [self.ring_pins.held_in(plate, "location")])
        else:
            yield Task("Lay the bearing plate on top, holes over holes.", [plate])
        yield output.covering(flange.body, self.screws.washers)
        yield from self.screws.steps(self.input.base, housing)
        yield from flange.last_steps(output.cover, is_plain=not output.bearings)
        yield from self.rim_mounts.steps(self.input.base, output.cover)

    def _ring_pins(self) -> Pins | None:
        circle, span = self.casing.stages[0].ring_pins, self.levels.ring_pins
        if not (circle and span):
            return None
        pin = self.shop.pin("ring-pin", circle.diameter, span.length)
        return Pins.standing(self.shop, pin, circle.diameter, span.bottom, circle.centres, self.casing.housing_speed)
