"""A machine's gears: those of `pair`, with tooth counts that leave room for the pivots."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from shapely import Polygon

from cyclogear import limits
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.inputs.spec import settled
from cyclogear.mechanisms.spec import MachineSpec
from cyclogear.model.arrays import moved, polygon
from cyclogear.model.findings import Check
from cyclogear.model.motion import Body
from cyclogear.spur.checks import check_mesh
from cyclogear.spur.outline import draw_gears
from cyclogear.spur.proportions import Teeth, proportion
from cyclogear.spur.rolling import Meshed, roll
from cyclogear.spur.spec import PairSpec

# In modules, at the most.
ADDENDUM, DEDENDUM = 1.0, 1.25
# Pivots are made smaller for small gears, down to this share of their usual size.
SMALLEST_SCALE = 0.6


class Mesh(NamedTuple):
    """A sun or a ring with its planet. Each outline is that of the teeth alone."""

    teeth: Teeth
    wheel: Polygon
    planet: Polygon

    @property
    def wheel_root(self) -> float:
        """The radius of the sun's or the ring's roots."""
        return abs(self.teeth.wheel.line.radius - self.teeth.wheel.dedendum)

    @property
    def planet_root(self) -> float:
        """The radius of the planet's roots."""
        return self.teeth.pinion.line.radius - self.teeth.pinion.dedendum

    def check(
        self, wheel: Body, planet: Body, relative_speed: float, tolerance: float, prefix: str = ""
    ) -> list[Check]:
        """Roll the placed gears. `relative_speed` is the planet's against the carrier, for a unit of input."""
        pitch, teeth = self.teeth.wheel.pitch, self.teeth
        beat = pitch / teeth.pinion.line.radius / relative_speed
        rolling = roll(
            Meshed(wheel, teeth.wheel.line, pitch), Meshed(planet, teeth.pinion.line, pitch), beat, tolerance
        )
        return [replace(check, code=prefix + check.code) for check in check_mesh(teeth, rolling, tolerance)]


def make_mesh(
    spec: MachineSpec, sampler: Sampler, counts: tuple[int, int], module: float, internal: bool, gap_first: bool
) -> Mesh:
    """Full-depth gears. The planet has a tooth on +x; the wheel has a gap there if `gap_first`, or else a tooth."""
    pair = PairSpec(counts[0], counts[1], module=module, internal=internal, addendum="full", dedendum=DEDENDUM)
    teeth = proportion(pair.filled(backlash=spec.backlash, min_wall=spec.min_wall, thickness=spec.thickness))
    wheel, planet = (polygon(gear.points) for gear in draw_gears(teeth, sampler))
    half_pitch = teeth.wheel.pitch / 2 / teeth.wheel.line.radius
    return Mesh(teeth, moved(wheel, 0, half_pitch * gap_first), planet)


def root_radius(module: float, teeth: int) -> float:
    """The least root radius of an external gear."""
    return module * (teeth / 2 - DEDENDUM)


def usual_scale(spec: MachineSpec) -> float:
    """Pivots grow with coarse teeth, and with a coarse printer."""
    return max(1.0, spec.module / 2.5, settled(spec.min_wall) / 1.4)


def choose_teeth(
    spec: MachineSpec, counts: Iterable[int], usual: int, scale_for: Callable[[int], float]
) -> tuple[int, float]:
    """The planet's teeth and the scale of the pivots, given how large the pivots can be for each possible count."""
    wanted, possible = usual_scale(spec), list(counts)
    if spec.planet_teeth is None:
        for least_teeth, least_scale in ((usual, wanted), (0, SMALLEST_SCALE)):
            for teeth in possible:
                if teeth >= least_teeth and scale_for(teeth) >= least_scale:
                    return teeth, min(wanted, scale_for(teeth))
        raise DesignError(
            f"With --module {spec.module:g}, no gears of up to {limits.TEETH} teeth leave room for the pivots. "
            f"Use --module {max(2.0, 2 * spec.module):g}."
        )
    teeth = spec.planet_teeth
    if teeth in possible and scale_for(teeth) >= SMALLEST_SCALE:
        return teeth, min(wanted, scale_for(teeth))
    cause = (
        "leaves no room for the pivots"
        if teeth in possible
        else f"gives the fixed gear no whole count of {limits.TEETH} teeth or fewer"
    )
    nearest = next((n for n in sorted(possible, key=lambda n: abs(n - teeth)) if scale_for(n) >= SMALLEST_SCALE), None)
    remedy = f"The nearest that works is --planet-teeth {nearest}." if nearest else "Use a larger --module."
    raise DesignError(f"--planet-teeth {teeth} {cause}. {remedy}")
