"""Opening from the window. A failure leaves the open document alone."""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from workbench import formats
from workbench.app.document.layout import PuzzleLayout
from workbench.app.document.repairing import as_pasted, text_in
from workbench.app.document.source import Source
from workbench.formats import Format, lesson
from workbench.formats.crossword import MissingWords
from workbench.formats.pairs import pair_name, paired
from workbench.gui.controls.background import in_background
from workbench.gui.controls.messages import complain
from workbench.gui.controls.settings import remember_file
from workbench.gui.mode import SOLVE, WATCH
from workbench.gui.modes.edit.code_editor import too_long
from workbench.gui.session import Session
from workbench.gui.shell.importing.browser import Browser
from workbench.gui.shell.importing.colours import ColoursDialog
from workbench.gui.shell.importing.filters import choose_to_open
from workbench.gui.shell.importing.open_as import OpenAsDialog
from workbench.gui.shell.saving import Saving
from workbench.kinds.colouring import Colours, recoloured
from workbench.kinds.grids import MissingRule
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

Openable = str | Path | bytes | Document

_OPENING = "Opening the puzzle…"


def carried_by(data: QMimeData | None) -> str | bytes | None:
    """What a paste or a drop brings: a file's name, or the text of a link or a puzzle."""
    if data is None:
        return None
    if files := [url.toLocalFile() for url in data.urls() if url.isLocalFile()]:
        return paired(files)[0]
    links = [bytes(url.toEncoded().data()) for url in data.urls()]
    return links[0] if links else as_pasted(data.text()) if data.text().strip() else None


