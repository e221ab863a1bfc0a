"""A whole train: its arbors and its crank within the frame, in the order in which they go together."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from cyclogear.curves import shapes
from cyclogear.gears.mesh import Mesh
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.keys import KeyedShaft, set_screw
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.connections.seats import RaceAt, race_washer
from cyclogear.hardware.connections.set_screws import hub_screw_hole
from cyclogear.hardware.fits import AXIAL_GAP, SKIN
from cyclogear.hardware.motor_shaft import flat_depth
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import SET_SCREW, TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.materials import Material
from cyclogear.model.joints import Joint, JointKind
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, placed, steady
from cyclogear.model.parts import Part
from cyclogear.stages.spur import plan
from cyclogear.stages.spur.frame import FrameParts, Plate
from cyclogear.stages.spur.loads import END_PLAY, set_screw_torque
from cyclogear.stages.spur.pieces import Pieces
from cyclogear.stages.spur.rating import INPUT_KEY, OUTPUT_KEY
from cyclogear.stages.spur.sized import KNOB, STUB, Crank, Sized, is_shimmed
from cyclogear.stages.spur.spec import TrainSpec

# In mm: how far a flat runs on under its gear.
_FLAT_PAST_GEAR = 1.0


class TrainParts:
    """The placed bodies of a sized train: its frame, rods, gears, spacers and crank."""

    def __init__(self, spec: TrainSpec, sized: Sized, meshes: Sequence[Mesh], shop: Workshop) -> None:
        self.sized, self.shop, self.fits = sized, shop, shop.fits
        self.last = sized.last
        turning = zip(sized.centres, plan.speeds(sized.links), plan.phases(sized.links, sized.centres), strict=True)
        self.motions = [steady(*motion) for motion in turning]
        face = spec.motor_face
        self.motor = PlacedMotor(shop, face, sized.shaft, self.motions[0]) if face and sized.shaft else None
        self.frame = FrameParts(sized, shop, self.motions, self.motor)
        # The rods that have a flat, by the index of their arbors.
        self.shafts = {
            index: self.motor.shaft if self.motor and not index else self._shaft(index)
            for index, arbor in enumerate(sized.arbors)
            if arbor.rod.has_flat
        }
        maker = Pieces(spec, sized, meshes, shop)
        self.pieces = [maker.piece(index, motion, self.shafts.get(index)) for index, motion in enumerate(self.motions)]
        self.rods = [self._rod(index) for index in range(self.last + 1) if not sized.is_pipe(index)]
        if sized.pipe:
            self.rods.append(self.rods[0])
        self.crank = self._crank(sized.crank) if sized.crank else None
        self.lower_spacers = [self._lower_spacer(index) for index in range(self.last + 1)]
        self.upper_spacers = [self._upper_spacer(index) for index in range(self.last + 1)]

    def tasks(self) -> Iterator[Task]:
        """The steps of assembly, from the bottom plate to the crank."""
        yield self.frame.first_step()
        if any(piece.shroud for piece in self.pieces):
            yield from self._layered_steps()
        else:
            yield from map(self._arbor_step, range(self.last + 1))
        yield from self.frame.closing_steps()
        if crank := self.crank:
            words = "Put the crank on the end of the input shaft, knob up, and tighten its set screw."
            yield Task(words, [crank], self._fixed(0, crank))

    def key_torques(self, material: Material) -> dict[str, float]:
        """In N·mm: what the keys at the two ends take. A going train is not driven by its crank."""
        torques = {}
        for name, index in ((INPUT_KEY, 0), (OUTPUT_KEY, self.last)):
            if shaft := self.shafts.get(index):
                hubs = [self.pieces[index].own]
                if self.crank and not index and not self.sized.room:
                    hubs.append(self.crank)
                torques[name] = min(shaft.key(hub).capacity(material.allowed_pressure) for hub in hubs)
            elif not self.sized.is_pipe(index):
                torques[name] = set_screw_torque(self.sized.arbors[index], material)
        return torques

    def _fixed(self, index: int, hub: Body) -> list[Joint]:
        """A hub on a rod: by its flat or a push fit, and by a set screw if it has one."""
        if shaft := self.shafts.get(index):
            return shaft.driving(hub)
        joints = [contacts.pressed(self.fits, [self.rods[index]], [hub])]
        return [*joints, set_screw(self.fits, hub, self.rods[index])] if hub.part.cross_holes else joints

    def _tightening(self, index: int, body: Body) -> str:
        if not body.part.cross_holes:
            return ""
        return " Tighten its set screw on the flat." if index in self.shafts else " Tighten its set screw."

    def _arbor_step(self, index: int) -> Task:
        """An arbor that goes in piece by piece, once the one before it is complete."""
        piece, lower, upper = self.pieces[index].own, self.lower_spacers[index], self.upper_spacers[index]
        if lower:
            place = "its pocket beside the last" if index else "its pocket"
            if self.sized.passes(index, False):
                place = "its hole, down to the table"
            if index in self.shafts:
                place += ", flat end up"
            words = f"Stand {self.rods[index].name} in {place}, and slide on {_with_length(lower)} and {piece.name}."
        elif index:
            words = f"Put {piece.name} on the input shaft, pipe up, where it turns freely."
        else:
            height = piece.z - self.sized.frame.plate
            words = f"Slide {piece.name} onto the motor's shaft until it is {height:.1f} mm above the plate."
        words += self._tightening(index, piece)
        if upper:
            words += f" Add {_with_length(upper)}."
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
            yield Task(f"{words}.{self._tightening(index, group[0])}", group)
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
        if self.sized.is_pipe(index):
            joints = [contacts.journal(fits, [piece.own], [other]) for other in (rod, self.frame.top.body)]
            joints.append(contacts.thrust(fits, [piece.own], list(filter(None, self.upper_spacers[:1]))))
        else:
            joints = self._fixed(index, piece.own)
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
        """The joints of a rod and its spacer with a plate. A shaft that passes through has no floor."""
        fits, rod, joints = self.fits, self.rods[index], []
        if bearings := plate.bearings.get(index):
            joints.append(bearings.carrying([rod]))
        elif plate.has_pivot(index):
            joints.append(contacts.journal(fits, [rod], [plate.body]))
        if spacer and not bearings and (plate.has_pivot(index) or self.sized.is_pipe(index)):
            joints.append(contacts.thrust(fits, [spacer], [plate.body]))
        if plate.has_pivot(index) and not self.sized.passes(index, plate.is_top):
            joints.append(contacts.thrust(fits, [rod], [plate.body]))
        return joints

    def _rod_span(self, index: int) -> tuple[float, float]:
        sized, in_pocket = self.sized, self.fits.up(SKIN) + END_PLAY
        bottom = -STUB if sized.passes(index, False) else in_pocket
        if index == 0 and sized.crank:
            return bottom, sized.crank.top
        return bottom, sized.output_top if index == self.last else sized.frame.roof - in_pocket

    def _shaft(self, index: int) -> KeyedShaft:
        """Its gear slides on from above, so only its lower pivot can stay round."""
        arbor = self.sized.arbors[index]
        size = Shaft(arbor.rod.diameter, flat_depth(None, arbor.rod.diameter), 0.0, 0.0)
        name, span, flat_from = self.sized.names(index).rod, self._rod_span(index), arbor.span[0] - _FLAT_PAST_GEAR
        shaft = KeyedShaft.cut_to(self.shop, name, size, span, self.motions[index], flat_from=flat_from)
        return shaft._replace(body=shaft.body._replace(part=_labelled(shaft.body.part)))

    def _rod(self, index: int) -> Body:
        """What an arbor's piece is on."""
        if index in self.shafts:
            return self.shafts[index].body
        (bottom, top), diameter = self._rod_span(index), self.sized.arbors[index].rod.diameter
        part = self.shop.rod(self.sized.names(index).rod, diameter, round(top - bottom, 6))
        return placed(_labelled(part), bottom, self.motions[index])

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
        length = round(top - bottom, 6)
        inside, outside = sized.spacer(index, length)
        if bearings and not self.fits.makes_small_parts:
            part = shop.tube(name, inside + 2 * TUBE_WALL, inside, length)
        elif bearings:
            race_at: RaceAt = "top" if plate.is_top else "bottom"
            part = race_washer(shop, name, bearings.bearing, inside, length, race_at, outside)
        elif self.fits.makes_small_parts or is_shimmed(inside, length, self.fits):
            part = shop.washer(name, outside, inside, length)
        else:
            part = shop.tube(name, outside, inside, length)
        return placed(_labelled(part), bottom, self.motions[index])

    def _crank(self, crank: Crank) -> Body:
        shop, shaft, rod = self.shop, self.shafts.get(0), self.sized.arbors[0].rod.diameter
        # The arm points away from the flat, which leaves that side of the boss to the set screw.
        arm = shapes.bar(shop.sampler, crank.lever, crank.boss, crank.tip).moved(0, math.pi)
        solids = rising(crank.bottom, [(arm, crank.top), (shop.disc(KNOB, -crank.lever), crank.knob_top)])
        screw = hub_screw_hole(SET_SCREW.size, self.fits.hole, crank.boss, rod, (crank.bottom + crank.top) / 2)
        bore = Block(shaft.hole() if shaft else shop.hole(rod), crank.bottom, crank.top)
        part = shop.part("crank", solids, [bore], is_faint=True, cross_holes=[screw])
        return placed(part, crank.bottom, self.motions[0])


def _with_length(spacer: Body) -> str:
    return f"{spacer.name} ({spacer.part.height:.1f} mm)"


def _labelled(part: Part) -> Part:
    """Rods and tubes look alike, so the list says which each one is."""
    if not (purchase := part.purchase):
        return part
    return replace(part, purchase=purchase._replace(size=f"{purchase.size} ({part.name})"))
