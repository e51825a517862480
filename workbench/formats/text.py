"""Reads bytes as text, however an editor saved them."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator

from workbench.formats.format import SAMPLE
from workbench.formats.xml_encoding import declared_encoding
from workbench.model.errors import PuzzleError

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_WIDE = {b"<\0\0\0": "utf-32-le", b"\0\0\0<": "utf-32-be"}
_DOT_CHARSET = re.compile(
    rb'\bcharset"?\s*+=\s*+"?(?:(big-?5)|(?:latin-?|l|iso[-_]?8859-)1)\b', re.I
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_FENCE = re.compile(r"\s*+```\w*+\s++(?=\{)").match


def decode(data: bytes) -> str:
    """The text, with no byte order mark and with LF line ends. Binary data is an error."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            text = _strictly(data[len(mark) :], encoding)
            break
    else:
        declared = declared_encoding(data)
        text = _strictly(data, declared) if declared else _unmarked(data)
    # Old DOS programs end a file with Ctrl-Z.
    text = text.removesuffix("\x1a")
    if "\0" in text or _CONTROL.search(text, 0, SAMPLE) or text.startswith("%PDF-"):
        raise _not_text()
    return text.replace("\r\n", "\n").replace("\r", "\n")


def unfenced(text: str) -> str:
    """JSON without the code fence that a chat or a README puts round it. Line numbers hold."""
    opening = _FENCE(text)
    if not opening or not (body := text.rstrip()).endswith("\n```"):
        return text
    return "\n" * opening[0].count("\n") + body[opening.end() : -3]


def numbered_lines(text: str, keep: str = "\0") -> Iterator[tuple[int, str]]:
    """Each line that isn't blank or that holds ``keep``.

    It splits a block at a time, so that a refusal comes early and cheaply.
    """
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start + SAMPLE) + 1 or len(text)
        block = text[start:end]
        if not block.isspace():
            lines = enumerate(block.split("\n"), number)
            yield from ((i, line) for i, line in lines if line.strip() or keep in line)
        start, number = end, number + block.count("\n")


def _unmarked(data: bytes) -> str:
    sample = data[:SAMPLE]
    # In UTF-16, digits, spaces and operators have a zero byte, always on the same side.
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if sample[:4] in _WIDE:
        attempts = [_WIDE[sample[:4]]]
    elif max(even, odd) > max(2 * min(even, odd), len(sample) // 32):
        attempts = ["utf-16-be" if even > odd else "utf-16-le"]
    else:
        attempts = ["utf-8", "cp1252"]
        if charset := _DOT_CHARSET.search(sample):
            attempts = ["utf-8", "big5", "cp950"] if charset[1] else [*attempts, "latin-1"]
    for encoding in attempts:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise _not_text()


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise PuzzleError(
            f"the file is marked as {encoding.upper()}, but is damaged or cut short here",
            "save it again as UTF-8",
            line,
        ) from None


def _not_text() -> PuzzleError:
    return PuzzleError("this is not a text file", "save the puzzle as plain text in UTF-8")
