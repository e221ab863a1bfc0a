import numpy as np
import pytest

from cyclogear import PairSpec
from cyclogear.curves import sampling
from cyclogear.curves.roots import newton
from cyclogear.curves.sampler import Sampler
from cyclogear.stages.cycloidal.profile import Profile
from tests.support import planar

CURVES = {
    "circle": (lambda t: 20 * np.exp(1j * t), 2 * np.pi),
    "ellipse": (lambda t: 30 * np.cos(t) + 6j * np.sin(t), np.pi),
    "epicycloid from its cusp": (lambda t: 19 * np.exp(1j * t) - 3 * np.exp(19j / 3 * t), 0.5),
    "disc with inflections": (Profile(16, 73.8462, 5.505, 3).point, 2 * np.pi / 15),
}
each_curve = pytest.mark.parametrize(("curve", "end"), CURVES.values(), ids=CURVES)


@each_curve
@pytest.mark.parametrize("distance", [0.005, 0.0005])
def test_deviation_stays_close_with_nearly_the_fewest_points(curve, end, distance):
    knots = sampling.by_deviation(curve, 0, end, distance)
    dense = curve(np.linspace(0, end, 6001))
    assert planar.distances(dense, planar.line(curve(knots))).max() <= distance
    edges = np.diff(dense)
    fewest = np.sqrt(np.abs(np.angle(edges[1:] / edges[:-1]) * edges[1:]) / (8 * distance)).sum()
    assert len(knots) - 1 <= 1.3 * fewest


@each_curve
def test_queue_halves_until_no_chord_is_too_long(curve, end):
    knots = sampling.by_queue(curve, 0, end, 0.1)
    assert (knots[0], knots[-1]) == (0, end)
    assert np.abs(np.diff(curve(knots))).max() <= 0.1
    halvings = np.log2(end / np.diff(knots))
    assert halvings == pytest.approx(halvings.round())


@each_curve
def test_equal_chords_are_equal_but_the_last(curve, end):
    knots = sampling.by_equal_chords(curve, 0, end, 0.1)
    chords = np.abs(np.diff(curve(knots)))
    assert knots[-1] == end
    assert chords[:-1] == pytest.approx(0.1, rel=1e-7)
    assert 0 < chords[-1] <= 0.1 + 1e-9


@pytest.mark.parametrize("diameter", [0.3, 5, 22.3, 400])
def test_a_hole_is_never_smaller_nor_a_pin_larger(diameter):
    sampler = Sampler(PairSpec(16, 6))
    for shape, low, high in ((sampler.hole(diameter).shape, 0, 0.005), (sampler.disc(diameter).shape, -0.005, 0)):
        nearest, farthest = planar.distances(0j, shape.exterior), np.abs(planar.points(shape)).max()
        assert diameter / 2 + low - 1e-9 <= nearest <= farthest <= diameter / 2 + high + 1e-9


def test_newton_stays_in_its_bracket_where_plain_newton_runs_away():
    root = newton(lambda x: (np.arctan(x - 1), 1 / (1 + (x - 1) ** 2)), -10, 100, 1e-13)
    assert root == pytest.approx(1, abs=1e-12)
