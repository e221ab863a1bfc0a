"""The face of the output: the screws that hold its cap and its load, and the pilot that centres both.

Each screw goes into a nut that lies in a slot in the journal, where the bearings shut it in.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cyclogear.hardware.connections.screws import POCKET_PLAY, nut_pocket, side_load
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.stock import SCREWS, Screw
from cyclogear.housings.coaxial.plan import SMALLEST_SCREW, Ties, least_journal
from cyclogear.model.arrays import around

# The screws are about this share of the journal, and no smaller than M3 where that fits.
_SCREW_SHARE = 1 / 16
USUAL_SCREW = 3
# In mm: from this journal on, there are six screws for the load. Three are for where four have no room.
_JOURNAL_FOR_SIX = 70
# The journal over the load's nuts, in screw sizes and in mm; and the room under them for a screw's end, in screw sizes.
_LOAD_ROOF = 1.3
_LEAST_LOAD_ROOF = 4.0
_UNDER_NUT = 0.7
# In mm: how far the round edge of a slot's roof may bulge past the straight bridge between its sides.
_MOST_BULGE = 0.36
# In mm: the smallest pilot that is worth having.
_LEAST_PILOT = 6
# The pattern is tried at this many angles, to pass the ties.
_PHASES = 24


class OutputFace(NamedTuple):
    """`mounts` are for the load, and as many as the cap's screws if it is bolted on here. `pilot` is a diameter, or 0.

    Where the journal has no room for nuts, the screws cut their own threads, and the same ones hold cap and load.
    """

    screw: Screw
    radius: float
    mounts: list[complex]
    cap_screws: list[complex]
    pilot: float = 0.0

    @property
    def has_nuts(self) -> bool:
        """Whether the threads are metal."""
        return self.cap_screws != self.mounts

    def load_roof(self, fits: Fits) -> float:
        """From the top of the journal down to the load's nuts. The screws bear sideways on this length."""
        return fits.up(max(_LOAD_ROOF * self.screw.size, _LEAST_LOAD_ROOF))

    def slots_depth(self, fits: Fits) -> float:
        """From the top of the journal to the floor of the lowest slots."""
        return self.load_roof(fits) + nut_pocket(self.screw.nut_height, fits) if self.has_nuts else 0.0

    def depth(self, fits: Fits) -> float:
        """How much of the journal the screws need."""
        return self.slots_depth(fits) + fits.fine(_UNDER_NUT * self.screw.size)

    def torque(self, fits: Fits, pressure: float) -> float:
        """In N·m: what the load's screws pass on at this bearing stress, without the help of friction."""
        return len(self.cap_screws) * side_load(self.screw, self.load_roof(fits), pressure) * self.radius / 1000


def choose_face(
    journal: float, passage: float, ties: Ties | None, fits: Fits, torque: float | None, pressure: float
) -> OutputFace:
    """The usual screws or the smallest that take a torque, or else the largest that fit; as far out as they can be.

    A torque of None means that the load is bolted on elsewhere.
    """
    usual = max(size for size in SCREWS if size <= max(_SCREW_SHARE * journal, USUAL_SCREW))
    found = None
    for screw in SCREWS.values():
        if not (face := _with_nuts(screw, journal, passage, ties, fits, torque is not None)):
            break
        found = face
        if screw.size >= usual and face.torque(fits, pressure) >= (torque or 0):
            break
    return found or _self_tapped(journal, passage, ties, fits)


@lru_cache(maxsize=4096)
def _with_nuts(
    screw: Screw, journal: float, passage: float, ties: Ties | None, fits: Fits, has_load: bool
) -> OutputFace | None:
    """The cap's screws and the load's take turns on one circle, whose diameter is a whole number of mm."""
    trap = screw.nut_corners / 2 + fits.hole / math.sqrt(3)
    if fits.needs_bridges and (screw.nut + fits.hole) ** 2 / (4 * journal) > _MOST_BULGE:
        return None
    innermost = (passage + fits.hole) / 2 + fits.wall + trap if passage else trap
    for diameter in range(math.floor(journal - screw.nut_corners - 2 * RADIAL_GAP), math.ceil(2 * innermost) - 1, -1):
        radius = diameter / 2
        for count in (6, 4, 3) if journal >= _JOURNAL_FOR_SIX else (4, 3):
            slots = 2 * count if has_load else count
            if diameter * math.sin(math.pi / slots) < 2 * trap + fits.wall:
                continue
            if (phase := _past_ties(slots, radius, trap, ties, fits)) is not None:
                centres = around(slots, radius, phase).tolist()
                mounts, cap_screws = (centres[1::2], centres[::2]) if has_load else ([], centres)
                return OutputFace(screw, radius, mounts, cap_screws, _pilot(screw, radius, passage, fits))
    return None


def _past_ties(count: int, radius: float, trap: float, ties: Ties | None, fits: Fits) -> float | None:
    """The first angle of the pattern at which no slot meets the pocket of a tie's head, which opens outwards too."""
    if not ties:
        return 0.0
    phases = math.tau / count * np.arange(_PHASES) / _PHASES
    directions = np.exp(1j * phases)[:, None] * around(count, 1.0)
    nearest = max(radius, abs(ties.centres[0]))
    heads = np.array(ties.centres)[:, None, None]
    # Slots that run outwards side by side are nearest each other where the outer one begins.
    apart = np.minimum(np.abs(heads - nearest * directions), np.abs(heads - radius * directions))
    apart = np.minimum(apart, np.abs(heads / np.abs(heads) - directions) * nearest).min(axis=(0, 2))
    room = trap + (ties.screw.head + POCKET_PLAY + fits.hole) / 2 + fits.wall
    return float(phases[apart.argmax()]) if apart.max() >= room else None


def _pilot(screw: Screw, radius: float, passage: float, fits: Fits) -> float:
    """The largest that leaves the cap a wall to the heads of its screws."""
    pilot = math.floor(2 * (radius - fits.wall - fits.hole) - screw.low_head - POCKET_PLAY)
    return float(pilot) if pilot >= max(_LEAST_PILOT, passage + fits.hole + 2 * fits.wall) else 0.0


def _self_tapped(journal: float, passage: float, ties: Ties | None, fits: Fits) -> OutputFace:
    room = journal
    if ties:
        room = min(room, 2 * abs(ties.centres[0]) - ties.screw.head - POCKET_PLAY - fits.hole)
    usual = SCREWS[USUAL_SCREW]
    screw = usual if least_journal(usual, fits, passage) <= room else SMALLEST_SCREW
    inset = (screw.core + fits.hole) / 2 + max(fits.wall, screw.size / 2)
    radius = math.floor((room / 2 - inset) * 10 + 1e-6) / 10
    centres = around(4, radius, math.pi / 4).tolist()
    return OutputFace(screw, radius, centres, centres)
