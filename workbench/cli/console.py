"""Writes to consoles that may be closed, or unable to show every character."""

from __future__ import annotations

import codecs
import errno
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TextIO

from workbench.model.errors import PuzzleError

_PLAIN = {
    "→": "->",
    "⟨": "<",
    "⟩": ">",
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "−": "-",
    "×": "*",
    "·": "*",
    "∈": "in",
    "∉": "not in",
    "∧": "and",
    "∨": "or",
    "¬": "not ",
    "…": "...",
}
# A puzzle's own text must not be able to steer the terminal.
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_WIDEST_COLUMN = 40


class OutputClosed(Exception):
    """Whoever was reading has gone."""


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    similar = unicodedata.normalize("NFKC", char)
    return _PLAIN.get(char) or (similar if similar.isascii() else _escape(char)), error.start + 1


codecs.register_error("workbench.spell", _spell_out)


def _escape(char: str) -> str:
    return ascii(char)[1:-1]


def _shown(text: str, stream: TextIO | None) -> str:
    encoding = getattr(stream, "encoding", None) or "utf-8"
    text = _CONTROL.sub(lambda found: _escape(found[0]), text)
    return text.encode(encoding, "workbench.spell").decode(encoding)


def say(text: str) -> None:
    try:
        print(_shown(text, sys.stdout), flush=True)
    except OSError as error:
        _discard(sys.stdout)
        if error.errno in (errno.EPIPE, errno.EINVAL):  # Windows reports a closed pipe as EINVAL
            raise OutputClosed from None
        raise PuzzleError(f"can't write the output: {error.strerror}") from None


def complain(text: str) -> None:
    try:
        print(_shown(text, sys.stderr), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def _discard(stream: TextIO) -> None:
    """Python flushes again as it exits, and would print the same failure."""
    with suppress(OSError), open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


@contextmanager
def any_number_of_digits() -> Iterator[None]:
    """For output alone. Python's limit on digits is what keeps reading a number quick."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


def table(rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """Indented lines, in columns. One very long cell doesn't widen its column for the rest."""
    cells = [[_shown(cell, sys.stdout) for cell in row] for row in rows]
    widths = [
        max((len(cell) for cell in column if len(cell) <= _WIDEST_COLUMN), default=0)
        for column in zip(*cells, strict=True)
    ]
    for row in cells:
        yield ("  " + "  ".join(map(str.ljust, row, widths))).rstrip()
