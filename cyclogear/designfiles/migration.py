"""Reading designs of earlier format versions.

A migration only adds what such a file left to the defaults of its day.
"""

from typing import Any

_PEN = {"pen-diameter": 8, "pen-length": 50}
# Version 1 had one output bearing, no ball bearings as rollers, and a stub of a pencil as its pen.
_VERSION_1: dict[str, dict[str, Any]] = {
    "cycloid-drive": {"output-support": "single", "ring-roller-bearing": "plain", "output-roller-bearing": "plain"},
    "mechanism hypocycloid": _PEN,
    "mechanism epicycloid": _PEN,
}


def migrated(table: dict[str, Any], command: str, version: int) -> dict[str, Any]:
    """A design's keys as the current version would state them."""
    return _VERSION_1.get(command, {}) | table if version == 1 else table
