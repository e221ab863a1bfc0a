"""The search's estimate of a gearbox's mass, against the mass of its parts."""

import pytest

from cyclogear import build
from cyclogear.commands.registry import spec_type
from tests.support.laws import answer


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("cycloid-drive", {"ratio": 15, "diameter": 80, "motor": "nema17"}),
        ("cycloid-drive", {"ratio": 15, "diameter": 120, "ring_pin_style": "dowel"}),
        ("cycloid-drive", {"ratio": 15, "material": "steel"}),
        ("mechanism planetary", {"ratio": 25, "motor": "nema17"}),
        ("mechanism planetary", {"ratio": 50, "split_ring": True}),
        ("gearbox", {"ratio": 60, "kind": "planetary,cycloidal"}),
    ],
)
def test_the_estimate_is_within_7_percent(command, options):
    options = options | {"resolution": 0.5}
    assert answer(command, options).mass == pytest.approx(
        build(spec_type(command)(**options)).figures["mass"], rel=0.07
    )
