"""Which of the general checks a design gets, and on which shapes."""

import pytest
import shapely

from cyclogear import PairSpec
from cyclogear.checks.machine import check_design
from cyclogear.hardware.connections.contacts import thrust
from cyclogear.model.findings import Remedy, Step, judge
from cyclogear.model.joints import Framework
from tests.support.bodies import ANGLES, FITS, TOLERANCE, body, disc, ring, square
from tests.support.joints import joint
from tests.support.verdicts import by_code

PRINTED = PairSpec(16, 6).with_printer()
FRAME = body("frame", (square(10) - square(4), 2))
PEG = body("peg", (square(3.9), 2))


def checked(bodies, *more, spec=PRINTED, own=lambda made: ([], None)):
    return by_code(check_design(spec, bodies, TOLERANCE, own, *more)[0])


def test_without_angles_only_the_builders_checks_and_the_parts_are_judged():
    own = judge("own", True, 0, 0, "Fine.", "")
    checks, measured = check_design(PRINTED, [FRAME], TOLERANCE, lambda made: ([own], len(made)), None)
    assert ([check.code for check in checks], measured) == (["own", "outline", "wall"], 1)


@pytest.mark.parametrize("framework", [None, Framework([], [], True, 0)])
def test_with_angles_collisions_are_sought_and_get_the_builders_remedy(framework):
    remedy = Remedy("Move it.")
    found = checked([FRAME, body("peg", (square(3.9), 2), speed=1)], ANGLES, framework, remedy)
    assert found["collision"].remedy == remedy and ("rubbing" in found) == bool(framework)


@pytest.mark.parametrize(
    ("has_running_fits", "sheet", "failed"), [(False, 1, []), (True, 1, ["rubbing"]), (False, 0, ["retention"])]
)
def test_a_framework_tells_the_checks_how_the_machine_is_made(has_running_fits, sheet, failed):
    """The wheel has no running fit, and 4 mm of travel."""
    wheel = body("wheel", (ring(2, 9), 2), z=1, speed=1)
    axle = body("axle", (disc(4), 1), (disc(2), 10))
    nut = body("nut", (ring(2, 4), 4), z=7)
    joints = [joint("journal", wheel, axle), joint("thrust", wheel, axle), thrust(FITS, [wheel], [nut], 2)]
    steps = [Step("Stack them.", ["axle", "wheel", "nut"])]
    framework = Framework(steps, [*joints, joint("thread", nut, axle)], has_running_fits, sheet)
    found = checked([axle, wheel, nut], ANGLES, framework)
    assert [code for code, check in found.items() if check.status == "fail"] == failed and "assembly" in found


@pytest.mark.parametrize("option", ["cutter_diameter", "kerf"])
def test_bodies_collide_as_the_tool_leaves_them(option):
    """A tool of radius r leaves r·(1 − 1/√2) of a corner on each side. The peg has 0.1 mm, and 0.01 of slack."""
    found = checked([FRAME, PEG], ANGLES[:1], spec=PairSpec(16, 6, printer="laser", **{option: 1}).with_printer())
    assert found["collision"].status == "fail"
    assert found["cutter"].remedy.changes == {option: pytest.approx(2 * 0.11 / (1 - 0.5**0.5), abs=0.01)}


@pytest.mark.parametrize(("otherwise", "status"), [("fail", "fail"), ("warn", "pass")])
def test_the_builders_own_failures_count_against_the_tool(otherwise, status):
    def own(made):
        is_sharp = not shapely.contains_xy(made[0].part.outline, 3.9, 3.9)
        return [judge("own", is_sharp, 0, 0, "The corner.", "", otherwise)], None

    spec = PairSpec(16, 6, printer="laser", cutter_diameter=1).with_printer()
    assert checked([FRAME], None, spec=spec, own=own)["cutter"].status == status
