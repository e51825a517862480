"""Bounds consistency: only a domain's two ends need support, within the others' intervals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from math import inf

from workbench.engine.constraints.in_force import links_of, same_constraint
from workbench.engine.constraints.ranges.elimination import creeps_to_nothing
from workbench.engine.constraints.ranges.ends import EndFinder
from workbench.engine.constraints.ranges.scales import Scale
from workbench.engine.constraints.ranges.sums import EMPTY, Ends
from workbench.engine.constraints.ranges.unbounded import require_linear
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event, Reason
from workbench.engine.core.items import Arc, Item
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import AC3, TAKE, unless_assigned
from workbench.engine.levels.base import Exercise, Line
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.model.plan import Plan
from workbench.model.wording import shortened

# An arc that narrows a wide range this often is left alone, though the creep would end some day.
LONGEST_CREEP = 2_000


@dataclass(frozen=True)
class Creep(Reason):
    """The arc keeps narrowing. Either it is left alone, or the ``cycle`` of links empties it."""

    times: int
    cycle: tuple[int, ...] = ()


@dataclass(frozen=True)
class Unsure(Reason):
    """The search for a support gave up, so an end that stays may have none."""


class Bounds(AC3):
    name = "bounds"
    title = "Bounds consistency"
    short = "bounds consistency"
    summary = "Moves each domain’s two ends inwards until both have support. It lists no range."
    complexity = "O(e·d) revisions"
    strength = 50
    brief = "bounds"
    column = "Bounds"
    exercise = Exercise("fc", "tree")
    plain_checks = False
    # Skipping to the end of a creep draws on a whole cycle of constraints.
    local = False

    def __init__(self, driver: Driver) -> None:
        super().__init__(driver)
        self._finders: dict[Item, EndFinder] = {}
        self._narrowings: Counter[Arc] = Counter()
        # Without a cycle, each sweep of the queue settles at least one more end.
        self._patience = 20 + 2 * self.problem.size
        self._searching = False
        self._creeping: dict[int, None] = {}
        self._unsure: dict[int, None] = {}

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("while the queue is not empty:", "seed"),
            Line(f"  take X → Y, the {TAKE[plan.conventions.queue]}"),
            Line("  while an end of X has no", "test"),
            Line("  support in min Y..max Y:", "test"),
            Line("    move that end inwards", "remove"),
            Line("  if X is empty: fail", "fail"),
            Line("  if X shrank:"),
            Line("    queue the arcs this affects", "wake"),
            *unless_assigned(plan),
        ]

    @classmethod
    def admit(cls, problem: Problem, plan: Plan) -> None:
        require_linear(problem)

    @cached_property
    def _scales(self) -> list[Scale]:
        return [Scale(self.store, x) for x in range(self.problem.size)]

    def _finder(self, item: Arc) -> EndFinder:
        if item not in self._finders:
            scales = [self._scales[x] for x in item.scope]
            self._finders[item] = EndFinder(self.store, item, scales, self.driver.poll)
        return self._finders[item]

    def apply_unary(self, link: Link) -> None:
        (x,) = link.scope
        simple = len(self.problem.values[x]) > MAX_LISTED_VALUES and link.is_convex
        if x not in self.problem.wide and not simple:
            super().apply_unary(link)
        elif self.revise(Arc((link.id, x))):
            self.driver.step(Event.UNARY, (link.id, x))

    def seed(self) -> Iterable[Item]:
        self._narrowings.clear()
        # A later unary constraint may have moved an end onto a value that an earlier one bars.
        unary = [self._unary_arcs(x) for x in sorted(self.problem.wide)]
        again = (item for arcs in unary if len(arcs) > 1 for item in arcs if self._has_gaps(item))
        return [*again, *super().seed()]

    def seed_after(self, x: int) -> Iterable[Item]:
        self._narrowings.clear()
        self._searching = True
        return self._due(x)

    def wake(self, item: Arc) -> Iterable[Item]:
        arcs = self._due(item.tail)
        if not self._finder(item).settled:
            return arcs
        if self.conventions.requeue_reverse:
            return [other for other in arcs if other != item]
        return [other for other in arcs if not same_constraint(other, item)]

    def _due(self, x: int) -> list[Arc]:
        """The arcs into x. Also its own, where a new end of x may be one without support."""
        arcs = [*self._unary_arcs(x), *self.in_force.arcs_around[x]]
        several = self.store.size(x) > 1
        return [
            item
            for item in arcs
            if item.tail != x or ((several or len(item) == 2) and self._has_gaps(item))
        ]

    def _unary_arcs(self, x: int) -> list[Arc]:
        """An interval has no gaps, so a constraint like X != 7 is due again when an end moves."""
        links = self.problem.groups.get((x,), ()) if x in self.problem.wide else ()
        return [Arc((link.id, x)) for link in links]

    def _has_gaps(self, item: Arc) -> bool:
        return self._finder(item).has_gaps()

    def revise(self, item: Arc) -> bool:
        store, x, finder = self.store, item.tail, self._finder(item)
        before, after = self._scales[x].ends(), finder.ends()
        store.counters.checks += 1 + (before[0] != before[1])
        reason: Reason | None = None
        if finder.gave_up:
            self._unsure[item.tag], reason = None, Unsure()
        if after != before and after != EMPTY and store.size(x) > MAX_LISTED_VALUES:
            self._narrowings[item] += 1
            times = self._narrowings[item]
            infinite = store.size(x) == inf
            if times == self._patience and not infinite and (cycle := self._cycle()):
                after, reason = EMPTY, Creep(times, cycle)
            elif times > self._most_narrowings(x, infinite, finder.gave_up):
                self._creeping[x] = None
                after, reason = before, Creep(times - 1)
        if after == before:
            store.explain(reason)
        else:
            self._narrow(x, after, reason)
        return after != before

    def _most_narrowings(self, x: int, infinite: bool, gave_up: bool) -> float:
        if gave_up:
            return 2
        if infinite or self._searching:
            return self._patience
        return self._patience + LONGEST_CREEP if x in self.problem.wide else inf

    def _cycle(self) -> tuple[int, ...]:
        """The creeping links, if they are sure to end in a wipeout."""
        busy = [item for item, times in self._narrowings.items() if times > 2]
        box = {y: self._scales[y].ends() for item in busy for y in item.scope}
        if any(self.store.size(y) == inf for y in box):
            return ()
        links = {link.id: link.cases for item in busy for link in links_of(self.store, item)}
        known = {i: cases for i, cases in sorted(links.items()) if cases}
        return tuple(known) if creeps_to_nothing(known.values(), box) else ()

    def _narrow(self, x: int, ends: Ends, reason: Reason | None) -> None:
        store = self.store
        if x in store.spans:
            store.narrow(x, ends, reason)
        else:
            store.remove_values(x, store.domains[x] ^ self._scales[x].within(*ends), reason)

    def remarks(self) -> list[str]:
        problem, notes = self.problem, []
        if self._creeping and not self.store.wipeout:
            x = next(iter(self._creeping))
            how_long = "for ever" if self.store.size(x) == inf else "for a very long time"
            notes.append(
                f"The bounds of {problem.names[x]} could creep on {how_long}, so narrowing "
                "stopped early. No solution is lost."
            )
        if self._unsure and not self.store.wipeout:
            text = shortened(problem.links[next(iter(self._unsure))].text, 60)
            notes.append(
                f"Finding whole-number supports for {text} took too long, so its bounds may be "
                "wider than they need be. No solution is lost."
            )
        return notes
