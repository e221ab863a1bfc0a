"""The machine with fixed rings. From the paper up: pen arm, gears, carrier, frame, crank.

The carrier lies above the gears, since a large planet passes over the machine's axis.
"""

from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Placing
from cyclogear.mechanisms.drawing_parts import DrawingParts, Machine
from cyclogear.mechanisms.gearing import Stage
from cyclogear.mechanisms.kit import BOSS, GAP, STILL
from cyclogear.model.parts import Part, stack


def machine(parts: DrawingParts, stages: list[Stage]) -> Machine:
    """One ring and planet for each stage, all planets on one spindle."""
    kit, level = parts.kit, parts.thickness + BOSS
    legs = parts.legs(max(stage.wheel_root for stage in stages))
    gears_top = parts.arm_top + len(stages) * level
    carrier_bottom = gears_top + GAP
    spindle_top = carrier_bottom + parts.carrier_height + GAP
    frame_bottom = spindle_top + kit.headroom

    planets: list[Placing] = []
    rings: list[Placing] = []
    for index, (stage, prefix) in enumerate(zip(stages, ("", "second-"), strict=False)):
        bottom = parts.arm_top + index * level
        planets.append(parts.planet_gear(f"{prefix}planet", stage, bottom))
        top = frame_bottom if stage is stages[-1] else bottom + level
        rings.append((_ring(parts, f"{prefix}ring", stage, legs, top - bottom), bottom, STILL))
    arm = parts.pen_arm([(kit.key_shape(kit.key), gears_top), (kit.disc(kit.journal), spindle_top)])
    double = len(stages) > 1
    steps = [
        (
            f"Stand the legs up, and put the ring{', then the second ring,' * double} on their posts.",
            [*parts.standing(legs, parts.arm_top, frame_bottom), *rings],
        ),
        (
            f"Hold the pen arm under the ring, pointing straight outwards at a gap, and slide the planet"
            f"{', then the second planet,' * double} down its spindle into mesh.",
            [arm, *planets],
        ),
        (
            "Put the carrier on the pen arm's spindle, with its own spindle over the centre, and screw on a retainer.",
            [
                parts.carrier(carrier_bottom, kit.journal, frame_bottom - GAP, frame_bottom),
                *kit.retained(spindle_top, parts.planet),
            ],
        ),
        (
            "Lower the frame over the carrier's spindle and the legs' posts.",
            [parts.frame(legs, frame_bottom, kit.running_hole(kit.key), kit.hub)],
        ),
    ]
    return Machine([*steps, *parts.last_steps(legs, frame_bottom)], legs)


def _ring(parts: DrawingParts, name: str, stage: Stage, legs: float, height: float) -> Part:
    """A ring with a lug for each leg, and a column on each lug up to the next part."""
    kit, centres = parts.kit, parts.kit.leg_centres(legs)
    holes = [kit.hole(kit.post, at) for at in centres]
    plate = shapes.cut(kit.with_lugs(stage.wheel_root + 2 * kit.wall, legs), stage.wheel, *holes)
    columns = shapes.cut(shapes.unite(*(kit.disc(kit.hub - 1, at) for at in centres)), *holes)
    return Part(name, stack((plate, parts.thickness), (columns, height - parts.thickness)))
