"""Testing without enforcing, against the definitions."""

import json
from dataclasses import replace

import brute
import pytest
from effort import examples
from networks import networks, parsed

from workbench import check, parse
from workbench.cli import main
from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.witness import find_witness
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.model.plan import Plan

NETS = networks(examples(80))


def as_given(net, level):
    """The network with its assignments applied, and nothing removed."""
    domains = {name: list(values) for name, values in net.domains.items()}
    return domains | {name: [v] for name, v in net.assign.items() if level != "none"}


@pytest.mark.parametrize("normalise", [False, True])
@pytest.mark.parametrize("level", LEVELS)
def test_a_network_is_consistent_if_the_definition_leaves_it_alone(level, normalise):
    answers = set()
    for net in NETS:
        end = brute.enforce(net, level, normalise)
        untouched = not end.wiped and end.domains == as_given(net, level)
        if untouched:
            written = brute.start(net, normalise)
            # Each constraint apart, since pairwise can strike a tuple that another forbids anyway.
            untouched = not brute.answer(end)["removed_tuples"] and all(
                before.holds(values) == after.holds(values)
                for before, after in zip(written.relations, end.relations, strict=False)
                for values in end.tuples(before.scope)
                if level == "pairwise"
            )
        result = check(parsed(net), level, assign=net.assign, normalise=normalise)
        assert result.consistent == untouched, net
        assert (result.witness is None) == (result.why is None) == untouched
        answers.add(untouched)
        if not untouched and not end.wiped:
            gone = dict(zip(result.witness["variables"], result.witness["values"], strict=True))
            assert all(value in as_given(net, level)[name] for name, value in gone.items()), net
            assert not end.allows(gone) or any(v not in end.domains[x] for x, v in gone.items())
    assert answers == {False, True}


@pytest.mark.parametrize("level", ["ac1", "ac3", "ac4", "ac2001", "dac", "pc2", "k"])
def test_a_witness_extends_to_no_value_of_the_variable_it_names(level):
    seen = 0
    for net in NETS[::2]:
        witness = check(parsed(net), level, assign=net.assign).witness
        if witness and witness["fails_at"] in net.domains:
            values = dict(zip(witness["variables"], witness["values"], strict=True))
            state, w = brute.start(net), witness["fails_at"]
            assert not any(brute.closes(state, values, w, c) for c in as_given(net, level)[w]), net
            seen += 1
    assert seen >= 10


@pytest.mark.parametrize("level", LEVELS)
def test_what_a_level_leaves_has_its_consistency(level):
    for net in NETS:
        problem, plan = Problem(parsed(net).network, net.assign.items()), Plan((level,))
        if (run := Run(problem, plan)).propagate():
            assert find_witness(problem, plan, run.store.snapshot()).witness is None, net


def test_removed_pairs_count_in_a_later_state():
    problem = Problem(parse("A, B, C in 1..3\nA < B\nB < C").network)
    (run := Run(problem, Plan(("pc2",)))).propagate()
    arcs = replace(run.plan, levels=("dac",), order=("A", "C", "B"))
    assert find_witness(problem, arcs).witness.values == (3,)
    assert find_witness(problem, run.plan).witness is not None
    assert find_witness(problem, run.plan, run.store.snapshot()).witness is None


@pytest.mark.parametrize(
    ("text", "level", "why", "fails_at"),
    [
        ("A in 1..3; A != 2", "ac3", "A = 2 breaks A ≠ 2.", "A != 2"),
        ("A in {}", "node", "A has no value left.", None),
        ("A, B in {1}; A < B", "none", "A = 1 and B = 1 break A < B.", "A < B"),
        ("A, B in 1..2; A < B", "ac3", "A = 2 has no support in B on A < B.", "B"),
        ("A, B, C in 1..2; A + B = C", "ac3", "A = 2 has no support on A + B = C.", "A + B = C"),
        ("A, B in 1..2; A = B; A != B", "pc2", "No pair is allowed on A and B.", None),
        ("A, B in 1..2; A = B; A != B", "sac", "Assigning A = 1 makes AC-3 empty B.", "B"),
        (
            "A, B in 1..2; C in 1..3; alldifferent(A, B, C)",
            "singles",
            "C = 1 can't stand: C is the one place left for 3.",
            "alldifferent(A, B, C)",
        ),
        (
            "A, B in 1..2; C in 1..4; alldifferent(A, B, C)",
            "gac",
            "C = 1 can't stand: A and B use up 1 and 2.",
            "alldifferent(A, B, C)",
        ),
        (
            "A, B, C in 1..2; alldifferent(A, B, C)",
            "gac",
            "A, B and C must differ, but have only 2 values.",
            "alldifferent(A, B, C)",
        ),
        (
            "A, B, C in 1..2; A + B = C + 1; B < C",
            "pairwise",
            "A = 1, B = 1 and C = 1 match no tuple on (B, C).",
            None,
        ),
        (
            "A, B in real 0..2.5; A + 1 <= B",
            "bounds",
            "A = 2.5 has no support in B on A + 1 ≤ B.",
            "B",
        ),
    ],
)
def test_the_reason_is_given_in_words(text, level, why, fails_at):
    result = check(parse(text), level)
    assert (result.why, result.witness["fails_at"]) == (why, fails_at)
    json.dumps(result.to_json(), allow_nan=False)


def test_the_subcommand_answers_each_file(tmp_path, capsys):
    chain, huge = tmp_path / "chain.csp", tmp_path / "huge.csp"
    chain.write_text("x1, x2, x3 in {1, 2}\nx1 != x2\nx2 != x3")
    huge.write_text("A, B in 0..inf\nA < B")
    assert main(["check", str(huge), str(chain), "queens:8", "--level", "ac3+pc2", "--json"]) == 2
    out, err = capsys.readouterr()
    first, second = map(json.loads, out.splitlines())
    assert first["witness"] == {"variables": ["x1", "x3"], "values": [1, 2], "fails_at": "x2"}
    assert (second["consistent"], second["witness"]) == (True, None)
    assert "bounds" in err
