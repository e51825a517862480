"""The position being solved, and the moves that can be made on it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, QVariantAnimation, Signal

from workbench.app.playing.carrying import indices
from workbench.app.playing.helper import Helper
from workbench.app.playing.helps import HELPS
from workbench.app.playing.standing import Preview, Removed, Standing
from workbench.engine.core.problem import Problem
from workbench.gui.controls.settings import recall_one_of, remember
from workbench.gui.mode import SOLVE
from workbench.gui.paint.hinting import Sketch
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.solving import Pair, Solving
from workbench.gui.session import Session
from workbench.model.document import Document
from workbench.model.domain import Value
from workbench.model.play import CROSS, NOTE, PLACE, STRIKE, TICK, Mark, Play, Position

PUMP_MS, FLASH_MS, CHEER_MS = 30, 1100, 1400


class _Narrowing(NamedTuple):
    before: Play
    kept: tuple[Value, ...]
    after: tuple[Play, tuple[int, ...]] | None = None  # with the selection


class Desk(QObject):
    """``standing`` is there once a puzzle has been shown in Solve."""

    opened = Signal()  # another puzzle, or the mode anew
    moved = Signal()  # the position, or the help
    changed = Signal()  # anything that is on show

    standing: Standing

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session, self._helper = session, Helper()
        self.pencilling = False
        self.said = ""  # until the next move or selection
        self.took_back = False  # by the last change
        self.ticked_off: set[str] = set()  # a logic grid's clues, by their words
        self._usual = ""  # the help last chosen for this kind, until the document has its own
        self.supposed: tuple[int, int] | None = None
        self.preview = Preview()
        self.sketch: Sketch | None = None  # of the hint on show
        self._lit: Value | None = None
        self._seen: Document | None = None
        self._written = Solving()
        self._narrowing: _Narrowing | None = None
        self._pump = QTimer(self, interval=PUMP_MS)
        self._pump.timeout.connect(self._take_reports)
        self._flash = QTimer(self, singleShot=True, interval=FLASH_MS)
        self._flash.timeout.connect(self.changed)
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(lambda: self.suppose(self._awaited))
        self._awaited: tuple[int, int] | None = None
        self._cheer = QVariantAnimation(self, duration=CHEER_MS, startValue=0.0, endValue=1.0)
        self._cheer.valueChanged.connect(lambda: self.changed.emit())
        session.changed.connect(self._follow)
        session.opened.connect(lambda: self.ticked_off.clear())
        session.closed.connect(self._close)

    @property
    def is_open(self) -> bool:
        return self._seen is not None

    @property
    def problem(self) -> Problem:
        return self.session.layout.problem

    @property
    def play(self) -> Play:
        return self.session.document.played

    @property
    def position(self) -> Position:
        return self.play.position

    @property
    def selected(self) -> tuple[int, ...]:
        return self.session.selected

    @property
    def filled(self) -> dict[int, int]:
        return dict(self._written.filled)

    @property
    def clashes(self) -> dict[int, str]:
        return dict(self._written.clashes)

    @property
    def helped(self) -> bool:
        return self._written.helped

    def value(self, x: int) -> Value | None:
        a = self._written.filled.get(x)
        return None if a is None else self.problem.values[x][a]

    @property
    def like(self) -> Value | None:
        """The value of the cell that is selected, or else one that was chosen with none."""
        if self.sketch and self.selected in self.sketch.units:  # the eye belongs on that one
            return None
        values = {self.value(x) for x in self.selected}
        return values.pop() if len(values) == 1 else None if values else self._lit

    @property
    def removed(self) -> Removed:
        """What is drawn as going."""
        if self.supposed:
            return self.preview.removed
        return self.standing.removed if self._flash.isActive() else Removed()

    def scene(self) -> Scene:
        scene = self.session.scene()
        if not self.is_open:
            return scene
        going, state = dict(self.removed.values), self.standing.state
        if self.supposed:  # a value is drawn as going only once it has left its domain
            state = copy(state)
            state.domains = [left & ~going.get(x, 0) for x, left in enumerate(state.domains)]
        moment = replace(scene.moment, state=state, values_now=going)
        cheering = self._cheer.state() == QVariantAnimation.State.Running
        cheer = self._cheer.currentValue() if cheering else 0
        solving = replace(self._written, supposed=self.supposed, like=self.like, cheer=cheer)
        return replace(scene, moment=moment, solving=solving, struck=False, breakpoints=frozenset())

    def select(self, variables: tuple[int, ...]) -> None:
        self._rest.stop()
        if variables != self.selected or self._lit is not None:
            self.said, self.supposed, self._lit = "", None, None
            self.session.select(variables)
            self.changed.emit()

    def say(self, text: str) -> None:
        self.said = text
        self.changed.emit()

    def show_sketch(self, sketch: Sketch | None) -> None:
        if sketch is not self.sketch:
            self.sketch, self.supposed = sketch, None
            self.changed.emit()

    def set_pencilling(self, on: bool) -> None:
        self.pencilling, self.supposed = on, None
        self.changed.emit()

    def set_help(self, level: str) -> None:
        remember(self._help_key, level)
        self._keep(self.session.document.with_help(level))

    @property
    def _help_key(self) -> str:
        return f"help for {self.session.document.kind}"

    def _with_usual(self, document: Document) -> Document:
        return (
            document.with_help(self._usual) if self._usual and not document.play.help else document
        )

    def suppose(self, choice: tuple[int, int] | None) -> None:
        """Previews a choice, where there is help to say what it would remove."""
        self._rest.stop()
        if choice and (self.pencilling or not self.helped or choice[0] in self._written.filled):
            choice = None
        if self.sketch and self.sketch.candidates:  # its removals would pass for the hint's
            choice = None
        if choice != self.supposed:
            self.supposed = choice
            self.preview = self._helper.preview(*choice) if choice else Preview()
            self.changed.emit()

    def suppose_soon(self, choice: tuple[int, int], milliseconds: int) -> None:
        """Unless something else is done first."""
        self._awaited = choice
        self._rest.start(milliseconds)

    def enter(self, value: Value, other: bool = False) -> None:
        """In the selected variables, by the pen or pencil in hand, or else the ``other``."""
        if not self.selected:
            self._lit = None if value == self._lit else value
            self.changed.emit()
        elif self.pencilling != other:
            self.pencil(value)
        else:
            self.place(value)

    def place(self, value: Value) -> None:
        """Where every one has it already, it is taken out."""
        self._toggle(PLACE, self._taking(value, self.selected), value)

    def pencil(self, value: Value) -> None:
        """Strikes a candidate that the help shows. With no help, it writes a note."""
        empty = [x for x in self.selected if x not in self._written.filled]
        if not empty:
            self.say("Pencil marks go only where there is no value yet.")
            return
        found = self._taking(value, empty)
        if found and self.helped:
            found = [x for x in found if self.can_pencil(x, value)]
            if not found:
                self.say(f"The help has already removed {value} there.")
        # A strike outlasts the help that it was made with, and has to be undoable without it.
        strikes = (Mark(STRIKE, ((self.problem.names[x], value),)) for x in found)
        striking = self.helped or all(mark in self.position.marks for mark in strikes)
        self._toggle(STRIKE if striking else NOTE, found, value)

    def narrow(self, value: Value, instead: bool = False) -> None:
        """Strikes every other candidate. The next value is kept too, or ``instead`` of this one."""
        if not (self.helped and self.selected):
            self.enter(value, other=not self.pencilling)
            return
        run = self._narrowing
        if not (run and run.after == (self.play, self.selected)):
            run = _Narrowing(self.play, ())
        kept = (*run.kept[: len(run.kept) - instead], value)
        self.keep(run.before)
        marks = [
            Mark(STRIKE, ((self.problem.names[x], own),), own not in kept)
            for x in self.selected
            if x not in self._written.filled and x not in self.problem.wide
            for own in self.problem.values[x]
            if self.can_pencil(x, own)
        ]
        self.make(
            mark for mark in marks if mark.on or replace(mark, on=True) in self.position.marks
        )
        self._narrowing = _Narrowing(run.before, kept, (self.play, self.selected))

    def can_pencil(self, x: int, value: Value) -> bool:
        """Whether the value is a candidate, or would be if it weren't struck."""
        if x in self.problem.wide or value not in self.problem.values[x]:
            return False
        left = self.standing.state.domains[x] | self._written.struck.get(x, 0)
        return bool(left >> self.problem.values[x].index(value) & 1)

    def _taking(self, value: Value, variables: Sequence[int]) -> list[int]:
        names, document = self.problem.names, self.session.document
        clues = dict(document.clues)
        own = [x for x in variables if names[x] not in clues]
        found = [x for x in own if document.network.offers(names[x], value)]
        if own and not found:
            self.say(f"{names[own[-1]]} can’t be {value}.")
        elif not found:
            self.say(f"{names[variables[-1]]} is a clue.")
        return found

    def _toggle(self, what: str, variables: Iterable[int], value: Value) -> None:
        marks = [Mark(what, ((self.problem.names[x], value),)) for x in variables]
        new = [mark for mark in marks if mark not in self.position.marks]
        self.make(new or [replace(mark, on=False) for mark in marks])

    def erase(self) -> None:
        """The selected variables' values, or if they have none, their pencil marks."""
        names = {self.problem.names[x] for x in self.selected}
        there = [m for m in self.position.marks if any(name in names for name, _ in m.choices)]
        placed = [mark for mark in there if mark.what == PLACE]
        self.make(replace(mark, on=False) for mark in placed or there)

    def start_again(self) -> None:
        """It is a move like any other, so that Undo brings everything back."""
        self.make(replace(mark, on=False) for mark in self.position.marks)
        self.say("The board is clear. Undo brings your work back.")

    def make(self, move: Iterable[Mark]) -> None:
        self._keep(self.session.document.after(tuple(move)), flash=True)

    def keep(self, play: Play) -> None:
        if play != self.play:
            self._keep(self.session.document.with_play(play))

    @property
    def can_undo(self) -> bool:
        return bool(self.play.made)

    @property
    def can_redo(self) -> bool:
        return bool(self.play.undone)

    def undo(self) -> None:
        if self.can_undo:
            self.back_to(len(self.play.made) - 1)

    def redo(self) -> None:
        if self.can_redo:
            self._select_move(len(self.play.made))
            self._keep(self.session.document.redone(), flash=True)

    def back_to(self, count: int) -> None:
        """With just so many moves made. The next one's variables are selected."""
        self._select_move(count)
        self._keep(self.session.document.back_to(count))

    def _select_move(self, number: int) -> None:
        marks = self.play.moves[number]
        names = dict.fromkeys(name for mark in marks for name, _ in mark.choices)
        self.select(tuple(map(self.problem.variable, names)) if len(names) < 10 else ())

    def _keep(self, document: Document, flash: bool = False) -> None:
        if document is self.session.document:
            return
        was_finished = self.standing.finished
        self.took_back = document.played.undone > self.play.undone
        self.session.set_play(self._with_usual(document).played)
        self._seen = self.session.document
        self._stand(self._helper.stand(self._seen, self.problem))
        self.said = ""
        self._flash.start() if flash else self._flash.stop()
        if flash and self.standing.finished and not was_finished:
            self.session.select(())
            self._cheer.start()
        self.moved.emit()
        self.changed.emit()

    def _follow(self) -> None:
        document = self.session.document
        if not self.session.is_in(SOLVE):
            self._seen = None
            self._rest.stop()
            self._pump.stop()
            self._helper.worker.stop()
            self.moved.emit()
        elif document is not self._seen:
            self._seen, self.said, self._lit = document, "", None
            self._flash.stop()
            usual = recall_one_of(self._help_key, [level.name for level in HELPS], "")
            self._usual, self.took_back = "" if document.play.moves else usual, False
            self._stand(self._helper.stand(self._with_usual(document), self.problem))
            for signal in (self.opened, self.moved, self.changed):
                signal.emit()

    def _stand(self, standing: Standing) -> None:
        self.standing, self.supposed = standing, None
        self._written = written(standing, self.problem)
        self._cheer.stop()
        self._rest.stop()
        if self._helper.busy:
            self._pump.start()

    def _take_reports(self) -> None:
        if standing := self._helper.pump():
            if self.standing.filling and not standing.filling and self._flash.isActive():
                self._flash.start()
            self.standing, self._written = standing, written(standing, self.problem)
            self.changed.emit()
        if not self._helper.busy:
            self._pump.stop()

    def _close(self) -> None:
        self._pump.stop()
        self._helper.close()


def written(standing: Standing, problem: Problem) -> Solving:
    def marked(what: str) -> list[list[tuple[int, int]]]:
        return [indices(problem, Mark(what, choices)) for choices in standing.position.of(what)]

    def masks(what: str) -> dict[int, int]:
        found: dict[int, int] = {}
        for ((x, a),) in marked(what):
            found[x] = found.get(x, 0) | 1 << a
        return found

    def pairs(what: str) -> frozenset[Pair]:
        return frozenset((min(pair), max(pair)) for pair in marked(what))

    return Solving(
        {x: a for x, a in enumerate(standing.state.assigned) if a >= 0},
        standing.level.revises,
        masks(NOTE),
        masks(STRIKE),
        pairs(CROSS),
        pairs(TICK),
        {x: clash.text for clash in standing.clashes for x in clash.variables},
        frozenset(c.constraint for c in standing.clashes if c.constraint is not None),
        finished=standing.finished,
    )
