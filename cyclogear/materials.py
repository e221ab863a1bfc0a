"""Material values for strength estimates: round, typical figures, not measurements of any print."""

from typing import Literal, NamedTuple

MaterialName = Literal["pla", "petg", "nylon", "resin", "aluminium", "steel"]


class Material(NamedTuple):
    """Stresses and the modulus are in MPa. `friction` is for sliding on greased steel or on itself."""

    modulus: float
    poisson: float
    allowed_bending: float
    allowed_contact: float
    friction: float


MATERIALS: dict[str, Material] = {
    "pla": Material(3300, 0.36, 25, 70, 0.12),
    "petg": Material(2000, 0.38, 22, 60, 0.14),
    "nylon": Material(1400, 0.39, 20, 55, 0.08),
    "resin": Material(2200, 0.38, 18, 55, 0.14),
    "aluminium": Material(69_000, 0.33, 95, 380, 0.10),
    "steel": Material(210_000, 0.30, 250, 1400, 0.06),
}
