"""Slides as figures of one size: the chosen panels, with a lesson's note if there is one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QAbstractTextDocumentLayout, QColor, QPainter, QPalette, QTextDocument

from workbench.gui.controls.blocks import blocks_of
from workbench.gui.controls.note import note_document
from workbench.gui.dialogs.export.deck import Slide
from workbench.gui.dialogs.export.figures import CAPTION, GAP, HEADER, MARGIN, AllPanels
from workbench.gui.dialogs.export.notes import markdown_of
from workbench.gui.paint.sheet import LEFT, Sheet, text_width
from workbench.gui.paint.theme import Theme
from workbench.model.lesson import Page

SIZE = QSize(1024, 576)
_WHOLE = QRectF(0, 0, SIZE.width(), SIZE.height())
_BESIDE = QRectF(GAP, HEADER, 310, SIZE.height() - HEADER - CAPTION - 3 * GAP)
_ABOVE = QRectF(GAP, HEADER, SIZE.width() - 2 * GAP, 80)  # at most
_ALONE = _WHOLE.adjusted(GAP, 72, -GAP, -GAP)


@dataclass(frozen=True)
class _Note:
    """What is from ``top`` to ``bottom`` of a document, on a card."""

    document: QTextDocument
    card: QRectF
    top: float
    bottom: float

    @property
    def taken(self) -> tuple[float, float]:
        return (self.card.right(), 0) if self.card == _BESIDE else (0, self.card.height() + GAP)

    def paint(self, painter: QPainter, sheet: Sheet) -> None:
        if self.document.isEmpty():
            return
        sheet.box(self.card, sheet.theme.card, sheet.theme.border, 10)
        context = QAbstractTextDocumentLayout.PaintContext()
        context.palette.setColor(QPalette.ColorRole.Text, QColor(sheet.theme.ink))
        context.clip = QRectF(0, self.top, self.card.width(), self.bottom - self.top)
        with sheet.within():
            painter.translate(_room(self.card).topLeft() - QPointF(0, self.top))
            painter.setClipRect(context.clip)
            self.document.documentLayout().draw(painter, context)


@dataclass(frozen=True)
class SlideFigure:
    slide: Slide
    panels: AllPanels
    theme: Theme
    note: _Note | None = None
    size = SIZE

    def paint(self, painter: QPainter) -> None:
        scene, page = self.slide.scene, self.slide.page
        sheet = Sheet(painter, self.theme, bool(scene and scene.colourful))
        painter.setClipRect(_WHOLE)
        title = page.title if page else ""
        if scene:
            taken = self.note.taken if self.note else (0, 0)
            names, captioned = self.slide.panels, not self.slide.has_own_question
            self.panels.paint_chosen(sheet, _WHOLE, scene, names, title, taken, captioned)
        else:
            sheet.box(_WHOLE, self.theme.page)
            room = _room(_ALONE)
            size = next((s for s in (30, 24) if text_width(title, s, 600) <= room.width()), 18)
            sheet.text(
                QPointF(room.left(), _ALONE.top() / 2), title, size, None, 600, LEFT, room.width()
            )
        if self.note:
            self.note.paint(painter, sheet)


def figures(slides: Iterable[Slide], theme: Theme) -> Iterator[SlideFigure]:
    """A note too long to stand beside the panels goes before them, on slides of its own."""
    panels, page = AllPanels(), None
    told: set[bool] = set()
    for slide in slides:
        if slide.page is not page:
            panels, page, told = AllPanels(), slide.page, set()
        words = markdown_of(page, slide.asking) if page else ""
        beside = _with_panels(page, slide.asking) if page and slide.scene else None
        if page and not beside and (words or not slide.scene) and slide.asking not in told:
            told.add(slide.asking)
            for note in _on_their_own(page, slide.asking):
                yield SlideFigure(Slide(None, page=page), panels, theme, note)
        if slide.scene:
            yield SlideFigure(slide, panels, theme, beside)


def _room(card: QRectF) -> QRectF:
    across, down = (80, 32) if card == _ALONE else (MARGIN, MARGIN if card == _BESIDE else 9)
    return card.adjusted(across, down, -across, -down)


def _set(markdown: str, size: int, card: QRectF) -> QTextDocument:
    document = note_document(markdown, size)
    document.setTextWidth(_room(card).width())
    return document


def _fitted(page: Page, asking: bool, card: QRectF, largest: int, least: int) -> _Note | None:
    """The question is set at the size that its answer needs, so that no line moves."""
    height = _room(card).height()
    for size in range(largest, least - 1, -1):
        if _set(markdown_of(page, False), size, card).size().height() <= height:
            return _Note(_set(markdown_of(page, asking), size, card), card, 0, height)
    return None


def _with_panels(page: Page, asking: bool) -> _Note | None:
    """A line or two goes above them, and leaves them the whole width."""
    if not (answered := markdown_of(page, False)):
        return None
    height = _set(answered, 17, _ABOVE).size().height()
    if height > _room(_ABOVE).height():
        return _fitted(page, asking, _BESIDE, 17, 12)
    card = _ABOVE.adjusted(0, 0, 0, height - _room(_ABOVE).height())
    return _Note(_set(markdown_of(page, asking), 17, card), card, 0, height)


def _on_their_own(page: Page, asking: bool) -> Iterator[_Note]:
    if note := _fitted(page, asking, _ALONE, 24, 18):
        yield note
        return
    document = _set(markdown_of(page, asking), 18, _ALONE)
    top, height = 0.0, _room(_ALONE).height()
    for block in blocks_of(document):
        start = document.documentLayout().blockBoundingRect(block).top()
        for line in map(block.layout().lineAt, range(block.layout().lineCount())):
            if start + line.y() + line.height() > top + height:
                yield _Note(document, _ALONE, top, start + line.y())
                top = start + line.y()
    yield _Note(document, _ALONE, top, top + height)
