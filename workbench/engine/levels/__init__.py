"""The registry of levels. Menus, ``--help`` and the shared tests all read it."""

from __future__ import annotations

from importlib import import_module

from workbench.engine.algorithms.backtracking.ordering import VALUE_ORDERS, VARIABLE_ORDERS
from workbench.engine.levels.base import Level
from workbench.model.errors import PuzzleError, did_you_mean, one_of
from workbench.model.network import Network
from workbench.model.plan import BRANCHES, QUEUE_ORDERS, Plan

# Each is a module of this package, and its class.
_REGISTERED = (
    "none.NoPropagation",
    "node.NodeConsistency",
    "fc.ForwardChecking",
    "fc_singletons.FCSingletons",
    "dac.DAC",
    "ac1.AC1",
    "ac3.AC3",
    "ac4.AC4",
    "ac2001.AC2001",
    "singles.Singles",
    "gac.GAC",
    "bounds.Bounds",
    "sac.SAC",
    "pairwise.Pairwise",
    "pc2.PC2",
    "strong_pc.StrongPC",
    "k.KConsistency",
    "strong_k.StrongK",
)


def _level(entry: str) -> type[Level]:
    module, name = entry.split(".")
    level: type[Level] = getattr(import_module(f"{__name__}.{module}"), name)
    return level


LEVELS: dict[str, type[Level]] = {level.name: level for level in map(_level, _REGISTERED)}


def check_plan(plan: Plan, network: Network) -> None:
    """Raises for a plan that names a level, an option or a variable that doesn't exist."""
    if not plan.levels:
        raise PuzzleError("no level is chosen", "use none for no propagation")
    for level in (*plan.levels, plan.strategy.maintain):
        one_of(level, LEVELS, "level")
    one_of(plan.conventions.queue, QUEUE_ORDERS, "queue order")
    one_of(plan.strategy.variables, VARIABLE_ORDERS, "variable order")
    one_of(plan.strategy.values, VALUE_ORDERS, "value order")
    one_of(plan.strategy.branch, BRANCHES, "way to branch")
    if plan.k < 1:
        raise PuzzleError(f"K must be at least 1, not {plan.k}")
    for names in plan.first:
        if len(names) < 2:
            raise PuzzleError(f"{':'.join(names)} is no arc or triple", "write X:Y or u:v:w")
    for names in (plan.order, *plan.first):
        for name in names:
            if name not in network.index:
                raise PuzzleError(f"there is no variable {name}", did_you_mean(name, network.index))
