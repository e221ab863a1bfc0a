"""What a train's arbors run in: two plates with their pivots, the pillars between them, and the motor."""

from collections.abc import Iterator, Sequence

from cyclogear.commands.train.sizing import Sized
from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.motor_mount import MotorScrews, PlacedMotor
from cyclogear.hardware.connections.screws import MOST_PAST_NUT, PAST_NUT, Nuts, Screws, choose_bolt
from cyclogear.hardware.connections.seats import Bearings, bearing_part
from cyclogear.hardware.fits import SKIN
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, Motion, placed, riding, steady
from cyclogear.model.parts import Part

# In mm: the plate around an arbor's hole or a pillar.
_MARGIN = 4.0
# In mm: what a pillar that is a tube has beyond its screw, outside and inside.
_TUBE_PILLAR = (3.0, 0.2)


class Plate:
    """The bottom plate or the top one, with the ball bearings that it has for each arbor.

    It is printed with its pockets opening upwards.
    """

    def __init__(
        self,
        sized: Sized,
        shop: Workshop,
        motions: Sequence[Motion],
        motor: MotorScrews | None,
        parts: dict[Bearing, Part],
        is_top: bool,
    ) -> None:
        self.sized, self.shop, self.motor, self.is_top = sized, shop, motor, is_top
        self.bearings: dict[int, Bearings] = {}
        for index, (arbor, centre) in enumerate(zip(sized.arbors, sized.centres, strict=True)):
            if (bearing := arbor.bearing) and self.has_pivot(index):
                foot = self.face(index) - (0 if is_top else bearing.width)
                self.bearings[index] = Bearings.at(
                    shop, parts[bearing], bearing, [foot], steady(centre), motions[index]
                )
        self.body = self._body()

    @property
    def bodies(self) -> list[Body]:
        """The plate and its bearings."""
        return [self.body, *(body for own in self.bearings.values() for body in own.bodies)]

    @property
    def joints(self) -> list[Joint]:
        """The bearings' push fits."""
        return [own.held_in(self.body) for own in self.bearings.values()]

    def has_pivot(self, index: int) -> bool:
        """Whether an arbor's own rod turns in this plate."""
        if index == 0:
            return not self.motor and not (self.is_top and self.sized.pipe)
        return not self.sized.is_pipe(index)

    def face(self, index: int) -> float:
        """The height of what an arbor's spacer bears on: the plate, or a bearing at the bottom of its seat."""
        frame, bearing = self.sized.frame, self.sized.arbors[index].bearing if self.has_pivot(index) else None
        sunk = self.shop.fits.up(bearing.width) - bearing.width if bearing else 0.0
        return frame.ceiling + sunk if self.is_top else frame.plate - sunk

    def _body(self) -> Body:
        """Heights are worked out for the bottom plate, and mirrored."""
        shop, frame, sized, is_top = self.shop, self.sized.frame, self.sized, self.is_top
        cuts = [Block(shop.hole(frame.screw.size, centre), 0, frame.plate) for centre in frame.pillars]
        discs = [(centre, frame.pillar + _MARGIN) for centre in frame.pillars]
        for index, (arbor, centre) in enumerate(zip(sized.arbors, sized.centres, strict=True)):
            across = sized.pipe if sized.is_pipe(index) else arbor.bearing.outside if arbor.bearing else arbor.rod
            discs.append((centre, across + 2 * (_MARGIN + shop.fits.wall)))
            floor = 0.0 if index == (len(sized.links) if is_top else 0) else shop.fits.up(SKIN)
            if sized.is_pipe(index) and is_top:
                cuts.append(Block(shop.running_hole(sized.pipe, centre), 0, frame.plate))
            elif bearings := self.bearings.get(index):
                seat = frame.plate - shop.fits.up(bearings.bearing.width)
                cuts += [bearings.ledge(floor, seat, centre), bearings.seat(seat, frame.plate, centre)]
            elif self.has_pivot(index):
                cuts.append(Block(shop.running_hole(arbor.rod, centre), floor, frame.plate))
        if screws := self.motor:
            over_screws = screws.motor.circle + motor_mount.counterbore(screws.motor)
            discs.append((0j, over_screws + 2 * (_MARGIN + shop.fits.wall)))
            cuts += [] if is_top else [screws.placed_motor.pilot_cut(frame.plate), *screws.cuts(frame.plate)]
        solids = [Block(shapes.hull(shop.sampler, discs), 0, frame.plate)]
        if not is_top:
            return placed(shop.part("bottom-plate", solids, cuts, frame.plate - 0.01, is_faint=True), 0.0, STILL)
        cuts = [Block(region, frame.plate - top, frame.plate - bottom) for region, bottom, top in cuts]
        return placed(shop.part("top-plate", solids, cuts, upside_down=True, is_faint=True), frame.ceiling, STILL)


class FrameParts:
    """Both plates and all that stands still with them."""

    def __init__(self, sized: Sized, shop: Workshop, motions: Sequence[Motion], motor: PlacedMotor | None) -> None:
        self.shop, self.frame = shop, sized.frame
        self.motor = MotorScrews(motor, sized.frame.plate) if motor else None
        sizes = {arbor.bearing for arbor in sized.arbors if arbor.bearing}
        parts = {size: bearing_part(shop, f"bearing-{size.name}", size, is_faint=True) for size in sizes}
        self.bottom, self.top = (Plate(sized, shop, motions, self.motor, parts, is_top) for is_top in (False, True))
        screw, pillars = sized.frame.screw, sized.frame.pillars
        self.nuts = Nuts.at(shop, "nut", screw, pillars, -screw.nut_height)
        roof, past_nut = sized.frame.ceiling + sized.frame.plate, self.nuts.bottom - PAST_NUT
        bolt = choose_bolt(screw, [roof], past_nut - MOST_PAST_NUT * screw.size, past_nut)
        self.screws = Screws.at(shop, "pillar-screw", bolt, pillars)

    def first_step(self) -> Task:
        """The bottom plate, with its motor."""
        plate = self.bottom
        words = "Press the bearings into the bottom plate" if plate.bearings else "Oil the pockets of the bottom plate"
        if not (screws := self.motor):
            return Task(f"{words}, and lay it on two blocks, pockets up.", plate.bodies, plate.joints)
        return Task(
            f"{words}, and screw it to the motor, pockets up.{screws.remark}",
            [*plate.bodies, *screws.placed_motor.bodies, *screws.bodies],
            [*plate.joints, screws.placed_motor.built_in, *screws.joints],
        )

    def closing_steps(self) -> Iterator[Task]:
        """The pillars, the top plate and the bolts."""
        shop, frame, plate = self.shop, self.frame, self.top
        length, size = round(frame.ceiling - frame.plate, 6), frame.screw.size
        if shop.fits.makes_small_parts:
            pillar = shop.washer("pillar", frame.pillar, size, length)
        else:
            pillar = shop.tube("pillar", size + _TUBE_PILLAR[0], size + _TUBE_PILLAR[1], length)
        yield Task("Stand the pillars over their holes.", riding(pillar, frame.plate, frame.pillars))
        if plate.bearings:
            yield Task("Press the bearings into the top plate.", plate.bodies, plate.joints, aside=True)
        yield Task(
            "Lower the top plate, guiding the arbors into it one by one.", [] if plate.bearings else plate.bodies
        )
        bodies = [*self.screws.bodies, *self.nuts.bodies]
        yield Task("Bolt the plates together through the pillars.", bodies, self.screws.through(self.nuts))
