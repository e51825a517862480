"""Solving by hand, against brute force."""

import random
import time
from dataclasses import replace
from pathlib import Path

import brute
import brute_alldifferent  # noqa: F401
import pytest
from networks import Net, Rule, network, parsed

from workbench import load, propagate, solve
from workbench.app.playing import helper as helper_module
from workbench.app.playing.helper import Helper
from workbench.app.playing.helps import HELPS
from workbench.app.playing.mistakes import first_mistake
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Stopped
from workbench.model.document import Document
from workbench.model.language import parse
from workbench.model.play import CROSS, NOTE, PLACE, STRIKE, TICK, Mark

PUZZLES = Path(__file__).parents[2] / "puzzles"


@pytest.fixture
def helper():
    made = Helper()
    yield made
    made.close()


def opened(name, level):
    return load(PUZZLES / f"{name}.puzzle").with_help(level)


def place(document, **values):
    for choice in values.items():
        document = document.after((Mark(PLACE, (choice,)),))
    return document


def between(what, one, other):
    return tuple(Mark(what, ((one, house), (other, house))) for house in range(1, 6))


def filled_in(helper, document):
    standing = helper.stand(document)
    deadline = time.monotonic() + 60
    while standing.filling:
        assert time.monotonic() < deadline
        time.sleep(0.001)
        standing = helper.pump() or standing
    return standing


def left(state):
    problem = state.problem
    return {
        name: [problem.values[x][a] for a in bits(state.domains[x])]
        for x, name in enumerate(problem.names)
    }


def games(seeds, sorts, moves=8):
    """Each network with the document after each of some random moves, undos among them."""
    for seed in seeds:
        net, rng = network(seed), random.Random(seed)
        document = Document(parsed(net).network, clues=tuple(net.assign.items()))
        free = [n for n, own in net.domains.items() if n not in net.assign and len(own) > 1]
        for _ in range(moves if len(free) > 1 else 0):
            what, roll = rng.choice(sorts), rng.random()
            names = rng.sample(free, 2 if what in (CROSS, TICK) else 1)
            mark = Mark(what, tuple((name, rng.choice(net.domains[name])) for name in names))
            if roll < 0.15:
                document = document.undone()
            elif roll < 0.25 and (marks := list(document.position.marks)):
                document = document.after((replace(rng.choice(marks), on=False),))
            else:
                document = document.after((mark,))
            yield net, document


def under(net, claims):
    """A mark on a pair tightens the pair's whole relation."""
    marks = [mark for claim in claims for mark in claim.marks]
    rules = list(net.rules)
    for mark in marks:
        names, values = zip(*mark.choices, strict=True)
        if mark.what == TICK:
            rules.append(Rule("", names, lambda a, b, v=values: (a == v[0]) == (b == v[1])))
        elif mark.what != PLACE:
            rules.append(Rule("", names, lambda *own, v=values: own != v))
    state = brute.start(Net(net.domains, tuple(rules), {}))
    for names in {tuple(dict(mark.choices)) for mark in marks if len(mark.choices) == 2}:
        rules.append(
            Rule("", names, lambda *own, n=names: state.allows(dict(zip(n, own, strict=True))))
        )
    placed = dict(mark.choices[0] for mark in marks if mark.what == PLACE)
    return Net(net.domains, tuple(rules), net.assign | placed)


