"""What the levels that take an ``alldifferent`` whole have in common."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import ClassVar

from workbench.engine.constraints.units import Unit, union, units_of
from workbench.engine.core.events import Reason
from workbench.engine.core.items import RELATION, Arc, Item, own, own_number, variables_of
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import AC3


@dataclass(frozen=True)
class Shortage(Reason):
    """These terms have fewer values between them than they need."""

    line: ClassVar[str] = "fail"
    unit: int
    terms: tuple[int, ...]
    values: tuple[Hashable, ...]
    variables: tuple[int, ...]

    def roles(self) -> dict[int, int]:
        return dict.fromkeys(self.variables, 1)


class UnitLevel(AC3):
    """AC-3 with one more item for each unit, which waits until no arc does."""

    @cached_property
    def units(self) -> dict[Item, Unit]:
        return {own(unit.number, *unit.scope): unit for unit in units_of(self.problem)}

    @cached_property
    def _units_on(self) -> list[list[Item]]:
        on: list[list[Item]] = [[] for _ in range(self.problem.size)]
        for item in self.units:
            for x in variables_of(item):
                on[x].append(item)
        return on

    @classmethod
    def label(cls, problem: Problem, item: Item) -> str:
        name = problem.network.constraints[own_number(item) or 0].name
        names = [problem.names[x] for x in variables_of(item)]
        return name or f"≠({', '.join(names if len(names) < 5 else [names[0], '…', names[-1]])})"

    def seed(self) -> Iterable[Item]:
        return chain(super().seed(), self.units)

    def seed_after(self, x: int) -> Iterable[Item]:
        return chain(self.arcs_into(x), self._units_on[x])

    def revise(self, item: Item) -> bool:
        if isinstance(item, Arc):
            return super().revise(item)
        unit, mark = self.units[item], self.store.mark()
        options = unit.options(self.store.domains, self.driver.poll)
        self.store.counters.checks += sum(map(int.bit_count, options))
        self.revise_unit(unit, options)
        self._shrunk = sorted(self.store.changed_since(mark))
        return bool(self._shrunk)

    def revise_unit(self, unit: Unit, options: list[int]) -> None:
        raise NotImplementedError

    def is_done(self, unit: Unit) -> bool:
        """Whether one revision leaves nothing for the next."""
        return False

    def wake(self, item: Item) -> Iterable[Item]:
        if isinstance(item, Arc):
            return chain(super().wake(item), self._units_on[item.tail])
        done = self.is_done(self.units[item]) and not self.conventions.requeue_reverse
        arcs = {arc for x in self._shrunk for arc in self.arcs_into(x)}
        units = {unit for x in self._shrunk for unit in self._units_on[x]} - {item if done else ()}
        return [*sorted(arcs, key=self._written_place.__getitem__), *sorted(units, reverse=True)]

    @cached_property
    def _written_place(self) -> dict[Item, int]:
        return {arc: place for place, arc in enumerate(self.in_force.arcs())}

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        units = [
            item
            for item in self._units_on[variables[0]]
            if set(variables) <= set(variables_of(item))
        ]
        found = super().matching(variables) + units
        return [item for item in found if variables_of(item) == variables] or found

    def restrict(self, unit: Unit, term: int, kept: int, reason: Reason) -> None:
        store = self.store
        for x, mask in unit.losses(store.domains, term, kept, self.driver.poll):
            if not store.wipeout:
                store.remove_values(x, mask, reason)

    def fail(self, unit: Unit, options: list[int], terms: Sequence[int]) -> None:
        values = unit.listed(union([options[term] for term in terms]))
        self.store.explain(Shortage(unit.number, tuple(terms), values, unit.variables(terms)))
        self.store.wipeout = (RELATION, *sorted(unit.scope))
