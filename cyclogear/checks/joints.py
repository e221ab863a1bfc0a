"""Whether every joint that a machine relies on is there on the shapes, and long enough to work."""

from collections.abc import Sequence

from cyclogear.model.findings import Check, judge_faults
from cyclogear.model.joints import Joint
from cyclogear.model.motion import Body


def check_joints(bodies: Sequence[Body], joints: Sequence[Joint]) -> Check:
    """A joint with a body that the machine lacks is missing too."""
    present = set(bodies)
    faults = []
    for joint in joints:
        if absent := [body.name for body in (*joint.ones, *joint.others) if body not in present]:
            faults.append(f"A {joint.kind} joint needs {absent[0]}, which the machine lacks.")
        elif joint.fault:
            faults.append(joint.fault)
    return judge_faults("joints", faults, f"All {len(joints)} joints are there, and long enough.")
