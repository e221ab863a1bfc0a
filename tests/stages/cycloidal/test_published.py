"""The worked example of M. Chmurawa and G. Olejek (1992)."""

import math
from dataclasses import replace

import numpy as np
import pytest

from cyclogear import DriveSpec, build, drive_loads
from tests.support import planar

EXAMPLE = DriveSpec(
    15,
    eccentricity=3,
    shortening=0.65,
    roller_diameter=11.01,
    ring_pin_style="roller",
    bore=40,
    output_pins=8,
    output_circle_diameter=90,
    output_roller_diameter=24,
    torque=550,
    material="steel",
    printer="exact",
)


@pytest.fixture(scope="module")
def design():
    return build(EXAMPLE)


def test_geometry(design):
    figures = design.figures
    assert not design.failures
    found = [figures[f"{name}_diameter"] / 2 for name in ("pin_circle", "disc_tip", "disc_root")]
    found += [figures[name] for name in ("fixed_circle_radius", "rolling_circle_radius", "least_convex_radius")]
    found += [figures[name] for name in ("least_convex_radius_angle", "inflection_angle", "output_hole_diameter")]
    assert np.round(found, 4).tolist() == [73.8462, 71.3412, 65.3412, 69.2308, 4.6154, 16.1123, 5.6877, 8.9739, 30]


def test_the_polygon_has_those_sizes(design):
    disc = design.parts["disc-1"].outline
    radii = np.abs(planar.points(disc.exterior))
    assert (radii.max(), radii.min()) == pytest.approx((71.3412, 65.3412), abs=1e-4)
    holes = sorted(2 * hole.distance(hole.centroid) for hole in disc.interiors)
    assert holes[1:] == pytest.approx([30] * 8 + [40])


def test_loads():
    loads = drive_loads(EXAMPLE, output_arm=21, ring_arm=9, ring_span=35)
    names = ["ring_pin_force", "output_pin_force", "output_pin_design_force", "ring_pin_moment"]
    names += [f"{side}_pin_diameter_{kind}" for side in ("output", "ring") for kind in ("needed", "in_stock")]
    assert [round(loads[name], 4) for name in names] == [1680.5556, 3361.1111, 4537.5, 9.7911, 15.7168, 16, 7.3615, 8]


def test_lever_arms_come_from_the_real_stack():
    design = build(replace(EXAMPLE, output_support="single"))
    flange, disc = planar.named(design, "output-flange"), planar.named(design, "disc-1")
    arm = flange.z - (disc.z + disc.part.height / 2)
    assert design.figures["output_pin_moment"] == pytest.approx(4.5375 * arm)


def test_contact_stress_against_the_polygon():
    """Forces from the balance of moments, and curvatures from three points of the finished outline."""
    design = build(replace(EXAMPLE, thickness=12, resolution=0.001))
    disc, worst = planar.named(design, "disc-1"), 0.0
    for angle in np.linspace(0, math.tau / 16, 9):
        corners, centre = planar.points(planar.outline(disc, angle).exterior)[:-1], disc.motion.at(angle)[0]
        pins = 3 * 16 / 0.65 * np.exp(1j * math.tau * np.arange(16) / 16)
        nearest = np.abs(corners - pins[:, None]).argmin(axis=1)
        before, here, after = (corners[(nearest + step) % len(corners)] for step in (-1, 0, 1))
        normals = (after - before) / np.abs(after - before) * -1j
        levers = np.maximum(((here - centre).conjugate() * normals).imag, 0)
        forces = 0.55 * 550_000 * levers / (levers**2).sum()
        curvature = 2 * np.sin(np.angle((after - here) / (here - before))) / np.abs(after - before)
        modulus = 210_000 / (2 * (1 - 0.3**2))
        worst = max(worst, np.sqrt(forces * (1 / 5.505 + curvature) * modulus / (math.pi * 12)).max())
    assert design.figures["ring_contact_stress"] == pytest.approx(worst, rel=0.02)


def test_efficiency_gains_from_rollers_and_ball_bearings():
    def efficiency(**options):
        return build(DriveSpec(15, diameter=100, **options)).figures["efficiency"]

    assert 0.3 < efficiency(cam_bearing="plain") < efficiency() < efficiency(ring_pin_style="roller") < 0.95
