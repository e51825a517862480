"""Seeded linear models with large and mixed coefficients, each with its answer by brute force."""

import random
from bisect import bisect_right
from fractions import Fraction
from itertools import accumulate, combinations, permutations, product
from typing import NamedTuple


class Model(NamedTuple):
    """A row is (coefficients, "<=" or "=", total). ``best`` is the greatest worth, or a status."""

    domains: list
    rows: list
    worth: list
    best: object

    @property
    def text(self):
        lines = [f"x{i} in {domain}" for i, domain in enumerate(self.domains)]
        lines += [f"{written(terms)} {op} {total}" for terms, op, total in self.rows]
        return "\n".join([*lines, f"maximize {written(self.worth)}"])


def written(terms):
    return " + ".join(f"{c}*x{i}" for i, c in enumerate(terms) if c) or "0*x0"


def dot(terms, point):
    return sum(c * v for c, v in zip(terms, point, strict=True))


def holds(rows, point):
    return all(dot(a, point) == b if op == "=" else dot(a, point) <= b for a, op, b in rows)


def best_of(rows, worth, points):
    return max((dot(worth, p) for p in points if holds(rows, p)), default="unsatisfiable")


def size(rng):
    return 10 ** rng.choice([1, 3, 4, 5, 6, 7, 7, 7, 7, 8, 9, 12, 15, 18, 19, 30])


def mixed(rng, big, n):
    def one():
        near = big + rng.randint(-3, 3)
        return rng.choice([rng.randint(0, 5), near, rng.randint(1, big)]) * rng.choice([1, -1])

    return [one() for _ in range(n)]


def near_ties(rng, big, n, top):
    """Rows that pass through a whole point, or miss it by very little."""
    rows, centre = [], [rng.randint(0, top) for _ in range(n)]
    for _ in range(rng.randint(1, 3)):
        terms, op = mixed(rng, big, n), rng.choice(["<=", "<=", "="])
        miss = rng.choice([0, 0, 0, 0, 1]) if op == "=" else rng.randint(-3, 3)
        rows.append((terms, op, dot(terms, centre) + miss))
    return rows


def unit(n, i, c=1):
    return [c * (j == i) for j in range(n)]


def finite(rng):
    n, big = rng.randint(2, 4), size(rng)
    rows, worth = near_ties(rng, big, n, 5), mixed(rng, big, n)
    return Model(["0..5"] * n, rows, worth, best_of(rows, worth, product(range(6), repeat=n)))


def capped(rng):
    """Long and unbounded ranges, which constraints cut short."""
    model = finite(rng)
    n = len(model.worth)
    domains = [f"0..{rng.choice(['inf', 'inf', 10**6, 10**12, 10**30])}" for _ in range(n)]
    caps = [(unit(n, i), "<=", 5) for i in range(n)]
    return model._replace(domains=domains, rows=model.rows + caps)


def sheared(rng):
    """A small box under a change of basis, far from the origin, so that no row bounds a column."""
    model = finite(rng)
    n = len(model.worth)
    rows = model.rows + [(unit(n, i, c), "<=", 5 * (c > 0)) for i in range(n) for c in (1, -1)]
    sums = [list(terms) for terms, _, _ in rows] + [list(model.worth)]
    for _ in range(n + 1):
        (i, j), q = rng.sample(range(n), 2), rng.randint(-1, 1) * rng.randint(1, 300)
        for terms in sums:
            terms[i] += q * terms[j]
    far = [rng.randint(-1, 1) * size(rng) for _ in range(n)]
    rows = [(a, op, b + dot(a, far)) for a, (_, op, b) in zip(sums, rows, strict=False)]
    best = model.best if isinstance(model.best, str) else model.best + dot(sums[-1], far)
    domain = rng.choice(["-inf..inf", f"{-(10**40)}..{10**40}"])
    return Model([domain] * n, rows, sums[-1], best)


