"""The cams, and what holds them and their bearings apart on the shaft.

A printed cam holds its bearing's inner race between a shoulder and a keyed washer. Where the shaft ends within the
last cam, that one is turned over, so that its washer is on the shaft too. Plain cams, and any that are cut from a
sheet, are flat, with a small round washer between each two.
"""

import cmath
from typing import NamedTuple

from cyclogear.commands.drive.choice import LEVEL_GAP, DriveChoice
from cyclogear.curves import shapes
from cyclogear.gearbox.plan import thrust_washer
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections.keys import KeyedShaft
from cyclogear.hardware.stock import SCREWS
from cyclogear.model.motion import Body, placed
from cyclogear.model.parts import CrossHole
from cyclogear.model.regions import Region

# Half of the gap between two discs: the height of a keyed washer, and of a shoulder beyond its disc.
_HALF = LEVEL_GAP / 2
# In mm: how far the shaft must come up into a keyed washer to turn it.
_WASHER_GRIP = 0.5
# In mm: the wall that a set screw's hole leaves above and below it.
_BESIDE_SET_SCREW = 0.5


class Cam(NamedTuple):
    """A disc's cam, the washer that goes on the shaft before it or after it, and the height of its lowest bearing."""

    body: Body
    washer: Body | None
    bearings: float
    has_shoulder: bool = False
    is_turned_over: bool = False

    @property
    def before_disc(self) -> list[Body]:
        """What goes on the shaft before the disc does."""
        if self.has_shoulder:
            return self._washers if self.is_turned_over else [self.body]
        return [*self._washers, self.body]

    @property
    def after_disc(self) -> list[Body]:
        """What goes on after it."""
        return [body for body in (self.body, *self._washers) if body not in self.before_disc]

    @property
    def span(self) -> tuple[float, float]:
        """From the bottom of these to their top."""
        bodies = (self.body, *self._washers)
        return min(body.z for body in bodies), max(body.z + body.part.height for body in bodies)

    @property
    def _washers(self) -> list[Body]:
        return [self.washer] if self.washer else []


def make_cam(choice: DriveChoice, shaft: KeyedShaft, index: int, wants_set_screw: bool) -> Cam:
    """The cam of one disc. A set screw keeps a plain shaft from sliding out."""
    discs, shop, motion = choice.discs, shaft.shop, shaft.body.motion
    bottom = choice.disc_bottom(index)
    top = bottom + discs.thickness
    centre = cmath.rect(choice.ring.profile.eccentricity, discs.cam_phase(index))
    lobe, shoulder = shop.disc(discs.cam).moved(centre), shop.disc(discs.shoulder).moved(centre)
    races = discs.rows * discs.bearing.width if discs.bearing else 0.0

    def cam(foot: float, stages: list[tuple[Region, float]], is_turned_over: bool = False) -> Body:
        solids = rising(foot, stages)
        holes = _set_screw(choice, shaft, top, races or discs.thickness) if wants_set_screw else []
        shown_at = bottom if is_turned_over else top - 0.001
        bore = shaft.bore(foot, solids[-1].top)
        return placed(
            shop.part(f"cam-{index + 1}", solids, bore, shown_at, is_turned_over, cross_holes=holes), foot, motion
        )

    if not (discs.bearing and choice.fits.has_free_heights):
        between = _round_washer(choice, shaft, bottom - LEVEL_GAP) if index else None
        return Cam(cam(bottom, [(lobe, top)]), between, top - races)
    washer = shop.flat(f"cam-washer-{index + 1}", shapes.pierce(shoulder, shaft.hole()), _HALF)
    is_keyed_above = shaft.body.z + shaft.shaft.length >= top + _WASHER_GRIP
    if is_keyed_above or shaft.flat_start > bottom - _HALF:
        upright = cam(bottom - _HALF, [(shoulder, top - races), (lobe, top)])
        return Cam(upright, placed(washer, top, motion), top - races, has_shoulder=True)
    turned_over = cam(bottom, [(lobe, bottom + races), (shoulder, top + _HALF)], is_turned_over=True)
    return Cam(turned_over, placed(washer, bottom - _HALF, motion), bottom, has_shoulder=True, is_turned_over=True)


def _set_screw(choice: DriveChoice, shaft: KeyedShaft, top: float, height: float) -> list[CrossHole]:
    """The largest that the cam can hide within a height below its top, if it can hide one."""
    eccentricity, discs = choice.ring.profile.eccentricity, choice.discs
    room = eccentricity + (discs.cam - shaft.shaft.diameter) / 2 + shaft.shaft.flat_depth
    for screw in (SCREWS[3], SCREWS[2]):
        if screw.size < room and screw.core + choice.fits.hole + 2 * _BESIDE_SET_SCREW <= height:
            return [shaft.set_screw_hole(eccentricity + discs.shoulder / 2, top - height / 2, room, screw.size)]
    return []


def widest_washer(choice: DriveChoice) -> float:
    """A round washer of this size lies within every cam, or at most over its inner race, and so touches no disc."""
    return choice.discs.shoulder - 2 * choice.ring.profile.eccentricity


def _round_washer(choice: DriveChoice, shaft: KeyedShaft, bottom: float) -> Body:
    widest, bore = widest_washer(choice), shaft.shaft.diameter
    outside = min(thrust_washer(bore, choice.fits), widest)
    return placed(shaft.shop.washer("cam-washer", outside, bore, LEVEL_GAP, widest), bottom, shaft.body.motion)
