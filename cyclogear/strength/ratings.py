"""What a machine carries, on the one basis that all machines share. Torques are in N·m at the output."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from cyclogear.errors import at_most
from cyclogear.materials import YIELD_MARGIN
from cyclogear.model.findings import Check, Figure, Remedy, judge, roughly

HEADLINE = ("torque_limit", "limited_by", "torque_peak", "peak_limited_by", "torque_from_motor")
# In percent. Held to less of its torque than this, a motor does not overcome its own detent and friction.
_FINEST_CURRENT_LIMIT = 5


class Ratings(NamedTuple):
    """For each way to fail: the torque that it carries all day, and the one that it survives for a moment."""

    limits: Mapping[str, float]
    peaks: Mapping[str, float]
    ratio: float
    efficiency: float

    @property
    def limited_by(self) -> str:
        """The first way to fail."""
        return min(self.limits, key=self.limits.__getitem__)

    @property
    def limit(self) -> float:
        """The torque at which that is reached."""
        return self.limits[self.limited_by]

    @property
    def peak_limited_by(self) -> str:
        """The first thing that yields through, strips or slips."""
        return min(self.peaks, key=self.peaks.__getitem__)

    @property
    def peak(self) -> float:
        """The torque at which it does."""
        return self.peaks[self.peak_limited_by]

    def from_motor(self, motor_torque: float) -> float:
        """What a motor pushes through the machine when it stalls."""
        return motor_torque * self.ratio * self.efficiency

    def figures(self, motor_torque: float | None) -> list[Figure]:
        """What a buyer asks first."""
        return [
            Figure("torque_limit", self.limit, "N·m"),
            Figure("limited_by", self.limited_by),
            Figure("torque_peak", self.peak, "N·m"),
            Figure("peak_limited_by", self.peak_limited_by),
            Figure("torque_from_motor", self.from_motor(motor_torque) if motor_torque else None, "N·m"),
        ]


def peaks_of(limits: Mapping[str, float]) -> dict[str, float]:
    """For ways to fail whose stress grows in step with the torque."""
    return {name: YIELD_MARGIN * limit for name, limit in limits.items()}


def check_overload(ratings: Ratings, motor_torque: float | None) -> list[Check]:
    """Whether the machine survives a blocked output, if its motor's torque is known."""
    if not motor_torque:
        return []
    stall, peak = ratings.from_motor(motor_torque), ratings.peak
    gives, takes = roughly(stall), roughly(peak)
    if gives == takes:
        gives, takes = f"{stall:.4g}", f"{peak:.4g}"
    finding = (
        f"A stalled motor of {motor_torque:g} N·m gives {gives} N·m at the output, "
        f"and the {ratings.peak_limited_by} can take {takes} for a moment."
    )
    safe, percent = at_most(motor_torque * peak / stall), math.floor(100 * peak / stall)
    advice = f"Up to {percent} % of its torque is safe: limit its current to that, and give --motor-torque {safe}."
    if percent < _FINEST_CURRENT_LIMIT:
        advice = (
            f"Only --motor-torque {safe} is safe, and no current limit is that fine. Drive the load through a slip "
            f"clutch or a shear pin that lets go below {at_most(peak)} N·m, and end its travel with limit switches."
        )
    remedy = Remedy(advice, {"motor_torque": float(safe)})
    return [judge("overload", stall <= peak, stall, peak, finding, remedy, "warn")]


def check_strength(ratings: Ratings, torque: float, machine: str, stronger: str) -> Check:
    """A torque above the least of the limits warns. `stronger` says what would raise that one."""
    limit = ratings.limit
    finding = f"{machine} can take {roughly(limit)} N·m, limited by the {ratings.limited_by}."
    advice = f"Use a stronger --material, or {stronger}; or keep to --torque {at_most(limit)}."
    remedy = Remedy(advice, {"torque": float(at_most(limit))})
    return judge("strength", limit >= torque, limit, torque, finding, remedy, "warn")
