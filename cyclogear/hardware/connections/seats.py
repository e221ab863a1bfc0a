"""Ball bearings: their seats, and the washers that lie on their inner races."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from cyclogear.curves import shapes
from cyclogear.hardware.bearings import ON_OUTER_RACE, Bearing
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections.contacts import least_fit
from cyclogear.hardware.connections.pins import Socket
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint, JointKind
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import Body, Motion, placed
from cyclogear.model.parts import Part, Purchase, Races

# In mm, on the diameter: from the widest face that may lie on the inner race, to the shield.
_TO_SHIELD = 0.2
# In mm: the ridge on which a wider washer bears, which is two printed layers so that a slicer cannot round it away;
# and how much wider, on the diameter, a layer can be printed than the one under it.
RIDGE = 0.4
_OVER_RIDGE = 0.76
# In mm, on the radius: the most that a shaft may be loose in a bearing.
_SLIDING = 0.05
# As a share of the way from a bearing's bore to its outside: where an outer spacer begins.
_OUTER_SPACER = 0.45

RaceAt = Literal["top", "bottom", "both"]


@dataclass(frozen=True, eq=False)
class Seat(Socket):
    """A bearing in its hole."""

    static_rating: float

    def capacity(self, stress: float) -> float:
        """In N, for each bearing: what the hole takes at this stress, or the balls if that is less."""
        return min(super().capacity(stress), self.static_rating)


def bearing_part(shop: Workshop, name: str, bearing: Bearing, is_faint: bool = False) -> Part:
    """A ball bearing."""
    section = shapes.pierce(shop.disc(bearing.outside), shop.sampler.hole(bearing.bore))
    races = Races(bearing.abutment, bearing.abutment + _TO_SHIELD)
    purchase = Purchase("ball bearing", bearing.label)
    return Part(name, stack((section, bearing.width)), purchase=purchase, is_faint=is_faint, races=races)


class Bearings(NamedTuple):
    """Bearings of one size on one axis."""

    shop: Workshop
    bearing: Bearing
    bodies: list[Body]

    @classmethod
    def at(
        cls, shop: Workshop, part: Part, bearing: Bearing, feet: Iterable[float], outer: Motion, inner: Motion
    ) -> "Bearings":
        """One at each height, with the motions of their two races."""
        return cls(shop, bearing, [placed(part, foot, outer, inner) for foot in feet])

    def seat(self, bottom: float, top: float, centre: complex = 0) -> Block:
        """The hole that they are a push fit in."""
        return Block(self.shop.seat(self.bearing, centre), bottom, top)

    def ledge(self, bottom: float, top: float, centre: complex = 0) -> Block:
        """The hole in what lies on an outer race."""
        return Block(self.shop.hole(self.bearing.across(ON_OUTER_RACE), centre), bottom, top)

    def held_in(self, host: Body, kind: JointKind = "press") -> Seat:
        """Their joint with the part that has the seat."""
        least, gap = least_fit(self.bodies[0], host), self.shop.fits.seat / 2
        return Seat(kind, self.bodies, [host], least, gap, self.bearing.outside, self.bearing.static_rating)

    def carrying(self, shafts: Sequence[Body], kind: JointKind = "location") -> Joint:
        """Their joint with what goes through them."""
        return Joint(kind, self.bodies, shafts, least_fit(self.bodies[0], *shafts), _SLIDING)


def outer_spacer(shop: Workshop, name: str, bearing: Bearing, height: float) -> Part:
    """A ring that holds two outer races apart."""
    ring = shapes.pierce(shop.disc(bearing.outside), shop.hole(bearing.across(_OUTER_SPACER) + RADIAL_GAP))
    return shop.flat(name, ring, height, is_faint=True)


def race_washer(
    shop: Workshop,
    name: str,
    bearing: Bearing,
    shaft: float,
    height: float,
    race_at: RaceAt,
    outside: float,
    is_faint: bool = False,
) -> Part:
    """A ring that lies on an inner race and on nothing else of its bearing.

    It is wider than `outside` only if its wall needs that. One that is wider than the race bears on a ridge. Where
    even that is too fine to make, it is metal tube.
    """
    fits, face = shop.fits, bearing.abutment
    outside = max(outside, shaft + fits.hole + 2 * fits.wall)
    if outside <= face:
        return shop.washer(name, outside, shaft, height, is_faint=is_faint)
    ridge_bore = min(shaft + fits.hole, face - fits.wall)
    if not fits.makes_small_parts or ridge_bore < shaft or face - shaft - fits.hole < fits.wall / 2:
        return shop.tube(name, bearing.bore + 2 * TUBE_WALL, bearing.bore, height)
    ridge = shapes.pierce(shop.disc(face), shop.sampler.hole(ridge_bore))
    body = shapes.pierce(shop.disc(outside), shop.hole(shaft))
    step = min(RIDGE, height / 2)
    if race_at == "both":
        # One of the two ridges is printed on the bed, so a much wider ring steps out from it in two layers.
        corbel = shapes.pierce(shop.disc(face + _OVER_RIDGE), shop.sampler.hole(ridge_bore))
        corbel_top = step if outside > face + _OVER_RIDGE else step / 2
        stages = [(ridge, step / 2), (corbel, corbel_top), (body, height - step), (ridge, height)]
    elif race_at == "top":
        stages = [(body, height - step), (ridge, height)]
    else:
        stages = [(ridge, step), (body, height)]
    part = shop.part(name, rising(0, stages), shown_at=height / 2, upside_down=race_at == "bottom", is_faint=is_faint)
    return part if race_at == "both" else replace(part, note="the low ridge on one face goes against the ball bearing.")
