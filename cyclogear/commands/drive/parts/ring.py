"""The housing, and the rollers of both sets of pins."""

import cmath
from collections.abc import Sequence

from cyclogear.commands.drive.choice import DriveChoice, PinSet
from cyclogear.commands.drive.sizing.trial import cavity_radius, pocket_gap
from cyclogear.curves import shapes
from cyclogear.gearbox.floor import floor_cuts
from cyclogear.gearbox.levels import Casing
from cyclogear.gearbox.rim import Rim
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.bolts import riding
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.motion import Motion, steady
from cyclogear.model.parts import Block, Part
from cyclogear.model.regions import Region


def housing(choice: DriveChoice, casing: Casing, shop: Workshop, rim: Rim) -> Part:
    """A floor with sockets that hold the ring's pins upright, and a wall with their pockets or with printed pins."""
    floor, top = casing.levels.floor, casing.levels.housing_top
    cuts = [*rim.cuts, *floor_cuts(casing, shop), Block(_cavity(choice, shop), floor.top, top)]
    if pins := casing.ring_pins:
        cuts += [Block(shop.socket(pins.diameter, centre), floor.ring_sockets, floor.top) for centre in pins.centres]
    return shop.part("housing", [Block(rim.outline, floor.housing_bottom, top)], cuts, shown_at=floor.top)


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
    return shapes.unite(cavity, *(shop.sampler.hole(2 * pocket, centre) for centre in centres))


def _spinning(centre: complex, speed: float) -> Motion:
    """Carried round the axis, and turning on its pin as well. How fast does not show, since a roller is round."""
    return steady(centre, speed + 1, cmath.phase(centre), speed)


def sleeves(
    shop: Workshop, name: str, pins: PinSet, centres: Sequence[complex], span: tuple[float, float], speed: float
) -> list[Placing]:
    """One plain roller on each pin, between two faces at these heights."""
    bottom, top = span[0] + AXIAL_GAP, span[1] - AXIAL_GAP
    roller = shop.roller(name, pins.roller, pins.pin, round(top - bottom, 6))
    return [Placing(roller, bottom, _spinning(centre, speed)) for centre in centres]


class BallRollers:
    """On each pin, ball bearings in the middle of each disc, and tubes that hold their inner races at those heights."""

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
        assert pins.bearing is not None
        self.choice, self.shop, self.name, self.pins = choice, shop, name, pins
        self.centres, self.span, self.speed = centres, span, speed
        self.bearing = shop.bearing(name, pins.bearing)
        self.rows = pins.rows(choice.discs.thickness)
        self.tubes: dict[str, Part] = {}

    def level(self, index: int) -> list[Placing]:
        """The bearings of one disc with the tubes above them; for the first disc, also the tubes below."""
        foot, width = self._foot(index), self.bearing.height
        placings = self._tubes("lower", self.span[0], foot) if index == 0 else []
        for row in range(self.rows):
            for centre in self.centres:
                on_pin = steady(centre, self.speed, orbit=self.speed)
                placings.append(Placing(self.bearing, foot + row * width, _spinning(centre, self.speed), on_pin))
        head = foot + self.rows * width
        if index + 1 < self.choice.discs.number:
            return placings + self._tubes("middle", head, self._foot(index + 1))
        return placings + self._tubes("upper", head, self.span[1] - AXIAL_GAP)

    def _foot(self, index: int) -> float:
        return self.choice.disc_bottom(index) + (self.choice.discs.thickness - self.rows * self.bearing.height) / 2

    def _tubes(self, place: str, bottom: float, top: float) -> list[Placing]:
        if place not in self.tubes:
            pin = self.pins.pin
            self.tubes[place] = self.shop.tube(
                f"{place}-{self.name}-tube", pin + 2 * TUBE_WALL, pin, round(top - bottom, 6)
            )
        return riding(self.tubes[place], bottom, self.centres, self.speed)
