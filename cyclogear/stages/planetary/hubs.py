"""The hub under a sun. It lengthens the sun's key, and holds its set screw."""

from typing import NamedTuple

from cyclogear.hardware.connections import clamps
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.stages.planetary.spec import PlanetarySpec

# In mm: a hub without a nut is this high, and has this wall if a set screw taps it. Around a nut, the second will do.
HUB_HEIGHT = 5.0
_TAPPED_WALL = 3.0
_WALL = 2.0
# In mm: how far the sun's teeth run on below the planets', so that a wide hub clears those however they float.
_LIFT = 1.0
# In mm, on the diameter: what a hub that the sun is printed on has beyond its tips.
_PAST_TIPS = 0.4


class SunHub(NamedTuple):
    """One with a set screw is wider than the sun, and its top is the `lift` below the planets.

    Any other lies within the sun's roots, so that it can go in between the planets.
    """

    diameter: float
    height: float
    lift: float = 0.0
    has_clamp: bool = False

    @property
    def has_set_screw(self) -> bool:
        """Whether it has one, in a nut or not."""
        return self.lift > 0

    @property
    def underhang(self) -> float:
        """From the planets' undersides to its own."""
        return self.lift + self.height


def may_have_clamp(spec: PlanetarySpec, fits: Fits) -> bool:
    """A herringbone sun goes in with its planets, after which no key could reach it. A laser cuts no cross hole."""
    return fits.has_free_heights and not spec.herringbone


def hubs_for(spec: PlanetarySpec, shaft: Shaft, roots: float, tips: float, fits: Fits) -> list[SunHub | None]:
    """From the best to the least that will do, for a sun with these diameters. A plain shaft needs a set screw."""

    def with_set_screw(least: float, height: float, has_clamp: bool) -> SunHub:
        return SunHub(round(max(least, tips + _PAST_TIPS), 1), fits.up(height), fits.up(_LIFT), has_clamp)

    found: list[SunHub | None] = []
    if may_have_clamp(spec, fits):
        found.append(with_set_screw(2 * (float(clamps.slot_reach(shaft.flat, fits)) + _WALL), clamps.HEIGHT, True))
    if not (spec.motor_face or spec.herringbone):
        return [*found, with_set_screw(shaft.diameter + fits.hole + 2 * _TAPPED_WALL, HUB_HEIGHT, False)]
    if spec.motor_face and fits.has_free_heights:
        found.append(SunHub(min(shaft.diameter + fits.hole + 2 * _WALL, roots - _PAST_TIPS / 2), HUB_HEIGHT))
    return [*found, None]
