"""Importing the modules that need the CAD kernel, which is optional."""

import importlib.util
from types import ModuleType

from cyclogear.errors import DesignError


def needing_kernel(module: str) -> ModuleType:
    """All bindings install as OCP, so the advice to install one is given only where there is none."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        if importlib.util.find_spec("OCP") is None:
            advice = "Run: pip install 'cyclogear[step]'."
        else:
            advice = f"The one here does not work ({error}). Use an environment with its version 7.9 or 8."
        raise DesignError(
            f"STEP and exact solids need Open CASCADE. {advice} "
            "Without it, a .dxf with --dxf-curves arcs also opens in CAD."
        ) from None
