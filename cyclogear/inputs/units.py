"""The units that a number may end in."""

import re
from fractions import Fraction

from cyclogear.errors import DesignError

INCH = Fraction(254, 10)
_KILOGRAM_FORCE = Fraction(980665, 100_000)
_POUND_FORCE = Fraction(45359237, 10**8) * _KILOGRAM_FORCE
# In N and in m. Motors' data sheets write a mass for its weight.
_FORCES = {
    **{"n": Fraction(1), "mn": Fraction(1, 1000), "cn": Fraction(1, 100), "kn": Fraction(1000)},
    **dict.fromkeys(("kg", "kgf", "kp"), _KILOGRAM_FORCE),
    **dict.fromkeys(("g", "gf"), _KILOGRAM_FORCE / 1000),
    **dict.fromkeys(("lb", "lbs", "lbf"), _POUND_FORCE),
    **dict.fromkeys(("oz", "ozf"), _POUND_FORCE / 16),
}
_ARMS = {
    **{"m": Fraction(1), "cm": Fraction(1, 100), "mm": Fraction(1, 1000), "ft": 12 * INCH / 1000},
    **dict.fromkeys(("in", "inch"), INCH / 1000),
}
# The arm may come first only in inches and feet: "mN" is a force, and not metre-newtons.
_TORQUES = {force + arm: pull * length for force, pull in _FORCES.items() for arm, length in _ARMS.items()} | {
    arm + force: _FORCES[force] * _ARMS[arm] for arm in ("in", "inch", "ft") for force in _FORCES if force[0] in "lo"
}
_LENGTHS = {"mm": Fraction(1), "cm": Fraction(10), **dict.fromkeys(("in", "inch", "inches", '"', "′′", "”"), INCH)}

# For each unit that an option can have: the endings that it accepts with their factors, and those that messages list.
_ENDINGS: dict[str, tuple[dict[str, Fraction], str]] = {
    "mm": (_LENGTHS, "mm, cm or in"),
    "degrees": (dict.fromkeys(("°", "deg", "degree", "degrees"), Fraction(1)), "° or deg"),
    "N·m": (_TORQUES, "N·m, N·cm, N·mm, mN·m, kgf·cm, gf·cm, in·lb, oz·in or ft·lb"),
    "RPM": ({"rpm": Fraction(1), "/min": Fraction(1), "r/min": Fraction(1), "rps": Fraction(60)}, "rpm or rps"),
    "MPa": ({"mpa": Fraction(1), "n/mm2": Fraction(1), "gpa": Fraction(1000)}, "MPa or GPa"),
}


def factor(ending: str, unit: str, quoted: str) -> Fraction:
    """What an ending, in lower case, multiplies a number by to give it in a unit. `quoted` is the whole text."""
    plain = re.sub(r"[\s·⋅•*._-]", "", ending) if ending[:1].isalpha() else ending
    if unit == "N·m":
        plain = plain.replace("/", "")  # Servo shops write kg/cm.
    if unit not in _ENDINGS:
        raise DesignError(
            f"{quoted} ends in {plain!r}, but this is a number without a unit, such as a count, a ratio or a share "
            "of the module. Work that number out; --help says what it counts."
        )
    known, listing = _ENDINGS[unit]
    if plain not in known:
        raise DesignError(
            f"{quoted} ends in {plain!r}, but this is a number in {unit}. Use one of these units: {listing}."
        )
    return known[plain]
