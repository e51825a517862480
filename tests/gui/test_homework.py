"""Homework from the window, and opening and saving working."""

import shutil

from PySide6.QtWidgets import QFileDialog
from user import LEFT

from workbench import load, parse
from workbench.gui.dialogs.practice.homework import MarkingDialog, SettingDialog
from workbench.gui.dialogs.practice.working import WorkingWindow

ORDERED = parse("A, B, C in 1..4\nA < B\nB < C")


def opened(user, item, kind):
    user.menu(item)
    return user.dialog(kind)


def choosing(monkeypatch, path):
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))


def test_setting_cancelling_and_marking(user, tmp_path, monkeypatch):
    user.open(ORDERED)
    (roster := tmp_path / "class.txt").write_text("Aa\nBb\nCc\n")
    dialog, folder = opened(user, "Set homework…", SettingDialog), tmp_path / "week"
    user.click(dialog.go)
    assert "“Class list” is empty" in dialog.status.text()
    dialog.roster.setText(str(roster))
    assert dialog.status.text() == "3 names: Aa; Bb; Cc"
    dialog.folder.setText(str(folder))
    user.choose(dialog.source, "open")
    user.click(dialog.go)
    user.click(dialog.cancel)
    assert dialog.isVisible()
    assert not (folder.exists() or dialog.worker.has_job)
    user.click(dialog.go)
    user.until(lambda: "Wrote" in dialog.status.text())
    assert len(load(folder / "students" / "Aa.puzzle").network.variables) == 3
    assert {own.suffix for own in (folder / "students").iterdir()} == {".puzzle", ".pdf"}
    assert (folder / "sheets.pdf").read_bytes().count(b"/Type /Page\n") == 3
    user.click(dialog.cancel)

    shutil.copy(folder / "keys" / "Aa-key.md", folder / "Aa.md")
    x, y = list(load(folder / "students" / "Cc.puzzle").network.constraints[0].scope)
    (folder / "Cc.txt").write_text(f"# <b>Cc</b>\n\n{x} -> {y}: nothing\n")
    dialog = opened(user, "Mark homework…", MarkingDialog)
    assert dialog.puzzles.text() == str(folder)
    dialog.answers.setText(str(folder))
    user.click(dialog.go)
    user.until(lambda: dialog.results)
    table, shown = dialog.marks.table, dialog.marks.working.toPlainText
    statuses = [table.item(i, 1).text() for i in range(table.rowCount())]
    assert statuses == ["right", "missing", "wrong"]
    assert dialog.status.text() == "Right: 1, wrong: 1, missing: 1."
    assert shown().startswith("Cc.txt\nLine 3: ") and " 1  # <b>Cc</b>\n 2  \n 3  " in shown()
    at = table.visualItemRect(table.item(1, 0)).center()
    user.qtbot.mouseClick(table.viewport(), LEFT, pos=at)
    assert shown() == "No file is named for Bb."
    choosing(monkeypatch, marks := tmp_path / "marks.csv")
    user.click(dialog.save)
    assert "Bb,missing" in marks.read_text("utf-8-sig")
    user.click(dialog.cancel)


def test_working_is_opened_scored_and_saved(user, tmp_path, monkeypatch):
    user.open(ORDERED)
    window = opened(user, "Check my working…", WorkingWindow)
    text = "B->A: remove 2\nB->C: remove 4, 7\n"
    (path := tmp_path / "mine.txt").write_text(text, "utf-16")
    choosing(monkeypatch, path)
    user.click(window.opener)
    user.until(lambda: window.marking)
    assert window.mistakes.count() == 2
    window.mistakes.setCurrentRow(1)
    assert window.board.scene.moment.state.domains[1] == 0b1101
    user.click(window.saver)
    assert path.read_text("utf-8") == text

    user.choose(window.topic, "search none")
    window.editor.setPlainText("A=1\nB=1 fails\nB=2\nC=3")
    user.click(window.check)
    user.until(lambda: window.marking)
    assert window.heading.text() == "4 out of 4: all right"
