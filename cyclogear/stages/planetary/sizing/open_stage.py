"""A stage with an open carrier, for the fast and lightly loaded end of a gearbox.

Its plain planets turn on dowels that hang from one plate. The next sun stands on that plate, or a hub for a shaft.
"""

import math
from typing import NamedTuple

from cyclogear.errors import Misfit
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.connections.pins import lead_in
from cyclogear.hardware.fits import AXIAL_GAP, Fits
from cyclogear.hardware.stock import DOWELS
from cyclogear.housings.coaxial.bay import flange_socket
from cyclogear.housings.coaxial.plan import PinCircle
from cyclogear.housings.coaxial.stage import Envelope, Stage
from cyclogear.materials import Material
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import END_GAP, GearSet
from cyclogear.stages.planetary.counts import Counts
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.sizing import stages as common
from cyclogear.stages.planetary.spec import PlanetarySpec
from cyclogear.strength.members import socket_force

# The least face width, in modules and in mm.
_LEAST_WIDTH = (4, 6.0)
# In mm: the thinnest dowel for a planet.
_THINNEST_AXLE = 3.0
# In mm: from the planets up to their carrier. A sun's tip takes up most of that.
_OVER_PLANETS = 0.6
# In mm: how far past its planets' axles the floor that they lie on reaches, at least.
_UNDER_PLANETS = 1.0


# In mm: half the width of the key for a set screw.
_KEY_RADIUS = 1.0


class OpenGears(NamedTuple):
    """The teeth of such a stage, their face width, and the force on them in N. The first stage has the input's sun."""

    counts: Counts
    meshes: tuple[Teeth, Teeth]
    width: float
    force: float
    is_first: bool

    @property
    def height(self) -> float:
        """From the floor to the carrier. The first sun has a washer on it."""
        return self.width + (END_GAP + 2 * AXIAL_GAP if self.is_first else _OVER_PLANETS)

    def is_held_by(self, dowel: float, material: Material, fits: Fits) -> bool:
        """Whether the carrier's socket for a dowel of this diameter takes a planet's push."""
        depth = float(flange_socket(dowel)) - lead_in(fits)
        return socket_force(material, dowel, depth, (self.height + depth) / 2) >= 2 * self.force


def open_width(module: float, needed: float) -> float:
    """The face width for teeth that need this much."""
    return float(max(_LEAST_WIDTH[1], round(_LEAST_WIDTH[0] * module), math.ceil(needed)))


def dowels_for(counts: Counts, module: float, fits: Fits) -> list[float]:
    """Those that a planet has a wall around."""
    bore = module * (counts.planet - 2 * room.DEDENDUM) - 2 * max(fits.wall, room.GEAR_WALL)
    return [dowel for dowel in DOWELS if _THINNEST_AXLE <= dowel <= bore - fits.hole - fits.running]


def under_carriers(spec: PlanetarySpec, hub: SunHub | None, carriers: int, fits: Fits) -> SunHub | None:
    """A plain shaft can rise with every carrier over it, and the hub of its sun must still clear the planets."""
    if hub and hub.has_set_screw and not spec.motor_face:
        return hub._replace(lift=hub.lift + fits.up(AXIAL_GAP * carriers))
    return hub


def open_stage(
    spec: PlanetarySpec, gears: OpenGears, hub: SunHub | None, fits: Fits, following: tuple[Teeth, Teeth] | None
) -> tuple[GearSet, Stage]:
    """With the thinnest dowels that take the force. Its plate is the floor of any `following` planets."""
    counts, (inner, outer), width, _, is_first = gears
    module = inner.form.module
    dowels = dowels_for(counts, module, fits)
    pins = PinCircle(
        counts.planets,
        inner.centre_distance,
        0.0,
        next((own for own in dowels if gears.is_held_by(own, spec.made_of, fits)), dowels[-1]),
    )
    opening = room.carrier_opening(spec, counts, module, fits, hub) if is_first else 0.0
    if opening / 2 > pins.radius - _UNDER_PLANETS:
        raise Misfit("the planets have no floor beside the sun's hub", ())
    least_plate = 2 * (pins.radius + fits.wall) + pins.diameter + fits.socket
    plate_room, wanted = common.within_ring(outer, fits), least_plate + 2 * (common.CARRIER_WALL - fits.wall)
    as_floor = 0.0
    if following:
        as_floor = 2 * (following[0].centre_distance + _UNDER_PLANETS)
        plate_room, wanted = (
            min(plate_room, common.within_ring(following[1], fits)),
            max(wanted, as_floor + 2 * _UNDER_PLANETS),
        )
    if plate_room < max(least_plate, as_floor):
        raise Misfit("an early stage's carrier does not fit within the next ring, under its planets", ())
    envelope = Envelope(
        reach=outer.wheel.root_radius + (0 if following else fits.hole),
        cavity=-2 * outer.wheel.line.radius,
        height=gears.height,
        opening=opening,
        plate=min(wanted, plate_room),
        least_plate=least_plate,
        plate_room=plate_room,
        washer=2 * inner.pinion.root_radius,
        underhang=hub.underhang if hub else 0.0,
        key_below=hub.lift + hub.height / 2 + _KEY_RADIUS if hub and hub.has_set_screw else 0.0,
    )
    stage = Stage(common.carried_speeds(counts), envelope, common.shaft_need(0.0, width, hub), pins, is_straddled=False)
    face = FaceWidth(width, spec.helix_angle if is_first else 0.0)
    return GearSet(counts, inner, outer, face, None, pins, 0.0), stage
