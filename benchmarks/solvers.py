"""The fast path against other solvers: one thread, warm, model building included, answers checked.

Install the peers with ``pip install -e '.[bench]'``, and Gecode with your system's MiniZinc.
Run it from the top folder: python -m benchmarks.solvers [--ours] [--top95 FILE] [WORD...]
"""

import argparse
import math
import multiprocessing
import os
import time
from collections import deque
from itertools import combinations, product
from pathlib import Path

from benchmarks.peers import PEERS, UNITS
from workbench import propagate, solve
from workbench.engine.algorithms.run import Run
from workbench.engine.core.outcome import pairs_gone
from workbench.engine.core.problem import Problem
from workbench.engine.fast import compiler, jobs, library, model
from workbench.kinds.colouring import Graph, colouring
from workbench.kinds.queens import queens
from workbench.kinds.sudoku import sudoku
from workbench.model.document import Document
from workbench.model.plan import Plan
from workbench.trace.record.recorder import Recorder

TOP95 = Path(__file__).parents[2] / "shared/public/sudoku/top95.txt"
# Each time is the best of as many runs as fit in this, and a solver gets this long for one.
REPEAT_SECONDS = 1
PATIENCE_SECONDS = 45
ROUNDS, QUICK_SECONDS = 3, 4
PC2 = Plan(("pc2",))


class Workbench:
    name, variants = "workbench", ("",)

    def __init__(self):
        if not library.load():
            raise SystemExit("The kernel is not available.")

    def count_queens(self, how, n):
        return solve(queens(n), count=True).count

    def first_queens(self, how, n):
        return list(solve(queens(n)).solutions[0].values())

    def sudokus(self, how, grids):
        results = (solve(sudoku(grid), limit=2) for grid in grids)
        return [[list(solution.values()) for solution in r.solutions] for r in results]

    def colourable(self, how, size, edges, colours):
        network = colouring(Graph([f"v{i}" for i in range(size)], edges))
        assert network.variables[0].domain.size == colours
        return solve(Document(network)).status == "solved"

    def pc2(self, how, grid):
        puzzle = sudoku(grid)
        return pairs_gone(jobs.propagated(Problem(puzzle.network, puzzle.given), PC2).store)

    def pc2_listed(self, how, grid):
        return len(propagate(sudoku(grid), "pc2").removed_tuples)

    def pc2_recorded(self, how, grid):
        puzzle, recorder = sudoku(grid), Recorder()
        run = Run(Problem(puzzle.network, puzzle.given), PC2, recorder)
        jobs.scout_for(run)
        run.propagate()
        return pairs_gone(run.store)


class SetsOfPairs:
    """PC-2 as one would first write it."""

    name, variants = "sets of pairs", ("",)

    def pc2(self, how, grid):
        n, domains = len(grid), [[clue] if clue else range(1, 10) for clue in grid]
        peers = {pair for unit in UNITS for pair in combinations(unit, 2)}
        relation = {}
        for u, v in combinations(range(n), 2):
            pairs = product(domains[u], domains[v])
            relation[u, v] = {(a, b) for a, b in pairs if a != b or (u, v) not in peers}
            relation[v, u] = {(b, a) for a, b in relation[u, v]}
        queue = deque(
            (u, v, w) for u, v in combinations(range(n), 2) for w in range(n) if w not in (u, v)
        )
        waiting, removed = set(queue), 0
        while queue:
            waiting.remove(triple := queue.popleft())
            u, v, w = triple
            uw, vw = relation[u, w], relation[v, w]
            gone = [
                (a, b)
                for a, b in relation[u, v]
                if not any((a, c) in uw and (b, c) in vw for c in domains[w])
            ]
            removed += len(gone)
            relation[u, v].difference_update(gone)
            relation[v, u].difference_update((b, a) for a, b in gone)
            for x, (y, z) in product(range(n) if gone else (), ((u, v), (v, u))):
                if x not in (u, v) and (woken := (min(x, y), max(x, y), z)) not in waiting:
                    waiting.add(woken)
                    queue.append(woken)
        return removed


def mycielski(steps):
    """From one edge, three steps give the DIMACS graph myciel4: 23 vertices and 71 edges."""
    size, edges = 2, [(0, 1)]
    for _ in range(steps):
        edges += [pair for a, b in edges for pair in ((a, size + b), (b, size + a))]
        edges += [(size + x, 2 * size) for x in range(size)]
        size = 2 * size + 1
    return size, edges


def no_attacks(rows):
    lines = ({row + slope * i for i, row in enumerate(rows)} for slope in (0, 1, -1))
    return set(rows) == set(range(1, 101)) and all(len(line) == 100 for line in lines)


