"""The Explore menu."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from workbench.gui.modes.watch.by_hand import ReviseDialog
from workbench.gui.paint.sheet import Target
from workbench.kinds import kind_of
from workbench.trace.why.explainer import can_ask_why

if TYPE_CHECKING:
    from workbench.gui.shell.menus.bar import Menus
    from workbench.gui.shell.window import Window


def fill(menus: Menus, menu: QMenu, window: Window) -> None:
    session = window.session
    watching = window.is_watching

    def forget() -> None:
        plan = replace(session.document.plan, first=(), revisions=(), decisions=())
        session.change(replace(session.document, plan=plan, step=0, bookmarks=()))

    def by_hand() -> bool:
        plan = session.document.plan
        return bool(plan.first or plan.revisions or plan.decisions)

    menus.add(
        menu,
        "&Why?",
        lambda: session.asked.emit(Target("step")),
        "W",
        when=lambda: watching() and can_ask_why(session.moment),
    )
    menus.add(
        menu,
        "&Revise an arc or triple…",
        lambda: ReviseDialog(window, session).open(),
        "R",
        when=watching,
    )
    menus.add(menu, "&Forget the steps chosen by hand", forget, when=by_hand)
    menus.add(menu, "&Bookmark this step", session.toggle_bookmark, "B", when=watching)
    menus.add(
        menu,
        "&Next bookmark",
        session.next_bookmark,
        "N",
        when=lambda: watching() and bool(session.document.bookmarks),
    )
    menu.addSeparator()
    menus.add(
        menu,
        "Which &consistencies hold?",
        menus.later("consistency.show_consistencies"),
        when=watching,
    )
    menus.add(menu, "Test a &path…", menus.later("paths.show_path_test"), when=watching)
    menus.add(
        menu, "Compare &levels…", menus.later("compare.window.show_comparison"), when=watching
    )
    practise = menu.addMenu("Prac&tise")
    menus.add(
        practise, "&Quiz me on this puzzle…", menus.later("practice.quiz.show_quiz"), when=watching
    )
    menus.add(
        practise, "&Check my working…", menus.later("practice.working.show_working"), when=watching
    )
    menus.add(practise, "&New exercise…", menus.later("practice.exercise.show_exercise"))
    menu.addSeparator()

    def brings(ability: str) -> bool:
        has_board = watching() and session.layout.board is not None
        return has_board and getattr(kind_of(session.document), ability) is not None

    menus.add(menu, "&Hint", menus.later("hints.show_hint"), "H", when=lambda: brings("hint"))
    menus.add(menu, "&Grade", menus.later("hints.show_grade"), when=lambda: brings("grade"))
