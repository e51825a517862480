"""The constraints that come down to a table: extension, regular and mdd."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from workbench.formats.expressions import all_of, any_of, call, domain_of, negated
from workbench.formats.xcsp3.parts import Parts
from workbench.formats.xcsp3.variables import RANGE, WHOLE, interval
from workbench.model.domain import Domain, Interval, Listed, Value, values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Const, Expr, Member, Table, Var
from workbench.model.language.cursor import brief
from workbench.model.limits import MAX_TERMS

Row = tuple[Value, ...]
# A cell that stands for several values. ``*`` is None.
Cell = Value | Domain | None

_WORD = re.compile(r"[^\W\d]\w*").fullmatch
_CELLS = re.compile(r"\{[^{}]*\}|[^,]+").findall
# Past this, tuples with * stay short, as an or.
_MOST_EXPANDED = 20_000
_MOST_PATHS = 200_000


def extension(parts: Parts) -> Iterator[Expr]:
    allowed = parts.has("supports")
    if allowed == parts.has("conflicts"):
        raise PuzzleError("<extension> needs either <supports> or <conflicts>")
    scope, text = tuple(parts.terms("list")), parts.text("supports" if allowed else "conflicts")
    if not scope:
        raise PuzzleError("<list> is empty")
    if len(scope) == 1 and not text.startswith("("):
        yield _unary(parts, scope[0], text, allowed)
        return
    plain, short = _tuples(text, len(scope))
    if not short:
        yield Table(scope, plain, allowed)
        return
    parts.variables.charge(len(short) * len(scope))
    known = parts.variables.domains
    domains = tuple(known[term.name] if isinstance(term, Var) else None for term in scope)
    if (rows := _expanded(text, domains)) is not None:
        parts.variables.charge(len(rows) // 8)
        yield Table(scope, rows, allowed)
        return
    options = [all_of(_fits(*pair) for pair in zip(scope, row, strict=True)) for row in short]
    listed = any_of([*([Table(scope, plain)] if plain else []), *options])
    yield listed if allowed else negated(listed)


def _unary(parts: Parts, term: Expr, text: str, allowed: bool) -> Expr:
    if any(_WORD(token) for token in text.split()):
        return Member(term, Listed(tuple(dict.fromkeys(map(_value, text.split())))), allowed)
    domain, gaps = parts.variables.numbers(text)
    inside = all_of([Member(term, domain), *(Member(term, gap, False) for gap in gaps)])
    return inside if allowed else negated(inside)


def _value(token: str) -> Value:
    if not (WHOLE(token) or _WORD(token)):
        raise PuzzleError(f"{brief(token)!r} is not supported in a tuple", "use values, * or 1..3")
    return int(token) if WHOLE(token) else token


def _cell(token: str) -> Cell:
    if token == "*":
        return None
    if token.startswith("{") and token.endswith("}"):
        return domain_of(map(_value, token[1:-1].split(",")))
    return interval(token) if RANGE(token) else _value(token)


def _split(text: str, width: int) -> Iterator[list[str]]:
    text = "".join(text.split())
    if text and (text[0], text[-1]) != ("(", ")"):
        raise PuzzleError(f"{brief(text)} is not a list of tuples", "write it like (1,2)(2,1)")
    for row in text[1:-1].split(")(") if text else ():
        cells = _CELLS(row) if "{" in row else row.split(",")
        if len(cells) != width:
            raise PuzzleError(f"the tuple ({brief(row)}) has {len(cells)} values, not {width}")
        yield cells


# A group gives one table to many constraints.
@lru_cache(maxsize=4)
def _tuples(text: str, width: int) -> tuple[tuple[Row, ...], list[tuple[Cell, ...]]]:
    """The ordinary tuples, and those that stand for several."""
    if text.count(",") > 4 * MAX_TERMS:
        raise PuzzleError(f"this table has more than {4 * MAX_TERMS:,} values, which is the limit")
    values: dict[str, Value] = {}
    plain: dict[Row, None] = {}
    short = []
    for tokens in _split(text, width):
        try:
            plain[tuple([values[token] for token in tokens])] = None
        except KeyError:
            cells = tuple(map(_cell, tokens))
            found = {t: c for t, c in zip(tokens, cells, strict=True) if isinstance(c, int | str)}
            values.update(found)
            if all(token in found for token in tokens):
                plain[tuple([found[token] for token in tokens])] = None
            else:
                short.append(cells)
    return tuple(plain), short


@lru_cache(maxsize=4)
def _expanded(text: str, domains: tuple[Domain | None, ...]) -> tuple[Row, ...] | None:
    plain, short = _tuples(text, len(domains))
    rows, room = dict.fromkeys(plain), _MOST_EXPANDED + 4 * len(short)
    for row in short:
        columns: list[Sequence[Value]] = []
        for cell, domain in zip(row, domains, strict=True):
            own = Listed((cell,)) if isinstance(cell, int | str) else cell or domain
            if own is None or own.size is None or own.size > room:
                return None
            columns.append(values_of(own))
        if (room := room - math.prod(map(len, columns))) < 0:
            return None
        rows.update(dict.fromkeys(product(*columns)))
    return tuple(rows)


def _fits(term: Expr, cell: Cell) -> Expr:
    if isinstance(cell, Listed | Interval):
        return Member(term, cell)
    return all_of([] if cell is None else [call("=", term, Const(cell))])


def automaton(parts: Parts) -> Iterator[Expr]:
    """The words that a regular or mdd constraint accepts, as a table."""
    scope = tuple(parts.terms("list"))
    moves: dict[str, list[tuple[Value, str]]] = defaultdict(list)
    for source, value, target in _split(parts.text("transitions"), 3):
        moves[source].append((_value(value), target))
    if parts.element.tag == "regular":
        starts, finals = set(parts.text("start").split()), set(parts.text("final").split())
    else:
        targets = {target for own in moves.values() for _, target in own}
        starts, finals = moves.keys() - targets, targets - moves.keys()
    if not scope:
        raise PuzzleError("<list> is empty")
    parts.variables.charge(len(scope) * sum(map(len, moves.values())))
    # From the end back: the moves that can still be completed.
    layers: list[dict[str, list[tuple[Value, str]]]] = []
    alive = finals
    for term in reversed(scope):
        domain = parts.variables.domains[term.name] if isinstance(term, Var) else None
        layer = {
            state: [(v, to) for v, to in own if to in alive and (domain is None or v in domain)]
            for state, own in moves.items()
        }
        alive = {state for state, own in layer.items() if own}
        layers.append(layer)
    paths: list[tuple[Row, str]] = [((), state) for state in sorted(starts & alive)]
    for length, layer in enumerate(reversed(layers)):
        count = sum(len(layer[state]) for _, state in paths)
        if count > _MOST_PATHS:
            cause = f"this <{parts.element.tag}> accepts more than {_MOST_PATHS:,} tuples"
            raise PuzzleError(f"{cause}, which is the limit for making a table of it")
        parts.variables.charge(count * (1 + length // 8))
        paths = [((*row, value), to) for row, state in paths for value, to in layer[state]]
    yield Table(scope, tuple(dict.fromkeys(row for row, _ in paths)))


def forget() -> None:
    """Lets go of the last file's tables."""
    _tuples.cache_clear()
    _expanded.cache_clear()
