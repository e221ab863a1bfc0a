"""Options: dataclass fields that know their help, their range and how to read themselves.

The command line, design files and the Python API all take their options from these fields.
"""

import copy
import dataclasses
import shlex
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple, Self, TypeVar, dataclass_transform, get_args

from cyclogear import limits
from cyclogear.errors import DesignError, unknown
from cyclogear.inputs import values

REQUIRED: Any = dataclasses.MISSING
_SPELLINGS = {
    **{f"nema-{size}": f"nema{size}" for size in (11, 14, 17, 23, 34)},
    "aluminum": "aluminium",
    "hexagon": "hex",
    "d-shaft": "d",
    "pacf": "pa-cf",
    "nylon-cf": "pa-cf",
    "pa": "nylon",
    "acetal": "pom",
    "delrin": "pom",
    "pmma": "acrylic",
    "polycarbonate": "pc",
}


class Option(NamedTuple):
    """One input. A required one is a positional argument; one without a metavar is a switch."""

    read: Callable[[object], object]
    default: object
    help: str
    metavar: str
    panel: str = ""
    words: tuple[str, ...] = ()


def option(read: Callable[[object], object], default: object, help: str, metavar: str, **more: Any) -> Any:
    """A dataclass field for an option of any kind."""
    described = Option(read, default, help, metavar, **more)
    return dataclasses.field(default=default, kw_only=default is not REQUIRED, metadata={"option": described})


def in_range(value: float, low: float, high: float, unit: str = "") -> float:
    """The value, if it lies from low to high."""
    if not low <= value <= high:
        nearest = min(max(value, low), high)
        span = f"{low:g} to {high:g} {unit}".strip()
        raise DesignError(f"{float(value):g} is outside the range {span}. The nearest value in range is {nearest:g}.")
    return value


def number(
    default: object, help: str, low: float, high: float, unit: str = "", panel: str = "", words: tuple[str, ...] = ()
) -> Any:
    """A number from low to high, or one of a few special words."""

    def read(value: object) -> float | str:
        if isinstance(value, str) and values.canonical(value) in words:
            return values.canonical(value)
        return in_range(values.read_number(value, unit), low, high, unit)

    metavar = {"mm": "MM", "degrees": "DEG", "": "NUMBER"}.get(unit, unit)
    return option(read, default, help, metavar, panel=panel, words=words)


def length(default: object, help: str, panel: str = "", zero: bool = False, words: tuple[str, ...] = ()) -> Any:
    """A size in mm, which may be zero only where that has a meaning."""
    return number(default, help, 0.0 if zero else limits.LENGTH[0], limits.LENGTH[1], "mm", panel, words)


def count(default: object, help: str, low: int, high: int, panel: str = "") -> Any:
    """A whole number from low to high."""
    return option(lambda value: in_range(values.read_count(value), low, high), default, help, "N", panel=panel)


def switch(help: str, panel: str = "") -> Any:
    """On or off; off by default."""
    return option(values.read_switch, False, help, "", panel=panel)


def rectangle_reader(example: str) -> Callable[[object], str]:
    """A reader of two lengths with an x between them, which gives them back as one text in mm."""

    def read(value: object) -> str:
        return "x".join(written(in_range(side, *limits.LENGTH, "mm")) for side in values.read_sides(value, 2, example))

    return read


def read_choice(value: object, words: tuple[str, ...]) -> str:
    """One of the words, in any letter case."""
    word = values.canonical(value) if isinstance(value, str) else values.shown(value)
    word = _SPELLINGS.get(word, word)
    if word not in words:
        raise unknown("choice", word, words)
    return word


def choice(default: str | None, help: str, literal: object, panel: str = "") -> Any:
    """One of the words of a `Literal` type."""
    words = get_args(literal)
    return option(lambda value: read_choice(value, words), default, help, "|".join(words), panel=panel, words=words)


def key(name: str) -> str:
    """A field's name as design files spell it."""
    return name.replace("_", "-")


def flag(name: str) -> str:
    """A field's name as the command line spells it."""
    return "--" + key(name)


def written(value: object) -> str:
    """A value as the shortest text that reads back to it."""
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


Declared = TypeVar("Declared")


# Each method that a dataclass is given is compiled at every start. So `Options` has those that it can itself.
@dataclass_transform(frozen_default=True, kw_only_default=True)
def shared_options(kind: type[Declared]) -> type[Declared]:
    """Declares a class of options that is only inherited from."""
    return dataclasses.dataclass(frozen=True, init=False, repr=False, eq=False)(kind)


@dataclass_transform(frozen_default=True)
def complete_options(kind: type[Declared]) -> type[Declared]:
    """Declares a class of options that can be made. Its docstring gains the help of each."""
    kind = dataclasses.dataclass(frozen=True, repr=False, eq=False)(kind)
    lines = (
        f"        {name}: {described.help}{f' ({described.metavar})' if described.metavar else ''}\n"
        for name, described in options_of(kind).items()
    )
    kind.__doc__ = f"{(kind.__doc__ or '').rstrip()}\n\n    Args:\n{''.join(lines)}    "
    return kind


@shared_options
class Options:
    """A set of options. Making one reads and validates every value, so texts such as "1/4in" are welcome."""

    def __post_init__(self) -> None:
        for name, described in options_of(type(self)).items():
            value = getattr(self, name)
            if value is not None or described.default is not None:
                self._set(name, value)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(frozenset(vars(self).items()))

    def __repr__(self) -> str:
        given = (f"{name}={getattr(self, name)!r}" for name in options_of(type(self)))
        return f"{type(self).__name__}({', '.join(given)})"

    def filled(self, **defaults: object) -> Self:
        """A copy in which those of these options that are unset take these values."""
        result = copy.copy(self)
        for name, value in defaults.items():
            if getattr(self, name) is None:
                result._set(name, value)
        return result

    def _set(self, name: str, value: object) -> None:
        described = options_of(type(self))[name]
        if value is None and described.default is None:
            return
        try:
            object.__setattr__(self, name, described.read(value))
        except DesignError as error:
            raise DesignError(f"{name.upper() if described.default is REQUIRED else flag(name)}: {error}") from None

    def inputs(self) -> dict[str, Any]:
        """Every option's value, in types that JSON and TOML can hold."""
        found = {name: getattr(self, name) for name in options_of(type(self))}
        return {name: str(value) if isinstance(value, Fraction) else value for name, value in found.items()}

    def arguments(self) -> list[str]:
        """The shell words that give these options again."""
        words: list[str] = []
        for name, described in options_of(type(self)).items():
            value = getattr(self, name)
            if described.default is REQUIRED:
                words.append(written(value))
            elif value is True:
                words.append(flag(name))
            elif value is not None and value is not False:
                for item in value if isinstance(value, tuple) else (value,):
                    words += [flag(name), shlex.quote(written(item))]
        return words


_known: dict[type, dict[str, Option]] = {}


def options_of(kind: type) -> dict[str, Option]:
    """The options of a class by field name: its arguments, then its own flags, then those that it inherits."""
    if kind not in _known:
        fields = {field.name: field.metadata["option"] for field in dataclasses.fields(kind)}
        names = [name for base in kind.__mro__ for name in getattr(base, "__annotations__", {}) if name in fields]
        names.sort(key=lambda name: fields[name].default is not REQUIRED)
        _known[kind] = {name: fields[name] for name in names}
    return _known[kind]
