"""The window against its targets, with real painting: python -m benchmarks.window"""

import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from functools import partial
from itertools import combinations, pairwise
from pathlib import Path

from benchmarks.harness import FRAME, megabytes, painted, report, turns_for, turns_until, window
from workbench import load
from workbench.model.plan import Plan, Strategy
from workbench.paths import PUZZLES

SUDOKU = PUZZLES / "sudoku-beyond-pairs.puzzle"
KILLER = PUZZLES / "killer.puzzle"
MAC, PLAIN = Strategy("ac3", "mrv"), Strategy("none")
# The real start-up. It says when the gallery is painted, and ends at the first thumbnail.
LAUNCH = """
import os
from workbench.startup.bootstrap import start
from workbench.gui.shell.gallery import Card
from PySide6.QtCore import QTimer
paint = Card.paintEvent
def painting(card, event):
    paint(card, event)
    QTimer.singleShot(0, (lambda: os._exit(0)) if card._thumbnail else lambda: print(flush=True))
Card.paintEvent = painting
start([])
"""


def document(source, *levels, strategy=MAC):
    return replace(load(source), plan=Plan(levels, strategy=strategy, story=False))


def launch():
    with tempfile.TemporaryDirectory() as state:
        start = time.perf_counter()
        env = {**os.environ, "WORKBENCH_STATE": state}
        env.pop("PYTHONDONTWRITEBYTECODE", None)
        command = [sys.executable, "-c", LAUNCH]
        with subprocess.Popen(command, env=env, stdout=subprocess.PIPE) as program:
            assert program.stdout.readline()
            usable = time.perf_counter() - start
            assert program.wait() == 0
            return usable, time.perf_counter() - start


def first_step(shown, puzzle):
    """From opening the puzzle, with the worker idle, to its first revision on screen."""
    session = shown.session
    session.playback.stop()
    turns_for(0.4)
    start = time.perf_counter()
    session.open(puzzle)
    session.navigate(lambda playback: playback.go(lambda record: 2 if len(record) > 2 else None))
    turns_until(lambda: not session.playback.waiting)
    painted(lambda: None)
    return time.perf_counter() - start


def record(shown, puzzle, steps=10**6):
    playback = shown.session.playback
    shown.session.open(puzzle)
    turns = turns_until(lambda: playback.status != "recording" or playback.recorded >= steps)
    playback.stop()
    turns_for(0.3)
    return turns[-1] - turns[0]


def frames_a_second(shown, speed):
    player, frames = shown.watch.player, []
    count = partial(frames.append, None)
    shown.session.moved.connect(count)
    player.set_speed(speed)
    player.play()
    end = time.perf_counter() + 2
    turns = turns_until(lambda: not player.playing or time.perf_counter() > end)
    player.pause()
    shown.session.moved.disconnect(count)
    return len(frames) / (turns[-1] - turns[0])


def frame_costs(shown, count=40):
    """The CPU time of frames that come on time, which a busy machine would otherwise hide."""
    player = shown.watch.player
    player.set_speed(400)
    player.play()
    player._timer.setInterval(10**6)

    def frame():
        player._last = time.monotonic() - FRAME
        player._tick()

    costs = [painted(frame, time.thread_time) for _ in range(count) if player.playing]
    player.pause()
    return costs


def seeks(shown, count=60):
    steps = random.Random(1).choices(range(len(shown.session.playback.record)), k=count)
    return [painted(partial(shown.session.seek, step), time.thread_time) for step in steps]


def steps(shown):
    print("A step with every panel painted, in CPU time, target 8 ms")
    for name, source, level, searching in (
        ("Sudoku, AC-3", SUDOKU, "ac3", 0),
        ("Sudoku, MAC", SUDOKU, "ac3", 1),
        ("Sudoku, PC-2", SUDOKU, "pc2", 0),
        ("Killer, AC-3", KILLER, "ac3", 0),
        ("Killer, MAC", KILLER, "ac3", 1),
    ):
        record(shown, document(source, level), 10**5)
        shown.session.seek(start := shown.session.playback.record.phases[searching].start + 1)
        forward = shown.watch.player.forward
        report(name, [painted(forward, time.thread_time) for _ in range(120)], 0.008)
        shown.session.seek(start)
        report("  a frame at 400×, against 16.7 ms", frame_costs(shown), FRAME)
        shown.session.seek(start)
        print(f"    {frames_a_second(shown, 400):.0f} frames a second at 400×, target 60")


