"""The pseudo-code that is running at a step, and its lit lines."""

from __future__ import annotations

from workbench.engine.core.events import Event, Reason
from workbench.engine.levels.base import Line
from workbench.engine.levels.node import NodeConsistency
from workbench.trace.record.moment import Moment

_PROPAGATION = {
    Event.BEGIN: "seed",
    Event.KEPT: "test",
    Event.UNARY: "remove",
    Event.VALUES: "remove",
    Event.PAIRS: "remove",
    Event.TUPLES: "remove",
    Event.WIPEOUT: "fail",
}


def code_at(moment: Moment) -> tuple[list[Line], set[str]]:
    """The code that is running, and the roles of the lines to light."""
    if moment.phase.searching:
        algorithm = moment.algorithm
        lit = algorithm.line_at(moment.event, moment.reason)
        return algorithm.code(moment.problem, moment.plan), {lit}
    role = "test" if moment.check else _PROPAGATION.get(moment.event, "")
    if isinstance(moment.reason, Reason) and moment.reason.line and not moment.wipeout:
        role = moment.reason.line
    unary = moment.record.event(moment.index + moment.held) is Event.UNARY
    if unary and moment.level is not NodeConsistency:
        return [Line("first, node consistency:"), Line("  remove what breaks it", role)], {role}
    return moment.level.code(moment.plan), {
        role,
        f"{role} {'triple' if moment.on_triple else 'arc'}",
    }
