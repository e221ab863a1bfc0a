"""A machine's bodies, gathered in the order in which they are put together."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Step
from cyclogear.model.motion import Body, Motion
from cyclogear.model.parts import Part

# A part, the height of its foot, and its motion.
Placing = tuple[Part, float, Motion]


def assemble(steps: Sequence[tuple[str, Sequence[Placing]]]) -> tuple[list[Body], list[Step]]:
    """The bodies and the steps. The bodies of a part that is used more than once are numbered."""
    totals = Counter(part for _, placings in steps for part, _, _ in placings)
    seen: Counter[Part] = Counter()
    bodies: list[Body] = []
    told = []
    for text, placings in steps:
        first = len(bodies)
        for part, z, motion in placings:
            seen[part] += 1
            bodies.append(Body(f"{part.name}-{seen[part]}" if totals[part] > 1 else part.name, part, z, motion))
        told.append(Step(text, [body.name for body in bodies[first:]]))
    return bodies, told


def scattered(span: float, count: int) -> Floats:
    """Input angles that cover a span evenly without falling into step with any count of teeth."""
    return span * np.sort(np.arange(count) * (np.sqrt(5) - 1) / 2 % 1)
