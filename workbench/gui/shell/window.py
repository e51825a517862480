"""The main window: the gallery, or the open puzzle."""

from __future__ import annotations

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QWidget

from workbench.formats import Format
from workbench.gui.controls.kept_sizes import KeptSizes
from workbench.gui.controls.messages import ask
from workbench.gui.controls.settings import appearance, forget_settings, remember
from workbench.gui.controls.widgets import column, icon
from workbench.gui.modes.edit.page import EditPage
from workbench.gui.modes.watch.page import WatchPage
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import clamp
from workbench.gui.session import Session
from workbench.gui.shell.autosave import Autosave
from workbench.gui.shell.disk_watch import DiskWatch
from workbench.gui.shell.files import Files
from workbench.gui.shell.gallery import Gallery
from workbench.gui.shell.geometry import HEIGHT, WIDTH, remember_geometry, reset_geometry
from workbench.gui.shell.header import Header
from workbench.gui.shell.importing.bar import SourceBar
from workbench.gui.shell.menus.bar import Menus
from workbench.gui.shell.notices import DroppedStrip, TypingStrip
from workbench.gui.shell.recovery import offer_recovery
from workbench.gui.shell.tour import Tour, invitation

NAME = "Constraint Workbench"
PRESENTING_SCALE = 1.5


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        theme.apply(appearance())
        self.session = Session(self)
        self.files = Files(self, self.session, self._flush)
        self.autosave = Autosave(self, self.session, self.files)
        self.disk_watch = DiskWatch(self, self.session, self.files)
        self.tour = Tour(self)
        self.invitation = invitation(self.tour.start)
        self.gallery = Gallery(self.files.choose_and_open, self.show_puzzle, self.invitation)
        self.header: Header = Header(self.session, self.show_gallery, self.set_editing)
        self.watch: WatchPage = WatchPage(self.session, self.tour)
        self.edit = EditPage(self.session)
        self.source_bar = SourceBar(self.session, self.files)
        self.dropped = DroppedStrip(self.session)
        self.left_out = TypingStrip(self.session, self.show_error)
        self._modes = QStackedWidget()
        self._modes.addWidget(self.watch)
        self._modes.addWidget(self.edit)
        self._puzzle = QWidget()
        strips = (self.source_bar, self.left_out, self.dropped)
        self._puzzle.setLayout(column(self.header, *strips, self._modes, gap=0))
        self._puzzle.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.gallery)
        self._pages.addWidget(self._puzzle)
        self._opened = False
        self.menus = Menus(self)

        self.setCentralWidget(self._pages)
        self.setWindowIcon(icon("app"))
        self.setAcceptDrops(True)
        self.setMinimumSize(980, 600)
        self.resize(WIDTH, HEIGHT)
        self.gallery.new.setMenu(self.menus.new)
        self.gallery.chosen.connect(self.files.open)
        self.session.open_requested.connect(lambda made, only: self.files.open(made, unsaved=only))
        self.session.switched.connect(self.show_puzzle)
        self.session.changed.connect(self._retitle)
        self.session.marked.connect(self._retitle)
        self.files.refused.connect(self.edit.text.repair)
        self.edit.text.mended.connect(lambda text, format: self.files.open(text, read_as=format))
        self.files.settled.connect(self.autosave.clear)
        self.edit.text.editor.document().contentsChange.connect(self.autosave.soon)
        KeptSizes(self.edit.splitter).arrange("the editor", [7000, 3000])
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        self.show_gallery()
        QTimer.singleShot(0, self, self.session.playback.worker.warm)

    def begin(self, file: str | None, read_as: Format | None = None) -> None:
        """Work left by a crash comes before the file that the program was started with."""
        if not self.recover() and file:
            self.files.open(file, read_as=read_as)

    def recover(self) -> bool:
        return offer_recovery(self)

    def _flush(self) -> None:
        self.edit.text.flush()

    def set_editing(self, editing: bool) -> None:
        """Asks before a run that would leave out text with an error."""
        self._flush()
        if not editing and self.edit.text.reads_as:
            self.edit.text.open_mended()
        elif editing or not self.session.editing or self.may_leave_text_out("Run"):
            self.session.set_editing(editing)

    def may_leave_text_out(self, deed: str) -> bool:
        """Whether to go on with the puzzle as drawn. If not, the user is taken to the error."""
        self._flush()
        if self.session.typed is None:
            return True
        text, answers = self.edit.text.message.text(), []
        if self.session.document.network.variables:
            text += "\n\nThe puzzle as it is drawn can still be used. Your typing is kept."
            answers = [f"{deed} it as drawn"]
        headline = "The text has an error."
        if ask(self, headline, text, *answers, cancel="Go to the error", cautious=True):
            return True
        self.show_error()
        return False

    def show_error(self) -> None:
        self.session.set_editing(True)
        self.show_puzzle()
        self.edit.text.go_to_error()

    def has_document(self) -> bool:
        return self._opened

    def is_watching(self) -> bool:
        return self._pages.currentWidget() is self._puzzle and not self.session.editing

    def is_editing(self) -> bool:
        return self._pages.currentWidget() is self._puzzle and self.session.editing

    def show_gallery(self) -> None:
        if self.watch.panels.presenting:
            self.toggle_presenting()
        self.watch.player.pause()
        self.gallery.resume.setVisible(self._opened)
        self._pages.setCurrentWidget(self.gallery)
        self.gallery.cards[0].setFocus()
        self._retitle()
        self.menus.refresh()

    def show_puzzle(self) -> None:
        self._opened = True
        self._pages.setCurrentWidget(self._puzzle)
        self._modes.setCurrentWidget(self.edit if self.session.editing else self.watch)
        (self.edit if self.session.editing else self._puzzle).setFocus()
        self._retitle()
        self.menus.refresh()

    def let_go(self) -> None:
        """Clears the selection, and gives the keys back to the run."""
        if self.watch.panels.presenting and not (self.session.selected or self.session.explaining):
            self.toggle_presenting()
        self.session.select(())
        self.watch.panels.why.dismiss()
        self._puzzle.setFocus()

    def set_appearance(self, choice: str) -> None:
        remember("appearance", choice)
        theme.apply(choice)

    def _follow_system(self) -> None:
        theme.apply(appearance())

    def reset_settings(self) -> None:
        splitters = self.findChildren(KeptSizes)
        for sizes in splitters:
            sizes.store()  # or a drag just made would be stored after the reset
        forget_settings()
        theme.apply(appearance())
        reset_geometry(self)
        self.watch.player.restore()
        self.watch.panels.enlarge(None)
        for sizes in splitters:
            sizes.restore()

    def toggle_presenting(self) -> None:
        """Large type, and only the board and the step."""
        presenting = not self.watch.panels.presenting
        self.session.set_editing(False)
        self.watch.panels.present(presenting)
        for part in (self.header, self.menuBar()):
            part.setVisible(not presenting)
        self.source_bar.allow(not presenting)
        self.watch.transport.present(presenting)
        self._rescale()

    def _rescale(self) -> None:
        fit = clamp(min(self.width() / WIDTH, self.height() / HEIGHT), 0.85, 2.5)
        self.session.scale = fit * (PRESENTING_SCALE if self.watch.panels.presenting else 1)
        self.session.progressed.emit()
        self.session.pointed.emit()

    def toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _retitle(self) -> None:
        name = self.session.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – {NAME}" if self._opened else f"{NAME}[*]")
        self.setWindowModified(self.session.modified)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._rescale()
        super().resizeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        name = next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile())
        event.acceptProposedAction()
        # Later, so that a question about saving doesn't hold up the program dragged from.
        QTimer.singleShot(0, self, lambda: self.files.open(name))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.files.may_close():
            self.watch.player.pause()
            self.session.close()
            self.disk_watch.timer.stop()
            self.autosave.close()
            remember_geometry(self)
            for sizes in self.findChildren(KeptSizes):
                sizes.store()
        else:
            event.ignore()
