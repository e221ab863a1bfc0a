"""Every family of teeth, rolled with shapely and not with the product's own check."""

import math
import random

import numpy as np
import pytest

from cyclogear import DesignError, PairSpec, build
from tests.support import planar, solids


def family(name, rng):
    pinion, module = rng.randint(6, 24), rng.choice([0.8, 1, 2, 3.5])
    options = {"wheel": rng.randint(6, 60), "pinion": pinion, "module": module, "printer": "exact"}
    options |= {"backlash": module * rng.choice([0, 0.05, 0.2]), "resolution": rng.choice([0.02, 0.05, 0.1])}
    circle = module * min(pinion, options["wheel"])
    return (
        options
        | {
            "radial": {"wheel": rng.randint(3, 60), "pinion": rng.randint(3, 24)},
            "truncated": {"addendum": rng.uniform(0.7, 1)},
            "rolling": {"rolling_diameter": circle * rng.uniform(0.25, 0.6)},
            "two circles": {"wheel_rolling_diameter": circle * 0.3, "pinion_rolling_diameter": circle * 0.5},
            "asymmetric": {"rolling_diameter": circle * 0.5, "coast_rolling_diameter": circle * 0.25},
            "internal": {"internal": True, "wheel": pinion + rng.randint(3, 40)},
            "rack": {"rack": True, "wheel": rng.randint(7, 12)},
        }[name]
    )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", ["radial", "truncated", "rolling", "two circles", "asymmetric", "internal", "rack"])
def test_no_overlap_and_contact_just_past_the_backlash(name, seed):
    options = family(name, random.Random(f"{name}{seed}"))
    design = build(PairSpec(**options))
    (wheel, pinion), slack = design.bodies, 2 * design.tolerance
    assert not design.failures
    past = (options["backlash"] / 2 + 12 * slack) / (options["module"] * options["pinion"] / 2)
    touches = []
    for angle in design.travel.mesh_period * np.arange(7) / 7:
        held = planar.outline(wheel, angle)
        assert not planar.bite(held, planar.outline(pinion, angle), slack)
        touches.append([held.intersects(planar.outline(pinion, angle, way * past)) for way in (1, -1)])
    continuous = design.figures["contact_ratio"] >= 1 and name != "asymmetric"
    assert np.all(touches) if continuous else np.any(touches, axis=0).all()


@pytest.mark.parametrize("seed", range(12))
def test_faces_lie_within_a_tenth_of_the_resolution_of_the_epicycloid(seed):
    rng = random.Random(seed)
    options = family("radial", rng) | {"sampling": ["deviation", "queue", "equal"][seed % 3]}
    design = build(PairSpec(**options))
    for role, mate in (("wheel", "pinion"), ("pinion", "wheel")):
        radius, circle = options["module"] * options[role] / 2, options["module"] * options[mate] / 4
        carried = np.linspace(0, math.radians(design.figures[f"{role}_tip_roll_angle"]), 400)
        curve = (radius + circle) * np.exp(1j * carried) - circle * np.exp(1j * carried * (radius + circle) / circle)
        half = math.pi / (2 * options[role]) - options["backlash"] / (4 * radius)
        face = curve * np.exp(1j * (math.tau * rng.randrange(options[role]) / options[role] - half))
        assert planar.distances(face, design.parts[role].outline.exterior).max() <= options["resolution"] / 10


@pytest.mark.parametrize("sampling", ["queue", "equal"])
def test_chords_on_curves_are_a_fifth_of_the_resolution(sampling):
    corners = planar.points(build(PairSpec(16, 6, sampling=sampling, resolution=0.1)).parts["wheel"].outline.exterior)
    is_radial = np.abs(np.angle(corners[1:] / corners[:-1])) < 1e-9
    assert np.abs(np.diff(corners))[~is_radial].max() <= 0.02 * 1.02


@pytest.mark.parametrize("counts", [(16, 6), (16, 7), (15, 6), (15, 7), (7, 16), (3, 3), (4, 3)])
def test_every_parity_starts_in_mesh(counts):
    wheel, pinion = build(PairSpec(*counts)).bodies
    assert 0.08 < planar.outline(wheel, 0).distance(planar.outline(pinion, 0)) < 0.3


