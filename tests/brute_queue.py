"""The levels as their pseudo-code reads, for the trace and the counters.

To add a level, write one function of a ``Work`` and decorate it with ``@algorithm("name")``.
An arc is ``(x, place of a relation)`` and a triple is ``(u, v, w)``.
"""

from dataclasses import dataclass, field
from functools import partial
from itertools import combinations

import brute

ALGORITHMS = {}
RESUMING = set()


@dataclass
class Work:
    state: brute.State
    queue: str = "fifo"
    requeue_reverse: bool = False
    skip_assigned: bool = False
    trace: list = field(default_factory=list)
    checks: int = 0

    def check(self, holds):
        self.checks += 1
        return holds

    def test(self, relations):
        assigned = self.state.assigned
        for r in relations:
            if set(r.scope) <= set(assigned) and not self.check(r.holds(assigned)):
                raise brute.Wipeout

    def in_order(self):
        """The written relations, then the inferred ones by their variables."""
        names = list(self.state.domains)
        return sorted(
            self.state.relations, key=lambda r: list(map(names.index, r.scope)) * r.inferred
        )

    def place(self, relation):
        return [r is relation for r in self.state.relations].index(True)

    def names(self, item):
        if len(item) == 3:
            return list(item)
        x, place = item
        return [x, *(y for y in self.state.relations[place].scope if y != x)]

    def take(self, waiting):
        if self.queue == "alphabetical":
            return waiting.pop(waiting.index(min(waiting, key=self.names)))
        return waiting.pop(-1 if self.queue == "lifo" else 0)

    def arcs(self):
        assigned = set(self.state.assigned)
        return [
            (x, self.place(r))
            for r in self.in_order()
            for x in r.scope
            if len(r.scope) > 1
            and not (self.skip_assigned and x in assigned and not set(r.scope) <= assigned)
        ]

    def arcs_into(self, x, but=None):
        relations = self.state.relations
        return [
            (y, place)
            for y, place in self.arcs()
            if y != x and x in relations[place].scope and (place != but or self.requeue_reverse)
        ]

    def triples(self):
        names = list(self.state.domains)
        return [(u, v, w) for u, v in combinations(names, 2) for w in names if w not in (u, v)]

    def triples_through(self, u, v):
        names = list(self.state.domains)
        return [
            (*sorted((other, end), key=names.index), middle)
            for other in names
            if other not in (u, v)
            for end, middle in ((u, v), (v, u))
        ]

    def revise(self, arc):
        state, (x, *others), relation = self.state, self.names(arc), self.state.relations[arc[1]]
        removed = [
            a
            for a in state.domains[x]
            if not any(self.check(relation.holds(t | {x: a})) for t in state.tuples(others))
        ]
        self.trace.append({"revise": [x, *others], "removed": removed})
        return state.keep(x, lambda a: a not in removed)

    def revise_3(self, triple):
        state, (u, v, w) = self.state, triple
        pairs = list(filter(state.allows, state.tuples((u, v))))
        removed = [
            pair
            for pair in pairs
            if not any(self.check(brute.closes(state, pair, w, c)) for c in state.domains[w])
        ]
        self.trace.append({"revise": [u, v, w], "removed": [[p[u], p[v]] for p in removed]})
        for pair in removed:
            state.forbid(pair)
        if removed == pairs:
            raise brute.Wipeout
        return bool(removed)


def join(waiting, items):
    waiting += [item for item in items if item not in waiting]


def algorithm(name, resumes=False):
    """One that ``resumes`` also takes the variable that search has just assigned."""

    def register(function):
        ALGORITHMS[name] = function
        if resumes:
            RESUMING.add(name)
        return function

    return register


@algorithm("none", resumes=True)
def none(work, assigned=None):
    if not assigned:
        if not all(work.state.domains.values()):
            raise brute.Wipeout
        work.test(work.in_order())


@algorithm("node", resumes=True)
def node(work, assigned=None):
    state = work.state
    if assigned:
        return
    for x in state.domains:
        state.keep(x, lambda a, x=x: state.assigned.get(x, a) == a)
    for r in state.relations:
        if not r.scope:
            work.test([r])
        elif len(r.scope) == 1:
            state.keep(r.scope[0], lambda a, r=r: work.check((a,) in r.rows))


@algorithm("fc", resumes=True)
def fc(work, assigned=None):
    state = work.state
    if not assigned:
        node(work)
        work.test(r for r in work.in_order() if len(r.scope) > 1)
    turns = [assigned] if assigned else list(state.assigned)
    for turn, x in enumerate(turns):
        for r in work.in_order():
            free = [y for y in r.scope if y not in state.assigned]
            if x in r.scope and len(free) == 1 and not set(r.scope) & set(turns[turn + 1 :]):
                work.revise((free[0], work.place(r)))


@algorithm("ac3", resumes=True)
def ac3(work, assigned=None):
    if not assigned:
        node(work)
    waiting = work.arcs_into(assigned) if assigned else work.arcs()
    while waiting:
        arc = work.take(waiting)
        if work.revise(arc):
            join(waiting, work.arcs_into(*arc))


@algorithm("pc2")
def pc2(work):
    node(work)
    work.state.merge()
    brute.check_relations(work.state)
    waiting = work.triples()
    while waiting:
        triple = work.take(waiting)
        if work.revise_3(triple):
            join(waiting, work.triples_through(*triple[:2]))


@algorithm("strong-pc")
def strong_pc(work):
    node(work)
    work.state.merge()
    brute.check_relations(work.state)
    arcs, triples = work.arcs(), work.triples()
    while arcs or triples:
        item = work.take(arcs or triples)
        if len(item) == 2 and work.revise(item):
            join(arcs, work.arcs_into(*item))
            join(triples, [triple for triple in work.triples() if triple[2] == item[0]])
        elif len(item) == 3 and work.revise_3(item):
            join(arcs, [arc for arc in work.arcs() if set(work.names(arc)) == set(item[:2])])
            join(triples, work.triples_through(*item[:2]))


def run(net, chain, normalise=False, **conventions):
    work = Work(None, **conventions)

    def on(level, state):
        work.state = state
        level(work)

    levels = {name: partial(on, level) for name, level in ALGORITHMS.items()}
    work.state = brute.enforce(net, chain, normalise, levels)
    return work
