"""What is put right in the text that the kernel writes.

The kernel lists colours in the order of their addresses in memory, numbers instances through a whole process, and
leaves characters in names that older readers take for syntax.
"""

import itertools
import re
from collections.abc import Iterator, Mapping

# Stands for the title while the kernel writes.
TITLE = "TITLE_OF_THE_ASSEMBLY"

_INSTANCE = re.compile(r"(= NEXT_ASSEMBLY_USAGE_OCCURRENCE\(')\d+([^;]*)")
_LANDMARK = re.compile(
    r"^#(?P<number>\d+) = (?:PRODUCT\(\s*'(?P<product>[^']*)'"
    r"|ADVANCED_BREP_SHAPE_REPRESENTATION\([^;]*#(?P<context>\d+)\s*\);"
    r"|MANIFOLD_SOLID_BREP\(|BREP_WITH_VOIDS\()",
    re.MULTILINE,
)
_END = "ENDSEC;\nEND-ISO-10303-21;"


def finished(text: str, title: str, colours: Mapping[str, str]) -> str:
    """With the title, and a colour such as #ff8800 for the solids of each product."""
    numbers = itertools.count(1)

    def renumbered(found: re.Match[str]) -> str:
        """On one line, since the old number decided where it broke."""
        return f"{found[1]}{next(numbers)}{''.join(found[2].split())}"

    text = _INSTANCE.sub(renumbered, text.replace("\r\n", "\n"))
    body = text[: text.rindex(_END)]
    last = int(body[body.rindex("\n#") + 2 :].split()[0])
    return "".join([body, *_styles(body, colours, last + 1), _END, "\n"]).replace(TITLE, _escaped(title))


def _escaped(name: str) -> str:
    """In the escapes of ISO 10303-21, so that it stays text in every reader."""

    def encoded(found: re.Match[str]) -> str:
        width, encoding = (2, "utf-16-be") if ord(found[0]) <= 0xFFFF else (4, "utf-32-be")
        return f"\\X{width}\\{found[0].encode(encoding).hex().upper()}\\X0\\"

    return re.sub(r"[^A-Za-z0-9 .,:_/+-]", encoded, name)


def _styles(body: str, colours: Mapping[str, str], free: int) -> Iterator[str]:
    """A solid follows its product and its representation in the file."""
    product = context = ""
    for found in _LANDMARK.finditer(body):
        product, context = found["product"] or product, found["context"] or context
        if found["product"] or found["context"]:
            continue
        channels = ",".join(f"{channel / 255:.6f}" for channel in bytes.fromhex(colours[product][1:]))
        # Each entity refers to the one before it.
        chain = [
            f"COLOUR_RGB('',{channels})",
            "FILL_AREA_STYLE_COLOUR('',@)",
            "FILL_AREA_STYLE('',(@))",
            "SURFACE_STYLE_FILL_AREA(@)",
            "SURFACE_SIDE_STYLE('',(@))",
            "SURFACE_STYLE_USAGE(.BOTH.,@)",
            "PRESENTATION_STYLE_ASSIGNMENT((@))",
            f"STYLED_ITEM('color',(@),#{found['number']})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(@),#{context})",
        ]
        for number, entity in enumerate(chain, free):
            yield f"#{number} = {entity.replace('@', f'#{number - 1}')};\n"
        free += len(chain)