def each_unique(grids, answers):
    return all(
        len(found) == 1
        and all(clue in (0, value) for clue, value in zip(grid, found[0], strict=True))
        and all(sorted(found[0][i] for i in unit) == list(range(1, 10)) for unit in UNITS)
        for grid, found in zip(grids, answers, strict=True)
    )


def _time(kind, work, how, data, results):
    try:
        solver = kind()
    except ImportError:
        results.send(None)
        return
    end = time.perf_counter() + REPEAT_SECONDS
    while True:
        model._last = None  # or a later run would not build its model
        solver.seconds, start = 0.0, time.process_time()
        answer = getattr(solver, work)(how, *data)
        results.send((solver.seconds or time.process_time() - start, answer))
        if time.perf_counter() > end:
            return


def timed(kind, work, data, is_right):
    """The least CPU time of any run of any variant. Each variant has a process of its own."""
    times, context = [], multiprocessing.get_context("spawn")
    for how in kind.variants:
        results, theirs = context.Pipe(duplex=False)
        process = context.Process(target=_time, args=(kind, work, how, data, theirs))
        process.start()
        theirs.close()
        try:
            while results.poll(PATIENCE_SECONDS):
                if (result := results.recv()) is None:
                    return None, "not installed"
                if not is_right(result[1]):
                    raise SystemExit(f"{kind.name} is wrong on {work}")
                times.append((result[0], how))
        except EOFError:
            pass
        finally:
            process.kill()
            process.join()
    return min(times, default=(None, f"no answer in {PATIENCE_SECONDS} s"))


def rows(grids):
    """Title, our work, the data, the check, the rivals, their work, and the target ratio."""
    graph, removed = (*mycielski(3), 4), (168_486 - 31_221).__eq__
    yield "Count 12 queens", "count_queens", (12,), (14_200).__eq__, PEERS, None, "15×"
    yield "No 4-colouring of myciel4", "colourable", graph, False.__eq__, PEERS, None, "5×"
    yield "First of 100 queens", "first_queens", (100,), no_attacks, PEERS, None, "5× pychoco"
    if grids:
        plain = (SetsOfPairs,)
        yield (
            "top95, unique",
            "sudokus",
            (grids,),
            lambda a: each_unique(grids, a),
            PEERS,
            None,
            "4×",
        )
        yield "PC-2", "pc2", grids[:1], removed, plain, "pc2", "300×"
        yield "PC-2, each pair listed", "pc2_listed", grids[:1], removed, plain, "pc2", "none"
        yield "PC-2, recorded", "pc2_recorded", grids[:1], removed, plain, "pc2", "30×"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("words", nargs="*", help="only the rows whose titles have one of these")
    parser.add_argument("--ours", action="store_true", help="leave out the other solvers")
    parser.add_argument("--top95", type=Path, default=TOP95, help="Norvig's top95.txt")
    args = parser.parse_args()
    os.environ["WORKBENCH_THREADS"] = "1"
    compiler.compile_now()
    lines = args.top95.read_text().split() if args.top95.is_file() else []
    grids = [[int(cell) for cell in line.replace(".", "0")] for line in lines]
    if not grids:
        print(f"There is no {args.top95}, so the Sudoku rows are left out.")
    chosen = [r for r in rows(grids) if not args.words or any(w in r[0] for w in args.words)]
    best = {}

    def take_turn(kind, work, data, is_right):
        """A shared machine has slow spells, so each solver that is quick gets several turns."""
        before = best.get((kind, work))
        if before is None or (before[0] or math.inf) < QUICK_SECONDS:
            now = timed(kind, work, data, is_right)
            best[kind, work] = min(filter(None, (before, now)), key=lambda t: t[0] or math.inf)

    for _ in range(ROUNDS):
        for _, work, data, is_right, rivals, their_work, _ in chosen:
            take_turn(Workbench, work, data, is_right)
            for rival in () if args.ours else rivals:
                take_turn(rival, their_work or work, data, is_right)
    for title, work, _, _, rivals, their_work, target in chosen:
        ours, _ = best[Workbench, work]
        print(f"{title} (target: {target})\n  {'workbench':20}{ours:9.5f} s")
        for rival in () if args.ours else rivals:
            seconds, how = best[rival, their_work or work]
            figures = f"{seconds:9.5f} s {seconds / ours:8.1f}×  " if seconds else ""
            print(f"  {rival.name:20}{figures}{how}")
    if hasattr(os, "getloadavg"):
        print(f"Load: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
