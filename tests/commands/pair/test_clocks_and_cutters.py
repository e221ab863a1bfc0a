"""Lanterns, spokes, cutter tables, and the shape as cut."""

import math
import random
import re
from dataclasses import replace

import numpy as np
import pytest

from cyclogear import PairSpec, build
from tests.support import planar, solids


def check(design, code):
    return next(check for check in design.checks if check.code == code)


@pytest.mark.parametrize(
    ("teeth", "pins", "pin", "backlash", "addendum", "contact"),
    [
        (60, 8, 1.05, math.pi / 2 - 1.05, 1.816181, 1.184975),
        (60, 6, 1.05, math.pi / 2 - 1.05, 1.635364, 0.999357),
        (30, 10, 1.5, 0.1, 1.756375, 1.185388),
    ],
)
def test_published_lanterns(teeth, pins, pin, backlash, addendum, contact):
    given = {} if pin == 1.05 else {"backlash": backlash}
    design = build(PairSpec(teeth, pins, module=1, profile="lantern", pin_diameter=pin, printer="exact", **given))
    found = [design.figures[name] for name in ("backlash", "wheel_addendum", "contact_ratio")]
    assert found[1:] == pytest.approx([addendum, contact], abs=2e-6) and found[0] == pytest.approx(backlash, abs=0.01)
    assert check(design, "contact-ratio").status == ("warn" if contact < 1 else "pass")


@pytest.mark.parametrize("seed", range(12))
def test_lanterns_roll_against_wheels_racks_and_rings(seed):
    rng = random.Random(seed)
    pins = rng.randint(6, 14)
    kind = [{}, {"rack": True}, {"internal": True}][seed % 3]
    style = ["dowel", "printed"][seed // 3 % 2]
    spec = PairSpec(
        pins * rng.randint(3, 5), pins, module=rng.choice([2, 3]), profile="lantern", pin_style=style, **kind
    )
    design = build(replace(spec, resolution=0.2))
    assert not design.failures
    assert not solids.overlapping(design, rng.uniform(0, design.travel.mesh_period))


@pytest.mark.parametrize("style", ["straight", "curved"])
def test_spokes_take_material_and_leave_the_teeth(style):
    solid, spoked = (build(PairSpec(64, 8, profile="clock", spokes=count, spoke_style=style)) for count in (0, 5))
    before, after = solid.parts["wheel"].outline, spoked.parts["wheel"].outline
    assert not spoked.failures and len(after.interiors) == 6 and after.area < 0.6 * before.area
    assert after.exterior.hausdorff_distance(before.exterior) < 1e-9


def test_a_bought_cutters_table():
    spec = PairSpec(100, 10, profile="clock", module=0.8, printer="exact", wheel_addendum=1.375, wheel_dedendum=2)
    radii = np.abs(planar.points(build(spec).parts["wheel"].outline.exterior))
    assert (2 * radii.max(), 2 * radii.min()) == pytest.approx((82.2, 76.8), abs=0.01)


def test_a_pinion_too_small_for_its_bore(cli):
    line = "pair 75 9 --profile clock --module 0.81 --thickness 2.2 --bore 3"
    assert "--collar" in cli(line, 2).err
    cli(f"{line} --collar -o both.stl")
    cli(f"{line} --part wheel -o wheel.stl")


def test_sizes_as_people_know_them():
    assert build(PairSpec(60, 15, module="48dp")).figures["wheel_pitch_diameter"] == pytest.approx(31.75)
    assert build(PairSpec(60, 15, center_distance=41)).figures["center_distance"] == pytest.approx(41)


def test_a_kerf_that_cannot_enter_the_gaps_fails_and_names_one_that_can():
    spec = PairSpec(60, 8, profile="clock", module=1.5, printer="laser", kerf=3)
    failure = check(build(spec), "cutter")
    assert failure.status == "fail"
    assert not build(replace(spec, kerf=re.search(r"--kerf (\d+(?:\.\d+)?)", failure.message)[1])).failures


@pytest.mark.parametrize("shape", ["d", "hex", "keyway"])
def test_a_cutter_leaves_room_for_the_shafts_corners(shape):
    spec = PairSpec(24, 16, module=5, bore=16, bore_shape=shape, printer="exact", backlash=0.2)
    spec = replace(spec, flat_depth=3) if shape == "d" else spec
    exact, milled = (build(replace(spec, cutter_diameter=tool)).parts["wheel"].outline for tool in (None, 3))
    shaft, drawn = (part.convex_hull.buffer(-20) - part for part in (exact, milled))
    cut = drawn.buffer(-1.49).buffer(1.49)
    assert (shaft.buffer(-0.03) - cut).is_empty and not (
        shaft.buffer(-0.03) - shaft.buffer(-1.49).buffer(1.49)
    ).is_empty


def test_no_message_compares_numbers_that_print_alike():
    design = build(PairSpec(4, 4, rolling_diameter=1, module=2, printer="exact", addendum=0.5, dedendum=0.5))
    assert not re.search(r"(\d\.\d+) modules \w+, not \1\b", " ".join(check.message for check in design.checks))


@pytest.mark.parametrize(("bore", "module", "width", "depth"), [(5, 2, 2, 1.0), (100, 8, 28, 6.4), (120, 8, 32, 7.4)])
def test_din_6885_keyways(bore, module, width, depth):
    design = build(PairSpec(30, 24, module=module, bore=bore, bore_shape="keyway", printer="exact"))
    corners = planar.points(design.parts["wheel"].outline.interiors[0])
    outer = corners[np.abs(corners) > np.abs(corners).max() - 1e-6]
    assert np.abs(outer - outer[0]).max() == pytest.approx(width)
    assert abs(np.unique(outer).mean()) == pytest.approx(bore / 2 + depth)


@pytest.mark.parametrize("module", [0.3, 2])
@pytest.mark.parametrize(
    "kind", [{}, {"internal": True}, {"rack": True}, {"profile": "lantern"}, {"addendum": 0.8}, {"resolution": 0.5}]
)
def test_the_measured_contact_ratio_is_the_closed_forms(kind, module):
    design = build(PairSpec(36, 11, module=module, printer="exact", **kind))
    assert check(design, "contact-ratio").value == pytest.approx(design.figures["contact_ratio"], rel=0.03)
