"""A machine's bodies, gathered in the order in which they are put together."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Mark, Step
from cyclogear.model.motion import Body, Motion
from cyclogear.model.parts import Part


class Placing(NamedTuple):
    """A part, the height of its foot, and its motion. A ball bearing also has the motion of its inner race."""

    part: Part
    z: float
    motion: Motion
    inner: Motion | None = None


class Task(NamedTuple):
    """A step of assembly, before its bodies have names. Each mark is a point on the latest body of a part."""

    text: str
    placings: Sequence[Placing] = ()
    marks: Sequence[tuple[Part, complex]] = ()
    aside: bool = False
    sideways: bool = False


def assemble(tasks: Iterable[Task]) -> tuple[list[Body], list[Step]]:
    """The bodies and the steps. The bodies of a part that is used more than once are numbered."""
    tasks = list(tasks)
    totals = Counter(placing.part.name for task in tasks for placing in task.placings)
    seen: Counter[str] = Counter()
    bodies: list[Body] = []
    latest: dict[Part, str] = {}
    steps = []
    for task in tasks:
        names = []
        for placing in task.placings:
            kind = placing.part.name
            seen[kind] += 1
            latest[placing.part] = f"{kind}-{seen[kind]}" if totals[kind] > 1 else kind
            names.append(latest[placing.part])
            bodies.append(Body(names[-1], *placing))
        marks = [Mark(latest[part], point) for part, point in task.marks]
        steps.append(Step(task.text, names, marks, task.aside, task.sideways))
    return bodies, steps


def scattered(span: float, count: int) -> Floats:
    """Input angles from zero that cover a span evenly without falling into step with any count of teeth."""
    return span * np.sort(np.arange(count) * (np.sqrt(5) - 1) / 2 % 1)
