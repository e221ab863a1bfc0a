"""The housing, and the rollers of both sets of pins."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from cyclogear.curves import shapes
from cyclogear.hardware.connections.seats import bearing_part
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.parts.site import Site
from cyclogear.model.arrays import around
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed, riding, steady
from cyclogear.model.parts import CrossHole, Part
from cyclogear.model.regions import Region, unite
from cyclogear.stages.cycloidal.choice import DriveChoice, PinSet
from cyclogear.stages.cycloidal.sizing.keying import PORT
from cyclogear.stages.cycloidal.sizing.trial import cavity_radius, pocket_gap


def housing(choice: DriveChoice, site: Site, ports: Sequence[float]) -> Body:
    """A floor with sockets that hold the ring's pins upright, and a wall with their pockets or with printed pins.

    At each height of the `ports`, a hole in the wall lets a key in to a cam's set screw.
    """
    shop, floor, top = site.shop, site.bay.floor, site.bay.top
    cuts = [*site.housing_cuts(), Block(_cavity(choice, shop), floor.top, top)]
    angle, inside = _port_angle(choice, site), choice.ring.profile.root_radius
    length, across = site.casing.shell.lug_diameter - inside, PORT + shop.fits.hole
    holes = [CrossHole(cmath.rect(inside, angle), angle, length, z, across) for z in ports]
    part = shop.part("housing", [Block(site.outline, floor.feet.housing, top)], cuts, floor.top, cross_holes=holes)
    return placed(part, floor.feet.housing, steady(speed=choice.speeds.ring))


def facing_port(choice: DriveChoice, site: Site) -> float:
    """An angle of the input at which the shaft's flat faces the ports, with no output pin in between."""
    speeds, output, flat = choice.speeds, choice.output, choice.discs.flat_angle
    angles = (_port_angle(choice, site) - flat + math.tau * np.arange(choice.lobes)) / (speeds.input - speeds.ring)
    from_pin = (speeds.input - speeds.carrier) * angles + flat - output.phase
    return float(angles[np.cos(output.count * from_pin).round(6).argmin()])


def _port_angle(choice: DriveChoice, site: Site) -> float:
    """Between the two of the ring's pins that are farthest from the holes in the rim."""
    shell, pins = site.casing.shell, choice.ring.profile.pins
    between = around(pins, shell.radius, math.pi / pins)
    apart = np.abs(between[:, None] - [*shell.screw_holes, *([] if shell.is_compact else shell.mounting_holes)])
    return cmath.phase(between[apart.min(axis=1).round(6).argmax()])


def _cavity(choice: DriveChoice, shop: Workshop) -> Region:
    profile, pins = choice.ring.profile, choice.ring.pins
    wall = float(cavity_radius(profile, pins.style, choice.fits))
    cavity = shop.sampler.hole(2 * wall)
    if pins.style == "printed":
        # Each pin is drawn out to the wall, which may lie beyond its centre.
        pin = shapes.bar(shop.sampler, wall - profile.radius + pins.roller, pins.roller, pins.roller)
        return shapes.cut(cavity, *shapes.spokes(pin.moved(profile.radius), profile.pins))
    pocket = profile.roller + pocket_gap(pins.style, choice.fits)
    if wall >= profile.radius + pocket:
        return cavity
    centres = around(profile.pins, profile.radius).tolist()
    return unite(cavity, *(shop.sampler.hole(2 * pocket, centre) for centre in centres))


def _spinning(centre: complex, speed: float) -> Motion:
    """Carried round the axis, and turning on its pin as well. How fast does not show, since a roller is round."""
    return steady(centre, speed + 1, cmath.phase(centre), speed)


class Rollers:
    """What turns on a set of pins, between two faces at the heights of a `span`.

    That is nothing; or one of the `sleeves` on each pin; or ball bearings in the middle of each disc, with tubes that
    hold their inner races at those heights. Those are `threaded` on disc by disc.
    """

    def __init__(
        self,
        choice: DriveChoice,
        shop: Workshop,
        name: str,
        pins: PinSet,
        centres: Sequence[complex],
        span: tuple[float, float],
        speed: float,
    ) -> None:
        self.choice, self.shop, self.name, self.pins = choice, shop, name, pins
        self.centres, self.span, self.speed = centres, span, speed
        self.sleeves: list[Body] = []
        self.threaded: list[list[Body]] = []
        self._tube_parts: dict[str, Part] = {}
        if pins.bearing:
            bearing = bearing_part(shop, name, pins.bearing)
            self.threaded = [self._level(bearing, index) for index in range(choice.discs.number)]
        elif pins.style == "roller":
            bottom, top = span[0] + AXIAL_GAP, span[1] - AXIAL_GAP
            sleeve = shop.roller(name, pins.roller, pins.pin, round(top - bottom, 6))
            self.sleeves = [placed(sleeve, bottom, _spinning(centre, speed)) for centre in centres]

    @property
    def all(self) -> list[Body]:
        """The sleeves or the bearings."""
        return self.sleeves or [body for level in self.threaded for body in level if body.part.races]

    def _level(self, bearing: Part, index: int) -> list[Body]:
        """The bearings of one disc with the tubes above them; for the first disc, also the tubes below."""
        discs = self.choice.discs
        rows = self.pins.rows(discs.thickness)
        foot = self.choice.disc_bottom(index) + (discs.thickness - rows * bearing.height) / 2
        bodies = self._tubes("lower", self.span[0], foot) if index == 0 else []
        for row in range(rows):
            for centre in self.centres:
                on_pin = steady(centre, self.speed, orbit=self.speed)
                bodies.append(placed(bearing, foot + row * bearing.height, _spinning(centre, self.speed), on_pin))
        top = foot + rows * bearing.height
        if index + 1 < discs.number:
            return bodies + self._tubes("middle", top, foot + discs.rise(1))
        return bodies + self._tubes("upper", top, self.span[1] - AXIAL_GAP)

    def _tubes(self, place: str, bottom: float, top: float) -> list[Body]:
        if place not in self._tube_parts:
            name, pin = f"{place}-{self.name}-tube", self.pins.pin
            self._tube_parts[place] = self.shop.tube(name, pin + 2 * TUBE_WALL, pin, round(top - bottom, 6))
        return riding(self._tube_parts[place], bottom, self.centres, self.speed)
