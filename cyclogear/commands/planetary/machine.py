"""A planetary gearbox's gears within the common casing, in the order in which they go together.

Herringbone teeth cannot slide past each other. So the planets are rolled against the sun from the side, and the
ring comes in two halves, each a single helix that screws over them.
"""

import math
from collections.abc import Iterator

from cyclogear.commands.planetary.sizing import HUB_HEIGHT, PlanetaryChoice
from cyclogear.gearbox import carrier, inlet
from cyclogear.gearbox.floor import floor_cuts
from cyclogear.gearbox.head import Head
from cyclogear.gearbox.inlet import INPUT
from cyclogear.gearbox.rim import Rim
from cyclogear.gears import blanks
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.outline import Gear
from cyclogear.hardware.assembly import Placing, Task
from cyclogear.hardware.bolts import riding
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.stock import SET_SCREW
from cyclogear.hardware.workshop import Workshop, set_screw
from cyclogear.model.joints import Joint, joints
from cyclogear.model.motion import STILL, Motion, steady
from cyclogear.model.parts import Block, Part, Purchase
from cyclogear.model.regions import Region

_FLANGE, _DECK = "carrier", "carrier-base"
# In mm: how far the sun's teeth run on below the planets', so that its hub clears those however they float.
_LIFT = 1.0
# In mm: the ring on which a plain planet lies.
_THRUST_FACE = 0.8


