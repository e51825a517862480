"""Replays a story against the written constraints. It shares no code with the engine."""

from itertools import combinations, product

from networks import Rule


class Checker:
    def __init__(self, net):
        self.written = net.rules
        self.rules = {}
        for part in (part for rule in net.rules for part in _parts(rule)):
            self.rules.setdefault(frozenset(part.names), []).append(part)
        self.domains = {
            x: [a for a in values if net.assign.get(x, a) == a] for x, values in net.domains.items()
        }
        self.gone = set()
        for x, values in self.domains.items():
            values[:] = [a for a in values if self.allows({x: a})]

    def allows(self, chosen):
        """By the constraints on exactly these variables, and the steps so far."""
        own = self.rules.get(frozenset(chosen), ())
        return frozenset(chosen.items()) not in self.gone and all(_holds(r, chosen) for r in own)

    def extensions(self, chosen, names):
        others = [x for x in dict.fromkeys(names) if x not in chosen]
        for values in product(*(self.domains[x] for x in others)):
            yield chosen | dict(zip(others, values, strict=True))

    def follows(self, step):
        chosen, blamed = dict(zip(step["variables"], step["values"], strict=True)), step["fails_at"]
        if not all(a in self.domains[x] for x, a in chosen.items()) or not self.allows(chosen):
            return False
        if blamed in self.domains:
            return not any(
                all(self.allows({x: a, blamed: c}) for x, a in chosen.items())
                for c in self.domains[blamed]
            )
        texts = blamed.split(" and ")
        cited = [rule for rule in self.written if rule.text in texts]
        names = [x for rule in cited for x in rule.names]
        return {rule.text for rule in cited} == set(texts) and not any(
            all(_holds(rule, full) for rule in cited) for full in self.extensions(chosen, names)
        )

    def apply(self, step):
        if len(step["variables"]) == 1:
            self.domains[step["variables"][0]].remove(step["values"][0])
        else:
            self.gone.add(frozenset(zip(step["variables"], step["values"], strict=True)))

    def unsupported(self):
        scopes = set(self.rules)
        scopes |= {frozenset(dict(pair)) for pair in self.gone}
        return {
            (x, a)
            for scope in scopes
            for x in scope
            for a in self.domains[x]
            if not any(map(self.allows, self.extensions({x: a}, scope)))
        }

    def arc_consistency(self):
        """Enforces it, and returns how many values are left: none after a wipeout."""
        while all(self.domains.values()) and (doomed := self.unsupported()):
            for x, a in doomed:
                self.domains[x].remove(a)
        return sum(map(len, self.domains.values())) if all(self.domains.values()) else 0

    def removable_pairs(self):
        for u, v in combinations(self.domains, 2):
            for a, b, w in product(self.domains[u], self.domains[v], self.domains):
                step = {"variables": [u, v], "values": [a, b], "fails_at": w}
                if w not in (u, v) and self.follows(step):
                    yield step


def _holds(rule, chosen):
    return rule.holds(*(chosen[x] for x in rule.names))


def _parts(rule):
    if not rule.alldifferent:
        return [rule]
    return [Rule("", pair, lambda a, b: a != b) for pair in combinations(rule.names, 2)]
