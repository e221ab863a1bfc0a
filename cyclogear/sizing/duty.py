"""The job that a machine is sized for, and what counts in it besides mass."""

import math
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import Any, NamedTuple

from cyclogear.materials import YIELD_MARGIN
from cyclogear.strength.ratings import Ratings


class Duty(NamedTuple):
    """To carry a `torque` at the output; or, without one, to survive the stall of a motor with this `motor_torque`.

    The machine may be `widest` mm across. If that is the user's own limit, `is_room`, the machine may make concessions
    to fit. With a `tolerance`, any ratio within that share of the one asked for will do.
    """

    torque: float = 0.0
    motor_torque: float = 0.0
    widest: float = math.inf
    is_room: bool = False
    tolerance: float | None = None
    # Whether strength means surviving the stall, although the torque is known too.
    is_for_survival: bool = False

    @property
    def is_stall(self) -> bool:
        """Whether the machine is sized for its motor's stall."""
        return self.is_for_survival or bool(self.motor_torque and not self.torque)

    @property
    def needed(self) -> float:
        """The strength that does the job, in N·m; or 0 if there is no job."""
        return self.motor_torque if self.is_stall else self.torque

    def admits(self, width: float, ratio_error: float = 0.0) -> bool:
        """Whether a machine is narrow enough, and near enough to the ratio."""
        return width <= self.widest + 1e-9 and (self.tolerance is None or ratio_error <= self.tolerance + 1e-12)

    def strength(self, ratings: Ratings) -> float:
        """A machine's strength: its torque limit; or for a stall, the most that a motor may give it."""
        return ratings.peak / ratings.from_motor(1.0) if self.is_stall else ratings.limit

    def is_done_by(self, ratings: Ratings) -> bool:
        """Whether a machine with these ratings is strong enough."""
        return self.strength(ratings) >= self.needed

    def is_survived_by(self, ratings: Ratings) -> bool:
        """Whether a machine with these ratings survives the motor's stall."""
        return ratings.peak >= ratings.from_motor(self.motor_torque)

    def torque_for(self, strength: Any, gain: Any) -> Any:
        """The torque limit that gives this strength, if the gears multiply the input's torque by the `gain`."""
        return strength * gain / YIELD_MARGIN if self.is_stall else strength


class Concession(Enum):
    """What a machine gives up to be lighter or to fit. Each has its words, and a factor on the machine's cost.

    The factor is how many times heavier a machine may be that does not give this up.
    """

    MORE_PLAY = "low lobes, and so more play", 1.25
    COMPACT = "no mounting holes of its own", 1.4
    NO_NUTS = "no nuts for the load's screws", 1.5
    SLIM = "thinner webs, pins and lobes than we prefer", 1.6
    SHAPED_GAP = "a shaped gap, which is more likely to bind", 2.0
    GLUED_PINS = "pins that are glued in, for want of room for bolts", 2.0
    SINGLE_BEARING = "one output bearing", 3.0
    PLAIN_BEARING = "a plain output bearing", 3.0
    PLAIN_CAMS = "plain eccentrics", 3.0
    LONGER_SHAFT = "a longer shaft or flat than the usual motor has", 3.0

    def __init__(self, words: str, factor: float) -> None:
        self.words, self.factor = words, factor


def weight(concessions: Iterable[Concession]) -> float:
    """The factor on the cost of a machine that makes these concessions."""
    return math.prod(concession.factor for concession in concessions)


def concession_notes(concessions: Sequence[Concession]) -> list[str]:
    """What a machine has given up, for its user."""
    return (
        [f"To do its job in this room or on this motor, it has {'; '.join(own.words for own in concessions)}."]
        if concessions
        else []
    )


def shortfall_note(duty: Duty, machine: str) -> str:
    """What to say of a machine that was chosen although it does not do its duty."""
    if duty.is_stall:
        return (
            "Nothing of this kind that is in proportion to the motor survives its stall, or is much stronger than this."
        )
    return f"With these options, no {machine} is stronger than this one."
