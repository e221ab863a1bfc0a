"""A split ring: stepped planets on an idle carrier, between the housing and a ring that drives the flange by lugs."""

import cmath
import math
from collections.abc import Iterator

from cyclogear.curves import shapes
from cyclogear.gears.gear import Gear, ToothRow
from cyclogear.gears.mesh import Mesh
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.seats import Bearings, bearing_part, outer_spacer, race_washer
from cyclogear.hardware.fits import AXIAL_GAP, RADIAL_GAP
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.parts.site import Site
from cyclogear.housings.coaxial.plan import RUNNING_GAP
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, Motion, placed, riding, steady
from cyclogear.model.regions import Region, unite
from cyclogear.stages.planetary.choice import BETWEEN_STEPS, COLLAR, LUGS, PlanetaryChoice, SecondStep
from cyclogear.stages.planetary.loads import idle_axle
from cyclogear.stages.planetary.parts.gears import (
    WASHER_SHARE,
    InputSun,
    Meshing,
    planet_motions,
    ring_phase,
    setting_ring,
)
from cyclogear.stages.planetary.sizing.stages import CARRIER_WALL, within_ring

# In mm: the groove that times a planet, across and deep; and how far its upper bearing lies below its top.
_GROOVE = (1.0, 0.6)
_SUNK = 0.6
# A lug's width, as a share of the output ring's outside.
_LUG_SHARE = 0.15
# In mm, on the diameter: how far a planet's collar stays within its tips, since walls that coincide make slivers.
_IN_TIPS = 0.1


def flange_outline(second: SecondStep, shop: Workshop) -> Region:
    """The flange lies within the output ring's roots, and has lugs that reach to that ring's outside."""
    roots = 2 * second.teeth.wheel.root_radius
    outside = roots + 2 * second.rim
    return unite(shop.disc(roots), *(lug & shop.disc(outside) for lug in _lugs(outside, 0.0)))


def _lugs(outside: float, allowance: float) -> list[Region]:
    half = (_LUG_SHARE * outside + allowance) / 2
    return shapes.spokes(shapes.box(0, -half, outside, half), LUGS)


