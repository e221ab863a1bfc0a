"""The curve that a drawing machine traces, and the three links that any such machine comes down to."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from cyclogear.curves.sampler import Sampler
from cyclogear.model.arrays import Floats, Points, around
from cyclogear.model.findings import Drawing

_CLASSICS = {
    (True, Fraction(2)): "Tusi couple",
    (True, Fraction(3)): "deltoid",
    (True, Fraction(3, 2)): "deltoid",
    (True, Fraction(4)): "astroid",
    (True, Fraction(4, 3)): "astroid",
    (False, Fraction(1)): "cardioid",
    (False, Fraction(2)): "nephroid",
    (False, Fraction(5)): "ranunculoid",
}


class Tracer(NamedTuple):
    """A planet of this pitch radius that rolls inside or outside a gear `ratio` times its size, with a pen on it."""

    inside: bool
    ratio: Fraction
    planet: float
    offset: float

    @property
    def carrier(self) -> float:
        """From the machine's axis to the planet's."""
        return self.planet * float(self.ratio + (-1 if self.inside else 1))

    @property
    def planet_speed(self) -> float:
        """For each turn of the carrier."""
        return float(1 - self.ratio if self.inside else 1 + self.ratio)

    @property
    def planet_phase(self) -> float:
        """The pen's direction at the start, which is towards the fixed gear."""
        return 0.0 if self.inside else math.pi

    @property
    def name(self) -> str:
        """The curve's classic name, or else its family's."""
        family = "hypo" if self.inside else "epi"
        if math.isclose(self.offset, self.planet):
            return _CLASSICS.get((self.inside, self.ratio), f"{family}cycloid")
        special = {(True, Fraction(2)): "ellipse", (False, Fraction(1)): "limaçon"}
        return special.get((self.inside, self.ratio), f"{family}trochoid") if self.offset else "circle"

    def point(self, angles: Floats) -> Points:
        """The pen at these angles of the carrier."""
        return self.carrier * np.exp(1j * angles) + self.offset * np.exp(
            1j * (self.planet_phase + self.planet_speed * angles)
        )

    def drawings(self, sampler: Sampler) -> list[Drawing]:
        """The closed curve, and the three-link diagram drawn over it."""
        arches, span = self.ratio.numerator, math.tau / self.ratio
        arch = sampler.curve(self.point, 0, span, arches).points
        curve = np.append(np.exp(1j * span * np.arange(arches))[:, None] * arch[:-1], arch[0])
        angle, unit = math.pi / 2 / max(1, float(self.ratio)), (self.carrier + self.offset) / 25
        joint, pen = self.carrier * np.exp(1j * angle), complex(self.point(np.array(angle)))
        circle = np.append(around(24, unit / 2), unit / 2)
        ground = unit * np.array([0, -1.2 - 2j, 1.2 - 2j, 0])
        legend = [
            "O: frame, speed 0",
            f"OC: carrier, {self.carrier:g} mm, speed +1",
            f"CP: tracing link, {self.offset:g} mm, speed {self.planet_speed:+.6g}",
        ]
        labels = [(at + unit * (1j - 1), name) for at, name in ((0j, "O"), (joint, "C"), (pen, "P"))]
        labels += [(1j * (curve.imag.min() - unit * (4 + 2.2 * row)), text) for row, text in enumerate(legend)]
        links = [np.array([0, joint, pen]), ground, circle, circle + joint, circle + pen]
        return [Drawing("curve", [curve]), Drawing("linkage", [curve, *links], labels)]
