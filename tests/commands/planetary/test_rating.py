"""What a planetary stage can take, worked out by hand.

A sun of 10 teeth and module 2 drives four planets of 15 at 5:1. They are 8 mm thick, in PLA, which is allowed 25 MPa in
bending and 70 at a contact.
"""

from types import SimpleNamespace

import pytest

from cyclogear import PlanetarySpec
from cyclogear.commands.planetary.counts import Counts
from cyclogear.commands.planetary.rating import check_strength, torque_limits
from cyclogear.commands.planetary.sizing import tooth_force
from cyclogear.gearbox.stage import Speeds, Stage
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.bearings import Bearing
from tests.support.joints import key
from tests.support.teeth import measured, teeth
from tests.support.verdicts import verdict

SPEC, COUNTS = PlanetarySpec("5", material="pla"), Counts(10, 15, 4)
# For each N·m the sun takes 200 N·mm, on a radius of 10 mm. The hardest-worked planet has 1.25 times its quarter.
FORCE = 1.25 * 200 / 10 / 4


def limits(widths=(3, 3, 3, 3), bearing=None):
    """The teeth are 4.5 mm high, and this wide: a planet's and the sun's, then the ring's and a planet's."""
    sections = [measured((-2.5, width), (2, width)) for width in widths]
    rollings = [Rolling(pair, None, 0, 0, None) for pair in (sections[:2], sections[2:])]
    casing = SimpleNamespace(stages=[Stage(Speeds(1, 0, 1 / 5), None, None, None, True)])
    choice = SimpleNamespace(
        counts=COUNTS, inner=teeth(), outer=teeth(), face=FaceWidth(8, 0), bearing=bearing, casing=casing
    )
    # The other planets' rollings follow the first one's.
    return torque_limits(SPEC, choice, rollings * 4, key(6))


def test_the_force_on_a_planets_tooth():
    assert tooth_force(COUNTS, 2, 3) == pytest.approx(3 * FORCE)


@pytest.mark.parametrize("widths", [(2, 3, 3, 3), (3, 2, 3, 3), (3, 3, 2, 3), (3, 3, 3, 2)])
def test_the_thinnest_tooth_of_either_mesh_breaks_first(widths):
    assert limits(widths)["teeth's roots"] == pytest.approx(25 / (6 * FORCE * 4.5 / (8 * 2**2)))


def test_the_suns_key_takes_a_fifth_of_the_torque():
    assert limits()["sun's key"] == pytest.approx(5 * 0.75 * 6 * 70 / 1000)


@pytest.mark.parametrize(("width", "rows"), [(3, 2), (5, 1)])
def test_a_planets_bearings_take_the_force_of_both_its_meshes(width, rows):
    bearing = Bearing("small", 4, 8, width, dynamic_rating=500, static_rating=200)
    assert limits(bearing=bearing)["planets' bearings"] == pytest.approx(rows * 200 / (2 * FORCE))
    assert "planets' bearings" not in limits()


@pytest.mark.parametrize(
    ("weakest", "option"),
    [("teeth's roots", "--module"), ("sun's key", "--shaft-diameter"), ("planets' bearings", "--planet-bearing")],
)
def test_a_torque_above_the_least_limit_warns_and_names_what_to_strengthen(weakest, option):
    found = {"teeth's roots": 9, "sun's key": 9, "planets' bearings": 9} | {weakest: 2}
    within, above = (check_strength(SPEC, torque, found) for torque in (2, 2.01))
    assert (within.code, verdict(within), verdict(above)) == ("strength", ("pass", 2, 2), ("warn", 2, 2.01))
    assert f"take 2 N·m, limited by the {weakest}." in above.finding and option in above.remedy.text
