"""Every caption in the gallery is a claim, and each is run here."""

import json
from dataclasses import replace
from itertools import combinations, product

import pytest

from workbench import PuzzleError, load, propagate, solve
from workbench.app.document.gallery import sections
from workbench.kinds import KINDS, board_of
from workbench.kinds.grids import GRID_KINDS, puzzle_of
from workbench.kinds.hinting.grading import techniques
from workbench.paths import PUZZLES

SECTIONS = json.loads((PUZZLES / "gallery.json").read_text(encoding="utf-8"))
FILES = [name for section in SECTIONS for name in section["files"]]
(LADDER,) = (each["files"] for each in SECTIONS if each["section"].startswith("Up the ladder"))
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


def fixed(result):
    return {name: values[0] for name, values in result.domains.items() if len(values) == 1}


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
        backjump=strategy.backjump,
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


@claim("branches", "is a tree", "Forward checking meets 33 dead ends", "the tree solver none")
def branches(document):
    assert solve(document, maintain="fc").stats["dead_ends"] == 33
    result = solve(document, algorithm=document.plan.algorithm)
    assert (result.status, result.stats["dead_ends"]) == ("solved", 0)


@claim("australia-cutset", "Every cycle goes through SA", "what is left is a forest")
def australia_cut(document):
    assert solve(document, algorithm=document.plan.algorithm).notes == ["The cutset is SA."]
    assert solve(document, algorithm="tree", assign={"SA": "red"}).status == "solved"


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


@claim(
    "sudoku-hard", "AC-3 fills no cell", "36 dead ends", "Strong path consistency needs no guess"
)
def hard_sudoku(document):
    assert open_cells(propagate(document, level="ac3")) == 81 - len(document.clues)
    assert search(document, 1).stats["dead_ends"] == 36
    assert propagate(document, level="strong-pc").status == "solved"


@claim("sudoku-very-hard", "an X-wing, a swordfish and an XY-wing", "Strong path consistency")
def very_hard_sudoku(document):
    assert {"x-wing", "swordfish", "xy-wing"} <= {*techniques(document)}
    assert propagate(document, level="strong-pc").status == "solved"


@claim("sudoku-beyond-pairs", "strong path consistency leaves it open", "the only solution")
def sudoku_beyond_pairs(document):
    assert propagate(document, level="strong-pc").status == "open"
    result = search(document, None)
    assert (result.count, result.complete) == (1, True)


@claim("riddles", "Node consistency solves it without looking at an edge")
def riddles(document):
    result = propagate(document)
    assert (result.status, result.stats["revisions"]) == ("solved", 0)


@claim("star", "next to the assigned Hub", "one round of forward checking solves it")
def star(document):
    result = propagate(document)
    assert document.given == (("Hub", 2),)
    assert (result.status, result.stats["revisions"]) == ("solved", 4)


@claim("dominoes", "Forward checking stops at B", "the whole row falls")
def dominoes(document):
    assert fixed(propagate(document, "fc")) == {"A": "red", "B": "blue"}
    assert propagate(document).status == "solved"


@claim("staircase", "One backward pass empties a domain, with nothing assigned")
def staircase(document):
    result = propagate(document)
    assert (document.given, result.domains["A"], result.stats["revisions"]) == ((), [], 3)


@claim("diamond", "One directional pass fixes only Low", "solves it")
def diamond(document):
    assert fixed(propagate(document, "dac")) == {"Low": 1}
    assert propagate(document).status == "solved"


@claim("one-place", "AC-3 fixes nothing", "only A can take 1", "settles the rest")
def one_place(document):
    result = propagate(document, "ac3")
    assert not fixed(result)
    assert [name for name, values in result.domains.items() if 1 in values] == ["A"]
    assert propagate(document).status == "solved"


@claim("hall-set", "A and B use up 3 and 7", "C is 5", "hidden singles don't")
def hall_set(document):
    weaker = propagate(document, "singles").domains
    assert (weaker["A"], weaker["B"], weaker["C"]) == ([3, 7], [3, 7], [3, 5, 7])
    assert fixed(propagate(document))["C"] == 5


