"""Strong k-consistency: j-consistency for every j up to K."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from workbench.engine.constraints.extension import consistent_rows
from workbench.engine.constraints.tuple_tables import Row, Scope
from workbench.engine.core.state import State
from workbench.engine.core.store import Store
from workbench.engine.levels.base import Exercise
from workbench.engine.levels.k import KConsistency
from workbench.model.plan import Plan


class StrongK(KConsistency):
    name = "strong-k"
    title = "Strong k-consistency"
    short = "strong k-consistency"
    summary = "Makes every consistent tuple of fewer than K values extend to every other variable."
    strength = 170
    brief = "strong-k"
    column = "Strong {k}-cons."
    consistency = "Strong {k}-consistency"
    exercise = Exercise("strong-pc", "clique")
    removes_values = True

    @classmethod
    def lengths(cls, k: int, variables: int) -> range:
        return range(1, min(k, variables))

    @classmethod
    def spelt_length(cls, k: int) -> str:
        return "1" if k == 2 else f"1 to {k - 1}"

    @classmethod
    def implied_tuples(cls, state: State, plan: Plan) -> Iterator[tuple[Scope, Row]]:
        """The tuples that the written constraints allow, but that contain a removed one."""
        if not (state.banned or state.nogoods) or (isinstance(state, Store) and state.wipeout):
            return
        written = State(state.problem)
        written.domains = state.domains
        for length in cls.lengths(plan.k, state.problem.size)[2:]:
            for scope in combinations(range(state.problem.size), length):
                left = set(consistent_rows(state, scope))
                yield from ((scope, r) for r in consistent_rows(written, scope) if r not in left)

    def remarks(self) -> list[str]:
        n = self.problem.size
        if self.store.wipeout or not 0 < n <= self.driver.plan.k:
            return []
        return [
            f"The network is now strongly {n}-consistent, so assigning its variables in any order "
            "reaches a solution with no backtrack."
        ]
