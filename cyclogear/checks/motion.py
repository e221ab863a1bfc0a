"""The checks that follow bodies through their motion."""

from collections.abc import Iterable, Sequence

from cyclogear.checks.assembly import check_assembly
from cyclogear.checks.collisions import check_collisions
from cyclogear.checks.holds import Holds
from cyclogear.checks.joints import check_joints
from cyclogear.checks.mounting import check_mounting
from cyclogear.checks.retention import check_retention
from cyclogear.checks.rubbing import check_rubbing
from cyclogear.checks.survey import surveys_of
from cyclogear.checks.tools import check_tools
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Check, Remedy
from cyclogear.model.joints import Framework
from cyclogear.model.motion import Body


def check_motion(
    bodies: Sequence[Body], angles: Floats, tolerance: float, framework: Framework | None, remedy: Remedy
) -> list[Check]:
    """First collisions, for which `remedy` is the advice. With a framework, also all that makes it a machine."""
    surveys = surveys_of(bodies, angles, tolerance, framework is not None)
    collisions = check_collisions(surveys, remedy)
    if not framework:
        return [collisions]
    views, slack = [Holds(survey, framework.joints) for survey in surveys], surveys[0].slack
    return [
        collisions,
        check_joints(bodies, framework.joints),
        _worst(check_rubbing(holds, framework.has_running_fits) for holds in views),
        _worst(check_retention(holds, framework.height_step) for holds in views),
        _worst(check_assembly(holds, framework.steps) for holds in views),
        check_tools(bodies, framework, slack),
        *([check_mounting(bodies, framework.mounts, angles, slack)] if framework.mounts else []),
    ]


def _worst(checks: Iterable[Check]) -> Check:
    """Of one check's verdicts along each of the machine's axes, a failure, or else the one with the greatest value."""
    return max(checks, key=lambda check: (check.status == "fail", check.value))
