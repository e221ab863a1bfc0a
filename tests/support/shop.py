"""A workshop with round fits, for connections between tiny bodies."""

from cyclogear import PairSpec
from cyclogear.curves.sampler import Sampler
from cyclogear.hardware.workshop import workshop_for
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, placed
from tests.support.bodies import FITS


def workshop(fits=FITS, tool=0.0):
    return workshop_for(Sampler(PairSpec(16, 6, resolution=0.05)), fits, tool)


def host(shop, bottom, top, cuts, diameter=40, **details):
    """A round block with these cuts, in its place."""
    return placed(shop.part("host", [Block(shop.disc(diameter), bottom, top)], cuts, **details), bottom, STILL)
