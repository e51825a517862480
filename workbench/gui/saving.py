"""Saving from the window. A failure leaves the file and the open document alone."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from workbench import formats
from workbench.app.fingerprint import GONE, fingerprint
from workbench.app.source import Source
from workbench.formats import csp
from workbench.gui.background import to_completion
from workbench.gui.messages import ask
from workbench.gui.session import Session
from workbench.gui.settings import recent_files, remember_file
from workbench.model.errors import PuzzleError

_FILTERS = {"Saved puzzle (*.puzzle)": ".puzzle", "Constraint text (*.csp)": ".csp"}
_BAD_TEXT = "The text has an error, so your latest typing is not part of the puzzle."


class Saving(QObject):
    """``flush`` applies pending typing, and returns any text that an error keeps out."""

    settled = Signal()  # the work was saved, or given up for another document

    def __init__(self, window: QWidget, session: Session, flush: Callable[[], str | None]) -> None:
        super().__init__(window)
        self._window, self._session, self._flush = window, session, flush
        self._accepted_losses: set[str] = set()
        self.source: Source | None = None
        session.opened.connect(self._accepted_losses.clear)

    def _folder(self) -> Path:
        path = self._session.history.path or next(iter(recent_files()), None)
        return path.parent if path and os.path.isdir(path.parent) else Path.home()

    def has_unsaved_work(self) -> bool:
        return self._flush() is not None or self._session.history.modified

    def may_close(self) -> bool:
        """Offers to save what would be lost. False if the user would rather stay."""
        if self._flush() is not None:
            headline = f"“{self._session.name}” has text that can’t be saved yet."
            text = f"{_BAD_TEXT} Go back and correct it, or it is lost."
            if not ask(self._window, headline, text, "Drop it", cancel="Go back", cautious=True):
                return False
        if not self._session.history.modified:
            return True
        question = f"Save the changes to “{self._session.name}”?"
        answer = ask(self._window, question, "They are lost otherwise.", "Save", "Don’t save")
        return self._save() if answer == "Save" else bool(answer)

    def save(self) -> bool:
        return self._may_leave_text_out() and self._save()

    def save_as(self) -> bool:
        return self._may_leave_text_out() and self._save_as()

    def _may_leave_text_out(self) -> bool:
        return self._flush() is None or bool(
            ask(self._window, _BAD_TEXT, "Save the puzzle as it is drawn?", "Save without it")
        )

    def _save(self) -> bool:
        history, source = self._session.history, self.source
        path = history.path
        imported = source and source.is_imported and history.fingerprint == source.seen
        known = path and path.suffix.lower() in _FILTERS.values() and not imported
        return self._save_to(path) if path and known else self._save_as()

    def _save_as(self, extension: str = "") -> bool:
        path = self._session.history.path
        stem = path.stem if path else re.sub(r'[\\/:*?"<>|]', "", self._session.name)[:80]
        if not extension:
            extension = ".csp" if path and path.suffix.lower() == ".csp" else ".puzzle"
        name, chosen = QFileDialog.getSaveFileName(
            self._window,
            "Save as",
            str(self._folder() / f"{stem}{extension}"),
            ";;".join(_FILTERS),
            next(title for title, known in _FILTERS.items() if known == extension),
        )
        if not name:
            return False
        path = Path(name)
        if path.suffix.lower() not in _FILTERS.values():
            path = Path(name + _FILTERS.get(chosen, extension))
            # The dialog only asked about the name as it was typed.
            question = f"“{path.name}” already exists."
            if os.path.exists(path) and not ask(self._window, question, "Replace it?", "Replace"):
                return False
        return self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        history = self._session.history
        losses = []
        if path.suffix.lower() == ".csp":
            losses = csp.losses(history.as_work())
        if not self._accepted_losses.issuperset(losses):
            headline = f"“{path.name}” can’t hold everything. A .puzzle file can."
            text = "\n".join(f"•  {loss}" for loss in losses)
            answer = ask(self._window, headline, text, "Save as .puzzle…", "Save as .csp anyway")
            if answer != "Save as .csp anyway":
                return bool(answer) and self._save_as(".puzzle")
        if path == history.path and fingerprint(path) not in (history.fingerprint, GONE):
            headline = f"“{path.name}” was changed by another program."
            text = "Saving over it drops those changes."
            answer = ask(self._window, headline, text, "Save as…", "Overwrite")
            if answer != "Overwrite":
                return bool(answer) and self._save_as()
        self._accepted_losses.update(losses)
        return self._write(path)

    def _write(self, path: Path) -> bool:
        document = self._session.as_viewed()
        try:
            to_completion(self._window, "Saving…", lambda: formats.save(document, path))
        except PuzzleError as error:
            text = f"{error}.\n\nNothing on disk was changed, and your work is still open."
            elsewhere = ask(self._window, "That could not be saved.", text, "Save as…")
            return bool(elsewhere) and self._save_as()
        self._session.history.saved_as(path, fingerprint(path))
        remember_file(path)
        if self._flush() is None:
            self.settled.emit()
        self._session.changed.emit()
        return True
