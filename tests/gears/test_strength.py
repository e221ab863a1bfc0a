"""Bending in teeth and in a lantern's pins, and contact between teeth, worked out by hand."""

import math

import numpy as np
import pytest

from cyclogear.gears.form import ToothForm
from cyclogear.gears.proportions import proportion
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import bending_stress, contact_force, mesh_stresses, needed_width, pin_stress, weaker
from cyclogear.materials import Material
from tests.support.teeth import Straight, measured, teeth, tooth

# 100 N on a face of 5 mm. Each stress is 6·F·h/(b·s²).
STRAIGHT = measured((-2.5, 3), (2, 3))
IN_STRAIGHT = 6 * 100 * 4.5 / (5 * 3**2)
FLARED = measured((-2.5, 9), (0, 2), (1, 0.1), (2, 0.1))
IN_FLARED = 6 * 100 * 2 / (5 * 2**2)
# A pin of 2 mm has the section modulus π/4, and spans the face and 0.75 mm on each side.
IN_CLAMPED_PIN, IN_OPEN_PIN = 100 * 6.5 / 8 / (math.pi / 4), 100 * 6.5 / 2 / (math.pi / 4)


def test_a_straight_tooth_breaks_at_its_root():
    assert bending_stress(STRAIGHT, 100, 5) == pytest.approx(IN_STRAIGHT)


def test_a_tooth_is_not_judged_above_its_pitch_line():
    assert bending_stress(FLARED, 100, 5) == pytest.approx(IN_FLARED)


def test_an_undercut_tooth_breaks_at_its_neck():
    necked = measured((-2.5, 3), (-1.3, 2), (0, 3), (2, 3))
    assert bending_stress(necked, 100, 5) == pytest.approx(6 * 100 * 3.3 / (5 * 2**2), rel=0.004)


def test_a_pin_is_clamped_at_both_ends_or_is_a_cantilever():
    assert pin_stress(2, 100, 5, is_open=False) == pytest.approx(IN_CLAMPED_PIN)
    assert pin_stress(3, 100, 5, is_open=True) == pytest.approx(IN_OPEN_PIN / 1.5**3)


@pytest.mark.parametrize(
    ("pin", "is_open", "in_pinion"), [(None, False, IN_FLARED), (2, False, IN_CLAMPED_PIN), (2, True, IN_OPEN_PIN)]
)
def test_a_mesh_has_a_stress_in_each_gear(pin, is_open, in_pinion):
    rolling = Rolling((STRAIGHT, FLARED), None, 0, 0, None)
    assert mesh_stresses(teeth(pin=pin), rolling, 100, 5, is_open) == pytest.approx((IN_STRAIGHT, in_pinion))


def test_the_weaker_gear_is_the_one_with_less_to_spare_not_the_more_stressed():
    assert weaker((100, 10), (250, 20)) == (2, 10, 20)


def test_the_width_is_what_the_thinner_tooth_needs_just_above_its_fillet():
    """That is at 0.95 of the 2.5 mm dedendum, 4.375 mm from the tip."""
    thin = tooth(width=0.8)
    for pair in (teeth(wheel=thin), teeth(pinion=thin)):
        assert needed_width(pair, 100, 25) == pytest.approx(6 * 100 * 4.375 / (25 * 0.8**2))


def test_a_tooth_that_widens_downwards_needs_its_width_at_the_pitch_line():
    flared = tooth(flank=Straight(slope=1))
    assert needed_width(teeth(flared, flared), 100, 25) == pytest.approx(6 * 100 * 2 / (25 * 3**2))


@pytest.mark.parametrize(("module", "force", "face"), [(2, 100, 35 / 3), (2, 10, 4 * 2), (0.5, 10, 4)])
def test_a_lanterns_pins_must_span_the_wheel_and_at_least_4_modules_and_4_mm(module, force, face):
    lantern = teeth(pinion=tooth(width=0.1), pin=2)
    lantern = lantern._replace(form=lantern.form._replace(module=module))
    width, stress = 6 * force * 4.375 / (25 * 3**2), force * (face + 1.5) / 8 / (math.pi / 4)
    assert needed_width(lantern, force, 25, 1.001 * stress) == pytest.approx(width)
    assert needed_width(lantern, force, 25, 0.999 * stress) == math.inf


def bend(pitch, rolling, distance):
    """The curvature through three near points of a cycloid, this far from its pitch point.

    A negative rolling radius rolls inside. The curvature is positive if the curve bends towards the pitch point.
    """
    rolled = 2 * math.asin(distance / (2 * abs(rolling))) * abs(rolling) / pitch
    angles, centres = rolled + np.array([-1e-4, 0, 1e-4]), pitch + rolling
    one, two, three = centres * np.exp(1j * angles) - rolling * np.exp(1j * angles * centres / rolling)
    to_pitch_point = pitch * np.exp(1j * rolled) - two
    assert abs(to_pitch_point) == pytest.approx(distance)
    leftwards = 2 * np.sin(np.angle((three - two) / (two - one))) / abs(three - one)
    return leftwards * np.sign((to_pitch_point / (three - one)).imag)


@pytest.mark.parametrize("kind", ["external", "internal"])
@pytest.mark.parametrize(("in_wheel", "in_pinion"), [(12, 5), (4, 6), (5, 4)])
def test_teeth_take_hertzs_force_for_their_curvatures_a_quarter_of_a_pitch_from_the_pitch_point(
    kind, in_wheel, in_pinion
):
    """The pitch radii are 40 and 12. With E = 1500 and a Poisson's ratio of 0.5 on both sides, E* is 1000."""
    pair = proportion(ToothForm(40, 12, 2, 0.2, kind, wheel_circle=2 * in_wheel, pinion_circle=2 * in_pinion))
    outwards, away = 1 if kind == "external" else -1, math.pi / 2
    on_wheels_face = bend(40, outwards * in_pinion, away) - bend(12, -in_pinion, away)
    on_pinions_face = bend(12, in_wheel, away) - bend(40, -outwards * in_wheel, away)
    expected = 60**2 * math.pi * 5 / (1000 * max(on_wheels_face, on_pinions_face))
    assert contact_force(pair, 5, Material(1500, 0.5, 20, 60, 0.1, 1, 0.2, 65)) == pytest.approx(expected, rel=1e-4)
