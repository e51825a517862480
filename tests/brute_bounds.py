"""Bounds consistency, read naively: try every whole number in the other variables' intervals."""

from functools import partial
from itertools import combinations, product

import brute


def ordered(values):
    return sorted(values, key=lambda value: (isinstance(value, str), value))


def interval(state, name):
    """Every whole number between the ends. For words, the declared ones between them."""
    low, *_, high = ordered(state.domains[name] * 2)
    declared = ordered(state.net.domains[name])
    if any(isinstance(value, str) for value in declared):
        return declared[declared.index(low) : declared.index(high) + 1]
    return range(low, high + 1)


def is_not_listed(net, rule, *values):
    """A table of forbidden tuples lists declared values only, so it allows any other."""
    declared = all(v in net.domains[name] for name, v in zip(rule.names, values, strict=True))
    return not declared or rule.holds(*values)


def written(state, relation):
    """The predicates behind a relation. Unlike its rows, they speak of the gaps too."""
    parts = []
    for rule in state.net.rules:
        if rule.alldifferent:
            parts += [(pair, lambda a, b: a != b) for pair in combinations(rule.names, 2)]
        elif " not in " in rule.text:
            parts.append((rule.names, partial(is_not_listed, state.net, rule)))
        else:
            parts.append((rule.names, rule.holds))
    parts = [part for part in parts if set(part[0]) == set(relation.scope)]
    alike = [r for r in state.relations if set(r.scope) == set(relation.scope)]
    if len(alike) != len(parts):  # merged or inferred
        return parts
    return [part for part, r in zip(parts, alike, strict=True) if r is relation]


def is_supported(state, relation, x, a):
    parts = written(state, relation)
    for row in product(*([a] if y == x else interval(state, y) for y in relation.scope)):
        values = dict(zip(relation.scope, row, strict=True))
        if all(value in state.domains[y] for y, value in values.items()):
            if relation.holds(values):
                return True
        elif all(holds(*(values[y] for y in names)) for names, holds in parts):
            return True
    return False


@brute.definition("bounds")
def bounds(state):
    brute.node(state)
    changed = True
    while changed:
        changed = False
        for relation in state.relations:
            for x, side in product(relation.scope, (0, -1)):
                end = ordered(state.domains[x])[side]
                if not is_supported(state, relation, x, end):
                    changed = state.keep(x, lambda a, end=end: a != end)
