"""Shows the gallery, the open puzzle in its mode, or the lesson."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from workbench.gui.controls.widgets import column
from workbench.gui.mode import EDIT

if TYPE_CHECKING:
    from workbench.gui.session import Session


class Switcher(QStackedWidget):
    turned = Signal()

    def __init__(self, gallery: QWidget) -> None:
        super().__init__()
        self._gallery, self._opened = gallery, False
        self._pages = QStackedWidget()
        self._column = column(self._pages, gap=0)
        self._puzzle = QWidget()
        self._puzzle.setLayout(self._column)
        self._puzzle.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._puzzle.setAccessibleName("Puzzle")
        self.addWidget(gallery)
        self.addWidget(self._puzzle)

    def add_page(self, page: QWidget) -> None:
        self._pages.addWidget(page)

    def follow(self, session: Session, *bars: QWidget) -> None:
        """The ``bars`` stand above every mode's page."""
        self._session = session
        for place, bar in enumerate(bars):
            self._column.insertWidget(place, bar)
        session.switched.connect(self.show_puzzle)

    def has_document(self) -> bool:
        return self._opened and not self.shows_lesson()

    def shows_lesson(self) -> bool:
        return self.currentWidget() not in (self._gallery, self._puzzle)

    def shows_run(self) -> bool:
        return self.currentWidget() is self._puzzle and self._session.mode.has_run

    def shows_editor(self) -> bool:
        return self.currentWidget() is self._puzzle and self._session.is_in(EDIT)

    def show_gallery(self) -> None:
        self.setCurrentWidget(self._gallery)
        self.turned.emit()

    def show_lesson(self, view: QWidget) -> None:
        if self.indexOf(view) < 0:
            self.addWidget(view)
        self.setCurrentWidget(view)
        view.setFocus()
        self.turned.emit()

    def show_puzzle(self) -> None:
        self._opened = True
        self.setCurrentWidget(self._puzzle)
        self._pages.setCurrentWidget(self._session.mode.page)
        self.focus_page()
        self.turned.emit()

    def focus_page(self) -> None:
        """A page that takes no keys itself leaves them to the menus' shortcuts."""
        page = (self.shows_lesson() and self.currentWidget()) or self._session.mode.page
        takes_keys = page.focusProxy() or page.focusPolicy() != Qt.FocusPolicy.NoFocus
        (page if takes_keys else self._puzzle).setFocus()
