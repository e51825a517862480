"""Variable elimination and independent parts, against brute force."""

import random
from itertools import combinations
from math import prod

import brute
import pytest
from networks import networks, parsed

from workbench import PuzzleError, load, parse, solve
from workbench.engine.algorithms.elimination.order import turns
from workbench.engine.analysis.contest import AlgorithmComparison
from workbench.engine.analysis.parts import independent_parts
from workbench.engine.core.driver import Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.trace.narration.parts import about_parts


def eliminate(puzzle, level="none", **options):
    return solve(puzzle, level, algorithm="elimination", **options)


@pytest.mark.parametrize("level", ["none", "fc", "ac3", "pc2", "k"])
def test_it_counts_and_lists_what_brute_force_finds(level):
    rng = random.Random(level)
    for net in networks(120):
        wanted = sorted(str(values) for values in brute.solutions(net))
        order = rng.sample(list(net.domains), rng.randint(0, len(net.domains)))
        options = {"assign": net.assign, "order": order}
        listed = eliminate(parsed(net), level, limit=None, **options)
        assert sorted(map(str, listed.solutions)) == wanted, net
        counted = eliminate(parsed(net), level, count=True, **options)
        assert (counted.count, counted.complete) == (len(wanted), True), net
        assert counted.status == ("solved" if wanted else "unsatisfiable")


@pytest.mark.parametrize("seed", range(40))
def test_the_order_is_fewest_fill_edges_first(seed):
    rng = random.Random(seed)
    left = list(range(12))
    edges = {pair for pair in combinations(left, 2) if rng.random() < 0.3}
    text = "".join(f"X{x} in 1..2\n" for x in left) + "".join(f"X{u} <= X{v}\n" for u, v in edges)

    def neighbours(x):
        return tuple(y for y in left if (min(x, y), max(x, y)) in edges)

    def fill(x):
        return set(combinations(neighbours(x), 2)) - edges

    first, width = rng.sample(left, seed % 3), 0
    for place, turn in enumerate(turns(State(Problem(parse(text).network)), first)):
        x = first[place] if place < len(first) else min(left, key=lambda x: len(fill(x)))
        assert (turn.variable, turn.neighbours, set(turn.fill)) == (x, neighbours(x), fill(x))
        width = max(width, len(neighbours(x)))
        edges |= fill(x)
        left.remove(x)
    assert not left
    assert eliminate(parse(text), order=[f"X{x}" for x in first]).stats["induced_width"] == width


def test_it_counts_without_listing():
    text = "".join(f"X{i} in 1..3\n" for i in range(200))
    text += "".join(f"X{i} != X{i + 1}\n" for i in range(199))
    assert eliminate(parse(text), count=True).count == 3 * 2**199


@pytest.mark.parametrize("source", ["queens:12", "puzzles/sudoku-hard.puzzle"])
def test_large_tables_are_refused(source):
    with pytest.raises(PuzzleError, match="the limit is 2,000,000"):
        eliminate(source)


def test_a_bad_order_is_refused_where_a_good_one_is_not():
    leaves = [f"X{i}" for i in range(20)]
    star = parse(f"Hub, {', '.join(leaves)} in 1..3\n" + "".join(f"Hub != {x}\n" for x in leaves))
    assert eliminate(star, count=True).count == 3 * 2**20
    with pytest.raises(PuzzleError, match="eliminating Hub would join 21 variables"):
        eliminate(star, order=["Hub"])


def test_the_counts_of_independent_parts_multiply():
    tried = 0
    for net in networks(400):
        parts = independent_parts(Problem(parsed(net).network))
        settled = any(len(values) == 1 for values in net.domains.values())
        if len(parts) > 1 and not (net.assign or settled) and all(r.names for r in net.rules):
            assert prod(part.solutions for part in parts) == len(brute.solutions(net)), net
            tried += 1
    assert tried > 5


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("A < B\nB < C\nC != D", ""),
        (
            "A < B\nB < C",
            "D shares no constraint with the rest, so it multiplies the number of solutions by 3.",
        ),
        (
            "A < B\nC != D",
            "A and B share no constraint with the rest, so they multiply the number of "
            "solutions by 3.",
        ),
        (
            "A < B",
            "The network has 3 parts that share no constraint: C and D multiply the number of "
            "solutions by 9.",
        ),
        (
            "A < B\nB < C\nD > 3",
            "D shares no constraint with the rest, and has no solution, so the whole has none.",
        ),
        ("A < B\nmaximize A + C", ""),
    ],
)
def test_what_is_said_of_parts(text, said):
    assert about_parts(Problem(parse(f"A, B, C, D in 1..3\n{text}").network)) == said


def test_a_comparison_has_each_ones_counters_or_its_refusal():
    both = ["backtracking", "elimination"]
    rows = [*AlgorithmComparison(load("puzzles/australia.puzzle"), both, count=True).entries()]
    assert [(row.solutions, row.complete) for row in rows] == [(18, True)] * 2
    assert "nodes" in rows[0].counts and rows[1].counts["induced width"] == 2
    rows = [*AlgorithmComparison(load("queens:12"), both).entries()]
    assert [row.status for row in rows] == ["solved", "refused"]
    assert "the limit is" in rows[1].why


def test_a_comparison_tells_being_stopped_from_running_out_of_time():
    def stop():
        raise Stopped

    comparison = AlgorithmComparison(load("puzzles/usa.puzzle"), ["backtracking"], 0.05, True)
    (late,) = comparison.entries()
    assert (late.status, late.why) == ("stopped", "it didn't finish in 0.05 s")
    with pytest.raises(Stopped):
        next(comparison.entries(stop))
