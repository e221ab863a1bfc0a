"""Involute teeth, against published figures and against a blank that a rack really cuts."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
import shapely
from shapely import affinity

from cyclogear import DesignError, PairSpec, PlanetarySpec, TrainSpec, build
from tests.support import planar, solids
from tests.support.verdicts import by_code


def pair(wheel, pinion, **options):
    return build(
        PairSpec(wheel, pinion, **{"profile": "involute", "module": 1, "printer": "exact", "bore": 0} | options)
    )


def measured_span(shape, count, teeth):
    """The least width between parallel jaws, over teeth that lie evenly about +x."""
    turned = affinity.rotate(shape, math.pi / count * (1 - teeth % 2), (0, 0), use_radians=True)
    points = planar.points(shapely.segmentize(turned.exterior, 0.01))
    return np.ptp(points[np.abs(np.angle(points)) < math.pi * (teeth - 0.4) / count].imag)


@pytest.mark.parametrize(
    ("count", "shift", "teeth", "span"), [(40, 0, 5, 13.84481), (21, 0, 3, 7.67444), (13, 0.3, 2, 4.81548)]
)
def test_published_spans(count, shift, teeth, span):
    design = pair(50, count, pinion_shift=shift, resolution=0.002)
    assert (design.figures["pinion_span_teeth"], design.figures["pinion_span"]) == (
        teeth,
        pytest.approx(span, abs=1e-5),
    )
    assert measured_span(design.parts["pinion"].outline, count, teeth) == pytest.approx(span, abs=1e-3)


def test_the_span_as_made_has_half_the_backlash():
    design = pair(40, 21, backlash=0.2, resolution=0.002)
    assert design.figures["wheel_span"] == pytest.approx(13.84481, abs=1e-5)
    assert measured_span(design.parts["wheel"].outline, 40, 5) == pytest.approx(
        design.figures["wheel_span_as_made"], abs=1e-3
    )


def test_the_standard_pair():
    design = pair(40, 20)
    figures = design.figures
    assert figures["contact_ratio"] == pytest.approx(1.63519, abs=1e-5)
    assert by_code(design.checks)["contact-ratio"].value == pytest.approx(1.63519, rel=0.02)
    assert [figures[f"wheel_{name}_diameter"] for name in ("tip", "pitch", "root")] == pytest.approx([42, 40, 37.5])
    assert set(planar.statuses(design.checks).values()) == {"pass"} and not design.notes


def test_the_published_shifted_pair_and_its_shifts_from_its_distance():
    figures = pair(24, 12, module=3, wheel_shift=0.36, pinion_shift=0.6).figures
    assert (figures["greatest_pressure_angle"], figures["center_distance"]) == pytest.approx(
        (26.0886, 56.4999), abs=1e-4
    )
    assert (figures["root_clearance"], figures["pinion_pitch_diameter"]) == pytest.approx((0.75, 36), abs=0.01)
    found = pair(24, 12, module=3, center_distance=56.4999, pinion_shift=0.6)
    assert found.figures["wheel_shift"] == pytest.approx(0.36, abs=1e-4) and build(found.spec).figures == found.figures
    shared = pair(24, 12, module=3, center_distance=56.4999).figures
    assert shared["wheel_shift"] + shared["pinion_shift"] == pytest.approx(0.96, abs=1e-4)
    alone = PairSpec(24, 12, profile="involute", center_distance=56.4999, wheel_shift=0.36, pinion_shift=0.6)
    assert alone.module == pytest.approx(3, abs=1e-5)


def cut_by_rack(count, shift, angle, slant):
    """One gap of a gear of normal module 1, about −y. The rack's tip is rounded by shrinking and growing it."""
    scale, slope, radius = math.cos(math.radians(slant)), math.tan(math.radians(angle)), 0.38 if angle <= 20 else 0.3
    sharp = shapely.Polygon(
        [(side * (math.pi / 4 - y * slope), y) for side, y in ((1, -3), (1, 1.25), (-1, 1.25), (-1, -3))]
    )
    tooth = affinity.scale(
        sharp.buffer(-radius, join_style="mitre").buffer(radius, quad_segs=64), 1 / scale, 1, origin=(0, 0)
    )
    pitch = count / 2 / scale
    places = (
        affinity.rotate(affinity.translate(tooth, rolled, -pitch - shift), -rolled / pitch, (0, 0), use_radians=True)
        for rolled in np.linspace(-5, 5, 700)
    )
    return shapely.union_all(list(places)), radius


