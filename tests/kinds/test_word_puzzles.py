import json
import random
from itertools import permutations
from pathlib import Path

import pytest

import workbench
from workbench import PuzzleError
from workbench.app.edits import retitle, source_of, with_text
from workbench.app.edits.word_boards import with_crossword, with_sum
from workbench.cli import main
from workbench.engine.core.links import KeyedRows
from workbench.engine.core.problem import Problem
from workbench.formats import csp, load, loads, puzzle
from workbench.formats.pairs import paired
from workbench.kinds import board_of
from workbench.kinds.crossword import crossword
from workbench.kinds.crossword.slots import slots_of
from workbench.kinds.cryptarithm import cryptarithm
from workbench.model.language import parse

FIXTURES = Path(__file__).parents[1] / "formats" / "fixtures"
GRID, WORDS = ("___#", "_###", "____"), ("CAT", "COW", "DOG", "WOLF", "TOAD", "HORSE")
FILLED = [["C A T ·", "O · · ·", "W O L F"], ["C O W ·", "A · · ·", "T O A D"]]


def answers(document):
    board, names = board_of(document), document.network.index
    found = workbench.solve(document, limit=None).solutions
    return sorted(board.written([solution[name] for name in names]) for solution in found)


def typed(document, lines):
    return with_text(document, f"{source_of(document.network)}{lines}\n")


def fills(grid, words):
    """Every way to write different words along the runs of the grid."""
    cells = {(r, c) for r, row in enumerate(grid) for c, mark in enumerate(row) if mark == "_"}
    runs = []
    for r, c in cells:
        for down, across in ((0, 1), (1, 0)):
            run = [(r, c)]
            while (step := (run[-1][0] + down, run[-1][1] + across)) in cells:
                run.append(step)
            if len(run) > 1 and (r - down, c - across) not in cells:
                runs.append(run)
    for chosen in permutations(words, len(runs)):
        if [*map(len, chosen)] == [*map(len, runs)]:
            pairs = {
                p for run, w in zip(runs, chosen, strict=True) for p in zip(run, w, strict=True)
            }
            if len(dict(pairs)) == len(pairs):
                yield chosen


def test_a_crossword_has_the_solutions_of_its_grid():
    rng, solvable = random.Random(1), 0
    for _ in range(60):
        grid = tuple("".join(rng.choices("__#", k=3)) for _ in range(3))
        words = sorted({"".join(rng.choices("AB", k=rng.choice((2, 3)))) for _ in range(9)})
        if slots_of(grid):
            found = workbench.solve(crossword(grid, words), limit=None).solutions
            assert len(found) == len([*fills(grid, words)]), (grid, words)
            solvable += bool(found)
    assert solvable > 15


def test_slots_are_numbered_as_in_a_newspaper():
    titles = [slot.title for slot in slots_of(("#___", "__#_", "_#__"))]
    assert titles == ["1 Across", "3 Across", "4 Across", "1 Down", "2 Down", "3 Down"]


def test_a_solution_is_written_as_the_puzzle_was():
    assert answers(crossword(GRID, WORDS)) == FILLED
    assert answers(cryptarithm("count - coin = snub")) == [["10652 - 1085 = 9567"]]


@pytest.mark.parametrize(
    "rule",
    ["letter(X, 2) = letter(Y, 3)", "letter(Y, 3) != letter(X, 1)", "Y != X", "X = letter(Y, 1)"],
)
def test_long_lists_of_words_get_the_rows_that_testing_each_pair_gives(rule):
    words = ["".join(p) for n in (1, 2, 3) for p in permutations("abcd", n)]
    text = f"X in {{{', '.join(words[:30])}}}\nY in {{{', '.join(words[2:])}}}\n{rule}"
    problem = Problem(parse(text))
    (link,) = problem.links
    u, v = link.scope
    assert isinstance(link.rows(u), KeyedRows)
    for a in range(len(problem.values[u])):
        for b in range(len(problem.values[v])):
            assert link.rows(u)[a] >> b & 1 == link.rows(v)[b] >> a & 1 == link.allows((a, b))


def test_words_that_the_language_reserves_stay_words():
    words = ("IN", "OR", "IF", "NO", "AND", "NOT", "INF", "N'T", "MAX", "3RD", "ÉTÉ", "1E3")
    assert {*board_of(crossword(GRID[:2], words)).words} == {*words}


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("send-more", ["9567 + 1085 = 10652"]),
        ("crossword", ["B O A T", "E · · I", "L · · D", "L A K E"]),
    ],
)
def test_a_released_file_opens_on_its_board_and_is_otherwise_the_same(name, answer):
    saved = json.loads((FIXTURES / f"{name}-1.puzzle").read_text(encoding="utf-8")) | {"step": 5}
    document = puzzle.read(json.dumps(saved))
    assert answers(document) == [answer] and document.step == 5
    assert document.network == parse("\n".join(saved["network"]))
    assert document.plan.strategy.maintain == saved["plan"]["strategy"]["maintain"]
    assert puzzle.read(puzzle.write(document)) == document


