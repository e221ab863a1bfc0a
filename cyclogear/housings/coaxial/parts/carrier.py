"""A stage's carrier: the pins that take its torque, the plates that hold their ends, and the bolts between those."""

import math
from collections.abc import Sequence

from cyclogear.curves import shapes
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.screws import Nuts, Screws
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.bay import StageLevels, tie_bolt
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.plan import Ties
from cyclogear.housings.coaxial.stage import Stage
from cyclogear.model.joints import Joint, JointKind
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, placed, steady
from cyclogear.model.parts import CrossHole
from cyclogear.model.regions import Region


class Carrier:
    """A tie's tube may stand in for a pin. Tubes reach from the floors of their sockets to the roofs."""

    def __init__(self, casing: Casing, shop: Workshop, stage: Stage, levels: StageLevels, pin_name: str) -> None:
        self.shop, self.stage, self.levels = shop, stage, levels
        self.diameter, self.speed = casing.plate(stage), self.stage.speeds.carrier
        self.motion = steady(speed=self.speed)
        circle, ties, span = self.stage.pins, self.stage.ties, self.levels.pins
        self.sets: list[Pins] = []
        self.nuts: Nuts | None = None
        self.bolts: Screws | None = None
        if plain := [centre for centre in circle.centres if not (ties and centre in ties.centres)]:
            pin = shop.pin(pin_name, circle.diameter, span.length, circle.bought)
            self.sets.append(Pins.standing(shop, pin, circle.diameter, span.bottom, plain, self.speed))
        if ties:
            self._add_ties(ties)

    @property
    def pins(self) -> list[Body]:
        """The pins and the tubes."""
        return [body for pins in self.sets for body in pins.bodies]

    @property
    def tie_nuts(self) -> list[Body]:
        """The nuts under the lower plate, if it has ties."""
        return self.nuts.bodies if self.nuts else []

    def pins_in(self, plate: Body, kind: JointKind = "press") -> list[Joint]:
        """The joints of the pins and the tubes with either plate."""
        return [pins.held_in(plate, kind) for pins in self.sets]

    def pin_depth(self, plate: Body) -> float:
        """How far the pins and the tubes reach into a plate at the least, as measured on the parts."""
        return min(pins.held_in(plate).engaged for pins in self.sets)

    def nuts_in(self, plate: Body) -> list[Joint]:
        """The joint of the tie nuts with the lower plate."""
        return [self.nuts.held_in(plate)] if self.nuts else []

    def lower_cuts(self) -> list[Block]:
        """The sockets in the lower plate, and the pockets for the tie nuts in the underside of its part."""
        plate = self.levels.plate
        assert plate is not None
        cuts = [socket for pins in self.sets for socket in pins.sockets(plate.sockets, plate.top)]
        if self.nuts and self.bolts:
            cuts += [*self.nuts.traps(upside_down=False), *self.bolts.holes(self.nuts.pocket[1], plate.sockets)]
        return cuts

    def lower_plate(self, name: str) -> Body:
        """That plate as a part of its own."""
        shop, plate = self.shop, self.levels.plate
        assert plate is not None
        ring = shapes.pierce(shop.disc(self.diameter), shop.hole(self.stage.envelope.opening))
        part = shop.part(name, [Block(ring, plate.bottom, plate.top)], self.lower_cuts(), plate.sockets, is_faint=True)
        return placed(part, plate.bottom, self.motion)

    def upper_plate(
        self,
        name: str,
        above: Sequence[Block] = (),
        more_cuts: Sequence[Block] = (),
        cross_holes: Sequence[CrossHole] = (),
        outline: Region | None = None,
    ) -> Body:
        """The plate over the gears, with whatever stands on it. It is round, unless it has an outline."""
        shop, bottom, roof = self.shop, self.levels.gears_top, self.levels.pins.roof
        solids = [Block(outline or shop.disc(self.diameter), bottom, self.levels.carrier_top), *above]
        cuts = [*(socket for pins in self.sets for socket in pins.sockets(bottom, roof)), *more_cuts]
        if self.bolts and (ties := self.stage.ties):
            cuts += [cut for centre in ties.centres for cut in shop.bridge(ties.tube, ties.screw.size, centre, roof)]
            cuts += [*self.bolts.holes(roof), *self.bolts.head_slots(max(block.top for block in solids), self.diameter)]
        chamfers = [chamfer for pins in self.sets for chamfer in pins.chamfers(bottom)]
        return placed(
            shop.part(name, solids, cuts, is_faint=True, chamfers=chamfers, cross_holes=cross_holes),
            bottom,
            self.motion,
        )

    def _add_ties(self, ties: Ties) -> None:
        """A bolt's head is sunk in the upper plate."""
        shop, screw, span, plate = self.shop, ties.screw, self.levels.pins, self.levels.plate
        assert plate is not None
        length = round(span.roof - span.bottom, 6)
        if ties.bought:
            tube = shop.tube("tie-tube", ties.tube, math.ceil(screw.size), length)
        else:
            tube = shop.washer("tie-tube", ties.tube, screw.size, length)
        self.sets.append(Pins.standing(shop, tube, ties.tube, span.bottom, ties.centres, self.speed))
        self.nuts = Nuts.in_underside(shop, "tie-nut", screw, ties.centres, plate.underside, self.speed)
        bolt = tie_bolt(screw, plate, self.levels.gears_top, span.roof, shop.fits)
        self.bolts = Screws.at(shop, "tie-bolt", bolt, ties.centres, self.speed)
