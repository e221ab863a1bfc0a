"""Tiny machines, made by hand."""

import math

import numpy as np
import shapely

from cyclogear.checks.collisions import collisions
from cyclogear.checks.survey import Survey, surveys_of
from cyclogear.hardware.fits import Fits
from cyclogear.model.arrays import around, polygon
from cyclogear.model.layers import Layer, Sweep, stack
from cyclogear.model.motion import Body, steady
from cyclogear.model.parts import Part, Purchase, Races
from cyclogear.model.regions import Region

# So polygons that merely touch may overlap by 0.01 mm.
TOLERANCE = 0.005
ANGLES = np.radians(np.arange(0, 360, 15))
BOUGHT = Purchase("steel part", "any")
FITS = Fits(hole=0.2, seat=0.1, socket=0.16, running=0.3, wall=0.8)
_SIDES = 48


def disc(radius, centre=0):
    return polygon(centre + around(_SIDES, radius))


def hole(radius, centre=0):
    """A hole is drawn around its circle."""
    return disc(radius / math.cos(math.pi / _SIDES), centre)


def ring(inner, outer):
    return disc(outer) - hole(inner)


def square(half):
    return shapely.box(-half, -half, half, half)


def body(name, *steps, z=0, at=0, speed=0, phase=0, orbit=0, **details):
    """The one body of a part that is stacked from (section, height) steps."""
    return Body(name, Part(name, stack(*steps), **details), z, steady(at, speed, phase, orbit))


def copy(original, name, at, speed=0):
    return original._replace(name=name, motion=steady(at, speed))


def twisted(shape, bottom, top, herringbone=False, twist=0.1):
    sweep = Sweep(Region(shape), Region(square(100)), False, twist, 0, herringbone, TOLERANCE)
    return Layer(Region(shape), bottom, top, sweep)


def helical(name, shape, height, herringbone=False, twist=0.1, at=0, speed=0):
    return Body(name, Part(name, (twisted(shape, 0, height, herringbone, twist),)), 0, steady(at, speed))


def ball_bearing(z=0):
    """4 x 16 x 5 mm. Its inner race turns and ends at a radius of 4, and its outer one begins at 6."""
    bearing = body("bearing", (ring(2, 8), 5), z=z, purchase=BOUGHT, races=Races(8, 12))
    return bearing._replace(inner=steady(speed=1))


def survey(*bodies):
    return Survey(bodies, ANGLES, TOLERANCE)


def find_collisions(bodies, angles, tolerance):
    return collisions(surveys_of(bodies, angles, tolerance, False))
