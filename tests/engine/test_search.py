from itertools import cycle, pairwise, product

import brute
import brute_queue
import brute_search
import pytest
from effort import examples
from networks import CONVENTIONS, networks, parsed

from workbench import parse, solve
from workbench.engine.algorithms.backtracking.ordering import VALUE_ORDERS, VARIABLE_ORDERS
from workbench.engine.levels import LEVELS

NETS = networks(240, start=1000)
ORDERINGS = list(product(VARIABLE_ORDERS, VALUE_ORDERS))
TEXTBOOK = list(product(("static", "mrv"), ("static", "lcv")))


def run(net, level="none", **options):
    return solve(parsed(net), level, assign=net.assign, **options)


def unordered(solutions):
    return sorted(tuple(solution.items()) for solution in solutions)


@pytest.mark.parametrize("maintain", LEVELS)
def test_every_configuration_finds_the_same_solutions(maintain):
    nets = cycle(NETS)
    levels = cycle([*LEVELS, *["none"] * (len(LEVELS) + 1)])
    for (variables, values), branch, backjump in product(
        ORDERINGS, ("assign", "split"), (False, True)
    ):
        net, level = next(nets), next(levels)
        how = {"variables": variables, "values": values, "branch": branch, "backjump": backjump}
        result = run(net, level, maintain=maintain, limit=None, **how)
        expected = brute.solutions(net)
        assert unordered(result.solutions) == unordered(expected), (level, how, net)
        assert (result.count, result.complete) == (len(expected), True)
        assert result.status == ("solved" if expected else "unsatisfiable")


def test_the_fast_path_counts_the_same_solutions():
    for net in NETS:
        result = run(net, count=True)
        assert (result.count, result.solutions) == (len(brute.solutions(net)), []), net


@pytest.mark.parametrize("maintain", [name for name in LEVELS if name in brute.DEFINITIONS])
def test_order_of_solutions_and_counters_are_those_of_the_textbook(maintain):
    # Cycles of coprime lengths, so that the options meet in ever new ways.
    orderings = cycle([*TEXTBOOK, TEXTBOOK[0]])
    levels = cycle(["none", "ac3", "none", "pc2", "fc", "none", "strong-pc"])
    limits = cycle([None, 1, 3])
    rules = cycle([*CONVENTIONS, {"normalise": True}])
    for i, net in enumerate(
        NETS[: examples(130) if maintain in brute_queue.RESUMING else examples(36)]
    ):
        level, conventions, (variables, values) = next(levels), next(rules), next(orderings)
        options = {"maintain": maintain, "variables": variables, "values": values}
        options |= {"limit": next(limits), "order": tuple(net.domains)[::-1] * (i % 11 == 0)}
        result = run(net, level, **options, **conventions)
        expected = brute_search.search(net, level, conventions, **options)
        stats = expected.stats
        if maintain in brute_queue.RESUMING:
            stats |= {"revisions": len(expected.work.trace), "checks": expected.work.checks}
        assert result.solutions == expected.solutions, (level, options, net)
        assert {name: result.stats[name] for name in stats} == stats, (level, options, net)


@pytest.mark.parametrize("maintain", ["none", "fc", "ac3", None])
def test_a_chain_of_5000_variables_meets_no_recursion_limit(maintain):
    names = [f"x{i}" for i in range(5000)]
    lines = [f"{a} != {b}" for a, b in pairwise(names)]
    result = solve(parse("\n".join([f"{', '.join(names)} in 1..2", *lines])), maintain=maintain)
    assert list(result.solutions[0].values()) == [1, 2] * 2500


def test_stopping_at_the_limit_is_not_a_complete_search():
    result = solve("queens:6", limit=3)
    assert (result.status, result.count, result.complete) == ("solved", 3, False)


def test_a_timeout_keeps_what_was_found():
    result = solve(parse("A, B, C, D, E, F, G, H, I, J in 0..9"), limit=None, timeout=0.05)
    assert (result.status, result.complete) == ("stopped", False)
    assert result.count == len(result.solutions)


@pytest.mark.parametrize(
    "text",
    [
        "A, B in 1..1400\nA * B < 0",
        "A in 1..500\nB, C in 1..60\nA * B + C < 0",
        "A, B, C, D, E, F, G, H, I, J in 0..9\nA * B + C + D + E + F + G + H + I + J < 0",
    ],
)
def test_a_timeout_interrupts_a_long_revision(text):
    result = solve(parse(text), maintain="ac3", timeout=0.05)
    assert result.status == "stopped"
    assert result.stats["revisions"] == 1


def test_the_fast_path_does_not_look_for_supports_among_millions_of_tuples():
    result = solve(parse("A, B in 0..50000\nA + 5 <= B"), timeout=20)
    assert result.solutions[0]["A"] + 5 <= result.solutions[0]["B"]
