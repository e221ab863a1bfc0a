"""The input side: the base, the motor or the plain shaft, and the washers at both ends of what the shaft carries."""

from collections.abc import Sequence

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections import contacts, motor_mount
from cyclogear.hardware.connections.keys import KeyedShaft
from cyclogear.hardware.connections.motor_mount import MotorScrews, PlacedMotor
from cyclogear.hardware.connections.seats import Bearings, RaceAt, bearing_part, race_washer
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.carrier import Carrier
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, Motion, placed
from cyclogear.model.regions import Region

# In mm: how far a plain input shaft stands out below the base.
_SHAFT_STUB = 20.0
# In mm: a notch is this much wider than its pocket, since walls that coincide make slivers in a mesh.
_NOTCH_MARGIN = 0.2
# In mm, on the diameter: the least that a thrust pad leaves around the shaft's tip.
_PAD_PLAY = 0.22
# In mm: its wall, where it has room.
_PAD_WALL = 2.5


class InputSide:
    """Makes the parts. `carrier` is the first stage's, and `rim_cuts` are those that all parts of the shell share."""

    def __init__(
        self,
        casing: Casing,
        shop: Workshop,
        motor: PlacedMotor | None,
        motion: Motion,
        carrier: Carrier,
        outline: Region,
        rim_cuts: Sequence[Block],
    ) -> None:
        self.casing, self.shop, self.motor, self.carrier = casing, shop, motor, carrier
        self.motion, self.widest = motion, carrier.stage.envelope.washer
        self.base_top = casing.levels.floor.base_top
        self.motor_screws = MotorScrews(motor, self.base_top) if motor and not casing.shell.is_compact else None
        self.bearings = None
        if motor:
            self.shaft = motor.shaft
        else:
            span = (-_SHAFT_STUB, casing.levels.tip.top)
            self.shaft = KeyedShaft.cut_to(shop, "input-shaft", casing.input.shaft, span, motion, casing.input.hollow)
            if bearing := casing.input.bearing:
                part, seat = bearing_part(shop, "lower-bearing", bearing), self.base_top - shop.fits.up(bearing.width)
                self.bearings = Bearings.at(shop, part, bearing, [seat], STILL, motion)
        self.base = self._base(outline, rim_cuts)

    def first_step(self) -> Task:
        """The base with its motor or its shaft."""
        base, shaft = self.base, self.shaft.body
        words, bodies, joints = "", [base], []
        if self.casing.arrangement.pins_stand_in_base and self.carrier.nuts:
            words = "Push the tie nuts into the underside of the base. "
            bodies, joints = [base, *self.carrier.tie_nuts], self.carrier.nuts_in(base)
        if self.motor and (screws := self.motor_screws):
            words += f"Screw the base to the motor.{screws.remark}"
            return Task(
                words, [*bodies, *self.motor.bodies, *screws.bodies], [*joints, self.motor.built_in, *screws.joints]
            )
        if self.motor:
            return Task("Put the base on the motor.", [*self.motor.bodies, base], [self.motor.built_in])
        if self.bearings:
            words += "Press the lower bearing into the base"
            bodies += self.bearings.bodies
            joints += [self.bearings.held_in(base), self.bearings.carrying([shaft])]
        else:
            words += "Grease the hole in the base"
            joints.append(contacts.journal(self.shop.fits, [shaft], [base]))
        standing = self.casing.levels.tip.top - self.base_top
        words += f", and push the input shaft through it until {standing:.1f} mm stand above the base's plate."
        return Task(words, [*bodies, shaft], joints)

    def lower_washer(self, top: float) -> tuple[Body, list[Joint]]:
        """From the motor, the lower bearing's inner race or the base, up to a height; and its joint with that."""
        if self.bearings:
            (bearing,) = self.bearings.bodies
            return self._washer("lower-washer", bearing.z + bearing.part.height, top, "bottom"), []
        bottom = self.motor.motor.pilot_height + AXIAL_GAP if self.motor else self.base_top
        washer = self._washer("lower-washer", bottom, top)
        return washer, [contacts.thrust(self.shop.fits, [washer], [self.motor.body if self.motor else self.base])]

    def upper_washer(self, under: Body, carrier: Body) -> tuple[Body, list[Joint]]:
        """From the last body on the shaft to the upper bearing's inner race, or to the carrier or its pocket's roof.

        Where the shaft is too short to locate it, it is a thrust pad that is pressed into that pocket.
        """
        tip, shaft, fits = self.casing.levels.tip, self.casing.input, self.shop.fits
        bottom = under.z + under.part.height
        if tip.bearing:
            return self._washer("upper-washer", bottom, tip.bearing - AXIAL_GAP, "top"), []
        if tip.is_short:
            bore, height = shaft.shaft.diameter + self._pad_play, fits.down(tip.roof - bottom - AXIAL_GAP)
            pad = placed(self.shop.washer("upper-washer", self.pad, bore, height), tip.roof - height, carrier.motion)
            return pad, [contacts.pressed(fits, [pad], [carrier]), contacts.thrust(fits, [pad], [under])]
        top = tip.roof if shaft.motor and not shaft.hollow else carrier.z
        washer = self._washer("upper-washer", bottom, top - AXIAL_GAP)
        return washer, [contacts.thrust(fits, [washer], [carrier])]

    @property
    def pad(self) -> float:
        """The outside of that pad."""
        shaft = self.casing.input
        usual = max(shaft.washer(self.shop.fits), shaft.shaft.diameter + 2 * _PAD_WALL)
        return min(usual, self.widest) + self._pad_play

    @property
    def _pad_play(self) -> float:
        return max(self.shop.fits.running, _PAD_PLAY - self.shop.fits.hole)

    def _washer(self, name: str, bottom: float, top: float, race_at: RaceAt | None = None) -> Body:
        shop, shaft = self.shop, self.casing.input
        outside, bore, height = min(shaft.washer(shop.fits), self.widest), shaft.shaft.diameter, round(top - bottom, 6)
        if race_at and shaft.bearing:
            return placed(race_washer(shop, name, shaft.bearing, bore, height, race_at, outside), bottom, self.motion)
        return placed(shop.washer(name, outside, bore, height), bottom, self.motion)

    def _base(self, outline: Region, rim_cuts: Sequence[Block]) -> Body:
        """The plate that carries the motor or the input's bearing. The carrier's lower plate may be a boss on it."""
        casing, shop, base_top = self.casing, self.shop, self.base_top
        boss = casing.levels.floor.plate if casing.arrangement.pins_stand_in_base else None
        top = boss.top if boss else base_top
        solids = [Block(outline, 0, base_top)]
        cuts = [cut for cut in rim_cuts if cut.bottom < base_top - 1e-6]
        centre_hole = self.carrier.stage.envelope.opening
        if self.motor:
            cuts.append(self.motor.pilot_cut(base_top))
            cuts += self.motor_screws.cuts(top, casing.shell.diameter / 2) if self.motor_screws else []
            # A boss that is made in one piece with the base cannot overhang the pilot's hole.
            centre_hole = max(centre_hole, self.motor.motor.pilot if shop.fits.has_free_heights else 0)
        elif bearings := self.bearings:
            cuts += [bearings.ledge(0, base_top), bearings.seat(bearings.bodies[0].z, base_top)]
            centre_hole = max(centre_hole, bearings.bearing.outside + shop.fits.seat - shop.fits.hole)
        else:
            cuts.append(Block(shop.running_hole(casing.input.shaft.diameter), 0, base_top))
        if boss:
            solids.append(Block(shop.disc(self.carrier.diameter), base_top, top))
            cuts += [Block(shop.hole(centre_hole), base_top, top), *self.carrier.lower_cuts()]
            cuts += _boss_notches(casing, shop, centre_hole, top)
        return placed(shop.part("base", solids, cuts, is_faint=True), 0.0, STILL)


def _boss_notches(casing: Casing, shop: Workshop, centre_hole: float, top: float) -> list[Block]:
    """Where the pocket of a motor's screw would leave a thin wall to the boss's edge or its hole, it opens to that."""
    motor = casing.input.motor
    if not motor:
        return []
    width = motor_mount.counterbore(motor)
    pocket = (width + shop.fits.hole) / 2
    outwards = casing.output.plate / 2 - motor.bolt_radius - pocket
    inwards = motor.bolt_radius - pocket - (centre_hole + shop.fits.hole) / 2
    lengths = []
    if -width / 2 < outwards < shop.fits.wall:
        lengths.append(width)
    # Over the pilot's own hole, the motor's mount has seen to this.
    if centre_hole > motor.pilot and -width / 2 < inwards < shop.fits.wall:
        lengths.append(-width / 2)
    base_top = casing.levels.floor.base_top
    return [
        Block(shop.notch(width + _NOTCH_MARGIN, centre, length), base_top, top)
        for length in lengths
        for centre in motor_mount.bolt_centres(motor)
    ]
