"""Generalised arc consistency, with each ``alldifferent`` filtered whole (Régin, 1994)."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from workbench.engine.constraints.in_force import InForce, links_of
from workbench.engine.constraints.matching import hall_sets, match
from workbench.engine.constraints.units import Unit
from workbench.engine.core.events import Reason
from workbench.engine.core.items import Item
from workbench.engine.levels.base import Exercise, Line
from workbench.engine.levels.whole import UnitLevel
from workbench.model.plan import Plan


@dataclass(frozen=True)
class HallSet(Reason):
    """``terms`` use up ``values``, so the term ``loser`` can have none of them.

    They are ``settled`` if each has just one value.
    """

    line: ClassVar[str] = "prune"
    unit: int
    terms: tuple[int, ...]
    values: tuple[Hashable, ...]
    loser: int
    settled: bool
    variables: tuple[int, ...]
    losing: tuple[int, ...]

    def roles(self) -> dict[int, int]:
        return dict.fromkeys(self.losing, 0) | {
            x: 1 for x in self.variables if x not in self.losing
        }

    def idea(self) -> tuple[int, ...]:
        return () if self.settled else (self.unit, *self.terms)


@dataclass(frozen=True)
class Matched(Reason):
    line: ClassVar[str] = "match"
    unit: int
    scope: tuple[int, ...]

    def roles(self) -> dict[int, int]:
        return dict.fromkeys(self.scope, 1)


class GAC(UnitLevel):
    name = "gac"
    title = "Whole alldifferent (GAC)"
    short = "GAC"
    summary = "As AC-3, with each alldifferent filtered whole, by matching variables to values."
    complexity = "O(k²·d) an alldifferent"
    strength = 110
    replaces_arcs = True
    exercise = Exercise("singles", "alldifferent")

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("while the queue is not empty:", "seed"),
            Line("  if an arc X → Y is waiting:", "test"),
            Line("    drop unsupported values", "remove"),
            Line("  else take an alldifferent:"),
            Line("    match variables to values", "match"),
            Line("    if k of them use k values:"),
            Line("      the others lose those", "prune"),
            Line("  no match, or X empty: fail", "fail"),
            Line("  queue what the change affects", "wake"),
        ]

    @cached_property
    def in_force(self) -> InForce:
        """Without the pairs that a matching stands in for."""
        store, written = self.store, self.problem.network.constraints
        whole = {id(written[unit.number]) for unit in self.units.values() if unit.independent}

        def is_covered(constraint: Item) -> bool:
            return (
                len(constraint) == 3
                and not store.is_tightened(*constraint[1:])
                and all(id(link.written) in whole for link in links_of(store, constraint))
            )

        in_force = InForce(store)
        in_force.constraints = [c for c in in_force.constraints if not is_covered(c)]
        return in_force

    def is_done(self, unit: Unit) -> bool:
        return unit.independent

    def revise_unit(self, unit: Unit, options: list[int]) -> None:
        store, poll = self.store, self.driver.poll
        matched, crowded = match(options, poll)
        if crowded:
            self.fail(unit, options, crowded)
            return
        store.explain(Matched(unit.number, unit.scope))
        # All the settled terms come first, and as one, so that a variable loses those at one step.
        settled = [term for term, own in enumerate(options) if own == matched[term]]
        used = sum(matched[term] for term in settled)
        for term, own in enumerate(options):
            if own & used and own != matched[term]:
                culprits = [other for other in settled if own & matched[other]]
                self._prune(unit, options, matched, culprits, term)
        for terms, values in hall_sets(options, matched, poll):
            for term, own in enumerate(options):
                if own & values and not matched[term] & values:
                    self._prune(unit, options, matched, terms, term)
            if len(options) > 32:
                poll()

    def _prune(
        self, unit: Unit, options: list[int], matched: list[int], terms: list[int], loser: int
    ) -> None:
        values = sum(matched[term] for term in terms)
        options[loser] &= ~values
        settled = all(options[term] == matched[term] for term in terms)
        found = unit.number, tuple(terms), unit.listed(values), loser, settled
        reason = HallSet(*found, unit.variables(terms), unit.scopes[loser])
        self.restrict(unit, loser, options[loser], reason)
