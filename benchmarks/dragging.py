"""How long a frame takes while dragging, with 500 variables and 2,000 constraints.

Run it from the top folder: python -m benchmarks.dragging
"""

import random
import time
from dataclasses import replace

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

import workbench
from benchmarks.harness import FRAME, painted, report, window
from workbench.gui.mode import EDIT


def network(variables, constraints):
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


def measure(shown):
    shown.session.open(network(500, 2000))
    painted(lambda: shown.session.set_mode(EDIT))
    canvas, editor = shown.edit.canvas, shown.edit.editor
    print("Dragging, target 16.7 ms a frame")
    for name, full_size, selected in (
        ("one variable, all in view", False, 1),
        ("one variable, full size", True, 1),
        ("50 variables, all in view", False, 50),
        ("all 500", False, 500),
    ):
        canvas.fit()
        canvas.zoom_by(1 / canvas.zoom if full_size else 1)
        editor.select(f"x{(262 + i) % 500}" for i in range(selected))
        before = shown.session.layout.positions[262]
        frames, drop = drag(canvas, 262)
        assert shown.session.layout.positions[262] != before
        report(name, frames, FRAME)
        print(f"    the drop takes {drop * 1e3:.0f} ms")


if __name__ == "__main__":
    with window() as shown:
        measure(shown)
