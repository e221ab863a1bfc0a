"""The checks that follow bodies through their motion."""

from collections.abc import Sequence

from cyclogear.checks.assembly import check_assembly
from cyclogear.checks.collisions import check_collisions
from cyclogear.checks.holds import Holds
from cyclogear.checks.joints import check_joints
from cyclogear.checks.mounting import check_mounting
from cyclogear.checks.retention import check_retention
from cyclogear.checks.rubbing import check_rubbing
from cyclogear.checks.survey import Survey
from cyclogear.checks.tools import check_tools
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Check, Remedy
from cyclogear.model.joints import Framework
from cyclogear.model.motion import Body


def check_motion(
    bodies: Sequence[Body], angles: Floats, tolerance: float, framework: Framework | None, remedy: Remedy
) -> list[Check]:
    """First collisions, for which `remedy` is the advice. With a framework, also all that makes it a machine."""
    survey = Survey(bodies, angles, tolerance)
    collisions = check_collisions(survey, remedy)
    if not framework:
        return [collisions]
    holds = Holds(survey, framework.joints)
    return [
        collisions,
        check_joints(bodies, framework.joints),
        check_rubbing(holds, framework.has_running_fits),
        check_retention(holds, framework.height_step),
        check_assembly(holds, framework.steps),
        check_tools(bodies, framework, survey.slack),
        *([check_mounting(bodies, framework.mounts, angles, survey.slack)] if framework.mounts else []),
    ]
