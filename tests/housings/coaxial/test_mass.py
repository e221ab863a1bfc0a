"""The search's estimate of a gearbox's mass, against the mass of its parts."""

import pytest

from cyclogear import DriveSpec, build
from cyclogear.stages.cycloidal.sizing.chooser import choose


@pytest.mark.parametrize(
    "options",
    [{"diameter": 80, "motor": "nema17"}, {"diameter": 120, "ring_pin_style": "dowel"}, {"material": "steel"}],
)
def test_the_estimate_is_within_a_fifth(options):
    spec = DriveSpec(15, resolution=0.5, **options)
    assert choose(spec).mass == pytest.approx(build(spec).figures["mass"], rel=0.2)
