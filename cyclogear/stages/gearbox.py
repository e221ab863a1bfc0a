"""Gearings in series in one casing: a gearbox that has all its sizes and no parts yet."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motor_shaft import motor_options
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.concessions import casing_concessions
from cyclogear.housings.coaxial.mass import casing_mass
from cyclogear.housings.coaxial.rating import torque_limits
from cyclogear.housings.coaxial.shell import MOST_MOTOR_WIDTHS
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.sizing.duty import Concession, Duty, weight
from cyclogear.stages.gearing import Gearing
from cyclogear.strength.ratings import Ratings, in_series


@dataclass(frozen=True, eq=False)
class Gearbox:
    """There is a gearing for each bay, from the input on. `spec` is what was asked of the whole."""

    spec: CasingSpec
    gearings: tuple[Gearing, ...]
    # The ratio that was asked for, if the spec's has been rounded from that.
    target: Fraction | None = None

    @property
    def title(self) -> str:
        """Its ratio, its kind and its size."""
        return f"{float(self.ratio):.6g}:1 {' and '.join(gears.name for gears in self.gearings)}, {self.width:g} mm"

    @property
    def casing(self) -> Casing:
        """What holds them all."""
        return self.gearings[-1].casing

    @property
    def fits(self) -> Fits:
        """The allowances of its parts."""
        return self.gearings[-1].fits

    @property
    def width(self) -> float:
        """Its outside diameter, in mm."""
        return self.casing.shell.diameter

    @cached_property
    def mass(self) -> float:
        """In g, as estimated from its sizes."""
        return casing_mass(self.casing, self.fits, self.spec.made_of) + sum(gears.mass for gears in self.gearings)

    @cached_property
    def concessions(self) -> list[Concession]:
        """What it gives up that the user did not ask it to."""
        made = casing_concessions(self.spec, self.casing).union(*(gears.concessions for gears in self.gearings))
        return [concession for concession in Concession if concession in made]

    @property
    def ratio(self) -> Fraction | int:
        """The input's turns for each of the output's, exactly."""
        return math.prod(gears.ratio for gears in self.gearings)

    @property
    def ratio_error(self) -> float:
        """As a share of the ratio that was asked for."""
        return float(self.ratio / (self.target or self.spec.target) - 1)

    @property
    def options(self) -> dict[str, object]:
        """Those that ask for exactly this gearbox. No command has options for the sizes of mixed stages."""
        casing, (gears, *others) = self.casing, self.gearings
        return {} if others else gears.options | casing.options() | motor_options(self.spec, casing.input.shaft)

    @property
    def cost(self) -> float:
        """Its mass, weighted for all else that counts."""
        return self.mass * weight(self.concessions) * math.prod(gears.preference for gears in self.gearings)

    @cached_property
    def ratings(self) -> Ratings:
        """What it will carry."""
        key_lengths = [stage.coupling.key_length for stage in self.casing.stages if stage.coupling]
        of_casing = torque_limits(self.casing, self.fits, self.spec.made_of)
        return self.rated([gears.ratings for gears in self.gearings], key_lengths, of_casing)

    def rated(
        self, of_gears: Sequence[Ratings], key_lengths: Sequence[float], of_casing: Mapping[str, float]
    ) -> Ratings:
        """The whole, from each gearing's ratings, the keyed length of each shaft between them, and the casing's."""
        first, *later = of_gears
        for own, bay, length in zip(later, self.casing.bays[1:], key_lengths, strict=True):
            shaft = bay.input.shaft
            key = flat_torque(shaft.diameter, shaft.flat_depth, length, self.spec.made_of.allowed_pressure)
            first = in_series(first.including({"carrier's key": key / 1000}), own)
        return first.including(of_casing)


def duty_of(spec: CasingSpec) -> Duty:
    """The job that a spec states. For its motor's stall alone, a gearbox stays in proportion to that motor."""
    duty, motor = Duty(spec.torque or 0.0, spec.stall_torque or 0.0), spec.motor_face
    if duty.is_stall and motor and not spec.diameter:
        return duty._replace(widest=MOST_MOTOR_WIDTHS * motor.width)
    return duty