def open_ended(rng):
    """One more column can rise for ever, so all turns on whether there is a whole solution."""
    model = capped(rng)
    n = len(model.worth)
    rows = [([*a, 0], op, b) for a, op, b in model.rows]
    rows.append(([*mixed(rng, size(rng), n), -size(rng)], "<=", 0))
    best = "unsatisfiable" if model.best == "unsatisfiable" else "unbounded"
    return Model([*model.domains, "0..inf"], rows, [*model.worth, 1], best)


def congruence(rng):
    """The least x with a·x = c modulo b, which is far from every corner."""
    big = size(rng)
    a, b, x = (rng.randint(2, big + 2) for _ in range(3))
    c = a * x % b + rng.choice([0, 0, 1])
    common, rest = a, b
    while rest:
        common, rest = rest, common % rest
    period = b // common
    best = "unsatisfiable" if c % common else -(c // common * pow(a // common, -1, period) % period)
    return Model(["0..inf", "-inf..inf"], [([a, -b], "=", c)], [-1, 0], best)


def knapsack(rng, n=None):
    n, big = n or rng.randint(8, 22), 3 * size(rng)
    weights, worths = (
        [rng.choice([big + rng.randint(-3, 3), rng.randint(1, big)]) for _ in range(n)]
        for _ in range(2)
    )
    worths = rng.choice([worths, worths, weights, [w + big // 10 for w in weights]])
    room = sum(rng.sample(weights, n // 2)) + rng.randint(-2, 2)
    halves = [[(0, 0)], [(0, 0)]]
    for i, (weight, worth) in enumerate(zip(weights, worths, strict=True)):
        halves[i % 2] += [(w + weight, v + worth) for w, v in halves[i % 2]]
    loads, values = zip(*sorted(halves[1]), strict=True)
    most = list(accumulate(values, max))
    best = max(v + most[bisect_right(loads, room - w) - 1] for w, v in halves[0] if w <= room)
    return Model(["0..1"] * n, [(weights, "<=", room)], worths, best)


def big_m(rng, n=None):
    """Tasks on one machine, whose weighted start times are to be least."""
    n, big = n or rng.randint(2, 4), 100 * size(rng)
    lengths, weights = ([rng.randint(1, 9) for _ in range(n)] for _ in range(2))
    pairs = list(combinations(range(n), 2))
    rows = []
    for k, (i, j) in enumerate(pairs):
        gap = [(x == i) - (x == j) for x in range(n)]
        rows.append((gap + unit(len(pairs), k, -big), "<=", -lengths[i]))
        rows.append(([-c for c in gap] + unit(len(pairs), k, big), "<=", big - lengths[j]))
    best = min(
        sum(weights[i] * sum(lengths[j] for j in order[:k]) for k, i in enumerate(order))
        for order in permutations(range(n))
    )
    domains = [rng.choice(["0..inf", "real 0..inf", f"0..{big}"])] * n + ["0..1"] * len(pairs)
    return Model(domains, rows, [-w for w in weights] + [0] * len(pairs), -best)


def with_reals(rng):
    """Two reals, whose best place for each choice of the integers is where two lines cross."""
    n, big = rng.randint(2, 4), size(rng)
    rows, worth = near_ties(rng, big, n, 3), mixed(rng, big, n)
    sides = [(unit(n, i, c), "<=", Fraction(7, 2) * (c > 0)) for i in (0, 1) for c in (1, -1)]
    points = []
    for rest in product(range(4), repeat=n - 2):
        lines = [(*a[:2], b - dot(a[2:], rest)) for a, _, b in rows + sides]
        for (a, b, e), (c, d, f) in combinations(lines, 2):
            if det := a * d - b * c:
                points.append((Fraction(e * d - b * f, det), Fraction(a * f - e * c, det), *rest))
    domains = ["real 0..3.5"] * 2 + ["0..3"] * (n - 2)
    return Model(domains, rows, worth, best_of(rows + sides, worth, points))


KINDS = [finite, capped, sheared, open_ended, congruence, knapsack, big_m, with_reals]


def models(kind, count, start=0):
    return (kind(random.Random(f"{kind.__name__} {seed}")) for seed in range(start, start + count))
