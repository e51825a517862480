"""Settles the list markers that could also be mathematics, and warns of those left in doubt."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import takewhile

from workbench.model.errors import PuzzleError
from workbench.model.language.lexicon import BULLETS, TIMELESS_LEXEME
from workbench.model.language.markers import DOUBTFUL, SPACED_MINUS
from workbench.model.language.parser import Parser
from workbench.model.language.spans import StatementPlace
from workbench.model.language.terms import NUMBER

_NUMBER_AS_NAME = re.compile(r"[0-9]{1,2}:[0-9]").match
_TIME_IN_A_SET = re.compile(
    r"""(?i)[{,\["] ?(?:[0-9]{1,2}(?::[0-9]|[0-9.]{0,3} ?[ap]\.?m)|noon)"""
).search
_DASHED_NUMBERS = re.compile(r"(?m)^ *(1) ?[-\u2013] .*\n *2 ?[-\u2013] ").search
_ANY_BULLET = re.compile(f"[{BULLETS}]").search


class Lists:
    """``marks`` are the bullets and numbering, by where their statements start."""

    def __init__(self, parser: Parser, minuses: set[int]) -> None:
        self.minuses = minuses
        self._parser, self._cursor = parser, parser.cursor
        self.marks: dict[int, re.Match[str]] = {}
        self._dashed: list[tuple[int, int]] = []
        self._unmarked = False
        # The statements that gave constraints, while each starts with a minus.
        self._negated: list[tuple[int, int]] | None = []

    def settle_colons(self, spans: list[StatementPlace]) -> None:
        """In a puzzle with no times, ``1:30 < A`` is the constraint named 1."""
        text = self._cursor.text
        named = ":" in text and any(_NUMBER_AS_NAME(text, start) for start, _, _ in spans)
        self._cursor.novel |= named
        if named and not _TIME_IN_A_SET(text):
            self._cursor.lexeme = TIMELESS_LEXEME

    @cached_property
    def _bracketed(self) -> bool:
        return any(mark[0][0] == "(" for mark in self.marks.values())

    @cached_property
    def _is_list(self) -> bool:
        return bool(self.marks or _ANY_BULLET(self._cursor.text))

    def load(self, start: int, end: int) -> int:
        """Loads a statement, and says where it starts: ``(a) -B < 0`` may be numbered."""
        cursor = self._cursor
        cursor.load(start, end)
        if cursor.next.kind != "(" or cursor.released:
            return start
        if not (doubt := DOUBTFUL(cursor.text, start, end)):
            return start
        term = self._parser.vocabulary.variables.get(doubt[1])
        is_term = bool(term.sort & NUMBER) if term else doubt[1][0].isdigit()
        numbers = not is_term or (not term and self._bracketed)
        if is_term and (self._bracketed or not term):
            read = "numbering" if numbers else "part of the constraint, not as numbering"
            cursor.warn(f"({doubt[1]}) is read as {read}", 0, DOUBTFUL)
        if numbers:
            cursor.novel = True
            cursor.load(doubt.end(), end)
        return cursor.start

    def check_minus(self) -> None:
        """At the start of a constraint."""
        cursor = self._cursor
        if cursor.next.kind != "-" or cursor.released or cursor.span(cursor.at)[0] in self.minuses:
            return
        minus = SPACED_MINUS(cursor.text, cursor.span(cursor.at)[0])
        if minus and (self._is_list or (cursor.at == 0 and minus[1] != "-")):
            said = f"the {minus[1]} before {cursor.shown(cursor.at + 1)} is read as a minus"
            cursor.warn(f"{said}; remove it if it is a bullet", cursor.at, SPACED_MINUS)

    def passed(self, start: int, end: int) -> None:
        """After a statement that gave constraints."""
        cursor, mark = self._cursor, self.marks.get(start)
        if self._negated is not None:
            self._negated.append((start, end))
            negated = cursor.symbols[0].kind == "-" and not mark and start not in self.minuses
            self._negated = self._negated if negated else None
        if mark and mark[0] in "-*\u2013" and f" {mark[0]} " in cursor.text[start:end]:
            kinds = [symbol.op for symbol in cursor.symbols]
            if kinds.count("!=") > 1 and {",", "and", "or", "->"}.isdisjoint(kinds):
                said = f"only the first {mark[0]} of this line is read as a bullet"
                cursor.warn(f"{said}; give each item a line of its own", 0)
        if mark is None:
            self._unmarked = self._unmarked or self._cursor.text[start - 1 : start] in "\n"
        elif mark.lastgroup == "dash":
            self._dashed.append((mark.start(), end))

    def warn(self) -> None:
        """Of a dash that makes sense as a minus, unless it is plainly one of a list."""
        cursor = self._cursor
        if self._negated and self._negated[1:] and not cursor.released:
            cursor.load(*self._negated[0])
            said = "every constraint starts with a minus; for bullets, put a space after each dash"
            cursor.warn(said, 0, SPACED_MINUS)
        if numbered := _DASHED_NUMBERS(cursor.text):
            cursor.load(*numbered.span(1))
            cursor.warn("the number and dash are read as a subtraction; for numbering, write 1.", 0)
        dashes = sum(mark.lastgroup == "dash" for mark in self.marks.values())
        either = [span for span in self._dashed[:20] if self._may_negate(*span)]
        if dashes > 1 and not self._unmarked:
            # One sure bullet makes a list of them all.
            is_list = dashes > len(self._dashed) or len(either) < len(self._dashed[:20])
            either = [] if is_list else [span for span in either if self._is_arithmetic(*span)]
        if either:
            cursor.load(*either[0])
            minus = f"{cursor.shown(0)}{cursor.shown(1)}"
            said = f"the {cursor.shown(0)} that starts this line is read as a bullet"
            cursor.warn(f"{said}; for a minus, write {minus} with no space", 0)

    def _may_negate(self, start: int, end: int) -> bool:
        self._cursor.load(start, end)
        try:
            self._parser.expression()
        except PuzzleError:
            return False
        return True

    def _is_arithmetic(self, start: int, end: int) -> bool:
        """Whether it has a sum, a sign or a coefficient, other than to the right of a ``!=``."""
        self._cursor.load(start, end)
        symbols = self._cursor.symbols[1:]
        kinds = {
            s.key or s.kind for s in takewhile(lambda one: one.kind not in ("!=", ","), symbols)
        }
        signed = symbols[0].word[:1].isdigit() or not kinds.isdisjoint(("+", "-", "*"))
        return signed and "is" not in kinds
