"""The cage of a lantern pinion: its pins, and the shrouds that hold their ends. `tooth` describes one pin."""

from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.fits import SKIN, Fits
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed
from cyclogear.model.regions import Region, unite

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
    return fits.socket_depth(max(_SOCKET_SHARE * 2 * tooth.addendum, _LEAST_SOCKET))


def shroud_height(tooth: Tooth, fits: Fits) -> float:
    """A printed shroud closes its sockets."""
    return socket_depth(tooth, fits) + fits.fine(SKIN)


def steel_pins(tooth: Tooth, shop: Workshop, name: str, span: tuple[float, float], motion: Motion) -> Pins:
    """The pins of a lantern that has this motion, from one height to another."""
    diameter, centres = 2 * tooth.addendum, pin_centres(tooth)
    pin = shop.rod(name, diameter, round(span[1] - span[0], 6))
    return Pins(
        shop, diameter, centres, [placed(pin, span[0], motion.carrying(at, motion.turn_period)) for at in centres]
    )


def shroud(
    name: str, tooth: Tooth, pins: Pins, bottom: float, bore: Region | None, motion: Motion, is_upper: bool
) -> Body:
    """The disc that holds the pins' upper or lower ends. Either is printed with its sockets opening upwards."""
    shop, fits = pins.shop, pins.shop.fits
    top, depth = bottom + shroud_height(tooth, fits), socket_depth(tooth, fits)
    mouth = bottom if is_upper else top - depth
    disc = Block(shop.disc(shroud_diameter(tooth, fits)), bottom, top)
    cuts = [*pins.sockets(mouth, mouth + depth), *([Block(bore, bottom, top)] if bore else [])]
    return placed(shop.part(name, [disc], cuts, mouth, is_upper, is_faint=True), bottom, motion)


def printed_pins(tooth: Tooth, shop: Workshop) -> Region:
    """The pins as part of what they stand on."""
    return unite(*(shop.disc(2 * tooth.addendum).moved(centre) for centre in pin_centres(tooth)))
