from dataclasses import replace
from functools import partial

import pytest
from PySide6.QtCore import Qt

import workbench
from workbench import parse
from workbench.app.watching import playback
from workbench.engine.fast import compiler
from workbench.gui.dialogs.result import ResultDialog
from workbench.gui.shell import application
from workbench.paths import PUZZLES


def finished(user):
    dialog = user.dialog(ResultDialog)
    user.until(lambda: dialog.end.text() == "Close")
    return dialog


def test_skipping_shows_a_solution_on_its_board_and_what_the_level_removes(user, kernel):
    user.open("queens:4")
    user.choose(user.window.header.level, "pc2")
    user.press(Qt.Key.Key_R, Qt.KeyboardModifier.ControlModifier)
    dialog = finished(user)
    assert [row for _, row in dialog.preview.scene.document.given] in ([2, 4, 1, 3], [3, 1, 4, 2])
    assert "removes 0 values and 32 pairs" in dialog.removed.text()


@pytest.mark.parametrize(
    ("text", "headline", "values"),
    [
        ("A, B in 1..3\nA < B\nmaximize A", "The best is 2", "A = 2\nB = 3"),
        ("T in real 0..9\n2 * T >= 3\nminimize T", "The best is 1.5", "T = 1.5"),
        ("A, B, C in 1..2\nalldifferent(A, B, C)", "No solution", ""),
    ],
)
def test_each_kind_of_result(user, text, headline, values):
    user.open(workbench.parse(text))
    user.menu("Skip to the result…")
    dialog = finished(user)
    assert (dialog.total.text(), dialog.values.toPlainText()) == (headline, values)


def test_counting_takes_the_kernel_or_the_users_own_search(user, kernel):
    user.open("queens:8")
    user.menu("Count the solutions…")
    dialog = finished(user)
    assert dialog.total.text() == "92 solutions" and not dialog.cost.isVisible()
    user.qtbot.keyClick(dialog.as_planned, Qt.Key.Key_Space)
    nodes = workbench.solve("queens:8", "ac3", maintain="fc", count=True).stats["nodes"]
    assert finished(user).cost.text().startswith(f"{nodes:,} nodes")


def test_a_run_that_reaches_the_limit_offers_to_finish_unrecorded(user, monkeypatch):
    monkeypatch.setattr(playback, "Recording", partial(playback.Recording, most_steps=200))
    user.open("queens:12")
    user.press(Qt.Key.Key_End)
    assert "limit of 200 steps" in user.said
    user.click(user.narration.finish)
    assert finished(user).total.text() == "A solution"


def test_a_count_of_thousands_of_digits_is_rounded_above_every_digit(user, kernel):
    user.open(workbench.parse(", ".join(f"x{i}" for i in range(1450)) + " in 1..1000"))
    user.menu("Count the solutions…")
    dialog = finished(user)
    assert dialog.total.text() == "about 1.00 × 10^4350 solutions"
    assert dialog.values.toPlainText() == "1" + "0" * 4350


def test_a_failed_compile_is_reported_when_it_happens(user, monkeypatch):
    news = [None, None, "It failed."]
    monkeypatch.setattr(compiler, "new_failure", lambda: news.pop(0))
    monkeypatch.setattr(compiler, "is_pending", lambda: True)
    monkeypatch.setattr(application, "COMPILE_LOOK_MS", 1)
    (said,) = user.answering(lambda: application.report_failed_compile(user.window), "OK")
    assert said.endswith("It failed.")


def test_an_answer_is_not_credited_to_an_algorithm_that_refuses(user):
    document = parse("A, B, C in 1..3\nA != B\nB != C\nA != C")
    user.session.open(replace(document, plan=replace(document.plan, algorithm="tree")))
    dialog = ResultDialog(user.window, user.session, False)
    dialog.show()
    user.until(lambda: dialog.end.text() == "Close")
    assert "not by the tree solver" in dialog.cost.text() and dialog.values.isVisible()
    dialog.as_planned.setChecked(True)
    user.until(lambda: dialog.total.text() == "Can’t solve")
    assert dialog.removed.text().startswith("The tree solver") and not dialog.values.isVisible()


def test_the_tree_solvers_count_names_the_work_that_it_did(user):
    user.open(str(PUZZLES / "branches.puzzle"))
    user.menu("Count the solutions…")
    dialog = finished(user)
    if not dialog.as_planned.isChecked():
        user.qtbot.keyClick(dialog.as_planned, Qt.Key.Key_Space)
    assert finished(user).cost.text().startswith("6 revisions, ")
