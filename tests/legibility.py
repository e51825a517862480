"""Hears all the text that a widget writes through ``Sheet``, and says which can't be read.

The widget paints itself on an image, but with a chequer of each text's ink in place of its letters.
Neighbouring pixels are then the ink and what is behind it, under whatever was painted over both.
"""

import math
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QImage, QRegion
from PySide6.QtWidgets import QWidget

from workbench.gui.paint import sheet as sheets
from workbench.gui.paint import stamps, theme
from workbench.gui.paint.recording import Recording
from workbench.gui.paint.sheet import Sheet, grown, text_width

LEAST_PIXELS = 9
# WCAG's AA. It asks less of large text, and nothing of what is inactive, as a removed value is.
CONTRAST, LARGE_OR_INACTIVE = 4.5, 3.0
WORD_GAP = 0.17  # of the size. Any nearer on a line, and two words read as one
MARGIN = 12  # room that is only this much more than is needed is a margin

_SHADES = np.arange(256) / 255
_LINEAR = np.where(_SHADES <= 0.04045, _SHADES / 12.92, ((_SHADES + 0.055) / 1.055) ** 2.4)
_BLUE_GREEN_RED = np.array([0.0722, 0.7152, 0.2126])


class Text(NamedTuple):
    text: str
    box: tuple  # of the ink that shows: left, top, right and bottom, in pixels
    pixels: float
    ink: str
    needs: float  # contrast
    missing: float  # how many more pixels of its line it would take to be whole
    upright: bool
    passage: int  # the pieces of one line or paragraph share this


class Finding(NamedTuple):
    rule: str
    said: str
    box: tuple


@lru_cache(maxsize=65536)
def _ink(text, size, weight, mono):
    """From the start of its baseline."""
    ink = QFontMetricsF(theme.font(size, weight, mono)).tightBoundingRect(text.strip() or "…")
    ink.translate(text_width(text[: len(text) - len(text.lstrip())], size, weight, mono), 0)
    if text.strip():
        ink.setRight(min(ink.right(), text_width(text.rstrip(), size, weight, mono)))
    return ink


@cache
def _chequer(colour):
    return QBrush(QColor(colour), Qt.BrushStyle.Dense4Pattern)


class _Ear:
    """Stands in for the few methods of ``Sheet`` that all its text goes through."""

    def __init__(self, bounds):
        self.texts, self.bounds = [], QRectF(bounds)
        self.passage, self.joined, self.missing = 0, False, 0.0
        self.pen, self.clips = None, 0

    def write(self, sheet, start, text, size, colour, weight, mono):
        missing, self.missing = self.missing, 0.0
        self.passage += not self.joined
        if not missing and not text.strip():
            return
        if self.pen is None:
            self.pen = self._pen_of(sheet.painter)
        transform, scale, upright, clip, opacity = self.pen
        ink = _ink(text, size, weight, mono).translated(start)
        whole = transform.mapRect(ink)
        shown = whole.intersected(clip)
        if shown.isEmpty():
            return
        sheet.painter.fillRect(grown(ink, 1 / scale), _chequer(colour))
        missing, pixels = missing * scale, size * scale
        if shown != whole:
            # What a picture itself clips at its top or bottom has been scrolled there.
            tall = whole.intersected(self.bounds) if self.clips else shown
            lost = max(whole.width() - shown.width(), whole.height() - tall.height())
            missing += lost if lost > 1.5 else 0
        large = pixels >= (18.66 if weight >= 700 else 24)
        inactive = colour == sheet.theme.faint or opacity < 1
        needs = LARGE_OR_INACTIVE if large or inactive else CONTRAST
        box = shown.getCoords()
        self.texts.append(Text(text, box, pixels, colour, needs, missing, upright, self.passage))

    def _pen_of(self, painter):
        transform, clip = painter.worldTransform(), self.bounds
        if painter.hasClipping():
            clip = clip.intersected(transform.mapRect(painter.clipBoundingRect()))
        scale = math.sqrt(abs(transform.determinant()))
        return transform, scale, not transform.isRotating(), clip, painter.opacity()

    def stand_ins(self):
        ear, fitted = self, sheets._fitted
        within, words, paragraph = Sheet.within, Sheet.words, Sheet.paragraph

        @contextmanager
        def one_passage():
            ear.passage, ear.joined = ear.passage + 1, True
            yield
            ear.joined = False

        def heard_fitted(text, size, weight, mono, most):
            shown, width = fitted(text, size, weight, mono, most)
            if most is not None:
                ear.missing = text_width(text, size, weight, mono) - width
            return shown, width

        @contextmanager
        def heard_within(sheet, clip=None, *how, own=True, **more):
            own = own and clip is not None
            with within(sheet, clip, *how, **more):
                ear.pen, ear.clips = None, ear.clips + own
                yield
            ear.pen, ear.clips = None, ear.clips - own

        def heard_words(sheet, *what, **more):
            with one_passage():
                return words(sheet, *what, **more)

        def write_lines(sheet, corner, layout, inks):
            with one_passage():
                Recording._write_lines(sheet, corner, layout, inks)

        def heard_paragraph(sheet, rect, *what, **more):
            before, height = len(ear.texts), paragraph(sheet, rect, *what, **more)
            if height > rect.height() + 4 and ear.texts[before:]:  # its last line is clipped
                ear.texts[-1] = ear.texts[-1]._replace(missing=1)
            return height

        def stamp(sheet, key, rect, draw):
            with sheet.within(grown(rect, stamps.BLEED), own=False):
                draw()

        def keep(sheet, key, rect, draw):
            with sheet.within(rect, own=False):
                draw()

        methods = {"within": heard_within, "words": heard_words, "stamp": stamp, "keep": keep}
        methods |= {"_write": lambda *what: ear.write(*what), "_write_lines": write_lines}
        methods |= {"paragraph": heard_paragraph}
        return patch.multiple(Sheet, **methods), patch.object(sheets, "_fitted", heard_fitted)


