"""Adds, replaces and flips constraints, and deletes anything."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import groupby

from workbench.app.edits.declarations import regrouped
from workbench.app.edits.draft import Draft, Misread, reread, source_of
from workbench.app.edits.following import with_network
from workbench.app.edits.names import existing
from workbench.app.edits.notation import or_plainly
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Member, Table, Var, variables_of
from workbench.model.language import (
    Clause,
    Part,
    Statement,
    comments_in,
    parse_constraint,
    write_expr,
    write_label,
)
from workbench.model.network import Constraint, Network


def read_constraint(document: Document, text: str) -> Constraint:
    """One constraint on the document's variables. A chain gives its first link."""
    return parse_constraint(text, document.network)[0][0]


@or_plainly
def add_constraint(document: Document, text: str) -> Document:
    network = document.network
    links, written = parse_constraint(text, network)
    line = "  ".join([write_label(links[0].name) + written, *comments_in(text)])
    source = source_of(network)
    if network.objective:
        draft = Draft(source)
        draft.add_lines(
            line, [one for one in draft.statements if one.variables or one.constraints][-1]
        )
        source = draft.written()
    else:
        source += "\n" * (not source.endswith("\n")) + line + "\n"
    count = len(network.constraints) + len(links)
    return with_network(document, reread(source, network.variables, count))


@or_plainly
def replace_constraint(document: Document, index: int, text: str) -> Document:
    """The constraint keeps its place, its comment, and its name unless ``text`` gives one."""
    network = document.network
    old = _constraint(network, index)
    links, written = parse_constraint(text, network)
    if written == old.text and links[0].name in ("", old.name):
        return document
    draft = Draft(source_of(network))
    statement, clause, part = _find(draft, index)
    if isinstance(expr := links[0].expr, Member) and isinstance(expr.arg, Var):
        x = network.index[expr.arg.name]
        clauses = (c for _, c in draft.clauses() if c.kind != "listing")
        declared = (p for c in clauses for p in c.parts if p.variable == x)
        if next(declared).start > part.start:  # the first "A in …" would declare A
            written = f"({written})"
    name = links[0].name
    if name and (len(statement.clauses) > 1 or len(clause.parts) > 1) and name != old.name:
        raise PuzzleError("this constraint shares its line with others", "name it in the text")
    draft.rewrite(clause, _with_parts(draft, clause, {part: written}), name)
    for comment in comments_in(text):
        draft.add_lines(comment, statement)
    edited = reread(draft.written(), network.variables, len(network.constraints) + len(links) - 1)
    if edited.constraints[index].expr != links[0].expr:
        raise Misread("that would be read differently on its line", "make this change in the text")
    return with_network(document, edited)


@or_plainly
def flipped(document: Document, index: int) -> Document:
    """A binary constraint with its variables exchanged: ``A < B`` becomes ``B < A``."""
    network = document.network
    scope = _constraint(network, index).scope
    if len(scope) != 2:
        raise PuzzleError("only a constraint on two variables can be flipped")
    other = dict(zip(scope, reversed(scope), strict=True))
    draft = Draft(source_of(network))
    statement, clause, part = _find(draft, index)
    items = [
        (mention.start, mention.end, draft.spelling(mention, other[mention.name]))
        for mention in statement.mentions
        if part.start <= mention.start < part.end
    ]
    if items:
        written = draft.listed(part.start, part.end, items)
    else:  # R_uv = {…} has its variables in its name
        table = network.constraints[index].expr
        assert isinstance(table, Table)
        written = write_expr(replace(table, args=table.args[::-1]))
    draft.rewrite(clause, _with_parts(draft, clause, {part: written}))
    return with_network(
        document, reread(draft.written(), network.variables, len(network.constraints))
    )


@or_plainly
def delete(
    document: Document, names: Iterable[str] = (), constraints: Iterable[int] = ()
) -> Document:
    """Whatever mentions a deleted variable goes too, but an alldifferent only loses an argument."""
    network = document.network
    gone, chosen = existing(network, names), set(constraints)
    for index in chosen:
        _constraint(network, index)
    if not gone and not chosen:
        return document
    variables = {network.index[name] for name in gone}
    touched = {i for i, one in enumerate(network.constraints) if not gone.isdisjoint(one.scope)}
    dropped = chosen | touched
    left = [variable for variable in network.variables if variable.name not in gone]
    draft = Draft(source_of(network))
    draft.keep_meanings(left)
    for _, clause in draft.clauses():
        going = [p for p in clause.parts if p.variable in variables or p.constraint in dropped]
        if clause.kind == "objective":
            if network.objective and not gone.isdisjoint(variables_of(network.objective.expr)):
                draft.rewrite(clause, "")
        elif going and clause.kind in ("listing", "shared"):
            if len(going) == len(clause.parts):
                draft.rewrite(clause, "")
            elif clause.kind == "listing":
                items = [
                    (p.start, p.end, draft.piece(p.start, p.end) * (p.variable not in variables))
                    for p in clause.parts
                ]
                draft.rewrite(clause, draft.listed(clause.body, clause.end, items))
        elif going:
            at = going[0].constraint
            if at is not None and at not in chosen and clause.arguments:
                body = _narrowed(draft, clause, draft.network.constraints[at], gone)
                if body:
                    dropped.remove(at)
            else:
                body = _with_parts(draft, clause, dict.fromkeys(going, ""))
            draft.rewrite(clause, body)
    count = len(network.constraints) - len(dropped)
    return with_network(document, reread(draft.written(), left, count))


def _narrowed(draft: Draft, clause: Clause, constraint: Constraint, gone: set[str]) -> str:
    """An alldifferent without those variables, or nothing if it would then say nothing."""
    assert isinstance(constraint.expr, Call)
    scopes = [variables_of(arg) for arg in constraint.expr.args]
    staying = [scope for scope in scopes if gone.isdisjoint(scope)]
    if len(staying) < 2 or not any(staying):
        return ""
    items = [
        (start, end, draft.piece(start, end) * gone.isdisjoint(scope))
        for (start, end), scope in zip(clause.arguments, scopes, strict=True)
    ]
    return draft.listed(clause.body, clause.end, items)


def _with_parts(draft: Draft, clause: Clause, new: Mapping[Part, str]) -> str:
    """The clause with these parts replaced. A chain comes apart only where it must."""
    if clause.kind == "declaration" and not any(new.values()):
        return regrouped(draft, clause, [new.get(part) for part in clause.parts], "")
    pieces: list[str] = []
    for changed, group in groupby(clause.parts, new.__contains__):
        run = list(group)
        if changed:
            pieces += (new[part] for part in run)
        elif clause.kind == "declaration":
            domains = [None if part in run else "" for part in clause.parts]
            pieces.append(regrouped(draft, clause, domains, ""))
        else:
            pieces.append(draft.piece(run[0].start, run[-1].end))
    return ", ".join(filter(None, pieces))


def _constraint(network: Network, index: int) -> Constraint:
    if not 0 <= index < len(network.constraints):
        raise PuzzleError("that constraint no longer exists")
    return network.constraints[index]


def _find(draft: Draft, index: int) -> tuple[Statement, Clause, Part]:
    return next(
        (statement, clause, part)
        for statement, clause in draft.clauses()
        for part in clause.parts
        if part.constraint == index
    )
