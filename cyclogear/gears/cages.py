"""The cage of a lantern pinion: its pins, and the shrouds that hold their ends. `tooth` describes one pin."""

from cyclogear.curves import shapes
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.fits import SKIN, Fits
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.regions import Region

# In mm: from each face of the wheel to a shroud.
END_GAP = 0.75
# A pin stands in a socket this many diameters deep, and at least this many mm.
_SOCKET_SHARE = 1.5
_LEAST_SOCKET = 2.0
# In mm: a shroud's wall outside the pins, unless the printer needs more.
_RIM = 1.2


def pin_centres(tooth: Tooth) -> list[complex]:
    """Where the pins stand. The first is on +x."""
    return around(tooth.count, tooth.line.radius).tolist()


def shroud_diameter(tooth: Tooth, fits: Fits) -> float:
    """A wall around the pins' sockets."""
    return 2 * (tooth.tip_radius + max(_RIM, fits.wall + 0.05)) + fits.socket


def socket_depth(tooth: Tooth, fits: Fits) -> float:
    """How far a pin goes into a shroud: through a sheet, or deep enough to stand upright."""
    return fits.sheet or max(_SOCKET_SHARE * 2 * tooth.addendum, _LEAST_SOCKET)


def shroud_height(tooth: Tooth, fits: Fits) -> float:
    """A printed shroud closes its sockets."""
    return socket_depth(tooth, fits) + (0 if fits.sheet else SKIN)


def sockets(tooth: Tooth, shop: Workshop) -> list[Region]:
    """The holes for the pins."""
    return [shop.socket(2 * tooth.addendum, centre) for centre in pin_centres(tooth)]


def printed_pins(tooth: Tooth, shop: Workshop) -> Region:
    """The pins as part of what they stand on."""
    return shapes.unite(*(shop.disc(2 * tooth.addendum).moved(centre) for centre in pin_centres(tooth)))
