"""Tells a screen reader what is painted. With none running, no words are even made."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QTextDocumentFragment
from PySide6.QtWidgets import QApplication, QComboBox, QWidget

from workbench.model.wording import shortened

SETTLE_MS = 120  # a held key says only where it ends
LONGEST = 2000
# Orca says a focused widget's new description itself, so an announcement would repeat it.
HEARS_DESCRIPTIONS = sys.platform == "linux"
_TIPPED = "described by its tip"
# Readers skip most of these at their usual level of punctuation, or give their Unicode names.
_SIGNS = {
    "≠": "not equal to",
    "!=": "not equal to",
    "≤": "at most",
    "<=": "at most",
    "≥": "at least",
    ">=": "at least",
    "<": "less than",
    ">": "greater than",
    "=": "equals",
    "∅": "the empty set",
    "∈": "in",
    "∉": "not in",
    "→": "arrow",  # an arc, an implication or a change
    "←": "left arrow",
    "↔": "and",
    "⇒": "so",
    "−": "minus",
    " - ": "minus",
    "+": "plus",
    "×": "times",
    " * ": "times",
    "÷": "divided by",
    "∧": "and",
    "∨": "or",
    "¬": "not",
    "∩": "intersect",
    "∪": "union",
    "⋈": "join",
    "∞": "infinity",
    "²": "squared",
    "³": "cubed",
    "′": "prime",
    "✓": "yes",
    "✗": "no",
    "..": "to",
    "·": ",",
    "⟨": "",
    "⟩": "",
    "_": "",
}
_SIGN = re.compile("|".join(map(re.escape, sorted(_SIGNS, key=len, reverse=True))))


def speakable(text: str) -> str:
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text)
    text = _SIGN.sub(lambda sign: f" {_SIGNS[sign[0]]} ", text)
    text = re.sub("[₀-₉]", lambda digit: unicodedata.normalize("NFKC", digit[0]), text)
    return re.sub(r" (?=[,.:;?])", "", " ".join(text.split()))


def sentences(*parts: str) -> str:
    """Each part ends in a stop, so that a reader pauses there."""
    kept = filter(None, map(str.strip, parts))
    return " ".join(part if part[-1] in ".!?…:" else f"{part}." for part in kept)


def is_listening() -> bool:
    return QAccessible.isActive()


def announce(widget: QWidget, *parts: str) -> None:
    """Says something once, wherever the focus is."""
    if is_listening() and (text := speakable(shortened(sentences(*parts), LONGEST))):
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(widget, text))


def _introduce(old: QWidget | None, new: QWidget | None) -> None:
    """Qt would give a tooltip with its markup, and on Linux a drop-down's text as its name."""
    if not (new and is_listening()) or (new.accessibleDescription() and not new.property(_TIPPED)):
        return
    tip = QTextDocumentFragment.fromHtml(new.toolTip()).toPlainText()
    if said := sentences(new.accessibleName() if isinstance(new, QComboBox) else "", tip):
        new.setProperty(_TIPPED, True)
        # An empty description would bring the tooltip back.
        new.setAccessibleDescription(" " if tip == new.accessibleName() else speakable(said))


@cache
def _introduce_all(application: QApplication) -> None:
    application.focusChanged.connect(_introduce)


class Voice(QObject):
    """While a widget has the focus, keeps its description to ``words``, and announces changes."""

    def __init__(self, widget: QWidget, words: Callable[[], str], always: bool = False) -> None:
        super().__init__(widget)
        self._widget, self._words, self._always = widget, words, always
        self._settle = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._settle.timeout.connect(self._speak)
        if isinstance(application := QApplication.instance(), QApplication):
            _introduce_all(application)
            application.focusChanged.connect(self._meet)

    def speak_always(self, words: Callable[[], str]) -> None:
        """Says these words instead, for as long as the widget is on show."""
        self._words, self._always = words, True

    def follow(self) -> None:
        """The words may have changed."""
        if is_listening():
            self._settle.start()

    def _meet(self, old: QWidget | None, new: QWidget | None) -> None:
        """A reader says the description of what takes the focus, unasked."""
        if new is self._widget and is_listening() and not self._settle.isActive():
            self._describe()

    def _describe(self) -> str:
        """The description, if it is new."""
        text = speakable(shortened(self._words(), LONGEST))
        if text == self._widget.accessibleDescription():
            return ""
        self._widget.setAccessibleDescription(text)
        return text

    def _speak(self) -> None:
        widget = self._widget
        if widget.isVisible() if self._always else widget.hasFocus():
            said = self._describe()
            if not (HEARS_DESCRIPTIONS and widget.hasFocus()):
                announce(widget, said)
