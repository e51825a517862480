import json

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from user import LEFT, User

from workbench.gui.controls.settings import recent_files, settings_path
from workbench.gui.paint import theme
from workbench.gui.shell.geometry import default_geometry, restore_geometry


@pytest.fixture
def restart(qtbot, qapp):
    """Closes the last window, and starts another."""
    users = []

    def restart():
        if users:
            users.pop().leave()
        users.append(User(qtbot))
        return users[0]

    yield restart
    users.pop().leave()


def drag_handle(user, by):
    user.qtbot.wait(10)
    handle = next(h for h in map(user.panels.handle, (1, 2)) if h.isVisible())
    middle = handle.rect().center()
    user.qtbot.mousePress(handle, LEFT, pos=middle)
    user.qtbot.mouseMove(handle, middle + QPoint(by, 0))
    user.qtbot.mouseRelease(handle, LEFT, pos=middle)


def width(user):
    user.qtbot.wait(10)
    return pytest.approx(user.panels.sizes()[0], abs=3)


def choices(user):
    transport = user.transport
    return transport.size_choice.currentData(), transport.speed_choice.currentData()


def test_settings_persist_until_they_are_reset(restart):
    user = restart()
    user.pick("4 queens")
    default = width(user)
    drag_handle(user, -80)
    dragged = user.panels.sizes()[0]
    assert dragged != default
    user.pick("Australia")
    assert dragged != width(user)
    user.pick("4 queens")
    assert dragged == width(user)
    user.choose(user.transport.size_choice, "check")
    user.press(Qt.Key.Key_BracketRight)
    user.menu("Dark")

    user = restart()
    user.pick("4 queens")
    assert dragged == width(user)
    assert choices(user) == ("check", 2) and theme.current() is theme.DARK
    user.menu("Reset layout and settings")
    assert choices(user) == ("removal", 1) and theme.current() is theme.LIGHT
    user.window.resize(1280, 720)
    user.qtbot.wait(10)
    assert user.panels.sizes()[0] == default

    user = restart()
    user.pick("4 queens")
    assert user.panels.sizes()[0] == default and choices(user) == ("removal", 1)


def test_the_window_comes_back_at_its_size(restart):
    restart().window.resize(1000, 640)
    window = restart().window
    restore_geometry(window)
    assert window.height() == 640


def test_the_default_size_fits_a_small_screen_with_a_title_bar():
    screen = QRect(0, 0, 1280, 680)
    assert screen.contains(default_geometry(screen).adjusted(-2, -30, 2, 2))
    assert default_geometry(QRect(0, 0, 1920, 1200)).size().toTuple() == (1280, 720)


KEYS = ("recent", "window", "speed", "step size", "appearance", "sizes of board and whole")
WRONG = (None, -3, "é\ud800", [[]], [1e99, -1, "x"], [0, 0, 0], {"a": 1})


@pytest.mark.parametrize(
    "data", [b"\xff\0{", b"[]", *(json.dumps(dict.fromkeys(KEYS, v)).encode() for v in WRONG)]
)
def test_damaged_settings_fall_back_to_the_defaults(restart, data):
    settings_path().write_bytes(data)
    user = restart()
    restore_geometry(user.window)
    user.pick("4 queens")
    assert choices(user) == ("removal", 1) and len(recent_files()) <= 1
    assert all(user.panels.sizes())
