"""All three kinds as machines: nothing collides, every gear meshes, and nothing floats."""

import math
from dataclasses import replace

import numpy as np
import pytest

from cyclogear import EpicycloidSpec, HypocycloidSpec, HypotrochoidSpec, build
from tests.support import planar, solids
from tests.support.bodies import find_collisions

MACHINES = {
    "tusi": HypocycloidSpec(2),
    "star": HypocycloidSpec("5/2", train="compound", pen_offset=20),
    "circle": HypocycloidSpec(4, pen_offset=0, planet_teeth=9),
    "cardioid": EpicycloidSpec(1),
    "free ring": EpicycloidSpec("3/2", train="compound"),
    **{f"modulus {modulus}": HypotrochoidSpec(modulus) for modulus in range(2, 7)},
    "odd planets": HypotrochoidSpec(3, planet_teeth=13, crank=5, link=70),
}
# Each part, and what must stop it when it is pushed sideways: its joints.
JOINTS = {
    "pen": {"pen-arm"},
    "pen-arm": {"planet-bearing", "planet", "pen"},
    "planet-arm": {"planet", "rotor"},
    "link": {"crank", "slider"},
    "rotor": {"crank", "planet-arm"},
    "slider": {"link"},
    "handle": {"crank"},
    "sun": {"frame", "carrier"},
}


@pytest.fixture(scope="module", params=MACHINES)
def design(request):
    return build(replace(MACHINES[request.param], resolution=0.2))


def test_every_check_passes(design):
    assert set(planar.statuses(design.checks).values()) == {"pass"}


def test_no_two_solids_overlap_over_a_cycle(design):
    assert not find_collisions(design.bodies, np.linspace(0, design.travel.cycle, 307), design.tolerance)
    assert not solids.overlapping(design, 0.37 * design.travel.cycle)


def test_every_planet_is_in_mesh(design):
    wheels = [body for body in design.bodies if body.name in ("sun", "ring", "second-ring")]
    for planet in (body for body in design.bodies if body.part.name in ("planet", "second-planet")):
        (wheel,) = (body for body in wheels if body.z == pytest.approx(planet.z))
        radius = np.abs(planar.points(planet.part.outline)).max()
        for angle in (0, 1.1, 5):
            assert 0.1 < planar.play(wheel, planet, angle, radius, 1) < 0.6


def test_every_joint_holds_and_no_body_floats(design):
    kinds = {body.name: body.part.name for body in design.bodies}
    for body in {body.part: body for body in design.bodies}.values():
        for way in np.exp(1j * math.tau * np.arange(3) / 3):
            stops = solids.blockers(design, body, (way.real, way.imag, 0), angle=0.8)
            assert stops and {kinds[name] for name in stops} >= JOINTS.get(body.part.name, set()), body.name
        # The base's screws point upwards, and hold by their threads.
        way = 1 if body.part.name == "base-screw" else -1
        is_held = body.z == 0 or solids.blockers(design, body, (0, 0, 0.7 * way))
        assert is_held or body.name in ("pen-arm", "carrier"), body.name
    # Those two may hang from a retainer that is screwed into them, and which must then rest on something else.
    for retainer in (body for body in design.bodies if body.part.name == "retainer"):
        assert len(solids.blockers(design, retainer, (0, 0, -0.7))) >= 2


@pytest.mark.parametrize("name", ["tusi", "free ring", "modulus 2"])
def test_pivots_grow_for_a_printer_with_thick_walls(name):
    assert not build(replace(MACHINES[name], min_wall=2.4)).failures


def test_legs_on_a_saved_circle_slim_down_for_the_planets_bearings():
    # Version 1 chose this circle, when the planet had no ball bearings.
    spec = EpicycloidSpec(7, printer="laser", resolution=0.5, module=2.18, min_wall=3.99, pen_offset=0.885)
    design = build(replace(spec, leg_circle_diameter=418))
    assert not design.failures and not solids.overlapping(design, 0)
