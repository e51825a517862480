"""The first page: the puzzles that come with the program, each with what to watch for."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QScrollArea, QSpinBox, QWidget

from workbench.app.document.gallery import Entry, sections
from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.gui.controls.level_choice import chain_title
from workbench.gui.controls.widgets import PaintedButton, button, column, frame, label, row
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, Sheet, around, grown, text_width
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.model.document import Document
from workbench.model.limits import MAX_QUEENS

CARD = QSize(290, 152)
THUMBNAIL = 108
THUMBNAIL_MS = 15


class Cover(Picture):
    def __init__(self, lines: list[str]) -> None:
        self._lines = lines

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        sheet.box(rect, sheet.theme.cell, None, 8)
        across, down = max(map(len, self._lines)), len(self._lines)
        size = int(min((rect.width() - 14) / across / 0.6, (rect.height() - 12) / down / 1.3))
        for i, line in enumerate(self._lines):
            for j, mark in enumerate(line):
                offset = QPointF((j - (across - 1) / 2) * 0.6, (i - (down - 1) / 2) * 1.3)
                at = rect.center() + offset * size
                # Two shades of block make a bar chart.
                if fill := {"█": sheet.theme.blue, "▒": sheet.theme.amber}.get(mark):
                    sheet.box(around(at, size * 0.6 + 0.8, size), fill)
                else:
                    ink = sheet.theme.ink if mark.isalnum() else sheet.theme.blue
                    sheet.text(at, mark, size, ink, 700, mono=True)


class Card(PaintedButton):
    def __init__(self, entry: Entry, turn: int) -> None:
        super().__init__()
        self.entry, self._turn = entry, turn
        self.setText(entry.title)
        self.setAccessibleDescription(entry.caption)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedHeight(CARD.height())
        self._thumbnail: tuple[Picture, Scene] | None = None

    @property
    def document(self) -> Document:
        return self.entry.document

    def _draw_thumbnail(self) -> None:
        if self._thumbnail or not self.isVisible():
            return
        layout = PuzzleLayout.of(self.document)
        moment = opening(layout.problem, self.document).seek(0)
        picture = BoardPicture() if layout.board else GraphPicture()
        scene = Scene(self.document, layout, moment)
        self._thumbnail = Cover(self.entry.cover) if self.entry.cover else picture, scene
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        picture, scene = self._thumbnail or (None, None)
        rect = grown(QRectF(self.rect()), -1)
        with QPainter(self) as painter:
            sheet = Sheet(painter, colours := theme.current(), bool(scene and scene.colourful))
            sheet.thumbnail = True
            active = self.hasFocus() or self.underMouse()
            sheet.box(
                rect, colours.card, colours.blue if active else colours.border, 10, 1 + active
            )
            text = rect.adjusted(THUMBNAIL + 22, 12, -10, -12)
            at = QPointF(text.left(), text.top() + 9)
            size = 14 if text_width(self.text(), 14, 600) <= text.width() else 12
            sheet.text(at, self.text(), size, weight=600, align=LEFT, most=text.width())
            sheet.paragraph(text.adjusted(0, 24, 0, -18), self.entry.caption, 12, colours.muted)
            if not (picture and scene):  # reading its puzzle would hold up the launch
                QTimer.singleShot(self._turn * THUMBNAIL_MS, self, self._draw_thumbnail)
                return
            plan = self.document.plan
            level = "Backjumping" if plan.strategy.backjump else chain_title("+".join(plan.levels))
            at = QPointF(text.left(), text.bottom() - 5)
            sheet.text(at, level, 11, colours.blue, 600, LEFT, text.width())
            shrink = 1.0 if scene.layout.board or self.entry.cover else 0.55
            painter.translate(12, (self.height() - THUMBNAIL) / 2)
            painter.scale(shrink, shrink)
            picture.paint(sheet, QRectF(0, 0, THUMBNAIL / shrink, THUMBNAIL / shrink), scene)


class Gallery(QScrollArea):
    chosen = Signal(object)  # a document, or the name of a built-in puzzle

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
        self.queens = QSpinBox(minimum=1, maximum=MAX_QUEENS, value=6, suffix=" queens")
        self.queens.setAccessibleName("Number of queens")
        self.open_queens = button(
            "Set up", lambda: self.chosen.emit(f"queens:{self.queens.value()}")
        )
        intro = (
            "Pick a puzzle and press Play, to see what propagation removes before search begins."
        )
        heading = column(
            label("Constraint Workbench", "heading"), label(intro, "muted", True), gap=2
        )
        self.actions_row = row(
            self.resume,
            self.queens,
            self.open_queens,
            8,
            button("Open a file…", open_file),
            self.new,
        )
        top = row(heading, self.actions_row)
        top.setStretch(0, 1)
        layout = column(top, banner, margins=(28, 18, 28, 20))
        self._grids: list[tuple[QGridLayout, list[Card]]] = []
        self.cards: list[Card] = []
        for title, entries in sections():
            grid, cards = QGridLayout(), [Card(entry, i) for i, entry in enumerate(entries, 1)]
            grid.setSpacing(10)
            layout.addLayout(column(6, label(title, "section"), grid, gap=6))
            self._grids.append((grid, cards))
            self.cards += cards
        for card in self.cards:
            card.clicked.connect(lambda _=False, card=card: self.chosen.emit(card.document))
        layout.addStretch(1)
        page: QWidget = frame("page")
        page.setLayout(layout)
        self._across = 0
        self._flow(4)
        self.setWidget(page)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._flow(max(1, (self.width() - 56) // CARD.width()))
        super().resizeEvent(event)

    def _flow(self, across: int) -> None:
        if across == self._across:
            return
        for grid, cards in self._grids:
            for i, card in enumerate(cards):
                grid.addWidget(card, *divmod(i, across))
            for i in range(max(across, self._across)):
                grid.setColumnStretch(i, int(i < across))
        self._across = across
