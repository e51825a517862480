"""Reads one constraint against variables that already exist."""

from __future__ import annotations

import re

from workbench.model.language import clauses
from workbench.model.language.cursor import Cursor
from workbench.model.language.markers import tight
from workbench.model.language.markup import minuses, unmarked
from workbench.model.language.parser import Parser
from workbench.model.language.spans import error_at, split, with_newlines
from workbench.model.language.terms import as_condition
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.network import Constraint, Network


def parse_constraint(text: str, network: Network) -> tuple[tuple[Constraint, ...], str]:
    """Its links, of which only a chain has several, and all of it on one line without its name."""
    text = unmarked(source := with_newlines(text))
    marks: dict[int, re.Match[str]] = {}
    spans = list(split(text, marks, minuses(source)))
    if dash := next((mark for mark in marks.values() if mark.lastgroup == "dash"), None):
        fix = "remove it, or for a minus remove the space after it"
        raise error_at(text, dash.start(), "this dash could be a bullet or a minus", fix)
    if not spans or spans[0][2]:
        raise error_at(text, 0, "there is no constraint here", "write one like A < B")
    one_only = "this is a second constraint", "join the two with and, or add it afterwards"
    if len(spans) > 1:
        raise error_at(text, spans[1][0], *one_only)
    cursor, vocabulary = Cursor(text), Vocabulary.of(network.variables)
    cursor.load(*spans[0][:2])
    name = clauses.label(cursor)
    if clauses.sense(cursor, vocabulary):
        raise cursor.error("this is an objective, not a constraint", "add it in the text", 0)
    parser = Parser(cursor, vocabulary)
    whole = as_condition(parser.expression())
    clauses.check_constraint(cursor, whole)
    if clauses.another(cursor):
        raise cursor.error(*one_only)
    if not parser.mentions:
        raise cursor.error("this constraint has no variable", "write one like A < B", whole[1])
    links = tuple(
        Constraint(term.expr, tight(cursor.written(first, stop)), name)
        for term, first, stop in parser.links_of(whole)
    )
    return links, tight(cursor.written(whole[1], whole[2]))
