"""The teeth of a pair, and what any caller may ask of their curve."""

import math
from typing import NamedTuple, Protocol

from cyclogear.curves.roulette import PitchLine
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.form import Addendum, LeafTip, Role, ToothForm
from cyclogear.gears.outline import ToothOutline
from cyclogear.gears.tooth import Tooth
from cyclogear.model.findings import Check, Figure, Remedy


class Heights(NamedTuple):
    """The rules that set the heights, as a caller could ask for them again. A rule that is not used is None."""

    addendum: Addendum | None = None
    dedendum: float | None = None
    clearance: float | None = None
    leaf_tip: LeafTip | None = None


class ToothCurve(Protocol):
    """What makes two teeth conjugate: the cycloid or the involute."""

    @property
    def has_cusp(self) -> bool:
        """Whether a face leaves the pitch line square to it, and bends without limit there."""

    def draw(self, teeth: "Teeth", sampler: Sampler) -> tuple[ToothOutline, ToothOutline]:
        """The outlines of the wheel and the pinion."""

    def action(self, teeth: "Teeth") -> float:
        """The arc of the pitch line over which one pair of teeth drives."""

    def pressure_angles(self, teeth: "Teeth") -> tuple[float, float]:
        """The least and the greatest, in degrees."""

    def contact_radius(self, teeth: "Teeth") -> float:
        """The combined radius of curvature at which the force along the pitch line is rated."""

    def figures(self, teeth: "Teeth", role: Role) -> list[Figure]:
        """What only this curve has to say of a gear."""

    def options(self, teeth: "Teeth") -> dict[str, object]:
        """A pair's options that ask for exactly this curve."""

    def for_binding(self, teeth: "Teeth", overlaps: bool) -> Remedy:
        """What a pair's user can do about teeth that overlap, or that have too little play."""

    def for_contact(self, teeth: "Teeth") -> str:
        """What raises the contact ratio."""


class Teeth(NamedTuple):
    """The teeth of a pair, with what was asked, what was chosen, and where they had to give way.

    Each tooth's pitch line is the one on which it rolls with its mate. A profile shift moves that off the reference
    circle of the form's module; or moves a rack's middle line out by the `datum`.
    """

    form: ToothForm
    curve: ToothCurve
    heights: Heights
    wheel: Tooth
    pinion: Tooth
    checks: list[Check]
    datum: float = 0.0

    @property
    def drive_side(self) -> int:
        """Which of `Tooth.sides` carries the load when the input turns counter-clockwise."""
        return int(self.form.kind == "internal")

    @property
    def centre_distance(self) -> float:
        """Between the axes, or from the pinion's axis to a rack's pitch line."""
        if self.form.kind == "rack":
            return self.pinion.line.radius
        return abs(self.pinion.line.radius + self.wheel.line.radius)

    @property
    def spread(self) -> float:
        """The pitch circles over the reference circles."""
        return self.pinion.module / self.form.module

    @property
    def contact_ratio(self) -> float:
        """The arc of action on the drive side, in pitches."""
        return self.curve.action(self) / self.wheel.pitch


def pitch_line(form: ToothForm, role: Role) -> PitchLine:
    """A gear's reference circle: negative for a ring, and infinite for a rack."""
    if role == "pinion":
        return PitchLine(form.module * form.pinion / 2)
    radius = form.module * form.wheel / 2
    return PitchLine({"external": radius, "internal": -radius, "rack": math.inf}[form.kind])
