"""What is typed into Check my working is not lost."""

from PySide6.QtCore import Qt

from workbench import parse
from workbench.gui.dialogs.practice.working import WorkingWindow

ORDERED = parse("A, B, C in 1..4\nA < B\nB < C")


def opened(user):
    user.menu("Check my working…")
    return user.dialog(WorkingWindow)


def test_typed_working_is_kept_for_its_puzzle(user, state_folder):
    user.open(ORDERED)
    window = opened(user)
    user.qtbot.keyClicks(window.editor, "B -> A: remove 1")
    user.open(parse("X, Y in 1..2\nX < Y"))
    assert window.editor.toPlainText() == ""
    assert [page.read_text("utf-8") for page in state_folder.glob("working/*")] == [
        "B -> A: remove 1"
    ]
    user.qtbot.keyClicks(window.editor, "X -> Y")
    user.until(lambda: len(list(state_folder.glob("working/*.txt"))) == 2)
    user.open(parse("A, B, C in 1..4\nA < B"))
    assert window.editor.toPlainText() == "B -> A: remove 1"


def test_working_that_cannot_be_kept_says_so(user, state_folder):
    (state_folder / "working").write_text("in the way")
    user.open(ORDERED)
    window = opened(user)
    user.qtbot.keyClicks(window.editor, "B -> A")
    user.until(lambda: "Copy it" in window.kept.text())
    user.qtbot.keyClick(window.editor, Qt.Key.Key_Escape)
    assert opened(user).editor.toPlainText() == "B -> A"


def test_final_domains_alone_get_a_verdict_and_no_score(user):
    user.open(ORDERED)
    window = opened(user)
    user.qtbot.keyClicks(window.editor, "A = {1, 2}, B = {2, 3}, C = {3, 4}")
    user.click(window.check)
    user.until(lambda: window.heading.text() == "Final domains: all right")
