"""Opening from the window. A failure leaves the open document alone."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from workbench import formats
from workbench.app.source import Source
from workbench.app.stage import Stage
from workbench.gui.background import in_background
from workbench.gui.importing.browser import Browser
from workbench.gui.importing.colours import ColoursDialog
from workbench.gui.importing.filters import open_filters
from workbench.gui.messages import complain
from workbench.gui.saving import Saving
from workbench.gui.session import Session
from workbench.gui.settings import remember_file
from workbench.kinds.colouring import Colours, recoloured
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_OPENING = "Opening the puzzle…"


class Files(Saving):
    def __init__(self, window: QWidget, session: Session, flush: Callable[[], None]) -> None:
        super().__init__(window, session, flush)
        self._coming: Source | None = None
        session.opened.connect(self._note_source)

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self._window,
            "Open",
            str(self._folder()),
            ";;".join(open_filters()),
            # The list of every ending would make the dialog wider than the screen.
            options=QFileDialog.Option.HideNameFilterDetails,
        )
        if name:
            self.open(name)

    def paste(self) -> None:
        """Opens the text on the clipboard, or a file that was copied."""
        data = QGuiApplication.clipboard().mimeData()
        files = [url.toLocalFile() for url in data.urls() if url.isLocalFile()] if data else []
        if files:
            self.open(files[0])
        elif data and data.text().strip():
            self.open(data.text().encode(errors="replace"))
        else:
            text = "Copy a Sudoku, a graph or the text of a puzzle first."
            complain(self._window, "There is no text on the clipboard.", text)

    def open(self, source: str | Path | bytes | Document, unsaved: bool = False) -> None:
        """Opens a file, a built-in puzzle's name, pasted text or a ready document."""
        self._open(source, unsaved, reloading=False)

    def reload(self) -> None:
        """Takes the file as it is on disk now, without asking."""
        if path := self._session.history.path:
            self._open(path, unsaved=False, reloading=True)

    def has_collection(self) -> bool:
        return self.source is not None and len(self.source.puzzles) > 1

    def browse(self) -> None:
        if source := self.source:
            self._browse(source)

    def can_turn(self, by: int) -> bool:
        return self.source is not None and 0 <= self.source.index + by < len(self.source.puzzles)

    def turn(self, by: int) -> None:
        """To the next puzzle of the collection, or the one before."""
        if source := self.source:
            self._take(replace(source, index=source.index + by))

    def _browse(self, source: Source) -> None:
        def chosen(index: int) -> None:
            if source is not self.source or index != source.index:
                self._take(replace(source, index=index))

        Browser(self._window, source, chosen).open()

    def _open(self, what: str | Path | bytes | Document, unsaved: bool, reloading: bool) -> None:
        def ask_or_take(outcome: Future[Source]) -> None:
            try:
                source = outcome.result()
            except PuzzleError as error:
                subject = "What was pasted" if isinstance(what, bytes) else "That"
                complain(self._window, f"{subject} could not be opened.", str(error))
                return
            if reloading and self.source:
                source = replace(source, index=min(self.source.index, len(source.puzzles) - 1))
            take = partial(self._take, source, unsaved=unsaved, reloading=reloading)
            if source.format and source.format.coloured:
                ColoursDialog(self._window, source.puzzles[0], take, "Open").open()
            else:
                take(listing=len(source.puzzles) > 1 and not reloading)

        in_background(self._window, _OPENING, partial(Source.read, what), ask_or_take)

    def _take(
        self,
        source: Source,
        colours: Colours | None = None,
        unsaved: bool = False,
        reloading: bool = False,
        listing: bool = False,
    ) -> None:
        session, path = self._session, source.path

        def prepare() -> tuple[Document, Stage]:
            document = source.puzzles[source.index]
            document = recoloured(document, colours) if colours else document
            return document, Stage.of(document)

        def show(outcome: Future[tuple[Document, Stage]]) -> None:
            try:
                document, stage = outcome.result()
            except PuzzleError as error:
                if len(source.puzzles) > 1:  # the list says what is wrong, and offers the rest
                    self._browse(source)
                else:
                    complain(self._window, "That could not be opened.", str(error))
                return
            before = session.history.fingerprint
            if not (reloading or self.may_close()):
                return
            if path and path == session.history.path and session.history.fingerprint != before:
                self._open(path, unsaved, reloading=True)  # the answer was to save to this file
                return
            editing = reloading and session.editing
            if reloading and source.format is formats.TEXT:
                plan = replace(
                    session.document.plan, first=(), order=(), revisions=(), decisions=()
                )
                document = replace(document, plan=plan)
            self._coming = source
            session.open(document, path, stage, unsaved)
            session.history.fingerprint = source.seen
            self.settled.emit()
            if editing:
                session.set_editing(True)
            if path:
                remember_file(path)
            if listing:
                self.browse()

        in_background(self._window, _OPENING, prepare, show)

    def _note_source(self) -> None:
        self.source, self._coming = self._coming, None
