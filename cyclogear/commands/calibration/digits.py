"""Numbers of seven strokes: joined, to be raised on a print, or apart, to be cut right through a sheet."""

from cyclogear.curves import shapes
from cyclogear.model.regions import Region

# Each stroke by its letter: its middle, in half widths and half heights of a digit, and whether it is level.
_STROKES = {
    "a": (1j, True), "b": (1 + 0.5j, False), "c": (1 - 0.5j, False), "d": (-1j, True),
    "e": (-1 - 0.5j, False), "f": (-1 + 0.5j, False), "g": (0j, True),
}  # fmt: skip
_DIGITS = ("abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg")
# A stroke is this many times as long as it is wide.
_SLENDERNESS = 3.2


class Stencil:
    """Digits whose strokes are `stroke` wide and at least `wall` apart. With no wall they are joined."""

    def __init__(self, stroke: float, wall: float) -> None:
        self.stroke, self.length = stroke, _SLENDERNESS * stroke
        # Neighbouring strokes lie corner to corner.
        self.cell = self.length + stroke + 1.45 * wall
        if not wall:
            self.length = self.cell + stroke
        self.advance = self.cell + stroke + 1.5 * max(wall, stroke)
        self.height = 2 * self.cell + stroke

    def number(self, text: str, centre: complex) -> list[Region]:
        """The strokes of some digits."""
        strokes = []
        for index, digit in enumerate(text):
            middle = centre + self.advance * (index - (len(text) - 1) / 2)
            for letter in _DIGITS[int(digit)]:
                place, is_level = _STROKES[letter]
                at = middle + complex(place.real * self.cell / 2, place.imag * self.cell)
                half = (complex(self.length, self.stroke) if is_level else complex(self.stroke, self.length)) / 2
                strokes.append(shapes.box((at - half).real, (at - half).imag, (at + half).real, (at + half).imag))
        return strokes
