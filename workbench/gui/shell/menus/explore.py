"""The Explore menu."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QMenu

from workbench.gui.mode import SOLVE, WATCH
from workbench.gui.shell.menus.bar import MenuBar


def fill(menus: MenuBar, menu: QMenu) -> None:
    session = menus.session
    watching = menus.switcher.shows_run
    menus.add_modes_items(menu)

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
    algorithms = menus.later("compare.algorithms.show_algorithms")
    menus.add(menu, "Compare algorith&ms…", algorithms, when=watching)

    def gradable() -> bool:
        return watching() or (session.is_in(SOLVE) and session.mode.is_shown())

    def practise(dialog: str) -> None:
        """From any mode, since a pasted exercise opens in Edit."""
        session.choose_mode(WATCH)
        if watching():
            menus.later(f"practice.{dialog}")()

    menus.add(menu, "&Grade", menus.later("grade.show_grade"), when=gradable)
    menu.addSeparator()
    for text, dialog in (
        ("&Quiz me on this puzzle…", "quiz.show_quiz"),
        ("Chec&k my working…", "working.show_working"),
    ):
        menus.add(menu, text, partial(practise, dialog), when=lambda: session.mode.is_shown())
    menus.add(menu, "New e&xercise…", menus.later("practice.exercise.show_exercise"))
