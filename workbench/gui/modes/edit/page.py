"""The board, the graph and the text of the puzzle, a click apart."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QSplitter, QWidget

from workbench.gui.controls.widgets import button, column, frame, label, row
from workbench.gui.mode import EDIT
from workbench.gui.modes.edit.boards import board_editors
from workbench.gui.modes.edit.boards.base import BoardEditor
from workbench.gui.modes.edit.graph_card import GraphCard
from workbench.gui.modes.edit.text_pane import TextPane
from workbench.gui.session import Session

BOARD, GRAPH, TEXT = "Board", "Graph", "Text"


class EditPage(QWidget):
    """``board`` is the editor that fits the puzzle. With none, there is only the graph's tab."""

    turned = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._made: dict[type[BoardEditor], BoardEditor] = {}
        self._chosen = BOARD
        self.tab = GRAPH
        self.board: BoardEditor | None = None
        self.text = TextPane(session)
        self.graph = graph = GraphCard(session, self.text)
        self.editor, self.canvas, self.commands = graph.editor, graph.canvas, graph.commands
        writing = frame("card")
        writing.setLayout(column(label("Text", "section"), self.text, margins=(12, 12, 8, 8)))
        self.splitter = QSplitter(
            Qt.Orientation.Horizontal, handleWidth=8, childrenCollapsible=False
        )
        self.splitter.addWidget(graph)
        self.splitter.addWidget(writing)
        self.splitter.setSizes([7000, 3000])
        self.tabs = {
            tab: button(tab, partial(self.choose, tab), style)
            for tab, style in ((BOARD, "left"), (GRAPH, "middle"), (TEXT, "right"))
        }
        self._bar, group = QWidget(), QButtonGroup(self)
        for each in self.tabs.values():
            each.setCheckable(True)
            group.addButton(each)
        self._bar.setLayout(row(*self.tabs.values(), None, gap=0))
        self._bar.hide()
        self._column = column(self._bar, margins=(10, 8, 10, 8))
        self._column.addWidget(self.splitter, 1)
        self.setLayout(self._column)
        self.setFocusProxy(self.canvas)
        session.held.connect(self.text.flush)
        session.opened.connect(self._forget)
        session.changed.connect(self._follow)
        session.marked.connect(self._follow_typing)

    def choose(self, tab: str) -> None:
        self._chosen = tab
        self.text.flush()
        self._follow()
        self.setFocus()

    def show_text(self) -> None:
        if self.tab == BOARD:
            self.choose(TEXT)

    def _forget(self) -> None:
        self._chosen = BOARD

    def _follow_typing(self) -> None:
        self.tabs[TEXT].setText(TEXT if self._session.typed is None else f"{TEXT} (has an error)")

    def _follow(self) -> None:
        session = self._session
        if not session.is_in(EDIT):
            return
        self._follow_typing()
        fitting = (e for e in board_editors() if e.fits(session.document, session.layout.board))
        if (kind := next(fitting, None)) and kind not in self._made:
            self._made[kind] = kind(session)
            self._column.addWidget(self._made[kind], 1)
        self.board = self._made[kind] if kind else None
        # Typing can take the board away for a moment, and must not take the text with it.
        self._show(GRAPH if self._chosen == BOARD and not self.board else self._chosen)

    def _show(self, tab: str) -> None:
        turning, self.tab = tab != self.tab, tab
        if self.board and tab == BOARD:
            self.board.refresh()
        elif self.text.hasFocus() and self._chosen == BOARD:
            self._chosen = GRAPH
        self._bar.setVisible(self.board is not None or tab == TEXT)
        self.tabs[BOARD].setEnabled(self.board is not None)
        self.tabs[tab].setChecked(True)
        shown = self.board if tab == BOARD else self.splitter
        # Two at once, even for a moment, would make the window grow.
        for part in sorted((self.splitter, *self._made.values()), key=lambda part: part is shown):
            part.setVisible(part is shown)
        self.graph.setVisible(tab == GRAPH)
        self.setFocusProxy({BOARD: self.board, TEXT: self.text}.get(tab) or self.canvas)
        self.commands.shown = tab == GRAPH
        self.commands.refresh()
        if turning:
            self.turned.emit()
            if tab == GRAPH:
                self._column.activate()
                self.canvas.fit()
