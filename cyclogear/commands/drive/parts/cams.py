"""The cams, and what holds them and their bearings apart on the shaft.

A printed cam holds its bearing's inner race between a shoulder and a keyed washer. Where the shaft ends within the
last cam, that one is turned over, so that its washer is on the shaft too. Plain cams, and any that are cut from a
sheet, are flat, with a small round washer between each two.
"""

import cmath
from typing import NamedTuple

from cyclogear.commands.drive.choice import LEVEL_GAP, DriveChoice
from cyclogear.curves import shapes
from cyclogear.gearbox.inlet import INPUT
from cyclogear.gearbox.levels import Casing
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.carving import rising
from cyclogear.hardware.motor_mount import FLAT_MARGIN
from cyclogear.hardware.stock import SCREWS, Screw
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.parts import Block
from cyclogear.model.regions import Region

# Half of the gap between two discs: the height of a keyed washer, and of a shoulder beyond its disc.
_HALF = LEVEL_GAP / 2
# In mm: how far the shaft must come up into a keyed washer to turn it.
_WASHER_GRIP = 0.5
# In mm: the wall that a set screw's hole leaves above and below it.
_BESIDE_SET_SCREW = 0.5


class Level(NamedTuple):
    """What goes on the shaft for one disc, before and after the disc itself; and the heights that all this spans."""

    before: list[Placing]
    bearings: float
    after: list[Placing]
    bottom: float
    top: float
    is_turned_over: bool = False


def set_screw_room(choice: DriveChoice, casing: Casing) -> float:
    """From the shaft's flat to the outside of the first cam."""
    shaft = casing.inlet.shaft
    return choice.ring.profile.eccentricity + (choice.discs.cam - shaft.diameter) / 2 + shaft.flat_depth


def set_screw(choice: DriveChoice, casing: Casing) -> Screw | None:
    """The screw that the first cam can hide, which keeps a plain shaft from sliding out."""
    discs = choice.discs
    height = discs.rows * discs.bearing.width if discs.bearing else discs.thickness
    for screw in () if casing.inlet.motor else (SCREWS[3], SCREWS[2]):
        if (
            screw.size < set_screw_room(choice, casing)
            and screw.core + choice.fits.hole + 2 * _BESIDE_SET_SCREW <= height
        ):
            return screw
    return None


def key_length(choice: DriveChoice, casing: Casing) -> float:
    """The least length over which the shaft's flat drives a cam."""
    discs, shaft = choice.discs, casing.inlet.shaft
    if not casing.inlet.motor:
        return discs.thickness
    start = shaft.flat_start + (0 if choice.fits.sheet else FLAT_MARGIN)
    bottoms = (choice.disc_bottom(index) for index in range(discs.number))
    return min(min(bottom + discs.thickness, shaft.length) - max(bottom, start) for bottom in bottoms)


def level(choice: DriveChoice, casing: Casing, shop: Workshop, index: int) -> Level:
    """The cam of one disc, with its washer."""
    discs = choice.discs
    bottom = choice.disc_bottom(index)
    top = bottom + discs.thickness
    centre = cmath.rect(choice.ring.profile.eccentricity, discs.cam_phase(index))
    lobe, shoulder = shop.disc(discs.cam).moved(centre), shop.disc(discs.shoulder).moved(centre)
    races = discs.rows * discs.bearing.width if discs.bearing else 0.0

    def cam(foot: float, stages: list[tuple[Region, float]], is_turned_over: bool = False) -> Placing:
        solids = rising(foot, stages)
        holes = []
        if index == 0 and (screw := set_screw(choice, casing)):
            middle = top - (races or discs.thickness) / 2
            holes.append(shop.set_screw_hole(screw, abs(centre) + discs.shoulder / 2, middle))
        shown_at = bottom if is_turned_over else top - 0.001
        part = shop.part(
            f"cam-{index + 1}",
            solids,
            _bore(casing, shop, foot, solids[-1].top),
            shown_at,
            is_turned_over,
            cross_holes=holes,
        )
        return Placing(part, foot, INPUT)

    if not discs.bearing or choice.fits.sheet:
        washers = [_round_washer(choice, casing, shop, bottom - LEVEL_GAP)] if index else []
        return Level([*washers, cam(bottom, [(lobe, top)])], top - races, [], bottom, top)
    key = shop.keyed_hole(casing.inlet.shaft.diameter, casing.inlet.shaft.flat_depth)
    washer = shop.flat(f"cam-washer-{index + 1}", shapes.pierce(shoulder, key), _HALF)
    is_keyed_below = casing.inlet.shaft.flat_start <= bottom - _HALF
    if casing.levels.tip.top >= top + _WASHER_GRIP or not is_keyed_below:
        before = [cam(bottom - _HALF, [(shoulder, top - races), (lobe, top)])]
        return Level(before, top - races, [Placing(washer, top, INPUT)], bottom - _HALF, top + _HALF)
    after = [cam(bottom, [(lobe, bottom + races), (shoulder, top + _HALF)], is_turned_over=True)]
    return Level([Placing(washer, bottom - _HALF, INPUT)], bottom, after, bottom - _HALF, top + _HALF, True)


def _bore(casing: Casing, shop: Workshop, bottom: float, top: float) -> list[Block]:
    """Round where the shaft is, and keyed from just above the start of its flat."""
    shaft = casing.inlet.shaft
    round_top = bottom
    if casing.inlet.motor and not shop.fits.sheet and shaft.flat_start > bottom:
        round_top = shaft.flat_start + FLAT_MARGIN
    return rising(
        bottom, [(shop.hole(shaft.diameter), round_top), (shop.keyed_hole(shaft.diameter, shaft.flat_depth), top)]
    )


def widest_washer(choice: DriveChoice) -> float:
    """A round washer of this size lies within every cam, or at most over its inner race, and so touches no disc."""
    return choice.discs.shoulder - 2 * choice.ring.profile.eccentricity


def _round_washer(choice: DriveChoice, casing: Casing, shop: Workshop, bottom: float) -> Placing:
    widest = widest_washer(choice)
    outside = min(casing.inlet.washer(choice.fits), widest)
    return Placing(shop.washer("cam-washer", outside, casing.inlet.shaft.diameter, LEVEL_GAP, widest), bottom, INPUT)
