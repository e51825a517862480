"""How soon Stop works, and how long the window goes without a turn, as shares of 200 ms.

Run it from the top folder: python -m benchmarks.stop
"""

import os
import statistics
import tempfile
import time
from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from workbench import formats
from workbench.gui.window import Window
from workbench.model.plan import Plan, Strategy
from workbench.paths import PUZZLES

TARGET = 0.2
RECORDING_SECONDS = (0.5, 0.75, 1.0, 1.25, 1.5)
CASES = {
    "PC-2 on a Sudoku": (PUZZLES / "sudoku-very-hard.puzzle", Plan(("pc2",))),
    "Plain backtracking on 30 queens": ("queens:30", Plan(("none",), strategy=Strategy("none"))),
}


def ticks_until(done):
    """The time of each turn of the event loop."""
    loop, ticks = QEventLoop(), [time.perf_counter()]
    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)

    def tick():
        ticks.append(time.perf_counter())
        if done():
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    loop.exec()
    timer.stop()
    return ticks


def trial(window, document, seconds):
    playback = window.session.playback
    window.session.open(document)
    ticks_until(lambda: playback.recorded > 0)
    end = time.perf_counter() + seconds
    ticks = ticks_until(lambda: time.perf_counter() > end)
    if playback.status != "recording":
        raise SystemExit("The run ended before it could be stopped.")
    start = time.perf_counter()
    window.watch.player.stop()
    idle = ticks_until(lambda: not playback.worker.busy)[-1]
    return idle - start, max(b - a for a, b in pairwise(ticks))


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["WORKBENCH_STATE"] = folder
        application = QApplication([])
        window = Window()
        window.show()
        for title, (source, plan) in CASES.items():
            document = replace(formats.load(source), plan=plan)
            trials = [trial(window, document, seconds) for seconds in RECORDING_SECONDS]
            print(title)
            columns = zip(*trials, strict=True)
            for name, times in zip(("Stop to idle", "Longest gap"), columns, strict=True):
                print(
                    f"  {name}: median {statistics.median(times) * 1000:.0f} ms, "
                    f"worst {max(times) * 1000:.0f} ms, {max(times) / TARGET:.2f} of the target"
                )
        window.close()
        application.quit()
    if hasattr(os, "getloadavg"):
        print(f"Load: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
