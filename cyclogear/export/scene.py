"""What one file shows."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cyclogear.export.spec import OutputSpec
from cyclogear.model.arrays import Shape
from cyclogear.model.design import Design
from cyclogear.model.findings import Drawing
from cyclogear.model.motion import Tilt
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region

Bounds = tuple[float, float, float, float]


class Placed(NamedTuple):
    """A part in a file: rolled over about its x axis if `flipped`, turned by `angle`, then moved, and tilted."""

    name: str
    part: Part
    offset: complex = 0
    angle: float = 0
    z: float = 0
    flipped: bool = False
    tilt: Tilt | None = None

    @property
    def region(self) -> Region:
        """The working outline with its true curves, seen from above."""
        region = self.part.layers[self.part.working].region
        return (region.mirrored() if self.flipped else region).moved(self.offset, self.angle)

    @property
    def outline(self) -> Shape:
        """That outline's polygon."""
        return self.region.shape

    @property
    def matrix(self) -> np.ndarray:
        """The 3 × 4 matrix from the part's frame to the file's."""
        cosine, sine, up = np.cos(self.angle), np.sin(self.angle), -1 if self.flipped else 1
        upright = np.array(
            [
                [cosine, -sine * up, 0, self.offset.real],
                [sine, cosine * up, 0, self.offset.imag],
                [0, 0, up, self.z + self.part.height * self.flipped],
            ]
        )
        return self.tilt.matrix[:3] @ np.vstack([upright, [0, 0, 0, 1]]) if self.tilt else upright


class Scene(NamedTuple):
    """Placed parts, or a line drawing. Files that must line up with each other share their `bounds`."""

    design: Design
    output: OutputSpec
    items: Sequence[Placed] = ()
    drawing: Drawing | None = None
    bounds: Bounds | None = None

    @property
    def title(self) -> str:
        """The user's name for the design, or else its own."""
        return self.output.name or self.design.title

    @property
    def command(self) -> str:
        """The command line that builds the design again and lays it out in the same way."""
        shown = replace(self.output, format=(), name=None, animate=False, frames=None)
        spec = self.design.spec
        return " ".join(["cyclogear", spec.command, *spec.arguments(), *shown.arguments()])


def decimal(value: float, places: int = 6) -> str:
    """A number for a text file: no exponent, no trailing zeros and no negative zero."""
    text = f"{value:.{places}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text
