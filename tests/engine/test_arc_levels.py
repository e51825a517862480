"""What sets AC-1, AC-4, AC-2001, DAC and FC through singletons apart."""

import random
from itertools import pairwise
from math import log2

import brute
import brute_queue
import pytest
from networks import Net, Rule, networks, parsed

from workbench import PuzzleError, parse, propagate, solve

ORDERED = parse("A, B, C in 1..4\nA < B\nB < C")


def domino(d, n=4):
    """A ring of equalities, whose trigger topples one value on each trip round it."""
    names = [f"x{i}" for i in range(n)]
    lines = [f"{', '.join(names)} in 1..{d}", *(f"{x} = {y}" for x, y in pairwise(names))]
    first, last = names[0], names[-1]
    return parse("\n".join([*lines, f"{first} + 1 = {last} or ({first} = {d} and {last} = {d})"]))


@pytest.mark.parametrize(("level", "power"), [("ac3", 3), ("ac4", 2), ("ac2001", 2)])
def test_checks_on_a_domino_network_grow_with_a_power_of_d(level, power):
    results = {d: propagate(domino(d), level) for d in (64, 128, 256)}
    for d, result in results.items():
        assert list(result.domains.values()) == [[d]] * 4
    for small, large in pairwise(result.stats["checks"] for result in results.values()):
        assert log2(large / small) == pytest.approx(power, abs=0.1)


def test_the_costs_of_a_small_example():
    costs = {level: propagate(ORDERED, level).stats for level in ("ac1", "ac3", "ac4", "ac2001")}
    assert costs["ac1"]["revisions"] == 3 * 4
    assert costs["ac4"] == {"revisions": 4 + 6, "checks": 4 * 4 + 4 * 3 + 3 * 4 + 4 * 2}
    # Only the second revision of A → B differs: it needs no check.
    assert (costs["ac3"]["checks"], costs["ac2001"]["checks"]) == (41, 36)


def test_dac_follows_any_order_and_any_arcs_chosen_by_hand():
    rng = random.Random(1)
    for net in networks(150):
        state = brute.start(net)
        state.order = order = rng.sample(list(net.domains), rng.randint(0, len(net.domains)))
        try:
            brute.DEFINITIONS["dac"](state)
        except brute.Wipeout:
            continue
        options = {"assign": net.assign, "order": order}
        plain = propagate(parsed(net), "dac", trace=True, **options)
        first = [entry["revise"] for entry in rng.sample(plain.trace, len(plain.trace))]
        assert plain.domains == state.domains, net
        assert propagate(parsed(net), "dac", first=first, **options).domains == state.domains, net


def test_dac_leaves_a_tree_backtrack_free():
    tree = parse("A, B, C, D in 1..6\nA > B\nB > C + 1\nD + 2 < B")
    assert solve(tree, "dac", maintain="fc").stats["dead_ends"] == 0
    assert solve(tree, maintain="fc").stats["dead_ends"] > 0


def test_dac_refuses_an_arc_against_its_order_and_notes_what_it_leaves_out():
    with pytest.raises(PuzzleError, match="B:A is no arc"):
        propagate(ORDERED, "dac", first=[("B", "A")])
    result = propagate(parse("A, B, C in 1..2\nA + B + C = 6"), "dac")
    assert result.removed_values == []
    assert result.notes == ["dac leaves out the 1 constraint on three or more variables."]


@pytest.mark.parametrize("level", ["ac1", "ac4", "ac2001"])
def test_an_arc_chosen_twice_changes_nothing(level):
    result = propagate(ORDERED, level, trace=True, first=[("A", "B"), ("B", "C"), ("A", "B")])
    assert [entry["revise"] for entry in result.trace[:3]] == [["A", "B"], ["B", "C"], ["A", "B"]]
    assert result.domains == {"A": [1, 2], "B": [2, 3], "C": [3, 4]}


def test_two_singletons_are_held_to_each_other():
    puzzle = parse("A, B in 1..2\nA != 1\nB != 1\nA != B")
    assert propagate(puzzle, "fc").status == "open"
    assert propagate(puzzle, "fc-singletons").status == "wipeout"


@pytest.mark.parametrize("branch", ["assign", "split"])
@pytest.mark.parametrize("level", ["ac1", "ac4", "ac2001"])
def test_maintained_they_grow_the_tree_of_ac3(level, branch):
    sums = parse("A, B, C, D in 1..6\nA + B = C + D\nalldifferent(A, B, C, D)\nA * D > B")
    for puzzle in ("queens:7", sums):
        own, usual = (solve(puzzle, maintain=m, branch=branch, limit=None) for m in (level, "ac3"))
        assert (own.solutions, own.stats["nodes"]) == (usual.solutions, usual.stats["nodes"])


@pytest.mark.parametrize("level", ["ac4", "ac2001"])
def test_a_long_sum_costs_the_checks_of_the_pseudo_code(level):
    rules = (
        Rule("A + 2*B = C + D + 9", tuple("ABCD"), lambda a, b, c, d: a + 2 * b == c + d + 9),
        Rule("A * C > B * D + 3", tuple("ACBD"), lambda a, c, b, d: a * c > b * d + 3),
        Rule("D > C", ("D", "C"), lambda d, c: d > c),
        Rule("B > 2 * C", ("B", "C"), lambda b, c: b > 2 * c),
    )
    net = Net(dict.fromkeys("ABCD", tuple(range(9))), rules, {})
    result, work = propagate(parsed(net), level, trace=True), brute_queue.run(net, level)
    assert (result.trace, result.stats["checks"]) == (work.trace, work.checks)


def test_ac4_refuses_lists_that_cannot_fit_but_takes_a_wide_table():
    names = "A, B, C, D, E, F, G, H, I"
    with pytest.raises(PuzzleError, match=r"ac4 would need about .* GB.*use ac3"):
        propagate(parse(f"{names} in 0..9\nsum({names}) = 40"), "ac4")
    table = parse(f"{names} in 0..9\n({names}) in {{(1, 2, 3, 4, 5, 6, 7, 8, 9)}}")
    assert propagate(table, "ac4").status == "solved"


@pytest.mark.parametrize("level", ["ac1", "ac4", "ac2001"])
@pytest.mark.parametrize("text", ["A, B in 1..1000\nA * B < 0", "A, B, C, D in 1..40\nA*B*C*D < 0"])
def test_a_timeout_interrupts_a_long_revision(level, text):
    result = solve(parse(text), maintain=level, timeout=0.05)
    assert (result.status, result.stats["revisions"]) == ("stopped", 1)
