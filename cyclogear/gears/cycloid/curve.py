"""The cycloid as a pair's curve."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import Roulette
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.fillet import Fillet, asked_fillets, fullest_fillet
from cyclogear.gears.form import Role
from cyclogear.gears.lantern import LanternFace, PinSeat
from cyclogear.gears.outline import NARROWEST_LAND, ToothOutline, draw_filleted, placed_slope, repeated
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Tooth
from cyclogear.model.arrays import vertices
from cyclogear.model.findings import Figure, Remedy

# In modules: a quarter of a pitch.
_FROM_PITCH_POINT = math.pi / 4


class Cycloid(NamedTuple):
    """The drive side's rolling diameters: that of the wheel's flanks, and that of the pinion's."""

    wheel: float
    pinion: float

    @property
    def has_cusp(self) -> bool:
        """The tracing point stands still where it touches the pitch line."""
        return True

    def draw(self, teeth: Teeth, sampler: Sampler) -> tuple[ToothOutline, ToothOutline]:
        """Of a lantern, only the pin on +x is drawn."""
        if teeth.form.profile == "lantern":
            return _draw_for_pins(teeth.wheel, teeth.form.backlash, sampler), _draw_pin(teeth.pinion, sampler)
        wheel_fillets, pinion_fillets = _fillets(teeth)
        return draw_filleted(teeth.wheel, wheel_fillets, sampler), draw_filleted(teeth.pinion, pinion_fillets, sampler)

    def action(self, teeth: Teeth) -> float:
        """What each face's circle rolls up to its tip."""
        face = teeth.wheel.sides[0].face
        if isinstance(face, LanternFace):
            return face.cage * face.roll(teeth.wheel.addendum)
        wheel, pinion = _rolls(teeth)
        return (self.pinion * wheel + self.wheel * pinion) / 2

    def pressure_angles(self, teeth: Teeth) -> tuple[float, float]:
        """The common normal passes through the pitch point, and leans by half the rolling circle's turn."""
        return 0.0, math.degrees(max(_rolls(teeth)) / 2)

    def contact_radius(self, teeth: Teeth) -> float:
        """The pitch point itself wears in, so the teeth are rated a little way from it.

        A face on a flank, both rolled by a circle of radius r, has 2s / (r/(R₁ + r) + r/(R₂ − r)) at a distance s.
        """
        wheel, pinion = teeth.wheel.line.radius, teeth.pinion.line.radius
        return min(
            2 * _FROM_PITCH_POINT * teeth.form.module / (circle / (face + circle) + circle / (flank - circle))
            for circle, face, flank in ((self.pinion / 2, wheel, pinion), (self.wheel / 2, pinion, wheel))
        )

    def figures(self, teeth: Teeth, role: Role) -> list[Figure]:
        """How far a round gear turns from contact at its pitch circle to contact at its tip."""
        tooth = getattr(teeth, role)
        face = tooth.sides[teeth.drive_side].face
        if tooth.line.is_straight or not isinstance(face, Roulette):
            return []
        turn = face.roll(tooth.addendum) * face.circle / abs(tooth.line.radius)
        return [Figure("tip_roll_angle", math.degrees(turn), "°", role)]

    def options(self, teeth: Teeth) -> dict[str, object]:
        """The circles, unless they are those of radial flanks."""
        if teeth.form.is_plain or teeth.form.profile != "radial":
            return {}
        return {"wheel_rolling_diameter": self.wheel, "pinion_rolling_diameter": self.pinion}

    def for_binding(self, teeth: Teeth, overlaps: bool) -> Remedy:
        """Play is lost where the tips touch the fillets."""
        return Remedy(
            "Use more --backlash or a lower --addendum." if overlaps else "Use more --clearance, or --fillet 0."
        )

    def for_contact(self, teeth: Teeth) -> str:
        """A lantern has no rolling circle to choose."""
        if teeth.form.profile == "lantern":
            return "more pins, or thinner ones with less backlash"
        return "more teeth, a larger rolling diameter or a helix"


def _rolls(teeth: Teeth) -> list[float]:
    return [tooth.sides[teeth.drive_side].face.roll(tooth.addendum) for tooth in (teeth.wheel, teeth.pinion)]


def _fillets(teeth: Teeth) -> list[list[Fillet]]:
    """For each gear, the fillets of its two sides."""
    form = teeth.form
    # Teeth from a chosen circle are meant to be swapped between runs, and clock teeth are not conjugate.
    any_mate = not form.is_plain or form.profile == "clock"
    fullest = []
    for tooth, mate in ((teeth.wheel, teeth.pinion), (teeth.pinion, teeth.wheel)):
        first = fullest_fillet(tooth, mate, 0, any_mate, form.closing)
        second = fullest_fillet(tooth, mate, 1, any_mate, form.closing) if form.coast_circle else first
        fullest.append([first, second])
    return asked_fillets(form.fillet, (teeth.wheel, teeth.pinion), fullest)


def _draw_pin(tooth: Tooth, sampler: Sampler) -> ToothOutline:
    pin = sampler.disc(2 * tooth.addendum, tooth.line.radius)
    return ToothOutline(tooth, vertices(pin.shape)[:-1], pin.traces, 0.0)


def _draw_for_pins(tooth: Tooth, backlash: float, sampler: Sampler) -> ToothOutline:
    """The two sides of a gap are the backlash apart, and so are the bottoms of their seats."""
    face_curve, seat = tooth.sides[0]
    assert isinstance(seat, PinSeat)
    face = sampler.curve(face_curve.point, 0, face_curve.roll(tooth.addendum), 2 * tooth.count).mirrored()
    below = seat.traces(sampler, 2 * tooth.count)
    side = placed_slope(
        tooth, np.concatenate([face.points[::-1], *(trace.points[1:] for trace in below)]), [face, *below]
    )
    floor = backlash if backlash > NARROWEST_LAND * sampler.tolerance else 0.0
    return ToothOutline(tooth, *repeated(tooth, (side, side), floor, tooth.pitch / 2, sampler), seat.face.pin)
