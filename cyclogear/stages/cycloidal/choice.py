"""What was chosen for a reducer, with nothing left open. During the search, a `Size` holds all its candidates."""

import math
from typing import NamedTuple

from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.housings.coaxial.bay import Bay
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.stage import Speeds
from cyclogear.stages.cycloidal.profile import Gap, Profile, Size
from cyclogear.stages.cycloidal.spec import PinStyle

# In mm, from one disc to the next: a spacer, and on each of its faces a gap. These gaps add up along the stack.
SPACER = 1.2
SPACER_GAP = 0.2
LEVEL_GAP = SPACER + 2 * SPACER_GAP
# In mm: ball bearings that serve as rollers stop this far short of a disc's two faces together, where they can.
ROLLER_MARGIN = 1.0


class PinSet(NamedTuple):
    """The pins of the ring or the output: the diameter that the discs touch, and that of the pin within a roller."""

    style: PinStyle
    roller: Size
    pin: Size
    bearing: Bearing | None = None

    def rows(self, thickness: float) -> int:
        """How many ball bearings roll on each disc."""
        return max(1, math.floor((thickness - ROLLER_MARGIN) / self.bearing.width + 1e-9)) if self.bearing else 0


class Ring(NamedTuple):
    """The ring's pins, and the gap at which the discs pass them."""

    profile: Profile
    gap: Gap
    pins: PinSet

    @property
    def made(self) -> Profile:
        """The profile that the discs are drawn to."""
        return self.profile.loosened(self.gap)


class Output(NamedTuple):
    """The output pins. Their holes gain `clearance`, and `web` is the thinnest that a disc is beside one."""

    count: Size
    radius: Size
    phase: Size
    pins: PinSet
    clearance: float
    web: Size

    def hole(self, eccentricity: Size) -> Size:
        """The diameter of a disc's holes, as drawn."""
        return self.pins.roller + 2 * eccentricity + self.clearance


class Discs(NamedTuple):
    """The discs, and the cams that they run on, in a bearing or plain. Cams that `have_clamps` have set screws."""

    number: int
    thickness: float
    bore: float
    bearing: Bearing | None
    cam: float
    have_clamps: bool = False

    @property
    def rows(self) -> int:
        """A thick disc runs on several bearings side by side."""
        return math.floor(self.thickness / self.bearing.width + 1e-9) if self.bearing else 0

    @property
    def races(self) -> float:
        """The height of those together."""
        return self.rows * self.bearing.width if self.bearing else 0.0

    @property
    def shoulder(self) -> float:
        """The widest part of a cam. It touches its bearing's inner race alone."""
        return self.bearing.abutment if self.bearing else self.cam

    def sweep(self, eccentricity: float) -> float:
        """The hole in which the cams can turn."""
        return self.shoulder + 2 * (eccentricity + RADIAL_GAP)

    def rise(self, index: int) -> float:
        """From the first disc's underside to another's."""
        return index * (self.thickness + LEVEL_GAP)

    def cam_phase(self, index: int) -> float:
        """The direction of a disc's eccentric when the first one's is +x."""
        return math.tau * index / self.number

    @property
    def flat_angle(self) -> float:
        """The direction of the shaft's flat then."""
        return clamp_angle(self.number) if self.have_clamps else 0.0


def clamp_angle(discs: int) -> float:
    """From the first cam's thick side to the set screws, so that no nut lies on a thin side."""
    return math.pi / 2 if discs == 2 else 0.0


def disc_phase(index: int, discs: int, lobes: int) -> float:
    """How far a disc is turned when the first eccentric lies on +x, so that a root lies towards its own."""
    return (math.pi - math.tau * index / discs) / lobes


class DriveChoice(NamedTuple):
    """A whole reducer. It has no casing if only the discs were asked for."""

    ring: Ring
    output: Output
    discs: Discs
    fits: Fits
    speeds: Speeds
    casing: Casing | None

    @property
    def lobes(self) -> int:
        """Of each disc."""
        return self.ring.profile.pins - 1

    @property
    def bay(self) -> Bay:
        """The shaft and the heights of a reducer that has a casing. Its discs are always in the last bay."""
        assert self.casing is not None
        return self.casing.bays[-1]

    def disc_bottom(self, index: int) -> float:
        """The height of a disc's underside."""
        return (self.bay.floor.gears_bottom if self.casing else 0.0) + self.discs.rise(index)
