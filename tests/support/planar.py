"""Measuring placed outlines with shapely alone."""

import numpy as np
import shapely
from shapely import affinity


def outline(body, angle, extra_turn=0.0):
    centre, turn = body.motion.at(angle)
    turned = affinity.rotate(body.part.outline, turn + extra_turn, origin=(0, 0), use_radians=True)
    return affinity.translate(turned, centre.real, centre.imag)


def bite(one, two, slack):
    """Whether two shapes overlap by more than the slack."""
    return not (one & two).buffer(-slack / 2).is_empty


def play(held, free, angle, radius, most):
    """The arc at this radius through which the free body can turn without touching the held one."""
    fixed = outline(held, angle)
    shapely.prepare(fixed)
    total = 0.0
    for way in (1, -1):
        low, high = 0.0, most
        for _ in range(16):
            middle = (low + high) / 2
            low, high = (
                (low, middle) if fixed.intersects(outline(free, angle, way * middle / radius)) else (middle, high)
            )
        total += low
    return total


def points(geometry):
    return shapely.get_coordinates(geometry) @ np.array([1, 1j])


def distances(samples, geometry):
    return shapely.distance(shapely.points(np.real(samples), np.imag(samples)), geometry)


def line(samples):
    return shapely.LineString(np.column_stack([np.real(samples), np.imag(samples)]))


def named(design, name):
    return next(body for body in design.bodies if body.name == name)


def statuses(checks):
    return {check.code: check.status for check in checks}