class Planetary:
    """Makes the parts."""

    def __init__(self, choice: PlanetaryChoice, inner: Mesh, outer: Mesh, shop: Workshop) -> None:
        self.choice, self.casing, self.shop = choice, choice.casing, shop
        self.inner, self.outer = inner, outer
        self.levels, self.is_split = choice.casing.levels, choice.face.herringbone
        self.rim = Rim(self.casing, shop, "ring", has_long_dowels=self.is_split)
        self.head = Head(self.casing, shop, self.rim, _FLANGE)
        self.bottom, self.top = choice.bottom, choice.bottom + choice.face.thickness
        # The ring has a gap on +x for an odd planet, and a tooth for an even one.
        self.ring_phase = math.pi / choice.counts.ring * (choice.counts.planet % 2)

    def tasks(self) -> Iterator[Task]:
        """Every step."""
        casing, shop, rim = self.casing, self.shop, self.rim
        ring, *upper_ring = self._rings()
        sun, planets = self._sun(), self._planets()
        yield from inlet.first_steps(casing, shop, rim)
        washer = inlet.lower_washer(casing, shop, sun.z)
        tighten = " Tighten its set screw on the flat." * bool(self.choice.hub)
        if self.is_split:
            yield Task(
                "Slide the lower washer onto the shaft, and set the ring on the base, holes over holes.", [washer, ring]
            )
        else:
            if self.choice.hub:
                yield Task(f"Slide the lower washer and the sun onto the shaft, hub down.{tighten}", [washer, sun])
            yield Task("Push the lower dowels into the base, and set the ring on them.", [*rim.lower_dowels, ring])
        deck = [
            carrier.tie_ring(casing, shop, _DECK),
            *carrier.tie_nuts(casing, shop),
            *carrier.pins(casing, shop, "axle"),
        ]
        yield Task(
            "Push the tie nuts into the underside of the carrier base, and the tie tubes into its top.",
            deck,
            aside=True,
        )
        yield Task(
            "Lower the carrier base into the ring, tubes up, and put a planet washer on each.",
            self._washers(is_upper=False),
        )
        if self.is_split:
            yield from self._herringbone_steps(sun, planets, upper_ring[0])
        else:
            pressing = "Press the bearings into the planets, from their undersides. " * bool(self.choice.bearing)
            yield Task(
                f"{pressing}Grease the teeth, and put a planet on each tube.",
                [one for own in planets for one in [*own[1:], own[0]]],
            )
            if not self.choice.hub:
                yield Task("Slide the lower washer and the sun onto the shaft, between the planets.", [washer, sun])
        washers = [*self._washers(is_upper=True), inlet.upper_washer(casing, shop, self.top)]
        yield Task("Put a top washer on each tube, and the upper washer on the sun.", washers)
        flange = self.head.flange()
        if flange[1:]:
            yield Task("Press the upper bearing into the carrier.", flange, aside=True)
        yield Task("Press the carrier onto the tubes.", [] if flange[1:] else flange)
        yield from self.head.last_steps()

    def _herringbone_steps(self, sun: Placing, planets: list[list[Placing]], upper_ring: Placing) -> Iterator[Task]:
        words = (
            "Hold the sun, and roll the planets against it from the side, evenly spaced; "
            "a rubber band keeps them there."
        )
        yield Task(words, [sun, *(own[0] for own in planets)], aside=True, sideways=True)
        if self.choice.bearing:
            yield Task(
                "Press the bearings into the planets, from their undersides.",
                [one for own in planets for one in own[1:]],
                aside=True,
            )
        words = "Grease the teeth, and lower them together onto the shaft and the tubes. "
        words += "Let the ring turn as they screw into it."
        if not self.casing.inlet.motor:
            words += " No set screw could be reached, so fix the sun with a drop of retaining compound on the shaft."
        yield Task(words)
        yield Task(
            "Screw the upper ring down over the planets, entering it where its holes will end over the ring's. "
            "Turn both halves until they line up with the base, and push the dowels through.",
            [upper_ring, *self.rim.lower_dowels],
        )

    @property
    def sundries(self) -> list[Purchase]:
        """What is bought but not drawn."""
        room = (self.choice.hub - self.casing.inlet.shaft.diameter) / 2
        return [*self.rim.sundries, *([set_screw(SET_SCREW.size, room)] if self.choice.hub else [])]

    @property
    def joints(self) -> list[Joint]:
        """Every contact that is meant."""
        found = [
            *self.rim.joints,
            *self.head.joints,
            *inlet.inlet_joints(self.casing, _FLANGE),
            *carrier.carrier_joints("axle", _FLANGE, _DECK),
            *joints("mesh", "planet", "sun", "ring", "upper-ring"),
            *joints("press", "planet", "planet-bearing"),
        ]
        if not self.choice.bearing:
            found += [
                *joints("journal", "planet", "tie-tube"),
                *joints("thrust", "planet", "planet-washer", "top-washer"),
            ]
        return found if self.casing.inlet.motor else [*found, Joint("fixed", "sun", "input-shaft")]

    def _teeth(
        self, part: Part, gear: Gear, foot: float, span: tuple[float, float], face: FaceWidth, phase: float = 0
    ) -> Part:
        """A blank with helical teeth over a span, in step with those that begin at the gears' bottom."""
        local = (span[0] - foot, span[1] - foot)
        return blanks.toothed(part, gear, local, self.bottom - foot, face, self.shop.sampler, phase)

    def _section(self, gear: Gear) -> Region:
        return self.shop.disc(2 * gear.tooth.tip_radius + 2) if self.is_split else gear.region

    def _sun(self) -> Placing:
        shop, gear, shaft = self.shop, self.inner.pinion, self.casing.inlet.shaft
        solids = [Block(self._section(gear), self.bottom, self.top)]
        holes = []
        if hub := self.choice.hub:
            under_teeth = self.bottom - shop.fits.up(_LIFT)
            foot = under_teeth - shop.fits.up(HUB_HEIGHT)
            solids += [Block(gear.region, under_teeth, self.bottom), Block(shop.disc(hub), foot, under_teeth)]
            holes.append(shop.set_screw_hole(SET_SCREW, hub / 2, (foot + under_teeth) / 2))
        foot = solids[-1].bottom
        bore = Block(shop.keyed_hole(shaft.diameter, shaft.flat_depth, gear.tooth.root_radius), foot, self.top)
        part = shop.part("sun", solids, [bore], self.bottom, cross_holes=holes)
        if self.is_split:
            part = self._teeth(part, gear, foot, (self.bottom, self.top), self.choice.face.of("pinion", "external"))
        return Placing(part, foot, INPUT)

    def _planet_motion(self, index: int) -> Motion:
        counts, speed = self.choice.counts, self.casing.flange_speed
        bearing, lever = math.tau * index / counts.planets, counts.sun / counts.planet
        phase = bearing + math.pi - math.pi / counts.planet + lever * bearing
        return steady(self.casing.pins.centres[index], speed + lever * (speed - 1), phase, speed)

    @property
    def _rows(self) -> int:
        bearing = self.choice.bearing
        return math.floor(self.choice.face.thickness / bearing.width + 1e-9) if bearing else 0

    def _planets(self) -> list[list[Placing]]:
        """Each planet, followed by its bearings."""
        shop, gear, bearing = self.shop, self.inner.wheel, self.choice.bearing
        bore = shop.seat(bearing) if bearing else shop.running_hole(self.casing.pins.diameter)
        part = shop.part(
            "planet", [Block(self._section(gear), self.bottom, self.top)], [Block(bore, self.bottom, self.top)]
        )
        if self.is_split:
            part = self._teeth(part, gear, self.bottom, (self.bottom, self.top), self.choice.face)
        ball = shop.bearing("planet-bearing", bearing) if bearing else None
        found = []
        for index, centre in enumerate(self.casing.pins.centres):
            motion = self._planet_motion(index)
            on_tube = steady(centre, self.casing.flange_speed, orbit=self.casing.flange_speed)
            balls = [
                Placing(ball, self.bottom + row * ball.height, motion, on_tube) for row in range(self._rows) if ball
            ]
            found.append([Placing(part, self.bottom, motion), *balls])
        return found

    def _washers(self, is_upper: bool) -> list[Placing]:
        """Between each planet, or its inner races, and the carrier."""
        fits, bearing, axle = self.shop.fits, self.choice.bearing, self.casing.pins.diameter
        bottom, top = self.levels.floor.deck_top, self.bottom
        if is_upper:
            bottom = self.bottom + self._rows * bearing.width if bearing else self.top
            top = self.levels.housing_top - AXIAL_GAP
        name = "top-washer" if is_upper else "planet-washer"
        height = round(top - bottom, 6)
        if bearing:
            on_carrier = self.casing.head.plate - 2 * self.casing.pins.radius
            washer = self.shop.race_washer(name, bearing, axle, height, on_carrier)
        else:
            outside = axle + fits.hole + max(2 * fits.wall, fits.running + 2 * _THRUST_FACE)
            washer = self.shop.washer(name, outside, axle, height)
        return riding(washer, bottom, self.casing.pins.centres, self.casing.flange_speed)

    def _rings(self) -> list[Placing]:
        """The ring, which is the housing; and its upper half, if it has one."""
        shop, gear, floor = self.shop, self.outer.wheel, self.levels.floor
        cuts = [*self.rim.cuts, *floor_cuts(self.casing, shop)]
        top = self.levels.housing_top
        if not self.is_split:
            cuts.append(Block(gear.region.moved(0, self.ring_phase), floor.top, top))
            solids = [Block(self.rim.outline, floor.housing_bottom, top)]
            return [Placing(shop.part("ring", solids, cuts, self.bottom), floor.housing_bottom, STILL)]
        middle = (self.bottom + self.top) / 2
        helix = self.choice.face._replace(herringbone=False).of("wheel", "internal")
        lower = shop.part(
            "ring",
            [Block(self.rim.outline, floor.housing_bottom, middle)],
            cuts,
            self.bottom,
            breaks=[self.bottom, floor.top],
        )
        lower = self._teeth(lower, gear, floor.housing_bottom, (floor.top, middle), helix, self.ring_phase)
        # The upper half winds back, and so is in step with the gears' bottom again at their top.
        upper = shop.part("upper-ring", [Block(self.rim.outline, middle, top)], cuts, breaks=[self.top])
        back = helix._replace(helix_angle=-helix.helix_angle)
        upper = blanks.toothed(upper, gear, (0, top - middle), self.top - middle, back, shop.sampler, self.ring_phase)
        return [Placing(lower, floor.housing_bottom, STILL), Placing(upper, middle, STILL)]
