"""What an upright probe meets."""

import math

import numpy as np
import pytest
import shapely

from cyclogear.checks.probes import cylinder, in_the_way, meets
from cyclogear.model.slabs import Slab
from tests.support.bodies import body, disc

# From 2 to 7, at 10 on the x axis.
POST = body("post", (disc(1), 5), z=2, at=10)
THERE = np.array([10 + 0j])


@pytest.mark.parametrize("ends", [(2, 7), (7, 2)])
def test_a_cylinder_lies_between_its_ends_in_either_order(ends):
    probe = cylinder(3, *ends)
    assert (probe.inner, probe.outer, probe.bottom, probe.top) == (0, 1.5, 2, 7)


@pytest.mark.parametrize(("ends", "is_met"), [((0, 2), False), ((0, 2.01), True), ((6.99, 9), True), ((7, 9), False)])
def test_a_probe_must_share_some_height(ends, is_met):
    assert meets(POST, cylinder(4, *ends), THERE, 0).tolist() == [is_met]


@pytest.mark.parametrize("margin", [0, 0.5, -0.5])
def test_each_centre_is_judged_within_the_margin(margin):
    centres = 10 + 1j * (3 + margin + np.array([-0.01, 0.01]))
    assert meets(POST, cylinder(4, 0, 9), centres, margin).tolist() == [True, False]


def test_any_layer_of_a_body_counts():
    stepped = body("stepped", (disc(1), 2), (disc(5), 2), (disc(1), 2))
    found = [meets(stepped, cylinder(1, *ends), np.array([4j]), 0)[0] for ends in ((0, 6), (0, 2), (4, 6))]
    assert found == [True, False, False]


def test_a_body_is_where_the_input_has_turned_it():
    arm, probe = body("arm", (disc(0.5, 20), 5), at=10, speed=1), cylinder(1, 0, 5)
    centres = np.array([30, 10 + 20j, 10 - 20j])
    assert meets(arm, probe, centres, 0).tolist() == [True, False, False]
    assert meets(arm, probe, centres, 0, math.pi / 2).tolist() == [False, True, False]
    assert in_the_way([arm], probe, centres[:1], 0) is arm and in_the_way([arm], probe, centres[1:2], 0) is None


def test_a_probe_is_turned_in_the_machines_frame():
    bar, origin = Slab(shapely.box(0, -0.5, 30, 0.5), 0, 5), np.zeros(1, complex)
    turned = body("arm", (disc(1, 20), 5), phase=0.5)
    assert [meets(turned, bar, origin, -0.01, 0, turn)[0] for turn in (0, 0.5, -0.5)] == [False, True, False]
    assert meets(body("arm", (disc(1, 20), 5)), bar, origin, -0.01)[0]


@pytest.mark.parametrize(("overlap", "name"), [(0.09, None), (0.11, "post")])
def test_the_first_body_that_is_overlapped_by_more_than_the_slack_is_in_the_way(overlap, name):
    bodies = [body("far", (disc(1), 5), at=-30), POST, POST._replace(name="again")]
    found = in_the_way(bodies, cylinder(4, 0, 9), np.array([50, 13 - overlap + 0j]), 0.1)
    assert (found and found.name) == name