def painted(widget, colours):
    image = QImage(widget.size(), QImage.Format.Format_RGB32)
    image.fill(QColor(colours.card))
    with patch.object(theme, "_current", colours):
        widget.render(image, QPoint(), QRegion(), QWidget.RenderFlag.DrawChildren)
    return image


def heard(widget, colours=theme.LIGHT):
    """The texts, and the image with chequers for them."""
    ear = _Ear(widget.rect())
    methods, fitting = ear.stand_ins()
    with methods, fitting:
        return ear.texts, painted(widget, colours)


def findings(widget, colours=theme.LIGHT):
    texts, image = heard(widget, colours)
    if not texts:
        return []
    pixels = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1)
    boxes = np.array([text.box for text in texts])
    ratios, covered = _contrasts(texts, boxes, pixels)
    texts = [text for text, hidden in zip(texts, covered, strict=True) if not hidden]
    found = [
        Finding("overlap", f"{one.text!r} and {other.text!r}", one.box)
        for one, other in _overlapping(texts, boxes[~covered])
    ]
    for text, ratio in zip(texts, ratios[~covered], strict=True):
        if text.pixels < LEAST_PIXELS - 0.01:
            found.append(Finding("small", f"{text.text!r} is {text.pixels:.1f} px", text.box))
        if ratio < text.needs:
            said = f"{text.text!r} in {text.ink} has {ratio:.2f} of {text.needs}"
            found.append(Finding("contrast", said, text.box))
        if text.missing and (room := _room(text, pixels, colours.card)) >= text.missing + MARGIN:
            said = f"{text.text!r} lacks {text.missing:.0f} px, and its line has {room} free"
            found.append(Finding("cut", said, text.box))
    return found


def _luminance(pixels):
    channels = np.ascontiguousarray(pixels).view(np.uint8).reshape(*pixels.shape, 4)
    return _LINEAR[channels[..., :3]] @ _BLUE_GREEN_RED + 0.05


def _contrasts(texts, boxes, pixels):
    """Each text's contrast, and whether something has been painted right over it.

    A line may cross a text, so it is the best of three heights, along all but the worst quarter.
    """
    left, top, right, bottom = (side[:, None] for side in boxes.T)
    xs = (left + (right - left - 1) * np.linspace(0, 1, 8)).astype(int)
    ys = (top + (bottom - top) * np.array([0.15, 0.5, 0.85])).astype(int)
    xs, ys = xs.clip(0, pixels.shape[1] - 2)[:, :, None], ys.clip(0, len(pixels) - 1)[:, None, :]
    here, beside = pixels[ys, xs], pixels[ys, xs + 1]
    ratios = _luminance(here) / _luminance(beside)
    ratios = np.sort(np.maximum(ratios, 1 / ratios).max(axis=2), axis=1)[:, 2]
    inks = np.array([_chequer(text.ink).color().rgb() for text in texts], np.uint32)
    unseen = (here == beside).mean(axis=(1, 2)) > 0.7
    return ratios, unseen & (here != inks[:, None, None]).all(axis=(1, 2))


def _overlapping(texts, boxes):
    if not texts:
        return
    gaps = np.array([t.pixels * WORD_GAP * (len(t.text.strip()) > 1 and t.upright) for t in texts])
    left, top, right, bottom = boxes.astype(np.float32).T
    left, right = left - gaps / 2, right + gaps / 2
    before = (left[:, None] < right - 0.25) & (top[:, None] < bottom - 0.5)
    for i, j in zip(*np.nonzero(before & before.T), strict=True):
        again = texts[i].text == texts[j].text and abs(boxes[i] - boxes[j]).max() < 0.5
        if i < j and texts[i].passage != texts[j].passage and not again:
            yield texts[i], texts[j]


def _room(text, pixels, card):
    """The longest stretch along a text's line that is bare card, or what the text itself is on."""
    left, top, right, bottom = (max(0, round(side)) for side in text.box)
    line = pixels[top : bottom + 1] if text.upright else pixels[:, left : right + 1].T
    start = left if text.upright else top
    grounds = [QColor(card).rgb(), *line[len(line) // 2, start + 1 : start + 3]]
    blank = (line == line[0]).all(axis=0) & np.isin(line[0], grounds)
    return int(np.diff(np.flatnonzero(np.r_[True, ~blank, True])).max()) - 1
