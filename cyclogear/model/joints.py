"""How parts are meant to touch. The checks verify each joint on the shapes, and object to any other contact."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from cyclogear.model.findings import Step

# fixed: a thread, a set screw or glue, which holds against any pull.
# press: a push fit. It keeps a part from drifting, but is not trusted to retain it.
# thrust: flat faces that slide on each other.
# journal: a round face that turns or slides in another, and needs a running fit.
# mesh: teeth or lobes, whose gaps have checks of their own.
JointKind = Literal["fixed", "press", "thrust", "journal", "mesh"]


class Joint(NamedTuple):
    """A kind of contact between the bodies of two parts, given by name."""

    kind: JointKind
    one: str
    other: str


def joints(kind: JointKind, one: str, *others: str) -> list[Joint]:
    """The same kind of joint between one part and each of several others."""
    return [Joint(kind, one, other) for other in others]


class Framework(NamedTuple):
    """What makes bodies a whole machine.

    It `has_running_fits` if holes that something turns in are drawn larger than it. `sheet` is the one thickness
    from which it is cut, or 0.
    """

    steps: Sequence[Step]
    joints: Sequence[Joint]
    has_running_fits: bool
    sheet: float
