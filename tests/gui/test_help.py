import re

from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QPushButton

from workbench.gui.dialogs.manual import Manual
from workbench.gui.shell.tour import STOPS
from workbench.gui.shell.window import Window


def press(user, strip, text):
    user.click(next(b for b in strip.findChildren(QPushButton) if b.text() == text))
    user.settle()


def test_the_tour_shows_what_it_says(user):
    tour = user.window.tour
    press(user, user.window.invitation, "Take the tour")
    said = []
    for stop in STOPS:
        assert tour.isVisible() and tour.text.text() == stop.text
        user.until(
            lambda stop=stop: (
                tour.ring.isVisible()
                and stop.place(user.window.watch, user.window.header).isVisible()
            )
        )
        said.append(user.said)
        user.click(tour.next)
        user.settle()
    assert "AC-3 removed nothing" in said[1]
    assert "x1 = 1 with x3 = 2 leaves x2 no value" in said[2]
    assert "removed 2 pairs" in said[3]
    assert not tour.isVisible() and not tour.ring.isVisible()


def test_a_skipped_tour_is_not_offered_again_but_is_in_help(user):
    press(user, user.window.invitation, "Skip")
    assert user.window.invitation.isHidden()
    again = Window()
    assert again.invitation.isHidden()
    again.close()
    user.menu("Take the tour")
    assert user.window.tour.isVisible()
    user.open("queens:4")
    assert not user.window.tour.isVisible()


def test_help_has_the_language_and_the_shortcuts(user):
    user.press(Qt.Key.Key_F1)
    manual = user.window.findChild(Manual)
    assert manual.isVisible() and "Watching a run" in manual.text.toPlainText()
    user.menu("The language")
    assert "alldifferent(A, B, C)" in manual.text.toPlainText()
    user.qtbot.keyClicks(manual.search, "minimize\r")
    assert manual.text.textCursor().selectedText() == "minimize"
    user.menu("Keyboard shortcuts")
    assert "Space\nPlay or pause" in manual.text.toPlainText()


def test_every_link_between_pages_leads_somewhere(user):
    user.menu("Using the app")
    manual = user.window.findChild(Manual)
    for name, text in manual.pages.items():
        for page, anchor in re.findall(r"\]\(([\w-]+)\.md(#[\w-]+)?\)", text):
            manual.text.anchorClicked.emit(QUrl(f"{page}.md{anchor}"))
            assert manual.page == page, name
            assert not anchor or manual.text.verticalScrollBar().value() > 0, (name, anchor)
