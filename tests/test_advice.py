"""A failed check that sees only shapes still names what to change, and that change works."""

import re
from dataclasses import replace

import pytest

from cyclogear import EpicycloidSpec, HypocycloidSpec, PairSpec, TrainSpec, build, render
from cyclogear.errors import LEAVE_OPEN, CheckError


@pytest.mark.parametrize(
    "spec",
    [
        HypocycloidSpec(3, module=2.5, hole_allowance=1.89, resolution=0.3),
        EpicycloidSpec(5, train="compound", hole_allowance=1.89, pin_fit=0.01, resolution=0.3),
    ],
)
@pytest.mark.parametrize("is_saved", [False, True])
def test_the_option_to_blame_is_named_and_leaving_it_out_works(spec, is_saved):
    design = build(build(spec).spec if is_saved else spec)
    assert design.failures
    for check in design.failures:
        names = re.findall(r"--([a-z-]+)", check.message)
        assert "hole-allowance" in names and "module" not in names, check.message
    assert not build(replace(design.spec if is_saved else spec, **{n.replace("-", "_"): None for n in names})).failures


def test_a_tool_that_is_too_wide_is_blamed_before_the_teeth():
    failures = {check.code: check.message for check in build(TrainSpec(4, kerf=5, resolution=0.3)).failures}
    assert failures["stage-1-interference"].endswith("Use a finer tool first.")
    assert "The widest that works is --kerf" in failures["cutter"]
    assert not any("--addendum" in message or LEAVE_OPEN in message for message in failures.values())


def test_a_refusal_begins_with_the_tool_that_caused_the_other_failures():
    design = build(PairSpec(38, 19, module=2, cutter_diameter=3.17))
    with pytest.raises(CheckError) as refusal:
        render(design, "svg")
    message = str(refusal.value)
    assert message.index("The widest that works is --cutter-diameter") < message.index("interference:")
