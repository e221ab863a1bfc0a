"""Screws, in lengths that can be bought, with the nuts or the tapped holes that they go into."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.curves.sampler import circle
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.stock import Screw
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.circles import FEWEST_SIDES
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import Body, riding
from cyclogear.model.parts import Part, Purchase
from cyclogear.model.regions import Region

# In mm: what a pocket has beyond its nut or its screw's head, across it and along it.
POCKET_PLAY = 0.3
# In mm: how far a screw's end passes its nut, so that all the threads engage.
PAST_NUT = 0.1
# In screw sizes: how far a screw may pass its nut where nothing is in the way.
MOST_PAST_NUT = 3.0
# In screw sizes: the shortest thread that a screw may cut for itself.
LEAST_TAPPING = 1.0
# In MPa: the yield stress of the weakest usual screws, stainless A2-70.
_SCREW_YIELD = 450.0
# A thread that a screw has cut shears off along this share of the cylinder around it, at this share of the stress
# that its material takes in tension.
_SHEARED_SHARE = 0.5
_SHEAR_STRENGTH = 0.58


class Bolt(NamedTuple):
    """A screw whose head bears at `seat` and whose end is at `tip`. A threaded rod has a nut in place of the head."""

    screw: Screw
    seat: float
    tip: float
    is_rod: bool

    @property
    def head(self) -> float:
        """The width of a pocket in which the head can be turned."""
        return (self.screw.nut_corners if self.is_rod else self.screw.head) + POCKET_PLAY

    @property
    def top(self) -> float:
        """The highest point."""
        return self.seat + self.screw.size


def choose_bolt(screw: Screw, seats: Sequence[float], lowest_tip: float, highest_tip: float) -> Bolt:
    """The shortest stock screw that can bear on one of the seats and end within the range; or else a rod."""
    for length in screw.lengths:
        for seat in seats:
            if lowest_tip - 1e-9 <= seat - length <= highest_tip + 1e-9:
                return Bolt(screw, seat, seat - length, False)
    rod = math.ceil((seats[0] + screw.size - highest_tip) * 10 - 1e-6) / 10
    return Bolt(screw, seats[0], seats[0] + screw.size - rod, True)


def nut_pocket(nut_height: float, fits: Fits) -> float:
    """The height of a nut's pocket."""
    return fits.up(nut_height + POCKET_PLAY)


@dataclass(frozen=True, eq=False)
class Thread(Joint):
    """Screws in metal, or in threads that they cut for themselves."""

    screw: Screw
    is_metal: bool

    def capacity(self, stress: float) -> float:
        """In N, for each screw: the pull that yields its core, or strips a cut thread that takes this stress."""
        of_core = _SCREW_YIELD * math.pi * self.screw.core**2 / 4
        of_thread = _SHEAR_STRENGTH * stress * _SHEARED_SHARE * math.pi * self.screw.size * self.engaged
        return of_core if self.is_metal else min(of_core, of_thread)


def screw_part(name: str, screw: Screw, length: float, low_head: bool = False, head_down: bool = False) -> Part:
    """A screw. Its shank is drawn at the thread's core, so that it fits the hole that it taps."""
    head = (_rough(screw.low_head), screw.low_head_height) if low_head else (_rough(screw.head), screw.size)
    steps = [(_rough(screw.core), length), head]
    purchase = Purchase("button head screw" if low_head else "socket head screw", f"M{screw.size:g} x {length:g}")
    return Part(name, stack(*steps[:: -1 if head_down else 1]), working=int(not head_down), purchase=purchase)


def tapped(fits: Fits, screw: Screw, screws: Sequence[Body], hosts: Sequence[Body]) -> Thread:
    """Screws in the threads that they cut."""
    return Thread("thread", screws, hosts, LEAST_TAPPING * screw.size, fits.hole / 2, screw, is_metal=False)


