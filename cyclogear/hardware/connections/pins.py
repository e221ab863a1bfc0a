"""Pins and tubes that stand in sockets."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cyclogear.hardware.connections.contacts import least_fit
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint, JointKind
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, riding
from cyclogear.model.parts import Chamfer, Part

# In mm: a chamfer that guides a leaning pin.
_CHAMFER = 0.5


@dataclass(frozen=True, eq=False)
class Socket(Joint):
    """Something round of this diameter in a hole that fits it."""

    diameter: float

    def capacity(self, stress: float) -> float:
        """In N: the side load that presses on the hole's projected area with this stress."""
        return stress * self.diameter * self.engaged


def lead_in(fits: Fits) -> float:
    """The depth of the chamfer at the mouth of a socket, where its neighbours leave room for that."""
    return min(_CHAMFER, fits.wall)


class Pins(NamedTuple):
    """Copies of one pin. `centres` are where they stand in the frame of what holds them."""

    shop: Workshop
    diameter: float
    centres: Sequence[complex]
    bodies: list[Body]

    @classmethod
    def standing(
        cls, shop: Workshop, part: Part, diameter: float, z: float, centres: Sequence[complex], speed: float = 0.0
    ) -> "Pins":
        """In something that turns about the machine's axis at this speed."""
        return cls(shop, diameter, centres, riding(part, z, centres, speed))

    def sockets(self, bottom: float, top: float) -> list[Block]:
        """Holes that they are a push fit in."""
        return [Block(self.shop.socket(self.diameter, centre), bottom, top) for centre in self.centres]

    def chamfers(self, mouth: float) -> list[Chamfer]:
        """For sockets that are lowered onto the pins. Half way down, they leave half a wall to whatever is near."""
        fits, first = self.shop.fits, self.centres[0]
        hole = self.diameter + fits.socket
        land = min((abs(centre - first) - hole for centre in self.centres[1:]), default=2 * _CHAMFER + fits.wall)
        depth = round(min(lead_in(fits), land - fits.wall / 2), 6)
        return [Chamfer(centre, hole, mouth, depth) for centre in self.centres if depth > 0]

    def held_in(self, host: Body, kind: JointKind = "press") -> Socket:
        """Their joint with a part that has those sockets."""
        least = least_fit(self.bodies[0], host)
        return Socket(kind, self.bodies, [host], least, self.shop.fits.socket / 2, self.diameter)
