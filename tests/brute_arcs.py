"""The levels on arcs: their definitions, and their pseudo-code read literally."""

import brute
import brute_queue
from brute_queue import algorithm, join

for same_result in ("ac1", "ac4", "ac2001"):
    brute.definition(same_result)(brute.ac3)


@brute.definition("fc-singletons")
def fc_singletons(state):
    brute.node(state)
    before = None
    while state.domains != before:
        before = dict(state.domains)
        pretending = state.copy()
        pretending.assigned = {name: d[0] for name, d in before.items() if len(d) == 1}
        brute.fc(pretending)
        state.domains = pretending.domains


def forward(state, relation):
    """A binary relation's variables, the earlier first."""
    return sorted(relation.scope, key=[*state.order, *state.domains].index)


@brute.definition("dac")
def dac(state):
    """As a fixed point, which the one pass has to reach."""
    brute.node(state)
    changed = True
    while changed:
        changed = False
        for r in state.relations:
            if len(r.scope) == 2:
                x = forward(state, r)[0]
                supported = {t[x] for t in state.tuples(r.scope) if r.holds(t)}
                changed |= state.keep(x, supported.__contains__)


@algorithm("fc-singletons", resumes=True)
def fc_singletons_queue(work, assigned=None):
    state, waiting = work.state, []
    if not assigned:
        brute_queue.node(work)
        work.test(r for r in work.in_order() if len(r.scope) > 1)
    single = [name for name, values in state.domains.items() if len(values) == 1]
    fixed = set(single) if assigned else set()

    def fix(y):
        fixed.add(y)
        for r in work.in_order():
            free = [x for x in r.scope if x not in fixed]
            if y in r.scope and len(free) == 1 and free[0] not in state.assigned:
                join(waiting, [(free[0], work.place(r))])

    for y in [assigned] if assigned else dict.fromkeys([*state.assigned, *single]):
        fix(y)
    while waiting:
        arc = waiting.pop(0)
        if work.revise(arc) and len(state.domains[arc[0]]) == 1:
            fix(arc[0])


@algorithm("dac", resumes=True)
def dac_pass(work, assigned=None):
    if not assigned:
        brute_queue.node(work)
    order = list(dict.fromkeys([*work.state.order, *work.state.domains]))
    for i in reversed(range(order.index(assigned) + 1 if assigned else len(order))):
        for x in order[:i]:
            for r in work.in_order():
                if set(r.scope) == {x, order[i]}:
                    work.revise((x, work.place(r)))


@algorithm("ac1", resumes=True)
def ac1(work, assigned=None):
    if not assigned:
        brute_queue.node(work)
    arcs = [(x, work.place(r)) for r in work.in_order() if len(r.scope) > 1 for x in r.scope]
    changed = True
    while changed:
        changed = False
        for arc in arcs:
            changed |= work.revise(arc)


@algorithm("ac2001", resumes=True)
def ac2001(work, assigned=None):
    state = work.state
    if not assigned:
        brute_queue.node(work)
    # Search copies the state, so each node starts from its parent's supports.
    last = state.tables = dict(state.tables) if assigned else {}

    def rank(values):
        return [state.net.domains[name].index(value) for name, value in values.items()]

    def supported(arc, a):
        old, tuples = last.get((arc, a)), state.tuples(work.names(arc)[1:])
        if old in tuples:
            return True
        for t in tuples:
            later = old is None or rank(t) > rank(old)
            if later and work.check(state.relations[arc[1]].holds(t | {arc[0]: a})):
                last[arc, a] = t
                return True
        return False

    waiting = work.arcs_into(assigned) if assigned else work.arcs()
    while waiting:
        arc = work.take(waiting)
        removed = [a for a in state.domains[arc[0]] if not supported(arc, a)]
        work.trace.append({"revise": work.names(arc), "removed": removed})
        if state.keep(arc[0], lambda a, removed=removed: a not in removed):
            join(waiting, work.arcs_into(*arc))


@algorithm("ac4", resumes=True)
def ac4(work, assigned=None):
    """A counter is the length of a list of supports."""
    state, waiting = work.state, []

    def remove(x, values):
        waiting.extend((x, a) for a in values)
        state.keep(x, lambda a: a not in values)

    if assigned:
        supports, before = dict(state.tables["supports"]), state.tables["domains"][assigned]
        waiting += [(assigned, a) for a in before if a not in state.domains[assigned]]
    else:
        brute_queue.node(work)
        supports, arcs = {}, work.arcs()
        written = list(arcs)
        while arcs:
            arc = work.take(arcs)
            names, relation = work.names(arc), state.relations[arc[1]]
            supports[arc] = [t for t in state.tuples(names) if work.check(relation.holds(t))]
            removed = unsupported(state, arc[0], supports[arc])
            work.trace.append({"revise": names, "removed": removed})
            remove(arc[0], removed)
        supports = {arc: supports[arc] for arc in written}
    while waiting:
        first = min(range(len(waiting)), key=lambda i: waiting[i][0])
        y, b = waiting.pop({"fifo": 0, "lifo": -1, "alphabetical": first}[work.queue])
        work.trace.append({"revise": [y], "removed": []})
        for arc in supports:
            if y in work.names(arc)[1:]:
                supports[arc] = [t for t in supports[arc] if t[y] != b]
                removed = unsupported(state, arc[0], supports[arc])
                work.trace[-1]["removed"] += [[arc[0], a] for a in removed]
                remove(arc[0], removed)
    state.tables = {"supports": supports, "domains": dict(state.domains)}


def unsupported(state, x, supports):
    return [a for a in state.domains[x] if not any(t[x] == a for t in supports)]
