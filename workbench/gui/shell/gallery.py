"""The first page: recent files, and the puzzles that come with the program."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QScrollArea, QWidget

from workbench.app.document.gallery import FAMILIES, sections
from workbench.gui.controls.settings import recent_files
from workbench.gui.controls.widgets import button, column, frame, label, row
from workbench.gui.paint.tooltip import tooltip
from workbench.gui.shell.gallery_card import CARD, Card

ALL = "All"
# So many names of this width fit the smallest window.
MOST_RECENT, RECENT_WIDTH = 5, 140


class _Shelf(QWidget):
    """Cards under a heading. A card is on the shelf that last laid it out."""

    def __init__(self, title: str, cards: list[Card]) -> None:
        super().__init__()
        self.heading, self.cards = label(title, "section"), cards
        self._grid = QGridLayout()
        self._grid.setSpacing(10)
        self.setLayout(column(6, self.heading, self._grid, gap=6))

    def flow(self, across: int) -> None:
        for i, card in enumerate(self.cards):
            self._grid.addWidget(card, *divmod(i, across))
            card.show()
        for i in range(max(across, self._grid.columnCount())):
            self._grid.setColumnStretch(i, int(i < across))


class Gallery(QScrollArea):
    chosen = Signal(object)  # a document or a path

    def __init__(
        self, open_file: Callable[[], None], resume: Callable[[], None], banner: QWidget
    ) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.resume = button("Back to the open puzzle", resume)
        self.resume.hide()
        self.new = button("New puzzle…", style="primary")
        keys = QKeySequence("Ctrl+V").toString(QKeySequence.SequenceFormat.NativeText)
        intro = (
            "See what propagation removes before search begins. "
            f"Pick a puzzle, or paste an exercise or a link ({keys})."
        )
        heading = column(
            label("Constraint Workbench", "heading"), label(intro, "muted", True), gap=2
        )
        actions = row(self.resume, button("Open a file…", open_file), self.new)
        top = row(heading, actions, stretch=heading)
        self._recent = row(gap=6)
        self._recent_row = QWidget()
        self._recent_row.setLayout(row(_lead("Recent"), self._recent, None, gap=6))
        self.recent: list[QPushButton] = []
        self.families = {name: self._family_button(name) for name in (ALL, *FAMILIES)}
        families = row(_lead("Show"), *self.families.values(), None, gap=6)
        layout = self._column = column(
            top, banner, self._recent_row, families, margins=(28, 18, 28, 20)
        )
        self._shelves = [
            _Shelf(title, [Card(entry, i) for i, entry in enumerate(entries, 1)])
            for title, entries in sections()
        ]
        self._found = _Shelf("", [])
        self.cards = [card for shelf in self._shelves for card in shelf.cards]
        for card in self.cards:
            card.clicked.connect(lambda _=False, card=card: self.chosen.emit(card.document))
        for shelf in (*self._shelves, self._found):
            layout.addWidget(shelf)
        layout.addStretch(1)
        page: QWidget = frame("page")
        page.setLayout(layout)
        self._across, self._family = 4, ALL
        self.show_family(ALL)
        self.setWidget(page)

    def add_banner(self, banner: QWidget) -> None:
        self._column.insertWidget(1, banner)
        for pair in pairwise([*self.families.values(), *banner.findChildren(QPushButton)]):
            self.setTabOrder(*pair)

    def _family_button(self, name: str) -> QPushButton:
        made = button(name, partial(self.show_family, name))
        made.setCheckable(True)
        return made

    def show_family(self, name: str) -> None:
        self._family, focused = name, self.focusWidget()
        for each, control in self.families.items():
            control.setChecked(each == name)
        self._found.cards = [card for card in self.cards if card.entry.family == name]
        self._found.heading.setText(name)
        for shelf in self._shelves:
            shelf.flow(self._across)
            shelf.setVisible(name == ALL)
        self._found.flow(self._across)
        self._found.setVisible(name != ALL)
        if isinstance(focused, Card):  # moving or hiding it has passed the keys on
            kept = name in (ALL, focused.entry.family)
            (focused if kept else self._found.cards[0]).setFocus()

    def enter(self) -> None:
        """Lists the recent files afresh, and gives the keys to the first card."""
        for old in self.recent:
            self._recent.removeWidget(old)
            old.hide()
            old.deleteLater()
        self.recent = [self._recent_button(path) for path in recent_files()[:MOST_RECENT]]
        for control in self.recent:
            self._recent.addWidget(control)
        for pair in pairwise([self.new, *self.recent, *self.families.values()]):
            self.setTabOrder(*pair)
        self._recent_row.setVisible(bool(self.recent))
        (self._found.cards or self.cards)[0].setFocus()

    def _recent_button(self, path: Path) -> QPushButton:
        name = self.fontMetrics().elidedText(path.name, Qt.TextElideMode.ElideMiddle, RECENT_WIDTH)
        made = button(name.replace("&", "&&"), lambda: self.chosen.emit(path))
        made.setToolTip(tooltip(str(path)))
        return made

    def resizeEvent(self, event: QResizeEvent) -> None:
        if (across := max(1, (self.width() - 56) // CARD.width())) != self._across:
            self._across = across
            self.show_family(self._family)
        super().resizeEvent(event)


def _lead(text: str) -> QWidget:
    made = label(text, "muted")
    made.setFixedWidth(made.fontMetrics().horizontalAdvance("Recent") + 10)
    return made
