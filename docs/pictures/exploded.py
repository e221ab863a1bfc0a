"""Photograph the README's reducer on its own page, pulled apart, as PNG on standard output. It needs Chromium.

python -m docs.pictures.exploded
"""

import base64
import re
import sys
import tempfile
from pathlib import Path

import cyclogear
from tests.support.programs import chromium

# The picture is laid on its side, with the motor at the left.
SCRIPT = """<script>
canvas.style.cssText = "width: 420px; height: 1600px";
byId("apart").value = 1;
camera.elevation = 18;
paint();
const picture = Object.assign(document.createElement("canvas"), { width: canvas.height, height: canvas.width });
const pen = picture.getContext("2d");
pen.setTransform(0, 1, -1, 0, picture.width, 0);
pen.drawImage(canvas, 0, 0);
document.body.textContent = picture.toDataURL();
</script>"""


def main() -> None:
    design = cyclogear.build(cyclogear.DriveSpec(15, diameter=80, motor="nema17"))
    with tempfile.TemporaryDirectory() as folder:
        (page := Path(folder, "page.html")).write_bytes(cyclogear.render(design, "html") + SCRIPT.encode())
        sys.stdout.buffer.write(base64.b64decode(re.search(r"png;base64,([^<]+)", chromium(page, "--dump-dom"))[1]))


if __name__ == "__main__":
    main()