@claim("long-horizon", "too many for AC-3 to list", "Moving only the ends solves it")
def long_horizon(document):
    with pytest.raises(PuzzleError, match="too many for ac3"):
        propagate(document, "ac3")
    assert fixed(propagate(document)) == {"Dig": 0, "Lay": 400_000, "Tile": 1_000_000}


@claim("odd-ring", "It is arc consistent", "try either colour for A", "wipeout")
def odd_ring(document):
    assert removes_nothing(document, "ac3")
    for colour in ("red", "blue"):
        assert propagate(document, "ac3", assign={"A": colour}).status == "wipeout"


@claim("two-tables", "Every value has a support", "never agree on B and C", "empties one")
def two_tables(document):
    assert removes_nothing(document, "ac3")
    left, right = (constraint.expr.rows for constraint in document.network.constraints)
    assert not {row[1:] for row in left} & {row[:2] for row in right}
    assert propagate(document).status == "wipeout"


@claim("pairs-and-values", "AC-3 removes nothing", "PC-2 removes only pairs", "they solve it")
def pairs_and_values(document):
    pairs = propagate(document, "pc2")
    assert removes_nothing(document, "ac3")
    assert pairs.removed_tuples and not pairs.removed_values
    assert propagate(document).status == "solved"


@claim("wheel", "pass every test on pairs", "Strong 4-consistency", "finds the clash")
def wheel(document):
    assert removes_nothing(document, "strong-pc")
    assert (document.plan.k, propagate(document).status) == (4, "wipeout")


@claim("fan", "counts 384 solutions at width 2", "hub first, and the width is 6")
def fan(document):
    assert document.plan.algorithm == "elimination" and solve(document, count=True).count == 384
    runs = [solve(document, algorithm="elimination", count=True, order=o) for o in ([], ["Hub"])]
    assert [(run.count, run.stats["induced_width"]) for run in runs] == [(384, 2), (384, 6)]


@claim("sweeps", "AC-1 makes 40 revisions where AC-3 makes 14")
def sweeps(document):
    assert [propagate(document, level).stats["revisions"] for level in (None, "ac3")] == [40, 14]


@claim("counters", "Values go one at a time", "checks each pair at the start")
def counters(document):
    result = propagate(document, trace=True)
    assert max(len(entry["removed"]) for entry in result.trace) == 1
    assert result.status == "solved"
    assert result.stats["checks"] <= 6 * 6 * 6  # no pair twice on any of the six arcs


@claim("last-support", "Values go one at a time", "under half of AC-3's checks")
def last_support(document):
    result = propagate(document, trace=True)
    assert max(len(entry["removed"]) for entry in result.trace) == 1
    assert 2 * result.stats["checks"] < propagate(document, "ac3").stats["checks"]


@claim("backjump", "11 nodes in place of 26")
def backjump(document):
    assert search(document, 1).stats["nodes"] == 11
    assert solve(document, maintain="none").stats["nodes"] == 26


@claim("queens-16", "in 11 moves", "7,560 nodes")
def sixteen_queens(document):
    result = solve(document, algorithm=document.plan.algorithm, seed=document.plan.seed)
    assert (result.status, result.stats["moves"]) == ("solved", 11)
    assert solve(document, maintain="fc").stats["nodes"] == 7560


@claim("two-two-four", "AC-3 finds F = 1", "7 solutions")
def two_two_four(document):
    assert fixed(propagate(document))["F"] == 1
    assert search(document, None).count == 7


@claim("send-more", "M = 1, O = 0 and S = 9", "only answer is 9567 + 1085 = 10652")
def send_more(document):
    assert fixed(propagate(document)).items() >= {("M", 1), ("O", 0), ("S", 9)}
    (digits,) = search(document, None).solutions
    assert "SEND MORE MONEY".translate({ord(x): str(digits[x]) for x in "SENDMORY"}) == (
        "9567 1085 10652"
    )


@claim("zebra", "fourteen clues", "one solution: the Japanese owns the zebra")
def zebra(document):
    (houses,) = search(document, None).solutions
    assert len(board_of(document).listed) == 14
    assert propagate(document, level="strong-pc").status == "solved"
    assert houses["Japanese"] == houses["Zebra"]


@claim("bake-off", "Arc consistency stalls", "that is path consistency")
def bake_off(document):
    assert propagate(document, level="ac3").status == "open"
    assert fixed(propagate(document, level="strong-pc"))["Dropped"] == "Cleo"


