"""Deep-groove ball bearings: the catalogue in bearings.csv, and the ways in which people name them.

Widths are those of shielded or sealed bearings. Ratings are in N. The 6710 has those of the next smaller size.
"""

import csv
import math
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.inputs import values
from cyclogear.inputs.options import in_range, written

PLAIN = "plain"
# The friction of a loaded ball bearing, as if it were at the bore.
BALL_FRICTION = 0.002
# As a share of the way from the bore to the outside: how far in a ledge over the outer race reaches.
ON_OUTER_RACE = 0.65
# What lies on an inner race may be wider than the bore by these shares of outside less bore: the first for miniature
# bearings and wide ones, and the second, up to so many mm, for all others. A millimetre is always allowed.
# This gives the makers' 6.0 mm for an MR105, 10.0 for a 688 and 27.5 for a 6805.
_ABUTMENT_SHARES = (0.2, 0.25)
_ABUTMENT_RISE = (1.0, 2.5)
_LARGEST_MINIATURE = 6
# For a bearing without a maker's rating: the balls' diameter as a share of outside less bore, how much of their
# circle they fill, and the factors of ISO 76 and ISO 281. For thin sections they can be 70 % too high.
_BALL_SHARE = 0.26
_BALL_FILL = 0.55
_STATIC_FACTOR = 13.0
_DYNAMIC_FACTOR = 67.0

_SEALS = r"(2?(z|rs|rz|rsh|rsl|rsr|rs1|ru)|zz[a-z]?|[dl][dl][ubhf]?|vv|open|c[0-5n])*"
# Makers put these in front for stainless steel.
_STAINLESS = r"(?:ss?|w|dd)?"
# Longest first: 6802Z is a 6802, and 6082Z a 608, since no 6082 is known.
_NUMBERS = (r"mr\d{3}", r"mr\d\d", r"61[89]/\d", r"61[89]\d\d", r"6\d{3}", r"6\d\d")


class Bearing(NamedTuple):
    """`rated_by` is the maker whose ratings these are, or empty for an estimate."""

    name: str
    bore: float
    outside: float
    width: float
    dynamic_rating: float
    static_rating: float
    rated_by: str = ""
    is_easy_to_buy: bool = False
    is_narrower_open: bool = False
    suits_journal: bool = False

    def across(self, share: float) -> float:
        """The diameter at a share of the way from the bore to the outside."""
        return self.bore + share * (self.outside - self.bore)

    @property
    def abutment(self) -> float:
        """The widest face that may lie on the inner race. Anything wider would turn against the shield."""
        narrow, wide = (share * (self.outside - self.bore) for share in _ABUTMENT_SHARES)
        rise = narrow if self.bore <= _LARGEST_MINIATURE else max(narrow, min(wide, _ABUTMENT_RISE[1]))
        return self.bore + max(rise, _ABUTMENT_RISE[0])

    @property
    def label(self) -> str:
        """What to ask for. Where the open bearing of this name is narrower, that is the shielded one."""
        size = f"{self.bore:g} x {self.outside:g} x {self.width:g} mm"
        shields = "ZZ" if self.is_narrower_open else ""
        return size if "x" in self.name else f"{self.name.upper()}{shields} ({size})"


def estimated_ratings(bore: float, outside: float) -> tuple[float, float]:
    """The dynamic and the static rating that such a bearing's balls would give."""
    ball = _BALL_SHARE * (outside - bore)
    balls = _BALL_FILL * math.pi * (bore + outside) / 2 / ball
    return _DYNAMIC_FACTOR * balls ** (2 / 3) * ball**1.8, _STATIC_FACTOR * balls * ball**2


@cache
def catalogue() -> dict[str, Bearing]:
    """Every bearing that has a name."""
    found = {}
    for row in csv.DictReader(Path(__file__).with_suffix(".csv").read_text("ascii").splitlines()):
        bore, outside, width = (float(row[column]) for column in ("bore", "outside", "width"))
        dynamic, static = estimated_ratings(bore, outside)
        if row["dynamic_rating"]:
            dynamic, static = float(row["dynamic_rating"]), float(row["static_rating"])
        is_easy, is_narrower = row["easy_to_buy"] == "yes", float(row["open_width"]) < width
        found[row["name"]] = Bearing(
            row["name"],
            bore,
            outside,
            width,
            dynamic,
            static,
            row["rated_by"],
            is_easy,
            is_narrower,
            bool(row["easy_to_buy"]),
        )
    return found


