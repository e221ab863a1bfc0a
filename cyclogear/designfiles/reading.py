"""From a design file's tables to the designs that it asks for."""

import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from cyclogear import limits
from cyclogear.commands.registry import COMMANDS, spec_type
from cyclogear.designfiles import FORMAT_VERSION
from cyclogear.designfiles.decoding import read_tables
from cyclogear.designfiles.migration import migrated
from cyclogear.errors import DesignError, unknown
from cyclogear.export.spec import OutputSpec
from cyclogear.inputs import values
from cyclogear.inputs.options import REQUIRED, key, options_of, written
from cyclogear.inputs.spec import ALLOWANCES, PRINTERS, Spec
from cyclogear.materials import MATERIALS, Material

Keys = dict[str, Any]
_SECTIONS = ("version", "defaults", "printers", "materials", "designs")
_PRINTER_KEYS = ("base", "resolution", "sampling", "cutter-diameter", *map(key, ALLOWANCES))
_MATERIAL_KEYS = ("base", *map(key, Material._fields))
_COMMAND_WORDS = {word: name for name in COMMANDS for word in (values.canonical(name), name.split()[-1])}
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


class Entry(NamedTuple):
    """One design of a file. It is read only when its turn comes, so that its faults stay its own.

    `folder` is its path below the output folder. `swept` holds its values in a sweep, if it is part of one.
    """

    file: str
    name: str
    folder: tuple[str, ...]
    table: Keys
    printers: dict[str, Keys]
    swept: Keys
    materials: dict[str, Keys]
    version: int
    fault: str = ""

    @property
    def label(self) -> str:
        """How messages name it."""
        settings = ", ".join(f"{name} = {written(value)}" for name, value in self.swept.items())
        variant = f" ({settings})" if settings else ""
        return f"{self.file}: design {self.name!r}{variant}"

    def specs(self) -> tuple[Spec, OutputSpec]:
        """The design's inputs."""
        if self.fault:
            raise DesignError(self.fault)
        table = self.table | self.swept
        kind = _spec_type(table)
        _require_known(table, [*_keys(kind.command), "sweep"])
        printer = table.get("printer")
        if isinstance(printer, str) and (own := self.printers.get(values.canonical(printer))) is not None:
            table = {name: value for name, value in own.items() if name in _keys(kind.command)} | table
            table["printer"] = own.get("base", printer if values.canonical(printer) in PRINTERS else "fdm")
        material = table.get("material")
        if isinstance(material, str) and (own := self.materials.get(values.canonical(material))) is not None:
            table = {f"material-{name}": value for name, value in own.items() if name != "base"} | table
            table["material"] = own.get("base", material if values.canonical(material) in MATERIALS else "pla")
        table = migrated(table, kind.command, self.version)
        for name, option in options_of(kind).items():
            if option.default is REQUIRED and key(name) not in table:
                raise DesignError(
                    f"The key '{key(name)}' is missing. Add {key(name)} = 6, or another value. {option.help}"
                )

        def chosen(options: type) -> Keys:
            return {name: table[key(name)] for name in options_of(options) if key(name) in table}

        return kind(**chosen(kind)), OutputSpec(**chosen(OutputSpec))


def read_entries(path: Path) -> list[Entry]:
    """The file's designs, with its sweeps spread out. Raises DesignError for a fault of the file as a whole."""
    top = _table(read_tables(path), "The file")
    version = _version(top.get("version", FORMAT_VERSION))
    defaults = _table(top.get("defaults", {}), "[defaults]")
    printers = _presets(top.get("printers", {}), "printers", _PRINTER_KEYS)
    materials = _presets(top.get("materials", {}), "materials", _MATERIAL_KEYS)
    loose = {name: value for name, value in top.items() if name not in _SECTIONS}
    if "designs" in top or "command" not in defaults | loose:
        _require_known(loose, [*_SECTIONS, *([] if "designs" in top else _all_keys())], " at the top of the file")
    if "designs" in top:
        designs = [
            (name, table, {"name": name}) for name, table in _table(top["designs"], "[designs]", named=True).items()
        ]
    else:
        designs = [(path.stem, loose, {})] if loose else []
    if not designs:
        raise DesignError('It holds no design. Add a table such as [designs.first], with command = "pair".')

    entries: list[Entry] = []
    used: set[str] = set()
    for name, given, title in designs:
        entry = Entry(str(path), name, (folder_name(name),), {}, printers, {}, materials, version)
        try:
            own = _table(given, "A design")
            takes = _keys(_spec_type(defaults | own).command) | {"sweep"}
            used.update(takes)
            entry = entry._replace(table=title | {k: value for k, value in defaults.items() if k in takes} | own)
            sweep = _sweep(entry.table)
        except DesignError as error:
            entry, sweep = entry._replace(fault=str(error)), {}
            used.update(defaults)
        if len(entries) + math.prod(map(len, sweep.values())) > limits.DESIGNS_PER_FILE:
            raise DesignError(f"It holds more than {limits.DESIGNS_PER_FILE} designs. Split it, or sweep fewer values.")
        entries += _variants(entry, sweep)
    if not any(entry.fault for entry in entries) and defaults.keys() <= used:
        return entries
    _require_known(defaults, _all_keys(), " in [defaults]")
    _require_known(defaults, used, " in [defaults], for the commands of this file")
    return entries


