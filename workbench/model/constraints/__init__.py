"""The global constraints. To add one, write its class and list it here."""

from __future__ import annotations

from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.constraints.base import GlobalConstraint
from workbench.model.constraints.distinctsum import DistinctSum
from workbench.model.constraints.skyline import Skyline
from workbench.model.expression import Call, Expr

GLOBALS: dict[str, type[GlobalConstraint]] = {
    kind.name: kind
    for kind in (
        AllDifferent,
        DistinctSum,
        Skyline,
    )
}  # fmt: skip


def global_of(expr: Expr) -> GlobalConstraint | None:
    """The global constraint that the expression states, if it is one."""
    if type(expr) is Call and expr.op in GLOBALS:
        return GLOBALS[expr.op](expr.args)
    return None
