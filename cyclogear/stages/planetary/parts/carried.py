"""A gearbox whose output is its last carrier: one stage, or a stack of them.

Herringbone teeth cannot slide past each other. So the planets are rolled against the sun from the side, and the
ring's two halves screw over them.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from cyclogear.gears.gear import Gear, ToothRow
from cyclogear.gears.mesh import Mesh
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.seats import Bearings, bearing_part, race_washer
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.housings.coaxial.parts.site import Site, called
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, placed, riding, steady
from cyclogear.model.parts import Part
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.parts import rings
from cyclogear.stages.planetary.parts.gears import (
    WASHER_SHARE,
    InputSun,
    Meshing,
    planet_motions,
    setting_ring,
)

# In mm: the ring on which a plain planet lies.
_THRUST_FACE = 0.8
# A later sun's tip bears on the next carrier with this share of its root diameter.
_TIP_SHARE = 0.6
_SCREWING = " Let each turn as it goes in."


def planet_names(choice: PlanetaryChoice) -> list[str]:
    """For each stage. Stages share a planet that is the same in all that shapes it, named after the first of them."""
    kinds = [(gears.counts.planet, gears.face, gears.bearing, gears.axles.diameter) for gears in choice.sets]
    last = None if choice.are_leading else kinds[-1]
    return ["planet" if kind == last else f"{choice.prefix(kinds.index(kind))}planet" for kind in kinds]


class Carried:
    """Makes the parts. The lists have an entry for each stage. Only the gearbox's last stage has a closed carrier."""

    def __init__(self, choice: PlanetaryChoice, site: Site) -> None:
        self.choice, self.site, self.bay, self.shop, self.fits = choice, site, site.bay, site.shop, choice.fits
        self.last = len(choice.sets) - 1
        drawn = {gears.counts: (gears.inner, gears.outer) for gears in choice.sets}
        meshes = {counts: [Mesh.drawn(teeth, self.shop.sampler) for teeth in both] for counts, both in drawn.items()}
        self.inner, self.outer = ([meshes[gears.counts][side] for gears in choice.sets] for side in (0, 1))
        self.carrier, self.gears = site.carriers[-1], choice.sets[-1]
        self.sun = InputSun(choice, self.inner[0].pinion, site)
        self.rings = rings.rings(choice, [mesh.wheel for mesh in self.outer], site)
        self.ring = self.rings[0]
        self.plates = [*map(self._early_carrier, range(self.last)), site.plate]
        self.suns = [self.sun.body, *self.plates[:-1]]
        names = planet_names(choice)
        made = {name: self._planet(names.index(name), name) for name in dict.fromkeys(names)}
        self.planets = [self._planets(index, made[name]) for index, name in enumerate(names)]
        self.bearings = self._bearings()

    @property
    def meshings(self) -> Iterator[Meshing]:
        """Each stage's planets with their sun and with their ring."""
        for index, (gears, stage) in enumerate(zip(self.choice.sets, self.bay.stages, strict=True)):
            period = math.tau / gears.counts.sun / (stage.speeds.input - stage.speeds.carrier)
            planets, level = self.planets[index], self.choice.span(index)[0]
            yield Meshing(index, "sun", self.inner[index], planets, self.suns[index], level, period)
            yield Meshing(index, "ring", self.outer[index], planets, self.rings[index], level, period)

    @property
    def socket_depths(self) -> list[float]:
        """How far each stage's axles reach into their upper plate, as measured on the parts."""
        return [carrier.pin_depth(plate) for carrier, plate in zip(self.site.carriers, self.plates, strict=True)]

    def tasks(self) -> Iterator[Task]:
        """The steps from the bare shaft to the last carrier."""
        if self.gears.face.herringbone:
            yield from self._herringbone_steps()
        else:
            if self.sun.has_set_screw:
                yield self.sun.step()
            yield setting_ring(self.ring, self.site)
            for index, stage in enumerate(self.bay.stages):
                yield from self._last_planets() if stage.is_straddled else self._open_steps(index)
        if self.carrier.stage.is_straddled:
            top_washers = self._washers(is_upper=True)
            yield Task("Put a top washer on each axle.", top_washers, self._on_washers(top_washers))
            yield from self._closing(self.last, "Press the carrier onto the axles.", [])

    def _open_steps(self, index: int) -> Iterator[Task]:
        """A stage with an open carrier, and the next stage's ring if that has its own."""
        planets, plate, carrier = self.planets[index], self.plates[index], self.site.carriers[index]
        is_sun_in = index or self.sun.has_set_screw
        if not is_sun_in:
            yield self.sun.step()
        words = (
            f"Grease the teeth and the floor, and stand {len(planets)} of {planets[0].name} between the sun and the "
            f"ring, evenly spaced.{_SCREWING if self.choice.sets[index].face.helix_angle else ''}"
        )
        floor = self.plates[index - 1] if index else self.rings[0]
        yield Task(words, planets, [*self._meshed(index), contacts.thrust(self.fits, planets, [floor])])
        words = f"Lower {plate.name} until each dowel is in a planet. If one misses, move that planet on by a tooth."
        joints = [contacts.journal(self.fits, planets, carrier.pins), contacts.thrust(self.fits, planets, [plate])]
        yield from self._closing(index, words, joints)
        if index < self.last and (ring := self.rings[index + 1]) is not self.rings[index]:
            yield Task(f"Set {called(ring)} on top, holes over holes.", [ring])

    def _closing(self, index: int, words: str, joints: list[Joint]) -> Iterator[Task]:
        """Putting on a stage's upper plate. That bears on the tip of its sun, or on a washer there."""
        plate, carrier = self.plates[index], self.site.carriers[index]
        pressed: list[Body] = []
        if index:
            joints = [*joints, contacts.thrust(self.fits, [self.suns[index]], [plate])]
        else:
            steps, pressed, at_tip = self.site.closing(self.sun.body, plate)
            joints = [*joints, *at_tip]
            yield from steps
        dowels = [] if carrier.stage.is_straddled else carrier.pins
        names = [*(["its dowels"] if dowels else []), *map(called, pressed)]
        if names:
            yield Task(f"Press {' and '.join(names)} into {called(plate)}.", [plate, *dowels, *pressed], aside=True)
        yield Task(words, [] if names else [plate], [*joints, *carrier.pins_in(plate)])

    def _last_planets(self) -> Iterator[Task]:
        yield from self._lower_plate()
        words = "Grease the teeth, and put a planet on each axle."
        if self.bearings:
            words = f"Press the bearings into the planets, from their undersides. {words}"
        words += _SCREWING if self.gears.face.helix_angle else ""
        yield Task(words, [*self._bearing_bodies, *self.planets[-1]], self._planet_joints())
        if not (self.last or self.sun.has_set_screw):
            yield self.sun.step(", between the planets")

    def _herringbone_steps(self) -> Iterator[Task]:
        sun, (ring,), (planets,) = self.sun.body, self.rings, self.planets
        upper_ring = rings.upper_half(self.choice, self.outer[0].wheel, self.site)
        washer, joints = self.site.input.lower_washer(sun.z)
        words = "Slide the lower washer onto the shaft, and set the ring on the base, holes over holes."
        yield Task(words, [washer, ring], joints)
        yield from self._lower_plate()
        words = "Hold the sun, and roll the planets against it from the side, evenly spaced; "
        if self.bearings:
            words = f"Press the bearings into the planets. {words}"
        yield Task(f"{words}a rubber band keeps them there.", [sun, *planets], aside=True, sideways=True)
        if self.bearings:
            yield Task(
                "See that the bearings are flush with the planets' undersides.", self._bearing_bodies, aside=True
            )
        words = "Grease the teeth, and lower them together onto the shaft and the tubes. "
        words += "Take off the band, and let the ring turn as they screw into it."
        joints = [*self.sun.keys, *self._planet_joints()]
        if not self.bay.input.motor:
            words += " No set screw could be reached, so fix the sun with a drop of retaining compound on the shaft."
            joints.append(contacts.glued(self.fits, [sun], [self.site.input.shaft.body]))
        yield Task(words, [], joints)
        yield Task(
            "Screw the upper ring down over the planets, entering it where its holes will end over the ring's. "
            "Turn both halves until they line up with the base.",
            [upper_ring],
            [contacts.meshed(planets, [upper_ring], self.gears.inner.form.module)],
        )

    def _lower_plate(self) -> Iterator[Task]:
        carrier, washers = self.carrier, self._washers(is_upper=False)
        plate = carrier.lower_plate("carrier-base")
        dowels = ", over the nuts. Dowels go in its other sockets" if len(carrier.sets) > 1 else ""
        yield Task(
            f"Push the tie nuts into the underside of the carrier base, and the tie tubes into its top{dowels}.",
            [plate, *carrier.tie_nuts, *carrier.pins],
            [*carrier.nuts_in(plate), *carrier.pins_in(plate)],
            aside=True,
        )
        words = "Lower the carrier base into the ring, and put a planet washer on each axle."
        yield Task(words, washers, self._on_washers(washers))

    @property
    def _bearing_bodies(self) -> list[Body]:
        return [body for own in self.bearings for body in own.bodies]

    def _meshed(self, index: int) -> list[Joint]:
        module, mates = self.gears.inner.form.module, (self.suns[index], self.rings[index])
        return [contacts.meshed(self.planets[index], [mate], module) for mate in mates]

    def _planet_joints(self) -> list[Joint]:
        """The last planets' meshes, and what they turn on."""
        planets, tubes, joints = self.planets[-1], self.carrier.pins, self._meshed(self.last)
        if not self.bearings:
            return [*joints, contacts.journal(self.fits, planets, tubes)]
        for bearings, planet in zip(self.bearings, planets, strict=True):
            joints += [bearings.held_in(planet), bearings.carrying(tubes)]
        return joints

    def _on_washers(self, washers: list[Body]) -> list[Joint]:
        """Plain planets slide on their washers."""
        return [] if self.bearings else [contacts.thrust(self.fits, self.planets[-1], washers)]

    def _sun_phase(self, index: int) -> float:
        """A ring's phase suits the first of its stages. A later one whose planets are out of step turns its sun."""
        counts, first = self.choice.sets[index].counts, self.choice.sets[self.rings.index(self.rings[index])].counts
        return math.pi / counts.sun * ((counts.planet - first.planet) % 2)

    def _early_carrier(self, index: int) -> Body:
        """A plate with the next stage's sun on it."""
        shop, gear, carrier = self.shop, self.inner[index + 1].pinion, self.site.carriers[index]
        row = ToothRow(gear, carrier.levels.carrier_top, self.choice.span(index + 1)[1], self._sun_phase(index + 1))
        tip = (shop.disc(2 * _TIP_SHARE * gear.tooth.root_radius), self.bay.levels[index + 1].gears_top - AXIAL_GAP)
        sun = [row.blank(shop), *rising(row.top, [tip])]
        body = carrier.upper_plate(f"stage-{index + 1}-carrier", sun, [] if index else self.site.tip_cuts())
        return body._replace(part=replace(body.part, is_faint=False, working=len(body.part.layers) - 2))

    def _planet(self, index: int, name: str) -> Part:
        shop, gears, gear = self.shop, self.choice.sets[index], self.inner[index].wheel
        bore = shop.seat(gears.bearing) if gears.bearing else shop.running_hole(gears.axles.diameter)
        return Gear([gears.face.row(gear)], cuts=[Block(bore, 0, gears.face.thickness)]).part(name, shop)

    def _planets(self, index: int, part: Part) -> list[Body]:
        speeds = self.bay.stages[index].speeds
        motions = planet_motions(self.choice.sets[index], speeds.input, speeds.carrier, self._sun_phase(index))
        return [placed(part, self.choice.span(index)[0], motion) for motion in motions]

    @property
    def _rows(self) -> int:
        bearing = self.gears.bearing
        return math.floor(self.gears.face.thickness / bearing.width + 1e-9) if bearing else 0

    def _bearings(self) -> list[Bearings]:
        """Those of each planet of the last stage, unless they are plain."""
        if not (bearing := self.gears.bearing):
            return []
        part, speed = bearing_part(self.shop, "planet-bearing", bearing), self.carrier.speed
        feet = [self.choice.span(self.last)[0] + row * bearing.width for row in range(self._rows)]
        return [
            Bearings.at(self.shop, part, bearing, feet, planet.motion, steady(centre, speed, orbit=speed))
            for planet, centre in zip(self.planets[-1], self.gears.axles.centres, strict=True)
        ]

    def _washers(self, is_upper: bool) -> list[Body]:
        """Between each planet of the last stage, or its inner races, and the carrier."""
        fits, bearing, axles, plate = self.fits, self.gears.bearing, self.gears.axles, self.carrier.levels.plate
        assert plate is not None
        planets_bottom, planets_top = self.choice.span(self.last)
        bottom, top = plate.top, planets_bottom
        if is_upper:
            bottom = planets_bottom + self._rows * bearing.width if bearing else planets_top
            top = self.bay.top - AXIAL_GAP
        name, height, axle = "top-washer" if is_upper else "planet-washer", round(top - bottom, 6), axles.diameter
        if bearing:
            outside = min(bearing.across(WASHER_SHARE), self.carrier.diameter - 2 * axles.radius)
            washer = race_washer(self.shop, name, bearing, axle, height, "bottom" if is_upper else "top", outside)
        else:
            outside = axle + fits.hole + max(2 * fits.wall, fits.running + 2 * _THRUST_FACE)
            washer = self.shop.washer(name, outside, axle, height)
        return riding(washer, bottom, axles.centres, self.carrier.speed)
