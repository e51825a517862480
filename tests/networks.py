"""Small random networks. Each constraint comes as text and, separately, as a Python predicate."""

import operator
import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product

from workbench import parse

NAMES = ("A", "B", "C", "D", "E", "F")
WORDS = ("red", "green", "blue", "amber")
COMPARISONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
CONVENTIONS = [
    {"queue": queue, "requeue_reverse": reverse, "skip_assigned": skip}
    for queue in ("fifo", "lifo", "alphabetical")
    for reverse in (False, True)
    for skip in (False, True)
]


@dataclass(frozen=True)
class Rule:
    """``holds`` takes one value for each of ``names``, which may repeat a variable."""

    text: str
    names: tuple[str, ...]
    holds: Callable[..., bool]
    alldifferent: bool = False


@dataclass(frozen=True, eq=False)
class Net:
    domains: dict
    rules: tuple[Rule, ...]
    assign: dict

    @property
    def text(self):
        declared = [f"{name} in {_set(values)}" for name, values in self.domains.items()]
        return "\n".join(declared + [rule.text for rule in self.rules]) + "\n"

    def __repr__(self):
        return f"{self.text}# assign {self.assign}"


def network(seed):
    """Even seeds give loose binary networks, where queues grow long. Odd ones give anything."""
    rng = random.Random(seed)
    return _mixed(rng) if seed % 2 else _binary(rng)


def networks(count, start=0):
    return [network(seed) for seed in range(start, start + count)]


@cache
def parsed(net):
    return parse(net.text)


def _binary(rng):
    names = rng.sample(NAMES, rng.randint(3, 5))
    domains = {name: tuple(rng.sample(range(5), rng.randint(2, 4))) for name in names}
    pairs = [rng.sample(pair, 2) for pair in combinations(names, 2) if rng.random() < 0.7]
    pairs += rng.sample(pairs, min(len(pairs), rng.choice((0, 0, 1, 2))))
    rng.shuffle(pairs)
    rules = [
        _table(rng, domains, pair, 0.72) if rng.random() < 0.7 else _comparison(rng, pair)
        for pair in pairs
    ]
    return Net(domains, tuple(rules), _assignments(rng, domains, (0, 0, 0, 1)))


def _mixed(rng):
    names = rng.sample(NAMES, rng.choice((1, 2, 3, 3, 4, 4, 4, 5, 5)))
    words = rng.random() < 0.25
    pool = WORDS if words else range(-1, 4)
    domains = {name: tuple(rng.sample(pool, _size(rng))) for name in names}
    rules = [_rule(rng, domains, words) for _ in range(rng.randint(0, len(names) + 1))]
    return Net(domains, tuple(rules), _assignments(rng, domains, (0, 0, 1, 1, 2, 3)))


def _size(rng):
    return rng.choices((0, 1, 2, 3, 4), weights=(1, 10, 20, 35, 34))[0]


def _assignments(rng, domains, counts):
    names = [name for name, values in domains.items() if values]
    chosen = rng.sample(names, min(len(names), rng.choice(counts)))
    return {name: rng.choice(domains[name]) for name in chosen}


def _rule(rng, domains, words):
    def pick(count):
        if count > len(domains) or rng.random() < 0.08:
            return rng.choices(list(domains), k=count)
        return rng.sample(list(domains), count)

    kind = rng.choice(("unary", "compare", "compare", "table", "table", "different", "sum", "or"))
    if rng.random() < 0.02:
        right = rng.randint(1, 2)
        return Rule(f"1 = {right}", (), lambda: right == 1)
    if kind == "unary":
        return _unary(rng, domains, *pick(1))
    if kind == "table":
        return _table(rng, domains, pick(rng.choice((2, 2, 3))), 0.7)
    if kind == "different":
        names = tuple(pick(rng.choice((2, 3, 3, 4)) if len(domains) > 3 else 2))
        text = f"alldifferent({', '.join(names)})"
        return Rule(text, names, lambda *values: len(set(values)) == len(values), True)
    if kind == "or":
        x, y, z = pick(3)
        return Rule(f"{x} < {y} or {y} = {z}", (x, y, z), lambda a, b, c: a < b or b == c)
    if kind == "sum" and not words:
        return _arithmetic(rng, *pick(3))
    return _comparison(rng, pick(2))


def _unary(rng, domains, name):
    kept = [value for value in domains[name] if rng.random() < 0.75]
    return Rule(f"{name} in {_set(kept)}", (name,), lambda value: value in kept)


def _comparison(rng, names):
    sign = rng.choices(list(COMPARISONS), weights=(1, 6, 2, 3, 2, 3))[0]
    return Rule(f"{names[0]} {sign} {names[1]}", tuple(names), COMPARISONS[sign])


def _arithmetic(rng, x, y, z):
    k = rng.randint(0, 2)
    return rng.choice(
        (
            Rule(f"{x} + {y} = {z}", (x, y, z), lambda a, b, c: a + b == c),
            Rule(f"{x} * {y} >= {z} - {k}", (x, y, z), lambda a, b, c: a * b >= c - k),
            Rule(f"abs({x} - {y}) != {k}", (x, y), lambda a, b: abs(a - b) != k),
            Rule(f"{x} + {k} <= {y}", (x, y), lambda a, b: a + k <= b),
            Rule(f"{x} % {y} = 0", (x, y), lambda a, b: b != 0 and a % b == 0),
        )
    )


def _table(rng, domains, names, looseness):
    everything = list(product(*(domains[name] for name in names)))
    allowed = {row for row in everything if rng.random() < looseness}
    positive = rng.random() < 0.5
    rows = [f"({', '.join(map(str, row))})" for row in everything if (row in allowed) == positive]
    text = f"({', '.join(names)}) {'in' if positive else 'not in'} {_set(rows)}"
    return Rule(text, tuple(names), lambda *values: values in allowed)


def _set(values):
    return "{" + ", ".join(map(str, values)) + "}"


def tangled(seed):
    """Arc consistency does little here, so pairs have work to do."""
    rng = random.Random(seed)
    names, rules = "ABCDEFG"[: rng.randint(4, 7)], []
    for pair in combinations(names, 2):
        banned = {(a, b) for a in range(3) for b in rng.sample(range(3), rng.choice((0, 1, 1, 1)))}
        if banned and rng.random() < 0.8:
            text = f"({', '.join(pair)}) not in {{{', '.join(map(str, sorted(banned)))}}}"
            rules.append(Rule(text, pair, lambda *values, banned=banned: values not in banned))
    if seed % 3 == 0:
        rules.append(Rule("A + B >= C", ("A", "B", "C"), lambda a, b, c: a + b >= c))
    return Net(dict.fromkeys(names, (0, 1, 2)), tuple(rules), {})
