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
    from cyclogear.calibration.spec import CalibrateSpec
    from cyclogear.commands import build
    from cyclogear.drive.builder import drive_loads
    from cyclogear.drive.spec import DriveSpec
    from cyclogear.errors import CheckError, DesignError
    from cyclogear.export.spec import OutputSpec
    from cyclogear.mechanisms.spec import EpicycloidSpec, HypocycloidSpec, HypotrochoidSpec
    from cyclogear.model.design import Design
    from cyclogear.model.findings import Check
    from cyclogear.pair.builder import tooth_thickness
    from cyclogear.pair.spec import PairSpec
    from cyclogear.planetary.spec import PlanetarySpec
    from cyclogear.train.spec import TrainSpec

__all__ = [
    "CalibrateSpec",
    "Check",
    "CheckError",
    "Design",
    "DesignError",
    "DriveSpec",
    "EpicycloidSpec",
    "HypocycloidSpec",
    "HypotrochoidSpec",
    "OutputSpec",
    "PairSpec",
    "PlanetarySpec",
    "TrainSpec",
    "__version__",
    "build",
    "drive_loads",
    "render",
    "tooth_thickness",
    "write",
]

# Each name is imported on first use, so that `cyclogear --help` loads no geometry library.
_HOMES = {
    "api": ("render", "write"),
    "calibration.spec": ("CalibrateSpec",),
    "commands": ("build",),
    "drive.builder": ("drive_loads",),
    "drive.spec": ("DriveSpec",),
    "errors": ("CheckError", "DesignError"),
    "export.spec": ("OutputSpec",),
    "mechanisms.spec": ("EpicycloidSpec", "HypocycloidSpec", "HypotrochoidSpec"),
    "model.design": ("Design",),
    "model.findings": ("Check",),
    "pair.builder": ("tooth_thickness",),
    "pair.spec": ("PairSpec",),
    "planetary.spec": ("PlanetarySpec",),
    "train.spec": ("TrainSpec",),
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"cyclogear.{module}"), name)
        raise AttributeError(f"module 'cyclogear' has no attribute {name!r}")
