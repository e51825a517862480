import re

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QTextDocument

from workbench.gui.dialogs.manual import Manual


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


def test_every_picture_is_found_and_fits_the_page(user):
    user.menu("Using the app")
    manual, shown = user.window.findChild(Manual), []
    for name, text in manual.pages.items():
        for picture in re.findall(r"!\[.+\]\((.+)\)", text):
            manual.turn_to(name)
            document = manual.text.document()
            assert document.resource(QTextDocument.ResourceType.ImageResource, picture).width()
            assert document.size().width() <= manual.text.viewport().width(), picture
            shown.append(picture)
    assert len(shown) >= 5
