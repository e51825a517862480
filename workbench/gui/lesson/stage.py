"""A page's puzzle: its panels, its steps, and the engine's question about one."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QSizePolicy, QSlider, QWidget

from workbench.gui.controls.note import note_document
from workbench.gui.controls.presenting import chosen_panels, holds_back
from workbench.gui.controls.widgets import IconButton, column, frame, label, row
from workbench.gui.dialogs.practice.picture import Answer, QuestionPicture
from workbench.gui.live_view import CORNER, LiveView
from workbench.gui.mode import EDIT, SOLVE, WATCH, Mode
from workbench.gui.modes.watch.panels import GAP, Panels
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.speech import sentences
from workbench.gui.paint.targets import Target
from workbench.gui.paint.view import View
from workbench.gui.pictures.sentence import SentencePicture
from workbench.gui.session import Session
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Page
from workbench.model.limits import MAX_RECORDED_STEPS
from workbench.model.panels import USUAL_PANELS, panels_named
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.sentences import caption
from workbench.trace.narration.words import sentence
from workbench.trace.practice.asking import LONGEST_REVISION, question_at
from workbench.trace.practice.quiz import Quiz
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import HOLDABLE
from workbench.trace.record.record import Record

SENTENCE_HEIGHT = 62


class _Reading(Mode):
    """A click may answer the question, and never changes the puzzle."""

    name, has_run = WATCH, True

    def __init__(self, stage: Stage) -> None:
        self.page = self._stage = stage

    def click(self, target: Target | None) -> None:
        self._stage.pick(target)


class _Session(Session):
    picked: frozenset[tuple[int, int]] = frozenset()

    def scene(self) -> Scene:
        return replace(super().scene(), clickable=False, picked=self.picked)


class _QuestionView(View):
    def __init__(self, session: Session, picture: QuestionPicture) -> None:
        super().__init__(picture, Answer, margins=(16, 14, 16, 10))
        self._session = session
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    @property
    def scale(self) -> float:
        return min(self._session.scale, max(1, self.width() / 420))


class Stage(QWidget):
    """It has a session of its own, so turning a page leaves the user's puzzle alone."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.session = session = _Session(self)
        session.mode = _Reading(self)
        session.modes = dict.fromkeys((EDIT, SOLVE, WATCH), session.mode)
        self.page = Page()
        self.hiding = False  # the page's first step, until its question is answered
        self.ready = True  # that step has been recorded
        self.quiz: Quiz | None = None
        self.fault = ""  # why the page doesn't fit its run
        self._run: Document | None = None
        self._revised_until = 0
        self._from_end = self._presenting = self._holds = False
        self._own: tuple[str, ...] = ()  # the page's panels, as the lecturer has switched them
        self.panels = Panels(session)
        for panel in self.panels.all:
            panel.setMinimumSize(150, 130)
        self._question, self._sentence = QuestionPicture(), SentencePicture()
        self.sheet = _QuestionView(session, self._question)
        self.sheet.picked.connect(self.pick)
        self._card = frame("card", column(self.sheet))
        self.said = LiveView(session, self._sentence, margins=(16 - CORNER, 2, 0, 0))
        self.said.voice.speak_always(self._spoken)
        self.back = IconButton("back", "Step back", lambda: self.step(-1), 30, "ink")
        self.forward = IconButton("forward", "Step forward", lambda: self.step(1), 30, "ink")
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName("Step")
        self.slider.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.slider.valueChanged.connect(lambda place: session.go_to(self.stops[place]))
        self.place, self._steps = label("", "muted"), QWidget()
        self._steps.setLayout(
            row(self.back, self.forward, self.slider, self.place, margins=(10, 0, 16, 6))
        )
        self._footer = frame(
            "card", column(row(self.said, margins=(CORNER, 0, CORNER, 0)), self._steps, gap=0)
        )
        self._footer.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._top = row(self.panels, self._card, gap=GAP)
        self._top.setStretch(0, 2)
        self.setLayout(column(self._top, self._footer, gap=GAP, stretch=self._top))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        session.moved.connect(self._follow)
        session.progressed.connect(self._follow)

    @property
    def last(self) -> int:
        playback = self.session.playback
        last = max(self.page.last, self._revised_until)
        return (
            last if playback.status in ("recording", "paused") else min(last, playback.recorded - 1)
        )

    @property
    def stops(self) -> Sequence[int]:
        """The page's steps, or in a story those that it tells."""
        first, story = self.page.step, self.session.moment.story
        last = max(first, self.last)
        return story.steps_between(first, last) if story else range(first, last + 1)

    @property
    def names(self) -> tuple[str, ...]:
        return self._own or (chosen_panels() if self._presenting else USUAL_PANELS)

    def choose_panel(self, name: str, on: bool) -> None:
        """Until the page is turned. The last one stays."""
        self._own = panels_named({*self._own, name} if on else {*self._own} - {name}) or self._own

    def present(self, presenting: bool) -> None:
        held, moment = self._holds, self.session.moment
        self._presenting, self._holds = presenting, presenting and holds_back()
        if not presenting:
            self._own = self.page.panels
        if held != self._holds and self.page.puzzle and self.ready and not self.hiding:
            if moment.held:
                self.session.go_to(moment.index + 1)
            elif self._holds and moment.index == self.page.step and not self.page.question:
                self.session.go_to(moment.index, hold=True)
        self._follow()

    def show_page(self, page: Page, hiding: bool, from_end: bool = False) -> None:
        self.page, self.hiding, self._from_end = page, hiding, from_end
        self._own, self.session.picked = page.panels, frozenset()
        self.quiz, self.fault, self._revised_until, self.ready = None, "", 0, not page.puzzle
        if not page.puzzle:
            self.changed.emit()
            return
        self.session.point_at(None)
        if page.puzzle != self._run:
            self._run, plan = page.puzzle, page.puzzle.plan
            # Left to itself, a long run would open as its story, where steps count differently.
            self.session.open(replace(page.puzzle, plan=replace(plan, story=bool(plan.story))))

        def just_before(record: Record) -> int | None:
            return max(0, page.step - 1) if page.step < len(record) else None

        self.session.navigate(lambda playback: playback.go(just_before))

    def clear(self) -> None:
        """Ends a run that no page needs any more."""
        self._run = None
        self.session.playback.stop()

    def _beside(self, by: int) -> tuple[int, bool] | None:
        """The step that a click forward or back shows, and whether its outcome is held back."""
        if not self.page.puzzle or not self.ready or self.hiding or self.last < self.page.step:
            return None
        moment, stops = self.session.moment, self.stops
        index = moment.index + moment.held
        if by > 0 and moment.held:
            return index, False
        answered = self.page.question is not None and index == self.page.step
        if by < 0 and self._holds and moment.event in HOLDABLE and not (moment.held or answered):
            return index, True
        place = bisect_right(stops, index) if by > 0 else bisect_left(stops, index) - 1
        return (stops[place], self._holds and by > 0) if 0 <= place < len(stops) else None

    def can_step(self, by: int) -> bool:
        return self._beside(by) is not None

    def step(self, by: int) -> None:
        if beside := self._beside(by):
            self.session.go_to(*beside)

    def reveal(self) -> None:
        self.hiding, self.session.picked = False, frozenset()
        self.session.point_at(None)
        if self.page.puzzle:
            self.session.go_to(self.page.step)

    def pick(self, target: Target | None) -> None:
        if not (self.quiz and self.hiding):
            return
        question = self.quiz.question
        if isinstance(target, targets.Value) and target.x == question.item[1]:
            keys = [option.key for option in question.options]
            target = Answer(keys.index((target.a,))) if (target.a,) in keys else None
        if isinstance(target, Answer):
            self.quiz.toggle(target.index)
            if question.kind == "values":
                values = (question.options[i].key[0] for i in self.quiz.picked)
                self.session.picked = frozenset((question.item[1], a) for a in values)
                self.session.pointed.emit()
            self.sheet.update()
            self.sheet.voice.follow()
            self.changed.emit()

    def _arrive(self) -> None:
        """Once the page's step is recorded, with the rest of its revision."""
        session, page, record = self.session, self.page, self.session.playback.record
        self.ready = True
        if session.playback.status != "paused" and self.last < page.last:
            ends = f"This run ends at step {len(record) - 1:,}"
            self.fault = str(session.playback.refusal or ends)
        elif page.question and not page.question.options:
            moment = session.moment
            try:
                question, self._revised_until = question_at(
                    Cursor(record, moment.problem, moment.plan), page.step
                )
                if words := note_document(page.question.text).toPlainText():
                    question = replace(question, prompt=words)
                self.quiz = self._question.quiz = Quiz([question])
                self.sheet.setAccessibleDescription(plain_text(question.prompt))
            except PuzzleError as error:
                self.fault = str(error)
        if not self.hiding:
            hold = self._holds and not (self._from_end or page.question)
            session.go_to(self.last if self._from_end else page.step, hold)
        elif page.step < len(record) and record.event(page.step) in HOLDABLE:
            session.go_to(page.step, hold=True)
        self.sheet.show_scene(session.scene())

    def _follow(self) -> None:
        session, playback, page = self.session, self.session.playback, self.page
        if not page.puzzle:
            return
        whole = playback.status != "recording" or playback.recorded > page.step + LONGEST_REVISION
        if not self.ready and whole and not playback.waiting:
            self._arrive()
        asking = self.hiding and self.quiz is not None
        names = self.names
        if asking:  # the question stands in for the step, and needs the room
            names = next(((name,) for name in names if name in ("board", "graph")), ("board",))
        if names != session.panels:
            session.show_panels(names)
        session.holding = self.hiding or self._holds
        self._top.setStretch(1, 3 if self.quiz and self.quiz.question.kind == "pairs" else 2)
        self._card.setVisible(asking)
        # A held step's sentence asks what goes, and the page has its own question.
        self._footer.setVisible(not (asking or (self.hiding and session.moment.held)))
        self._describe()
        self.changed.emit()

    def _spoken(self) -> str:
        said = self._sentence.sentence
        return sentences(said.headline, said.text) if self.ready else ""

    def _describe(self) -> None:
        session, first = self.session, self.page.step
        said = caption(session.moment) if self.ready else sentence("", "Finding the step…")
        self._sentence.sentence = said
        self.said.voice.follow()
        self.said.setFixedHeight(round(SENTENCE_HEIGHT * session.scale))
        self.said.update()
        self._steps.setVisible(self.last > first and not self.hiding)
        self.back.setEnabled(self.can_step(-1))
        self.forward.setEnabled(self.can_step(1))
        if self.ready and self.last > first and not session.playback.waiting:
            stops = self.stops
            place = bisect_left(stops, session.moment.index + session.moment.held)
            with QSignalBlocker(self.slider):
                self.slider.setRange(0, min(len(stops) - 1, MAX_RECORDED_STEPS))
                self.slider.setValue(place)
            self.place.setText(f"{place + 1:,} of {len(stops):,}")
