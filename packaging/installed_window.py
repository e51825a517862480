"""check_install.py runs this in the installed program's Python."""

import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def files(folder: Path) -> set[Path]:
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def main() -> None:
    from PySide6.QtWidgets import QApplication

    from workbench import paths
    from workbench.gui.shell.window import Window

    for shipped in (paths.RESOURCES, paths.PUZZLES, paths.DOCS):
        assert shipped.is_relative_to(sys.prefix), f"{shipped} is not the installed copy"
        missing = files(ROOT / shipped.name) - files(shipped)
        assert not missing, f"not installed, or not committed: {missing}"
    failures = []
    sys.excepthook = lambda *failure: (failures.append(failure), sys.__excepthook__(*failure))
    application = QApplication([])
    window = Window()
    window.show()
    window.grab()
    icon = window.windowIcon().pixmap(64).toImage()
    assert icon.pixelColor(icon.rect().center()).alpha(), "the icon is blank"
    window.gallery.cards[0].click()
    playback, deadline = window.session.playback, time.monotonic() + 60
    while not window.switcher.has_document() or playback.status == "recording":
        assert time.monotonic() < deadline, "the run was never recorded"
        application.processEvents()
        time.sleep(0.01)
    window.grab()
    steps = len(playback.record)
    window.close()
    assert steps > 1 and not failures
    print(f"The installed window shows {len(window.gallery.cards)} puzzles, and ran {steps} steps.")


if __name__ == "__main__":
    main()
