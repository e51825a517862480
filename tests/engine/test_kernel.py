"""The kernel against the textbook engine."""

import random
from itertools import combinations, pairwise
from math import factorial, perm

import expressions
import pytest
from effort import examples
from networks import networks, parsed

from workbench import PuzzleError, load, parse, propagate, solve
from workbench.engine.analysis.comparison import COMPILED, LevelComparison
from workbench.engine.fast import jobs, model, paths, searcher, terms, translate
from workbench.paths import PUZZLES

pytestmark = pytest.mark.usefixtures("kernel")


@pytest.fixture(autouse=True)
def however_small(monkeypatch):
    monkeypatch.setattr(jobs, "is_small", lambda problem: False)


def answer(result):
    return result.status, result.count, result.complete, result.objective


def agree(text, **options):
    """Returns whether the kernel took the puzzle."""
    puzzle = parse(text)
    plain = solve(puzzle, maintain="none", limit=None, **options)
    every = solve(puzzle, limit=None, **options)
    assert (answer(every), every.solutions) == (answer(plain), plain.solutions), text
    assert answer(solve(puzzle, count=True, **options)) == answer(plain), text
    for limit in (1, 3):
        some = solve(puzzle, limit=limit, **options)
        assert (some.status, some.objective) == (plain.status, plain.objective), text
        assert len({str(solution) for solution in some.solutions}) == min(limit, plain.count), text
        assert all(solution in plain.solutions for solution in some.solutions), text
    return model.last_model(puzzle.network) is not None


def test_tables_words_and_assignments():
    assert all(agree(net.text, assign=net.assign) for net in networks(examples(200)))


@pytest.mark.parametrize("listed", [True, False])
def test_any_expression_listed_whole_or_taken_apart(listed, monkeypatch):
    if not listed:
        for module, name in ((terms, "FEW_TUPLES"), (translate, "FEW_TUPLES")):
            monkeypatch.setattr(module, name, 0)
        monkeypatch.setattr(translate, "_FEW_PAIRS", 0)
    taken = [agree(expressions.puzzle(seed)) for seed in range(listed * 120, listed * 120 + 120)]
    assert sum(taken) > 0.85 * len(taken)


def test_interchangeable_colours():
    assert all(agree(expressions.graph(seed)) for seed in range(100))


def clique(size, colours):
    names = [f"v{i}" for i in range(size)]
    edges = [f"{x} != {y}" for x, y in combinations(names, 2)]
    return parse("\n".join([f"{', '.join(names)} in 1..{colours}", *edges]))


@pytest.mark.parametrize(("size", "colours"), [(20, 19), (20, 64), (66, 70)])
def test_counts_beyond_a_word(size, colours):
    assert solve(clique(size, colours), count=True).count == perm(colours, size)


def test_hidden_singles_in_a_wide_alldifferent():
    names = [f"v{i}" for i in range(70)]
    lines = [f"{name} in {max(1, i)}..70" for i, name in enumerate(names, 1)]
    # Only v0 can be 1, then only v1 can be 2, and so on. Search alone would try 2**69 ways.
    result = solve(parse("\n".join([*lines, f"alldifferent({', '.join(names)})"])), limit=None)
    assert [list(solution.values()) for solution in result.solutions] == [list(range(1, 71))]


@pytest.mark.parametrize("threads", ["1", "3"])
def test_slices_and_threads_lose_and_repeat_nothing(threads, monkeypatch):
    monkeypatch.setenv("WORKBENCH_THREADS", threads)
    first = solve("queens:30").solutions
    monkeypatch.setattr(searcher, "SLICE", 700)
    assert solve("queens:30").solutions == first
    assert solve("queens:9", count=True).count == 352
    ring = [f"v{i} != v{(i + 1) % 9}" for i in range(9)]
    puzzle = parse("\n".join([f"{', '.join(f'v{i}' for i in range(9))} in 1..4", *ring]))
    assert solve(puzzle, count=True).count == 3**9 - 3


@pytest.mark.parametrize("n", [63, 64, 65, 130])
def test_queens_at_the_edges_of_a_word(n):
    rows = list(solve(f"queens:{n}").solutions[0].values())
    assert sorted(rows) == list(range(1, n + 1))
    assert all(abs(rows[i] - rows[j]) != j - i for i, j in combinations(range(n), 2))


def test_restarts_still_prove_that_there_is_no_solution():
    pigeons = [" or ".join(f"p{i}{h} = 1" for h in range(6)) for i in range(7)]
    pairs = combinations(range(7), 2)
    holes = [f"p{i}{h} = 0 or p{j}{h} = 0" for i, j in pairs for h in range(6)]
    names = ", ".join(f"p{i}{h}" for i in range(7) for h in range(6))
    assert solve(parse("\n".join([f"{names} in 0..1", *pigeons, *holes]))).status == "unsatisfiable"


