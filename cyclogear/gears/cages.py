"""The cage of a lantern pinion: pins between two shrouds, or pins that are printed on one."""

from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.stock import pin_length
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.parts import Block, Part
from cyclogear.model.regions import Region

# In mm: from each face of the wheel to a shroud.
END_GAP = 0.75
# A pin stands in a socket this many diameters deep, and at least this many mm; a skin closes the socket.
_SOCKET_SHARE = 1.5
_LEAST_SOCKET = 2.0
_SKIN = 1.0
# In mm: a shroud's wall outside the pins, unless the printer needs more.
_RIM = 1.2


class Cage(NamedTuple):
    """Pins that are as `tooth` describes, free over a `span`."""

    shop: Workshop
    tooth: Tooth
    span: float

    @property
    def pin_diameter(self) -> float:
        """Of each pin."""
        return 2 * self.tooth.addendum

    @property
    def centres(self) -> list[complex]:
        """Where the pins stand. The first is on +x."""
        return around(self.tooth.count, self.tooth.line.radius).tolist()

    @property
    def diameter(self) -> float:
        """Of a shroud."""
        fits = self.shop.fits
        return 2 * (self.tooth.tip_radius + max(_RIM, fits.wall + 0.05)) + fits.socket

    @property
    def socket_depth(self) -> float:
        """How far a pin goes into each shroud: a whole sheet, or so that a stock length just fits."""
        least = max(_SOCKET_SHARE * self.pin_diameter, _LEAST_SOCKET)
        return self.shop.fits.sheet or (pin_length(self.pin_diameter, self.span + 2 * least) - self.span) / 2

    @property
    def shroud_height(self) -> float:
        """A printed shroud closes its sockets."""
        return self.socket_depth + (0 if self.shop.fits.sheet else _SKIN)

    def sockets(self, bottom: float, top: float) -> list[Block]:
        """The holes for the pins."""
        return [Block(self.shop.socket(self.pin_diameter, centre), bottom, top) for centre in self.centres]

    def pin(self, name: str) -> Part:
        """A piece of wire or a dowel."""
        return self.shop.rod(name, self.pin_diameter, round(self.span + 2 * self.socket_depth, 6))

    def shroud(self, name: str, holes: Sequence[Region], is_upper: bool) -> Part:
        """A disc with sockets towards the wheel. Both are printed with those opening upwards."""
        height = self.shroud_height
        bottom = 0.0 if is_upper else height - self.socket_depth
        cuts = [*self.sockets(bottom, bottom + self.socket_depth), *(Block(hole, 0, height) for hole in holes)]
        return self.shop.part(
            name, [Block(self.shop.disc(self.diameter), 0, height)], cuts, bottom, is_upper, casing=True
        )

    def printed_pins(self, bottom: float) -> Block:
        """The pins as part of what they stand on."""
        pins = shapes.unite(*(self.shop.disc(self.pin_diameter).moved(centre) for centre in self.centres))
        return Block(pins, bottom, bottom + self.span)
