import re
from collections import Counter

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu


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
