"""The one error that users see."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from difflib import get_close_matches

from workbench.model.wording import as_sentence, with_full_stop


class PuzzleError(Exception):
    """Bad input or a refusal, printed as ``FILE:LINE:COLUMN: cause; what to do``."""

    def __init__(
        self,
        cause: str,
        fix: str = "",
        line: int | None = None,
        column: int | None = None,
        file: str = "",
    ) -> None:
        super().__init__(cause, fix, line, column, file)
        self.cause = cause
        self.fix = fix
        self.line = line
        self.column = column
        self.file = file

    def in_file(self, file: str) -> PuzzleError:
        """The same error, naming its file unless it already does."""
        return type(self)(self.cause, self.fix, self.line, self.column, self.file or file)

    @property
    def sentence(self) -> str:
        """As the window says it. A file's name keeps its case."""
        return (with_full_stop if self.file else as_sentence)(str(self))

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        if self.line and not self.file:
            place = f"line {self.line}" + (f", column {self.column}" if self.column else "")
        message = f"{self.cause}; {self.fix}" if self.fix else self.cause
        return f"{place}: {message}" if place else message


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A fix that names the nearest known word, or nothing if none is near."""
    by_folded = {name.casefold(): name for name in known}
    near = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.5)
    return f"did you mean {by_folded[near[0]]}?" if near else ""


def one_of(word: str, known: Collection[str], what: str) -> str:
    """The word, if it is a known one."""
    if word not in known:
        raise PuzzleError(f"there is no {what} called {word!r}", f"use one of {', '.join(known)}")
    return word
