"""Numbers and words as people type them: `1,5`, `2mm`, `1/4in`, `15:1`, `Yes`."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from numbers import Real

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.inputs import units
from cyclogear.inputs.ratios import require_ratio

_QUANTITY = re.compile(r"([+-]?)\s*(?:(\d+)[ -]+(?=\d+\s*/))?([\d.,]+(?:e[+-]?\d{1,3})?)(?:\s*/\s*([\d.,]+))?\s*(.*)")
_LOOSEST = 0.5
_SWITCHES = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}


def shown(value: object) -> str:
    """A value as a message quotes it."""
    text = "a huge number" if isinstance(value, int) and abs(value) > 1e60 else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


@lru_cache(maxsize=1024)
def canonical(word: str) -> str:
    """A key or a choice, in lower case and with hyphens."""
    return re.sub(r"[\s_-]+", "-", unicodedata.normalize("NFKC", word).strip().lower())


def read_number(value: object, unit: str = "") -> float:
    """A finite number in the given unit."""
    try:
        if isinstance(value, str):
            number = float(_read_exactly(value, unit))
        elif isinstance(value, float | int | Real) and not isinstance(value, bool):
            number = float(value)
        else:
            raise DesignError(f"{shown(value)} is not a number. Write one such as 2.")
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise DesignError(f"{shown(value)} is not a finite number. Write one such as 2.")
    return number + 0.0  # turns -0.0 into 0.0


def read_module(value: object) -> float:
    """A module in mm, or a diametral pitch: `48dp`, `48 DP`, `DP48` or `48p`."""
    match = (
        re.fullmatch(r"dp\s*(.+)|(.+?)\s*(?:d\.?p\.?|p|pitch)", value.strip().lower())
        if isinstance(value, str)
        else None
    )
    if not match:
        return read_number(value, "mm")
    if (pitch := read_number(match[1] or match[2])) <= 0:
        raise DesignError(f"{shown(value)} is no diametral pitch. Write one such as 48dp.")
    return float(units.INCH) / pitch


def read_count(value: object) -> int:
    """A whole number."""
    number = read_number(value)
    if number != round(number):
        raise DesignError(f"{shown(value)} is not a whole number. The nearest is {round(number)}.")
    return round(number)


def read_ratio(value: object) -> int:
    """A whole reduction, written `15`, `15:1` or `1:15`."""
    if isinstance(value, str) and value.count(":") == 1:
        small, large = sorted(read_number(side) for side in value.split(":"))
        if small <= 0:
            raise DesignError(f"{shown(value)} needs a positive number on each side, such as 15:1.")
        return read_count(large / small)
    return read_count(value)


def read_exact_ratio(value: object, low: int, high: int) -> str:
    """A ratio such as `60`, `60:1`, `191/23` or `29.53`, as a text that `Fraction` reads.

    A decimal keeps its digits.
    """
    if isinstance(value, str) and value.count(":") == 1:
        small, large = sorted(read_fraction(side) for side in value.split(":"))
    else:
        small, large = Fraction(1), read_fraction(value)
    if small <= 0:
        raise DesignError(f"{shown(value)} needs a positive number on each side, such as 60:1.")
    ratio = large / small
    require_ratio(ratio, low, high)
    typed = str(value)
    if ratio.denominator == 1 or small != 1 or re.search(r"[/⁄¼-¾⅐-⅞]", typed):
        return str(ratio)
    places = next(places for places in range(1, 1200) if (ratio * 10**places).denominator == 1)
    places = max([places, *map(len, re.findall(r"[.,](\d+)\s*(?::|$)", typed))])
    digits = str(int(ratio * 10**places))
    return f"{digits[:-places]}.{digits[-places:]}"


def read_tolerance(value: object) -> float:
    """A relative error of up to a half, written `0.001`, `0.1%` or `5ppm`."""
    text, scale = value, 1.0
    for ending, share in (("%", 1e-2), ("ppm", 1e-6)):
        if isinstance(value, str) and value.strip().lower().endswith(ending):
            text, scale = value.strip()[: -len(ending)], share
    error = scale * read_number(text)
    if not 0 <= error <= _LOOSEST:
        nearest = min(max(error, 0), _LOOSEST)
        raise DesignError(f"{error:g} is outside the range 0 to {_LOOSEST}. The nearest value in range is {nearest:g}.")
    return error


def read_fraction(value: object) -> Fraction:
    """An exact fraction, written `3`, `5/2` or `2.5`."""
    number = read_number(value)
    if isinstance(value, Fraction):
        return value
    return _read_exactly(value if isinstance(value, str) else repr(number), "")


def read_switch(value: object) -> bool:
    """True or false."""
    word = canonical(value) if isinstance(value, str) else shown(value).lower()
    if word not in _SWITCHES:
        raise DesignError(f"{shown(value)} is neither true nor false. Write one of the two.")
    return _SWITCHES[word]


def read_text(value: object) -> str:
    """One line of text that every file format can hold."""
    if not isinstance(value, str) or not 0 < len(value.strip()) <= limits.TEXT:
        raise DesignError(f'{shown(value)} is not a text of 1 to {limits.TEXT} characters, such as "first pair".')
    if any(unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") or letter in "\ufffe\uffff" for letter in value):
        raise DesignError(f"{shown(value)} holds a line break or a control character. Use one line of plain text.")
    return value


def read_rectangle(value: object) -> tuple[float, float]:
    """A width and a depth in mm, written `220x220`."""
    width, depth = read_sides(value, 2, "220x220")
    return width, depth


def read_sides(value: object, count: int, example: str) -> list[float]:
    """Several lengths in mm, with an x between them."""
    sides = re.split(r"[xX×*]", value) if isinstance(value, str) else value
    if not isinstance(sides, list | tuple) or len(sides) != count:
        raise DesignError(f"{shown(value)} is not {count} lengths. Use a value such as {example}.")
    # In `8x10in` the one unit belongs to all sides.
    if isinstance(value, str) and (unit := re.search(r"[^\d\s.,]*\s*$", sides[-1])):
        sides = [side + unit[0] if side.strip()[-1:].isdigit() else side for side in sides]
    return [read_number(side, "mm") for side in sides]


def _read_exactly(text: str, unit: str) -> Fraction:
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text[: limits.TEXT])
    plain = unicodedata.normalize("NFKC", spaced).strip().lower().replace("−", "-").replace("⁄", "/")
    match = _QUANTITY.fullmatch(plain) if len(text) <= limits.TEXT else None
    if not match:
        raise DesignError(f"{shown(text)} is not a number. Write one such as 2 or 1.5.")
    sign, whole, top, bottom, ending = match.groups()
    number = _read_decimal(top, text)
    if bottom:
        divisor = _read_decimal(bottom, text)
        if not divisor:
            raise DesignError(f"{shown(text)} divides by zero. Write a fraction such as 1/4.")
        number = number / divisor + int(whole or 0)
    if ending:
        number *= units.factor(ending, unit, shown(text))
    return -number if sign == "-" else number


def _read_decimal(digits: str, text: str) -> Fraction:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise DesignError(
            f"{shown(text)} is ambiguous: its comma may mark decimals or thousands. "
            f"Write {float(digits.replace(',', '.')):g} or {digits.replace(',', '')}."
        )
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    try:
        return Fraction(digits.replace(",", "."))
    except ValueError:
        raise DesignError(f"{shown(text)} is not a number. Write one such as 2 or 1.5.") from None


def refuse_bare_inches(text: str) -> None:
    """A length typed as 1/8 or 1 1/4 is most likely in inches, and would be read as mm."""
    plain = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)).replace("⁄", "/").strip()
    match = re.fullmatch(r"(?:\d{1,3}[ -]+)?(\d\d?)\s*/\s*(2|4|8|16|32|64)", plain)
    if match and int(match[1]) < int(match[2]):
        raise DesignError(
            f"{shown(text)} could be inches or mm. Use {plain.replace(' ', '-')}in, or {read_number(text):g} for mm."
        )
