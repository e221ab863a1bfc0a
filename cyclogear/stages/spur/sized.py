"""A train with every size chosen, and the sizes that follow from those."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.hardware import stock
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Motor, Shaft
from cyclogear.hardware.stock import TUBE_WALL, Screw
from cyclogear.stages.spur.plan import LEVEL_GAP, Arbor, Link

# A centre and a diameter.
Circle = tuple[complex, float]

# In mm: how far a shaft stands out of a plate for a coupling or a hand, unless it is thicker than half of that.
STUB = 15.0
# In mm: how far a reverted output's pipe stays round above the top plate, and the length of its flat above that.
_PIPE_PAST_PLATE = 1.0
_PIPE_STUB = 8.0
# In mm: the least plate around an arbor's hole or a pillar.
_MARGIN = 4.0
# In mm: the crank's least lever, the wall of its boss, and its knob's height and diameter.
_LEVER = 35.0
_BOSS_WALL = 4.0
_KNOB_HEIGHT = 18.0
KNOB = 9.0
# A printed spacer is at most this many times as long as it is thick, or it would sway under the nozzle. It stays
# this many mm within its gears' roots, to miss their mates.
_SLENDEREST_SPACER = 10
_IN_ROOTS = 0.5
# In mm: the shortest piece of tube that can be cut and handled.
SHORTEST_TUBE = 2.6


class Frame(NamedTuple):
    """The plates' thickness and the height of the upper one's underside; the pillars; and the feet's length."""

    plate: float
    ceiling: float
    screw: Screw
    pillar: float
    pillars: list[complex]
    foot: float

    @property
    def roof(self) -> float:
        """The height of the top plate's outer face."""
        return self.ceiling + self.plate


class Crank(NamedTuple):
    """The heights of its arm and of its knob's top, its lever, and the diameters of the arm's two ends."""

    bottom: float
    top: float
    knob_top: float
    lever: float
    boss: float
    tip: float


class Names(NamedTuple):
    """Of an arbor's piece and its rod, and what the names of its spacers end in."""

    piece: str
    rod: str
    spacers: str


