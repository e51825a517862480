"""The windows for comparing levels and for practising."""

import multiprocessing

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from user import LEFT

from workbench import parse
from workbench.app.teaching.exercises import exercise
from workbench.exports.order import Extent
from workbench.exports.plain import markdown
from workbench.exports.recorded import record_run
from workbench.exports.table import table_of
from workbench.gui.dialogs.compare.chart import LevelBar
from workbench.gui.dialogs.compare.window import CompareWindow
from workbench.gui.dialogs.practice.exercise import ExerciseDialog
from workbench.gui.dialogs.practice.picture import Answer
from workbench.gui.dialogs.practice.quiz import QuizWindow
from workbench.gui.dialogs.practice.working import WorkingWindow
from workbench.gui.paint import targets

Key = Qt.Key
ORDERED = parse("A, B, C in 1..4\nA < B\nB < C")


def opened(user, entry, kind):
    user.menu(entry)
    window = user.dialog(kind)
    user.until(window.isActiveWindow)
    return window


def keys(user, *pressed):
    for key in pressed:
        QApplication.activeWindow().repaint()
        user.qtbot.keyClick(QApplication.focusWidget(), key)


def click_on(user, view, target):
    view.repaint()
    user.qtbot.mouseClick(view, LEFT, pos=view.rect_of(target).center().toPoint())


def cells(window, column):
    return [window.table.item(i, column).text() for i in range(window.table.rowCount())]


def test_comparing_fills_in_follows_the_puzzle_and_stops(user, tmp_path):
    user.open("queens:6")
    window = opened(user, "Compare levels…", CompareWindow)
    assert cells(window, 5) == ["…"] * 5
    user.until(lambda: not window.running)
    assert cells(window, 5) == ["171", "27", "11", "7", "7"]
    assert window.caption.text().startswith("Strong PC removes 12 pairs that SAC misses.")
    assert sum(mask.bit_count() for *_, mask in window.difference.pairs) == 12
    keys(user, Key.Key_Up)
    assert (window.shown, window.difference.pairs, user.session.moment.index) == ("sac", [], 0)
    click_on(user, window.chart, LevelBar(1))
    assert window.shown == "fc"

    user.open(ORDERED.toggled("A", 2))
    user.qtbot.keyClicks(window.picker.chain, "FC + ac5\r")
    assert window.verdict.text().startswith("There is no level called 'ac5'")
    window.picker.chain.clear()
    user.qtbot.keyClicks(window.picker.chain, "FC + dac\r")
    user.until(lambda: not window.running)
    assert window.verdict.text() == "The weakest of these that solves it without search is AC-3."
    click_on(user, window.chart, LevelBar(3))
    assert window.caption.text() == "AC-3 removes 3 values that FC + DAC misses."
    assert window.board.scene.moment.values_now == {2: 0b0111}
    window.repaint()

    actions = {action.text(): action for action in window.export.menu().actions()}
    user.answering(actions["Save the chart…"].trigger, tmp_path / "chart.svg")
    assert "Nodes" in (tmp_path / "chart.svg").read_text("utf-8")
    actions["Copy the board"].trigger()
    assert not QApplication.clipboard().image().isNull()

    user.open("queens:20", settle=False)
    user.session.playback.stop()
    user.until(lambda: window.entries)
    pid = window.worker.pid
    user.click(window.stop)
    assert window.stop.text() == "Run again"
    assert cells(window, 5)[-1] == "–"
    assert pid not in [child.pid for child in multiprocessing.active_children()]


def test_a_quiz_by_mouse_and_by_keyboard(user):
    user.open(ORDERED)
    window = opened(user, "Quiz me on this puzzle…", QuizWindow)
    user.until(lambda: window.quiz)
    assert not window.board.scene.moment.values_now, "the arc is not red before anything goes"
    click_on(user, window.sheet, Answer(1))
    click_on(user, window.board, targets.Value(0, 3))
    user.click(window.hint)
    assert window.heading.text() == "Hint 1 of 3"
    user.click(window.go)
    assert window.feedback.text() == "A = 2 stays: B = 3 supports it under A < B."
    keys(user, Key.Key_Return)

    quiz = window.quiz
    while not quiz.over:
        for option in sorted(quiz.question.answer):
            while window.sheet.focused != Answer(option):
                keys(user, Key.Key_Right)
            keys(user, Key.Key_Space)
        keys(user, Key.Key_Return)
        assert window.heading.text() == "Right"
        keys(user, Key.Key_Return)
    window.repaint()
    assert quiz.score() == (len(quiz.questions) - 1, len(quiz.questions))
    assert (user.session.moment.index, user.session.document.assignments) == (0, ())

    user.choose(window.topic, "fc")
    user.until(lambda: "assign a variable first" in window.feedback.text())
    user.open("queens:5")
    for topic, kind in (("pc2", "pairs"), ("mrv", "variable")):
        user.choose(window.topic, topic)
        user.until(lambda: window.quiz)
        assert window.quiz.question.kind == kind
        for option in window.quiz.question.answer:
            click_on(user, window.sheet, Answer(option))
        user.click(window.go)
        assert window.heading.text() == "Right"
        window.repaint()


def test_a_pasted_key_passes_and_the_wrong_line_is_lit(user):
    user.open(ORDERED)
    key = markdown(table_of(record_run(ORDERED, Extent()))).decode()
    window = opened(user, "Check my working…", WorkingWindow)
    for text, heading, line in (
        (key, "5 out of 5: all right", ""),
        ("# 🙂\u2028B -> A: 1\nC -> B: 1", "1 out of 6: 1 mistake, not finished", "C -> B: 1"),
        (
            "B -> A: eh\nC -> B: 1",
            "0 out of 6: 1 mistake, 1 line not understood, not finished",
            "C -> B: 1",
        ),
    ):
        window.editor.clear()
        window.editor.insertPlainText(text)
        user.click(window.check)
        user.until(lambda: window.marking)
        assert window.heading.text() == heading
        lit = window.editor.extraSelections()
        assert not line or lit[-2].cursor.selectedText() == line


def test_checking_the_working_and_a_new_exercise(user):
    user.open(ORDERED)
    window = opened(user, "Check my working…", WorkingWindow)
    user.qtbot.keyClicks(window.editor, "B -> A: remove 1\rC -> B: remove 1")
    user.qtbot.keyClick(window.editor, Key.Key_Return, Qt.KeyboardModifier.ControlModifier)
    user.until(lambda: window.marking)
    assert window.heading.text() == "1 out of 6: 1 mistake, not finished"
    assert window.board.scene.moment.state.domains == [0b1111, 0b1110, 0b1111]
    window.repaint()
    keys(user, Key.Key_Escape)
    window = opened(user, "Check my working…", WorkingWindow)
    assert window.editor.toPlainText().startswith("B -> A")

    dialog = opened(user, "New exercise…", ExerciseDialog)
    user.choose(dialog.level, "pc2")
    dialog.seed.setValue(7)
    dialog.repaint()
    user.click(dialog.go)
    user.until(lambda: user.session.document == exercise("pc2", 7))
    assert window.topic.currentData() == "pc2"
