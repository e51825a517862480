"""The children of a node: each value of a variable, or the two halves of its domain."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from workbench.engine.algorithms.backtracking.incumbent import Incumbent
from workbench.engine.algorithms.backtracking.ordering import Ordering
from workbench.engine.core.bits import bits
from workbench.engine.core.state import Span, State
from workbench.model.domain import Number
from workbench.model.plan import Decision, Strategy


class Half(NamedTuple):
    """The values that remain from index ``first`` to index ``last``."""

    first: int
    last: int


Branch = int | Half


def branches_of(
    state: State, x: int, strategy: Strategy, ordering: Ordering, incumbent: Incumbent | None
) -> Iterable[Branch]:
    values = _wide_values(state, x) if x in state.spans else ordering.values(x)
    branches: Sequence[Branch] = values
    if strategy.branch == "split" and len(values) > 1:
        declared = values if x in state.spans else bits(state.domains[x])
        middle = (len(declared) + 1) // 2
        parts = [declared[:middle], declared[middle:]]
        parts.sort(key=lambda part: values[0] not in part)
        branches = [part[0] if len(part) == 1 else Half(part[0], part[-1]) for part in parts]
    if strategy.values != "objective" or not incumbent or x not in incumbent.scope:
        return branches
    if state.span(x) is None:
        return branches

    def cost(branch: Branch) -> Number | float:
        return incumbent.cost_with(x, span_within(state, x, branch))

    if isinstance(branches, range):  # too many to sort, so start from the better end
        return branches if cost(branches[0]) <= cost(branches[-1]) else branches[::-1]
    return sorted(branches, key=cost)


def rearranged(state: State, x: int, untried: list[Branch], decision: Decision) -> list[Branch]:
    """The same values as in the untried branches, with the user's choice first."""
    a, domain = decision.value, state.domains[x]
    masks = [mask_within(b) & domain if isinstance(b, Half) else 1 << b for b in untried]
    left = sum(masks)
    if not left >> a & 1:
        return untried
    up_to = left & (2 << a) - 1
    if decision.split:
        masks = [up_to, left ^ up_to]
    else:
        masks = [
            1 << a,
            *(part for mask in masks for part in (mask & up_to & ~(1 << a), mask & ~up_to)),
        ]
    branches: list[Branch] = []
    for values in filter(None, map(bits, masks)):
        # A half takes in all that lies between its ends, so it can't skip a value already tried.
        half = Half(values[0], values[-1])
        whole = len(values) > 1 and bits(mask_within(half) & domain) == values
        branches += [half] if whole else values
    return branches


def _wide_values(state: State, x: int) -> range:
    (low, high), first = state.spans[x], state.problem.values[x][0]
    assert isinstance(first, int)
    return range(int(low) - first, int(high) - first + 1)


def mask_within(half: Half) -> int:
    return (2 << half.last) - (1 << half.first)


def span_within(state: State, x: int, branch: Branch) -> Span:
    """The least and greatest number that a branch leaves x."""
    values = state.problem.values[x]
    indices: Sequence[int] = branch if isinstance(branch, Half) else (branch,)
    if isinstance(branch, Half) and not isinstance(values, range):
        indices = bits(state.domains[x] & mask_within(branch))
    numbers = [int(values[a]) for a in indices]
    return min(numbers), max(numbers)
