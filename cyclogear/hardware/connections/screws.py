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
from cyclogear.materials import YIELD_MARGIN
from cyclogear.model.circles import FEWEST_SIDES
from cyclogear.model.joints import Joint, Mount
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import Body, Motion, riding
from cyclogear.model.parts import Fastener, Part, Purchase
from cyclogear.model.regions import Region

# In mm: what a pocket has beyond its nut or its screw's head, across it and along it.
POCKET_PLAY = 0.3
# In mm: how far a screw's end passes its nut, so that all the threads engage.
PAST_NUT = 0.1
# In mm: how far a screw's end stays inside a face, for its tolerance and for what it draws up.
TIP_ROOM = 0.4
# In screw sizes: how far a screw may pass its nut where nothing is in the way.
MOST_PAST_NUT = 3.0
# In screw sizes: the shortest thread that a screw may cut for itself.
LEAST_TAPPING = 1.0
# The wall under a head or a nut, in screw sizes and in mm.
_SEAT_WALL = 0.7
_LEAST_SEAT_WALL = 1.6
# In screw sizes: across the corners of the key for a socket head.
_HEX_KEY = 1.0
# In MPa: the yield stress of the weakest usual screws, stainless A2-70.
_SCREW_YIELD = 450.0
# A thread that a screw has cut shears off along this share of the cylinder around it, at this share of the stress
# that its material takes in tension.
_SHEARED_SHARE = 0.5
SHEAR_STRENGTH = 0.58


class Bolt(NamedTuple):
    """A screw whose head bears at `seat` and whose end is at `tip`. A threaded rod has a nut in place of the head."""

    screw: Screw
    seat: float
    tip: float
    is_rod: bool

    @property
    def head(self) -> float:
        """The width of a pocket in which the head can be turned."""
        return (self.screw.socket if self.is_rod else self.screw.head) + POCKET_PLAY

    @property
    def top(self) -> float:
        """The highest point."""
        return self.seat + self.screw.size


def choose_bolt(screw: Screw, seats: Sequence[float], lowest_tip: float, highest_tip: float) -> Bolt:
    """The shortest stock screw that can bear on one of the seats and end within the range.

    Failing that, it is a screw that is cut shorter; or a rod, where none is sold long enough.
    """
    for length in screw.lengths:
        for seat in seats:
            if lowest_tip - 1e-9 <= seat - length <= highest_tip + 1e-9:
                return Bolt(screw, seat, seat - length, False)
    if (length := math.ceil((seats[0] - highest_tip) * 10 - 1e-6) / 10) <= screw.longest:
        return Bolt(screw, seats[0], seats[0] - length, False)
    rod = math.ceil((seats[0] + screw.size - highest_tip) * 10 - 1e-6) / 10
    return Bolt(screw, seats[0], seats[0] + screw.size - rod, True)


def nut_pocket(nut_height: float, fits: Fits) -> float:
    """The height of a nut's pocket."""
    return fits.up(nut_height + POCKET_PLAY)


def seat_wall(screw: Screw, fits: Fits) -> float:
    """The wall on which a screw's head or its nut bears. It grows with what such a screw can pull."""
    return fits.up(max(_LEAST_SEAT_WALL, _SEAT_WALL * screw.size))


def seat_load(screw: Screw, pressure: float) -> float:
    """In N: the pull at which a head, which is smaller than its nut, presses on its seat with this stress.

    It is no more than the screw itself is allowed.
    """
    return min(pressure * math.pi * (screw.head**2 - screw.size**2) / 4, allowed_pull(screw))


def side_load(screw: Screw, length: float, pressure: float) -> float:
    """In N: the push at which a shank presses on a hole of this length with this stress, or is at its own limit."""
    return min(pressure * screw.size * length, SHEAR_STRENGTH * allowed_pull(screw))


def stripping_load(size: float, length: float, stress: float) -> float:
    """In N: the pull that shears a cut thread of this size and length, in a material that takes this stress."""
    return SHEAR_STRENGTH * stress * _SHEARED_SHARE * math.pi * size * length


