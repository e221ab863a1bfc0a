"""One bay of a casing, as the parts that a stage's gears are put into."""

from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.seats import Bearings, bearing_part
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.bay import Bay
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.bolt_circle import lugged
from cyclogear.housings.coaxial.parts.carrier import Carrier
from cyclogear.housings.coaxial.parts.input_side import InputSide
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, steady
from cyclogear.model.regions import Region

# In mm: the ledge over the bearing at the shaft's tip, on the diameter.
_TIP_LEDGE = 1.1


class CarrierStyle(NamedTuple):
    """What gears ask of the casing's own parts in their bay.

    These are the names of the carriers' pins and of the output's flange, the direction of the shaft's flat at the
    start, and the flange's outline if that is not round.
    """

    pin_name: str
    flange_name: str
    flat_angle: float = 0.0
    flange_outline: Region | None = None


def called(body: Body) -> str:
    """A body's name in a sentence: "the upper washer", or "stage-1-sun" where stages must be told apart."""
    return body.name if body.name.startswith("stage-") else f"the {body.name.replace('-', ' ')}"


class Site:
    """A bay's shaft, its carriers, and the cuts that its rings need."""

    # The upper plate of the bay's last carrier, and what lies on its ring. `CasingParts` makes both.
    plate: Body
    roof: Body

    def __init__(
        self,
        casing: Casing,
        bay: Bay,
        shop: Workshop,
        style: CarrierStyle,
        motor: PlacedMotor | None,
        outline: Region,
        rim_cuts: Sequence[Block],
    ) -> None:
        self.casing, self.bay, self.shop, self.rim_cuts = casing, bay, shop, rim_cuts
        self.is_last, turning = bay is casing.bays[-1], steady(speed=bay.speed, phase=style.flat_angle)
        self.carriers = [
            Carrier(casing, shop, *own, style.pin_name) for own in zip(bay.stages, bay.levels, strict=True)
        ]
        self.input = InputSide(casing, bay, shop, motor, turning, self.carriers[0], outline, rim_cuts)
        self.outline = outline if self.is_last else self._lightened(outline)
        self.ring_pins = self._ring_pins()
        self.tip_bearing = None
        if bay.tip.bearing and (bearing := bay.input.bearing):
            part = bearing_part(shop, f"{self.input.prefix}upper-bearing", bearing)
            self.tip_bearing = Bearings.at(shop, part, bearing, [bay.tip.bearing], self.carriers[0].motion, turning)

    def housing_cuts(self) -> list[Block]:
        """All but the room for the gears: the holes in a housing's rim, and the hole and the sockets in its floor."""
        shop, floor, first = self.shop, self.bay.floor, self.carriers[0]
        recess = floor.feet.recess if floor.plate else floor.top
        holes = [
            (shop.hole(first.stage.envelope.opening), recess),
            (shop.hole(first.diameter + 2 * RADIAL_GAP), floor.top),
        ]
        sockets = self.ring_pins.sockets(floor.feet.ring_sockets, floor.top) if self.ring_pins else []
        return [*self.rim_cuts, *rising(floor.feet.housing, holes), *sockets]

    def tip_cuts(self) -> list[Block]:
        """The first carrier's pocket for the shaft's tip: a bearing's seat, a plain bearing, or room for a washer."""
        shaft, tip, shop = self.bay.input, self.bay.tip, self.shop
        passage = plan.passage(shaft.shaft.diameter, shaft.hollow)
        bottom = self.bay.levels[0].gears_top
        widest = self.tip_bearing.bearing.outside if self.tip_bearing else shaft.washer(shop.fits)
        is_open = passage or (widest > plan.WIDEST_POCKET and not shaft.motor)
        roof = self.casing.levels.pilot_top if is_open else tip.roof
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
        if self.bay.tip.is_short:
            return [], [washer], joints
        steps = [Task(f"Slide {called(washer)} onto the shaft.", [washer])]
        if bearings := self.tip_bearing:
            return steps, bearings.bodies, [*joints, bearings.held_in(carrier), bearings.carrying([shaft])]
        return (
            steps,
            [],
            joints if self.bay.input.motor else [*joints, contacts.journal(self.shop.fits, [shaft], [carrier])],
        )

    def _ring_pins(self) -> Pins | None:
        circle, span = self.bay.stages[0].ring_pins, self.bay.ring_pins
        if not (circle and span):
            return None
        pin = self.shop.pin("ring-pin", circle.diameter, span.length)
        return Pins.standing(self.shop, pin, circle.diameter, span.bottom, circle.centres, self.casing.housing_speed)

    def _lightened(self, outline: Region) -> Region:
        """A fast stage can be far smaller than the shell. Its ring then reaches the screws by lugs."""
        shell = self.casing.shell
        if not (outside := shell.lugged_ring(max(stage.envelope.reach for stage in self.bay.stages))):
            return outline
        centres, width = [*shell.screw_holes, *shell.mounting_holes], shell.lug_width(shell.screw.head, self.shop.fits)
        return lugged(outline, self.shop.disc(outside), centres, width)
