"""The machine with fixed rings. From the paper up: pen arm, gears, carrier, frame, crank.

The carrier lies above the gears, since a large planet passes over the machine's axis.
"""

from cyclogear.commands.mechanisms.drawing_parts import FLOAT, LEVEL_GAP, DrawingParts, Machine
from cyclogear.commands.mechanisms.gearing import Gearing
from cyclogear.commands.mechanisms.kit import GAP
from cyclogear.commands.mechanisms.pivots import WASHER, Pivot, bearing_within
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.model.motion import STILL, Body, placed

# In mm: what is left between parts that pass over each other once everything has floated.
_PASSING = 0.4
# As a share of the way from a bearing's bore to its outside: well past the hole in its ledge.
_PAST_LEDGE = 0.8
_RINGS = ("ring", "second-ring")


def machine(parts: DrawingParts, stages: list[Gearing]) -> Machine:
    """One ring and planet for each stage, all planets on one spindle."""
    kit = parts.kit
    gears_bottom = parts.arm_top + LEVEL_GAP
    gears_top = gears_bottom + len(stages) * parts.level - LEVEL_GAP
    planet = Pivot.above("planet", bearing_within(kit.journal), gears_top + FLOAT + _PASSING)
    spindle_top = planet.top + WASHER + FLOAT
    frame_bottom = spindle_top + kit.headroom + FLOAT
    main = Pivot.above("main", bearing_within(kit.key), frame_bottom)
    legs = parts.legs(max(stage.wheel_root for stage in stages))

    arm = parts.pen_arm(
        kit.hub,
        [
            (kit.planet_boss(stages), gears_bottom),
            (kit.key_shape(kit.key), gears_top),
            (kit.key_shape(kit.key) & kit.disc(planet.shoulder), planet.bottom - FLOAT),
            (kit.disc(planet.spindle), spindle_top),
        ],
    )
    # The column cannot pass through the frame, and the planet's retainer passes beside it.
    stout = main.bearing.across(_PAST_LEDGE) + kit.fits.hole
    root = min(max(kit.hub, stout), 2 * parts.tracer.carrier - kit.hub - 2 * RADIAL_GAP)
    column = [
        (kit.disc(root), frame_bottom - _PASSING),
        (kit.disc(min(main.shoulder, kit.hub)), main.bottom - GAP / 2),
    ]
    standing, first_step = parts.standing(legs, gears_bottom, frame_bottom)
    tasks = [first_step]
    arrows: list[tuple[Body, complex]] = []
    # The rings' teeth differ, so each planet goes in before the next ring would bar its way.
    for stage, gear, name in zip(stages, parts.planet_gears(stages, gears_bottom, gears_top), _RINGS, strict=False):
        top = frame_bottom if stage is stages[-1] else gear.z + parts.level
        part, arrow = kit.ring(name, stage, legs, top - gear.z)
        ring = placed(part, gear.z, STILL)
        arrows.append((ring, arrow))
        joints = parts.planet_joints(arm, gear, ring, stage)
        if stage is stages[0]:
            tasks.append(Task("Put the ring on the legs' posts, columns up.", [ring], marks=list(arrows)))
            words = (
                f"Rest the pen arm under the ring on {parts.prop}. "
                "Point it at the gap beside the arrow, and slide the planet down into mesh."
            )
            tasks.append(Task(words, [arm, gear], joints, list(arrows)))
        else:
            tasks.append(Task("Put the second ring on top, arrow over arrow.", [ring], marks=list(arrows)))
            words = "Slide the second planet down the spindle, into the gap beside the arrow."
            tasks.append(Task(words, [gear], joints, arrows[-1:]))
    carrier, frame = parts.carrier(planet, main, root, column), parts.frame(legs, frame_bottom, main)
    words = (
        "Put the carrier on the pen arm's spindle, with its own spindle over the centre. "
        "Add the planet washer, and screw on a retainer."
    )
    retaining = kit.retaining(words, spindle_top, [parts.planet], [arm])
    tasks += [
        carrier.step,
        retaining.after([planet.washer(kit, parts.planet)], [carrier.bearings.carrying([arm])]),
        frame.step,
        Task("Lower the frame over the carrier's spindle and the legs' posts."),
        *parts.last_steps(standing, frame, main, carrier.body, arm),
    ]
    return Machine(tasks, legs, (planet, main), gears_bottom + parts.thickness / 2)
