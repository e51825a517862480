"""Takes the manual's pictures from the real window: python packaging/screenshots.py [NAME...]"""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from workbench.app.document import course
from workbench.gui.dialogs.export.animation import gif
from workbench.gui.mode import EDIT, SOLVE
from workbench.gui.shell.window import Window
from workbench.paths import DOCS, PUZZLES

PICTURES = DOCS / "pictures"
STORY_FRAMES = 8
PATIENCE = 60


def wait(done: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not done():
        if time.monotonic() > deadline:
            sys.exit("The window never came to the state to be pictured.")
        QTest.qWait(20)
    QTest.qWait(400)  # for what fades or is put off


def open_puzzle(window: Window, name: str, steps: int = 0) -> None:
    before = window.session.history
    window.files.open(PUZZLES / f"{name}.puzzle")
    wait(lambda: window.session.history is not before)
    wait(lambda: window.session.playback.status != "recording")
    for _ in range(steps):
        window.watch.player.forward()


def story(window: Window) -> None:
    open_puzzle(window, "sudoku-medium")
    frames = []
    for _ in range(STORY_FRAMES):
        window.watch.player.forward()
        QTest.qWait(100)
        frames.append(window.grab().toImage())
    (PICTURES / "story.gif").write_bytes(gif(frames.__getitem__, STORY_FRAMES, 2.6))


def watch(window: Window) -> None:
    open_puzzle(window, "australia-wa-q")
    while not window.watch.narration.sentence.headline.startswith("Value"):
        window.watch.player.forward()


def edit(window: Window) -> None:
    open_puzzle(window, "counters")
    window.session.choose_mode(EDIT)


def logic_grid(window: Window) -> None:
    open_puzzle(window, "bake-off", steps=3)


def hint(window: Window) -> None:
    open_puzzle(window, "killer-small")
    window.session.choose_mode(SOLVE)
    card = window.session.mode.page.panel.hints
    for _ in ("where to look", "the idea"):
        QTest.mouseClick(card.ask, Qt.MouseButton.LeftButton)
        wait(lambda: not card.headline.text().endswith("…"))


def lesson(window: Window) -> None:
    window.files.open(course.lessons()[2])
    wait(window.switcher.shows_lesson)
    stage = window.lessons.view.stage
    wait(lambda: stage.session.playback.status != "recording")


def take(scene: Callable[[Window], None]) -> None:
    with tempfile.TemporaryDirectory() as os.environ["WORKBENCH_STATE"]:
        window = Window()
        window.set_appearance("light")
        window.resize(1280, 720)
        window.show()
        window.activateWindow()
        scene(window)
        if scene is not story:
            QTest.qWait(600)
            name = scene.__name__.replace("_", "-")
            window.grab().save(str(PICTURES / f"{name}.png"), quality=0)  # the smallest
        window.close()


if __name__ == "__main__":
    os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.25")
    application = QApplication([])
    application.setStyle("Fusion")
    for each in (story, watch, edit, logic_grid, hint, lesson):
        if each.__name__ in sys.argv[1:] or not sys.argv[1:]:
            take(each)
