"""3MF, to its core specification: one named object for each part, and one build item for each copy."""

import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from cyclogear.export.geometry.solids import single_precision
from cyclogear.export.scene import Scene, decimal
from cyclogear.model.parts import Part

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
    lines = [
        '<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">',
        f'<metadata name="Title">{escape(scene.title)}</metadata>',
        '<metadata name="Application">cyclogear</metadata>',
        "<resources>",
        *(_object(part, number) for part, number in numbers.items()),
        "</resources>",
        "<build>",
        *(
            f'<item objectid="{numbers[item.part]}" transform="{" ".join(decimal(x, 9) for x in item.matrix.T.flat)}"/>'
            for item in scene.items
        ),
        "</build>",
        "</model>",
    ]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        for name, text in (
            ("[Content_Types].xml", _CONTENT_TYPES),
            ("_rels/.rels", _RELATIONSHIPS),
            (_MODEL, "\n".join(lines)),
        ):
            # A bare ZipInfo is dated 1980, which keeps the bytes the same from run to run.
            package.writestr(zipfile.ZipInfo(name), _XML + text, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _object(part: Part, number: int) -> str:
    mesh = single_precision(part, np.eye(3, 4))
    corners = "".join(f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>\n' for x, y, z in mesh.corners.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>\n' for a, b, c in mesh.triangles.tolist())
    return (
        f'<object id="{number}" type="model" name={quoteattr(part.name)}>'
        f"<mesh><vertices>\n{corners}</vertices><triangles>\n{triangles}</triangles></mesh></object>"
    )
