"""The open document and its run. Views listen here, never to each other."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from operator import is_
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from workbench.app.document.history import History
from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.offers import continued, joint
from workbench.app.watching.playback import Playback
from workbench.app.watching.steering import Steered, deciding, revising, without_stale_steps
from workbench.app.watching.telling import Telling
from workbench.engine.core.events import Event
from workbench.engine.core.items import Item
from workbench.engine.story.shortcut import has_shortcut
from workbench.gui.controls.background import with_wait_cursor
from workbench.gui.mode import EDIT, SOLVE, WATCH, Mode
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.targets import Target
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan
from workbench.model.play import Play
from workbench.trace.record.moment import Moment

PUMP_MS = 15
BY_HAND = "the story takes a shortcut, so switch to Every step to choose a step by hand"


class Session(QObject):
    opened = Signal()  # another document
    changed = Signal()  # the document, or where it is saved
    marked = Signal()  # a bookmark or half-typed text: work that leaves the run alone
    replaced = Signal(object)  # by a change and not by Undo, with the document as it was
    moved = Signal()  # the cursor
    pointed = Signal()  # what is hovered or selected
    progressed = Signal()  # the recording, and after every move of the cursor
    switched = Signal()  # to another mode
    asked = Signal(object)  # why, of a value or a pair, or with None of the step
    refused = Signal(str)  # a choice that can't be followed
    held = Signal()  # playing pauses, and typing is taken in
    open_requested = Signal(object, bool)  # a document or a paste, and if it exists nowhere else
    closed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = History(Document())
        self.layout = PuzzleLayout.of(self.document)
        self._former = self.document, self.layout  # before the network last changed, for Undo
        self.playback = Playback()
        self.telling = Telling()
        self.modes: dict[str, Mode] = {}
        self.mode = Mode()
        self.typed: str | None = None  # text that an error keeps out of the document
        self._typed_saved: str | None = None
        self.hurrying = False  # this move is one of 30 or more a second
        self.breakpoints: frozenset[int] = frozenset()
        self.hover: Target | None = None
        self.selected: tuple[int, ...] = ()
        self.struck = False  # a big board is to show what earlier steps removed
        self.explaining = False  # reasons are on show, so whatever went can be asked about
        self.panels: tuple[str, ...] = ()  # Watch shows just these, if there are any
        self.holding = False  # a step forward stops short of a revision's outcome
        self.scale = 1.0  # pictures grow with the window, for projectors
        self._solved: Play | None = None  # what Solve last put in the document
        self._scene: tuple[tuple[object, ...], Scene] | None = None
        self._pump = QTimer(self, interval=PUMP_MS)
        self._pump.timeout.connect(self._take_reports)

    @property
    def document(self) -> Document:
        return self.history.document

    @property
    def name(self) -> str:
        """What the document goes by: its file, or else its title."""
        path = self.history.path
        return path.name if path else self.document.network.title or "Untitled"

    @property
    def unsaved_text(self) -> str | None:
        return None if self.typed == self._typed_saved else self.typed

    @property
    def modified(self) -> bool:
        return self.history.modified or self.unsaved_text is not None

    def set_typed(self, text: str | None, saved: bool = False) -> None:
        """``saved`` says that a file holds this text."""
        if text != self.typed or saved:
            self.typed, self._typed_saved = text, text if saved else self._typed_saved
            self.marked.emit()

    @property
    def moment(self) -> Moment:
        return self.playback.moment

    def scene(self) -> Scene:
        """The same one while nothing changes, so that the views share what it works out."""
        shown = self.document, self.layout, self.moment, self.hover, self.selected, self.breakpoints
        struck = self.struck or self.explaining
        parts = *shown, struck, self.holding
        if not (self._scene and all(map(is_, parts, self._scene[0]))):
            self._scene = parts, Scene(*shown, struck=struck, holding=self.holding)
        return self._scene[1]

    def as_viewed(self) -> Document:
        """The document with the story or step on show, which is what gets saved."""
        return self.telling.told(self._placed())

    @property
    def in_shortcut(self) -> bool:
        return self.telling.in_shortcut(self.document)

    @property
    def bookmarks(self) -> tuple[int, ...]:
        """Those in the record on show."""
        return () if self.in_shortcut else self.document.bookmarks

    def tell(self, story: bool) -> None:
        """Switches between the story and every step, each where it was left."""
        switching, self.history.document = story != self.telling.on, self._placed()
        self.telling.choose(story)
        if switching:
            # The picture of one record says nothing of the other.
            if has_shortcut(self.document.plan):
                self.playback.show(self.document, self.layout.problem)
            self._start()
            self._announce()

    def _placed(self) -> Document:
        if not self.mode.has_run or self.playback.catching_up:
            return self.document
        return self.telling.at(self.document, self.moment.last_done)

    def open(
        self,
        document: Document,
        path: Path | None = None,
        layout: PuzzleLayout | None = None,
        unsaved: bool = False,
    ) -> None:
        """An ``unsaved`` document is work that exists nowhere else. An empty one opens to edit."""
        self.layout = layout or PuzzleLayout.of(document)
        document = self.telling.open(document, self.layout.problem)
        self._former, self.breakpoints = (document, self.layout), frozenset()
        self.typed = self._typed_saved = None
        self.history, network = History(document, path, unsaved), document.network
        usual = self.modes[WATCH if network.variables or network.constraints else EDIT]
        self.mode = self.modes[SOLVE] if document.play.moves else usual
        self._solved = None
        self.hover, self.selected = None, ()
        self._start()
        self.opened.emit()
        self._announce()
        self.switched.emit()

    def is_in(self, name: str) -> bool:
        return self.mode.name == name

    def choose_mode(self, name: str) -> None:
        """As the user does, so the mode that is left may object."""
        if not self.is_in(name) and self.mode.may_leave():
            self.set_mode(name)

    def set_mode(self, name: str) -> None:
        """The run starts again, at its step, in each mode that has one."""
        if not self.is_in(name):
            self.history.document = self._placed()
            self.mode, self.hover, self.selected = self.modes[name], None, ()
            self._start()
            self._announce()
            self.switched.emit()

    def edit(self, edit: Callable[[Document], Document], amend: bool = False) -> None:
        """Changes the network or its drawing. What is on screen stays where it is.

        ``edit`` may read a long text twice, so it runs in another thread, and must leave Qt alone.
        """
        before, layout = self.document, self.layout
        positions = dict(zip(layout.problem.names, layout.positions, strict=True))
        pinned = replace(before, positions=positions)

        def work() -> tuple[Document, PuzzleLayout] | None:
            edited = edit(pinned)
            if edited == pinned and edited.network.source == pinned.network.source:
                return None
            return replace(edited, step=0), layout.after(before, edited)

        if made := with_wait_cursor(work):
            if self.document is not before:  # timers ran meanwhile
                raise PuzzleError("the puzzle changed meanwhile", "make the edit again")
            self._change(*made, amend)

    def change(self, document: Document, amend: bool = False) -> None:
        """One undoable step, or with ``amend`` more of the last one."""
        self._change(document, self.layout.after(self.document, document), amend)

    def _change(self, document: Document, layout: PuzzleLayout, amend: bool) -> None:
        before = self.document
        self.history.document = self._placed()
        self.history.change(self.telling.changed(before, document, layout.problem), amend)
        self.replaced.emit(before)
        self._follow(before, layout)

    def set_play(self, play: Play) -> None:
        """Solve has its own undo, so the other modes see a run of moves as one step."""
        before = self.document
        after = without_stale_steps(before, before.with_play(play))
        self.history.change(after, amend=self._solved is before.play)
        self._solved = play
        self.playback.show(after, self.layout.problem)
        self.marked.emit()

    def undo(self, steps: int = 1) -> None:
        self._travel(self.history.undo, steps)

    def redo(self) -> None:
        self._travel(self.history.redo)

    def _travel(self, move: Callable[[], None], steps: int = 1) -> None:
        before = self.history.document = self._placed()
        for _ in range(steps):
            move()
        near, layout = self._former
        if near.network is not self.document.network or near.network is before.network:
            near, layout = before, self.layout
        layout = layout.after(near, self.document)
        self.telling.follow(before, self.document, layout.problem)
        self._follow(before, layout)

    def _follow(self, before: Document, layout: PuzzleLayout) -> None:
        if self.document.network is not before.network:
            self.hover, self.selected, self.breakpoints = None, (), frozenset()
            self._former = before, self.layout
        self.layout, self._solved = layout, None
        self._start()
        self._announce()

    def _start(self) -> None:
        if self.mode.has_run:
            self.playback.start(self.telling.told(self.document), self.layout.problem)
        else:
            self.playback.show(self.document, self.layout.problem)
        self._pump.start()

    def _announce(self) -> None:
        for signal in (self.changed, self.moved, self.progressed, self.pointed):
            signal.emit()

    def set_plan(self, plan: Plan, step: int = 0) -> None:
        if plan != self.document.plan:
            self.change(replace(self.document, plan=plan, step=step))

    def set_levels(self, *levels: str) -> None:
        self.set_plan(replace(self.document.plan, levels=levels, first=()))

    def set_search(self, plan: Plan) -> None:
        """For a plan that differs only in its search, so the cursor stays within propagation."""
        moment = self.moment
        self.set_plan(plan, moment.phase.start if moment.phase.searching else moment.index)

    def continue_with(self, level: str) -> None:
        self.change(continued(self.document, self.moment, level))
        self.navigate(lambda playback: playback.go(joint(playback.plan)))

    def revise(self, item: Item) -> None:
        """Revises this arc or triple next."""
        if self.in_shortcut:
            self.refused.emit(BY_HAND)
            return
        try:
            self._steer(revising(self.document, self.moment, item))
        except PuzzleError as error:
            self.refused.emit(str(error))

    def decide(self, x: int, a: int, split: bool = False) -> None:
        if self.in_shortcut:
            self.refused.emit(BY_HAND)
        else:
            self._steer(deciding(self.document, self.moment, x, a, split))

    def _steer(self, steered: Steered) -> None:
        self.change(steered[0])
        self.navigate(lambda playback: playback.go(steered[1]))

    def toggle(self, x: int, a: int) -> None:
        problem = self.layout.problem
        if problem.names[x] not in dict(self.document.clues):
            self.change(self.document.toggled(problem.names[x], problem.values[x][a]))

    def toggle_breakpoint(self, x: int) -> None:
        self.breakpoints ^= {x}
        self.pointed.emit()

    def toggle_bookmark(self) -> None:
        step = self.moment.index + self.moment.held
        bookmarks = tuple(sorted({*self.document.bookmarks} ^ {step}))
        self.history.document = self._placed()
        self.history.change(replace(self.document, bookmarks=bookmarks))
        self.marked.emit()
        self.progressed.emit()

    def set_caption(self, caption: str) -> None:
        """The run is the same, so it stays where it is."""
        self.history.document = self._placed()
        self.history.change(replace(self.document, caption=caption))
        self._announce()

    def next_bookmark(self) -> None:
        marks, index = self.document.bookmarks, self.moment.index
        if self.in_shortcut:  # bookmarks are places in the full run
            self.tell(False)
            index = -1
        self.go_to(next((step for step in marks if step > index), marks[0]))

    def rerun(self) -> None:
        self.history.document = self._placed()
        self._start()
        self._announce()

    def navigate(self, move: Callable[[Playback], None]) -> None:
        move(self.playback)
        self._pump.start()
        self.moved.emit()
        self.progressed.emit()

    def hold_still(self) -> None:
        """For whatever works from the moment on show, which lasts only until the cursor moves."""
        self.held.emit()
        if self.playback.waiting:
            self.seek(self.moment.index)

    def seek(self, index: int) -> None:
        self.navigate(lambda playback: playback.seek(index))

    def go_to(self, step: int, hold: bool = False) -> None:
        """Now, or once it is recorded. With ``hold``, the next step forward shows what goes."""
        self.navigate(lambda p: p.go(lambda record: step if step < len(record) else None, hold))

    def show_panels(self, names: tuple[str, ...]) -> None:
        """With none, Watch chooses its own again."""
        self.panels = names
        self.pointed.emit()

    def go_to_next(self, *events: Event) -> None:
        index = self.moment.index
        self.navigate(lambda playback: playback.go(lambda record: record.next(events, index)))

    def point_at(self, target: Target | None) -> None:
        if target != self.hover:
            self.hover = target
            self.pointed.emit()

    def select(self, variables: tuple[int, ...]) -> None:
        self.selected = variables
        self.pointed.emit()

    def show_struck(self, struck: bool) -> None:
        self.struck = struck
        self.pointed.emit()

    def close(self) -> None:
        self._pump.stop()
        self.playback.worker.close()
        self.closed.emit()

    def _take_reports(self) -> None:
        playback, moment = self.playback, self.moment
        try:
            news = playback.pump()
        except Exception:
            self.progressed.emit()
            raise
        if moved := playback.moment is not moment:
            self.moved.emit()
        if news or moved:
            self.progressed.emit()
        if playback.status == "paused" or not playback.worker.busy:
            self._pump.stop()
