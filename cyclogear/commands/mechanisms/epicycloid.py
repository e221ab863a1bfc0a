"""The machine with a fixed sun. From the paper up: pen arm, carrier, gears, frame, crank.

The carrier lies below the gears, so that the sun can hang from the frame with the main spindle passing through it.
"""

import math
from typing import NamedTuple

from cyclogear.commands.mechanisms.drawing_parts import FLOAT, GEARS_TO_LEG, LEVEL_GAP, DrawingParts, Machine
from cyclogear.commands.mechanisms.gearing import Gearing
from cyclogear.commands.mechanisms.kit import GAP, Kit
from cyclogear.commands.mechanisms.pivots import WASHER, Pivot, bearing_over, bearing_within
from cyclogear.curves import shapes
from cyclogear.gears.gear import Gear
from cyclogear.gears.involute.rack import ADDENDUM
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, placed, steady
from cyclogear.model.parts import Part

# In mm: the ledge that the free ring lies on, and what the sun's neck has beyond its hexagon's corners.
_LEDGE = 3.0
_NECK = 1.5
# In mm: the narrowest shoulder on which a leg carries the frame.
_LEG_SHOULDER = 1.5


class _FreeRing(NamedTuple):
    track: Body
    ring: Body


def free_ring_speed(parts: DrawingParts, stage: Gearing) -> float:
    """The turns of a compound train's free ring, for each turn of the carrier."""
    teeth = stage.mesh.teeth
    return 1 + (parts.tracer.planet_speed - 1) * teeth.pinion.count / teeth.wheel.count


def machine(parts: DrawingParts, stages: list[Gearing]) -> Machine:
    """The sun and its planet; with a second stage, also a second planet that drives a free ring."""
    kit, tracer = parts.kit, parts.tracer
    planet = Pivot.above("planet", bearing_over(kit.key), parts.arm_top + LEVEL_GAP)
    gears_bottom = planet.top + WASHER + FLOAT
    spindle_top = gears_bottom + len(stages) * parts.level
    frame_bottom = spindle_top + kit.headroom + FLOAT
    main = Pivot.above("main", bearing_within(kit.key - RADIAL_GAP), frame_bottom + kit.plate + GAP)
    gears_reach = tracer.carrier + max(tracer.planet + ADDENDUM * parts.spec.module, kit.hub / 2) + 1
    reach = max(gears_reach, tracer.carrier + planet.boss(kit, kit.wall) / 2)
    # On a given circle, the legs get slimmer to let the boss of the planet's bearings pass.
    may_slim = parts.spec.leg_circle_diameter is not None and len(stages) == 1
    slimming = min(reach - gears_reach, (kit.hub - kit.post) / 2 - _LEG_SHOULDER) if may_slim else 0.0

    first, *second = parts.planet_gears(stages, gears_bottom, spindle_top)
    legs, shoulder = parts.legs(reach - slimming), frame_bottom
    leg_diameter = min(kit.hub, 2 * (legs - reach - GEARS_TO_LEG)) if slimming else kit.hub
    free = None
    if second:
        legs, free = _free_ring(parts, stages[1], reach, second[0].z, frame_bottom)
        shoulder = free.track.z
    arm = parts.pen_arm(
        max(kit.hub, planet.bearing.outside),
        [
            (kit.disc(min(kit.hub, planet.shoulder)), planet.bottom - FLOAT),
            (kit.disc(planet.spindle), gears_bottom),
            (kit.key_shape(kit.key), spindle_top),
        ],
    )
    spigot = _spigot(kit)
    socket = shapes.relieved(shapes.hexagon(spigot + kit.fits.hole), kit.sampler, kit.tool)
    washer = planet.washer(kit, parts.planet)
    # A washer that reaches under the sun's teeth can float up with the planet.
    is_under_sun = washer.part.size[0] / 2 > tracer.carrier - stages[0].mesh.teeth.wheel.tip_radius - RADIAL_GAP
    sun_bottom = gears_bottom + (FLOAT + 3 * GAP) * is_under_sun
    sun = placed(
        _sun(parts, stages[0], gears_bottom + parts.thickness - sun_bottom, frame_bottom - sun_bottom),
        sun_bottom,
        STILL,
    )
    standing, first_step = parts.standing(legs, shoulder, frame_bottom, leg_diameter)
    carrier = parts.carrier(planet, main, kit.hub, [(kit.disc(kit.hub), sun_bottom - GAP)])
    frame = parts.frame(legs, frame_bottom, main, socket, kit.around_hole(spigot * 2 / math.sqrt(3)))
    tasks = [first_step, *([Task("Put the track on the legs' posts.", [free.track])] if free else [])]
    tasks += [
        carrier.step,
        Task(
            "Push the pen arm's spindle up through the carrier's bearings, and add the planet washer. "
            f"Rest the arm between the legs on {parts.prop}.",
            [arm, washer],
            [carrier.bearings.carrying([arm])],
        ),
        Task(
            "Slide the sun down the carrier's spindle. With the pen arm pointing at the centre, "
            "slide the planet into any gap.",
            [sun, first],
            [contacts.thrust(kit.fits, [sun], [carrier.body]), *parts.planet_joints(arm, first, sun, stages[0])],
        ),
    ]
    if free:
        words = (
            "Lay the ring in the track, teeth down. It turns freely, so the second planet can go into any of its gaps."
        )
        joints = [
            contacts.journal(kit.fits, [free.ring], [free.track], looser=kit.fits.running / 2),
            contacts.thrust(kit.fits, [free.track, frame.body], [free.ring]),
            *parts.planet_joints(arm, second[0], free.ring, stages[1]),
        ]
        tasks.append(Task(words, [free.ring, *second], joints))
    tasks += [
        kit.retaining("Screw a retainer to the pen arm's spindle.", spindle_top, [parts.planet], [arm]),
        frame.step,
        Task(
            "Press the frame onto the sun's hexagon and the legs' posts.",
            [],
            [contacts.pressed(kit.fits, [sun], [frame.body])],
        ),
        *parts.last_steps(standing, frame, main, carrier.body, arm),
    ]
    return Machine(tasks, legs, (planet, main), gears_bottom + parts.thickness / 2)


