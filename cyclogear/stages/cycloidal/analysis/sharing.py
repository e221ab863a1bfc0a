"""How pins share a disc's torque when each carries load only once its own gap has closed.

Turned by θ, the disc presses a pin of lever l and gap g with k·max(0, θ·l − g). Arrays end in two axes: the positions
of the input, and the pins. Forces are in N, and a disc's torque in N·mm.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats
from cyclogear.stages.cycloidal.profile import Size

# In mm: a pin with a shorter lever is taken to have none.
_NO_LEVER = 1e-9
# The positions of the input, in one pin pitch, among which the worst is taken.
POSITIONS = 48
_GAP_SHARES = np.linspace(0, 0.995, 200)


def pin_phases(count: Size, positions: int) -> Floats:
    """The angles from the eccentric of the pins on the loaded side, as the input moves through one pin pitch."""
    steps = np.arange(positions)[:, None] / positions + np.arange((int(np.max(count)) + 1) // 2 + 1)
    return np.minimum(steps * 2 * np.pi / per_contact(count), np.pi)


def per_contact(size: Size) -> Floats:
    """A size with two more axes, to go with the positions and the pins."""
    return np.asarray(size, dtype=float)[..., None, None]


class Contacts(NamedTuple):
    """Each pin's lever and gap in mm, and the stiffness of a contact in N/mm."""

    levers: Floats
    gaps: Floats
    spring: float

    def closing_turns(self) -> Floats:
        """The turn at which each pin begins to carry load."""
        return np.where(self.levers > _NO_LEVER, self.gaps / np.maximum(self.levers, _NO_LEVER), np.inf)

    def turns(self, torque: float) -> Floats:
        """The disc's turn under a torque, at each position.

        The torque is a convex function of the turn, made of one straight piece for each number of loaded pins. So
        the turn is the least of those at which the pieces, extended, reach the torque.
        """
        order = np.argsort(self.closing_turns(), axis=-1)
        levers = np.take_along_axis(np.maximum(self.levers, 0), order, axis=-1)
        gaps = np.take_along_axis(np.broadcast_to(self.gaps, order.shape), order, axis=-1)
        return ((torque / self.spring + np.cumsum(gaps * levers, axis=-1)) / np.cumsum(levers**2, axis=-1)).min(axis=-1)

    def forces_at(self, turns: Floats) -> Floats:
        """Each pin's force at these turns."""
        return self.spring * np.maximum(turns[..., None] * self.levers - self.gaps, 0) * (self.levers > _NO_LEVER)

    def forces(self, torque: float) -> Floats:
        """Each pin's force under a torque."""
        return self.forces_at(self.turns(torque))

    def capacity(self, allowed: Size) -> Size:
        """The torque at which the first pin reaches the force that it is allowed, at the worst position."""
        turns = self._replace(gaps=self.gaps + allowed / self.spring).closing_turns().min(axis=-1)
        return (self.forces_at(turns) * self.levers).sum(axis=-1).min(axis=-1)


def circle_capacity(count: Size, gap_force: Size, allowed: Size) -> Size:
    """For pins on a circle of 1 mm radius that all have one gap: the torque at which the first takes the allowed force.

    `gap_force` is the gap times a contact's stiffness. Only its share of both forces matters, so a table serves a whole
    search.
    """
    counts, shares = np.broadcast_arrays(count, gap_force / (gap_force + allowed))
    found = np.empty(shares.shape)
    for own in set(counts.ravel().tolist()):
        found[counts == own] = np.interp(shares[counts == own], _GAP_SHARES, _circle_table(own))
    return allowed * found


@cache
def _circle_table(count: int) -> Floats:
    levers = np.sin(pin_phases(count, POSITIONS))
    return Contacts(levers, per_contact(_GAP_SHARES / (1 - _GAP_SHARES)), 1.0).capacity(1.0)
