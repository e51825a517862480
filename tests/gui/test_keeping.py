"""Every kind of work, against every way out of a document."""

import pytest
from PySide6.QtCore import QMimeData, Qt, QUrl
from PySide6.QtWidgets import QApplication, QDialog
from user import User

from workbench import formats
from workbench.app.document.rescue import Rescue
from workbench.app.watching.steering import can_decide
from workbench.gui.controls.settings import remember_file
from workbench.gui.mode import EDIT
from workbench.gui.shell import autosave
from workbench.gui.shell.autosave import autosave_folder

Key, CTRL = Qt.Key, Qt.KeyboardModifier.ControlModifier
TEXT = "A, B, C in 1..4\nA < B\nB < C\n"
GRIDS = "1.3.3..2.1.3..21\n.2.43..2.1.3..21\n"


def autosaves():
    return sorted(autosave_folder().glob("*.json"))


def starred(user):
    assert user.window.isWindowModified() == user.window.header.title.text().endswith(" *")
    return user.window.isWindowModified()


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 10)


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "mine.csp"
    path.write_text(TEXT)
    return path


def assign(user):
    user.click_on(user.panels.graph, "value", 1, 1)
    user.settle()


def bookmark(user):
    user.press(Key.Key_Right, times=2)
    user.press(Key.Key_B)


def choose_arc(user):
    user.press(Key.Key_R)
    user.click(QApplication.activeModalWidget().ok)
    user.settle()


def choose_value(user):
    while not can_decide(user.session.moment, 1):
        user.press(Key.Key_Right)
    user.session.decide(1, 2)
    user.settle()


def mistype(user, text="A < <"):
    user.click(user.window.header.modes["Edit"])
    editor = user.window.edit.text.editor
    user.qtbot.keyClick(editor, Key.Key_End, CTRL)
    user.qtbot.keyClicks(editor, text)
    return editor


@pytest.mark.parametrize("work", [assign, bookmark, choose_arc, choose_value])
@pytest.mark.parametrize("from_file", [False, True])
def test_work_is_starred_asked_about_and_autosaved_until_undone(user, path, work, from_file):
    user.open(path if from_file else TEXT.encode())
    work(user)
    assert starred(user)
    user.until(autosaves)
    (question,) = user.answering(user.window.close, "Cancel")
    assert "Save the changes" in question and user.window.isVisible()
    user.press(Key.Key_Z, CTRL)
    assert not starred(user)
    user.until(lambda: not autosaves())
    user.press(Key.Key_Z, CTRL | Qt.KeyboardModifier.ShiftModifier)
    assert starred(user)


def test_looking_around_is_not_work(user):
    user.pick("Chain")
    user.press(Key.Key_Right, times=3)
    user.choose(user.window.header.level, "ac3")
    user.choose(user.window.header.search, "none")
    user.press(Key.Key_E, CTRL, times=2)
    assert not starred(user) and not user.window.dropped.isVisible()
    assert user.window.close()


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    user.drop(data)


def recent(user, path):
    remember_file(path)
    user.window.menus.recent.aboutToShow.emit()
    user.window.menus.recent.actions()[0].trigger()


def gallery(user, path):
    user.window.show_gallery()
    user.click(user.window.gallery.cards[0])


def builder(user, path):
    user.window.menus.new.actions()[-1].trigger()
    user.click(QApplication.activeModalWidget().create_button)


def exercise(user, path):
    user.menu("New exercise…")
    user.click(QApplication.activeModalWidget().go)


WAYS_OUT = {
    "quit": lambda user, path: user.press(Key.Key_Q, CTRL),
    "paste": lambda user, path: user.paste(TEXT),
    "new": lambda user, path: user.press(Key.Key_N, CTRL),
    "next": lambda user, path: user.click(user.window.source_bar.next),
} | {way.__name__: way for way in (drop, recent, gallery, builder, exercise)}


@pytest.mark.parametrize("way", WAYS_OUT)
def test_every_way_out_asks_about_a_digit(user, path, way):
    user.open(GRIDS.encode())
    QApplication.activeModalWidget().reject()
    user.click_on(user.panels.board, "value", 1, 1)
    document = user.session.document
    (question,) = user.answering(lambda: WAYS_OUT[way](user, path), "Cancel")
    assert "Save the changes" in question
    assert user.session.document is document and len(document.assignments) == 1
    assert user.window.isVisible() and starred(user)


def test_arcs_and_bookmarks_come_back_after_a_crash(user, qtbot):
    first = User(qtbot)
    first.open(TEXT.encode())
    choose_arc(first)
    bookmark(first)
    document = first.session.document
    first.until(lambda: any(Rescue.read(file).document().bookmarks for file in autosaves()))
    (file,) = autosaves()
    data = file.read_bytes()
    first.leave()
    file.write_bytes(data)
    user.answering(user.window.recover, "Recover")
    user.until(lambda: user.session.document == document)
    assert document.plan.revisions and starred(user)


