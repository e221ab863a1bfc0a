"""Whether the screws that fix a machine and its load have threads and room, and are hit by nothing that moves."""

from collections.abc import Iterator, Sequence

import numpy as np

from cyclogear.checks.probes import FAR, cylinder, in_the_way, meets
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Check, judge_faults
from cyclogear.model.joints import Mount
from cyclogear.model.motion import Body
from cyclogear.model.slabs import TOUCHING, Slab

# In screw sizes: a screw's core, which must find room, and a little more than its thread, which must find a nut.
_CORE = 0.8
_PAST_THREAD = 1.15


def check_mounting(bodies: Sequence[Body], mounts: Sequence[Mount], angles: Floats, slack: float) -> Check:
    """The input angles tell what moves against the screws."""
    faults = [fault for mount in mounts for fault in _faults(bodies, mount, angles, slack)]
    all_clear = f"The screws for {' and '.join(mount.name for mount in mounts)} have threads and room."
    return judge_faults("mounting", faults, all_clear, len(faults))


def _faults(bodies: Sequence[Body], mount: Mount, angles: Floats, slack: float) -> Iterator[str]:
    centres, face = np.array(mount.centres), mount.face
    through, deepest = (face - mount.side * depth for depth in mount.depths)
    thread = cylinder(_PAST_THREAD * mount.size, face, through)
    if not np.any([meets(body, thread, centres, 0.0, tilt=mount.tilt) for body in mount.threads], axis=0).all():
        yield f"A screw for {mount.name} finds no thread."
    replaced = {body.part for body in mount.replaced}
    others = [body for body in bodies if body.part not in replaced]
    moving = [body for body in others if _moves_against(body, mount, angles)]
    for piece, probe in (
        ("shank", cylinder(_CORE * mount.size, face, deepest)),
        ("head", cylinder(mount.room, face, mount.side * FAR)),
    ):
        if blocker := in_the_way(others, probe, centres, slack, mount.tilt):
            yield f"{blocker.name} leaves no room for the {piece} of a screw for {mount.name}."
        elif blocker := next((body for body in moving if _would_hit(body, mount, probe, angles, slack)), None):
            yield f"{blocker.name} would hit the {piece} of a screw for {mount.name}."


def _moves_against(body: Body, mount: Mount, angles: Floats) -> bool:
    turns = mount.motion.turn(angles)
    if body.tilt != mount.tilt:
        return body.moves(angles) or bool(np.ptp(turns) > TOUCHING)
    offsets = body.motion.centre(angles) * np.exp(-1j * turns)
    own_turns = body.motion.turn(angles) - turns
    return bool(np.abs(offsets - offsets[0]).max() + np.ptp(own_turns) > TOUCHING)


def _would_hit(body: Body, mount: Mount, probe: Slab, angles: Floats, slack: float) -> bool:
    """Seen from the body, each screw goes round in a ring.

    That is about the body's own axis if both stand still, and about the machine's if either is carried round.
    A body of another tilt is tried at each of the angles instead.
    """
    if body.tilt != mount.tilt:
        turns = mount.motion.turn(angles)
        poses = zip(np.outer(np.exp(1j * (turns - turns[0])), mount.centres), angles, strict=True)
        return any(meets(body, probe, centres, -slack, angle, tilt=mount.tilt).any() for centres, angle in poses)
    axes = body.motion.centre(angles)
    stands = np.abs(axes - axes[0]).max() + np.ptp(mount.motion.turn(angles)) <= TOUCHING
    axis = axes[:1] if stands else np.zeros(1, complex)
    radii = set(np.abs(np.array(mount.centres) - axis).round(6).tolist())
    rings = (Slab((max(radius - probe.outer, 0.0), radius + probe.outer), probe.bottom, probe.top) for radius in radii)
    return any(meets(body, ring, axis, -slack, tilt=mount.tilt)[0] for ring in rings)
