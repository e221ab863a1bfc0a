"""A planetary gearbox with nothing left open."""

from fractions import Fraction
from math import prod
from typing import NamedTuple

from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import AXIAL_GAP, SKIN, Fits
from cyclogear.housings.coaxial.bay import Bay
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.plan import PinCircle
from cyclogear.stages.planetary.counts import Counts, SplitCounts
from cyclogear.stages.planetary.hubs import SunHub

# In mm: what lifts planets on washers off their floor. With the gap under all gears, it makes a washer of 1 mm.
END_GAP = 0.8
# In mm: the disc between a planet's two steps, and the room above and below that. The upper teeth are printed on it.
COLLAR = 0.8
BETWEEN_STEPS = 3 * COLLAR
# The lugs by which a split ring's output drives the flange.
LUGS = 6


class GearSet(NamedTuple):
    """One stage. In `inner` the wheel is a planet and the pinion the sun; in `outer` they are ring and planet.

    The planets turn on `axles`, and begin the `lift` above their stage's floor.
    """

    counts: Counts
    inner: Teeth
    outer: Teeth
    face: FaceWidth
    bearing: Bearing | None
    axles: PinCircle
    lift: float = END_GAP


class SecondStep(NamedTuple):
    """A split ring's output ring with the planets' second step, and the wall around that ring's roots."""

    counts: SplitCounts
    teeth: Teeth
    rim: float


class PlanetaryChoice(NamedTuple):
    """The gears in one of a casing's bays. Its `sets` run from the input on, and the `hub` is the first sun's.

    Gears that `are_leading` are in the first bay, and drive another kind of stage through a shaft.
    """

    sets: tuple[GearSet, ...]
    hub: SunHub | None
    fits: Fits
    casing: Casing
    second: SecondStep | None = None
    are_leading: bool = False

    @property
    def bay(self) -> Bay:
        """The shaft and the heights of these gears."""
        return self.casing.bays[0 if self.are_leading else -1]

    def prefix(self, stage: int) -> str:
        """What tells a stage's parts and checks from those of the others."""
        return f"stage-{stage + 1}-" if self.are_leading or len(self.sets) > 1 else ""

    @property
    def ratio(self) -> Fraction:
        """The input's turns for each of the output's, in either direction."""
        if self.second:
            return abs(self.second.counts.ratio)
        return prod((gears.counts.ratio for gears in self.sets), start=Fraction(1))

    def span(self, stage: int) -> tuple[float, float]:
        """Where a stage's sun and planets begin and end."""
        bottom = self.bay.levels[stage].gears_bottom + self.sets[stage].lift
        return bottom, bottom + self.sets[stage].face.thickness

    @property
    def idle_carrier(self) -> tuple[float, float]:
        """The underside and the top of a split ring's carrier, which lies in the housing's floor."""
        floor = self.bay.floor
        return floor.base_top + self.fits.up(SKIN) + AXIAL_GAP, floor.top
