"""The expressions that rules are made of, in the shape that the parser gives them."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.kinds.grids.puzzle import GridPuzzle
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.domain import Listed
from workbench.model.expression import Call, Const, Expr, Member


def at(puzzle: GridPuzzle, cells: Iterable[int]) -> list[Expr]:
    return list(map(puzzle.terms.__getitem__, cells))


def call(op: str, *args: Expr | int) -> Expr:
    return Call(op, tuple([Const(arg) if isinstance(arg, int) else arg for arg in args]))


def chain(op: str, terms: Iterable[Expr]) -> Expr:
    """A sum, product or choice of one term or more."""
    first, *rest = terms
    return call(op, first, *rest) if rest else first


def gap(a: Expr, b: Expr) -> Expr:
    return call("abs", call("+", a, call("neg", b)))


def in_ratio(a: Expr, b: Expr, ratio: int) -> Expr:
    return call("or", call("=", a, call("*", ratio, b)), call("=", b, call("*", ratio, a)))


def among(term: Expr, values: Iterable[int], allowed: bool = True) -> Expr:
    return Member(term, Listed(tuple(values)), allowed)


def differing(terms: list[Expr]) -> list[Expr]:
    if len(terms) < 2:
        return []
    return [call("!=" if len(terms) == 2 else AllDifferent.name, *terms)]
