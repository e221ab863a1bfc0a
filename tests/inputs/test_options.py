import dataclasses

import pytest

from cyclogear import EpicycloidSpec, HypocycloidSpec, PairSpec


def test_specs_are_frozen_values():
    spec = PairSpec(16, 6, module="1/8in")
    same = PairSpec("16", 6, module=3.175)
    assert spec == same and len({spec, same}) == 1
    assert spec != dataclasses.replace(spec, hub=True)
    assert HypocycloidSpec(3) != EpicycloidSpec(3)
    assert eval(repr(spec)) == spec
    with pytest.raises(dataclasses.FrozenInstanceError):
        spec.module = 2
