"""Every joint is there on the shapes, and long enough."""

import pytest

from cyclogear.checks.joints import check_joints
from cyclogear.checks.motion import check_motion
from cyclogear.hardware.connections.screws import screw_part, tapped
from cyclogear.hardware.stock import SCREWS
from cyclogear.model.findings import GUESS, Step
from cyclogear.model.joints import Framework
from cyclogear.model.motion import STILL, placed
from tests.support.bodies import ANGLES, FITS, TOLERANCE, body, disc, ring
from tests.support.joints import joint
from tests.support.verdicts import by_code, verdict

PLATE, PIN = body("plate", (ring(1, 9), 5)), body("pin", (disc(1), 8))


def test_joints_that_are_there_pass_and_are_counted():
    check = check_joints([PLATE, PIN], [joint("press", PIN, PLATE), joint("glue", PLATE, PIN)])
    assert (check.code, verdict(check)) == ("joints", ("pass", 0, 0)) and "All 2 joints" in check.finding


@pytest.mark.parametrize(("present", "absent"), [(PLATE, "pin"), (PIN, "plate")])
def test_a_joint_with_a_body_that_the_machine_lacks_fails(present, absent):
    check = check_joints([present], [joint("press", PIN, PLATE)])
    assert (verdict(check), check.remedy) == (("fail", 1, 0), GUESS)
    assert check.finding == f"A press joint needs {absent}, which the machine lacks."


@pytest.mark.parametrize(("z", "words"), [(4.1, "is 0.90 mm long, and needs 1.00"), (5, "has no press joint")])
def test_a_joint_that_is_short_or_missing_fails(z, words):
    pin = PIN._replace(z=z)
    check = check_joints([PLATE, pin], [joint("press", pin, PLATE)])
    assert verdict(check) == ("fail", 1, 0) and words in check.finding


def test_three_faults_are_named_and_all_counted():
    pins = [PIN._replace(name=name, z=9) for name in "abcd"]
    check = check_joints([PLATE, *pins], [joint("press", pin, PLATE) for pin in pins])
    assert check.value == 4 and check.finding == " ".join(f"{name} has no press joint with plate." for name in "abc")


@pytest.mark.parametrize(
    ("engaged", "failed"), [(3, []), (2.99, ["joints", "retention"]), (0.01, ["joints", "retention"])]
)
def test_a_screw_that_barely_enters_neither_joins_nor_retains(engaged, failed):
    """An M3 screw must cut 3 mm of thread."""
    block = body("block", (ring(1.3, 9), 5))
    screw = placed(screw_part("screw", SCREWS[3], 10), 5 - engaged, STILL)
    framework = Framework(
        [Step("Screw it in.", ["block", "screw"])], [tapped(FITS, SCREWS[3], [screw], [block])], True, 0
    )
    checks = by_code(check_motion([block, screw], ANGLES, TOLERANCE, framework, GUESS))
    assert [code for code, check in checks.items() if check.status == "fail"] == failed
