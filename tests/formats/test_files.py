import pytest

from workbench import formats
from workbench.formats import load, loads, save
from workbench.kinds.queens import queens
from workbench.kinds.sudoku import sudoku
from workbench.model.domain import Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Member, Var
from workbench.model.limits import MAX_FILE_BYTES


def test_content_decides_the_format(tmp_path):
    save(queens(4), tmp_path / "a.PUZZLE")
    assert load((tmp_path / "a.PUZZLE").rename(tmp_path / "a.csp")) == queens(4)
    (tmp_path / "b.puzzle").write_text("A in 1..2")
    network = load(tmp_path / "b.puzzle").network
    assert (network.title, list(network.index)) == ("", ["A"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_puzzle_resaved_by_a_windows_editor_opens(encoding):
    text = formats.puzzle.write(queens(4)).replace("\n", "\r\n")
    assert loads(text.encode(encoding), "a.puzzle") == queens(4)


def test_a_builtin_opens_like_a_file():
    assert load("queens:5") == queens(5)
    with pytest.raises(PuzzleError, match=r"^queens:0: the number of queens"):
        load("queens:0")


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "no such file"), (b"", "empty"), (b"\xef\xbb\xbf \r\n", "empty"), (b"A <", ":1:")],
)
def test_errors_name_the_file(tmp_path, content, message):
    path = tmp_path / "a.csp"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(PuzzleError, match=message) as caught:
        load(path)
    assert caught.value.file == str(path)


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(PuzzleError, match="this is a folder"):
        load(tmp_path)


def test_a_file_over_the_limit_is_refused(tmp_path):
    with open(tmp_path / "big.csp", "wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(PuzzleError, match="limit of 128 MB"):
        load(tmp_path / "big.csp")


def test_an_unknown_extension_writes_nothing(tmp_path):
    with pytest.raises(PuzzleError, match=r"\.puzzle, \.csp"):
        save(queens(4), tmp_path / "a.doc")
    assert not list(tmp_path.iterdir())


def test_a_board_survives_as_text(tmp_path):
    save(queens(5), tmp_path / "a.csp")
    assert load(tmp_path / "a.csp") == queens(5)


def test_text_keeps_clues_as_unary_constraints(tmp_path):
    save(sudoku([3] + [0] * 15), tmp_path / "a.csp")
    document = load(tmp_path / "a.csp")
    assert document.kind == "sudoku"
    assert document.network.constraints[-1].expr == Member(Var("r1c1"), Listed((3,)))


@pytest.mark.parametrize("value", ["B", "light blue", "7", "and"])
def test_an_assigned_word_stays_a_word_in_text(tmp_path, value):
    document = loads(b'"A 1", B in {"B", "light blue", "7", "and"}').toggled("A 1", value)
    save(document, tmp_path / "a.csp")
    (constraint,) = load(tmp_path / "a.csp").network.constraints
    assert constraint.expr == Member(Var("A 1"), Listed((value,)))