@pytest.mark.parametrize("document", [crossword(GRID, WORDS), cryptarithm("TO + GO = OUT")])
def test_its_text_opens_on_the_board_until_a_rule_is_lost(document):
    text = csp.write(document)
    assert answers(csp.read(text)) == answers(document)
    broken = text.replace(", 1) = ", ", 2) = ", 1).replace("10*c1", "9*c1")
    assert board_of(with_text(document, broken)) is None


@pytest.mark.parametrize(
    ("kind", "board", "said"),
    [
        ("cryptarithm", {}, '"board.sum" is missing'),
        ("cryptarithm", {"sum": "A +"}, "exactly one ="),
        ("crossword", {"grid": ["_x"]}, "can’t be in the grid"),
        ("crossword", {"grid": []}, "no cells"),
        ("crossword", {"grid": ["__"], "names": ["A", "B"]}, "each of the 1 slots"),
    ],
)
def test_a_damaged_board_is_refused(kind, board, said):
    saved = json.loads(puzzle.write(crossword(GRID, WORDS))) | {"kind": kind, "board": board}
    with pytest.raises(PuzzleError, match=said):
        puzzle.read(json.dumps(saved))


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("structure1.txt", "grid.txt"):
        Path(name).write_bytes(b"___\r\n_\r\n____")
    Path("words1.txt").write_text("\n".join(WORDS).lower(), encoding="utf-16")


@pytest.mark.parametrize(
    "names", ["structure1.txt", "grid.txt words1.txt", "words1.txt grid.txt", "grid.txt+words1.txt"]
)
def test_two_files_open_as_one_crossword(files, capsys, names):
    assert main(["solve", *names.split(), "--count", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["count"] == 2


def test_a_folder_of_grids_and_lists_is_paired_by_name(files):
    Path("structure2.txt").write_text("__\n_#")
    Path("words2.txt").write_text("at\nas")
    names = ["structure1.txt", "structure2.txt", "words1.txt", "words2.txt"]
    assert paired(names) == ["structure1.txt+words1.txt", "structure2.txt+words2.txt"]
    assert paired(["grid.txt", "--as", "crossword"]) == ["grid.txt", "--as", "crossword"]


def test_an_error_names_the_file_at_fault(files):
    Path("bad.txt").write_text("cat\nc?w")
    for name, said in {
        "grid.txt": "grid.txt: this is a crossword’s grid, and it has no words",
        "grid.txt+bad.txt": "bad.txt:2: “c\\?w” is not a word",
        "grid.txt+none.txt": "none.txt: there is no such file",
    }.items():
        with pytest.raises(PuzzleError, match=f"^{said}"):
            load(name)
    with pytest.raises(PuzzleError, match="line 2, column 2: “x” can’t be in the grid"):
        loads(b"___#\n_x##\n____\ncat")


def test_a_new_sum_keeps_what_was_typed_about_its_letters():
    document = typed(cryptarithm("TWO + TWO = FOUR"), "small: W < 5\nR != 2\nU != 9")
    edited, dropped = with_sum(document, "two + two = foul")
    assert dropped == ["R != 2"] and edited.network.title == "TWO + TWO = FOUL"
    wanted = [
        a for a in answers(cryptarithm("TWO + TWO = FOUR")) if a[0][1] < "5" and a[0][-2] < "9"
    ]
    assert answers(edited) == wanted and 0 < len(wanted) < 7
    assert with_sum(retitle(document, "Mine"), "A + A = B").document.network.title == "Mine"


def test_a_typed_constraint_follows_its_slot_to_a_new_number():
    document = typed(crossword(GRID, WORDS), "Across2 != WOLF")
    grid = ("___#_", "_###_", "____#")
    edited, dropped = with_crossword(document, board_of(document), grid, (*WORDS, "OX"))
    assert not dropped and edited.network.constraints[-1].text == "Across3 != WOLF"
    assert [rows[2] for rows in answers(edited)] == ["T O A D ·"]
    shorter = with_crossword(document, board_of(document), (*GRID[:2], "___#"), WORDS)
    assert shorter.dropped == ["Across2 != WOLF"]


def test_slots_with_lists_of_their_own_keep_them_and_take_new_words():
    document = load(FIXTURES / "crossword-1.puzzle")
    board = board_of(document)
    edited = with_crossword(document, board, board.grid, (*board.words, "COAT", "CELL")).document
    assert [rows[0] for rows in answers(edited)] == ["B O A T", "C O A T"]
    assert "LAKE" not in board_of(edited).lists[0]
