"""The registry of algorithms. The window, ``--algorithm`` and saved files all read it."""

from __future__ import annotations

from importlib import import_module

from workbench.engine.algorithms.backtracking.ordering import VALUE_ORDERS, VARIABLE_ORDERS
from workbench.engine.algorithms.base import Algorithm
from workbench.engine.levels import LEVELS
from workbench.model.errors import PuzzleError, did_you_mean, one_of
from workbench.model.network import Network
from workbench.model.plan import BRANCHES, QUEUE_ORDERS, Plan

# Each is a module of this package, and its class.
_REGISTERED = (
    "backtracking.backtracking.Backtracking",
    "tree.TreeSolver",
    "cutset.CutsetConditioning",
    "elimination.elimination.Elimination",
    "min_conflicts.MinConflicts",
)


def _algorithm(entry: str) -> type[Algorithm]:
    module, name = entry.rsplit(".", 1)
    algorithm: type[Algorithm] = getattr(import_module(f"{__name__}.{module}"), name)
    return algorithm


ALGORITHMS: dict[str, type[Algorithm]] = {each.name: each for each in map(_algorithm, _REGISTERED)}


def check_plan(plan: Plan, network: Network) -> None:
    """Raises for a plan that names a level, algorithm, option or variable that doesn't exist."""
    if not plan.levels:
        raise PuzzleError("no level is chosen", "use none for no propagation")
    for level in (*plan.levels, plan.strategy.maintain):
        one_of(level, LEVELS, "level")
    one_of(plan.algorithm, ALGORITHMS, "algorithm")
    one_of(plan.conventions.queue, QUEUE_ORDERS, "queue order")
    one_of(plan.strategy.variables, VARIABLE_ORDERS, "variable order")
    one_of(plan.strategy.values, VALUE_ORDERS, "value order")
    one_of(plan.strategy.branch, BRANCHES, "way to branch")
    if plan.k < 1:
        raise PuzzleError(f"K must be at least 1, not {plan.k}")
    for name, number in (("seed", plan.seed), ("most steps", plan.max_steps)):
        if type(number) is not int or number < 0:
            raise PuzzleError(f"the {name} must be a whole number from 0 up, not {number!r}")
    for names in plan.first:
        if len(names) < 2:
            raise PuzzleError(f"{':'.join(names)} is no arc or triple", "write X:Y or u:v:w")
    for names in (plan.order, plan.cutset or (), *plan.first):
        for name in names:
            if name not in network.index:
                raise PuzzleError(f"there is no variable {name}", did_you_mean(name, network.index))
