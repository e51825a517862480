"""The encoding that an XML file declares."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

from workbench.model.errors import PuzzleError

_DECLARATION = re.compile(r"""\s*+<\?xml\s[^<>]*?\bencoding\s*+=\s*+["']([^"'<>]++)["']""")
_SAMPLE = 1024
_EBCDIC = "<?xml".encode("cp037")
# Names that Python lacks, with their hyphens left out.
_OTHER_NAMES = {
    "windows31j": "cp932",
    "ansi": "cp1252",
    "latin9": "iso8859-15",
    "iso88598i": "iso8859-8",
    "macroman": "mac-roman",
    "maccyrillic": "mac-cyrillic",
    **dict.fromkeys(("unicode", "ucs2", "ucs4", "iso10646ucs2", "iso10646ucs4"), "utf-16"),
}
# Windows writes these larger sets under the standard ones' names.
_SUPERSETS = {
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "euc_kr": "cp949",
    "big5": "cp950",
}
_NO_CHARACTER_SETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined")


def declared_encoding(data: bytes) -> str | None:
    """The codec for bytes that have no byte order mark, or ``None`` to tell it from the bytes.

    An editor saves in its own encoding and leaves the declaration as it was, and so does pasting.
    """
    head = data[:_SAMPLE].decode("cp037" if data.startswith(_EBCDIC) else "latin-1")
    if not (match := _DECLARATION.match(head)):
        return None
    codec = _codec(match[1].strip(), head.count("\n", 0, match.end()) + 1)
    if codec.startswith(("utf-8", "utf-16", "utf-32", "ascii")):
        return None
    # In one byte a character, only a larger set tells quotation marks from control codes.
    choices = [codec, _SUPERSETS.get(codec, codec)][:: -1 if codec.startswith("iso") else 1]
    fitting = next((choice for choice in choices if _decoded(data, choice) is not None), None)
    return None if _was_saved_as_utf8(data, fitting) else fitting or codec


def _codec(name: str, line: int) -> str:
    key = re.sub(r"^x-|[-_ ]", "", name.lower())
    for spelling in (_OTHER_NAMES.get(key, name), key, re.sub("^windows", "cp", key)):
        with suppress(LookupError, ValueError):
            codec = codecs.lookup(spelling).name
            if codec not in _NO_CHARACTER_SETS and "<".encode(codec):
                return codec
    raise PuzzleError(
        f"the file declares the encoding “{name[:40]}”, which is not known",
        'save it as UTF-8, and write encoding="UTF-8"',
        line,
    )


def _decoded(data: bytes, codec: str) -> str | None:
    try:
        return data.decode(codec)
    except UnicodeDecodeError:
        return None


def _was_saved_as_utf8(data: bytes, fitting: str | None) -> bool:
    if data.isascii() or (text := _decoded(data, "utf-8")) is None:
        return False
    if fitting is None or max(text) >= "\u0800":
        return True
    # A pair of bytes may be UTF-8 by chance, but then it is seldom a letter of the declared set.
    return text.encode(fitting, "replace").decode(fitting, "replace") == text
