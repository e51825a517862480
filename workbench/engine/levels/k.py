"""k-consistency, for any K. An item is K − 1 variables in declared order, and then one more."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from workbench.engine.constraints.extension import consistent_rows, extender
from workbench.engine.constraints.tuple_tables import Row, Scope, live_rows, refuse_if_too_large
from workbench.engine.core.bits import checks_until
from workbench.engine.core.events import Reason
from workbench.engine.core.items import RELATION, Item, own, variables_of
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import TAKE
from workbench.engine.levels.ac2001 import AC2001
from workbench.engine.levels.base import Exercise, Level, Line
from workbench.engine.levels.k_estimate import bytes_needed
from workbench.engine.levels.node import NodeConsistency
from workbench.model.plan import Plan


@dataclass(frozen=True, slots=True)
class Extension(Reason):
    """``row`` is the tuple that went or, if none did, the first of the ``left`` that stay."""

    scope: Scope
    further: int
    row: Row
    left: int

    def roles(self) -> dict[int, int]:
        return dict.fromkeys(self.scope, 0) | {self.further: 1}

    def lit(self) -> dict[int, int]:
        return dict(zip(self.scope, self.row, strict=False))


def _parts(item: Item) -> tuple[Scope, int]:
    """The variables whose tuples must extend, and the variable that they must extend to."""
    return item[1:-1], item[-1]


class KConsistency(Level):
    name = "k"
    title = "k-consistency"
    short = "k-consistency"
    summary = "Removes each consistent tuple of K − 1 values that leaves some variable no value."
    complexity = "O(nᵏ·dᵏ) a pass"
    strength = 140
    column = consistency = "{k}-consistency"
    exercise = Exercise("strong-pc", "clique")
    removes_values = False
    removes_tuples = uses_k = True
    merges = True
    plain_checks = False

    @classmethod
    def strength_at(cls, k: int) -> float:
        """A small K is just above the level that it amounts to."""
        return {1: NodeConsistency.strength + 1, 2: AC2001.strength + 1}.get(k, cls.strength)

    @classmethod
    def lengths(cls, k: int, variables: int) -> range:
        """The lengths of the tuples that have to extend."""
        return range(max(k - 1, 1), k if k <= variables else 0)

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        if plan.k == 1:
            return [
                Line("K = 1 is node consistency:", "seed"),
                Line("  apply the unary constraints", "remove"),
                Line("  if a domain is empty: fail", "fail"),
            ]
        return [
            Line("while the queue is not empty:", "seed"),
            Line(f"  take S → w, the {TAKE[plan.conventions.queue]}"),
            Line(f"  (S has {cls.spelt_length(plan.k)} variable{'s' * (plan.k > 2)})"),
            Line("  for each consistent t on S:"),
            Line("    if no c of w extends t:", "test"),
            Line("      remove t", "remove"),
            Line("  if S has no t left: fail", "fail"),
            Line("  if S lost a tuple:"),
            Line("    queue what relied on it", "wake"),
        ]

    @classmethod
    def spelt_length(cls, k: int) -> str:
        return str(k - 1)

    @classmethod
    def label(cls, problem: Problem, item: Item) -> str:
        *scope, w = (problem.names[x] for x in variables_of(item))
        return f"{', '.join(scope)} → {w}"

    @classmethod
    def table_bytes(cls, problem: Problem, plan: Plan) -> int:
        return bytes_needed(problem, cls.lengths(plan.k, problem.size))

    @classmethod
    def admit(cls, problem: Problem, plan: Plan) -> None:
        if problem.wide:
            super().admit(problem, plan)
        refuse_if_too_large(
            f"{cls.name} with K = {plan.k}",
            cls.table_bytes(problem, plan),
            "use a smaller K, or ac3, which builds no tables",
        )

    @property
    def _lengths(self) -> range:
        return self.lengths(self.driver.plan.k, self.problem.size)

    def remarks(self) -> list[str]:
        k = self.driver.plan.k
        if k <= max(self.problem.size, 1):
            return []
        return [f"K = {k} is above the number of variables, so no tuple has one to extend to."]

    def prepare(self) -> None:
        super().prepare()
        self._require_tuples()

    def _require_tuples(self) -> None:
        """A relation that is empty already is a wipeout."""
        store, groups = self.store, self.problem.groups
        for scope in (*groups, *store.banned, *store.nogoods):
            if store.wipeout:
                return
            if 1 < len(scope) < self.driver.plan.k:
                self.driver.poll()
                if not any(live_rows(store, groups.get(scope, ()), scope, self.driver.poll)):
                    store.wipeout = (RELATION, *scope)

    def seed(self) -> Iterator[Item]:
        variables = range(self.problem.size)
        for length in self._lengths:
            for scope in combinations(variables, length):
                self.driver.poll()
                further = self._neighbours(scope[0]) if length == 1 else variables
                yield from (own(0, *scope, w) for w in further if w not in scope)

    def _neighbours(self, x: int) -> list[int]:
        """A single value extends to any variable that it has no relation with."""
        pairs = [c[1:] for c in self.in_force.on[x] if len(c) == 3]
        pairs += [pair for pair in self.store.banned if x in pair]
        return sorted({u + v - x for u, v in pairs})

    def seed_after(self, x: int) -> Iterable[Item]:
        if not self._lengths:
            self._require_tuples()
        return self._relying_on((x,))

    def revise(self, item: Item) -> bool:
        store, (scope, w) = self.store, _parts(item)
        extensions, domain = extender(store, scope, w), store.domains[w]
        gone: list[Row] = []
        first: Row = ()
        left = 0
        for row in consistent_rows(store, scope, self.driver.poll):
            found = extensions(row)
            store.counters.checks += checks_until(found, domain)
            if found:
                first, left = first or row, left + 1
            else:
                gone.append(row)
        for done, row in enumerate(gone, 1):
            store.remove_tuple(scope, row, Extension(scope, w, row, left + len(gone) - done))
        if not gone:
            store.explain(Extension(scope, w, first, left))
        if not (left or store.wipeout):
            store.wipeout = (RELATION, *scope)
        return bool(gone)

    def wake(self, item: Item) -> Iterable[Item]:
        scope, _ = _parts(item)
        return self._relying_on(scope)

    def _relying_on(self, changed: Scope) -> Iterator[Item]:
        """The items that extend to one of these variables, from a tuple that has all the rest."""
        others = [x for x in range(self.problem.size) if x not in changed]
        for length in self._lengths:
            if length == len(changed) == 1:
                yield from (own(0, y, *changed) for y in self._neighbours(*changed))
            elif length >= len(changed) - 1:
                for added in combinations(others, length - len(changed) + 1):
                    whole = sorted((*changed, *added))
                    yield from (own(0, *(x for x in whole if x != w), w) for w in changed)

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        if len(set(variables)) < len(variables) or len(variables) - 1 not in self._lengths:
            return []
        return [own(0, *sorted(variables[:-1]), variables[-1])]
