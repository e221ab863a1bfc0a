"""Joints between parts that need no hardware of their own: push fits, glue, journals, thrust faces and meshes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cyclogear.hardware.fits import Fits
from cyclogear.model.arrays import Floats
from cyclogear.model.joints import Joint, Poses
from cyclogear.model.motion import Body
from cyclogear.model.slabs import TOUCHING, slabs_of, within

# In mm: a fit that is shorter than this holds nothing. Half the height of a lower part will do.
LEAST_FIT = 1.0
# In mm: what a journal may have on its radius beyond the printer's fits, as a bought bush does.
_JOURNAL_SLACK = 0.1
# In mm: faces that are farther apart than this never come to bear.
_MOST_FLOAT = 3.0


@dataclass(frozen=True, eq=False)
class Thrust(Joint):
    """Flat faces, one over the other and no more than the gap apart."""

    def measure(self, poses: Poses) -> Floats:
        """How much of that gap is to spare."""
        spare = np.zeros(len(poses.offsets))
        for mine in slabs_of(poses.own):
            for theirs in slabs_of(poses.other):
                apart = max(theirs.bottom + poses.rise - mine.top, mine.bottom - theirs.top - poses.rise)
                if -TOUCHING < apart < self.gap - spare.min():
                    is_over = within(mine, theirs, poses.offsets, poses.turns, 0.0)[:, 0]
                    spare = np.maximum(spare, is_over * (self.gap - apart))
        return spare


@dataclass(frozen=True, eq=False)
class Engagement(Joint):
    """Teeth or lobes, side by side and no more than the gap apart."""

    def measure(self, poses: Poses) -> Floats:
        """The face width that they share."""
        heights, is_near = poses.near(self.gap)
        return np.diff(heights) @ is_near[..., 0]


def least_fit(*bodies: Body) -> float:
    """The shortest fit that works between such bodies."""
    return min(LEAST_FIT, *(body.part.height / 2 for body in bodies))


def pressed(fits: Fits, ones: Sequence[Body], hosts: Sequence[Body]) -> Joint:
    """A push fit in a plain hole."""
    return Joint("press", ones, hosts, least_fit(*ones, *hosts), fits.hole / 2)


def glued(fits: Fits, ones: Sequence[Body], hosts: Sequence[Body]) -> Joint:
    """A glued fit in a plain hole."""
    return Joint("glue", ones, hosts, least_fit(*ones, *hosts), fits.hole / 2)


def journal(fits: Fits, ones: Sequence[Body], others: Sequence[Body], looser: float = 0.0, least: float = 0.0) -> Joint:
    """A running fit, which may be `looser` on its radius than the printer's."""
    gap = (fits.hole + fits.running) / 2 + _JOURNAL_SLACK + looser
    return Joint("journal", ones, others, least or least_fit(*ones, *others), gap)


def thrust(fits: Fits, ones: Sequence[Body], others: Sequence[Body], farther: float = 0.0) -> Thrust:
    """Faces that bear, and may be `farther` apart than is usual."""
    return Thrust("thrust", ones, others, 0.0, _MOST_FLOAT + 2 * fits.height_step + farther)


def meshed(ones: Sequence[Body], others: Sequence[Body], gap: float) -> Engagement:
    """Teeth that come within a gap of each other."""
    return Engagement("mesh", ones, others, least_fit(*ones, *others), gap)
