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
    from cyclogear._specs import (
        CalibrateSpec,
        DriveSpec,
        EpicycloidSpec,
        GearboxSpec,
        HypocycloidSpec,
        HypotrochoidSpec,
        OutputSpec,
        PairSpec,
        PlanetarySpec,
        TrainSpec,
    )
    from cyclogear.api import mesh, render, solid, write
    from cyclogear.commands.cycloid_drive import drive_loads
    from cyclogear.commands.pair.builder import tooth_thickness
    from cyclogear.commands.registry import build
    from cyclogear.errors import CheckError, DesignError
    from cyclogear.model.design import Design
    from cyclogear.model.findings import Check
    from cyclogear.model.parts import Part

__all__ = [
    "CalibrateSpec",
    "Check",
    "CheckError",
    "Design",
    "DesignError",
    "DriveSpec",
    "EpicycloidSpec",
    "GearboxSpec",
    "HypocycloidSpec",
    "HypotrochoidSpec",
    "OutputSpec",
    "PairSpec",
    "Part",
    "PlanetarySpec",
    "TrainSpec",
    "__version__",
    "build",
    "drive_loads",
    "mesh",
    "render",
    "solid",
    "tooth_thickness",
    "write",
]

# Each name is imported on first use, so that `cyclogear --help` loads no geometry library.
_HOMES = {
    "api": ("mesh", "render", "solid", "write"),
    "commands.calibration.spec": ("CalibrateSpec",),
    "commands.gearbox.spec": ("GearboxSpec",),
    "commands.registry": ("build",),
    "commands.cycloid_drive": ("drive_loads",),
    "stages.cycloidal.spec": ("DriveSpec",),
    "errors": ("CheckError", "DesignError"),
    "export.spec": ("OutputSpec",),
    "commands.mechanisms.spec": ("EpicycloidSpec", "HypocycloidSpec", "HypotrochoidSpec"),
    "model.design": ("Design",),
    "model.parts": ("Part",),
    "model.findings": ("Check",),
    "commands.pair.builder": ("tooth_thickness",),
    "commands.pair.spec": ("PairSpec",),
    "stages.planetary.spec": ("PlanetarySpec",),
    "stages.spur.spec": ("TrainSpec",),
}


def __dir__() -> list[str]:
    return sorted({*__all__, *(name for name in globals() if name.startswith("__"))})


if not TYPE_CHECKING:

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"cyclogear.{module}"), name)
        raise AttributeError(f"module 'cyclogear' has no attribute {name!r}")
