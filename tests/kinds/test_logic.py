"""Logic grids: the encoding, the marks, the pencil words and the edits."""

import random
from dataclasses import replace
from itertools import combinations, permutations, product

import pytest
from logic_grids import RELEASED_ZEBRA, STREET, categories, street

from workbench import PuzzleError, load, propagate, solve
from workbench.app.edits import add_constraint, source_of, with_text
from workbench.app.edits.logic import with_categories, with_clue, without_clue
from workbench.engine.algorithms.run import Run
from workbench.engine.core.problem import Problem
from workbench.formats import puzzle as puzzle_format
from workbench.kinds import board_of, recognise, vocabulary_of
from workbench.kinds.logic.encoding import document_of
from workbench.kinds.logic.marks import Mark, square
from workbench.kinds.logic.puzzle import Category, Clue, LogicPuzzle
from workbench.model import language
from workbench.paths import PUZZLES
from workbench.trace.narration.sentences import narrate
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder

HOLDS = {
    "same": lambda a, b: a == b,
    "different": lambda a, b: a != b,
    "next": lambda a, b: a in (b - 1, b + 1),
    "apart": lambda a, b: a not in (b - 1, b + 1),
    "before": lambda a, b: a < b,
    "just-before": lambda a, b: b - a == 1,
}
PLACES = ["1, 2, 3", "-1, 0, 1", "30, 20, 5", "Wed, Mon, Tue", "9 am, 01, 3x", 'in, a"b, #']
ITEMS = ["Cat, Dog, Hen, Tea, Milk, Cola", "or, 25, Mr O'Neil, x[1], é, D", "A, C, X, V, R, not"]


def moments(document, story=False):
    plan, problem = replace(document.plan, story=story), Problem(document.network, document.given)
    recorder, record = Recorder(), Record(vocabulary_of(document))
    Run(problem, plan, recorder).propagate()
    record.extend(recorder.flush())
    cursor = Cursor(record, problem, plan)
    return (cursor.seek(index) for index in range(len(record)))


def removals(document, story=False):
    said = (narrate(m) for m in moments(document, story) if m.pairs_now or m.values_now)
    return [f"{each.headline}: {each.text}" for each in said]


def mark_at_end(document, one, other):
    *_, end = moments(document)
    return square(end.state, *map(end.problem.variable, (one, other))).mark


def listing(document):
    return [each.words for each in board_of(document).listed]


