"""What a planetary set must have room for: its shaft, the sun's hub, and the planets' axles with their bolts."""

import math

from cyclogear.hardware import bearings
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import asked_shaft
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import SCREWS, TUBE_WALL, Screw
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.shell import usual_shaft
from cyclogear.stages.planetary.counts import Counts
from cyclogear.stages.planetary.hubs import SunHub, hubs_for
from cyclogear.stages.planetary.spec import PlanetarySpec

# In modules.
DEDENDUM = 1.25
# The usual face width in modules, and the least in mm.
_USUAL_WIDTH = 8
_LEAST_WIDTH = 6
# In mm: a laser's usual sheet, and the thinner one that keeps the stack within a motor's shaft.
_SHEET = 6.0
_SHEET_ON_MOTOR = 4.0
# In mm: about what a housing adds to its ring's diameter.
RIM = 15
# In mm: a plain shaft for each mm of module.
USUAL_SHAFT = 5
# In mm: the wall that is wanted around a chosen gear's bore, where a printer needs less.
GEAR_WALL = 1.2
# The planets' axles are tubes with the carrier's bolts through them.
AXLES = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0)
_LARGEST_BOLT = 5
# In mm, on the diameter: what a pocket has beyond a nut's corners.
PAST_NUT = 0.4


def usual_thickness(spec: PlanetarySpec, module: float) -> float:
    """The face width, unless the job needs more."""
    if spec.thickness:
        return spec.thickness
    if spec.printer == "laser":
        return _SHEET_ON_MOTOR if spec.motor_face else _SHEET
    return float(max(_LEAST_WIDTH, round(_USUAL_WIDTH * module)))


def input_shaft(spec: PlanetarySpec, counts: Counts, module: float) -> Shaft:
    """The one that was asked for, or else a plain shaft that suits the gearbox's size."""
    usual = min(usual_shaft(module * counts.ring + RIM), USUAL_SHAFT * max(1, round(module)))
    return asked_shaft(spec, plan.shaft_diameter(spec, usual), spec.hollow_diameter)


def carrier_opening(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits, hub: SunHub | None) -> float:
    """The hole in the carrier's base, for the hub or the lower washer."""
    washer = plan.thrust_washer(input_shaft(spec, counts, module).diameter, fits)
    return max(hub.diameter if hub else 0, washer) + 2 * RADIAL_GAP


def sun_hubs(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> list[SunHub | None]:
    """From the best to the least that will do."""
    return hubs_for(
        spec,
        input_shaft(spec, counts, module),
        module * (counts.sun - 2 * DEDENDUM),
        spec.tips(counts.sun, module),
        fits,
    )


def fitting_axles(
    spec: PlanetarySpec, counts: Counts, module: float, fits: Fits, opening: float
) -> list[tuple[float, Screw]]:
    """The axles that leave a planet a good wall. Only a given planet may make do with the printer's least."""
    roomy = _axles_within(max(fits.wall, GEAR_WALL), spec, counts, module, fits, opening)
    return (
        roomy
        if roomy or not (spec.planet_teeth or spec.teeth)
        else _axles_within(fits.wall, spec, counts, module, fits, opening)
    )


def _axles_within(
    wall: float, spec: PlanetarySpec, counts: Counts, module: float, fits: Fits, opening: float
) -> list[tuple[float, Screw]]:
    """The axles that a planet can hold, each with the largest bolt whose nut and head have room in the carrier."""
    named = bearings.named(spec.planet_bearing)
    room = module * (counts.planet - 2 * DEDENDUM) - 2 * wall - max(fits.hole + fits.running, fits.seat)
    radius = module * (counts.sun + counts.planet) / 2
    journal = plan.thinnest_journal(spec, input_shaft(spec, counts, module).diameter, fits)
    centre = max(opening, journal)
    inwards = radius - centre / 2
    outwards = module * (counts.planet / 2 - 1) - 2 * RADIAL_GAP
    sideways = radius * math.sin(math.pi / counts.planets)
    space = 2 * (min(inwards, outwards, sideways) - fits.wall - max(fits.hole, fits.socket)) - PAST_NUT
    found = []
    for axle in [named.bore] if named else AXLES:
        bolts = [
            s for s in SCREWS.values() if s.size <= min(axle - 2 * TUBE_WALL, _LARGEST_BOLT) and s.nut_corners <= space
        ]
        if bolts and axle <= space and (named.outside if named else axle) <= room:
            found.append((axle, min(bolts, key=lambda screw: abs(screw.size - max(3, axle / 2)))))
    return found


def holds_shaft(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> bool:
    """Whether the sun has a wall around the input shaft."""
    wall = max(fits.wall, 0 if spec.sun_teeth or spec.teeth else GEAR_WALL) + spec.tool / 2
    return module * (counts.sun - 2 * DEDENDUM) >= input_shaft(spec, counts, module).diameter + fits.hole + 2 * wall


def lack_of_room(spec: PlanetarySpec, counts: Counts, module: float, fits: Fits) -> str:
    """Why such gears are too small for one stage, if they are."""
    if not holds_shaft(spec, counts, module, fits):
        return "the sun has no room for the shaft"
    opening = carrier_opening(spec, counts, module, fits, sun_hubs(spec, counts, module, fits)[-1])
    return (
        ""
        if fitting_axles(spec, counts, module, fits, opening)
        else "the planets have no room for their axles and bolts"
    )
