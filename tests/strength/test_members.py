"""Each formula against a sum over small pieces, or a handbook's figure."""

import math

import numpy as np
import pytest

from cyclogear.materials import MATERIALS
from cyclogear.strength import members

PLA, STEEL = MATERIALS["pla"], MATERIALS["steel"]


@pytest.mark.parametrize("bore", [0, 6])
def test_the_section_modulus_is_the_second_moment_over_the_radius(bore):
    x, y = np.meshgrid(*[np.arange(-5, 5, 0.01) + 0.005] * 2)
    radii = np.hypot(x, y)
    second_moment = (y[(bore / 2 <= radii) & (radii <= 5)] ** 2).sum() * 0.01**2
    assert members.section_modulus(10, bore) == pytest.approx(second_moment / 5, rel=1e-3)
    assert members.allowed_moment(STEEL, 10, bore) == pytest.approx(250 * second_moment / 5, rel=1e-3)


def test_a_rod_for_a_moment_is_the_published_one():
    # Chmurawa and Olejek's ring pin.
    assert members.rod_for_moment(STEEL, 9791.1) == pytest.approx(7.3615, abs=1e-4)


def test_a_cantilever():
    # 30 N at 10 mm, on a section with I = 4 × 3³ / 12 = 9 mm⁴.
    assert members.cantilever_stress(30, 10, 4, 3) == pytest.approx(300 * 1.5 / 9)


def test_a_sockets_pressure_balances_the_force_and_the_moment():
    places = np.linspace(-4, 4, 2001)
    even = members.socket_pressure(5, 8, 100)
    pressures = even + (members.socket_pressure(5, 8, 100, 700) - even) * places / 4
    assert 5 * 8 * pressures.mean() == pytest.approx(100)
    assert 5 * 8 * (pressures * places).mean() == pytest.approx(700, rel=2e-3)


def test_what_a_socket_takes_brings_it_to_the_allowed_pressure():
    force, moment = members.socket_force(PLA, 5, 8, 7), members.socket_moment(PLA, 5, 8)
    assert members.socket_pressure(5, 8, force, 7 * force) == pytest.approx(25)
    assert members.socket_pressure(5, 8, 0, moment) == pytest.approx(25)
    assert members.socket_force(PLA, 5, 8) == pytest.approx(25 * 5 * 8)


def test_a_line_contact_carries_its_force_on_half_an_ellipse_of_pressure():
    modulus = members.contact_modulus(PLA, STEEL)
    assert modulus == pytest.approx(3730.08, abs=0.01)
    half_width = math.sqrt(4 * 80 * 3 / (math.pi * 6 * modulus))
    peak = members.hertz_stress(80, 6, 3, modulus)
    assert math.pi / 2 * peak * half_width * 6 == pytest.approx(80)
    assert members.hertz_force(peak, 6, 3, modulus) == pytest.approx(80)
