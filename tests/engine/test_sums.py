"""Sums of distinct values, implied sums, skylines and products, against brute force."""

import random
from itertools import accumulate, pairwise, permutations, product
from math import prod

import pytest
from effort import examples

from workbench import parse, solve
from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.engine.fast import implied, jobs, model, products
from workbench.engine.fast.kernel import slots


class Sums:
    """Domains, groups that differ, and equations as ({variable: factor}, total)."""

    def __init__(self, rng, domains):
        self.rng, self.domains, self.groups, self.equations = rng, domains, [], []
        self.lines = [f"x{x} in {{{', '.join(map(str, own))}}}" for x, own in enumerate(domains)]

    def differ(self, group):
        self.groups.append(group)
        self.lines.append(f"alldifferent({', '.join(f'x{x}' for x in group)})")

    def equal(self, terms, total):
        self.equations.append((terms, total))
        self.lines.append(" + ".join(f"{k} * x{x}" for x, k in terms.items()) + f" = {total}")

    def cage(self, group, total):
        if self.rng.random() < 0.5:
            self.differ(group)
            self.equal(dict.fromkeys(group, 1), total)
        else:
            self.groups.append(group)
            self.equations.append((dict.fromkeys(group, 1), total))
            self.lines.append(f"distinctsum({total}, {', '.join(f'x{x}' for x in group)})")

    @property
    def text(self):
        return "\n".join(self.lines)

    def solutions(self):
        rows = [()]
        for x, own in enumerate(self.domains):
            others = {y for group in self.groups if x in group for y in group if y < x}
            rows = [(*row, a) for row in rows for a in own if all(row[y] != a for y in others)]
            for terms, total in self.equations:
                if max(terms) == x:
                    rows = [r for r in rows if sum(k * r[y] for y, k in terms.items()) == total]
        return sorted(rows)


def loose_sums(seed):
    rng = random.Random(seed)
    size, low, width = rng.randint(3, 7), rng.choice([-3, 0, 1]), rng.choice([4, 6, 9, 16, 17])
    pool = range(low, low + width)
    domains = [sorted(rng.sample(pool, rng.randint(2, 4))) for _ in range(size)]
    if rng.random() < 0.4:
        domains[-1] = sorted(rng.sample(range(rng.choice([40, 63, 64, 70])), 30))
    net = Sums(rng, domains)
    row = [rng.choice(own) for own in domains]
    for _ in range(rng.randint(1, 2)):
        net.differ(rng.sample(range(size - 1), rng.randint(2, size - 1)))
    for _ in range(rng.randint(1, 2)):
        scope = rng.sample(range(size), rng.randint(2, size))
        if rng.random() < 0.3:
            net.cage(scope, sum(row[x] for x in scope))
        else:
            terms = {x: rng.choice([1, 1, 1, -1]) for x in scope}
            net.equal(terms, sum(k * row[x] for x, k in terms.items()))
    return net


