"""A machine's gears: those of `pair`, with tooth counts that leave room for the pivots."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from cyclogear import limits
from cyclogear.commands.mechanisms.spec import MachineSpec
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.form import Kind, ToothForm, usual_face_width
from cyclogear.gears.gear import ToothRow
from cyclogear.gears.involute.rack import DEDENDUM
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.proportions import proportion
from cyclogear.model.findings import Check
from cyclogear.model.motion import Body

# Pivots are made smaller for small gears, down to this share of their usual size.
SMALLEST_SCALE = 0.6
# Pivots have their usual size up to this module and this least wall, in mm, and grow in proportion beyond.
_USUAL_MODULE = 2.5
_USUAL_WALL = 1.4
# In mm: the least face width on which a keyed gear sits square.
_LEAST_THICKNESS = 4


class Gearing(NamedTuple):
    """A sun or a ring with its planet, each as a row of teeth that begins at z = 0."""

    mesh: Mesh
    wheel: ToothRow
    planet: ToothRow

    @property
    def wheel_root(self) -> float:
        """The radius of the sun's or the ring's roots."""
        return self.mesh.teeth.wheel.root_radius

    @property
    def planet_root(self) -> float:
        """The radius of the planet's roots."""
        return self.mesh.teeth.pinion.root_radius

    def check(self, spec: MachineSpec, wheel: Body, planet: Body, speed: float, prefix: str = "") -> list[Check]:
        """Roll the placed gears. `speed` is the planet's against the carrier, for a unit of input."""
        tooth = self.mesh.teeth.pinion
        rolling = self.mesh.roll(wheel, planet, tooth.pitch / tooth.line.radius / speed)
        return self.mesh.check(rolling, FaceWidth(gear_thickness(spec)), spec.allowances.min_wall, prefix)


def make_stage(
    spec: MachineSpec, sampler: Sampler, counts: tuple[int, int], module: float, internal: bool, gap_first: bool
) -> Gearing:
    """Full-depth gears. The planet has a tooth on +x; the wheel has a gap there if `gap_first`, or else a tooth."""
    kind: Kind = "internal" if internal else "external"
    form = ToothForm(*counts, module, spec.allowances.backlash, kind, addendum="full", dedendum=DEDENDUM)
    mesh = Mesh.drawn(proportion(form), sampler)
    half_pitch = mesh.wheel.tooth.pitch / 2 / mesh.wheel.tooth.line.radius
    face = FaceWidth(gear_thickness(spec))
    return Gearing(mesh, face.row(mesh.wheel, phase=half_pitch * gap_first), face.row(mesh.pinion))


def gear_thickness(spec: MachineSpec) -> float:
    """The face width of all the gears."""
    return spec.thickness or float(max(_LEAST_THICKNESS, usual_face_width(spec.module)))


def root_radius(module: float, teeth: int) -> float:
    """The least root radius of an external gear."""
    return module * (teeth / 2 - DEDENDUM)


def usual_scale(spec: MachineSpec) -> float:
    """Pivots grow with coarse teeth, and with a coarse printer."""
    return max(1.0, spec.module / _USUAL_MODULE, spec.allowances.min_wall / _USUAL_WALL)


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