def test_defaults_work_for_every_small_count_and_the_extremes():
    counts = [(wheel, pinion) for wheel in (3, 4, 5, 6, 9, 2000) for pinion in (3, 4, 5, 6)] + [(3, 2000), (2000, 1999)]
    specs = [PairSpec(*both) for both in counts] + [PairSpec(10, pinion, rack=True) for pinion in (3, 4, 5)]
    specs += [PairSpec(pinion + more, pinion, internal=True) for pinion in (3, 4, 6, 24) for more in (1, 2, 6, 30)]
    assert [spec for spec in specs if build(spec).failures] == []


@pytest.mark.parametrize("module", [0.5, 5])
def test_backlash_is_a_length_and_clearance_is_radial(module):
    design = build(PairSpec(20, 12, module=module, backlash=0.2, clearance=0.3, resolution=0.01))
    wheel, pinion = design.bodies
    assert planar.play(wheel, pinion, 0.1, 6 * module, 0.3) == pytest.approx(0.2, abs=0.005)
    wheel_radii, pinion_radii = (np.abs(planar.points(body.part.outline.exterior)) for body in design.bodies)
    assert 16 * module - wheel_radii.max() - pinion_radii.min() == pytest.approx(0.3 * module, abs=1e-3)
    assert 16 * module - wheel_radii.min() - pinion_radii.max() == pytest.approx(0.3 * module, abs=1e-3)
    assert design.figures["backlash"] == pytest.approx(0.2, abs=0.002)
    assert design.figures["root_clearance"] == pytest.approx(0.3 * module, abs=0.002)


def test_backlash_loosens_a_ring():
    design = build(PairSpec(50, 20, internal=True, backlash=0.5, resolution=0.01))
    ring, pinion = design.bodies
    assert abs(pinion.motion.at(0)[0]) == design.figures["center_distance"] == 30
    assert planar.play(ring, pinion, 0.05, 20, 0.5) == pytest.approx(0.5, abs=0.005)


def test_ring_circles_respect_the_interference_limit():
    spec = build(PairSpec(30, 24, internal=True)).spec
    assert spec.wheel_rolling_diameter + spec.pinion_rolling_diameter <= 2 * (30 - 24)
    fits, clashes = (build(PairSpec(18, 12, internal=True, rolling_diameter=size, printer="exact")) for size in (6, 8))
    assert not fits.failures
    assert {check.code for check in clashes.failures} >= {"rolling-circles", "interference"}


@pytest.mark.parametrize("other", [{"wheel": 37}, {"wheel": 40, "internal": True}, {"wheel": 9, "rack": True}])
def test_gears_of_one_circle_mesh_across_runs(other):
    shared = {"rolling_diameter": 9, "backlash": 0.05}
    stranger = build(PairSpec(11, 13, **shared)).parts["pinion"]
    wheel = build(PairSpec(pinion=25, **other, **shared)).parts["wheel"]
    places = build(PairSpec(pinion=13, **other, **shared))
    held, free = places.bodies[0]._replace(part=wheel), places.bodies[1]._replace(part=stranger)
    for angle in places.travel.mesh_period * np.arange(12) / 12:
        assert 0 < planar.outline(held, angle).distance(planar.outline(free, angle)) < 0.04


@pytest.mark.parametrize("kind", [{}, {"internal": True}, {"rack": True}])
def test_the_stated_direction_loads_the_drive_side(kind):
    design = build(PairSpec(41, 14, rolling_diameter=14, coast_rolling_diameter=5, **kind))
    assert "counter-clockwise" in " ".join(design.notes)
    wheel, pinion = design.bodies
    # The driver runs ahead of the driven gear: so a driven pinion lags, and a driving one leads.
    forwards = np.sign(pinion.motion.at(0.1)[1] - pinion.motion.at(0)[1])
    press = (forwards if kind.get("rack") else -forwards) * 0.2 / 14
    touched = planar.points(planar.outline(wheel, 0) & planar.outline(pinion, 0, press))
    centre, turn = pinion.motion.at(0)
    sides = np.sign(np.sin(14 * np.angle((touched - centre) / np.exp(1j * turn))))
    # The drive side's rolling circle is half the pinion's pitch circle, so it is the side whose flank is radial.
    corners = planar.points(pinion.part.outline.exterior)
    radial = corners[:-1][(np.abs(np.angle(corners[1:] / corners[:-1])) < 1e-9) & (np.abs(np.diff(corners)) > 1)]
    assert set(sides) == set(np.sign(np.sin(14 * np.angle(radial)))) and len(set(sides)) == 1


