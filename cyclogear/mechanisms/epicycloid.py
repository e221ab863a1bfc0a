"""The machine with a fixed sun. From the paper up: pen arm, carrier, gears, frame, crank.

The carrier lies below the gears, so that the sun can hang from the frame with the main spindle passing through it.
"""

import math

from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Placing
from cyclogear.mechanisms.drawing_parts import DrawingParts, Machine
from cyclogear.mechanisms.gearing import ADDENDUM, Stage
from cyclogear.mechanisms.kit import BOSS, GAP, STILL, Kit
from cyclogear.model.motion import steady
from cyclogear.model.parts import Part, stack

_LEDGE = 3.0


def free_ring_speed(parts: DrawingParts, stage: Stage) -> float:
    """For each turn of the carrier."""
    return 1 + (parts.tracer.planet_speed - 1) * stage.mesh.teeth.pinion.count / stage.mesh.teeth.wheel.count


def machine(parts: DrawingParts, stages: list[Stage]) -> Machine:
    """The sun and its planet; with a second stage, also a second planet that drives a free ring."""
    kit, tracer, level = parts.kit, parts.tracer, parts.thickness + BOSS
    carrier_bottom = parts.arm_top + GAP
    carrier_top = carrier_bottom + parts.carrier_height
    gears_bottom = carrier_top + GAP
    spindle_top = gears_bottom + len(stages) * level
    frame_bottom = spindle_top + kit.headroom
    reach = tracer.carrier + max(tracer.planet + ADDENDUM * parts.spec.module, kit.hub / 2) + 1

    names = ("planet", "second-planet")
    planets = [
        parts.planet_gear(names[index], stage, gears_bottom + index * level) for index, stage in enumerate(stages)
    ]
    if len(stages) > 1:
        legs, ringed = _free_ring(parts, stages[1], reach, gears_bottom + level, frame_bottom)
        words = "Stand the legs up, put the track on their posts, and lay the ring in it."
    else:
        legs, ringed, words = parts.legs(reach), [], "Stand the legs up."
    standing = parts.standing(legs, ringed[0][1] if ringed else frame_bottom, frame_bottom)
    arm = parts.pen_arm([(kit.disc(kit.key), gears_bottom), (kit.key_shape(kit.key), spindle_top)])
    spigot = _spigot(kit)
    frame = parts.frame(
        legs, frame_bottom, shapes.hexagon(spigot + kit.allowance), kit.around_hole(spigot * 2 / math.sqrt(3))
    )
    steps = [
        (words, [*standing, *ringed]),
        (
            "Put the carrier on the pen arm's spindle.",
            [arm, parts.carrier(carrier_bottom, kit.key, carrier_top, frame_bottom)],
        ),
        (
            "Slide the sun down the carrier's spindle. With the pen arm pointing at the centre, slide the planet"
            f"{', then the second planet,' * (len(stages) > 1)} down into mesh, and screw on a retainer.",
            [
                (_sun(parts, stages[0], frame_bottom - gears_bottom), gears_bottom, STILL),
                *planets,
                *kit.retained(spindle_top, parts.planet),
            ],
        ),
        (
            "Hold the gears up between the legs, and press the frame onto the sun's hexagon and the legs' posts.",
            [frame],
        ),
    ]
    return Machine([*steps, *parts.last_steps(legs, frame_bottom)], legs)


def neck_radius(kit: Kit, stage: Stage) -> float:
    """Of the sun between its teeth and the frame."""
    return min(stage.wheel_root - 0.05, _spigot(kit) / math.sqrt(3) + 1.5)


def _spigot(kit: Kit) -> float:
    """Across the flats of the hexagon that holds the sun still."""
    return kit.around_hole(kit.key)


def _sun(parts: DrawingParts, stage: Stage, height: float) -> Part:
    kit = parts.kit
    stages = [
        (stage.wheel, parts.thickness),
        (kit.disc(2 * neck_radius(kit, stage)), height - parts.thickness),
        (shapes.hexagon(_spigot(kit)), parts.frame_height),
    ]
    bore = kit.running_hole(kit.key)
    return Part("sun", stack(*((shapes.pierce(shape, bore), rise) for shape, rise in stages)))


def _free_ring(
    parts: DrawingParts, stage: Stage, reach: float, bottom: float, frame_bottom: float
) -> tuple[float, list[Placing]]:
    """The legs' radius, and the ring in the track that it turns in, under the frame."""
    kit = parts.kit
    inside = max(stage.wheel_root + 0.5, reach)
    outside = inside + max(1.5 * kit.wall, _LEDGE)
    legs = parts.legs(outside + kit.running + kit.allowance)
    # Above its teeth only a rim goes on up to the frame, clear of the planet's retainer.
    teeth, rim = (shapes.pierce(kit.disc(2 * outside), hole) for hole in (stage.wheel, kit.sampler.hole(2 * inside)))
    ring = Part("ring", stack((teeth, parts.thickness), (rim, frame_bottom - GAP - bottom - parts.thickness)))
    holes = [kit.hole(kit.post, at) for at in kit.leg_centres(legs)]
    blank = shapes.cut(kit.with_lugs(kit.around_hole(2 * outside) / 2 + kit.wall / 2, legs), *holes)
    layers = stack(
        (shapes.cut(blank, kit.hole(2 * inside)), _LEDGE),
        (shapes.cut(blank, kit.running_hole(2 * outside + kit.running)), frame_bottom - bottom + GAP),
    )
    track = Part("track", layers, working=1, casing=True)
    return legs, [(track, bottom - GAP - _LEDGE, STILL), (ring, bottom, steady(speed=free_ring_speed(parts, stage)))]
