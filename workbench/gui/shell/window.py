"""The main window: the gallery, the open puzzle, or the lesson."""

from __future__ import annotations

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QWidget

from workbench.app.document.rescue import Rescue
from workbench.formats import Format
from workbench.gui.controls.kept_sizes import KeptSizes
from workbench.gui.controls.presenting import choose_panel, chosen_panels
from workbench.gui.controls.settings import appearance, forget_settings, remember
from workbench.gui.controls.widgets import icon
from workbench.gui.dialogs.export.menu import Exports
from workbench.gui.mode import EDIT, WATCH
from workbench.gui.modes import MODES
from workbench.gui.modes.edit.mode import EditMode
from workbench.gui.modes.watch.mode import WatchMode
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import clamp
from workbench.gui.session import Session
from workbench.gui.shell.autosave import Autosave, Slot
from workbench.gui.shell.course import invitation
from workbench.gui.shell.disk_watch import DiskWatch
from workbench.gui.shell.files import Files, carried_by
from workbench.gui.shell.gallery import Gallery
from workbench.gui.shell.geometry import HEIGHT, WIDTH, remember_geometry, reset_geometry
from workbench.gui.shell.header import Header
from workbench.gui.shell.keeping import Keeper
from workbench.gui.shell.lessons import LessonBar, Lessons
from workbench.gui.shell.menus import edit, explore, file, help, lesson, run, view
from workbench.gui.shell.menus.bar import MenuBar
from workbench.gui.shell.notices import DetourStrip, DroppedStrip, TypingStrip
from workbench.gui.shell.recovery import offer_recovery
from workbench.gui.shell.setter_bar import SetterBar
from workbench.gui.shell.source_bar import SourceBar
from workbench.gui.shell.switcher import Switcher

NAME = "Constraint Workbench"


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        theme.apply(appearance())
        self.session = Session(self)
        self.files = Files(self, self.session, self._flush)
        self.autosave = Autosave(self, self.files)
        self.disk_watch = DiskWatch(self, self.files)
        self.lessons = Lessons(self, self.session)
        self.presenting = False
        session = self.session
        session.modes = {mode.name: mode for mode in (make(session) for make in MODES)}
        editor, watcher = session.modes[EDIT], session.modes[WATCH]
        assert isinstance(editor, EditMode) and isinstance(watcher, WatchMode)
        session.mode, self.edit, self.watch = watcher, editor.page, watcher.page
        self.header = Header(session, self.show_gallery)
        self.invitation = invitation(self.files.open)
        self.open_lesson = LessonBar(self.lessons, in_gallery=True)
        banners = self.open_lesson, self.invitation
        self.gallery = Gallery(self.files.choose_and_open, self.show_puzzle, *banners)
        self.setter_bar = SetterBar(self, session)
        self.source_bar = SourceBar(session, self.files)
        self.dropped, self.detour = DroppedStrip(session), DetourStrip(session)
        self.left_out = TypingStrip(session, editor.show_error)
        strips = (self.source_bar, self.left_out, self.dropped, self.detour, self.setter_bar)
        self.lesson_bar = LessonBar(self.lessons)
        self.switcher = Switcher(session, self.gallery, self.header, self.lesson_bar, *strips)
        views = [panel.view for panel in self.watch.panels.all]
        self.menus = self._make_menus(Exports(self, session, views, editor.may_leave_text_out))

        self.setCentralWidget(self.switcher)
        self.setWindowIcon(icon("app"))
        self.setAcceptDrops(True)
        self.setMinimumSize(980, 600)
        self.resize(WIDTH, HEIGHT)
        self.gallery.new.setMenu(self.menus.new)
        self.gallery.chosen.connect(self.files.open)
        self.session.open_requested.connect(lambda made, only: self.files.open(made, unsaved=only))
        self.switcher.turned.connect(self._retitle)
        self.session.changed.connect(self._retitle)
        self.session.marked.connect(self._retitle)
        self.files.refused.connect(self.edit.text.repair)
        self.edit.text.mended.connect(lambda text, format: self.files.open(text, read_as=format))
        self.files.lesson_chosen.connect(self.lessons.open)
        self.lessons.shown.connect(self._show_lesson)
        self.lessons.left.connect(self.show_gallery)
        self.lessons.book.changed.connect(self._follow_lesson)
        self.edit.text.editor.document().contentsChange.connect(self.autosave.soon)
        KeptSizes(self.edit.splitter).arrange("the editor", [7000, 3000])
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        self.show_gallery()
        QTimer.singleShot(0, self, self.session.playback.worker.warm)

    def _make_menus(self, exports: Exports) -> MenuBar:
        menus, add = MenuBar(self, self.session, self.switcher), self.menuBar().addMenu
        file.fill(
            menus, add("&File"), self.files, exports, self.show_gallery, self.recover, self._on_show
        )
        edit.fill(menus, add("&Edit"), exports, self.lessons.book)
        run.fill(menus, add("&Run"), self.header)
        explore.fill(menus, add("E&xplore"))
        lesson.fill(menus, add("&Lesson"), self.lessons, exports)
        view.fill(menus, add("&View"), self)
        help.fill(menus, add("&Help"), self.files.open)
        return menus

    def begin(self, path: str | None, read_as: Format | None = None) -> None:
        """Work left by a crash comes before the file that the program was started with."""
        if not self.recover() and path:
            self.files.open(path, read_as=read_as)

    def recover(self) -> bool:
        return offer_recovery(self, self.files, self.lessons, self._restore)

    def _restore(self, slot: Slot, rescue: Rescue) -> None:
        self.autosave.adopt(slot)
        if rescue.editing or rescue.typed:
            self.session.set_mode(EDIT)
        if rescue.typed:
            self.edit.text.repair(rescue.typed)

    def _flush(self) -> None:
        self.edit.text.flush()

    def show_gallery(self) -> None:
        if self.presenting:
            self.toggle_presenting()
        self.watch.player.pause()
        self.switcher.show_gallery()
        self.gallery.resume.setVisible(self.switcher.has_document())
        self.gallery.enter()

    def show_puzzle(self) -> None:
        self.switcher.show_puzzle()

    def _show_lesson(self, view: QWidget) -> None:
        self.watch.player.pause()
        self.switcher.show_lesson(view)
        self.follow_presenting()

    def _follow_lesson(self) -> None:
        if self.switcher.shows_lesson() and not self.lessons.book.is_open:
            self.show_gallery()
        self._retitle()

    def _on_show(self) -> Keeper:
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

    def _retitle(self) -> None:
        name = self._on_show().name.replace("[*]", "[*][*]")
        teaching = self.switcher.shows_lesson()
        named = teaching or self.switcher.has_document()
        self.setWindowTitle(f"{name}[*] – {NAME}" if named else f"{NAME}[*]")
        self.setWindowModified(self.lessons.history.modified if teaching else self.session.modified)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._rescale()
        super().resizeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.source() is None and carried_by(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if what := carried_by(event.mimeData()):
            # A move would take the text out of the program that it was dragged from.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            # Later, so that a question about saving doesn't hold up that program.
            QTimer.singleShot(0, self, lambda: self.files.open(what))

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.files.may_close() and self.lessons.may_close():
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
