"""Real grid puzzles, solved and proved unique, against CP-SAT: one thread, warm, answers checked.

Our time includes reading the file. CP-SAT is handed the puzzle as plain lists, with its tables
made, and gets the best of its settings for each puzzle.
Run it from the top folder: python -m benchmarks.grids [--ours] [--puzzles FOLDER] [WORD...]
"""

import argparse
import json
import os
import threading
import time
from collections import Counter, defaultdict
from contextlib import contextmanager
from itertools import permutations, product
from pathlib import Path

from workbench import load, solve
from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.engine.fast import compiler, library, model
from workbench.engine.fast.implied import implied_sums
from workbench.kinds.grids import documents
from workbench.model.constraints.skyline import Skyline
from workbench.model.evaluate import compile_test
from workbench.model.expression import Var

PUZZLES = Path(__file__).parents[2] / "shared/public/puzzles"
CAP_SECONDS, ROUNDS, QUICK_SECONDS = 15, 5, 0.3
TARGETS = {"Killers": 50, "Other grids": 10}
OURS, UNREAD, PEER, HELPED = "workbench", "  without reading", "CP-SAT", "CP-SAT, given our sums"


def plain(problem):
    """Each constraint as (alldifferent, scope), (sum, scope, factors, low, high) or a table."""
    index = problem.network.index
    for constraint in problem.network.constraints:
        expr, scope = constraint.expr, [index[name] for name in constraint.scope]
        op, cases = getattr(expr, "op", ""), None
        if op == "alldifferent" or (op == "!=" and all(type(arg) is Var for arg in expr.args)):
            yield "alldifferent", scope
        elif op == "distinctsum":
            yield "alldifferent", scope
            yield "sum", scope, [1] * len(scope), expr.args[0].value, expr.args[0].value
        elif op == "skyline":
            rows = permutations(problem.values[scope[0]])
            yield "table", scope, [r for r in rows if Skyline.test([expr.args[0].value, *r])]
        elif len(cases := problem.linearizer.cases(expr) or []) == 1 and all(
            linear.op != "!=" for linear in cases[0]
        ):
            for terms, relation, total in cases[0]:
                low = int(total) if relation == "=" else -(10**6)
                yield "sum", [*terms], [*terms.values()], low, int(total)
        else:
            rows = product(*(problem.values[x] for x in scope))
            yield "table", scope, [*filter(compile_test(expr, constraint.scope), rows)]


def by_cp_sat(problem, constraints, lean):
    from ortools.sat.python import cp_model

    network, found = cp_model.CpModel(), []
    cells = [
        network.new_int_var(*([own[problem.given[x]]] * 2 if x in problem.given else ends), "")
        for x, own in enumerate(problem.values)
        for ends in [(min(own), max(own))]
    ]
    for kind, scope, *data in constraints:
        own = [cells[x] for x in scope]
        if kind == "alldifferent":
            network.add_all_different(own)
        elif kind == "sum":
            network.add_linear_constraint(cp_model.LinearExpr.weighted_sum(own, data[0]), *data[1:])
        else:
            network.add_allowed_assignments(own, data[0])

    class Collector(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            found.append([self.value(cell) for cell in cells])

    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.num_workers, settings.enumerate_all_solutions = 1, True
    if lean:
        settings.cp_model_presolve, settings.linearization_level = False, 0
    with cpu_capped(solver.stop_search):
        return found if solver.solve(network, Collector()) == cp_model.OPTIMAL else None


@contextmanager
def cpu_capped(stop):
    """CP-SAT's own limit is by the clock, which on a busy machine would cut it short."""
    done, end = threading.Event(), time.process_time() + CAP_SECONDS

    def watch():
        while not done.wait(0.2):
            if time.process_time() > end:
                stop()

    threading.Thread(target=watch, daemon=True).start()
    yield
    done.set()


def by_workbench(puzzle):
    model._last = None  # or a later run would not build its model
    documents._statements.cache_clear()
    return [list(solution.values()) for solution in solve(puzzle, limit=2).solutions]


def timed(grid, work, *data):
    """The least CPU time of a few rounds, and whether it finished."""
    times = []
    while len(times) < ROUNDS and (sum(times) < QUICK_SECONDS or work is by_workbench):
        start = time.process_time()
        found = work(*data)
        times.append(time.process_time() - start)
        if found is not None and ["".join(map(str, one)) for one in found] != [grid]:
            raise SystemExit(f"{work.__name__} does not give {grid}")
    return min(times), found is not None


def figures(path, grid, ours_only):
    puzzle = load(path)
    yield OURS, timed(grid, by_workbench, path)
    yield UNREAD, timed(grid, by_workbench, puzzle)
    if ours_only:
        return
    problem = Problem(puzzle.network, puzzle.given)
    written = list(plain(problem))
    alone = min(timed(grid, by_cp_sat, problem, written, lean) for lean in (False, True))
    yield PEER, alone
    for added, total, taken in (sums := implied_sums(problem, lambda: None)):
        factors = [1] * added.bit_count() + [-1] * taken.bit_count()
        written.append(("sum", bits(added) + bits(taken), factors, total, total))
    helped = (timed(grid, by_cp_sat, problem, written, lean) for lean in (False, True) if sums)
    yield HELPED, min([alone, *helped])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("words", nargs="*", help="only the files whose names have one of these")
    parser.add_argument("--ours", action="store_true", help="leave out CP-SAT")
    parser.add_argument("--puzzles", type=Path, default=PUZZLES, help="has an answers.json")
    args = parser.parse_args()
    os.environ["WORKBENCH_THREADS"] = "1"
    compiler.compile_now()
    if not library.load():
        raise SystemExit("The kernel is not available.")
    if not (answers := args.puzzles / "answers.json").is_file():
        raise SystemExit(f"There is no {answers}.")
    totals, capped = defaultdict(Counter), Counter()
    for name, answer in json.loads(answers.read_text()).items():
        wanted = not args.words or any(word in name for word in args.words)
        if wanted and "grid" in answer and "may_refuse_naming" not in answer and "map" not in name:
            group = "Killers" if name.startswith("killer/") else "Other grids"
            own = dict(figures(args.puzzles / name, answer["grid"], args.ours))
            print(f"{name:40}", *(f"{seconds * 1e3:9.1f} ms" for seconds, _ in own.values()))
            for who, (seconds, finished) in own.items():
                totals[group][who] += seconds
                capped[group, who] += not finished
    for group, own in totals.items():
        print(f"{group} (target: {TARGETS[group]}× CP-SAT)")
        for who, seconds in own.items():
            stopped = f"  {capped[group, who]} stopped" if capped[group, who] else ""
            print(f"  {who:24}{seconds:9.3f} s {seconds / own[OURS]:8.1f}×{stopped}")


if __name__ == "__main__":
    main()
