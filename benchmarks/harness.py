"""What the window's benchmarks share: a real window, with settings of its own."""

import os
import statistics
import sys
import tempfile
import time
import timeit
from contextlib import contextmanager

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from workbench.gui.shell.warming import warm_up
from workbench.gui.shell.window import Window

FRAME = 1 / 60


@contextmanager
def window():
    """On the screen if there is one, and otherwise painted offscreen."""
    if os.name == "posix" and not os.environ.get("DISPLAY"):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    # Or each worker would import the benchmark, and Qt with it, as the real ones don't.
    sys.modules["__main__"].__spec__ = sys.modules["__main__"].__file__ = None
    with tempfile.TemporaryDirectory() as os.environ["WORKBENCH_STATE"]:
        application = QApplication([])
        application.setStyle("Fusion")
        made = Window()
        made.show()
        warming = warm_up(made)
        turns_until(lambda: not warming.isActive())
        try:
            yield made
        finally:
            made.session.close()
            application.clipboard().clear()  # off screen, it would crash after Python has gone
    machine = f"{application.platformName()}, {os.cpu_count()} cores"
    print(f"{machine}; summing a million squares in Python takes {yardstick() * 1e3:.0f} ms")


def turns_until(done):
    """The time of each turn of the event loop."""
    loop, turns = QEventLoop(), [time.perf_counter()]
    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)

    def turn():
        turns.append(time.perf_counter())
        if done():
            loop.quit()

    timer.timeout.connect(turn)
    timer.start()
    loop.exec()
    timer.stop()
    return turns


def turns_for(seconds):
    end = time.perf_counter() + seconds
    return turns_until(lambda: time.perf_counter() > end)


def painted(act, clock=time.perf_counter):
    """The seconds to do something and paint all that it changes."""
    start = clock()
    act()
    QApplication.processEvents()
    return clock() - start


def megabytes(pid):
    """Proportional set size, so that shared libraries count once. Linux only."""
    with open(f"/proc/{pid}/smaps_rollup") as sizes:
        return next(int(line.split()[1]) for line in sizes if line.startswith("Pss:")) / 1024


def yardstick():
    """How quick this machine is at plain Python, for comparing runs."""
    return min(timeit.repeat("sum(i * i for i in range(10**6))", number=1, repeat=5))


def report(name, times, target):
    median, worst = statistics.median(times), max(times)
    print(
        f"  {name:44} median {median * 1e3:6.1f} ms ({median / target:.2f} of the target), "
        f"worst {worst * 1e3:.1f} ms"
    )
