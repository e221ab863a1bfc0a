"""Whole gearboxes, each built once and coarsely, and what is measured on their bodies."""

from dataclasses import replace
from functools import cache

import shapely

from cyclogear import build
from cyclogear.model.arrays import moved


@cache
def built(spec):
    design = build(replace(spec, resolution=0.3))
    assert not design.failures
    return design


def warnings(design):
    return {check.code for check in design.checks if check.status != "pass"}


def top(body):
    return body.z + body.part.height


def copies(design, name):
    found = [body for body in design.bodies if body.part.name == name]
    assert found, name
    return found


def centre(body):
    return body.motion.at(0)[0]


def spot(at, diameter):
    return shapely.Point(at.real, at.imag).buffer(diameter / 2)


def sections(body):
    """(bottom, top, shape) of each layer, as the body lies when it is assembled."""
    pose = body.motion.at(0)
    return [(body.z + layer.bottom, body.z + layer.top, moved(layer.shape, *pose)) for layer in body.part.sections]


def met(bodies, shape, low, high):
    """(body, bottom, top) of each layer that an upright prism would cut into."""
    return [
        (body, bottom, upper)
        for body in bodies
        for bottom, upper, section in sections(body)
        if min(upper, high) - max(bottom, low) > 1e-6 and (section & shape).area > 1e-3
    ]
