"""How much memory k-consistency needs: its queue, and every consistent tuple removed."""

from __future__ import annotations

from math import exp, lgamma, log
from random import Random

from workbench.engine.constraints.extension import extender
from workbench.engine.constraints.tuple_tables import COUNTLESS, starting_sizes
from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.model.limits import MAX_TABLE_BYTES

# A queue entry or a removed tuple takes this, and a word more for each of its variables.
_ENTRY_BYTES = 250
_PROBES = 100
# Past either of these, probing would itself be slow.
_MOST_PROBED_VALUES = 30
_MOST_PROBED_LENGTH = 16


def bytes_needed(problem: Problem, lengths: range) -> int:
    n, sizes = problem.size, starting_sizes(problem)
    if not lengths or not all(sizes):
        return 0
    declared = [len(values) for values in problem.values]
    pairs = [scope for scope in problem.groups if len(scope) == 2]
    fixed = float(sum(declared[u] * declared[v] // 4 + 2 * _ENTRY_BYTES for u, v in pairs))
    tuples = 0.0
    for length in lengths:
        entry = _ENTRY_BYTES + 8 * length
        if length > 1:
            fixed += _over_scopes(n, length, log(n - length)) * entry
        # No choice of scopes averages more tuples than domains of the mean size would give.
        tuples += _over_scopes(n, length, length * log(sum(sizes) / n)) * entry
        if fixed >= COUNTLESS:
            return COUNTLESS
    small = max(declared) <= _MOST_PROBED_VALUES and lengths[-1] <= _MOST_PROBED_LENGTH
    if small and fixed < MAX_TABLE_BYTES < fixed + tuples:
        means = _probe(problem, lengths[-1])
        tuples = sum(
            _over_scopes(n, m, log(1 + means[m])) * (_ENTRY_BYTES + 8 * m) for m in lengths
        )
    return int(min(fixed + tuples, COUNTLESS))


def _over_scopes(n: int, length: int, log_each: float) -> float:
    """A figure for one scope, given as its logarithm, times the number of scopes."""
    scopes = lgamma(n + 1) - lgamma(length + 1) - lgamma(n - length + 1)
    return exp(min(scopes + log_each, log(COUNTLESS)))


def _probe(problem: Problem, longest: int) -> list[float]:
    """For each length, the mean number of consistent tuples on a scope, by Knuth's estimator."""
    state, random = State(problem), Random(0)
    for x, a in problem.given.items():
        state.domains[x] = 1 << a
    means = [0.0] * (longest + 1)
    for _ in range(_PROBES):
        scope = tuple(random.sample(range(problem.size), longest))
        row: tuple[int, ...] = ()
        weight = 1
        for i, x in enumerate(scope):
            if not (choices := bits(extender(state, scope[:i], x)(row))):
                break
            row, weight = (*row, random.choice(choices)), weight * len(choices)
            means[i + 1] += weight / _PROBES
    return means
