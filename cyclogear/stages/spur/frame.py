"""What a train's arbors run in: two plates with their pivots, the pillars between them, the feet and the motor."""

from collections.abc import Iterator, Sequence

from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections.motor_mount import MotorScrews, PlacedMotor
from cyclogear.hardware.connections.screws import Screws, choose_bolt, standoff_part, user_screws
from cyclogear.hardware.connections.seats import Bearings, bearing_part
from cyclogear.hardware.fits import SKIN
from cyclogear.hardware.stock import STANDOFF_THREAD
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint, Mount
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, Motion, placed, riding, steady
from cyclogear.model.parts import Part
from cyclogear.stages.spur.sized import STUB, Sized

# In mm: what the bore of a pillar that is a tube has beyond its screw.
_TUBE_PLAY = 1.0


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
            if (bearing := arbor.rod.bearing) and self.has_pivot(index):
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
        frame, bearing = self.sized.frame, self.sized.arbors[index].rod.bearing if self.has_pivot(index) else None
        sunk = self.shop.fits.up(bearing.width) - bearing.width if bearing else 0.0
        return frame.ceiling + sunk if self.is_top else frame.plate - sunk

    def _body(self) -> Body:
        """Heights are worked out for the bottom plate, and mirrored."""
        shop, frame, sized, is_top = self.shop, self.sized.frame, self.sized, self.is_top
        cuts = [Block(shop.hole(frame.screw.size, centre), 0, frame.plate) for centre in frame.pillars]
        for index, (arbor, centre) in enumerate(zip(sized.arbors, sized.centres, strict=True)):
            floor = 0.0 if sized.passes(index, is_top) else shop.fits.up(SKIN)
            if sized.is_pipe(index) and is_top:
                cuts.append(Block(shop.running_hole(sized.pipe, centre), 0, frame.plate))
            elif bearings := self.bearings.get(index):
                seat = frame.plate - shop.fits.up(bearings.bearing.width)
                cuts += [bearings.ledge(floor, seat, centre), bearings.seat(seat, frame.plate, centre)]
            elif self.has_pivot(index):
                cuts.append(Block(shop.running_hole(arbor.rod.diameter, centre), floor, frame.plate))
        if (screws := self.motor) and not is_top:
            cuts += [screws.placed_motor.pilot_cut(frame.plate), *screws.cuts(frame.plate)]
        solids = [Block(shapes.hull(shop.sampler, sized.plate_discs), 0, frame.plate)]
        if not is_top:
            return placed(shop.part("bottom-plate", solids, cuts, frame.plate - 0.01, is_faint=True), 0.0, STILL)
        cuts = [Block(region, frame.plate - top, frame.plate - bottom) for region, bottom, top in cuts]
        return placed(shop.part("top-plate", solids, cuts, upside_down=True, is_faint=True), frame.ceiling, STILL)


class FrameParts:
    """Both plates and all that stands still with them."""

    def __init__(self, sized: Sized, shop: Workshop, motions: Sequence[Motion], motor: PlacedMotor | None) -> None:
        self.sized, self.shop, self.frame = sized, shop, sized.frame
        self.motor = MotorScrews(motor, sized.frame.plate) if motor else None
        sizes = {arbor.rod.bearing for arbor in sized.arbors if arbor.rod.bearing}
        parts = {size: bearing_part(shop, f"bearing-{size.name}", size, is_faint=True) for size in sizes}
        self.bottom, self.top = (Plate(sized, shop, motions, self.motor, parts, is_top) for is_top in (False, True))
        screw, pillars = sized.frame.screw, sized.frame.pillars
        self.feet = riding(standoff_part("foot", screw, self.frame.foot), -self.frame.foot, pillars)
        # How far a screw must go into a foot, and how far it may.
        self.in_foot = (screw.size, STANDOFF_THREAD * screw.size)
        bolt = choose_bolt(screw, [self.frame.roof], -self.in_foot[1], -self.in_foot[0])
        self.screws = Screws.at(shop, "pillar-screw", bolt, pillars)

    def mount(self, bodies: Sequence[Body]) -> Mount:
        """The user's screws, which go up into the feet from under a board."""
        floor, feet = -self.frame.foot, [body for body in bodies if body.part is self.feet[0].part]
        ends = (floor + self.in_foot[0], floor + self.in_foot[1])
        return user_screws("the feet", self.frame.screw, self.frame.pillars, STILL, floor, ends, feet)

    def first_step(self) -> Task:
        """The bottom plate, with its motor."""
        plate = self.bottom
        words = "Press the bearings into the bottom plate" if plate.bearings else "Oil the pockets of the bottom plate"
        if not (screws := self.motor):
            under = f"on two blocks that are {STUB:g} mm high" if self.sized.pipe else "down"
            return Task(f"{words}, and lay it {under}, pockets up.", plate.bodies, plate.joints)
        return Task(
            f"{words}, and screw it to the motor, pockets up.{screws.remark}",
            [*plate.bodies, *screws.placed_motor.bodies, *screws.bodies],
            [*plate.joints, screws.placed_motor.built_in, *screws.joints],
        )

    def closing_steps(self) -> Iterator[Task]:
        """The pillars, the top plate, the screws and the feet."""
        shop, frame, plate = self.shop, self.frame, self.top
        length, size = round(frame.ceiling - frame.plate, 6), frame.screw.size
        if shop.fits.makes_small_parts:
            pillar = shop.washer("pillar", frame.pillar, size, length)
        else:
            pillar = shop.tube("pillar", frame.pillar, size + _TUBE_PLAY, length)
        yield Task("Stand the pillars over their holes.", riding(pillar, frame.plate, frame.pillars))
        if plate.bearings:
            yield Task("Press the bearings into the top plate.", plate.bodies, plate.joints, aside=True)
        yield Task(
            "Lower the top plate, guiding the arbors into it one by one.", [] if plate.bearings else plate.bodies
        )
        yield Task(
            "Put the screws down through the pillars, and tighten a foot on each from below.",
            [*self.screws.bodies, *self.feet],
            self.screws.into_metal(self.feet, self.in_foot[0]),
        )
