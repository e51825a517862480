"""The shortest reasons, held to a checker that knows only the written constraints."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest
from effort import examples
from networks import Net, Rule, networks, parsed, tangled
from recordings import explained
from story_checker import Checker

import workbench
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.model.plan import Plan, Strategy
from workbench.paths import PUZZLES
from workbench.trace.record.moment import REMOVALS
from workbench.trace.why.answers import Question, answer, unfold
from workbench.trace.why.explainer import can_ask_why

NETS = [*networks(examples(40)), *map(tangled, range(examples(40)))]


def answered(run, question):
    found = answer(run, question, shortest=True, roots=1)
    return unfold(run, found, found.own)


def chain(found, root):
    keys = [root]
    for key in keys:
        keys += [premise for premise in found.because[key] if premise not in keys]
    return keys


def pairs_in(keys):
    return sum(len(key.fact.values) == 2 for key in keys)


def follows(net, found, key):
    """From its premises and the written constraints alone, by one arc or one triple."""
    names, told = list(net.domains), found.told[key]

    def named(values):
        return {names[x]: list(net.domains[names[x]])[a] for x, a in values}

    checker = Checker(replace(net, assign={}))
    for premise in found.because[key]:
        chosen = named(found.told[premise].values)
        (x, a), *more = chosen.items()
        if more:
            checker.gone.add(frozenset(chosen.items()))
        else:
            kept = premise.fact.kind == "chosen"
            checker.domains[x] = [b for b in checker.domains[x] if (b == a) == kept]
    chosen, scope = named(told.values), [names[x] for x in told.variables]
    if key.fact.kind == "wipeout":
        return not any(map(checker.allows, checker.extensions({}, scope)))
    if len(chosen) == 2:
        w = scope[2]
        return not any(
            all(checker.allows({x: a, w: c}) for x, a in chosen.items()) for c in checker.domains[w]
        )
    return not any(map(checker.allows, checker.extensions(chosen, scope)))


def questions(run):
    record, last = run.record, len(run.record) - 1
    steps = [i for i in range(last) if record.event(i) in (*REMOVALS, Event.WIPEOUT)]
    yield from map(Question, steps[-5:])
    for step in {last, *steps[len(steps) // 2 :][:1]}:
        for x, values in enumerate(run.problem.values):
            yield from (Question(step, (x,), (a,)) for a in range(len(values)))
    state = run.moment(last).state
    pairs = [
        Question(last, scope, (a, b))
        for scope in state.banned
        for a, row in enumerate(state.banned_rows(*scope))
        for b in bits(row)
    ]
    yield from pairs[::5]


@pytest.mark.parametrize(
    "plan",
    [
        *(Plan(tuple(c.split("+"))) for c in ("ac3", "ac4", "pc2", "ac3+pc2+ac3", "strong-pc")),
        Plan(("ac3", "pc2"), story=True),
        Plan(("ac3",), strategy=Strategy("strong-pc")),
    ],
)
def test_each_reason_follows_from_its_premises_and_there_are_never_more(plan):
    shorter = Counter()
    for net in NETS:
        run = explained(
            parsed(net), net.assign.items(), plan, plan.strategy.maintain == "strong-pc"
        )
        for question in questions(run):
            found = answered(run, question)
            if not found.own:
                continue
            (own,), (short,) = found.own, found.shortest
            keys, state = chain(found, short), run.moment(own.fact.step).state
            if short != own:
                shorter[own.fact.kind] += 1
                assert len(keys) < len(chain(found, own))
                assert pairs_in(keys) <= pairs_in(chain(found, own))
                assert found.told[short].values == found.told[own].values
            elif not found.is_partnerless:
                continue
            if found.is_partnerless:
                ((x, a),), y = found.told[short].values, found.told[short].variables[1]
                assert not state.relation(x, y)[a] & state.domains[y]
                assert f"has no partner in {run.problem.names[y]}:" in found.told[short].said.text
            for key in keys:
                values = found.told[key].values
                if key.fact.kind == "chosen":
                    assert all(state.assigned[x] == a for x, a in values)
                else:
                    assert follows(net, found, key), (net.text, question, found.told[key].said.text)
                    assert plan.levels != ("ac4",) or len(values) < 2
    assert shorter["removed"]


def crowded(seed):
    """Arc consistency finds nothing wrong, but there is seldom a solution."""
    rng, names = random.Random(seed), "ABCDEFGH"
    rules = []
    for pair in combinations(names, 2):
        banned = set(enumerate(rng.sample(range(3), 3)))
        if rng.random() < 0.85:
            text = f"({', '.join(pair)}) not in {{{', '.join(map(str, sorted(banned)))}}}"
            rules.append(Rule(text, pair, lambda *values, banned=banned: values not in banned))
    return Net(dict.fromkeys(names, (0, 1, 2)), tuple(rules), {"A": 0} if seed % 2 else {})


@pytest.mark.parametrize("level", ["ac3+pc2", "strong-pc"])
def test_a_wipeout_by_pairs_has_a_shorter_proof(level):
    shorter = 0
    for net in map(crowded, range(examples(40))):
        run = explained(parsed(net), net.assign.items(), Plan(tuple(level.split("+"))))
        if step := run.record.previous([Event.WIPEOUT], len(run.record)):
            found = answered(run, Question(step))
            keys = chain(found, found.shortest[0])
            assert len(keys) <= len(chain(found, found.own[0]))
            assert all(
                follows(net, found, key) for key in keys if key.source and key.fact.kind != "chosen"
            )
            shorter += found.shortest != found.own
    assert shorter > 3


def test_other_levels_keep_the_runs_own_chain():
    puzzle = workbench.load(PUZZLES / "sudoku-easy.puzzle")
    run = explained(puzzle, puzzle.given, Plan(("singles",)))
    found = answer(run, Question(run.record.previous(REMOVALS, len(run.record))), shortest=True)
    assert found.own and found.shortest == found.own


@pytest.mark.parametrize("assigned", [(), (("r3c1", 7),)])
def test_no_reason_on_a_story_has_more_pairs_than_the_story(assigned):
    puzzle = workbench.load(PUZZLES / "sudoku-medium.puzzle")
    run = explained(puzzle, (*puzzle.given, *assigned), Plan(("ac3", "pc2"), story=True))
    step = run.record.previous([Event.PAIRS, Event.WIPEOUT], len(run.record))
    found = answered(run, Question(step))
    assert 1 <= pairs_in(chain(found, found.shortest[0])) <= (1 if assigned else 2)


def test_the_step_that_closes_a_move_gives_what_followed():
    puzzle = workbench.load(PUZZLES / "sudoku-medium.puzzle")
    run = explained(puzzle, puzzle.given, Plan(("ac3", "pc2"), story=True))
    step = run.record.previous([Event.NOTE], len(run.record))
    moment = run.moment(step)
    gone = sum(mask.bit_count() for mask in moment.reason.gone.values())
    assert can_ask_why(moment)
    found = answer(run, Question(step), shortest=True)
    assert len(found.own) + found.left_out == gone
    assert all(run.record.event(key.fact.step) is Event.VALUES for key in found.own)
