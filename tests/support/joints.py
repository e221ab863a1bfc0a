"""The one place where the tests of the checks declare joints."""

from cyclogear.checks.holds import Holds
from cyclogear.hardware.connections.contacts import meshed, thrust
from cyclogear.hardware.connections.keys import KeyedShaft
from cyclogear.hardware.motors import Shaft
from cyclogear.model.joints import Joint
from cyclogear.model.motion import STILL
from tests.support.bodies import FITS, survey
from tests.support.shop import host, workshop


def joint(kind, one, other):
    """Between two bodies. A fit has up to 0.1 mm of play on its radius, and needs 1 mm of length."""
    if kind == "thrust":
        return thrust(FITS, [one], [other])
    if kind == "mesh":
        return meshed([one], [other], 0.1)
    return Joint(kind, [one], [other], 1, 0.1)


def holds(bodies, *joints):
    return Holds(survey(*bodies), joints)


def key(length):
    """A hub that is this far on a 5 mm shaft. The flat is 3 mm wide, so each mm takes 0.75 N·mm for each MPa."""
    shop = workshop()
    shaft = KeyedShaft.cut_to(shop, "shaft", Shaft(5, 0.5, 0, 0), (-5, length), STILL)
    return shaft.key(host(shop, 0, 30, shaft.bore(0, 30)))
