import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from user import User

from workbench import formats
from workbench.gui.mode import EDIT
from workbench.gui.shell import autosave
from workbench.gui.shell.autosave import autosave_folder
from workbench.gui.shell.recovery import can_recover

ROOT = Path(__file__).parents[2]
TEXT = "A, B in 1..3\nA < B\n"


def autosaves():
    return sorted(autosave_folder().glob("*.json"))


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 10)


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "mine.puzzle"
    formats.save(formats.loads(TEXT.encode()), path)
    return path


def assign(user, path):
    user.open(path)
    user.click_on(user.panels.graph, "value", 1, 2)
    user.until(autosaves)


@pytest.fixture
def left_behind(qtbot, qapp, path):
    """An autosave with no owner."""
    first = User(qtbot)
    assign(first, path)
    (file,) = autosaves()
    data = file.read_bytes()
    first.leave()
    assert not autosaves()
    file.write_bytes(data)
    return file


@pytest.mark.parametrize(("typed", "rest"), [("B != 2", ""), ("B !=", " 2")])
def test_work_survives_a_kill(user, path, typed, rest):
    before = path.read_bytes()
    command = [sys.executable, str(Path(__file__).with_name("typist.py")), str(path), typed]
    with subprocess.Popen(command, env=os.environ | {"PYTHONPATH": str(ROOT)}) as program:
        try:
            user.until(
                lambda: (
                    program.poll() is not None
                    or any(typed in file.read_text("utf-8") for file in autosaves())
                )
            )
            assert program.poll() is None and not can_recover()
        finally:
            program.kill()
    (message,) = user.answering(lambda: user.window.begin(None), "Recover")
    user.until(lambda: user.session.history.path == path)
    assert "mine.puzzle" in message and path.read_bytes() == before
    assert user.window.isWindowModified() and user.session.is_in(EDIT)
    editor = user.window.edit.text.editor
    user.qtbot.keyClick(editor, Qt.Key.Key_End, Qt.KeyboardModifier.ControlModifier)
    user.qtbot.keyClicks(editor, rest)
    user.press(Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    assert [c.text for c in formats.load(path).network.constraints] == ["A < B", "B != 2"]
    user.until(lambda: not autosaves())


def test_undoing_the_change_removes_the_autosave(user, path):
    assign(user, path)
    user.menu("Undo")
    user.until(lambda: not autosaves())


def test_two_windows_keep_to_their_own_autosaves(user, path, qtbot):
    assign(user, path)
    mine = autosaves()
    other = User(qtbot)
    try:
        assert not other.window.recover()
        assign(other, path)
        other.until(lambda: len(autosaves()) == 2)
    finally:
        other.leave()
    assert autosaves() == mine


def test_not_now_loses_nothing_and_opens_the_file_asked_for(left_behind, user):
    data = left_behind.read_bytes()
    user.answering(lambda: user.window.begin("queens:4"), "Not now")
    user.until(lambda: user.session.document.kind == "queens")
    user.window.close()
    assert left_behind.read_bytes() == data and can_recover()


LOCKS = [b"", b"\0" * 60, b"\xff\xfe junk\n", b"1\n", b"1\npython\nanother-host\nid\nboot\n"]


@pytest.mark.parametrize("lock", LOCKS)
def test_a_lock_damaged_by_a_power_cut_is_no_owner(left_behind, user, lock):
    left_behind.with_suffix(".lock").write_bytes(lock)
    user.answering(user.window.recover, "Recover")
    user.until(lambda: user.session.document.assignments == (("B", 3),))
    assert not can_recover()


@pytest.mark.skipif(os.name == "nt", reason="Windows lets nobody else touch the lock")
@pytest.mark.parametrize("lock", LOCKS)
def test_a_running_window_keeps_its_autosave_whatever_its_lock_says(user, path, lock):
    assign(user, path)
    autosaves()[0].with_suffix(".lock").write_bytes(lock)
    assert not can_recover()


@pytest.mark.skipif(os.name == "nt", reason="Windows lets nobody else touch the lock")
def test_a_running_window_puts_back_a_lock_that_was_removed(user, path):
    assign(user, path)
    lock = autosaves()[0].with_suffix(".lock")
    lock.unlink()
    user.until(lock.exists)
    assert not can_recover()


def test_discarding_removes_it(left_behind, user):
    user.answering(user.window.recover, "Discard")
    assert not list(autosave_folder().iterdir())


def test_recovered_work_does_not_overwrite_a_newer_file(left_behind, user, path):
    user.window.disk_watch.timer.stop()
    path.write_text("C in 1..2")
    user.answering(user.window.recover, "Recover")
    user.until(lambda: user.session.document.assignments == (("B", 3),))
    assert autosaves() == [left_behind] and not can_recover()
    (message,) = user.answering(user.window.files.save, "Cancel")
    assert "changed by another program" in message


@pytest.mark.parametrize(
    ("damage", "answers"),
    [
        (lambda text: text[:90], ["Keep it"]),
        (lambda text: "[]", ["Keep it"]),
        (lambda text: json.dumps(json.loads(text) | {"puzzle": "{"}), ["Recover", "Keep it"]),
    ],
)
def test_a_damaged_autosave_is_reported_and_kept(left_behind, user, damage, answers):
    text = damage(left_behind.read_text("utf-8"))
    left_behind.write_text(text)
    assert str(left_behind) in user.answering(user.window.recover, *answers)[-1]
    user.window.close()
    assert left_behind.read_text("utf-8") == text


def test_an_autosave_that_fails_says_so(user, path):
    autosave_folder().write_text("in the way")
    user.open(path)
    (message,) = user.answering(lambda: user.click_on(user.panels.graph, "value", 1, 2), "OK")
    assert "Autosave is not working" in message


def test_moves_are_recovered_in_solve(qtbot, user, path):
    first = User(qtbot)
    first.open(path)
    first.click(first.window.header.modes["Solve"])
    desk = first.session.mode.desk
    desk.select((0,))
    desk.pencil(1)
    desk.place(2)
    desk.undo()
    first.until(autosaves)
    (file,), play = autosaves(), desk.play
    data = file.read_bytes()
    first.leave()
    file.write_bytes(data)
    user.answering(user.window.recover, "Recover")
    user.until(lambda: user.session.is_in("Solve"))
    assert user.session.mode.desk.play == play and play.undone == 1
