"""Refused text on its way through the editor, which by itself knows only the language."""

from __future__ import annotations

from pathlib import Path

from workbench import formats
from workbench.app.edits.draft import with_plain_lines
from workbench.formats import Format
from workbench.formats.text import decode
from workbench.model.errors import PuzzleError

_MOST_BYTES = 2**20


def text_in(what: Path | bytes) -> str | None:
    """The text of a paste or of a small file, if it has any."""
    try:
        if isinstance(what, Path):
            with what.open("rb") as file:
                what = file.read(_MOST_BYTES + 1)
        text = with_plain_lines(decode(what)) if len(what) <= _MOST_BYTES else ""
    except (OSError, PuzzleError):
        return None
    return text if text.strip() else None


def as_pasted(text: str) -> bytes:
    return text.encode(errors="replace")


def verdict(text: str, read_as: Format | None) -> Format | PuzzleError:
    """The format that the text opens in, or why it doesn't."""
    try:
        opened = formats.loads_all(as_pasted(text), read_as=read_as)
        if len(opened.puzzles) == 1:  # a collection opens even with a bad puzzle in it
            opened.puzzles[0]
    except PuzzleError as error:
        return error
    return opened.format or formats.TEXT


def is_foreign(text: str, read_as: Format | None) -> bool:
    """Whether a reader other than the language's has something to say about it."""
    return str(verdict(text, read_as)) != str(verdict(text, formats.TEXT))
