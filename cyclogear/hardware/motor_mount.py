"""A motor under a plate whose underside is at z = 0."""

import math
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.bolts import POCKET_PLAY, riding
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import BOLT_PHASE, FLANGE_PER_SCREW, THREAD_DEPTH, Motor, Shaft
from cyclogear.hardware.spec import MotorOptions
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.joints import Joint, joints
from cyclogear.model.motion import STILL, Motion
from cyclogear.model.parts import Block, Part, Purchase, stack
from cyclogear.model.regions import Region

# In mm: the plate that is left under a sunk screw head.
_UNDER_HEAD = 2.5
# In mm: a motor's screws are placed less exactly than its pilot, so their holes are this much wider.
_SCREW_PLAY = 0.4
# A shaft whose flat is not known has one of this share of its diameter.
_FLAT_SHARE = 0.1
MOTOR_JOINTS: list[Joint] = [
    *joints("fixed", "motor", "input-shaft", "motor-screw"),
    *joints("fixed", "motor-screw", "motor-nut"),
]
# In mm: a bore stays round this far past the start of a motor's flat.
FLAT_MARGIN = 0.3


def flat_depth(motor: Motor | None, diameter: float) -> float:
    """How much the flat takes off a shaft."""
    if motor and motor.is_square and motor.shaft.diameter <= diameter:
        return motor.shaft.flat_depth
    return round(_FLAT_SHARE * diameter, 2) or _FLAT_SHARE * diameter


def asked_shaft(spec: MotorOptions, diameter: float, hollow: float | None = None) -> Shaft:
    """A motor's shaft of an unusual length is taken to have its flat start where the usual one's does.

    Without a motor, the lengths are 0.
    """
    motor = spec.motor_face
    depth = min(flat_depth(motor, diameter), (diameter - (hollow or 0)) / 4)
    if not motor:
        return Shaft(diameter, depth, 0.0, 0.0)
    length = spec.shaft_length or motor.shaft.length
    usual_flat = max(length - motor.shaft.flat_start, min(length, motor.shaft.flat_length))
    return Shaft(diameter, depth, length, spec.flat_length or usual_flat)


def key_torque(diameter: float, depth: float, length: float, allowed: float) -> float:
    """In N·mm: the torque at which a flat crushes what it drives.

    It presses with half its width, hardest at its edge.
    """
    return allowed * 4 * depth * (diameter - depth) * length / 12


def plate_height(motor: Motor, fits: Fits) -> float:
    """The thickness of a plate that sinks the heads of the motor's screws. A printed one goes by half mm."""
    height = fits.up(_UNDER_HEAD) + fits.up(motor.screw.low_head_height + POCKET_PLAY)
    return height if fits.sheet else math.ceil(2 * height) / 2


def counterbore(motor: Motor) -> float:
    """The room for the head of a motor's screw."""
    return motor.screw.low_head + _SCREW_PLAY


def bolt_centres(motor: Motor) -> list[complex]:
    """Where the screws are."""
    return around(motor.screws, motor.bolt_radius, BOLT_PHASE).tolist()


def flange_height(motor: Motor) -> float:
    """How far below the face the nuts of a motor with plain holes bear."""
    return FLANGE_PER_SCREW * motor.screw.size


class MotorMount(NamedTuple):
    """A motor with the shaft that it is taken to have, and the thickness of its plate."""

    shop: Workshop
    motor: Motor
    shaft: Shaft
    plate: float

    @property
    def seat(self) -> float:
        """The height at which the heads of the screws bear."""
        return self.plate - self.shop.fits.up(self.motor.screw.low_head_height + POCKET_PLAY)

    def pilot_cut(self) -> Block:
        """The hole that centres the motor."""
        return Block(self.shop.hole(self.motor.pilot), 0, self.plate)

    def screw_cuts(self, top: float, edge: float = math.inf) -> list[Block]:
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
            cuts += [Block(hole, 0, self.seat), Block(pocket, self.seat, top)]
        return cuts

    def motor_and_shaft(self, turning: Motion, remark: str = "", hollow: float = 0.0) -> list[Placing]:
        """The motor's body, and its shaft. A remark says what the machine asks of that."""
        shaft = self.shaft
        round_section = self.shop.disc(shaft.diameter)
        if hollow:
            round_section = shapes.pierce(round_section, self.shop.sampler.hole(hollow))
        layers = stack(
            (round_section, shaft.flat_start),
            (shapes.flatted(round_section, shaft.diameter / 2 - shaft.flat_depth), shaft.length - shaft.flat_start),
        )
        size = (
            f"{shaft.diameter:g} x {shaft.length:g} mm, {shaft.diameter - shaft.flat_depth:g} across a flat of "
            f"{min(shaft.flat_length, shaft.length):g} mm{remark}"
        )
        part = Part("input-shaft", layers, working=len(layers) - 1, purchase=Purchase("the motor's shaft", size))
        return [Placing(self._body(hollow), -self.motor.length, STILL), Placing(part, 0.0, turning)]

    def screws(self) -> list[Placing]:
        """The screws, with nuts if the motor takes them."""
        motor, screw = self.motor, self.motor.screw
        depth = THREAD_DEPTH[0] if motor.threaded else flange_height(motor) + screw.nut_height
        length = next((length for length in screw.lengths if length >= self.seat + depth), math.ceil(self.seat + depth))
        part = self.shop.screw("motor-screw", screw, length, low_head=True)
        return [*riding(part, self.seat - length, bolt_centres(motor)), *self.nuts()]

    def nuts(self) -> list[Placing]:
        """The nuts behind a flange with plain holes."""
        motor = self.motor
        if motor.threaded:
            return []
        nut = self.shop.nut("motor-nut", motor.screw)
        return riding(nut, -flange_height(motor) - motor.screw.nut_height, bolt_centres(motor))

    def _body(self, hollow: float) -> Part:
        """A plain shape of the motor, face up. One that takes nuts is relieved behind its flange."""
        shop, motor = self.shop, self.motor
        half = motor.width / 2
        outline: Region = shapes.box(-half, -half, half, half) if motor.is_square else shop.disc(motor.width)
        holes = [shop.sampler.hole(motor.screw.size, centre) for centre in bolt_centres(motor)]
        face = shapes.cut(outline, *holes)
        reliefs = [shop.sampler.hole(3 * motor.screw.size, centre) for centre in bolt_centres(motor)]
        pilot = shapes.pierce(shop.disc(motor.pilot), shop.sampler.hole(self.shaft.diameter))
        flange = 2 * THREAD_DEPTH[1] if motor.threaded else flange_height(motor)
        back = outline if motor.threaded else shapes.cut(outline, *reliefs)
        if hollow:
            back, face = (shapes.cut(section, shop.sampler.hole(hollow)) for section in (back, face))
        layers = stack((back, motor.length - flange), (face, flange), (pilot, motor.pilot_height))
        size = f"{motor.width:g} mm square"
        if not motor.is_square:
            size = f"{motor.screws} x M{motor.screw.size:g} on a {motor.circle:g} mm circle"
        return Part("motor", layers, working=1, is_faint=True, purchase=Purchase(f"{motor.label} motor", size))