def test_a_long_chain():
    names = [f"v{i}" for i in range(5000)]
    links = [f"{x} != {y}" for x, y in pairwise(names)]
    values = list(
        solve(parse("\n".join([f"{', '.join(names)} in 1..3", *links]))).solutions[0].values()
    )
    assert len(values) == 5000 and all(a != b for a, b in pairwise(values))


@pytest.mark.parametrize(
    "text",
    [
        f"A, B, C in 0..3\n{2**62} * A + {2**62} * B >= {2**62} * C + 1",
        f"A, B in {{{2**63}, 1, 2}}\nA < B\nmaximize A + B",
    ],
)
def test_numbers_that_would_overflow_are_left_to_the_textbook(text):
    assert not agree(text)


def test_a_refusal_is_the_textbooks():
    with pytest.raises(PuzzleError, match="the objective is the word"):
        solve(parse("A in {red, 1}\nminimize A"))


def test_a_timeout_reports_what_was_found():
    result = solve("queens:20", count=True, timeout=0.3)
    assert result.status == "stopped" and not result.complete and result.count < factorial(20)


def test_a_hard_linear_optimum_goes_on_to_the_lp_solver(monkeypatch):
    monkeypatch.setattr(jobs, "_POLLS_BEFORE_LP", 3)
    names = [f"x{i}" for i in range(60)]
    total = " + ".join(f"{2 * i + 100} * {name}" for i, name in enumerate(names))
    result = solve(parse(f"{', '.join(names)} in 0..1\n{total} <= 4001\nmaximize {total}"))
    assert (result.status, result.objective) == ("optimal", 4000)


def test_puzzles_with_one_network_share_a_model_and_keep_their_own_clues():
    results, models = [], set()
    for level in ("easy", "very-hard"):
        puzzle = load(PUZZLES / f"sudoku-{level}.puzzle")
        results.append(result := solve(puzzle, limit=2))
        models.add(model.last_model(puzzle.network))
        assert (result.name, result.count, result.complete) == (puzzle.network.title, 1, True)
        assert result.solutions[0].items() >= set(puzzle.clues)
    assert len(models) == 1 and None not in models


def same_pc2(monkeypatch, puzzle, level, **options):
    compiled = propagate(puzzle, level, **options)
    with monkeypatch.context() as patch:
        patch.setenv("WORKBENCH_KERNEL", "off")
        assert compiled == propagate(puzzle, level, **options)
    return compiled


@pytest.mark.parametrize("level", ["pc2", "ac3+pc2+ac3"])
def test_pc2_has_the_textbooks_result_and_counters(level, monkeypatch):
    calls, enforce = [], paths._enforce
    monkeypatch.setattr(paths, "_enforce", lambda *args: calls.append(enforce(*args)))
    monkeypatch.setattr(paths, "SLICE", 100)
    results = [same_pc2(monkeypatch, parsed(n), level, assign=n.assign) for n in networks(200)]
    assert len(calls) > 80
    assert {result.status for result in results} >= {"wipeout", "open"}


@pytest.mark.parametrize("values", [9, 21, 22, 32, 33, 64, 65, 130])
def test_pc2_on_rows_of_any_width(values, monkeypatch):
    rng = random.Random(values)
    domains = [f"{name} in 1..{values - i}" for i, name in enumerate("ABCD")]
    rules = [f"{x} + {rng.randint(0, 2)} < {y}" for x, y in ("AB", "BC")]
    puzzle = parse("\n".join([*domains, *rules, "(C + D) % 3 = 1", "D != 2", "D > A"]))
    assert same_pc2(monkeypatch, puzzle, "pc2").removed_tuples


def test_comparing_gives_a_large_pc2_to_the_kernel_and_gets_the_same_row(kernel, monkeypatch):
    names = [f"x{i}" for i in range(13)]
    chain = parse("\n".join([f"{', '.join(names)} in 1..14", " < ".join(names[:4])]))
    *_, compiled = LevelComparison(chain, ["pc2"], maintain="fc").entries()
    monkeypatch.setenv("WORKBENCH_KERNEL", "off")
    *_, textbook = LevelComparison(chain, ["pc2"], maintain="fc").entries()
    assert COMPILED in compiled.notes and COMPILED not in textbook.notes
    assert (compiled.snapshot, compiled.counters) == (textbook.snapshot, textbook.counters)
    assert compiled.search.counters == textbook.search.counters