@pytest.mark.parametrize("herringbone", [False, True])
@pytest.mark.parametrize("kind", [{}, {"internal": True}, {"rack": True}])
def test_helical_solids_mesh_and_wrong_hands_would_not(kind, herringbone):
    def pair(angle):
        return build(PairSpec(22, 10, helix_angle=angle, herringbone=herringbone, resolution=0.2, **kind))

    design = pair(30)
    assert not design.failures and not solids.overlapping(design, 0.1)
    wheel, wrong = design.bodies[0], pair(-30).bodies[1]
    assert solids.overlap(solids.placed(wheel, 0.1), solids.placed(wrong, 0.1), design.tolerance)
    assert design.figures["pinion_hand"] == ("right" if kind.get("internal") else "left")


def test_a_helical_solid_is_within_the_tolerance_at_every_height():
    options = {"wheel": 12, "pinion": 8, "helix_angle": 40, "bore_shape": "d"}
    design, fine = build(PairSpec(**options)), build(PairSpec(12, 8, bore_shape="d", resolution=0.002))
    solid = solids.placed(design.bodies[0], 0)
    for height in (0.37, 2.9, 5.55):
        outside, bore = sorted(solid.slice(height).to_polygons(), key=lambda ring: -np.abs(ring).max())
        # A right-hand tooth climbs counter-clockwise. The bore does not twist.
        untwisted = outside @ [1, 1j] * np.exp(-1j * height * math.tan(math.radians(40)) / 12)
        assert planar.distances(untwisted, fine.parts["wheel"].outline.exterior).max() <= 0.005
        assert planar.distances(bore @ [1, 1j], fine.parts["wheel"].outline.interiors[0]).max() <= 0.005


def test_clock_transmission_error_is_the_real_one():
    design = build(PairSpec(48, 8, profile="clock"))
    wheel, pinion = design.bodies
    assert design.spec.backlash == 0
    lags = []
    for angle in design.travel.mesh_period * np.arange(40) / 40:
        held, low, high = planar.outline(wheel, angle), 0.0, 0.2
        for _ in range(14):
            middle = (low + high) / 2
            low, high = (low, middle) if held.intersects(planar.outline(pinion, angle, middle)) else (middle, high)
        lags.append(math.degrees(low))
    assert min(lags) > 0
    assert design.figures["transmission_error"] == pytest.approx(np.ptp(lags), rel=0.08)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"rolling_diameter": 0.8}, "reaches no deeper"),
        ({"rolling_diameter": 3, "addendum": 0.5, "dedendum": 1.4}, "gaps close"),
        ({"addendum": 2.5}, "come to a point"),
        ({"rolling_diameter": 24, "dedendum": 3}, "modules deep"),
    ],
)
def test_impossible_proportions_give_a_sound_shape_and_a_warning(options, warning):
    design = build(PairSpec(20, 14, **options))
    assert all(part.outline.is_valid for part in design.parts.values())
    assert any(warning in check.message for check in design.checks if check.status == "warn")


def test_the_default_fillet_is_the_fullest_and_thickens_the_root():
    full, none = build(PairSpec(16, 6)), build(PairSpec(16, 6, fillet=0))
    assert full.figures["pinion_neck_thickness"] > 1.25 * none.figures["pinion_neck_thickness"]
    largest = full.figures["pinion_fillet_radius"]
    assert build(PairSpec(16, 6, fillet=0.5)).figures["wheel_fillet_radius"] == pytest.approx(0.5)
    with pytest.raises(DesignError, match=f"Use {math.floor(largest * 1000) / 1000:g} or less"):
        build(PairSpec(16, 6, fillet=largest + 0.01))
