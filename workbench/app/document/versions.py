"""Something that is open for editing, where it is saved, and its undo list."""

from __future__ import annotations

from pathlib import Path
from typing import Generic, TypeVar

MAX_UNDO = 500

Work = TypeVar("Work")


class Versions(Generic[Work]):
    def __init__(self, document: Work, path: Path | None = None, unsaved: bool = False) -> None:
        self.path = path
        self.fingerprint = ""  # of the file, when it was opened or saved
        self.document = document
        self._saved: Work | None = None if unsaved else document
        self._undo: list[Work] = []
        self._redo: list[Work] = []
        self.depth = 0  # changes made and not undone, with those too old to undo

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def can_return_to(self, depth: int) -> bool:
        return 0 < self.depth - depth <= len(self._undo)

    @property
    def modified(self) -> bool:
        return self.document != self._saved

    def change(self, document: Work, amend: bool = False) -> None:
        if not (amend and self._undo):
            self._undo = [*self._undo[1 - MAX_UNDO :], self.document]
            self.depth += 1
        self._redo.clear()
        self.document = document

    def undo(self) -> None:
        self._redo.append(self.document)
        self.document = self._undo.pop()
        self.depth -= 1

    def redo(self) -> None:
        self._undo.append(self.document)
        self.document = self._redo.pop()
        self.depth += 1

    def saved_as(self, path: Path, fingerprint: str) -> None:
        self.path, self.fingerprint, self._saved = path, fingerprint, self.document

    def mark_unsaved(self) -> None:
        """The file no longer holds this document."""
        self._saved = None