@claim("crossword", "AC-3 alone fills it in")
def crossword(document):
    assert list(fixed(propagate(document)).values()) == ["BOAT", "BELL", "TIDE", "LAKE"]


@claim("thirteen-words", "AC-3 leaves every slot a choice", "finish it")
def thirteen_words(document):
    assert open_cells(propagate(document, level="ac3")) == 6
    filled = fixed(propagate(document, level="+".join(document.plan.levels)))
    assert [filled] == solve(document, limit=None).solutions


@claim("workshop", "improves the schedule until 9 is proved best")
def workshop(document):
    result = search(document, 1)
    assert (result.status, result.objective) == ("optimal", 9)
    any_schedule = replace(document, network=replace(document.network, objective=None))
    assert search(any_schedule, 1).solutions[0]["End"] > 9


@claim("telescope", "Bounds narrow each window", "can end at 6.75 hours")
def telescope(document):
    windows = propagate(document).domains
    for variable in document.network.variables:
        window = windows[variable.name]
        assert window["max"] - window["min"] < variable.domain.high - variable.domain.low
    assert solve(document).objective == pytest.approx(6.75)


@claim("sat", "One dead end, then the only model")
def sat(document):
    assert search(document, 1).stats["dead_ends"] == 1
    assert search(document, None).solutions == [{"p": 1, "q": 0, "r": 1, "s": 1}]


@claim("clue-guess", "G = 9, S = 1 and O = 0", "only answer is 8245 + 94511 = 102756")
def clue_guess(document):
    assert fixed(propagate(document)).items() >= {("G", 9), ("S", 1), ("O", 0)}
    (digits,) = search(document, None).solutions
    assert "CLUE GUESS SOLVED".translate({ord(x): str(digits[x]) for x in "CLUEGSOVD"}) == (
        "8245 94511 102756"
    )


def solves_itself(document):
    """Its own level leaves the only solution that plain search finds."""
    result = propagate(document)
    return result.status == "solved" and solve(document, limit=2).solutions == [fixed(result)]


def filled(document, level):
    return len(fixed(propagate(document, level))) - len(document.clues)


def rules(document, *types):
    return len(puzzle_of(document).of_type(*types))


@claim("magic-square", "34 in every line", "From four numbers, AC-3 places the other twelve")
def magic_square(document):
    assert solves_itself(document) and filled(document, "ac3") == 12
    assert sum(list(fixed(propagate(document)).values())[:4]) == 34


@claim("killer-small", "AC-3 fills no cell", "hidden singles finish it")
def small_killer(document):
    assert (filled(document, "ac3"), filled(document, "singles")) == (0, 36)
    assert solves_itself(document)


@claim("killer", "No digit is given", "37 cages", "solve it without a guess")
def killer(document):
    assert (document.clues, rules(document, "cage")) == ((), 37)
    assert document.plan.levels == ("gac",) and solves_itself(document)


@claim("jigsaw", "From 7 clues AC-3 fills no cell", "hidden singles fill them all")
def jigsaw(document):
    assert (len(document.clues), filled(document, "ac3"), filled(document, "singles")) == (7, 0, 29)
    assert puzzle_of(document).box is None and solves_itself(document)


@claim("variant-mixture", "Two clues, and five kinds of rule", "AC-3 solves it")
def variant_mixture(document):
    assert len({rule.type for rule in puzzle_of(document).rules} - {"region"}) == 5
    assert (len(document.clues), filled(document, "ac3")) == (2, 34) and solves_itself(document)


@claim("kenken", "AC-3 fills no cell", "each row and column whole solves it")
def kenken(document):
    assert (filled(document, "ac3"), filled(document, "gac")) == (0, 25)
    assert solves_itself(document)


@claim("futoshiki", "No digits, only ten signs", "AC-3 carries that to the answer")
def futoshiki(document):
    assert (rules(document, "less"), filled(document, "ac3")) == (10, 25)
    assert solves_itself(document)


@claim("futoshiki-pairs", "Seven signs", "no cell and whole rows only two", "consistency solves it")
def futoshiki_by_pairs(document):
    assert [filled(document, level) for level in ("ac3", "gac", "strong-pc")] == [0, 2, 16]
    assert rules(document, "less") == 7 and solves_itself(document)


