import pytest

from workbench.model.errors import PuzzleError


@pytest.mark.parametrize(
    ("error", "said"),
    [
        (PuzzleError("AC-3 takes no reals", "use LP"), "AC-3 takes no reals; use LP."),
        (PuzzleError("there is no Q", "did you mean Q1?"), "There is no Q; did you mean Q1?"),
        (PuzzleError("it is empty", line=2), "Line 2: it is empty."),
        (PuzzleError("it is empty", file="words.txt"), "words.txt: it is empty."),
    ],
)
def test_an_error_as_a_sentence_keeps_names_and_ends_once(error, said):
    assert error.sentence == said