class Files(Saving):
    refused = Signal(str, object, bool)  # text to repair, its format if chosen, and if it is saved
    lesson_chosen = Signal(object)  # its file

    def __init__(self, window: QWidget, session: Session, flush: Callable[[], None]) -> None:
        super().__init__(window, session, flush)
        self._coming: Source | None = None
        session.opened.connect(self._note_source)

    def choose_and_open(self) -> None:
        if path := choose_to_open(self._window, self._folder()):
            self.open(path)

    def open_as(self) -> None:
        """Reads what is open again, or another file, in a format that the user names."""
        self._flush()
        session, source = self._session, self.as_read
        if session.typed and not session.document.network.variables:
            self._ask_format(as_pasted(session.typed))
        elif source and (what := source.path or source.pasted):
            self._ask_format(what, source.format)
        elif path := choose_to_open(self._window, self._folder(), any_file=True):
            self._ask_format(path)

    def _ask_format(self, what: Path | bytes, now: Format | None = None) -> None:
        def chosen(what: Path | bytes, format: Format) -> None:
            self.open(what, read_as=format)

        OpenAsDialog(self._window, what, now, chosen).open()

    def paste(self) -> None:
        """Opens the text on the clipboard, or a file that was copied."""
        if what := carried_by(QGuiApplication.clipboard().mimeData()):
            self.open(what)
        else:
            text = "Copy a link, a Sudoku, a graph or the text of a puzzle first."
            complain(self._window, "There is no text on the clipboard.", text)

    def open(self, source: Openable, unsaved: bool = False, read_as: Format | None = None) -> None:
        """Opens a file, a built-in puzzle's name, pasted text or a ready document."""
        if isinstance(source, str | Path) and not read_as and lesson.is_lesson(source):
            self.lesson_chosen.emit(source)
        else:
            self._open(source, read_as, unsaved)

    def reload(self) -> None:
        """Takes the file as it is on disk now, without asking."""
        if path := self._session.history.path:
            self._open(path, self.as_read.read_as if self.as_read else None, reloading=True)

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

    def _open(
        self, what: Openable, read_as: Format | None, unsaved: bool = False, reloading: bool = False
    ) -> None:
        def ask_or_take(outcome: Future[Source]) -> None:
            try:
                source = outcome.result()
            except PuzzleError as error:
                self._refuse(what, read_as, error)
                return
            if reloading and self.source:
                source = replace(source, index=min(self.source.index, len(source.puzzles) - 1))
            take = partial(self._take, source, unsaved=unsaved, reloading=reloading)
            if source.format and source.format.coloured:
                again = partial(
                    self._ask_format, source.path or source.pasted or b"", source.format
                )
                ColoursDialog(self._window, source.puzzles[0], take, "Open", again).open()
            else:
                take(listing=len(source.puzzles) > 1 and not reloading)

        in_background(self._window, _OPENING, partial(Source.read, what, read_as), ask_or_take)

    def _refuse(self, what: Openable | None, read_as: Format | None, error: PuzzleError) -> None:
        subject = "What was pasted" if isinstance(what, bytes) else "That"
        offers: dict[str, Callable[[], object]] = {}
        if isinstance(error, MissingRule) and error.without:
            title = f"Open without {'them' if len(error.rules) > 1 else 'it'}"
            offers[title] = partial(self.open, error.without)
            what = None
        if isinstance(what, bytes) and formats.is_puzzle_itself(text_in(what) or ""):
            what = None  # nobody can mend a link by hand
        if isinstance(what, str | Path):
            what = Path(what).absolute() if os.path.isfile(what) else None
        if isinstance(what, Path) and isinstance(error, MissingWords):
            offers["Choose the words…"] = partial(self._choose_words, what)
        elif isinstance(what, Path | bytes):
            if (text := text_in(what)) and not too_long(text):
                if isinstance(what, bytes):
                    self._repair(text, read_as, saved=False)
                    return
                offers["Repair a copy"] = partial(self._repair, text, read_as, saved=True)
            offers["Open as…"] = partial(self._ask_format, what)
        said = str(error)
        if not error.file and what is None:
            said = PuzzleError(error.cause, error.fix).sentence
        complain(self._window, f"{subject} could not be opened.", said, offers=offers)

    def _choose_words(self, grid: Path) -> None:
        if words := choose_to_open(self._window, grid.parent, any_file=True):
            self.open(pair_name(grid, words))

    def _repair(self, text: str, read_as: Format | None, saved: bool) -> None:
        if self._is_all_there_is(as_pasted(text)) or self.may_close():
            self._session.open(Document())
            self.settled.emit()
            self.refused.emit(text, read_as, saved)

    def _is_all_there_is(self, pasted: bytes | None) -> bool:
        """Whether the only work is this same text, in the editor, so that opening loses nothing."""
        typed = self._session.typed
        return bool(typed and as_pasted(typed) == pasted and not self._session.history.modified)

    def show(self, source: Source, document: Document, layout: PuzzleLayout, unsaved: bool) -> None:
        """Replaces the open document, without asking."""
        self._coming = source
        self._session.open(document, source.path, layout, unsaved)
        self._session.history.fingerprint = source.seen

    def _take(
        self,
        source: Source,
        colours: Colours | None = None,
        unsaved: bool = False,
        reloading: bool = False,
        listing: bool = False,
    ) -> None:
        session, path = self._session, source.path

        def prepare() -> tuple[Document, PuzzleLayout]:
            document = source.puzzles[source.index]
            document = recoloured(document, colours) if colours else document
            return document, PuzzleLayout.of(document)

        def show(outcome: Future[tuple[Document, PuzzleLayout]]) -> None:
            try:
                document, layout = outcome.result()
            except PuzzleError as error:
                if len(source.puzzles) > 1:  # the list says what is wrong, and offers the rest
                    self._browse(source)
                else:
                    self._refuse(path or source.pasted, source.read_as, error)
                return
            before = session.history.fingerprint
            mended = self._is_all_there_is(source.pasted)
            if not (reloading or mended or self.may_close()):
                return
            if path and path == session.history.path and session.history.fingerprint != before:
                self.reload()  # the answer was to save to this file
                return
            kept = session.mode.name if reloading and not session.is_in(WATCH) else None
            listed = self.source and self.source.puzzles is source.puzzles
            if session.is_in(SOLVE) and (listed or (source.pasted and layout.board)):
                kept = SOLVE  # on to the next puzzle
            if reloading and source.format is formats.TEXT:
                plan = replace(
                    session.document.plan,
                    first=(),
                    order=(),
                    revisions=(),
                    decisions=(),
                    cutset=None,
                )
                document = replace(document, plan=plan)
            self.show(source, document, layout, unsaved or mended)
            self.settled.emit()
            if kept:
                session.set_mode(kept)
            if path:
                remember_file(path)
            if listing:
                self.browse()

        in_background(self._window, _OPENING, prepare, show)

    def _note_source(self) -> None:
        self.source, self._coming = self._coming, None
