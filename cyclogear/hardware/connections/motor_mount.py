"""A motor under a plate whose underside is at z = 0."""

import math

from cyclogear.curves import shapes
from cyclogear.hardware.connections.keys import KeyedShaft
from cyclogear.hardware.connections.screws import MOST_PAST_NUT, PAST_NUT, POCKET_PLAY, Bolt, Nuts, Screws
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import BOLT_PHASE, Motor, Shaft
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import STILL, Body, Motion, placed, riding
from cyclogear.model.parts import INCLUDED, Part, Purchase
from cyclogear.model.regions import Region

# In mm: the plate that is left under a sunk screw head, and the least, where a stock screw needs a deeper pocket.
_UNDER_HEAD = 2.5
_LEAST_UNDER_HEAD = 1.6
# In mm: a motor's screws are placed less exactly than its pilot, so their holes are this much wider.
_SCREW_PLAY = 0.4
# In mm: a stack of washers goes by this.
_WASHER_STEP = 0.5
# In screw sizes: the room for a nut behind a motor's flange.
_RELIEF = 3


def plate_height(motor: Motor, fits: Fits) -> float:
    """The thickness of a plate that sinks the heads of the motor's screws."""
    return round(fits.up(_UNDER_HEAD) + fits.up(motor.screw.low_head_height + POCKET_PLAY), 6)


def counterbore(motor: Motor) -> float:
    """The room for the head of a motor's screw."""
    return motor.screw.low_head + _SCREW_PLAY


def bolt_centres(motor: Motor) -> list[complex]:
    """Where the screws are."""
    return around(motor.screws, motor.bolt_radius, BOLT_PHASE).tolist()


def screw_depths(motor: Motor) -> tuple[float, float]:
    """The least and the most that a screw may go in past the motor's face."""
    if not motor.flange:
        return motor.least_thread, motor.most_thread
    through_nut = motor.flange + motor.screw.nut_height + PAST_NUT
    return through_nut, through_nut + MOST_PAST_NUT * motor.screw.size


class PlacedMotor:
    """A motor with its face at z = 0, its shaft, and the nuts behind a flange that takes them."""

    def __init__(self, shop: Workshop, motor: Motor, shaft: Shaft, turning: Motion, hollow: float = 0.0) -> None:
        self.shop, self.motor = shop, motor
        self.shaft = KeyedShaft.at(shop, "input-shaft", shaft, 0.0, turning, INCLUDED, hollow)
        self.body = placed(self._part(shaft, hollow), -motor.length, STILL)
        self.nuts: list[Body] = []
        if motor.flange:
            behind = -motor.flange - motor.screw.nut_height
            self.nuts = Nuts.at(shop, "motor-nut", motor.screw, bolt_centres(motor), behind).bodies

    @property
    def bodies(self) -> list[Body]:
        """The motor and its shaft."""
        return [self.body, self.shaft.body]

    @property
    def built_in(self) -> Joint:
        """The shaft's joint with its motor."""
        return Joint("built-in", [self.shaft.body], [self.body], self.motor.pilot_height, self.shaft.shaft.flat_depth)

    def pilot_cut(self, top: float) -> Block:
        """The hole that centres the motor."""
        return Block(self.shop.hole(self.motor.pilot), 0, top)

    def held_by(self, screws: Screws) -> list[Joint]:
        """The joints of screws with the motor's threads, or with its nuts."""
        if self.nuts:
            return screws.into_metal(self.nuts, self.motor.screw.nut_height)
        return screws.into_metal([self.body], self.motor.least_thread)

    def _part(self, shaft: Shaft, hollow: float) -> Part:
        """A plain shape of the motor, face up. Its holes are as deep as its threads, or it is relieved for nuts."""
        shop, motor = self.shop, self.motor
        half, centres = motor.width / 2, bolt_centres(motor)
        back: Region = shapes.box(-half, -half, half, half) if motor.is_square else shop.disc(motor.width)
        if hollow:
            back = shapes.cut(back, shop.sampler.hole(hollow))
        face = shapes.cut(back, *(shop.sampler.hole(motor.screw.size, centre) for centre in centres))
        if motor.flange:
            back = shapes.cut(back, *(shop.sampler.hole(_RELIEF * motor.screw.size, centre) for centre in centres))
        pilot = shapes.pierce(shop.disc(motor.pilot), shop.sampler.hole(shaft.diameter))
        depth = motor.flange or motor.thread_depth
        layers = stack((back, motor.length - depth), (face, depth), (pilot, motor.pilot_height))
        size = f"{motor.width:g} mm square"
        if not motor.is_square:
            size = f"{motor.screws} x M{motor.screw.size:g} on a {motor.circle:g} mm circle"
        size += (
            f", with a shaft of {shaft.diameter:g} x {shaft.length:g} mm, "
            f"{shaft.diameter - shaft.flat_depth:g} across a flat of {min(shaft.flat_length, shaft.length):g} mm"
        )
        return Part("motor", layers, working=1, is_faint=True, purchase=Purchase(f"{motor.label} motor", size))


