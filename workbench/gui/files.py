"""Opening and saving from the window. A failure leaves the open document alone."""

from __future__ import annotations

import re
from concurrent.futures import Future
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from workbench import formats
from workbench.app.stage import Stage
from workbench.gui.background import in_background
from workbench.gui.messages import ask, complain
from workbench.gui.session import Session
from workbench.gui.settings import recent_files, remember_file
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_FILTERS = {f"{known.title} (*{known.extension})": known.extension for known in formats.FORMATS}


class Files:
    def __init__(self, window: QWidget, session: Session) -> None:
        self._window, self._session = window, session

    def _folder(self) -> Path:
        path = self._session.history.path or next(iter(recent_files()), None)
        return path.parent if path else Path.home()

    def choose_and_open(self) -> None:
        patterns = " ".join(f"*{extension}" for extension in _FILTERS.values())
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open", str(self._folder()), f"Puzzles ({patterns});;All files (*)"
        )
        if name:
            self.open(name)

    def open(self, source: str | Path | Document, unsaved: bool = False) -> None:
        """Opens a file, a built-in puzzle's name or a ready document."""

        def read() -> tuple[Document, Stage]:
            document = source if isinstance(source, Document) else formats.load(source)
            return document, Stage.of(document)

        def show(outcome: Future[tuple[Document, Stage]]) -> None:
            try:
                document, stage = outcome.result()
            except PuzzleError as error:
                complain(self._window, "That could not be opened.", str(error))
                return
            on_disk = not isinstance(source, Document) and Path(source).is_file()
            path = Path(str(source)).absolute() if on_disk else None
            if self.may_close():
                self._session.open(document, path, stage, unsaved)
                if path:
                    remember_file(path)

        in_background(self._window, "Opening the puzzle…", read, show)

    def may_close(self) -> bool:
        """Offers to save what would be lost. False if the user would rather stay."""
        if not self._session.history.modified:
            return True
        question = f"Save the changes to “{self._session.name}”?"
        answer = ask(self._window, question, "They are lost otherwise.", "Save", "Don’t save")
        return self.save() if answer == "Save" else bool(answer)

    def save(self) -> bool:
        path = self._session.history.path
        return self.save_to(path) if path and path.suffix.lower() == ".puzzle" else self.save_as()

    def save_as(self) -> bool:
        path = self._session.history.path
        stem = path.stem if path else re.sub(r'[\\/:*?"<>|]', "", self._session.name)[:80]
        name, chosen = QFileDialog.getSaveFileName(
            self._window, "Save as", str(self._folder() / f"{stem}.puzzle"), ";;".join(_FILTERS)
        )
        if not name:
            return False
        path = Path(name)
        if path.suffix.lower() not in _FILTERS.values():
            path = Path(name + _FILTERS.get(chosen, ".puzzle"))
            # The dialog only asked about the name as it was typed.
            question = f"“{path.name}” already exists."
            if path.exists() and not ask(self._window, question, "Replace it?", "Replace"):
                return False
        return self.save_to(path)

    def save_to(self, path: Path) -> bool:
        try:
            formats.save(self._session.as_viewed(), path)
        except PuzzleError as error:
            complain(self._window, "That could not be saved.", str(error))
            return False
        self._session.history.saved_as(path)
        remember_file(path)
        self._session.changed.emit()
        return True
