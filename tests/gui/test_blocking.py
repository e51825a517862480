"""What keeps long jobs from holding the window. ``benchmarks.soak`` has the times."""

import gc
import threading
import weakref
from contextlib import closing
from dataclasses import replace

import pytest
from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QApplication, QPlainTextEdit

from workbench import load, parse
from workbench.app import edits
from workbench.app.playing import helper
from workbench.app.playing.carrying import Carrier
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.gui.controls import background
from workbench.gui.modes.edit import text_pane
from workbench.gui.modes.edit.highlighter import LINES_A_TURN, Highlighter
from workbench.gui.shell import collecting
from workbench.kinds.grids import puzzle_of, with_puzzle
from workbench.model.errors import PuzzleError
from workbench.model.family import Family
from workbench.model.gc_pause import gc_paused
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


def test_opening_queens_and_going_to_edit_builds_no_constraint(user, monkeypatch):
    built, member = [], Family._member
    monkeypatch.setattr(Family, "_member", lambda *a: built.append(a) or member(*a))
    user.session.open(load("queens:40"))
    user.window.grab()
    user.session.set_mode("Edit")
    user.window.grab()
    assert user.window.edit.text.editor.text.count("!=") >= 780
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


def test_the_window_takes_turns_during_an_edit(user):
    turned = threading.Event()
    user.session.open(parse("A, B in 1..3"))
    QTimer.singleShot(0, turned.set)
    user.session.edit(lambda now: edits.add_constraint(now, "A < B") if turned.wait(10) else now)
    assert user.session.layout.problem.link_count == 1 and not QApplication.overrideCursor()


def test_an_edit_does_not_replace_what_was_opened_meanwhile(user):
    opened, other = threading.Event(), parse("C in 1..2")
    user.session.open(parse("A, B in 1..3"))
    QTimer.singleShot(0, lambda: (user.session.open(other), opened.set()))
    with pytest.raises(PuzzleError, match="changed meanwhile"):
        user.session.edit(lambda now: opened.wait(10) and edits.add_constraint(now, "A < B"))
    assert user.session.document.network is other.network


def test_a_problem_is_freed_without_the_garbage_collector():
    with gc_paused():
        problem = Problem(parse("A, B, C in 1..3; A < B; alldifferent(A, B, C)").network)
        links = [weakref.ref(link) for link in problem.between(0, 1) if link.rows(0)[0]]
        del problem
        assert [link() for link in links] == [None, None]


@pytest.mark.parametrize("level", ["fc", "ac3", "gac"])
def test_the_help_in_solve_is_freed_without_the_garbage_collector(level):
    with gc_paused():
        carrier = Carrier(Problem(load("queens:6").network), LEVELS[level])
        assert not carrier.opening(lambda: None).impossible
        problem = weakref.ref(carrier.store.problem)
        del carrier
        assert problem() is None


def test_undo_and_redo_of_an_edit_work_nothing_out_again(user):
    session = user.session
    session.open(parse("A, B in 1..3"))
    first = session.layout
    session.edit(lambda now: edits.add_constraint(now, "A < B"))
    second = session.layout
    session.edit(lambda now: replace(now, positions={**now.positions, "A": (7, 9)}))
    session.undo(2)
    assert session.layout.problem is first.problem and session.layout.positions == first.positions
    session.redo()
    assert session.layout.problem is second.problem and session.layout.positions == second.positions


def test_a_board_is_not_reused_for_another_kind(user):
    user.session.open(load("queens:6"))
    user.window.menus.actions["Make it a plain graph"].trigger()
    assert user.session.layout.board is None
    user.session.undo()
    assert user.session.layout.board.size == 6


def test_no_question_about_the_file_interrupts_an_edit(user, qtbot):
    watch, answers, looked = user.window.disk_watch, [], threading.Event()
    user.session.open(parse("A, B in 1..3"))
    qtbot.waitUntil(watch._may_interrupt)
    QTimer.singleShot(0, lambda: (answers.append(watch._may_interrupt()), looked.set()))
    user.session.edit(lambda now: looked.wait(10) and now)
    assert answers == [False] and watch._may_interrupt()


@pytest.fixture
def slow_typing(user, monkeypatch):
    """Types a line, and does something else while that is being applied."""

    def type_during(meanwhile):
        done, pane = threading.Event(), user.window.edit.text
        monkeypatch.setattr(
            text_pane, "with_text", lambda *a: done.wait(10) and edits.with_text(*a)
        )
        pane.editor.appendPlainText("A < B")
        QTimer.singleShot(0, lambda: (meanwhile(pane.editor), done.set()))
        pane.flush()

    user.session.open(parse("A, B in 1..3\n\n\nA != 2"))
    user.session.set_mode("Edit")
    return type_during


def written(user):
    return [constraint.text for constraint in user.session.document.network.constraints]


def test_what_an_input_method_types_during_an_edit_is_applied_next(user, qtbot, slow_typing):
    slow_typing(lambda editor: editor.appendPlainText("B != 3"))
    qtbot.waitUntil(lambda: written(user) == ["A != 2", "A < B", "B != 3"])


def test_typing_outlives_a_change_made_while_it_is_applied(user, qtbot, slow_typing):
    session = user.session
    slow_typing(lambda _: session.change(edits.set_domains(session.document, "AB", "1..5")))
    qtbot.waitUntil(lambda: written(user) == ["A != 2", "A < B"])
    assert session.layout.problem.values[0] == range(1, 6)


@pytest.fixture
def left_over(qapp, monkeypatch):
    """A weak reference to a cycle that outlived a long collection, and is garbage now."""
    monkeypatch.setattr(collecting, "LONG_SECONDS", -1)
    monkeypatch.setattr(collecting, "AWAY_MS", 0)
    monkeypatch.setattr(collecting, "LOOK_MS", 1)
    monkeypatch.setattr(collecting, "THRESHOLDS", gc.get_threshold())
    owner, cycle = QObject(), threading.Event()
    cycle.itself, left = cycle, weakref.ref(cycle)
    collector = collecting.Collecting(owner)
    gc.collect(1)
    del cycle
    gc.collect()
    yield left
    gc.callbacks.remove(collector.hear)
    gc.unfreeze()


def test_what_outlives_a_long_collection_waits_until_the_user_is_away(qapp, qtbot, left_over):
    assert left_over()
    qapp.applicationStateChanged.emit(Qt.ApplicationState.ApplicationInactive)
    qtbot.waitUntil(lambda: left_over() is None)


def test_or_until_memory_has_grown(qtbot, left_over, monkeypatch):
    monkeypatch.setattr(collecting, "MOST_GROWTH", 50_000)
    qtbot.wait(20)
    assert left_over()
    held = [object() for _ in range(500_000)]
    qtbot.waitUntil(lambda: left_over() is None)
    del held
