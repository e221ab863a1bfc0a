"""Two gears that mesh, as any machine uses them: drawn, placed, rolled and judged."""

from dataclasses import replace
from typing import NamedTuple

from cyclogear.curves.sampler import Sampler
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.checks import check_mesh
from cyclogear.gears.outline import FINEST_SHARE, ToothOutline
from cyclogear.gears.rolling import STEPS, Meshed, Rolling, roll
from cyclogear.gears.teeth import Teeth
from cyclogear.model.findings import Check
from cyclogear.model.motion import Body, Motion

# Clock teeth change over in a sharp peak, which takes more steps to find.
_CLOCK_STEPS = 4 * STEPS
# A twisted surface spends half of the tolerance on its outline and half on its facets.
HELIX_SHARE = 0.5


def finest_error(teeth: Teeth) -> float:
    """The most that the outlines of these teeth may stray, whatever the resolution."""
    return FINEST_SHARE * min(teeth.form.module, 2 * teeth.wheel.addendum, 2 * teeth.pinion.addendum)


class Mesh(NamedTuple):
    """The teeth of a wheel and a pinion, with their outlines, which are within `tolerance` of the true curves."""

    teeth: Teeth
    wheel: ToothOutline
    pinion: ToothOutline
    tolerance: float

    @classmethod
    def drawn(cls, teeth: Teeth, sampler: Sampler) -> "Mesh":
        """The mesh of these teeth, with the outlines of the wheel and the pinion sampled."""
        return cls(teeth, *teeth.curve.draw(teeth, sampler), sampler.tolerance)

    def roll(self, wheel: Body, pinion: Body, mesh_period: float, core: float = 0.0) -> Rolling:
        """Roll the placed gears through one pitch, which takes `mesh_period` of the machine's input.

        `core` is the radius of what passes through the middle of a lantern.
        """
        pitch = self.teeth.wheel.pitch
        steps = _CLOCK_STEPS if self.teeth.form.profile == "clock" else STEPS
        first = Meshed(wheel, self.teeth.wheel.line, pitch)
        second = Meshed(
            pinion,
            self.teeth.pinion.line,
            pitch,
            self.pinion.points if self.teeth.form.profile == "lantern" else None,
            core,
        )
        return roll(first, second, mesh_period, self.tolerance, steps)

    def check(self, rolling: Rolling, face: FaceWidth, min_wall: float, prefix: str = "") -> list[Check]:
        """The verdicts on a rolling. A machine with several meshes tells their codes apart by a prefix."""
        checks = check_mesh(self.teeth, rolling, face, min_wall, self.tolerance)
        return [replace(check, code=prefix + check.code) for check in checks] if prefix else checks

    def guides(self, wheel: Body, pinion: Body) -> list[tuple[Motion, float]]:
        """The pitch circles of the placed gears."""
        lines = ((wheel, self.teeth.wheel.line), (pinion, self.teeth.pinion.line))
        return [(body.motion, abs(line.radius)) for body, line in lines if not line.is_straight]
