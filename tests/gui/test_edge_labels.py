import workbench
from workbench.engine.core.problem import Problem
from workbench.gui.pictures.graph_edges import label_of


def test_a_constraint_that_holds_twice_is_labelled_once():
    puzzle = workbench.parse("A, B, C, D in 1..4\nalldifferent(A, B, C)\nalldifferent(A, B, D)")
    links = Problem(puzzle.network, ()).between(0, 1)
    assert len(links) == 2 and label_of(links) == "≠"
