"""Whether each screw and nut can be turned, or is held, at the step that tightens it."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
import shapely

from cyclogear.checks.probes import FAR, cylinder, in_the_way, meets
from cyclogear.model.arrays import Points
from cyclogear.model.findings import Check, Step, judge_faults
from cyclogear.model.joints import Framework, Joint
from cyclogear.model.motion import Body
from cyclogear.model.slabs import Slab, slabs_of

# A nut is held if its corners would cut this many mm into a part, when turned by half a flat.
_LEAST_BITE = 0.03
_HALF_FLAT = math.pi / 6
# In mm: across the corners of the hex key for an M3 set screw, and the straight length that it needs.
SET_SCREW_KEY = 1.75
_KEY_LENGTH = 1000.0
_SIDES = 12


def check_tools(bodies: Sequence[Body], framework: Framework, slack: float) -> Check:
    """Of the two that make a thread, one must be turned, and the other turned or held."""
    bench = _Bench(bodies, framework, slack)
    faults: list[str] = []
    for joint in framework.joints:
        if joint.kind == "thread":
            for _, pairs in groupby(joint.sound_pairs, key=lambda pair: (pair[0].tilt, pair[1].tilt)):
                faults += bench.thread_faults(list(pairs))
        elif joint.kind == "set-screw":
            faults += bench.set_screw_faults(joint)
    all_clear = "Every screw and nut can be turned or is held, at its step."
    return judge_faults("tool-access", list(dict.fromkeys(faults)), all_clear)


class _Bench:
    """Knows what is there when two bodies are joined."""

    def __init__(self, bodies: Sequence[Body], framework: Framework, slack: float) -> None:
        self.steps, self.slack, self.allowance = framework.steps, slack, framework.hole_allowance
        self.named = {body.name: body for body in bodies}
        self.step_of = {name: index for index, step in enumerate(self.steps) for name in step.bodies}

    def thread_faults(self, pairs: list[tuple[Body, Body]]) -> Iterator[str]:
        """A rod has no head, so it is turned by the nuts at its two ends."""
        number, present = self._when(pairs[0])
        screws, nuts = ([body for body in side if body.part.fastener] for side in zip(*pairs, strict=True))
        if screws and (blocker := self._over_heads(screws, present)):
            yield f"In step {number}, {blocker.name} is in the way of the key for {screws[0].part.name}."
        if nuts and not self._are_held(nuts, present) and (blocker := self._around_nuts(nuts, pairs[0][0], present)):
            yield f"In step {number}, nothing holds {nuts[0].part.name}, and {blocker.name} bars a socket."

    def set_screw_faults(self, joint: Joint) -> Iterator[str]:
        """The key comes straight in along the hole. What the hub's step adds after the hub is not there yet."""
        for hub, shaft in joint.sound_pairs:
            number, present = self._when((hub, shaft))
            step = self.steps[number - 1]
            later = step.bodies[step.bodies.index(hub.name) :] if hub.name in step.bodies else [hub.name]
            others = [body for body in present if body.name not in later]
            if blocker := self._along_cross_hole(hub, step, others):
                yield f"In step {number}, {blocker.name} is in the way of the key for the set screw of {hub.name}."

    def _when(self, pair: tuple[Body, Body]) -> tuple[int, list[Body]]:
        """The number of the step that brings two bodies together, and the bodies that are joined by its end."""
        last = max(self.step_of.get(body.name, 0) for body in pair)
        first = 0
        if self.steps[last].aside:
            first = max((index + 1 for index in range(last) if not self.steps[index].aside), default=0)
        return last + 1, [self.named[name] for step in self.steps[first : last + 1] for name in step.bodies]

    def _over_heads(self, screws: list[Body], present: list[Body]) -> Body | None:
        screw = screws[0]
        assert screw.part.fastener is not None
        key, is_head_down = screw.part.fastener
        span = (screw.z, -FAR) if is_head_down else (screw.z + screw.part.height, FAR)
        return in_the_way(present, cylinder(key, *span), _centres(screws), self.slack, screw.tilt)

    def _are_held(self, nuts: list[Body], present: list[Body]) -> bool:
        """Only made parts hold nuts. Their holes come out smaller than they are drawn."""
        made = [body for body in present if not body.part.purchase]
        margin = self.allowance / 2 - _LEAST_BITE
        (section,) = slabs_of(nuts[0].part)
        assert section.shape is not None
        probe = Slab(shapely.Polygon(section.shape.exterior), nuts[0].z, nuts[0].z + nuts[0].part.height)
        return all(
            any(meets(body, probe, np.array([at]), margin, 0, turn + _HALF_FLAT, nuts[0].tilt)[0] for body in made)
            for at, turn in (nut.motion.at(0) for nut in nuts)
        )

    def _around_nuts(self, nuts: list[Body], screw: Body, present: list[Body]) -> Body | None:
        """The socket comes over the nearer end of the screw."""
        nut = nuts[0]
        assert nut.part.fastener is not None
        is_above = nut.z + nut.part.height / 2 > screw.z + screw.part.height / 2
        span = (nut.z, FAR) if is_above else (nut.z + nut.part.height, -FAR)
        others = [body for body in present if body.part not in (nut.part, screw.part)]
        return in_the_way(others, cylinder(nut.part.fastener.tool, *span), _centres(nuts), self.slack, nut.tilt)

    def _along_cross_hole(self, hub: Body, step: Step, others: list[Body]) -> Body | None:
        """Unless the step names an angle, the hub may be turned to whichever side is free."""
        hole, angle = hub.part.cross_holes[0], step.angle or 0.0
        centre, turn = hub.motion.at(angle)
        half, z = SET_SCREW_KEY / 2, hub.z + hole.z
        key = Slab(shapely.box(hole.length, -half, _KEY_LENGTH, half), z - half, z + half)
        start = np.array([centre + hole.start * cmath.exp(1j * turn)])
        for side in range(_SIDES if step.angle is None else 1):
            direction = turn + hole.angle + math.tau * side / _SIDES
            met = (body for body in others if meets(body, key, start, -self.slack, angle, direction, hub.tilt)[0])
            if not (blocker := next(met, None)):
                break
        return blocker


def _centres(bodies: Sequence[Body]) -> Points:
    return np.array([body.motion.at(0)[0] for body in bodies])
