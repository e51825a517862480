"""Every caption in the gallery is a claim, and each is run here."""

import json
from itertools import combinations, product

import pytest

from workbench import load, propagate, solve
from workbench.kinds import board_of
from workbench.paths import PUZZLES

SECTIONS = json.loads((PUZZLES / "gallery.json").read_text(encoding="utf-8"))
FILES = [name for section in SECTIONS for name in section["files"]]
CLAIMS = {}


def claim(name, *quotes):
    """Registers a file's check, with the words of its caption that the check proves."""

    def register(check):
        CLAIMS[f"{name}.puzzle"] = (quotes, check)
        return check

    return register


def removes_nothing(document, level):
    result = propagate(document, level=level)
    return (result.status, list(result.removed_values), list(result.removed_tuples)) == (
        "open",
        [],
        [],
    )


def open_cells(result):
    return sum(len(values) > 1 for values in result.domains.values())


def search(document, limit):
    """As the window would, on the puzzle's own plan."""
    levels, strategy = "+".join(document.plan.levels), document.plan.strategy
    return solve(
        document,
        level=levels,
        maintain=strategy.maintain,
        variables=strategy.variables,
        limit=limit,
    )


@claim("queens-4", "AC-3 removes nothing", "44 pairs down to 12")
def four_queens(document):
    assert removes_nothing(document, "ac3")
    pairs = sum(
        abs(a - b) not in (0, j - i)
        for i, j in combinations(range(4), 2)
        for a, b in product(range(4), repeat=2)
    )
    assert (pairs, pairs - len(propagate(document, level="pc2").removed_tuples)) == (44, 12)


@claim("chain", "No constraint joins x1 and x3", "x1 = x3")
def chain(document):
    assert all({"x1", "x3"} - set(c.scope) for c in document.network.constraints)
    assert propagate(document, level="pc2").removed_tuples == [
        {"variables": ["x1", "x3"], "values": [1, 2]},
        {"variables": ["x1", "x3"], "values": [2, 1]},
    ]


@claim("triangle", "is arc consistent", "path consistency proves it has no solution")
def triangle(document):
    assert removes_nothing(document, "ac3")
    assert propagate(document, level="pc2").status == "wipeout"


@claim("four-clique", "Path consistency removes nothing", "search finds no solution")
def four_clique(document):
    assert removes_nothing(document, "pc2")
    assert search(document, None).status == "unsatisfiable"


@claim("ordered", "halves every domain", "A → B rejoin the queue when B loses 4")
def ordered(document):
    result = propagate(document, level="ac3", trace=True)
    assert result.domains == {"A": [1, 2], "B": [2, 3], "C": [3, 4]}
    assert result.trace[2] == {"revise": ["B", "C"], "removed": [4]}
    assert [step["revise"] for step in result.trace[::4]] == [["A", "B"], ["A", "B"]]


@claim("australia", "Forward checking colours the map without a dead end")
def australia(document):
    result = search(document, 1)
    assert document.plan.strategy.maintain == "fc"
    assert (result.status, result.stats["dead_ends"]) == ("solved", 0)


@claim("australia-wa-q", "WA = red and Q = green", "NT and SA both blue", "AC-3 sees the clash")
def australia_with_two_set(document):
    assert document.given == (("WA", "red"), ("Q", "green"))
    result = propagate(document, level="fc")
    assert (result.status, result.domains["NT"], result.domains["SA"]) == (
        "open",
        ["blue"],
        ["blue"],
    )
    assert propagate(document, level="ac3").status == "wipeout"


@claim("queens-8", "Neither AC-3 nor path consistency removes anything", "92 solutions")
def eight_queens(document):
    assert removes_nothing(document, "ac3+pc2")
    assert search(document, None).count == 92


@claim("sudoku-easy", "AC-3 alone fills in every cell")
def easy_sudoku(document):
    assert propagate(document, level="ac3").status == "solved"


@claim("sudoku-medium", "AC-3 stalls with 31 cells open", "then AC-3 can finish")
def medium_sudoku(document):
    assert open_cells(propagate(document, level="ac3")) == 31
    assert propagate(document, level="ac3+pc2+ac3").status == "solved"


@claim("sudoku-hard", "AC-3 fills no cell", "9 dead ends", "Strong path consistency needs no guess")
def hard_sudoku(document):
    assert open_cells(propagate(document, level="ac3")) == 81 - len(document.clues)
    assert search(document, 1).stats["dead_ends"] == 9
    assert propagate(document, level="strong-pc").status == "solved"


@claim("sudoku-very-hard", "strong path consistency leaves it open", "the only solution")
def very_hard_sudoku(document):
    assert propagate(document, level="strong-pc").status == "open"
    result = search(document, None)
    assert (result.count, result.complete) == (1, True)


@pytest.mark.parametrize("name", FILES)
def test_the_caption_is_true(name):
    assert name in CLAIMS, "every puzzle in the gallery needs a claim here"
    quotes, check = CLAIMS[name]
    document = load(PUZZLES / name)
    assert all(quote in document.caption for quote in quotes)
    check(document)


@pytest.mark.parametrize("name", FILES)
def test_the_puzzle_fits_its_card(name):
    document = load(PUZZLES / name)
    assert 0 < len(document.network.title) <= 24
    assert 0 < len(document.caption) <= 110
    assert (board_of(document) is None) == (document.kind == "graph")


def test_the_gallery_lists_every_puzzle_once():
    assert sorted(FILES) == sorted(path.name for path in PUZZLES.glob("*.puzzle")) == sorted(CLAIMS)
