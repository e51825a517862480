"""A unit is an ``alldifferent`` taken whole. Its arguments are its terms."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from itertools import product

from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem
from workbench.model.constraints import global_of
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.evaluate import compile_value
from workbench.model.expression import Call, Expr, Var, variables_of


class Unit:
    """``number`` is the constraint's place in the network.

    The terms may have different domains, so the unit numbers their values itself, as it meets
    them. A term's *options* are a mask of those numbers.
    """

    def __init__(self, problem: Problem, number: int) -> None:
        constraint, index = problem.network.constraints[number], problem.network.index
        assert isinstance(constraint.expr, Call)
        self.problem, self.number = problem, number
        self.terms: Sequence[Expr] = constraint.expr.args
        self.scope = tuple(index[name] for name in constraint.scope)
        self.scopes = [tuple(index[name] for name in variables_of(term)) for term in self.terms]
        # Only then does a matching say all that there is to say about the constraint.
        self.independent = sum(map(len, self.scopes)) == len(self.scope) and all(
            len(scope) < 2 for scope in self.scopes
        )
        # Distinct variables on one domain, whose own masks will do as options.
        self._plain = (
            self.independent
            and all(isinstance(term, Var) for term in self.terms)
            and len({problem.domain_ids[x] for x in self.scope}) == 1
        )
        self.values: Sequence[Hashable] = problem.values[self.scope[0]] if self._plain else []
        self._bits: dict[Hashable, int] = {None: 0}
        self._functions = [
            compile_value(term, variables_of(term)) for term in self.terms if not self._plain
        ]
        # An undefined term, such as 6 / 0, is for the pairs to remove.
        self.independent = self.independent and (
            self._plain
            or all(
                self._bit(term, indices)
                for term, scope in enumerate(self.scopes)
                for indices in product(*(bits(problem.full[x]) for x in scope))
            )
        )

    def options(self, domains: Sequence[int], poll: Poll = lambda: None) -> list[int]:
        """For each term, the values that it can still take."""
        if self._plain:
            return [domains[x] for x in self.scope]
        options = []
        for term, scope in enumerate(self.scopes):
            mask = 0
            for tried, indices in enumerate(product(*(bits(domains[x]) for x in scope))):
                if tried & 1023 == 1023:
                    poll()
                mask |= self._bit(term, indices)
            options.append(mask)
        return options

    def losses(
        self, domains: Sequence[int], term: int, kept: int, poll: Poll
    ) -> list[tuple[int, int]]:
        """Each variable with the values it loses if the term may take only those of ``kept``."""
        scope = self.scopes[term]
        if self._plain:
            lost = [(scope[0], domains[scope[0]] & ~kept)]
        else:
            used: list[set[int]] = [set() for _ in scope]
            for tried, indices in enumerate(product(*(bits(domains[x]) for x in scope))):
                if tried & 1023 == 1023:
                    poll()
                if self._bit(term, indices) & kept:
                    for own, a in zip(used, indices, strict=True):
                        own.add(a)
            lost = [(x, domains[x] & ~mask_of(own)) for x, own in zip(scope, used, strict=True)]
        return [(x, mask) for x, mask in lost if mask]

    def _bit(self, term: int, indices: tuple[int, ...]) -> int:
        """The term's value as an option, or 0 where it is undefined."""
        values = self.problem.values
        row = [values[x][a] for x, a in zip(self.scopes[term], indices, strict=True)]
        value = self._functions[term](row)
        if value not in self._bits:
            assert isinstance(self.values, list)
            self._bits[value] = 1 << len(self.values)
            self.values.append(value)
        return self._bits[value]

    def listed(self, mask: int) -> tuple[Hashable, ...]:
        return tuple(self.values[v] for v in bits(mask))

    def variables(self, terms: Sequence[int]) -> tuple[int, ...]:
        return tuple(dict.fromkeys(x for term in terms for x in self.scopes[term]))


def units_of(problem: Problem) -> list[Unit]:
    """An ``alldifferent`` of two terms is no more than its one pair, so it makes no unit."""
    return [
        Unit(problem, number)
        for number, constraint in enumerate(problem.network.constraints)
        if isinstance(whole := global_of(constraint.expr), AllDifferent)
        and len(whole.args) > 2
        and constraint.scope
    ]


def union(options: Sequence[int]) -> int:
    mask = 0
    for own in options:
        mask |= own
    return mask
