"""Backjumping, splitting, the scored orderings, and branch and bound."""

import random
from fractions import Fraction
from itertools import combinations, cycle, product

import brute
import pytest
from effort import examples
from networks import networks

from workbench import parse, solve


def sparse(seed):
    """Many variables and few constraints, where a culprit is often far up the tree."""
    rng = random.Random(seed)
    names = [f"x{i}" for i in range(7)]
    lines = [f"{', '.join(names)} in 1..3"]
    for u, v in rng.sample(list(combinations(names, 2)), 8):
        pairs = rng.sample(list(product((1, 2, 3), repeat=2)), rng.randint(3, 6))
        lines.append(f"({u}, {v}) in {{{', '.join(map(str, pairs))}}}")
    return parse("\n".join([*lines, "x0 + x3 != x6"]))


@pytest.mark.parametrize("branch", ["assign", "split"])
@pytest.mark.parametrize("maintain", ["none", "fc", "ac3"])
def test_backjumping_finds_the_same_solutions_in_no_more_nodes(maintain, branch):
    saved = 0
    for seed in range(examples(50)):
        how = {"maintain": maintain, "branch": branch, "limit": None}
        plain, jumping = solve(sparse(seed), **how), solve(sparse(seed), backjump=True, **how)
        assert jumping.solutions == plain.solutions, seed
        assert jumping.stats["nodes"] <= plain.stats["nodes"], seed
        saved += plain.stats["nodes"] - jumping.stats["nodes"]
    assert saved > 0 or maintain == "ac3"


def test_a_backjump_passes_over_the_variables_that_are_not_to_blame():
    puzzle = parse("A, B, C, D in 1..2\nD < A")
    # A = 1, B = 1, C = 1, both values of D, then straight back to A = 2 and down again.
    assert solve(puzzle, maintain="none", backjump=True).stats["nodes"] == 9
    assert solve(puzzle, maintain="none").stats["nodes"] == 19


def test_splitting_halves_the_domain():
    # 1..8, 1..4 and 1..2 are each halved, and the lower half comes first.
    assert solve(parse("A in 1..8"), maintain="ac3", branch="split").stats["nodes"] == 3
    assert (
        solve(parse("A in 1..8"), maintain="ac3", branch="split", count=True).stats["nodes"] == 14
    )


@pytest.mark.parametrize(("variables", "hub"), [("mrv", 2), ("mrv-degree", 1), ("dom-wdeg", 1)])
def test_degree_puts_the_hub_first(variables, hub):
    star = parse("A, B, Hub in 1..2\nA != Hub\nB != Hub")
    assert solve(star, maintain="fc", variables=variables).solutions[0]["Hub"] == hub


def test_dom_wdeg_learns_where_the_conflict_is():
    easy = [f"e{i}" for i in range(8)]
    rules = [f"{u} + {v} >= 2" for u, v in combinations(easy, 2)]
    text = [f"{', '.join(easy)} in 1..2", "A, B, C, D in 1..3", "alldifferent(A, B, C, D)", *rules]
    nodes = {
        order: solve(parse("\n".join(text)), maintain="fc", variables=order).stats["nodes"]
        for order in ("mrv-degree", "dom-wdeg")
    }
    assert nodes["dom-wdeg"] * 4 < nodes["mrv-degree"]


OBJECTIVES = {
    "A - 2 * B": lambda a, b: a - 2 * b,
    "A * B - abs(A - 3)": lambda a, b: a * b - abs(a - 3),
    "max(A, -B)": lambda a, b: max(a, -b),
    "(A + 1) / (B - 2)": lambda a, b: None if b == 2 else Fraction(a + 1, b - 2),
    "A % 3 + (A < B)": lambda a, b: a % 3 + (a < b),
}


@pytest.mark.parametrize("sense", [min, max])
@pytest.mark.parametrize("text", OBJECTIVES)
def test_branch_and_bound_finds_every_optimum(text, sense):
    ways = cycle(
        product(("none", "fc", "ac3"), ("assign", "split"), (False, True), ("static", "objective"))
    )
    for net in networks(120, start=3000):
        values = [*net.domains.get("A", ["?"]), *net.domains.get("B", ["?"])]
        if not all(isinstance(value, int) for value in values):
            continue
        scored = [(OBJECTIVES[text](s["A"], s["B"]), s) for s in brute.solutions(net)]
        best = sense((score for score, _ in scored if score is not None), default=None)
        optima = [solution for score, solution in scored if score == best is not None]
        puzzle = parse(f"{net.text}{sense.__name__}imize {text}")
        how = dict(zip(("maintain", "branch", "backjump", "values"), next(ways), strict=True))
        one, every = (solve(puzzle, assign=net.assign, limit=n, **how) for n in (1, None))
        assert one.status == ("optimal" if optima else "unsatisfiable"), (how, net)
        assert every.count == len(optima) and all(s in optima for s in every.solutions), (how, net)
        if optima:
            assert Fraction(one.objective) == best and one.solutions[0] in optima, (how, net)
