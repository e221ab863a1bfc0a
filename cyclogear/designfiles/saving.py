"""Writing a design file."""

import tomli_w

from cyclogear.designfiles import FORMAT_VERSION
from cyclogear.export.spec import OutputSpec
from cyclogear.inputs.options import key
from cyclogear.inputs.spec import Spec

_HEADING = "# A cyclogear design. Build it with: cyclogear build FILE -o DIR/\n"


def design_file(spec: Spec, output: OutputSpec) -> bytes:
    """A file with one design. The spec should be a resolved one, which no later default can alter."""
    inputs = spec.inputs() | output.inputs() | {"format": output.folder_formats}
    table = {key(name): value for name, value in inputs.items() if value is not None}
    return (_HEADING + tomli_w.dumps({"version": FORMAT_VERSION, "command": spec.command, **table})).encode()
