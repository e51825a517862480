"""The story against the run that it stands for: python -m benchmarks.story"""

import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import workbench
from workbench.engine.algorithms.run import Run
from workbench.engine.core.driver import Stopped
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.model.plan import Plan
from workbench.paths import PUZZLES
from workbench.trace.record.recorder import Recorder

TOP95 = Path(__file__).parents[2] / "shared/public/sudoku/top95.txt"
PLAN = Plan(("ac3", "pc2"))


class ToFirstPair(Recorder):
    def removed(self, event, reason):
        if event is Event.PAIRS:
            raise Stopped
        super().removed(event, reason)


def recording(document, plan, recorder, rounds):
    """The least CPU time, and the run."""
    times = []
    for _ in range(rounds):
        started = time.process_time()
        run = Run(Problem(document.network, document.given), plan, recorder())
        with suppress(Stopped):
            run.propagate()
        times.append(time.process_time() - started)
    return min(times), run


def main():
    files = [PUZZLES / f"sudoku-{name}.puzzle" for name in ("medium", "hard")]
    told = replace(PLAN, story=True)
    for file in [*files, TOP95] if TOP95.exists() else files:
        document = workbench.load(file)
        first, _ = recording(document, told, ToFirstPair, 3)
        whole, story = recording(document, told, Recorder, 3)
        every, _ = recording(document, PLAN, Recorder, 1)
        pairs = story.ending.pairs
        print(
            f"{file.stem:14} {pairs:3} of {pairs + story.ending.left_out:,} pairs; first move "
            f"{first:.2f} s, story {whole:.2f} s, every step {every:.1f} s: {every / whole:.1f}×"
        )


if __name__ == "__main__":
    main()
