"""A whole train: its arbors and its crank within the frame, in the order in which they go together."""

import math
from collections.abc import Iterator, Sequence

from cyclogear.commands.train import plan
from cyclogear.commands.train.frame import FrameParts, Plate
from cyclogear.commands.train.pieces import Pieces
from cyclogear.commands.train.sizing import PIPE_STUB, Sized, is_tube, spacer_diameter
from cyclogear.commands.train.spec import TrainSpec
from cyclogear.curves import shapes
from cyclogear.gears.mesh import Mesh
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.keys import KeyedShaft
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.connections.seats import RaceAt, race_washer
from cyclogear.hardware.fits import AXIAL_GAP, SKIN
from cyclogear.hardware.motor_shaft import flat_depth
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint, JointKind
from cyclogear.model.motion import Body, placed, steady

# In mm: how far a shaft stands out of a plate for a coupling or a hand, and how short of its pocket's floor it ends.
_STUB = 15.0
_END_PLAY = 0.5
# In mm: the crank's lever, its thickness, the wall of its boss, its knob's height and diameter, and the room that it
# leaves to the nuts.
_LEVER = 35.0
_CRANK = 7.0
_BOSS_WALL = 4.0
_KNOB = (18.0, 9.0)
_UNDER_NUTS = 2.0
_TIGHTEN = " Tighten its set screw on the flat."


