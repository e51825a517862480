"""The menu bar, and with it every shortcut."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.app import edits
from workbench.gui import builders, desktop
from workbench.gui.compare.window import show_comparison
from workbench.gui.consistency import show_consistencies
from workbench.gui.counting import CountDialog
from workbench.gui.edit.canvas import Canvas
from workbench.gui.edit.text_pane import TextPane
from workbench.gui.export.menu import Exports
from workbench.gui.importing.colours import change_colours
from workbench.gui.manual import SHORTCUTS, show_help
from workbench.gui.paths import show_path_test
from workbench.gui.practice.exercise import ExerciseDialog
from workbench.gui.practice.quiz import show_quiz
from workbench.gui.practice.working import show_working
from workbench.gui.recovery import can_recover
from workbench.gui.session import Session
from workbench.gui.settings import appearance, recent_files
from workbench.gui.sheet import Target
from workbench.gui.sudoku_help import show_grade, show_hint
from workbench.gui.view import View
from workbench.gui.watch.by_hand import ReviseDialog
from workbench.gui.watch.player import PAUSES
from workbench.gui.watch.transport import SIZES
from workbench.kinds import SudokuBoard
from workbench.kinds.colouring import can_recolour
from workbench.model.document import Document
from workbench.trace.why.explainer import can_ask_why

if TYPE_CHECKING:
    from workbench.gui.window import Window

Key = QKeySequence.StandardKey
Always = Callable[[], bool]


class Menus:
    """``actions`` holds each action by its text, without the mnemonic."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self._conditions: list[tuple[QAction, Always]] = []
        self.exports = Exports(window)
        bar = window.menuBar()
        self._file(bar.addMenu("&File"))
        self._edit(bar.addMenu("&Edit"))
        self._run(bar.addMenu("&Run"))
        self._explore(bar.addMenu("E&xplore"))
        self._view(bar.addMenu("&View"))
        self.help = bar.addMenu("&Help")
        self._help(self.help)
        window.session.changed.connect(self.refresh)
        window.session.moved.connect(self.refresh)
        window.session.progressed.connect(self.refresh)

    def refresh(self) -> None:
        for action, condition in self._conditions:
            action.setEnabled(condition())

    def add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        *keys: str | QKeySequence.StandardKey,
        when: Always | None = None,
    ) -> QAction:
        action = menu.addAction(text)
        action.triggered.connect(lambda: run())
        bindings = [
            [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
            for key in keys
        ]
        unique = {key.toString(): key for binding in bindings for key in binding}
        action.setShortcuts(list(unique.values()))
        self._window.addAction(action)  # so that its keys work while the menu bar is hidden
        self.actions[text.replace("&", "")] = action
        if when:
            self._conditions.append((action, when))
        return action

    def switch(
        self, menu: QMenu, text: str, current: Always, turn: Callable[[bool], object], *keys: str
    ) -> None:
        action = self.add(menu, text, lambda: turn(not current()), *keys)
        action.setCheckable(True)
        menu.aboutToShow.connect(lambda: action.setChecked(current()))

    def choices(
        self,
        parent: QMenu,
        title: str,
        options: Mapping[Any, str],
        current: Callable[[], object],
        choose: Callable[[Any], object],
        when: Always | None = None,
    ) -> None:
        menu = parent.addMenu(title)
        group = QActionGroup(menu)
        for key, text in options.items():
            action = self.add(menu, text, partial(choose, key))
            action.setCheckable(True)
            group.addAction(action)
            menu.aboutToShow.connect(lambda a=action, key=key: a.setChecked(key == current()))
        if when:
            self._conditions.append((menu.menuAction(), when))

    def _file(self, menu: QMenu) -> None:
        window, files = self._window, self._window.files
        self.new = menu.addMenu("&New")
        self.add(self.new, "&Empty canvas", lambda: files.open(Document()), Key.New)
        self.new.addSeparator()
        for title, build in builders.BUILDERS.items():
            self.add(self.new, title, partial(build, window))
        self.add(menu, "Puzzle &gallery", window.show_gallery, "Ctrl+G")
        self.add(menu, "&Open…", files.choose_and_open, Key.Open)
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        pasting = "Open from the clip&board"
        self.add(menu, pasting, files.paste, Key.Paste, when=lambda: not window.is_editing())
        collection = menu.addMenu("&Collection")
        self.add(collection, "&All puzzles…", files.browse, "Ctrl+L", when=files.has_collection)
        for text, by, key in (
            ("&Next puzzle", 1, "Alt+Right"),
            ("&Previous puzzle", -1, "Alt+Left"),
        ):
            self.add(
                collection, text, partial(files.turn, by), key, when=partial(files.can_turn, by)
            )
        self._conditions.append((collection.menuAction(), files.has_collection))
        recover = self.add(menu, "Reco&ver unsaved work…", window.recover)
        menu.aboutToShow.connect(lambda: recover.setEnabled(can_recover()))
        menu.addSeparator()
        self.add(menu, "&Save", files.save, Key.Save, when=window.has_document)
        self.add(
            menu, "Save &as…", files.save_as, Key.SaveAs, "Ctrl+Shift+S", when=window.has_document
        )
        menu.addSeparator()
        self.export = menu.addMenu("&Export")
        self.exports.fill_file_menu(self, menu)
        menu.addSeparator()
        self.add(menu, "&Quit", window.close, Key.Quit, "Ctrl+Q")

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in recent_files():
            text = f"{path.name}  —  {path.parent}".replace("&", "&&")
            self.recent.addAction(text, partial(self._window.files.open, path))
        if self.recent.isEmpty():
            self.recent.addAction("Nothing yet").setEnabled(False)

    def _edit(self, menu: QMenu) -> None:
        session = self._window.session
        text = self._window.edit.text

        def undoer() -> Session | TextPane:
            """Text that is still half typed is undone first."""
            return text if session.editing else session

        self.add(
            menu, "&Undo", lambda: undoer().undo(), Key.Undo, when=lambda: session.history.can_undo
        )
        self.add(
            menu, "&Redo", lambda: undoer().redo(), Key.Redo, when=lambda: session.history.can_redo
        )
        for group in self._window.edit.commands.groups:
            menu.addSeparator()
            menu.addActions(group)
        self.exports.fill_edit_menu(self, menu)
        menu.addSeparator()
        self.add(
            menu,
            "Sudoku &clues…",
            lambda: builders.edit_sudoku(self._window),
            when=lambda: isinstance(session.stage.board, SudokuBoard),
        )
        colours = self.add(
            menu, "&Number of colours…", partial(change_colours, self._window, session)
        )
        menu.aboutToShow.connect(lambda: colours.setEnabled(can_recolour(session.document)))
        self.add(
            menu,
            "Make it a plain &graph",
            lambda: session.change(edits.as_graph(session.document)),
            when=lambda: session.stage.board is not None,
        )
        self.add(
            menu,
            "Take back all &assignments",
            lambda: session.change(replace(session.document, assignments=(), step=0)),
            when=lambda: bool(session.document.assignments),
        )

    def _run(self, menu: QMenu) -> None:
        window, session = self._window, self._window.session
        player, watching = window.watch.player, window.is_watching
        self.add(menu, "&Play or pause", player.toggle, "Space", when=watching)
        self.add(menu, "Step &forward", player.forward, "Right", "PgDown", when=watching)
        self.add(menu, "Step &back", player.back, "Left", "PgUp", when=watching)
        self.add(
            menu,
            "To the &verdict or next solution",
            player.to_milestone,
            "Shift+Right",
            when=watching,
        )
        self.add(menu, "To the s&tart", player.to_start, "Home", when=watching)
        self.add(menu, "To the &end", player.to_end, "End", when=watching)
        self.add(
            menu,
            "&Stop",
            player.stop,
            "Ctrl+.",
            when=lambda: session.playback.status == "recording",
        )
        menu.addSeparator()
        sizes = {size: title.capitalize() for size, title in SIZES.items()}
        self.choices(menu, "Step si&ze", sizes, lambda: player.size, player.set_size, watching)
        self.add(menu, "Faster", lambda: player.change_speed(1), "]", when=watching)
        self.add(menu, "Slower", lambda: player.change_speed(-1), "[", when=watching)
        menu.addSeparator()
        for name in PAUSES:
            self.switch(
                menu,
                name.capitalize(),
                partial(player.is_pausing, name),
                partial(player.set_pausing, name),
            )
        menu.addSeparator()
        self.add(menu, "Previous solution", player.previous_solution, "Shift+Left", when=watching)
        self.add(menu, "Find &all solutions", player.find_all, when=watching)
        self.add(
            menu,
            "&Count the solutions…",
            lambda: CountDialog(window, session.document).open(),
            when=window.has_document,
        )
        menu.addSeparator()
        self.add(menu, "&Options…", window.header.show_options, "Ctrl+,", when=window.has_document)

    def _explore(self, menu: QMenu) -> None:
        window, session = self._window, self._window.session
        watching = window.is_watching

        def forget() -> None:
            plan = replace(session.document.plan, first=(), revisions=(), decisions=())
            session.change(replace(session.document, plan=plan, step=0, bookmarks=()))

        def by_hand() -> bool:
            plan = session.document.plan
            return bool(plan.first or plan.revisions or plan.decisions)

        self.add(
            menu,
            "&Why?",
            lambda: session.asked.emit(Target("step")),
            "W",
            when=lambda: watching() and can_ask_why(session.moment),
        )
        self.add(
            menu,
            "&Revise an arc or triple…",
            lambda: ReviseDialog(window, session).open(),
            "R",
            when=watching,
        )
        self.add(menu, "&Forget the steps chosen by hand", forget, when=by_hand)
        self.add(menu, "&Bookmark this step", session.toggle_bookmark, "B", when=watching)
        self.add(
            menu,
            "&Next bookmark",
            session.next_bookmark,
            "N",
            when=lambda: watching() and bool(session.document.bookmarks),
        )
        menu.addSeparator()
        self.add(
            menu, "Which &consistencies hold?", partial(show_consistencies, window), when=watching
        )
        self.add(menu, "Test a &path…", partial(show_path_test, window), when=watching)
        self.add(menu, "Compare &levels…", partial(show_comparison, window), when=watching)
        practise = menu.addMenu("Prac&tise")
        self.add(practise, "&Quiz me on this puzzle…", partial(show_quiz, window), when=watching)
        self.add(practise, "&Check my working…", partial(show_working, window), when=watching)
        self.add(practise, "&New exercise…", lambda: ExerciseDialog(window).open())
        menu.addSeparator()

        def sudoku() -> bool:
            return watching() and isinstance(session.stage.board, SudokuBoard)

        self.add(menu, "Sudoku &hint", partial(show_hint, window), "H", when=sudoku)
        self.add(menu, "Sudoku &grade", partial(show_grade, window), when=sudoku)

    def _help(self, menu: QMenu) -> None:
        window = self._window
        self.add(menu, "&Using the app", partial(show_help, window), Key.HelpContents, "F1")
        self.add(menu, "The &language", partial(show_help, window, "language"))
        self.add(menu, "&Consistency levels", partial(show_help, window, "levels"))
        self.add(menu, "&Keyboard shortcuts", partial(show_help, window, SHORTCUTS), "Ctrl+/")
        self.add(menu, "Take the &tour", window.tour.start)
        menu.addSeparator()
        self.add(menu, "&Add to the application menu…", partial(desktop.offer_launcher, window))
        self.add(menu, "&Open the log", partial(desktop.show_log, window))
        if desktop.NOTICES.is_file():
            self.add(menu, "Third-party &notices", partial(desktop.show_notices, window))

    def _view(self, menu: QMenu) -> None:
        window = self._window
        watching, graph = window.is_watching, window.watch.panels.graph.view
        session, opened = window.session, window.has_document

        def zoomed() -> View | Canvas:
            return window.edit.canvas if session.editing else graph

        self.add(
            menu,
            "&Edit or watch",
            lambda: session.set_editing(not session.editing),
            "Ctrl+E",
            when=opened,
        )
        menu.addSeparator()
        self.add(menu, "Zoom &in", lambda: zoomed().zoom_by(1.3), Key.ZoomIn, "Ctrl+=", when=opened)
        self.add(menu, "Zoom &out", lambda: zoomed().zoom_by(1 / 1.3), Key.ZoomOut, when=opened)
        self.add(menu, "&Fit the graph", lambda: zoomed().fit(), "Ctrl+0", when=opened)
        self.add(menu, "&Clear the selection", window.let_go, "Esc", when=watching)
        menu.addSeparator()
        looks = {"system": "Follow the system", "light": "Light", "dark": "Dark"}
        self.choices(menu, "&Appearance", looks, appearance, window.set_appearance)
        self.add(menu, "&Present", window.toggle_presenting, "F5", when=watching)
        self.add(menu, "F&ull screen", window.toggle_full_screen, Key.FullScreen, "F11")
        self.add(menu, "&Reset layout and settings", window.reset_settings)
