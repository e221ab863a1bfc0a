"""Each check fires on a design that is spoiled for it."""

import math
from dataclasses import replace

import pytest
from shapely import affinity

from cyclogear import PairSpec, build
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.checks import check_mesh
from cyclogear.gears.proportions import proportion
from cyclogear.gears.rolling import Meshed, roll
from cyclogear.model.layers import stack
from cyclogear.model.motion import steady
from tests.support.planar import statuses


def rolled(spoil):
    design = build(PairSpec(16, 7))
    teeth, (wheel, pinion) = proportion(design.spec.form), design.bodies
    gears = Meshed(wheel, teeth.wheel.line, 2 * math.pi), Meshed(spoil(pinion), teeth.pinion.line, 2 * math.pi)
    return statuses(
        check_mesh(
            teeth, roll(*gears, design.travel.mesh_period, design.tolerance), FaceWidth(6), 0.8, design.tolerance
        )
    )


def reshaped(body, shape):
    return body._replace(part=replace(body.part, form=stack((shape, 6))))


def test_a_sound_pair_passes():
    assert set(rolled(lambda pinion: pinion).values()) == {"pass"}


@pytest.mark.parametrize(
    ("spoil", "code", "status"),
    [
        (lambda pinion: pinion._replace(motion=steady(23, -16 / 7, math.pi)), "interference", "fail"),
        (lambda pinion: pinion._replace(motion=steady(23, -2.1, math.pi * 8 / 7)), "interference", "fail"),
        (lambda pinion: pinion._replace(motion=steady(21.9, -16 / 7, math.pi * 8 / 7)), "root-clearance", "fail"),
        (lambda pinion: pinion._replace(motion=steady(24.5, -16 / 7, math.pi * 8 / 7)), "contact-ratio", "warn"),
        (lambda pinion: reshaped(pinion, pinion.part.outline.buffer(0.06)), "backlash", "fail"),
        (lambda pinion: reshaped(pinion, pinion.part.outline.buffer(0.2)), "interference", "fail"),
        (lambda pinion: reshaped(pinion, pinion.part.outline.buffer(-0.1)), "backlash", "warn"),
        (
            lambda pinion: reshaped(pinion, affinity.scale(pinion.part.outline, 1.1, 1.1, origin=(0, 0))),
            "interference",
            "fail",
        ),
    ],
)
def test_a_spoiled_pinion_is_caught(spoil, code, status):
    assert rolled(spoil)[code] == status


@pytest.mark.parametrize(
    ("options", "code", "status"),
    [
        ({"addendum": 0.3}, "contact-ratio", "warn"),
        ({"dedendum": 1}, "root-clearance", "fail"),
        ({"clearance": 0}, "root-clearance", "warn"),
        ({"wheel": 9, "internal": True, "herringbone": True}, "insertion", "warn"),
        ({"wheel": 12, "internal": True, "herringbone": True}, "insertion", "pass"),
        ({"module": 0.8}, "tooth-thickness", "warn"),
        ({"module": 0.3}, "tooth-thickness", "fail"),
        ({"wheel_hub_diameter": 36, "pinion_hub_diameter": 17}, "collision", "fail"),
        ({"hub_diameter": 14}, "overhang", "warn"),
        ({"torque": 1}, "bending", "warn"),
        ({"torque": 1, "material": "steel"}, "bending", "pass"),
        ({"wheel": 48, "profile": "clock", "backlash": 1.5}, "transmission-error", "warn"),
    ],
)
def test_poor_options_are_caught(options, code, status):
    assert statuses(build(PairSpec(**{"wheel": 16, "pinion": 6, **options})).checks)[code] == status


def test_bending_stress_is_that_of_a_cantilever():
    figures = build(PairSpec(16, 6, torque=2, fillet=0, thickness=10, material="nylon")).figures
    height = figures["pinion_addendum"] + figures["pinion_dedendum"]
    stress = 6 * (2000 / 16) * height / (10 * figures["pinion_root_thickness"] ** 2)
    assert figures["pinion_bending_stress"] == pytest.approx(stress, rel=1e-3)
    assert figures["pinion_safety_factor"] == pytest.approx(20 / stress, rel=1e-3)


@pytest.mark.parametrize("circle", [0.638, 0.05])
def test_low_steep_teeth_at_a_coarse_resolution_are_not_mistaken_for_tight_ones(circle):
    design = build(PairSpec(67, 11, module=1.5, resolution=0.5, pinion_rolling_diameter=circle))
    assert not design.failures and design.figures["backlash"] == pytest.approx(0.25, abs=0.08)


@pytest.mark.parametrize(
    ("ring", "pinion", "status"), [(14, 6, "pass"), (20, 8, "pass"), (30, 24, "pass"), (14, 12, "warn")]
)
def test_a_rings_contact_ratio(ring, pinion, status):
    design = build(PairSpec(ring, pinion, internal=True))
    (check,) = (check for check in design.checks if check.code == "contact-ratio")
    assert check.status == status and check.value == pytest.approx(design.figures["contact_ratio"], abs=0.01)
