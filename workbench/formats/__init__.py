"""Opening and saving. A file is read by its content and written by its extension."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from workbench.formats import csp, puzzle
from workbench.formats.atomic import write_atomically
from workbench.formats.compressed import expanded
from workbench.formats.format import Format
from workbench.formats.text import decode
from workbench.kinds import builtin
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_FILE_BYTES

__all__ = ["FORMATS", "Format", "load", "loads", "save"]


# The first that matches a file's text reads it.
FORMATS = (
    Format("Saved puzzle", (".puzzle",), puzzle.matches, puzzle.read, puzzle.write),
    Format("Constraint text", (".csp",), csp.matches, csp.read, csp.write),
)


def load(source: str | Path) -> Document:
    """Open a file, or a built-in puzzle such as ``queens:8``."""
    name = str(source)
    try:
        built = None if os.path.exists(name) else builtin(name)
        return built or loads(_read(name), name)
    except PuzzleError as error:
        raise error.in_file(name) from None


def loads(data: bytes, name: str = "") -> Document:
    """Open a file's content. ``name`` is only for error messages."""
    try:
        _check_size(len(data))
        text = decode(expanded(data))
        if not text or text.isspace():
            raise PuzzleError("the file is empty")
        read = next(f.read for f in FORMATS if f.read and f.matches and f.matches(text))
        found = read(text)
        return found[0] if isinstance(found, Sequence) else found
    except PuzzleError as error:
        raise error.in_file(name) from None


def save(document: Document, path: str | Path) -> None:
    """Write the format that the extension names. A failure leaves any old file whole."""
    writers = {ending: f.write for f in FORMATS if f.write for ending in f.extensions}
    try:
        write = writers.get(Path(path).suffix.lower())
        if write is None:
            raise PuzzleError(
                "can't tell which format to save in", f"end the name with {' or '.join(writers)}"
            )
        data = write(document).encode()
        _check_size(len(data))
    except UnicodeEncodeError:
        raise PuzzleError("the puzzle holds a broken Unicode character", file=str(path)) from None
    except PuzzleError as error:
        raise error.in_file(str(path)) from None
    write_atomically(path, data)


def _read(name: str) -> bytes:
    if os.path.isdir(name):
        raise PuzzleError("this is a folder", "choose a file in it")
    try:
        with open(name, "rb") as file:
            _check_size(os.fstat(file.fileno()).st_size)
            # A pipe has no size to ask for.
            return file.read(MAX_FILE_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise PuzzleError("there is no such file", "check the name and the folder") from None
    except OSError as error:
        raise PuzzleError(f"can't be read: {(error.strerror or str(error)).lower()}") from None


def _check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise PuzzleError(f"the file is over the limit of {MAX_FILE_BYTES // 2**20} MB")
