"""The drawing machines' two pivots. Each is a printed spindle in two spaced ball bearings.

A pen is far below its pivots, so any play in them tilts it a long way. Plain printed journals would need to be
several times as long as the machine is high.
"""

from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.hardware import bearings
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections.seats import Bearings, bearing_part, race_washer
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed

# In mm, on the diameter: a spindle is this much thinner than its bearings' bore, so that it slides in them.
SLIDING_FIT = 0.08
# In mm: the usual play inside a small ball bearing.
_RADIAL_CLEARANCE = 0.012
# In mm: the ledge under the lower bearing, and the washer on the upper one.
LEDGE = 1.2
WASHER = 1.0
# The washer and the spacer each reach this share of the way from the bearing's bore to its outside.
_RING_SHARE = 0.55
# A printed ring whose wall would pass this share of the way across a bearing touches both races, so metal tube takes
# its place.
_CLEAR_OF_INNER_RACE = 0.35
# A pivot is this share as long as it is high above the paper, up to this many bores.
_LENGTH_SHARE = 0.6
_LONGEST = 8
_LEAST_SPACER = 2.0


def bearing_within(diameter: float) -> Bearing:
    """The slimmest bearing with the largest bore that is no more than this."""
    stock = bearings.easy_to_buy()
    return min(
        [bearing for bearing in stock if bearing.bore <= diameter] or stock[:1], key=lambda bearing: -bearing.bore
    )


def bearing_over(diameter: float) -> Bearing:
    """The smallest bearing that passes over this diameter. Past the catalogue it is one to have made."""
    bore = diameter + SLIDING_FIT
    made = bearings.named(f"{round(bore + 1)}x{round(1.3 * bore)}x{round(0.13 * bore)}")
    return next((bearing for bearing in bearings.easy_to_buy() if bearing.bore >= bore), None) or made  # type: ignore[return-value]


class Pivot(NamedTuple):
    """Two bearings that span from `bottom` to `top`, above a ledge."""

    name: str
    bearing: Bearing
    bottom: float
    top: float

    @classmethod
    def above(cls, name: str, bearing: Bearing, floor: float) -> "Pivot":
        """The pivot whose ledge begins at this height above the paper."""
        bottom = floor + LEDGE
        length = max(min(_LENGTH_SHARE * bottom, _LONGEST * bearing.bore), 2 * bearing.width + _LEAST_SPACER)
        return cls(name, bearing, bottom, bottom + round(length))

    @property
    def spindle(self) -> float:
        """The diameter of what turns in it."""
        return self.bearing.bore - SLIDING_FIT

    @property
    def shoulder(self) -> float:
        """The widest that may lie on an inner race."""
        return self.bearing.abutment

    @property
    def ring(self) -> float:
        """The outside of the washer, which is also the bore of the spacer."""
        return self.bearing.across(_RING_SHARE)

    def sway(self, z: float) -> float:
        """How far to either side the spindle's axis can be at a height. A bearing holds it only at its balls."""
        lower, upper = self.bottom + self.bearing.width / 2, self.top - self.bearing.width / 2
        beyond = max(lower - z, z - upper, 0)
        return (SLIDING_FIT + _RADIAL_CLEARANCE) / 2 * (1 + 2 * beyond / (upper - lower))

    def boss(self, shop: Workshop, wall: float) -> float:
        """The outside of what holds the bearings."""
        return self.bearing.outside + shop.fits.seat + 2 * wall

    def bearings(self, shop: Workshop, holder: Motion, spindle: Motion) -> Bearings:
        """The lower and the upper bearing, whose races move with their holder and with the spindle."""
        part = bearing_part(shop, f"{self.name}-bearing", self.bearing, is_faint=True)
        return Bearings.at(shop, part, self.bearing, (self.bottom, self.top - self.bearing.width), holder, spindle)

    def cuts(self, bearings: Bearings, centre: complex = 0) -> list[Block]:
        """The bearings' seat, and the hole in its ledge."""
        return [bearings.ledge(self.bottom - LEDGE, self.bottom, centre), bearings.seat(self.bottom, self.top, centre)]

    def filling(self, bearings: Bearings, holder: Body) -> Task:
        """The step that presses them into their holder, with a spacer between their outer races."""
        shop, bearing, (lower, upper) = bearings.shop, self.bearing, bearings.bodies
        bore = min(self.ring, bearing.outside - shop.fits.hole - 2 * shop.fits.wall)
        ring = shapes.pierce(shop.disc(bearing.outside), shop.hole(max(bore, bearing.bore + 0.4)))
        name, length = f"{self.name}-spacer", self.top - self.bottom - 2 * bearing.width
        if bore + shop.fits.hole > bearing.across(_CLEAR_OF_INNER_RACE):
            spacer = shop.flat(name, ring, length, is_faint=True)
        else:
            spacer = shop.tube(name, bearing.outside, bearing.outside - 2 * TUBE_WALL, length)
        own = self.name
        words = f"Press a {own} bearing, the {own} spacer and the other {own} bearing into the {holder.name}."
        bodies = [holder, lower, placed(spacer, lower.z + bearing.width, lower.motion), upper]
        return Task(words, bodies, [bearings.held_in(holder)], aside=True)

    def washer(self, shop: Workshop, spindle: Motion) -> Body:
        """On the upper inner race, so that what hangs from it clears the outer one."""
        part = race_washer(shop, f"{self.name}-washer", self.bearing, self.spindle, WASHER, "bottom", self.ring, True)
        return placed(part, self.top, spindle)
