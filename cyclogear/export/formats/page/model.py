"""The design's solids for the page: as meshes that viewer.js draws, and as a still section that needs no script."""

import base64
from html import escape
from typing import Any, NamedTuple

import numpy as np

from cyclogear.export.formats import svg_paths
from cyclogear.export.formats.page.apart import lifts
from cyclogear.model.arrays import Floats, Points
from cyclogear.model.design import Design
from cyclogear.model.parts import Part
from cyclogear.model.solids import solid

# As shares of a part's size and of the design's: the error of simplifying, and the gap that pulling apart leaves.
_ERROR = 1 / 4000
_GAP = 1 / 25
# A mesh with more than this is simplified, which leaves a few false creases.
_MOST_TRIANGLES = 40_000
# A corner is three 16-bit shares of its mesh's box.
_STEPS = 2**16 - 1
# Each takes the design's frame to one in which a vertical cut is level: through the x axis, and through the y axis.
_KNIVES = np.array([[[1, 0, 0], [0, 0, 1], [0, -1, 0]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]]])


class Model(NamedTuple):
    """Each part as a Manifold, with no more detail than a screen shows."""

    design: Design
    solids: dict[Part, Any]

    @classmethod
    def of(cls, design: Design) -> "Model":
        """Bought parts too."""
        solids = {part: solid(part) for part in design.counts}
        for part, body in solids.items():
            if body.num_tri() > _MOST_TRIANGLES:
                solids[part] = body.simplify(_ERROR * max(part.size))
        return cls(design, solids)

    def placed(self) -> list[Any]:
        """The bodies' solids with the input at zero."""
        return [self.solids[body.part].transform(body.matrix()[:3]) for body in self.design.bodies]

    @property
    def size(self) -> float:
        """The longest side of the box round them."""
        return float(np.ptp(np.reshape([body.bounding_box() for body in self.placed()], (-1, 3)), axis=0).max())

    def data(self) -> dict[str, Any]:
        """The bodies are in the order of their tracks. A `tilt` is a matrix, column by column."""
        design, colours = self.design, svg_paths.colours(self.design)
        apart = lifts(design, _GAP * self.size)
        steps = {name: number for number, step in enumerate(design.steps, 1) for name in step.bodies}
        return {
            "meshes": {part.name: _packed(body) | {"colour": colours[part.name]} for part, body in self.solids.items()},
            "bodies": [
                {
                    "part": body.part.name,
                    "z": round(body.z, 4),
                    "lift": round(apart[body.name], 2),
                    "step": steps[body.name],
                    "tilt": body.tilt and body.tilt.matrix.T.ravel().round(8).tolist(),
                }
                for body in design.bodies
            ],
        }

    def section(self) -> str:
        """A vertical cut through the x axis, or through the y axis if that meets more of the parts."""
        placed = list(zip(self.design.bodies, self.placed(), strict=True))
        cuts = [
            [(body.part.name, rings) for body, shape in placed if (rings := _cut(shape, knife))] for knife in _KNIVES
        ]
        cut, colours = max(cuts, key=lambda cut: len({name for name, _ in cut})), svg_paths.colours(self.design)
        if not cut:
            return ""
        marks = [
            f'<path fill="{colours[name]}" d="{svg_paths.line_data(rings, 2, close=True)}">'
            f"<title>{escape(name)}</title></path>"
            for name, rings in cut
        ]
        points = np.concatenate([ring for _, rings in cut for ring in rings])
        left, bottom, right, top = points.real.min(), points.imag.min(), points.real.max(), points.imag.max()
        box = " ".join(svg_paths.view_box((left, bottom, right, top), max(right - left, top - bottom) / 40))
        return f'<svg id="section" viewBox="{box}">{"".join(marks)}</svg>'


def _cut(body: Any, knife: Floats) -> list[Points]:
    return [ring @ [1, 1j] for ring in body.transform(np.column_stack([knife, np.zeros(3)])).slice(1e-4).to_polygons()]


def _packed(body: Any) -> dict[str, Any]:
    mesh = body.to_mesh()
    corners = np.array(mesh.vert_properties[:, :3], dtype=float)
    low, size = corners.min(axis=0), np.ptp(corners, axis=0)
    return {
        "low": low.round(4).tolist(),
        "size": size.round(4).tolist(),
        "corners": _text(((corners - low) / size * _STEPS).round(), "<u2"),
        "triangles": _text(mesh.tri_verts, "<u2" if len(corners) <= _STEPS else "<u4"),
    }


def _text(numbers: Any, kind: str) -> str:
    return base64.b64encode(np.asarray(numbers).astype(kind).tobytes()).decode()
