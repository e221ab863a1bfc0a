"""The report as JSON."""

import json
from collections.abc import Sequence
from typing import Any

from cyclogear.export.scene import Scene
from cyclogear.export.spec import OutputSpec
from cyclogear.model.design import Design


def render(scene: Scene) -> bytes:
    """The report as a file among others."""
    return as_json(full_report(scene.design, scene.output, []))


def full_report(design: Design, output: OutputSpec, files: Sequence[object]) -> dict[str, Any]:
    """The design's report, with the output options among its inputs and the files that were written."""
    report = design.report()
    return {**report, "inputs": report["inputs"] | output.inputs(), "files": [str(file) for file in files]}


def as_json(report: dict[str, Any]) -> bytes:
    """Strict JSON with unrounded numbers."""
    return (json.dumps(report, indent=2, allow_nan=False) + "\n").encode()
