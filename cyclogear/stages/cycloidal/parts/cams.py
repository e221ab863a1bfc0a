"""The cams, and what holds them and their bearings apart on the shaft.

A printed cam holds its bearing's inner race between a shoulder and a keyed washer. Where the shaft ends below that
washer, it has a peg in the cam's bore, or a spigot in the bearing. Plain cams, and any that are cut from a sheet, are
flat, with a small round washer between each two.
"""

import cmath
import math
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections.clamps import Clamp
from cyclogear.hardware.connections.keys import KeyedShaft, key_section
from cyclogear.hardware.connections.seats import RIDGE
from cyclogear.hardware.stock import SCREWS, SET_SCREW
from cyclogear.housings.coaxial.plan import thrust_washer
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, placed
from cyclogear.model.parts import CrossHole
from cyclogear.stages.cycloidal.choice import LEVEL_GAP, DriveChoice
from cyclogear.stages.cycloidal.sizing import keying
from cyclogear.stages.cycloidal.sizing.keying import PEG, SPIGOT, has_peg, may_lie_low

# Half of the gap between two discs: the height of a keyed washer, and of a shoulder beyond its disc.
_HALF = LEVEL_GAP / 2
# In mm: a bearing that can climb less than this needs no skirt on the washer above it.
_LEAST_SKIRT = 1.0
# In mm: the wall that a set screw's hole leaves above and below it.
_BESIDE_SET_SCREW = 0.5


class Cam(NamedTuple):
    """A disc's cam, its washer, and the height of its lowest bearing.

    The washer of a cam that `has_shoulder` goes on after the disc, and any other before the cam.
    """

    body: Body
    washer: Body | None
    bearings: float
    has_shoulder: bool = False
    has_spigot: bool = False
    has_peg: bool = False
    clamp: Clamp | None = None

    @property
    def before_disc(self) -> list[Body]:
        """What goes on the shaft before the disc does."""
        washers = [self.washer] if self.washer and not self.has_shoulder else []
        return [*washers, self.body, *([self.clamp.nut] if self.clamp else [])]

    @property
    def after_disc(self) -> list[Body]:
        """What goes on after it."""
        return [self.washer] if self.washer and self.has_shoulder else []


def make_cam(choice: DriveChoice, shaft: KeyedShaft, index: int, wants_set_screw: bool) -> Cam:
    """The cam of one disc. Where it has no clamp, a set screw that taps it keeps a plain shaft from sliding out."""
    discs, shop, motion = choice.discs, shaft.shop, shaft.body.motion
    bottom = choice.disc_bottom(index)
    top = bottom + discs.thickness
    centre = cmath.rect(choice.ring.profile.eccentricity, discs.cam_phase(index) - discs.flat_angle)
    lobe, shoulder = shop.disc(discs.cam).moved(centre), shop.disc(discs.shoulder).moved(centre)
    races, tip = discs.races, shaft.body.z + shaft.shaft.length
    has_shoulder = bool(discs.bearing) and choice.fits.has_free_heights
    is_pegged = has_shoulder and has_peg(top, tip)
    has_spigot = has_shoulder and keying.has_spigot(top, tip)
    bearings = bottom if is_pegged and may_lie_low(discs.bearing, choice.fits) else top - races
    foot, end = bottom - _HALF if has_shoulder else bottom, top - SPIGOT if has_spigot else top
    clamp = Clamp.within(shaft, foot, top) if discs.have_clamps else None
    slots, holes = [], []
    if clamp:
        slots = [clamp.slot(foot, top)]
        holes = [clamp.hole(abs(centre) + discs.shoulder / 2, _sunk_to(centre, discs.cam))]
    elif wants_set_screw:
        holes = _set_screw(choice, shaft, end, races or discs.thickness)
    solids = rising(foot, [(shoulder, bearings if has_shoulder else foot), (lobe, end)])
    part = shop.part(f"cam-{index + 1}", solids, [*shaft.bore(foot, end), *slots], end - 0.001, cross_holes=holes)
    cam = Cam(placed(part, foot, motion), None, bearings, has_shoulder, has_spigot, is_pegged, clamp)
    if not has_shoulder:
        return cam._replace(washer=_round_washer(choice, shaft, bottom - LEVEL_GAP) if index else None)
    name = f"cam-washer-{index + 1}"
    if is_pegged:
        return cam._replace(washer=_pegged_washer(choice, shaft, name, centre, (bearings + races, top)))
    solids = rising(end, [(lobe, top), (shoulder, top + _HALF)])
    cuts = [Block(shaft.hole(), end, top + _HALF), *slots]
    washer = shop.part(name, solids, cuts, top, upside_down=has_spigot)
    return cam._replace(washer=placed(washer, end, motion))


def _pegged_washer(
    choice: DriveChoice, shaft: KeyedShaft, name: str, centre: complex, lobe: tuple[float, float]
) -> Body:
    """Its skirt covers the cam's `lobe` between two heights, and ends in a ridge on the inner race."""
    discs, shop, (race, top) = choice.discs, shaft.shop, lobe
    has_skirt = top - race >= _LEAST_SKIRT - 1e-6
    peg = key_section(shop, shaft.shaft.diameter, shaft.shaft.flat_depth)
    solids, outside = [Block(peg, max(top - PEG, race) if has_skirt else top - PEG, top)], discs.shoulder
    if has_skirt:
        outside = max(outside, discs.cam + shop.fits.hole + 2 * shop.fits.wall)
        ridge, skirt = (shapes.pierce(shop.disc(size), shop.hole(discs.cam)) for size in (discs.shoulder, outside))
        solids += rising(race, [(ridge.moved(centre), race + RIDGE), (skirt.moved(centre), top)])
    solids.append(Block(shop.disc(outside).moved(centre), top, top + _HALF))
    foot = min(block.bottom for block in solids)
    return placed(shop.part(name, solids, shown_at=top, upside_down=True), foot, shaft.body.motion)


def _sunk_to(centre: complex, cam: float) -> float:
    """How far from the shaft's axis a set screw may end, so that the bearing passes over it."""
    return centre.real + math.sqrt((cam / 2) ** 2 - (abs(centre.imag) + SET_SCREW.size / 2) ** 2)


def _set_screw(choice: DriveChoice, shaft: KeyedShaft, top: float, height: float) -> list[CrossHole]:
    """The largest that the cam can hide within a height below its top, if it can hide one."""
    eccentricity, discs = choice.ring.profile.eccentricity, choice.discs
    room = eccentricity + (discs.cam - shaft.shaft.diameter) / 2 + shaft.shaft.flat_depth
    for screw in (SCREWS[3], SCREWS[2]):
        if screw.size < room and screw.core + choice.fits.hole + 2 * _BESIDE_SET_SCREW <= height:
            return [shaft.set_screw_hole(eccentricity + discs.shoulder / 2, top - height / 2, room, screw.size)]
    return []


def _round_washer(choice: DriveChoice, shaft: KeyedShaft, bottom: float) -> Body:
    """It lies within every cam, or at most over its inner race, and so touches no disc."""
    widest, bore = choice.bay.stages[0].envelope.washer, shaft.shaft.diameter
    outside = min(thrust_washer(bore, choice.fits), widest)
    return placed(shaft.shop.washer("cam-washer", outside, bore, LEVEL_GAP, widest), bottom, shaft.body.motion)
