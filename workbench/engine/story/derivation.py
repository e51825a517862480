"""A short way to one removal or one wipeout, whatever order a run took.

Arc consistency goes first, and then pairs, each cheapest first. A removal costs all the removals
that it rests on, and among the pairs what arc consistency removed at the start is free.
"""

from __future__ import annotations

import heapq
from collections.abc import Collection, Iterable, Iterator
from itertools import product
from typing import NamedTuple

from workbench.engine.constraints.in_force import arc_between, rows_of
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event
from workbench.engine.core.items import RELATION, VARIABLE, Arc, triple
from workbench.engine.levels.ac3 import AC3, revise_in_parallel
from workbench.engine.story.proofs import NOTHING, Choice, Cone, Loss, Partners

Choices = tuple[Choice, ...]


class Goal(NamedTuple):
    """A value or a pair, or with no ``values`` the wipeout of a variable or a relation.

    With no ``variables`` either, any variable's wipeout will do.
    ``among`` are the variables in one of which the value must lose its last partner.
    """

    variables: tuple[int, ...]
    values: tuple[int, ...] = ()
    among: Collection[int] = ()


class Derivation:
    """Takes the steps on the driver's store, which holds the assignments. The last is the goal."""

    def __init__(self, driver: Driver, goal: Goal) -> None:
        self._driver, self._store, self._goal = driver, driver.store, goal
        self._choices: Choices = tuple(zip(goal.variables, goal.values, strict=False))
        self._level = AC3(driver)
        self._cones: dict[Choices, Cone] = {}
        self._last_arc: Arc | None = None
        self._obstacles: dict[int, list[list[Choices]]] = {}

    def by_arcs(self) -> bool:
        """Whether arc consistency gets there. If not, it has gone as far as it can."""
        store = self._store
        self._level.prepare()
        if self._is_hopeless():
            return False
        if store.watcher:
            store.watcher.opened(())
        for x, full in enumerate(store.problem.full):
            assignment = self._next()  # it stands for all the values that it sets aside
            for a in bits(full ^ store.domains[x]):
                self._cones[((x, a),)] = assignment if store.aside[x] else self._next()
        best = self._cheapest(self._arc_losses(), [])
        if best:
            self._finish(best)
        return best is not None

    def by_pairs(self) -> bool:
        """Goes on from ``by_arcs``, and takes only the steps that the goal rests on."""
        if self._is_hopeless():
            return False
        self._cones = dict.fromkeys(self._cones, NOTHING)
        seen: list[Loss] = []
        losses = Partners(self._store, self._driver.poll).losses(self._is_spared)
        if best := self._cheapest(losses, seen):
            for n, loss in enumerate(seen):
                if n in best.cone:
                    self._take(loss)
            self._finish(best)
        return best is not None

    def _next(self) -> Cone:
        return frozenset([len(self._cones)])

    def _is_hopeless(self) -> bool:
        store = self._store
        return bool(store.wipeout) or any(not store.domains[x] >> a & 1 for x, a in self._choices)

    def _cheapest(self, losses: Iterable[Loss], seen: list[Loss]) -> Loss | None:
        """Follows the losses until none can give a shorter way to the goal."""
        best = self._best_way(None, range(self._store.problem.size))
        for loss in losses:
            if loss.choices == self._choices:
                return loss
            if best and len(loss.cone) >= len(best.cone):
                break
            seen.append(loss)
            self._cones[loss.choices] = loss.cone
            best = self._best_way(best, [x for x, _ in loss.choices])
            if best and not self._choices:
                break
        return best

    def _best_way(self, best: Loss | None, changed: Iterable[int]) -> Loss | None:
        goal = self._goal
        for w in changed:
            self._driver.poll()
            if goal.variables and (w in goal.variables) == bool(goal.values):
                continue
            if goal.among and w not in goal.among:
                continue
            cone = NOTHING
            for options in self._obstacles_at(w):
                ways = [cone | self._cones[each] for each in options if each in self._cones]
                if not ways:
                    break
                cone = min(ways, key=len)
            else:
                if best is None or len(cone) < len(best.cone):
                    best = Loss(self._choices, w, cone)
        return best

    def _obstacles_at(self, w: int) -> list[list[Choices]]:
        """For each thing that keeps the goal off, the removals of which any one would do."""
        if w not in self._obstacles:
            store, scope = self._store, self._goal.variables or (w,)
            if len(self._choices) == 1 and not store.merged:
                # Each constraint counts alone, so it takes an arc.
                found: list[list[Choices]] = [[]]
            elif self._choices:
                thirds = store.problem.full[w]
                for x, a in self._choices:
                    thirds &= store.relation(x, w)[a]
                found = [
                    [((w, c),), *(tuple(sorted((own, (w, c)))) for own in self._choices)]
                    for c in bits(thirds)
                ]
            else:
                sizes = (range(len(store.problem.values[x])) for x in scope)
                tuples = (
                    tuple(zip(scope, values, strict=True))
                    for values in product(*sizes)
                    if len(scope) == 1 or store.relation(*scope)[values[0]] >> values[1] & 1
                )
                found = [[*((choice,) for choice in each), each] for each in tuples]
            self._obstacles[w] = found
        return self._obstacles[w]

    def _is_spared(self, choice: Choice, left: int) -> bool:
        """What the goal is about must last until then, and no other wipeout may come first."""
        goal = self._goal
        if choice in self._choices:
            return len(self._choices) > 1 or bool(goal.among)
        if goal.values:
            return left == 1
        return left == 1 and bool(goal.variables) and choice[0] not in goal.variables

    def _arc_losses(self) -> Iterator[Loss]:
        """Takes each as it comes, but for the goal."""
        store, poll = self._store, self._driver.poll
        heap: list[tuple[int, int, Arc, Cone]] = []
        doomed: dict[Arc, int] = {}

        def revise(arcs: Iterable[Arc]) -> None:
            for arc in arcs:
                poll()
                mask = revise_in_parallel(store, arc, poll)[0] & ~doomed.get(arc, 0)
                doomed[arc] = doomed.get(arc, 0) | mask
                for a in bits(mask):
                    cone = self._cone_of(arc, a)
                    heapq.heappush(heap, (len(cone), a, arc, cone))

        revise(self._level.in_force.arcs())
        while heap and not store.wipeout:
            _, a, arc, cone = heapq.heappop(heap)
            domain = store.domains[x := arc.tail]
            if domain >> a & 1 and not self._is_spared((x, a), domain.bit_count()):
                loss = Loss(((x, a),), arc.head, cone | self._next())
                if loss.choices == self._choices:
                    self._last_arc = arc
                else:
                    self._take(loss, arc)
                yield loss
                revise(self._level.arcs_into(x))

    def _cone_of(self, arc: Arc, a: int) -> Cone:
        """On a larger constraint, any value that has gone may have mattered."""
        store, cone = self._store, set[int]()
        for y in arc.heads:
            gone = store.problem.full[y] ^ store.domains[y]
            for b in bits(gone & rows_of(store, arc)[a] if arc.is_binary else gone):
                cone |= self._cones[((y, b),)]
        return frozenset(cone)

    def _take(self, loss: Loss, arc: Arc | None = None) -> None:
        store, (x, a) = self._store, loss.choices[0]
        if len(loss.choices) == 2:
            y, b = loss.choices[1]
            store.remove_pairs(x, y, [(a, 1 << b)])
            item: tuple[int, ...] = triple(x, y, loss.w)
        else:
            store.remove_values(x, 1 << a)
            item = arc or arc_between(store, x, loss.w)
        if store.watcher:
            store.watcher.revised(item, ())

    def _finish(self, best: Loss) -> None:
        if self._choices:
            self._take(best, self._last_arc)
        else:
            scope = self._goal.variables or (best.w,)
            self._driver.step(Event.WIPEOUT, (VARIABLE if len(scope) == 1 else RELATION, *scope))
