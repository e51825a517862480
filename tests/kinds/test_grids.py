"""Grid puzzles against their rules as players state them."""

import random
from dataclasses import replace
from functools import cache
from itertools import pairwise, permutations, product

import pytest
from brute_grids import holds
from effort import examples

from workbench import PuzzleError, load, parse, propagate, solve
from workbench.engine.core.events import Event
from workbench.exports.recorded import Extent, record_run
from workbench.formats import save
from workbench.kinds import board_of
from workbench.kinds.grids import (
    GRID_KINDS,
    RULE_TYPES,
    GridPuzzle,
    Rule,
    blank,
    document_of,
    puzzle_of,
    with_puzzle,
)
from workbench.kinds.grids.kinds.kakuro import runs
from workbench.model.evaluate import compile_test
from workbench.model.language import text_of
from workbench.trace.narration.sentences import narrate

FOUR = blank("sudoku", 4)


@cache
def latin_squares():
    grids = [()]
    for _ in range(4):
        rows = permutations(range(1, 5))
        grids = [
            grid + row
            for grid, row in product(grids, rows)
            if all(digit != row[i % 4] for i, digit in enumerate(grid))
        ]
    return grids


def random_rule(key, rng, puzzle=FOUR):
    own, size = RULE_TYPES[key], puzzle.rows
    cells, others = [rng.randrange(size * size)], ()
    while len(cells) < rng.randint(own.fewest_cells, own.most_cells or 4):
        cells += rng.sample([c for c in puzzle.around(cells[-1]) if c not in cells] or [0], 1)
    if own.gesture == "whole":
        cells = []
    elif own.gesture == "margin" or key == "run":
        move = (rng.choice((1, -1)), rng.choice((1, -1)))
        move = move if key == "little-killer" else rng.choice([(move[0], 0), (0, move[1])])
        cells = puzzle.ray(puzzle.ray(cells[0], (-move[0], -move[1]))[-1], move)
    if own.others == "digits":
        others = tuple(sorted(rng.sample(range(1, size + 1), 2)))
    elif own.others != "none":
        count = len(cells) if own.others == "twin" else rng.choice((1, 1, 2))
        others = tuple(rng.sample(range(size * size), count))
    values = own.numbers or range(1, 11 if own.gesture in ("area", "run") or "killer" in key else 4)
    bare = own.number == "none" or (own.number == "optional" and rng.random() < 0.4)
    return Rule(key, tuple(cells), None if bare else rng.choice(values), others)


def mixture(key, rng):
    keys = [key, key, *rng.sample([k for k in RULE_TYPES if k != "region"], rng.randrange(2))]
    keys += ["difference", "ratio", "xv", "adjacent"] * (RULE_TYPES[key].gesture == "whole")
    rules = (random_rule(one, rng) for one in keys if one != "region")
    return replace(FOUR, rules=FOUR.rules + tuple(dict.fromkeys(rules)), title="Mixture")


@pytest.mark.parametrize("key", RULE_TYPES)
def test_each_rule_means_what_players_say(key):
    rng, verdicts = random.Random(key), set()
    for _ in range(examples(8)):
        puzzle = mixture(key, rng)
        document = document_of(puzzle)
        network, board = document.network, board_of(document)
        names = [variable.name for variable in network.variables]
        if document.kind != "sudoku":
            for rule, drawn in zip(puzzle.rules, board.rules[8:], strict=True):
                tests = [
                    compile_test(network.constraints[i].expr, names) for i in drawn.constraints
                ]
                for grid in rng.sample([g for g in latin_squares() if _boxed(g)], 30):
                    assert all(test(grid) for test in tests) == holds(rule, puzzle, grid), rule
                    verdicts.add(holds(rule, puzzle, grid))
        right = [g for g in latin_squares() if _boxed(g)]
        right = [g for g in right if all(holds(rule, puzzle, g) for rule in puzzle.rules[4:])]
        assert solve(document, count=True).count == len(right), puzzle
        assert parse(text_of(network)).network == network
    assert verdicts == {True, False} or key in ("region", "candidates")


def _boxed(grid):
    return all(len({grid[cell] for cell in box.cells}) == 4 for box in FOUR.rules)


@pytest.mark.parametrize("key", RULE_TYPES)
def test_each_rule_is_saved(key, tmp_path):
    puzzle = replace(mixture(key, random.Random(1)), givens=((3, 2),), setter="<b>", rules_text="x")
    save(document_of(puzzle), tmp_path / "a.puzzle")
    again = puzzle_of(load(tmp_path / "a.puzzle"))
    assert replace(again, rules=()) == replace(puzzle, rules=())
    assert set(again.rules) == set(puzzle.rules)


@pytest.mark.parametrize(("kind", "size", "count"), [
    ("sudoku", 4, 288),
    ("kenken", 3, 12),
    ("futoshiki", 4, 576),
    ("skyscrapers", 3, 12),
    ("magic-square", 3, 8),
    ("kakuro", 3, 4104),
    ("region-queens", 6, 90),
])  # fmt: skip
def test_a_blank_grid_has_its_known_count(kind, size, count):
    assert solve(document_of(blank(kind, size)), count=True).count == count


