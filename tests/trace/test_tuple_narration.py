"""What pairwise, k and strong-k say, and the tables that are listed for them."""

from itertools import permutations
from pathlib import Path

import pytest
from networks import networks, parsed
from recordings import recorded

from workbench import load, parse
from workbench.engine.constraints.extension import extender
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.levels.k import Extension
from workbench.model.plan import Plan
from workbench.trace.narration.levels.k import obstacles
from workbench.trace.narration.sentences import narrate
from workbench.trace.record.listing import links_on, listing

CASES = Path(__file__).parents[1] / "cases"


def story(name, level, k=3):
    recording = recorded(load(CASES / f"{name}.csp"), Plan((level,), k=k), solutions=0)
    return [narrate(moment).text for moment in recording.moments()]


def test_pairwise_names_the_shared_values():
    assert story("pairwise", "pairwise")[2:4] == [
        "(1, 2, 1) leaves R(x1, x2, x3): no tuple of R(x2, x3, x4) has x2 = 2 and x3 = 1.",
        "Every tuple of R(x2, x3, x4) has a match in R(x1, x2, x3) on x2 and x3.",
    ]


def test_k_names_the_variable_that_a_tuple_cannot_extend_to():
    said = story("ternary", "k")
    assert said[2] == "A = 1 and B = 3 leave C no value: 1, 2 and 3 break A + B = C."


def test_the_verdict_promises_no_backtrack_only_when_k_is_n():
    assert story("ternary", "strong-k")[-1].endswith("with no backtrack.")
    assert "backtrack" not in story("ternary", "strong-k", 2)[-1]


@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_the_obstacles_rule_out_exactly_the_values_that_do_not_extend(k):
    removals = 0
    for net in networks(40):
        recording = recorded(parsed(net), Plan(("strong-k",), k=k), net.assign.items(), 0)
        for moment in recording.moments():
            if isinstance(step := moment.reason, Extension) and step.row:
                free = moment.state.domains[step.further]
                for obstacle in obstacles(moment.state, step):
                    free &= ~obstacle.blocked
                assert free == extender(moment.state, step.scope, step.further)(step.row), net
                assert bool(free) == (moment.event is Event.KEPT)
                removals += not free
    assert removals > 20


def listed(text):
    problem = Problem(parse(text).network)
    scope = tuple(range(problem.size))
    return listing(problem, links_on(problem, scope), scope, tuple(problem.full))


def test_an_alldifferent_is_listed_as_one_table():
    assert listed("A, B, C, D in 1..4\nalldifferent(D, C, B, A)") == (
        list(permutations(range(4))),
        True,
    )


@pytest.mark.parametrize("constraint", ["alldifferent({})", "sum({}) > 20"])
def test_a_huge_table_is_cut_short(constraint):
    names = ", ".join(f"x{i}" for i in range(20))
    table = listed(f"{names} in 1..20\n{constraint.format(names)}")
    assert table.rows and not table.whole
