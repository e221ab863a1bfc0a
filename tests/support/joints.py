"""The one place where the tests of the checks declare joints."""

from cyclogear.checks.holds import Holds
from cyclogear.hardware.connections.contacts import meshed, thrust
from cyclogear.model.joints import Joint
from tests.support.bodies import FITS, survey


def joint(kind, one, other):
    """Between two bodies. A fit has up to 0.1 mm of play on its radius, and needs 1 mm of length."""
    if kind == "thrust":
        return thrust(FITS, [one], [other])
    if kind == "mesh":
        return meshed([one], [other], 0.1)
    return Joint(kind, [one], [other], 1, 0.1)


def holds(bodies, *joints):
    return Holds(survey(*bodies), joints)
