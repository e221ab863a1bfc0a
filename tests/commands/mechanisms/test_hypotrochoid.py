"""The figures of B. Vidinsky, Mechanical Advantage of a Hypotrochoid Mechanism (2021)."""

import re

import numpy as np
import pytest

from cyclogear import DesignError, HypotrochoidSpec, build
from tests.support import planar


@pytest.mark.parametrize(
    ("modulus", "advantage", "simulated", "slowest", "fastest", "slider_crank"),
    [(2, 3, 2.99959, 0.1692, 0.8308, 1.02409), (3, 2.31567, 2.31548, 0.1373, 0.5294, 1.01076)],
)
def test_published_figures(modulus, advantage, simulated, slowest, fastest, slider_crank):
    figures = build(HypotrochoidSpec(modulus)).figures
    assert round(figures["greatest_mechanical_advantage"], 5) == advantage
    assert figures["greatest_mechanical_advantage"] == pytest.approx(simulated, abs=5e-4)
    assert round(figures["greatest_slider_crank_advantage"], 5) == slider_crank
    assert (figures["least_link_speed"], figures["greatest_link_speed"]) == pytest.approx((slowest, fastest), abs=1e-4)


@pytest.mark.parametrize("modulus", [2, 3, 5])
def test_the_cycle_table_agrees_with_the_placed_bodies(modulus):
    design = build(HypotrochoidSpec(modulus))
    table = dict(zip(design.tables[0].header, np.array(design.tables[0].rows).T, strict=True))
    angles, step = np.radians(table["crank_angle_deg"]), 1e-5
    rotor, first, second = (planar.named(design, name).motion for name in ("rotor", "slider-1", "slider-2"))

    def speed(motion):
        return -np.angle(motion.centre(angles + step) / motion.centre(angles - step)) / (2 * step)

    joint, rod = first.centre(angles), first.centre(angles) - rotor.centre(angles)
    assert np.abs(np.angle(rod / np.exp(1j * rotor.turn(angles)))).max() < 1e-9  # the slider is on its rod
    assert table["rod_length_mm"] == pytest.approx(np.abs(rod))
    assert table["piston_link_angle_deg"] == pytest.approx(-np.degrees(np.unwrap(np.angle(joint))), abs=1e-6)
    assert table["transmission_angle_deg"] == pytest.approx(np.degrees(np.angle(joint / rod)), abs=1e-6)
    assert table["chamber_angle_deg"] == pytest.approx(np.degrees(np.angle(joint / second.centre(angles))) % 360)
    assert table["link_speed"] == pytest.approx(speed(first), abs=1e-6)
    # By virtual work, the ratio of the forces is that of the speeds at which their points move.
    opening = np.abs(joint) * (speed(second) - speed(first))
    assert table["mechanical_advantage"] == pytest.approx(opening / np.abs(rotor.centre(angles)), abs=1e-5)


@pytest.mark.parametrize(("name", "value"), [("crank", 90), ("link", 20)])
def test_impossible_links_name_a_value_that_works(name, value):
    with pytest.raises(DesignError) as refusal:
        build(HypotrochoidSpec(3, **{name: value}))
    remedy = re.search(rf"Use --{name} ([\d.]+)", str(refusal.value))[1]
    assert not build(HypotrochoidSpec(3, **{name: remedy})).failures


def test_a_crank_longer_than_the_link_is_refused():
    with pytest.raises(DesignError, match="not shorter than --link"):
        build(HypotrochoidSpec(2, crank=30, link=25))
