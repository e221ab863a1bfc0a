"""How bodies are meant to touch. A joint holds its bodies, and measures itself on them as they are placed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Literal, NamedTuple, Self

import numpy as np

from cyclogear.model.arrays import Floats, Points, around
from cyclogear.model.findings import Step
from cyclogear.model.motion import Body, Motion, Tilt
from cyclogear.model.parts import Part, Purchase
from cyclogear.model.slabs import slabs_of, within

# thread, set-screw, glue, built-in: these hold against any pull. A motor's shaft is built in.
# press: a push fit. It keeps a part from drifting, but is not trusted to retain it.
# location: a pin or a bearing that is only kept from shifting sideways.
# key: a flat or a hexagon that passes on torque.
# journal: a face that turns or slides in another, and needs a running fit.
# thrust: flat faces that slide on each other.
# mesh: teeth or lobes, whose gaps have checks of their own.
JointKind = Literal["thread", "set-screw", "glue", "built-in", "press", "location", "key", "journal", "thrust", "mesh"]
FIXED: tuple[JointKind, ...] = ("thread", "set-screw", "glue", "built-in")

_GREASE = Purchase("grease", "silicone or PTFE, safe for plastics, 10 g")
SUPPLIES: dict[JointKind, Purchase] = {
    "mesh": _GREASE,
    "journal": _GREASE,
    "glue": Purchase("adhesive", "two-part epoxy, one small pack"),
}
# In mm: a length that falls short by less than this is rounding.
_ROUNDING = 1e-4
# A body lies in another if it meets that when shifted along each diagonal. The shift is this many times the gap, so
# that it also meets the sides of a slot, and this many mm more, for the polygons' error.
_DIAGONALS = around(4, 1.0, np.pi / 4)
_SHIFT_SHARE = 1.5
_SHIFT_MARGIN = 0.06


class Poses(NamedTuple):
    """Copies of one part, in the frame of copies of another: a row for each pair, and a column for each trial."""

    own: Part
    other: Part
    rise: float
    offsets: Points
    turns: Floats

    def near(self, margin: float) -> tuple[Floats, np.ndarray]:
        """Heights that divide the two, and for each band between those, whether each pose is within the margin."""
        pairs = [
            (max(mine.bottom, theirs.bottom + self.rise), min(mine.top, theirs.top + self.rise), mine, theirs)
            for mine in slabs_of(self.own)
            for theirs in slabs_of(self.other)
            if mine.is_level_with(theirs, self.rise)
        ]
        heights = np.array(sorted({z for low, high, _, _ in pairs for z in (low, high)}) or [0.0])
        found = np.zeros((len(heights) - 1, *self.offsets.shape), bool)
        for low, high, mine, theirs in pairs:
            found[(heights[:-1] >= low) & (heights[1:] <= high)] |= within(
                mine, theirs, self.offsets, self.turns, margin
            )
        return heights, found

    def tried(self, shifts: Points | complex = 0, turns: Floats | float = 0) -> "Poses":
        """With the other part shifted, or turned about its own axis."""
        offsets, angles = np.broadcast_arrays(self.offsets + shifts, self.turns + turns)
        return self._replace(offsets=offsets, turns=angles)


@dataclass(frozen=True, eq=False)
class Joint:
    """Each of the `ones` lies in or around one of the `others`, with no more than a `gap`, for at least `least` mm."""

    kind: JointKind
    ones: Sequence[Body]
    others: Sequence[Body]
    least: float
    gap: float

    @cached_property
    def lengths(self) -> Floats:
        """How far each of the ones is engaged with each of the others, in the pose in which they are assembled."""
        if len({body.tilt for body in (*self.ones, *self.others)}) > 1:
            return np.array([[self._across(one, other) for other in self.others] for one in self.ones])
        lengths = np.zeros((len(self.ones), len(self.others)))
        for rows, own, centres, turns in _copies(self.ones):
            for columns, other, other_centres, other_turns in _copies(self.others):
                offsets = (other_centres - centres[:, None]) * np.exp(-1j * turns[:, None])
                angles = other_turns - turns[:, None]
                poses = Poses(own.part, other.part, other.z - own.z, offsets.reshape(-1, 1), angles.reshape(-1, 1))
                lengths[rows, columns] = self.measure(poses).reshape(offsets.shape)
        return lengths

    def _across(self, one: Body, other: Body) -> float:
        """Bodies of different tilts are measured along the axis of the narrower, which is the pin or the bearing."""
        from cyclogear.model.poses import sliced

        tilt = min(one, other, key=lambda body: max(body.part.size[:2])).tilt
        one, other = (
            body._replace(part=body.part.refined) if body.tilt == tilt else sliced(body, tilt) for body in (one, other)
        )
        return float(replace(self, ones=[one], others=[other]).lengths[0, 0])

    def measure(self, poses: Poses) -> Floats:
        """For each pair, the height over which neither can shift sideways against the other."""
        heights, hits = poses.tried(_DIAGONALS * (_SHIFT_SHARE * self.gap + _SHIFT_MARGIN)).near(0.0)
        return np.diff(heights) @ hits.all(axis=2)

    @property
    def engaged(self) -> float:
        """In mm, for the one that is engaged the least."""
        return float(self.lengths.max(axis=1, initial=0).min())

    @property
    def sound_pairs(self) -> list[tuple[Body, Body]]:
        """The bodies between which the joint is there, and long enough."""
        pairs = np.argwhere((self.lengths > 0) & (self.lengths >= self.least - _ROUNDING)).tolist()
        return [(self.ones[one], self.others[other]) for one, other in pairs]

    @property
    def fault(self) -> str:
        """A sentence, if the joint is missing or too short for any of the ones."""
        if self.engaged > 0 and self.engaged >= self.least - _ROUNDING:
            return ""
        worst = self.ones[int(self.lengths.max(axis=1, initial=0).argmin())].name
        mates = " or ".join(dict.fromkeys(body.part.name for body in self.others)) or "anything"
        if not self.engaged:
            return f"{worst} has no {self.kind} joint with {mates}."
        return (
            f"The {self.kind} joint of {worst} with {mates} is {self.engaged:.2f} mm long, and needs {self.least:.2f}."
        )

    def among(self, bodies: Mapping[Body, Body]) -> Self:
        """The same joint between what its bodies have become, as they get their names or are cut."""
        ones, others = ([bodies.get(body, body) for body in side] for side in (self.ones, self.others))
        return replace(self, ones=ones, others=others)


def _copies(bodies: Sequence[Body]) -> list[tuple[slice, Body, Points, Floats]]:
    """Each run of copies of a part at one height: its place in the list, its first body, and all their poses."""
    runs = [list(run) for _, run in groupby(bodies, key=lambda body: (body.part, body.z))]
    ends = pairwise(np.cumsum([0, *map(len, runs)]).tolist())
    found = []
    for run, (start, end) in zip(runs, ends, strict=True):
        centres, turns = zip(*(body.motion.at(0) for body in run), strict=True)
        found.append((slice(start, end), run[0], np.array(centres), np.array(turns)))
    return found


class Mount(NamedTuple):
    """Screws of the user's own, of this metric `size`, that fix the machine or its load.

    They stand at `centres` of whatever has this motion, and enter its `face` from above, or from below if `side` is
    −1. They have passed their `threads` at the first of the `depths`, and may go on to the second. Their heads need a
    `room` of this diameter. They take the place of the `replaced` bodies.
    """

    name: str
    size: float
    room: float
    centres: Sequence[complex]
    motion: Motion
    face: float
    side: int
    depths: tuple[float, float]
    threads: Sequence[Body]
    replaced: Sequence[Body] = ()

    @property
    def tilt(self) -> Tilt | None:
        """The screws are placed upright, and then have the tilt of their threads."""
        return next((body.tilt for body in self.threads), None)


class Framework(NamedTuple):
    """What makes bodies a whole machine.

    It `has_running_fits` if holes that something turns in are drawn larger than it. A pocket can be deeper than it
    need be by the `height_step` in which its part is made. Holes are drawn larger by the `hole_allowance`.
    """

    steps: Sequence[Step]
    joints: Sequence[Joint]
    has_running_fits: bool
    height_step: float
    hole_allowance: float = 0.0
    mounts: Sequence[Mount] = ()
