"""What a tool, or a screw that is not one of the machine's bodies, would meet."""

from collections.abc import Iterable

import numpy as np

from cyclogear.model.arrays import Points
from cyclogear.model.motion import Body
from cyclogear.model.slabs import TOUCHING, Slab, slabs_of, within

# In mm: farther than any machine is high.
FAR = 1e6


def meets(body: Body, probe: Slab, centres: Points, margin: float, angle: float = 0.0, turn: float = 0.0) -> np.ndarray:
    """For an upright probe at each centre, with the input at an angle: whether it comes within a margin of the body.

    The probe's heights are the machine's, and it is turned by `turn`.
    """
    found = np.zeros(len(centres), bool)
    slabs = [
        slab
        for slab in slabs_of(body.part)
        if min(probe.top, body.z + slab.top) - max(probe.bottom, body.z + slab.bottom) > TOUCHING
    ]
    if slabs:
        centre, own_turn = body.motion.at(angle)
        offsets, turns = (centres - centre) * np.exp(-1j * own_turn), np.full(len(centres), turn - own_turn)
        for slab in slabs:
            found |= within(slab, probe, offsets, turns, margin)
    return found


def in_the_way(bodies: Iterable[Body], probe: Slab, centres: Points, slack: float) -> Body | None:
    """The first of the bodies that a probe at any of the centres would overlap."""
    return next((body for body in bodies if meets(body, probe, centres, -slack).any()), None)


def cylinder(diameter: float, start: float, end: float) -> Slab:
    """A probe between two heights, in either order."""
    return Slab((0.0, diameter / 2), min(start, end), max(start, end))
