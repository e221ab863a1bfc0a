"""The finished design."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import shapely

from cyclogear.inputs.spec import Spec
from cyclogear.model.arrays import Shape, moved
from cyclogear.model.findings import Check, Drawing, Figure, Plot, Step, Table
from cyclogear.model.joints import SUPPLIES, Joint
from cyclogear.model.motion import Body, Motion
from cyclogear.model.parts import Part, Purchase

REPORT_SCHEMA = 1


class Travel(NamedTuple):
    """How far the input turns, in radians.

    After a `mesh_period`, every contact repeats. After a `cycle`, every body is back in its place. A machine that
    `swings` cannot go round: it runs half a cycle to either side of zero.
    """

    mesh_period: float
    cycle: float
    swings: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Design:
    """A machine with its checks. `spec` holds every input, resolved, and builds the same design again.

    Outlines are within `tolerance` of the true curves, which each part keeps.
    `headline` names the figures that a builder needs first.
    `guides` are pitch circles, each a radius about the axis of a motion. `pen` is the motion of a tracing point.
    `slow_results` are measured only when someone reads the figures, which a batch of files seldom does.
    A part is also written under any of the `former_names`, which Makefiles for an earlier release may ask for.
    """

    spec: Spec
    title: str
    bodies: Sequence[Body]
    travel: Travel
    tolerance: float
    results: Sequence[Figure]
    checks: Sequence[Check]
    steps: Sequence[Step]
    plots: Callable[[], Sequence[Plot]]
    headline: Sequence[str] = ()
    notes: Sequence[str] = ()
    tables: Sequence[Table] = ()
    drawings: Sequence[Drawing] = ()
    guides: Sequence[tuple[Motion, float]] = ()
    pen: Motion | None = None
    joints: Sequence[Joint] = ()
    former_names: Mapping[str, str] = field(default_factory=dict)
    slow_results: Callable[[], Sequence[Figure]] = tuple

    def __repr__(self) -> str:
        return f"<Design {self.title}: {len(self.parts)} parts to make, {len(self.failures)} failed checks>"

    def _repr_svg_(self) -> str:
        """Its picture in a notebook: the made parts from above, with a tilted one laid flat beside its mate."""
        shapes: list[Shape] = []
        for body in sorted(self.bodies, key=lambda body: (bool(body.tilt), body.z)):
            if body.tilt:
                shapes.append(moved(body.part.picture, shapes[-1].bounds[2] + body.part.size[0] / 2, 0))
            elif not (body.part.purchase or body.part.is_faint):
                shapes.append(moved(body.part.picture, *body.motion.at(0)))
        return shapely.GeometryCollection(shapes or [self.bodies[0].part.picture])._repr_svg_()

    @cached_property
    def all_results(self) -> list[Figure]:
        """The quick ones, then the slow ones."""
        return [*self.results, *self.slow_results()]

    @cached_property
    def counts(self) -> dict[Part, int]:
        """How many of each part the machine has."""
        return Counter(body.part for body in self.bodies)

    @property
    def parts(self) -> dict[str, Part]:
        """The parts to make, by name."""
        return {part.name: part for part in self.counts if not part.purchase}

    @property
    def is_flat(self) -> bool:
        """Whether outlines can stand for its parts, as they cannot for bevel gears."""
        return not any(part.is_tapered for part in self.counts)

    @property
    def figures(self) -> dict[str, float | str | None]:
        """The results, by their keys in the report."""
        return {figure.key: figure.value for figure in self.all_results}

    @property
    def failures(self) -> list[Check]:
        """The checks that block the files."""
        return [check for check in self.checks if check.status == "fail"]

    @property
    def purchases(self) -> dict[Purchase, int]:
        """How many of each thing to buy: what the bodies are, and what their joints need."""
        counts = Counter(purchase for body in self.bodies for purchase in body.part.purchases)
        return counts + Counter({supply: 1 for joint in self.joints if (supply := SUPPLIES.get(joint.kind))})

    def figure_tables(self, brief: bool = False) -> Iterator[tuple[list[str], list[tuple[str, list[str]]]]]:
        """The figures for people, as (columns, rows of a label and cells): the plain ones, then those in columns.

        A `brief` table has only the headline, rounded.
        """
        shown = [figure for figure in self.all_results if figure.value is not None]
        if brief:
            shown = [figure for figure in shown if figure.name in self.headline]
        for in_columns in (False, True):
            if figures := [figure for figure in shown if bool(figure.column) == in_columns]:
                columns = list(dict.fromkeys(figure.column for figure in figures))
                texts = {(figure.label, figure.column): figure.brief if brief else figure.text for figure in figures}
                labels = dict.fromkeys(
                    figure.label for figure in sorted(figures, key=lambda f: f.column != columns[-1])
                )
                yield columns, [(label, [texts.get((label, column), "") for column in columns]) for label in labels]

    def report(self) -> dict[str, Any]:
        """Everything but the shapes, ready for JSON."""
        return {
            "schema": REPORT_SCHEMA,
            "command": self.spec.command,
            "inputs": self.spec.inputs(),
            "figures": self.figures,
            "parts": [
                {"name": part.name, "count": self.counts[part], "size": list(part.size)} for part in self.parts.values()
            ],
            "bill_of_materials": [{**item._asdict(), "count": count} for item, count in self.purchases.items()],
            "assembly": [step.text for step in self.steps],
            "checks": [check.report() for check in self.checks],
            "notes": list(self.notes),
        }
