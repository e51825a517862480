from effort import examples
from monkey import Monkey
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication


def orphans():
    return sum(widget.parent() is None for widget in QApplication.topLevelWidgets())


def test_random_use_raises_nothing_and_leaves_the_window_working(user, tmp_path):
    """``python -m benchmarks.soak`` does the same for thousands of actions."""
    user.pick("4 queens")
    monkey = Monkey(user.window, 1, tmp_path)
    before = orphans()
    monkey.run(examples(400))
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert orphans() <= before
    assert {"open", "menu", "click", "drag", "key", "undo"} <= monkey.done.keys()
    user.window.files.may_close = lambda: True
    user.open("queens:4")
    user.window.watch.player.to_end()
    assert user.said.startswith("Solution")
