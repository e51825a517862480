import random

import pytest
from samples import LINE, ROWS, SOLVED, SUDOKUS

from workbench import formats, solve
from workbench.kinds.sudoku import box_for, sudoku, with_marks
from workbench.model.domain import values_of
from workbench.model.errors import PuzzleError

CLUES = sudoku([int(cell) for cell in LINE.replace(".", "0")]).clues


def read(text):
    return formats.loads(text.encode())


def candidates(document):
    clues = dict(document.clues)
    return [
        [clues[v.name]] if v.name in clues else list(values_of(v.domain))
        for v in document.network.variables
    ]


@pytest.mark.parametrize("name", SUDOKUS)
def test_every_way_of_writing_it_gives_the_same_clues(name):
    (document,) = formats.loads_all(SUDOKUS[name].encode()).puzzles
    assert (document.kind, document.clues) == ("sudoku", CLUES)


def test_clashing_clues_are_a_puzzle_with_no_solution():
    assert solve(read("55" + LINE[2:])).status == "unsatisfiable"


def test_pencil_marks_become_the_domains():
    marks = ["".join(sorted({digit, "1", "9"})) for digit in SOLVED]
    drawn = "\n".join(f"| {' '.join(marks[i : i + 9])} |" for i in range(0, 81, 9))
    spelt = "".join(d if d in cell else "." for cell in marks for d in "123456789")
    for text in (drawn, spelt):
        assert candidates(read(text)) == [[*map(int, cell)] for cell in marks]


def test_zero_is_a_value_where_dots_are_the_blanks():
    rows = ["0123456789ABCDEF", *["." * 16] * 15]
    assert [value for _, value in read("\n".join(rows)).clues] == list(range(1, 17))


def test_boxes_stand_as_they_are_drawn():
    band = "\n".join(["1 . | . . | . .", ". . | . 2 | . .", ". . | . . | . 3"])
    assert read(f"{band}\n----+-----+----\n{band}").board == {"box": [3, 2]}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join([*ROWS[:3], ROWS[3][1:], *ROWS[4:]]), "4: row 4 is short: 8 cells"),
        ("\n".join(ROWS[:8]), "8 rows"),
        (LINE[1:], "80 cells"),
        (SUDOKUS["commas.csv"].replace(",9,8", ",n/a,8"), "row 3, column 2 holds “n/a”"),
        (f"quizzes,solutions\n,{SOLVED}", "a solution, but no puzzle"),
        ("quizzes,solutions\n4.30021E+78,8.64371E+80", r"spreadsheet .* 4\.30021E\+78"),
    ],
)
def test_damage_is_named(text, message):
    with pytest.raises(PuzzleError, match=message):
        formats.loads(text.encode(), "grid.txt")


def test_a_bad_line_spoils_only_its_own_puzzle():
    puzzles = formats.loads_all("\n".join([LINE, LINE, LINE[1:], LINE]).encode(), "a").puzzles
    assert (len(puzzles), puzzles[3].clues) == (4, CLUES)
    with pytest.raises(PuzzleError, match="a:3: this line has 80 cells"):
        puzzles[2]


@pytest.mark.parametrize("ending", [".sdm", ".sdk", ".ss", ".marks"])
@pytest.mark.parametrize("size", [4, 6, 8, 9, 12, 16, 25])
def test_round_trip(size, ending):
    rng, (rows, columns) = random.Random(size), box_for(size)
    full = [(columns * r + r // rows + c) % size + 1 for r in range(size) for c in range(size)]
    for share in (0.15, 0.5, 1):
        document = sudoku([digit * (rng.random() < share) for digit in full])
        if ending == ".marks" and share < 1:
            blanks = [i for i, own in enumerate(candidates(document)) if own[1:]]
            marks = {i: sorted(rng.sample(range(1, size + 1), 3)) for i in blanks[::2]}
            document = with_marks(document, marks)
        back = formats.loads(formats.encoded([document], formats.writer_of(f"a{ending}")))
        assert (candidates(back), back.board) == (candidates(document), document.board), share
