"""Adds and renames variables, and sets their domains."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from workbench.app.edits.declarations import regrouped, without_comments
from workbench.app.edits.draft import Draft, Misread, reread, source_of
from workbench.app.edits.following import with_network
from workbench.app.edits.names import existing, free_name
from workbench.app.edits.notation import or_plainly
from workbench.app.edits.placing import pinned
from workbench.model.document import Document, Point
from workbench.model.domain import Domain, Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import walk
from workbench.model.language import Statement, parse, parse_domain, quote, write_domain
from workbench.model.language.cursor import brief
from workbench.model.network import Network, Variable

_WIDTH = 40  # a declaration stops growing at about the width of the text pane


def last_domain(document: Document) -> str:
    """The last variable's domain, as one would type it."""
    if not document.network.variables:
        return "1..3"
    domain = document.network.variables[-1].domain
    text = write_domain(domain)
    with suppress(PuzzleError):
        if isinstance(domain, Listed) and parse_domain(text[1:-1]) == domain:
            return text[1:-1]
    return text


@or_plainly
def add_variable(document: Document, name: str, domain: str, at: Point) -> Document:
    network = document.network
    name = free_name(network, name)
    values, written = _domain(domain)
    draft = Draft(source_of(network))
    variables = [*network.variables, Variable(name, values)]
    draft.keep_meanings(variables)
    last = next(
        (one for one in reversed(draft.statements) if one.variables or one.kind == "listing"), None
    )
    if last and network.variables[-1].domain == values and _has_room(draft, last, name):
        end = last.clauses[0].parts[-1].end
        draft.respell(end, end, f", {quote(name)}")
    else:
        draft.add_lines(f"{quote(name)} in {written}", last)
    edited = reread(draft.written(), variables, len(network.constraints))
    _check_alike(network, edited)
    return with_network(pinned(document), edited, placed={name: at})


def _has_room(draft: Draft, statement: Statement, name: str) -> bool:
    """Whether it is a short, plain ``A, B in …`` with no comment that speaks of those alone."""
    clause, text = statement.clauses[-1], draft.text
    return (
        clause.kind == "declaration"
        and clause.parts[0].start == statement.start
        and not statement.constraints
        and text[clause.parts[-1].end : clause.domain].strip() in ("in", "∈")
        and text[statement.end : statement.end + 1] in ("\n", "")
        and clause.domain - statement.start + len(name)
        < _WIDTH - min(20, clause.end - clause.domain)
    )


@or_plainly
def rename(document: Document, old: str, new: str) -> Document:
    existing(document.network, [old])
    if old in (new, new.strip()):
        return document
    new = free_name(document.network, new)
    try:
        edited = _renamed(document.network, old, new, in_quotes=False)
    except PuzzleError:
        # A name such as title or min can be taken for a keyword.
        edited = _renamed(document.network, old, new, in_quotes=True)
    return with_network(document, edited, {old: new})


def _renamed(network: Network, old: str, new: str, in_quotes: bool) -> Network:
    variables = [replace(v, name=new) if v.name == old else v for v in network.variables]
    draft = Draft(source_of(network))
    draft.rename({old: new}, in_quotes)
    draft.keep_meanings(variables)
    edited = reread(draft.written(), variables, len(network.constraints))
    _check_alike(network, edited)
    return edited


def _check_alike(before: Network, after: Network) -> None:
    """A new name can turn the numbering ``(a)``, or a bare ``True``, into a variable."""
    for old, new in zip(before.constraints, after.constraints, strict=True):
        if list(map(type, walk(old.expr))) != list(map(type, walk(new.expr))):
            raise Misread(f"that would change what {brief(old.text)} means", "choose another name")


@or_plainly
def set_domains(document: Document, names: Iterable[str], domain: str) -> Document:
    network = document.network
    chosen = existing(network, names)
    values, written = _domain(domain)
    olds = [network.variables[network.index[name]].domain for name in chosen]
    if order := _kept_order(olds, values):
        values, written = _domain(
            f"{order} {written if written[0] in '{[' else write_domain(values)}"
        )
    variables = [replace(v, domain=values) if v.name in chosen else v for v in network.variables]
    changed = {x for x, variable in enumerate(variables) if variable != network.variables[x]}
    if not changed:
        return document
    draft = Draft(source_of(network))
    draft.keep_meanings(variables)
    for statement, clause in draft.clauses():
        own = changed.intersection(part.variable for part in clause.parts)
        if own and clause.kind == "shared":
            if len(own) == len(clause.parts):
                draft.rewrite(clause, draft.piece(clause.body, clause.domain) + written)
            else:
                listed = ", ".join(quote(variables[x].name) for x in sorted(own))
                draft.add_lines(f"D({listed}) = {written}", statement)
        elif own and clause.kind == "declaration":
            domains = [written if part.variable in changed else None for part in clause.parts]
            joint = ", " if clause.name or len(statement.clauses) > 1 else "\n"
            draft.rewrite(clause, regrouped(draft, clause, domains, joint))
    return with_network(document, reread(draft.written(), variables, len(network.constraints)))


def _kept_order(olds: list[Domain], new: Domain) -> str:
    """New words stay ``ordered``. Typing the same ones without it takes that away."""
    if not isinstance(new, Listed) or new.order or not new.words or new.words != new.values:
        return ""
    listed = [old for old in olds if isinstance(old, Listed) and old.values != new.values]
    orders = {old.order for old in listed}
    return orders.pop() if len(orders) == 1 and len(listed) == len(olds) else ""


def _domain(text: str) -> tuple[Domain, str]:
    """The domain, and how to declare it: as it was typed where that can be."""
    domain = parse_domain(text)
    typed = without_comments(f"{text}\n").strip()
    for written in (typed, f"{{{typed}}}"):
        with suppress(PuzzleError):
            if parse(f"A = {written}, B in 1..2").variables[0].domain == domain:
                return domain, written
    return domain, write_domain(domain)
