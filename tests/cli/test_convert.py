from pathlib import Path

from workbench import formats
from workbench.cli import main

PUZZLES = Path(__file__).parents[2] / "puzzles"
TEXT = "# mine\nA, B in 1..3  # small\nA > B\n"


def convert(*paths):
    return main(["convert", *map(str, paths)])


def test_text_goes_there_and_back_in_silence(tmp_path, capsys):
    (tmp_path / "a.csp").write_text(TEXT)
    assert convert(tmp_path / "a.csp", tmp_path / "b.puzzle") == 0
    assert convert(tmp_path / "b.puzzle", tmp_path / "c.csp") == 0
    assert (tmp_path / "b.puzzle").read_text("utf-8").startswith("{")
    assert (tmp_path / "c.csp").read_text("utf-8") == TEXT
    assert capsys.readouterr() == ("", "")


def test_it_says_what_text_cannot_keep(tmp_path, capsys):
    assert convert(PUZZLES / "australia-wa-q.puzzle", tmp_path / "a.csp") == 0
    warned = capsys.readouterr().err
    assert "The caption" in warned and "become constraints" in warned and "board" not in warned
    assert formats.load(tmp_path / "a.csp").kind == "map"


def test_a_failure_leaves_the_target_alone(tmp_path, capsys):
    (tmp_path / "bad.csp").write_text("A in 1..3\nA <")
    (tmp_path / "old.puzzle").write_text("old")
    assert convert(tmp_path / "bad.csp", tmp_path / "old.puzzle") == 2
    assert "bad.csp:2:" in capsys.readouterr().err
    assert (tmp_path / "old.puzzle").read_text("utf-8") == "old"
    assert convert("queens:4", tmp_path / "a.doc") == 2
    assert ".puzzle, .csp" in capsys.readouterr().err


def test_a_level_saves_what_propagation_left(tmp_path):
    (tmp_path / "a.csp").write_text("A, B, C in 1..4\nA < B\nB < C")
    assert convert(tmp_path / "a.csp", tmp_path / "b.csp", "--level", "ac3+pc2") == 0
    saved = (tmp_path / "b.csp").read_text("utf-8")
    assert "A in 1..2" in saved and "inferred: (A, C) not in {(2, 3)}" in saved
