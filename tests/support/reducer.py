"""A reducer of round numbers, and its loads worked out from the geometry, without the program's formulas.

N = 11 lobes run in K = 12 pins of radius q = 3 on r = 48, with e = 2, so that λ = 0.5. Two discs, each 8 mm thick,
drive six output pins of 8 mm on a radius of 25. The harder-worked disc takes 550 N·mm for each N·m.
"""

import math

import numpy as np

from cyclogear import DriveSpec
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import Fits
from cyclogear.housings.coaxial.stage import Speeds
from cyclogear.materials import Material
from cyclogear.stages.cycloidal.analysis.loads import OutputMesh, RingMesh, Stack, Support
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.choice import Discs, DriveChoice, Output, PinSet, Ring
from cyclogear.stages.cycloidal.profile import Gap, Profile
from cyclogear.stages.cycloidal.sizing.chooser import choose

# Together, 1/E* = 0.75/1500 + 0.96/5760 = 1/1500.
PLASTIC = Material(1500, 0.5, 20, 60, 0.1, 1, 0.2, 65)
METAL = Material(5760, 0.2, 200, 900, 0.3, 8, 2, 150)
SPRING = math.pi / 4 * 1500 * 8
# It is 3 mm wide, so that two lie side by side in a disc or on a pin.
BEARING = Bearing("small", 4, 6, 3, dynamic_rating=500, static_rating=200, rated_by="Acme")
STACK = Stack(2, 8, PLASTIC)
RING = Ring(Profile(12, 48, 3, 2), Gap(0.2, 0), PinSet("dowel", 6, 6))
OUTPUT = Output(6, 25, 0, PinSet("dowel", 8, 8), 0.3, 3)
UNHELD = Support(METAL, METAL, 0, 0)


def casing(ring_pin_style="dowel", **options):
    """80 mm across, for a motor with a 5 mm shaft whose flat is 0.5 mm deep."""
    spec = DriveSpec(15, diameter=80, motor="nema17", ring_pin_style=ring_pin_style, **options)
    return choose(spec.with_printer()).choice.casing


CASING = casing()


def choice(ring=RING, output=OUTPUT, cam_bearing=None, discs=2, ring_turns=False, casing=None, clamps=False):
    """The cams are 14 mm across."""
    fits = Fits(hole=0.1, seat=0.25, socket=0.15, running=0.2, wall=0.8)
    speeds = Speeds(1, 1 / 12, 0) if ring_turns else Speeds(1, 0, -1 / 11)
    return DriveChoice(ring, output, Discs(discs, 8, 14, cam_bearing, 14, clamps), fits, speeds, casing)


def rating(support=UNHELD, key_torque=None, **changes):
    chosen = choice(**changes)
    stack = STACK._replace(discs=chosen.discs.number)
    ring = RingMesh(stack, chosen.ring.pins, support, chosen.ring)
    output = OutputMesh(stack, chosen.output.pins, support, chosen.output, 2)
    return Rating(chosen, ring, output, key_torque)


def on_bearings(side):
    """The ring or the output, with ball bearings on 4 mm pins as its rollers."""
    return side._replace(pins=PinSet("roller", side.pins.roller, 4, BEARING))


def from_pitch_point(phases):
    """To the ring's pins. The eccentric lies along +x, and every contact's normal passes through e·K = 24."""
    return 48 * np.exp(1j * phases) - 24


def levers(phases):
    """How far those normals pass from the disc's centre, which is at e = 2."""
    return (24 - 2) * np.sin(np.angle(from_pitch_point(phases)))


def contact_radii(phases):
    """1/ρ = 1/q + 1/(R − q), where R is the radius of the circle through three near points of the epicycloid."""
    alphas = ((np.pi - np.asarray(phases)) / 11)[..., None] + [-1e-4, 0, 1e-4]
    one, two, three = np.moveaxis(48 * np.exp(1j * alphas) + 2 * np.exp(12j * alphas), -1, 0)
    radius = abs(three - one) / (2 * np.sin(np.angle((three - two) / (two - one))))
    return 1 / (1 / 3 + 1 / (radius - 3))


# The loaded half of the ring, finely divided, and the forces there for 1 N·m: six pins, in proportion to their levers.
HALF = (np.arange(360) + 0.5) * np.pi / 360
RING_FORCES = 550 * levers(HALF) / (6 * np.mean(levers(HALF) ** 2))
RING_PUSH = -6 * np.mean(RING_FORCES * np.exp(1j * np.angle(from_pitch_point(HALF))))
# Three output pins push along the eccentric, each with Q·sin φ, whose mean is 2·Q/π. Q = 4·550/(25·6).
OUTPUT_PUSH = 3 * 2 / math.pi * 4 * 550 / (25 * 6)
CAM_FORCE = abs(RING_PUSH + OUTPUT_PUSH)
# The mean of force × sliding on a loaded ring pin, for a radian of input: the disc turns by 1/11 about the pitch point.
RING_WORK = np.mean(RING_FORCES * (abs(from_pitch_point(HALF)) - 3) / 11)
