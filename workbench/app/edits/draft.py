"""A network's text while it is being rewritten."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from workbench.model.errors import PuzzleError
from workbench.model.language import (
    Clause,
    Mention,
    Statement,
    comments_in,
    outline,
    parse,
    quote,
    quoted,
    text_of,
    write_label,
)
from workbench.model.language.cursor import brief
from workbench.model.language.lexicon import BULLETS, classify
from workbench.model.language.markers import MARKER, SPACED_MINUS, tight
from workbench.model.language.spans import with_newlines
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.network import Network, Variable

_SEPARATOR = re.compile(r"[^\S\n]*(?:;[^\S\n]*)*").match
# What may be left of a line whose statement has gone.
_REMAINS = re.compile(r"(?:[^\S\n]|[$`;]|\\[][()]|\\\\)*+").match
_ITEM = re.compile(rf"[\s{BULLETS}]*+(?:\\item\b(?:\[[^\]]*\])?)?").match


def with_plain_lines(text: str) -> str:
    return with_newlines(text).replace("\r\n", "\n")


def source_of(network: Network) -> str:
    """The network's text, with LF between its lines."""
    return with_plain_lines(text_of(network))


class Misread(PuzzleError):
    """The rewritten text would mean something else, or if ``broken`` would have an error."""

    broken = False


def reread(text: str, variables: Iterable[Variable], constraints: int) -> Network:
    """The rewritten network, which must have these variables and this many constraints."""
    try:
        network = parse(text)
    except PuzzleError as error:
        if not error.line:
            raise
        line = brief(text.split("\n")[error.line - 1].strip())
        refusal = Misread(f"that would break “{line}”: {error.cause}", error.fix)
        refusal.broken = True
        raise refusal from None
    if network.variables != tuple(variables) or len(network.constraints) != constraints:
        raise Misread("that would change how the text is read", "make this change in the text")
    return network


def _is_only_markup(line: str) -> bool:
    """Whether it has only bullets, numbering and marks of mathematics that it also closes."""
    item = _ITEM(line)
    rest = line[item.end() :] if item else line
    while marker := MARKER(f"{rest} A"):
        rest = rest[marker.end() :].lstrip()
    paired = all(rest.count(a) == rest.count(b) for a, b in (("\\(", "\\)"), ("\\[", "\\]")))
    remains = _REMAINS(rest)
    return bool(remains and remains.end() == len(rest)) and paired and rest.count("$") % 2 == 0


