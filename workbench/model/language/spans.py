"""Finds where statements start and end, without reading them."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

from workbench.model.errors import PuzzleError
from workbench.model.language.lexicon import (
    BULLETS,
    CLOSER_OF,
    CLOSERS,
    IS_QUOTED,
    LETTER,
    OPENERS,
    PRIMES,
    QUOTED,
    QUOTES,
    SPACE,
    unquote,
)
from workbench.model.language.markers import MARKER, MARKER_PATTERN
from workbench.model.limits import MAX_BRACKET_DEPTH

# Start, end, and whether it is a title.
StatementPlace = tuple[int, int, bool]

_SPECIAL = re.escape("".join([*OPENERS, *CLOSERS, QUOTES, "#;\n"]))
_PLAIN = rf"[^{_SPECIAL}]*"
# Text that can't end a statement or leave a bracket open. Repeats are capped to bound memory.
_PRIMED = rf"(?:(?<={LETTER})|(?<=[\]}}]))[{PRIMES}]+"
_RUN = rf"{_PLAIN}(?:(?:\({_PLAIN}\)|{_PRIMED}|{QUOTED}){_PLAIN}){{0,999}}"
_MORE = re.compile(_RUN).match
TITLE = r"(?i:title)[^\S\n]*:"
_GAP = rf"[{SPACE};{BULLETS}]*"
_START = re.compile(rf"{_GAP}(?:(?:#|//|%)[^\n]*{_GAP})*(?:({TITLE}[^\n]*)|({_RUN}))").match
_REST = re.compile(rf"(?:(?!\n)[{SPACE}{BULLETS}])*").match
_BLANK = re.compile(rf"[{SPACE}]*").fullmatch
_NO_STATEMENT = re.compile(rf"[\n;#]|\Z|{TITLE}").match
_MARKER_OR_HEADING = re.compile(
    rf"{MARKER_PATTERN}|(?P<heading>(?i:constraints?|domains?)[^\S\n]*:[^\S\n]*)"
).match
_LINE_BREAK = re.compile(r"\r(?!\n)|[\v\x85\u2028\u2029]")
# "Puzzle #3" keeps its number.
_TITLE_PARTS = re.compile(rf"[^:]*:\s*(?:({QUOTED})\s*(?=#|$)|(.*?)(?=(?<!\S)#(?!\S)|$))")


def with_newlines(text: str) -> str:
    """Every kind of line break as LF, with all offsets unchanged."""
    breaks = "\v\x85\u2028\u2029"
    if text.count("\r") == text.count("\r\n") and not any(mark in text for mark in breaks):
        return text
    return _LINE_BREAK.sub("\n", text)


def error_at(text: str, offset: int, cause: str, fix: str) -> PuzzleError:
    line_start = text.rfind("\n", 0, offset) + 1
    if line_start == 0 and offset and text.startswith("\ufeff"):
        line_start = 1
    return PuzzleError(cause, fix, text.count("\n", 0, offset) + 1, offset - line_start + 1)


def too_deep(text: str, offset: int) -> PuzzleError:
    cause = f"brackets are more than {MAX_BRACKET_DEPTH} deep, which is the limit"
    return error_at(text, offset, cause, "split the constraint into smaller ones")


def too_many(text: str, offset: int, most: int, things: str) -> PuzzleError:
    cause = f"there are more than {most:,} {things}, which is the limit"
    return error_at(text, offset, cause, "split the puzzle into smaller ones")


def title_of(line: str) -> tuple[str, int]:
    """The title on a ``title:`` line, and where it ends."""
    match = _TITLE_PARTS.match(line)
    assert match is not None
    title = unquote(match[1]) if match[1] and IS_QUOTED(match[1]) else match[2].strip()
    return title, len(match[0].rstrip())


def split(
    text: str, marks: dict[int, re.Match[str]] | None = None, minuses: Container[int] = ()
) -> Iterator[StatementPlace]:
    """Each statement. One ends at a line end, ``;`` or comment, unless a bracket is open.

    Given ``marks``, it skips bullets and numbering, and puts them there by statement. The dashes at
    ``minuses`` are never bullets.
    """
    position, size = 0, len(text)
    while position < size:
        match = _START(text, position)
        assert match is not None
        start, position = match.span(2)
        mark = _marker(text, start, match.start()) if marks is not None and start >= 0 else None
        if marks is not None and mark and mark.start() not in minuses:
            rest = _REST(text, mark.end())
            assert rest is not None
            if (inner := MARKER(text, rest.end())) and inner.lastgroup == "number":
                rest = _REST(text, inner.end())
                assert rest is not None
            if _NO_STATEMENT(text, rest.end()):
                position = rest.end()
                continue
            run = _MORE(text, rest.end())
            assert run is not None
            start, position = run.span()
            marks[start] = mark
        if start < 0:
            start, position = match.span(1)
            yield start, position, True
        elif start < size:
            if position < size and text[position] != "\n":
                position = _end(text, position)
            yield start, position, False


def _marker(text: str, start: int, previous: int) -> re.Match[str] | None:
    """A dash is a bullet only where it starts its line, or follows a heading that does."""
    mark = _MARKER_OR_HEADING(text, start)
    if mark and mark.lastgroup == "heading":
        return MARKER(text, mark.end())
    if mark and mark.lastgroup == "dash":
        line = text.rfind("\n", previous, start) + 1
        if (previous and not line) or not _BLANK(text, line, start):
            return None
    return mark


def _end(text: str, position: int) -> int:
    opened: list[int] = []
    while position < len(text):
        char = text[position]
        if char in "\n;#":
            if not opened:
                return position
            if char == "#" and (position := text.find("\n", position)) < 0:
                break
            position += 1
        elif char in OPENERS:
            opened.append(position)
            if len(opened) > MAX_BRACKET_DEPTH:
                raise too_deep(text, position)
            position += 1
        elif char in CLOSERS:
            _close(text, position, opened)
            position += 1
        match = _MORE(text, position)
        assert match is not None
        if match.end() == position and char in QUOTES:
            raise error_at(text, position, "this quote is never closed", "close it on this line")
        position = match.end()
    if opened:
        bracket = text[opened[-1]]
        fix = f"add the missing {CLOSER_OF[OPENERS[bracket]]}"
        raise error_at(text, opened[-1], f"this {bracket} is never closed", fix)
    return len(text)


def _close(text: str, position: int, opened: list[int]) -> None:
    char = text[position]
    if not opened:
        fix = "remove it, or add the opening bracket"
        raise error_at(text, position, f"this {char} closes nothing", fix)
    bracket = text[opened.pop()]
    wanted = CLOSER_OF[OPENERS[bracket]]
    if CLOSERS[char] != wanted:
        cause = f"{bracket} is closed by {char}"
        raise error_at(text, position, cause, f"close it with {wanted} first")
