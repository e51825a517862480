"""How long the search tree takes to seek and paint, at 1,000 and at 100,000 nodes.

Run as ``python benchmarks/tree.py``. The run is plain backtracking on 30 queens.
"""

import os
import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

FRAME = 1 / 60


def main():
    from PySide6.QtWidgets import QApplication

    from workbench import load
    from workbench.gui.window import Window
    from workbench.model.plan import Plan, Strategy

    application = QApplication([])
    window = Window()
    window.show()
    session, view = window.session, window.watch.panels.whole.view
    session.open(replace(load("queens:30"), plan=Plan(("none",), strategy=Strategy("none"))))
    while session.playback.recorded < 120_000:
        application.processEvents()
    session.playback.stop()
    for nodes in (1_000, 100_000):
        frames = []
        for node in range(nodes, nodes + 60):
            began = time.perf_counter()
            session.seek(session.playback.record.node(node).step)
            view.repaint()
            frames.append(time.perf_counter() - began)
            application.processEvents()
        median = statistics.median(frames)
        print(f"{nodes:7,} nodes {median * 1e3:5.1f} ms = {median / FRAME:.2f} frames")
    session.close()


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as os.environ["WORKBENCH_STATE"]:
        main()
