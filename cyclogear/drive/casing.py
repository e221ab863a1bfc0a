"""The reducer's outer parts: base, housing and cover, and the motor or shaft that drives it."""

import math

from cyclogear.curves import shapes
from cyclogear.drive.dimensions import WASHER, Dimensions
from cyclogear.drive.fits import RADIAL_GAP
from cyclogear.drive.rotor import flat_depth
from cyclogear.hardware.stock import SCREWS, Motor
from cyclogear.hardware.workshop import Block, Workshop, carve
from cyclogear.model.arrays import around
from cyclogear.model.parts import Part, Purchase, stack
from cyclogear.model.regions import Region

MOTOR_FLANGE = 5.0
# How far a plain input shaft stands out below the base.
SHAFT_STUB = 20.0


def motor_screw_seat(size: Dimensions, motor: Motor) -> float:
    """The height at which the heads of the motor's screws bear on the base."""
    return size.base_top - SCREWS[motor.screw].low_head_height - 0.3


def base(size: Dimensions, shop: Workshop) -> Part:
    """The plate that carries the motor or the input bearing, and also the output pins if the ring turns."""
    fits, top = size.fits, size.base_top
    through = _rim_holes(size, shop, tapped=size.ring_turns)
    cuts: list[Block] = []
    if motor := fits.motor:
        bolts = around(4, motor.bolt_radius, math.pi / 4).tolist()
        through += [shop.hole(motor.pilot), *(shop.hole(motor.bolt_hole, bolt) for bolt in bolts)]
        cuts += [(shop.hole(fits.counterbore, bolt), motor_screw_seat(size, motor), top) for bolt in bolts]
    elif bearing := size.shaft_bearing:
        through.append(shop.hole((bearing.bore + 3 * bearing.outside) / 4 - 1))
        cuts.append((shop.hole(bearing.outside), top - bearing.width, top))
    else:
        through.append(shop.hole(size.shaft_seat))
    if size.ring_turns:
        pins = shop.holes(size.output_pin, size.output_count, size.output_radius, size.output_phase)
        cuts += [(hole, size.output_pin_bottom, top) for hole in pins]
    return Part("base", carve([(shapes.cut(shop.disc(size.diameter), *through), 0, top)], cuts), casing=True)


def housing(size: Dimensions, shop: Workshop) -> Part:
    """A cup: a floor for the first disc, and a wall with the ring's pins or their pockets."""
    fits, profile = size.fits, size.profile
    blank = shapes.cut(shop.disc(size.diameter), *_rim_holes(size, shop, tapped=size.ring_turns))
    opening = 2 * (size.output_radius + RADIAL_GAP) + size.output_roller if size.ring_turns else size.cam_sweep
    wall = float(fits.cavity_radius(profile))
    cavity: Region = shop.sampler.hole(2 * wall)
    cuts: list[Block] = [(shop.hole(opening), size.housing_bottom, size.floor_top)]
    if size.ring_bends:
        pockets = shop.holes(size.roller + 2 * fits.pocket_gap - fits.allowance, profile.pins, profile.radius)
        cavity = shapes.unite(cavity, *pockets) if wall < profile.radius + profile.roller + fits.pocket_gap else cavity
        cuts += [
            (hole, size.ring_pin_bottom, size.floor_top)
            for hole in shop.holes(size.ring_pin, profile.pins, profile.radius)
        ]
    else:
        # Each pin is drawn out to the wall, which may lie beyond its centre.
        pin = shapes.bar(shop.sampler, wall - profile.radius + size.roller, size.roller, size.roller)
        cavity = shapes.cut(cavity, *shapes.spokes(pin.moved(profile.radius), profile.pins))
    cuts.append((cavity, size.floor_top, size.housing_top))
    layers = carve([(blank, size.housing_bottom, size.housing_top)], cuts)
    return Part("housing", layers, working=len(layers) - 1)


def cover(size: Dimensions, shop: Workshop) -> Part:
    """A cap over the flange, with a seat for its bearing and pockets for the tops of the ring's pins."""
    bottom, profile = size.housing_top, size.profile
    lip = size.journal_seat - (size.journal_shoulder - size.journal) if size.output_bearing else size.journal_seat
    cuts: list[Block] = [
        (shop.hole(size.flange_cavity), bottom, size.bearing_bottom),
        (shop.hole(size.journal_seat), size.bearing_bottom, size.bearing_top),
        (shop.hole(lip), size.bearing_top, size.cover_top),
    ]
    if size.ring_bends:
        cuts += [
            (hole, bottom, size.ring_pocket_top) for hole in shop.holes(size.ring_pin, profile.pins, profile.radius)
        ]
    blank = shapes.cut(shop.disc(size.diameter), *_rim_holes(size, shop, tapped=False))
    return Part("cover", carve([(blank, bottom, size.cover_top)], cuts), upside_down=True, casing=True)


def motor_body(motor: Motor, shaft: float, shop: Workshop) -> Part:
    """A plain shape of the motor, face up."""
    half, bolts = motor.square / 2, around(4, motor.bolt_radius, math.pi / 4).tolist()
    square = shapes.box(-half, -half, half, half)
    # A motor with plain holes is relieved behind its flange, for the nuts.
    reliefs = [] if motor.threaded else [shop.sampler.hole(3 * motor.screw, bolt) for bolt in bolts]
    layers = stack(
        (shapes.cut(square, *reliefs), motor.length - MOTOR_FLANGE),
        (shapes.pierce(square, *(shop.sampler.hole(motor.screw, bolt) for bolt in bolts)), MOTOR_FLANGE),
        (shapes.pierce(shop.disc(motor.pilot), shop.sampler.hole(shaft)), motor.pilot_height),
    )
    size = f"{motor.square:g} mm square"
    return Part("motor", layers, working=1, casing=True, purchase=Purchase(f"{motor.label} motor", size))


def shaft_shape(size: Dimensions, shop: Workshop) -> Region:
    """The input shaft's section, with its flat towards +x."""
    return shapes.flatted(shop.disc(size.fits.shaft), size.fits.shaft / 2 - flat_depth(size))


def input_shaft(size: Dimensions, shop: Workshop, length: float) -> Part:
    """The shaft, which is bought with its motor if it has one."""
    fits, flat = size.fits, f"{size.fits.shaft - flat_depth(size):g} across its flat"
    if fits.motor:
        lengths = (
            f"{size.least_shaft} to {size.shaft_top:g} mm long, flat from {math.floor(size.base_top + WASHER)} mm on"
        )
        purchase = Purchase("the motor's shaft", f"{fits.shaft:g} mm, {flat}, {lengths}")
    else:
        purchase = Purchase("D-shaft", f"{fits.shaft:g} mm, {flat}, {math.ceil(length)} mm long")
    return Part("input-shaft", stack((shaft_shape(size, shop), length)), purchase=purchase)


def _rim_holes(size: Dimensions, shop: Workshop, tapped: bool) -> list[Region]:
    """Holes for the housing's screws, and beside each one a hole to mount the reducer by."""
    screw, count = size.fits.screw, size.screw_count
    across = screw.core if tapped else screw.size
    return [hole for phase in (0, math.pi / 2 / count) for hole in shop.holes(across, count, size.screw_radius, phase)]
