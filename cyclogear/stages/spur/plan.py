"""A train seen from the side: what is on each arbor, and at what heights above the underside of the bottom plate.

Each stage has a level of its own, from the input up. So a wheel need only clear the other arbors, never other wheels.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from cyclogear.gears.bores import room_for_bore
from cyclogear.gears.cages import END_GAP, shroud_diameter, shroud_height
from cyclogear.gears.form import Role, mate_of
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.hardware.stock import SET_SCREW

# In mm: from one level to the next, and from the outermost part to a plate.
LEVEL_GAP = 1.6
# In mm: a printed pinion stands this far past its mate, so that the two still cover each other when they float.
_OVERHANG = 0.4
# In mm: a hub's height, and its wall, which holds a set screw.
HUB_HEIGHT = 7.0
_HUB_WALL = 3.0


class Rod(NamedTuple):
    """What an arbor's piece is on, and what that turns in. `hub` is the height of an end's hub."""

    diameter: float
    bearing: Bearing | None
    has_flat: bool
    hub: float


class Link(NamedTuple):
    """A mesh between one arbor and the next, on its stage's level. `driver` says which of its gears is on the first."""

    stage: int
    teeth: Teeth
    driver: Role
    bottom: float
    top: float

    @property
    def driven(self) -> Role:
        """The gear that is on the next arbor."""
        return mate_of(self.driver)

    @property
    def speed(self) -> float:
        """Of the driven gear, for each turn of the driver."""
        return -getattr(self.teeth, self.driver).count / getattr(self.teeth, self.driven).count


class Member(NamedTuple):
    """A gear or a hub of an arbor's one piece. `reach` is its outer radius, and `core` that within its roots."""

    bottom: float
    top: float
    reach: float
    core: float
    link: int | None = None
    role: Role = "wheel"
    is_lantern: bool = False


class Arbor(NamedTuple):
    """A rod with its piece, which is a `large` member and mostly a `small` one that stands on it.

    `small` reaches to the large one's face, unless a `neck` joins the two. A lantern's `shroud` is a part of its own.
    """

    rod: Rod
    large: Member
    small: Member | None
    neck: Member | None
    shroud: Member | None

    @property
    def members(self) -> list[Member]:
        """All that is on the rod."""
        return [member for member in (self.large, self.small, self.neck, self.shroud) if member]

    @property
    def hub(self) -> Member:
        """Of an end."""
        (hub,) = (member for member in (self.large, self.small) if member and member.link is None)
        return hub

    @property
    def span(self) -> tuple[float, float]:
        """The heights between which the spacers hold all that."""
        return min(member.bottom for member in self.members), max(member.top for member in self.members)


def gear_member(links: Sequence[Link], index: int, role: Role, fits: Fits) -> Member:
    """One gear of a link, on its level."""
    link = links[index]
    tooth: Tooth = getattr(link.teeth, role)
    if role == "pinion" and link.teeth.form.pin:
        return Member(link.bottom, link.top, shroud_diameter(tooth, fits) / 2, tooth.root_radius, index, role, True)
    return Member(link.bottom, link.top, tooth.tip_radius, tooth.root_radius, index, role)


def hub_member(gear: Member, rod: float, bottom: float, top: float, fits: Fits) -> Member:
    """A hub that stands within its gear's roots, or else is wide enough for the gear to stand on."""
    radius = rod / 2 + fits.hole / 2 + max(_HUB_WALL, fits.wall, rod / 3)
    if gear.is_lantern or radius > gear.core - 0.5:
        radius = max(radius, gear.reach + 0.3)
    return Member(bottom, top, radius, radius)


def set_screw_height(hub: Member, is_input: bool, fits: Fits) -> float:
    """A hub that has grown to meet its gear keeps its screw at half the usual height from its free end."""
    half = fits.up(HUB_HEIGHT) / 2
    return hub.bottom + half if is_input else hub.top - half


def shaft_need(first: Arbor, fits: Fits) -> ShaftNeed:
    """A motor's flat must lie under the whole of the set screw in the input's hub."""
    low, high = (round(set_screw_height(first.hub, True, fits) + side * SET_SCREW.size / 2, 6) for side in (-1, 1))
    return ShaftNeed(low, high, high, high)


def joined(lower: Member, upper: Member, rod: Rod, fits: Fits) -> Arbor:
    """Two members as one piece. A lantern's pins run from the other's face to a shroud."""
    is_upper_small = upper.is_lantern or (not lower.is_lantern and upper.reach <= lower.reach)
    large, small = (lower, upper) if is_upper_small else (upper, lower)
    if small.reach > large.core - 0.1:
        radius = min(large.core, small.core) - 0.1
        return Arbor(rod, large, small, Member(lower.top, upper.bottom, radius, radius), None)
    past = END_GAP if small.is_lantern else 0 if small.link is None else fits.fine(_OVERHANG)
    if is_upper_small:
        small = small._replace(bottom=large.top, top=small.top + past)
    else:
        small = small._replace(bottom=small.bottom - past, top=large.bottom)
    return Arbor(rod, large, small, None, small if small.is_lantern else None)


def with_shroud(arbor: Arbor, links: Sequence[Link], fits: Fits) -> Arbor:
    """The arbor with its shroud at its true heights, beyond the pins' free ends."""
    pins = arbor.shroud
    if not pins or pins.link is None:
        return arbor
    height = shroud_height(links[pins.link].teeth.pinion, fits)
    bottom = pins.top if pins.bottom >= arbor.large.top else pins.bottom - height
    return arbor._replace(shroud=Member(bottom, bottom + height, pins.reach, pins.reach))


def bore_rooms(links: Sequence[Link], index: int, fits: Fits) -> Iterator[tuple[float, int]]:
    """For each gear of an arbor: the largest rod that it holds, and its link."""
    for number, role in ((index - 1, "driven"), (index, "driver")):
        if 0 <= number < len(links):
            room = room_for_bore(links[number].teeth, getattr(links[number], role), fits.wall, fits.socket)
            yield 2 * room - fits.hole, number


def levels(thicknesses: Sequence[float], first: float, fits: Fits) -> list[tuple[float, float]]:
    """The bottom and the top of each stage."""
    found = []
    for thickness in thicknesses:
        found.append((first, first + thickness))
        first += thickness + fits.up(LEVEL_GAP)
    return found


def speeds(links: Sequence[Link]) -> list[float]:
    """Of each arbor, for each turn of the input."""
    return [math.prod(link.speed for link in links[:count]) for count in range(len(links) + 1)]


def phases(links: Sequence[Link], centres: Sequence[complex]) -> list[float]:
    """How far each arbor is turned at the start, so that its driven gear meets the driver before it."""
    found = [0.0]
    for link, (here, there) in zip(links, pairwise(centres), strict=True):
        bearing = math.atan2((there - here).imag, (there - here).real)
        half_pitch = math.pi / getattr(link.teeth, link.driven).count
        found.append(bearing + math.pi + half_pitch - link.speed * (bearing - found[-1]))
    return found
