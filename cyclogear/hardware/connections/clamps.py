"""A set screw in a captive nut, for a hub whose own flat would be too weak.

The screw's point lies on the shaft's flat, and the shaft can turn only by lifting that at its edge. The nut spreads
the screw's force over the hub. The nut stands on a corner, in a slot that opens into the bore.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cyclogear.curves import shapes
from cyclogear.hardware.connections.keys import LEAST_BITE, KeyedShaft, SetScrew
from cyclogear.hardware.connections.screws import allowed_pull
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import SET_SCREW, SET_SCREW_POINT
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import Body, placed
from cyclogear.model.parts import CrossHole, Part, Purchase

# In mm: the height that the nut needs, which cannot lie beside the shaft's round part; and what the screw needs.
HEIGHT = 6.4
ON_FLAT = SET_SCREW.size
# In mm: from the shaft's flat to the nut.
_PAST_FLAT = 0.1


def clamp_force(diameter: float, pressure: float) -> float:
    """In N: the screw's force at which the nut, or the shaft across from it, presses on the hub with this stress."""
    under_nut = math.sqrt(3) / 2 * SET_SCREW.nut**2 - math.pi * SET_SCREW.size**2 / 4
    return min(pressure * min(under_nut, diameter * HEIGHT), allowed_pull(SET_SCREW))


def clamp_torque(diameter: float, flat_depth: float, pressure: float) -> float:
    """In N·mm: the torque that lifts the screw with that force."""
    flat_width = 2 * math.sqrt(flat_depth * (diameter - flat_depth))
    return clamp_force(diameter, pressure) * min(SET_SCREW_POINT, flat_width) / 2


def leaves_flat(shaft: Shaft, fits: Fits) -> bool:
    """Whether a bore's flat is so wide that it still keys the shaft on both sides of the nut's slot."""
    beside_slot = _slot_corner(shaft.flat, fits).imag
    return (shaft.diameter / 2) ** 2 > beside_slot**2 + (shaft.flat + LEAST_BITE) ** 2


def _slot_corner(flat: float, fits: Fits) -> complex:
    """For a flat that is this far from the axis."""
    return complex(flat + _PAST_FLAT + SET_SCREW.nut_height + fits.hole, (SET_SCREW.nut + fits.hole) / 2)


def slot_reach(flat: float, fits: Fits, centre: Any = 0j) -> Any:
    """How far the slot reaches from a hub's own centre, or from each of an array of them. The flat faces +x."""
    return np.abs(_slot_corner(flat, fits) - np.real(centre) + 1j * np.abs(np.imag(centre)))


@dataclass(frozen=True, eq=False)
class ClampedKey(SetScrew):
    """Such a screw on a shaft of this diameter, with a flat of this depth."""

    diameter: float
    flat_depth: float

    def capacity(self, stress: float) -> float:
        """In N·mm: the torque at which the hub is pressed with this stress. A screw off the flat takes none."""
        return 0.0 if self.fault else clamp_torque(self.diameter, self.flat_depth, stress)


class Clamp(NamedTuple):
    """On a shaft, with the screw's axis at height `z`."""

    shaft: KeyedShaft
    z: float
    nut: Body

    @classmethod
    def within(cls, shaft: KeyedShaft, bottom: float, top: float) -> "Clamp | None":
        """As near the middle between two heights as the shaft's flat allows, if it allows one at all."""
        lowest = max(bottom, shaft.flat_start) + HEIGHT / 2
        highest = min(top - HEIGHT / 2, shaft.body.z + shaft.shaft.length - ON_FLAT / 2)
        if lowest > highest + 1e-6:
            return None
        z = round(min(max((bottom + top) / 2, lowest), highest), 6)
        return cls(shaft, z, placed(_nut(shaft), z - SET_SCREW.nut_corners / 2, shaft.body.motion))

    def slot(self, bottom: float, top: float) -> Block:
        """For the nut, between two heights."""
        flat = self.shaft.shaft.flat
        corner = _slot_corner(flat, self.shaft.shop.fits)
        slot, shop = shapes.box(flat - _PAST_FLAT, -corner.imag, corner.real, corner.imag), self.shaft.shop
        return Block(shapes.relieved(slot, shop.sampler, shop.tool), bottom, top)

    def hole(self, wall: float, sunk_to: float) -> CrossHole:
        """Out through a wall that ends at one radius, for a screw that ends within another."""
        tapped = self.shaft.set_screw_hole(wall, self.z, sunk_to - self.shaft.shaft.flat)
        return tapped._replace(diameter=SET_SCREW.size + self.shaft.shop.fits.hole)

    def key(self, hub: Body) -> ClampedKey:
        """The screw's joint with the shaft, in a hub that has the slot and the hole."""
        shaft, gap = self.shaft.shaft, self.shaft.shop.fits.hole / 2
        return ClampedKey("set-screw", [hub], [self.shaft.body], ON_FLAT, gap, shaft.diameter, shaft.flat_depth)

    def nut_in(self, hub: Body) -> Joint:
        """The nut's joint with that hub, in which the screw holds it."""
        return Joint("thread", [self.nut], [hub], SET_SCREW.size, self.shaft.shop.fits.hole / 2)


def _nut(shaft: KeyedShaft) -> Part:
    """About the shaft's axis, drawn in three steps."""
    outer = _slot_corner(shaft.shaft.flat, shaft.shop.fits).real - shaft.shop.fits.hole / 2
    inner, half, quarter = outer - SET_SCREW.nut_height, SET_SCREW.nut / 2, SET_SCREW.nut_corners / 4
    ends, middle = shapes.box(inner, -half / 2, outer, half / 2), shapes.box(inner, -half, outer, half)
    layers = stack((ends, quarter), (middle, 2 * quarter), (ends, quarter))
    return Part("set-screw-nut", layers, working=1, purchase=Purchase("nut", f"M{SET_SCREW.size:g}"))
