"""How long Solve's help takes over a move, against its 50 ms, in processor time and unpainted.

Each puzzle is solved in a shuffled order. Before each value is placed, a wrong one is struck, and
another is tried and undone. Run it from the top folder: python -m benchmarks.playing [FILE...]
"""

import gc
import random
import statistics
import sys
import time
from pathlib import Path

from workbench import load, solve
from workbench.app.playing.helper import Helper
from workbench.app.playing.helps import HELPS
from workbench.engine.core.bits import bits
from workbench.model.play import PLACE, STRIKE, Mark

TARGET = 0.05
NAMES = ("sudoku-beyond-pairs", "jigsaw", "killer", "variant-mixture")
OWN = [Path(__file__).parents[1] / f"puzzles/{name}.puzzle" for name in NAMES]


def game(document, solution, helper):
    """The seconds for each change, and whether the worker had to finish it."""
    rng, times = random.Random(0), []

    def stand(document):
        start = time.thread_time()
        standing = helper.stand(document)
        times.append((time.thread_time() - start, standing.filling))
        while standing.filling:
            time.sleep(0.005)
            standing = helper.pump() or standing
        return standing

    standing = stand(document)
    problem = standing.state.problem
    free = [x for x in range(problem.size) if x not in problem.given]
    for x in rng.sample(free, len(free)):
        name, values = problem.names[x], problem.values[x]
        wrong = [values[a] for a in bits(standing.state.domains[x]) if values[a] != solution[name]]
        for what, value in zip((STRIKE, PLACE), wrong, strict=False):
            moved = document.after((Mark(what, ((name, value),)),))
            stand(moved)
            document = moved.undone() if what == PLACE else moved
        if wrong[1:]:
            stand(document)
        document = document.after((Mark(PLACE, ((name, solution[name]),)),))
        standing = stand(document)
    assert standing.finished
    return times


def main():
    gc.disable()  # a full collection falls on any move, whatever the help
    documents = [load(path) for path in sys.argv[1:] or OWN]
    solutions = [solve(document).solutions[0] for document in documents]
    for level in (level for level in HELPS if level.local):
        openings, moves = [], []
        for document, solution in zip(documents, solutions, strict=True):
            helper = Helper()
            opening, *rest = game(document.with_help(level.name), solution, helper)
            helper.close()
            gc.collect()
            openings.append(opening[0])
            moves += rest
        seconds = [each for each, _ in moves]
        print(
            f"{level.name:8} {len(moves)} moves: median {statistics.median(seconds) * 1e3:.1f} ms, "
            f"worst {max(seconds) * 1e3:.0f} ms ({max(seconds) / TARGET:.2f} of the target), "
            f"{sum(late for _, late in moves)} filled in later; "
            f"opening at worst {max(openings) * 1e3:.0f} ms"
        )


if __name__ == "__main__":
    main()
