"""Makes the README's animation from the real window: python packaging/screenshot.py"""

import os
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FRAMES = 8


def main() -> None:
    from PySide6.QtWidgets import QApplication

    from workbench import load
    from workbench.gui.dialogs.export.animation import gif
    from workbench.gui.shell.window import Window

    application = QApplication([])
    application.setStyle("Fusion")
    window = Window()
    window.set_appearance("light")
    window.show()
    window.session.open(load(ROOT / "puzzles" / "sudoku-medium.puzzle"))
    while window.session.playback.status == "recording":
        application.processEvents()
    frames = []
    for _ in range(FRAMES):
        window.watch.player.forward()
        application.processEvents()
        frames.append(window.grab().toImage())
    (ROOT / "docs" / "story.gif").write_bytes(gif(frames.__getitem__, FRAMES, 2.6))
    window.close()


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    with tempfile.TemporaryDirectory() as state:
        os.environ.update(
            WORKBENCH_STATE=state, QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.25"
        )
        main()
