"""Refuses a file that is past a limit."""

from __future__ import annotations

from workbench.model import limits
from workbench.model.errors import PuzzleError


def too_many(most: int, things: str, line: int | None = None) -> PuzzleError:
    return PuzzleError(f"there are more than {most:,} {things}, which is the limit", line=line)


def check_lines(text: str) -> None:
    if text.count("\n") > limits.MAX_LINES:
        raise too_many(limits.MAX_LINES, "lines")


def check_size(size: int) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise PuzzleError(f"the file is over the limit of {limits.MAX_FILE_BYTES // 2**20} MB")
