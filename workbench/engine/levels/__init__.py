"""The registry of levels. Menus, ``--help`` and the shared tests all read it."""

from __future__ import annotations

from workbench.engine.levels.ac1 import AC1
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.ac4 import AC4
from workbench.engine.levels.ac2001 import AC2001
from workbench.engine.levels.base import Level
from workbench.engine.levels.bounds import Bounds
from workbench.engine.levels.dac import DAC
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.fc_singletons import FCSingletons
from workbench.engine.levels.gac import GAC
from workbench.engine.levels.k import KConsistency
from workbench.engine.levels.node import NodeConsistency
from workbench.engine.levels.none import NoPropagation
from workbench.engine.levels.pairwise import Pairwise
from workbench.engine.levels.pc2 import PC2
from workbench.engine.levels.sac import SAC
from workbench.engine.levels.singles import Singles
from workbench.engine.levels.strong_k import StrongK
from workbench.engine.levels.strong_pc import StrongPC
from workbench.engine.search.ordering import VALUE_ORDERS, VARIABLE_ORDERS
from workbench.model.errors import PuzzleError, did_you_mean, one_of
from workbench.model.network import Network
from workbench.model.plan import BRANCHES, QUEUE_ORDERS, Plan

LEVELS: dict[str, type[Level]] = {
    level.name: level
    for level in (
        NoPropagation,
        NodeConsistency,
        ForwardChecking,
        FCSingletons,
        DAC,
        AC1,
        AC3,
        AC4,
        AC2001,
        Singles,
        GAC,
        Bounds,
        SAC,
        Pairwise,
        PC2,
        StrongPC,
        KConsistency,
        StrongK,
    )
}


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
