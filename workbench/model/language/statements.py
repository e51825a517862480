"""Where things stand in the text, for an editor that rewrites one statement at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

Kind = Literal["title", "heading", "listing", "shared", "declaration", "constraint", "objective"]
StatementPlace = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Mention:
    """Where a variable's name is written, quotes included."""

    name: str
    start: int
    end: int


class Word(NamedTuple):
    """Where a constraint or the objective has a word as a value, other than in ``value(…)``."""

    word: str
    start: int
    end: int
    in_set: bool


class Part(NamedTuple):
    """A name in a declaration or a link of a chain, and the index of the one thing it gave."""

    start: int
    end: int
    variable: int | None
    constraint: int | None


class Clause(NamedTuple):
    """What stands between a statement's commas. Its name, if any, runs up to ``body``.

    A declaration's domain starts at ``domain``. ``arguments`` are those of an ``alldifferent``.
    A listing only names variables. A shared domain has an empty part for each that takes it.
    """

    kind: Kind
    start: int
    body: int
    end: int
    name: str
    parts: tuple[Part, ...]
    domain: int
    arguments: tuple[StatementPlace, ...]


@dataclass(frozen=True, slots=True)
class Statement:
    """A statement's place in the text, without a comment after it, and what it gave the network.

    ``variables`` and ``constraints`` are indexes into the network's. ``notation`` says that it
    has a course sheet's forms, whose reading depends on the rest of the text.
    """

    kind: Kind
    start: int
    end: int
    line: int
    variables: tuple[int, ...] = ()
    constraints: range = range(0)
    mentions: tuple[Mention, ...] = ()
    words: tuple[Word, ...] = ()
    clauses: tuple[Clause, ...] = ()
    notation: bool = False
