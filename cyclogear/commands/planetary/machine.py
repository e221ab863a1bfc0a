"""A planetary gearbox's gears within the common casing, in the order in which they go together.

Herringbone teeth cannot slide past each other. So the planets are rolled against the sun from the side, and the
ring comes in two halves, each a single helix that screws over them.
"""

import math
from collections.abc import Iterator

from cyclogear.commands.planetary.sizing import PlanetaryChoice
from cyclogear.gearbox.parts.whole import CasingParts
from cyclogear.gears import blanks
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.outline import Gear
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.clamps import Clamp, ClampedKey
from cyclogear.hardware.connections.keys import Key, set_screw
from cyclogear.hardware.connections.seats import Bearings, bearing_part, race_washer
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, Motion, placed, riding, steady
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region

# In mm: the ring on which a plain planet lies.
_THRUST_FACE = 0.8
# The washers beside a planet's bearings reach this share of the way from their bore to their outside.
_WASHER_SHARE = 0.55


class Planetary:
    """Makes the parts."""

    def __init__(self, choice: PlanetaryChoice, inner: Mesh, outer: Mesh, shop: Workshop) -> None:
        self.choice, self.casing, self.shop, self.fits = choice, choice.casing, shop, shop.fits
        self.inner, self.outer = inner, outer
        self.levels, self.is_split = choice.casing.levels, choice.face.herringbone
        self.parts = CasingParts(self.casing, shop, "axle", "carrier")
        (self.carrier,), self.shaft = self.parts.carriers, self.parts.input.shaft
        self.axles = self.carrier.stage.pins
        self.bottom, self.top = choice.bottom, choice.bottom + choice.face.thickness
        # The ring has a gap on +x for an odd planet, and a tooth for an even one.
        self.ring_phase = math.pi / choice.counts.ring * (choice.counts.planet % 2)
        self.clamp: Clamp | None = None
        if (hub := choice.hub) and hub.has_clamp:
            self.clamp = Clamp.within(self.shaft, self.bottom - hub.underhang, self.bottom - hub.lift)
        self.rings, self.sun, self.planets = self._rings(), self._sun(), self._planets()
        self.bearings = self._bearings()
        self.keys: list[Key | ClampedKey] = [
            self.shaft.key(self.sun),
            *([self.clamp.key(self.sun)] if self.clamp else []),
        ]

    def tasks(self) -> Iterator[Task]:
        """Every step."""
        yield self.parts.input.first_step()
        yield from self._herringbone_steps() if self.is_split else self._spur_steps()
        flange, top_washers = self.parts.flange.body, self._washers(is_upper=True)
        yield Task("Put a top washer on each tube.", top_washers, self._on_washers(top_washers))
        steps, pressed, joints = self.parts.closing(self.sun, flange)
        yield from steps
        for body in pressed:
            yield Task(f"Press the {body.name.replace('-', ' ')} into the carrier.", [flange, body], aside=True)
        joints += self.carrier.pins_in(flange)
        yield Task("Press the carrier onto the tubes.", [] if pressed else [flange], joints)
        yield from self.parts.last_steps(self.rings[0])

    def _spur_steps(self) -> Iterator[Task]:
        """A sun with a set screw goes in first, while that can be reached."""
        (ring,), sun = self.rings, self.sun
        washer, joints = self.parts.input.lower_washer(sun.z)
        words, bodies = "Slide the lower washer and the sun onto the shaft", [washer, sun]
        joints += self.keys
        if self.clamp:
            words = f"Put a nut into the slot of the sun's hub, and start a set screw in it. {words}"
            bodies, joints = [washer, self.clamp.nut, sun], [*joints, self.clamp.nut_in(sun)]
        elif sun.part.cross_holes:
            words = f"Drive the set screw into the sun's hub, where it cuts its own thread. {words}"
            joints.append(set_screw(self.fits, sun, self.shaft.body))
        if sun.part.cross_holes:
            yield Task(f"{words}, hub down. Press it down, and tighten its set screw on the flat.", bodies, joints)
        yield Task(
            "Set the ring on the base, holes over holes. A housing screw in two of them keeps it there for now.", [ring]
        )
        yield from self._lower_plate()
        meshing = "Grease the teeth, and put a planet on each tube."
        if self.bearings:
            meshing = f"Press the bearings into the planets, from their undersides. {meshing}"
        yield Task(meshing, [*self._bearing_bodies, *self.planets], self._planet_joints())
        if not sun.part.cross_holes:
            yield Task(f"{words}, between the planets.", bodies, joints)

    def _herringbone_steps(self) -> Iterator[Task]:
        ring, upper_ring = self.rings
        washer, joints = self.parts.input.lower_washer(self.sun.z)
        words = "Slide the lower washer onto the shaft, and set the ring on the base, holes over holes."
        yield Task(words, [washer, ring], joints)
        yield from self._lower_plate()
        words = "Hold the sun, and roll the planets against it from the side, evenly spaced; "
        if self.bearings:
            words = f"Press the bearings into the planets. {words}"
        yield Task(f"{words}a rubber band keeps them there.", [self.sun, *self.planets], aside=True, sideways=True)
        if self.bearings:
            yield Task(
                "See that the bearings are flush with the planets' undersides.", self._bearing_bodies, aside=True
            )
        words = "Grease the teeth, and lower them together onto the shaft and the tubes. "
        words += "Take off the band, and let the ring turn as they screw into it."
        joints = [*self.keys, *self._planet_joints()]
        if not self.casing.input.motor:
            words += " No set screw could be reached, so fix the sun with a drop of retaining compound on the shaft."
            joints.append(contacts.glued(self.fits, [self.sun], [self.shaft.body]))
        yield Task(words, [], joints)
        yield Task(
            "Screw the upper ring down over the planets, entering it where its holes will end over the ring's. "
            "Turn both halves until they line up with the base.",
            [upper_ring],
        )

    def _lower_plate(self) -> Iterator[Task]:
        carrier, washers = self.carrier, self._washers(is_upper=False)
        plate = carrier.lower_plate("carrier-base")
        yield Task(
            "Push the tie nuts into the underside of the carrier base, and the tie tubes into its top.",
            [plate, *carrier.tie_nuts, *carrier.pins],
            [*carrier.nuts_in(plate), *carrier.pins_in(plate)],
            aside=True,
        )
        words = "Lower the carrier base into the ring, tubes up, and put a planet washer on each."
        yield Task(words, washers, self._on_washers(washers))

    @property
    def _bearing_bodies(self) -> list[Body]:
        return [body for own in self.bearings for body in own.bodies]

    def _planet_joints(self) -> list[Joint]:
        """The planets' meshes, and what they turn on."""
        module, tubes = self.inner.teeth.form.module, self.carrier.pins
        joints: list[Joint] = [contacts.meshed(self.planets, [mate], module) for mate in (self.sun, *self.rings)]
        if not self.bearings:
            return [*joints, contacts.journal(self.fits, self.planets, tubes)]
        for bearings, planet in zip(self.bearings, self.planets, strict=True):
            joints += [bearings.held_in(planet), bearings.carrying(tubes)]
        return joints

    def _on_washers(self, washers: list[Body]) -> list[Joint]:
        """Plain planets slide on their washers."""
        return [] if self.bearings else [contacts.thrust(self.fits, self.planets, washers)]

    def _teeth(
        self, part: Part, gear: Gear, foot: float, span: tuple[float, float], face: FaceWidth, phase: float = 0
    ) -> Part:
        """A blank with helical teeth over a span, in step with those that begin at the gears' bottom."""
        local = (span[0] - foot, span[1] - foot)
        return blanks.toothed(part, gear, local, self.bottom - foot, face, self.shop.sampler, phase)

    def _section(self, gear: Gear) -> Region:
        return self.shop.disc(2 * gear.tooth.tip_radius + 2) if self.is_split else gear.region

    def _sun(self) -> Body:
        shop, gear = self.shop, self.inner.pinion
        solids = [Block(self._section(gear), self.bottom, self.top)]
        holes, slots, hub = [], [], self.choice.hub
        foot = self.bottom - (hub.underhang if hub else 0)
        if hub:
            under_teeth = self.bottom - hub.lift
            solids += rising(foot, [(shop.disc(hub.diameter), under_teeth), (gear.region, self.bottom)])
            if self.clamp:
                slots, holes = (
                    [self.clamp.slot(foot, under_teeth)],
                    [self.clamp.hole(hub.diameter / 2, hub.diameter / 2)],
                )
            elif hub.has_set_screw:
                holes = [self.shaft.set_screw_hole(hub.diameter / 2, (foot + under_teeth) / 2)]
        cuts = [*self.shaft.bore(foot, self.top, gear.tooth.root_radius), *slots]
        part = shop.part("sun", solids, cuts, self.bottom, bool(hub and not hub.has_set_screw), cross_holes=holes)
        if self.is_split:
            face = self.choice.face.of("pinion", "external")
            part = self._teeth(part, gear, foot, (self.bottom, self.top), face)
        return placed(part, foot, self.shaft.body.motion)

    def _planet_motion(self, index: int) -> Motion:
        counts, speed = self.choice.counts, self.casing.flange_speed
        bearing, lever = math.tau * index / counts.planets, counts.sun / counts.planet
        phase = bearing + math.pi - math.pi / counts.planet + lever * bearing
        return steady(self.axles.centres[index], speed + lever * (speed - 1), phase, speed)

    @property
    def _rows(self) -> int:
        bearing = self.choice.bearing
        return math.floor(self.choice.face.thickness / bearing.width + 1e-9) if bearing else 0

    def _planets(self) -> list[Body]:
        shop, gear, bearing = self.shop, self.inner.wheel, self.choice.bearing
        bore = shop.seat(bearing) if bearing else shop.running_hole(self.axles.diameter)
        part = shop.part(
            "planet", [Block(self._section(gear), self.bottom, self.top)], [Block(bore, self.bottom, self.top)]
        )
        if self.is_split:
            part = self._teeth(part, gear, self.bottom, (self.bottom, self.top), self.choice.face)
        return [placed(part, self.bottom, self._planet_motion(index)) for index in range(self.axles.number)]

    def _bearings(self) -> list[Bearings]:
        """Those of each planet, unless the planets are plain."""
        if not (bearing := self.choice.bearing):
            return []
        part, speed = bearing_part(self.shop, "planet-bearing", bearing), self.carrier.speed
        feet = [self.bottom + row * bearing.width for row in range(self._rows)]
        return [
            Bearings.at(self.shop, part, bearing, feet, planet.motion, steady(centre, speed, orbit=speed))
            for planet, centre in zip(self.planets, self.axles.centres, strict=True)
        ]

    def _washers(self, is_upper: bool) -> list[Body]:
        """Between each planet, or its inner races, and the carrier."""
        fits, bearing, axle, plate = self.fits, self.choice.bearing, self.axles.diameter, self.carrier.levels.plate
        assert plate is not None
        bottom, top = plate.top, self.bottom
        if is_upper:
            bottom = self.bottom + self._rows * bearing.width if bearing else self.top
            top = self.levels.housing_top - AXIAL_GAP
        name = "top-washer" if is_upper else "planet-washer"
        height = round(top - bottom, 6)
        if bearing:
            outside = min(bearing.across(_WASHER_SHARE), self.carrier.diameter - 2 * self.axles.radius)
            washer = race_washer(self.shop, name, bearing, axle, height, "bottom" if is_upper else "top", outside)
        else:
            outside = axle + fits.hole + max(2 * fits.wall, fits.running + 2 * _THRUST_FACE)
            washer = self.shop.washer(name, outside, axle, height)
        return riding(washer, bottom, self.axles.centres, self.carrier.speed)

    def _rings(self) -> list[Body]:
        """The ring, which is the housing; and its upper half, if it has one."""
        shop, gear, floor = self.shop, self.outer.wheel, self.levels.floor
        cuts = self.parts.housing_cuts()
        top = self.levels.housing_top
        if not self.is_split:
            cuts.append(Block(gear.region.moved(0, self.ring_phase), floor.top, top))
            solids = [Block(self.parts.outline, floor.feet.housing, top)]
            return [placed(shop.part("ring", solids, cuts, self.bottom), floor.feet.housing, STILL)]
        middle = (self.bottom + self.top) / 2
        helix = self.choice.face._replace(herringbone=False).of("wheel", "internal")
        lower = shop.part(
            "ring",
            [Block(self.parts.outline, floor.feet.housing, middle)],
            cuts,
            self.bottom,
            breaks=[self.bottom, floor.top],
        )
        lower = self._teeth(lower, gear, floor.feet.housing, (floor.top, middle), helix, self.ring_phase)
        # The upper half winds back, and so is in step with the gears' bottom again at their top.
        upper = shop.part("upper-ring", [Block(self.parts.outline, middle, top)], cuts, breaks=[self.top])
        back = helix._replace(helix_angle=-helix.helix_angle)
        upper = blanks.toothed(upper, gear, (0, top - middle), self.top - middle, back, shop.sampler, self.ring_phase)
        return [placed(lower, floor.feet.housing, STILL), placed(upper, middle, STILL)]
