import numpy as np
import pytest
import shapely

from cyclogear.model.layers import stack
from cyclogear.model.motion import Body, steady
from cyclogear.model.parts import Part
from tests.support.bodies import find_collisions

ARM = Body("arm", Part("arm", stack((shapely.box(-1, -1, 20, 1), 3))), 0, steady(speed=1))
POST = Part("post", stack((shapely.box(-1, -1, 1, 1), 3)))
ANGLES = np.radians(np.arange(0, 360, 5))


@pytest.mark.parametrize(
    ("centre", "z", "hits"), [(15j, 0, True), (15j, 2.9, True), (15j, 3, False), (21.2j, 0, False)]
)
def test_a_post_is_hit_only_within_the_sweep_and_the_height(centre, z, hits):
    found = find_collisions([ARM, Body("post", POST, z, steady(centre))], ANGLES, 0.005)
    assert [round(np.degrees(collision.angle)) for collision in found] == ([85] if hits else [])


def test_a_body_wholly_inside_another_collides():
    block = Body("block", Part("block", stack((shapely.box(-9, -9, 9, 9), 3))), 0, steady())
    assert find_collisions([block, Body("post", POST, 0, steady(3))], ANGLES, 0.005)
