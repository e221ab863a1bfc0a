"""Bevel pairs, against worked values and on their solids."""

import math
import re

import numpy as np
import pytest

from cyclogear import DesignError, OutputSpec, PairSpec, build, render, write
from cyclogear.gears.bevel.curve import cycloid_azimuth, cycloid_roll, involute_azimuth
from cyclogear.model.solids import solid
from tests.support import meshes, programs

PAIRS = [
    PairSpec(24, 12, shaft_angle=90, hub=True),
    PairSpec(30, 17, shaft_angle=60, profile="involute"),
    PairSpec(16, 16, shaft_angle=135, backlash=0.4),
]


def test_the_spherical_cycloid_has_its_worked_point():
    x, y, z = 0.829648, 0.122957, 0.544579
    cones = math.radians(45), math.radians(22.5), math.acos(z)
    assert cycloid_roll(*cones) == pytest.approx(1, abs=1e-5)
    assert cycloid_azimuth(*cones) == pytest.approx(math.atan2(y, x), abs=1e-5)


def test_the_spherical_involute_has_its_other_closed_form():
    base, angle = 0.5, 0.62
    expected = math.acos(math.cos(angle) / math.cos(base)) / math.sin(base)
    assert involute_azimuth(base, angle) == pytest.approx(expected - math.acos(math.tan(base) / math.tan(angle)))


def test_the_contact_ratio_has_its_worked_value():
    # The worked value takes one module as an arc of the sphere. Our addendum is a length on the back cone.
    distance = 6 * math.sqrt(5)
    design = build(PairSpec(24, 12, module=1, shaft_angle=90, addendum=distance * math.tan(1 / distance), backlash=0))
    assert design.figures["contact_ratio"] == pytest.approx(1.483929, abs=1e-6)
    assert design.figures["cone_distance"] == pytest.approx(distance)


@pytest.mark.parametrize("spec", PAIRS, ids=lambda spec: str(spec.shaft_angle))
def test_the_solids_run_free_with_the_reported_backlash(spec):
    design = build(spec)
    wheel, pinion = design.bodies
    shapes = solid(wheel.part), solid(pinion.part)
    play = math.degrees(design.figures["backlash"] / (spec.module * spec.wheel / 2))

    def shared(angle, lead):
        return (
            shapes[0].transform(wheel.matrix(angle + lead)[:3]) ^ shapes[1].transform(pinion.matrix(angle)[:3])
        ).volume()

    assert not design.failures and design.figures["backlash"] == pytest.approx(design.spec.backlash, abs=0.02)
    for angle in np.linspace(0, 360 / spec.wheel, 4, endpoint=False):
        assert max(shared(angle, side * 0.4 * play) for side in (-1, 1)) < 1e-6
        assert min(shared(angle, side * 0.7 * play) for side in (-1, 1)) > 1e-3


@pytest.mark.parametrize("spec", PAIRS, ids=lambda spec: str(spec.shaft_angle))
def test_the_axes_cross_at_the_mounting_distances_and_nothing_overhangs(spec):
    design = build(spec)
    apexes = [body.matrix() @ [0, 0, design.figures[f"{body.name}_mounting_distance"], 1] for body in design.bodies]
    assert apexes[0] == pytest.approx(apexes[1])
    assert design.bodies[1].matrix()[2, 2] == pytest.approx(math.cos(math.radians(spec.shaft_angle)))
    facets = meshes.facets(render(design, "stl"))
    normals = np.cross(facets[:, 1] - facets[:, 0], facets[:, 2] - facets[:, 0]) / 2
    areas = np.linalg.norm(normals, axis=1)
    hanging = (normals[:, 2] < -0.72 * areas) & (facets[:, :, 2].max(axis=1) > 0.01)
    # A ledge of under 0.05 mm runs round each back, and the roofs of the set screws' holes are bridges.
    ledges = 0.05 * math.pi * spec.module * (spec.wheel + spec.pinion)
    assert meshes.is_closed(facets) and areas[hanging].sum() < ledges + 60 * spec.hub


@pytest.mark.parametrize(("wheel", "pinion", "module"), [(22, 12, 5), (13, 13, 1), (10, 21, 1), (38, 12, 1)])
def test_a_coarse_pair_has_no_sliver_that_32_bits_would_lose(wheel, pinion, module):
    design = build(PairSpec(wheel, pinion, module=module, shaft_angle=90, resolution=0.5))
    assert meshes.is_closed(meshes.facets(render(design, "stl")))


def test_mitre_gears_are_alike_and_their_steps_name_their_screws():
    design = build(PairSpec(20, 20, shaft_angle=90, profile="involute", hub=True))
    assert design.figures["wheel_mounting_distance"] == design.figures["pinion_mounting_distance"]
    assert all(body.part.purchases[0].size in step.text for body, step in zip(design.bodies, design.steps, strict=True))


def test_wide_figures_keep_their_columns_apart(cli):
    assert re.search(r"N per N·m  +\d", cli("pair 24 12 --shaft-angle 90 -v --json").err)


def test_the_thrust_is_the_separating_force_along_each_axis():
    figures = build(PairSpec(30, 20, shaft_angle=90, profile="involute", thickness=10, torque=1)).figures
    force = 1000 / (30 - 5 * math.sin(math.atan2(30, 20))) * math.tan(math.radians(20))
    assert (figures["wheel_thrust"], figures["pinion_thrust"]) == pytest.approx(force * np.array([3, 2]) / 13**0.5)


@pytest.mark.parametrize(
    ("options", "code"),
    [({"dedendum": 0.8}, "root-clearance"), ({"hub": True, "hub_diameter": 46, "shaft_angle": 30}, "collision")],
)
def test_a_bad_pair_fails_its_check(options, code):
    assert code in [check.code for check in build(PairSpec(24, 12, **{"shaft_angle": 90} | options)).failures]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"shaft_angle": 120}, "crown"),
        ({"shaft_angle": 130}, "internal"),
        ({"shaft_angle": 90, "helix_angle": 30}, "[Ss]piral"),
        ({"shaft_angle": 90, "internal": True}, "[Ii]nternal"),
        ({"shaft_angle": 90, "thickness": 20}, "Use 13"),
    ],
)
def test_what_is_not_a_straight_external_bevel_is_refused_by_name(options, words):
    with pytest.raises(DesignError, match=words):
        build(PairSpec(24, 12, **options))


def test_flat_formats_are_refused_and_left_out_of_a_folder(tmp_path):
    design = build(PAIRS[1])
    for name in ("svg", "dxf"):
        with pytest.raises(DesignError, match=r"cannot be cut from sheet.*stl"):
            render(design, name)
    assert {path.suffix for path in write(design, f"{tmp_path}/")} == {".stl", ".scad"}


def test_openscad_makes_the_same_assembly(tmp_path):
    design, output = build(PairSpec(10, 8, shaft_angle=80, resolution=0.5)), OutputSpec(layout="assembled")
    (file,) = write(design, tmp_path / "pair.scad", output)
    theirs, ours = programs.openscad(file), meshes.facets(render(design, "stl", output))
    assert meshes.volume(theirs) == pytest.approx(meshes.volume(ours), rel=0.003)
    assert theirs.max(axis=(0, 1)) == pytest.approx(ours.max(axis=(0, 1)), abs=0.05)