class Sized(NamedTuple):
    """A whole train.

    `pipe` is a reverted output's diameter. `room` is the diameter and the length that a going train keeps free on
    each end arbor, under the top plate. `crank_key` is the thickness of the crank's arm.
    """

    fits: Fits
    links: list[Link]
    arbors: list[Arbor]
    centres: list[complex]
    frame: Frame
    pipe: float
    motor: Motor | None
    shaft: Shaft | None
    room: tuple[float, float] | None
    crank_key: float

    @property
    def last(self) -> int:
        """The index of the output's arbor."""
        return len(self.links)

    @property
    def stages(self) -> list[Link]:
        """The last link of each stage, which drives that stage's own arbor."""
        return list({link.stage: link for link in self.links}.values())

    @property
    def pipe_heights(self) -> tuple[float, float, float]:
        """Of a reverted output's pipe: its foot, the start of its flat above the top plate, and its top."""
        foot = self.arbors[-1].span[1]
        flat = foot + self.fits.up(self.frame.roof + _PIPE_PAST_PLATE - foot)
        return foot, flat, flat + self.fits.up(_PIPE_STUB)

    @property
    def output_top(self) -> float:
        """The height at which the output's shaft or pipe ends."""
        return self.pipe_heights[-1] if self.pipe else self.frame.roof + max(STUB, 2 * self.arbors[-1].rod.diameter)

    @property
    def crank(self) -> Crank | None:
        """It passes over the output's end. A train with a motor has none."""
        if self.motor:
            return None
        fits, rod, bottom = self.fits, self.arbors[0].rod.diameter, self.output_top + LEVEL_GAP
        top, boss = bottom + self.crank_key, rod + 2 * max(_BOSS_WALL, fits.wall + 1, rod / 3)
        return Crank(bottom, top, top + fits.up(_KNOB_HEIGHT), max(_LEVER, 4 * rod), boss, KNOB + 2)

    @property
    def plate_discs(self) -> list[Circle]:
        """What each plate's outline goes around."""
        discs = [(centre, self.frame.pillar + _MARGIN) for centre in self.frame.pillars]
        for index, (arbor, centre) in enumerate(zip(self.arbors, self.centres, strict=True)):
            rod = arbor.rod
            hole = self.pipe if self.is_pipe(index) else rod.bearing.outside if rod.bearing else rod.diameter
            discs.append((centre, hole + 2 * self.margin(index)))
        if self.motor:
            over_screws = self.motor.circle + motor_mount.counterbore(self.motor)
            discs.append((0j, over_screws + 2 * self.margin(0)))
        return discs

    @property
    def discs(self) -> list[Circle]:
        """All that the plates, the gears and the crank cover as they turn."""
        reaches = (max(member.reach for member in arbor.members) for arbor in self.arbors)
        discs = [*self.plate_discs, *((centre, 2 * reach) for centre, reach in zip(self.centres, reaches, strict=True))]
        return [*discs, (0j, 2 * self.crank.lever + self.crank.tip)] if self.crank else discs

    @property
    def size(self) -> tuple[float, float, float]:
        """Of the box that the whole machine runs in, from under its feet."""
        top = self.crank.knob_top if self.crank else self.output_top
        motor = [(0j, self.motor.width)] if self.motor else []
        return *sides([*self.discs, *motor]), top + self.frame.foot

    def margin(self, index: int) -> float:
        """The plate that is left around an arbor's hole."""
        return max(_MARGIN, self.arbors[index].rod.diameter / 3) + self.fits.wall

    def spacer(self, index: int, length: float) -> tuple[float, float]:
        """The inside and the outside of a print, of washers, or of a tube that is wider than its pivot's hole."""
        fits, arbor = self.fits, self.arbors[index]
        rod = self.pipe if self.is_pipe(index) else arbor.rod.diameter
        if fits.makes_small_parts:
            stiff = min(length / _SLENDEREST_SPACER, 2 * min(member.core for member in arbor.members) - _IN_ROOTS)
            return rod, max(rod + fits.hole + fits.running + 2 * fits.wall, round(stiff, 1))
        if is_shimmed(rod, length, fits):
            return rod, next(outside for bore, outside in stock.SHIMS.items() if bore >= rod)
        return rod, rod + 2 * TUBE_WALL * math.ceil((fits.running + fits.hole + 0.4) / (2 * TUBE_WALL))

    def is_pipe(self, index: int) -> bool:
        """Whether an arbor is the output of a reverted train, which has no rod of its own."""
        return bool(self.pipe) and index == self.last

    def passes(self, index: int, is_top: bool) -> bool:
        """Both ends stand out of the top plate. A reverted train's input can also be driven from behind."""
        return index in (0, self.last) if is_top else bool(self.pipe) and index == 0

    def names(self, index: int) -> Names:
        """The arbors between the ends are numbered by the stage that drives them."""
        if index in (0, self.last):
            end = "output" if index else "input"
            return Names(f"{end}-gear", f"{end}-shaft", end)
        if not self.arbors[index].small:
            return Names("idler", "idler-arbor", "idler")
        number = self.links[index - 1].stage + 1
        return Names(f"gear-{number}", f"arbor-{number}", str(number))


def sides(discs: list[Circle]) -> tuple[float, float]:
    """The width and the depth of the box around discs."""
    centres, radii = np.array([centre for centre, _ in discs]), np.array([across / 2 for _, across in discs])
    width, depth = (float((along + radii).max() - (along - radii).min()) for along in (centres.real, centres.imag))
    return width, depth


def is_shimmed(rod: float, length: float, fits: Fits) -> bool:
    """Whether a spacer can be neither made nor cut from tube, and so is a stack of washers."""
    return not fits.makes_small_parts and length < SHORTEST_TUBE and rod <= max(stock.SHIMS)
