import math
import re
from fractions import Fraction

import numpy as np
import pytest
import shapely

from cyclogear import DesignError, EpicycloidSpec, HypocycloidSpec, build
from tests.support import planar, solids


def count_teeth(body):
    """Count the teeth of a placed gear on its polygon."""
    shape = body.part.outline
    contour = max(shape.interiors, key=lambda hole: hole.length) if "ring" in body.name else shape.exterior
    radii = np.abs(planar.points(contour))
    return int(np.count_nonzero(np.diff(radii > (radii.min() + radii.max()) / 2)) // 2)


def pen_socket(arm):
    return complex(*shapely.Polygon(arm.part.outline.interiors[0]).centroid.coords[0])


@pytest.mark.parametrize("train", ["simple", "compound"])
@pytest.mark.parametrize(
    ("kind", "cusps", "offset"),
    [
        *((HypocycloidSpec, cusps, None) for cusps in ("2", "3", "5/2")),
        *((EpicycloidSpec, cusps, None) for cusps in ("1", "2", "5/2")),
        (HypocycloidSpec, "4", 19.0),
        (EpicycloidSpec, "3", 4.0),
    ],
)
def test_the_pen_moved_by_the_tooth_counts_is_on_the_curve(kind, cusps, offset, train):
    design, inside, n = build(kind(cusps, pen_offset=offset, train=train)), kind is HypocycloidSpec, Fraction(cusps)
    fixed, planet, arm, pen = (
        planar.named(design, name) for name in ("ring" if inside else "sun", "planet", "pen-arm", "pen")
    )
    spin = 1 + (-1 if inside else 1) * count_teeth(fixed) / count_teeth(planet)
    # Twelve steps to an arch, so that every cusp is among them.
    angles = np.linspace(0, math.tau * n.denominator, 12 * n.numerator + 1)
    axis, phase = arm.motion.at(0)
    path = axis * np.exp(1j * angles) + pen_socket(arm) * np.exp(1j * (phase + spin * angles))

    u, n = count_teeth(planet) * design.spec.module / 2, float(n)
    d = u if offset is None else offset
    if inside:
        curve = (n - 1) * u * np.exp(1j * angles) + d * np.exp(-1j * (n - 1) * angles)
    else:
        curve = (n + 1) * u * np.exp(1j * angles) - d * np.exp(1j * (n + 1) * angles)
    assert np.abs(path - curve).max() < 1e-6
    assert np.abs(pen.motion.centre(angles) - curve).max() < 1e-6
    assert offset or np.abs(path[::12]) == pytest.approx(n * u)
    assert planar.distances(curve, planar.line(design.drawings[0].lines[0])).max() <= design.tolerance
    assert design.figures["planet_speed"] == pytest.approx(spin)
    assert design.figures["turns_to_close"] == Fraction(cusps).denominator

    if train == "compound":
        second, ring = planar.named(design, "second-planet"), planar.named(design, "second-ring" if inside else "ring")
        ring_speed = 1 + (spin - 1) * count_teeth(second) / count_teeth(ring)
        assert ring.motion.at(1.0)[1] == pytest.approx(ring_speed) and (abs(ring_speed) < 1e-9) == inside
        assert count_teeth(second) != count_teeth(planet)


@pytest.mark.parametrize("spec", [HypocycloidSpec(2), EpicycloidSpec(2, pen_offset=40, pen_diameter=11)])
def test_the_pen_reaches_the_paper_and_only_the_stand_shares_its_level(spec):
    design = build(spec)
    pen, arm = planar.named(design, "pen"), planar.named(design, "pen-arm")
    low = {body.part.name for body in design.bodies if body.z < arm.z}
    assert pen.z == 0 and low == {"pen", "leg", "base", "base-screw"}
    assert arm.part.outline.interiors[0].length / math.pi == pytest.approx(design.spec.pen_diameter + 0.5, abs=0.02)
    assert solids.placed(arm, 0).genus() == 1  # the set screw's hole, through to the pen


@pytest.mark.parametrize(
    ("spec", "name"),
    [
        (HypocycloidSpec(2), "Tusi couple"),
        (HypocycloidSpec(3), "deltoid"),
        (HypocycloidSpec(4), "astroid"),
        (HypocycloidSpec(3, pen_offset=5), "hypotrochoid"),
        (EpicycloidSpec(1), "cardioid"),
        (EpicycloidSpec(2), "nephroid"),
        (EpicycloidSpec(5), "ranunculoid"),
    ],
)
def test_classic_curves_are_named(spec, name):
    assert build(spec).figures["curve"] == name


def test_one_cusp_is_no_hypocycloid():
    with pytest.raises(DesignError, match="Use 2"):
        HypocycloidSpec(1)


@pytest.mark.parametrize(
    ("options", "name", "words"),
    [
        ({"pen_offset": 50, "leg_circle_diameter": 120}, "leg_circle_diameter", r"pen.*would hit a leg.*Use ([\d.]+)"),
        ({"planet_teeth": 13}, "planet_teeth", r"no whole count.*--planet-teeth (\d+)"),
        ({"planet_teeth": 6}, "planet_teeth", r"no room.*--planet-teeth (\d+)"),
        ({"train": "compound", "second_planet_teeth": 15}, "second_planet_teeth", r"nearest that works is (\d+)"),
    ],
)
def test_impossible_requests_name_a_value_that_works(options, name, words):
    with pytest.raises(DesignError, match=words) as refusal:
        build(HypocycloidSpec("5/2", **options))
    assert not build(HypocycloidSpec("5/2", **{**options, name: re.search(words, str(refusal.value))[1]})).failures
