"""The sentence about this step, and what can be done next."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from workbench.app.watching.offers import Offer, can_add, can_continue, offer
from workbench.engine.algorithms.base import Unsuited
from workbench.engine.core.events import Event
from workbench.engine.levels import LEVELS
from workbench.engine.story.shortcut import is_too_long_to_watch
from workbench.gui.controls.level_choice import level_groups
from workbench.gui.controls.widgets import button, restyle, row
from workbench.gui.dialogs.cost import accepts_cost
from workbench.gui.dialogs.result import show_result
from workbench.gui.live_view import CORNER, LiveView
from workbench.gui.modes.watch.player import Player
from workbench.gui.modes.watch.quicker import QuickerWays
from workbench.gui.paint.speech import sentences
from workbench.gui.pictures.sentence import SentencePicture
from workbench.gui.session import Session
from workbench.model.plan import DEFAULT_ALGORITHM
from workbench.model.wording import as_sentence, with_full_stop
from workbench.trace.narration.sentences import narrate
from workbench.trace.narration.verdict import objection_ahead, verdict_of
from workbench.trace.narration.words import Sentence, sentence
from workbench.trace.why.explainer import can_ask_why

HEIGHT = 50
LONG_WAIT = 30_000  # steps


class Narration(QWidget):
    def __init__(self, session: Session, player: Player) -> None:
        super().__init__()
        self._session, self._player = session, player
        self._picture = SentencePicture()
        self._offer: Offer | None = None
        self.view = LiveView(session, self._picture, margins=(16 - CORNER, 2, 4, 0))
        self.view.voice.speak_always(self._spoken)
        player.changed.connect(self.view.voice.follow)
        self.offer = button("", self._accept)
        self.continue_with = button("Continue with…")
        menu = QMenu(self.continue_with)
        self._levels: dict[str, QAction] = {}
        for names in level_groups().values():
            menu.addSeparator()
            for name in (name for name in names if LEVELS[name].propagates):
                action = menu.addAction(LEVELS[name].title, partial(self._continue, name))
                self._levels[name] = action
        self.continue_with.setMenu(menu)
        self.backtrack = button("Backtrack", player.play, "primary")
        self.next_solution = button("Next solution", player.to_milestone, "primary")
        self.rerun = button("Run again", session.rerun)
        self.find_all = button("Find all", player.find_all)
        self.last_solution = button("", player.previous_solution, "primary")
        self.why = button("Why?", lambda: session.asked.emit(None))
        buttons = [self.why, self.offer, self.continue_with, self.backtrack, self.find_all]
        self.finish = button("Finish unrecorded", self._finish)
        self.way_on = button("", self._go_on, "primary")
        buttons += [self.next_solution, self.last_solution, self.rerun, self.finish, self.way_on]
        self.quicker = QuickerWays(session)
        self.quicker.learnt.connect(self._follow)
        buttons.append(self.quicker)
        self._row = row(self.view, *buttons, margins=(CORNER, 0, 12, 0), gap=6)
        self.setLayout(self._row)
        self._shown: tuple[object, ...] = ()
        session.refused.connect(self._refuse)
        session.progressed.connect(self._follow)

    @property
    def sentence(self) -> Sentence:
        return self._picture.sentence

    def _spoken(self) -> str:
        """No reader keeps up with playing, so it hears the step that playing stops at."""
        said = self.sentence
        return "Playing." if self._player.playing else sentences(said.headline, said.text)

    def _follow(self) -> None:
        session, moment, playback = self._session, self._session.moment, self._session.playback
        self.setFixedHeight(round(HEIGHT * session.scale))
        slow = playback.waiting and playback.status == "recording" and playback.recorded > LONG_WAIT
        self.quicker.follow(slow)
        if not session.mode.has_run:
            return
        trials = self.quicker.said
        shown = (moment, playback.status, playback.at_end, slow, trials)
        if self._shown and self._shown[0] is moment and self._shown[1:] == shown[1:]:
            return
        self._shown = shown
        said = narrate(moment)
        cut_short = playback.at_end and playback.status == "stopped"
        if playback.at_end and playback.refusal:
            said = sentence(
                "Can’t go on", with_full_stop(str(playback.refusal)), trials, tone="bad"
            )
        elif cut_short:
            said = sentence(
                "Stopped", "The run was stopped here.", trials or " Its steps can still be watched."
            )
        elif slow:
            said = sentence(
                "A long run",
                "That step is still being recorded.",
                trials or " Unrecorded, the answer comes much sooner.",
            )
        self._picture.sentence = said
        self.view.voice.follow()
        self.view.update()

        # While a long search is awaited, only what would shorten it is offered.
        slow_search = slow and moment.record.phases[-1].searching
        open_verdict = can_continue(moment) and not slow_search
        last_level = open_verdict and not verdict_of(moment).following
        self._offer = offer(session.document, moment) if open_verdict else None
        self.offer.setText(self._offer.label if self._offer else "")
        self.offer.setVisible(self._offer is not None)
        settles = bool(self._offer and self._offer.settles)
        if open_verdict:
            self._lead_with(self.offer if settles else self.backtrack)
            for name, action in self._levels.items():
                action.setVisible(can_add(moment, name))
        self.continue_with.setText("Other level…" if self._offer else "Continue with…")
        self.continue_with.setVisible(open_verdict)
        default = moment.plan.algorithm == DEFAULT_ALGORITHM
        onwards = "Backtrack" if default else f"Run {moment.algorithm.title}"
        self.backtrack.setText("Show where" if objection_ahead(moment) else onwards)
        self.backtrack.setVisible(last_level and not playback.at_end)
        optimising = moment.problem.network.objective is not None
        for control, text in (
            (self.find_all, "Find the best" if optimising else "Find all"),
            (self.next_solution, "Find a better one" if optimising else "Next solution"),
        ):
            control.setText(text)
            more = moment.algorithm.exhaustive and not playback.at_end
            control.setVisible(moment.event is Event.SOLUTION and more)
        ended = moment.event is Event.END and Event.SOLUTION in moment.record.events
        self.last_solution.setText("Show the best" if optimising else "Show the last")
        self.last_solution.setVisible(ended)
        self.why.setVisible(can_ask_why(moment))
        self.rerun.setVisible(cut_short)
        refusal = playback.refusal if playback.at_end else None
        unsuited = isinstance(refusal, Unsuited) and not default
        self.finish.setVisible(slow or cut_short or bool(refusal and not unsuited))
        if unsuited:
            self.way_on.setText(moment.algorithm.way_on(moment.problem, moment.plan)[0])
        self.way_on.setVisible(unsuited)

    def _go_on(self) -> None:
        moment, plan = self._session.moment, self._session.document.plan
        self._session.set_search(moment.algorithm.way_on(moment.problem, plan)[1])

    def _finish(self) -> None:
        if self._session.playback.status == "recording":
            self._player.stop()
        show_result(self, self._session)

    def _lead_with(self, main: QWidget) -> None:
        """Of the offer and Backtrack, the main one is dark and comes last."""
        if main.objectName():
            return
        other = self.backtrack if main is self.offer else self.offer
        first, last = self._row.indexOf(main), self._row.indexOf(other)
        for control, style, place in ((other, "", first), (main, "primary", last)):
            self._row.removeWidget(control)
            self._row.insertWidget(place, control)
            restyle(control, style)
        self.setTabOrder(self.why, other)
        self.setTabOrder(other, self.continue_with)
        self.setTabOrder(self.continue_with, main)

    def _refuse(self, why: str) -> None:
        self._picture.sentence = sentence("Not now", as_sentence(why), tone="bad")
        self.view.voice.follow()
        self.view.update()

    def _continue(self, level: str, play: bool = False) -> None:
        session, moment = self._session, self._session.moment
        if accepts_cost(self, session, level):
            if is_too_long_to_watch(moment.problem, moment.plan) and not session.in_shortcut:
                session.tell(False)  # going on with a long run is a choice of every step
            session.continue_with(level)
            if play:
                self._player.play()

    def _accept(self) -> None:
        if self._offer and self._offer.document:
            self._session.open_requested.emit(self._offer.document, False)
        elif self._offer:
            self._continue(self._offer.level, play=self._offer.settles)
