import re
from collections import Counter

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from workbench import parse
from workbench.gui.dialogs.practice.working import WorkingWindow
from workbench.gui.mode import EDIT, SOLVE, WATCH


def test_no_menu_has_a_mnemonic_twice(user):
    repeated = {}
    for menu in user.window.findChildren(QMenu):
        texts = [action.text() for action in menu.actions()]
        letters = Counter(m.lower() for text in texts for m in re.findall(r"&(\w)", text))
        for letter in (letter for letter, times in letters.items() if times > 1):
            repeated[menu.title(), letter] = [t for t in texts if f"&{letter}" in t.lower()]
    assert repeated == {}


def test_no_two_enabled_actions_share_a_key(user):
    user.pick("Easy Sudoku")
    for name in user.session.modes:
        user.session.set_mode(name)
        enabled = [action for action in user.window.findChildren(QAction) if action.isEnabled()]
        keys = Counter(key.toString() for action in enabled for key in action.shortcuts())
        assert keys and [key for key, times in keys.items() if times > 1] == []


def test_macos_may_move_only_quit_out_of_its_menu(user):
    roles = {text: action.menuRole() for text, action in user.window.menus.actions.items()}
    assert "Options…" in roles
    moved = {text: role for text, role in roles.items() if role != QAction.MenuRole.NoRole}
    assert moved == {"Quit": QAction.MenuRole.QuitRole}


def listed(user, title):
    menu = next(own for own in user.window.top_menus if own.menuAction().iconText() == title)
    menu.aboutToShow.emit()
    shown = [own for own in menu.actions() if own.isVisible() and not own.isSeparator()]
    return [own.iconText().rstrip("…") for own in shown]  # Qt 6.8 leaves the ellipsis on


def test_the_edit_menu_lists_only_what_the_mode_and_the_puzzle_have(user):
    user.open(parse("A, B in 1..3\nA < B"))
    always = ["Undo", "Redo", "Copy picture", "Caption"]
    assert listed(user, "Edit") == always
    user.session.set_mode(EDIT)
    assert "Add a variable" in listed(user, "Edit") and "Pencil" not in listed(user, "Edit")
    user.session.set_mode(SOLVE)
    assert "Pencil" in listed(user, "Edit") and "Add a variable" not in listed(user, "Edit")
    user.window.show_gallery()
    assert listed(user, "Edit") == always


def test_every_menu_fits_under_the_bar_of_a_projector(user):
    user.pick("Australia, WA and Q set")
    for name in user.session.modes:
        user.session.set_mode(name)
        for menu in user.window.top_menus:
            menu.aboutToShow.emit()
            assert menu.sizeHint().height() <= 640, (name, menu.title())


def test_working_can_be_checked_straight_from_the_editor(user):
    user.open(parse("A, B in 1..3\nA < B"))
    user.session.set_mode(EDIT)
    user.menu("Check my working…")
    user.until(lambda: user.window.findChildren(WorkingWindow))
    assert user.session.is_in(WATCH)
