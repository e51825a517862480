"""What keeps long jobs from holding the window. ``benchmarks.soak`` has the times."""

import threading
from contextlib import closing
from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QPlainTextEdit

from workbench import load
from workbench.app.playing import helper
from workbench.gui.controls import background
from workbench.gui.modes.edit.highlighter import LINES_A_TURN, Highlighter
from workbench.kinds.grids import puzzle_of, with_puzzle
from workbench.model.family import Family
from workbench.paths import PUZZLES


def coloured(document: QTextDocument):
    blocks = map(document.findBlockByNumber, range(document.blockCount()))
    return sum(bool(block.layout().formats()) for block in blocks)


def test_a_long_text_is_coloured_in_turns_that_are_not_taken_for_typing(qtbot):
    editor, lines, heard = QPlainTextEdit(), 3 * LINES_A_TURN + 7, []
    qtbot.addWidget(editor)
    document = editor.document()
    Highlighter(document)
    editor.setPlainText("\n".join(["A < 3"] * lines))
    assert coloured(document) <= LINES_A_TURN
    editor.insertPlainText("B < 4\n")
    document.contentsChange.connect(lambda *change: heard.append(change))
    qtbot.waitUntil(lambda: coloured(document) == lines + 1)
    assert not heard


def test_the_window_takes_turns_before_any_dialog_shows(user, monkeypatch):
    monkeypatch.setattr(background, "PATIENCE_SECONDS", 60)
    turned, outcomes = threading.Event(), []
    QTimer.singleShot(0, turned.set)
    background.in_background(user.window, "", lambda: turned.wait(10), outcomes.append)
    assert outcomes[0].result()


def test_a_digit_keeps_the_network():
    document = load(PUZZLES / "sudoku-beyond-pairs.puzzle")
    puzzle = puzzle_of(document)
    edited = with_puzzle(document, replace(puzzle, givens=puzzle.givens[1:]))
    assert edited.network is document.network and edited.clues == document.clues[1:]


def test_opening_queens_builds_no_constraint(user, monkeypatch):
    built, member = [], Family._member
    monkeypatch.setattr(Family, "_member", lambda *a: built.append(a) or member(*a))
    user.session.open(load("queens:40"))
    user.window.grab()
    assert len(user.session.layout.edges) == 780 and len(built) < 10


def test_the_worker_opens_a_large_board_and_agrees_with_the_window(qtbot, monkeypatch):
    document = load(PUZZLES / "sudoku-beyond-pairs.puzzle")
    document = replace(document, play=replace(document.play, help="ac3"))
    at_once = helper.Helper().stand(document)
    monkeypatch.setattr(helper, "MOST_LINKS_OPENED", dict.fromkeys(helper.MOST_LINKS_OPENED, 0))
    with closing(helper.Helper()) as slow:
        standings = [slow.stand(document)]
        assert standings[0].filling and not at_once.filling

        def filled():
            standings.append(slow.pump() or standings[-1])
            return not standings[-1].filling

        qtbot.waitUntil(filled, timeout=60_000)
    assert standings[-1].state.domains == at_once.state.domains != standings[0].state.domains