@pytest.mark.parametrize("seed", range(54))
def test_the_solutions_are_those_of_the_clues_and_every_mark_is_true(seed):
    rng, places = random.Random(seed), PLACES[seed % 6].split(", ")
    items, ordered = ITEMS[seed // 6 % 3].split(", "), seed % 5 > 0
    groups = (Category("Key", (*places,)), Category("a: b", (*items[:3],)))
    clues = []
    for _ in range(rng.randint(1, 3)):
        first = rng.choice(items)
        ends = rng.sample([first, rng.choice([i for i in items + places if i != first])], 2)
        clues.append(Clue(ends[0], rng.choice([*HOLDS][: 6 if ordered else 2]), ends[1]))
    puzzle = LogicPuzzle((*groups, Category("title", (*items[3:],))), ordered, (*clues,))
    document = puzzle_format.read(puzzle_format.write(document_of(puzzle)))
    every = (
        dict(zip(places + items, (0, 1, 2, *one, *other), strict=True))
        for one, other in product(permutations(range(3)), repeat=2)
    )
    wanted = [at for at in every if all(HOLDS[c.pattern](at[c.first], at[c.second]) for c in clues)]
    found = solve(document, limit=None).solutions
    assert sorted([places.index(str(s[i])) for i in items] for s in found) == sorted(
        [at[i] for i in items] for at in wanted
    )
    board = board_of(document)
    assert (board.puzzle.categories, len(board.duals)) == (puzzle.categories, 6)
    assert [*map(puzzle.meaning, board.puzzle.clues)] == [*map(puzzle.meaning, clues)]
    *_, end = moments(document)
    for (u, one), (v, other) in combinations(board.names.items(), 2):
        together = {at[one] == at[other] for at in wanted}
        possible = {Mark.TICK: {True}, Mark.CROSS: {False}, Mark.BLANK: {True, False}}
        assert together <= possible[square(end.state, u, v).mark]


def test_a_tick_is_carried_across_two_blocks():
    among = (*STREET, *categories("Name: Ada, Ben, Cleo, Dev"))
    document = street("Ada same Cat", "Cat different Tea", among=among)
    assert mark_at_end(document, "Ada", "Tea") is Mark.CROSS
    assert (
        "Tick carried: Tea = 4 with Ada = 4 leaves Cat no value: Ada goes with Cat (clue 1), "
        "and Tea doesn’t (clue 2). That makes a cross."
    ) in removals(document)


def test_the_last_blank_is_a_tick_only_with_the_duals():
    document = street("Cat different Tea", "Cat different Milk", "Cat different Cola")
    assert mark_at_end(document, "Cat", "Soda") is Mark.TICK
    assert any(
        said.startswith("Last blank") and said.endswith("is left for Cat. That makes a tick.")
        for said in removals(document)
    )
    bare = with_text(document, source_of(document.network).partition("# The same grid")[0])
    assert board_of(bare) and mark_at_end(bare, "Cat", "Soda") is Mark.BLANK


@pytest.mark.parametrize("name", ["zebra", "bake-off"])
def test_the_story_carries_a_tick_and_fills_a_last_blank(name):
    said = removals(load(PUZZLES / f"{name}.puzzle"), story=True)
    assert any(each.startswith("Tick carried") for each in said)
    assert any("last blank" in each.lower() for each in said)


def test_the_zebra_keeps_its_variables_and_says_who_owns_it():
    old, new = load(RELEASED_ZEBRA), load(PUZZLES / "zebra.puzzle")
    assert new.network.variables[:25] == old.network.variables
    (before,), (after,) = (solve(each, limit=None).solutions for each in (old, new))
    assert before.items() <= after.items()
    lines = board_of(new).written(list(after.values()))
    assert lines[5].split() == ["5", "Green", "Japanese", "Coffee", "Zebra", "Parliament"]
    assert lines[6] == "Who owns the zebra? Japanese."


def test_the_released_zebra_opens_on_the_board_with_its_own_run():
    old = load(RELEASED_ZEBRA)
    assert (old.kind, old.plan.levels, len(old.network.variables)) == ("logic", ("gac",), 25)
    assert listing(old)[8:11] == [
        "Milk goes with house 3.",
        "Norwegian goes with house 1.",
        "Ivory is just before Green.",
    ]
    edited = with_clue(old, Clue("Fox", "before", "Dog"))
    assert solve(edited, limit=None).solutions == solve(old, limit=None).solutions


@pytest.mark.parametrize(
    "text",
    [
        "A, B, C, P, Q, R in 1..3; alldifferent(A, B, C); alldifferent(P, Q, R); A = P",
        "Ann, Bob, Cyd in 1..3; alldifferent(Ann, Bob, Cyd); Ann < Bob",
        "aa, bb, cc, pp, qq, rr in 1..4; alldifferent(aa, bb, cc); alldifferent(pp, qq, rr)",
    ],
)
def test_other_networks_are_not_taken_for_logic_grids(text):
    assert recognise(language.parse(text)).kind != "logic"


def test_the_setters_words_last_only_while_the_constraint_means_them():
    document = street("Cat same Tea The cat laps tea.")
    text = source_of(document.network)
    assert listing(with_text(document, text.replace("Cat = Tea", "Tea - Cat = 0"))) == [
        "The cat laps tea."
    ]
    assert listing(with_text(document, text.replace("Cat = Tea", "Cat > Tea"))) == [
        "Tea is before Cat."
    ]


def test_a_typed_constraint_counts_and_outlives_every_edit():
    document = add_constraint(street("Cat same 1", "Owl next Tea"), "Dog + Hen = 5  # mine")
    assert listing(document)[2] == "Dog + Hen = 5"
    assert propagate(document).domains["Owl"] == [4]
    renamed = (STREET[0], *categories("Beast: Cat, Big dog, Hen, Emu"), STREET[2])
    document = without_clue(with_categories(document, renamed, True), 0)
    document = with_clue(document, Clue("Hen", "before", "Big dog"))
    assert listing(document) == [
        "Emu is next to Tea.",
        '"Big dog" + Hen = 5',
        "Hen is before Big dog.",
    ]
    assert "# mine" in source_of(document.network)
    found = solve(document, limit=None).solutions
    assert {(each["Hen"], each["Big dog"]) for each in found} == {(1, 4), (2, 3)}
    with pytest.raises(PuzzleError, match="would break"):
        with_categories(document, (STREET[0], STREET[2]), True)


def test_another_category_can_come_first_unless_a_clue_needs_the_order():
    document = street("Cat same 1", "Cat different Tea")
    turned = with_categories(document, (STREET[1], STREET[0], STREET[2]), False)
    assert len(solve(turned, limit=None).solutions) == 6 * 18
    with pytest.raises(PuzzleError, match="clue 1 needs House to be first"):
        with_categories(street("Cat next Tea"), (STREET[1], STREET[0], STREET[2]), True)


@pytest.mark.parametrize(
    ("lines", "clue", "said"),
    [
        (["A: a, b", "B: c, d, e"], "a same c", "A has 2 items, but B has 3"),
        (["A: a, b", "B: b, c"], "a same c", "b is in both A and B"),
        (["A: a, b", "A: c, d"], "a same c", "two categories are called A"),
        (["A: a, b", "B: c, d"], "a next c", "needs the first category to be in order"),
        (["A: a, b", "B: c, d"], "a same b", "an item from outside A"),
        (["A: a, b", "B: c, B[a]"], "a same c", r"needs the name B\[a\]"),
    ],
)
def test_a_bad_puzzle_is_refused_with_its_cause(lines, clue, said):
    with pytest.raises(PuzzleError, match=said):
        street(clue, among=categories(*lines), ordered=False)


def test_damaged_wording_is_refused_and_a_lost_category_loses_the_board():
    text = puzzle_format.write(street())
    with pytest.raises(PuzzleError, match=r"board\.ordered"):
        puzzle_format.read(text.replace('"ordered": true', '"ordered": 1'))
    assert board_of(replace(street(), network=language.parse("A in 1..2"))) is None


def test_an_alldifferent_of_nothing_is_no_category():
    assert recognise(language.parse("A in 1..3\nalldifferent({})")).kind == "graph"
