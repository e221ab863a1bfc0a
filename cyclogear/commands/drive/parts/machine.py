"""A whole reducer: its parts in the order in which they go together, and how they are meant to touch."""

import math
from collections.abc import Iterator

from cyclogear.commands.drive.choice import ROLLER_MARGIN, SPACER, SPACER_GAP, DriveChoice
from cyclogear.commands.drive.parts import cams, ring
from cyclogear.commands.drive.parts.discs import Disc, make_discs, spacer_plate, spacer_washer
from cyclogear.gearbox import carrier, inlet
from cyclogear.gearbox.head import Head
from cyclogear.gearbox.levels import Casing
from cyclogear.gearbox.rim import Rim
from cyclogear.hardware.assembly import Placing, Task
from cyclogear.hardware.bolts import riding
from cyclogear.hardware.workshop import Workshop, set_screw
from cyclogear.model.joints import Joint, joints
from cyclogear.model.motion import steady
from cyclogear.model.parts import Part, Purchase

_FLANGE = "output-flange"


class Reducer:
    """Makes the parts."""

    def __init__(self, choice: DriveChoice, casing: Casing, shop: Workshop) -> None:
        self.choice, self.casing, self.shop = choice, casing, shop
        self.levels = casing.levels
        self.rim = Rim(casing, shop, "housing")
        self.head = Head(casing, shop, self.rim, _FLANGE)
        self.discs = make_discs(choice, shop)
        self.cams = [cams.level(choice, casing, shop, index) for index in range(choice.discs.number)]
        self.cam_bearing = shop.bearing("cam-bearing", choice.discs.bearing) if choice.discs.bearing else None
        self.set_screw = cams.set_screw(choice, casing)
        self.output_span = (self.levels.floor.deck_top, self.levels.housing_top)
        self.output_balls = None
        if choice.output.pins.bearing:
            pins = choice.output.pins
            self.output_balls = ring.BallRollers(
                choice, shop, "output-roller", pins, casing.pins.centres, self.output_span, casing.flange_speed
            )
        self._spacers: dict[str, Part] = {}

    def tasks(self) -> Iterator[Task]:
        """Every step."""
        yield from inlet.first_steps(self.casing, self.shop, self.rim)
        yield self._first_cam()
        yield from self._ring()
        yield from self._deck()
        for index, disc in enumerate(self.discs):
            yield from self._disc(index, disc)
        yield from self._flange()
        yield from self.head.last_steps()

    @property
    def sundries(self) -> list[Purchase]:
        """What is bought but not drawn."""
        if not self.set_screw:
            return self.rim.sundries
        return [*self.rim.sundries, set_screw(self.set_screw.size, cams.set_screw_room(self.choice, self.casing))]

    @property
    def joints(self) -> list[Joint]:
        """Every contact that is meant."""
        casing, discs = self.casing, [disc.part.name for disc in self.discs]
        deck = "base" if casing.ring_turns else "tie-ring"
        found = [
            *self.rim.joints,
            *self.head.joints,
            *inlet.inlet_joints(casing, _FLANGE),
            *carrier.carrier_joints("output-pin", _FLANGE, deck),
            *joints("press", "ring-pin", "housing"),
            *joints("journal", "ring-roller", "ring-pin"),
            *joints("journal", "output-roller", "output-pin", "tie-tube", "spacer", "top-spacer"),
            *joints("thrust", "cam-bearing", "spacer", "top-spacer", "housing", deck),
            *joints("thrust", discs[0], "housing", deck),
        ]
        if not casing.inlet.motor:
            found += joints("fixed", "cam-1", "input-shaft")
        if casing.ring_turns and not casing.ties:
            found += joints("fixed", "output-pin", "base", _FLANGE)
        for index, disc in enumerate(discs, 1):
            found += joints(
                "mesh", disc, "housing", "ring-pin", "ring-roller", "output-pin", "output-roller", "tie-tube"
            )
            found += joints("thrust", disc, "spacer", "top-spacer")
            found += joints("journal", disc, f"cam-{index}")
            found += joints("press", "cam-bearing", disc, f"cam-{index}")
            if not self._has_spacers:
                found += joints("thrust", disc, *discs, _FLANGE)
        for name, pins, ends in (
            ("ring-roller", self.choice.ring.pins, ("housing", "bearing-plate")),
            ("output-roller", self.choice.output.pins, ("housing", deck, _FLANGE, "spacer")),
        ):
            # A ball bearing as wide as its disc lies as close to those faces as the disc does. On plain cams the discs
            # float, and their spacers with them.
            is_held_clear = pins.bearing and pins.bearing.width + ROLLER_MARGIN <= self.choice.discs.thickness
            if not is_held_clear or (name == "output-roller" and not self.cam_bearing):
                found += joints("thrust", name, *ends)
        return found

    @property
    def _has_spacers(self) -> bool:
        """No stock washer both fits a pin and covers a disc's hole for a ball bearing."""
        return not (self.choice.fits.sheet and self.output_balls)

    def _first_cam(self) -> Task:
        first = self.cams[0]
        fixing = ""
        if not self.casing.inlet.motor:
            fixing = " Tighten its set screw." if self.set_screw else " Glue it to the shaft."
        words = f"cam-1 onto the shaft, {self._way_up}with its thick side on the flat.{fixing}"
        if first.is_turned_over:
            words = "cam-washer-1 onto the shaft, with its thick side on the flat."
        return Task(
            f"Slide the lower washer and {words}",
            [inlet.lower_washer(self.casing, self.shop, first.bottom, cams.widest_washer(self.choice)), *first.before],
        )

    @property
    def _way_up(self) -> str:
        return "shoulder down and " if self.cam_bearing and not self.choice.fits.sheet else ""

    def _ring(self) -> Iterator[Task]:
        casing, levels, shop, rim = self.casing, self.levels, self.shop, self.rim
        speed = casing.housing_speed
        housing = Placing(
            ring.housing(self.choice, casing, shop, rim), levels.floor.housing_bottom, steady(speed=speed)
        )
        words = "Set the housing over the base; it turns clear of that."
        if rim.lower_dowels:
            words = "Push the lower dowels into the base, and set the housing on them."
        yield Task(f"{words} Grease every face that slides as you go.", [*rim.lower_dowels, housing])
        if not (circle := casing.ring_pins) or not levels.ring_pins:
            return
        pins, span = self.choice.ring.pins, (levels.floor.top, levels.housing_top)
        placings = riding(
            shop.pin("ring-pin", pins.pin, levels.ring_pins.length), levels.ring_pins.bottom, circle.centres, speed
        )
        words = "Push the ring pins to the bottom of their sockets"
        if pins.bearing:
            balls = ring.BallRollers(self.choice, shop, "ring-roller", pins, circle.centres, span, speed)
            placings += [placing for index in range(self.choice.discs.number) for placing in balls.level(index)]
            words += ". Thread each with its tubes and bearings in turn, from the lower tube to the upper"
        elif pins.style == "roller":
            placings += ring.sleeves(shop, "ring-roller", pins, circle.centres, span, speed)
            words += ", and drop a roller onto each"
        yield Task(f"{words}.", placings)

    def _output_sleeves(self) -> list[Placing]:
        pins, casing = self.choice.output.pins, self.casing
        if pins.style != "roller" or pins.bearing:
            return []
        return ring.sleeves(
            self.shop, "output-roller", pins, casing.pins.centres, self.output_span, casing.flange_speed
        )

    def _deck(self) -> Iterator[Task]:
        casing = self.casing
        if not casing.is_decked:
            return
        pins, rollers = carrier.pins(casing, self.shop, "output-pin"), self._output_sleeves()
        dropping = " Drop a roller onto each pin." if rollers else ""
        if not casing.ring_turns:
            tie_ring = carrier.tie_ring(casing, self.shop, "tie-ring")
            yield Task("Press the output pins into the tie ring.", [tie_ring, *pins], aside=True)
            yield Task(f"Lower the tie ring into the housing, pins up.{dropping}", rollers)
        elif casing.ties:
            yield Task(
                f"Press the tie tubes into the sockets over the nuts, and the output pins into the others.{dropping}",
                pins + rollers,
            )
        else:
            yield Task(f"Glue the output pins into the base.{dropping}", pins + rollers)

    def _disc(self, index: int, disc: Disc) -> Iterator[Task]:
        level, number, bottom = self.cams[index], index + 1, self.choice.disc_bottom(index)
        thick_side = (
            f"thick side {math.degrees(self.choice.discs.cam_phase(index)):.0f}° counter-clockwise from the flat"
        )
        sentences, placings = [], []
        if index:
            placings += level.before
            if level.is_turned_over:
                sentences.append(f"Slide on cam-washer-{number}, with its {thick_side}.")
            else:
                washer = "a cam washer and " * (len(level.before) > 1)
                sentences.append(f"Slide on {washer}cam-{number}, {self._way_up}with its {thick_side}.")
        if self.output_balls:
            placings += self.output_balls.level(index)
            sentences.append(
                f"Thread each output pin with {'a lower tube, ' * (not index)}this disc's bearings and a tube."
            )
        name = f"{disc.part.name} ({('no dot', 'one dot', 'two dots')[index]})" if disc.arrow else disc.part.name
        if self.cam_bearing:
            feet = (level.bearings + row * self.cam_bearing.height for row in range(self.choice.discs.rows))
            on_cam = steady(disc.motion.at(0)[0], 1, orbit=1)
            placings += [Placing(self.cam_bearing, foot, disc.motion, on_cam) for foot in feet]
            sentences.append(
                f"Press the cam bearing into {name}, flush with its {'underside' if level.is_turned_over else 'top'}."
            )
            name = "it"
        way = ", with its arrow pointing counter-clockwise" + " and over the arrow that shows below" * bool(index)
        sentences.append(f"Put {name} in{way * bool(disc.arrow)}.")
        placings += [Placing(disc.part, bottom, disc.motion), *level.after]
        if level.is_turned_over:
            sentences.append(f"Push cam-{number} into the bearing, shoulder up.")
        elif level.after:
            sentences.append(f"Add cam-washer-{number}, with its thick side over the cam's.")
        marks = [(one.part, one.arrow) for one in self.discs[max(index - 1, 0) : number] if one.arrow]
        yield Task(" ".join(sentences), placings, marks)
        if self._has_spacers:
            yield self._spacer(index, bottom + self.choice.discs.thickness + SPACER_GAP)

    def _spacer(self, index: int, z: float) -> Task:
        choice, speed = self.choice, self.casing.flange_speed
        if not choice.fits.sheet:
            if "spacer" not in self._spacers:
                self._spacers["spacer"] = spacer_plate(choice, self.shop)
            words = "Lay a spacer on top, holes over holes" + ", with the arrow in its window" * bool(
                self.discs[0].arrow
            )
            return Task(f"{words}.", [Placing(self._spacers["spacer"], z, steady(speed=speed))])
        name, height = "spacer", SPACER
        if index + 1 == choice.discs.number:
            name, height = "top-spacer" if index else name, round(self.levels.housing_top - SPACER_GAP - z, 6)
        if name not in self._spacers:
            self._spacers[name] = spacer_washer(choice, self.shop, name, height)
        place = (
            "on each output pin" if self.casing.is_decked else "over each output hole, where the holes below line up"
        )
        return Task(
            f"Put a {name.replace('-', ' ')} {place}.", riding(self._spacers[name], z, self.casing.pins.centres, speed)
        )

    def _flange(self) -> Iterator[Task]:
        casing = self.casing
        washer = inlet.upper_washer(casing, self.shop, self.cams[-1].top, cams.widest_washer(self.choice))
        rollers = [] if casing.is_decked else self._output_sleeves()
        yield Task(
            "Put the upper washer on top of the cams." + " Stand a roller in each output hole." * bool(rollers),
            [washer, *rollers],
        )
        flange = self.head.flange()
        pressed = ["the upper bearing"] * (len(flange) > 1)
        if not casing.is_decked:
            flange += carrier.pins(casing, self.shop, "output-pin")
            pressed.append("the output pins")
        words = (
            "Press the output flange onto the pins" if casing.is_decked else "Lower the output flange through the discs"
        )
        if casing.ring_turns:
            words += "" if casing.ties else " with glue"
            words += "; here it stands still, and carries the housing's bearings"
        if pressed:
            yield Task(f"Press {' and '.join(pressed)} into the output flange.", flange, aside=True)
        yield Task(f"{words}.", [] if pressed else flange)
