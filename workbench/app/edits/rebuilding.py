"""A board's edit writes its text afresh. What the user typed there is carried over."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from workbench.app.edits.draft import Draft, source_of
from workbench.app.edits.following import with_network
from workbench.app.edits.whole import retitle
from workbench.model.document import Document
from workbench.model.expression import variables_of
from workbench.model.language import parse, quote, write_domain, write_label
from workbench.model.network import Network


class Rebuilt(NamedTuple):
    """``dropped`` is what was typed about a variable that has gone."""

    document: Document
    dropped: list[str]


def renamed_in(document: Document, names: Mapping[str, str]) -> Document:
    """All at once, so names may swap."""
    if not (names := {old: new for old, new in names.items() if old != new}):
        return document
    draft = Draft(source_of(document.network))
    draft.rename(names)
    return with_network(document, parse(draft.written()), names)


def rebuilt(document: Document, before: Network, after: Document) -> Rebuilt:
    """``after``, with whatever ``document`` has beyond the ``before`` that its board wrote."""
    own, new = document.network, after.network
    extra = [v for v in own.variables if v.name not in before.index and v.name not in new.index]
    known, written = {*new.index, *(v.name for v in extra)}, {c.expr for c in before.constraints}
    said: list[tuple[tuple[str, ...], str]] = [
        ((v.name,), f"{quote(v.name)} in {write_domain(v.domain)}")
        for v in own.variables
        if v.name in before.index and v.domain != before.variables[before.index[v.name]].domain
    ]
    for constraint in own.constraints:
        if constraint.expr not in written:
            said.append((constraint.scope, write_label(constraint.name) + constraint.text))
    if objective := own.objective:
        said.append((variables_of(objective.expr), f"{objective.sense} {objective.text}"))
    lines = [f"{quote(v.name)} in {write_domain(v.domain)}" for v in extra]
    lines += [line for scope, line in said if known.issuperset(scope)]
    if lines:
        new = parse("\n".join([source_of(new), "# Added in the text.", *lines, ""]))
    plan = replace(document.plan, revisions=(), decisions=())
    edited = with_network(replace(document, plan=plan, bookmarks=()), new)
    edited = replace(edited, kind=after.kind, board=after.board, positions=after.positions)
    # A title that the board wrote follows it.
    if own.title != before.title:
        edited = retitle(edited, own.title)
    return Rebuilt(edited, [line for scope, line in said if not known.issuperset(scope)])
