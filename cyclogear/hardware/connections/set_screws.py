"""The hole for a set screw that cuts its own thread."""

from cyclogear.hardware import stock
from cyclogear.model.parts import CrossHole, Purchase

# In mm: how far the hole runs on past the wall.
_PAST_WALL = 1.0
# In mm: how far a set screw may stand out of its hub.
_PAST_HUB = 1.0


def set_screw_hole(
    size: float, allowance: float, wall: float, room: float, z: float, centre: complex = 0, angle: float = 0
) -> CrossHole:
    """The hole that a set screw taps, from a bore's centre out through a wall that ends at this radius.

    The screw is the longest that the `room` beside the shaft takes.
    """
    screw = Purchase("set screw", f"M{size:g} x {stock.set_screw_length(size, room):g}, flat point")
    return CrossHole(centre, angle, wall + _PAST_WALL, z, stock.TAPPING_SHARE * size + allowance, screw)


def hub_screw_hole(size: float, allowance: float, hub: float, shaft: float, z: float) -> CrossHole:
    """The hole that a set screw taps in a round hub about the axis, given the diameters of that and of its shaft."""
    return set_screw_hole(size, allowance, hub / 2, (hub - shaft) / 2 + _PAST_HUB, z)
