"""The same puzzle under other names and in another order."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import prod

from workbench.app.document.positions import positions_of
from workbench.engine.core.problem import Problem
from workbench.kinds import board_of
from workbench.model.document import Document
from workbench.model.domain import Domain, Interval, Listed, Value, values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import COMPARISONS, Call, Const, Expr, Member, Table, Var
from workbench.model.language import parse, text_of, write_expr
from workbench.model.network import Constraint, Network, Variable

MOST_VARIABLES, MOST_VALUES, MOST_TUPLES = 30, 100, 5_000
# D, R and Q name domains, relations and the queue, and I and O look like digits.
_LETTERS = "ABCEFGHJKLMNPSTUVWXYZ"

Renaming = Mapping[Value, Value]


class Disguises:
    def __init__(self, document: Document) -> None:
        self._document, self._network = document, document.network
        sizes = [variable.domain.size for variable in self._network.variables]
        if not 0 < len(sizes) <= MOST_VARIABLES or any(n is None or n > MOST_VALUES for n in sizes):
            raise PuzzleError(
                "this puzzle is not one to work by hand",
                f"use 1 to {MOST_VARIABLES} variables, with up to {MOST_VALUES} values each",
            )
        self._values = list(
            dict.fromkeys(v for own in self._network.variables for v in values_of(own.domain))
        )
        self._places = positions_of(document, board_of(document))
        self._meaning = _meaning(self._network)

    def _renamings(self, rng: random.Random) -> Iterator[Renaming]:
        """Values can swap where only equality matters, and often numbers can all move up."""
        words: list[Value] = [v for v in self._values if isinstance(v, str)]
        numbers = [v for v in self._values if isinstance(v, int)]
        swapped = dict(zip(words, rng.sample(words, len(words)), strict=True))
        shift = rng.randint(0, 5)
        yield swapped | dict(zip(numbers, rng.sample(numbers, len(numbers)), strict=True))
        yield swapped | {n: n + shift for n in numbers}

    def _keeps_meaning(self, values: Renaming) -> bool:
        if self._meaning is None or self._network.comparisons or self._network.objective:
            return False
        with suppress(PuzzleError):
            return _meaning(_renamed(self._network, {}, values)) == self._meaning
        return False

    def make(self, rng: random.Random) -> Document:
        old = [variable.name for variable in self._network.variables]
        taken = {str(value).casefold() for value in self._values}
        initials = {word[:1] for word in taken}  # G would be read as green
        free = [letter for letter in _LETTERS if letter.casefold() not in initials]
        if len(free) < len(old):
            free = [f"x{i}" for i in range(1, 200) if f"x{i}" not in taken][: len(old)]
        names = dict(zip(old, rng.sample(free, len(old)), strict=True))
        values = next(filter(self._keeps_meaning, self._renamings(rng)), {})
        network = _renamed(self._network, names, values)
        variables = sorted(network.variables, key=lambda variable: free.index(variable.name))
        if not network.comparisons:  # or the order of words would matter
            variables = [replace(own, domain=_reordered(own.domain, rng)) for own in variables]
        constraints = tuple(rng.sample(network.constraints, len(network.constraints)))
        network = replace(network, variables=tuple(variables), constraints=constraints)
        return Document(
            parse(text_of(network)),
            positions=dict(zip(names.values(), self._places, strict=True)),
            assignments=tuple((names[x], values.get(v, v)) for x, v in self._document.given),
        )


def _meaning(network: Network) -> list[list[bool]] | None:
    """Each constraint's truth table, by the places of its values, unless that is too large."""
    problem, tables = Problem(network), []
    for link in problem.links:
        places = [range(len(problem.values[x])) for x in link.scope]
        if prod(map(len, places)) > MOST_TUPLES:
            return None
        tables.append([bool(link.allows(row)) for row in product(*places)])
    return tables


def _reordered(domain: Domain, rng: random.Random) -> Domain:
    """Words are shuffled, and numbers kept rising, as a reader expects."""
    if not isinstance(domain, Listed) or domain.order:
        return domain
    if domain.words or not domain.values:
        return Listed(tuple(rng.sample(domain.values, domain.size)))
    numbers = sorted(map(int, domain.values))
    is_run = numbers[-1] - numbers[0] == len(numbers) - 1 > 1
    return Interval(numbers[0], numbers[-1]) if is_run else Listed(tuple(numbers))


def _renamed(network: Network, names: Mapping[str, str], values: Renaming) -> Network:
    def domain(old: Domain) -> Domain:
        if not values or old.size is None or old.size > MOST_VALUES:
            return old
        order = old.order if isinstance(old, Listed) else ""
        return Listed(tuple(values.get(v, v) for v in values_of(old)), order)

    def renamed(expr: Expr, is_value: bool = False) -> Expr:
        """In ``A + 1 < 3`` neither number is a value, but in ``A < 3`` one is."""
        if isinstance(expr, Var):
            return Var(names.get(expr.name, expr.name))
        if isinstance(expr, Const):
            own = expr.value
            return Const(values.get(own, own)) if is_value and isinstance(own, int | str) else expr
        if isinstance(expr, Member):
            bare = isinstance(expr.arg, Var)
            return Member(
                renamed(expr.arg), domain(expr.domain) if bare else expr.domain, expr.allowed
            )
        if isinstance(expr, Table):
            rows = tuple(tuple(values.get(v, v) for v in row) for row in expr.rows)
            return Table(tuple(map(renamed, expr.args)), rows, expr.allowed)
        bare = expr.op in COMPARISONS and not any(isinstance(arg, Call) for arg in expr.args)
        return replace(expr, args=tuple(renamed(arg, bare) for arg in expr.args))

    variables = [Variable(names.get(v.name, v.name), domain(v.domain)) for v in network.variables]
    exprs = [renamed(constraint.expr) for constraint in network.constraints]
    objective = network.objective
    if objective:
        expr = renamed(objective.expr)
        objective = replace(objective, expr=expr, text=write_expr(expr))
    constraints = tuple(Constraint(expr, write_expr(expr)) for expr in exprs)
    return Network("", tuple(variables), constraints, objective)
