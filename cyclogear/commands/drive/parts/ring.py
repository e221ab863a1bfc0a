"""The housing, and the rollers of both sets of pins."""

import cmath
from collections.abc import Sequence

from cyclogear.commands.drive.choice import DriveChoice, PinSet
from cyclogear.commands.drive.sizing.trial import cavity_radius, pocket_gap
from cyclogear.curves import shapes
from cyclogear.gearbox.parts.whole import CasingParts
from cyclogear.hardware.connections.seats import bearing_part
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed, riding, steady
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region, unite


def housing(choice: DriveChoice, parts: CasingParts) -> Body:
    """A floor with sockets that hold the ring's pins upright, and a wall with their pockets or with printed pins."""
    shop, floor, top = parts.shop, parts.levels.floor, parts.levels.housing_top
    cuts = [*parts.housing_cuts(), Block(_cavity(choice, shop), floor.top, top)]
    part = shop.part("housing", [Block(parts.outline, floor.feet.housing, top)], cuts, shown_at=floor.top)
    return placed(part, floor.feet.housing, steady(speed=choice.speeds.ring))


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
