"""What a machine weighs."""

from collections.abc import Sequence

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
