"""Options that hold a list, such as the tooth counts of each stage. A spec keeps each as one text with commas."""

import re
from collections.abc import Callable

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.inputs import values
from cyclogear.inputs.options import in_range


def listed(read: Callable[[object], str], most: int, example: str) -> Callable[[object], str]:
    """A reader of a list with commas, which gives it back as one text."""

    def read_all(value: object) -> str:
        items = re.split(r"[,;]\s*|\s+", value.strip()) if isinstance(value, str) else value
        items = items if isinstance(items, list | tuple) else [items]
        if not 0 < len(items) <= most:
            raise DesignError(f"{values.shown(value)} is not a list of 1 to {most} items. Use one such as {example}.")
        return ",".join(read(item) for item in items)

    return read_all


def read_teeth(value: object) -> str:
    """One gear's count."""
    return str(in_range(values.read_count(value), 3, limits.TEETH))


def read_pair(what: str, example: str) -> Callable[[object], str]:
    """A reader of a stage's two counts."""

    def read(value: object) -> str:
        sides = re.split(r"[/:]", value) if isinstance(value, str) else value
        if not isinstance(sides, list | tuple) or len(sides) != 2:
            raise DesignError(f"{values.shown(value)} is not {what}. Use a stage such as {example}.")
        return "/".join(map(read_teeth, sides))

    return read


def pairs_in(text: str | None) -> tuple[tuple[int, int], ...]:
    """The counts in a list of stages that has been read."""
    pairs = (stage.split("/") for stage in text.split(",")) if text else ()
    return tuple((int(one), int(other)) for one, other in pairs)