def test_a_text_file_does_not_lose_them_unasked(user, path):
    user.open(path)
    choose_arc(user)
    bookmark(user)
    save = lambda: user.press(Key.Key_S, CTRL)  # noqa: E731
    (message,) = user.answering(save, "Save as .puzzle…", path.with_suffix(""))
    assert "chosen by hand" in message and "bookmarks" in message and not starred(user)
    saved = formats.load(path.with_suffix(".puzzle"))
    assert saved.plan.revisions and saved.bookmarks


def test_reloading_warns_of_them_and_leaves_no_stale_step(user, path):
    user.open(path)
    user.window.disk_watch.timer.setInterval(20)
    choose_arc(user)
    user.activate()
    (message,) = user.answering(lambda: path.write_text("Z in 1..2\n"), "Reload")
    user.until(lambda: "Z" in user.session.document.network.index)
    assert "drops your unsaved changes" in message and not user.session.document.plan.revisions


def another_level(user):
    user.choose(user.window.header.level, "pc2")


def two_edits(user):
    for line in ("A != 2", "\rB != 1"):
        mistype(user, line)
        user.press(Key.Key_E, CTRL)


@pytest.mark.parametrize("change", [another_level, assign, two_edits])
def test_what_a_change_drops_is_said_and_can_be_had_back(user, change):
    user.open(TEXT.encode())
    choose_arc(user)
    bookmark(user)
    before, strip = user.session.document, user.window.dropped
    change(user)
    assert not user.session.document.bookmarks
    assert strip.text.text().startswith("1 step chosen by hand and 1 bookmark,")
    user.click(strip.undo)
    assert user.session.document == before and not strip.isVisible()


def test_fewer_colours_say_which_work_went(user):
    user.pick("Australia")
    user.click_on(user.panels.graph, "value", 0, 2)
    user.menu("Number of colours…")
    dialog = user.dialog(QDialog)
    user.qtbot.keyClicks(dialog.number, "2\r")
    user.until(user.window.dropped.isVisible)
    assert user.window.dropped.text.text().startswith("1 assigned value,")
    user.click(user.window.dropped.dismiss)
    assert not user.window.dropped.isVisible()


def test_a_comment_or_a_title_drops_nothing(user):
    user.open(TEXT.encode())
    choose_arc(user)
    bookmark(user)
    editor = mistype(user, "")
    editor.insertPlainText("title: Mine\n# a note")
    user.press(Key.Key_E, CTRL)
    document = user.session.document
    assert document.network.title == "Mine" and document.bookmarks and document.plan.revisions


@pytest.mark.parametrize("by_key", [False, True])
def test_leaving_edit_with_an_error_asks(user, path, by_key):
    user.open(path)
    header, editor = user.window.header, mistype(user)
    leave = lambda: user.press(Key.Key_E, CTRL) if by_key else user.click(header.modes["Watch"])  # noqa: E731
    (message,) = user.answering(leave, "Go to the error")
    assert "Line 4" in message and user.session.is_in(EDIT) and header.modes["Edit"].isChecked()
    assert editor.textCursor().positionInBlock() == 4 and starred(user)
    user.answering(leave, "Run it as drawn")
    assert user.window.switcher.shows_run() and starred(user)
    user.click(user.window.left_out.repair)
    assert user.session.is_in(EDIT) and editor.text == TEXT + "A < <"
    assert not user.window.left_out.isVisible()


def test_text_with_an_error_is_saved_as_typed_on_the_way_out(user, path):
    user.open(path)
    mistype(user)
    user.answering(user.window.close, "Save the text…", path.with_name("draft"))
    assert user.window.isHidden() and path.read_text("utf-8") == TEXT
    assert path.with_name("draft.csp").read_text("utf-8") == TEXT + "A < <"


def test_saved_text_is_unsaved_again_once_it_changes(user, path):
    user.open(path)
    editor = mistype(user)
    user.answering(user.window.files.save, "Save the text…", path.with_name("draft"))
    assert not starred(user)
    user.qtbot.keyClicks(editor, " <")
    user.until(lambda: starred(user) and autosaves())


def test_exporting_asks_before_leaving_text_out(user, path):
    user.open(path)
    mistype(user)
    user.answering(lambda: user.menu("Puzzle in another format…"), "Go to the error")
    assert QApplication.activeModalWidget() is None


def test_a_long_title_keeps_its_star(user):
    user.open(f"title: {'long ' * 60}\n{TEXT}".encode())
    bookmark(user)
    assert user.window.header.title.shown.endswith("… *")
