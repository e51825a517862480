"""Pairwise, k and strong-k beyond the shared suite: every K, the counters and the refusals."""

import random
from contextlib import suppress
from itertools import product

import brute
import brute_queue
import brute_search
import pytest
from effort import examples
from engine.test_levels import answer, run
from networks import CONVENTIONS, NAMES, Net, _table, networks, parsed

from workbench import PuzzleError, load, parse, propagate, solve
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.model.limits import MAX_TABLE_BYTES
from workbench.model.plan import Plan


def overlapping(seed):
    """Tables of two to four variables, some on the same ones."""
    rng = random.Random(seed)
    domains = {name: tuple(range(rng.choice((2, 2, 3)))) for name in NAMES[:5]}
    scopes = [rng.sample(NAMES[:5], rng.choice((2, 3, 3, 4))) for _ in range(rng.randint(2, 5))]
    return Net(domains, tuple(_table(rng, domains, scope, 0.65) for scope in scopes), {})


NETS = [*map(overlapping, range(30)), *networks(50, start=500)]


@pytest.mark.parametrize("k", range(1, 7))
@pytest.mark.parametrize("level", ["k", "strong-k"])
def test_every_k_equals_the_definition_in_any_order(level, k):
    for i, net in enumerate(NETS[k % 2 :: 2]):
        expected = brute.answer(brute.enforce(net, level, k=k))
        assert answer(run(net, level, k=k, **CONVENTIONS[i % 12])) == expected, net


@pytest.mark.parametrize(
    "chain", ["pairwise", "k+pairwise", "pairwise+k", "k+ac3", "pairwise+ac3", "pairwise+strong-k"]
)
def test_long_tuples_carry_over_in_a_chain(chain):
    for i, net in enumerate(NETS[:30]):
        expected = brute.answer(brute.enforce(net, chain, k=4))
        assert answer(run(net, chain, k=4, **CONVENTIONS[i % 12])) == expected, net


@pytest.mark.parametrize(
    ("level", "k"), [("pairwise", 3), *product(("k", "strong-k"), (1, 2, 4, 6))]
)
def test_maintained_in_search_it_makes_the_nodes_of_the_definition(level, k):
    for net in NETS[20 : 20 + examples(16)]:
        state = brute.enforce(net, "none", k=k)
        work = brute_queue.run(net, "none")
        expected = brute_search.Search(work, level, limit=4)
        if not state.wiped and expected.survives(state):
            with suppress(brute_search.Enough):
                expected.explore(state)
        result = solve(parsed(net), assign=net.assign, maintain=level, k=k, limit=4)
        assert result.solutions == expected.solutions, net
        assert {name: result.stats[name] for name in expected.stats} == expected.stats, net


def test_on_binary_networks_3_consistency_is_path_consistency():
    for net in networks(120)[::2]:
        assert answer(run(net, "k", k=3)) == answer(run(net, "pc2")), net
        assert answer(run(net, "strong-k", k=3)) == answer(run(net, "strong-pc")), net
        assert answer(run(net, "k", k=2)) == answer(run(net, "ac3", normalise=True)), net


def test_after_strong_n_consistency_search_never_backtracks():
    spared = 0
    for i, net in enumerate(NETS):
        order = random.Random(i).sample(list(net.domains), len(net.domains))
        how = {"assign": net.assign, "maintain": "none", "order": order, "k": len(order)}
        result, solvable = solve(parsed(net), "strong-k", **how), bool(brute.solutions(net))
        assert (result.stats["backtracks"], result.count) == (0, solvable), net
        assert any("no backtrack" in note for note in result.notes) == solvable
        spared += solvable and solve(parsed(net), **how).stats["backtracks"] > 0
    assert spared >= 10


def test_a_smaller_k_promises_nothing():
    result = solve(load("queens:6"), "strong-k", k=2, maintain="none")
    assert result.stats["backtracks"] and not result.notes


def test_the_work_of_pairwise():
    text = "A, B, C, D in 1..2\n(A, B, C) in {(1,2,1), (2,1,1), (2,2,2)}\n"
    result = propagate(parse(text + "(B, C, D) in {(1,1,1), (2,2,2)}"), "pairwise", trace=True)
    assert result.trace == [
        {"revise": list("ABCBCD"), "removed": [[1, 2, 1]]},
        {"revise": list("BCDABC"), "removed": []},
    ]
    assert result.stats == {"revisions": 2, "checks": (2 + 1 + 2) + (1 + 2)}


def test_pairwise_lists_what_left_either_of_two_tables_on_the_same_variables():
    result = propagate(parse("A, B in 1..2\nA <= B\nB <= A"), "pairwise")
    assert [gone["values"] for gone in result.removed_tuples] == [[1, 2], [2, 1]]


def test_k_counts_checks_as_pc2_does():
    how = {"first": [("x", "z", "y")], "trace": True}
    document = parse("x, y, z in 1..2\nx != y\ny != z")
    one, other = (propagate(document, level, **how) for level in ("k", "pc2"))
    assert one.trace[0] == other.trace[0]
    assert one.stats == other.stats


def test_a_listed_table_on_many_variables_is_not_enumerated():
    names = ", ".join(f"x{i}" for i in range(40))
    rows = ", ".join(f"({', '.join([str(a)] * 40)})" for a in (1, 2))
    result = propagate(parse(f"{names} in 1..9\n({names}) in {{{rows}}}\nx0 + x1 > 2"), "pairwise")
    assert [2] * 40 not in (gone := [t["values"] for t in result.removed_tuples])
    assert [1] * 40 in gone


MANY = ", ".join(f"x{i}" for i in range(3000))


@pytest.mark.parametrize(
    ("level", "k", "text"),
    [
        *((level, k, f"{MANY} in 1..9") for level in ("k", "strong-k") for k in (3, 1500, 3000)),
        ("strong-k", 12, ", ".join("ABCDEFGHIJKL") + " in 1..9"),
        ("pairwise", 3, f"{MANY} in 1..9\nsum({MANY}) = 9000"),
        ("pairwise", 3, "A, B, C in 1..1000\nA + B = C"),
    ],
    ids=lambda part: str(part)[:12],
)
def test_what_cannot_fit_is_refused_with_its_size(level, k, text):
    with pytest.raises(PuzzleError, match=r"would need (about [\d,.]+|over a million) GB.*ac3"):
        propagate(parse(text), level, k=k)


def test_the_estimate_counts_only_consistent_tuples():
    size = LEVELS["strong-k"].table_bytes(Problem(load("queens:8").network), Plan(k=8))
    assert 0 < size < MAX_TABLE_BYTES


def test_strong_k_lists_the_tuples_that_contain_a_removed_pair():
    result = propagate(parse("A, B, C, D in 1..2\nA != B\nB != C"), "strong-k", k=4)
    scopes = {"".join(gone["variables"]) for gone in result.removed_tuples}
    assert scopes == {"AC", "ACD"}
