"""Tooth counts that make a ratio, go together with evenly spaced planets, and keep those apart."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.stages.planetary.spec import FEWEST_TEETH, PlanetarySpec

# Counts that miss the ratio by up to this share will do, where none of a sensible size meet it.
NEAR_ENOUGH = Fraction(1, 100)
# An exact set may have this many times the sun of the smallest one that is near enough.
_WORTH_EXACTNESS = 2
# In modules: two addenda, and a gap between the tips of neighbouring planets.
BETWEEN_PLANETS = 2.25
# Three planets share the load evenly whatever their errors, so they come first.
USUAL_PLANETS = 3
_PLANETS = (USUAL_PLANETS, 4, 5, 6, 2)
# A chosen sun has at least this many teeth, for smooth running.
USUAL_FEWEST = 9
_MOST_SUN = 150


class Counts(NamedTuple):
    """The teeth of the sun and of a planet, and how many planets there are."""

    sun: int
    planet: int
    planets: int

    @property
    def ring(self) -> int:
        """The ring's teeth."""
        return self.sun + 2 * self.planet

    @property
    def ratio(self) -> Fraction:
        """The sun's turns for each of the carrier's."""
        return 1 + Fraction(self.ring, self.sun)

    @property
    def fault(self) -> str:
        """Why these cannot be built, if they cannot."""
        if (self.sun + self.ring) % self.planets:
            return f"{self.planets} evenly spaced planets go in only if that divides {self.sun} + {self.ring}"
        if (self.sun + self.planet) * math.sin(math.pi / self.planets) <= self.planet + BETWEEN_PLANETS:
            return f"the tips of {self.planets} such planets would collide"
        return f"the ring would have more than {limits.TEETH} teeth" if self.ring > limits.TEETH else ""


class SplitCounts(NamedTuple):
    """A split ring's teeth: those of the first set, of the planets' second step, and of the output ring."""

    first: Counts
    planet: int
    ring: int

    @property
    def basic(self) -> Fraction:
        """The output ring's turns for each of the fixed ring's, if the carrier were held."""
        return Fraction(self.first.ring * self.planet, self.ring * self.first.planet)

    @property
    def ratio(self) -> Fraction:
        """The sun's turns for each of the output ring's; negative if they turn against each other."""
        return self.first.ratio / (1 - self.basic)

    @property
    def scale(self) -> float:
        """The second module over the first. Both steps share the planets' axes."""
        return (self.first.sun + self.first.planet) / (self.ring - self.planet)

    @property
    def needs_timing(self) -> bool:
        """Whether it matters which tooth of a planet goes in first."""
        return self.planet != self.first.planet

    @property
    def has_identical_planets(self) -> bool:
        """And ones that can be timed alike: by a mark that points outwards, where every ring has the same place."""
        if self.needs_timing:
            return not (self.first.ring % self.first.planets or self.ring % self.first.planets)
        return not (self.ring - self.first.ring) % self.first.planets


@lru_cache(maxsize=64)
def candidates(spec: PlanetarySpec) -> list[Counts]:
    """The sets to try, from the best on. Raises DesignError, which names a set that works, if there is none."""
    near = list(_near(spec.target, spec.sun_teeth, spec.planet_teeth, spec.planets))
    sound = [counts for counts in near if not counts.fault]
    if not sound:
        raise _refusal(spec, near)
    if not (spec.planets or spec.sun_teeth or spec.planet_teeth):
        sound = [counts for counts in sound if counts.planets == USUAL_PLANETS] or sound
    return sound


def best_of(fitting: Iterator[Counts], target: Fraction) -> Counts | None:
    """The first set that is exact, unless that is far larger than the smallest; then the nearest of the small ones."""
    if not (first := next(fitting, None)):
        return None
    small = takewhile(lambda counts: counts.sun <= _WORTH_EXACTNESS * first.sun, fitting)
    return first if first.ratio == target else min([first, *small], key=lambda counts: abs(counts.ratio - target))


def _near(target: Fraction, sun: int | None, planet: int | None, planets: int | None) -> Iterator[Counts]:
    for suns in (
        [sun] if sun else range(FEWEST_TEETH if planet else USUAL_FEWEST, limits.TEETH // 3 if planet else _MOST_SUN)
    ):
        ideal = (target - 2) * suns / 2
        for teeth in [planet] if planet else sorted({math.floor(ideal), math.ceil(ideal)}):
            for number in [planets] if planets else _PLANETS:
                counts = Counts(suns, teeth, number)
                if teeth >= FEWEST_TEETH and abs(counts.ratio / target - 1) <= NEAR_ENOUGH:
                    yield counts


def _refusal(spec: PlanetarySpec, near: list[Counts]) -> DesignError:
    cause = near[-1].fault if near else "no whole count of the other gear makes that ratio"
    if spec.sun_teeth and spec.planet_teeth and not near:
        cause = f"those counts make {Counts(spec.sun_teeth, spec.planet_teeth, 3).ratio}"
    for planets in (spec.planets, None):
        if working := [counts for counts in _near(spec.target, None, None, planets) if not counts.fault]:
            sun = spec.sun_teeth or 2 * (spec.planet_teeth or 0) / (spec.target - 2)
            best = min(working, key=lambda counts: (counts.ratio != spec.target, abs(counts.sun - sun)))
            return DesignError(
                f"These gears cannot make a {spec.ratio}:1 planetary set: {cause}. The nearest that works is "
                f"--sun-teeth {best.sun} --planet-teeth {best.planet} --planets {best.planets}."
            )
    return DesignError(f"These gears cannot make a {spec.ratio}:1 planetary set: {cause}. Use a whole ratio.")
