"""Where bodies are. Inside the package, angles are radians, counter-clockwise seen from above."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, Points
from cyclogear.model.parts import Part
from cyclogear.model.slabs import TOUCHING


class Motion(NamedTuple):
    """A body's axis and its turn, as functions of the input angle.

    After each `period` of input the axis is back in its place and the turn has grown by the same amount.
    """

    centre: Callable[[Floats], Points]
    turn: Callable[[Floats], Floats]
    period: float = math.tau

    def at(self, angle: float) -> tuple[complex, float]:
        """The axis and the turn at one input angle."""
        angles = np.array([angle], dtype=float)
        return complex(self.centre(angles)[0]), float(self.turn(angles)[0])

    @property
    def turn_period(self) -> float:
        """For a body that turns steadily: the input that turns it once."""
        return math.tau / abs(self.at(1.0)[1] - self.at(0.0)[1])

    def carrying(self, point: complex, period: float) -> "Motion":
        """The motion of something fixed at a point of this body."""
        return Motion(lambda angles: self.centre(angles) + point * np.exp(1j * self.turn(angles)), self.turn, period)


def steady(centre: complex = 0, speed: float = 0, phase: float = 0, orbit: float = 0) -> Motion:
    """Turning at `speed` times the input, on an axis that starts at `centre` and circles the origin at `orbit`."""
    return Motion(
        lambda angles: centre * np.exp(1j * orbit * angles),
        lambda angles: phase + speed * angles,
        math.tau / abs(orbit or 1),
    )


STILL = steady()


class Tilt(NamedTuple):
    """A turn about the line through (0, 0, `z`) along y, which swings what hangs below that towards +x."""

    angle: float
    z: float

    @property
    def matrix(self) -> Floats:
        """4 × 4."""
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        return np.array(
            [[cosine, 0, -sine, sine * self.z], [0, 1, 0, 0], [sine, 0, cosine, (1 - cosine) * self.z], [0, 0, 0, 1]]
        )


class Body(NamedTuple):
    """A part in its place, with its foot at height `z`. A ball bearing's `motion` is its outer race's.

    A body on another axis is placed upright like any other, and then has a `tilt`. Bodies that share one are parallel.
    """

    name: str
    part: Part
    z: float
    motion: Motion
    inner: Motion | None = None
    tilt: Tilt | None = None

    def moves(self, angles: Floats) -> bool:
        """Whether it shifts or turns between these input angles."""
        centres = self.motion.centre(angles)
        return bool(np.abs(centres - centres[0]).max() + np.ptp(self.motion.turn(angles)) > TOUCHING)

    def matrix(self, angle: float = 0.0) -> Floats:
        """The 4 × 4 matrix from the part's frame to the design's, with the input at an angle in degrees."""
        centre, turn = self.motion.at(math.radians(angle))
        cosine, sine = math.cos(turn), math.sin(turn)
        upright = np.array(
            [[cosine, -sine, 0, centre.real], [sine, cosine, 0, centre.imag], [0, 0, 1, self.z], [0, 0, 0, 1]]
        )
        return self.tilt.matrix @ upright if self.tilt else upright


def placed(part: Part, z: float, motion: Motion, inner: Motion | None = None) -> Body:
    """A body that is named after its part, until its machine numbers the copies."""
    return Body(part.name, part, z, motion, inner)


def riding(part: Part, z: float, centres: Sequence[complex], speed: float = 0.0) -> list[Body]:
    """Copies of a part that are carried round the axis, each with its x axis pointing away from that."""
    return [placed(part, z, steady(centre, speed, cmath.phase(centre), speed)) for centre in centres]
