"""Drawings kept as images. A board repeats a few hundred small ones, and its paper, each frame."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

BLEED = 5  # how far a drawing may stray outside its rectangle
LARGEST = 300  # in pixels; few larger ones fit on a screen, so they are drawn directly
MOST_BYTES = 16 * 2**20
MOST_BACKDROP_BYTES = 48 * 2**20

_images: dict[Hashable, QImage] = {}
_backdrops: dict[Hashable, QImage] = {}  # the last used last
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
        corner = rect.topLeft() - QPointF(bleed, bleed) / scale
        image = _drawn(painter, scale, corner, size, draw)
        _bytes += image.sizeInBytes()
        if _bytes > MOST_BYTES:
            _images.clear()
            _bytes = image.sizeInBytes()
        _images[key] = image
    # On whole pixels, so that it is copied and not resampled.
    left, top = round(rect.left() * scale) - bleed, round(rect.top() * scale) - bleed
    painter.drawImage(QPointF(left / scale, top / scale), image)


def backdrop(
    painter: QPainter, scale: float, key: Hashable, rect: QRectF, draw: Callable[[QPainter], None]
) -> None:
    pixels = QRectF(rect.topLeft() * scale, rect.size() * scale).toAlignedRect()
    corner, size = QPointF(pixels.topLeft()) / scale, (pixels.width(), pixels.height())
    if not 0 < 4 * size[0] * size[1] <= MOST_BACKDROP_BYTES // 3:
        draw(painter)
        return
    image = _backdrops.pop(key := (key, scale, pixels.getRect()), None)
    if image is None:
        image = _drawn(painter, scale, corner, size, draw)
        room = MOST_BACKDROP_BYTES - image.sizeInBytes()
        while len(_backdrops) > 11 or sum(map(QImage.sizeInBytes, _backdrops.values())) > room:
            del _backdrops[next(iter(_backdrops))]
    _backdrops[key] = image
    painter.drawImage(corner, image)


def _drawn(
    painter: QPainter,
    scale: float,
    corner: QPointF,
    size: tuple[int, int],
    draw: Callable[[QPainter], None],
) -> QImage:
    image = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    image.setDevicePixelRatio(scale)
    with QPainter(image) as own:
        own.setRenderHints(painter.renderHints())
        own.translate(-corner)
        draw(own)
    return image
