"""Cycloidal gears, reducers and planetary machines that are checked before they are written.

>>> import cyclogear
>>> design = cyclogear.build(cyclogear.PairSpec(16, 6, module=2))
>>> design.figures["center_distance"]
22.0
"""

import importlib
from typing import TYPE_CHECKING

from cyclogear.version import __version__

if TYPE_CHECKING:
    from cyclogear.api import render, write
    from cyclogear.commands import build
    from cyclogear.errors import CheckError, DesignError
    from cyclogear.export.spec import OutputSpec
    from cyclogear.model.design import Design
    from cyclogear.model.findings import Check
    from cyclogear.spur.builder import tooth_thickness
    from cyclogear.spur.spec import PairSpec

__all__ = [
    "Check",
    "CheckError",
    "Design",
    "DesignError",
    "OutputSpec",
    "PairSpec",
    "__version__",
    "build",
    "render",
    "tooth_thickness",
    "write",
]

# Each name is imported on first use, so that `cyclogear --help` loads no geometry library.
_HOMES = {
    "api": ("render", "write"),
    "commands": ("build",),
    "errors": ("CheckError", "DesignError"),
    "export.spec": ("OutputSpec",),
    "model.design": ("Design",),
    "model.findings": ("Check",),
    "spur.builder": ("tooth_thickness",),
    "spur.spec": ("PairSpec",),
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"cyclogear.{module}"), name)
        raise AttributeError(f"module 'cyclogear' has no attribute {name!r}")
