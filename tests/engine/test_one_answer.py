"""The plain ``solve``: the quick path, and the LP solver."""

import random
from itertools import combinations

import brute
import pytest
from networks import networks, parsed

from workbench import PuzzleError, parse, propagate, solve
from workbench.engine.algorithms.lp.answer import solve_linear
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.core import problem
from workbench.engine.fast import quick


def test_the_lp_solver_agrees_with_brute_force_on_any_finite_network():
    for net in networks(80):
        program = Program(problem.Problem(parsed(net).network, net.assign.items()))
        answer, solutions = solve_linear(program), brute.solutions(net)
        assert answer.status == ("solved" if solutions else "unsatisfiable"), net
        assert not solutions or answer.values in [tuple(s.values()) for s in solutions], net


@pytest.mark.parametrize("objective", ["3*A - 2*B", "A * B", "max(A, 7 - B)", "A / (B - 2)"])
def test_every_route_reaches_the_optimum_of_plain_search(objective, monkeypatch):
    rng = random.Random(objective)
    for sense in ("minimize", "maximize") * 6:
        a, b, k = (rng.randint(1, 9) for _ in range(3))
        puzzle = parse(f"A, B in -20..20\n{a}*A + {b}*B <= {k}\nA - B >= {k}\n{sense} {objective}")
        expected = solve(puzzle, maintain="fc")
        with monkeypatch.context() as patch:
            patch.setattr(problem, "MAX_ENUMERATED_VALUES", 2)
            patch.setattr(quick, "_FIRST_EFFORT", 1)
            result = solve(puzzle)
        assert (result.status, result.objective) == (expected.status, expected.objective)


def test_a_knapsack_agrees_with_dynamic_programming():
    rng = random.Random(3)
    items = [(w := rng.randint(20, 99), w + rng.randint(0, 20)) for _ in range(30)]
    best = [0] * 801
    for weight, worth in items:
        best = [max(b, best[i - weight] + worth) if i >= weight else b for i, b in enumerate(best)]
    weights, worths = (" + ".join(f"{t[k]}*x{i}" for i, t in enumerate(items)) for k in (0, 1))
    names = ", ".join(f"x{i}" for i in range(30))
    result = solve(parse(f"{names} in 0..1\n{weights} <= 800\nmaximize {worths}"))
    assert (result.status, result.objective) == ("optimal", best[-1])


@pytest.mark.parametrize("n", [10**6, 10**12])
def test_an_optimum_over_huge_ranges(n):
    text = f"x, y in 0..{n}\n2*x + 3*y <= {n}\n3*x + 2*y <= {n}\nmaximize x + y"
    assert solve(parse(text)).objective == n * 2 // 5


def test_a_hundred_queens():
    rows = list(solve("queens:100").solutions[0].values())
    assert sorted(rows) == list(range(1, 101))
    assert all(abs(rows[i] - rows[j]) != j - i for i, j in combinations(range(100), 2))


@pytest.mark.parametrize(
    ("text", "status", "objective"),
    [
        ("x, y in 0..inf\nx < y", "solved", None),
        ("x, y in 0..inf\nx < y\nmaximize x", "unbounded", None),
        ("x in real -inf..inf\nminimize x", "unbounded", None),
        ("x, y in 0..inf\nx < y\ny < x\nmaximize x", "unsatisfiable", None),
        ("x, y in -inf..inf\n2*x = 4*y + 1", "unsatisfiable", None),
        ("x in 0..inf\n3*x >= 10\nminimize x / 3", "optimal", "4/3"),
        ("x in real 0..inf\nn in {2, 7}\nn != 2\n4*x >= n\nminimize x + 1", "optimal", 2.75),
    ],
)
def test_real_and_unbounded_domains(text, status, objective):
    result = solve(parse(text))
    assert (result.status, result.objective) == (status, objective)


@pytest.mark.parametrize("function", [solve, lambda puzzle: propagate(puzzle, "bounds")])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x, y in 0..inf\nx * y = 4", "line 2: x is unbounded.*must be linear"),
        ("x, y in 0..inf\nx != y", "line 2: .*must be linear"),
        ("x, y in real 0..1\n\nx < y", "line 3: x is real.*can't be strict"),
    ],
)
def test_what_an_lp_cannot_hold_is_refused_with_its_line(function, text, message):
    with pytest.raises(PuzzleError, match=message):
        function(parse(text))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"count": True}, "can't be counted"),
        ({"limit": None}, "can't be counted"),
        ({"level": "ac3"}, "ac3 can't list"),
        ({"maintain": "bounds"}, "backtracking can't"),
    ],
)
def test_counting_and_other_levels_are_refused(options, message):
    with pytest.raises(PuzzleError, match=f"x is unbounded.*{message}"):
        solve(parse("x in 0..inf"), **options)
