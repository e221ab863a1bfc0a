"""What a design says about itself: checks, figures, tables, plots, line drawings and assembly steps."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats, Points

Status = Literal["pass", "warn", "fail"]
# Figures that follow from whole numbers, so that all their digits mean something.
_EXACT = ("ratio", "speed", "rotor_speed", "module")


@dataclass(frozen=True)
class Remedy:
    """What to do about a check that did not pass.

    `changes` are the options that do it, where those are known; None leaves an option out. A remedy that `is_guess`
    comes from a check that cannot tell which option is to blame.
    """

    text: str
    changes: dict[str, object] = field(default_factory=dict, hash=False)
    is_guess: bool = False


GUESS = Remedy("Leave more of the sizes to be chosen.", is_guess=True)


@dataclass(frozen=True)
class Check:
    """One measurement against its limit. A failed check blocks the files. `message` is the finding and the remedy."""

    code: str
    status: Status
    value: float
    limit: float
    finding: str
    remedy: Remedy | None = None
    message: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "message", f"{self.finding} {self.remedy.text}" if self.remedy else self.finding)

    def report(self) -> dict[str, object]:
        """Ready for JSON."""
        remedy = self.remedy and {"text": self.remedy.text, "changes": self.remedy.changes}
        measured = {"code": self.code, "status": self.status, "value": self.value, "limit": self.limit}
        return {**measured, "message": self.message, "remedy": remedy}


def judge(
    code: str, good: bool, value: float, limit: float, finding: str, remedy: Remedy | str, otherwise: Status = "fail"
) -> Check:
    """A check that has the remedy only when the value is not good."""
    if good:
        return Check(code, "pass", float(value), float(limit), finding)
    return Check(
        code, otherwise, float(value), float(limit), finding, Remedy(remedy) if isinstance(remedy, str) else remedy
    )


def judge_faults(code: str, faults: Sequence[str], all_clear: str, most_named: int = 3) -> Check:
    """A check that counts faults, each a sentence, and quotes the first few."""
    return judge(code, not faults, len(faults), 0, " ".join(faults[:most_named]) or all_clear, GUESS)


def roughly(value: float) -> str:
    """An estimate to two digits, without an exponent."""
    return f"{float(f'{value:.2g}'):.10f}".rstrip("0").rstrip(".")


class Figure(NamedTuple):
    """A result. Figures of one name in several columns, such as wheel and pinion, share a row of the summary.

    One that does not apply to a design is None: the report has it as null, and people do not see it.
    """

    name: str
    value: float | str | None
    unit: str = ""
    column: str = ""

    @property
    def key(self) -> str:
        """The figure's key in the report."""
        return f"{self.column}_{self.name}" if self.column else self.name

    @property
    def label(self) -> str:
        """The figure's name for people."""
        return self.name.replace("_", " ")

    @property
    def text(self) -> str:
        """The value, rounded for people, with its unit."""
        if self.value is None:
            return ""
        value = self.value if isinstance(self.value, str) else f"{round(self.value, 4) + 0:.6g}"
        return f"{value}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    @property
    def brief(self) -> str:
        """The value in honest digits: sizes to a hundredth of a mm, ratios in full, and estimates to two digits."""
        if self.value is None or isinstance(self.value, str | int) or self.name in _EXACT:
            return self.text
        return self._replace(value=f"{round(self.value, 2) + 0:g}" if self.unit == "mm" else roughly(self.value)).text


class Table(NamedTuple):
    """Rows for a CSV file."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


class Series(NamedTuple):
    """A line, separate dots, or a filled area of a plot."""

    name: str
    x: Floats
    y: Floats
    style: Literal["line", "dots", "area"] = "line"


class Plot(NamedTuple):
    """A chart. The labels carry the units."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]


class Drawing(NamedTuple):
    """Lines to look at and not to cut, with labels at points, and circles by centre and radius."""

    name: str
    lines: Sequence[Points]
    labels: Sequence[tuple[complex, str]] = ()
    circles: Sequence[tuple[complex, float]] = ()

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Least x and y, then greatest x and y, of the lines, the circles and the labels' places."""
        corners = [centre + side * radius * (1 + 1j) for centre, radius in self.circles for side in (-1, 1)]
        points = np.concatenate([*self.lines, corners, [point for point, _ in self.labels]])
        return points.real.min(), points.imag.min(), points.real.max(), points.imag.max()


class Mark(NamedTuple):
    """A hole in a body's working outline that shows how it goes in, given by a point within the hole."""

    body: str
    point: complex


class Step(NamedTuple):
    """One step of assembly, the names of the bodies that it adds, in order, and the marks that its text names.

    Bodies come along the axis, unless `sideways`. Those of an `aside` step are joined apart from the machine, and
    the next step that is not aside brings them to it as one. Where a set screw can be reached from one side
    only, `angle` is the input's at which it faces that.
    """

    text: str
    bodies: Sequence[str]
    marks: Sequence[Mark] = ()
    aside: bool = False
    sideways: bool = False
    angle: float | None = None