def _spigot(kit: Kit) -> float:
    """Across the flats of the hexagon that holds the sun still."""
    return kit.around_hole(kit.key)


def _sun(parts: DrawingParts, stage: Gearing, thickness: float, height: float) -> Part:
    """Its neck rises to the frame, and ends in a hexagon."""
    kit, row = parts.kit, stage.wheel._replace(top=max(thickness, parts.thickness / 2))
    neck, top = min(stage.wheel_root - 0.05, _spigot(kit) / math.sqrt(3) + _NECK), height + kit.plate
    plain = rising(row.top, [(kit.disc(2 * neck), height), (shapes.hexagon(_spigot(kit)), top)])
    return Gear([row], plain, [Block(kit.running_hole(kit.key), 0, top)]).part("sun", kit)


def _free_ring(
    parts: DrawingParts, stage: Gearing, reach: float, bottom: float, frame_bottom: float
) -> tuple[float, _FreeRing]:
    """The legs' radius, and the ring in the track that it turns in, under the frame."""
    kit, fits = parts.kit, parts.kit.fits
    inside = max(stage.wheel_root + 0.5, reach)
    outside = inside + max(1.5 * kit.wall, _LEDGE)
    legs = parts.legs(outside + fits.running + fits.hole)
    # Above its teeth only a rim goes on up to the frame, clear of the planet's retainer.
    height = frame_bottom - GAP - bottom
    recess = Block(kit.sampler.hole(2 * inside), parts.thickness, height)
    ring = Gear([stage.wheel], [Block(kit.disc(2 * outside), 0, height)], [recess]).part("ring", kit)
    foot = bottom - GAP - _LEDGE
    blank = kit.with_lugs(kit.around_hole(2 * outside) / 2 + kit.wall / 2, legs)
    cuts = [Block(kit.hole(kit.post, centre), foot, frame_bottom) for centre in kit.leg_centres(legs)]
    cuts += rising(
        foot, [(kit.hole(2 * inside), bottom - GAP), (kit.running_hole(2 * outside + fits.running), frame_bottom)]
    )
    track = kit.part("track", [Block(blank, foot, frame_bottom)], cuts, shown_at=bottom, is_faint=True)
    return legs, _FreeRing(
        placed(track, foot, STILL), placed(ring, bottom, steady(speed=free_ring_speed(parts, stage)))
    )
