"""What a casing takes: torque through its screws and its output shaft, and outside loads on its output."""

import math
from collections.abc import Sequence

from cyclogear.hardware.connections.clamps import ClampedKey, clamp_force, clamp_torque
from cyclogear.hardware.connections.keys import DRY_FRICTION, Key, flat_torque
from cyclogear.hardware.connections.screws import TIP_ROOM, nut_pocket, seat_load, seat_wall, side_load, stripping_load
from cyclogear.hardware.fits import Fits
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.materials import MATERIALS, Material
from cyclogear.strength.members import allowed_moment, cantilever_stress, socket_force, socket_moment

# A light deep-groove bearing takes this share of its static rating along its axis.
_AXIAL_SHARE = 0.25


def torque_limits(
    casing: Casing, fits: Fits, material: Material, shaft_keys: Sequence[Key | ClampedKey] = ()
) -> dict[str, float]:
    """In N·m. Screws bear on their holes, and friction is not counted.

    Of an output shaft's keys, the stronger one counts. They are as measured, once there are parts to measure.
    """
    shell, pressure = casing.shell, material.allowed_pressure
    pocket = 0 if shell.is_compact else nut_pocket(shell.screw.nut_height, fits) + fits.fine(TIP_ROOM)
    in_base = casing.levels.floor.base_top - pocket
    length = min(in_base, seat_wall(shell.screw, fits))
    limits = {"housing screws": shell.number * side_load(shell.screw, length, pressure) * shell.radius / 1000}
    if shaft_keys:
        limits["output shaft key"] = max(key.capacity(pressure) for key in shaft_keys) / 1000
    elif shaft := casing.output_shaft:
        length = casing.levels.pilot_top - casing.bore_floor(shaft.diameter, fits)
        on_flat = flat_torque(shaft.diameter, shaft.flat_depth, length, pressure)
        limits["output shaft key"] = max(on_flat, clamp_torque(shaft.diameter, shaft.flat_depth, pressure)) / 1000
    elif casing.arrangement.load_is_on_cap:
        limits["output screws"] = casing.face.torque(fits, pressure)
    return limits


def axial_limits(casing: Casing, fits: Fits, material: Material) -> dict[str, float]:
    """In N: the push or the pull on the output that each part takes. Only friction holds an output shaft in."""
    limits = _thrust_limits(casing, fits, material)
    if shaft := casing.output_shaft:
        limits["output shaft"] = 2 * DRY_FRICTION * clamp_force(shaft.diameter, material.allowed_pressure)
    return limits


def _thrust_limits(casing: Casing, fits: Fits, material: Material) -> dict[str, float]:
    output, levels = casing.output, casing.levels
    limits = {name: count * pull for name, (count, pull, _) in _screw_circles(casing, fits, material).items()}
    if not (bearing := output.bearing):
        face = math.pi * (output.shoulder**2 - output.journal**2) / 4
        return limits | {"thrust faces": material.allowed_pressure * face}

    def bending(root: float, thickness: float) -> float:
        """Of a ring that stands in from a wall of this diameter, and is loaded by the outer race."""
        arm = (root - (bearing.outside + output.lip) / 2) / 2
        return material.allowed_bending / cantilever_stress(1.0, arm, math.pi * root, thickness)

    limits["output bearing"] = _AXIAL_SHARE * bearing.static_rating
    limits["cover's lip"] = bending(bearing.outside, levels.cover_top - levels.bearing_top)
    if output.cavity > bearing.outside:
        limits["bearing plate's ledge"] = bending(output.cavity, levels.bearing_bottom - levels.ledge)
    return limits


def tilt_limits(casing: Casing, fits: Fits, material: Material) -> dict[str, float]:
    """In N·m.

    Two bearings take a moment as a pair of side loads, and one or two as thrust on opposite sides; the greater counts.
    A circle of n screws of radius r takes n·r/2 times what one of them does.
    """
    output, levels = casing.output, casing.levels
    if bearing := output.bearing:
        side = min(bearing.static_rating, socket_force(material, bearing.bore, bearing.width))
        as_side_loads = side * (levels.bearings[-1] - levels.bearings[0])
    else:
        as_side_loads = socket_moment(material, output.journal, levels.bearing_top - levels.bearing_bottom)
    as_thrust = min(_thrust_limits(casing, fits, material).values()) * output.shoulder / 4
    limits = {
        name: count * pull * radius / 2
        for name, (count, pull, radius) in _screw_circles(casing, fits, material).items()
    }
    limits["output bearing"] = max(as_side_loads, as_thrust)
    if shaft := casing.output_shaft:
        in_bore = socket_moment(material, shaft.diameter, levels.pilot_top - levels.journal_floor)
        limits["output shaft"] = min(in_bore, allowed_moment(MATERIALS["steel"], shaft.diameter))
    return {name: moment / 1000 for name, moment in limits.items()}


def _screw_circles(casing: Casing, fits: Fits, material: Material) -> dict[str, tuple[int, float, float]]:
    """The screws that a pull on the output passes through: how many, what each takes, and their radius."""
    shell, face, pressure = casing.shell, casing.face, material.allowed_pressure
    circles = {"housing screws": (shell.number, seat_load(shell.screw, pressure), shell.radius)}
    pull = seat_load(face.screw, pressure)
    if not face.has_nuts:
        pull = min(pull, stripping_load(face.screw.size, face.load_roof(fits), material.allowed_bending))
    return circles | {"output screws": (len(face.cap_screws), pull, face.radius)}