def folder_name(name: str) -> str:
    """One path component that is safe on every system, and cannot lead out of its parent."""
    safe = re.sub(r"[^\w .,+=-]", "_", unicodedata.normalize("NFC", name)).strip()
    safe = re.sub(r"^[.-]|\.$", "_", safe.encode()[:200].decode(errors="ignore"))
    return f"_{safe}" if not safe or _RESERVED_ON_WINDOWS.fullmatch(safe) else safe


def _table(value: object, what: str, named: bool = False) -> Keys:
    """A table with its keys in one spelling; a table of `named` things keeps its keys as they are."""
    if not isinstance(value, dict):
        raise DesignError(f"{what} must be a table of keys, such as [designs.first], and not {values.shown(value)}.")
    if named:
        return value
    table: Keys = {}
    for name, item in value.items():
        if (spelt := values.canonical(name).lstrip("-")) in table:
            raise DesignError(f"{what} has the key {spelt!r} twice, in different spellings. Keep one.")
        table[spelt] = item
    return table


def _version(given: object) -> int:
    try:
        version = values.read_count(given)
    except DesignError as error:
        raise DesignError(f"version: {error}") from None
    if version > FORMAT_VERSION:
        raise DesignError(
            f"It has format version {version}, and this release reads up to {FORMAT_VERSION}. Upgrade cyclogear."
        )
    if version < 1:
        raise DesignError(f"There is no format version {version}. Write version = {FORMAT_VERSION}.")
    return version


def _require_known(table: Keys, known: Iterable[str], where: str = "") -> None:
    keys = set(known)
    for name in table:
        if name not in keys:
            raise unknown(f"key{where}:" if where else "key", name, sorted(keys))


def _presets(given: object, section: str, keys: Iterable[str]) -> dict[str, Keys]:
    """The file's own printers or materials."""
    presets = {name: _table(table, f"[{section}.{name}]") for name, table in _table(given, f"[{section}]").items()}
    for name, table in presets.items():
        _require_known(table, keys, f" in [{section}.{name}]")
    return presets


@cache
def _keys(command: str) -> frozenset[str]:
    return frozenset(["command", *map(key, options_of(spec_type(command))), *map(key, options_of(OutputSpec))])


def _all_keys() -> set[str]:
    return {"sweep", *(name for command in COMMANDS for name in _keys(command))}


def _spec_type(table: Keys) -> type[Spec]:
    if "command" not in table:
        _require_known(table, _all_keys())
        raise DesignError(f"The key 'command' is missing. Add command = \"pair\", or one of {', '.join(COMMANDS)}.")
    word = values.canonical(str(table["command"]))
    if word not in _COMMAND_WORDS:
        raise unknown("command", word, COMMANDS)
    return spec_type(_COMMAND_WORDS[word])


def _sweep(table: Keys) -> dict[str, list[Any]]:
    sweep = _table(table.get("sweep", {}), "A sweep")
    _require_known(sweep, _keys(_spec_type(table).command) - {"command"}, " in the sweep")
    for name, items in sweep.items():
        if not isinstance(items, list) or not items:
            raise DesignError(f"The sweep's {name!r} needs a list of values, such as {name} = [0.1, 0.2].")
    return sweep


def _variants(entry: Entry, sweep: dict[str, list[Any]]) -> Iterator[Entry]:
    """The entry for every combination of the sweep's values; with no sweep, the entry itself."""
    for combination in itertools.product(*sweep.values()):
        swept = dict(zip(sweep, combination, strict=True))
        label = "_".join(f"{name}-{written(value)}" for name, value in swept.items())
        yield entry._replace(folder=(*entry.folder, folder_name(label)), swept=swept) if swept else entry
