"""The open document, where it is saved, and its undo list."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from workbench.model.document import Document
from workbench.model.plan import Plan

MAX_UNDO = 500


class History:
    def __init__(self, document: Document, path: Path | None = None, unsaved: bool = False) -> None:
        self.path = path
        self.fingerprint = ""  # of the file, when it was opened or saved
        self.document = document
        # Positions that came with a text file were found for it, and will be again.
        from_text = path is not None and path.suffix.lower() == ".csp" and not unsaved
        self._moved = bool(document.positions) and not from_text
        self._saved: Document | None = None if unsaved else document
        self._undo: list[Document] = []
        self._redo: list[Document] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    @property
    def modified(self) -> bool:
        """Whether closing would lose work. Trying out a puzzle that has no file is not work."""
        saved, now = self._saved, self.document
        if saved is None:
            return True
        now = replace(now, step=saved.step, bookmarks=saved.bookmarks, plan=saved.plan)
        if self.path is None:
            now = replace(now, assignments=saved.assignments)
        return now != saved or now.network.source != saved.network.source

    @property
    def arranged(self) -> bool:
        """Whether someone chose the positions. Any edit pins them, which is not a choice."""
        return self._moved and bool(self.document.positions)

    def as_work(self) -> Document:
        """The document without what nobody would miss from a file: the run, and a found layout."""
        positions = self.document.positions if self.arranged else {}
        return replace(
            self.document, positions=positions, caption="", plan=Plan(), step=0, bookmarks=()
        )

    def change(self, document: Document, amend: bool = False) -> None:
        before = self.document
        self._moved |= document.network is before.network and document.positions != before.positions
        if not (amend and self._undo):
            self._undo = [*self._undo[1 - MAX_UNDO :], self.document]
        self._redo.clear()
        self.document = document

    def undo(self) -> None:
        self._redo.append(self.document)
        self.document = self._undo.pop()

    def redo(self) -> None:
        self._undo.append(self.document)
        self.document = self._redo.pop()

    def saved_as(self, path: Path, fingerprint: str) -> None:
        self.path, self.fingerprint, self._saved = path, fingerprint, self.document

    def mark_unsaved(self) -> None:
        """The file no longer holds this document."""
        self._saved = None