class Nuts(NamedTuple):
    """Nuts about the machine's axis, each with a corner pointing away from it. Their traps span the `pocket`."""

    shop: Workshop
    screw: Screw
    centres: Sequence[complex]
    bodies: list[Body]
    pocket: tuple[float, float]

    @classmethod
    def at(
        cls, shop: Workshop, name: str, screw: Screw, centres: Sequence[complex], z: float, speed: float = 0.0
    ) -> "Nuts":
        """With their feet at this height."""
        section = shapes.pierce(shapes.hexagon(screw.nut).moved(0, math.pi / 6), _rough(screw.size))
        part = Part(name, stack((section, screw.nut_height)), purchase=Purchase("nut", f"M{screw.size:g}"))
        return cls(
            shop, screw, centres, riding(part, z, centres, speed), (z, z + nut_pocket(screw.nut_height, shop.fits))
        )

    @classmethod
    def under_roof(
        cls, shop: Workshop, name: str, screw: Screw, centres: Sequence[complex], floor: float, speed: float = 0.0
    ) -> "Nuts":
        """Drawn up against the roofs of pockets that begin at this height."""
        roof = floor + nut_pocket(screw.nut_height, shop.fits)
        return cls.at(shop, name, screw, centres, roof - screw.nut_height, speed)._replace(pocket=(floor, roof))

    @property
    def bottom(self) -> float:
        """The height of their feet."""
        return self.bodies[0].z

    def traps(self, length: float = 0.0, upside_down: bool | None = None) -> list[Block]:
        """Pockets in which they cannot turn. With a length, those run on away from the axis as slots.

        If their part is printed over them, the right way up or `upside_down`, they are bridged for that.
        """
        shop, screw, (bottom, top) = self.shop, self.screw, self.pocket
        half = (screw.nut + shop.fits.hole) / 2
        corner, side = 2 * half / math.sqrt(3), half / math.sqrt(3)
        outline = [-corner, complex(-side, -half), complex(length + side, -half), length + corner]
        outline += [complex(length + side, half), complex(-side, half)]
        trap = shapes.relieved(shapes.polygon(outline), shop.sampler, shop.tool)
        cuts = []
        for centre in self.centres:
            cuts.append(Block(trap.moved(centre, cmath.phase(centre)), bottom, top))
            if upside_down is not None:
                cuts += shop.bridge(screw.nut, screw.size, centre, bottom if upside_down else top, upside_down)
        return cuts

    def held_in(self, host: Body) -> Joint:
        """Their push fit in the part that has the traps."""
        return Joint("press", self.bodies, [host], self.screw.nut_height, self.shop.fits.hole / 2)


class Screws(NamedTuple):
    """Screws that go down through a stack of parts; or rods, with `top_nuts` in place of heads."""

    shop: Workshop
    bolt: Bolt
    centres: Sequence[complex]
    shanks: list[Body]
    top_nuts: list[Body]

    @classmethod
    def at(
        cls,
        shop: Workshop,
        name: str,
        bolt: Bolt,
        centres: Sequence[complex],
        speed: float = 0.0,
        low_head: bool = False,
    ) -> "Screws":
        """In something that turns about the machine's axis at this speed."""
        screw = bolt.screw
        if not bolt.is_rod:
            part = screw_part(name, screw, round(bolt.seat - bolt.tip, 6), low_head)
            return cls(shop, bolt, centres, riding(part, bolt.tip, centres, speed), [])
        length = bolt.top - bolt.tip
        purchase = Purchase("threaded rod", f"M{screw.size:g}, cut to {round(length, 1):g} mm")
        rods = riding(Part(name, stack((_rough(screw.core), length)), purchase=purchase), bolt.tip, centres, speed)
        return cls(shop, bolt, centres, rods, Nuts.at(shop, f"{name}-nut", screw, centres, bolt.seat, speed).bodies)

    @property
    def bodies(self) -> list[Body]:
        """All that goes in from above."""
        return [*self.shanks, *self.top_nuts]

    def holes(self, bottom: float, top: float | None = None) -> list[Block]:
        """Clearance for the shanks, from a height up to another or to the heads."""
        return self._holes(self.bolt.screw.size, bottom, self.bolt.seat if top is None else top)

    def tapping_holes(self, bottom: float, top: float) -> list[Block]:
        """Holes in which they cut their own threads."""
        return self._holes(self.bolt.screw.core, bottom, top)

    def head_slots(self, top: float, length: float, is_roofed: bool = False) -> list[Block]:
        """Pockets from the seat up that run on away from the axis. Printed upside down, the seat `is_roofed`."""
        shop, bolt, cuts = self.shop, self.bolt, []
        for centre in self.centres:
            cuts.append(Block(shop.notch(bolt.head, centre, length), bolt.seat, top))
            if is_roofed:
                cuts += shop.bridge(bolt.head, bolt.screw.size, centre, bolt.seat, upside_down=True)
        return cuts

    def through(self, nuts: Nuts) -> list[Joint]:
        """Their joints with nuts, which they must pass right through."""
        return self.into_metal(nuts.bodies, self.bolt.screw.nut_height)

    def into_metal(self, hosts: Sequence[Body], least: float) -> list[Joint]:
        """Their joints with threads that are already there."""
        return [self._in_metal(hosts, least), *self._with_top_nuts]

    def tapping(self, host: Body) -> list[Joint]:
        """Their joints with a part that has the tapping holes."""
        return [tapped(self.shop.fits, self.bolt.screw, self.shanks, [host]), *self._with_top_nuts]

    @property
    def _with_top_nuts(self) -> list[Joint]:
        return [self._in_metal(self.top_nuts, self.bolt.screw.nut_height)] if self.top_nuts else []

    def _in_metal(self, hosts: Sequence[Body], least: float) -> Thread:
        screw = self.bolt.screw
        return Thread("thread", self.shanks, hosts, least, (screw.size - screw.core) / 2, screw, is_metal=True)

    def _holes(self, diameter: float, bottom: float, top: float) -> list[Block]:
        return [Block(self.shop.hole(diameter, centre), bottom, top) for centre in self.centres]


def _rough(diameter: float) -> Region:
    """A circle of a part that is only drawn for show."""
    return circle(diameter, 0, 2 * FEWEST_SIDES)
