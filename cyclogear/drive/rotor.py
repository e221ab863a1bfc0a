"""The reducer's inner parts: cams, discs, spacers and the output flange."""

import cmath
import math

import numpy as np

from cyclogear.curves import shapes
from cyclogear.drive.dimensions import Dimensions
from cyclogear.drive.fits import LARGE_MARK, MARK, RADIAL_GAP, SPACER
from cyclogear.hardware.stock import SCREWS
from cyclogear.hardware.workshop import Block, Workshop, carve
from cyclogear.model.arrays import around
from cyclogear.model.parts import CrossHole, Part, stack
from cyclogear.model.regions import Region

SET_SCREW = SCREWS[3]


def cam_phase(size: Dimensions, index: int) -> float:
    """The direction of a disc's eccentric when the shaft's flat faces +x."""
    return math.tau * index / size.spec.discs


def disc_phase(size: Dimensions, index: int) -> float:
    """How far a disc is then turned, so that a root lies on the side of its eccentric."""
    return (math.pi - cam_phase(size, index)) / size.spec.lobes


def flat_depth(size: Dimensions) -> float:
    """How much the flat takes off the input shaft."""
    motor = size.fits.motor
    return motor.shaft - motor.flat if motor and motor.shaft <= size.fits.shaft else round(0.1 * size.fits.shaft, 2)


def discs(size: Dimensions, shop: Workshop) -> list[Part]:
    """Each disc has its holes turned back by its own phase, so that all of them line up on the output pins."""
    profile = size.profile.loosened(size.spec)
    blank = shapes.pierce(profile.outline(shop.sampler, size.spec.discs), shop.hole(size.bore))
    hole = size.output_roller + 2 * profile.eccentricity
    parts = []
    for index in range(size.spec.discs):
        phase = size.output_phase - disc_phase(size, index)
        holes = [*shop.holes(hole, size.output_count, size.output_radius, phase), *_marks(size, shop, index + 1, phase)]
        shape = shapes.pierce(blank, *holes)
        parts.append(Part(f"disc-{index + 1}", stack((shape, size.thickness))))
    return parts


def _marks(size: Dimensions, shop: Workshop, number: int, phase: float) -> list[Region]:
    """As many dots as the disc's number, between the output holes, counter-clockwise from a larger one."""
    fits, count = size.fits, size.output_count
    inner, outer = fits.mark_seats(size.profile.loosened(size.spec).root_radius, size.bore)
    seats, hole = np.linspace(inner, outer, 41), (size.output_roller + fits.allowance) / 2 + size.profile.eccentricity
    spare = np.minimum.reduce(
        [fits.room_for_marks(seats, count, size.output_radius, hole), seats - inner, outer - seats]
    )
    centres = around(count, seats[spare.argmax()], phase + math.pi / count).tolist()
    return [shop.hole(MARK if index else LARGE_MARK, centres[index]) for index in range(number)]


def cam(size: Dimensions, shop: Workshop, index: int, bottom: float) -> Part:
    """One eccentric, with a shoulder for its bearing. A cam for each disc can be printed and assembled."""
    fits, top = size.fits, size.disc_bottoms[index] + size.thickness
    centre = cmath.rect(size.profile.eccentricity, cam_phase(size, index))
    key = shapes.flatted(shop.hole(fits.shaft), (fits.shaft + fits.allowance) / 2 - flat_depth(size))
    seat = top - bearings_per_disc(size) * size.cam_bearing.width if size.cam_bearing else bottom
    shoulder, lobe = (shapes.pierce(shop.disc(across).moved(centre), key) for across in (size.cam_shoulder, size.cam))
    layers = stack((shoulder, seat - bottom), (lobe, top - seat))
    holes = []
    if index == 0 and has_set_screw(size):
        reach = abs(centre) + size.cam_shoulder / 2 + 1
        holes.append(CrossHole(0, 0, reach, (seat + top) / 2 - bottom, SET_SCREW.core + fits.allowance))
    return Part(f"cam-{index + 1}", layers, working=len(layers) - 1, cross_holes=tuple(holes))


def bearings_per_disc(size: Dimensions) -> int:
    """A thick disc runs on several bearings side by side."""
    return math.floor(size.thickness / size.cam_bearing.width + 1e-9) if size.cam_bearing else 0


def has_set_screw(size: Dimensions) -> bool:
    """Whether the first cam can hide a 3 mm set screw, which keeps a plain shaft from sliding out."""
    depth = size.profile.eccentricity + (size.cam - size.fits.shaft) / 2 + flat_depth(size)
    return not size.fits.motor and size.cam_bearing is not None and size.cam_bearing.width >= 4 and depth >= 3.2


def spacer(size: Dimensions, shop: Workshop) -> Part:
    """A thin plate above each disc that rides on the output pins."""
    holes = shop.holes(size.output_roller, size.output_count, size.output_radius, size.output_phase)
    shape = shapes.cut(shop.annulus(size.spacer, size.cam_sweep), *holes)
    return Part("spacer", stack((shape, SPACER)), casing=True)


def flange(size: Dimensions, shop: Workshop) -> Part:
    """A plate with pockets for the output pins below, and a journal with mounting holes above."""
    bottom, fits = size.housing_top, size.fits
    pins = shop.holes(size.output_pin, size.output_count, size.output_radius, size.output_phase)
    mounts = shop.holes(size.mount_screw.core, 4, size.mount_radius, math.pi / 4)
    shaft = shop.hole(fits.shaft + 2 * RADIAL_GAP if fits.motor else size.shaft_seat)
    cuts: list[Block] = [(hole, bottom, bottom + size.pin_pocket) for hole in pins]
    cuts += [(hole, size.bearing_bottom, size.flange_top) for hole in mounts]
    solids = [
        (shop.disc(size.flange), bottom, size.plate_top),
        (shop.disc(size.journal_shoulder), size.plate_top, size.bearing_bottom - (0 if size.output_bearing else 0.2)),
        (shop.disc(size.journal), size.bearing_bottom - (0 if size.output_bearing else 0.2), size.flange_top),
    ]
    return Part("output-flange", carve(solids, [*cuts, (shaft, bottom, bottom + size.shaft_pocket)]), casing=True)
