"""The Explore menu."""

from __future__ import annotations

from PySide6.QtWidgets import QMenu

from workbench.gui.mode import SOLVE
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
    practise = menu.addMenu("Prac&tise")
    menus.add(
        practise, "&Quiz me on this puzzle…", menus.later("practice.quiz.show_quiz"), when=watching
    )
    menus.add(
        practise, "&Check my working…", menus.later("practice.working.show_working"), when=watching
    )
    menus.add(practise, "&New exercise…", menus.later("practice.exercise.show_exercise"))
    practise.addSeparator()
    menus.add(practise, "Set &homework…", menus.later("practice.homework.show_setting"))
    menus.add(practise, "&Mark homework…", menus.later("practice.homework.show_marking"))
    menu.addSeparator()

    def gradable() -> bool:
        return watching() or (session.is_in(SOLVE) and session.mode.is_shown())

    menus.add(menu, "&Grade", menus.later("grade.show_grade"), when=gradable)