@cache
def easy_to_buy() -> tuple[Bearing, ...]:
    """The bearings that are chosen without being asked for, from the smallest up."""
    easy = (bearing for bearing in catalogue().values() if bearing.is_easy_to_buy)
    return tuple(sorted(easy, key=lambda bearing: (bearing.bore, bearing.outside)))


def for_bore(outside: float | None) -> list[Bearing]:
    """Those; or, for a seat of a given size, all of that size that can be had, thin sections too."""
    return [bearing for bearing in for_journals() if bearing.outside == outside] if outside else list(easy_to_buy())


@cache
def for_journals() -> tuple[Bearing, ...]:
    """Those, and the thin sections that are chosen only for an output or a given seat; from the smallest up."""
    suitable = (bearing for bearing in catalogue().values() if bearing.suits_journal)
    return tuple(sorted(suitable, key=lambda bearing: (bearing.bore, bearing.outside)))


def smallest_for(shaft: float) -> Bearing | None:
    """The smallest bearing that is easy to buy for a shaft."""
    return next((bearing for bearing in easy_to_buy() if bearing.bore == shaft), None)


def of_size(bore: float, outside: float, width: float | None = None) -> Bearing | None:
    """The named bearing of this size. Of several widths, one that is easy to buy is taken first."""
    matching = [
        bearing
        for bearing in catalogue().values()
        if (bearing.bore, bearing.outside) == (bore, outside) and width in (None, bearing.width)
    ]
    return max(matching, key=lambda bearing: bearing.is_easy_to_buy, default=None)


def named(name: str | None) -> Bearing | None:
    """The bearing that `read_name` gave this name; none for a plain one."""
    if name is None or name == PLAIN:
        return None
    if name in catalogue():
        return catalogue()[name]
    bore, outside, width = map(float, name.split("x"))
    return of_size(bore, outside, width) or Bearing(name, bore, outside, width, *estimated_ratings(bore, outside))


def read_name(value: object) -> str:
    """`plain`, a name of the catalogue, or a size such as `17x26x5`."""
    text = value if isinstance(value, str) else values.shown(value)
    word = values.canonical(text)
    if word == PLAIN:
        return word
    if re.search(r"[x×*]", word):
        return _read_size(text)
    # A hyphen before the seals shows where the number ends: 682-2Z is no 6822.
    word = re.sub(rf"-(?=2[rz]){_SEALS}$", "", re.sub(r"[-/](?=c\w$)", "", word))
    word = re.sub(r"[-.]", "", word)
    matches = (re.fullmatch(f"{_STAINLESS}({number}){_SEALS}", word) for number in _NUMBERS)
    # 61805 and 618/5 are other names of 6805 and 685.
    names = [re.sub(r"^61([89])(?=/|\d\d$)/?", r"6\1", match[1]) for match in matches if match] or [word]
    name = next((name for name in names if name in catalogue()), names[0])
    if name not in catalogue():
        raise DesignError(
            f"Unknown bearing {values.shown(value)}.{_hint(name)} Use a name such as 6803, "
            "a size such as 17x26x5, or plain."
        )
    return name


def _read_size(text: str) -> str:
    bore, outside, width = (in_range(side, *limits.LENGTH, "mm") for side in values.read_sides(text, 3, "17x26x5"))
    if outside <= bore:
        raise DesignError(
            f"{values.shown(text)} is no wider than its bore. Use bore x outside x width, such as 17x26x5."
        )
    return "x".join(written(side) for side in (bore, outside, width))


def _hint(name: str) -> str:
    """A bearing's number holds its bore, so its neighbours in size can be named."""
    if not re.fullmatch(r"6\d{2,3}", name):
        return ""
    code = int(name[2:])
    bore = code if len(name) == 3 else {0: 10, 1: 12, 2: 15, 3: 17}.get(code, 5 * code)
    nearest = sorted(catalogue().values(), key=lambda bearing: (abs(bearing.bore - bore), bearing.outside))[:3]
    return f" That number means a {bore} mm bore; the nearest that are known are {', '.join(b.label for b in nearest)}."
