"""The definitions of the levels that remove tuples."""

from dataclasses import replace
from itertools import combinations, permutations

from brute import Wipeout, definition, node


@definition("pairwise")
def pairwise(state):
    node(state)
    places = [i for i, r in enumerate(state.relations) if is_table(state, r)]
    scopes = {i: tuple(n for n in state.domains if n in state.relations[i].scope) for i in places}
    tables = {i: list(filter(state.relations[i].holds, state.tuples(scopes[i]))) for i in places}
    changed = True
    while changed:
        changed = False
        if not all(tables.values()):
            raise Wipeout
        for i, j in permutations(places, 2):
            shared = set(scopes[i]) & set(scopes[j])
            for t in list(tables[i]):
                if not any(all(t[name] == other[name] for name in shared) for other in tables[j]):
                    tables[i].remove(t)
                    r = state.relations[i]
                    state.relations[i] = replace(r, rows=r.rows - {tuple(map(t.get, r.scope))})
                    state.struck |= {(scopes[i], tuple(t.values()))}
                    changed = True


def is_table(state, relation):
    """An inferred relation counts while it forbids something."""
    if relation.inferred:
        return not all(map(relation.holds, state.tuples(relation.scope)))
    return len(relation.scope) > 1


def extend(state, length):
    """One pass over the tuples of this length. Says whether any went."""
    changed = False
    for scope in combinations(state.domains, length) if 0 < length < len(state.domains) else ():
        for t in filter(state.consistent, state.tuples(scope)):
            further = [w for w in state.domains if w not in scope]
            if all(any(state.consistent(t | {w: c}) for c in state.domains[w]) for w in further):
                continue
            changed = True
            if length == 1:
                state.keep(scope[0], lambda a, t=t: a not in t.values())
            else:
                state.forbid(t)
        if not any(map(state.consistent, state.tuples(scope))):
            raise Wipeout
    return changed


def settle(state, lengths):
    node(state)
    state.merge()
    for r in state.relations:
        if len(r.scope) < state.k and not any(map(r.holds, state.tuples(r.scope))):
            raise Wipeout
    while any(extend(state, length) for length in lengths):
        pass


@definition("k")
def k(state):
    settle(state, [state.k - 1])


@definition("strong-k")
def strong_k(state):
    settle(state, range(1, state.k))
    state.longest = state.k - 1
