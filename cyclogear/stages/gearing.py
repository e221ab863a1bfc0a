"""What every kind of gearing in a coaxial housing provides. The search and the builder know gears by this alone."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, Generic, NamedTuple, Self, TypeVar

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.bay import Bay
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.site import CarrierStyle, Site
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Check, Figure, Plot
from cyclogear.model.motion import Body, Motion
from cyclogear.sizing.duty import Concession
from cyclogear.strength.ratings import Ratings

Measured = TypeVar("Measured")


class Report(NamedTuple):
    """What gears tell their user. `play` is their lost motion in degrees, by the names of its figures.

    `headline` names the figures that a builder needs first.
    """

    play: Mapping[str, float]
    figures: Sequence[Figure]
    headline: Sequence[str]
    checks: Sequence[Check]
    notes: Sequence[str]
    guides: Sequence[tuple[Motion, float]]
    plots: Callable[[], Sequence[Plot]] = list
    former_names: Mapping[str, str] = {}


class Made(ABC, Generic[Measured]):
    """The parts of one bay's gears, in their places."""

    # The lowest of the bay's rings, which stands on the base or the partition.
    housing: Body
    # In radians of the gearbox's input: the turn after which each contact repeats, and where collisions are sought.
    mesh_period: float
    angles: Floats

    @abstractmethod
    def tasks(self) -> Iterator[Task]:
        """The steps from the bay's bare shaft to its last carrier."""

    @abstractmethod
    def measure(self, as_made: Mapping[Body, Body], tolerance: float) -> tuple[list[Check], Measured]:
        """The verdicts on the meshes, and what was measured for them, on each body as its tool leaves it."""

    @abstractmethod
    def ratings(self) -> Ratings:
        """What the gears carry at their own output, with each key and socket as it measures on the parts."""

    @abstractmethod
    def report(self, measured: Measured, whole: Ratings) -> Report:
        """The figures, verdicts and notes, given the ratings of the whole gearbox."""


class Gearing(ABC):
    """The gears of one bay, with nothing left open, and the casing that they are seated in."""

    @property
    @abstractmethod
    def casing(self) -> Casing:
        """The whole gearbox's casing."""

    @property
    @abstractmethod
    def bay(self) -> Bay:
        """The bay of that casing which holds these gears."""

    @property
    @abstractmethod
    def fits(self) -> Fits:
        """The allowances that the gears were sized with."""

    @property
    @abstractmethod
    def name(self) -> str:
        """What a gearbox of these gears is called, such as "cycloidal drive"."""

    @property
    @abstractmethod
    def ratio(self) -> Fraction | int:
        """Their own reduction, exactly."""

    @property
    @abstractmethod
    def options(self) -> dict[str, object]:
        """The options of their own command that ask for exactly these gears."""

    @property
    @abstractmethod
    def mass(self) -> float:
        """In g: an estimate of the gears and their bearings, without the rings, the carriers and their pins."""

    @property
    @abstractmethod
    def ratings(self) -> Ratings:
        """What the gears will carry at their own output. The parts, once measured, must give the same."""

    @property
    @abstractmethod
    def sampling(self) -> tuple[float, float]:
        """The most that their outlines may stray in mm, and the share of the allowed error that outlines may use."""

    @property
    def concessions(self) -> set[Concession]:
        """What the gears give up."""
        return set()

    @property
    def preference(self) -> float:
        """A factor near 1 on the gearbox's cost, which decides between gears of about one mass."""
        return 1.0

    @abstractmethod
    def seated(self, casing: Casing) -> Self:
        """The same gears in another casing."""

    @abstractmethod
    def style(self, shop: Workshop) -> CarrierStyle:
        """What they ask of the casing's own parts."""

    @abstractmethod
    def made(self, site: Site) -> "Made[Any]":
        """Their parts."""
