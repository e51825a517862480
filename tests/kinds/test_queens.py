from dataclasses import replace

import pytest

from workbench.kinds import board_of, builtin, recognise
from workbench.kinds.queens import QueensBoard, queens
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, text_of
from workbench.model.limits import MAX_QUEENS


@pytest.mark.parametrize("n", [1, 2, 4, 11])
def test_the_built_network_is_what_its_text_says(n):
    network = queens(n).network
    assert parse(text_of(network)) == network
    assert len(network.constraints) == n * (n - 1) // 2
    assert board_of(queens(n)) == QueensBoard(n, tuple(range(n)))


def test_wording_and_plan():
    assert queens(4).network.title == "4 queens"
    assert queens(4).network.constraints[1].text == "Q1 != Q3 and abs(Q1 - Q3) != 2"
    assert (queens(6).plan.levels, queens(7).plan.levels) == (("pc2",), ("ac3",))


@pytest.mark.parametrize("size", ["", "0", "-1", "x", "4.5", "²", MAX_QUEENS + 1, "9" * 50])
def test_a_bad_size_names_the_limit(size):
    with pytest.raises(PuzzleError, match=f"from 1 to {MAX_QUEENS}"):
        builtin(f"queens:{size}")


@pytest.mark.parametrize("name", ["queens", "queens.csp", r"C:\queens.csp"])
def test_a_file_name_is_not_a_builtin(name):
    assert builtin(name) is None


def test_the_board_survives_additions_only():
    document = queens(4)
    text = text_of(replace(document.network, title=""))

    def board(edited):
        return board_of(replace(document, network=parse(edited)))

    assert board(f"X in 1..9\n{text}\nQ1 < X") == QueensBoard(4, (1, 2, 3, 4))
    assert board(text.replace("Q1 != Q2 and ", "")) is None
    assert board(text.replace("!= 3", "!= 2")) is None
    assert board(text.replace("1..4", "0..3")) is None
    assert board("") is None


def test_queens_are_recognised_in_a_course_s_own_notation():
    text = "a, b, c in {1, 2, 3}\nAllDiff(a, b, c)\n|a - b| ≠ 1\n|c - b| ≠ 1\n"
    assert recognise(parse(text + "|a - c| ≠ 2")).kind == "queens"
    assert recognise(parse(text)).kind == "graph"
    assert recognise(parse("X in {1}")).kind == "graph"
