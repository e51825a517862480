"""File > Export, Print and Copy picture."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QSize
from PySide6.QtGui import QAction, QPageLayout
from PySide6.QtWidgets import QFileDialog, QWidget

from workbench.app.document.versions import Versions
from workbench.exports.order import FORMATS, PAINTED, PICTURES, TABLES, VIEWS, Order, key_path
from workbench.formats import Format
from workbench.formats.atomic import write_atomically
from workbench.gui.controls.background import to_completion
from workbench.gui.controls.file_names import may_write, stem_for
from workbench.gui.controls.messages import complain
from workbench.gui.dialogs.export.devices import copy_image, encoded, fill_page
from workbench.gui.dialogs.export.dialogs import PictureDialog, RunDialog
from workbench.gui.dialogs.export.figures import Figure, figure_of
from workbench.gui.dialogs.export.puzzle import PuzzleDialog
from workbench.gui.live_view import LiveView
from workbench.gui.paint import theme
from workbench.gui.session import Session
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson

if TYPE_CHECKING:
    from workbench.app.jobs.exporting import Exporting

# Each export of a run: the end of its file's name, its formats, and what it is.
RUNS = {
    "&Trace table": (
        "trace",
        (*TABLES,),
        "A row for each revision: what it removed, then the domains and the queue. "
        "The conventions are printed on it.",
    ),
    "&Worksheet and answer key": (
        "worksheet",
        (*TABLES,),
        "The trace table left blank, and beside it a second file with the answers.",
    ),
    "&Search tree": ("tree", (".txt", *PICTURES), "Every node, as indented text or as a picture."),
    "S&lides": (
        "slides",
        (".pdf",),
        "A PDF with a page for each step, all of one size, to project or to include in Beamer.",
    ),
    "&Animation": ("animation", (".gif",), "A GIF with a frame for each step, which loops."),
    "&Replay page": (
        "replay",
        (".html",),
        "One web page that steps forward and back. It needs no network and nothing installed.",
    ),
}
OF_LESSONS = ("S&lides", "&Replay page")


class Exports:
    """``may_go_on`` is asked before a deed that would leave out text with an error."""

    def __init__(
        self,
        window: QWidget,
        session: Session,
        views: Sequence[LiveView],
        may_go_on: Callable[[str], bool],
    ) -> None:
        self._window, self._session, self._views = window, session, views
        self._may_go_on = may_go_on
        self._folder: Path | None = None
        for view in views:
            action = QAction("Copy picture", view)
            action.triggered.connect(lambda _=False, view=view: self.copy(view))
            view.addAction(action)

    def _views_on_show(self) -> list[LiveView]:
        return [view for view in self._views if view.isVisible()]

    def _as_shown(self, view: LiveView) -> Figure:
        """With the zoom and the folds that it has on screen."""
        size = view.size() / self._session.scale + QSize(2, 16)
        return Figure(view.picture, size, self._session.scene(), theme.current())

    def _figure(self, view: str) -> Figure:
        from workbench.exports.wording import titled

        if view in VIEWS:
            scene = self._session.scene()
            document = titled(scene.document, self._session.history.path)
            return figure_of(view, replace(scene, document=document), theme.current())
        return self._as_shown(self._views_on_show()[int(view)])

    def copy(self, view: LiveView | None = None) -> None:
        """The view that has the focus or fills the window, or else all of them."""
        shown = self._views_on_show()
        view = view or next((each for each in shown if each.hasFocus() or len(shown) == 1), None)
        whole = "all" if self._session.mode.has_run else "graph"
        copy_image(self._as_shown(view) if view else self._figure(whole))

    def ask_picture(self, printing: bool = False) -> None:
        self._session.hold_still()
        views = dict(VIEWS)
        for number, view in enumerate(self._views_on_show()):
            views[str(number)] = f"{view.picture.title}, as on screen"
        dialog = PictureDialog(self._window, self._session, views, self._figure, printing)

        def finish() -> None:
            figure, ending = dialog.figure, dialog.format.currentData()
            if dialog.deed == "copy":
                copy_image(figure)
            elif dialog.deed == "print":
                self._print(figure)
            elif paths := self._choose_files(figure.picture.title.lower(), ending):
                self._save(paths, [encoded(figure, ending)])

        dialog.accepted.connect(finish)
        dialog.open()

    def ask_run(self, title: str) -> None:
        if not self._may_go_on("Export"):
            return
        self._session.hold_still()
        noun, endings, about = RUNS[title]
        name = title.replace("&", "")
        dialog = RunDialog(self._window, self._session, name, about, endings, noun == "worksheet")

        def finish() -> None:
            from workbench.app.jobs.exporting import Exporting, written
            from workbench.exports.wording import titled
            from workbench.gui.dialogs.export.painting import painted

            order = dialog.order()
            if paths := self._choose_files(noun, order.format, order.worksheet):
                make = painted if order.format in PAINTED else written
                document = titled(self._session.as_viewed(), self._session.history.path)
                self._make(paths, Exporting(make, document, order))

        dialog.accepted.connect(finish)
        dialog.open()

    def ask_lesson(self, history: Versions[Lesson], title: str) -> None:
        """Its pages say what to show, so there is only the file to choose."""
        from workbench.app.jobs.exporting import Exporting
        from workbench.gui.dialogs.export.painting import painted

        lesson, (ending,) = history.document, RUNS[title][1]
        if paths := self._choose_files("", ending, source=(lesson.title or "Lesson", history.path)):
            self._make(paths, Exporting(painted, lesson, Order(ending)))

    def _make(self, paths: Sequence[Path], job: Exporting[Any]) -> None:
        from workbench.gui.dialogs.export.progress import ExportProgress

        ExportProgress(self._window, paths[0].name, job, partial(self._save, paths)).open()

    def ask_format(self) -> None:
        if not self._may_go_on("Export"):
            return
        self._session.hold_still()

        def finish(format: Format, data: bytes) -> None:
            if paths := self._choose_files("", format.extensions[0], title=format.title):
                self._save(paths, [data])

        PuzzleDialog(self._window, self._session.as_viewed(), finish).open()

    def _choose_files(
        self,
        noun: str,
        ending: str,
        with_key: bool = False,
        title: str = "",
        source: tuple[str, Path | None] | None = None,
    ) -> list[Path]:
        """``source`` is the name and file of what is exported, if that isn't the open puzzle."""
        name, saved = source or (self._session.name, self._session.history.path)
        stem = stem_for(name, saved)
        folder = self._folder or (saved.parent if saved else Path.home())
        name, _ = QFileDialog.getSaveFileName(
            self._window,
            "Export",
            str(folder / (f"{stem} {noun}".rstrip() + ending)),
            f"{title or FORMATS[ending]} (*{ending})",
        )
        if not name:
            return []
        path = Path(name if name.lower().endswith(ending) else name + ending)
        paths = [path, *([key_path(path)] if with_key else [])]
        if not all(may_write(self._window, each, name) for each in paths):
            return []
        self._folder = path.parent
        return paths

    def _save(self, paths: Sequence[Path], contents: Sequence[bytes]) -> None:
        try:
            for path, data in zip(paths, contents, strict=True):
                to_completion(self._window, "Saving…", partial(write_atomically, path, data))
        except PuzzleError as error:
            complain(self._window, "That could not be exported.", error.sentence)

    def _print(self, figure: Figure) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        # With no printer, only Linux's dialog opens. It offers a file.
        if sys.platform != "linux" and printer.outputFormat() != QPrinter.OutputFormat.NativeFormat:
            complain(self._window, "There is no printer.", "Export the picture as a PDF instead.")
            return
        printer.setDocName(figure.title)
        if figure.size.width() > figure.size.height():
            printer.setPageOrientation(QPageLayout.Orientation.Landscape)
        dialog = QPrintDialog(printer, self._window)
        try:
            if dialog.exec():
                fill_page(figure, printer)
        except PuzzleError as error:
            complain(self._window, "That could not be printed.", error.sentence)
        finally:
            dialog.deleteLater()
