"""From the bytes of a file, however an editor saved it, to its TOML tables."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from cyclogear import limits
from cyclogear.errors import DesignError

# The longer marks come first, since UTF-32's begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRING_OR_COMMENT = re.compile(r'"(?:[^"\\\n]|\\.)*+"?|\'[^\'\n]*+\'?|#.*')
# How a byte that is not UTF-8 appears in the decoded text.
_FOREIGN_BYTE = re.compile("[\udc80-\udcff]")
# Spaces that come with text pasted from a web page. Between the tokens they are plain spaces; in a string they stay.
_ODD_SPACE_OR_TEXT = re.compile(
    r'(?P<text>"""(?:[^\\]|\\[\s\S])*?(?:"{3,5}|\Z)|'
    rf"'''[\s\S]*?(?:'{{3,5}}|\Z)|{_STRING_OR_COMMENT.pattern})|[\u00a0\u202f\u2009]"
)


def read_tables(path: Path) -> dict[str, Any]:
    """The file's contents."""
    try:
        with path.open("rb") as file:
            raw = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise DesignError(f"Cannot read it: {error.strerror}. Give the path of a .toml design file.") from None
    if len(raw) > limits.FILE_BYTES:
        raise DesignError(f"It is larger than {limits.FILE_BYTES:,} bytes. Split it, or use a sweep.")
    text = re.sub(r"\r\n?", "\n", _decoded(raw)).lstrip("\ufeff").rstrip("\x1a")
    text = _ODD_SPACE_OR_TEXT.sub(lambda found: found["text"] or " ", text)
    lines = text.split("\n")
    _screen(lines)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"line (\d+)", str(error))
        number = int(place[1]) if place else len(text.rstrip("\n").split("\n"))
        reason = re.sub(r" \(at .*\)$", "", str(error))
        raise DesignError(
            f"line {number}: {reason[:200]}: {lines[number - 1].strip()[:80]!r}. "
            'Write each line as key = value, with words and units in straight quotes: module = "2mm".'
        ) from None
    except ValueError:
        raise DesignError("A number in it has thousands of digits. Write it shorter.") from None
    except RecursionError:
        raise DesignError(
            f"It nests deeper than {limits.NESTING} levels. Use tables such as [designs.first]."
        ) from None


def _decoded(raw: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if not encoding and raw.count(0) > len(raw) // 4:
        encoding = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    try:
        return raw.decode(encoding) if encoding else raw.decode("utf-8", "surrogateescape")
    except UnicodeDecodeError:
        raise DesignError(f"It begins like {encoding} text but is damaged. Save it as UTF-8.") from None


def _screen(lines: list[str]) -> None:
    """Refuse what the parser would take long over, and text whose code page could only be guessed."""
    depth = 0
    for number, line in enumerate(lines, 1):
        if _FOREIGN_BYTE.search(line) and _FOREIGN_BYTE.search(_STRING_OR_COMMENT.sub(_drop_comment, line)):
            raise DesignError(
                f"line {number}: A character outside a comment is not UTF-8, and its code page cannot be known. "
                "Save the file as UTF-8."
            )
        code = _STRING_OR_COMMENT.sub("", line)
        deepest = max(run.count(".") for run in re.split(r"[=,]", code))
        for bracket in re.findall(r"[\[\]{}]", code):
            depth += 1 if bracket in "[{" else -1
            deepest = max(deepest, depth)
        if deepest > limits.NESTING:
            raise DesignError(
                f"line {number}: It nests deeper than {limits.NESTING} levels. Use tables such as [designs.first]."
            )


def _drop_comment(match: re.Match[str]) -> str:
    return "" if match[0].startswith("#") else match[0]
