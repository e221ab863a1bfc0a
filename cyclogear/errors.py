"""The errors that cyclogear raises on purpose, and the helpers that word their remedies."""

import math
from collections.abc import Iterable


class DesignError(ValueError):
    """The input or the design is wrong. The message names the cause and a remedy."""


class CheckError(DesignError):
    """The design exists, but one of its checks failed."""


class PartError(DesignError):
    """One part cannot be made as asked. With the `changes` to the options, the other parts can."""

    def __init__(self, message: str, part: str, changes: dict[str, object]) -> None:
        super().__init__(message)
        self.part, self.changes = part, changes


class UnsoundError(DesignError):
    """These counts, shifts and heights make no teeth. `reason` says why, for whoever can name ones that do."""

    def __init__(self, reason: str) -> None:
        super().__init__(f"{reason} Use more teeth, a larger --module, less --backlash or another --pressure-angle.")
        self.reason = reason


class Misfit(Exception):
    """One attempt at sizing has no design: why, and which options have a say in that. It never reaches the user.

    `least` is the least value of the first of those that would do, if that is known.
    """

    def __init__(self, reason: str, options: tuple[str, ...], least: float | None = None) -> None:
        super().__init__(reason)
        self.reason, self.options, self.least = reason, options, least


class WriteError(OSError):
    """A file could not be written."""


def unknown(what: str, word: str, known: Iterable[str]) -> DesignError:
    """The error for a word that is none of the known ones."""
    import difflib

    words = list(known)
    nearest = difflib.get_close_matches(word, words, n=1, cutoff=0 if len(words) > 12 else 0.5)
    hint = f" Did you mean '{nearest[0]}'?" if nearest else ""
    listing = f" Choose from: {', '.join(words)}." if len(words) <= 30 else ""
    return DesignError(f"Unknown {what} {word[:60]!r}.{hint}{listing}")


def at_most(limit: float) -> str:
    """An upper limit to three digits, rounded down so that the printed value itself works."""
    return _rounded(limit, up=False)


def at_least(limit: float) -> str:
    """A lower limit to three digits, rounded up so that the printed value itself works."""
    return _rounded(limit, up=True)


def _rounded(limit: float, up: bool) -> str:
    if limit <= 0:
        return "0"
    step = 10.0 ** (math.floor(math.log10(limit)) - 2)
    return f"{(math.ceil(limit / step - 1e-9) if up else math.floor(limit / step + 1e-9)) * step:g}"


def apart(value: float, other: float, places: int) -> str:
    """A value to this many decimals, or to as many more as it takes not to look like another that it differs from."""
    while places < 9 and value != other and float(f"{value:.{places}f}") in (other, float(f"{other:g}")):
        places += 1
    return f"{round(value, places) + 0:.{places}f}"
