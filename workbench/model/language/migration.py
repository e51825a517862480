"""Rewrites the text of a version 1 ``.puzzle`` so that today's rules give it the same meaning."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from workbench.model.domain import Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, walk
from workbench.model.language.grouping import grouped_numbers
from workbench.model.language.markers import SPACED_MINUS
from workbench.model.language.network_writer import rewritten
from workbench.model.language.reader import outline, parse, read
from workbench.model.language.statements import Statement
from workbench.model.language.writer import write_expr
from workbench.model.network import Network, Variable
from workbench.model.order import alphabetical, has_place, key_of, natural_order

# Where it starts and ends, its new text, and what that keeps.
_Change = tuple[int, int, str, str]
_BEFORE_FACTOR = re.compile(r"(?<=\d)\s++(?=\( ?\d[\d.a-z]*+ ?\))").finditer


def migrated(text: str) -> tuple[Network, bool]:
    """The network that the text meant, and whether today's rules offer another reading of it."""
    today = None
    with suppress(PuzzleError):
        today, novel = read(text)
        if not novel:
            return today, False
    old, statements = outline(text, released=True)
    if today and _meaning(today) == _meaning(old):
        return today, False
    if today and not _reorders(today) and _meaning(today, False) == _meaning(old, False):
        return today, False
    declared = today is None or today.variables != old.variables
    changes = [*_minuses(text, statements), *(_declarations(text, statements) if declared else ())]
    changes += _numbers(text, statements)
    kept = _attempt(text, changes, old)
    if kept is None:
        changes += _alphabets(old, statements)
        kept = _attempt(text, changes, old)
    if kept is None:
        kept = parse(rewritten(replace(old, variables=tuple(map(_marked, old.variables)))))
        if _meaning(kept) != _meaning(old):
            raise PuzzleError("its text can't be given its old meaning by today's rules")
    reasons = "; ".join(filter(None, dict.fromkeys(change[3] for change in changes)))
    note = "this file was saved by an earlier version and keeps the meaning that it had"
    note += f": {reasons}" if reasons else ""
    if today:
        note += ". Today’s rules would read it differently"
    return replace(kept, notes=(note,)), today is not None


def _attempt(text: str, changes: list[_Change], old: Network) -> Network | None:
    parts: list[str] = []
    at = 0
    for start, end, new, _ in sorted(changes):
        parts += text[at:start], new
        at = end
    with suppress(PuzzleError):
        network = parse("".join(parts) + text[at:])
        if _meaning(network) == _meaning(old):
            return network
    return None


def _exprs(network: Network) -> list[Expr]:
    return [one.expr for one in (*network.constraints, network.objective) if one]


def _meaning(network: Network, with_orders: bool = True) -> object:
    variables = [
        (v.name, v.domain.values if isinstance(v.domain, Listed) else v.domain)
        for v in network.variables
    ]
    exprs = _exprs(network)
    return variables, exprs if with_orders else [write_expr(e, careful=True) for e in exprs]


def _orders(network: Network) -> set[str | tuple[str, ...]]:
    nodes = (node for expr in _exprs(network) for node in walk(expr))
    return {node.order for node in nodes if isinstance(node, Call) and node.order}


def _reorders(network: Network) -> bool:
    """Whether a natural order that it uses differs from the alphabet on any of its words."""
    if not (orders := _orders(network)):
        return False
    words = {w for v in network.variables if isinstance(v.domain, Listed) for w in v.domain.words}
    nodes = (node for expr in _exprs(network) for node in walk(expr))
    words |= {n.value for n in nodes if isinstance(n, Const) and isinstance(n.value, str)}
    ranked = sorted(words, key=alphabetical)
    places = ([key_of(o)(word) for word in ranked if has_place(word, o)] for o in orders)
    return any(a >= b for run in places for a, b in pairwise(run))


def _minuses(text: str, statements: tuple[Statement, ...]) -> Iterator[_Change]:
    for statement in statements:
        for start in {statement.start, *(clause.body for clause in statement.clauses[:1])}:
            if minus := SPACED_MINUS(text, start, statement.end):
                yield minus.end(1), minus.end(), "", "a dash that starts a line is a minus"


def _numbers(text: str, statements: tuple[Statement, ...]) -> Iterator[_Change]:
    for number in grouped_numbers(text):
        yield *number.span(), number[0].replace(",", ", "), "a comma separates two numbers"
    for statement in statements:
        for gap in _BEFORE_FACTOR(text, statement.start, statement.end):
            if statement.kind != "title":
                yield *gap.span(), " * ", "a number in brackets multiplies"


def _declarations(text: str, statements: tuple[Statement, ...]) -> Iterator[_Change]:
    """``X in {P, Q}`` always declares X."""
    clauses = (c for one in statements for c in one.clauses if c.kind == "declaration")
    for clause in clauses:
        parts = clause.parts
        sign = text[parts[-1].end : clause.domain].strip()
        if parts[0].start == clause.body and sign in ("=", "==", ":"):
            yield from ((a.end, b.start, ", ", "") for a, b in pairwise(parts))
            yield parts[-1].end, clause.domain, " in ", "every name before a set is a variable"


def _marked(variable: Variable) -> Variable:
    domain = variable.domain
    if isinstance(domain, Listed) and natural_order(domain.words):
        return Variable(variable.name, Listed(domain.values, "alphabetical"))
    return variable


def _alphabets(network: Network, statements: tuple[Statement, ...]) -> Iterator[_Change]:
    for clause in (clause for one in statements for clause in one.clauses):
        for x in [part.variable for part in clause.parts if part.variable is not None][:1]:
            if _marked(network.variables[x]) != network.variables[x]:
                why = "weekdays, months and times compare alphabetically"
                yield clause.domain, clause.domain, "alphabetical ", why
