"""Reads a board's rules off a network, however they were split into lines."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from workbench.model.constraints import global_of
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.domain import Interval, values_of
from workbench.model.expression import Call, Expr, Var
from workbench.model.network import Network


def conjuncts(network: Network) -> Iterator[Call]:
    """The calls that must each hold: constraints, with every ``and`` taken apart.

    So is each global constraint, down to any ``alldifferent`` in it.
    """
    stack: list[Expr] = [constraint.expr for constraint in network.constraints]
    while stack:
        expr = stack.pop()
        if isinstance(expr, Call):
            if expr.op == "and":
                stack.extend(expr.args)
            elif (whole := global_of(expr)) and not isinstance(whole, AllDifferent):
                stack.extend(whole.decompose())
            else:
                yield expr


def all_differ(network: Network, groups: Iterable[Sequence[str]]) -> bool:
    """Whether ``!=`` and ``alldifferent`` keep every two variables of each group apart."""
    groups = list(groups)
    names = dict.fromkeys(name for group in groups for name in group)
    bits = {name: 1 << i for i, name in enumerate(names)}
    apart = dict(bits)
    for call in conjuncts(network):
        if call.op in ("!=", AllDifferent.name):
            members = {arg.name for arg in call.args if isinstance(arg, Var) and arg.name in bits}
            mask = sum(bits[name] for name in members)
            for name in members:
                apart[name] |= mask
    for group in groups:
        mask = sum(bits[name] for name in group)
        if any(mask & ~apart[name] for name in group):
            return False
    return True


def numbered(
    network: Network, names: Sequence[str], size: int, some: bool = False
) -> tuple[int, ...] | None:
    """The variables' indices, if each has 1 to ``size``, or ``some`` of those, in order."""
    if not all(name in network.index for name in names):
        return None
    indices = tuple(network.index[name] for name in names)
    for domain in {network.variables[i].domain for i in indices} - {Interval(1, size)}:
        wanted = [n for n in range(1, size + 1) if not some or n in domain]
        if domain.size != len(wanted) or list(values_of(domain)) != wanted:
            return None
    return indices
