"""What a tool, or a screw that is not one of the machine's bodies, would meet."""

from collections.abc import Iterable

import numpy as np

from cyclogear.model.arrays import Points, pieces
from cyclogear.model.motion import Body, Tilt
from cyclogear.model.slabs import Slab, slabs_of, within

# In mm: farther than any machine is high.
FAR = 1e6


def meets(
    body: Body, probe: Slab, centres: Points, margin: float, angle: float = 0, turn: float = 0, tilt: Tilt | None = None
) -> np.ndarray:
    """For a probe at each centre, with the input at an angle: whether it comes within a margin of the body.

    The probe's heights are the machine's. It is turned by `turn`, and then has a `tilt` as a body does.
    """
    if body.tilt != tilt:
        from cyclogear.model.poses import shadow

        slabs = [Slab(piece, 0, 0) for piece in pieces(shadow(body, angle, tilt, probe.bottom, probe.top))]
        return meets_slabs(slabs, (0, 0), probe, centres, margin, turn)
    slabs = [slab for slab in slabs_of(body.part) if probe.is_level_with(slab, body.z)]
    if not slabs:
        return np.zeros(len(centres), bool)
    return meets_slabs(slabs, body.motion.at(angle), probe, centres, margin, turn)


def meets_slabs(
    slabs: list[Slab], pose: tuple[complex, float], probe: Slab, centres: Points, margin: float, turn: float = 0.0
) -> np.ndarray:
    """For a probe at each centre: whether it comes within a margin, in plan, of slabs with this centre and turn."""
    found = np.zeros(len(centres), bool)
    offsets, turns = (centres - pose[0]) * np.exp(-1j * pose[1]), np.full(len(centres), turn - pose[1])
    for slab in slabs:
        found |= within(slab, probe, offsets, turns, margin)
    return found


def in_the_way(
    bodies: Iterable[Body], probe: Slab, centres: Points, slack: float, tilt: Tilt | None = None
) -> Body | None:
    """The first of the bodies that a probe at any of the centres would overlap."""
    return next((body for body in bodies if meets(body, probe, centres, -slack, tilt=tilt).any()), None)


def cylinder(diameter: float, start: float, end: float) -> Slab:
    """A probe between two heights, in either order."""
    return Slab((0.0, diameter / 2), min(start, end), max(start, end))
