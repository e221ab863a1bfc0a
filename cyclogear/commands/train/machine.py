"""A whole train: plates, pillars, arbors, spacers and the crank, in the order in which they go together."""

import math
from collections.abc import Iterator, Sequence

from cyclogear.commands.train import plan
from cyclogear.commands.train.pieces import PIPE_STUB, Pieces
from cyclogear.commands.train.sizing import LONGEST_PRINTED_SPACER, Sized, spacer_diameter
from cyclogear.commands.train.spec import TrainSpec
from cyclogear.curves import shapes
from cyclogear.gears.mesh import Mesh
from cyclogear.hardware import motor_mount
from cyclogear.hardware.assembly import Placing, Task
from cyclogear.hardware.bearings import ON_OUTER_RACE
from cyclogear.hardware.bolts import MOST_PAST_NUT, PAST_NUT, bolts, choose_bolt, riding, threads
from cyclogear.hardware.carving import rising
from cyclogear.hardware.fits import AXIAL_GAP, SKIN
from cyclogear.hardware.motor_mount import MOTOR_JOINTS, MotorMount
from cyclogear.hardware.stock import SET_SCREW
from cyclogear.hardware.workshop import Workshop, set_screw
from cyclogear.model.joints import Joint, JointKind, joints
from cyclogear.model.motion import STILL, steady
from cyclogear.model.parts import Block, Part, Purchase, stack

# In mm: how far a shaft stands out of a plate for a coupling or a hand, and how short of its pocket's floor it ends.
_STUB = 15.0
_END_PLAY = 0.5
# In mm: the plate around an arbor's hole or a pillar.
_MARGIN = 4.0
# In mm: the crank's lever, its thickness, its knob's height and diameter, and the room that it leaves to the nuts.
_LEVER = 35.0
_CRANK = 7.0
_KNOB = (18.0, 9.0)
_UNDER_NUTS = 2.0
_PLATES = ("bottom-plate", "top-plate")
_ROD_NAMES = {"input-gear": "input-shaft", "output-gear": "output-shaft", "idler": "idler-arbor"}


