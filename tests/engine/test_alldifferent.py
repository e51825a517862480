"""singles, gac and sac, on networks where they differ from AC-3."""

import random
from itertools import product

import brute
import pytest
from networks import CONVENTIONS, Net, Rule, parsed

from workbench import parse, propagate, solve


def crowded(seed):
    rng = random.Random(seed)
    names = "ABCDEF"[: rng.randint(4, 6)]
    pool = range(rng.randint(4, 6))
    domains = {name: tuple(rng.sample(pool, rng.choice((2, 2, 3, 4)))) for name in names}
    scopes = [tuple(rng.sample(names, rng.randint(3, 4))) for _ in range(rng.randint(1, 3))]
    rules = [
        Rule(f"alldifferent({', '.join(s)})", s, lambda *v: len(set(v)) == len(v), True)
        for s in scopes
    ]
    x, y = rng.sample(names, 2)
    rules += [Rule(f"{x} <= {y}", (x, y), lambda a, b: a <= b)] * (seed % 2)
    return Net(domains, tuple(rules), {x: domains[x][0]} if seed % 5 == 0 else {})


NETS = [crowded(seed) for seed in range(240)]


def left(result):
    return None if result.status == "wipeout" else result.domains


@pytest.mark.parametrize("level", ["singles", "gac", "sac"])
def test_a_level_equals_its_definition_where_it_beats_ac3(level):
    stronger = 0
    for i, net in enumerate(NETS):
        options = CONVENTIONS[i % len(CONVENTIONS)] | {"normalise": i % 7 < 2}
        expected = brute.answer(brute.enforce(net, level, options["normalise"])).get("domains")
        assert left(propagate(parsed(net), level, assign=net.assign, **options)) == expected, net
        stronger += expected != left(propagate(parsed(net), "ac3", assign=net.assign, **options))
    assert stronger >= 30


@pytest.mark.parametrize("level", ["singles", "gac", "sac"])
@pytest.mark.parametrize("options", [{}, {"backjump": True}, {"variables": "dom-wdeg"}])
def test_search_finds_every_solution(level, options):
    for net in NETS[:60]:
        found = solve(parsed(net), assign=net.assign, maintain=level, limit=None, **options)
        rows = [
            sorted(tuple(s.items()) for s in each)
            for each in (found.solutions, brute.solutions(net))
        ]
        assert rows[0] == rows[1], net


TERMS = {
    "{} + 1": lambda a: a + 1,
    "{}": lambda a: a,
    "abs({} - 2)": lambda a: abs(a - 2),
    "4 // {}": lambda a: 4 // a if a else None,
}


def test_gac_is_exact_on_expressions_of_one_variable_each():
    for seed in range(200):
        rng = random.Random(seed)
        domains = {name: sorted(rng.sample(range(5), rng.randint(2, 3))) for name in "ABCD"}
        terms = {name: rng.choice(list(TERMS)) for name in domains}
        constants = [3] * (seed % 3 == 0)
        text = "".join(f"{name} in {set(values)}\n" for name, values in domains.items())
        written = [term.format(name) for name, term in terms.items()] + list(map(str, constants))
        text += f"alldifferent({', '.join(written)})"
        rows = [
            row
            for row in product(*domains.values())
            if len(
                {*constants, *(TERMS[t](a) for t, a in zip(terms.values(), row, strict=True))}
                - {None}
            )
            == len(written)
        ]
        expected = {name: sorted({row[i] for row in rows}) for i, name in enumerate(domains)}
        result = left(propagate(parse(text), "gac"))
        result = result and {name: sorted(values) for name, values in result.items()}
        assert result == (expected if rows else None), text


@pytest.mark.parametrize("level", ["singles", "gac"])
def test_a_term_of_two_variables_counts_as_one_place(level):
    text = "A, B in 1..2\nC in 0..2\nD in 0..1\nC + D > 0\nalldifferent(A, B, C + D)"
    assert propagate(parse(text), "ac3").domains["C"] == [0, 1, 2]
    domains = propagate(parse(text.replace("C in 0..2", "C in 1..2")), level).domains
    assert (domains["C"], domains["D"]) == ([2], [1])
