"""A whole reducer: its parts in the order in which they go together, each step with the joints that it makes."""

import math
from collections.abc import Iterator, Sequence

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.keys import set_screw
from cyclogear.hardware.connections.seats import Bearings, bearing_part
from cyclogear.housings.coaxial.parts.site import Site, called
from cyclogear.model.joints import Joint, JointKind
from cyclogear.model.motion import Body, steady
from cyclogear.stages.cycloidal.choice import ROLLER_MARGIN, DriveChoice, PinSet
from cyclogear.stages.cycloidal.parts import cams, ring
from cyclogear.stages.cycloidal.parts.discs import make_discs
from cyclogear.stages.cycloidal.parts.spacers import spacer_steps

_DOTS = ("no dot", "one dot", "two dots")
# In mm: a pin that is to drive a disc lies within its clearance and this much of it.
_MESH_SLACK = 0.1
# In mm, on the radius: a stock washer can be this loose on a roller.
_LOOSE_WASHER = 1.5


class Reducer:
    """Makes the parts."""

    def __init__(self, choice: DriveChoice, site: Site) -> None:
        casing, shop = site.casing, site.shop
        self.choice, self.site, self.casing, self.shop, self.fits = choice, site, casing, shop, choice.fits
        (self.carrier,), self.shaft, floor = site.carriers, site.input.shaft, site.bay.floor
        indices = range(choice.discs.number)
        self.discs = make_discs(choice, shop)
        self.spacers = spacer_steps(choice, casing, shop)
        self.cams = [cams.make_cam(choice, self.shaft, index, not (index or site.bay.input.motor)) for index in indices]
        self.keys = [cam.clamp.key(cam.body) if cam.clamp else self.shaft.key(cam.body) for cam in self.cams]
        self.housing = ring.housing(choice, site, [cam.clamp.z for cam in self.cams[1:] if cam.clamp])
        self.cam_bearing = choice.discs.bearing and bearing_part(shop, "cam-bearing", choice.discs.bearing)
        # What the output pins stand in below the discs, and all that lies under those.
        self.lower_plate = None
        if floor.plate:
            is_base = casing.arrangement.pins_stand_in_base
            self.lower_plate = site.input.base if is_base else self.carrier.lower_plate("tie-ring")
        self.floor = [self.housing, *filter(None, [self.lower_plate])]
        span = (floor.top, casing.levels.housing_top)
        ring_centres = site.ring_pins.centres if site.ring_pins else []
        self.ring_rollers = ring.Rollers(
            choice, shop, "ring-roller", choice.ring.pins, ring_centres, span, choice.speeds.ring
        )
        span = (floor.plate.top if floor.plate else floor.top, casing.levels.housing_top)
        centres, speed = self.carrier.stage.pins.centres, choice.speeds.carrier
        self.output_rollers = ring.Rollers(choice, shop, "output-roller", choice.output.pins, centres, span, speed)

    def tasks(self) -> Iterator[Task]:
        """The steps from the bare shaft to the flange."""
        yield self._first_cam()
        yield from self._ring()
        yield from self._lower_plate()
        for index in range(self.choice.discs.number):
            yield self._disc(index)
            yield from self._spacer(index)
        yield from self._flange()

    def _first_cam(self) -> Task:
        cam = self.cams[0]
        washer, joints = self.site.input.lower_washer(cam.body.z)
        words = f"Slide on the lower washer. {self._cam_words(0)}"
        if cam.body.part.cross_holes:
            words += " Press it down, and tighten its set screw."
        if cam.body.part.cross_holes and not cam.clamp:
            words = f"Drive the set screw into cam-1, where it cuts its own thread. {words}"
            joints.append(set_screw(self.fits, cam.body, self.shaft.body))
        elif not (cam.clamp or self.site.bay.input.motor):
            words += " Glue it to the shaft."
            joints.append(contacts.glued(self.fits, [cam.body], [self.shaft.body]))
        return Task(words, [washer, *cam.before_disc], joints)

    def _ring(self) -> Iterator[Task]:
        words = "Set the housing over the base; it turns clear of that."
        if self.casing.arrangement.housing_stands_on_base:
            words = f"Set the housing on {called(self.site.input.base)}, holes over holes."
            words += " A housing screw in two of them keeps it there for now."
        yield Task(f"{words} Grease every face that slides as you go.", [self.housing])
        if not (pins := self.site.ring_pins):
            return
        rollers = self.ring_rollers
        joints = [pins.held_in(self.housing), *self._roller_joints(rollers, pins.bodies)]
        if rollers.sleeves or (rollers.all and not self._is_held_clear(rollers.pins)):
            joints.append(self._end_faces(rollers, [self.housing, self.site.roof]))
        words = "Push the ring pins to the bottom of their sockets"
        if rollers.sleeves:
            words += ", and drop a roller onto each"
        elif rollers.all:
            words += ". Thread each with its tubes and bearings in turn, from the lower tube to the upper"
        threaded = [body for level in rollers.threaded for body in level]
        yield Task(f"{words}.", [*pins.bodies, *rollers.sleeves, *threaded], joints)

    def _roller_joints(self, rollers: ring.Rollers, pins: Sequence[Body]) -> list[Joint]:
        return [contacts.journal(self.fits, rollers.sleeves, pins)] if rollers.sleeves else []

    def _is_held_clear(self, pins: PinSet) -> bool:
        """A ball bearing as wide as its disc lies as close to the faces beside it as the disc does."""
        return pins.bearing is not None and pins.bearing.width + ROLLER_MARGIN <= self.choice.discs.thickness

    def _end_faces(self, rollers: ring.Rollers, faces: Sequence[Body]) -> Joint:
        """A roller in the middle of the stack reaches an end only through the others."""
        return contacts.thrust(self.fits, rollers.all, faces, farther=self.carrier.stage.envelope.height)

    @property
    def _pin_joint(self) -> JointKind:
        """Without ties, only glue in the pins' sockets can hold the flange to a base."""
        return "glue" if self.casing.arrangement.pins_stand_in_base and not self.carrier.bolts else "press"

    def _lower_plate(self) -> Iterator[Task]:
        if not (plate := self.lower_plate):
            return
        pins, sleeves = self.carrier.pins, self.output_rollers.sleeves
        joints = self.carrier.pins_in(plate, self._pin_joint)
        dropping = " Drop a roller onto each pin." if sleeves else ""
        if plate is not self.site.input.base:
            yield Task("Press the output pins into the tie ring.", [plate, *pins], joints, aside=True)
            yield Task(f"Lower the tie ring into the housing, pins up.{dropping}", sleeves)
        elif self.carrier.bolts:
            words = "Press the tie tubes into the sockets over the nuts, and the output pins into the others."
            yield Task(f"{words}{dropping}", [*pins, *sleeves], joints)
        else:
            yield Task(f"Glue the output pins into the base.{dropping}", [*pins, *sleeves], joints)

    def _disc(self, index: int) -> Task:
        cam, (disc, arrow), number = self.cams[index], self.discs[index], index + 1
        sentences, bodies = ([self._cam_words(index)], cam.before_disc) if index else ([], [])
        angle = None
        if cam.clamp and index:
            angle = ring.facing_port(self.choice, self.site)
            sentences.append(
                "Turn the input until its set screw shows through the hole in the housing's wall, and on by whole "
                "turns if a pin is in the way. Press the cam down, and tighten the screw through that hole."
            )
        if self.output_rollers.threaded:
            bodies += self.output_rollers.threaded[index]
            lower_tube = "" if index else "a lower tube, "
            sentences.append(f"Thread each output pin with {lower_tube}this disc's bearings and a tube.")
        name = f"{disc.name} ({_DOTS[index]})" if arrow else disc.name
        joints, faces = [self.keys[index], *self._meshes(disc)], [disc]
        if cam.clamp:
            joints.append(cam.clamp.nut_in(cam.body))
        if bearings := self._cam_bearings(index):
            bodies += bearings.bodies
            faces += bearings.bodies
            joints += [bearings.held_in(disc), bearings.carrying([cam.body], "press")]
            if cam.has_spigot:
                joints.append(bearings._replace(bodies=bearings.bodies[-1:]).carrying(cam.after_disc))
            flush = "underside" if cam.has_peg and cam.bearings == disc.z else "top"
            what = "cam bearing" if len(bearings.bodies) == 1 else f"{len(bearings.bodies)} cam bearings"
            sentences.append(f"Press the {what} into {name}, flush with its {flush}.")
            name = "it"
        else:
            joints.append(contacts.journal(self.fits, [disc], [cam.body]))
        way = ", with its arrow pointing counter-clockwise" if arrow else ""
        if arrow and index:
            way += " and over the arrow that shows below"
        sentences.append(f"Put {name} in{way}.")
        if cam.has_peg:
            sentences.append(f"Push cam-washer-{number} onto the cam, with its peg in the cam's bore.")
            joints.append(contacts.pressed(self.fits, cam.after_disc, [cam.body]))
        elif cam.has_spigot:
            sentences.append(f"Push cam-washer-{number} into the bearing, with its hole over the cam's.")
        elif cam.has_shoulder:
            sentences.append(f"Add cam-washer-{number}, with its thick side over the cam's.")
            joints += [self.shaft.key(washer) for washer in cam.after_disc]
        joints += [contacts.thrust(self.fits, beside, faces) for beside in self._beside(index) if beside]
        marks = [(one.body, one.arrow) for one in self.discs[max(index - 1, 0) : number] if one.arrow]
        return Task(" ".join(sentences), [*bodies, disc, *cam.after_disc], joints, marks, angle=angle)

    def _cam_words(self, index: int) -> str:
        cam, name, discs = self.cams[index], f"cam-{index + 1}", self.choice.discs
        if cam.clamp:
            return (
                f"Put a nut into the slot of {name}, and start a set screw in it. "
                "Slide it on, shoulder down, with the nut on the flat."
            )
        angle = math.degrees(discs.cam_phase(index) - discs.flat_angle) % 360
        side = f"{angle:.0f}° counter-clockwise from the flat" if angle else "on the flat"
        if cam.has_shoulder:
            return f"Slide on {name}, shoulder down and with its thick side {side}."
        return f"Slide on {'a cam washer and ' if cam.washer else ''}{name}, with its thick side {side}."

    def _cam_bearings(self, index: int) -> Bearings | None:
        part, discs, motion = self.cam_bearing, self.choice.discs, self.discs[index].body.motion
        if not (part and discs.bearing):
            return None
        feet = (self.cams[index].bearings + row * part.height for row in range(discs.rows))
        speed = self.choice.speeds.input
        return Bearings.at(self.shop, part, discs.bearing, feet, motion, steady(motion.at(0)[0], speed, orbit=speed))

    def _meshes(self, disc: Body) -> list[Joint]:
        """A disc's lobes lie in the ring, and its holes around the output pins."""
        pins = self.site.ring_pins
        ring_side = [self.housing, *(self.ring_rollers.all or (pins.bodies if pins else []))]
        return [
            contacts.meshed([disc], ring_side, self.fits.running + _MESH_SLACK),
            contacts.meshed(
                [disc], self.output_rollers.all or self.carrier.pins, self.choice.output.clearance + _MESH_SLACK
            ),
        ]

    def _beside(self, index: int) -> tuple[Sequence[Body], Sequence[Body]]:
        """What bears on a disc from below and from above. Without spacers, the discs lie on each other."""
        if self.spacers:
            return self.spacers[index - 1].bodies if index else self.floor, self.spacers[index].bodies
        is_last = index + 1 == len(self.discs)
        return [self.discs[index - 1].body] if index else self.floor, [self.site.plate] if is_last else []

    def _spacer(self, index: int) -> Iterator[Task]:
        for step in self.spacers[index : index + 1]:
            sleeves = self.output_rollers.sleeves
            joints = [contacts.journal(self.fits, step.bodies, sleeves, looser=_LOOSE_WASHER)] if sleeves else []
            yield step._replace(joints=joints)

    def _flange(self) -> Iterator[Task]:
        flange, rollers, last = self.site.plate, self.output_rollers, self.cams[-1]
        steps, pressed, joints = self.site.closing([last.body, *last.after_disc][-1], flange)
        yield from steps
        joints += [*self._roller_joints(rollers, self.carrier.pins), *self.carrier.pins_in(flange, self._pin_joint)]
        # On plain cams the discs float, and their spacers with them.
        if rollers.all and not (self.cam_bearing and self._is_held_clear(rollers.pins)):
            spacers = [body for step in self.spacers for body in step.bodies]
            joints.append(self._end_faces(rollers, [*self.floor, flange, *spacers]))
        if rollers.sleeves and not self.lower_plate:
            yield Task("Stand a roller in each output hole.", rollers.sleeves)
        names = [called(body) for body in pressed]
        words = "Press the output flange onto the pins"
        if not self.lower_plate:
            pressed, names = [*pressed, *self.carrier.pins], [*names, "the output pins"]
            words = "Lower the output flange through the discs"
        if self._pin_joint == "glue":
            words += " with glue"
        if not self.carrier.speed:
            words += "; here it stands still, and carries the housing's bearings"
        if pressed:
            yield Task(f"Press {' and '.join(names)} into the output flange.", [flange, *pressed], aside=True)
        yield Task(f"{words}.", [] if pressed else [flange], joints)
