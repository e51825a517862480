"""One suite for every registered level."""

from dataclasses import replace
from itertools import product

import brute
import brute_queue
import pytest
from effort import examples
from networks import CONVENTIONS, networks, parsed

from workbench import propagate
from workbench.engine.levels import LEVELS

NETS = networks(300)
SOME = NETS[: examples(50)]
DEFINED = [name for name in LEVELS if name in brute.DEFINITIONS]
TRACED = [name for name in LEVELS if name in brute_queue.ALGORITHMS]


def run(net, level, **options):
    return propagate(parsed(net), level, assign=net.assign, **options)


def answer(result):
    if result.status == "wipeout":
        return {"status": "wipeout"}
    tuples = [(tuple(t["variables"]), tuple(t["values"])) for t in result.removed_tuples]
    assert len(tuples) == len(set(tuples))
    return {"status": result.status, "domains": result.domains, "removed_tuples": set(tuples)}


def test_the_networks_reach_every_outcome():
    answers = [brute.answer(brute.enforce(net, "strong-pc")) for net in NETS]
    for status in ("wipeout", "solved", "open"):
        assert sum(answer["status"] == status for answer in answers) >= 10
    assert sum(bool(answer.get("removed_tuples")) for answer in answers) >= 30


@pytest.mark.parametrize("normalise", [False, True])
@pytest.mark.parametrize("level", DEFINED)
def test_a_level_equals_its_definition(level, normalise):
    for net in NETS[200:] if normalise else NETS[:200]:
        expected = brute.answer(brute.enforce(net, level, normalise))
        assert answer(run(net, level, normalise=normalise)) == expected, net


@pytest.mark.parametrize("first", DEFINED)
def test_a_chain_works_on_what_the_level_before_left(first):
    for i, second in enumerate(DEFINED):
        for net in NETS[(i + DEFINED.index(first)) * 8 % 290 :][:8]:
            chain = f"{first}+{second}"
            assert answer(run(net, chain)) == brute.answer(brute.enforce(net, chain)), (chain, net)


@pytest.mark.parametrize("level", LEVELS)
def test_no_solution_is_lost(level):
    for net in NETS[::3]:
        result, solutions = run(net, level), brute.solutions(net)
        if result.status != "open":
            assert len(solutions) == (result.status == "solved"), net
        for solution in solutions:
            assert all(value in result.domains[name] for name, value in solution.items()), net
            for gone in result.removed_tuples:
                assert [solution[name] for name in gone["variables"]] != gone["values"], net


@pytest.mark.parametrize("level", LEVELS)
def test_removed_values_are_those_no_longer_in_a_domain(level):
    for net in SOME:
        result = run(net, level)
        declared = [[name, value] for name, values in net.domains.items() for value in values]
        assert result.removed_values == [p for p in declared if p[1] not in result.domains[p[0]]]


@pytest.mark.parametrize("level", LEVELS)
def test_a_second_run_changes_nothing(level):
    for net in SOME:
        assert answer(run(net, f"{level}+{level}")) == answer(run(net, level)), net


@pytest.mark.parametrize("level", LEVELS)
def test_the_order_of_work_does_not_change_the_result(level):
    for net in NETS[: examples(30, 100)]:
        expected = answer(run(net, level))
        for conventions in CONVENTIONS:
            assert answer(run(net, level, **conventions)) == expected, (conventions, net)
        backwards = replace(net, rules=net.rules[::-1], assign=dict(reversed(net.assign.items())))
        assert answer(run(backwards, level)) == expected, net


def assert_same_work(net, level, conventions):
    result = run(net, level, trace=True, **conventions)
    work = brute_queue.run(net, level, **conventions)
    assert result.trace == work.trace, (level, conventions, net)
    assert result.stats == {"revisions": len(work.trace), "checks": work.checks}, (level, net)
    assert answer(result) == brute.answer(work.state), (level, conventions, net)


@pytest.mark.parametrize("level", TRACED)
def test_trace_and_counters_are_those_of_the_pseudo_code(level):
    for i, (conventions, normalise) in enumerate(product(CONVENTIONS, (False, True))):
        for net in NETS[i * 11 :][: examples(14)]:
            assert_same_work(net, level, conventions | {"normalise": normalise})


@pytest.mark.parametrize("first", TRACED)
def test_trace_and_counters_of_a_chain(first):
    for second in TRACED:
        for i, net in enumerate(NETS[TRACED.index(second) * 12 :][:12]):
            assert_same_work(net, f"{first}+{second}", CONVENTIONS[i // 2 % len(CONVENTIONS)])


@pytest.mark.parametrize("level", LEVELS)
def test_choosing_the_steps_by_hand_changes_only_their_order(level):
    for net in NETS[:50]:
        plain = run(net, level, trace=True)
        first = [entry["revise"] for entry in plain.trace[::-1][:3] if entry["revise"][1:]]
        if level == "strong-pc":  # Keep the triples: an inferred arc may not exist yet.
            place = list(net.domains).index
            first = [n for n in first if len(n) == 3 and place(n[0]) < place(n[1])]
        steered = run(net, level, trace=True, first=first)
        assert answer(steered) == answer(plain), net
        for names, entry in zip(first, steered.trace, strict=False):
            assert entry["revise"] == names, net


def test_pc2_does_the_same_work_on_domains_too_large_to_pack(monkeypatch):
    monkeypatch.setattr(LEVELS["pc2"], "_packable", False)
    for net in SOME:
        assert_same_work(net, "pc2", {})
