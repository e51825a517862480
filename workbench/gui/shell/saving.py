"""Saving from the window. A failure leaves the file and the open document alone."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from workbench import formats
from workbench.app.document.fingerprint import GONE, fingerprint
from workbench.app.document.source import Source
from workbench.formats.atomic import write_atomically
from workbench.gui.controls.background import to_completion
from workbench.gui.controls.messages import ask
from workbench.gui.controls.settings import recent_files, remember_file
from workbench.gui.session import Session
from workbench.model.errors import PuzzleError

_FILTERS = {"Saved puzzle (*.puzzle)": ".puzzle", "Constraint text (*.csp)": ".csp"}
_BAD_TEXT = "The text has an error, so your latest typing is not part of the puzzle."
_TEXT_APART = "It can be saved as typed, in a file of its own, to repair later."
_SAVE_TEXT = "Save the text…"


class Saving(QObject):
    """``flush`` applies pending typing."""

    settled = Signal()  # the work was saved, or given up for another document

    def __init__(self, window: QWidget, session: Session, flush: Callable[[], None]) -> None:
        super().__init__(window)
        self._window, self._session, self._flush = window, session, flush
        self._accepted_losses: set[str] = set()
        self.source: Source | None = None
        session.opened.connect(self._accepted_losses.clear)

    def _folder(self) -> Path:
        path = self._session.history.path or next(iter(recent_files()), None)
        return path.parent if path and os.path.isdir(path.parent) else Path.home()

    def has_unsaved_work(self) -> bool:
        self._flush()
        return self._session.modified

    def may_close(self) -> bool:
        """Offers to save what would be lost. False if the user would rather stay."""
        self._flush()
        if self._session.unsaved_text is not None:
            answers = (_SAVE_TEXT, "Drop it")
            text = f"{_TEXT_APART} Otherwise it is lost."
            answer = ask(self._window, _BAD_TEXT, text, *answers, cancel="Go back", cautious=True)
            if not answer or (answer == _SAVE_TEXT and not self._save_text()):
                return False
        if not self._session.history.modified:
            return True
        question = f"Save the changes to “{self._session.name}”?"
        answer = ask(self._window, question, "They are lost otherwise.", "Save", "Don’t save")
        return self._save() if answer == "Save" else bool(answer)

    def save(self) -> bool:
        return self._with_text(self._save)

    def save_as(self) -> bool:
        return self._with_text(self._save_as)

    def _with_text(self, save: Callable[[], bool]) -> bool:
        """Text with an error can't go in the puzzle's file, which must always open."""
        self._flush()
        if self._session.typed is None:
            return save()
        text, answers = _TEXT_APART, [_SAVE_TEXT]
        if self._session.document.network.variables:
            text += " Or save the puzzle as it is drawn."
            answers.append("Save without it")
        answer = ask(self._window, _BAD_TEXT, text, *answers)
        return self._save_text() if answer == _SAVE_TEXT else bool(answer) and save()

    def _save_text(self) -> bool:
        session, typed = self._session, self._session.typed or ""
        path = self._choose_file("Save the text", f"{self._stem()} draft", ".csp", only=True)
        if path is None:
            return False
        try:
            write_atomically(path, typed.encode(errors="replace"))
        except PuzzleError as error:
            return self._try_elsewhere(error) and self._save_text()
        remember_file(path)
        session.set_typed(typed, saved=True)
        return True

    @property
    def as_read(self) -> Source | None:
        """The source, until the document is saved and so has a file of our own writing."""
        history, source = self._session.history, self.source
        same = source and (source.path, source.seen) == (history.path, history.fingerprint)
        return source if same else None

    def _save(self) -> bool:
        path, imported = self._session.history.path, self.as_read and self.as_read.is_imported
        known = path and path.suffix.lower() in _FILTERS.values() and not imported
        return self._save_to(path) if path and known else self._save_as()

    def _stem(self) -> str:
        path = self._session.history.path
        return path.stem if path else re.sub(r'[\\/:*?"<>|]', "", self._session.name)[:80]

    def _save_as(self, extension: str = "") -> bool:
        path = self._session.history.path
        if not extension:
            extension = ".csp" if path and path.suffix.lower() == ".csp" else ".puzzle"
        path = self._choose_file("Save as", self._stem(), extension)
        return path is not None and self._save_to(path)

    def _choose_file(self, deed: str, stem: str, extension: str, only: bool = False) -> Path | None:
        filters = {title: end for title, end in _FILTERS.items() if end == extension or not only}
        name, chosen = QFileDialog.getSaveFileName(
            self._window,
            deed,
            str(self._folder() / f"{stem}{extension}"),
            ";;".join(filters),
            next(title for title, known in filters.items() if known == extension),
        )
        if not name:
            return None
        path = Path(name)
        if path.suffix.lower() not in filters.values():
            path = Path(name + filters.get(chosen, extension))
            # The dialog only asked about the name as it was typed.
            question = f"“{path.name}” already exists."
            if os.path.exists(path) and not ask(self._window, question, "Replace it?", "Replace"):
                return None
        return path

    def _save_to(self, path: Path) -> bool:
        history = self._session.history
        losses = history.text_losses() if path.suffix.lower() == ".csp" else []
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
            return self._try_elsewhere(error) and self._save_as()
        self._session.history.saved_as(path, fingerprint(path))
        remember_file(path)
        if not self.has_unsaved_work():
            self.settled.emit()
        self._session.changed.emit()
        return True

    def _try_elsewhere(self, error: PuzzleError) -> bool:
        text = f"{error}.\n\nNothing on disk was changed, and your work is still open."
        return bool(ask(self._window, "That could not be saved.", text, "Save as…"))
