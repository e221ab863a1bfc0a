"""What a casing of round numbers takes, in a plastic that is allowed 20 MPa.

Four M3 screws on a radius of 30 hold it together, and three on 12 hold the load. Two bearings of 30 x 42 x 5 lie
from 15 to 27, over a ledge of 2 mm and under a lip of 3.
"""

import math
from types import SimpleNamespace as Record

import pytest

from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.stock import SCREWS
from cyclogear.housings.coaxial.face import OutputFace
from cyclogear.housings.coaxial.rating import axial_limits, tilt_limits, torque_limits
from cyclogear.materials import Material
from tests.support.bodies import FITS
from tests.support.joints import key

PLASTIC, M3 = Material(1500, 0.5, 20, 60, 0.1, 1, 0.2, 65), SCREWS[3]
BEARING = Bearing("thin", 30, 42, 5, dynamic_rating=5000, static_rating=2000)
FACE = OutputFace(M3, 12, [12, 12j, -12], [9j, -9j, 9])
# What a head of 5.5 mm takes on its seat.
UNDER_HEAD = 20 * math.pi * (2.75**2 - 1.5**2)


def casing(
    bearing=BEARING, cavity=50, feet=(15, 22), face=FACE, base=6, is_compact=False, load_is_on_cap=True, shaft=None
):
    return Record(
        shell=Record(screw=M3, number=4, radius=30, is_compact=is_compact),
        levels=Record(
            floor=Record(base_top=base),
            ledge=13,
            bearing_bottom=15,
            bearings=feet,
            bearing_top=27,
            cover_top=30,
            journal_floor=20,
            pilot_top=38,
        ),
        output=Record(bearing=bearing, journal=30, shoulder=34, lip=38, cavity=cavity),
        face=face,
        output_shaft=shaft and Record(diameter=shaft),
        arrangement=Record(load_is_on_cap=load_is_on_cap),
    )


@pytest.mark.parametrize(("base", "is_compact", "length"), [(6, False, 2.1), (4, False, 0.9), (2, True, 2)])
def test_the_housings_screws_bear_on_a_seats_wall_or_on_what_the_base_has_over_its_nuts(base, is_compact, length):
    """A nut's pocket is 3.1 mm high, with the room for its screw's end."""
    limits = torque_limits(casing(base=base, is_compact=is_compact), FITS, PLASTIC)
    assert limits["housing screws"] == pytest.approx(4 * 20 * 3 * length * 0.030)


def test_the_loads_screws_bear_on_the_4_mm_over_their_nuts():
    assert torque_limits(casing(), FITS, PLASTIC)["output screws"] == pytest.approx(3 * 20 * 3 * 4 * 0.012)
    assert list(torque_limits(casing(load_is_on_cap=False), FITS, PLASTIC)) == ["housing screws"]


def test_an_output_shaft_takes_their_place_with_its_stronger_key():
    limits = torque_limits(casing(), FITS, PLASTIC, [key(6), key(8)])
    assert limits["output shaft key"] == pytest.approx(0.75 * 8 * 20 / 1000) and "output screws" not in limits


def test_a_push_or_a_pull_passes_the_screws_the_bearing_and_the_rings_that_hold_that():
    """The outer race bears on a diameter of 40. A ring is a cantilever that is as wide as its root is long."""
    assert axial_limits(casing(), FITS, PLASTIC) == pytest.approx(
        {
            "housing screws": 4 * UNDER_HEAD,
            "output screws": 3 * UNDER_HEAD,
            "output bearing": 2000 / 4,
            "cover's lip": 20 * (math.pi * 42 * 3**2 / 6) / 1,
            "bearing plate's ledge": 20 * (math.pi * 50 * 2**2 / 6) / 5,
        }
    )


@pytest.mark.parametrize(("cavity", "overhangs"), [(42, False), (42.1, True)])
def test_a_ledge_bends_only_if_the_bearing_overhangs_the_flanges_cavity(cavity, overhangs):
    assert ("bearing plate's ledge" in axial_limits(casing(cavity=cavity), FITS, PLASTIC)) == overhangs


def test_a_plain_journal_bears_on_its_shoulder():
    assert axial_limits(casing(None), FITS, PLASTIC) == pytest.approx(
        {
            "housing screws": 4 * UNDER_HEAD,
            "output screws": 3 * UNDER_HEAD,
            "thrust faces": 20 * math.pi * (17**2 - 15**2),
        }
    )


def test_screws_without_nuts_strip_their_threads():
    limits = axial_limits(casing(face=FACE._replace(cap_screws=FACE.mounts)), FITS, PLASTIC)
    assert limits["output screws"] == pytest.approx(3 * 0.58 * 20 * math.pi * 3 * 4 / 2)


def test_a_circle_of_screws_tilts_about_its_diameter():
    limits = tilt_limits(casing(), FITS, PLASTIC)
    assert limits["housing screws"] == pytest.approx(4 * UNDER_HEAD * 0.030 / 2)
    assert limits["output screws"] == pytest.approx(3 * UNDER_HEAD * 0.012 / 2)


@pytest.mark.parametrize(
    ("changes", "moment"),
    [
        pytest.param({}, 2000 * 7, id="two bearings at their rating"),
        pytest.param({"bearing": BEARING._replace(static_rating=9000)}, 20 * 30 * 5 * 7, id="the journal in them"),
        pytest.param({"feet": [15], "cavity": 42}, 500 * 34 / 4, id="one bearing, as thrust on opposite sides"),
        pytest.param({"bearing": None}, 20 * 30 * 12**2 / 6, id="a plain journal, pressed most at its ends"),
    ],
)
def test_the_moment_that_the_outputs_bearings_take(changes, moment):
    assert tilt_limits(casing(**changes), FITS, PLASTIC)["output bearing"] == pytest.approx(moment / 1000)


def test_only_the_friction_at_its_set_screw_and_across_from_that_holds_an_output_shaft_in():
    under_nut = 6 * 2.75**2 * math.tan(math.pi / 6) - math.pi * 1.5**2
    assert axial_limits(casing(shaft=8), FITS, PLASTIC)["output shaft"] == pytest.approx(2 * 0.15 * 20 * under_nut)


@pytest.mark.parametrize(("shaft", "moment"), [(8, 20 * 8 * 18**2 / 6), (4, 250 * 2 * math.pi)])
def test_an_output_shaft_crushes_the_18_mm_of_its_bore_or_bends(shaft, moment):
    limits = tilt_limits(casing(shaft=shaft, feet=[15], cavity=42), FITS, PLASTIC)
    assert (limits["output shaft"], limits["output bearing"]) == pytest.approx((moment / 1000, 0.5 * 34 / 4))
