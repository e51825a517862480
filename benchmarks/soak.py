"""Thousands of random actions on the window: python -m benchmarks.soak [SEED [ACTIONS]]

It fails on any exception or Qt warning, and on a hang. It prints the memory as it goes, and
then the actions that kept the window longest from its event loop.
"""

import faulthandler
import gc
import os
import sys
import tempfile
import threading
import time
import traceback
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from benchmarks.harness import megabytes, turns_for, window
from workbench import load
from workbench.formats import puzzle

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from monkey import Monkey

BATCH = 500
HANG_SECONDS = 240
TARGET = 0.1
WORST = 15


class Blocks:
    """Times the gaps between turns of the event loop, on the clock and in the thread's CPU time.

    A garbage collection in another thread stops this one too, so it counts.
    """

    def __init__(self, doing):
        self._doing, self.longest, self.slow = doing, defaultdict(lambda: (0, 0, "")), []
        self._timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self.turn)
        self._elsewhere = self._began = 0

    def _collecting(self, phase, info):
        if threading.current_thread() is not threading.main_thread():
            if phase == "stop":
                self._elsewhere += time.thread_time() - self._began
            self._began = time.thread_time()

    def _now(self):
        return time.thread_time() + self._elsewhere, time.perf_counter()

    @contextmanager
    def timing(self):
        self._last = self._now()
        self._timer.start()
        gc.callbacks.append(self._collecting)
        yield
        gc.callbacks.remove(self._collecting)
        self._timer.stop()

    def turn(self):
        now = self._now()
        cpu, clock = now[0] - self._last[0], now[1] - self._last[1]
        action, detail = self._doing()
        self.longest[action] = max(self.longest[action], (cpu, clock, detail))
        if clock > TARGET:
            self.slow.append((cpu, clock, f"{action} {detail}"))
        self._last = now

    def report(self, actions):
        busy = sum(cpu > TARGET for cpu, _, _ in self.slow)
        print(f"Blocks of over 100 ms in {actions:,} actions: {len(self.slow)}, {busy} in CPU time")
        by_action = [(*times, f"{name} {what}") for name, (*times, what) in self.longest.items()]
        for title, blocks in (
            ("The longest of each action", sorted(by_action, reverse=True)),
            ("The longest in CPU time", sorted(self.slow, reverse=True)[:WORST]),
            ("The longest on the clock", sorted(self.slow, key=lambda b: -b[1])[:WORST]),
        ):
            print(title)
            for cpu, clock, what in blocks:
                print(f"  {cpu * 1e3:6.0f} ms CPU {clock * 1e3:6.0f} ms on the clock  {what}")


def large_puzzles(folder):
    """Larger than any in the gallery."""
    sudoku = Path(folder) / "25x25.txt"
    rows = [[(r * 5 + r // 5 + c) % 25 + 1 for c in range(25)] for r in range(25)]
    given = [
        [v * ((r * 7 + c * 3) % 5 > 1) for c, v in enumerate(row)] for r, row in enumerate(rows)
    ]
    sudoku.write_text("\n".join(" ".join(map(str, row)) for row in given))
    saved = Path(folder) / "queens.puzzle"
    saved.write_text(puzzle.write(load("queens:100")))
    return ["queens:30", "queens:100", str(saved), str(sudoku)]


def main(seed=1, actions=5000):
    faults = set()

    def fault(text):
        if text not in faults and "This plugin does not support" not in text:
            faults.add(text)
            print(text, *monkey.recent, sep="\n    ")

    def doing():
        action, *details = monkey.recent[-1]
        where = "a lesson" if shown.switcher.shows_lesson() else shown.session.mode.name
        return action, f"{' '.join(filter(None, details))} ({where}, {shown.session.name})"

    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    with window() as shown, tempfile.TemporaryDirectory() as folder:
        monkey = Monkey(shown, seed, folder, large_puzzles(folder))
        blocks = Blocks(doing)
        sys.excepthook = lambda *error: fault("".join(traceback.format_exception(*error)[-7:]))
        qInstallMessageHandler(lambda kind, context, text: fault(text))
        while (left := actions - monkey.done.total()) > 0:
            faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
            with blocks.timing():
                monkey.run(min(BATCH, left))
            # The same small puzzle each time, so that what is left over shows.
            shown.session.open(shown.gallery.cards[0].document)
            turns_for(0.3)
            gc.collect()
            done, widgets = monkey.done.total(), len(QApplication.allWidgets())
            print(
                f"{done:6,} actions: {megabytes(os.getpid()):.0f} MB, {widgets} widgets", flush=True
            )
        qInstallMessageHandler(None)
        blocks.report(actions)
    return len(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
