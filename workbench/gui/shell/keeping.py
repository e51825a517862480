"""The care that any open work gets. A failure to save leaves the file and the work alone."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, ClassVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from workbench.app.document.fingerprint import GONE, fingerprint
from workbench.app.document.rescue import Rescue
from workbench.app.document.versions import Versions
from workbench.gui.controls.background import to_completion
from workbench.gui.controls.file_names import may_write, stem_for
from workbench.gui.controls.messages import ask
from workbench.gui.controls.settings import recent_files, remember_file
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson


class Keeper(QObject):
    """Saves a puzzle or a lesson. ``Autosave`` and ``DiskWatch`` each serve one."""

    opened = Signal()  # other work
    touched = Signal()  # the work may have changed
    filed = Signal()  # its file, or whether that still holds it
    settled = Signal()  # the work was saved, or given up for other work

    noun: ClassVar[str]
    filters: ClassVar[Mapping[str, str]]  # each title's extension, the usual one first

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window

    @property
    def history(self) -> Versions[Any]:
        raise NotImplementedError

    @property
    def name(self) -> str:
        raise NotImplementedError

    def rescue(self) -> tuple[Rescue, Document | Lesson]:
        """What an autosave holds."""
        raise NotImplementedError

    def reload(self) -> None:
        """Takes the file as it is on disk now, without asking."""
        raise NotImplementedError

    def _writer(self, path: Path) -> Callable[[], None]:
        """Writes the work as it is now, from any thread."""
        raise NotImplementedError

    def has_unsaved_work(self) -> bool:
        return self.history.modified

    def may_close(self) -> bool:
        """Offers to save what would be lost. False if the user would rather stay."""
        if not self.history.modified:
            return True
        question = f"Save the changes to “{self.name}”?"
        answer = ask(self._window, question, "They are lost otherwise.", "Save", "Don’t save")
        return self._save() if answer == "Save" else bool(answer)

    def save(self) -> bool:
        return self._save()

    def save_as(self) -> bool:
        return self._save_as()

    def _own_file(self) -> Path | None:
        path = self.history.path
        return path if path and path.suffix.lower() in self.filters.values() else None

    def _save(self) -> bool:
        return self._save_to(path) if (path := self._own_file()) else self._save_as()

    def _folder(self) -> Path:
        path = self.history.path or next(iter(recent_files()), None)
        return path.parent if path and os.path.isdir(path.parent) else Path.home()

    def _stem(self) -> str:
        return stem_for(self.name, self.history.path)

    def _save_as(self, extension: str = "") -> bool:
        now, endings = self.history.path, [*self.filters.values()]
        extension = extension or (now.suffix.lower() if now else "")
        path = self._choose_file(
            "Save as", self._stem(), extension if extension in endings else endings[0]
        )
        return path is not None and self._save_to(path)

    def _choose_file(self, deed: str, stem: str, extension: str, only: bool = False) -> Path | None:
        filters = {
            title: end for title, end in self.filters.items() if end == extension or not only
        }
        name, chosen = QFileDialog.getSaveFileName(
            self._window,
            deed,
            str(self._folder() / f"{stem}{extension}"),
            ";;".join(filters),
            next(title for title, known in filters.items() if known == extension),
        )
        if not name:
            return None
        known = Path(name).suffix.lower() in filters.values()
        path = Path(name if known else name + filters.get(chosen, extension))
        return path if may_write(self._window, path, name) else None

    def _save_to(self, path: Path) -> bool:
        history = self.history
        if path == history.path and fingerprint(path) not in (history.fingerprint, GONE):
            headline = f"“{path.name}” was changed by another program."
            text = "Saving over it drops those changes."
            answer = ask(self._window, headline, text, "Save as…", "Overwrite")
            if answer != "Overwrite":
                return bool(answer) and self._save_as()
        try:
            to_completion(self._window, "Saving…", self._writer(path))
        except PuzzleError as error:
            return self._try_elsewhere(error) and self._save_as()
        history.saved_as(path, fingerprint(path))
        remember_file(path)
        if not self.has_unsaved_work():
            self.settled.emit()
        self.filed.emit()
        return True

    def _try_elsewhere(self, error: PuzzleError) -> bool:
        text = f"{error.sentence}\n\nNothing on disk was changed, and your work is still open."
        return bool(ask(self._window, "That could not be saved.", text, "Save as…"))
