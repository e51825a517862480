"""Drawings kept as images, since little of a picture changes from one step to the next."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

BLEED = 5  # how far a stamp may stray outside its rectangle
LARGEST = 300  # in pixels; few larger stamps fit on a screen, so they are drawn directly
LEAST_BYTES, MOST_BYTES = 12 * 2**20, 48 * 2**20
OVERHEAD = 2000  # the bytes of a key and its spots, roughly
# Qt rounds to fractions of a pixel. Off those, a stamp is the same wherever it was first drawn.
NUDGE = 1 / 1031

Draw = Callable[[QPainter], Sequence[Any]]  # returns its spots


class Kept(NamedTuple):
    image: QImage
    corner: QPointF
    spots: Sequence[Any]


class _Images(dict[Hashable, Kept]):
    """Those used least lately go first. A large screen has large drawings, and gets more room."""

    size = largest = 0

    def find(self, key: Hashable) -> Kept | None:
        if kept := self.pop(key, None):
            self[key] = kept
        return kept

    def add(self, key: Hashable, kept: Kept) -> Kept:
        self[key] = kept
        self.size += kept.image.sizeInBytes() + OVERHEAD
        self.largest = max(self.largest, kept.image.sizeInBytes())
        while self.size > min(max(8 * self.largest, LEAST_BYTES), MOST_BYTES):
            self.size -= self.pop(next(iter(self))).image.sizeInBytes() + OVERHEAD
        return kept


_images = _Images()


@lru_cache(maxsize=256)
def token(*key: Hashable) -> object:
    """Stands for a long key that many drawings share, and is hashed at once."""
    return object()


def stamp(painter: QPainter, scale: float, key: Hashable, rect: QRectF, draw: Draw) -> None:
    """``scale`` is pixels to a unit. ``key`` must tell different drawings apart."""
    left, top, width, height = (length * scale for length in rect.getRect())  # type: ignore[attr-defined]
    if width > LARGEST or height > LARGEST:
        draw(painter)
        return
    bleed, width, height = math.ceil(BLEED * scale), round(width, 6), round(height, 6)
    if not (kept := _images.find(key := (key, scale, width, height))):
        size = math.ceil(width) + 2 * bleed, math.ceil(height) + 2 * bleed
        corner = QPointF(left - bleed - NUDGE, top - bleed - NUDGE) / scale
        kept = _images.add(key, _drawn(painter, scale, corner, size, draw))
    # On whole pixels, so that it is copied and not resampled.
    at = QPointF((round(left) - bleed) / scale, (round(top) - bleed) / scale)
    painter.drawImage(at, kept.image)


def copy(painter: QPainter, key: Hashable) -> Sequence[Any] | None:
    """Paints what ``keep`` last made for this key, if it is still there, and returns its spots."""
    if not (kept := _images.find(key)):
        return None
    painter.drawImage(kept.corner, kept.image)
    return kept.spots


def keep(painter: QPainter, scale: float, key: Hashable, rect: QRectF, draw: Draw) -> Sequence[Any]:
    pixels = QRectF(rect.topLeft() * scale, rect.size() * scale).toAlignedRect()
    corner, size = QPointF(pixels.topLeft()) / scale, (pixels.width(), pixels.height())
    if 4 * size[0] * size[1] > MOST_BYTES // 4:
        return draw(painter)
    kept = _images.add(key, _drawn(painter, scale, corner, size, draw))
    painter.drawImage(corner, kept.image)
    return kept.spots


def _drawn(
    painter: QPainter, scale: float, corner: QPointF, size: tuple[int, int], draw: Draw
) -> Kept:
    image = QImage(max(size[0], 1), max(size[1], 1), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    image.setDevicePixelRatio(scale)
    with QPainter(image) as own:
        own.setRenderHints(painter.renderHints())
        own.translate(-corner)
        return Kept(image, corner, draw(own))