class TrainParts:
    """Makes the parts."""

    def __init__(self, spec: TrainSpec, sized: Sized, meshes: Sequence[Mesh], shop: Workshop) -> None:
        self.sized, self.shop, self.fits = sized, shop, shop.fits
        self.last = len(sized.links)
        turning = zip(sized.centres, plan.speeds(sized.links), plan.phases(sized.links, sized.centres), strict=True)
        self.motions = [steady(*motion) for motion in turning]
        face = spec.motor_face
        self.motor = PlacedMotor(shop, face, sized.shaft, self.motions[0]) if face and sized.shaft else None
        self.frame = FrameParts(sized, shop, self.motions, self.motor)
        self.crank_top = self.frame.screws.bolt.tip - _UNDER_NUTS
        # The shafts at the two ends, by the index of their arbors.
        self.shafts = {0: self.motor.shaft if self.motor else self._shaft(0)}
        if not sized.pipe:
            self.shafts[self.last] = self._shaft(self.last)
        maker = Pieces(spec, sized, meshes, shop)
        self.pieces = [maker.piece(index, motion, self.shafts.get(index)) for index, motion in enumerate(self.motions)]
        self.rods = [self._rod(index) for index in range(self.last + 1)]
        self.lower_spacers = [self._lower_spacer(index) for index in range(self.last + 1)]
        self.upper_spacers = [self._upper_spacer(index) for index in range(self.last + 1)]

    def tasks(self) -> Iterator[Task]:
        """Every step."""
        yield self.frame.first_step()
        if any(piece.shroud for piece in self.pieces):
            yield from self._layered_steps()
        else:
            yield from map(self._arbor_step, range(self.last + 1))
        yield from self.frame.closing_steps()
        if not self.motor:
            crank = self._crank()
            words = "Put the crank on the input shaft from below, and tighten its set screw."
            yield Task(words, [crank], self.shafts[0].driving(crank))

    def _arbor_step(self, index: int) -> Task:
        """An arbor that goes in piece by piece, once the one before it is complete."""
        piece, lower, upper = self.pieces[index].own, self.lower_spacers[index], self.upper_spacers[index]
        if lower:
            place = "its pocket beside the last" if index else "its hole"
            words = f"Stand {self.rods[index].name} in {place}, and slide on {lower.name} and {piece.name}."
        elif index:
            words = f"Put {piece.name} on the input shaft, pipe up, where it turns freely."
        else:
            height = piece.z - self.sized.frame.plate
            words = f"Slide {piece.name} onto the motor's shaft until it is {height:.1f} mm above the plate."
        if piece.part.cross_holes:
            words += _TIGHTEN
        if upper:
            words += f" Add {upper.name}."
        return Task(words, [*self._standing(index), piece, *filter(None, [upper])], self._joints(index))

    def _layered_steps(self) -> Iterator[Task]:
        """A wheel lies between a lantern's shrouds, so all arbors are filled together, from the bottom up."""
        indices = range(self.last + 1)
        loads = []
        for index, (piece, arbor) in enumerate(zip(self.pieces, self.sized.arbors, strict=True)):
            for group in filter(None, (piece.bodies[:-1], piece.bodies[-1:])):
                loads.append((arbor.large.bottom if group[0] is piece.own else group[0].z, index, group))
        rods = [body for index in indices for body in self._standing(index)]
        yield Task("Stand the shafts and arbors in the plate, each with its lower spacer.", rods)
        for _, index, group in sorted(loads, key=lambda load: load[:2]):
            words = f"Slide {group[0].name} onto {self.rods[index].name}"
            if group[1:]:
                words += f", and {'glue' if self._pin_joint == 'glue' else 'push'} its pins into it"
            yield Task(f"{words}.{_TIGHTEN if group[0].part.cross_holes else ''}", group)
        joints = [joint for index in indices for joint in self._joints(index)]
        yield Task("Add the upper spacers.", list(filter(None, self.upper_spacers)), joints)

    def _standing(self, index: int) -> list[Body]:
        """An arbor's rod and its lower spacer, if it has its own."""
        spacer = self.lower_spacers[index]
        return [self.rods[index], spacer] if spacer else []

    @property
    def _pin_joint(self) -> JointKind:
        """Only glue holds a lantern's pins in sockets that go right through."""
        return "press" if self.fits.fine(SKIN) else "glue"

    def _joints(self, index: int) -> list[Joint]:
        """How an arbor's piece sits on its rod, how both are carried, and what drives them."""
        fits, piece, rod = self.fits, self.pieces[index], self.rods[index]
        if index in self.shafts:
            joints = self.shafts[index].driving(piece.own)
        elif self.sized.is_pipe(index):
            joints = [contacts.journal(fits, [piece.own], [other]) for other in (rod, self.frame.top.body)]
            joints.append(contacts.thrust(fits, [piece.own], list(filter(None, self.upper_spacers[:1]))))
        else:
            joints = [contacts.pressed(fits, [rod], [piece.own])]
        if piece.pins and piece.shroud:
            joints += [piece.pins.held_in(host, self._pin_joint) for host in (piece.own, piece.shroud)]
        if index:
            joints.append(self._mesh(index - 1))
        joints += self._pivot(index, self.frame.bottom, self.lower_spacers[index])
        return joints + self._pivot(index, self.frame.top, self.upper_spacers[index])

    def _mesh(self, number: int) -> Joint:
        link, pieces = self.sized.links[number], self.pieces[number : number + 2]
        wheel, pinion = pieces if link.driver == "wheel" else pieces[::-1]
        teeth = pinion.pins.bodies if link.teeth.form.pin and pinion.pins else [pinion.own]
        return contacts.meshed([wheel.own], teeth, link.teeth.form.module)

    def _pivot(self, index: int, plate: Plate, spacer: Body | None) -> list[Joint]:
        """The joints of a rod and its spacer with a plate. Only an end's shaft passes through, and so has no floor."""
        fits, rod, joints = self.fits, self.rods[index], []
        if bearings := plate.bearings.get(index):
            joints.append(bearings.carrying([rod]))
        elif plate.has_pivot(index):
            joints.append(contacts.journal(fits, [rod], [plate.body]))
        if spacer and not bearings and (plate.has_pivot(index) or self.sized.is_pipe(index)):
            joints.append(contacts.thrust(fits, [spacer], [plate.body]))
        if plate.has_pivot(index) and index != (self.last if plate.is_top else 0):
            joints.append(contacts.thrust(fits, [rod], [plate.body]))
        return joints

    def _rod_span(self, index: int) -> tuple[float, float]:
        frame, in_pocket = self.sized.frame, self.fits.up(SKIN) + _END_PLAY
        roof = frame.ceiling + frame.plate
        bottom = self.crank_top - self.fits.up(_CRANK) if index == 0 else in_pocket
        if index == 0 and self.sized.pipe:
            return bottom, self.sized.pipe_heights[-1] + PIPE_STUB
        return bottom, roof + _STUB if index == self.last else roof - in_pocket

    def _shaft(self, index: int) -> KeyedShaft:
        rod = self.sized.arbors[index].rod
        size = Shaft(rod, flat_depth(None, rod), 0.0, 0.0)
        return KeyedShaft.cut_to(
            self.shop, self.sized.names(index).rod, size, self._rod_span(index), self.motions[index]
        )

    def _rod(self, index: int) -> Body:
        """What an arbor's piece is on. A pipe is on the input's shaft."""
        if index in (0, self.last):
            return self.shafts.get(index, self.shafts[0]).body
        bottom, top = self._rod_span(index)
        part = self.shop.rod(self.sized.names(index).rod, self.sized.arbors[index].rod, round(top - bottom, 6))
        return placed(part, bottom, self.motions[index])

    def _lower_spacer(self, index: int) -> Body | None:
        plate = self.frame.bottom
        if not plate.has_pivot(index):
            return None
        return self._spacer(index, plate, plate.face(index) + AXIAL_GAP, self.sized.arbors[index].span[0])

    def _upper_spacer(self, index: int) -> Body | None:
        if index == 0 and self.motor:
            return None
        plate, arbors = self.frame.top, self.sized.arbors
        ceiling = arbors[-1].span[0] if index == 0 and self.sized.pipe else plate.face(index)
        return self._spacer(index, plate, arbors[index].span[1], ceiling - AXIAL_GAP)

    def _spacer(self, index: int, plate: Plate, bottom: float, top: float) -> Body:
        shop, sized, bearings = self.shop, self.sized, plate.bearings.get(index)
        name = f"{'upper' if plate.is_top else 'lower'}-spacer-{sized.names(index).spacers}"
        inside, length = sized.pipe if sized.is_pipe(index) else sized.arbors[index].rod, round(top - bottom, 6)
        outside = spacer_diameter(inside, length, self.fits)
        if is_tube(length, self.fits):
            part = shop.tube(name, inside + 2 * TUBE_WALL if bearings else outside, inside, length)
        elif bearings:
            race_at: RaceAt = "top" if plate.is_top else "bottom"
            part = race_washer(shop, name, bearings.bearing, inside, length, race_at, outside)
        else:
            part = shop.washer(name, outside, inside, length)
        return placed(part, bottom, self.motions[index])

    def _crank(self) -> Body:
        shop, shaft, rod = self.shop, self.shafts[0], self.sized.arbors[0].rod
        bottom = self.crank_top - shop.fits.up(_CRANK)
        boss, lever = rod + 2 * max(_BOSS_WALL, shop.fits.wall + 1), max(_LEVER, 4 * rod)
        foot = bottom - shop.fits.up(_KNOB[0])
        stages = [
            (shop.disc(_KNOB[1], lever), bottom),
            (shapes.bar(shop.sampler, lever, boss, _KNOB[1] + 2), self.crank_top),
        ]
        screw = shaft.set_screw_hole(boss / 2, (bottom + self.crank_top) / 2, _BOSS_WALL + 1, angle=math.pi)
        bore = shaft.bore(bottom, self.crank_top)
        part = shop.part(
            "crank", rising(foot, stages), bore, bottom, upside_down=True, is_faint=True, cross_holes=[screw]
        )
        return placed(part, foot, self.motions[0])