class Draft:
    """Collects changes by their places in the original text, and then makes them all at once."""

    def __init__(self, text: str, outer: Sequence[Variable] = ()) -> None:
        self.text = text
        self.network, self.statements = outline(text, outer)
        # By where each starts: a word's end and new spelling, and a clause's new body.
        self._spellings: dict[int, tuple[int, str]] = {}
        self._starts: list[int] = []
        self._bodies: dict[int, str] = {}
        self._names: dict[int, str] = {}
        self._dropped: set[int] = set()
        self._lines: list[tuple[int, str]] = []

    def clauses(self) -> Iterator[tuple[Statement, Clause]]:
        return ((one, clause) for one in self.statements for clause in one.clauses)

    def respell(self, start: int, end: int, text: str) -> None:
        self._spellings[start] = (end, text)

    def spelling(self, mention: Mention, name: str, in_quotes: bool = False) -> str:
        """``name`` as it must be written in the place of this mention."""
        text = quoted(name) if in_quotes else quote(name)
        written = self.text[mention.start : mention.end]
        if classify(written).word != mention.name and written[0] in "Dd":  # as in D_x
            return f"D_{name}" if name.isalnum() and not in_quotes else f"D({text})"
        before = self.text[mention.start - 1 : mention.start]
        after = self.text[mention.end : mention.end + 1]
        if before.isdecimal():  # as in 3x
            return f"*{text}"
        # A name in quotes may have touched its neighbours.
        return " " * before.isalpha() + text + " " * (after.isalpha() or after == "[")

    def rename(self, names: Mapping[str, str], in_quotes: bool = False) -> None:
        for statement in self.statements:
            for mention in statement.mentions:
                if mention.name in names:
                    text = self.spelling(mention, names[mention.name], in_quotes)
                    self.respell(mention.start, mention.end, text)

    def keep_meanings(self, variables: Iterable[Variable]) -> None:
        """Respells whatever would be misread once these are the variables."""
        after = Vocabulary.of(variables)
        before = Vocabulary.of(self.network.variables)
        for statement in self.statements:
            for word, start, end, in_set in statement.words:
                stray = word not in after.values
                if not in_set and (
                    word in after.variables or (stray and after.resembles_variable(word))
                ):
                    self.respell(start, end, f"value({quote(word)})")
                elif stray and word in before.values:
                    self.respell(start, end, quoted(word))
        if any(word[:1].isdecimal() for word in (*after.variables, *after.values)):
            # 3x is a product only while nothing has that name.
            for statement in self.statements:
                for mention in statement.mentions:
                    glued = self.text[mention.start - 1 : mention.start].isdecimal()
                    if glued and mention.start not in self._spellings:
                        self.respell(mention.start, mention.end, f"*{quote(mention.name)}")

    def piece(self, start: int, end: int) -> str:
        """This stretch of the text, respelt."""
        if len(self._starts) != len(self._spellings):
            self._starts = sorted(self._spellings)
        parts: list[str] = []
        for at in self._starts[bisect_left(self._starts, start) : bisect_left(self._starts, end)]:
            parts += self.text[start:at], self._spellings[at][1]
            start = self._spellings[at][0]
        return "".join(parts) + self.text[start:end]

    def listed(self, start: int, end: int, items: Sequence[tuple[int, int, str]]) -> str:
        """This stretch with new text for each item. An empty one goes, with its separator."""
        parts, gap = [self.piece(start, items[0][0])], ""
        for i, (_, stop, text) in enumerate(items):
            if text:
                parts += gap, text
                gap = self.text[stop : items[i + 1][0]] if i + 1 < len(items) else ""
        return "".join(parts) + self.piece(items[-1][1], end)

    def rewrite(self, clause: Clause, body: str, name: str = "") -> None:
        """An empty body removes the clause."""
        self._bodies[clause.start] = body
        if name:
            self._names[clause.start] = name

    def drop(self, statement: Statement) -> None:
        self._dropped.add(statement.start)

    def add_lines(self, lines: str, after: Statement | None = None) -> None:
        """Puts them below that statement's line, or else at the end."""
        at = len(self.text)
        if after is not None:
            at = after.start
            for statement in self.statements:
                if after.start <= statement.start <= at:
                    at = self.text.find("\n", statement.end) % (len(self.text) + 1)
            at = min(at + 1, len(self.text))
        unended = at > 0 and self.text[at - 1] != "\n"
        self._lines.append((at, "\n" * unended + lines.rstrip("\n") + "\n"))

    def written(self) -> str:
        changes = [(at, at, lines) for at, lines in self._lines]
        going = self._dropped | {start for start, body in self._bodies.items() if not body}
        for before, after in pairwise(self.statements):
            # Once it starts the line, a minus with a space after it would be a bullet.
            minus = before.start in going and SPACED_MINUS(self.text, after.start, after.end)
            if minus and before.line == after.line:
                self.respell(minus.end(1), minus.end(), "")
        for statement in self.statements:
            if statement.start in self._dropped:
                changes.append((statement.start, statement.end, ""))
            elif any(clause.start in self._bodies for clause in statement.clauses):
                changes.append((statement.start, statement.end, self._statement(statement)))
        parts: list[str] = []
        at = 0
        for start, end, text in sorted(changes):
            parts += self.piece(min(at, start), start), text
            at = max(at, end) if text else self._close_up(parts, start, end)
        text = "".join(parts) + self.piece(at, len(self.text))
        return text if self.text.strip() else text.lstrip()

    def _close_up(self, parts: list[str], start: int, at: int) -> int:
        """Takes out a removed statement's semicolon, and its line if nothing else is on it."""
        remains = _REMAINS(self.text, at)
        assert remains is not None
        if self.text[remains.end() : remains.end() + 1] in ("\n", ""):
            lead = ""
            while parts and "\n" not in lead and not parts[-1].endswith("\n"):
                lead = parts.pop() + lead
            above, newline, line = lead.rpartition("\n")
            if _is_only_markup(line + "$" * self.text.count("$", start, at) + remains[0]):
                parts.append(above + newline)
                return min(remains.end() + 1, len(self.text))
            parts.append(lead)
        separator = _SEPARATOR(self.text, at)
        assert separator is not None
        at = separator.end()
        if self.text[at : at + 1] not in ("\n", ""):
            return at
        kept = ""
        while parts and not kept:
            kept = parts.pop().rstrip(" \t;" + BULLETS)
        parts.append(kept)
        return min(at + (kept[-1:] in ("\n", "")), len(self.text))

    def _statement(self, statement: Statement) -> str:
        items, running = [], ""
        for clause in statement.clauses:
            body = self._bodies.get(clause.start)
            name = self._names.get(clause.start, clause.name)
            own = self.piece(clause.start, clause.body)
            if body is None:
                body = self.piece(clause.body, clause.end)
            elif name != clause.name or not own.rstrip().endswith(":") or "(" in own:
                # "c(A, B) = {…}" and "c(A, B): …" say more than the name.
                own = own and write_label(name)
            if body:
                # A name holds for the clauses after it, so it outlives its own.
                body = (own or (write_label(name) if name != running else "")) + body
                running = name
            items.append((clause.start, clause.end, body))
        kept = any(body for _, _, body in items)
        text = tight(self.listed(statement.start, statement.end, items)) if kept else ""
        lost = Counter(comments_in(self.text[statement.start : statement.end]))
        lost -= Counter(comments_in(text))
        return "".join(f"{comment}\n" for comment in lost.elements()) + text
