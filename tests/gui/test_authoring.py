"""Writing a lesson."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from workbench import parse
from workbench.gui.lesson import form

CHAIN = parse("A, B, C in 1..3\nA < B\nB < C")


def new_lesson(user):
    user.menu("New lesson")
    user.activate()
    return user.window.lessons.view, user.window.lessons.book


def test_a_refusal_stands_until_its_own_field_is_mended(user):
    view, book = new_lesson(user)
    user.click(view.pages.add)
    user.choose(view.form.kind, form.OWN)
    view.form.options.selectAll()
    user.qtbot.keyClicks(view.form.options, "one")
    for other in (view.form.explanation, view.form.text, view.form.note, view.form.title):
        user.qtbot.keyClicks(other, "x")
        assert view.form.problem.isVisible() and "Not kept" in view.form.problem.text()
    user.qtbot.keyClick(view.form.options, Qt.Key.Key_Return)
    user.qtbot.keyClicks(view.form.options, "two")
    assert not view.form.problem.isVisible() and book.page.question.options == ("one", "two")
    view.form.options.clear()
    user.choose(view.form.kind, form.NONE)
    assert not view.form.problem.isVisible()


def test_typing_names_a_new_page(user):
    view, book = new_lesson(user)
    view.pages.title.setFocus()
    user.qtbot.keyClicks(view.pages.title, "A title that is far too long for its field")
    user.click(view.pages.add)
    user.qtbot.keyClicks(QApplication.focusWidget(), "Why?")
    assert book.page.title == "Why?" and view.pages.title.cursorPosition() == 0


def test_a_page_is_named_for_its_puzzle_or_else_its_level(user):
    for source in (CHAIN, "queens:4", "queens:4"):
        user.open(source)
        user.menu("Add this step to the lesson")
    titles = [page.title for page in user.window.lessons.book.lesson.pages]
    assert titles == ["Arc consistency (AC-3)", "4 queens", "4 queens (2)"]
    user.click(user.window.lesson_bar.back)
    assert not user.window.lessons.view.form.ticks["story"].isVisible()


def test_an_empty_lesson_has_no_page_to_turn_and_a_text_page_is_previewed(user):
    view, _ = new_lesson(user)
    assert view.reader.isVisible() and not view.reader.next.isVisible()
    user.click(view.pages.add)
    user.qtbot.keyClicks(view.form.title, "*Cost*")
    user.qtbot.keyClicks(view.form.note, "It is **O(ed^3)**.")
    assert view.preview.isVisible() and view.preview.toPlainText() == "*Cost*\nIt is O(ed³)."
    user.click(view.read)
    assert view.reader.next.isVisible() and not view.preview.isVisible()
