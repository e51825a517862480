import pytest

import workbench
from workbench.engine.core.problem import Problem
from workbench.gui.pictures.graph_edges import label_of


def test_a_constraint_that_holds_twice_is_labelled_once():
    puzzle = workbench.parse("A, B, C, D in 1..4\nalldifferent(A, B, C)\nalldifferent(A, B, D)")
    links = Problem(puzzle.network, ()).between(0, 1)
    assert len(links) == 2 and label_of(links) == "≠"


@pytest.mark.parametrize(
    "text, label",
    [
        ("Ann, Bob in 1..4\nabs(Ann - Bob) = 1", "abs(Ann − Bob) = 1"),
        ("Philomena, Bartholomew in 1..4\nabs(Philomena - Bartholomew) = 1", "next to"),
        (
            "Philomena, Bartholomew in 1..4\nabs(Philomena - Bartholomew) > 1",
            "differ by at least 2",
        ),
        (
            "Philomena, Bartholomew in 1..4\nPhilomena + 1 = Bartholomew",
            "Philomena + 1 = Bartholomew",
        ),
        (
            "A, B in {Mon, Tue, Wed}\n(A, B) in {(Mon, Tue), (Tue, Mon), (Tue, Wed), (Wed, Tue)}",
            "next to",
        ),
    ],
)
def test_a_long_distance_with_no_direction_is_put_in_words(text, label):
    assert label_of(Problem(workbench.parse(text).network, ()).between(0, 1), None) == label
