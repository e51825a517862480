"""A place among one statement's symbols. Offsets are worked out only when they are needed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Mapping
from itertools import islice

from workbench.model.errors import PuzzleError
from workbench.model.language.grouping import grouped_numbers
from workbench.model.language.lexicon import LEXEME, QUOTES, TIMELESS_LEXEME, Symbol, Symbols
from workbench.model.language.spans import error_at, too_deep
from workbench.model.limits import MAX_BRACKET_DEPTH, MAX_NUMBER_DIGITS

_COMMAND = re.compile(r"\\[a-zA-Z]{1,30}").match
# Only a wide gap tells (1.2) or (1a) from a factor.
_LABEL = re.compile(
    r"(?<=\s)\( ?[0-9]{1,3} ?\)|(?:(?<=\s\s)|(?<=\t))\([0-9]{1,3}(?:\.[0-9]{1,2}|[a-z])\)"
).match
_MOST_WARNINGS = 6


def brief(text: str) -> str:
    """Short enough for a message."""
    return text if len(text) <= 60 else text[:57] + "…"


class Cursor:
    """With ``released``, the text is read by the rules of a version 1 ``.puzzle``."""

    def __init__(self, text: str, released: bool = False) -> None:
        self.text, self.released = text, released
        self.lexeme = TIMELESS_LEXEME if released else LEXEME
        # Whether something was read that those rules may take another way.
        self.novel = False
        self._symbols = Symbols()
        self.classify = self._symbols.__getitem__
        self._padding = [self.classify("")] * 3
        self.comma = self.classify(",")
        self._warnings: dict[Hashable, tuple[int, str]] = {}
        self.load(0, 0)
        if not released and (number := next(grouped_numbers(text), None)):
            one, several = (brief(number[0].replace(",", gap)) for gap in ("", ", "))
            cause = f"{brief(number[0])} could be one number or several"
            raise error_at(text, number.start(), cause, f"write {one} or {several}")

    def alias(self, names: Mapping[str, str]) -> None:
        """From now on, reads each of these names as another."""
        for lexeme, symbol in self._symbols.items():
            if symbol.kind == "name" and symbol.word in names:
                self._symbols[lexeme] = Symbol("name", "name", names[symbol.word])

    def warn(self, said: str, index: int, topic: Hashable = None) -> None:
        """Only the first on each topic is kept."""
        if len(self._warnings) < _MOST_WARNINGS and (topic or said) not in self._warnings:
            self._warnings[topic or said] = self.span(index)[0], said

    def warnings(self) -> tuple[str, ...]:
        placed = sorted(self._warnings.values())
        return tuple(f"line {self.text.count(chr(10), 0, at) + 1}: {said}" for at, said in placed)

    def load(self, start: int, end: int) -> None:
        """Moves to the start of the statement between these offsets."""
        self.start, self.end = start, end
        self.symbols: list[Symbol] = [
            *map(self.classify, self.lexeme.findall(self.text, start, end)),
            *self._padding,
        ]
        self.at = 0
        self.depth = 0
        # No declaration starts before this symbol, so a long list of names is scanned once.
        self.ruled_out = 0
        self._spans: list[tuple[int, int]] | None = None

    @property
    def next(self) -> Symbol:
        return self.symbols[self.at]

    def kind(self, ahead: int = 0) -> str:
        return self.symbols[self.at + ahead].kind

    def take(self, kind: str) -> bool:
        found = self.symbols[self.at].kind == kind
        self.at += found
        return found

    def at_label(self) -> bool:
        """Whether an equation's number is next, as in ``x + y = 10  (1)``."""
        symbols, at = self.symbols, self.at
        if symbols[at].kind != "(" or self.depth or self.released or symbols[at + 2].kind != ")":
            return False
        ends = symbols[at + 3].op in ("end", ",", ".", "and")
        return ends and bool(_LABEL(self.text, self.span(at)[0]))

    def take_label(self) -> None:
        if self.at_label():
            self.novel = True
            start = self.span(self.at)[0]
            if self.symbols[self.at - 1].kind == "number" and self.text[start - 2].isdigit():
                said = f"{self.shown(self.at, self.at + 3)} is read as a label"
                self.warn(f"{said}; to multiply, write *", self.at, _LABEL)
            self.at += 3

    def expect(self, kind: str, fix: str) -> None:
        if not self.take(kind):
            raise self.unexpected(kind, fix)

    def enter(self) -> None:
        """Steps past an opening bracket."""
        self.depth += 1
        if self.depth > MAX_BRACKET_DEPTH:
            raise too_deep(self.text, self.span(self.at)[0])
        self.at += 1

    def leave(self, kind: str, fix: str) -> None:
        self.expect(kind, fix)
        self.depth -= 1

    def span(self, index: int) -> tuple[int, int]:
        if self._spans is None:
            matches = self.lexeme.finditer(self.text, self.start, self.end)
            self._spans = [match.span(1) for match in matches if match[1]]
        if index < len(self._spans):
            return self._spans[index]
        last = self._spans[-1][1] if self._spans else self.start
        return last, last

    def written(self, first: int, stop: int) -> str:
        """These symbols as they were written, on one line and without comments."""
        if self.symbols[stop].kind == "end" and first <= 2 and self._spans is None:
            matches = self.lexeme.finditer(self.text, self.start, self.end) if first else None
            start = next(islice(matches, first, None)).start(1) if matches else self.start
            text = self.text[start : self.end].rstrip()
            if text.isprintable():
                return text
        parts: list[str] = []
        previous = self.span(first)[0]
        for index in range(first, stop):
            start, end = self.span(index)
            gap = self.text[previous:start]
            if "\n" in gap:
                tight = self.symbols[index - 1].kind in "([{" or self.symbols[index].kind in ")]}"
                gap = "" if tight else " "
            parts += gap, self.text[start:end]
            previous = end
        return "".join(parts)

    def shown(self, first: int, stop: int | None = None) -> str:
        return brief(self.written(first, first + 1 if stop is None else stop))

    def error(self, cause: str, fix: str, index: int | None = None) -> PuzzleError:
        return error_at(self.text, self.span(self.at if index is None else index)[0], cause, fix)

    def unexpected(self, wanted: str, fix: str) -> PuzzleError:
        """The error for a next symbol that is not what was wanted."""
        symbol = self.next
        if symbol.kind == "end":
            return self.error(f"the statement ends where {wanted} should be", fix)
        if symbol.kind != "bad":
            return self.error(f"expected {wanted} but found {self.shown(self.at)}", fix)
        char = symbol.word[0]
        if char in QUOTES:
            return self.error("this quote is never closed", "close it on this line")
        if len(symbol.word) > 1:
            cause = f"this number has more than {MAX_NUMBER_DIGITS:,} digits, which is the limit"
            return self.error(cause, "use a smaller one")
        if command := _COMMAND(self.text, self.span(self.at)[0]):
            cause = f"the language has no {command[0]}"
            return self.error(cause, "write it with plain signs, and write out each case or term")
        if char in "∀∃∑∏":
            return self.error(f"the language has no {char}", "write out each case or term")
        if not char.isprintable():
            char = f"U+{ord(char):04X} {unicodedata.name(char, '').lower()}".strip()
        fix = "remove it, or put the name in quotes; a comment starts with #"
        return self.error(f"the character {char} has no meaning here", fix)
