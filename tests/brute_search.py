"""Backtracking search by recursion and copying, with its counters."""

from contextlib import suppress
from dataclasses import dataclass, field

import brute
import brute_queue


class Enough(Exception):
    pass


@dataclass
class Search:
    """``work`` has the revisions and checks, if the maintained level is one that resumes."""

    work: brute_queue.Work
    maintain: str = "none"
    variables: str = "static"
    values: str = "static"
    limit: int | None = None
    order: tuple = ()
    solutions: list = field(default_factory=list)
    stats: dict = field(default_factory=lambda: {"nodes": 0, "dead_ends": 0, "backtracks": 0})

    def survives(self, state, x=None):
        work, resumes = self.work, self.maintain in brute_queue.RESUMING
        work.state = state
        try:
            if x:
                state.domains[x] = [state.assigned[x]]
                work.test(r for r in work.in_order() if x in r.scope)
            if resumes:
                brute_queue.ALGORITHMS[self.maintain](work, x)
            else:
                brute.DEFINITIONS[self.maintain](state)
            if not x and self.maintain not in ("none", "fc", "fc-singletons"):  # tested already
                work.test(work.in_order())
        except brute.Wipeout:
            return False
        return True

    def explore(self, state):
        free = [name for name in self.order or state.domains if name not in state.assigned]
        if not free:
            self.solutions.append({name: state.assigned[name] for name in state.domains})
            if len(self.solutions) == self.limit:
                raise Enough
            return
        x = min(free, key=lambda name: self.room(state, name))
        for value in sorted(state.domains[x], key=lambda a: self.damage(state, x, a)):
            self.stats["nodes"] += 1
            child = state.copy()
            child.assigned[x] = value
            if self.survives(child, x):
                self.explore(child)
            else:
                self.stats["dead_ends"] += 1
        self.stats["backtracks"] += 1

    def room(self, state, x):
        if self.variables == "static":
            return 0
        if self.maintain == "none":
            return sum(fits(state, state.assigned | {x: a}, {x}) for a in state.domains[x])
        return len(state.domains[x])

    def damage(self, state, x, a):
        """How many values of unassigned neighbours ``x = a`` rules out."""
        if self.values == "static":
            return 0
        return sum(
            not fits(state, state.assigned | {x: a, y: b}, {x, y})
            for y in state.domains
            if y != x and y not in state.assigned
            for b in state.domains[y]
            if self.maintain != "none" or fits(state, state.assigned | {y: b}, {y})
        )


def fits(state, values, among):
    """Whether the values break no complete constraint that has all the variables ``among``."""
    return all(r.holds(values) for r in state.relations if among <= set(r.scope) <= set(values))


def search(net, level, conventions, **options):
    work = brute_queue.run(net, level, **conventions)
    result, state = Search(work, **options), work.state
    state.order = result.order
    if not state.wiped and result.survives(state):
        with suppress(Enough):
            result.explore(state)
    return result
