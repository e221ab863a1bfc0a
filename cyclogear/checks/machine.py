"""Every general check of a design's bodies, as its printer or its cutter leaves them."""

from collections.abc import Callable, Sequence

from cyclogear.checks.assembly import check_assembly
from cyclogear.checks.collisions import check_collisions, find_collisions
from cyclogear.checks.cutting import as_cut, check_cutter
from cyclogear.checks.holds import Holds
from cyclogear.checks.printability import check_printability
from cyclogear.checks.retention import check_retention
from cyclogear.checks.rubbing import check_rubbing
from cyclogear.checks.survey import Survey
from cyclogear.inputs.spec import Spec
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Check
from cyclogear.model.joints import Framework
from cyclogear.model.motion import Body

# What a builder checks itself, on the bodies as they are made: the gears, which the general checks know nothing of.
OwnChecks = Callable[[Sequence[Body]], list[Check]]


def check_design(
    spec: Spec,
    bodies: Sequence[Body],
    tolerance: float,
    own: OwnChecks,
    angles: Floats | None,
    framework: Framework | None = None,
    remedy: str = "Leave more of the sizes to be chosen.",
) -> list[Check]:
    """The builder's own checks, and whether the parts can be made.

    With input `angles`, the first of which is zero, collisions are sought, for which `remedy` is the advice. With
    a framework, the machine must also run freely, stay together and go together.
    """
    made = as_cut(bodies, spec.tool)
    fitting = own(made)
    checks = [*fitting, *check_printability(bodies, spec, tolerance)]
    if angles is not None:
        survey = Survey(made, angles, tolerance)
        fitting = [*fitting, check_collisions(survey, remedy)]
        checks.append(fitting[-1])
        if framework:
            holds = Holds(survey, framework.joints)
            checks.append(check_rubbing(holds, framework.has_running_fits))
            checks.append(check_retention(holds, framework.sheet))
            checks.append(check_assembly(holds, framework.steps))
    if not spec.tool:
        return checks

    def works(tool: float) -> bool:
        cut = as_cut(bodies, tool)
        return _passed(own(cut)) and (angles is None or not find_collisions(cut, angles, tolerance))

    option = "--cutter-diameter" if spec.cutter_diameter else "--kerf"
    return [*checks, check_cutter(bodies, spec.tool, option, works, _passed(fitting))]


def _passed(checks: Sequence[Check]) -> bool:
    return all(check.status != "fail" for check in checks)
