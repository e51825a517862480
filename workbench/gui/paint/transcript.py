"""Reads a picture's text back, for what has no better words."""

from __future__ import annotations

from typing import Any

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from workbench.gui.paint import theme
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet
from workbench.trace.narration.phrases import Words, plain_text


class _Listener(Sheet):
    """It takes each text whole, before that is cut to fit."""

    heard: list[tuple[QPointF, str]]

    def text(self, at: QPointF, text: str, *args: Any, **options: Any) -> float:
        self.heard.append((at, text))
        return super().text(at, text, *args, **options)

    def words(self, at: QPointF, words: Words, *args: Any, **options: Any) -> None:
        self.heard.append((at, plain_text(words)))

    def paragraph(self, rect: QRectF, words: Words, *args: Any, **options: Any) -> float:
        self.heard.append((rect.center(), plain_text(words)))
        return super().paragraph(rect, words, *args, **options)


def transcript(picture: Picture, area: QRectF, scene: Scene, within: QRectF | None = None) -> str:
    """In the order of drawing, which keeps a column or a legend together."""
    image = QImage(1, 1, QImage.Format.Format_ARGB32_Premultiplied)
    with QPainter(image) as painter:
        sheet = _Listener(painter, theme.current(), scene.colourful)
        sheet.heard = []
        picture.paint(sheet, area, scene)
    kept = (text.strip() for at, text in sheet.heard if within is None or within.contains(at))
    return " ".join(text if text[-1] in ".,:?" else f"{text}," for text in kept if text).rstrip(",")
