"""Saving a puzzle, which may have text with an error, or more than a .csp file can hold."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from PySide6.QtWidgets import QWidget

from workbench import formats
from workbench.app.document.history import History
from workbench.app.document.rescue import Rescue
from workbench.app.document.source import Source
from workbench.formats.atomic import write_atomically
from workbench.gui.controls.messages import ask
from workbench.gui.controls.settings import remember_file
from workbench.gui.mode import EDIT
from workbench.gui.session import Session
from workbench.gui.shell.keeping import Keeper
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_BAD_TEXT = "The text has an error, so your latest typing is not part of the puzzle."
_TEXT_APART = "It can be saved as typed, in a file of its own, to repair later."
_SAVE_TEXT = "Save the text…"


class Saving(Keeper):
    """``flush`` applies pending typing."""

    noun = "puzzle"
    filters: ClassVar = {"Saved puzzle (*.puzzle)": ".puzzle", "Constraint text (*.csp)": ".csp"}

    def __init__(self, window: QWidget, session: Session, flush: Callable[[], None]) -> None:
        super().__init__(window)
        self._session, self._flush = session, flush
        self._accepted_losses: set[str] = set()
        self.source: Source | None = None
        session.opened.connect(self._accepted_losses.clear)
        session.opened.connect(self.opened)
        session.changed.connect(self.touched)
        session.marked.connect(self.touched)
        self.filed.connect(session.changed)

    @property
    def history(self) -> History:
        return self._session.history

    @property
    def name(self) -> str:
        return self._session.name

    def has_unsaved_work(self) -> bool:
        self._flush()
        return self._session.modified

    def may_close(self) -> bool:
        self._flush()
        if self._session.unsaved_text is not None:
            answers = (_SAVE_TEXT, "Drop it")
            text = f"{_TEXT_APART} Otherwise it is lost."
            answer = ask(self._window, _BAD_TEXT, text, *answers, cancel="Go back", cautious=True)
            if not answer or (answer == _SAVE_TEXT and not self._save_text()):
                return False
        return super().may_close()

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

    def _own_file(self) -> Path | None:
        return None if self.as_read and self.as_read.is_imported else super()._own_file()

    def _losses(self, path: Path) -> list[str]:
        return self.history.text_losses() if path.suffix.lower() == ".csp" else []

    def _save_to(self, path: Path) -> bool:
        losses = self._losses(path)
        if not self._accepted_losses.issuperset(losses):
            headline = f"“{path.name}” can’t hold everything. A .puzzle file can."
            text = "\n".join(f"•  {loss}" for loss in losses)
            answer = ask(self._window, headline, text, "Save as .puzzle…", "Save as .csp anyway")
            if answer != "Save as .csp anyway":
                return bool(answer) and self._save_as(".puzzle")
        return super()._save_to(path)

    def _writer(self, path: Path) -> Callable[[], None]:
        self._accepted_losses.update(self._losses(path))
        return partial(formats.save, self._session.as_viewed(), path)

    def rescue(self) -> tuple[Rescue, Document]:
        session, history, source = self._session, self.history, self.as_read
        format = source.format if source and (source.read_as or source.is_imported) else None
        rescue = Rescue(
            session.name,
            str(history.path or ""),
            history.fingerprint,
            session.is_in(EDIT),
            session.typed or "",
            read_as=format.name if format else "",
        )
        return rescue, session.as_viewed()
