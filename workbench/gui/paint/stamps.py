"""Small drawings kept as images. A board repeats a few hundred of them in every frame."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

BLEED = 5  # how far a drawing may stray outside its rectangle
LARGEST = 300  # in pixels; few larger ones fit on a screen, so they are drawn directly
MOST_BYTES = 16 * 2**20

_images: dict[Hashable, QImage] = {}
_bytes = 0


def stamp(
    painter: QPainter, scale: float, key: Hashable, rect: QRectF, draw: Callable[[QPainter], None]
) -> None:
    """``scale`` is pixels to a unit. ``key`` must tell different drawings apart."""
    global _bytes
    width, height = round(rect.width() * scale, 2), round(rect.height() * scale, 2)
    if width > LARGEST or height > LARGEST:
        draw(painter)
        return
    image = _images.get(key := (key, scale, width, height))
    bleed = math.ceil(BLEED * scale)
    if image is None:
        size = math.ceil(width) + 2 * bleed, math.ceil(height) + 2 * bleed
        image = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
        image.fill(0)
        image.setDevicePixelRatio(scale)
        with QPainter(image) as own:
            own.setRenderHints(painter.renderHints())
            own.translate(bleed / scale - rect.left(), bleed / scale - rect.top())
            draw(own)
        _bytes += image.sizeInBytes()
        if _bytes > MOST_BYTES:
            _images.clear()
            _bytes = image.sizeInBytes()
        _images[key] = image
    # On whole pixels, so that it is copied and not resampled.
    left, top = round(rect.left() * scale) - bleed, round(rect.top() * scale) - bleed
    painter.drawImage(QPointF(left / scale, top / scale), image)
