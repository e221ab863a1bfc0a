"""A stage of gears as its casing sees it: how its members turn, the room that it takes, and its loads."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.housings.coaxial.plan import PinCircle, Ties


class Speeds(NamedTuple):
    """Of a stage's three members, for each turn of the machine's input. The ring or the carrier stands still."""

    input: float
    ring: float
    carrier: float

    @property
    def output(self) -> float:
        """Of whichever turns."""
        return self.ring or self.carrier

    @property
    def direction(self) -> str:
        """The output's, in words."""
        return "same as the input" if self.output > 0 else "against the input"

    @property
    def ratio(self) -> float:
        """The stage's own reduction."""
        return abs(self.input / self.output)


class Envelope(NamedTuple):
    """The room that a stage takes, in mm.

    `reach` is the radius at which the housing's rim can begin, and `cavity` the mean diameter within the ring's teeth.
    `opening` is the hole that what is on the input needs.
    The carrier's plates are best `plate` across, and must be from `least_plate` to `plate_room`. A hub on the
    input hangs down from the gears by the `underhang`.
    """

    reach: float
    cavity: float
    height: float
    opening: float
    plate: float
    least_plate: float
    plate_room: float
    underhang: float = 0.0
    # The widest washer that may lie on either end of what is on the input.
    washer: float = math.inf
    # How far below the gears a key must pass over the base, to reach a set screw in that hub.
    key_below: float = 0.0


class Coupling(NamedTuple):
    """A steel D-shaft by which one stage drives the next: its diameter, and its length in the first one's carrier."""

    shaft: float
    key_length: float


class Stage(NamedTuple):
    """Gears between an input, a ring and a carrier.

    The carrier's `pins` stand in a plate above the gears, and in one below them too if the stage `is_straddled`.
    `shaft_need` is in heights above the gears' bottom. A stage that follows another is driven through a `coupling`,
    or else by a sun that is part of the carrier below.
    """

    speeds: Speeds
    envelope: Envelope
    shaft_need: ShaftNeed
    pins: PinCircle
    is_straddled: bool
    ties: Ties | None = None
    ring_pins: PinCircle | None = None
    coupling: Coupling | None = None
    # In mm: how much deeper than usual the pins are held in the upper plate.
    extra_socket: float = 0.0


def in_series(stages: Sequence[Stage]) -> list[Stage]:
    """The stages, from the input on, with each one's output driving the next."""
    chained, speed = [], 1.0
    for stage in stages:
        scale = speed / stage.speeds.input
        chained.append(stage._replace(speeds=Speeds(*(scale * own for own in stage.speeds))))
        speed = chained[-1].speeds.output
    return chained
