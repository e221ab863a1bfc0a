"""The hypotrochoid mechanism's motion in closed form, after B. Vidinsky (2021).

θ is how far the carrier and the rotor have turned clockwise, while the crank has turned M·θ counter-clockwise.
M is the modulus, p the crank's throw and r a piston link's length.
"""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Figure, Plot, Series, Table


class Linkage(NamedTuple):
    """The three numbers that decide the motion."""

    modulus: int
    crank: float
    link: float

    def transmission_angle(self, theta: Floats) -> Floats:
        """χ, between a rod and its piston link."""
        return np.arcsin(self.crank * np.sin((self.modulus + 1) * theta) / self.link)

    def link_angle(self, theta: Floats) -> Floats:
        """ψ, clockwise."""
        return theta - self.transmission_angle(theta)

    def rod_length(self, theta: Floats) -> Floats:
        """From the crank pin to the slider."""
        between = (self.modulus + 1) * theta - self.transmission_angle(theta)
        return np.sqrt(self.crank**2 + self.link**2 - 2 * self.crank * self.link * np.cos(between))

    def link_speed(self, theta: Floats) -> Floats:
        """dψ/dθ."""
        reach = self.link * np.cos(self.transmission_angle(theta))
        return 1 - (self.modulus + 1) * self.crank * np.cos((self.modulus + 1) * theta) / reach

    def chamber_angle(self, theta: Floats) -> Floats:
        """Between a piston link and the next."""
        return self.link_angle(theta + math.tau / self.modulus) - self.link_angle(theta)

    def advantage(self, theta: Floats) -> Floats:
        """The force at the crank pin for each unit of force between two neighbouring sliders."""
        opening = self.link_speed(theta + math.tau / self.modulus) - self.link_speed(theta)
        return self.link * opening / (self.crank * self.modulus)

    def slider_crank_advantage(self, theta: Floats) -> Floats:
        """The same for a slider-crank with this crank and a connecting rod as long as a link, at crank angle θ."""
        reach = np.sqrt(self.link**2 - (self.crank * np.sin(theta)) ** 2)
        return np.sin(theta) * (1 + self.crank * np.cos(theta) / reach)

    def cycle(self, theta: Floats) -> dict[tuple[str, str], Floats]:
        """Every quantity by its name and unit. Speeds are for a unit speed of the crank."""
        return {
            ("piston_link_angle", "°"): np.degrees(self.link_angle(theta)),
            ("transmission_angle", "°"): np.degrees(self.transmission_angle(theta)),
            ("rod_length", "mm"): self.rod_length(theta),
            ("chamber_angle", "°"): np.degrees(self.chamber_angle(theta)),
            ("link_speed", ""): self.link_speed(theta) / self.modulus,
            ("next_link_speed", ""): self.link_speed(theta + math.tau / self.modulus) / self.modulus,
            ("mechanical_advantage", ""): self.advantage(theta),
            ("slider_crank_advantage", ""): self.slider_crank_advantage(theta),
        }

    def extremes(self) -> list[Figure]:
        """The least and the greatest of each quantity over a cycle."""
        cycle = self.cycle(np.linspace(0, math.tau, 7200 * (self.modulus + 1) + 1))
        return [
            Figure(name, float(pick(values)), unit, column)
            for (name, unit), values in cycle.items()
            if name != "next_link_speed"
            for column, pick in (("least", np.min), ("greatest", np.max))
        ]

    def table(self) -> Table:
        """The cycle, degree by degree of the rotor."""
        degrees = np.arange(361.0)
        cycle = {("rotor_angle", "°"): degrees, ("crank_angle", "°"): degrees * self.modulus} | self.cycle(
            np.radians(degrees)
        )
        header = [name + {"°": "_deg", "mm": "_mm", "": ""}[unit] for name, unit in cycle]
        return Table("cycle", header, (np.column_stack(list(cycle.values())).round(9) + 0.0).tolist())

    def plots(self) -> list[Plot]:
        """Speeds, chamber angle and advantage over a turn of the rotor."""
        degrees = np.linspace(0, 360, 721)
        series = {
            name: Series(name.replace("_", " "), degrees, values)
            for (name, _), values in self.cycle(np.radians(degrees)).items()
        }
        rotor = Series("rotor", degrees, np.full_like(degrees, 1 / self.modulus))
        charts = [
            ("Link speeds", "speed ÷ crank speed (ratio)", [series["link_speed"], series["next_link_speed"], rotor]),
            ("Chamber angle", "angle between two links (°)", [series["chamber_angle"]]),
            (
                "Mechanical advantage",
                "force at crank ÷ at piston (ratio)",
                [series["mechanical_advantage"], series["slider_crank_advantage"]],
            ),
        ]
        return [Plot(title, "rotor angle (°)", label, lines) for title, label, lines in charts]