@pytest.mark.parametrize("level", [level.name for level in HELPS if level.revises])
def test_the_help_leaves_what_its_definition_does_and_flags_only_what_must_fail(helper, level):
    compared = flagged = 0
    for net, document in games(range(40), (PLACE, STRIKE, STRIKE, NOTE, CROSS, TICK)):
        standing = filled_in(helper, document.with_help(level))
        assert all(left(standing.state).values()) or not all(net.domains.values())
        if brute.enforce(net, level).wiped:
            assert "no solution" in standing.note
            continue
        claims, blamed = document.position.claims, [clash.claim for clash in standing.clashes]
        for clash in standing.clashes:
            assert not net.assign.keys() & set(clash.claim.names)
            assert not brute.solutions(under(net, claims[: claims.index(clash.claim) + 1]))
            flagged += 1
        if standing.to_place:
            sound = under(net, [claim for claim in claims if claim not in blamed])
            expected = brute.enforce(sound, level)
            assert not expected.wiped, (net, claims)
            shown = {name: [value] for name, value in document.assignments}
            assert left(standing.state) == expected.domains | shown, (net, claims)
            compared += 1
    assert compared > 100 and flagged > 20


def test_with_no_help_an_entry_clashes_just_when_it_breaks_a_rule_with_earlier_ones(helper):
    outcomes = set()
    for net, document in games(range(120), (PLACE,)):
        standing, state = helper.stand(document.with_help("none")), brute.start(net)
        if brute.enforce(net, "none").wiped:
            continue
        values, expected = dict(state.assigned), []
        for name, value in document.assignments:
            values[name] = value
            near = [r for r in state.relations if name in r.scope and {*r.scope} <= {*values}]
            expected += [name] * any(not relation.holds(values) for relation in near)
        assert [clash.claim.names[0] for clash in standing.clashes] == expected
        assert all(clash.rule for clash in standing.clashes)
        assert standing.finished == (values in brute.solutions(net))
        outcomes.add((bool(expected), standing.finished))
    assert len(outcomes) == 3


def test_the_first_mistake_is_the_first_entry_that_leaves_no_solution():
    blamed = set()
    for net, document in games(range(80), (PLACE, STRIKE, CROSS, CROSS, CROSS, TICK), 8):
        claims, found = document.position.claims, first_mistake(document)
        counts = range(len(claims) + 1)
        lost = next((n for n in counts if not brute.solutions(under(net, claims[:n]))), None)
        assert found.solvable == (lost is None)
        assert found.claim == (claims[lost - 1] if lost else None)
        blamed.add(found.claim and found.claim.what)
    assert blamed == {None, PLACE, STRIKE, CROSS, TICK}


def test_runs_take_over_from_the_pencil_marks():
    for net, document in games(range(40), (PLACE, STRIKE, NOTE, CROSS, TICK), 4):
        expected = brute.solutions(under(net, document.position.claims))
        assert solve(document, limit=None).count == len(expected)


def test_looking_for_the_mistake_can_be_stopped():
    def stop():
        raise Stopped

    with pytest.raises(Stopped):
        first_mistake(place(opened("killer", "none"), r1c1=4), stop)


def test_a_preview_is_what_the_move_then_removes(helper):
    removals = 0
    for _, document in games(range(40), (PLACE, STRIKE), 3):
        document = document.with_help("ac3")
        state = helper.stand(document).state
        x = next((x for x, a in enumerate(state.assigned) if a < 0), None)
        for a, value in enumerate(() if x is None else state.problem.values[x]):
            helper.stand(document)
            preview, name = helper.preview(x, a), state.problem.names[x]
            after = helper.stand(place(document, **{name: value}))
            if preview.clash:
                assert preview.clash in after.clashes
                continue
            then, now = left(state), left(after.state)
            gone = {n: [v for v in then[n] if v not in now[n]] for n in then if n != name}
            masks = preview.removed.values
            assert masks == after.removed.values
            assert preview.removed.count == sum(map(len, gone.values()))
            removals += bool(masks)
    assert removals > 30


def test_a_repeat_in_a_cage_clashes_before_the_cage_is_full(helper):
    document = Document(parse("A, B, C in 1..9\ncage: distinctsum(12, A, B, C)")).with_help("none")
    (clash,) = helper.stand(place(document, B=4, A=4)).clashes
    assert (clash.text, clash.variables) == ("A = 4 clashes with B = 4 (cage).", (0,))


