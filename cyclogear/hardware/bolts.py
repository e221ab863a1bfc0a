"""Screws that pass through a stack of parts, in lengths that can be bought."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.stock import Screw
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint, joints
from cyclogear.model.motion import steady
from cyclogear.model.parts import Part

# In mm: what a pocket has beyond its nut or its screw's head, across it and along it.
POCKET_PLAY = 0.3
# In mm: how far a screw's end passes its nut, so that all the threads engage.
PAST_NUT = 0.1
# In screw sizes: how far a screw may pass its nut where nothing is in the way.
MOST_PAST_NUT = 3.0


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


def riding(part: Part, z: float, centres: Sequence[complex], speed: float = 0.0) -> list[Placing]:
    """Copies of a part that are carried round the axis, each with its x axis pointing away from that."""
    return [Placing(part, z, steady(centre, speed, cmath.phase(centre), speed)) for centre in centres]


def bolts(shop: Workshop, name: str, bolt: Bolt, centres: Sequence[complex], speed: float = 0.0) -> list[Placing]:
    """The screws, or the rods with the nuts on top of them."""
    if not bolt.is_rod:
        return riding(shop.screw(name, bolt.screw, round(bolt.seat - bolt.tip, 6)), bolt.tip, centres, speed)
    rods = riding(shop.threaded_rod(name, bolt.screw, bolt.top - bolt.tip), bolt.tip, centres, speed)
    return [*rods, *riding(shop.nut(f"{name}-nut", bolt.screw), bolt.seat, centres, speed)]


def threads(name: str, *others: str) -> list[Joint]:
    """The joints of such screws with what they screw into."""
    return joints("fixed", name, f"{name}-nut", *others)
