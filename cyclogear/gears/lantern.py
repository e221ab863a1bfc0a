"""Lantern pinions, whose teeth are round pins, and the teeth of the wheel, rack or ring that drives them.

A pin's centre traces a cycloid on the toothed member. The face is that curve moved sideways by the pin's radius,
from where it leaves the pin's own circle. Below that, the gap is the pin's round seat, deepened by the clearance.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roots import last_true
from cyclogear.curves.roulette import PitchLine, Roulette
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, at_most
from cyclogear.gears.tooth import Side, Tooth
from cyclogear.model.arrays import Floats, Points
from cyclogear.model.regions import Trace

# In modules: the room under a pin in its seat.
CLEARANCE = 0.4
# In modules: the thinnest tooth that is left between two pins.
_THINNEST_TOOTH = 0.4
_SLOPE_STEP = 1e-6


@dataclass(frozen=True, repr=False)
class LanternFace:
    """A face for pins of radius `pin` on a circle of radius `cage`. The parameter is the cage's turn from `start`."""

    line: PitchLine
    cage: float
    pin: float

    @property
    def _path(self) -> Roulette:
        return Roulette(self.line, self.cage)

    def _about_pin(self, turn: Floats) -> Points:
        """The curve, with the origin at the centre of a pin in its seat."""
        return self._path.point(turn) + self.pin * self._path.normal(turn)

    @cached_property
    def start(self) -> float:
        """The cage's turn at which the face leaves the pin's circle. It lies a little past the curve's cusp."""
        ratio = self.cage / self.line.radius
        cusp = 2 * math.asin(min(self.pin * (1 + 2 * ratio) / (4 * self.cage * (1 + ratio)), 1))
        return last_true(lambda turn: abs(complex(self._about_pin(np.array(turn)))) < self.pin, cusp, 2 * cusp, 60)

    @cached_property
    def _end(self) -> float:
        """The parameter of the curve's highest point, within a quarter turn of the gear: any tooth ends before that."""
        turns = np.linspace(0, math.pi - self.start, 257)
        heights, arcs = self.line.polar(self.point(turns))
        is_within = np.logical_and.accumulate(np.abs(arcs / self.line.radius) < math.pi / 2)
        return float(turns[np.where(is_within, heights, -np.inf).argmax()])

    @property
    def reach(self) -> float:
        """The greatest height."""
        return self._polar(self._end)[0]

    def point(self, t: Floats) -> Points:
        """The curve."""
        return self.line.shift(self._about_pin(self.start + t), -self.pin)

    def roll(self, distance: float) -> float:
        """The parameter at a height."""
        return last_true(lambda t: self._polar(t)[0] <= distance, 0.0, self._end, 50)

    def lean(self, distance: float) -> tuple[float, float]:
        """The arc by which the face has moved at a height, and its slope."""
        t = self.roll(distance)
        (height, arc), (lower, before) = self._polar(t), self._polar(t - _SLOPE_STEP)
        return arc, (arc - before) / (height - lower) if height > lower else 0.0

    def _polar(self, t: float) -> tuple[float, float]:
        height, arc = self.line.polar(self.point(np.array(t)))
        return float(height), float(arc)


class PinSeat(NamedTuple):
    """The side of a gap below the face: straight down for the clearance, then round the pin's seat."""

    face: LanternFace
    clearance: float

    @property
    def reach(self) -> float:
        """The depth of the gap."""
        return self.face.pin + self.clearance

    def lean(self, distance: float) -> tuple[float, float]:
        """The arc by which the side has moved into the gap at a depth. The slope is not needed, and is 0."""
        pin, radius = self.face.pin, self.face.line.radius
        into_seat = max(distance - self.clearance, 0)
        across = math.sqrt(max(pin**2 - into_seat**2, 0))
        return pin - across / (1 - distance / radius), 0.0

    def traces(self, sampler: Sampler, copies: int) -> list[Trace]:
        """In the side's frame, from the face down to the floor."""
        face = self.face

        def from_pin(points: Points) -> Points:
            return face.line.shift(points, -face.pin)

        top = complex(face.line.shift(face.point(np.array(0.0)), face.pin))
        low = top - self.clearance
        arc = sampler.arc(-self.clearance, low, math.pi - cmath.phase(top), copies)
        straight = [sampler.curve(lambda t: top + (low - top) * t, 0, 1, copies)] if self.clearance else []
        return [trace.carried(from_pin).mirrored() for trace in (*straight, arc)]


class PinSide(NamedTuple):
    """Half of a pin, above or below the pitch line, for the polar form."""

    cage: float
    pin: float
    sign: int

    @property
    def reach(self) -> float:
        """The pin's radius."""
        return self.pin

    def half_arc(self, height: float) -> float:
        """Half of the pin's width at a height, as an arc of the pitch circle."""
        radius = self.cage + height
        return self.cage * math.acos(min((radius**2 + self.cage**2 - self.pin**2) / (2 * radius * self.cage), 1))

    def lean(self, distance: float) -> tuple[float, float]:
        """How far the side has moved at a distance from the pitch line. The slope is not needed, and is 0."""
        return self.sign * (self.half_arc(0) - self.half_arc(self.sign * distance)), 0.0

    def point(self, t: Floats) -> Points:
        """The side above the pitch line, by the angle about the pin's centre."""
        return self.pin * (1j - 1j * np.exp(1j * t))

    def roll(self, distance: float) -> float:
        """That angle at a height."""
        return math.asin(min(distance / self.pin, 1))


def lantern_teeth(
    line: PitchLine, counts: tuple[int, int], module: float, pin: float, backlash: float
) -> tuple[Tooth, Tooth]:
    """The toothed member's tooth, without heights yet, and a pin as a tooth."""
    cage = module * counts[1] / 2
    room = min(
        (math.pi - _THINNEST_TOOTH) * module - backlash,
        2 * cage * math.sin(math.pi / counts[1]) - _THINNEST_TOOTH * module,
    )
    if pin > room:
        raise DesignError(
            f"Pins of {pin:g} mm leave no room for teeth of module {module:g} with {backlash:g} mm of backlash. "
            f"Use --pin-diameter {at_most(room)} or less, or a larger --module."
        )
    face = LanternFace(line, cage, pin / 2)
    side = Side(face, PinSeat(face, 0.0))
    pin_side = Side(PinSide(cage, pin / 2, 1), PinSide(cage, pin / 2, -1))
    width = 2 * PinSide(cage, pin / 2, 1).half_arc(0)
    return (
        Tooth(line, counts[0], module, math.pi * module - pin - backlash, (side, side)),
        Tooth(PitchLine(cage), counts[1], module, width, (pin_side, pin_side), pin / 2, pin / 2),
    )


def seated(tooth: Tooth, dedendum: float) -> Tooth:
    """The toothed member's tooth with gaps of this depth, which must hold a pin."""
    face = tooth.sides[0].face
    assert isinstance(face, LanternFace)
    if dedendum < face.pin - 1e-9:
        least = math.ceil(face.pin / tooth.module * 1000) / 1000
        raise DesignError(
            f"Gaps {dedendum:g} mm deep cannot take a pin of {2 * face.pin:g} mm. "
            f"Use --wheel-dedendum {least:g} or more."
        )
    side = Side(face, PinSeat(face, max(dedendum - face.pin, 0)))
    return replace(tooth, sides=(side, side), dedendum=dedendum)
