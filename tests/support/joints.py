"""The one place where the tests of the checks declare joints."""

from cyclogear.checks.holds import Holds
from cyclogear.model.joints import Joint
from tests.support.bodies import survey


def joint(kind, one, other):
    """Between two bodies."""
    return Joint(kind, one.part.name, other.part.name)


def holds(bodies, *joints):
    return Holds(survey(*bodies), joints)
