"""The main window: the gallery, the open puzzle, or the lesson."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from workbench.app.system.launcher.names import NAME
from workbench.gui.controls.kept_sizes import KeptSizes
from workbench.gui.controls.presenting import choose_panel, chosen_panels
from workbench.gui.controls.settings import appearance, forget_settings, remember
from workbench.gui.controls.widgets import icon
from workbench.gui.mode import EDIT, WATCH
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import clamp
from workbench.gui.shell.course import Invitation
from workbench.gui.shell.gallery import Gallery
from workbench.gui.shell.geometry import HEIGHT, WIDTH, remember_geometry, reset_geometry
from workbench.gui.shell.switcher import Switcher
from workbench.model.gc_pause import gc_paused

if TYPE_CHECKING:
    from workbench.app.document.rescue import Rescue
    from workbench.formats import Format
    from workbench.gui.modes.edit.page import EditPage
    from workbench.gui.modes.watch.page import WatchPage
    from workbench.gui.session import Session
    from workbench.gui.shell.autosave import Autosave, Slot
    from workbench.gui.shell.disk_watch import DiskWatch
    from workbench.gui.shell.files import Files, Openable
    from workbench.gui.shell.header import Header
    from workbench.gui.shell.keeping import Keeper
    from workbench.gui.shell.lessons import LessonBar, Lessons
    from workbench.gui.shell.menus.bar import MenuBar
    from workbench.gui.shell.notices import DetourStrip, DroppedStrip, TypingStrip
    from workbench.gui.shell.setter_bar import SetterBar
    from workbench.gui.shell.source_bar import SourceBar

_MENUS = ("&File", "&Edit", "&Run", "E&xplore", "&Teach", "&View", "&Help")
# From the bottom up, so that each is a short turn.
_IMPORTS = (
    "model.network",
    "model.language",
    "engine.levels",
    "trace.narration.speaker",
    "kinds",
    "formats",
    "gui.session",
    "gui.pictures.boards",
    "gui.pictures.panels",
    "gui.modes",
    "gui.shell.furnishing",
)


class Window(QMainWindow):
    """A ``bare`` window has only the gallery. ``furnishing.py`` adds these parts, in turns."""

    session: Session
    files: Files
    autosave: Autosave
    disk_watch: DiskWatch
    lessons: Lessons
    edit: EditPage
    watch: WatchPage
    header: Header
    menus: MenuBar
    open_lesson: LessonBar
    lesson_bar: LessonBar
    setter_bar: SetterBar
    source_bar: SourceBar
    dropped: DroppedStrip
    detour: DetourStrip
    left_out: TypingStrip

    def __init__(self, bare: bool = False) -> None:
        super().__init__()
        theme.apply(appearance())
        self.presenting = self.is_furnished = False
        self._furnishing = self._furnish()
        self.invitation = Invitation(self.open)
        self.gallery = Gallery(self._choose_and_open, self.show_puzzle, self.invitation)
        self.switcher = Switcher(self.gallery)
        self.top_menus = [self.menuBar().addMenu(title) for title in _MENUS]
        self.new_menu = QMenu("&New", self)
        for menu in (*self.top_menus, self.new_menu):
            menu.aboutToShow.connect(self.furnish)
        self.gallery.new.setMenu(self.new_menu)
        self.gallery.chosen.connect(self.open)
        self.setCentralWidget(self.switcher)
        self.setWindowTitle(f"{NAME}[*]")
        self.setWindowIcon(icon("app"))
        self.setAcceptDrops(True)
        self.setMinimumSize(980, 600)
        self.resize(WIDTH, HEIGHT)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        self.gallery.enter()
        self.installEventFilter(self)
        if not bare:
            self.furnish()

    def _furnish(self) -> Iterator[object]:
        for name in _IMPORTS:
            yield import_module(f"workbench.{name}")
        from workbench.gui.shell.furnishing import furnish

        yield from furnish(self)
        self.is_furnished = True
        self.removeEventFilter(self)
        self._rescale()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride:  # the key may be a menu item's
            self.furnish()
        return False

    def furnish_a_little(self) -> bool:
        """Says whether there is more to do."""
        with gc_paused():
            return next(self._furnishing, None) is not None

    def furnish(self) -> None:
        while self.furnish_a_little():
            pass

    def open(self, source: Openable) -> None:
        self.furnish()
        self.files.open(source)

    def _choose_and_open(self) -> None:
        self.furnish()
        self.files.choose_and_open()

    def begin(self, path: str | None, read_as: Format | None = None) -> None:
        """Work left by a crash comes before the file that the program was started with."""
        if not self.recover() and path:
            self.files.open(path, read_as=read_as)

    def recover(self) -> bool:
        from workbench.gui.shell.recovery import offer_recovery

        return offer_recovery(self, self.files, self.lessons, self._restore)

    def _restore(self, slot: Slot, rescue: Rescue) -> None:
        self.autosave.adopt(slot)
        if rescue.editing or rescue.typed:
            self.session.set_mode(EDIT)
        if rescue.typed:
            self.edit.text.repair(rescue.typed)

    def show_gallery(self) -> None:
        if self.presenting:
            self.toggle_presenting()
        self.watch.player.pause()
        self.switcher.show_gallery()
        self.gallery.resume.setVisible(self.switcher.has_document())
        self.gallery.enter()

    def show_puzzle(self) -> None:
        self.switcher.show_puzzle()

    def show_lesson(self, view: QWidget) -> None:
        self.watch.player.pause()
        self.switcher.show_lesson(view)
        self.follow_presenting()

    def follow_lesson(self) -> None:
        if self.switcher.shows_lesson() and not self.lessons.book.is_open:
            self.show_gallery()
        self.retitle()

    def on_show(self) -> Keeper:
        return self.lessons if self.switcher.shows_lesson() else self.files

    def let_go(self) -> None:
        """Clears the selection, or else ends presenting, and gives the keys back to the run."""
        held = not self.switcher.shows_lesson() and self.session.mode.let_go()
        if self.presenting and not held:
            self.toggle_presenting()
        self.switcher.focus_page()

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
        for mode in self.session.modes.values():
            mode.restore_settings()
        for sizes in splitters:
            sizes.restore()

    def toggle_presenting(self) -> None:
        """Large type, and only the panels that were chosen."""
        self.presenting = not self.presenting
        if not (self.session.mode.has_run or self.switcher.shows_lesson()):
            self.session.set_mode(WATCH)
        self.follow_presenting()

    @property
    def _presents_page(self) -> bool:
        """Whether that is a lesson's page with panels of its own."""
        page = self.lessons.book.page
        return self.presenting and self.switcher.shows_lesson() and bool(page and page.panels)

    def presents_panel(self, name: str) -> bool:
        return name in (self.lessons.view.stage.names if self._presents_page else chosen_panels())

    def present_panel(self, name: str, on: bool) -> None:
        (self.lessons.view.stage.choose_panel if self._presents_page else choose_panel)(name, on)
        self.follow_presenting()

    def follow_presenting(self) -> None:
        presenting = self.presenting
        for mode in self.session.modes.values():
            mode.present(presenting)
        for part in (self.header, self.menuBar()):
            part.setVisible(not presenting)
        self.source_bar.allow(not presenting)
        self.setter_bar.allow(not presenting)
        self.lesson_bar.allow(not presenting)
        self._rescale()

    def _rescale(self) -> None:
        fit = clamp(min(self.width() / WIDTH, self.height() / HEIGHT), 0.85, 2.5)
        self.session.scale = fit * (self.watch.panels.magnification if self.presenting else 1)
        self.session.progressed.emit()
        self.session.pointed.emit()
        if self.switcher.shows_lesson():
            self.lessons.view.fit(fit, self.presenting)

    def toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def retitle(self) -> None:
        name = self.on_show().name.replace("[*]", "[*][*]")
        teaching = self.switcher.shows_lesson()
        named = teaching or self.switcher.has_document()
        self.setWindowTitle(f"{name}[*] – {NAME}" if named else f"{NAME}[*]")
        self.setWindowModified(self.lessons.history.modified if teaching else self.session.modified)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.is_furnished:
            self._rescale()
        super().resizeEvent(event)

    def _carried_by(self, event: QDropEvent) -> str | bytes | None:
        from workbench.gui.shell.files import carried_by

        return carried_by(event.mimeData())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.source() is None and self._carried_by(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if what := self._carried_by(event):
            # A move would take the text out of the program that it was dragged from.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            # Later, so that a question about saving doesn't hold up that program.
            QTimer.singleShot(0, self, lambda: self.open(what))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.is_furnished:
            remember_geometry(self)
        elif self.files.may_close() and self.lessons.may_close():
            self.watch.player.pause()
            self.session.close()
            self.disk_watch.timer.stop()
            self.autosave.close()
            self.lessons.disk_watch.timer.stop()
            self.lessons.autosave.close()
            remember_geometry(self)
            for sizes in self.findChildren(KeptSizes):
                sizes.store()
        else:
            event.ignore()
