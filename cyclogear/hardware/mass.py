"""What a machine weighs."""

import math
from collections.abc import Sequence
from typing import Any

from cyclogear.hardware.bearings import Bearing
from cyclogear.materials import MATERIALS, Material
from cyclogear.model.motion import Body
from cyclogear.model.parts import INCLUDED

# A ball bearing weighs about this share of a solid ring of its size.
BEARING_FILL = 0.7


def mass(bodies: Sequence[Body], made_of: Material) -> float:
    """In g, with solid parts and steel hardware, and without a motor."""
    weights = {}
    for part in dict.fromkeys(body.part for body in bodies):
        volume = sum(layer.shape.area * (layer.top - layer.bottom) for layer in part.sections) / 1000
        density = MATERIALS["steel"].density if part.purchase else made_of.density
        weights[part] = (
            0.0
            if part.name == "motor" or part.purchase == INCLUDED
            else volume * density * (BEARING_FILL if part.races else 1)
        )
    return sum(weights[body.part] for body in bodies)


def cylinder(diameter: Any, height: Any, bore: Any = 0.0) -> Any:
    """In cm³: the volume of a cylinder or a tube whose sizes are in mm. Each size may be an array."""
    return math.pi / 4 * (diameter**2 - bore**2) * height / 1000


def steel(volume: Any) -> Any:
    """In g: what so many cm³ of steel weigh."""
    return volume * MATERIALS["steel"].density


def bearing_mass(bearing: Bearing | None) -> float:
    """In g; or 0 for a plain bearing."""
    return BEARING_FILL * steel(cylinder(bearing.outside, bearing.width, bearing.bore)) if bearing else 0.0
