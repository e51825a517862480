"""The revise step that every level on arcs shares."""

from __future__ import annotations

from workbench.engine.constraints.effort import Listing
from workbench.engine.constraints.supports import unsupported
from workbench.engine.core.items import Item
from workbench.engine.levels.base import Level, Line

REVISE = [
    Line("  for each value a of X:"),
    Line("    if no b of Y suits a:", "test"),
    Line("      remove a", "remove"),
    Line("  if X is empty: fail", "fail"),
]


class ArcLevel(Level):
    revises_arcs = True
    lists = Listing.SUPPORTS

    def revise(self, item: Item) -> bool:
        gone, checks = unsupported(self.store, item, self.driver.poll)
        self.store.counters.checks += checks
        if gone:
            self.store.remove_values(item[1], gone)
        return bool(gone)

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        tail, named = variables[0], set(variables[1:])
        arcs = [
            item
            for item in self.in_force.arcs_around[tail]
            if item[1] == tail and named and named <= set(item[2:])
        ]
        exact = [item for item in arcs if item[1:] == variables]
        return exact or [item for item in arcs if named == set(item[2:])] or arcs
