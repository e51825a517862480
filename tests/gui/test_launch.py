import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from workbench.gui.shell.window import Window

FIRST_SCREEN = """
import sys
import workbench.cli
from workbench.gui.shell import application
program = application.Application([])
window = application.Window(bare=True)
window.grab()
heavy = ("formats", "kinds", "engine.levels", "model.language", "gui.session")
print([name for name in heavy if f"workbench.{name}" in sys.modules])
"""
WARMING = """
import sys
from workbench.gui.shell import application
program = application.Application([])
window = application.Window()
timer = application.warm_up(window)
timer.setInterval(1)
timer.timeout.connect(lambda: timer.isActive() or program.exit())
print("workbench.gui.dialogs.practice.quiz" in sys.modules)
program.exec()
print("workbench.gui.dialogs.practice.quiz" in sys.modules)
"""


@pytest.fixture
def bare(user, qtbot):
    window = Window(bare=True)
    qtbot.addWidget(window)
    window.show()
    return window


def test_the_gallery_is_painted_without_the_engine():
    done = subprocess.run([sys.executable, "-c", FIRST_SCREEN], capture_output=True, text=True)
    assert done.stdout.strip() == "[]", done.stderr


@pytest.mark.parametrize("turns", [0, 12])
def test_a_card_opens_before_the_rest_is_ready(user, bare, turns):
    for _ in range(turns):
        assert bare.furnish_a_little()
    card = bare.gallery.cards[0]
    QTest.mouseClick(card, Qt.MouseButton.LeftButton)
    user.until(bare.switcher.shows_run)
    assert bare.session.name == card.text()


def test_a_paste_opens_before_the_rest_is_ready(user, bare):
    bare.activateWindow()
    user.until(bare.isActiveWindow)
    QApplication.clipboard().setText("A, B in 1..2\nA < B")
    QTest.keyClick(bare.focusWidget(), Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert bare.is_furnished
    user.until(bare.switcher.has_document)
    assert bare.session.layout.problem.size == 2


def test_a_menu_is_filled_by_the_time_it_shows(bare):
    assert bare.new_menu.isEmpty()
    bare.new_menu.aboutToShow.emit()
    assert not any(menu.isEmpty() for menu in (bare.new_menu, *bare.top_menus))
    assert not bare.menus.actions["Save"].isEnabled()


def test_it_closes_before_the_rest_is_ready(bare):
    assert bare.close() and not bare.is_furnished


def test_warming_up_ends_with_the_dialogs_imported():
    done = subprocess.run([sys.executable, "-c", WARMING], capture_output=True, text=True)
    assert done.stdout.split() == ["False", "True"], done.stderr
