"""A solver's strikes, crosses and ticks as constraints, so that a run can take over from them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from workbench.model.domain import values_of
from workbench.model.expression import Call, Const, Expr, Table, Var
from workbench.model.language import write_expr
from workbench.model.network import Constraint, Network
from workbench.model.play import CROSS, PLACE, STRIKE, Claim, Mark

NAME = "your pencil marks"


def with_claims(network: Network, claims: Iterable[Claim]) -> Network:
    """They come after the network's own constraints, whose numbers stay as they were."""
    groups: dict[tuple[str, tuple[str, ...]], list[Mark]] = {}
    for claim in claims:
        if claim.what != PLACE:
            groups.setdefault((claim.what, claim.names), []).extend(claim.marks)
    if not groups:
        return network
    exprs = (_expr(network, what, names, marks) for (what, names), marks in groups.items())
    extra = tuple(Constraint(expr, write_expr(expr), NAME) for expr in exprs)
    return replace(network, constraints=network.constraints + extra, source=None)


def _joined(parts: Sequence[Expr]) -> Expr:
    return parts[0] if len(parts) == 1 else Call("and", tuple(parts))


def _expr(network: Network, what: str, names: tuple[str, ...], marks: list[Mark]) -> Expr:
    variables = tuple(map(Var, names))
    rows = tuple(tuple(value for _, value in mark.choices) for mark in marks)
    if what == STRIKE:
        return _joined([Call("!=", (variables[0], Const(value))) for (value,) in rows])
    one, other = (network.variables[network.index[name]].domain for name in names)
    if one == other and one.size == len(rows) and set(rows) == {(a, a) for a in values_of(one)}:
        return Call("!=" if what == CROSS else "=", variables)
    if what == CROSS:
        return Table(variables, rows, allowed=False)
    held = [[Call("=", (Var(name), Const(value))) for name, value in m.choices] for m in marks]
    return _joined([Call("->", pair) for a, b in held for pair in ((a, b), (b, a))])
