"""Every general check of a design's bodies, as its printer or its cutter leaves them."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from cyclogear import speedups
from cyclogear.checks.cutting import as_cut, check_cutter
from cyclogear.checks.printability import check_printability
from cyclogear.inputs.spec import Spec
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import GUESS, Check, Remedy
from cyclogear.model.joints import Framework
from cyclogear.model.motion import Body

Measurements = TypeVar("Measurements")


def check_design(
    spec: Spec,
    bodies: Sequence[Body],
    tolerance: float,
    own: Callable[[Sequence[Body]], tuple[list[Check], Measurements]],
    angles: Floats | None,
    framework: Framework | None = None,
    remedy: Remedy = GUESS,
) -> tuple[list[Check], Measurements]:
    """The builder's own checks and whether the parts can be made; and what the builder measured for its checks.

    `own` judges the gears, which the general checks know nothing of, on the bodies as they are made.
    With input `angles`, the first of which is zero, collisions are sought, for which `remedy` is the advice. With
    a framework, the machine must also run freely, stay together and go together.
    """

    def moving(made: Sequence[Body], framework: Framework | None) -> list[Check]:
        if angles is None:
            return []
        # A plain pair has no need of these modules, and its run is mostly imports.
        from cyclogear.checks.motion import check_motion

        return check_motion(made, angles, tolerance, framework, remedy)

    def printable() -> list[Check]:
        return check_printability(bodies, spec, tolerance)

    made = as_cut(bodies, spec.tool)
    if framework and made is not bodies:
        as_made = dict(zip(bodies, made, strict=True))
        framework = framework._replace(joints=[joint.among(as_made) for joint in framework.joints])
    of_gears, measured = own(made)
    if framework:
        of_motion, of_parts = speedups.on_two_cores(lambda: moving(made, framework), printable)
    else:
        of_motion, of_parts = moving(made, None), printable()
    checks = [*of_gears, *of_parts, *of_motion]
    if not spec.tool:
        return checks, measured

    def works(tool: float) -> bool:
        cut = as_cut(bodies, tool)
        return _passed(own(cut)[0]) and _passed(moving(cut, None))

    option = "cutter_diameter" if spec.cutter_diameter else "kerf"
    is_sound = _passed([*of_gears, *of_motion[:1]])
    return [*checks, check_cutter(bodies, spec.tool, option, works, is_sound)], measured


def _passed(checks: Sequence[Check]) -> bool:
    return all(check.status != "fail" for check in checks)
