import errno
import os
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from workbench import formats
from workbench.gui.controls import background
from workbench.model.language import parse

TEXT = "# mine\nA, B in 1..3\nA < B\n"
MORE = TEXT + "A != 2\n"
THEIRS = "C in 1..2\n"


@pytest.fixture
def path(user, tmp_path):
    path = tmp_path / "mine.csp"
    path.write_text(TEXT)
    user.open(path)
    user.window.disk_watch.timer.setInterval(20)
    return path


def extend(user):
    user.session.edit(lambda document: replace(document, network=parse(MORE)))


def drag(user):
    user.session.edit(lambda d: replace(d, positions={**d.positions, "A": (7.0, 9.0)}))


def save(user):
    user.press(Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)


def noticing(user, act, *answers):
    user.activate()
    return user.answering(act, *answers)


def test_an_edited_text_file_is_written_back_with_no_question(user, path):
    assert not user.window.isWindowModified()
    extend(user)
    assert user.window.isWindowModified()
    save(user)
    assert path.read_text("utf-8") == MORE
    assert not user.window.isWindowModified()


def test_a_recognised_map_is_written_back_with_no_question(user, tmp_path):
    user.pick("Australia")
    path = tmp_path / "map.csp"
    formats.save(user.session.document, path)
    user.open(path)
    assert user.session.document.positions
    text = path.read_text("utf-8") + "Z in 1..2\n"
    user.session.edit(lambda document: replace(document, network=parse(text)))
    save(user)
    assert path.read_text("utf-8") == text


def test_what_text_cannot_hold_is_named_and_a_puzzle_file_offered(user, path):
    drag(user)
    user.click_on(user.panels.graph, "value", 1, 2)
    (message,) = user.answering(lambda: save(user), "Save as .puzzle…", path.with_suffix(""))
    assert "positions" in message and "assignments" in message and "clues" not in message
    assert path.read_text("utf-8") == TEXT
    saved = formats.load(path.with_suffix(".puzzle"))
    assert saved.positions["A"] == (7, 9) and saved.assignments == (("B", 3),)


def test_a_loss_is_agreed_to_once(user, path):
    drag(user)
    user.answering(lambda: save(user), "Save as .csp anyway")
    extend(user)
    save(user)
    assert path.read_text("utf-8") == MORE


@pytest.mark.parametrize(("answer", "closed", "text"), [
    ("Cancel", False, TEXT), ("Don’t save", True, TEXT), ("Save", True, MORE),
])  # fmt: skip
def test_closing_asks(user, path, answer, closed, text):
    extend(user)
    user.answering(user.window.close, answer)
    assert (user.window.isHidden(), path.read_text("utf-8")) == (closed, text)


def test_opening_something_else_asks(user, path):
    extend(user)
    user.answering(lambda: user.window.files.open("queens:4"), "Cancel")
    assert user.session.document.network.source == MORE


def test_reopening_the_same_file_shows_what_was_just_saved(user, path):
    extend(user)
    before = user.session.history
    user.answering(lambda: user.window.files.open(path), "Save")
    user.until(lambda: user.session.history is not before)
    assert user.session.document.network.source == MORE


def test_text_with_an_error_counts_as_unsaved_work(user, path):
    user.click(user.window.header.modes["Edit"])
    user.qtbot.keyClicks(user.window.edit.text.editor, "A < < ")
    (message,) = user.answering(user.window.close, "Go back")
    assert "has an error" in message and user.window.isVisible()
    user.answering(lambda: save(user), "Save without it")
    assert path.read_text("utf-8") == TEXT and user.window.isWindowModified()


def test_a_change_on_disk_can_be_reloaded(user, path):
    noticing(user, lambda: path.write_text(THEIRS), "Reload")
    user.until(lambda: user.session.document.network.source == THEIRS)
    assert not user.window.isWindowModified()


def test_a_touched_file_has_not_changed(user, path):
    os.utime(path, (1, 1))
    user.qtbot.wait(150)
    assert QApplication.activeModalWidget() is None and not user.window.isWindowModified()


def test_a_change_on_disk_is_never_overwritten_unasked(user, path):
    extend(user)
    (message,) = noticing(user, lambda: path.write_text(THEIRS), "Keep mine")
    assert "drops your unsaved changes" in message
    user.answering(user.window.files.save, "Cancel")
    assert path.read_text("utf-8") == THEIRS
    user.answering(user.window.files.save, "Overwrite")
    assert path.read_text("utf-8") == MORE


def test_a_vanished_file_is_unsaved_work(user, path):
    (message,) = noticing(user, path.unlink, "Not now")
    assert "moved or deleted" in message and user.window.isWindowModified()
    save(user)
    assert path.read_text("utf-8") == TEXT


@pytest.mark.parametrize("patience", [0, 5])
@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "full"), (errno.EACCES, "permission")])
def test_a_failed_save_says_why_and_offers_another_place(
    user, path, monkeypatch, code, cause, patience
):
    failures, fsync = [OSError(code, "")], os.fsync

    def failing(descriptor):
        if failures:
            raise failures.pop()
        fsync(descriptor)

    extend(user)
    monkeypatch.setattr(os, "fsync", failing)
    monkeypatch.setattr(background, "PATIENCE_SECONDS", patience)
    other = path.with_name("other.csp")
    (message,) = user.answering(lambda: save(user), "Save as…", other)
    assert cause in message
    assert {p.name: p.read_text("utf-8") for p in path.parent.iterdir()} == {
        path.name: TEXT,
        other.name: MORE,
    }
