"""A solver's strikes, crosses and ticks as constraints, so that a run can take over from them."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import replace

from workbench.model.document import Document
from workbench.model.domain import values_of
from workbench.model.expression import Call, Const, Expr, Table, Var
from workbench.model.language import write_expr
from workbench.model.network import Constraint, Network
from workbench.model.play import CROSS, PLACE, STRIKE, Claim, Mark

PENCIL_MARKS = "your pencil marks"

# Runs tell networks apart by identity, so the same marks must give the very same one.
_lately: deque[tuple[Network, tuple[Claim, ...], Network]] = deque(maxlen=4)


def pencilled(document: Document) -> tuple[Claim, ...]:
    claims = document.position.claims if document.play.moves else ()
    return tuple(claim for claim in claims if claim.what != PLACE)


def rubbed_out(document: Document) -> Document:
    """After one move that leaves only the values placed."""
    marks = document.position.marks
    return document.after(tuple(replace(mark, on=False) for mark in marks if mark.what != PLACE))


def posed(document: Document) -> Network:
    """The network that a run works on: the document's own, unless there are pencil marks."""
    network, claims = document.network, pencilled(document)
    if not claims:
        return network
    for own, marks, made in tuple(_lately):
        if own is network and marks == claims:
            return made
    _lately.append((network, claims, made := with_claims(network, claims)))
    return made


def with_claims(network: Network, claims: Iterable[Claim]) -> Network:
    """They come after the network's own constraints, whose numbers stay as they were."""
    groups: dict[tuple[str, tuple[str, ...]], list[Mark]] = {}
    for claim in claims:
        if claim.what != PLACE:
            groups.setdefault((claim.what, claim.names), []).extend(claim.marks)
    if not groups:
        return network
    exprs = (_expr(network, what, names, marks) for (what, names), marks in groups.items())
    extra = tuple(Constraint(expr, write_expr(expr), PENCIL_MARKS) for expr in exprs)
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
