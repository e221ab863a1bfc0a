"""Rubbing, retention and assembly each fire on a reducer that has been spoiled in their way."""

from dataclasses import replace

import numpy as np
import pytest

from cyclogear import DriveSpec, build
from cyclogear.checks.machine import check_design
from cyclogear.model.findings import Step
from cyclogear.model.joints import Framework
from cyclogear.model.layers import stack
from tests.support import planar


@pytest.fixture(scope="module")
def design():
    return build(DriveSpec(15, diameter=80, motor="nema17", resolution=0.2))


def verdicts(design, bodies=None, steps=None, joints=None):
    bodies = bodies or design.bodies
    names = {body.name for body in bodies}
    steps = [step._replace(bodies=[name for name in step.bodies if name in names]) for step in steps or design.steps]
    framework = Framework(steps, joints or design.joints, True, 0, design.spec.hole_allowance)
    found, _ = check_design(
        design.spec, bodies, design.tolerance, lambda _: ([], None), np.linspace(0, 6, 24), framework
    )
    return {check.code: check for check in found}


def test_the_sound_machine_passes(design):
    assert {check.status for check in verdicts(design).values()} == {"pass"}


def test_a_flange_that_lies_on_the_top_disc_rubs(design):
    disc = planar.named(design, "disc-2")
    thick = replace(disc.part, form=stack((disc.part.layers[0].region, disc.part.height + 0.3)))
    bodies = [body._replace(part=thick) if body is disc else body for body in design.bodies]
    kept = [joint for joint in design.joints if not (joint.kind == "thrust" and disc in (*joint.ones, *joint.others))]
    joints = [joint.among({disc: disc._replace(part=thick)}) for joint in kept]
    found = verdicts(design, bodies, joints=joints)["rubbing"]
    assert found.status == "fail" and "disc-2" in found.message


@pytest.mark.parametrize(("lost", "loose"), [("housing-screw", "cover"), ("cap-screw", "output-cap")])
def test_without_its_screws_a_part_comes_off(design, lost, loose):
    found = verdicts(design, [body for body in design.bodies if body.part.name != lost])["retention"]
    assert found.status == "fail" and loose in found.message


def test_a_disc_cannot_go_in_after_the_flange(design):
    others = [
        step._replace(bodies=[name for name in step.bodies if name != "disc-2"], marks=()) for step in design.steps
    ]
    found = verdicts(design, steps=[*others, Step("Lay on the second disc.", ["disc-2"])])["assembly"]
    assert found.status == "fail" and "disc-2" in found.message


def test_a_mark_under_the_spacer_is_hidden(design):
    steps = [step._replace(marks=[mark._replace(point=10 + 0j) for mark in step.marks]) for step in design.steps]
    assert verdicts(design, steps=steps)["assembly"].status == "fail"
