"""STEP AP214 in mm: one named, coloured solid for each part, and an instance for each copy."""

import io
from typing import Any

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.gp import gp_Trsf
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from cyclogear.export.formats.step_text import TITLE, finished
from cyclogear.export.formats.svg_paths import colours
from cyclogear.export.geometry.kernel_solids import solid
from cyclogear.export.scene import Scene

# The same command gives the same bytes, so no file has the time of day.
_NO_DATE = "1980-01-01T00:00:00"


def render(scene: Scene) -> bytes:
    """A part alone on its axis is a plain solid, and anything else is an assembly."""
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer = STEPCAFControl_Writer()
    # Readers work out a curve's place on its surface themselves, and it would double the file.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    writer.Transfer(_document(scene))
    header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
    header.SetTimeStamp(TCollection_HAsciiString(_NO_DATE))
    header.SetOriginatingSystem(TCollection_HAsciiString("cyclogear"))
    file = io.BytesIO()
    writer.WriteStream(file)
    return finished(file.getvalue().decode(), scene.title, colours(scene.design)).encode()


def _document(scene: Scene) -> Any:
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    labels = {}
    for part in dict.fromkeys(item.part for item in scene.items):
        labels[part] = _named(shapes.AddShape(solid(part, scene.design.tolerance), False), part.name)
    first = scene.items[0]
    if scene.items[1:] or scene.output.name or first.offset or first.angle or first.z or first.flipped:
        assembly = _named(shapes.NewShape(), TITLE)
        for item in scene.items:
            motion = gp_Trsf()
            motion.SetValues(*item.matrix.flat)
            _named(shapes.AddComponent(assembly, labels[item.part], TopLoc_Location(motion)), item.name)
        shapes.UpdateAssemblies()
    return document


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label
