"""Remembers where the user put a splitter, for each arrangement of its parts."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QSplitter

from workbench.gui.controls.settings import recall, remember

# Sizes are shares of this, so that they hold at any size of window.
WHOLE = 10_000


class KeptSizes(QObject):
    def __init__(self, splitter: QSplitter) -> None:
        super().__init__(splitter)
        self._splitter = splitter
        self._key = ""
        self._default: list[int] = []
        self._dragged: list[int] = []
        self._timer = QTimer(self, singleShot=True, interval=400)
        self._timer.timeout.connect(self.store)
        splitter.splitterMoved.connect(self._note)

    def arrange(self, arrangement: str, default: Sequence[int]) -> None:
        self.store()
        self._key, self._default = f"sizes of {arrangement}", list(default)
        self.restore()

    def restore(self) -> None:
        sizes = recall(self._key)
        usable = (
            isinstance(sizes, list)
            and len(sizes) == len(self._default)
            and all(type(size) is int and 0 <= size <= WHOLE for size in sizes)
            and any(sizes)
        )
        self._splitter.setSizes(sizes if usable and isinstance(sizes, list) else self._default)

    def store(self) -> None:
        if self._dragged:
            remember(self._key, self._dragged)
        self._dragged = []

    def _note(self) -> None:
        sizes = self._splitter.sizes()
        self._dragged = [size * WHOLE // max(1, sum(sizes)) for size in sizes]
        self._timer.start()
