"""Material values for strength estimates: round, typical figures, not measurements of any print."""

from typing import Literal, NamedTuple

MaterialName = Literal[
    "pla", "petg", "abs", "asa", "pc", "nylon", "pa-cf", "pom", "resin", "acrylic", "plywood",
    "aluminium", "brass", "steel",
]  # fmt: skip
METALS = ("aluminium", "brass", "steel")

# A material yields at this many times its allowed bending stress.
YIELD_MARGIN = 2.0
# A rolling line contact settles to elastic behaviour up to this many yield stresses (K. L. Johnson, Contact Mechanics).
_SHAKEDOWN = 2.3


class Material(NamedTuple):
    """Stresses and the modulus are in MPa, and the density in g/cm³.

    `friction` and `pv_limit` (MPa·m/s) are for sliding on greased steel. Above `max_temperature` (°C) it softens.
    """

    modulus: float
    poisson: float
    allowed_bending: float
    allowed_contact: float
    friction: float
    density: float
    pv_limit: float
    max_temperature: float

    @property
    def allowed_pressure(self) -> float:
        """The bearing stress that a key, a socket or a screw's seat takes all day, without creeping away."""
        return self.allowed_bending

    @property
    def at_peak(self) -> "Material":
        """The same material with the stresses that it survives for a moment in place of the allowed ones."""
        yielding = YIELD_MARGIN * self.allowed_bending
        return self._replace(allowed_bending=yielding, allowed_contact=max(_SHAKEDOWN * yielding, self.allowed_contact))


MATERIALS: dict[str, Material] = {
    "pla": Material(3300, 0.36, 25, 70, 0.12, 1.24, 0.1, 50),
    "petg": Material(2000, 0.38, 22, 60, 0.14, 1.27, 0.1, 65),
    "abs": Material(2000, 0.37, 16, 50, 0.15, 1.04, 0.08, 85),
    "asa": Material(2000, 0.37, 18, 50, 0.15, 1.07, 0.08, 85),
    "pc": Material(2300, 0.37, 28, 70, 0.15, 1.2, 0.1, 110),
    "nylon": Material(1400, 0.39, 20, 55, 0.08, 1.12, 0.3, 80),
    "pa-cf": Material(5000, 0.37, 35, 85, 0.1, 1.17, 0.4, 120),
    "pom": Material(2800, 0.37, 32, 80, 0.07, 1.41, 0.35, 90),
    "resin": Material(2200, 0.38, 18, 55, 0.14, 1.18, 0.05, 55),
    "acrylic": Material(3200, 0.37, 20, 65, 0.15, 1.19, 0.05, 75),
    "plywood": Material(8000, 0.3, 18, 40, 0.15, 0.68, 0.3, 70),
    "aluminium": Material(69_000, 0.33, 95, 380, 0.10, 2.7, 1, 150),
    "brass": Material(100_000, 0.34, 110, 450, 0.08, 8.5, 1.7, 150),
    "steel": Material(210_000, 0.30, 250, 1400, 0.06, 7.85, 2, 120),
}