class MotorScrews:
    """The screws that hold a motor to a plate, with their heads sunk in that. They end within the motor's threads."""

    def __init__(self, placed_motor: PlacedMotor, plate: float) -> None:
        self.placed_motor, self.shop, self.motor = placed_motor, placed_motor.shop, placed_motor.motor
        screw, centres = self.motor.screw, bolt_centres(self.motor)
        self.floor, packing, length = self._chosen(plate)
        seat = self.floor + packing
        self.screws = Screws.at(
            self.shop, "motor-screw", Bolt(screw, seat, seat - length, False), centres, low_head=True
        )
        self.washers: list[Body] = []
        if packing:
            washer = self.shop.washer("motor-washer", counterbore(self.motor), screw.size, packing)
            self.washers = riding(washer, self.floor, centres)

    @property
    def bodies(self) -> list[Body]:
        """All that holds the motor."""
        return [*self.washers, *self.screws.bodies, *self.placed_motor.nuts]

    @property
    def joints(self) -> list[Joint]:
        """The threads."""
        return self.placed_motor.held_by(self.screws)

    @property
    def remark(self) -> str:
        """What the step that puts them in must add."""
        if self.placed_motor.nuts:
            return " The motor nuts go behind its flange."
        return " Put a motor washer under each head, or the screws would bottom out." if self.washers else ""

    def cuts(self, top: float, edge: float = math.inf) -> list[Block]:
        """The screws' holes, and their heads' pockets up to a height.

        A pocket too near the pilot opens into it. A pocket or a hole too near the radius of the plate's edge opens to
        the outside.
        """
        shop, motor = self.shop, self.motor
        width = counterbore(motor)
        to_pilot = motor.bolt_radius - (motor.pilot + width) / 2 - shop.fits.hole
        spare = 2 * (motor.bolt_radius - motor.pilot / 2 - shop.fits.hole - shop.fits.wall) - motor.screw.size
        bore = motor.screw.size + min(_SCREW_PLAY, max(spare, 0))
        widest_closed = 2 * (edge - motor.bolt_radius - shop.fits.wall) - shop.fits.hole
        cuts = []
        for centre in bolt_centres(motor):
            hole = shop.hole(bore, centre) if bore <= widest_closed else shop.notch(bore, centre, width)
            pocket = shop.hole(width, centre) if to_pilot >= shop.fits.wall else shop.notch(width, centre, -width / 2)
            if width > widest_closed:
                pocket = shop.notch(width, centre, width)
            cuts += [Block(hole, 0, self.floor), Block(pocket, self.floor, top)]
        return cuts

    def _chosen(self, plate: float) -> tuple[float, float, float]:
        """The floor of the pockets, the washers on that, and the screws' length.

        Where no stock screw suits the shallowest pocket, that is made deeper; or else washers take up the rest.
        """
        fits, screw = self.shop.fits, self.motor.screw
        least, most = screw_depths(self.motor)
        highest = plate - fits.up(screw.low_head_height + POCKET_PLAY)
        deeper = [level for level in fits.levels(0, _LEAST_UNDER_HEAD, highest) if level < highest]
        floors = [highest, *reversed(deeper)]
        spare = math.floor((plate - highest - screw.low_head_height) / _WASHER_STEP)
        seats = [*((floor, 0.0) for floor in floors), *((highest, _WASHER_STEP * n) for n in range(1, spare + 1))]
        for floor, packing in seats:
            for length in screw.lengths:
                if least - 1e-9 <= length - floor - packing <= most + 1e-9:
                    return floor, packing, length
        return highest, 0.0, math.floor((highest + most) * 10 + 1e-6) / 10
