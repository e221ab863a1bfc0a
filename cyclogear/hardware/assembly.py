"""A machine's bodies, gathered in the order in which they are put together."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cyclogear.hardware.fits import Fits
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Mark, Step
from cyclogear.model.joints import Framework, Joint, Mount
from cyclogear.model.motion import Body


class Task(NamedTuple):
    """A step of assembly: the bodies that it adds, and the joints that it makes. Each mark is a point on a body."""

    text: str
    bodies: Sequence[Body] = ()
    joints: Sequence[Joint] = ()
    marks: Sequence[tuple[Body, complex]] = ()
    aside: bool = False
    sideways: bool = False
    angle: float | None = None

    def after(self, bodies: Sequence[Body], joints: Sequence[Joint] = ()) -> "Task":
        """The same step, which first adds these."""
        return self._replace(bodies=[*bodies, *self.bodies], joints=[*joints, *self.joints])


class Assembly(NamedTuple):
    """All the bodies, each with a name of its own; the steps; and the joints."""

    bodies: list[Body]
    steps: list[Step]
    joints: list[Joint]

    def framework(self, fits: Fits, mounts: Sequence[Mount] = ()) -> Framework:
        """What the checks need to know of the machine."""
        return Framework(self.steps, self.joints, fits.has_running_fits, fits.height_step, fits.hole, mounts)


def assemble(tasks: Iterable[Task]) -> Assembly:
    """The bodies of a part that is used more than once are numbered."""
    tasks = list(tasks)
    totals = Counter(body.name for task in tasks for body in task.bodies)
    seen: Counter[str] = Counter()
    named: dict[Body, Body] = {}
    for body in (body for task in tasks for body in task.bodies):
        seen[body.name] += 1
        named[body] = body._replace(name=f"{body.name}-{seen[body.name]}") if totals[body.name] > 1 else body
    steps = []
    for task in tasks:
        marks = [Mark(named[body].name, point) for body, point in task.marks]
        names = [named[body].name for body in task.bodies]
        steps.append(Step(task.text, names, marks, task.aside, task.sideways, task.angle))
    return Assembly(list(named.values()), steps, [joint.among(named) for task in tasks for joint in task.joints])


def scattered(span: float, count: int) -> Floats:
    """Input angles from zero that cover a span evenly without falling into step with any count of teeth."""
    return span * np.sort(np.arange(count) * (np.sqrt(5) - 1) / 2 % 1)
