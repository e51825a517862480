"""The sentence about a step, after its headline."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.formats.glossary import mentions
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, Sheet
from workbench.gui.paint.targets import Note
from workbench.trace.narration.words import sentence


class SentencePicture(Picture):
    title = "What happens at this step"

    def __init__(self) -> None:
        self.sentence = sentence("")

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, (headline, phrases, tone) = sheet.theme, self.sentence
        colour = {"plain": theme.ink, "good": theme.good}.get(tone, theme.removal)
        used = sheet.text(QPointF(rect.left(), rect.center().y()), headline, 16, colour, 700, LEFT)
        sheet.paragraph(rect.adjusted(used + 14, 1, 0, 1), phrases, 16, down=0.5, tips=_terms)
        for _, _, tip in _terms(headline):
            sheet.spot(QRectF(rect.left(), rect.top(), used, rect.height()), Note(), tip)


def _terms(text: str) -> list[tuple[int, int, str]]:
    return [(start, end, term.tip) for start, end, term in mentions(text)]
