import brute
import pytest
from effort import examples
from networks import networks, parsed
from recordings import explained

import workbench
from workbench.api.explain import solution_of
from workbench.engine.analysis.conflict import conflict_in
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event
from workbench.engine.core.store import Store
from workbench.engine.levels import LEVELS
from workbench.model.network import Constraint
from workbench.model.plan import Plan, Strategy
from workbench.paths import PUZZLES
from workbench.trace.record.moment import REMOVALS
from workbench.trace.why.replay import is_removed, store_with


def cited(explainer, fact):
    found, pending = set(), [fact]
    while pending:
        if (fact := pending.pop()) not in found:
            found.add(fact)
            pending += explainer.because(fact)
    return sorted(found)


def removals(explainer, most=12):
    record = explainer.record
    steps = [i for i in range(len(record)) if record.event(i) in REMOVALS]
    return [fact for step in steps[-most:] for fact in explainer.at_step(step)[:2]]


@pytest.mark.parametrize(
    "chain", ["fc", "ac3", "pc2", "strong-pc", "ac3+pc2+ac3", "gac", "singles"]
)
def test_replaying_only_the_cited_steps_gives_the_removal(chain):
    plan, tested = Plan(tuple(chain.split("+"))), 0
    for net in networks(examples(120)):
        explainer = explained(parsed(net), net.assign.items(), plan)
        record, problem = explainer.record, explainer.problem
        for fact in removals(explainer):
            store = Store(problem)
            for each in cited(explainer, fact):
                level = LEVELS[record.phase(each.step).level](Driver(store, plan))
                item = record.item(record.step(each.step).entry)
                store.merged = explainer.facts(each.step).state.merged
                if each.kind == "chosen":
                    store.keep_value(each.variables[0], problem.given[each.variables[0]])
                elif record.event(each.step) is Event.UNARY:
                    level.apply_unary(problem.links[item[0]])
                else:
                    level.revise(item)
            values_gone = (not store.domains[x] >> a & 1 for x, a in zip(*fact[2:], strict=True))
            # A replayed revision may take more than it did at first, and so get there sooner.
            assert is_removed(store, fact) or any(values_gone) or store.wipeout, (fact, net)
            tested += 1
    assert tested > 50


@pytest.mark.parametrize("level", [name for name in LEVELS if name != "none"])
def test_a_fact_follows_from_the_facts_cited_for_it(level):
    """By brute force: no solution of the network, given those facts alone, has what was removed."""
    plan = Plan((level,), strategy=Strategy(level))
    for net in networks(40, start=300):
        free = type(net)(net.domains, net.rules, {})
        indices = [
            [list(net.domains[name]).index(solution[name]) for name in net.domains]
            for solution in brute.solutions(free)
        ]
        explainer = explained(parsed(net), net.assign.items(), plan, solutions=2)
        for fact in removals(explainer, 6):
            assert explainer.sentence(fact).text
            reasons = explainer.because(fact)
            assert all(reason.step < fact.step or reason.kind == "chosen" for reason in reasons)
            if any(reason.kind == "wipeout" for reason in reasons):
                assert [each for each in cited(explainer, fact) if each.kind == "chosen"]
                continue
            store = store_with(explainer.facts(fact.step - 1).state, reasons)
            for solution in indices:
                kept = all(store.domains[x] >> a & 1 for x, a in enumerate(solution)) and not any(
                    tuple(solution[x] for x in r.variables) == r.values for r in reasons if r.values
                )
                assert not kept or tuple(solution[x] for x in fact.variables) != fact.values, net


def test_only_the_steps_that_matter_are_cited():
    document = workbench.parse("A, B, C, D, E in 1..4\nD < E\nA < B\nB < C")
    explainer = explained(document, (), Plan(("ac3",)))
    fact = explainer.facts(len(explainer.record) - 1).value(0, 2)
    assert [explainer.sentence(each).text for each in cited(explainer, fact)] == [
        "B = 4 goes: no value of C satisfies B < C with it.",
        "A = 3 goes: no value of B satisfies A < B with it.",
    ]


def test_a_conflict_has_no_solution_and_nothing_to_spare():
    found = 0
    for net in networks(150):
        document = parsed(net)
        document = type(document)(document.network, assignments=tuple(net.assign.items()))
        parts = conflict_in(document, solution_of)
        assert (parts is None) == bool(brute.solutions(net))
        if parts is None:
            continue
        found += 1

        def solutions(kept, net=net, document=document):
            written = document.network.constraints
            rules = [
                r for r, c in zip(net.rules, written, strict=True) if any(c is k for k in kept)
            ]
            given = dict(part for part in kept if not isinstance(part, Constraint))
            return brute.solutions(type(net)(net.domains, tuple(rules), given))

        assert not solutions(parts)
        assert all(solutions(parts[:i] + parts[i + 1 :]) for i in range(len(parts)))
    assert found > 20


def test_a_hall_set_rests_on_the_variables_that_its_sentence_names():
    puzzle = workbench.load(PUZZLES / "sudoku-easy.puzzle")
    explainer = explained(puzzle, puzzle.given, Plan(("gac",)))
    for fact in removals(explainer, 6):
        named = explainer.record.details[fact.step].variables
        because = explainer.because(fact)
        assert because and all(each.variables[0] in named for each in because)
