"""The definitions of the levels, read as naively as possible. Nothing here uses the workbench.

To add a level, write one function of a ``State`` and decorate it with ``@definition("name")``.
``brute_queue`` has the same levels as literal queue algorithms, and ``brute_search`` has search.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, permutations, product

DEFINITIONS = {}


class Wipeout(Exception):
    pass


@dataclass(frozen=True)
class Relation:
    scope: tuple
    rows: frozenset
    inferred: bool = False

    def holds(self, values):
        return tuple(values[name] for name in self.scope) in self.rows


@dataclass
class State:
    net: object
    domains: dict
    relations: list
    assigned: dict
    wiped: bool = False
    k: int = 3
    # Listed as removed besides the usual: the tuples that left any table under pairwise, and up
    # to this length under strong-k, those that contain a removed one.
    struck: frozenset = frozenset()
    longest: int = 0
    order: tuple = ()  # the variables that go ahead of the declared order
    tables: object = None  # what a level remembers between search nodes

    def copy(self):
        return replace(
            self,
            domains=dict(self.domains),
            relations=list(self.relations),
            assigned=dict(self.assigned),
        )

    def tuples(self, names):
        """Every way to give these variables a remaining value, in order."""
        rows = product(*(self.domains[name] for name in names))
        return [dict(zip(names, row, strict=True)) for row in rows]

    def keep(self, name, test):
        """Drops the values that fail the test, and says whether there were any."""
        before = self.domains[name]
        self.domains[name] = [value for value in before if test(value)]
        if not self.domains[name]:
            raise Wipeout
        return self.domains[name] != before

    def allows(self, values):
        """Whether every relation on exactly these variables allows these values."""
        return all(r.holds(values) for r in self.relations if set(r.scope) == set(values))

    def consistent(self, values):
        """Whether every relation among these variables allows these values."""
        return all(r.holds(values) for r in self.relations if set(r.scope) <= set(values))

    def forbid(self, values):
        """Takes a tuple out of the relation on its variables, which is made if there is none."""
        values = {name: values[name] for name in self.domains if name in values}
        if not any(set(r.scope) == set(values) for r in self.relations):
            rows = product(*(self.net.domains[name] for name in values))
            self.relations.append(Relation(tuple(values), frozenset(rows), inferred=True))
        self.relations = [
            replace(r, rows=r.rows - {tuple(values[name] for name in r.scope)})
            if set(r.scope) == set(values)
            else r
            for r in self.relations
        ]

    def merge(self):
        """One relation for each set of variables, in the place of the first."""
        merged = {}
        for place, r in enumerate(self.relations):
            if len(r.scope) < 2:
                merged[place] = r
                continue
            rows = [row for row in r.rows if self.allows(dict(zip(r.scope, row, strict=True)))]
            merged.setdefault(frozenset(r.scope), replace(r, rows=frozenset(rows)))
        self.relations = list(merged.values())


def start(net, normalise=False):
    relations = []
    for rule in net.rules:
        if rule.alldifferent:
            pairs = combinations(rule.names, 2)
            relations += [_tabulate(net, pair, lambda a, b: a != b) for pair in pairs]
        else:
            relations.append(_tabulate(net, rule.names, rule.holds))
    declared = {name: values[0] for name, values in net.domains.items() if len(values) == 1}
    assigned = net.assign | {name: v for name, v in declared.items() if name not in net.assign}
    state = State(net, {name: list(d) for name, d in net.domains.items()}, relations, assigned)
    if normalise:
        state.merge()
    return state


def _tabulate(net, names, holds):
    scope = tuple(dict.fromkeys(names))
    rows = product(*(net.domains[name] for name in scope))
    allowed = (row for row in rows if holds(*(row[scope.index(name)] for name in names)))
    return Relation(scope, frozenset(allowed))


def definition(name):
    def register(function):
        DEFINITIONS[name] = function
        return function

    return register


@definition("none")
def none(state):
    if not all(state.domains.values()):
        raise Wipeout
    for relation in state.relations:
        if set(relation.scope) <= set(state.assigned) and not relation.holds(state.assigned):
            raise Wipeout


@definition("node")
def node(state):
    if any(not r.scope and not r.rows for r in state.relations):
        raise Wipeout
    for x in state.domains:
        state.keep(x, lambda a, x=x: state.assigned.get(x, a) == a and state.allows({x: a}))


@definition("fc")
def fc(state):
    node(state)
    none(state)
    for relation in state.relations:
        free = [name for name in relation.scope if name not in state.assigned]
        if len(free) == 1:
            state.keep(free[0], lambda a, r=relation, x=free[0]: r.holds(state.assigned | {x: a}))


@definition("ac3")
def ac3(state):
    node(state)
    changed = True
    while changed:
        changed = False
        for relation in state.relations:
            for x in relation.scope:
                supported = {t[x] for t in state.tuples(relation.scope) if relation.holds(t)}
                changed |= state.keep(x, supported.__contains__)


@definition("pc2")
def pc2(state):
    node(state)
    state.merge()
    changed = True
    while changed:
        changed = False
        check_relations(state)
        for u, v, w in permutations(state.domains, 3):
            for pair in filter(state.allows, state.tuples((u, v))):
                if not any(closes(state, pair, w, c) for c in state.domains[w]):
                    state.forbid(pair)
                    changed = True


def closes(state, pair, w, c):
    return all(state.allows({name: value, w: c}) for name, value in pair.items())


def check_relations(state):
    for pair in combinations(state.domains, 2):
        if not any(map(state.allows, state.tuples(pair))):
            raise Wipeout


@definition("strong-pc")
def strong_pc(state):
    before = None
    while state != before:
        before = state.copy()
        ac3(state)
        pc2(state)


def enforce(net, chain, normalise=False, definitions=DEFINITIONS, k=3):
    state = replace(start(net, normalise), k=k)
    with suppress(Wipeout):
        for level in chain.split("+"):
            definitions[level](state)
        return state
    return replace(state, wiped=True)


def answer(state):
    """What ``propagate`` must report. After a wipeout the rest depends on the order of work."""
    if state.wiped:
        return {"status": "wipeout"}
    written, names = start(state.net), list(state.domains)
    single = all(len(values) == 1 for values in state.domains.values())
    solved = single and all(r.holds(state.tuples(names)[0]) for r in state.relations)
    scopes = {tuple(n for n in names if n in r.scope) for r in state.relations if len(r.scope) > 1}
    return {
        "status": "solved" if solved else "open",
        "domains": state.domains,
        "removed_tuples": {
            (scope, tuple(values.values()))
            for scope in scopes
            for values in state.tuples(scope)
            if written.allows(values) and not state.allows(values)
        }
        | {
            (scope, row)
            for scope, row in state.struck
            if all(value in state.domains[name] for name, value in zip(scope, row, strict=True))
        }
        | {
            (scope, tuple(values.values()))
            for length in range(2, state.longest + 1)
            for scope in combinations(names, length)
            for values in state.tuples(scope)
            if written.consistent(values) and not state.consistent(values)
        },
    }


def solutions(net):
    """By trying every assignment on the predicates themselves, in declared order."""
    rows = (dict(zip(net.domains, row, strict=True)) for row in product(*net.domains.values()))
    return [
        values
        for values in rows
        if net.assign.items() <= values.items()
        and all(rule.holds(*(values[name] for name in rule.names)) for rule in net.rules)
    ]
