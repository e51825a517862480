from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from tests.gui.test_grid_editor import Setter
from workbench.gui.paint import theme
from workbench.gui.pictures.boards.word_lists import SPACE, _between_words


def test_black_cells_are_the_darker_ones_in_the_dark(user, monkeypatch):
    canvas = Setter(user, "kakuro").canvas
    monkeypatch.setattr(theme, "_current", theme.DARK)
    black = canvas.grab().toImage().pixelColor(canvas.geometry_now().point(0.7, 0.3).toPoint())
    assert black.lightness() < QColor(theme.DARK.card).lightness()


def test_a_line_between_words_crosses_no_word():
    boxes = [QRectF(x, y, 196, 48) for x in (0, 200) for y in (0, 52, 104)]
    words = [
        QRectF(box.left() + SPACE + 64 * i, box.top() + 20, 60, 24)
        for box in boxes
        for i in range(3)
    ]
    for one in words:
        for other in words:
            points = _between_words(boxes, one.center(), other.center(), 12)[1:-1]
            for start, end in pairwise(points):
                leg = QRectF(start, end).normalized()
                leg = QRectF(leg.topLeft() - QPointF(1, 1), leg.bottomRight() + QPointF(1, 1))
                assert not any(leg.intersects(word) for word in words)