@claim("skyscrapers", "Nine clues are enough for AC-3")
def skyscrapers(document):
    assert (rules(document, "skyscraper"), filled(document, "ac3")) == (9, 25)
    assert solves_itself(document)


@claim("kakuro", "AC-3 narrows each cell to one")
def kakuro(document):
    assert document.plan.levels == ("ac3",) and solves_itself(document)


@claim("region-queens-small", "No value can go until pairs have gone")
def five_region_queens(document):
    assert removes_nothing(document, "ac3") and removes_nothing(document, "gac")
    assert not propagate(document, "ac3", normalise=True).removed_values
    assert document.plan.levels == ("strong-pc",) and solves_itself(document)


@claim("region-queens", "Every rule is on two queens", "AC-3 removes nothing", "places all seven")
def region_queens(document):
    written = document.network.constraints
    assert all(len(c.scope) <= 2 or "alldifferent" in c.text for c in written)
    assert removes_nothing(document, "ac3") and filled(document, "strong-pc") == 7
    assert not propagate(document, "ac3", normalise=True).removed_values
    assert solves_itself(document)


@claim("usa", "fewest colours left meets no dead end", "In the listed order there are 138")
def usa(document):
    result = search(document, 1)
    assert document.plan.strategy.variables == "mrv"
    assert (result.status, result.stats["dead_ends"]) == ("solved", 0)
    assert solve(document, "ac3", maintain="fc", variables="static").stats["dead_ends"] == 138


@claim("europe", "Luxembourg and its three neighbours all touch", "AC-3 can't", "three too few")
def europe(document):
    borders = {frozenset(constraint.scope) for constraint in document.network.constraints}
    four = {name for border in borders if "LU" in border for name in border}
    assert len(four) == 4 and all(frozenset(two) in borders for two in combinations(four, 2))
    assert removes_nothing(document, "ac3") and search(document, 1).status == "unsatisfiable"


def cracks(document, level, **options):
    try:
        return propagate(document, level, **options).status != "open"
    except PuzzleError:
        return False


ARCS = ["none", "node", "fc", "fc-singletons", "dac", "ac3", "singles", "gac", "bounds"]


@pytest.mark.parametrize(
    ("name", "level", "weaker"),
    [
        *[(name, ARCS[i], ARCS[:i]) for i, name in enumerate(LADDER, 1)],
        ("odd-ring.puzzle", "sac", ARCS),
        ("two-tables.puzzle", "pairwise", [*ARCS, "pc2"]),
        ("triangle.puzzle", "pc2", [*ARCS, "pairwise"]),
        ("pairs-and-values.puzzle", "strong-pc", [*ARCS, "pairwise", "pc2"]),
        ("wheel.puzzle", "strong-k", [*ARCS, "sac", "pairwise", "pc2", "strong-pc"]),
    ],
)
def test_a_level_cracks_its_puzzle_and_the_weaker_ones_do_not(name, level, weaker):
    document = load(PUZZLES / name)
    assert document.plan.levels == (level,)
    assert [each for each in (*weaker, level) if cracks(document, each)] == [level]


def test_the_four_clique_takes_4_consistency():
    clique = load(PUZZLES / "four-clique.puzzle")
    assert [cracks(clique, "k", k=k) for k in (2, 3, 4)] == [False, False, True]


def test_a_card_is_labelled_without_parsing_its_puzzle():
    for _, entries in sections():
        assert len(entries) >= 4
        for entry in entries:
            assert "document" not in vars(entry)
            document = entry.document
            assert (entry.title, entry.caption) == (document.network.title, document.caption)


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


def test_a_newcomer_meets_arc_consistency_first_and_then_every_kind():
    shelves = [entries for _, entries in sections()]
    assert {entry.document.plan.levels[-1] for entry in shelves[0]} <= {"fc", "ac3"}
    entries = [entry for shelf in shelves for entry in shelf]
    assert {entry.document.kind for entry in entries} >= {*KINDS, *GRID_KINDS}
    assert all((entry.family == "Graphs") == (entry.document.kind == "graph") for entry in entries)


def test_the_gallery_lists_every_puzzle_once():
    assert sorted(FILES) == sorted(path.name for path in PUZZLES.glob("*.puzzle")) == sorted(CLAIMS)
