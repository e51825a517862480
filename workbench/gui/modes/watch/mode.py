"""Watching the run, and steering it by hand."""

from __future__ import annotations

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMenu, QWidget

from workbench.app.document.history import History
from workbench.app.watching.taking_over import PastTheMarks
from workbench.engine.core.items import VARIABLE, own_number
from workbench.gui.controls.menus import Menus
from workbench.gui.controls.presenting import chosen_panels, holds_back
from workbench.gui.controls.settings import shows_struck
from workbench.gui.mode import SOLVE, WATCH, Mode
from workbench.gui.modes.watch.by_hand import show_menu
from workbench.gui.modes.watch.menus import fill_explore, fill_run
from workbench.gui.modes.watch.page import WatchPage
from workbench.gui.modes.watch.story import lighter_level
from workbench.gui.paint import targets
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.algorithms import meaning_of
from workbench.gui.pictures.story import WayOn
from workbench.gui.session import Session
from workbench.trace.record.given import given_clashes
from workbench.trace.record.looks import Look, look_of


class WatchMode(Mode):
    name = WATCH
    has_run = True
    page: WatchPage

    def __init__(self, session: Session) -> None:
        self._session = session
        self.page = WatchPage(session)
        session.moved.connect(self._choose_zoomed)
        self._choose_zoomed()
        session.struck = shows_struck()
        self.page.panels.why.toggled.connect(self._follow_why)
        self._solving: History | None = None  # of the document, while it is in Solve
        session.switched.connect(self._take_over)

    def _take_over(self) -> None:
        """From a solver's position. Values that clash are named at the start, so it stays there."""
        session, problem = self._session, self._session.moment.problem
        solved = self._solving is session.history and session.document.position.claims
        self._solving = session.history if session.is_in(SOLVE) else None
        at_start = session.mode is self and not session.telling.told(session.document).step
        if solved and at_start and not given_clashes(problem):
            if session.telling.suits_solver(session.document, problem):
                session.tell(True)
            session.navigate(lambda playback: playback.go(PastTheMarks(problem.given)))

    def _follow_why(self) -> None:
        self._session.explaining = self.page.panels.why.is_open
        self._session.pointed.emit()

    def _choose_zoomed(self) -> None:
        panels = self.page.panels
        self.zoomed = (panels.board if panels.graph.isHidden() else panels.graph).view

    def fill_menu(self, title: str, menus: Menus, menu: QMenu) -> None:
        if title == "Run":
            fill_run(menus, menu, self._session, self.page, self.is_shown)
        elif title == "Explore":
            fill_explore(menus, menu, self._session, self.is_shown)

    def click(self, target: Target | None) -> None:
        """While reasons are on show, a value or a pair is asked about, and not chosen."""
        session, why = self._session, self.page.panels.why
        state, selected = session.moment.state, session.selected
        target = target if why.is_open else meaning_of(session.scene(), target)
        match target:
            case targets.Replan(plan, step):
                session.set_plan(plan, step)
            case targets.Value(x, a):
                there = (state.domains[x] | state.aside[x]) >> a & 1 or state.assigned[x] == a
                ringed = look_of(session.moment, x, a) is Look.LONELY
                if there and not (ringed or why.is_open):
                    session.toggle(x, a)
                else:
                    why.ask(target)
            case targets.Pair(u, a, v, b):
                if why.is_open or state.banned_rows(u, v)[a] >> b & 1:
                    why.ask(target)
                else:
                    session.select((u, v))
            case targets.Variable(x) if session.moment.wipeout == (VARIABLE, x):
                why.ask(None)
            case targets.Variable(x) if selected != (x,):
                session.select((*selected, x) if len(selected) == 1 else (x,))
            case targets.Revision(item) if own_number(item) is None:
                session.revise(item)
            case targets.Scope(variables):
                session.select(variables)
            case targets.Step(index):
                session.seek(index)
            case WayOn() if session.playback.refusal:
                session.set_levels(lighter_level(session).name)
            case WayOn():
                session.rerun()
            case _:
                session.select(())

    def right_click(self, view: QWidget, target: Target | None, at: QPoint) -> None:
        show_menu(view, self._session, target, at)

    def let_go(self) -> bool:
        held = bool(self._session.selected) or self.page.panels.why.is_open
        self._session.select(())
        self.page.panels.why.dismiss()
        return held

    def present(self, presenting: bool) -> None:
        self._session.holding = presenting and holds_back()
        self.page.panels.present(chosen_panels() if presenting else ())
        self.page.transport.present(presenting)

    def restore_settings(self) -> None:
        self._session.show_struck(shows_struck())
        self.page.player.restore()
        self.page.panels.enlarge(None)