def large_puzzles(folder):
    chance, sudoku, graph = random.Random(1), Path(folder, "25.txt"), Path(folder, "300.col")
    solved = [[(5 * (i % 5) + i // 5 + j) % 25 + 1 for j in range(25)] for i in range(25)]
    rows = (" ".join(str(n) if chance.random() < 0.45 else "." for n in row) for row in solved)
    sudoku.write_text("\n".join(rows))
    edges = [f"e {u} {v}\n" for u, v in combinations(range(1, 301), 2) if chance.random() < 0.3]
    graph.write_text(f"p edge 300 {len(edges)}\n{''.join(edges)}")
    return {
        "100 queens": "queens:100",
        "500 queens": "queens:500",
        "A 25×25 Sudoku": sudoku,
        "The USA": PUZZLES / "usa.puzzle",
        f"A graph with {len(edges):,} edges": graph,
    }


def first_paints(shown):
    print("The first paint of every panel, in CPU time, target 100 ms")
    with tempfile.TemporaryDirectory() as folder:
        for name, source in large_puzzles(folder).items():
            shown.session.open(document(source, "ac3"))
            report(name, [painted(lambda: None, time.thread_time)], 0.1)
            shown.session.playback.stop()


def stop(shown, puzzle, seconds):
    """Stop to idle, and the longest that the window went without a turn before it."""
    playback = shown.session.playback
    shown.session.open(puzzle)
    turns_until(lambda: playback.recorded > 0)
    turns = turns_for(seconds)
    start = time.perf_counter()
    shown.watch.player.stop()
    idle = turns_until(lambda: not playback.worker.busy)[-1]
    return idle - start, max(b - a for a, b in pairwise(turns))


def memory(shown):
    if sys.platform != "linux":
        return "memory not measured"
    total = megabytes(os.getpid()) + megabytes(shown.session.playback.worker.pid)
    return f"{total:.0f} MB with the worker ({total / 400:.2f} of the target)"


def main():
    with window() as shown:
        print("Launch, target 1 s")
        usable, whole = zip(*(launch() for _ in range(5)), strict=True)
        report("To the painted gallery", usable, 1)
        report("To the whole window, and the first picture", whole, 1)
        print("First step, target 100 ms")
        firsts = {f"Sudoku, {name}": document(SUDOKU, name) for name in ("ac3", "pc2", "sac")}
        firsts |= {f"{n} queens, ac3": document(f"queens:{n}", "ac3") for n in (8, 30, 100)}
        for name, puzzle in firsts.items():
            report(name, [first_step(shown, puzzle) for _ in range(5)], 0.1)
        print("Seeking, in CPU time, target 50 ms")
        queens = document("queens:30", "none", strategy=PLAIN)
        for name, puzzle, length in (
            ("30 queens", queens, 10**5),
            ("30 queens", queens, 10**6),
            ("Sudoku, pc2", document(SUDOKU, "pc2"), 10**6),
        ):
            seconds = record(shown, puzzle, length)
            report(f"{name}, {shown.session.playback.recorded:,} steps", seeks(shown), 0.05)
            print(f"    recorded in {seconds:.1f} s; {memory(shown)}")
        steps(shown)
        first_paints(shown)
        print("Stop, target 200 ms")
        for name, puzzle in (("Sudoku, pc2", document(SUDOKU, "pc2")), ("30 queens", queens)):
            idle, gaps = zip(*(stop(shown, puzzle, s) for s in (0.5, 1, 1.5)), strict=True)
            report(f"{name}: stop to idle", idle, 0.2)
            report(f"{name}: longest wait for a turn", gaps, 0.2)


if __name__ == "__main__":
    main()
