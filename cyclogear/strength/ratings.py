"""What a machine carries, on the one basis that all machines share. Torques are in N·m at the output."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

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

    def only(self, name: str) -> "Ratings":
        """The ratings if there were only this way to fail."""
        return self._replace(limits={name: self.limits[name]}, peaks={name: self.peaks[name]})

    def including(self, limits: Mapping[str, float]) -> "Ratings":
        """With more ways to fail, whose stress grows in step with the torque."""
        return self._replace(limits={**self.limits, **limits}, peaks={**self.peaks, **peaks_of(limits)})

    def figures(self, motor_torque: float | None) -> list[Figure]:
        """What a buyer asks first."""
        return [
            Figure("torque_limit", self.limit, "N·m"),
            Figure("limited_by", self.limited_by),
            Figure("torque_peak", self.peak, "N·m"),
            Figure("peak_limited_by", self.peak_limited_by),
            Figure("torque_from_motor", self.from_motor(motor_torque) if motor_torque else None, "N·m"),
        ]


def ratings_of(figures: Mapping[str, Any]) -> Ratings:
    """The least limit and the least peak of a finished design, from its figures."""
    limits, peaks = (
        {figures["limited_by"]: figures["torque_limit"]},
        {figures["peak_limited_by"]: figures["torque_peak"]},
    )
    return Ratings(limits, peaks, figures["ratio"], figures["efficiency"])


def peaks_of(limits: Mapping[str, float]) -> dict[str, float]:
    """For ways to fail whose stress grows in step with the torque."""
    return {name: YIELD_MARGIN * limit for name, limit in limits.items()}


def in_series(first: Ratings, second: Ratings) -> Ratings:
    """The ratings of one stage that drives another, at the second one's output."""
    gain = second.from_motor(1.0)

    def both(of_first: Mapping[str, float], of_second: Mapping[str, float]) -> dict[str, float]:
        return {**{f"first stage's {name}": gain * torque for name, torque in of_first.items()}, **of_second}

    limits, peaks = both(first.limits, second.limits), both(first.peaks, second.peaks)
    return Ratings(limits, peaks, first.ratio * second.ratio, first.efficiency * second.efficiency)


def check_overload(ratings: Ratings, motor_torque: float | None, keeping: float = 0.0) -> list[Check]:
    """Whether the machine survives a blocked output, if its motor's torque is known.

    If a weaker motor would get a weaker machine, `keeping` is the torque to ask for as well.
    """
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
    share = (min(peak, YIELD_MARGIN * float(at_most(keeping))) if keeping else peak) / stall
    safe, percent = at_most(motor_torque * share), math.floor(100 * share)
    changes: dict[str, object] = {"motor_torque": float(safe)} | (
        {"torque": float(at_most(keeping))} if keeping else {}
    )
    flags = f"--motor-torque {safe}" + (f" --torque {at_most(keeping)}" if keeping else "")
    advice = f"Up to {percent} % of its torque is safe: limit its current to that, and give {flags}."
    if percent < _FINEST_CURRENT_LIMIT:
        advice = (
            f"Only {flags} is safe, and no current limit is that fine. Drive the load through a slip "
            f"clutch or a shear pin that lets go below {at_most(peak)} N·m, and end its travel with limit switches."
        )
    remedy = Remedy(advice, changes)
    return [judge("overload", stall <= peak, stall, peak, finding, remedy, "warn")]


def check_strength(ratings: Ratings, torque: float, machine: str, stronger: str) -> Check:
    """A torque above the least of the limits warns. `stronger` says what would raise that one."""
    limit = ratings.limit
    finding = f"{machine} can take {roughly(limit)} N·m, limited by the {ratings.limited_by}."
    advice = f"Use a stronger --material, or {stronger}; or keep to --torque {at_most(limit)}."
    remedy = Remedy(advice, {"torque": float(at_most(limit))})
    return judge("strength", limit >= torque, limit, torque, finding, remedy, "warn")
