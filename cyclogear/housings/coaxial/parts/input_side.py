"""A bay's input: the base or a partition, the motor or a plain shaft, and the washers on that shaft."""

from collections.abc import Sequence

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections import contacts, motor_mount
from cyclogear.hardware.connections.keys import KeyedShaft
from cyclogear.hardware.connections.motor_mount import MotorScrews, PlacedMotor
from cyclogear.hardware.connections.seats import Bearings, RaceAt, bearing_part, race_washer
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.bay import Bay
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
    """The parts that carry one bay's shaft. In a later bay, the `base` is the partition.

    `carrier` is that of the bay's first stage, and `rim_cuts` are those that all parts of the shell share.
    """

    def __init__(
        self,
        casing: Casing,
        bay: Bay,
        shop: Workshop,
        motor: PlacedMotor | None,
        motion: Motion,
        carrier: Carrier,
        outline: Region,
        rim_cuts: Sequence[Block],
    ) -> None:
        self.casing, self.shop, self.motor, self.carrier = casing, shop, motor, carrier
        self.motion, self.widest = motion, carrier.stage.envelope.washer
        self.bay, self.base_top, index = bay, bay.floor.base_top, casing.bays.index(bay)
        # The last bay's parts have plain names, and those of a bay before it are named after its first stage.
        self.prefix = "" if bay is casing.bays[-1] else f"stage-{casing.stages.index(bay.stages[0]) + 1}-"
        self.motor_screws = MotorScrews(motor, self.base_top) if motor and not casing.shell.is_compact else None
        self.bearings = None
        if motor:
            self.shaft = motor.shaft
        else:
            name, foot = "input-shaft", -_SHAFT_STUB
            if index:
                name, foot = "intermediate-shaft", casing.bays[index - 1].levels[-1].carrier_top
            self.shaft = KeyedShaft.cut_to(shop, name, bay.input.shaft, (foot, bay.tip.top), motion, bay.input.hollow)
            if bearing := bay.input.bearing:
                part, seat = (
                    bearing_part(shop, f"{self.prefix}lower-bearing", bearing),
                    self.base_top - shop.fits.up(bearing.width),
                )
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
            words += f"Press the {'first ' if self.prefix else ''}lower bearing into the base"
            bodies += self.bearings.bodies
            joints += [self.bearings.held_in(base), self.bearings.carrying([shaft])]
        else:
            words += "Grease the hole in the base"
            joints.append(contacts.journal(self.shop.fits, [shaft], [base]))
        standing = self.bay.tip.top - self.base_top
        words += f", and push the input shaft through it until {standing:.1f} mm stand above the base's plate."
        return Task(words, [*bodies, shaft], joints)

    def coupling_steps(self, carrier: Body) -> list[Task]:
        """How a later bay's shaft goes into the hub of the carrier below, and the partition over both."""
        fits, partition, shaft = self.shop.fits, self.base, self.shaft.body
        hub_top, joints = carrier.z + carrier.part.height, []
        if bearings := self.bearings:
            washer = self._washer("hub-washer", hub_top, bearings.bodies[0].z - AXIAL_GAP, "top")
            aside = Task("Press the lower bearing into the partition.", [partition, *bearings.bodies], aside=True)
            joints = [bearings.held_in(partition), bearings.carrying([shaft])]
        else:
            washer = self._washer("hub-washer", hub_top, partition.z - AXIAL_GAP)
            aside = Task("Grease the hole in the partition.", [partition], aside=True)
            joints = [contacts.journal(fits, [shaft], [partition]), contacts.thrust(fits, [washer], [partition])]
        words = f"Push the intermediate shaft to the bottom of the hub of {carrier.name}, and slide on the hub washer."
        lowering = f"Lower the partition over the shaft, {'bearing up, ' if bearings else ''}holes over holes."
        return [Task(words, [shaft, washer], [self.shaft.key(carrier)]), aside, Task(lowering, [], joints)]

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
        tip, shaft, fits = self.bay.tip, self.bay.input, self.shop.fits
        bottom = under.z + under.part.height
        if tip.bearing:
            return self._washer("upper-washer", bottom, tip.bearing - AXIAL_GAP, "top"), []
        if tip.is_short:
            bore, height = shaft.shaft.diameter + self._pad_play, fits.down(tip.roof - bottom - AXIAL_GAP)
            pad = placed(
                self.shop.washer(f"{self.prefix}upper-washer", self.pad, bore, height),
                tip.roof - height,
                carrier.motion,
            )
            return pad, [contacts.pressed(fits, [pad], [carrier]), contacts.thrust(fits, [pad], [under])]
        top = tip.roof if shaft.motor and not shaft.hollow else carrier.z
        washer = self._washer("upper-washer", bottom, top - AXIAL_GAP)
        return washer, [contacts.thrust(fits, [washer], [carrier])]

    @property
    def pad(self) -> float:
        """The outside of that pad."""
        shaft = self.bay.input
        usual = max(shaft.washer(self.shop.fits), shaft.shaft.diameter + 2 * _PAD_WALL)
        return min(usual, self.widest) + self._pad_play

    @property
    def _pad_play(self) -> float:
        return max(self.shop.fits.running, _PAD_PLAY - self.shop.fits.hole)

    def _washer(self, name: str, bottom: float, top: float, race_at: RaceAt | None = None) -> Body:
        shop, shaft, name = self.shop, self.bay.input, self.prefix + name
        outside, bore, height = min(shaft.washer(shop.fits), self.widest), shaft.shaft.diameter, round(top - bottom, 6)
        if race_at and shaft.bearing:
            return placed(race_washer(shop, name, shaft.bearing, bore, height, race_at, outside), bottom, self.motion)
        return placed(shop.washer(name, outside, bore, height), bottom, self.motion)

    def _base(self, outline: Region, rim_cuts: Sequence[Block]) -> Body:
        """The plate that carries the motor or the input's bearing. The carrier's lower plate may be a boss on it."""
        casing, shop, bottom, base_top = self.casing, self.shop, self.bay.floor.base_bottom, self.base_top
        boss = casing.levels.floor.plate if casing.arrangement.pins_stand_in_base else None
        top = boss.top if boss else base_top
        solids = [Block(outline, bottom, base_top)]
        cuts = [cut for cut in rim_cuts if cut.bottom < base_top - 1e-6]
        centre_hole = self.carrier.stage.envelope.opening
        if self.motor:
            cuts.append(self.motor.pilot_cut(base_top))
            cuts += self.motor_screws.cuts(top, casing.shell.diameter / 2) if self.motor_screws else []
            # A boss that is made in one piece with the base cannot overhang the pilot's hole.
            centre_hole = max(centre_hole, self.motor.motor.pilot if shop.fits.has_free_heights else 0)
        elif bearings := self.bearings:
            cuts += [bearings.ledge(bottom, base_top), bearings.seat(bearings.bodies[0].z, base_top)]
            centre_hole = max(centre_hole, bearings.bearing.outside + shop.fits.seat - shop.fits.hole)
        else:
            cuts.append(Block(shop.running_hole(self.bay.input.shaft.diameter), bottom, base_top))
        if boss:
            solids.append(Block(shop.disc(self.carrier.diameter), base_top, top))
            cuts += [Block(shop.hole(centre_hole), base_top, top), *self.carrier.lower_cuts()]
            cuts += _boss_notches(casing, shop, centre_hole, top)
        return placed(shop.part("partition" if bottom else "base", solids, cuts, is_faint=True), bottom, STILL)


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
