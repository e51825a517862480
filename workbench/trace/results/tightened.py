"""The network as propagation left it, as a puzzle of its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from workbench.engine.algorithms.run import Run
from workbench.engine.core.bits import bits
from workbench.engine.core.outcome import removed_tuples
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.model.document import Document
from workbench.model.domain import Domain, Interval, Listed
from workbench.model.expression import Expr, Member, Table, Var
from workbench.model.language import write_expr
from workbench.model.network import Constraint, Network, Variable
from workbench.model.pencil import posed
from workbench.model.play import Play

INFERRED = "inferred"


def propagated(document: Document, keep_domains: bool) -> Document:
    """``tightened``, at the end of the document's own plan."""
    run = Run(Problem(posed(document), document.given), replace(document.plan, story=None))
    run.propagate()
    return tightened(document, run.store, keep_domains)


def tightened(document: Document, state: State, keep_domains: bool = False) -> Document:
    """Only the values left, and a constraint named ``inferred`` for each scope that lost tuples.

    With ``keep_domains`` the values left are unary constraints, for a board that needs them all.
    """
    network = posed(document)
    variables, inferred = [], []
    for x, variable in enumerate(network.variables):
        left = _left(state, x)
        # The order of words is read from the domains as declared.
        ordered = variable.name in network.word_orders
        if left != variable.domain and (keep_domains or ordered or _is_mixed(variable.domain)):
            inferred.append(_inferred(Member(Var(variable.name), left)))
            left = variable.domain
        variables.append(Variable(variable.name, left))
    constraints = (*network.constraints, *inferred, *map(_inferred, _tables(state)))
    domains = {variable.name: variable.domain for variable in variables}
    return replace(
        document,
        network=Network(network.title, tuple(variables), constraints, network.objective),
        clues=tuple(pair for pair in document.clues if pair[1] in domains[pair[0]]),
        assignments=tuple(pair for pair in document.assignments if pair[1] in domains[pair[0]]),
        plan=replace(document.plan, first=(), revisions=(), decisions=()),
        play=Play(),
        step=0,
        bookmarks=(),
    )


def _left(state: State, x: int) -> Domain:
    problem = state.problem
    declared = problem.network.variables[x].domain
    if x in state.spans:
        low, high = (None if isinstance(end, float) else end for end in state.spans[x])
        return Interval(low, high, x in problem.real) if state.size(x) else Listed(())
    if state.domains[x] == problem.full[x]:
        return declared
    span = state.span(x) if isinstance(declared, Interval) else None
    if span and 1 < span[1] - span[0] + 1 == state.size(x):
        return Interval(int(span[0]), int(span[1]))
    return Listed(tuple(problem.values[x][a] for a in bits(state.domains[x])))


def _is_mixed(domain: Domain) -> bool:
    """With only its words left, arithmetic on such a variable would no longer parse."""
    return isinstance(domain, Listed) and len({type(value) for value in domain.values}) > 1


def _tables(state: State) -> Iterator[Table]:
    names, values = state.problem.names, state.problem.values
    for scope, removed in groupby(removed_tuples(state), lambda found: found[0]):
        rows = (tuple(values[x][a] for x, a in zip(scope, row, strict=True)) for _, row in removed)
        yield Table(tuple(Var(names[x]) for x in scope), tuple(rows), allowed=False)


def _inferred(expr: Expr) -> Constraint:
    return Constraint(expr, write_expr(expr), INFERRED)