def test_region_queens_against_every_placing():
    rng = random.Random(3)
    for _ in range(examples(40)):
        colours = [rng.randrange(rng.choice((5, 6))) for _ in range(25)]
        for cell in rng.sample(range(24), 12):
            colours[cell] = colours[cell + 1]
        groups = (tuple(i for i in range(25) if colours[i] == c) for c in range(5))
        puzzle = GridPuzzle("region-queens", 5, 5, tuple(Rule("region", g) for g in groups if g))
        right = sum(
            all(abs(a - b) > 1 for a, b in pairwise(row))
            and all(sum(row[c // 5] == c % 5 for c in r.cells) == 1 for r in puzzle.rules)
            for row in permutations(range(5))
        )
        document = document_of(puzzle)
        assert solve(document, count=True).count == right
        if 5 not in colours and len(puzzle.rules) == 5:
            assert all(len(one.scope) < 3 for one in document.network.constraints[1:])


def test_a_queen_is_a_given():
    puzzle = replace(blank("region-queens", 5), givens=((7, 1),), title="Q")
    assert document_of(puzzle).clues == (("Q2", 3),)
    assert puzzle_of(document_of(puzzle)) == puzzle


def test_a_kakuro_run_loses_half_its_total():
    puzzle = blank("kakuro", 3)
    totals = zip(runs(puzzle), (4, 3, 3, 4), strict=True)
    document = document_of(replace(puzzle, rules=tuple(Rule("run", *one) for one in totals)))
    assert propagate(document, "ac3").domains == {
        "r2c2": [1],
        "r2c3": [3],
        "r3c2": [2],
        "r3c3": [1],
    }
    sums = {(one.cell, one.text, one.down) for one in board_of(document).sums}
    assert sums == {(3, "4", False), (6, "3", False), (1, "3", True), (2, "4", True)}


def edited(document, old, new):
    return replace(document, network=parse(text_of(document.network).replace(old, new)).network)


LINES = replace(FOUR, rules=(*FOUR.rules, Rule("thermometer", (0, 1, 2)), Rule("cage", (4, 5), 7)))


def test_what_is_typed_outlives_an_edit_of_the_board():
    document = edited(document_of(LINES), "r1c1 < r1c2", "# mine\nr1c1 < r1c2\nk in 1..2\nr4c4 = k")
    puzzle = puzzle_of(document)
    after = with_puzzle(document, replace(puzzle, rules=puzzle.rules[:4]))
    assert after.kind == "sudoku"
    assert [one.text for one in after.network.constraints[12:]] == ["r4c4 = k"]
    assert "# mine" in text_of(after.network)
    assert solve(after, count=True).count == 144


def test_a_rule_that_is_edited_in_the_text_leaves_the_board():
    document = edited(document_of(LINES), "r1c2 < r1c3", "")
    assert (board_of(document).lines, len(board_of(document).cages)) == ((), 1)
    again = with_puzzle(document, puzzle_of(document))
    assert again.network.constraints[-1].text == "r1c1 < r1c2"
    assert board_of(edited(document, "row1: all", "# ")) is None


def test_a_smaller_grid_does_not_drop_a_typed_constraint():
    document = edited(document_of(blank("kenken", 4)), "row1:", "r4c4 > 1\nrow1:")
    with pytest.raises(PuzzleError, match="r4c4 > 1 needs r4c4"):
        with_puzzle(document, blank("kenken", 3))


@pytest.mark.parametrize(("rule", "said"), [
    (Rule("cage", (0, 16)), "the cage at r1c1 has a cell that is black or outside"),
    (Rule("cage", (0, 0)), "has a cell twice"),
    (Rule("less", (3, 4)), "the sign at r1c4 must join two neighbours"),
    (Rule("xv", (0, 1), 7), "takes 10 or 5, not 7"),
    (Rule("sum", (0, 1)), "needs a number"),
    (Rule("quotient", (0, 1, 2), 2), "has 3 cells, and takes at most 2"),
    (Rule("skyscraper", (1, 2, 3), 2), "must look along a whole row"),
    (Rule("little-killer", (5, 10, 15), 2), "must point along a whole diagonal"),
    (Rule("little-killer", (1,), 2), "must point along a whole diagonal"),
    (Rule("run", (0, 1), 3), "must reach from one black cell"),
    (Rule("arrow", (0, 1)), "needs a circle"),
    (Rule("region", (0,)), "overlaps another"),
    (Rule("sandwich"), "no type of rule called 'sandwich'"),
])  # fmt: skip
def test_a_senseless_rule_is_refused(rule, said):
    with pytest.raises(PuzzleError, match=said):
        document_of(replace(FOUR, rules=(*FOUR.rules, rule)))


def test_each_kind_offers_rules_that_it_takes():
    assert all(kind.takes(key) for kind in GRID_KINDS.values() for key in kind.rule_types)


def test_sentences_name_the_rule():
    rules = (*LINES.rules, Rule("cage", (14, 15), 4))
    cursor = record_run(document_of(replace(LINES, rules=rules)), Extent()).cursor()
    steps = (i for i in range(len(cursor.record)) if cursor.record.event(i) is Event.VALUES)
    said = " ".join(narrate(cursor.seek(i)).text for i in steps)
    assert "the thermometer (r1c1 < r1c2)" in said
    assert "for the 4 cage, " in said
    assert "distinctsum" not in said


def test_a_sentence_never_asks_a_cell_for_less_than_one():
    puzzle = blank("kakuro", 3)
    document = document_of(replace(puzzle, rules=(Rule("run", (4, 5), 7),)))
    cursor = record_run(document, Extent()).cursor()
    said = narrate(cursor.seek(cursor.record.next([Event.VALUES], 0))).text
    assert said.endswith("7, 8 and 9 go: for the 7 across, that leaves nothing of 7 for r2c3.")
    assert board_of(document).room
