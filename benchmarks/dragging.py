"""How long a frame takes while dragging, with 500 variables and 2,000 constraints.

Run as ``python benchmarks/dragging.py``. Each figure is also given as a share of a 60 Hz frame.
"""

import os
import random
import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

FRAME = 1 / 60


def network(variables, constraints):
    import workbench

    rng, pairs = random.Random(1), set()
    while len(pairs) < constraints:
        pairs.add(tuple(sorted(rng.sample(range(variables), 2))))
    lines = [f"x{i} in 1..4" for i in range(variables)] + [
        f"x{u} != x{v}" for u, v in sorted(pairs)
    ]
    positions = {f"x{i}": (i % 25 * 170, i // 25 * 130) for i in range(variables)}
    return replace(workbench.parse("\n".join(lines)), positions=positions)


def drag(canvas, x):
    """The seconds for each frame of a drag, and for the drop."""
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest

    start, frames = canvas.to_screen(canvas.diagram.centres[x]).toPoint(), []
    QTest.mousePress(canvas, Qt.MouseButton.LeftButton, pos=start)
    for step in range(60):
        began = time.perf_counter()
        QTest.mouseMove(canvas, start + QPoint(step // 30, 8 + step % 3))
        canvas.repaint()
        frames.append(time.perf_counter() - began)
    began = time.perf_counter()
    QTest.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=start + QPoint(5, 8))
    canvas.repaint()
    return frames, time.perf_counter() - began


def main():
    from PySide6.QtWidgets import QApplication

    from workbench.gui.window import Window

    application = QApplication([])
    window = Window()
    window.show()
    window.session.open(network(500, 2000))
    window.session.set_editing(True)
    application.processEvents()
    canvas, editor = window.edit.canvas, window.edit.editor
    for name, full_size, selected in (
        ("one variable, all in view", False, 1),
        ("one variable, full size", True, 1),
        ("50 variables, all in view", False, 50),
        ("all 500", False, 500),
    ):
        canvas.fit()
        canvas.zoom_by(1 / canvas.zoom if full_size else 1)
        editor.select(f"x{(262 + i) % 500}" for i in range(selected))
        before = window.session.stage.positions[262]
        frames, drop = drag(canvas, 262)
        assert window.session.stage.positions[262] != before
        median = statistics.median(frames)
        print(
            f"{name:28} {median * 1e3:5.1f} ms = {median / FRAME:.2f} frames; "
            f"drop {drop * 1e3:.0f} ms"
        )
    window.session.close()


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as os.environ["WORKBENCH_STATE"]:
        main()
