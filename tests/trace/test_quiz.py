"""The quiz's answers, against the pseudo-code run by brute force, and the exercises."""

from collections import Counter
from dataclasses import replace
from itertools import chain

import brute_queue
import pytest
from networks import CONVENTIONS, networks, parsed

from workbench import PuzzleError, load, parse, propagate, solve
from workbench.app.teaching.exercises import EXERCISES, K, exercise
from workbench.model.plan import Conventions, Plan
from workbench.trace.practice.quiz import MRV, Quiz, questions_for

ORDERED = parse("A, B, C in 1..4\nA < B\nB < C")


def asked(net, topic, **conventions):
    plan = Plan(conventions=Conventions(**conventions))
    document = replace(parsed(net), assignments=tuple(net.assign.items()), plan=plan)
    try:
        return questions_for(document, topic)
    except PuzzleError:
        return []


@pytest.mark.parametrize("level", ["fc", "ac3", "pc2", "strong-pc"])
def test_answers_are_what_the_pseudo_code_does(level, monkeypatch):
    joins, kinds = [], Counter()

    def join(waiting, items):
        joins.append([item for item in items if item not in waiting])
        waiting += joins[-1]

    monkeypatch.setattr(brute_queue, "join", join)
    for i, net in enumerate(networks(60)):
        joins.clear()
        names, conventions = list(net.domains), CONVENTIONS[i // 2 % len(CONVENTIONS)]
        work = brute_queue.run(net, level, **conventions)
        # Strong PC joins its arcs and then its triples.
        step = 1 + (level == "strong-pc")
        woken = ([*chain(*joins[j : j + step])] for j in range(0, len(joins), step))
        steps = iter([(e, next(woken, []) if e["removed"] else []) for e in work.trace])
        for question in asked(net, level, **conventions):
            revised = [names[x] for x in question.item[1:]]
            right = [option for option in question.options if option.right]
            kinds[question.kind] += bool(right)
            if question.kind != "queue" and not right:
                assert {"revise": revised, "removed": []} in work.trace, net
                continue
            if question.kind != "queue":
                entry, joined = next(each for each in steps if each[0]["removed"])
                gone = [str(row).strip("[]").replace("'", "") for row in entry["removed"]]
                assert (sorted(revised), revised[0]) == (
                    sorted(entry["revise"]),
                    entry["revise"][0],
                )
                assert [option.label for option in right] == gone, net
                continue
            expected = [work.names(item) for item in joined]
            for option in question.options:
                named = [names[x] for x in option.key[1:]]
                twins = [o.right for o in question.options if o.key[1:] == option.key[1:]]
                assert any(twins) == (named in expected) or len(expected) > 6, net
                assert (" joins: " in option.why) == option.right
    assert kinds["pairs" if level == "pc2" else "values"] > 10
    assert level == "fc" or kinds["queue"] > 10


def test_mrv_takes_the_first_of_the_smallest_domains():
    questions = [question for net in networks(60) for question in asked(net, MRV)]
    assert len(questions) > 30
    for question in questions:
        domains, assigned = question.snapshot.domains, question.snapshot.assigned
        sizes = {x: bin(d).count("1") for x, d in enumerate(domains) if assigned[x] < 0}
        assert [o.key for o in question.options if o.right] == [(min(sizes, key=sizes.get),)]


def test_a_round_names_the_overlooked_support_and_keeps_the_score():
    quiz = Quiz(questions_for(ORDERED, "ac3"))
    assert [len(quiz.hint()) for _ in range(4)] == [1, 2, 3, 3]
    assert quiz.hint()[1] == "1 value disappears."
    for option in (2, 0, 0):
        quiz.toggle(option)
    assert quiz.mark() == [
        "A = 3 stays: B = 4 supports it under A < B.",
        "A = 4 goes: no value left to B (1, 2, 3, 4) supports it under A < B.",
    ]
    quiz.toggle(3)
    assert quiz.picked == {2}
    while (quiz.advance(), not quiz.over)[1]:
        for option in quiz.question.answer:
            quiz.toggle(option)
        quiz.mark()
    assert quiz.score() == (len(quiz.questions) - 1, len(quiz.questions))


def test_a_run_with_nothing_to_ask_says_why():
    assert [q.answer for q in questions_for(load("queens:8"), "ac3")] == [set()] * 3
    with pytest.raises(PuzzleError, match="assign a variable first"):
        questions_for(ORDERED, "fc")
    with pytest.raises(PuzzleError, match="small enough"):
        questions_for(parse("A, B in 1..500\nA < B"), "ac3")


@pytest.mark.parametrize("level", EXERCISES)
def test_an_exercise_needs_its_level(level):
    made = [exercise(level, seed) for seed in (1, 2, 3)]
    assert exercise(level, 2) == made[1]
    assert len({document.network.source.split("\n", 1)[1] for document in made}) == 3
    for document in made:
        own, below = propagate(document), propagate(document, EXERCISES[level].beats, k=K)
        assert (own.level, solve(document).status) == (level, "solved")
        more = [row for row in own.removed_tuples if row not in below.removed_tuples]
        assert more or [row for row in own.removed_values if row not in below.removed_values]