class TrainParts:
    """Makes the parts."""

    def __init__(self, spec: TrainSpec, sized: Sized, meshes: Sequence[Mesh], shop: Workshop) -> None:
        self.spec, self.sized, self.shop, self.frame = spec, sized, shop, sized.frame
        self.last = len(sized.links)
        self.maker = Pieces(spec, sized, meshes, shop)
        turning = zip(sized.centres, plan.speeds(sized.links), plan.phases(sized.links, sized.centres), strict=True)
        self.motions = [steady(*motion) for motion in turning]
        self.pieces = [self.maker.piece(index, motion) for index, motion in enumerate(self.motions)]
        motor = spec.motor_face
        self.mount = MotorMount(shop, motor, sized.shaft, self.frame.plate) if motor and sized.shaft else None
        self.roof = self.frame.ceiling + self.frame.plate
        screw = self.frame.screw
        below_nut = -screw.nut_height - PAST_NUT
        self.bolt = choose_bolt(screw, [self.roof], below_nut - MOST_PAST_NUT * screw.size, below_nut)
        self.crank_top = self.bolt.tip - _UNDER_NUTS
        self._bearings: dict[str, Part] = {}

    def tasks(self) -> Iterator[Task]:
        """Every step."""
        yield self._first_step()
        if any(arbor.shroud for arbor in self.sized.arbors):
            yield from self._layered_steps()
        else:
            yield from map(self._arbor_step, range(self.last + 1))
        yield from self._closing_steps()

    @property
    def sundries(self) -> list[Purchase]:
        """The set screws."""
        rooms = [
            piece.own.part.cross_holes[0].length - arbor.rod / 2
            for piece, arbor in zip(self.pieces, self.sized.arbors, strict=True)
            if piece.own.part.cross_holes
        ]
        return [set_screw(SET_SCREW.size, room) for room in [*rooms, *([] if self.mount else [_MARGIN + 1])]]

    @property
    def joints(self) -> list[Joint]:
        """Every contact that is meant."""
        found = [*MOTOR_JOINTS, *threads("pillar-screw", "nut"), *joints("fixed", "input-shaft", "input-gear", "crank")]
        for name in self._bearings:
            found += joints("press", name, *_PLATES)
        for index, piece in enumerate(self.pieces):
            name, rod = piece.own.part.name, self._rod_name(index)
            found += joints("journal", rod, *_PLATES)
            found += joints("thrust", rod, *_PLATES)
            found += [
                Joint("thrust", self._spacer_name(index, side), plate)
                for side, plate in zip(("lower", "upper"), _PLATES, strict=True)
            ]
            found += [Joint("press", placing.part.name, name) for placing in piece.placings]
            found += [
                Joint(self._pin_joint, one.part.name, other.part.name)
                for one in piece.placings[1:2]
                for other in piece.placings
            ]
            if index:
                mates = self.pieces[index - 1].placings
                found += [Joint("mesh", one.part.name, other.part.name) for one in piece.placings for other in mates]
            if 0 < index < self.last:
                found.append(Joint("press", rod, name))
        if not self.sized.pipe:
            return [*found, Joint("fixed", "output-shaft", "output-gear")]
        riding_on_input = [placing.part.name for placing in self.pieces[-1].placings]
        found += joints("journal", "input-shaft", *riding_on_input)
        found += joints("thrust", self._spacer_name(0, "upper"), *riding_on_input)
        return [*found, Joint("journal", "output-gear", "top-plate")]

    @property
    def _pin_joint(self) -> JointKind:
        """A laser cuts a lantern's sockets right through, so only glue holds its pins."""
        return "fixed" if self.shop.fits.sheet else "press"

    def _rod_name(self, index: int) -> str:
        name = self.maker.name(index)
        return _ROD_NAMES.get(name, name.replace("gear", "arbor"))

    def _spacer_name(self, index: int, side: str) -> str:
        return f"{side}-spacer-{self.maker.name(index).removesuffix('-gear').removeprefix('gear-')}"

    def _is_pipe(self, index: int) -> bool:
        return bool(self.sized.pipe) and index == self.last

    def _turns_in(self, index: int, is_top: bool) -> bool:
        """Whether an arbor's own rod has a pivot in a plate."""
        if index == 0:
            return not self.mount and not (is_top and self.sized.pipe)
        return not self._is_pipe(index)

    def _plate(self, is_top: bool) -> Part:
        """Printed with its pockets opening upwards. Heights are worked out for the bottom plate, and mirrored."""
        shop, frame, sized = self.shop, self.frame, self.sized
        cuts = [Block(shop.hole(frame.screw.size, centre), 0, frame.plate) for centre in frame.pillars]
        discs = [(centre, frame.pillar + _MARGIN) for centre in frame.pillars]
        for index, (arbor, centre) in enumerate(zip(sized.arbors, sized.centres, strict=True)):
            across = sized.pipe if self._is_pipe(index) else arbor.bearing.outside if arbor.bearing else arbor.rod
            discs.append((centre, across + 2 * (_MARGIN + shop.fits.wall)))
            floor = 0.0 if index == (self.last if is_top else 0) else shop.fits.up(SKIN)
            if self._is_pipe(index) and is_top:
                cuts.append(Block(shop.running_hole(sized.pipe, centre), 0, frame.plate))
            elif self._turns_in(index, is_top) and arbor.bearing:
                seat = frame.plate - shop.fits.up(arbor.bearing.width)
                cuts += rising(
                    floor,
                    [
                        (shop.hole(arbor.bearing.across(ON_OUTER_RACE), centre), seat),
                        (shop.seat(arbor.bearing, centre), frame.plate),
                    ],
                )
            elif self._turns_in(index, is_top):
                cuts.append(Block(shop.running_hole(arbor.rod, centre), floor, frame.plate))
        if self.mount:
            over_screws = self.mount.motor.circle + motor_mount.counterbore(self.mount.motor)
            discs.append((0j, over_screws + 2 * (_MARGIN + shop.fits.wall)))
            cuts += [] if is_top else [self.mount.pilot_cut(), *self.mount.screw_cuts(frame.plate)]
        if is_top:
            cuts = [Block(region, frame.plate - top, frame.plate - bottom) for region, bottom, top in cuts]
        solids = [Block(shapes.hull(shop.sampler, discs), 0, frame.plate)]
        return shop.part(_PLATES[is_top], solids, cuts, 0 if is_top else frame.plate - 0.01, is_top, is_faint=True)

    def _bearing_placings(self, is_top: bool) -> list[Placing]:
        placings = []
        for index, (arbor, centre) in enumerate(zip(self.sized.arbors, self.sized.centres, strict=True)):
            if (bearing := arbor.bearing) and self._turns_in(index, is_top):
                name = f"bearing-{bearing.name}"
                part = self._bearings.setdefault(name, self.shop.bearing(name, bearing, is_faint=True))
                face = self._face(index, is_top)
                placings.append(
                    Placing(part, face if is_top else face - bearing.width, steady(centre), self.motions[index])
                )
        return placings

    def _face(self, index: int, is_top: bool) -> float:
        """The height of what an arbor's spacer bears on: a plate, or a bearing at the bottom of its seat."""
        bearing = self.sized.arbors[index].bearing if self._turns_in(index, is_top) else None
        sunk = self.shop.fits.up(bearing.width) - bearing.width if bearing else 0.0
        return self.frame.ceiling + sunk if is_top else self.frame.plate - sunk

    def _first_step(self) -> Task:
        plate, bearings = Placing(self._plate(is_top=False), 0.0, STILL), self._bearing_placings(is_top=False)
        words = "Press the bearings into the bottom plate" if bearings else "Oil the pockets of the bottom plate"
        if not self.mount:
            return Task(f"{words}, and lay it on two blocks, pockets up.", [plate, *bearings])
        motor = [*self.mount.motor_and_shaft(self.motions[0]), *self.mount.screws()]
        return Task(f"{words}, and screw it to the motor, pockets up.", [plate, *bearings, *motor])

    def _rod(self, index: int) -> Placing:
        shop, diameter = self.shop, self.sized.arbors[index].rod
        in_pocket = shop.fits.up(SKIN) + _END_PLAY
        bottom = self.crank_top - shop.fits.up(_CRANK) if index == 0 else in_pocket
        top = self.roof + _STUB if index == self.last else self.roof - in_pocket
        if index == 0 and self.sized.pipe:
            pipe = self.pieces[-1].own
            top = pipe.z + pipe.part.height + PIPE_STUB
        length = round(top - bottom, 6)
        if 0 < index < self.last:
            return Placing(shop.rod(self._rod_name(index), diameter, length), bottom, self.motions[index])
        flat = motor_mount.flat_depth(None, diameter)
        purchase = Purchase("D-shaft", f"{diameter:g} mm, {diameter - flat:g} across its flat, cut to {length:.1f} mm")
        layers = stack((shapes.flatted(shop.disc(diameter), diameter / 2 - flat), length))
        return Placing(Part(self._rod_name(index), layers, purchase=purchase), bottom, self.motions[index])

    def _spacer(self, index: int, side: str, bottom: float, top: float) -> Placing:
        shop, name = self.shop, self._spacer_name(index, side)
        inside = self.sized.pipe if self._is_pipe(index) else self.sized.arbors[index].rod
        length = round(top - bottom, 6)
        outside = spacer_diameter(inside, length, shop.fits)
        if shop.fits.sheet or length > LONGEST_PRINTED_SPACER:
            return Placing(shop.tube(name, outside, inside, length), bottom, self.motions[index])
        return Placing(shop.washer(name, outside, inside, length), bottom, self.motions[index])

    def _layered_steps(self) -> Iterator[Task]:
        """A wheel lies between a lantern's shrouds, so all arbors are filled together, from the bottom up."""
        indices = range(self.last + 1)
        rods = [placing for index in indices for placing in self._under(index)]
        uppers = [placing for index in indices for placing in self._over(index)]
        loads = []
        for index, (piece, arbor) in enumerate(zip(self.pieces, self.sized.arbors, strict=True)):
            for group in (piece.placings[:-1], piece.placings[-1:]):
                if group:
                    level = arbor.large.bottom if group[0] is piece.own else group[0].z
                    loads.append((level, index, group))
        yield Task("Stand the shafts and arbors in the plate, each with its lower spacer.", rods)
        for _, index, group in sorted(loads, key=lambda load: load[:2]):
            pins = f", and {'glue' if self._pin_joint == 'fixed' else 'push'} its pins into it" * bool(group[1:])
            tighten = " Tighten its set screw on the flat." * bool(group[0].part.cross_holes)
            yield Task(f"Slide {group[0].part.name} onto {self._rod_name(index)}{pins}.{tighten}", group)
        yield Task("Add the upper spacers.", uppers)

    def _is_on_motor(self, index: int) -> bool:
        return index == 0 and self.mount is not None

    def _under(self, index: int) -> list[Placing]:
        """An arbor's rod and its lower spacer, if it has its own."""
        if self._is_on_motor(index) or self._is_pipe(index):
            return []
        bottom, _ = self.sized.arbors[index].span
        return [self._rod(index), self._spacer(index, "lower", self._face(index, False) + AXIAL_GAP, bottom)]

    def _over(self, index: int) -> list[Placing]:
        """An arbor's upper spacer, if it has one."""
        if self._is_on_motor(index):
            return []
        _, top = self.sized.arbors[index].span
        ceiling = self.sized.arbors[-1].span[0] if index == 0 and self.sized.pipe else self._face(index, True)
        return [self._spacer(index, "upper", top, ceiling - AXIAL_GAP)]

    def _arbor_step(self, index: int) -> Task:
        """An arbor that goes in piece by piece, once the one before it is complete."""
        piece, under, over = self.pieces[index], self._under(index), self._over(index)
        name = piece.own.part.name
        if self._is_on_motor(index):
            height = self.sized.arbors[index].span[0] - self.frame.plate
            words = f"Slide {name} onto the motor's shaft until it is {height:.1f} mm above the plate."
        elif self._is_pipe(index):
            words = f"Put {name} on the input shaft, pipe up, where it turns freely."
        else:
            rod, spacer = (placing.part.name for placing in under)
            place = "its pocket beside the last" if index else "its hole"
            words = f"Stand {rod} in {place}, and slide on {spacer} and {name}."
        if piece.own.part.cross_holes:
            words += " Tighten its set screw on the flat."
        if over:
            words += f" Add {over[0].part.name}."
        return Task(words, [*under, *piece.placings, *over])

    def _closing_steps(self) -> Iterator[Task]:
        shop, frame = self.shop, self.frame
        length = round(frame.ceiling - frame.plate, 6)
        pillar = shop.washer("pillar", frame.pillar, frame.screw.size, length)
        if shop.fits.sheet:
            pillar = shop.tube("pillar", frame.screw.size + 3, frame.screw.size + 0.2, length)
        yield Task("Stand the pillars over their holes.", riding(pillar, frame.plate, frame.pillars))
        top = [Placing(self._plate(is_top=True), frame.ceiling, STILL), *self._bearing_placings(is_top=True)]
        if top[1:]:
            yield Task("Press the bearings into the top plate.", top, aside=True)
        yield Task("Lower the top plate, guiding the arbors into it one by one.", [] if top[1:] else top)
        nuts = riding(shop.nut("nut", frame.screw), -frame.screw.nut_height, frame.pillars)
        yield Task(
            "Bolt the plates together through the pillars.",
            [*bolts(shop, "pillar-screw", self.bolt, frame.pillars), *nuts],
        )
        if not self.mount:
            yield Task("Put the crank on the input shaft from below, and tighten its set screw.", [self._crank()])

    def _crank(self) -> Placing:
        shop, rod = self.shop, self.sized.arbors[0].rod
        bottom = self.crank_top - shop.fits.up(_CRANK)
        boss, lever = rod + 2 * max(_MARGIN, shop.fits.wall + 1), max(_LEVER, 4 * rod)
        foot = bottom - shop.fits.up(_KNOB[0])
        stages = [
            (shop.disc(_KNOB[1], lever), bottom),
            (shapes.bar(shop.sampler, lever, boss, _KNOB[1] + 2), self.crank_top),
        ]
        key = Block(shop.keyed_hole(rod, motor_mount.flat_depth(None, rod)), bottom, self.crank_top)
        screw = shop.set_screw_hole(SET_SCREW, boss / 2, (bottom + self.crank_top) / 2, angle=math.pi)
        part = shop.part(
            "crank", rising(foot, stages), [key], bottom, upside_down=True, is_faint=True, cross_holes=[screw]
        )
        return Placing(part, foot, self.motions[0])