class Split:
    """Makes the parts."""

    def __init__(self, choice: PlanetaryChoice, site: Site) -> None:
        (self.gears,), self.choice, self.site, shop = choice.sets, choice, site, site.shop
        self.shop, self.fits = shop, shop.fits
        assert choice.second is not None and self.gears.bearing is not None
        self.second, self.bearing, self.levels = choice.second, self.gears.bearing, choice.casing.levels
        meshes = (self.gears.inner, self.gears.outer, self.second.teeth)
        self.inner, self.outer, self.upper = (Mesh.drawn(teeth, shop.sampler) for teeth in meshes)
        self.bottom, self.first_top = choice.span(0)
        self.second_bottom = self.first_top + BETWEEN_STEPS
        self.top = self.second_bottom + self.gears.face.thickness
        self.speed = site.bay.speed / float(self.gears.counts.ratio)
        self.roots = 2 * self.second.teeth.wheel.root_radius
        self.outside = self.roots + 2 * self.second.rim
        axles = self.gears.axles
        self.plate = min(
            2 * (axles.radius + CARRIER_WALL) + 1.5 * axles.diameter, within_ring(self.gears.outer, shop.fits)
        )

        self.sun = InputSun(choice, self.inner.pinion, self.site)
        self.ring, self.output_ring, self.planets = self._ring(), self._output_ring(), self._planets()

    @property
    def meshings(self) -> Iterator[Meshing]:
        """The planets with the sun and with both rings."""
        counts = self.gears.counts
        period = math.tau / counts.sun / (self.site.bay.speed - self.speed)
        yield Meshing(0, "sun", self.inner, self.planets, self.sun.body, self.bottom, period)
        yield Meshing(0, "ring", self.outer, self.planets, self.ring, self.bottom, period)
        period *= counts.planet / self.second.counts.planet
        yield Meshing(0, "second", self.upper, self.planets, self.output_ring, self.second_bottom, period)

    def tasks(self) -> Iterator[Task]:
        """The steps from the bare shaft to the flange."""
        fits, flange, ring = self.fits, self.site.plate, self.output_ring
        yield self.sun.step()
        yield setting_ring(self.ring, self.site)
        yield from self._carrier_steps()
        steps, pressed, joints = self.site.closing(self.sun.body, flange)
        yield from steps
        names = "".join(f" Press the {body.name.replace('-', ' ')} into the flange." for body in pressed)
        words = f"Glue the output ring onto the lugs of the output flange, right down, and let it set.{names}"
        yield Task(words, [flange, ring, *pressed], [contacts.glued(fits, [flange], [ring])], aside=True)
        joints += [
            contacts.meshed(self.planets, [ring], self.second.teeth.form.module),
            contacts.thrust(fits, self.planets, [flange]),
        ]
        words = "Lower them over the planets, turning them until the teeth drop in."
        yield Task(words, [], joints)

    def _carrier_steps(self) -> Iterator[Task]:
        shop, fits, axles = self.shop, self.fits, self.gears.axles
        (bottom, top), (depth, length) = self.choice.idle_carrier, idle_axle(self.choice)
        dowel = shop.rod("axle", axles.diameter, length)
        pins = Pins.standing(shop, dowel, axles.diameter, top - depth, axles.centres, self.speed)
        section = shapes.pierce(shop.disc(self.plate), shop.hole(self.site.bay.stages[0].envelope.opening))
        part = shop.part(
            "carrier", [Block(section, bottom, top)], pins.sockets(top - depth, top), top - depth, is_faint=True
        )
        carrier = placed(part, bottom, steady(speed=self.speed))
        words = "Press the dowels to the bottom of the carrier's sockets."
        yield Task(words, [carrier, *pins.bodies], [pins.held_in(carrier)], aside=True)

        outside = min(self.bearing.across(WASHER_SHARE), self.plate - 2 * axles.radius)
        washer = race_washer(
            shop, "planet-washer", self.bearing, axles.diameter, round(self.bottom - top, 6), "top", outside
        )
        words = "Grease the carrier's underside, lower it into the ring, and put a planet washer on each dowel."
        yield Task(
            words, riding(washer, top, axles.centres, self.speed), [contacts.thrust(fits, [carrier], [self.ring])]
        )
        yield self._planet_step(pins)

    def _planet_step(self, pins: Pins) -> Task:
        """Each has a bearing at each end, and a spacer between those."""
        shop, bearing, module = self.shop, self.bearing, self.gears.inner.form.module
        between = self.fits.down(self.top - _SUNK - 2 * bearing.width - self.bottom)
        feet = (self.bottom, self.bottom + bearing.width + between)
        ball, spacer = (
            bearing_part(shop, "planet-bearing", bearing),
            outer_spacer(shop, "planet-spacer", bearing, between),
        )
        joints: list[Joint] = [contacts.meshed(self.planets, [mate], module) for mate in (self.sun.body, self.ring)]
        bodies = []
        for planet, centre in zip(self.planets, pins.centres, strict=True):
            both = Bearings.at(shop, ball, bearing, feet, planet.motion, steady(centre, self.speed, orbit=self.speed))
            bodies += [
                both.bodies[0],
                planet,
                placed(spacer, self.bottom + bearing.width, planet.motion),
                both.bodies[1],
            ]
            joints += [both.held_in(planet), both.carrying(pins.bodies)]
        words = (
            "Press a bearing into each planet, flush with the end that has "
            f"{self.gears.counts.planet} teeth of module {module:g}; then a spacer and a second bearing from the "
            "other end. Grease the teeth, and put a planet on each dowel, flush end down."
        )
        if self.second.counts.needs_timing:
            words += (
                " Every groove must point straight outwards at the same time: turn the input until the first one does. "
                "Look again: a planet that is one tooth out may still fit, and would take all the load."
            )
        return Task(words, bodies, joints)

    def _ring(self) -> Body:
        """The housing: a floor with the carrier's recess, the fixed teeth, a ledge, and room for the output ring."""
        shop, floor, top = self.shop, self.site.bay.floor, self.levels.housing_top
        past_teeth = max(self.roots, 2 * self.gears.outer.wheel.root_radius) + RADIAL_GAP
        below = [
            (shop.hole(self.site.bay.stages[0].envelope.opening), self.choice.idle_carrier[0] - AXIAL_GAP),
            (shop.hole(self.plate + 2 * RADIAL_GAP), floor.top),
        ]
        row = ToothRow(self.outer.wheel, floor.top, self.first_top, ring_phase(self.gears.counts), datum=self.bottom)
        above = [
            (shop.hole(past_teeth), self.second_bottom - RUNNING_GAP),
            (shop.hole(self.outside + 2 * RADIAL_GAP), top),
        ]
        foot = floor.feet.housing
        cuts = [*self.site.rim_cuts, *rising(foot, below), *rising(row.top, above)]
        return placed(Gear([row], [Block(self.site.outline, foot, top)], cuts).part("ring", shop), foot, STILL)

    def _output_ring(self) -> Body:
        """It has a tooth on +x. Above the teeth, on whose ends the flange lies, it has notches for the lugs."""
        shop, teeth_top, top = self.shop, self.levels.housing_top, self.levels.flange_top
        crown = unite(shop.hole(self.roots), *_lugs(self.outside, self.fits.hole))
        row = ToothRow(self.upper.wheel, self.second_bottom, teeth_top)
        rim = Block(shop.disc(self.outside), self.second_bottom, top)
        part = Gear([row], [rim], [Block(crown, teeth_top, top)]).part("output-ring", shop)
        return placed(part, self.second_bottom, self.site.plate.motion)

    def _planets(self) -> list[Body]:
        """Printed on the larger step. The second has a gap where the first planet faces outwards."""
        shop, counts, first, second = self.shop, self.gears.counts, self.inner.wheel, self.upper.pinion
        outwards = math.pi / counts.planet - math.pi
        tips = [gear.tooth.tip_radius for gear in (first, second)]
        collar = Block(shop.disc(2 * min(tips) - _IN_TIPS), self.first_top + COLLAR, self.first_top + 2 * COLLAR)
        rows = [
            ToothRow(first, self.bottom, collar.bottom),
            ToothRow(second, collar.top, self.top, outwards + math.pi / second.tooth.count),
        ]
        cuts = [Block(shop.seat(self.bearing), self.bottom, self.top)]
        motions = planet_motions(self.gears, self.site.bay.speed, self.speed)
        if self.second.counts.needs_timing:
            groove = shapes.box(0, -_GROOVE[0] / 2, tips[1], _GROOVE[0] / 2).moved(0, outwards)
            cuts.append(Block(groove, self.top - _GROOVE[1], self.top))
            motions = [self._facing_outwards(index, motions[0]) for index in range(counts.planets)]
        part = Gear(rows, [collar], cuts, upside_down=tips[1] > tips[0]).part("planet", shop)
        return [placed(part, self.bottom, motion) for motion in motions]

    def _facing_outwards(self, index: int, first: Motion) -> Motion:
        """The first planet's motion, a share of a turn farther round the axis."""
        turn = math.tau * index / self.gears.counts.planets
        return Motion(
            lambda angles: first.centre(angles) * cmath.exp(1j * turn),
            lambda angles: first.turn(angles) + turn,
            first.period,
        )
