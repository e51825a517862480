"""The counters worth showing at a step."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.core.outcome import pairs_gone, ranges_cut, tuples_gone, values_gone
from workbench.engine.core.state import VALUES, State, split_key
from workbench.trace.record.moment import Moment


def still_open(state: State) -> int:
    """How many variables have more than one value."""
    if state.spans:
        return sum(state.size(x) > 1 for x in range(state.problem.size))
    return sum(domain.bit_count() > 1 for domain in state.domains)


def unary_removals(moment: Moment) -> int:
    """Values removed so far by constraints on one variable. No move of a story counts them."""
    record, index, total = moment.record, 0, 0
    while (step := record.next((Event.UNARY,), index, moment.index + 1)) is not None:
        index = step
        for change in record.changes_of(step):
            if split_key(record.keys[change])[0] == VALUES:
                total += record.payloads[change].bit_count()
    return total


def counters_at(moment: Moment) -> dict[str, int]:
    counters = moment.counters
    if moment.phase.searching:
        own = moment.algorithm.counts(moment.state, counters)
    else:
        own = {"values gone": values_gone(moment.state), "pairs gone": pairs_gone(moment.state)}
        if tuples := tuples_gone(moment.state):
            own = {"values gone": own["values gone"], "tuples gone": own["pairs gone"] + tuples}
        if moment.problem.wide:
            own = {"values gone": own["values gone"], "ranges cut": ranges_cut(moment.state)}
        own["revisions"] = counters.revisions
    return {**own, "checks": counters.checks}
