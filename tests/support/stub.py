"""Write the stub from which editors take the specs' help: python -m tests.support.stub"""

from pathlib import Path

import cyclogear

STUB = Path(cyclogear.__file__).with_name("_specs.pyi")


def stub():
    kinds = [getattr(cyclogear, name) for name in cyclogear.__all__ if name.endswith("Spec")]
    lines = ["# Written by `make stub` from the options' help. Editors run no code, and read that help here.", ""]
    lines += sorted({f"import {kind.__module__}" for kind in kinds})
    for kind in kinds:
        lines += ["", f"class {kind.__name__}({kind.__module__}.{kind.__name__}):", f'    """{kind.__doc__}"""']
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    STUB.write_text(stub(), "utf-8")