def allowed_pull(screw: Screw) -> float:
    """In N: the continuous pull that a screw's core is allowed."""
    return _SCREW_YIELD / YIELD_MARGIN * math.pi * screw.core**2 / 4


@dataclass(frozen=True, eq=False)
class Thread(Joint):
    """Screws in metal, or in threads that they cut for themselves."""

    screw: Screw
    is_metal: bool

    def capacity(self, stress: float) -> float:
        """In N, for each screw: the pull that its core is allowed, or a cut thread that is allowed this stress."""
        of_core = allowed_pull(self.screw)
        return of_core if self.is_metal else min(of_core, stripping_load(self.screw.size, self.engaged, stress))


def screw_part(name: str, screw: Screw, length: float, low_head: bool = False, head_down: bool = False) -> Part:
    """A screw. Its shank is drawn at the thread's core, so that it fits the hole that it taps."""
    head = (_rough(screw.low_head), screw.low_head_height) if low_head else (_rough(screw.head), screw.size)
    steps = [(_rough(screw.core), length), head]
    bought = next((stock for stock in screw.lengths if stock >= length - 1e-6), length)
    size = f"M{screw.size:g} x {bought:g}" + (f", cut to {length:g} mm" if bought > length + 1e-6 else "")
    purchase = Purchase("button head screw" if low_head else "socket head screw", size)
    layers, fastener = stack(*steps[:: -1 if head_down else 1]), Fastener(_HEX_KEY * screw.size, head_down)
    return Part(name, layers, working=int(not head_down), purchase=purchase, fastener=fastener)


def standoff_part(name: str, screw: Screw, length: float) -> Part:
    """A long nut, which takes a screw from each end."""
    purchase = Purchase("hexagonal standoff", f"M{screw.size:g} x {length:g} mm, metal, female at both ends")
    return _threaded_hexagon(name, screw, length, purchase)


def _threaded_hexagon(name: str, screw: Screw, height: float, purchase: Purchase) -> Part:
    section = shapes.pierce(shapes.hexagon(screw.nut).moved(0, math.pi / 6), _rough(screw.size))
    return Part(name, stack((section, height)), purchase=purchase, fastener=Fastener(screw.socket))


def tapped(fits: Fits, screw: Screw, screws: Sequence[Body], hosts: Sequence[Body]) -> Thread:
    """Screws in the threads that they cut."""
    return Thread("thread", screws, hosts, LEAST_TAPPING * screw.size, fits.hole / 2, screw, is_metal=False)


def user_screws(
    name: str,
    screw: Screw,
    centres: Sequence[complex],
    motion: Motion,
    face: float,
    ends: tuple[float, float],
    threads: Sequence[Body],
) -> Mount:
    """Socket screws that enter a face, and end between the height at which they hold and the last that has room."""
    holding, last = ends
    depths = (round(abs(holding - face), 6), round(abs(last - face), 6))
    return Mount(
        name, screw.size, screw.head + POCKET_PLAY, centres, motion, face, 1 if face > last else -1, depths, threads
    )


def pattern(mount: Mount) -> str:
    """How many screws of what size."""
    return f"{len(mount.centres)} × M{mount.size:g}"


def screw_length(mount: Mount) -> str:
    """How long those may be."""
    least, most = math.ceil(mount.depths[0] * 10 - 1e-6) / 10, math.floor(mount.depths[1] * 10 + 1e-6) / 10
    return f"M{mount.size:g} x your plate + {least:g} to {most:g} mm"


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
        part = _threaded_hexagon(name, screw, screw.nut_height, Purchase("nut", f"M{screw.size:g}"))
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

    @classmethod
    def in_underside(
        cls, shop: Workshop, name: str, screw: Screw, centres: Sequence[complex], face: float, speed: float = 0.0
    ) -> "Nuts":
        """In pockets that open to a face at this height, and are deep enough to hide their screws' ends too."""
        nuts = cls.under_roof(shop, name, screw, centres, face + shop.fits.fine(TIP_ROOM), speed)
        return nuts._replace(pocket=(face, nuts.pocket[1]))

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