def caged_square(seed):
    """A Latin square with cages that may overlap, leave gaps or be wrong."""
    rng = random.Random(seed)
    values = rng.choice([[1, 2, 3, 4], [-1, 0, 1, 2], [1, 2, 4, 8], [0, 3, 100, 700], [1, 2, 3]])
    n = len(values)
    net = Sums(rng, [values] * n * n)
    order, shifts = rng.sample(values, n), rng.sample(range(n), n)
    grid = [order[(x + shifts[x // n]) % n] for x in range(n * n)]
    for i in range(n):
        net.differ(range(n * i, n * i + n))
        net.differ(range(i, n * n, n))
    cells = sorted(range(n * n), key=lambda x: x + rng.uniform(0, 6))
    while len(cells) > 2:
        cage = cells[: rng.randint(1, 4)]
        del cells[: max(1, len(cage) + rng.choice([0, 0, 0, 1, -1]))]
        total = sum(grid[x] for x in cage) + (rng.random() < 0.04)
        if len({grid[x] for x in cage}) == len(cage):
            net.cage(cage, total)
        else:
            factor = rng.choice([1, -1, 2])
            net.equal(dict.fromkeys(cage, factor), factor * total)
    return net


def check(net):
    puzzle, expected = parse(net.text), net.solutions()
    every = solve(puzzle, limit=None)
    assert sorted(tuple(s.values()) for s in every.solutions) == expected, net.text
    assert solve(puzzle, count=True).count == len(expected), net.text
    first = [tuple(s.values()) for s in solve(puzzle).solutions]
    assert len(first) == min(1, len(expected)) and set(first) <= set(expected), net.text
    return bool(expected)


def is_native(kind=slots.DISTINCT_SUM):
    return any(record.kind == kind for record in model._last.parts.records)


@pytest.fixture
def however_small(monkeypatch):
    monkeypatch.setattr(jobs, "is_small", lambda problem: False)


@pytest.mark.parametrize("make", [loose_sums, caged_square])
def test_the_kernel_finds_every_solution_once(make, kernel, however_small):
    seeds = range(examples(300))
    outcomes = [(check(make(seed)), is_native()) for seed in seeds]
    assert outcomes.count((True, True)) > len(seeds) / 4 and (False, True) in outcomes


def test_the_textbook_engine_does_too(however_small):
    assert {check(caged_square(seed)) for seed in range(examples(40))} == {True, False}


def sums_of(text):
    return implied.implied_sums(Problem(parse(text).network), lambda: None)


def test_every_solution_has_the_implied_sums():
    checked = 0
    for net in map(caged_square, range(examples(150))):
        for row in net.solutions():
            for added, total, taken in sums_of(net.text):
                assert sum(row[x] for x in bits(added)) - sum(row[x] for x in bits(taken)) == total
                checked += 1
    assert checked > 500


TWO_ROWS = "A, B, C, D, E, F in 1..{}\nalldifferent(A, B, C)\nalldifferent(D, E, F)\n"


@pytest.mark.parametrize("cage", ["distinctsum(4, C, D)", "C + D = 4", "4 - D = C and A > 0"])
def test_innies_and_outies(cage):
    found = sums_of(TWO_ROWS.format(3) + f"A + B = 5\n{cage}")
    assert implied.Sum(0b000100, 1) in found  # C, the first row's innie
    assert implied.Sum(0b001000, 3) in found  # D, its outie
    assert implied.Sum(0b110000, 3) in found  # E and F, which the two rows leave


def test_an_alldifferent_with_values_to_spare_has_no_total():
    assert sums_of(TWO_ROWS.format(4) + "A + B = 5\nC + D = 4") == []


@pytest.mark.parametrize(("values", "size", "total"), [(9, 7, 35), (16, 5, 70), (16, 4, 34)])
def test_a_long_cage(values, size, total, kernel, however_small):
    names = ", ".join(f"x{i}" for i in range(size))
    puzzle = parse(f"{names} in 1..{values}\ndistinctsum({total}, {names})")
    expected = sum(sum(row) == total for row in permutations(range(1, values + 1), size))
    assert solve(puzzle, count=True).count == expected and is_native()


def test_skylines(kernel, however_small):
    native = 0
    for rng in map(random.Random, range(examples(200))):
        size, pool = rng.randint(1, 5), rng.choice([range(1, 6), range(-2, 10), [1, 5, 90, 200]])
        net = Sums(rng, [sorted(rng.sample(pool, rng.randint(2, 4))) for _ in range(size)])
        rows = [row for row in product(*net.domains) if len(set(row)) == size]
        net.differ(range(size))
        for step in (1, -1):
            seen, names = rng.choice([0, 1, 2, 2, 2, 3, 6]), [f"x{x}" for x in range(size)]
            net.lines.append(f"skyline({seen}, {', '.join(names[::step])})")
            rows = [row for row in rows if len(set(accumulate(row[::step], max))) == seen]
        net.solutions = rows.copy
        native += check(net) and is_native(slots.SKYLINE)
    assert native > 10


@pytest.mark.parametrize("most_rows", [30_000, 6])
def test_products(most_rows, kernel, however_small, monkeypatch):
    monkeypatch.setattr(products, "_MOST_ROWS", most_rows)
    solved = 0
    for rng in map(random.Random, range(examples(100))):
        pool = rng.choice([range(1, 7), range(-3, 4), [1, 2, 6, 300, 600]])
        net = Sums(rng, [sorted(rng.sample(pool, 4)) for _ in range(5)])
        net.differ(rng.sample(range(5), 3))
        rows = net.solutions()
        for _ in range(rng.randint(1, 2)):
            scope = rng.choices(range(5), k=3) if rng.random() < 0.2 else rng.sample(range(5), 4)
            number = prod(rng.choice(net.domains[x]) for x in scope)
            sides = rng.sample([" * ".join(f"x{x}" for x in scope), str(number)], 2)
            net.lines.append(" = ".join(sides))
            rows = [row for row in rows if prod(row[x] for x in scope) == number]
        net.solutions = rows.copy
        solved += check(net)
    assert solved > 30


def test_a_large_network_is_not_searched_for_sums_without_end(monkeypatch):
    names = [f"x{i}" for i in range(600)]
    pairs = [f"alldifferent({a}, {b})" for a, b in pairwise(names)]
    sums = [f"{a} + {b} = 2" for a, b in zip(names[::4], names[2::4], strict=True)]
    calls, rests = [], implied._rests
    monkeypatch.setattr(implied, "_rests", lambda *args: calls.append(1) or rests(*args))
    found = sums_of("\n".join([f"{', '.join(names)} in 1..2", *pairs, *sums]))
    assert 0 < len(found) <= len(names) and len(calls) < len(pairs)