@pytest.mark.parametrize(
    ("count", "shift", "angle", "slant"),
    [(8, 0, 20, 0), (12, 0.5, 20, 0), (30, -0.3, 14.5, 0), (19, 0, 25, 0), (10, 0.1, 20, 35)],
)
def test_the_outline_is_what_the_rack_leaves(count, shift, angle, slant):
    gap, radius = cut_by_rack(count, shift, angle, slant)
    options = {"normal_module": 1, "helix_angle": slant, "pressure_angle": angle, "fillet": radius, "resolution": 0.005}
    design = build(
        PairSpec(60, count, profile="involute", printer="exact", bore=0, thickness=1, pinion_shift=shift, **options)
    )
    points = planar.points(design.parts["pinion"].outline) * np.exp(-1j * (math.pi / 2 + math.pi / count))
    in_gap = points[(np.abs(np.angle(points * 1j)) < math.pi / count) & (np.abs(points) < np.abs(points).max() - 0.01)]
    assert len(in_gap) > 20 and planar.distances(in_gap, gap.exterior).max() < 0.003


def test_a_normal_module_gives_the_makers_diameter():
    design = build(PairSpec(40, 20, profile="involute", normal_module=2, helix_angle=30, resolution=0.3))
    assert design.figures["wheel_tip_diameter"] == pytest.approx(80 / math.cos(math.radians(30)) + 4)
    assert build(design.spec).figures == design.figures and not design.failures


def test_a_shifted_helix_keeps_its_lead():
    design = pair(24, 12, module=3, pinion_shift=0.6, helix_angle=20, thickness=5, resolution=0.3)
    assert abs(design.parts["pinion"].layers[0].sweep.twist) == pytest.approx(5 * math.tan(math.radians(20)) / 18)


@pytest.mark.parametrize(
    "options",
    [
        {"wheel": 48, "internal": True},
        {"wheel": 48, "internal": True, "pinion_shift": 0.2, "wheel_shift": 0.5},
        {"wheel": 9, "rack": True, "pinion_shift": 0.4},
        {"wheel": 30, "herringbone": True, "resolution": 0.3},
    ],
)
def test_other_kinds_roll_with_the_backlash_that_was_asked_for(options):
    design = pair(**{"pinion": 18, "module": 2, "backlash": 0.2} | options)
    assert set(planar.statuses(design.checks).values()) == {"pass"} and not solids.overlapping(design, 0.07)
    radius = design.figures["pinion_working_diameter"] / 2
    assert planar.play(*design.bodies, 0.03, radius, 1) == pytest.approx(0.2, abs=0.04)
    assert not options.get("rack") or design.figures["center_distance"] == pytest.approx(18.8)


@pytest.mark.parametrize(("count", "status"), [(18, "pass"), (17, "warn"), (12, "warn"), (6, "warn")])
def test_undercut_warns_below_the_racks_limit_and_its_remedy_clears_it(count, status):
    design = pair(40, count)
    check = by_code(design.checks)["undercut"]
    assert check.status == status and check.limit == pytest.approx(
        1 - count * math.sin(math.radians(20)) ** 2 / 2, abs=1e-4
    )
    if check.remedy:
        assert f"--pinion-shift {check.remedy.changes['pinion_shift']:g}" in check.message
        assert by_code(pair(40, count, **check.remedy.changes).checks)["undercut"].status == "pass"


@pytest.mark.parametrize(("ring", "status"), [(24, "fail"), (26, "pass")])
def test_a_rings_tips_are_checked_and_the_solids_agree(ring, status):
    design = pair(ring, 18, internal=True, module=4)
    assert by_code(design.checks)["tip-interference"].status == status
    assert any(solids.overlapping(design, angle) for angle in np.linspace(0, math.tau / ring, 9)) == (status == "fail")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"pinion_shift": 1.2}, "come to a point"),
        ({"pinion_shift": -0.9, "wheel_shift": -0.9}, "base circles"),
        ({"center_distance": 20}, "base circles"),
        ({"center_distance": 35}, "more than 2 modules"),
        ({"addendum": 1.6}, "come to a point"),
    ],
)
def test_impossible_teeth_are_refused_with_values_that_work(options, cause):
    with pytest.raises(DesignError, match=cause) as refusal:
        pair(40, 12, **options)
    named = re.findall(r"--([a-z-]+) (-?[\d.]*\d)", str(refusal.value).split("Use ")[1])
    assert named and not pair(40, 12, **options | {name.replace("-", "_"): value for name, value in named}).failures


@pytest.mark.parametrize(
    "spec",
    [
        TrainSpec(60, direction="opposite"),
        TrainSpec(12, reverted=True),
        PlanetarySpec(5, helix_angle=15),
        PlanetarySpec(25),
        PlanetarySpec(85, split_ring=True),
    ],
)
def test_machines_choose_their_own_shifts(spec):
    design = build(replace(spec, profile="involute", resolution=0.3))
    assert set(planar.statuses(design.checks).values()) == {"pass"} and not solids.overlapping(design, 1.3)
    assert max(value for key, value in design.figures.items() if key.endswith("_shift")) >= 0.3


def test_a_cycloidal_pair_says_that_it_does_not_mesh_with_bought_gears():
    assert any("--profile involute" in note for note in build(PairSpec(80, 40)).notes)
