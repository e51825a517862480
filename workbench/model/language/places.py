"""Turns what the parser has just read into places in the text."""

from __future__ import annotations

from workbench.model.constraints import global_of
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.language.cursor import Cursor
from workbench.model.language.lexicon import NUMBER
from workbench.model.language.parser import Parser
from workbench.model.language.statements import Clause, Kind, Mention, Part, StatementPlace, Word
from workbench.model.language.terms import Placed

# A part, with the indexes of its first symbol and of the one after its last.
Found = tuple[int, int, int | None, int | None]


def _extent(cursor: Cursor, first: int, stop: int) -> StatementPlace:
    start = cursor.span(first)[0]
    return start, max(start, cursor.span(stop - 1)[1])


def clause(
    parser: Parser,
    kind: Kind,
    starts: tuple[int, int, int],
    name: str,
    found: list[Found],
    whole: Placed | None,
) -> Clause:
    """``starts`` are the symbols that begin the clause, its body and its domain."""
    cursor = parser.cursor
    first, body, domain = starts
    # The A and B of "c(A, B): A < B".
    known = parser.vocabulary.variables
    named = (i for i in range(first + 2, body) if cursor.symbols[i].word in known)
    parser.mentions += [i for i in named if cursor.symbols[i].kind in ("name", "quoted")]
    parts = tuple([Part(*_extent(cursor, a, b), x, c) for a, b, x, c in found])
    arguments: tuple[StatementPlace, ...] = ()
    # Only this one still means what it did when an argument is deleted.
    if whole and isinstance(global_of(whole[0].expr), AllDifferent):
        arguments = tuple(_extent(cursor, a, b) for _, a, b in parser.last_call)
    start, end = _extent(cursor, first, cursor.at)
    body, domain = cursor.span(body)[0], cursor.span(domain)[0]
    return Clause(kind, start, body, end, name, parts, domain, arguments)


def mentions(parser: Parser) -> tuple[Mention, ...]:
    cursor, found = parser.cursor, []
    for index in sorted(parser.mentions):
        name, (start, end) = cursor.symbols[index].word, cursor.span(index)
        if name not in parser.vocabulary.variables and (digits := NUMBER.match(name)):
            name, start = name[digits.end() :], start + digits.end()
        found.append(Mention(name, start, end))
    return tuple(found)


def words(parser: Parser) -> tuple[Word, ...]:
    if not parser.words:
        return ()
    cursor = parser.cursor
    return tuple(
        Word(cursor.symbols[index].word, *cursor.span(index), in_set)
        for index, in_set in parser.words.items()
    )
