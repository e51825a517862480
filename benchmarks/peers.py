"""The same four puzzles for other solvers, each on one thread and in the best models we found.

A function takes plain data, builds its model and returns the answer. ``how`` picks a variant.
"""

import re
import shutil
import subprocess
import tempfile
from itertools import combinations
from pathlib import Path

UNITS = [
    *([9 * row + i for i in range(9)] for row in range(9)),
    *([9 * i + column for i in range(9)] for column in range(9)),
    *([27 * (b // 3) + 3 * (b % 3) + 9 * (i // 3) + i % 3 for i in range(9)] for b in range(9)),
]


def clique_of(edges):
    """A greedy clique from the busiest vertex. Fixing its colours breaks their symmetry."""
    near = {}
    for a, b in edges:
        near.setdefault(a, set()).add(b)
        near.setdefault(b, set()).add(a)
    clique = []
    for x in sorted(near, key=lambda x: -len(near[x])):
        if near[x].issuperset(clique):
            clique.append(x)
    return clique


def colour_lists(size, edges, colours):
    fixed = {x: i for i, x in enumerate(clique_of(edges))}
    return [(fixed[x], fixed[x]) if x in fixed else (0, colours - 1) for x in range(size)]


def cell_lists(grid):
    return [(clue, clue) if clue else (1, 9) for clue in grid]


class Choco:
    name, module = "pychoco", "pychoco"
    variants = ("alldifferent", "pairs")

    def __init__(self):
        from pychoco import Model

        self.new = Model

    def _queens(self, n, how):
        model = self.new()
        rows = model.intvars(n, 1, n)
        for slope in (0, 1, -1):
            line = [model.int_offset_view(q, slope * i) if slope else q for i, q in enumerate(rows)]
            self._differ(model, line, how)
        solver = model.get_solver()
        solver.set_min_dom_lb_search(*rows)
        return rows, solver

    def _differ(self, model, variables, how):
        if how == "alldifferent":
            model.all_different(variables).post()
        else:
            for x, y in combinations(variables, 2):
                model.arithm(x, "!=", y).post()

    def count_queens(self, how, n):
        solver = self._queens(n, how)[1]
        return sum(1 for _ in iter(solver.solve, False))

    def first_queens(self, how, n):
        rows, solver = self._queens(n, how)
        solver.solve()
        return [q.get_value() for q in rows]

    def sudokus(self, how, grids):
        answers = []
        for grid in grids:
            model = self.new()
            cells = [model.intvar(low, high) for low, high in cell_lists(grid)]
            for unit in UNITS:
                self._differ(model, [cells[i] for i in unit], how)
            solver, found = model.get_solver(), []
            while len(found) < 2 and solver.solve():
                found.append([cell.get_value() for cell in cells])
            answers.append(found)
        return answers

    def colourable(self, how, size, edges, colours):
        model = self.new()
        vertices = [model.intvar(*ends) for ends in colour_lists(size, edges, colours)]
        for a, b in edges:
            model.arithm(vertices[a], "!=", vertices[b]).post()
        solver = model.get_solver()
        if how == "pairs":
            solver.set_min_dom_lb_search(*vertices)
        return bool(solver.solve())


class CpSat:
    name, module = "CP-SAT", "ortools"
    variants = ("default", "no presolve or LP")

    def __init__(self):
        from ortools.sat.python import cp_model

        self.cp = cp_model

    def _solve(self, how, model, variables=(), limit=1):
        found = []

        class Collector(self.cp.CpSolverSolutionCallback):
            def on_solution_callback(self):
                found.append([self.value(x) for x in variables])
                if len(found) == limit:
                    self.stop_search()

        solver = self.cp.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.enumerate_all_solutions = limit != 1
        if how != "default":
            solver.parameters.cp_model_presolve = False
            solver.parameters.linearization_level = 0
        solver.solve(model, Collector())
        return found

    def _queens(self, n):
        model = self.cp.CpModel()
        rows = [model.new_int_var(1, n, "") for _ in range(n)]
        for slope in (0, 1, -1):
            model.add_all_different(q + slope * i for i, q in enumerate(rows))
        model.add_decision_strategy(rows, self.cp.CHOOSE_MIN_DOMAIN_SIZE, self.cp.SELECT_MIN_VALUE)
        return model, rows

    def count_queens(self, how, n):
        return len(self._solve(how, self._queens(n)[0], limit=None))

    def first_queens(self, how, n):
        return self._solve(how, *self._queens(n))[0]

    def sudokus(self, how, grids):
        answers = []
        for grid in grids:
            model = self.cp.CpModel()
            cells = [model.new_int_var(low, high, "") for low, high in cell_lists(grid)]
            for unit in UNITS:
                model.add_all_different(cells[i] for i in unit)
            answers.append(self._solve(how, model, cells, 2))
        return answers

    def colourable(self, how, size, edges, colours):
        model = self.cp.CpModel()
        vertices = [model.new_int_var(*ends, "") for ends in colour_lists(size, edges, colours)]
        for a, b in edges:
            model.add(vertices[a] != vertices[b])
        return bool(self._solve(how, model))


class PythonConstraint:
    name, module = "python-constraint2", "constraint"
    variants = ("backtracking",)

    def __init__(self):
        import constraint

        self.library = constraint

    def _problem(self, lists, groups):
        problem = self.library.Problem(self.library.BacktrackingSolver())
        for x, (low, high) in enumerate(lists):
            problem.addVariable(x, range(low, high + 1))
        for group in groups:
            problem.addConstraint(self.library.AllDifferentConstraint(), group)
        return problem

    def _queens(self, n):
        problem = self._problem([(1, n)] * n, [range(n)])
        for i, j in combinations(range(n), 2):
            problem.addConstraint(lambda a, b, gap=j - i: abs(a - b) != gap, (i, j))
        return problem

    def count_queens(self, how, n):
        return sum(1 for _ in self._queens(n).getSolutionIter())

    def first_queens(self, how, n):
        return [row for _, row in sorted(self._queens(n).getSolution().items())]

    def sudokus(self, how, grids):
        problems = (self._problem(cell_lists(grid), UNITS) for grid in grids)
        return [[[s[i] for i in range(81)] for s in p.getSolutions()] for p in problems]

    def colourable(self, how, size, edges, colours):
        return self._problem(colour_lists(size, edges, colours), edges).getSolution() is not None


class Gecode:
    """Given FlatZinc with its native alldifferent. ``seconds`` is the time that it reports for
    building and solving, so starting its process is not held against it.
    """

    name, module = "Gecode", "subprocess"
    variants = ("val first_fail", "domain first_fail", "val afc_size_max", "domain afc_size_max")

    def __init__(self):
        if not shutil.which("fzn-gecode"):
            raise ImportError("fzn-gecode")
        self.seconds = 0.0

    def _solve(self, how, lists, constraints, limit, shown=True):
        strength, order = how.split()
        names = ", ".join(f"x{i}" for i in range(len(lists)))
        output = f" :: output_array([1..{len(lists)}])" * shown
        lines = [
            *(f"var {low}..{high}: x{i};" for i, (low, high) in enumerate(lists)),
            f"array [1..{len(lists)}] of var int: x{output} = [{names}];",
            *(f"constraint {constraint} :: {strength};" for constraint in constraints),
            f"solve :: int_search(x, {order}, indomain_min, complete) satisfy;",
        ]
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "model.fzn"
            file.write_text("\n".join(lines))
            command = ["fzn-gecode", "-s", "-time", "20000", "-n", str(limit), file]
            said = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        self.seconds += sum(map(float, re.findall(r"(?:init|solve)Time=(\S+)", said)))
        if not shown:
            return said.count("----------")
        return [list(map(int, row.split(","))) for row in re.findall(r"\[(.*)\]\);", said)]

    def _queens(self, how, n, limit, shown):
        slopes = [f"all_different_offset({[s * i for i in range(n)]}, x)" for s in (1, -1)]
        return self._solve(how, [(1, n)] * n, ["all_different_int(x)", *slopes], limit, shown)

    def count_queens(self, how, n):
        return self._queens(how, n, 0, False)

    def first_queens(self, how, n):
        return self._queens(how, n, 1, True)[0]

    def sudokus(self, how, grids):
        units = [f"all_different_int([{', '.join(f'x{i}' for i in unit)}])" for unit in UNITS]
        return [self._solve(how, cell_lists(grid), units, 2) for grid in grids]

    def colourable(self, how, size, edges, colours):
        different = [f"int_ne(x{a}, x{b})" for a, b in edges]
        return bool(self._solve(how, colour_lists(size, edges, colours), different, 1))


PEERS = (Choco, CpSat, Gecode, PythonConstraint)