def test_a_value_that_the_help_had_removed_names_the_rule_it_fails_on(helper):
    standing = helper.stand(place(opened("killer", "ac3"), r1c1=4))
    assert [c.text for c in standing.clashes] == [
        "r1c1 = 4 leaves no value for r1c2 (the 14 cage)."
    ]
    assert not standing.removed.values and all(standing.state.domains)


@pytest.mark.parametrize("level", ["none", "fc", "gac"])
def test_a_sum_is_finished_without_its_carries(helper, level):
    nearly = place(opened("send-more", level), S=9, E=5, N=6, D=7, M=1, O=0, R=8)
    assert (helper.stand(nearly).to_place, helper.stand(nearly).finished) == (1, False)
    assert helper.stand(place(nearly, Y=2)).finished
    wrong = helper.stand(place(nearly, Y=3))
    assert not wrong.finished and [clash.claim.names for clash in wrong.clashes] == [("Y",)]


def test_a_logic_grid_is_finished_by_ticks(helper):
    document = opened("zebra", "none")
    (solution,) = solve(document).solutions
    items = list(solution)[:25]
    for item in items[5:]:
        mate = next(other for other in items[:5] if solution[other] == solution[item])
        document = document.after(between(TICK, mate, item))
    assert helper.stand(document).to_place == 25 and not helper.stand(document).clashes
    assert helper.stand(place(document, **{item: solution[item] for item in items[:5]})).finished


@pytest.mark.parametrize(
    ("marks", "rule"),
    [
        ([(TICK, "Zebra", "Red"), (TICK, "Zebra", "Blue")], "the Colour category"),
        ([(TICK, "Green", "Ivory")], "the Colour category"),
        ([(TICK, "Zebra", "Red"), (TICK, "Red", "Tea"), (CROSS, "Tea", "Zebra")], "pencil marks"),
    ],
)
def test_ticks_clash_before_anything_is_placed(helper, marks, rule):
    document = opened("zebra", "none")
    for mark in marks:
        document = document.after(between(*mark))
    (clash,) = helper.stand(document).clashes
    assert clash.claim.move == len(marks) - 1 and rule in clash.text


def test_a_slow_level_fills_in_behind_a_quicker_one(helper):
    document = opened("triangle", "strong-pc")
    assert helper.stand(document).filling
    assert "no solution" in filled_in(helper, document).note


def test_a_level_that_runs_out_of_time_goes_to_the_worker(helper, monkeypatch):
    document = place(
        opened("killer", "gac"), r1c1=solve(opened("killer", "gac")).solutions[0]["r1c1"]
    )
    monkeypatch.setattr(helper_module, "OPENING_SECONDS", -1)
    monkeypatch.setattr(helper_module, "MOVE_SECONDS", -1)
    assert helper.stand(document).filling
    expected = propagate(document, "gac").domains
    assert left(filled_in(helper, document).state) == {n: list(v) for n, v in expected.items()}


@pytest.mark.parametrize("level", [level.name for level in HELPS])
def test_long_and_real_ranges_are_no_trouble(helper, level):
    document = place(load(PUZZLES / "long-horizon.puzzle").with_help(level))
    assert not filled_in(helper, document).finished
    real = Document(parse("A in 1..3\nX in real\nX > A")).with_help(level)
    assert not filled_in(helper, place(real, A=2)).clashes


@pytest.mark.parametrize("name", ["killer", "kakuro", "skyscrapers", "variant-mixture"])
def test_carrying_on_through_a_real_puzzle_ends_where_a_fresh_run_does(helper, name):
    document = opened(name, "ac3")
    (solution,) = solve(document).solutions
    for cell in random.Random(0).sample(sorted(solution), 4):
        document = place(document, **{cell: solution[cell]})
        expected = propagate(document, "ac3").domains
        assert left(filled_in(helper, document).state) == {n: [*v] for n, v in expected.items()}
