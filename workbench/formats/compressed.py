"""Compressed files, told by their first bytes: .lzma, .xz, .gz and .bz2."""

from __future__ import annotations

import io
import re
import zlib
from importlib import import_module

from workbench.model import limits
from workbench.model.errors import PuzzleError

EXTENSIONS = (".lzma", ".xz", ".gz", ".bz2")

# The old .lzma has no mark. It starts with its settings, a dictionary size and the full size.
_MODULES = (
    ("lzma", re.compile(rb"\xfd7zXZ\0|[\1-\xe0]\0.{3}(?:\xff{8}|.{5}\0{3})\0|\]\0\0[^\0]", re.S)),
    ("gzip", re.compile(rb"\x1f\x8b")),
    ("bz2", re.compile(rb"BZh[1-9]1AY&SY")),
)


def expanded(data: bytes) -> bytes:
    """What a compressed file holds. Any other data comes back as it is."""
    name = next((name for name, start in _MODULES if start.match(data)), None)
    if name is None:
        return data
    try:
        module = import_module(name)
    except ImportError:
        raise PuzzleError(f"this Python was built without {name}", "unpack the file") from None
    damage = (OSError, zlib.error, MemoryError, getattr(module, "LZMAError", OSError))
    try:
        with module.open(io.BytesIO(data)) as file:
            content: bytes = file.read(limits.MAX_FILE_BYTES + 1)
    except EOFError:
        cause = "the compressed file ends too soon"
        raise PuzzleError(cause, "copy or download it again") from None
    except damage:
        raise PuzzleError("the compressed file is damaged", "copy or download it again") from None
    if len(content) > limits.MAX_FILE_BYTES:
        raise PuzzleError(
            f"unpacked, the file is over the limit of {limits.MAX_FILE_BYTES // 2**20} MB"
        )
    return content
