"""3MF, to its core specification: one named object for each part, and a build item or a component for each copy."""

import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from cyclogear.export.leftovers import SIGNATURE
from cyclogear.export.scene import Scene, decimal
from cyclogear.model.parts import Part
from cyclogear.model.solids import single_precision

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_MODEL = "3D/3dmodel.model"
_CONTENT_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONSHIPS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    f'<Relationship Id="model" Target="/{_MODEL}" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)


def render(scene: Scene) -> bytes:
    """The package."""
    numbers = {part: number for number, part in enumerate(dict.fromkeys(item.part for item in scene.items), 1)}
    placed = [f'objectid="{numbers[item.part]}" transform="{_transform(item.matrix)}"/>' for item in scene.items]
    resources, build = [], [f"<item {place}" for place in placed]
    if scene.output.layout == "assembled" and not scene.output.part:
        # A slicer drops each build item to the bed, so an assembly is one item.
        whole = len(numbers) + 1
        resources = [
            f'<object id="{whole}" type="model" name={quoteattr(scene.title)}><components>',
            *(f"<component {place}" for place in placed),
            "</components></object>",
        ]
        build = [f'<item objectid="{whole}" transform="{_transform(_into_positive_octant(scene))}"/>']
    lines = [
        '<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">',
        f'<metadata name="Title">{escape(scene.title)}</metadata>',
        '<metadata name="Application">cyclogear</metadata>',
        "<resources>",
        *(_object(part, number) for part, number in numbers.items()),
        *resources,
        "</resources>",
        "<build>",
        *build,
        "</build>",
        "</model>",
    ]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        package.comment = SIGNATURE.encode()
        for name, text in (
            ("[Content_Types].xml", _CONTENT_TYPES),
            ("_rels/.rels", _RELATIONSHIPS),
            (_MODEL, "\n".join(lines)),
        ):
            # A bare ZipInfo is dated 1980, which keeps the bytes the same from run to run.
            package.writestr(zipfile.ZipInfo(name), _XML + text, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _transform(matrix: np.ndarray) -> str:
    return " ".join(decimal(entry, 9) for entry in matrix.T.flat)


def _into_positive_octant(scene: Scene) -> np.ndarray:
    parts = {item.part for item in scene.items}
    corners = {part: single_precision(part, np.eye(3, 4)).corners for part in parts}
    lowest = [(corners[item.part] @ item.matrix[:, :3].T).min(axis=0) + item.matrix[:, 3] for item in scene.items]
    return np.column_stack([np.eye(3), -np.min(lowest, axis=0)])


def _object(part: Part, number: int) -> str:
    mesh = single_precision(part, np.eye(3, 4))
    corners = "".join(f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>\n' for x, y, z in mesh.corners.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>\n' for a, b, c in mesh.triangles.tolist())
    return (
        f'<object id="{number}" type="model" name={quoteattr(part.name)}>'
        f"<mesh><vertices>\n{corners}</vertices><triangles>\n{triangles}</triangles></mesh></object>"
    )
