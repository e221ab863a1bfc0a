"""The stresses in beams, sockets and contacts. Lengths are in mm, forces in N, moments in N·mm and stresses in MPa.

Each size may be an array, so that a search can rate many candidates at once.
"""

import math
from typing import Any

from cyclogear.materials import Material

# A float, or an array of them.
Size = Any


def section_modulus(outside: Size, bore: Size = 0.0) -> Size:
    """The section modulus of a rod or a tube in bending, in mm³. In torsion it is twice this."""
    return math.pi * (outside**4 - bore**4) / (32 * outside)


def allowed_moment(material: Material, outside: Size, bore: Size = 0.0) -> Size:
    """The bending moment at which a rod or a tube reaches its material's allowed stress."""
    return material.allowed_bending * section_modulus(outside, bore)


def rod_for_moment(material: Material, moment: Size) -> Size:
    """The diameter of the solid rod that reaches its allowed stress under a bending moment."""
    return (moment / allowed_moment(material, 1.0)) ** (1 / 3)


def cantilever_stress(force: Size, lever: Size, width: Size, thickness: Size) -> Size:
    """The bending stress at a rectangular section of a cantilever, such as the root of a tooth or of a ledge."""
    return 6 * force * lever / (width * thickness**2)


def socket_pressure(diameter: Size, depth: Size, force: Size, moment: Size = 0.0) -> Size:
    """The greatest bearing pressure between a rigid pin and its socket.

    The side force spreads evenly over the socket's projected area. The `moment`, taken about the socket's middle, adds
    a pressure that grows towards both ends.
    """
    return (force + 6 * moment / depth) / (diameter * depth)


def socket_force(material: Material, diameter: Size, depth: Size, offset: Size = 0.0) -> Size:
    """The side force that a socket takes, if that force acts at an `offset` from the socket's middle."""
    return material.allowed_pressure / socket_pressure(diameter, depth, 1.0, offset)


def socket_moment(material: Material, diameter: Size, depth: Size) -> Size:
    """The tilting moment that a socket or a plain bearing takes, without any side force."""
    return material.allowed_pressure / socket_pressure(diameter, depth, 0.0, 1.0)


def contact_modulus(one: Material, other: Material) -> float:
    """The effective modulus E* of two materials in contact."""
    return 1 / sum((1 - material.poisson**2) / material.modulus for material in (one, other))


def hertz_stress(force: Size, width: Size, radius: Size, modulus: float) -> Size:
    """The peak pressure of a line contact, whose two faces have this combined radius of curvature."""
    return (force * modulus / (math.pi * width * radius)) ** 0.5


def hertz_force(stress: float, width: Size, radius: Size, modulus: float) -> Size:
    """The force at which a line contact reaches a peak pressure."""
    return (stress / hertz_stress(1.0, width, radius, modulus)) ** 2
