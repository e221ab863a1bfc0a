"""A train's loads, worked out by hand. PLA is allowed 25 MPa in bending and 70 at a contact, and steel 250."""

import math
from types import SimpleNamespace

import pytest

from cyclogear import TrainSpec
from cyclogear.commands.train.plan import Link
from cyclogear.commands.train.rating import check_loads
from cyclogear.gears.rolling import Rolling
from tests.support.joints import key
from tests.support.teeth import measured, teeth, tooth
from tests.support.verdicts import by_code, verdict

SPEC = TrainSpec("9", torque=2, material="pla")
# The wheel's teeth are 3 mm wide and the pinion's 2. Both are 4.5 mm high.
ROLLING = Rolling((measured((-2.5, 3), (2, 3)), measured((-2.5, 2), (2, 2))), None, 0, 0, None)


def checked(torques, driver="pinion", spec=SPEC, keyed=8, **form):
    """Each stage has radii of 30 and 10 mm. The first is 5 mm thick, and the second 9. The key is 8 mm long."""
    gears = teeth(tooth(radius=30), tooth(radius=10), **form)
    links = [Link(0, gears, driver, 2, 7), Link(1, gears, driver, 8, 17)]
    sized = SimpleNamespace(links=links, stages=links, torques=torques)
    return by_code(check_loads(spec, sized, [ROLLING, ROLLING], key(keyed)))


def test_without_a_torque_nothing_is_judged():
    assert checked([0, 0, 0], spec=TrainSpec("9")) == {}


@pytest.mark.parametrize(("driver", "forces"), [("pinion", (20, 50)), ("wheel", (60, 150))])
def test_the_tooth_force_is_the_driven_gears_torque_over_its_radius(driver, forces):
    found = checked([0.25, 0.6, 1.5], driver)
    for stage, force, face in zip((1, 2), forces, (5, 9), strict=True):
        check, stress = found[f"stage-{stage}-bending"], 6 * force * 4.5 / (face * 2**2)
        assert verdict(check) == ("warn", 25 / stress, 1) and "--material" in check.remedy.text
        assert f"is {stress:.1f} MPa, where 25 is" in check.finding


@pytest.mark.parametrize(("share", "status"), [(0.999, "pass"), (1.001, "warn")])
def test_teeth_warn_above_the_allowed_stress(share, status):
    """25 MPa is 500/27 N on the first pinion."""
    assert checked([0.1, share * 500 / 27 * 30 / 1000, 0.1])["stage-1-bending"].status == status


def test_a_lanterns_pins_are_steel_and_held_at_both_ends():
    """20 N on a pin of 0.8 mm that spans 6.5 mm."""
    stress = 20 * 6.5 / 8 / (math.pi * 0.8**3 / 32)
    assert verdict(checked([0.25, 0.6, 1.5], pin=0.8)["stage-1-bending"]) == ("warn", 250 / stress, 1)


def test_a_key_that_is_not_there_has_no_pressure():
    assert list(checked([0.3, 0.6, 1.5], keyed=0)) == ["stage-1-bending", "stage-2-bending"]


@pytest.mark.parametrize(("torque", "status", "pressure"), [(0.3, "pass", 50), (0.42, "pass", 70), (0.45, "warn", 75)])
def test_the_inputs_key_takes_the_inputs_torque(torque, status, pressure):
    """It takes 6 N·mm for each MPa."""
    check = checked([torque, 0.6, 1.5])["input-key"]
    assert verdict(check) == (status, pressure, 70) and "; 70 is allowed" in check.finding
    assert f"with {pressure}.0 MPa" in check.finding and ("--shaft-diameter" in check.message) == (status == "warn")
